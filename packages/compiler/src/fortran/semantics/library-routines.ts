const ROUTINES = new Set(
  (
    'abort access alarm chdir chmod ctime dtime etime exit fdate fgetc flush fputc fseek fstat ftell gerror getarg getc ' +
    'getcwd getenv getgid getlog getpid getuid gmtime hostnm iargc idate ierrno irand isatty itime kill link lnblnk lstat ' +
    'ltime perror putc ran rand rename secnds second signal sleep srand stat symlnk system time ttynam umask unlink'
  ).split(' '),
);

/** A routine of the run-time library that needs no USE. */
export const isLibraryRoutine = (name: string): boolean => ROUTINES.has(name);
