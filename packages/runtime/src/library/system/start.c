/* What a dialect's main program does first: it sets the traps, and takes over the signals that end a program. */
#include "../common.h"
#include <fenv.h>
#include <signal.h>

enum { SECONDS_TO_END = 10 };

static int arithmetic_error(int code) {
  switch (code) {
  case FPE_INTDIV: return ERROR_INTDIV;
  case FPE_INTOVF: return ERROR_INTOVF;
  case FPE_FLTDIV: return ERROR_FLTDIV;
  case FPE_FLTOVF: return ERROR_FLTOVF;
  case FPE_FLTUND: return ERROR_FLTUND;
  case FPE_FLTINV: return ERROR_FLTINV;
  case FPE_FLTRES: return ERROR_FLTINE;
  default: return ERROR_SIGFPE;
  }
}

static int error_of(int number, int code) {
  switch (number) {
  case SIGFPE: return arithmetic_error(code);
  case SIGINT: return ERROR_SIGINT;
  case SIGTERM: return ERROR_SIGTERM;
  case SIGQUIT: return ERROR_SIGQUIT;
  case SIGABRT: return ERROR_SIGIOT;
  default: return ERROR_SIGSEGV;
  }
}

static void on_signal(int number, siginfo_t *details, void *context) {
  (void)context;
  int error = error_of(number, details->si_code);
  // The program may have been stopped while it held a lock that ending it needs.
  signal(SIGALRM, SIG_DFL);
  alarm(SECONDS_TO_END);
  if (error == ERROR_SIGSEGV || error == ERROR_INTDIV || error == ERROR_INTOVF) fx_fail(error, NULL);
  bool is_fault = number == SIGFPE || number == SIGABRT;
  if (is_fault) fx_flush_units();
  fx_report(error, NULL);
  if (is_fault || (fx_program_modes & MODE_TRACEBACK)) fx_print_traceback();
  // Ending by the signal lets a shell or a batch system see why.
  if (number == SIGFPE) number = SIGABRT;
  signal(number, SIG_DFL);
  raise(number);
}

/* A sanitizer has better reports of its own. */
extern void __asan_init(void) __attribute__((weak));

static void take_signals(void) {
  static char spare_stack[1 << 18];
  sigaltstack(&(stack_t){.ss_sp = spare_stack, .ss_size = sizeof spare_stack}, NULL);
  struct sigaction own = {.sa_sigaction = on_signal, .sa_flags = SA_SIGINFO | SA_ONSTACK | SA_NODEFER | SA_RESETHAND}, old;
  static const int numbers[] = {SIGSEGV, SIGBUS, SIGFPE, SIGABRT, SIGQUIT, SIGINT, SIGTERM};
  for (size_t i = 0; i < COUNT(numbers); i++) {
    // gfortran has put in handlers for faults. Any for a request to stop are someone else's.
    bool is_request = numbers[i] == SIGINT || numbers[i] == SIGTERM;
    if (sigaction(numbers[i], NULL, &old) != 0 || old.sa_handler == SIG_IGN || (is_request && old.sa_handler != SIG_DFL)) continue;
    if (fx_variable_is_true("FOR_IGNORE_EXCEPTIONS")) signal(numbers[i], SIG_DFL);
    else sigaction(numbers[i], &own, NULL);
  }
}

FORTRAN(void, start, (int64_t modes)) {
  fx_program_modes = (uint64_t)modes | MODE_STARTED;
  if (!__asan_init) take_signals();
  if (modes & MODE_TRAPS) feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
}
