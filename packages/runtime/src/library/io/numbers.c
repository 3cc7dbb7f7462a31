/* The reals of VAX, IBM System/370 and Cray files. Each value passes through a sign, an exponent and a fraction. */
#include "io.h"

/* 128 bits, on machines that lack such an integer too. */
typedef struct {
  uint64_t high, low;
} Bits;

/* Its value is `fraction` / 2^128 * 2^`exponent`, and the fraction's top bit is set unless it is zero. */
typedef struct {
  bool is_negative;
  enum { FINITE, INFINITE, INVALID } class;
  int exponent;
  Bits fraction;
} Number;

typedef struct {
  enum { IEEE, VAX, IBM, CRAY } family;
  int exponent_bits, bias;
} Layout;

static bool is_zero(Bits bits) { return !(bits.high | bits.low); }

static Bits left(Bits bits, int count) {
  if (count <= 0 || count >= 128) return count <= 0 ? bits : (Bits){0};
  return count >= 64 ? (Bits){bits.low << (count - 64), 0} : (Bits){bits.high << count | bits.low >> (64 - count), bits.low << count};
}

static Bits right(Bits bits, int count) {
  if (count <= 0 || count >= 128) return count <= 0 ? bits : (Bits){0};
  return count >= 64 ? (Bits){0, bits.high >> (count - 64)} : (Bits){bits.high >> count, bits.low >> count | bits.high << (64 - count)};
}

static Bits plus(Bits a, Bits b) { return (Bits){a.high + b.high + (a.low + b.low < a.low), a.low + b.low}; }

/* The top `count` bits as an integer, rounded to nearest and then to even. */
static Bits rounded(Bits bits, int count) {
  Bits kept = right(bits, 128 - count), rest = left(bits, count);
  bool goes_up = count >= 0 && rest.high >> 63 && (!is_zero(left(rest, 1)) || (kept.low & 1));
  return plus(kept, (Bits){0, goes_up});
}

void fx_reverse(char *at, size_t size) {
  for (size_t i = 0; i < size / 2; i++) {
    char first = at[i];
    at[i] = at[size - 1 - i];
    at[size - 1 - i] = first;
  }
}

bool fx_is_big_endian(Conversion c) { return c == CONVERT_BIG_ENDIAN || c == CONVERT_IBM || c == CONVERT_CRAY; }
bool fx_has_foreign_reals(Conversion c) { return c != CONVERT_NATIVE && c != CONVERT_BIG_ENDIAN && c != CONVERT_LITTLE_ENDIAN; }

static Layout native_layout(size_t size) { return (Layout){IEEE, size == 4 ? 8 : size == 8 ? 11 : 15, size == 4 ? 126 : size == 8 ? 1022 : 16382}; }

/* Cray's and IBM's files hold no quadruple precision, and Cray's no reals of four bytes, so those stay IEEE's. */
static Layout foreign_layout(Conversion conversion, size_t size) {
  if (conversion == CONVERT_IBM) return size <= 8 ? (Layout){IBM, 7, 64} : native_layout(size);
  if (conversion == CONVERT_CRAY) return size == 8 ? (Layout){CRAY, 15, 16384} : native_layout(size);
  if (size == 16) return conversion == CONVERT_FDX || conversion == CONVERT_FGX ? native_layout(size) : (Layout){VAX, 15, 16384};
  return size == 8 && (conversion == CONVERT_VAXG || conversion == CONVERT_FGX) ? (Layout){VAX, 11, 1024} : (Layout){VAX, 8, 128};
}

/* Where the byte of that significance lies. A VAX has the most significant word first, but not so the bytes of each. */
static size_t place_of(size_t rank, size_t size, Layout layout, bool is_big_endian) {
  return layout.family == VAX ? rank ^ 1 : is_big_endian ? rank : size - 1 - rank;
}

static Number decode(const char *at, size_t size, Layout layout, bool is_big_endian) {
  Bits bits = {0};
  for (size_t i = 0; i < size; i++) bits = plus(left(bits, 8), (Bits){0, (unsigned char)at[place_of(i, size, layout, is_big_endian)]});
  bits = left(bits, 128 - 8 * (int)size);
  int field = (int)right(left(bits, 1), 128 - layout.exponent_bits).low;
  Number number = {bits.high >> 63, FINITE, field - layout.bias, left(bits, 1 + layout.exponent_bits)};
  if (layout.family == IEEE && field == (1 << layout.exponent_bits) - 1) number.class = is_zero(number.fraction) ? INFINITE : INVALID;
  else if (layout.family == VAX && field == 0) return (Number){.class = number.is_negative ? INVALID : FINITE};
  else if (layout.family == IBM) number.exponent *= 4;
  else if (layout.family != CRAY && field > 0) number.fraction = plus(right(number.fraction, 1), (Bits){1ull << 63, 0});
  for (; !is_zero(number.fraction) && !(number.fraction.high >> 63); number.exponent--) number.fraction = left(number.fraction, 1);
  return number;
}

/* The exponent's field and the fraction's, as one integer: a carry out of a hidden bit then needs no care. */
static Bits magnitude(Number number, Layout layout, int width) {
  int field = number.exponent + layout.bias;
  Bits fraction;
  if (layout.family == IEEE || layout.family == VAX) {
    if (field < 1 && layout.family == VAX) return (Bits){0};
    fraction = rounded(number.fraction, width + LEAST(field, 1));
    field = GREATEST(field, 1) - 1;
  } else {
    int step = layout.family == IBM ? 4 : 1, slack = layout.family == IBM ? -number.exponent & 3 : 0;
    field = (number.exponent + slack) / step + layout.bias;
    fraction = rounded(number.fraction, width - slack);
    if (!is_zero(right(fraction, width))) fraction = right(fraction, step), field++;
    if (field < 0) return (Bits){0};
  }
  return plus(left((Bits){0, (uint64_t)LEAST(field, 1 << layout.exponent_bits)}, width), fraction);
}

static bool encode(Number number, char *at, size_t size, Layout layout, bool is_big_endian) {
  int total = 8 * (int)size - 1, width = total - layout.exponent_bits;
  // Cray's largest exponents mean an overflow, as IEEE's does.
  int limit = layout.family == CRAY ? 060000 : (1 << layout.exponent_bits) - (layout.family == IEEE);
  Bits bits = number.class != FINITE || is_zero(number.fraction) ? (Bits){0} : magnitude(number, layout, width);
  bool fits = number.class == FINITE && right(bits, width).low < (uint64_t)limit;
  if (!fits) bits = left((Bits){0, (uint64_t)limit}, width);
  if (!fits && layout.family != IEEE) bits = plus(bits, (Bits){UINT64_MAX, UINT64_MAX});
  if (number.class == INVALID && layout.family == IEEE) bits = plus(bits, left((Bits){0, 1}, width - 1));
  // A VAX's zero has no sign: with one it is the reserved operand.
  if (layout.family == VAX && number.class == INVALID) bits = (Bits){0};
  if (layout.family == VAX && is_zero(bits)) number.is_negative = number.class == INVALID;
  bits = plus(bits, left((Bits){0, number.is_negative}, total));
  for (size_t i = size; i-- > 0; bits = right(bits, 8)) at[place_of(i, size, layout, is_big_endian)] = (char)bits.low;
  return fits;
}

static bool convert(Conversion conversion, char *at, size_t size, bool is_outward) {
  Layout own = native_layout(size), other = foreign_layout(conversion, size);
  bool is_big_endian = fx_is_big_endian(conversion);
  if (other.family == IEEE || size < 4) {
    if (is_big_endian) fx_reverse(at, size);
    return !is_big_endian;
  }
  return is_outward ? encode(decode(at, size, own, false), at, size, other, is_big_endian)
                    : encode(decode(at, size, other, is_big_endian), at, size, own, false);
}

bool fx_to_foreign(Conversion conversion, char *at, size_t size) { return convert(conversion, at, size, true); }
bool fx_from_foreign(Conversion conversion, char *at, size_t size) { return convert(conversion, at, size, false); }
