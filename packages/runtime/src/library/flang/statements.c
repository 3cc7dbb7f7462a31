/* Statements as flang's code makes them. The cookie of one that the library serves is the statement itself. */
#include "api.h"

static Statement *own(Cookie cookie) { return cookie == fx_current ? cookie : NULL; }

static Statement *claim(int number, bool is_external, Act act) {
  Statement *s = fx_claim(number, is_external);
  if (s) memset(pending_of(s), 0, offsetof(Pending, message)), pending_of(s)->act = act;
  return s;
}

/* A format in an array is all of its elements in a row. */
static void keep_format(Statement *s, FORMAT) {
  Buffer *copy = &s->copies[KEY_FORMAT];
  if (HAS(s, KEY_FORMAT)) return;
  if (format || !format_array) return give_text(s, KEY_FORMAT, (Text){format ? format : "", format_length});
  copy->length = 0;
  size_t count = 1;
  for (int d = 0; d < format_array->rank; d++) count *= (size_t)format_array->dimensions[d].extent;
  for (size_t i = 0; i < count; i++) {
    const char *at = format_array->at;
    for (size_t d = 0, rest = i; d < format_array->rank; rest /= (size_t)format_array->dimensions[d++].extent)
      at += (ptrdiff_t)(rest % (size_t)format_array->dimensions[d].extent) * format_array->dimensions[d].stride;
    fx_append(copy, at, format_array->size);
  }
  give_text(s, KEY_FORMAT, text_in(copy));
}

static void keep_internal_array(Statement *s, const Descriptor *array) {
  pending_of(s)->internal_array = array;
  s->internal = one_item(CHARACTER, 1, array->size, array->at);
  s->is_opaque |= array->type != 40;
  for (int d = 0; d < array->rank; d++) {
    if (d == 0) s->internal.stride = array->dimensions[d].stride;
    s->is_opaque |= array->dimensions[d].stride != s->internal.stride * (ptrdiff_t)s->internal.count;
    s->internal.count *= (size_t)array->dimensions[d].extent;
  }
}

#define BEGIN_ONE_WAY(name, writes, how, number, is_external, parameters, arguments, details)                          \
  Cookie WRAPPER(name) parameters {                                                                                    \
    Statement *s = claim(number, is_external, TRANSFER_ACT);                                                           \
    if (!s) return REAL_ENTRY(name) arguments;                                                                         \
    s->is_write = writes, s->style = how, s->is_opaque = IN_MODE(s, OPAQUE);                                           \
    details;                                                                                                           \
    return s;                                                                                                          \
  }
#define BEGIN(stem, ...) BEGIN_ONE_WAY(Begin##stem##Output, true, __VA_ARGS__) BEGIN_ONE_WAY(Begin##stem##Input, false, __VA_ARGS__)
#define GIVEN_FORMAT format, format_length, format_array
#define REST scratch, bytes, source, line
#define KEEP_TEXT (s->internal = one_item(CHARACTER, 1, size, at ? at : ""))

BEGIN(InternalArrayList, LIST, -1, false, (const Descriptor *array, SCRATCH, SOURCE), (array, REST), keep_internal_array(s, array))
BEGIN(InternalArrayFormatted, FORMATTED, -1, false, (const Descriptor *array, FORMAT, SCRATCH, SOURCE), (array, GIVEN_FORMAT, REST),
      (keep_internal_array(s, array), keep_format(s, GIVEN_FORMAT)))
BEGIN(InternalList, LIST, -1, false, (char *at, size_t size, SCRATCH, SOURCE), (at, size, REST), KEEP_TEXT)
BEGIN(InternalFormatted, FORMATTED, -1, false, (char *at, size_t size, FORMAT, SCRATCH, SOURCE), (at, size, GIVEN_FORMAT, REST),
      (KEEP_TEXT, keep_format(s, GIVEN_FORMAT)))
BEGIN(ExternalList, LIST, unit, true, (int unit, SOURCE), (unit, source, line), )
BEGIN(ExternalFormatted, FORMATTED, unit, true, (FORMAT, int unit, SOURCE), (GIVEN_FORMAT, unit, source, line), keep_format(s, GIVEN_FORMAT))
BEGIN(Unformatted, UNFORMATTED, unit, true, (int unit, SOURCE), (unit, source, line), )

#define ON_UNIT(name, act, which, claims)                                                                              \
  Cookie WRAPPER(name)(int unit, SOURCE) {                                                                             \
    Statement *s = claims ? claim(unit, true, act) : NULL;                                                             \
    if (s) pending_of(s)->movement = which;                                                                            \
    return s ? s : REAL_ENTRY(name)(unit, source, line);                                                               \
  }
ON_UNIT(BeginOpenUnit, OPEN_ACT, 0, !fx_leaves_to_back_end(unit))
ON_UNIT(BeginClose, CLOSE_ACT, 0, !fx_leaves_to_back_end(unit))
ON_UNIT(BeginInquireUnit, INQUIRY_ACT, 0, true)
ON_UNIT(BeginWaitAll, WAIT_ACT, 0, true)
ON_UNIT(BeginRewind, MOVE_ACT, REWIND, true)
ON_UNIT(BeginBackspace, MOVE_ACT, BACKSPACE, true)
ON_UNIT(BeginEndfile, MOVE_ACT, ENDFILE, true)
ON_UNIT(BeginFlush, MOVE_ACT, FLUSH, true)

Cookie WRAPPER(BeginWait)(int unit, int id, SOURCE) {
  Statement *s = claim(unit, true, WAIT_ACT);
  return s ? s : REAL_ENTRY(BeginWait)(unit, id, source, line);
}

Cookie WRAPPER(BeginOpenNewUnit)(SOURCE) {
  Statement *s = claim(0, false, OPEN_ACT);
  if (s) give_number(s, KEY_NEWUNIT, 0);
  return s ? s : REAL_ENTRY(BeginOpenNewUnit)(source, line);
}

static void keep_text(Statement *s, Key key, const char *at, size_t length) {
  if (!HAS(s, key)) fornax_io_text((int)key, at, length);
}

Cookie WRAPPER(BeginInquireFile)(const char *name, size_t length, SOURCE) {
  Statement *s = claim(0, false, INQUIRY_ACT);
  if (s) keep_text(s, KEY_FILE, name, length);
  return s ? s : REAL_ENTRY(BeginInquireFile)(name, length, source, line);
}

Cookie WRAPPER(BeginInquireIoLength)(SOURCE) {
  Statement *s = claim(0, false, LENGTH_ACT);
  if (!s) return REAL_ENTRY(BeginInquireIoLength)(source, line);
  s->route = BACK_END, s->is_write = pending_of(s)->has_begun = true;
  pending_of(s)->real = REAL_ENTRY(BeginInquireIoLength)(source, line);
  return s;
}

#define OWN_OR(name, ...)                                                                                              \
  Statement *s = own(cookie);                                                                                          \
  if (!s) return REAL_ENTRY(name)(cookie, ##__VA_ARGS__)

void WRAPPER(EnableHandlers)(Cookie cookie, bool status, bool error, bool end, bool record_end, bool message) {
  OWN_OR(EnableHandlers, status, error, end, record_end, message);
  pending_of(s)->handlers = (Handlers){status, error, end, record_end};
}

#define TEXT_SETTER(name, key)                                                                                         \
  bool WRAPPER(Set##name)(Cookie cookie, const char *at, size_t length) {                                              \
    OWN_OR(Set##name, at, length);                                                                                     \
    return keep_text(s, KEY_##key, at, length), true;                                                                  \
  }
TEXT_SETTERS(TEXT_SETTER)

#define NUMBER_SETTER(name, key, type)                                                                                 \
  bool WRAPPER(name)(Cookie cookie, type value) {                                                                      \
    OWN_OR(name, value);                                                                                               \
    if (!HAS(s, key)) give_number(s, key, (int64_t)value);                                                             \
    return true;                                                                                                       \
  }
NUMBER_SETTER(SetPos, KEY_POS, int64_t) NUMBER_SETTER(SetRec, KEY_REC, int64_t) NUMBER_SETTER(SetRecl, KEY_RECL, size_t)

static bool begin(Statement *s) {
  Pending *pending = pending_of(s);
  if (pending->has_begun) return !s->error;
  pending->has_begun = true;
  if (pending->act == TRANSFER_ACT) fx_begin_transfer(s);
  else if (pending->act == OPEN_ACT) fx_open(s);
  else if (pending->act == CLOSE_ACT) fx_close(s);
  else if (pending->act == MOVE_ACT) fx_move(s, pending->movement);
  else if (pending->act == INQUIRY_ACT) fx_begin_inquiry(s), fx_end_inquiry(s);
  return !s->error;
}

static void end(Statement *s) {
  Pending *pending = pending_of(s);
  begin(s);
  if (pending->act == TRANSFER_ACT && !pending->has_ended) fx_end_transfer(s);
  pending->has_ended = true;
}

static bool take(Statement *s, Items item) {
  if (begin(s)) fx_transfer(s, item);
  return !s->error;
}

/* Only flang can take these apart. */
static bool is_with_back_end(Statement *s) {
  s->is_opaque = true;
  return begin(s) && fx_hand_over(s);
}

static bool after_back_end(Statement *s, bool has_worked) {
  if (!has_worked) fx_backend_end(s);
  return has_worked;
}

#define BOTH(X) X(Output) X(Input)
#define WHOLE_TAKERS(way)                                                                                              \
  bool WRAPPER(way##Descriptor)(Cookie cookie, const Descriptor *array) {                                              \
    OWN_OR(way##Descriptor, array);                                                                                    \
    Items first;                                                                                                       \
    Dimension dimensions[GREATEST_RANK];                                                                               \
    if (!fx_items_of(array, &first)) return is_with_back_end(s) && after_back_end(s, REAL_ENTRY(way##Descriptor)(pending_of(s)->real, array)); \
    for (int d = 0; d < array->rank; d++) dimensions[d] = (Dimension){array->dimensions[d].extent, array->dimensions[d].stride}; \
    if (begin(s)) fx_transfer_array(s, first, array->rank, dimensions);                                                \
    return !s->error;                                                                                                  \
  }                                                                                                                    \
  bool WRAPPER(way##DerivedType)(Cookie cookie, const Descriptor *array, const void *table) {                          \
    OWN_OR(way##DerivedType, array, table);                                                                            \
    return is_with_back_end(s) && after_back_end(s, REAL_ENTRY(way##DerivedType)(pending_of(s)->real, array, table));  \
  }                                                                                                                    \
  bool WRAPPER(way##Namelist)(Cookie cookie, const void *group) {                                                      \
    OWN_OR(way##Namelist, group);                                                                                      \
    s->style = NAMELIST;                                                                                               \
    return is_with_back_end(s) && after_back_end(s, REAL_ENTRY(way##Namelist)(pending_of(s)->real, group));            \
  }
BOTH(WHOLE_TAKERS)

#define LIST_OF(...) __VA_ARGS__
#define TAKER(name, parameters, arguments, item)                                                                       \
  DECLARE(bool, name, (Cookie cookie, LIST_OF parameters))                                                             \
  bool WRAPPER(name)(Cookie cookie, LIST_OF parameters) {                                                              \
    OWN_OR(name, LIST_OF arguments);                                                                                   \
    return take(s, item);                                                                                              \
  }
#define VALUE_TAKER(name, c_type, type) TAKER(name, (c_type value), (value), one_item(type, sizeof value, sizeof value, &value))
VALUE_TAKER(OutputInteger8, int8_t, INTEGER) VALUE_TAKER(OutputInteger16, int16_t, INTEGER) VALUE_TAKER(OutputInteger32, int32_t, INTEGER)
VALUE_TAKER(OutputInteger64, int64_t, INTEGER) VALUE_TAKER(OutputInteger128, Integer, INTEGER) VALUE_TAKER(OutputReal32, float, REAL)
VALUE_TAKER(OutputReal64, double, REAL)
TAKER(OutputLogical, (bool value), (value), one_item(LOGICAL, 4, 4, &(int32_t){value}))
TAKER(OutputComplex32, (float x, float y), (x, y), one_item(COMPLEX, 4, 8, ((float[]){x, y})))
TAKER(OutputComplex64, (double x, double y), (x, y), one_item(COMPLEX, 8, 16, ((double[]){x, y})))
TAKER(OutputAscii, (char *at, size_t length), (at, length), one_item(CHARACTER, 1, length, at ? at : ""))
TAKER(OutputCharacter, (char *at, size_t length, int kind), (at, length, kind), one_item(CHARACTER, kind, length * (size_t)kind, at))
TAKER(InputAscii, (char *at, size_t length), (at, length), one_item(CHARACTER, 1, length, at ? at : ""))
TAKER(InputCharacter, (char *at, size_t length, int kind), (at, length, kind), one_item(CHARACTER, kind, length * (size_t)kind, at))
TAKER(InputInteger, (void *at, int kind), (at, kind), one_item(INTEGER, kind, (size_t)kind, at))
TAKER(InputReal32, (void *at), (at), one_item(REAL, 4, 4, at))
TAKER(InputReal64, (void *at), (at), one_item(REAL, 8, 8, at))
TAKER(InputComplex32, (void *at), (at), one_item(COMPLEX, 4, 8, at))
TAKER(InputComplex64, (void *at), (at), one_item(COMPLEX, 8, 16, at))
TAKER(InputLogical, (void *at), (at), one_item(LOGICAL, 1, 1, at))

bool WRAPPER(GetNewUnit)(Cookie cookie, int *unit, int kind) {
  OWN_OR(GetNewUnit, unit, kind);
  if (begin(s)) fx_set_integer(unit, (size_t)kind, s->number);
  return !s->error;
}

size_t WRAPPER(GetSize)(Cookie cookie) {
  OWN_OR(GetSize);
  return end(s), (size_t)s->size;
}

size_t WRAPPER(GetIoLength)(Cookie cookie) {
  OWN_OR(GetIoLength);
  return (size_t)fx_length_in_words(s, (int64_t)REAL_ENTRY(GetIoLength)(pending_of(s)->real));
}

int WRAPPER(GetAsynchronousId)(Cookie cookie) {
  OWN_OR(GetAsynchronousId);
  return 0;
}

void WRAPPER(GetIoMsg)(Cookie cookie, char *message, size_t length) {
  OWN_OR(GetIoMsg, message, length);
  end(s);
  fx_describe_error(s, message, length);
}

static Key key_of(uint64_t hash) {
  Key key = 0;
  while (key < KEY_COUNT - 1 && fx_hash_of(key) != hash) key++;
  return key;
}

bool WRAPPER(InquireCharacter)(Cookie cookie, uint64_t hash, char *answer, size_t length) {
  OWN_OR(InquireCharacter, hash, answer, length);
  if (begin(s)) fx_answer_text(s, key_of(hash), answer, length);
  return !s->error;
}

bool WRAPPER(InquireLogical)(Cookie cookie, uint64_t hash, bool *answer) {
  OWN_OR(InquireLogical, hash, answer);
  if (begin(s)) *answer = fx_answer_number(s, key_of(hash));
  return !s->error;
}

bool WRAPPER(InquirePendingId)(Cookie cookie, int id, bool *answer) {
  OWN_OR(InquirePendingId, id, answer);
  return *answer = false, true;
}

bool WRAPPER(InquireInteger64)(Cookie cookie, uint64_t hash, int64_t *answer, int kind) {
  OWN_OR(InquireInteger64, hash, answer, kind);
  if (begin(s)) fx_set_integer(answer, (size_t)kind, fx_answer_number(s, key_of(hash)));
  return !s->error;
}

int WRAPPER(EndIoStatement)(Cookie cookie) {
  OWN_OR(EndIoStatement);
  Handlers handlers = pending_of(s)->handlers;
  end(s);
  if (pending_of(s)->act == LENGTH_ACT) REAL_ENTRY(EndIoStatement)(pending_of(s)->real);
  int status = fx_conclude(s, handlers);
  // With no END=, the end of a file goes to ERR=, which takes only positive numbers.
  return status == -1 && !handlers.has_end && !handlers.has_status ? ERROR_ENDDURREA : status;
}
