/* INQUIRE. The back end answers whatever the dialects do not change. */
#include "io.h"

enum { USUAL_FORMATTED_LENGTH = 132, USUAL_UNFORMATTED_LENGTH = 510 };

static _Thread_local struct { int channel, number; } sought;

static void match_channel(Unit *unit) {
  if (unit->file.is_open && unit->file.channel == sought.channel && unit->number >= 0) sought.number = unit->number;
}

/* An inquiry by file leaves its name in `line`. */
static const char *asked_name(const Statement *s) { return s->line.length > 0 ? s->line.at : NULL; }
static const Connection *asked_file(const Statement *s) { return s->file && s->file->is_open ? s->file : NULL; }

void fx_begin_inquiry(Statement *s) {
  if (HAS(s, KEY_FILE) || HAS(s, KEY_DIRECTORY)) {
    char *name = fx_file_name(s);
    fx_append(&s->line, name, strlen(name) + 1);
    free(name);
    if (!*s->line.at || !fx_backend_number(0, s->line.at, KEY_OPENED)) return;
    sought.number = sought.channel = (int)fx_backend_number(0, s->line.at, KEY_NUMBER);
    fx_each_unit(match_channel);
    s->number = s->channel = sought.number;
  }
  if (s->number >= 0 || s->number <= fx_first_new_unit) fx_take_unit(s);
}

static const char *yes_if(bool condition) { return condition ? "YES" : "NO"; }

static Text answer_of_connected(const Statement *s, const Connection *file, Key key) {
  bool is_unformatted = !file->is_formatted && !file->is_binary;
  switch (key) {
  case KEY_NAME: return text_of(file->name);
  case KEY_ACCESS: return fx_word(ACCESSES, (int)file->access);
  case KEY_FORM: return text_of(file->is_formatted ? "FORMATTED" : file->is_binary ? "BINARY" : "UNFORMATTED");
  case KEY_SEQUENTIAL: return text_of(yes_if(file->access == SEQUENTIAL || (IN_MODE(s, POWERSTATION) && file->is_formatted)));
  case KEY_DIRECT: return text_of(yes_if(file->access == DIRECT));
  case KEY_STREAM: return text_of(yes_if(file->access == STREAM_ACCESS));
  case KEY_FORMATTED: return text_of(yes_if(file->is_formatted));
  case KEY_UNFORMATTED: return text_of(yes_if(is_unformatted));
  case KEY_BINARY: return text_of(yes_if(file->is_binary));
  case KEY_BUFFERED: return text_of(yes_if(file->is_buffered));
  case KEY_ASYNCHRONOUS: return text_of(yes_if(file->is_asynchronous));
  case KEY_CARRIAGECONTROL: return fx_word(CARRIAGES, (int)file->carriage);
  case KEY_CONVERT: return file->is_formatted ? text_of("UNKNOWN") : fx_word(CONVERSIONS, (int)file->conversion);
  case KEY_ORGANIZATION: return text_of(file->is_relative ? "RELATIVE" : "SEQUENTIAL");
  case KEY_RECORDTYPE: return fx_word(RECORD_TYPES " VARIABLE", (int)file->record_type);
  case KEY_SHARE: return text_of(file->is_shared ? "DENYNONE" : "DENYWR");
  case KEY_MODE: return text_of(!file->can_write ? "READ" : file->can_read ? "READWRITE" : "WRITE");
  case KEY_BLANK: return text_of(!file->is_formatted ? "UNDEFINED" : file->edit.blanks_are_zero ? "ZERO" : "NULL");
  default: return text_of(NULL);
  }
}

static const char *answer_of_unconnected(const Statement *s, Key key) {
  switch (key) {
  case KEY_ACCESS: case KEY_BLANK: case KEY_FORM: return IN_MODE(s, FORTRAN_77) ? "UNKNOWN" : "UNDEFINED";
  case KEY_CARRIAGECONTROL: return IN_MODE(s, POWERSTATION) ? "UNDEFINED" : "UNKNOWN";
  case KEY_UNFORMATTED: return IN_MODE(s, POWERSTATION) ? "NO" : "UNKNOWN";
  case KEY_BINARY: case KEY_BUFFERED: case KEY_CONVERT: case KEY_ORGANIZATION: case KEY_RECORDTYPE: case KEY_SHARE: return "UNKNOWN";
  case KEY_MODE: return "UNDEFINED";
  case KEY_NAME: return IN_MODE(s, POWERSTATION) ? "UNKNOWN" : "";
  default: return NULL;
  }
}

void fx_answer_text(Statement *s, Key key, char *answer, size_t length) {
  const Connection *file = asked_file(s);
  if (key == KEY_DIRSPEC || (key == KEY_NAME && !file && asked_name(s))) {
    char *name = fx_absolute(asked_name(s) ? asked_name(s) : "");
    if (key == KEY_NAME || fx_answer_number(s, KEY_EXIST)) fx_assign(answer, length, text_of(name));
    return free(name);
  }
  Text text = file ? answer_of_connected(s, file, key) : text_of(answer_of_unconnected(s, key));
  if (text.at) fx_assign(answer, length, text);
  else fx_backend_text(s->channel, file ? NULL : asked_name(s), key, answer, length);
}

static int64_t record_length(const Connection *file) {
  if (!file) return -1;
  if (file->access == STREAM_ACCESS) return -2;
  if (file->record_length > 0) return file->record_length / file->word;
  return file->is_formatted ? USUAL_FORMATTED_LENGTH : USUAL_UNFORMATTED_LENGTH;
}

int64_t fx_answer_number(Statement *s, Key key) {
  const Connection *file = asked_file(s);
  const char *name = asked_name(s);
  struct stat status;
  switch (key) {
  case KEY_EXIST:
    if (!name) return file || s->number >= 0;
    return stat(name, &status) == 0 && S_ISDIR(status.st_mode) == HAS(s, KEY_DIRECTORY);
  case KEY_OPENED: return file != NULL;
  case KEY_NAMED: return file ? !file->is_scratch : name != NULL;
  case KEY_NUMBER: return file ? s->number : IN_MODE(s, FORTRAN_77) ? 0 : -1;
  case KEY_RECL: return IN_MODE(s, OLD_INQUIRE_RECL) && record_length(file) < 0 ? 0 : record_length(file);
  case KEY_NEXTREC: return file && (file->access == DIRECT || file->is_relative) ? file->current_record + 1 : 0;
  case KEY_BLOCKSIZE: return file && stat(file->name, &status) == 0 ? status.st_blksize : 0;
  case KEY_IOFOCUS: case KEY_PENDING: return 0;
  case KEY_SIZE:
    if (file && file->is_managed) return fstat(file->descriptor, &status) == 0 ? status.st_size : -1;
    if (!file) return name && stat(name, &status) == 0 ? status.st_size : -1;
    return fx_backend_number(s->channel, NULL, key);
  default: return file ? fx_backend_number(s->channel, NULL, key) : -1;
  }
}

bool fx_is_logical_answer(Key key) {
  return key == KEY_EXIST || key == KEY_OPENED || key == KEY_NAMED || key == KEY_PENDING || key == KEY_IOFOCUS;
}

/* Answers all that was given a place. */
void fx_end_inquiry(Statement *s) {
  for (Key key = 0; key < KEY_COUNT && !s->error; key++) {
    const Specifier *place = &s->specifiers[key];
    if (!HAS(s, key) || key == KEY_FILE || key == KEY_DEFAULTFILE || key == KEY_DIRECTORY) continue;
    bool is_number = key == KEY_NUMBER || key == KEY_RECL || key == KEY_NEXTREC || key == KEY_POS || key == KEY_SIZE || key == KEY_BLOCKSIZE;
    if (is_number || fx_is_logical_answer(key)) fx_set_integer(place->at, place->length, fx_answer_number(s, key));
    else fx_answer_text(s, key, place->at, place->length);
  }
}

int64_t fx_length_in_words(const Statement *s, int64_t bytes) { return IN_MODE(s, BYTE_RECL) ? bytes : (bytes + 3) / 4; }
