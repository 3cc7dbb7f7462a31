/* Statements that move within a file: the standard's, DEC's FIND, DELETE and UNLOCK, and the function EOF. */
#include "io.h"

static int move_managed(Connection *file, Movement movement) {
  int error = movement == FLUSH ? 0 : fx_end_output(file);
  if (error || movement == FLUSH) return error;
  if (movement == REWIND) file->offset = file->current_record = 0;
  if (movement == BACKSPACE) return file->is_past_end ? 0 : fx_step_back(file);
  if (movement == ENDFILE && ftruncate(file->descriptor, file->offset) != 0) return fx_system_error(errno, ERROR_ENDFILERR);
  return 0;
}

static int move_natively(Connection *file, Movement movement) {
  if (file->is_standard && (movement != FLUSH) == file->can_write) return 0;
  if (movement == ENDFILE && file->is_past_end) return 0;
  if (movement == ENDFILE && IN_MODE(file, VMS) && file->is_formatted) return fx_backend_write(file->channel, text_of("\032"), true, 0, 0);
  if (movement == FLUSH && !file->can_write) return 0;
  // Stream access stands in for records that have no bounds, and direct access has no place to go back to.
  if (movement == BACKSPACE && file->record_type == STREAM) return ERROR_BACERR;
  if (movement == REWIND && file->access == DIRECT) return 0;
  return fx_backend_move(file->channel, movement);
}

static void act_on_record(Statement *s, Connection *file) {
  int64_t number = HAS(s, KEY_REC) ? number_for(s, KEY_REC) : file->current_record;
  if (HAS(s, KEY_REC) && file->access != DIRECT) check(s, ERROR_OPEDEFREQ);
  else if (!HAS(s, KEY_REC) && number == 0) check(s, ERROR_NO_CURREC);
  else if (number < 1 || (file->last_record > 0 && number > file->last_record)) check(s, ERROR_RECNUMOUT);
  else if (IN_MODE(s, DELETE)) check(s, !file->can_write ? ERROR_WRIREAFIL : file->is_managed ? fx_delete_record(file, number) : ERROR_DELERR);
  if (s->error) return;
  file->current_record = IN_MODE(s, DELETE) ? 0 : number;
  if (file->associated) fx_set_integer(file->associated, file->associated_size, number + IN_MODE(s, DELETE));
}

/* DEC's statements arrive as a FLUSH. */
void fx_move(Statement *s, Movement movement) {
  bool is_on_record = IN_MODE(s, FIND) || IN_MODE(s, DELETE);
  s->is_write = true;
  if (movement == ENDFILE ? !fx_connect(s, true) : !fx_take_unit(s)) {
    check(s, s->number < 0 ? ERROR_INVLOGUNI : is_on_record ? ERROR_OPEDEFREQ : 0);
    return;
  }
  Connection *file = s->file;
  if (is_on_record) return act_on_record(s, file);
  if (file->access == DIRECT && !IN_MODE(file, POWERSTATION) && (movement == BACKSPACE || movement == ENDFILE))
    check(s, movement == BACKSPACE ? ERROR_BACERR : ERROR_ENDFILERR);
  if (movement == ENDFILE && !file->can_write) check(s, ERROR_WRIREAFIL);
  if (s->error || !check(s, file->is_managed ? move_managed(file, movement) : move_natively(file, movement))) return;
  if (movement == FLUSH) return;
  file->input.is_held = false;
  file->is_past_end = movement == ENDFILE && file->access == SEQUENTIAL && !(IN_MODE(file, VMS) && file->is_formatted);
  if (movement == REWIND && file->access == DIRECT) file->current_record = 0;
}

static bool is_at_end(Statement *s, Connection *file) {
  if (file->input.is_held || file->is_past_end) return !file->input.is_held;
  if (file->is_managed) return fx_is_at_end(file);
  if (file->access == DIRECT || (!file->is_formatted && file->record_type == STREAM)) {
    int64_t offset = file->access == DIRECT ? file->current_record * file->record_length : fx_backend_number(file->channel, NULL, KEY_POS) - 1;
    if (file->can_write) fx_backend_move(file->channel, FLUSH);
    return offset >= fx_backend_number(file->channel, NULL, KEY_SIZE);
  }
  // The only test that every back end has is to read on, and then step back.
  int error = fx_backend_read(file->channel, file->is_formatted ? &file->input.bytes : NULL, 0, 0, 0);
  struct stat status;
  bool is_pipe = file->is_standard || (stat(file->name, &status) == 0 && !S_ISREG(status.st_mode));
  if (error != ERROR_ENDDURREA && !check(s, error)) return true;
  if (!is_pipe) check(s, fx_backend_move(file->channel, BACKSPACE));
  else if (error) file->is_past_end = true;
  else file->input.is_held = true, file->input.column = 0;
  return error != 0;
}

FORTRAN(int, eof, (int number)) {
  Statement *s = fx_push(0);
  s->number = number;
  bool answer = fx_connect(s, true) && is_at_end(s, s->file);
  fx_conclude(s, (Handlers){0});
  return answer;
}
