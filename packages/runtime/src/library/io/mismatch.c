/* Items that do not suit their edit descriptors. The vendors take the bits as they are, unless told to check. */
#include "io.h"

static Type wanted_by(EditCode code, Type given) {
  if (code <= EDIT_Z) return code != EDIT_I && given != LOGICAL && given != CHARACTER ? given : INTEGER;
  return code <= EDIT_D ? REAL : code == EDIT_L ? LOGICAL : code == EDIT_A ? CHARACTER : code == EDIT_Q ? INTEGER : given;
}

static bool is_allowed(EditCode code, Type given) {
  bool is_any = code == EDIT_A || code == EDIT_B || code == EDIT_O || code == EDIT_Z;
  return is_any || ((code == EDIT_I || code == EDIT_L || code == EDIT_Q) && (given == INTEGER || given == LOGICAL));
}

/* The back ends hold .TRUE. as 1, so it changes where it is seen as a number. */
static void move_truth(Statement *s, const Edit *edit, Items item, Type wanted, Mover *move) {
  Integer truth = IN_MODE(s, TRUE_IS_ONE) ? 1 : -1, copy = 0;
  Integer value = s->is_write ? fx_integer_at(item.at, item.size) : 0;
  if (wanted == LOGICAL) value = truth == 1 ? value != 0 : value & 1;
  else if (value == 1) value = truth;
  fx_set_integer(&copy, item.size, value);
  move(s, edit, one_item(wanted, (int)item.size, item.size, &copy));
  if (s->is_write || s->error) return;
  value = fx_integer_at(&copy, item.size);
  fx_set_integer(item.at, item.size, wanted == LOGICAL ? (value ? truth : 0) : truth == 1 ? value != 0 : value & 1);
}

static void move_short_real(Statement *s, const Edit *edit, Items item, Mover *move) {
  float value = s->is_write ? (float)fx_integer_at(item.at, item.size) : 0;
  move(s, edit, one_item(REAL, 4, 4, &value));
  if (!s->is_write && !s->error) fx_set_integer(item.at, item.size, value > -32769 && value < 32768 ? (int)value : 0);
}

static bool is_minus_zero(Items item) {
  return item.type == REAL && (item.size == 4 ? !memcmp(item.at, &(float){-0.0f}, 4) : item.size == 8 && !memcmp(item.at, &(double){-0.0}, 8));
}

static bool drops_sign(const Statement *s) { return s->is_write && !IN_MODE(s, MINUS_ZERO) && !IN_MODE(s, NATIVE); }

size_t fx_pass_fitting(Statement *s, const Items *items) {
  size_t most = items->type == COMPLEX ? 0 : items->count, passed = 0;
  for (size_t i = 0; items->type == REAL && drops_sign(s) && i < most; i++)
    if (is_minus_zero(one_item(REAL, items->kind, items->size, items->at + (ptrdiff_t)i * items->stride))) most = i;
  for (const Edit *edit; passed < most && (edit = fx_next_edit(s));) {
    if (!IS_DATA_EDIT(edit->code)) continue;
    // One more repeat puts the descriptor back.
    if (wanted_by(edit->code, items->type) != items->type) return s->walk.repeats++, passed;
    size_t more = edit->variables ? 0 : LEAST((size_t)s->walk.repeats, most - passed - 1);
    s->walk.repeats -= (int)more;
    passed += 1 + more;
  }
  return passed;
}

void fx_move_fitted(Statement *s, const Edit *edit, Items item, Mover *move) {
  static const double zero;
  if (drops_sign(s) && edit->code >= EDIT_F && edit->code <= EDIT_G && is_minus_zero(item)) item.at = (char *)&zero;
  Type wanted = wanted_by(edit->code, item.type);
  if (wanted == item.type) return move(s, edit, item);
  bool is_sized = item.size > 0 && item.size <= sizeof(Integer) && (item.size & (item.size - 1)) == 0;
  if ((IN_MODE(s, CHECK_FORMAT) && !is_allowed(edit->code, item.type)) || (!is_sized && wanted != CHARACTER)) check(s, ERROR_FORVARMIS);
  else if (wanted == LOGICAL || (wanted == INTEGER && item.type == LOGICAL && !IN_MODE(s, RAW_LOGICALS))) move_truth(s, edit, item, wanted, move);
  else if (wanted == REAL && item.size < 4) move_short_real(s, edit, item, move);
  else move(s, edit, one_item(wanted, wanted == CHARACTER ? 1 : (int)item.size, item.size, item.at));
}
