#pragma once
#include "../common.h"

static inline void free_string(char **string) { free(*string); }
/* A C string for the rest of the block. */
#define STRING(name, at, length) __attribute__((cleanup(free_string))) char *name = fx_string(at, length)

/* Gives 0, or the system's error, which IERRNO then tells too. */
static inline int outcome(bool has_worked) { return has_worked ? 0 : (fx_last_error.system_error = errno); }
