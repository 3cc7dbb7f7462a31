/* The statements that a thread has under way. The front end announces each of a dialect's, just before it. */
#include "io.h"

_Thread_local Statement *fx_current;
static _Thread_local Statement *outermost;
static pthread_key_t thread_end;
static pthread_once_t has_thread_end = PTHREAD_ONCE_INIT;

static void free_statements(void *first) {
  for (Statement *s = first, *inner; s; s = inner) {
    inner = s->inner;
    free(s->line.at), free(s->value.at), free(s->expressions.at), free(s->own_input.bytes.at);
    for (size_t i = 0; i < KEPT_FORMATS; i++) free(s->formats[i].text.at), free(s->formats[i].edits.at);
    for (size_t i = 0; i < KEY_COUNT; i++) free(s->copies[i].at);
    free(s);
  }
  outermost = NULL;
}

static void watch_thread_ends(void) { pthread_key_create(&thread_end, free_statements); }

/* A library may be unloaded before the threads that used it end. */
__attribute__((destructor)) static void stop_watching_threads(void) {
  if (outermost) pthread_key_delete(thread_end);
}

Statement *fx_push(uint64_t modes) {
  Statement **place = fx_current ? &fx_current->inner : &outermost;
  if (!*place) {
    *place = fx_allocate(sizeof **place);
    (*place)->outer = fx_current;
    pthread_once(&has_thread_end, watch_thread_ends);
    pthread_setspecific(thread_end, outermost);
  }
  Statement *s = fx_current = *place;
  memset(&s->modes, 0, sizeof *s - offsetof(Statement, modes));
  s->line.length = s->expressions.length = 0;
  s->modes = modes;
  return s;
}

FORTRAN(void, io, (int64_t modes)) { fx_push((uint64_t)modes)->is_announced = true; }

/* The value may be a temporary, which is gone when the statement starts. */
FORTRAN(void, io_text, (int key, const char *text, size_t length)) {
  Buffer *copy = &fx_current->copies[key];
  copy->length = 0;
  fx_append(copy, text, length);
  give_text(fx_current, key, text_in(copy));
}

FORTRAN(void, io_number, (int key, int64_t number)) { give_number(fx_current, key, number); }

FORTRAN(void, io_place, (int key, int64_t address, int64_t size)) {
  give_text(fx_current, key, (Text){(char *)(intptr_t)address, (size_t)size});
}

/* The values of a format's variable expressions. Within the list, the call is a subscript of an item to be skipped. */
FORTRAN(int, io_expressions, (int count, const int64_t *values)) {
  Statement *s = fx_current;
  s->expressions.length = 0;
  fx_append(&s->expressions, (const char *)values, (size_t)count * sizeof *values);
  s->skips_item = !s->is_announced;
  return 1;
}

Statement *fx_announced(void) { return fx_current && fx_current->is_announced ? fx_current : NULL; }

static bool needs_library(const Connection *file, int number) {
  return file->is_open && (file->channel != number || file->is_managed || file->input.is_held ||
                           fx_has_foreign_reals(file->conversion));
}

Statement *fx_claim(int number, bool is_external) {
  Statement *s = fx_announced();
  if (!s) {
    Unit *unit = is_external ? fx_find_unit(number) : NULL;
    if (!unit || !needs_library(&unit->file, number)) return NULL;
    s = fx_push(MODE_NATIVE | (unit->file.modes & MODE_BYTE_RECL));
  }
  s->is_announced = false;
  s->number = s->channel = number;
  return s;
}

int fx_choose(Statement *s, Key key, const char *words, int usual) {
  if (!HAS(s, key)) return usual;
  int choice = fx_choice(text_for(s, key), words);
  if (choice < 0) check(s, ERROR_KEYVALERR);
  return choice < 0 ? usual : choice;
}

void fx_choose_edit_modes(Statement *s, EditModes *modes) {
  if (!(s->given & ~(1ull << KEY_FORMAT))) return;
  modes->blanks_are_zero = fx_choose(s, KEY_BLANK, "NULL ZERO", modes->blanks_are_zero);
  modes->has_decimal_comma = fx_choose(s, KEY_DECIMAL, "POINT COMMA", modes->has_decimal_comma);
  modes->lacks_padding = fx_choose(s, KEY_PAD, "YES NO", modes->lacks_padding);
  modes->shows_plus = fx_choose(s, KEY_SIGN, "SUPPRESS PLUS PROCESSOR_DEFINED", modes->shows_plus) == 1;
  if (HAS(s, KEY_DELIM)) modes->delimiter = "\0'\""[fx_choose(s, KEY_DELIM, "NONE APOSTROPHE QUOTE", 0)];
  if (HAS(s, KEY_ROUND))
    modes->rounding = "\0UDZNC"[fx_choose(s, KEY_ROUND, "PROCESSOR_DEFINED UP DOWN ZERO NEAREST COMPATIBLE", 0)];
}

static void describe_place(const Statement *s, char *place, size_t size) {
  static const char *const internal[] = {"Formatted", "Formatted", "List-Directed", "NAMELIST"};
  const char *name = s->file && s->file->name ? s->file->name : "unknown";
  if (s->internal.at)
    snprintf(place, size, ", unit -5, file Internal %s %s", internal[s->style], s->is_write ? "Write" : "Read");
  else snprintf(place, size, ", unit %d, file %s", IN_MODE(s, STAR) ? (s->is_write ? -1 : -4) : s->number, name);
}

void fx_describe_error(const Statement *s, char *message, size_t length) {
  char text[4400];
  int error = s->error ? s->error : s->warning;
  if (!error) return;
  if (s->message.at) return fx_assign(message, length, s->message);
  size_t start = (size_t)snprintf(text, sizeof text, "%s", fx_error_text(error));
  describe_place(s, text + start, sizeof text - start);
  fx_assign(message, length, text_of(text));
}

/* Nothing is left locked when the program ends, since units are closed then. */
int fx_conclude(Statement *s, Handlers handlers) {
  int error = s->error ? s->error : s->warning;
  char place[4300];
  bool is_handled = true;
  if (error) {
    fx_last_error = (LastError){error, s->system_error, s->number};
    is_handled = handlers.has_status || (error == ERROR_ENDRECDUR ? handlers.has_record_end : handlers.has_error) ||
                 (error == ERROR_ENDDURREA && handlers.has_end);
    if (!is_handled) describe_place(s, place, sizeof place);
    if (s->system_error) errno = s->system_error;
  }
  if (s->file && !s->file->is_open) fx_disconnect(s->file);
  if (s->unit) pthread_mutex_unlock(&s->unit->lock);
  fx_current = s->outer;
  if (is_handled) return error == ERROR_ENDDURREA ? -1 : error == ERROR_ENDRECDUR ? -2 : error;
  if (s->error) fx_fail(error, place);
  fx_report(error, place);
  return 0;
}

int fx_system_error(int code, int otherwise) {
  if (fx_current) fx_current->system_error = code;
  if (otherwise != ERROR_OPEFAI) return code == ESPIPE ? ERROR_OPEREQSEE : otherwise;
  switch (code) {
  case ENOENT: return ERROR_FILNOTFOU;
  case EEXIST: return ERROR_CAOVEEXI;
  case EACCES: case EPERM: case EROFS: return ERROR_PERACCFIL;
  case ENAMETOOLONG: case ENOTDIR: case ELOOP: return ERROR_FILNAMSPE;
  default: return ERROR_OPEFAI;
  }
}
