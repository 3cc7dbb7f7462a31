/* The process: its environment, arguments, children, signals, errors and keyboard. */
#include "portability.h"
#include <fenv.h>
#include <poll.h>
#include <signal.h>
#include <sys/wait.h>
#include <termios.h>

/* What the program has written comes before what the command writes. */
FORTRAN(int, system, (const char *at, size_t length)) {
  STRING(command, at, length);
  fx_flush_units();
  int status = system(command);
  return outcome(status != -1) ? -1 : WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

FORTRAN(void, flush_units, (void)) { fx_flush_units(); }

FORTRAN(int, systemqq, (const char *at, size_t length)) {
  int status = fornax_system(at, length);
  // The shell gives 127 for a command that it cannot find.
  return status != -1 && (errno = ENOENT, !outcome(status != 127));
}

FORTRAN(int16_t, runqq, (const char *name, const char *arguments, size_t length, size_t arguments_length)) {
  Buffer command = {0};
  fx_append(&command, name, fx_trimmed((Text){name, length}).length);
  fx_append_blanks(&command, 1);
  fx_append(&command, arguments, arguments_length);
  int status = fornax_system(command.at, command.length);
  free(command.at);
  return (int16_t)(status == 127 ? -1 : status);
}

FORTRAN(int, getenvqq, (const char *name, char *to, size_t length, size_t to_length)) {
  STRING(key, name, length);
  Text value = text_of(getenv(key));
  fx_assign(to, to_length, value);
  return (int)value.length;
}

FORTRAN(void, getenv, (const char *name, char *to, size_t length, size_t to_length)) { fornax_getenvqq(name, to, length, to_length); }

FORTRAN(int, setenvqq, (const char *at, size_t length)) {
  STRING(name, at, length);
  char *value = strchr(name, '=');
  if (!value) return errno = EINVAL, !outcome(false);
  *value++ = '\0';
  return !outcome((*value ? setenv(name, value, 1) : unsetenv(name)) == 0);
}

static int argument_count;
static char **arguments;

/* glibc passes constructors the arguments of main, in a shared library too. */
__attribute__((constructor)) static void keep_arguments(int count, char **values) { argument_count = count, arguments = values; }

FORTRAN(int, nargs, (void)) { return argument_count; }
FORTRAN(int, iargc, (void)) { return argument_count - 1; }

/* Gives the argument's length, or -1. */
FORTRAN(int, argument, (int number, char *to, size_t length)) {
  Text text = text_of(number >= 0 && number < argument_count ? arguments[number] : NULL);
  fx_assign(to, length, text);
  return text.at ? (int)text.length : -1;
}

#define ARGUMENT_ROUTINES(bytes, type)                                                                                 \
  FORTRAN(void, getarg_##bytes, (const type *number, char *to, size_t length)) { fornax_argument(*number, to, length); } \
  FORTRAN(void, getarg_status_##bytes, (const type *number, char *to, type *status, size_t length)) {                  \
    *status = (type)fornax_argument(*number, to, length);                                                              \
  }
ARGUMENT_ROUTINES(2, int16_t) ARGUMENT_ROUTINES(4, int32_t)

FORTRAN(void, exit, (const int *status)) { exit(status ? *status : 0); }
FORTRAN(int, getpid, (void)) { return getpid(); }
FORTRAN(int, getuid, (void)) { return (int)getuid(); }
FORTRAN(int, getgid, (void)) { return (int)getgid(); }
FORTRAN(int, kill, (const int *process, const int *number)) { return outcome(kill(*process, *number) == 0); }
FORTRAN(int, raiseqq, (const int *number)) { return raise(*number); }
FORTRAN(void, getlog, (char *to, size_t length)) { fx_assign(to, length, text_of(fx_variable("LOGNAME") ? getenv("LOGNAME") : getenv("USER"))); }

FORTRAN(int, hostnam, (char *to, size_t length)) {
  char name[256] = "";
  int status = gethostname(name, sizeof name - 1);
  fx_assign(to, length, text_of(name));
  return status == 0 && strlen(name) <= length ? 0 : -1;
}

/* Fortran takes the signal's number by reference. */
typedef void Handler(int *number);
static Handler *handlers[NSIG];
static void call_handler(int number) { handlers[number](&number); }

/* A flag of 0 gives the usual action, 1 has the signal ignored, and a negative one takes the handler. */
FORTRAN(int64_t, signal, (const int *number, Handler *handler, const int *flag)) {
  errno = EINVAL;
  if (outcome(*number > 0 && *number < NSIG)) return -1;
  Handler *old = handlers[*number];
  if (*flag < 0) handlers[*number] = handler;
  void (*before)(int) = signal(*number, *flag < 0 ? call_handler : *flag == 1 ? SIG_IGN : SIG_DFL);
  return before == call_handler ? (intptr_t)old : (intptr_t)before;
}

FORTRAN(int64_t, signalqq, (const int *number, void (*handler)(int))) { return (intptr_t)signal(*number, handler); }

FORTRAN(int, alarm, (const int *seconds, Handler *handler)) {
  fornax_signal(&(int){SIGALRM}, handler, &(int){-1});
  return (int)alarm((unsigned)*seconds);
}

FORTRAN(void, abort, (const char *text, size_t length)) {
  if (text) fx_print_stop((Text){text, length});
  fx_flush_units();
  fx_report(ERROR_PROABOUSE, NULL);
  signal(SIGABRT, SIG_DFL);
  abort();
}

FORTRAN(int, ierrno, (void)) { return fx_last_error.system_error ? fx_last_error.system_error : errno; }
FORTRAN(void, gerror, (char *to, size_t length)) { fx_assign(to, length, text_of(strerror(fornax_ierrno()))); }

FORTRAN(void, perror, (const char *at, size_t length)) {
  STRING(text, at, length);
  dprintf(STDERR_FILENO, "%s: %s\n", text, strerror(fornax_ierrno()));
}

/* The keyboard, without waiting for the end of a line. Gives 0 or 1 for a look, and otherwise the key. */
static int read_key(bool only_looks) {
  struct termios usual, raw;
  unsigned char key = 0;
  fx_flush_units();
  bool is_terminal = tcgetattr(STDIN_FILENO, &usual) == 0;
  raw = usual, raw.c_lflag &= ~(tcflag_t)(ICANON | ECHO), raw.c_cc[VMIN] = 1;
  if (is_terminal) tcsetattr(STDIN_FILENO, TCSANOW, &raw);
  int result = only_looks ? poll(&(struct pollfd){STDIN_FILENO, POLLIN, 0}, 1, 0) > 0 : read(STDIN_FILENO, &key, 1) == 1 ? key : 0;
  if (is_terminal) tcsetattr(STDIN_FILENO, TCSANOW, &usual);
  return result;
}

FORTRAN(int, peekcharqq, (void)) { return read_key(true); }
FORTRAN(void, getcharqq, (char *result, size_t length)) { fx_assign(result, length, (Text){(char[]){(char)read_key(false)}, 1}); }

FORTRAN(void, beepqq, (const int *frequency, const int *milliseconds)) {
  (void)frequency, (void)milliseconds;
  if (isatty(STDERR_FILENO)) dprintf(STDERR_FILENO, "\a");
}

/* In the order of the bits FPE_M_TRAP_UND, OVF, DIV0 and INV. */
static const int traps[] = {FE_UNDERFLOW, FE_OVERFLOW, FE_DIVBYZERO, FE_INVALID};

FORTRAN(int, for_get_fpe, (void)) {
  int flags = 0;
  for (size_t i = 0; i < COUNT(traps); i++) flags |= fegetexcept() & traps[i] ? 1 << i : 0;
  return flags;
}

FORTRAN(int, for_set_fpe, (const int *flags)) {
  int old = fornax_for_get_fpe();
  feclearexcept(FE_ALL_EXCEPT);
  for (size_t i = 0; i < COUNT(traps); i++) (*flags >> i & 1 ? feenableexcept : fedisableexcept)(traps[i]);
  return old;
}
