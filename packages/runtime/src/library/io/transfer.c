/* READ and WRITE: which route a statement takes, and its items along that route. */
#include "io.h"
#if __has_include(<sys/single_threaded.h>)
#include <sys/single_threaded.h>
#else
#define __libc_single_threaded false
#endif

static int access_error(const Statement *s, const Connection *file) {
  int64_t record = number_for(s, KEY_REC);
  if (s->is_write ? !file->can_write : !file->can_read) return s->is_write ? ERROR_WRIREAFIL : ERROR_ERRDURREA;
  if (file->is_formatted != (s->style != UNFORMATTED)) return file->is_formatted ? ERROR_UNFIO_FMT : ERROR_FMTIO_UNF;
  if (!HAS(s, KEY_REC)) return file->access == DIRECT && !file->is_managed ? ERROR_MIXFILACC : 0;
  if (file->access != DIRECT && !(IN_MODE(s, REWRITE) && file->record_type == FIXED)) return ERROR_MIXFILACC;
  return record < 1 || (file->last_record > 0 && record > file->last_record) ? ERROR_RECNUMOUT : 0;
}

/* A procedure that the back end calls for a derived type goes on with the statement that called it. */
static const Statement *outer_on_channel(const Statement *s) {
  const Statement *outer = s->outer;
  while (outer && !(outer->route == BACK_END && outer->file && outer->channel == s->channel)) outer = outer->outer;
  return outer;
}

static bool is_child(const Statement *s) {
  const Statement *outer = s->outer;
  return outer && outer->is_opaque && outer->route == BACK_END && (outer->file ? outer->channel == s->number : s->number < 0 && !fx_find_unit(s->number));
}

static bool prepare_file(Statement *s) {
  if (!fx_connect(s, s->style != UNFORMATTED)) return false;
  Connection *file = s->file;
  if (outer_on_channel(s)) return check(s, ERROR_RECIO_OPE);
  if (IN_MODE(s, REWRITE) && file->current_record == 0) return check(s, ERROR_NO_CURREC);
  if (IN_MODE(s, REWRITE)) give_number(s, KEY_REC, file->current_record);
  if (!check(s, access_error(s, file))) return false;
  if (file->is_past_end && !s->is_write) return check(s, ERROR_ENDDURREA);
  // The vendors let a program add to a file after reading to its end.
  if (file->is_past_end && !file->is_managed) fx_backend_move(s->channel, BACKSPACE);
  file->is_past_end = false;
  if (s->is_write) file->input.is_held = false;
  s->edit = file->edit;
  return true;
}

static Route route_of(Statement *s) {
  const Connection *file = s->file;
  bool needs_records = file && (file->is_managed || file->input.is_held);
  if (s->is_opaque) return check(s, needs_records || (file && fx_has_foreign_reals(file->conversion) && IN_MODE(s, OPAQUE)) ? ERROR_INCRECTYP : 0) ? BACK_END : NO_ROUTE;
  if (s->style == UNFORMATTED) return needs_records ? RECORDED : BACK_END;
  if (!needs_records && (IN_MODE(s, NATIVE) || (file && file->is_utf8))) return BACK_END;
  if (s->style != FORMATTED) return s->style == NAMELIST && !s->is_write && !needs_records ? BACK_END : LISTED;
  bool is_filtered = file && s->is_write && (file->obeys_carriage || (file->carriage == NO_CARRIAGE && file->access != DIRECT));
  bool minds_ctrl_z = file && !s->is_write && IN_MODE(file, VMS);
  bool checks_fields = s->is_write && IN_MODE(s, CHECK_OUTPUT);
  return needs_records || is_filtered || minds_ctrl_z || checks_fields || s->walk.format->is_foreign ? EDITED : BACK_END;
}

void fx_begin_transfer(Statement *s) {
  bool is_own = s->internal.at || !is_child(s);
  if (!is_own) s->is_opaque = true;
  else if (s->internal.at) s->edit = (EditModes){.blanks_are_zero = IN_MODE(s, VMS) || IN_MODE(s, FORTRAN_66)};
  else if (!prepare_file(s)) return;
  if (s->internal.at && s->edit.blanks_are_zero && !s->is_write && s->style == FORMATTED && !HAS(s, KEY_BLANK))
    give_text(s, KEY_BLANK, text_of("ZERO"));
  fx_choose_edit_modes(s, &s->edit);
  s->advances = !HAS(s, KEY_ADVANCE) || !fx_choose(s, KEY_ADVANCE, "YES NO", false);
  s->input = s->file ? &s->file->input : &s->own_input;
  if (s->style == FORMATTED) fx_start_walk(s, fx_format(s, text_for(s, KEY_FORMAT)));
  if (s->error) return;
  s->route = route_of(s);
  s->is_verbatim = s->route == BACK_END && s->style == UNFORMATTED && s->file && !fx_has_foreign_reals(s->file->conversion);
  if (s->route == BACK_END) fx_backend_begin(s);
  else if (s->route == LISTED && s->is_write) fx_begin_list_output(s);
  else if ((s->route == EDITED || s->route == RECORDED) && !s->is_write) fx_next_input(s);
}

bool fx_begin_plainly(Statement *s) {
  Unit *unit = s->given || s->outer || IN_MODE(s, REWRITE) || fx_is_standard(s->number) ? NULL : fx_find_unit(s->number);
  if (!unit) return false;
  Connection *file = &unit->file;
  Unit *locked = __libc_single_threaded ? NULL : unit;
  if (locked) pthread_mutex_lock(&locked->lock);
  if (!file->is_open || file->is_formatted || file->is_managed || file->is_past_end || file->access == DIRECT || file->is_relative ||
      !(s->is_write ? file->can_write : file->can_read) || fx_has_foreign_reals(file->conversion)) {
    if (locked) pthread_mutex_unlock(&locked->lock);
    return false;
  }
  s->unit = locked;
  s->file = file;
  s->channel = file->channel;
  s->route = BACK_END;
  return s->advances = s->is_verbatim = s->is_plain = true;
}

bool fx_hand_over(Statement *s) {
  s->is_opaque = true;
  if (!s->error && s->route == LISTED && s->is_write && (s->file ? !s->file->is_managed : s->records == 0)) {
    s->route = BACK_END;
    fx_backend_begin(s);
    if (s->line.length > 1) fx_backend_items(s, one_item(CHARACTER, 1, s->line.length - 1, s->line.at + 1));
  }
  return check(s, s->route == BACK_END ? 0 : ERROR_INCRECTYP);
}

static void send_item(Statement *s, const Edit *edit, Items item) {
  (void)edit;
  fx_backend_items(s, item);
}

/* The format is followed beside the back end, to learn which descriptor each item meets. */
static void format_natively(Statement *s, Items item) {
  const Edit *edit;
  while ((edit = fx_next_edit(s)) && !IS_DATA_EDIT(edit->code)) continue;
  if (edit) fx_move_fitted(s, edit, item, send_item);
}

static void transfer_one(Statement *s, Items item) {
  if (s->route == LISTED) return s->is_write ? fx_list_output(s, item) : fx_list_input(s, item);
  int parts = item.type == COMPLEX ? 2 : 1;
  if (item.type == COMPLEX) item = one_item(REAL, item.kind, item.size / 2, item.at);
  for (; parts > 0 && !s->error; parts--, item.at += item.size) (s->route == EDITED ? fx_edit_item : format_natively)(s, item);
}

void fx_transfer(Statement *s, Items items) {
  bool is_skipped = s->skips_item;
  s->skips_item = false;
  if (s->error || is_skipped) return;
  if (s->style == UNFORMATTED) return fx_unformatted(s, items);
  if (s->route == BACK_END && (s->style != FORMATTED || s->is_opaque)) return fx_backend_items(s, items);
  for (size_t done; items.count > 0 && !s->error; items.count -= done, items.at += (ptrdiff_t)done * items.stride) {
    done = s->route == BACK_END ? fx_pass_fitting(s, &items) : 0;
    if (done > 0) fx_backend_items(s, (Items){items.type, items.kind, items.size, items.at, done, items.stride});
    else transfer_one(s, one_item(items.type, items.kind, items.size, items.at)), done = 1;
  }
}

void fx_transfer_array(Statement *s, Items first, int rank, const Dimension *dimensions) {
  for (int i = 0; i < rank; i++)
    if (dimensions[i].extent <= 0) return;
  // Dimensions that follow on in memory go as one run.
  int joined = 0;
  if (rank > 0) first.stride = dimensions[0].stride;
  while (joined < rank && dimensions[joined].stride == first.stride * (ptrdiff_t)first.count) first.count *= (size_t)dimensions[joined++].extent;
  ptrdiff_t index[GREATEST_RANK] = {0};
  for (int i = joined; !s->error;) {
    fx_transfer(s, first);
    for (i = joined; i < rank && ++index[i] == dimensions[i].extent; index[i++] = 0) first.at -= (dimensions[i].extent - 1) * dimensions[i].stride;
    if (i == rank) break;
    first.at += dimensions[i].stride;
  }
}

static void note_position(Statement *s, Connection *file) {
  if (s->route == BACK_END && s->error == ERROR_ENDDURREA && file->access == SEQUENTIAL && !file->is_standard) file->is_past_end = true;
  if (s->route == BACK_END && s->is_write) file->is_within_line = !s->advances;
  if (s->error || (file->access != DIRECT && !file->is_relative)) return;
  if (!file->is_managed)
    file->current_record = s->style == UNFORMATTED ? number_for(s, KEY_REC) : fx_backend_number(s->channel, NULL, KEY_NEXTREC) - 1;
  if (file->associated) fx_set_integer(file->associated, file->associated_size, file->current_record + 1);
}

void fx_end_transfer(Statement *s) {
  if (s->is_plain) return note_position(s, s->file);
  if (s->route == BACK_END) fx_backend_end(s);
  else if (s->route == EDITED) fx_end_editing(s);
  else if (s->route == RECORDED && s->is_write) fx_put_output(s, text_in(&s->line), true);
  else if (s->route == LISTED && s->style == LIST) s->is_write ? fx_end_list_output(s) : fx_end_list_input(s);
  if (s->file && s->route != NO_ROUTE) note_position(s, s->file);
}
