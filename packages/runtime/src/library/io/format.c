/* Parses formats. The vendors need no commas where the meaning is plain. */
#include "io.h"

enum { LARGEST_NUMBER = 1 << 30 };

typedef struct {
  Format *format;
  const char *at, *end;
  bool is_bad;
} Reader;

static int peek(Reader *reader) {
  while (reader->at < reader->end && (*reader->at == ' ' || *reader->at == '\t')) reader->at++;
  return reader->at < reader->end ? toupper((unsigned char)*reader->at) : EOF;
}

static bool take(Reader *reader, int wanted) { return peek(reader) == wanted && reader->at++; }

static int digits(Reader *reader) {
  int64_t value = 0;
  if (!isdigit(peek(reader))) return ABSENT;
  while (isdigit(peek(reader)))
    if ((value = 10 * value + *reader->at++ - '0') > LARGEST_NUMBER) reader->is_bad = true, value = 0;
  return (int)value;
}

/* The front end leaves <n> for the nth variable expression. */
static bool number(Reader *reader, Edit *edit, int which) {
  bool is_variable = take(reader, '<');
  edit->numbers[which] = digits(reader);
  if (is_variable) {
    edit->variables |= (unsigned char)(1 << which);
    reader->format->is_foreign = true;
    reader->is_bad |= edit->numbers[which] == ABSENT || !take(reader, '>');
  }
  return edit->numbers[which] != ABSENT;
}

static void text(Reader *reader, Edit *edit, size_t length) {
  edit->code = EDIT_TEXT;
  edit->numbers[WIDTH] = (int)(reader->at - reader->format->text.at);
  edit->numbers[DIGITS] = (int)length;
  if (length > (size_t)(reader->end - reader->at)) reader->is_bad = true;
  else reader->at += length;
}

static void quoted(Reader *reader, Edit *edit) {
  edit->quote = *reader->at++;
  const char *at = reader->at;
  while (at < reader->end && (*at != edit->quote || (at + 1 < reader->end && at[1] == edit->quote && at++))) at++;
  text(reader, edit, (size_t)(at - reader->at));
  reader->is_bad |= !take(reader, edit->quote);
}

static int name(Reader *reader) {
  char letters[2] = {(char)peek(reader), 0};
  reader->at++;
  letters[1] = (char)peek(reader);
  int code = isalpha((unsigned char)letters[1]) ? fx_choice((Text){letters, 2}, EDIT_NAMES) : -1;
  if (code < 0) return fx_choice((Text){letters, 1}, EDIT_NAMES);
  reader->at++;
  return code;
}

static void derived_type_details(Reader *reader) {
  Edit ignored;
  if (peek(reader) == '\'' || peek(reader) == '"') quoted(reader, &ignored);
  if (!take(reader, '(')) return;
  while (peek(reader) != EOF && peek(reader) != ')') reader->at++;
  reader->is_bad |= !take(reader, ')');
}

static void sizes(Reader *reader, Edit *edit) {
  EditCode code = edit->code;
  bool has_width = number(reader, edit, WIDTH), is_real = code >= EDIT_F && code <= EDIT_G;
  bool has_digits = code < EDIT_L && take(reader, '.');
  if (has_digits && !number(reader, edit, DIGITS)) edit->numbers[DIGITS] = 0, reader->format->is_foreign = true;
  if (has_digits && is_real && code != EDIT_F && peek(reader) == 'E') {
    const char *before = reader->at++;
    if (!number(reader, edit, EXPONENT)) reader->at = before;
  }
  bool is_general = code == EDIT_G && edit->numbers[WIDTH] == 0;
  if (has_width ? is_real && !has_digits && !is_general : code != EDIT_A) reader->format->is_foreign = true;
}

static void lettered(Reader *reader, Edit *edit, bool has_count, bool is_negative) {
  int code = name(reader);
  reader->is_bad |= code < 0 || (is_negative && code != EDIT_P);
  edit->code = code < 0 ? EDIT_COLON : (EditCode)code;
  if (code == EDIT_X || code == EDIT_P) {
    edit->numbers[WIDTH] = has_count ? edit->numbers[REPEAT] : 1;
    edit->numbers[DIGITS] = is_negative;
    edit->variables <<= 1;
    edit->numbers[REPEAT] = 1;
    reader->is_bad |= code == EDIT_P && !has_count;
    reader->format->is_foreign |= !has_count || (code == EDIT_X && edit->numbers[WIDTH] == 0);
  } else if (code == EDIT_T || code == EDIT_TL || code == EDIT_TR) reader->is_bad |= !number(reader, edit, WIDTH);
  else if (code == EDIT_DT) derived_type_details(reader);
  else if (code == EDIT_Q) reader->format->is_foreign = true;
  else if (code >= 0 && IS_DATA_EDIT(code)) sizes(reader, edit);
}

static Edit next_edit(Reader *reader) {
  Edit edit = {.numbers = {1, ABSENT, ABSENT, ABSENT}};
  bool is_negative = take(reader, '-');
  if (!is_negative) take(reader, '+');
  bool has_count = number(reader, &edit, REPEAT);
  if (!has_count) edit.numbers[REPEAT] = take(reader, '*') ? INT32_MAX : 1;
  int first = peek(reader);
  const char *symbols = "()/:$\\", *symbol = first > 0 ? strchr(symbols, first) : NULL;
  if (symbol) {
    edit.code = (EditCode[]){EDIT_OPEN, EDIT_CLOSE, EDIT_SLASH, EDIT_COLON, EDIT_DOLLAR, EDIT_DOLLAR}[symbol - symbols];
    reader->format->is_foreign |= edit.code == EDIT_DOLLAR;
    reader->is_bad |= edit.code == EDIT_CLOSE && (edit.numbers[REPEAT] != 1 || edit.variables);
    reader->at++;
  } else if (first == '\'' || first == '"') quoted(reader, &edit), reader->format->is_foreign |= has_count;
  else if (first == 'H' && has_count && !edit.variables) reader->at++, text(reader, &edit, (size_t)edit.numbers[REPEAT]), edit.numbers[REPEAT] = 1;
  else if (isalpha(first)) lettered(reader, &edit, has_count, is_negative);
  else reader->is_bad = true;
  reader->is_bad |= !(edit.variables & 1) && (edit.numbers[REPEAT] == 0 || (edit.numbers[REPEAT] == INT32_MAX && edit.code != EDIT_OPEN));
  return edit;
}

static bool needs_comma(EditCode before, EditCode after) {
  bool is_free = before == EDIT_OPEN || before == EDIT_SLASH || before == EDIT_COLON || before == EDIT_P;
  return !is_free && after != EDIT_CLOSE && after != EDIT_SLASH && after != EDIT_COLON;
}

static bool parse(Format *format) {
  Reader reader = {format, format->text.at, format->text.at + format->text.length, false};
  int open[FORMAT_DEPTH], depth = 0;
  EditCode last = EDIT_OPEN;
  if (!take(&reader, '(')) return false;
  for (int place = 0; !reader.is_bad; place++) {
    int commas = 0;
    while (take(&reader, ',')) commas++;
    Edit edit = next_edit(&reader);
    // What the standard forbids, a back end may refuse.
    format->is_foreign |= commas > 1 || (commas ? last == EDIT_OPEN || edit.code == EDIT_CLOSE : needs_comma(last, edit.code));
    if (edit.code == EDIT_CLOSE && depth == 0) edit.code = EDIT_END;
    fx_append(&format->edits, (const char *)&edit, sizeof edit);
    if ((last = edit.code) == EDIT_END) return !reader.is_bad;
    if (last == EDIT_CLOSE) ((Edit *)format->edits.at)[open[--depth]].numbers[WIDTH] = place;
    if (last != EDIT_OPEN) continue;
    if (depth == FORMAT_DEPTH) return false;
    if (depth == 0) format->reversion = place;
    open[depth++] = place;
  }
  return false;
}

const Format *fx_format(Statement *s, Text text) {
  // Most formats are constants, each at an address of its own.
  Format *format = &s->formats[((uintptr_t)text.at + text.length) % KEPT_FORMATS];
  if (format->text.at && format->text.length == text.length && memcmp(format->text.at, text.at, text.length) == 0) return format;
  format->text.length = format->edits.length = 0;
  memcpy(fx_extend(&format->text, text.length), text.at, text.length);
  format->reversion = 0;
  format->is_foreign = false;
  format->is_valid = text.length < LARGEST_NUMBER && parse(format);
  return format;
}
