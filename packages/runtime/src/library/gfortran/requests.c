/* The transfers that the library asks of libgfortran: items, whole records and single fields. */
#include "abi.h"

enum { READ_STEP = 256 };

void fx_send_items(TransferBlock *block, Items items) {
  size_t length = items.size / (size_t)items.kind;
  if (items.count > 1 && items.size > 0 && items.stride % (ptrdiff_t)items.size == 0) {
    BasicType type = (BasicType[]){BT_INTEGER, BT_LOGICAL, BT_REAL, BT_COMPLEX, BT_CHARACTER}[items.type];
    Descriptor array;
    array.at = items.at;
    array.offset = 0;
    array.element = (ElementType){items.size, 0, 1, (signed char)type, 0};
    array.span = (ptrdiff_t)items.size;
    array.dimensions[0].stride = items.stride / (ptrdiff_t)items.size;
    array.dimensions[0].lower = 1;
    array.dimensions[0].upper = (ptrdiff_t)items.count;
    return REAL_ENTRY(transfer_array)(block, &array, items.kind, items.type == CHARACTER ? length : 0);
  }
  for (size_t i = 0; i < items.count; i++) {
    char *at = items.at + (ptrdiff_t)i * items.stride;
    if (items.type == INTEGER) REAL_ENTRY(transfer_integer)(block, at, items.kind);
    else if (items.type == LOGICAL) REAL_ENTRY(transfer_logical)(block, at, items.kind);
    else if (items.type == CHARACTER && items.kind == 1) REAL_ENTRY(transfer_character)(block, at, length);
    else if (items.type == CHARACTER) REAL_ENTRY(transfer_character_wide)(block, at, length, items.kind);
#ifdef __SIZEOF_FLOAT128__
    else if (items.kind == 16) (items.type == REAL ? REAL_ENTRY(transfer_real128_write) : REAL_ENTRY(transfer_complex128_write))(block, at, 16);
#endif
    else (items.type == REAL ? REAL_ENTRY(transfer_real) : REAL_ENTRY(transfer_complex))(block, at, items.kind);
  }
}

static TransferBlock *prepare(WholeTransfer *whole, int unit, const char *format, int64_t record, int64_t position) {
  TransferBlock *block = &whole->block;
  block->common = (Common){.unit = unit, .flags = (format ? HAS_FORMAT : 0) | (record > 0 ? HAS_REC : 0) | (position > 0 ? HAS_POS : 0)};
  block->format = (AddressFirst){(char *)format, format ? strlen(format) : 0};
  block->advance = (LengthFirst){2, "no"};
  block->rec = record;
  block->pos = position;
  block->internal_array = NULL;
  return block;
}

static int run(TransferBlock *block, Items item, bool is_write) {
  Catch caught;
  fx_catch(&block->common, &caught);
  (is_write ? REAL_ENTRY(st_write) : REAL_ENTRY(st_read))(block);
  fx_send_items(block, item);
  (is_write ? REAL_ENTRY(st_write_done) : REAL_ENTRY(st_read_done))(block);
  return fx_caught(&block->common, &caught, is_write ? ERROR_ERRDURWRI : ERROR_ERRDURREA);
}

int fx_backend_write(int channel, Text text, bool advances, int64_t record, int64_t position) {
  WholeTransfer whole;
  TransferBlock *block = prepare(&whole, channel, "(A)", record, position);
  if (!advances) block->common.flags |= HAS_ADVANCE;
  return run(block, one_item(CHARACTER, 1, text.length, text.at), true);
}

/* With no `text` it passes over an unformatted record. */
int fx_backend_read(int channel, Buffer *text, int64_t record, int64_t length, int64_t position) {
  WholeTransfer whole;
  if (!text) return run(prepare(&whole, channel, NULL, 0, 0), (Items){.kind = 1}, false);
  text->length = 0;
  if (record > 0) return run(prepare(&whole, channel, "(A)", record, 0), one_item(CHARACTER, 1, (size_t)length, fx_extend(text, (size_t)length)), false);
  for (size_t step = READ_STEP;; step *= 2, position = 0) {
    TransferBlock *block = prepare(&whole, channel, "(A)", 0, position);
    int64_t count = 0;
    block->common.flags |= HAS_ADVANCE | HAS_SIZE | HAS_PAD;
    block->size = &count;
    block->pad = (AddressFirst){"yes", 3};
    int error = run(block, one_item(CHARACTER, 1, step, fx_extend(text, step)), false);
    if (!error) continue;
    text->length -= step - (error == ERROR_ENDRECDUR ? (size_t)count : 0);
    // A last line with no end, that filled the buffer exactly.
    if (error == ERROR_ENDDURREA && text->length > 0) fx_backend_move(channel, BACKSPACE);
    return error == ERROR_ENDRECDUR || (error == ERROR_ENDDURREA && text->length > 0) ? 0 : error;
  }
}

int fx_backend_field(const char *format, char *field, size_t width, Items item, bool is_write) {
  WholeTransfer whole;
  TransferBlock *block = prepare(&whole, INTERNAL_UNIT, format, 0, 0);
  block->common.flags |= IS_INTERNAL;
  block->internal = (AddressFirst){field, width};
  return run(block, item, is_write);
}
