/* CLOSE, and what becomes of files when the program ends. */
#include "io.h"
#include <spawn.h>
#include <sys/wait.h>

static bool hand_to(const char *program, char *name) {
  char *arguments[] = {(char *)program, name, NULL};
  pid_t child;
  int status;
  if ((errno = posix_spawnp(&child, program, NULL, NULL, arguments, environ))) return false;
  return waitpid(child, &status, 0) == child && status == 0;
}

static int dispose(const Connection *file, Disposal disposal) {
  bool is_done = true;
  if (file->is_scratch || file->is_standard) return 0;
  if (disposal == PRINT || disposal == PRINT_DELETE) is_done = hand_to("lpr", file->name);
  if (disposal == SUBMIT || disposal == SUBMIT_DELETE) is_done = hand_to("sh", file->name);
  if (is_done && (disposal == DELETE || disposal == PRINT_DELETE || disposal == SUBMIT_DELETE))
    is_done = unlink(file->name) == 0 || errno == ENOENT;
  return is_done ? 0 : fx_system_error(errno, ERROR_CLOERR);
}

void fx_close(Statement *s) {
  if (s->number < 0 && s->number > fx_first_new_unit && !check(s, ERROR_INVLOGUNI)) return;
  if (!fx_take_unit(s)) return;
  Connection *file = s->file;
  Disposal disposal = (Disposal)fx_choose(s, KEY_STATUS, DISPOSALS, fx_choose(s, KEY_DISPOSE, DISPOSALS, (int)file->disposal));
  if (file->is_protected && disposal == DELETE) check(s, ERROR_INCOPECLO);
  if (s->error) return;
  if (file->is_managed) check(s, fx_end_output(file)), close(file->descriptor);
  if (!file->is_standard) check(s, fx_backend_close(file->channel));
  else if (file->can_write) fx_backend_move(file->channel, FLUSH);
  if (file->user_descriptor >= 0) close(file->user_descriptor);
  check(s, dispose(file, disposal));
  // The terminal stays, for unit *.
  file->is_open = s->unit->number != s->number;
}

/* The back end closes the rest by itself, and may have done so already. */
static void finish_unit(Unit *unit) {
  Connection *file = &unit->file;
  if (!file->is_open) return;
  if (file->is_managed) fx_end_output(file);
  if (file->disposal == KEEP || file->disposal == SAVE) return;
  if (file->disposal != DELETE) fx_backend_move(file->channel, FLUSH);
  dispose(file, file->disposal);
}

static void finish_units(void) { fx_each_unit(finish_unit); }

void fx_close_at_exit(void) { atexit(finish_units); }
