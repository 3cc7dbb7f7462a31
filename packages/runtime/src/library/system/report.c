/* The `forrtl` messages, and how a program ends after one. */
#include "../common.h"
#include <signal.h>

uint64_t fx_program_modes;
_Thread_local LastError fx_last_error;

static const struct ErrorText { int number; const char *severity, *text; } error_texts[] = {ERROR_TEXTS};

static const struct ErrorText *error_entry(int error) {
  for (size_t i = 0; i < COUNT(error_texts); i++)
    if (error_texts[i].number == error) return &error_texts[i];
  return &error_texts[0];
}

const char *fx_error_text(int error) { return error_entry(error)->text; }

int fx_error_named_by(Text message, const ErrorSign *signs, size_t count, int otherwise) {
  for (size_t i = 0; i < count; i++)
    if (memmem(message.at, message.length, signs[i].words, strlen(signs[i].words))) return signs[i].error;
  return otherwise;
}

static void write_all(int descriptor, Text text) {
  for (ssize_t put; text.length > 0 && (put = write(descriptor, text.at, text.length)) > 0; text.length -= (size_t)put) text.at += put;
}

/* It takes no lock, since it may run in a signal's handler. */
void fx_print_diagnostic(const char *text) {
  const char *log = fx_variable("FOR_DIAGNOSTIC_LOG_FILE"), *unit = fx_variable("FORT0");
  if (!fx_variable_is_true("FOR_DISABLE_DIAGNOSTIC_DISPLAY") && !unit) write_all(STDERR_FILENO, text_of(text));
  for (int i = 0; i < 2; i++) {
    const char *name = i ? unit : log;
    int descriptor = name ? open(name, O_WRONLY | O_CREAT | O_APPEND, 0666) : -1;
    if (descriptor >= 0) write_all(descriptor, text_of(text)), close(descriptor);
  }
}

void fx_report(int error, const char *detail) {
  const struct ErrorText *entry = error_entry(error);
  char line[5400];
  snprintf(line, sizeof line, "forrtl: %s (%d): %s%s\n", entry->severity, error, entry->text, detail ? detail : "");
  fx_print_diagnostic(line);
}

void fx_print_stop(Text text) {
  int descriptor = fx_program_modes & MODE_POWERSTATION ? STDOUT_FILENO : STDERR_FILENO;
  fx_flush_units();
  write_all(descriptor, text);
  write_all(descriptor, text_of("\n"));
}

_Noreturn void fx_fail(int error, const char *detail) {
  static _Thread_local bool is_failing;
  static bool has_failed;
  if (is_failing) _exit(error);
  is_failing = true;
  // Of several threads that fail, the first ends the program.
  while (__atomic_exchange_n(&has_failed, true, __ATOMIC_RELAXED)) pause();
  if (error != ERROR_INSVIRMEM) fx_flush_units();
  fx_report(error, detail);
  fx_print_traceback();
  if (fx_variable_is_true("decfort_dump_flag")) signal(SIGABRT, SIG_DFL), abort();
  // A status has eight bits, and must not come to 0.
  exit(error % 256 ? error : 1);
}

FORTRAN(int, last_error, (int which)) {
  LastError last = fx_last_error;
  return which == 0 ? last.error : which == 1 ? last.system_error : which == 3 ? last.unit : 0;
}

FORTRAN(void, forget_error, (void)) { fx_last_error = (LastError){0}; }
