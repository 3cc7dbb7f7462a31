/* The records of a statement that the library serves: in an internal file, in its own layouts, or the back end's. */
#include "io.h"

enum { VMS_END_OF_FILE = 26 };

static int64_t record_number(const Statement *s) { return HAS(s, KEY_REC) ? number_for(s, KEY_REC) + (int64_t)s->records : 0; }
static int64_t first_position(const Statement *s) { return s->records == 0 ? number_for(s, KEY_POS) : 0; }
static char *internal_record(const Statement *s) { return s->internal.at + (ptrdiff_t)s->records * s->internal.stride; }

static int read_input(Statement *s, Buffer *bytes) {
  Connection *file = s->file;
  bytes->length = 0;
  if (!file) {
    if (s->records >= s->internal.count) return ERROR_ENDDURREA;
    fx_append(bytes, internal_record(s), s->internal.size);
    return 0;
  }
  int error = file->is_managed ? fx_read_record(file, record_number(s), bytes)
                               : fx_backend_read(s->channel, bytes, record_number(s), file->record_length, first_position(s));
  if (error == ERROR_ENDDURREA && file->access == SEQUENTIAL && !file->is_standard) file->is_past_end = true;
  return !error && IN_MODE(file, VMS) && bytes->length == 1 && *bytes->at == VMS_END_OF_FILE ? ERROR_ENDDURREA : error;
}

bool fx_next_input(Statement *s) {
  Input *input = s->input;
  bool goes_on = input->is_held && first_position(s) == 0;
  input->is_held = false;
  if (!goes_on) input->column = 0;
  if (s->error || (!goes_on && !check(s, read_input(s, &input->bytes)))) return false;
  s->records++;
  return true;
}

static int put_internal(Statement *s, Text text) {
  if (s->records >= s->internal.count) return ERROR_TOOMANREC;
  fx_assign(internal_record(s), s->internal.size, text);
  return text.length > s->internal.size ? ERROR_OUTSTAOVE : 0;
}

static int put_managed(Statement *s, Text text, bool ends_record) {
  Connection *file = s->file;
  fx_append(&file->output, text.at, text.length);
  if ((file->is_within_line = !ends_record)) return 0;
  text = text_in(&file->output);
  file->output.length = 0;
  return fx_write_record(file, record_number(s), text);
}

/* A line has been ended already when the next asks to overprint it, so + starts a new one. */
static Text obey_carriage(Statement *s, Text text, bool *ends_record) {
  if (s->file->is_within_line || text.length == 0) return text;
  if (*text.at == '0') fx_backend_write(s->channel, text_of(""), true, 0, 0);
  if (*text.at == '1') fx_backend_write(s->channel, text_of("\f"), false, 0, 0);
  if (*text.at == '$' || *text.at == '\0') *ends_record = false;
  return (Text){text.at + 1, text.length - 1};
}

static int put_natively(Statement *s, Text text, bool ends_record) {
  Connection *file = s->file;
  if (file->obeys_carriage) text = obey_carriage(s, text, &ends_record);
  file->is_within_line = !ends_record;
  bool advances = ends_record && (file->carriage != NO_CARRIAGE || file->access == DIRECT);
  return fx_backend_write(s->channel, text, advances, record_number(s), first_position(s));
}

void fx_put_output(Statement *s, Text text, bool ends_record) {
  if (s->error) return;
  ends_record |= HAS(s, KEY_REC);
  check(s, !s->file ? put_internal(s, text) : s->file->is_managed ? put_managed(s, text, ends_record) : put_natively(s, text, ends_record));
  s->records++;
}

Text fx_narrowed(Statement *s, Items item) {
  if (item.type != CHARACTER || item.kind == 1) return (Text){item.at, item.size};
  s->value.length = 0;
  for (size_t at = 0; at < item.size; at += (size_t)item.kind) {
    Integer code = fx_integer_at(item.at + at, (size_t)item.kind);
    *fx_extend(&s->value, 1) = code >= 0 && code < 256 ? (char)code : '?';
  }
  return text_in(&s->value);
}

void fx_assign_characters(Items item, Text text) {
  if (item.type != CHARACTER || item.kind == 1) return fx_assign(item.at, item.size, text);
  size_t width = (size_t)item.kind;
  for (size_t i = 0; i < item.size / width; i++) fx_set_integer(item.at + i * width, width, i < text.length ? (unsigned char)text.at[i] : ' ');
}
