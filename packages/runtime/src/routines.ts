/** The library's routines and constants, by module. interfaces.ts explains the lines; a dummy with no type is INTEGER(4). */
import { readRoutines, type Routine } from './interfaces.ts';

/** Only lowered code calls these. */
const PRIVATE = `
pure io(modes:i8!)
pure io_text(key!, text:s)
pure io_number(key!, number:i8!)
pure io_place(key!, address:i8!, size:i8!)
io_expressions(count!, values:i8[]) i4
start(modes:i8!)
eof(unit!) l4
elemental fp_class/fp_class_#(x:r#) i4 for 4 8 16
impure elemental random_number/random_#(harvest:r#>) for 4 8 16
seed_#(size:i#?, put:i#[]?, get:i#[]?) for 2 4 8
restart_random(repeatable:l4!)
ran/ran_#(seed:i#) r4 for 4 8
randu/randu_#(high:i#, low:i#, x:r4) for 2 4
system_clock(which!, kind!) i8
date_at(address:i8!, size:i8!)
time_at(address:i8!, size:i8!)
idate/idate_#(month:i#, day:i#, year:i#) for 2 4 8
idate/idates_#(parts:i#[]) for 2 4 8
secnds(start:r4) r4
last_error(which!) i4
forget_error()
flush_units()
argument(number!, text:s) i4
`;

const IFPORT = `
abort(string:s?)
access(name:s, mode:s) i4
alarm(time, proc:procedure) i4
beepqq(frequency, duration)
besj0(value:r4) r4
besj1(value:r4) r4
besjn(posvalu, value:r4) r4
besy0(value:r4) r4
besy1(value:r4) r4
besyn(posvalu, value:r4) r4
bic(bitnum, target)
bis(bitnum, target)
bit(bitnum, source) l4
bsearchqq(adrkey:i8, adrarray:i8, length, size) i4
changedirqq(dir:s) l4
chdir(dir_name:s) i4
chmod(name:s, mode:s) i4
clock() c8
clockx(clock:r8)
ctime(stime) c24
date(string:s)
date4(datestr:s)
dbesj0(value:r8) r8
dbesj1(value:r8) r8
dbesjn(posvalu, value:r8) r8
dbesy0(value:r8) r8
dbesy1(value:r8) r8
dbesyn(posvalu, value:r8) r8
dclock() r8
deldirqq(dir:s) l4
delfilesqq(files:s) i2
drand(iflag?) r8
drandm/drand(iflag?) r8
dsecnds(time:r8) r8
dtime(tarray:r4[]) r4
etime(array:r4[]) r4
exit(status?)
fdate(string:s)
fgetc(lunit, char:s) i4
findfileqq(filename:s, varname:s, pathbuf:s) i4
flush(lunit)
fputc(lunit, char:s) i4
fseek/fseek_#(lunit, offset:i#, from) i4 for 4 8
fstat/fstat_#(lunit, statb:i#[]) i4 for 4 8
ftell(lunit) i4
ftelli8(lunit) i8
fullpathqq(name:s, pathbuf:s) i4
getarg/getarg_#(n:i#, buffer:s) for 4 2
getarg/getarg_status_#(n:i#, buffer:s, status:i#) for 4 2
getc(char:s) i4
getcwd(dirname:s) i4
getdat/getdat_#(iyr:i#, imon:i#, iday:i#) for 4 2 8
getdrivedirqq(drivedir:s) i4
getenv(ename:s, evalue:s)
getenvqq(varname:s, value:s) i4
getgid() i4
getlasterror/ierrno() i4
getlasterrorqq/ierrno() i4
getlog(name:s)
getpid() i4
gettim/gettim_#(ihr:i#, imin:i#, isec:i#, i100th:i#) for 4 2 8
getuid() i4
gmtime(stime, tarray[])
hostnam(name:s) i4
hostnm/hostnam(name:s) i4
iargc() i4
idate/idates_#(iarray:i#[]) for 4 2
idate/idate_#(i:i#, j:i#, k:i#) for 4 2
idate4(month, day, year)
ierrno() i4
inmax(i) i4
irand(iflag?) i4
irandm/irand(iflag?) i4
isatty(lunit) l4
itime(array[])
jdate() c8
jdate4() c10
kill(pid, signum) i4
link(name1:s, name2:s) i4
lnblnk(string:s) i4
long(int2:i2) i4
lstat/lstat_#(name:s, statb:i#[]) i4 for 4 8
ltime(time, array[])
makedirqq(dirname:s) l4
mclock() i4
nargs() i4
packtimeqq(timedate, iyr:i2, imon:i2, iday:i2, ihr:i2, imin:i2, isec:i2)
putc(char:s) i4
qsort/qsort_#(array:any, len:i#, isize:i#, compar:comparison) for 8 4
raiseqq(sig) i4
rand(iflag?) r4
random/rand(iflag?) r4
ranf/rand(iflag?) r4
rename(from:s, to:s) i4
renamefileqq(oldname:s, newname:s) l4
rindex(string:s, substr:s) i4
rtc() r8
runqq(filename:s, commandline:s) i2
secnds(time:r4) r4
seed(iseed)
setenvqq(varname:s) l4
setfileaccessqq(filename:s, access) l4
setfiletimeqq(filename:s, timedate) l4
short(int4) i2
signal(signum, proc:procedure, flag) i8
signalqq(sig, func:procedure) i8
sleep(time)
sleepqq(duration)
sortqq(adrarray:i8, count, size)
splitpathqq(path:s, drive:s, dir:s, name:s, ext:s) i4
srand(iseed)
srand/srand_real(rseed:r4)
stat/stat_#(name:s, statb:i#[]) i4 for 4 8
symlnk(name1:s, name2:s) i4
system(string:s) i4
systemqq(commandline:s) l4
time() i4
timef() r8
ttynam(string:s, lunit)
unlink(name:s) i4
unpacktimeqq(timedate, iyr:i2, imon:i2, iday:i2, ihr:i2, imin:i2, isec:i2)
`;

const IFCORE = `
commitqq(unit) l4
for_get_fpe() i4
for_set_fpe(a) i4
gerror(string:s)
getcharqq() c1
peekcharqq() l4
perror(string:s)
tracebackqq(string:s?, user_exit_code?, status?, eptr:i8?)
`;

const PATH = 'path:s, ilen';
const IFPOSIX = `
ipxfargc() i4
ipxfconst(constname:s) i4
ipxfwexitstatus(istat) i4
pxfaccess(${PATH}, iamode, ierror)
pxfchdir(${PATH}, ierror)
pxfchmod(${PATH}, imode, ierror)
pxfclose(fd, ierror)
pxfclosedir/pxfstructfree(idirid, ierror)
pxfconst(constname:s, ival, ierror)
pxfexit(istatus)
pxffastexit(istatus)
pxffflush(lunit, ierror)
pxffork(ipid, ierror)
pxfgetarg(argnum, str:s, istrlen, ierror)
pxfgetcwd(buf:s, ilen, ierror)
pxfgetegid(iegid, ierror)
pxfgetenv(name:s, lenname, value:s, lenvalue, ierror)
pxfgeteuid(ieuid, ierror)
pxfgetgid(igid, ierror)
pxfgetpid(ipid, ierror)
pxfgetppid(ippid, ierror)
pxfgetuid(iuid, ierror)
pxfintget(jhandle, compname:s, value, ierror)
pxfisdir(m) l4
pxfisreg(m) l4
pxfkill(ipid, isig, ierror)
pxflink(existing:s, lenexist, new:s, lennew, ierror)
pxfmkdir(${PATH}, imode, ierror)
pxfmkfifo(${PATH}, imode, ierror)
pxfopen(${PATH}, iopenflag, imode, ifildes, ierror)
pxfopendir(dirname:s, lendirname, opendirid, ierror)
pxfread(ifildes, buf:any, nbyte, nread, ierror)
pxfreaddir(idirid, jdirent, ierror)
pxfrename(old:s, lenold, new:s, lennew, ierror)
pxfrmdir(${PATH}, ierror)
pxfsetenv(name:s, lenname, new:s, lennew, ioverwrite, ierror)
pxfsleep(iseconds, isecleft, ierror)
pxfstat(${PATH}, jstat, ierror)
pxfstrget(jhandle, compname:s, value:s, ilen, ierror)
pxfstructcreate(structname:s, jhandle, ierror)
pxfstructfree(jhandle, ierror)
pxftime(itime, ierror)
pxfumask(icmask, iprevcmask, ierror)
pxfunlink(${PATH}, ierror)
pxfwait(istat, iretpid, ierror)
pxfwaitpid(ipid, istat, ioptions, iretpid, ierror)
pxfwifexited(istat) l4
pxfwrite(ifildes, buf:any, nbyte, nwritten, ierror)
`;

type Constants = Readonly<Record<string, number>>;

const counted = (prefix: string, words: string, value = (place: number) => place): Constants =>
  Object.fromEntries(words.split(' ').map((word, place) => [prefix + word, value(place)]));

const SYSTEM_ERRORS =
  'PERM NOENT SRCH INTR IO NXIO 2BIG NOEXEC BADF CHILD AGAIN NOMEM ACCES FAULT NOTBLK BUSY EXIST XDEV NODEV NOTDIR ' +
  'ISDIR INVAL NFILE MFILE NOTTY TXTBSY FBIG NOSPC SPIPE ROFS MLINK PIPE DOM RANGE';

const portabilityConstants = (): Constants => ({
  ...counted('E', SYSTEM_ERRORS, (place) => place + 1),
  ...counted('ERR$', SYSTEM_ERRORS, (place) => place + 1),
  ...counted('SEEK_', 'SET CUR END'),
  ...counted('SRT$', 'REAL4 REAL8 INTEGER1 INTEGER2 INTEGER4 INTEGER8', (place) => (place + 1) << 16),
  ...Object.fromEntries(
    Object.entries({ INT: 2, ILL: 4, FPE: 8, KILL: 9, SEGV: 11, TERM: 15 }).flatMap(([name, number]) =>
      ['SIG', 'SIG$'].map((prefix) => [prefix + name, number]),
    ),
  ),
  ...{ SIGABRT: 6, SIG$ABORT: 6, SIG$ERR: -1, RND$TIMESEED: -1, FILE$CURTIME: -1, FILE$NORMAL: 0, FILE$READONLY: 1 },
  ...{ $MAXPATH: 4096, MAXPATH: 4096, MAX_HOSTNAM_LENGTH: 15, SIZEOF_SIZE_T: 8, SIZEOF_TIME_T: 8, POINTER_LEN: 8 },
});

export const floatingPointConstants = (): Constants => ({
  ...counted('FOR_K_FP_', 'SNAN QNAN POS_INF NEG_INF POS_NORM NEG_NORM POS_DENORM NEG_DENORM POS_ZERO NEG_ZERO'),
  ...counted('FPE_M_TRAP_', 'UND OVF DIV0 INV', (place) => 1 << place),
});

export interface LibraryModule {
  readonly routines?: string;
  readonly constants?: () => Constants;
  /** It offers all that these do. */
  readonly uses?: readonly string[];
}

export const MODULES: Readonly<Record<string, LibraryModule>> = {
  ifport: { routines: IFPORT, constants: portabilityConstants },
  ifcore: { routines: IFCORE, constants: floatingPointConstants },
  ifposix: { routines: IFPOSIX },
  ...Object.fromEntries(['dfport', 'portlib', 'iflport'].map((name) => [name, { uses: ['ifport'] }])),
  ...Object.fromEntries(['dflib', 'msflib'].map((name) => [name, { uses: ['ifport', 'ifcore'] }])),
  iflposix: { uses: ['ifposix'] },
};

export const isLibraryModule = (name: string): boolean => Object.hasOwn(MODULES, name);

export const isWindowsModule = (name: string): boolean =>
  /^((if|df|msf)(q?win(ty|a|base)?|logm|com(ty)?|auto|nls|opngl|mt)|dialogm|(kernel|user|gdi|advapi|comdlg|comctl|shell|ole|oleaut)32|winmm)$/.test(
    name,
  );

export const WINDOWS_MODULE_REMEDY =
  'Windows, dialogs and COM have no equivalent here. Leave that code out, with the preprocessor or !DEC$ IF.';

let known: Routine[] | undefined;

export const privateRoutines = (name: string): Routine[] =>
  (known ??= readRoutines(PRIVATE)).filter((routine) => routine.name === name);
