/* OPEN, CLOSE, INQUIRE and the statements that move within a file: as they arrive, and as libgfortran is asked for them. */
#include "abi.h"

#define OPEN(key, member, bit) FIELD(OpenBlock, key, member, bit)
static const Field open_fields[] = {
  OPEN(RECL, recl, 7), OPEN(FILE, file, 8), OPEN(STATUS, status, 9), OPEN(ACCESS, access, 10), OPEN(FORM, form, 11),
  OPEN(BLANK, blank, 12), OPEN(POSITION, position, 13), OPEN(ACTION, action, 14), OPEN(DELIM, delim, 15), OPEN(PAD, pad, 16),
  OPEN(CONVERT, convert, 17), OPEN(DECIMAL, decimal, 18), OPEN(ENCODING, encoding, 19), OPEN(ROUND, round, 20),
  OPEN(SIGN, sign, 21), OPEN(ASYNCHRONOUS, asynchronous, 22), OPEN(NEWUNIT, newunit, 23),
};

#define ASK(key, member, bit) FIELD(InquiryBlock, key, member, bit)
static const Field inquiry_fields[] = {
  ASK(FILE, file, 14), ASK(EXIST, exist, 7), ASK(OPENED, opened, 8), ASK(NUMBER, number, 9), ASK(NAMED, named, 10),
  ASK(NEXTREC, nextrec, 11), ASK(RECL, recl, 12), ASK(POS, pos, 13), ASK(ACCESS, access, 15), ASK(FORM, form, 16),
  ASK(BLANK, blank, 17), ASK(POSITION, position, 18), ASK(ACTION, action, 19), ASK(DELIM, delim, 20), ASK(PAD, pad, 21),
  ASK(NAME, name, 22), ASK(SEQUENTIAL, sequential, 23), ASK(DIRECT, direct, 24), ASK(FORMATTED, formatted, 25),
  ASK(UNFORMATTED, unformatted, 26), ASK(READ, read, 27), ASK(WRITE, write, 28), ASK(READWRITE, readwrite, 29),
  ASK(ASYNCHRONOUS, asynchronous, 32), ASK(DECIMAL, decimal, 33), ASK(ENCODING, encoding, 34), ASK(ROUND, round, 35),
  ASK(SIGN, sign, 36), ASK(PENDING, pending, 37), ASK(SIZE, size, 38), ASK(STREAM, stream, 40),
};

const int fx_first_new_unit = -10;

int fx_backend_open(Statement *specifiers, int *channel, bool is_new_unit) {
  OpenBlock block = {.common.unit = is_new_unit ? 0 : *channel};
  Catch caught;
  if (is_new_unit) give_text(specifiers, KEY_NEWUNIT, (Text){(char *)channel, sizeof *channel});
  for (size_t i = 0; i < COUNT(open_fields); i++)
    if (HAS(specifiers, open_fields[i].key)) fx_write_field(&block, &open_fields[i], specifiers->specifiers[open_fields[i].key]);
  fx_catch(&block.common, &caught);
  REAL_ENTRY(st_open)(&block);
  return fx_caught(&block.common, &caught, ERROR_OPEFAI);
}

int fx_backend_close(int channel) {
  CloseBlock block = {.common.unit = channel};
  Catch caught;
  fx_catch(&block.common, &caught);
  REAL_ENTRY(st_close)(&block);
  return fx_caught(&block.common, &caught, ERROR_CLOERR);
}

static void move_really(Common *common, Movement movement) {
  (void (*[])(Common *)){REAL_ENTRY(st_rewind), REAL_ENTRY(st_backspace), REAL_ENTRY(st_endfile), REAL_ENTRY(st_flush)}[movement](common);
}

int fx_backend_move(int channel, Movement movement) {
  Common common = {.unit = channel};
  Catch caught;
  fx_catch(&common, &caught);
  move_really(&common, movement);
  return fx_caught(&common, &caught, (int[]){ERROR_REWERR, ERROR_BACERR, ERROR_ENDFILERR, ERROR_ERRDURWRI}[movement]);
}

static const Field *inquiry_field(Key key) {
  const Field *field = inquiry_fields;
  while (field->key != key) field++;
  return field;
}

void fx_backend_text(int channel, const char *name, Key key, char *answer, size_t length) {
  InquiryBlock block = {.common.unit = channel};
  Catch caught;
  if (name) fx_write_field(&block, inquiry_field(KEY_FILE), (Specifier){(char *)name, strlen(name), 0});
  fx_write_field(&block, inquiry_field(key), (Specifier){answer, length, 0});
  fx_catch(&block.common, &caught);
  REAL_ENTRY(st_inquire)(&block);
}

void fx_learn_byte_order(Connection *file) {
  char order[16] = "";
  InquiryBlock block = {.common.unit = file->channel};
  fx_write_field(&block, &(Field)ASK(CONVERT, convert, 30), (Specifier){order, sizeof order, 0});
  REAL_ENTRY(st_inquire)(&block);
  file->keeps_order = *order == (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? 'B' : 'L');
  file->knows_order = true;
}

int64_t fx_backend_number(int channel, const char *name, Key key) {
  int64_t answer = 0;
  fx_backend_text(channel, name, key, (char *)&answer, 0);
  return (int64_t)fx_integer_at(&answer, inquiry_field(key)->shape == PLACE_OF_4 ? 4 : 8);
}

void WRAPPER(st_open)(OpenBlock *block) {
  bool is_new_unit = block->common.flags & HAS_NEW_UNIT;
  if (is_new_unit ? !fx_announced() : fx_leaves_to_back_end(block->common.unit)) return REAL_ENTRY(st_open)(block);
  Statement *s = fx_claim(block->common.unit, true);
  fx_read_fields(s, block, block->common.flags, open_fields, COUNT(open_fields));
  fx_open(s);
  if (is_new_unit && !s->error) *block->newunit = s->number;
  fx_deliver(s, &block->common);
}

void WRAPPER(st_close)(CloseBlock *block) {
  if (fx_leaves_to_back_end(block->common.unit)) return REAL_ENTRY(st_close)(block);
  Statement *s = fx_claim(block->common.unit, true);
  if (block->common.flags & HAS_CLOSE_STATUS) give_text(s, KEY_STATUS, (Text){block->status.at, block->status.length});
  fx_close(s);
  fx_deliver(s, &block->common);
}

void WRAPPER(st_inquire)(InquiryBlock *block) {
  uint64_t flags = block->common.flags;
  Statement *s = fx_claim(block->common.unit, !(flags >> inquiry_field(KEY_FILE)->bit & 1));
  if (!s) return REAL_ENTRY(st_inquire)(block);
  if (flags & HAS_MORE_FLAGS) flags |= (uint64_t)block->more_flags << 32;
  fx_read_fields(s, block, flags, inquiry_fields, COUNT(inquiry_fields));
  fx_begin_inquiry(s);
  fx_end_inquiry(s);
  fx_deliver(s, &block->common);
}

static void move(Common *common, Movement movement) {
  Statement *s = fx_claim(common->unit, true);
  if (!s) return move_really(common, movement);
  fx_move(s, movement);
  fx_deliver(s, common);
}

void WRAPPER(st_rewind)(Common *common) { move(common, REWIND); }
void WRAPPER(st_backspace)(Common *common) { move(common, BACKSPACE); }
void WRAPPER(st_endfile)(Common *common) { move(common, ENDFILE); }
void WRAPPER(st_flush)(Common *common) { move(common, FLUSH); }

/* A dialect's transfers are all done at once. */
void WRAPPER(st_wait_async)(Common *common) {
  Statement *s = fx_claim(common->unit, true);
  s ? fx_deliver(s, common) : REAL_ENTRY(st_wait_async)(common);
}

void WRAPPER(flush_i4)(int32_t *number) {
  Unit *unit = number ? fx_find_unit(*number) : NULL;
  REAL_ENTRY(flush_i4)(unit && unit->file.is_open ? &unit->file.channel : number);
}

void WRAPPER(flush_i8)(int64_t *number) { WRAPPER(flush_i4)(number ? &(int32_t){(int32_t)*number} : NULL); }
