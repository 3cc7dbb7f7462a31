/* List-directed input. The vendors convert between kinds of number as an assignment does. */
#include "io.h"

enum { LONGEST_NUMBER = 800 };

static char separator(const Statement *s) { return s->edit.has_decimal_comma ? ';' : ','; }
static bool is_blank(int letter) { return letter == ' ' || letter == '\t' || letter == '\r' || letter == '\n'; }

static int letter_here(const Statement *s) {
  const Input *input = s->input;
  return input->column < input->bytes.length ? (unsigned char)input->bytes.at[input->column] : EOF;
}

static bool ends_value(const Statement *s, int letter) { return letter == EOF || is_blank(letter) || letter == separator(s) || letter == '/'; }

/* Gives EOF only after an error. */
static int next_letter(Statement *s) {
  for (;; s->list.has_record = false) {
    if (!s->list.has_record && !(s->list.has_record = fx_next_input(s))) return EOF;
    while (is_blank(letter_here(s))) s->input->column++;
    if (letter_here(s) != EOF) return letter_here(s);
  }
}

static void take_quoted(Statement *s, int quote) {
  for (s->input->column++; !s->error;) {
    int letter = letter_here(s);
    if (letter == EOF) {
      fx_next_input(s);
      continue;
    }
    s->input->column++;
    if (letter == quote && letter_here(s) != quote) return;
    s->input->column += letter == quote;
    *fx_extend(&s->value, 1) = (char)letter;
  }
}

static void take_complex(Statement *s) {
  s->input->column++;
  for (int letter; (letter = next_letter(s)) != EOF && (s->input->column++, letter != ')');) *fx_extend(&s->value, 1) = (char)letter;
}

static void take_repeat_count(Statement *s) {
  Input *input = s->input;
  size_t start = input->column;
  int64_t count = 0;
  for (; isdigit(letter_here(s)) && count <= INT32_MAX; input->column++) count = 10 * count + letter_here(s) - '0';
  if (input->column > start && letter_here(s) == '*') input->column++, check(s, count > 0 ? 0 : ERROR_LISIO_SYN);
  else input->column = start, count = 1;
  s->list.repeats = count;
}

static void take_value(Statement *s, bool is_for_text) {
  ListInput *list = &s->list;
  int letter = next_letter(s);
  if (letter == separator(s) && list->needs_separator) s->input->column++, letter = next_letter(s);
  *list = (ListInput){.has_record = list->has_record, .needs_separator = true, .has_ended = letter == '/'};
  s->value.length = 0;
  if (letter == EOF) return;
  take_repeat_count(s);
  letter = letter_here(s);
  if ((list->is_null = ends_value(s, letter))) return;
  if ((list->is_quoted = letter == '\'' || letter == '"')) return take_quoted(s, letter);
  if ((list->is_complex = letter == '(' && !is_for_text)) return take_complex(s);
  size_t start = s->input->column;
  while (!ends_value(s, letter_here(s))) s->input->column++;
  fx_append(&s->value, s->input->bytes.at + start, s->input->column - start);
}

/* Rewrites it with no decimal point, which would depend on the locale. */
static bool as_plain_number(const Statement *s, Text text, char *to) {
  const char *at = text.at, *end = at + text.length;
  long shift = 0, exponent = 0;
  if (text.length > LONGEST_NUMBER) return false;
  if (at < end && (*at == '+' || *at == '-')) *to++ = *at++;
  Text rest = {at, (size_t)(end - at)};
  if (at < end && isalpha((unsigned char)*at)) {
    if (rest.length > 4 && at[3] == '(' && end[-1] == ')') rest.length = 3;
    *(char *)mempcpy(to, at, rest.length) = '\0';
    return fx_choice(rest, "INF INFINITY NAN") >= 0;
  }
  const char *first = to;
  while (at < end && isdigit((unsigned char)*at)) *to++ = *at++;
  if (at < end && *at == (s->edit.has_decimal_comma ? ',' : '.'))
    for (at++; at < end && isdigit((unsigned char)*at); shift--) *to++ = *at++;
  if (to == first) return false;
  if (at < end) {
    bool has_letter = *at && strchr("EeDdQq", *at) && at++, is_negative = at < end && *at == '-';
    if (at < end && (*at == '+' || *at == '-')) at++;
    else if (!has_letter) return false;
    for (; at < end && isdigit((unsigned char)*at); at++) exponent = LEAST(10 * exponent + *at - '0', 99999);
    shift += is_negative ? -exponent : exponent;
  }
  *to++ = 'E';
  *to++ = shift < 0 ? '-' : '+';
  for (long power = labs(shift) < 1000 ? 100 : 100000; power > 0; power /= 10) *to++ = (char)('0' + labs(shift) / power % 10);
  *to = '\0';
  return at == end;
}

/* If the digits and the power of ten are both exact in the type, one operation rounds rightly, and is quicker than strtod. */
static bool store_short_real(const char *number, Items item) {
  static const double powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
                                  1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
  bool is_negative = *number == '-', is_single = item.size == 4;
  int64_t digits = 0, most = is_single ? 1 << 24 : 1ll << 53;
  for (number += is_negative || *number == '+'; *number >= '0' && *number <= '9' && digits <= most; number++) digits = 10 * digits + *number - '0';
  if (__FLT_EVAL_METHOD__ != 0 || digits == 0 || digits > most || *number != 'E' || number[5]) return false;
  int power = 100 * (number[2] - '0') + 10 * (number[3] - '0') + number[4] - '0';
  if (power > (is_single ? 10 : 22)) return false;
  double exact = (double)(is_negative ? -digits : digits), scale = powers[power];
  if (is_single) memcpy(item.at, &(float){number[1] == '-' ? (float)exact / (float)scale : (float)exact * (float)scale}, 4);
  else memcpy(item.at, &(double){number[1] == '-' ? exact / scale : exact * scale}, 8);
  return true;
}

static bool store_real(Statement *s, Text text, Items item) {
  char number[LONGEST_NUMBER + 16], format[32];
  if (!as_plain_number(s, text, number)) return false;
  if ((item.size != 4 && item.size != 8) || s->edit.rounding) {
    snprintf(format, sizeof format, "(R%c,F%zu.0)", s->edit.rounding ? s->edit.rounding : 'N', strlen(number));
    return !fx_backend_field(format, number, strlen(number), item, false);
  }
  if (store_short_real(number, item)) return true;
  float single = item.size == 4 ? strtof(number, NULL) : 0;
  double value = item.size == 4 ? single : strtod(number, NULL);
  if (__builtin_isinf(value) && strchr(number, 'E')) return false;
  memcpy(item.at, item.size == 4 ? (void *)&single : &value, item.size);
  return true;
}

static bool store_integer(Statement *s, Text text, Items item) {
  bool is_negative = *text.at == '-', overflows = false;
  size_t start = is_negative || *text.at == '+', i = start;
  Integer value = 0, stored = 0;
  for (; i < text.length && isdigit((unsigned char)text.at[i]); i++) {
    int digit = is_negative ? '0' - text.at[i] : text.at[i] - '0';
    overflows |= value != (int64_t)value && (value > (Integer)1 << (8 * sizeof value - 4) || value < -((Integer)1 << (8 * sizeof value - 4)));
    overflows |= __builtin_mul_overflow(value, 10, &value) || __builtin_add_overflow(value, digit, &value);
  }
  if (i == start || i < text.length) {
    double real;
    if (!store_real(s, text, one_item(REAL, 8, 8, &real)) || !(real > -0x1p63 && real < 0x1p63)) return false;
    value = (int64_t)real;
  } else if (overflows) return false;
  fx_set_integer(&stored, item.size, value);
  if (fx_integer_at(&stored, item.size) != value) return false;
  fx_set_integer(item.at, item.size, value);
  return true;
}

/* 1 or 0, or else -1. */
static int truth_of(Text text) {
  size_t at = *text.at == '.';
  int letter = at < text.length ? toupper((unsigned char)text.at[at]) : 0;
  return letter == 'T' ? 1 : letter == 'F' ? 0 : -1;
}

static bool store_logical(Statement *s, Text text, Items item) {
  int64_t value = truth_of(text);
  if (value < 0 && !(IN_MODE(s, MIXED_LIST_INPUT) && store_integer(s, text, one_item(INTEGER, 8, 8, &value)))) return false;
  fx_set_integer(item.at, item.size, IN_MODE(s, TRUE_IS_ONE) ? value != 0 : value & 1);
  return true;
}

static bool store_value(Statement *s, Items item) {
  Text text = text_in(&s->value), imaginary = text_of("0");
  if (item.type == CHARACTER) return fx_assign_characters(item, text), s->list.is_quoted || !IN_MODE(s, FORTRAN_77);
  if (s->list.is_quoted || text.length == 0) return false;
  if (s->list.is_complex) {
    const char *comma = memchr(text.at, separator(s), text.length);
    if (!comma || comma == text.at) return false;
    imaginary = (Text){comma + 1, (size_t)(text.at + text.length - comma - 1)};
    text.length = (size_t)(comma - text.at);
  }
  if (item.type == LOGICAL) return store_logical(s, text, item);
  if (IN_MODE(s, MIXED_LIST_INPUT) && truth_of(text) >= 0) text = text_of(!truth_of(text) ? "0" : IN_MODE(s, TRUE_IS_ONE) ? "1" : "-1");
  if (item.type != COMPLEX) return (item.type == REAL ? store_real : store_integer)(s, text, item);
  size_t half = item.size / 2;
  return store_real(s, text, one_item(REAL, item.kind, half, item.at)) && store_real(s, imaginary, one_item(REAL, item.kind, half, item.at + half));
}

void fx_list_input(Statement *s, Items item) {
  ListInput *list = &s->list;
  if (!list->has_ended && list->repeats == 0) take_value(s, item.type == CHARACTER);
  if (list->has_ended || s->error) return;
  list->repeats--;
  if (!list->is_null && !store_value(s, item)) check(s, ERROR_LISIO_SYN);
}

/* A list with no items still takes a record. */
void fx_end_list_input(Statement *s) {
  if (s->records == 0) fx_next_input(s);
}
