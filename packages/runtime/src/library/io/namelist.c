/* NAMELIST output in the vendors' layout, and the text of a group for the back end to read. */
#include "io.h"

enum { NAME_STEP = 8 };

static void start_line(Statement *s) {
  if (s->line.length > 0) fx_put_output(s, text_in(&s->line), true);
  s->line.length = 0;
  fx_append_blanks(&s->line, 1);
}

static void add_capitals(Buffer *to, Text text) {
  for (size_t i = 0; i < text.length; i++) *fx_extend(to, 1) = (char)toupper((unsigned char)text.at[i]);
}

static size_t element_count(const Member *member) {
  size_t count = 1;
  for (int i = 0; i < member->rank; i++) count *= (size_t)GREATEST(member->dimensions[i].extent, 0);
  return count;
}

/* Adds its subscripts to `name`, if that is given. */
static ptrdiff_t offset_of(const Member *member, size_t index, Buffer *name) {
  ptrdiff_t offset = 0;
  for (int i = 0; i < member->rank; index /= (size_t)member->dimensions[i++].extent) {
    ptrdiff_t step = (ptrdiff_t)(index % (size_t)member->dimensions[i].extent);
    char text[32];
    offset += step * member->dimensions[i].stride;
    if (name) fx_append(name, text, (size_t)sprintf(text, "%c%td%s", i ? ',' : '(', member->lower_bounds[i] + step, i == member->rank - 1 ? ")" : ""));
  }
  return offset;
}

static void add_separator(Statement *s) {
  if (s->follows_text) fx_append(&s->line, s->edit.has_decimal_comma ? ";" : ",", 1);
  s->follows_text = false;
}

static void add_value(Statement *s, Items item, size_t repeats) {
  bool is_text = item.type == CHARACTER && !s->edit.delimiter;
  if (!is_text) fx_spell(s, item);
  Text text = is_text ? fx_narrowed(s, item) : text_in(&s->value);
  while (!is_text && repeats > 1 && *text.at == ' ') text.at++, text.length--;
  char count[32];
  size_t length = repeats > 1 ? (size_t)sprintf(count, " %zu*", repeats) : (size_t)sprintf(count, "%s", is_text ? " " : "");
  bool is_first = !s->follows_text;
  add_separator(s);
  if (!is_first && s->line.length + length + text.length + 1 > s->margin) start_line(s);
  fx_append(&s->line, count, length);
  fx_append(&s->line, text.at, text.length);
  s->follows_text = true;
}

static void add_variable(Statement *s, const Member *member, ptrdiff_t shift, Text name) {
  size_t count = element_count(member);
  if (count == 0) return;
  add_separator(s);
  start_line(s);
  fx_append(&s->line, name.at, name.length);
  fx_append_blanks(&s->line, NAME_STEP - name.length % NAME_STEP);
  fx_append(&s->line, "=", 1);
  for (size_t index = 0, repeats; index < count && !s->error; index += repeats) {
    Items item = member->first;
    item.at += shift + offset_of(member, index, NULL);
    for (repeats = 1; index + repeats < count; repeats++)
      if (memcmp(item.at, member->first.at + shift + offset_of(member, index + repeats, NULL), item.size) != 0) break;
    add_value(s, item, repeats);
  }
}

/* The components of a variable follow it, and lie within its first element. */
static void add_members(Statement *s, const Member *members, size_t count, ptrdiff_t shift, Buffer *name) {
  size_t prefix = name->length;
  for (size_t i = 0, parts; i < count; i += 1 + parts) {
    const Member *member = &members[i];
    const char *last = strrchr(member->name, '%');
    size_t length = strlen(member->name);
    for (parts = 0; i + 1 + parts < count; parts++)
      if (strncmp(member[1 + parts].name, member->name, length) != 0 || !strchr("%+", member[1 + parts].name[length] | !member[1 + parts].name[length])) break;
    name->length = prefix;
    add_capitals(name, text_of(last ? last + 1 : member->name));
    if (!member->is_derived) add_variable(s, member, shift, text_in(name));
    for (size_t index = 0, own = name->length; member->is_derived && index < element_count(member); index++, name->length = own) {
      ptrdiff_t offset = offset_of(member, index, name);
      fx_append(name, "%", 1);
      add_members(s, member + 1, parts, shift + offset, name);
    }
  }
}

void fx_namelist_output(Statement *s, Text group, const Member *members, size_t count) {
  Buffer name = {0};
  start_line(s);
  fx_append(&s->line, "&", 1);
  add_capitals(&s->line, group);
  add_members(s, members, count, 0, &name);
  free(name.at);
  start_line(s);
  fx_put_output(s, text_of(" /"), true);
}

/* Joins records up to the end of the next group, without their comments. */
Items fx_gather_namelist(Statement *s) {
  bool has_begun = false, has_ended = false;
  char quote = 0;
  while (!has_ended && fx_next_input(s)) {
    const Buffer *bytes = &s->input->bytes;
    for (size_t i = s->input->column; i < bytes->length && !has_ended && (quote || bytes->at[i] != '!'); i++) {
      char letter = bytes->at[i];
      bool is_mark = !quote && (letter == '&' || letter == '$');
      has_ended = has_begun && (is_mark || (!quote && letter == '/'));
      if (has_begun && (quote ? letter == quote : letter == '\'' || letter == '"')) quote = quote ? 0 : letter;
      if ((has_begun |= is_mark)) fx_append(&s->line, has_ended ? "/" : &letter, 1);
    }
    fx_append_blanks(&s->line, !quote);
  }
  return one_item(CHARACTER, 1, s->line.length, text_in(&s->line).at);
}
