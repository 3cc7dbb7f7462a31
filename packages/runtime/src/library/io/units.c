/* What the library knows of each unit, beyond what the back end does. */
#include "io.h"

enum { BUCKETS = 256 };
static Unit *buckets[BUCKETS];
static pthread_mutex_t table_lock = PTHREAD_MUTEX_INITIALIZER;

/* Numbers that no statement can name: the terminal's three units, and then those of FOR_READ and its kin. */
enum { TERMINAL = INT32_MIN, REDIRECTED = TERMINAL + STANDARD_OUTPUT + 1 };

Unit *fx_find_unit(int number) {
  Unit *unit = __atomic_load_n(&buckets[(unsigned)number % BUCKETS], __ATOMIC_ACQUIRE);
  while (unit && unit->number != number) unit = unit->next;
  return unit;
}

Unit *fx_unit(int number) {
  Unit *unit = fx_find_unit(number);
  if (unit) return unit;
  pthread_mutex_lock(&table_lock);
  if (!(unit = fx_find_unit(number))) {
    Unit **bucket = &buckets[(unsigned)number % BUCKETS];
    unit = fx_allocate(sizeof *unit);
    *unit = (Unit){.number = number, .lock = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP, .next = *bucket};
    __atomic_store_n(bucket, unit, __ATOMIC_RELEASE);
  }
  pthread_mutex_unlock(&table_lock);
  return unit;
}

void fx_each_unit(void (*visit)(Unit *)) {
  for (size_t i = 0; i < BUCKETS; i++)
    for (Unit *unit = __atomic_load_n(&buckets[i], __ATOMIC_ACQUIRE); unit; unit = unit->next) visit(unit);
}

bool fx_is_standard(int number) {
  return number == STANDARD_ERROR || number == STANDARD_INPUT || number == STANDARD_OUTPUT;
}

static int asked_choice(const Connection *file, Key key, const char *words) {
  char answer[24];
  fx_backend_text(file->channel, NULL, key, answer, sizeof answer);
  int choice = fx_choice((Text){answer, sizeof answer}, words);
  return GREATEST(choice, 0);
}

/* For a unit that the back end connected by itself, or for standard code. */
static void adopt(Connection *file, int channel) {
  *file = (Connection){.is_open = true, .channel = channel, .word = 1, .user_descriptor = -1};
  char name[4096];
  fx_assign(name, sizeof name, text_of(""));
  fx_backend_text(channel, NULL, KEY_NAME, name, sizeof name);
  file->name = fx_string(name, sizeof name);
  file->access = (Access)asked_choice(file, KEY_ACCESS, ACCESSES);
  file->is_formatted = !asked_choice(file, KEY_FORM, "FORMATTED UNFORMATTED");
  file->record_type = file->access == DIRECT ? FIXED : file->is_formatted ? STREAM_LF : VARIABLE;
  file->is_utf8 = asked_choice(file, KEY_ENCODING, "DEFAULT UTF-8");
  if (file->access == DIRECT) file->record_length = fx_backend_number(channel, NULL, KEY_RECL);
  file->edit = (EditModes){
    .blanks_are_zero = asked_choice(file, KEY_BLANK, "NULL ZERO"),
    .has_decimal_comma = asked_choice(file, KEY_DECIMAL, "POINT COMMA"),
    .shows_plus = asked_choice(file, KEY_SIGN, "SUPPRESS PLUS"),
    .lacks_padding = asked_choice(file, KEY_PAD, "YES NO"),
    .delimiter = "\0'\""[asked_choice(file, KEY_DELIM, "NONE APOSTROPHE QUOTE")],
  };
  fx_describe(file);
}

void fx_describe(Connection *file) {
  int action = asked_choice(file, KEY_ACTION, "READWRITE READ WRITE");
  file->can_read = action != 2;
  file->can_write = action != 1;
}

void fx_disconnect(Connection *file) {
  free(file->name), free(file->input.bytes.at), free(file->output.at);
  *file = (Connection){0};
}

static void lock(Statement *s, int number) {
  if (s->unit) pthread_mutex_unlock(&s->unit->lock);
  s->unit = fx_unit(number);
  pthread_mutex_lock(&s->unit->lock);
  s->file = &s->unit->file;
  if (s->file->is_open) s->channel = s->file->channel;
}

static void take_terminal(Statement *s) {
  lock(s, TERMINAL + s->number);
  Connection *file = s->file;
  if (file->is_open) return;
  int descriptor = s->number == STANDARD_INPUT ? 0 : s->number == STANDARD_OUTPUT ? 1 : 2;
  const char *name = (const char *[]){"stdin", "stdout", "stderr"}[descriptor];
  *file = (Connection){
    .is_open = true, .is_standard = true, .is_formatted = true, .channel = s->number, .word = 1, .modes = s->modes,
    .name = fx_string(name, strlen(name)), .record_type = STREAM_LF, .user_descriptor = -1,
    .can_read = descriptor == 0, .can_write = descriptor != 0,
  };
  bool is_fortran = IN_MODE(s, FORTRAN_CARRIAGE) || (IN_MODE(s, VMS) && !IN_MODE(s, LIST_CARRIAGE) && isatty(descriptor));
  file->carriage = IN_MODE(s, NO_CARRIAGE) ? NO_CARRIAGE : is_fortran ? FORTRAN_CARRIAGE : LIST_CARRIAGE;
  file->obeys_carriage = file->carriage == FORTRAN_CARRIAGE && descriptor != 0;
  file->edit.blanks_are_zero = IN_MODE(s, VMS);
}

/* Asking the environment at every statement would be slow. */
static const char *standard_redirection(int number) {
  static const char *names[STANDARD_OUTPUT + 1];
  const char *name = __atomic_load_n(&names[number], __ATOMIC_ACQUIRE);
  if (!name) {
    name = fx_variable(number == STANDARD_INPUT ? "FORT5" : number == STANDARD_OUTPUT ? "FORT6" : "FORT0");
    __atomic_store_n(&names[number], name = name ? name : "", __ATOMIC_RELEASE);
  }
  return *name ? name : NULL;
}

static bool is_star(const Statement *s) { return IN_MODE(s, STAR) && !IN_MODE(s, STAR_FOLLOWS); }

bool fx_take_unit(Statement *s) {
  if (!is_star(s)) {
    lock(s, s->number);
    if (s->file->is_open) return true;
  }
  if (fx_is_standard(s->number)) take_terminal(s);
  else if (fx_backend_number(s->number, NULL, KEY_OPENED)) adopt(s->file, s->number);
  return s->file->is_open;
}

static const char *star_redirection(const Statement *s, int *number) {
  static const char *const names[] = {"FOR_READ", "FOR_ACCEPT", "FOR_PRINT", "FOR_TYPE"};
  int which = 2 * s->is_write + IN_MODE(s, VENDOR_VERB);
  *number = REDIRECTED + which;
  return IN_MODE(s, VMS) ? fx_variable(names[which]) : NULL;
}

bool fx_connect(Statement *s, bool is_formatted) {
  int number = s->number;
  const char *name = NULL;
  if (fx_is_standard(number)) name = is_star(s) ? star_redirection(s, &number) : standard_redirection(number);
  if (name) lock(s, number);
  if (name ? s->file->is_open : fx_take_unit(s)) return true;
  if (!check(s, s->number < 0 ? ERROR_INVLOGUNI : HAS(s, KEY_REC) ? ERROR_OPEDEFREQ : 0)) return false;
  fx_open_implicitly(s, is_formatted, name);
  s->channel = s->file->channel;
  return !s->error;
}

static void flush_unit(Unit *unit) {
  if (pthread_mutex_trylock(&unit->lock) != 0) return;
  bool is_busy = false;
  for (const Statement *s = fx_current; s; s = s->outer) is_busy |= s->route == BACK_END && s->channel == unit->file.channel;
  if (unit->file.is_open && unit->file.can_write && !is_busy) fx_backend_move(unit->file.channel, FLUSH);
  pthread_mutex_unlock(&unit->lock);
}

void fx_flush_units(void) { fx_each_unit(flush_unit); }

const char *fx_flushed_name(int number) {
  Statement *s = fx_push(0);
  s->number = number;
  const char *name = NULL;
  if (fx_take_unit(s)) {
    name = !s->file->is_standard ? s->file->name : s->channel == STANDARD_INPUT ? "/dev/stdin" : s->channel ? "/dev/stdout" : "/dev/stderr";
    flush_unit(s->unit);
  }
  fx_conclude(s, (Handlers){0});
  return name;
}

/* Standard code's OPEN and CLOSE are the back end's, so what the library knew of the unit no longer holds. */
bool fx_leaves_to_back_end(int number) {
  Unit *unit = fx_announced() ? NULL : fx_find_unit(number);
  if (!unit || !unit->file.is_open) return !fx_announced();
  Statement *s = fx_push(MODE_NATIVE);
  s->number = number;
  bool is_plain = fx_take_unit(s) && s->channel == number && !s->file->is_managed && !s->file->is_scratch && s->file->disposal == KEEP;
  if (is_plain) s->file->is_open = false;
  fx_conclude(s, (Handlers){0});
  if (!is_plain) fx_push(MODE_NATIVE | MODE_BYTE_RECL)->is_announced = true;
  return is_plain;
}
