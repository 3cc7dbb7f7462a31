/* What the library asks of flang's. */
#include "api.h"

enum { READ_STEP = 256, FIRST_OWN_CODE = 1001 };

void (*const fx_backend_backtrace)(void) = NULL;
const int fx_first_new_unit = -2;

/* The codes of ISO_Fortran_binding.h. */
static const struct { signed char code; Type type; int kind; } types[] = {
  {9, INTEGER, 4},  {27, REAL, 4},    {28, REAL, 8},    {40, CHARACTER, 1}, {7, INTEGER, 1},  {8, INTEGER, 2},
  {10, INTEGER, 8}, {11, INTEGER, 16}, {39, LOGICAL, 1}, {13, LOGICAL, 2},   {14, LOGICAL, 4}, {15, LOGICAL, 8},
  {25, REAL, 2},    {26, REAL, 3},    {29, REAL, 10},   {31, REAL, 16},     {34, COMPLEX, 4}, {35, COMPLEX, 8},
  {32, COMPLEX, 2}, {33, COMPLEX, 3}, {36, COMPLEX, 10}, {38, COMPLEX, 16},  {43, CHARACTER, 2}, {44, CHARACTER, 4},
};

bool fx_items_of(const Descriptor *array, Items *first) {
  for (size_t i = 0; i < COUNT(types); i++)
    if (types[i].code == array->type) return *first = one_item(types[i].type, types[i].kind, array->size, array->at), true;
  return false;
}

bool fx_send_items(Cookie cookie, Items items, bool is_write) {
  Descriptor array;
  array.at = items.at, array.size = items.size, array.version = 20240719;
  array.rank = items.count != 1, array.type = array.attribute = array.extra = 0;
  array.dimensions[0].lower = 1, array.dimensions[0].extent = (ptrdiff_t)items.count, array.dimensions[0].stride = items.stride;
  for (size_t i = 0; i < COUNT(types) && !array.type; i++)
    if (types[i].type == items.type && types[i].kind == items.kind) array.type = types[i].code;
  return (is_write ? REAL_ENTRY(OutputDescriptor) : REAL_ENTRY(InputDescriptor))(cookie, &array);
}

uint64_t fx_hash_of(Key key) {
  Text name = fx_word(KEY_NAMES, (int)key);
  uint64_t hash = 1;
  for (size_t i = 0; i < name.length; i++) hash = 26 * hash + (uint64_t)(name.at[i] - 'A');
  return hash;
}

Cookie fx_guarded(Cookie cookie) {
  REAL_ENTRY(EnableHandlers)(cookie, true, true, true, true, true);
  return cookie;
}

/* flang's own codes change between releases, and its messages hardly do. */
static int error_named_by(const char *message, size_t length, int otherwise) {
  static const ErrorSign known[] = {
    {"NAMELIST", ERROR_SYNERRNAM},         {"Attempt to write", ERROR_OUTSTAOVE},  {"Excessive output", ERROR_OUTSTAOVE},
    {"overran", ERROR_OUTSTAOVE},          {"Attempt to read", ERROR_INPSTAREQ},   {"Excessive input", ERROR_INPSTAREQ},
    {"list-directed", ERROR_LISIO_SYN},    {"input field", ERROR_INPCONERR},       {"real input", ERROR_INPCONERR},
    {"REAL input", ERROR_INPCONERR},       {"overflow", ERROR_INPCONERR},          {"may not be used with", ERROR_FORVARMIS},
    {"FORMAT", ERROR_SYNERRFOR},           {"record length", ERROR_INCRECLEN},     {"may not be changed", ERROR_INCOPECLO},
    {"Invalid ", ERROR_KEYVALERR},         {"read-only", ERROR_WRIREAFIL},
  };
  return fx_error_named_by((Text){message, length}, known, COUNT(known), otherwise);
}

int fx_finish(Cookie cookie, int otherwise, char *message, size_t length) {
  char own[200];
  if (!message) message = own, length = sizeof own;
  memset(message, ' ', length);
  REAL_ENTRY(GetIoMsg)(cookie, message, length);
  int code = REAL_ENTRY(EndIoStatement)(cookie);
  if (code <= 0) return code == -1 ? ERROR_ENDDURREA : code == -2 ? ERROR_ENDRECDUR : 0;
  return code < FIRST_OWN_CODE ? fx_system_error(code, otherwise) : error_named_by(message, length, otherwise);
}

void fx_send_specifiers(Cookie cookie, const Statement *s) {
#define SEND(name, key)                                                                                                \
  if (HAS(s, KEY_##key) && KEY_##key != KEY_ASYNCHRONOUS) REAL_ENTRY(Set##name)(cookie, s->specifiers[KEY_##key].at, s->specifiers[KEY_##key].length);
  TEXT_SETTERS(SEND)
  if (HAS(s, KEY_RECL)) REAL_ENTRY(SetRecl)(cookie, (size_t)number_for(s, KEY_RECL));
  if (HAS(s, KEY_REC)) REAL_ENTRY(SetRec)(cookie, number_for(s, KEY_REC));
  if (HAS(s, KEY_POS)) REAL_ENTRY(SetPos)(cookie, number_for(s, KEY_POS));
}

int fx_backend_open(Statement *specifiers, int *channel, bool is_new_unit) {
  Cookie cookie = fx_guarded(is_new_unit ? REAL_ENTRY(BeginOpenNewUnit)(NULL, 0) : REAL_ENTRY(BeginOpenUnit)(*channel, NULL, 0));
  fx_send_specifiers(cookie, specifiers);
  if (is_new_unit) REAL_ENTRY(GetNewUnit)(cookie, channel, sizeof *channel);
  return fx_finish(cookie, ERROR_OPEFAI, NULL, 0);
}

int fx_backend_close(int channel) { return fx_finish(fx_guarded(REAL_ENTRY(BeginClose)(channel, NULL, 0)), ERROR_CLOERR, NULL, 0); }

int fx_backend_move(int channel, Movement movement) {
  Cookie (*const begin[])(int, SOURCE) = {REAL_ENTRY(BeginRewind), REAL_ENTRY(BeginBackspace), REAL_ENTRY(BeginEndfile), REAL_ENTRY(BeginFlush)};
  return fx_finish(fx_guarded(begin[movement](channel, NULL, 0)), (int[]){ERROR_REWERR, ERROR_BACERR, ERROR_ENDFILERR, ERROR_ERRDURWRI}[movement], NULL, 0);
}

static Cookie begin_inquiry(int channel, const char *name) {
  return fx_guarded(name ? REAL_ENTRY(BeginInquireFile)(name, strlen(name), NULL, 0) : REAL_ENTRY(BeginInquireUnit)(channel, NULL, 0));
}

void fx_backend_text(int channel, const char *name, Key key, char *answer, size_t length) {
  Cookie cookie = begin_inquiry(channel, name);
  REAL_ENTRY(InquireCharacter)(cookie, fx_hash_of(key), answer, length);
  REAL_ENTRY(EndIoStatement)(cookie);
}

int64_t fx_backend_number(int channel, const char *name, Key key) {
  Cookie cookie = begin_inquiry(channel, name);
  int64_t number = 0;
  bool truth = false;
  if (fx_is_logical_answer(key)) REAL_ENTRY(InquireLogical)(cookie, fx_hash_of(key), &truth);
  else REAL_ENTRY(InquireInteger64)(cookie, fx_hash_of(key), &number, sizeof number);
  REAL_ENTRY(EndIoStatement)(cookie);
  return number + truth;
}

static Cookie placed(Cookie cookie, bool advances, int64_t record, int64_t position) {
  fx_guarded(cookie);
  if (!advances) REAL_ENTRY(SetAdvance)(cookie, "NO", 2);
  if (record > 0) REAL_ENTRY(SetRec)(cookie, record);
  if (position > 0) REAL_ENTRY(SetPos)(cookie, position);
  return cookie;
}

int fx_backend_write(int channel, Text text, bool advances, int64_t record, int64_t position) {
  Cookie cookie = placed(REAL_ENTRY(BeginExternalFormattedOutput)("(A)", 3, NULL, channel, NULL, 0), advances, record, position);
  fx_send_items(cookie, one_item(CHARACTER, 1, text.length, text.at), true);
  return fx_finish(cookie, ERROR_ERRDURWRI, NULL, 0);
}

int fx_backend_read(int channel, Buffer *text, int64_t record, int64_t length, int64_t position) {
  if (!text) return fx_finish(fx_guarded(REAL_ENTRY(BeginUnformattedInput)(channel, NULL, 0)), ERROR_ERRDURREA, NULL, 0);
  text->length = 0;
  for (size_t step = record > 0 ? (size_t)length : READ_STEP;; step *= 2, position = 0) {
    Cookie cookie = placed(REAL_ENTRY(BeginExternalFormattedInput)("(A)", 3, NULL, channel, NULL, 0), record > 0, record, position);
    REAL_ENTRY(SetPad)(cookie, "YES", 3);
    fx_send_items(cookie, one_item(CHARACTER, 1, step, fx_extend(text, step)), false);
    size_t count = REAL_ENTRY(GetSize)(cookie);
    int error = fx_finish(cookie, ERROR_ERRDURREA, NULL, 0);
    if (record > 0) return error == ERROR_ENDDURREA ? ERROR_ATTACCNON : error;
    if (!error) continue;
    text->length -= step - LEAST(count, step);
    if (error == ERROR_ENDDURREA && text->length > 0) fx_backend_move(channel, BACKSPACE);
    return error == ERROR_ENDRECDUR || (error == ERROR_ENDDURREA && text->length > 0) ? 0 : error;
  }
}

int fx_backend_field(const char *format, char *field, size_t width, Items item, bool is_write) {
  Cookie cookie = (is_write ? REAL_ENTRY(BeginInternalFormattedOutput) : REAL_ENTRY(BeginInternalFormattedInput))(field, width, format, strlen(format), NULL, NULL, 0, NULL, 0);
  fx_send_items(fx_guarded(cookie), item, is_write);
  return fx_finish(cookie, is_write ? ERROR_OUTCONERR : ERROR_INPCONERR, NULL, 0);
}

static Cookie begin_internal(Statement *s, Text format) {
  const Descriptor *array = pending_of(s)->internal_array;
  char *at = s->internal.at;
  size_t size = s->internal.size;
#define EITHER(stem) (s->is_write ? REAL_ENTRY(Begin##stem##Output) : REAL_ENTRY(Begin##stem##Input))
  if (s->style != FORMATTED) return array ? EITHER(InternalArrayList)(array, NULL, 0, NULL, 0) : EITHER(InternalList)(at, size, NULL, 0, NULL, 0);
  if (array) return EITHER(InternalArrayFormatted)(array, format.at, format.length, NULL, NULL, 0, NULL, 0);
  return EITHER(InternalFormatted)(at, size, format.at, format.length, NULL, NULL, 0, NULL, 0);
}

void fx_backend_begin(Statement *s) {
  Text format = text_for(s, KEY_FORMAT);
  Cookie cookie = s->internal.at           ? begin_internal(s, format)
                  : s->style == FORMATTED  ? EITHER(ExternalFormatted)(format.at, format.length, NULL, s->channel, NULL, 0)
                  : s->style == UNFORMATTED ? EITHER(Unformatted)(s->channel, NULL, 0)
                                            : EITHER(ExternalList)(s->channel, NULL, 0);
  fx_send_specifiers(pending_of(s)->real = fx_guarded(cookie), s);
  // flang takes a record that is too short for the end of the file, unless the record is known to be there.
  if (s->style == UNFORMATTED && !s->is_write && s->file && s->file->access != STREAM_ACCESS && s->file->record_type != STREAM)
    pending_of(s)->has_record = fx_send_items(cookie, one_item(CHARACTER, 1, 0, ""), false);
}

/* flang tells which error it was only at the end. */
void fx_backend_items(Statement *s, Items items) {
  if (!fx_send_items(pending_of(s)->real, items, s->is_write)) fx_backend_end(s);
}

void fx_backend_end(Statement *s) {
  Pending *pending = pending_of(s);
  if (!pending->real) return;
  if (s->style == FORMATTED && !s->is_write) s->size = (int64_t)REAL_ENTRY(GetSize)(pending->real);
  int error = fx_finish(pending->real, s->is_write ? ERROR_ERRDURWRI : ERROR_ERRDURREA, pending->message, sizeof pending->message);
  pending->real = NULL;
  if (error == ERROR_ENDDURREA && pending->has_record) error = ERROR_INPSTAREQ;
  if (error == ERROR_ENDDURREA && HAS(s, KEY_REC)) error = ERROR_ATTACCNON;
  if (error == ERROR_ENDRECDUR && s->advances) error = ERROR_INPSTAREQ;
  if (error == ERROR_INPCONERR && s->style != FORMATTED) error = s->style == LIST ? ERROR_LISIO_SYN : ERROR_SYNERRNAM;
  if (error && s->is_opaque && s->system_error) error = s->system_error, s->message = (Text){pending->message, sizeof pending->message};
  check(s, error);
}
