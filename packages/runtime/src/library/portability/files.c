/* Files and folders, by name and by unit. */
#include "portability.h"
#include <glob.h>
#include <limits.h>
#include <utime.h>

FORTRAN(int, access, (const char *name, const char *mode, size_t length, size_t mode_length)) {
  STRING(path, name, length);
  STRING(letters, mode, mode_length);
  errno = EINVAL;
  int wanted = (strchr(letters, 'r') ? R_OK : 0) | (strchr(letters, 'w') ? W_OK : 0) | (strchr(letters, 'x') ? X_OK : 0);
  return outcome(!letters[strspn(letters, "rwx ")] && access(path, wanted) == 0);
}

#define ON_PATH(name, call)                                                                                            \
  FORTRAN(int, name, (const char *at, size_t length)) {                                                                \
    STRING(path, at, length);                                                                                          \
    return call;                                                                                                       \
  }
ON_PATH(unlink, outcome(unlink(path) == 0))
ON_PATH(chdir, outcome(chdir(path) == 0))
ON_PATH(changedirqq, !outcome(chdir(path) == 0))
ON_PATH(makedirqq, !outcome(mkdir(path, 0777) == 0))
ON_PATH(deldirqq, !outcome(rmdir(path) == 0))

#define ON_PATHS(name, call)                                                                                           \
  FORTRAN(int, name, (const char *first, const char *second, size_t first_length, size_t second_length)) {             \
    STRING(from, first, first_length);                                                                                 \
    STRING(to, second, second_length);                                                                                 \
    return call;                                                                                                       \
  }
ON_PATHS(rename, outcome(rename(from, to) == 0))
ON_PATHS(renamefileqq, !outcome(rename(from, to) == 0))
ON_PATHS(link, outcome(link(from, to) == 0))
ON_PATHS(symlnk, outcome(symlink(from, to) == 0))

/* In octal, or as in u+x,go-w. Gives -1 if it is neither. */
static int changed_mode(int mode, const char *at) {
  char *end;
  if (isdigit((unsigned char)*at)) return mode = (int)strtol(at, &end, 8), *end ? -1 : mode;
  do {
    int who = 0, what = 0;
    for (; *at && strchr("ugoa", *at); at++) who |= *at == 'u' ? 0700 : *at == 'g' ? 070 : *at == 'o' ? 07 : 0777;
    char change = *at++;
    if (!change || !strchr("+-=", change)) return -1;
    for (; *at && strchr("rwx", *at); at++) what |= *at == 'r' ? 0444 : *at == 'w' ? 0222 : 0111;
    who = who ? who : 0777;
    mode = change == '+' ? mode | (who & what) : change == '-' ? mode & ~(who & what) : (mode & ~who) | (who & what);
  } while (*at++ == ',');
  return at[-1] ? -1 : mode;
}

static int change_mode(const char *path, const char *change) {
  struct stat status;
  if (stat(path, &status) != 0) return outcome(false);
  int mode = changed_mode(status.st_mode & 07777, change);
  errno = EINVAL;
  return outcome(mode >= 0 && chmod(path, (mode_t)mode) == 0);
}
ON_PATHS(chmod, change_mode(from, to))

FORTRAN(int, setfileaccessqq, (const char *name, const int *access, size_t length)) {
  STRING(path, name, length);
  return !change_mode(path, *access & 1 ? "a-w" : "u+w");
}

FORTRAN(int, setfiletimeqq, (const char *name, const int *when, size_t length)) {
  STRING(path, name, length);
  return !outcome(utime(path, *when == -1 ? NULL : &(struct utimbuf){*when, *when}) == 0);
}

FORTRAN(int16_t, delfilesqq, (const char *name, size_t length)) {
  STRING(pattern, name, length);
  glob_t found;
  int16_t count = 0;
  if (glob(pattern, 0, NULL, &found) != 0) return errno = ENOENT, outcome(false), 0;
  for (size_t i = 0; i < found.gl_pathc; i++) count += !outcome(access(found.gl_pathv[i], W_OK) == 0 && unlink(found.gl_pathv[i]) == 0);
  globfree(&found);
  return count;
}

/* Gives its length, or 0 if it does not fit. */
static int give_name(char *to, size_t length, const char *name) {
  errno = name ? ERANGE : errno;
  if (outcome(name && strlen(name) <= length)) name = "";
  fx_assign(to, length, text_of(name));
  return (int)strlen(name);
}

FORTRAN(int, getdrivedirqq, (char *to, size_t length)) { return give_name(to, length, getcwd((char[PATH_MAX]){0}, PATH_MAX)); }
FORTRAN(int, getcwd, (char *to, size_t length)) { return fornax_getdrivedirqq(to, length) ? 0 : fx_last_error.system_error; }

FORTRAN(int, fullpathqq, (const char *name, char *to, size_t length, size_t to_length)) {
  STRING(path, name, length);
  char whole[2 * PATH_MAX] = "";
  if (*path != '/' && !getcwd(whole, PATH_MAX)) return give_name(to, to_length, NULL);
  size_t end = strcmp(whole, "/") ? strlen(whole) : 0;
  for (char *rest = path, *part; (part = strsep(&rest, "/")) && end + strlen(part) + 2 < sizeof whole;)
    if (strcmp(part, "..") == 0) while (end > 0 && whole[--end] != '/') continue;
    else if (*part && strcmp(part, ".") != 0) end += (size_t)sprintf(whole + end, "/%s", part);
  strcpy(whole + end, end ? "" : "/");
  return give_name(to, to_length, whole);
}

FORTRAN(int, splitpathqq, (const char *path, char *drive, char *folder, char *name, char *suffix, size_t length, size_t drive_length, size_t folder_length, size_t name_length, size_t suffix_length)) {
  STRING(whole, path, length);
  const char *base = strrchr(whole, '/') ? strrchr(whole, '/') + 1 : whole, *dot = strrchr(base, '.');
  if (!dot) dot = base + strlen(base);
  fx_assign(drive, drive_length, text_of(""));
  fx_assign(folder, folder_length, (Text){whole, (size_t)(base - whole)});
  fx_assign(name, name_length, (Text){base, (size_t)(dot - base)});
  fx_assign(suffix, suffix_length, text_of(dot));
  return (int)(base - whole);
}

FORTRAN(int, findfileqq, (const char *name, const char *variable, char *to, size_t length, size_t variable_length, size_t to_length)) {
  STRING(file, name, length);
  STRING(key, variable, variable_length);
  char path[PATH_MAX];
  for (const char *at = fx_variable(key); at && *at; at += strcspn(at, ":"), at += *at == ':')
    if (snprintf(path, sizeof path, "%.*s/%s", (int)strcspn(at, ":"), at, file) < PATH_MAX && access(path, F_OK) == 0)
      return give_name(to, to_length, path);
  return 0;
}

static int list_status(const char *path, bool follows_links, void *to, size_t size) {
  struct stat s;
  errno = EBADF;
  if (outcome(path && (follows_links ? stat(path, &s) : lstat(path, &s)) == 0)) return errno;
  const int64_t parts[] = {(int64_t)s.st_dev, (int64_t)s.st_ino, s.st_mode, (int64_t)s.st_nlink, s.st_uid, s.st_gid,
                           (int64_t)s.st_rdev, s.st_size, s.st_atime, s.st_mtime, s.st_ctime, s.st_blksize};
  for (size_t i = 0; i < COUNT(parts); i++) fx_set_integer((char *)to + i * size, size, parts[i]);
  return 0;
}

#define STATUS_ROUTINES(bytes)                                                                                         \
  FORTRAN(int, stat_##bytes, (const char *name, void *to, size_t length)) {                                            \
    STRING(path, name, length);                                                                                        \
    return list_status(path, true, to, bytes);                                                                         \
  }                                                                                                                    \
  FORTRAN(int, lstat_##bytes, (const char *name, void *to, size_t length)) {                                           \
    STRING(path, name, length);                                                                                        \
    return list_status(path, false, to, bytes);                                                                        \
  }                                                                                                                    \
  FORTRAN(int, fstat_##bytes, (const int *unit, void *to)) { return list_status(fx_flushed_name(*unit), true, to, bytes); }
STATUS_ROUTINES(4) STATUS_ROUTINES(8)

FORTRAN(void, flush, (const int *unit)) { fx_flushed_name(*unit); }
FORTRAN(int, commitqq, (const int *unit)) { return fx_flushed_name(*unit) != NULL; }

/* The number of the standard stream that a unit is, or -1. */
static int standard_stream(int unit) {
  const char *name = fx_flushed_name(unit);
  return name ? fx_choice(text_of(name), "/dev/stdin /dev/stdout /dev/stderr") : -1;
}

FORTRAN(int, isatty, (const int *unit)) { return isatty(standard_stream(*unit)); }
FORTRAN(void, ttynam, (char *to, const int *unit, size_t length)) { fx_assign(to, length, text_of(ttyname(standard_stream(*unit)))); }
