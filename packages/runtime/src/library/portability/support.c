/* Small routines that lowered code calls, and which have to be out of the optimiser's sight. */
#include "../common.h"

FORTRAN(void, barrier, (void)) {}

#define SET_BITS(bytes, type) FORTRAN(void, set_bits_l##bytes, (type *value)) { *value = *value & 1 ? -1 : 0; }
SET_BITS(1, int8_t) SET_BITS(2, int16_t) SET_BITS(4, int32_t) SET_BITS(8, int64_t)

/* 0 to 9, as fordef.for names them. `top` has the sign, the exponent and the first bits of the fraction. */
static int class_of(uint64_t top, int exponent_bits, bool has_low_bits) {
  int sign = (int)(top >> 63), exponent = (int)(top << 1 >> (64 - exponent_bits));
  uint64_t fraction = top << (1 + exponent_bits);
  bool has_fraction = fraction || has_low_bits;
  if (exponent == (1 << exponent_bits) - 1) return has_fraction ? (int)(fraction >> 63) : 2 + sign;
  return (exponent > 0 ? 4 : has_fraction ? 6 : 8) + sign;
}

FORTRAN(int, fp_class_4, (const void *x)) { return class_of((uint64_t)fx_integer_at(x, 4) << 32, 8, false); }
FORTRAN(int, fp_class_8, (const void *x)) { return class_of((uint64_t)fx_integer_at(x, 8), 11, false); }
FORTRAN(int, fp_class_16, (const char *x)) { return class_of((uint64_t)fx_integer_at(x + 8, 8), 15, fx_integer_at(x, 8) != 0); }
