/*
 * For a link that names the library but lacks --wrap, as when CMake hands it to g++. The entry points are then defined
 * here, and reach the shared libgfortran through the dynamic linker.
 */
#include "abi.h"
#include <dlfcn.h>

static void *next_definition(const char *name, void **known) {
  void *found = __atomic_load_n(known, __ATOMIC_RELAXED);
  if (!found) __atomic_store_n(known, found = dlsym(RTLD_NEXT, name), __ATOMIC_RELAXED);
  if (!found) fx_fail(ERROR_BUG_CHECK, "\nLink with Fornax's ifort or icc, or with the shared libgfortran.");
  return found;
}

#define NEXT(name, parameters) ((void(*) parameters)next_definition("_gfortran_" #name, &known))
#define INTERPOSE(name, parameters, arguments)                                                                         \
  __attribute__((visibility("hidden"))) void _gfortran_##name parameters { WRAPPER(name) arguments; }                  \
  void REAL_ENTRY(name) parameters {                                                                                   \
    static void *known;                                                                                                \
    NEXT(name, parameters) arguments;                                                                                  \
  }
ENTRY_POINTS(INTERPOSE)

/* The compiled code's own checks go straight to libgfortran here, so these are only to be defined. */
#define UNREACHED(name, parameters, arguments) __attribute__((alias("unreached"))) void REAL_ENTRY(name) parameters;
__attribute__((used)) static void unreached(void) { abort(); }
VARIADIC_ENTRY_POINTS(UNREACHED)
