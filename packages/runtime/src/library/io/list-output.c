/* List-directed output in the vendors' fields: I12, L2, 1PG15.7E2 and so on, wrapped at column 80. */
#include "io.h"

enum { USUAL_MARGIN = 80 };

typedef struct {
  int width, digits, exponent_digits;
} RealField;

/* `digits` has no point. The value is 0.digits times ten to the `exponent`. */
typedef struct {
  char digits[48];
  int exponent;
  bool is_negative;
  const char *special;
} Decimal;

static size_t usual_margin(void) {
  static size_t margin;
  size_t known = __atomic_load_n(&margin, __ATOMIC_RELAXED);
  if (known) return known;
  const char *length = fx_variable("FORT_FMT_RECL");
  known = fx_variable_is_true("FORT_FMT_NO_WRAP_MARGIN") ? SIZE_MAX : length && atol(length) > 0 ? (size_t)atol(length) : USUAL_MARGIN;
  __atomic_store_n(&margin, known, __ATOMIC_RELAXED);
  return known;
}

void fx_begin_list_output(Statement *s) {
  if (!s->file) s->margin = s->internal.count > 1 ? s->internal.size : SIZE_MAX;
  else if (s->file->record_length > 0) s->margin = (size_t)s->file->record_length;
  else s->margin = IN_MODE(s, NO_WRAP) ? SIZE_MAX : usual_margin();
  s->margin = GREATEST(s->margin, 2);
}

/* Exact, and several times quicker than snprintf, for the numbers whose scaling fits in 128 bits. */
static bool find_digits_quickly(double value, int count, Decimal *decimal) {
#ifdef __SIZEOF_INT128__
  uint64_t bits, least = 1;
  memcpy(&bits, &value, sizeof bits);
  int binary = (int)(bits >> 52 & 0x7ff) - 1023;
  for (int i = 1; i < count; i++) least *= 10;
  // 1233 / 4096 is just under the logarithm of 2. A guess that is too small gives a digit too many.
  for (int exponent = (binary * 1233 >> 12) + 1;; exponent++) {
    int scale = count - exponent, shift = 52 - binary - scale;
    if (scale < 0 || scale > 27 || shift < 1 || shift > 120) return false;
    uint64_t fives = 1;
    for (int i = 0; i < scale; i++) fives *= 5;
    Integer scaled = (Integer)((bits & ((1ull << 52) - 1)) | 1ull << 52) * fives, half = (Integer)1 << (shift - 1);
    if (scaled >> shift < least) return false;
    uint64_t digits = (uint64_t)((scaled + half - 1 + (scaled >> shift & 1)) >> shift);
    if (digits > 10 * least) continue;
    if (digits == 10 * least) digits = least, exponent++;
    *decimal = (Decimal){.exponent = exponent, .is_negative = value < 0};
    for (; count > 0; digits /= 10) decimal->digits[--count] = (char)('0' + digits % 10);
    return true;
  }
#else
  return (void)value, (void)count, (void)decimal, false;
#endif
}

static Decimal decimal_of(const Statement *s, Items item, int count) {
  char text[80] = "", format[40];
  float single;
  double value = 0;
  Decimal decimal;
  if (item.size == 4) memcpy(&single, item.at, 4), value = single;
  else if (item.size == 8) memcpy(&value, item.at, 8);
  if (!s->edit.rounding && find_digits_quickly(value, count, &decimal)) return decimal;
  if ((item.size == 4 || item.size == 8) && !s->edit.rounding) snprintf(text, sizeof text, "%.*E", count - 1, value);
  else {
    snprintf(format, sizeof format, "(R%c,ES60.%dE4)", s->edit.rounding ? s->edit.rounding : 'N', count - 1);
    fx_backend_field(format, text, 60, item, true);
  }
  const char *at = text + strspn(text, " +");
  decimal = (Decimal){.is_negative = *at == '-'};
  at += decimal.is_negative;
  if (!isdigit((unsigned char)*at)) decimal.special = *at == 'N' ? "NaN" : decimal.is_negative ? "-Infinity" : "Infinity";
  for (int length = 0; *at && *at != 'E'; at++)
    if (isdigit((unsigned char)*at)) decimal.digits[length++] = *at;
  if (*at) decimal.exponent = atoi(at + 1) + 1;
  return decimal;
}

static RealField field_for(const Statement *s, Items item) {
  if (item.size <= 4) return IN_MODE(s, IO_FORMAT) ? (RealField){16, 6, 2} : (RealField){15, 7, 2};
  if (item.size == 8) return (RealField){IN_MODE(s, IO_FORMAT) ? 25 : 24, 15, 3};
  return item.kind == 10 ? (RealField){29, 19, 4} : (RealField){43, 33, 4};
}

static void add_padded(Buffer *to, const char *text, size_t length, size_t width) {
  fx_append_blanks(to, width > length ? width - length : 1);
  fx_append(to, text, length);
}

/* Gives the number of blanks that follow it in its field. */
static int spell_real(const Statement *s, Items item, RealField field, char *to) {
  Decimal decimal = decimal_of(s, item, field.digits);
  if (decimal.special) return strcpy(to, decimal.special), 0;
  bool is_zero = decimal.digits[0] == '0';
  char point = s->edit.has_decimal_comma ? ',' : '.';
  if (decimal.is_negative && (!is_zero || IN_MODE(s, MINUS_ZERO))) *to++ = '-';
  else if (s->edit.shows_plus) *to++ = '+';
  if (is_zero ? IN_MODE(s, PLAIN_ZERO) : decimal.exponent >= 0 && decimal.exponent <= field.digits) {
    if (decimal.exponent == 0) *to++ = '0';
    to = mempcpy(to, decimal.digits, (size_t)decimal.exponent);
    *to++ = point;
    strcpy(to, decimal.digits + decimal.exponent);
    return field.exponent_digits + 2;
  }
  decimal = decimal_of(s, item, field.digits + 1);
  sprintf(to, "%c%c%sE%+0*d", decimal.digits[0], point, decimal.digits + 1, field.exponent_digits + 1, decimal.exponent - 1);
  return 0;
}

static void add_integer(Statement *s, Items item) {
  char digits[48], *at = digits + sizeof digits;
  Integer value = fx_integer_at(item.at, item.size), rest = value;
  for (; rest != (int64_t)rest; rest /= 10) *--at = (char)('0' + abs((int)(rest % 10)));
  int64_t small = (int64_t)rest;
  do *--at = (char)('0' + abs((int)(small % 10)));
  while ((small /= 10) != 0);
  if (value < 0 || s->edit.shows_plus) *--at = value < 0 ? '-' : '+';
  size_t width = item.size > 8 ? 41 : item.size == 8 ? 22 : item.size == 4 || IN_MODE(s, IO_FORMAT) ? 12 : item.size == 2 ? 7 : 5;
  add_padded(&s->value, at, (size_t)(digits + sizeof digits - at), width);
}

static void add_complex(Statement *s, Items item) {
  char text[140], *at = text;
  Items part = one_item(REAL, item.kind, item.size / 2, item.at);
  for (int i = 0; i < 2; i++, part.at += part.size, at += strlen(at)) {
    *at++ = i == 0 ? '(' : s->edit.has_decimal_comma ? ';' : ',';
    spell_real(s, part, field_for(s, part), at);
  }
  *at++ = ')';
  add_padded(&s->value, text, (size_t)(at - text), IN_MODE(s, ALIGNED_COMPLEX) ? 2 * (size_t)field_for(s, part).width + 2 : 0);
}

static void add_delimited(Statement *s, Items item) {
  char quote = s->edit.delimiter;
  fx_append(&s->value, (char[]){' ', quote}, 2);
  for (size_t at = 0; at < item.size; at += (size_t)item.kind) {
    char letter = (char)fx_integer_at(item.at + at, (size_t)item.kind);
    fx_append(&s->value, (char[]){letter, letter}, letter == quote ? 2 : 1);
  }
  fx_append(&s->value, &quote, 1);
}

void fx_spell(Statement *s, Items item) {
  s->value.length = 0;
  if (item.type == INTEGER) add_integer(s, item);
  else if (item.type == COMPLEX) add_complex(s, item);
  else if (item.type == CHARACTER) add_delimited(s, item);
  else if (item.type == LOGICAL) {
    Integer value = fx_integer_at(item.at, item.size);
    fx_append(&s->value, (IN_MODE(s, TRUE_IS_ONE) ? value != 0 : value & 1) ? " T" : " F", 2);
  } else {
    char text[64];
    RealField field = field_for(s, item);
    size_t after = (size_t)spell_real(s, item, field, text);
    add_padded(&s->value, text, strlen(text), (size_t)field.width - after);
    fx_append_blanks(&s->value, after);
  }
  if (!IN_MODE(s, NARROW_LIST) || item.type == CHARACTER) return;
  Text text = fx_trimmed(text_in(&s->value));
  while (text.at[1] == ' ') text.at++, text.length--;
  memmove(s->value.at, text.at, s->value.length = text.length);
}

static void end_line(Statement *s) {
  fx_put_output(s, text_in(&s->line), true);
  s->line.length = 0;
}

/* Text that is longer than a line is cut. Only between quotation marks does the next line start with no blank. */
static void add_cut(Statement *s, Text text, bool is_delimited) {
  while (text.length > 0 && !s->error) {
    if (s->line.length >= s->margin) end_line(s), fx_append_blanks(&s->line, !is_delimited);
    size_t count = LEAST(text.length, s->margin - s->line.length);
    fx_append(&s->line, text.at, count);
    text.at += count, text.length -= count;
  }
}

void fx_list_output(Statement *s, Items item) {
  bool is_text = item.type == CHARACTER && !s->edit.delimiter;
  if (!is_text) fx_spell(s, item);
  Text text = is_text ? fx_narrowed(s, item) : text_in(&s->value);
  size_t gap = is_text && !s->follows_text && !IN_MODE(s, LIST_SPACING);
  if (s->line.length > 1 && text.length > 0 && s->line.length + gap + text.length > s->margin) end_line(s);
  if (is_text) fx_append_blanks(&s->line, s->line.length == 0 || (gap && s->line.length < s->margin));
  if (item.type == CHARACTER) add_cut(s, text, !is_text);
  else fx_append(&s->line, text.at, text.length);
  s->follows_text = is_text;
}

void fx_end_list_output(Statement *s) {
  fx_append_blanks(&s->line, s->line.length == 0 && s->records == 0 && (!s->file || !s->file->is_within_line));
  end_line(s);
}
