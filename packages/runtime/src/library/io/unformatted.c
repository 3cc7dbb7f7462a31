/* Unformatted items, with the vendors' .TRUE. and with foreign numbers. */
#include "io.h"

enum { CHUNK_BYTES = 16384 };

static void move_items(Statement *s, Items items) {
  if (s->route == BACK_END) return fx_backend_items(s, items);
  Input *input = s->input;
  for (size_t i = 0; i < items.count; i++) {
    char *at = items.at + (ptrdiff_t)i * items.stride;
    if (s->is_write) fx_append(&s->line, at, items.size);
    else if (items.size > input->bytes.length - input->column) return (void)check(s, ERROR_INPSTAREQ);
    else if (items.size > 0) memcpy(at, input->bytes.at + input->column, items.size), input->column += items.size;
  }
}

static void convert_part(Statement *s, Type type, char *at, size_t size) {
  Conversion conversion = s->file->conversion;
  if (type != REAL || !fx_has_foreign_reals(conversion)) {
    if (!s->is_write && fx_is_big_endian(conversion)) fx_reverse(at, size);
    if (type == LOGICAL && fx_integer_at(at, size) == (s->is_write ? 1 : -1)) fx_set_integer(at, size, s->is_write ? -1 : 1);
    if (s->is_write && fx_is_big_endian(conversion)) fx_reverse(at, size);
  } else if (!(s->is_write ? fx_to_foreign : fx_from_foreign)(conversion, at, size)) s->warning = ERROR_FLOCONFAI;
}

static bool needs_converting(const Statement *s, Type type) {
  if (!s->file || type == CHARACTER) return false;
  if (type == LOGICAL || (type != INTEGER && fx_has_foreign_reals(s->file->conversion))) return true;
  return s->route == RECORDED && fx_is_big_endian(s->file->conversion);
}

void fx_unformatted(Statement *s, Items items) {
  if (items.type == LOGICAL && (IN_MODE(s, RAW_LOGICALS) || IN_MODE(s, TRUE_IS_ONE) || IN_MODE(s, NATIVE))) items.type = INTEGER;
  if (!needs_converting(s, items.type)) return move_items(s, items);
  char chunk[CHUNK_BYTES];
  size_t part = items.type == COMPLEX ? items.size / 2 : items.size;
  for (size_t done = 0, count; done < items.count && !s->error; done += count) {
    count = LEAST(items.count - done, sizeof chunk / items.size);
    char *first = items.at + (ptrdiff_t)done * items.stride;
    // As characters, the back end leaves the bytes in their order.
    Items bytes = one_item(CHARACTER, 1, count * items.size, chunk);
    if (s->is_write)
      for (size_t i = 0; i < count; i++) memcpy(chunk + i * items.size, first + (ptrdiff_t)i * items.stride, items.size);
    else if (move_items(s, bytes), s->error) return;
    for (size_t at = 0; at < bytes.size; at += part) convert_part(s, items.type == COMPLEX ? REAL : items.type, chunk + at, part);
    if (s->is_write) move_items(s, bytes);
    else
      for (size_t i = 0; i < count; i++) memcpy(first + (ptrdiff_t)i * items.stride, chunk + i * items.size, items.size);
  }
}
