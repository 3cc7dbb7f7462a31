/* Steps through a format: repeat counts, groups, reversion and variable expressions. */
#include "io.h"

void fx_start_walk(Statement *s, const Format *format) {
  Walk *walk = &s->walk;
  walk->format = format;
  walk->place = walk->depth = walk->repeats = 0;
  walk->has_met_data = false;
  walk->current.code = EDIT_OPEN;
  check(s, format->is_valid ? 0 : ERROR_SYNERRFOR);
}

/* An expression is worked out each time that it is met, since the list may have changed it. */
static Edit resolved(Statement *s, Edit edit) {
  for (int which = 0; edit.variables >> which; which++) {
    if (!(edit.variables >> which & 1)) continue;
    size_t offset = (size_t)edit.numbers[which] * sizeof(int64_t);
    bool is_known = offset < s->expressions.length;
    Integer value = is_known ? fx_integer_at(s->expressions.at + offset, sizeof(int64_t)) : 0;
    bool fits = value <= INT16_MAX * 1024 && value >= (edit.code == EDIT_P ? INT16_MIN : 0);
    check(s, !is_known ? ERROR_SYNERRFOR : fits ? 0 : ERROR_VFEVALERR);
    edit.numbers[which] = (int)value;
  }
  return edit;
}

static void end_group(Statement *s, Walk *walk) {
  int *left = &walk->groups[walk->depth - 1].left;
  if (*left == INT32_MAX) {
    // An unlimited group that takes no item would never end.
    check(s, walk->has_met_data ? 0 : ERROR_INFFORLOO);
    walk->has_met_data = false;
  } else if (--*left == 0) return (void)walk->depth--;
  walk->place = walk->groups[walk->depth - 1].start;
}

const Edit *fx_next_edit(Statement *s) {
  Walk *walk = &s->walk;
  const Edit *edits = (const Edit *)walk->format->edits.at;
  if (walk->current.code == EDIT_END) {
    check(s, walk->has_met_data ? 0 : ERROR_INFFORLOO);
    walk->place = walk->format->reversion;
    walk->has_met_data = false;
  }
  while (!s->error) {
    bool is_repeat = walk->repeats > 0;
    Edit *edit = &walk->current;
    *edit = edits[is_repeat ? walk->place - 1 : walk->place++];
    if (edit->variables) *edit = resolved(s, *edit);
    int count = is_repeat ? walk->repeats : edit->numbers[REPEAT];
    if (edit->code == EDIT_CLOSE) end_group(s, walk);
    else if (edit->code == EDIT_OPEN && count == 0) walk->place = edit->numbers[WIDTH] + 1;
    else if (edit->code == EDIT_OPEN) walk->groups[walk->depth].start = walk->place, walk->groups[walk->depth++].left = count;
    else if (count > 0 && !s->error) {
      walk->repeats = count - 1;
      walk->has_met_data |= IS_DATA_EDIT(edit->code);
      return edit;
    }
  }
  return NULL;
}
