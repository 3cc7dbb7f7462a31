/* STOP, in the vendors' words. */
#include "api.h"

void __real__FortranAStopStatement(int code, bool is_error, bool is_quiet);
void __real__FortranAStopStatementText(const char *text, size_t length, bool is_error, bool is_quiet);

void __wrap__FortranAStopStatement(int code, bool is_error, bool is_quiet) {
  char text[16];
  bool is_own = (fx_program_modes & MODE_STARTED) && !is_error;
  if (is_own && !is_quiet && code != 0) fx_print_stop((Text){text, (size_t)sprintf(text, "%d", code)});
  __real__FortranAStopStatement(code, is_error, is_quiet || is_own);
}

void __wrap__FortranAStopStatementText(const char *text, size_t length, bool is_error, bool is_quiet) {
  bool is_own = (fx_program_modes & MODE_STARTED) && !is_error;
  if (is_own && !is_quiet) fx_print_stop((Text){text, length});
  __real__FortranAStopStatementText(text, length, is_error, is_quiet || is_own);
}
