/* Strings, bits, sorting and Bessel functions. */
#include "portability.h"
#include <math.h>

FORTRAN(int, lnblnk, (const char *at, size_t length)) { return (int)fx_trimmed((Text){at, length}).length; }

FORTRAN(int, rindex, (const char *at, const char *part, size_t length, size_t part_length)) {
  for (size_t end = length + 1; end-- > part_length;)
    if (memcmp(at + end - part_length, part, part_length) == 0) return (int)(end - part_length + 1);
  return 0;
}

FORTRAN(int, long, (const int16_t *value)) { return *value; }
FORTRAN(int16_t, short, (const int *value)) { return (int16_t)*value; }
FORTRAN(int, inmax, (const int *value)) { return (void)value, INT32_MAX; }
FORTRAN(int, bit, (const int *place, const uint32_t *word)) { return *word >> (*place & 31) & 1; }
FORTRAN(void, bic, (const int *place, uint32_t *word)) { *word &= ~(1u << (*place & 31)); }
FORTRAN(void, bis, (const int *place, uint32_t *word)) { *word |= 1u << (*place & 31); }

#define BESSEL(name, function)                                                                                         \
  FORTRAN(float, name, (const float *x)) { return (float)function(*x); }                                               \
  FORTRAN(double, d##name, (const double *x)) { return function(*x); }
BESSEL(besj0, j0) BESSEL(besj1, j1) BESSEL(besy0, y0) BESSEL(besy1, y1)
#define BESSEL_OF_ORDER(name, function)                                                                                \
  FORTRAN(float, name, (const int *order, const float *x)) { return (float)function(*order, *x); }                     \
  FORTRAN(double, d##name, (const int *order, const double *x)) { return function(*order, *x); }
BESSEL_OF_ORDER(besjn, jn) BESSEL_OF_ORDER(besyn, yn)

typedef int16_t Comparison(const void *, const void *);
static int by_function(const void *a, const void *b, void *function) { return ((Comparison *)function)(a, b); }

FORTRAN(void, qsort_4, (void *array, const int32_t *count, const int32_t *size, Comparison *compare)) {
  if (*count > 0) qsort_r(array, (size_t)*count, (size_t)*size, by_function, (void *)compare);
}

FORTRAN(void, qsort_8, (void *array, const int64_t *count, const int64_t *size, Comparison *compare)) {
  if (*count > 0) qsort_r(array, (size_t)*count, (size_t)*size, by_function, (void *)compare);
}

/* The SRT$ constants. Any smaller code is the length of a string. */
enum { SORT_REAL_4 = 0x10000, SORT_REAL_8 = 0x20000, SORT_INTEGER_1 = 0x30000, SORT_INTEGER_2 = 0x40000, SORT_INTEGER_4 = 0x50000, SORT_INTEGER_8 = 0x60000 };

static size_t sorted_size(int code) { return code < SORT_REAL_4 ? (size_t)code : (size_t[]){4, 8, 1, 2, 4, 8}[LEAST(code, SORT_INTEGER_8) / SORT_REAL_4 - 1]; }

#define ORDER(a, b) (((a) > (b)) - ((a) < (b)))
static int by_code(const void *a, const void *b, void *given) {
  int code = *(int *)given;
  if (code == SORT_REAL_4) return ORDER(*(const float *)a, *(const float *)b);
  if (code == SORT_REAL_8) return ORDER(*(const double *)a, *(const double *)b);
  return code < SORT_REAL_4 ? memcmp(a, b, (size_t)code) : ORDER(fx_integer_at(a, sorted_size(code)), fx_integer_at(b, sorted_size(code)));
}

FORTRAN(void, sortqq, (const int64_t *address, const int *count, int *code)) {
  if (*count > 0 && *code > 0) qsort_r((void *)(intptr_t)*address, (size_t)*count, sorted_size(*code), by_code, code);
}

FORTRAN(int, bsearchqq, (const int64_t *key, const int64_t *address, const int *count, int *code)) {
  for (int low = 0, high = *code > 0 ? *count : 0; low < high;) {
    int middle = low + (high - low) / 2;
    int order = by_code((void *)(intptr_t)*key, (char *)(intptr_t)*address + (size_t)middle * sorted_size(*code), code);
    if (order == 0) return middle + 1;
    order < 0 ? (high = middle) : (low = middle + 1);
  }
  return 0;
}
