/* What every part of the library uses. */
#pragma once
#define _GNU_SOURCE
#define _FILE_OFFSET_BITS 64
#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Written from protocol.ts and errors.ts, which the front end reads too. */
#include "protocol.h"

/* Defines a routine that Fortran calls, under each name that the options for underscores can give it. */
#define FORTRAN(result, name, parameters)                                                                              \
  result fornax_##name parameters;                                                                                     \
  result fornax_##name##_ parameters __attribute__((alias("fornax_" #name)));                                          \
  result fornax_##name##__ parameters __attribute__((alias("fornax_" #name)));                                         \
  result fornax_##name parameters

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define LEAST(a, b) ((a) < (b) ? (a) : (b))
#define GREATEST(a, b) ((a) > (b) ? (a) : (b))

typedef struct {
  const char *at;
  size_t length;
} Text;

typedef struct {
  char *at;
  size_t length, capacity;
} Buffer;

#ifdef __SIZEOF_INT128__
typedef __int128 Integer;
#else
typedef int64_t Integer;
#endif

static inline Text text_of(const char *string) { return (Text){string, string ? strlen(string) : 0}; }
static inline Text text_in(const Buffer *buffer) { return (Text){buffer->at ? buffer->at : "", buffer->length}; }

/* These end the program if there is no memory. */
void *fx_allocate(size_t size);
char *fx_extend(Buffer *buffer, size_t count);
void fx_append(Buffer *buffer, const char *bytes, size_t count);
void fx_append_blanks(Buffer *buffer, size_t count);
/* Up to any NUL, and without the blanks at its end. The caller frees it. */
char *fx_string(const char *at, size_t length);

Text fx_trimmed(Text text);
/* The place of the text among words that are parted by blanks, whatever its case; or -1. */
int fx_choice(Text text, const char *words);
Text fx_word(const char *words, int place);
/* As Fortran assigns. */
void fx_assign(char *to, size_t length, Text text);
Integer fx_integer_at(const void *at, size_t size);
void fx_set_integer(void *at, size_t size, Integer value);
/* NULL if it is unset or empty. */
const char *fx_variable(const char *name);
bool fx_variable_is_true(const char *name);

/* The modes of the main program's compile. It has MODE_STARTED only if that is in a dialect. */
extern uint64_t fx_program_modes;

const char *fx_error_text(int error);
/* Words in a back end's message that tell which of the vendors' errors it is. The first that is found counts. */
typedef struct {
  const char *words;
  int error;
} ErrorSign;
int fx_error_named_by(Text message, const ErrorSign *signs, size_t count, int otherwise);
/* Prints `forrtl: severity (error): text` and then `detail`, which may be NULL. */
void fx_report(int error, const char *detail);
_Noreturn void fx_fail(int error, const char *detail);
void fx_print_diagnostic(const char *text);
void fx_print_stop(Text text);
void fx_print_traceback(void);
/* Prints frames with their files and lines. NULL if the back end cannot. */
extern void (*const fx_backend_backtrace)(void);
/* For ERRSNS and IERRNO. */
typedef struct {
  int error, system_error, unit;
} LastError;
extern _Thread_local LastError fx_last_error;

/* Writes out what the units hold, so that another program's output comes after it. */
void fx_flush_units(void);
/* The name of a unit's file, or NULL. It is written out first. */
const char *fx_flushed_name(int number);
