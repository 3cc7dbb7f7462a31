/* IFPOSIX: the routines of POSIX.9 that need no handles, and those for folders and a file's status. */
#include "portability.h"
#include <dirent.h>
#include <limits.h>
#include <signal.h>
#include <sys/wait.h>
#include <time.h>

enum { NO_NAME = 126, NO_HANDLE = 127, TRUNCATED = 128, AT_THE_END = 130, MOST_HANDLES = 1024 };

int fornax_argument(int number, char *to, size_t length), fornax_iargc(void);

/* A length of 0 stands for the string without its blanks. */
#define NAME(name, at, given, length) STRING(name, at, *given > 0 ? LEAST((size_t)*given, length) : length)

static int give_string(char *to, size_t length, int *given, const char *text) {
  fx_assign(to, length, text_of(text));
  *given = text ? (int)strlen(text) : 0;
  return (size_t)*given > length ? TRUNCATED : 0;
}

FORTRAN(int, ipxfargc, (void)) { return fornax_iargc(); }

FORTRAN(void, pxfgetarg, (const int *number, char *to, int *given, int *error, size_t length)) {
  int whole = fornax_argument(*number, to, length);
  *given = GREATEST(whole, 0);
  *error = whole < 0 ? EINVAL : (size_t)whole > length ? TRUNCATED : 0;
}

FORTRAN(void, pxfgetenv, (const char *at, const int *given, char *to, int *to_given, int *error, size_t length, size_t to_length)) {
  NAME(name, at, given, length);
  *error = give_string(to, to_length, to_given, getenv(name));
  if (!getenv(name)) *error = EINVAL;
}

FORTRAN(void, pxfsetenv, (const char *at, const int *given, const char *text, const int *text_given, const int *replaces, int *error, size_t length, size_t text_length)) {
  NAME(name, at, given, length);
  NAME(value, text, text_given, text_length);
  *error = outcome(setenv(name, value, *replaces) == 0);
}

FORTRAN(void, pxfgetcwd, (char *to, int *given, int *error, size_t length)) {
  char path[PATH_MAX];
  *error = getcwd(path, sizeof path) ? give_string(to, length, given, path) : outcome(false);
}

#define WITH_PATH(name, call)                                                                                          \
  FORTRAN(void, name, (const char *at, const int *given, int *error, size_t length)) {                                 \
    NAME(path, at, given, length);                                                                                     \
    *error = outcome(call(path) == 0);                                                                                 \
  }
WITH_PATH(pxfchdir, chdir) WITH_PATH(pxfrmdir, rmdir) WITH_PATH(pxfunlink, unlink)

#define WITH_MODE(name, call)                                                                                          \
  FORTRAN(void, name, (const char *at, const int *given, const int *mode, int *error, size_t length)) {                \
    NAME(path, at, given, length);                                                                                     \
    *error = outcome(call(path, *mode) == 0);                                                                          \
  }
WITH_MODE(pxfmkdir, mkdir) WITH_MODE(pxfaccess, access) WITH_MODE(pxfchmod, chmod) WITH_MODE(pxfmkfifo, mkfifo)

#define WITH_PATHS(name, call)                                                                                         \
  FORTRAN(void, name, (const char *a, const int *a_given, const char *b, const int *b_given, int *error, size_t a_length, size_t b_length)) { \
    NAME(from, a, a_given, a_length);                                                                                  \
    NAME(to, b, b_given, b_length);                                                                                    \
    *error = outcome(call(from, to) == 0);                                                                             \
  }
WITH_PATHS(pxfrename, rename) WITH_PATHS(pxflink, link)

#define GIVING(name, value) FORTRAN(void, name, (int *result, int *error)) { *error = outcome((*result = (int)(value)) != -1); }
GIVING(pxfgetpid, getpid()) GIVING(pxfgetppid, getppid()) GIVING(pxfgetuid, getuid()) GIVING(pxfgeteuid, geteuid())
GIVING(pxfgetgid, getgid()) GIVING(pxfgetegid, getegid()) GIVING(pxftime, time(NULL)) GIVING(pxffork, (fx_flush_units(), fork()))

FORTRAN(void, pxfwait, (int *status, int *child, int *error)) { *error = outcome((*child = wait(status)) != -1); }
FORTRAN(void, pxfwaitpid, (const int *wanted, int *status, const int *options, int *child, int *error)) {
  *error = outcome((*child = waitpid(*wanted, status, *options)) != -1);
}
FORTRAN(int, pxfwifexited, (const int *status)) { return WIFEXITED(*status); }
FORTRAN(int, ipxfwexitstatus, (const int *status)) { return WEXITSTATUS(*status); }
FORTRAN(void, pxfkill, (const int *process, const int *number, int *error)) { *error = outcome(kill(*process, *number) == 0); }
FORTRAN(void, pxfsleep, (const int *seconds, int *left, int *error)) { *left = (int)sleep((unsigned)*seconds), *error = 0; }
FORTRAN(void, pxfumask, (const int *mask, int *old, int *error)) { *old = (int)umask((mode_t)*mask), *error = 0; }
FORTRAN(void, pxfexit, (const int *status)) { exit(*status); }
FORTRAN(void, pxffastexit, (const int *status)) { _exit(*status); }
FORTRAN(void, pxffflush, (const int *unit, int *error)) { *error = fx_flushed_name(*unit) ? 0 : EBADF; }

FORTRAN(void, pxfopen, (const char *at, const int *given, const int *flags, const int *mode, int *descriptor, int *error, size_t length)) {
  NAME(path, at, given, length);
  *error = outcome((*descriptor = open(path, *flags, *mode)) != -1);
}
FORTRAN(void, pxfclose, (const int *descriptor, int *error)) { *error = outcome(close(*descriptor) == 0); }
FORTRAN(void, pxfread, (const int *descriptor, void *to, const int *count, int *done, int *error)) {
  *error = outcome((*done = (int)read(*descriptor, to, (size_t)*count)) != -1);
}
FORTRAN(void, pxfwrite, (const int *descriptor, const void *from, const int *count, int *done, int *error)) {
  *error = outcome((*done = (int)write(*descriptor, from, (size_t)*count)) != -1);
}

#define NAMED(name) {#name, name}
FORTRAN(void, pxfconst, (const char *at, int *value, int *error, size_t length)) {
  static const struct { const char *name; int value; } constants[] = {
    NAMED(O_RDONLY), NAMED(O_WRONLY), NAMED(O_RDWR), NAMED(O_CREAT), NAMED(O_EXCL), NAMED(O_TRUNC), NAMED(O_APPEND), NAMED(R_OK),
    NAMED(W_OK), NAMED(X_OK), NAMED(F_OK), NAMED(S_IRWXU), NAMED(S_IRUSR), NAMED(S_IWUSR), NAMED(S_IXUSR), NAMED(S_IRWXG),
    NAMED(S_IRGRP), NAMED(S_IWGRP), NAMED(S_IXGRP), NAMED(S_IRWXO), NAMED(S_IROTH), NAMED(S_IWOTH), NAMED(S_IXOTH), NAMED(WNOHANG),
    NAMED(SIGINT), NAMED(SIGTERM), NAMED(SIGKILL), NAMED(SIGHUP), NAMED(SIGUSR1), NAMED(SIGUSR2), NAMED(ENOENT), NAMED(EEXIST),
    NAMED(EACCES), NAMED(EINVAL), NAMED(ENOTDIR), NAMED(EBADF), {"ENONAME", NO_NAME}, {"ENOHANDLE", NO_HANDLE}, {"ETRUNC", TRUNCATED},
    {"EEND", AT_THE_END}, {"STDIN_UNIT", 5}, {"STDOUT_UNIT", 6}, {"STDERR_UNIT", 0},
  };
  *error = NO_NAME, *value = 0;
  for (size_t i = 0; i < COUNT(constants); i++)
    if (fx_choice((Text){at, length}, constants[i].name) == 0) *value = constants[i].value, *error = 0;
}

FORTRAN(int, ipxfconst, (const char *at, size_t length)) {
  int value, error;
  return fornax_pxfconst(at, &value, &error, length), value;
}

/* One kind of record serves as a status, an entry of a folder and an open folder. */
typedef struct {
  struct stat status;
  char name[NAME_MAX + 1];
  DIR *folder;
} Held;
static Held *held[MOST_HANDLES];

static Held *held_by(const int *handle, int *error) {
  Held *found = *handle > 0 && *handle < MOST_HANDLES ? held[*handle] : NULL;
  *error = found ? 0 : NO_HANDLE;
  return found;
}

FORTRAN(void, pxfstructcreate, (const char *at, int *handle, int *error, size_t length)) {
  if ((*error = fx_choice((Text){at, length}, "stat dirent") < 0 ? NO_NAME : 0)) return;
  Held *fresh = fx_allocate(sizeof *fresh);
  for (*handle = 1; *handle < MOST_HANDLES; ++*handle)
    if (__atomic_compare_exchange_n(&held[*handle], &(Held *){NULL}, fresh, false, __ATOMIC_ACQ_REL, __ATOMIC_RELAXED)) return;
  free(fresh);
  *error = NO_HANDLE;
}

FORTRAN(void, pxfstructfree, (const int *handle, int *error)) {
  Held *record = held_by(handle, error);
  if (record && record->folder) closedir(record->folder);
  if (record) held[*handle] = NULL, free(record);
}

FORTRAN(void, pxfstat, (const char *at, const int *given, const int *handle, int *error, size_t length)) {
  NAME(path, at, given, length);
  if (held_by(handle, error)) *error = outcome(stat(path, &held[*handle]->status) == 0);
}

FORTRAN(void, pxfintget, (const int *handle, const char *at, int *value, int *error, size_t length)) {
  int place = fx_choice((Text){at, length}, "st_mode st_ino st_dev st_nlink st_uid st_gid st_size st_atime st_mtime st_ctime");
  if (!held_by(handle, error) || (*error = place < 0 ? NO_NAME : 0)) return;
  const struct stat *s = &held[*handle]->status;
  *value = (int)(uint64_t[]){s->st_mode, s->st_ino, s->st_dev, s->st_nlink, s->st_uid, s->st_gid, s->st_size, s->st_atime, s->st_mtime, s->st_ctime}[place];
}

FORTRAN(void, pxfstrget, (const int *handle, const char *at, char *to, int *given, int *error, size_t length, size_t to_length)) {
  if (held_by(handle, error)) *error = fx_choice((Text){at, length}, "d_name") ? NO_NAME : give_string(to, to_length, given, held[*handle]->name);
}

FORTRAN(int, pxfisdir, (const int *mode)) { return S_ISDIR(*mode); }
FORTRAN(int, pxfisreg, (const int *mode)) { return S_ISREG(*mode); }

FORTRAN(void, pxfopendir, (const char *at, const int *given, int *handle, int *error, size_t length)) {
  NAME(path, at, given, length);
  fornax_pxfstructcreate("dirent", handle, error, 6);
  if (!*error && (*error = outcome((held[*handle]->folder = opendir(path))))) fornax_pxfstructfree(handle, &(int){0});
}

FORTRAN(void, pxfreaddir, (const int *folder, const int *handle, int *error)) {
  if (!held_by(folder, error) || !held_by(handle, error) || (*error = held[*folder]->folder ? 0 : EBADF)) return;
  const struct dirent *entry = readdir(held[*folder]->folder);
  if (entry) strcpy(held[*handle]->name, entry->d_name);
  else *error = AT_THE_END;
}
