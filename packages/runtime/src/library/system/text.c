/* Fortran's strings, growing buffers and integers of any size. */
#include "../common.h"

void *fx_allocate(size_t size) {
  void *memory = calloc(1, size ? size : 1);
  if (!memory) fx_fail(ERROR_INSVIRMEM, NULL);
  return memory;
}

char *fx_extend(Buffer *buffer, size_t count) {
  if (!buffer->at || count > buffer->capacity - buffer->length) {
    if (count > SIZE_MAX / 4 - buffer->length) fx_fail(ERROR_INSVIRMEM, NULL);
    buffer->capacity = 2 * (buffer->length + count) + 128;
    if (!(buffer->at = realloc(buffer->at, buffer->capacity))) fx_fail(ERROR_INSVIRMEM, NULL);
  }
  buffer->length += count;
  return buffer->at + buffer->length - count;
}

void fx_append(Buffer *buffer, const char *bytes, size_t count) {
  if (count > 0) memcpy(fx_extend(buffer, count), bytes, count);
}

void fx_append_blanks(Buffer *buffer, size_t count) { memset(fx_extend(buffer, count), ' ', count); }

Text fx_trimmed(Text text) {
  while (text.length > 0 && text.at[text.length - 1] == ' ') text.length--;
  return text;
}

char *fx_string(const char *at, size_t length) {
  length = length > 0 ? fx_trimmed((Text){at, strnlen(at, length)}).length : 0;
  char *string = fx_allocate(length + 1);
  return length > 0 ? memcpy(string, at, length) : string;
}

Text fx_word(const char *words, int place) {
  for (; place > 0 && *words; place--) words += strcspn(words, " "), words += *words == ' ';
  return (Text){words, strcspn(words, " ")};
}

int fx_choice(Text text, const char *words) {
  text = fx_trimmed(text);
  for (int place = 0; *words; place++) {
    size_t length = strcspn(words, " ");
    if (length == text.length && strncasecmp(words, text.at, length) == 0) return place;
    words += length + (words[length] == ' ');
  }
  return -1;
}

void fx_assign(char *to, size_t length, Text text) {
  size_t copied = LEAST(length, text.length);
  if (copied > 0) memmove(to, text.at, copied);
  if (length > copied) memset(to + copied, ' ', length - copied);
}

/* Packed data need not be aligned. */
#define LOAD(type) { type value; memcpy(&value, at, sizeof value); return value; }
#define STORE(type) { type narrow = (type)value; memcpy(at, &narrow, sizeof narrow); return; }

Integer fx_integer_at(const void *at, size_t size) {
  switch (size) {
  case 1: LOAD(int8_t)
  case 2: LOAD(int16_t)
  case 4: LOAD(int32_t)
  case 8: LOAD(int64_t)
  default: LOAD(Integer)
  }
}

void fx_set_integer(void *at, size_t size, Integer value) {
  switch (size) {
  case 1: STORE(int8_t)
  case 2: STORE(int16_t)
  case 4: STORE(int32_t)
  case 8: STORE(int64_t)
  default: STORE(Integer)
  }
}

const char *fx_variable(const char *name) {
  const char *value = getenv(name);
  return value && *value ? value : NULL;
}

bool fx_variable_is_true(const char *name) {
  const char *value = fx_variable(name);
  return value && (strchr("TtYy", *value) || atoi(value) != 0);
}
