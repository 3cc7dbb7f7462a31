/* STOP, and the errors that gfortran's own checks find, in the vendors' words. */
#include "abi.h"
#include <stdarg.h>

void WRAPPER(stop_string)(const char *text, size_t length, bool is_quiet) {
  bool is_own = fx_program_modes & MODE_STARTED;
  if (is_own && text && !is_quiet) fx_print_stop((Text){text, length});
  REAL_ENTRY(stop_string)(text, length, is_quiet || is_own);
}

void WRAPPER(stop_numeric)(int code, bool is_quiet) {
  char text[16];
  bool is_own = fx_program_modes & MODE_STARTED;
  if (is_own && !is_quiet) fx_print_stop((Text){text, (size_t)sprintf(text, "%d", code)});
  REAL_ENTRY(stop_numeric)(code, is_quiet || is_own);
}

static int error_named_by(const char *message) {
  static const ErrorSign known[] = {
    {"Substring out of", ERROR_SUBSTRERR},  {"already allocated", ERROR_INVREALLOC},
    {"DEALLOCATE", ERROR_INVDEALLOC},       {"Integer overflow when", ERROR_ARRSIZEOVF},
    {"llocating", ERROR_INSVIRMEM},         {"is not allocated", ERROR_INVDEALLOC},
    {"is not associated", ERROR_NULPTRERR}, {"bound", ERROR_SUBRNG},
    {"outside of expected", ERROR_SUBRNG},  {"string length", ERROR_STRLENERR},
  };
  return fx_error_named_by(text_of(message), known, COUNT(known), ERROR_NOTFORSPE);
}

#define MESSAGE(format)                                                                                                \
  char message[1024];                                                                                                  \
  va_list values;                                                                                                      \
  va_start(values, format);                                                                                            \
  vsnprintf(message, sizeof message, format, values);                                                                  \
  va_end(values)

static void fail_if_own(const char *where, const char *message) {
  char detail[5200];
  if (!(fx_program_modes & MODE_STARTED)) return;
  snprintf(detail, sizeof detail, "\n%s%s%s", where ? where : "", where ? ": " : "", message);
  fx_fail(error_named_by(message), detail);
}

void WRAPPER(runtime_error)(const char *format, ...) {
  MESSAGE(format);
  fail_if_own(NULL, message);
  REAL_ENTRY(runtime_error)("%s", message);
}

void WRAPPER(runtime_error_at)(const char *where, const char *format, ...) {
  MESSAGE(format);
  fail_if_own(where, message);
  REAL_ENTRY(runtime_error_at)(where, "%s", message);
}

void WRAPPER(os_error_at)(const char *where, const char *format, ...) {
  MESSAGE(format);
  fail_if_own(where, message);
  REAL_ENTRY(os_error_at)(where, "%s", message);
}

void _gfortran_backtrace(void);
void (*const fx_backend_backtrace)(void) = _gfortran_backtrace;
