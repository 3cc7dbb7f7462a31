/* Runs a format that the back end cannot. The library keeps the record, and the back end converts each number. */
#include "io.h"

enum { WIDEST_FREE_FIELD = 5100 };

/* The widths that the vendors give a descriptor which has none. */
static Edit with_usual_width(Edit edit, Items item) {
  int *numbers = edit.numbers, size = (int)item.size;
  bool is_real = edit.code >= EDIT_F && edit.code <= EDIT_G && item.type == REAL;
  if (numbers[WIDTH] == ABSENT && is_real) {
    numbers[WIDTH] = size <= 4 ? 15 : size == 8 ? 25 : 42;
    if (numbers[DIGITS] == ABSENT) numbers[DIGITS] = size <= 4 ? 7 : size == 8 ? 16 : 33;
    if (size > 8 && edit.code != EDIT_F && edit.code != EDIT_D) numbers[EXPONENT] = 3;
  } else if (numbers[WIDTH] == ABSENT && item.type == LOGICAL) numbers[WIDTH] = 2;
  else if (numbers[WIDTH] == ABSENT) numbers[WIDTH] = edit.code == EDIT_B ? 8 * size + 1 : size <= 2 ? 7 : size == 4 ? 12 : size == 8 ? 23 : 44;
  if (edit.code == EDIT_G && !is_real) edit = (Edit){item.type == LOGICAL ? EDIT_L : EDIT_I, .numbers = {1, numbers[WIDTH], ABSENT, ABSENT}};
  if (edit.code == EDIT_L && numbers[WIDTH] == 0) edit.numbers[WIDTH] = 1;
  if (is_real && numbers[DIGITS] == ABSENT && !(edit.code == EDIT_G && numbers[WIDTH] == 0)) numbers[DIGITS] = 0;
  return edit;
}

static int convert_field(Statement *s, const Edit *edit, char *field, size_t width, Items item) {
  const EditModes *modes = &s->edit;
  Text name = fx_word(EDIT_NAMES, (int)edit->code);
  char format[100], *at = format;
  at += sprintf(at, "(%s%s%s", modes->shows_plus ? "SP," : "", modes->blanks_are_zero ? "BZ," : "", modes->has_decimal_comma ? "DC," : "");
  if (modes->rounding) at += sprintf(at, "R%c,", modes->rounding);
  if (s->scale != 0 && item.type == REAL) at += sprintf(at, "%dP,", s->scale);
  at += sprintf(at, "%.*s%d", (int)name.length, name.at, s->is_write ? edit->numbers[WIDTH] : (int)width);
  if (edit->numbers[DIGITS] != ABSENT && (s->is_write || item.type == REAL)) at += sprintf(at, ".%d", edit->numbers[DIGITS]);
  if (edit->numbers[EXPONENT] != ABSENT && edit->code != EDIT_D) at += sprintf(at, "E%d", edit->numbers[EXPONENT]);
  strcpy(at, ")");
  return fx_backend_field(format, field, width, item, s->is_write);
}

/* Moving writes nothing, until something follows. */
static char *room(Statement *s, size_t width) {
  if (s->column + width > s->line.length || !s->line.at) fx_append_blanks(&s->line, s->column + width - s->line.length);
  s->column += width;
  return s->line.at + s->column - width;
}

static void write_field(Statement *s, const Edit *given, Items item) {
  if (given->code == EDIT_Q) return;
  if (item.type == CHARACTER) {
    Text text = fx_narrowed(s, item);
    size_t width = given->numbers[WIDTH] > 0 ? (size_t)given->numbers[WIDTH] : text.length, shown = LEAST(width, text.length);
    char *field = memset(room(s, width), ' ', width);
    return fx_assign(field + width - shown, shown, text);
  }
  Edit edit = with_usual_width(*given, item);
  size_t width = edit.numbers[WIDTH] > 0 ? (size_t)edit.numbers[WIDTH] : WIDEST_FREE_FIELD + (size_t)GREATEST(edit.numbers[DIGITS], 0);
  s->value.length = 0;
  if (!check(s, convert_field(s, &edit, fx_extend(&s->value, width), width, item))) return;
  Text text = edit.numbers[WIDTH] > 0 ? text_in(&s->value) : fx_trimmed(text_in(&s->value));
  if (IN_MODE(s, CHECK_OUTPUT) && *text.at == '*') s->warning = ERROR_OUTCONERR;
  memcpy(room(s, text.length), text.at, text.length);
}

static size_t characters_left(const Input *input) { return input->bytes.length - LEAST(input->column, input->bytes.length); }

/* A comma ends a number's field early. */
static Text take_field(Statement *s, size_t width, bool is_number) {
  Input *input = s->input;
  Text field = {text_in(&input->bytes).at + LEAST(input->column, input->bytes.length), LEAST(width, characters_left(input))};
  const char *comma = is_number ? memchr(field.at, s->edit.has_decimal_comma ? ';' : ',', field.length) : NULL;
  if (comma) field.length = (size_t)(comma - field.at);
  else if (field.length < width && (!s->advances || s->edit.lacks_padding)) check(s, s->advances ? ERROR_INPSTAREQ : ERROR_ENDRECDUR);
  input->column += comma ? field.length + 1 : width;
  s->size += (int64_t)field.length;
  return field;
}

static void read_field(Statement *s, const Edit *given, Items item) {
  if (given->code == EDIT_Q) return fx_set_integer(item.at, item.size, (Integer)characters_left(s->input));
  if (item.type == CHARACTER) {
    size_t length = item.size / (size_t)item.kind, width = given->numbers[WIDTH] > 0 ? (size_t)given->numbers[WIDTH] : length;
    Text field = take_field(s, width, false);
    size_t skipped = LEAST(width - LEAST(width, length), field.length);
    return fx_assign_characters(item, (Text){field.at + skipped, field.length - skipped});
  }
  Edit edit = with_usual_width(*given, item);
  if (!check(s, edit.numbers[WIDTH] > 0 ? 0 : ERROR_SYNERRFOR)) return;
  Text field = take_field(s, (size_t)edit.numbers[WIDTH], true);
  if (fx_trimmed(field).length == 0) memset(item.at, 0, item.size);
  else check(s, convert_field(s, &edit, (char *)field.at, field.length, item));
}

static void end_record(Statement *s, bool is_last) {
  if (!s->is_write) return (void)fx_next_input(s);
  bool advances = !is_last || (s->advances && !s->stays_on_line);
  if (!advances) room(s, 0);
  fx_put_output(s, text_in(&s->line), advances);
  s->line.length = s->column = 0;
}

static void edit_text(Statement *s, const Edit *edit) {
  const char *at = s->walk.format->text.at + edit->numbers[WIDTH], *end = at + edit->numbers[DIGITS];
  for (; at < end; at += 1 + (edit->quote && *at == edit->quote))
    if (s->is_write) *room(s, 1) = *at;
    else s->input->column++;
}

static void control(Statement *s, const Edit *edit) {
  size_t *column = s->is_write ? &s->column : &s->input->column, count = (size_t)edit->numbers[WIDTH];
  EditCode code = edit->code;
  switch (code) {
  case EDIT_TEXT: return edit_text(s, edit);
  case EDIT_SLASH: case EDIT_END: return end_record(s, false);
  case EDIT_X: case EDIT_TR: *column += count; break;
  case EDIT_TL: *column -= LEAST(count, *column); break;
  case EDIT_T: *column = GREATEST(count, 1) - 1; break;
  case EDIT_P: s->scale = edit->numbers[DIGITS] ? -edit->numbers[WIDTH] : edit->numbers[WIDTH]; break;
  case EDIT_S: case EDIT_SS: case EDIT_SP: s->edit.shows_plus = code == EDIT_SP; break;
  case EDIT_BN: case EDIT_BZ: s->edit.blanks_are_zero = code == EDIT_BZ; break;
  case EDIT_DC: case EDIT_DP: s->edit.has_decimal_comma = code == EDIT_DC; break;
  case EDIT_DOLLAR: s->stays_on_line = true; break;
  case EDIT_COLON: break;
  default: s->edit.rounding = "UDZNC"[code - EDIT_RU];
  }
}

void fx_edit_item(Statement *s, Items item) {
  const Edit *edit;
  while ((edit = fx_next_edit(s)) && !IS_DATA_EDIT(edit->code)) control(s, edit);
  if (edit && check(s, edit->code == EDIT_DT ? ERROR_FORVARMIS : 0)) fx_move_fitted(s, edit, item, s->is_write ? write_field : read_field);
}

void fx_end_editing(Statement *s) {
  for (const Edit *edit; (edit = fx_next_edit(s)) && !IS_DATA_EDIT(edit->code) && edit->code != EDIT_COLON && edit->code != EDIT_END;)
    control(s, edit);
  if (s->is_write) end_record(s, true);
  else s->input->is_held = !s->advances && !s->error && s->file;
}
