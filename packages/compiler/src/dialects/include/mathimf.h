/* Fornax's mathimf.h: math.h, and the further functions that programs written for icc expect.
   Each is worked out in long double and then rounded. */
#ifndef __FORNAX_MATHIMF_H
#define __FORNAX_MATHIMF_H
#pragma GCC system_header

#include <math.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The C library has these, but math.h hides them under some standards.
   Parentheses keep the names from the macros of tgmath.h. */
#define __IMF_EACH_TYPE(m) m(float, f) m(double, ) m(long double, l)
#if defined __GLIBC__ && !defined __USE_GNU
#define __IMF_GNU(T, s) extern T (exp10##s)(T); extern void (sincos##s)(T, T *, T *);
__IMF_EACH_TYPE(__IMF_GNU)
#endif
#if defined __GLIBC__ && !defined __USE_MISC
#define __IMF_MISC(T, s) \
  extern T (j0##s)(T), (j1##s)(T), (jn##s)(int, T), (y0##s)(T), (y1##s)(T), (yn##s)(int, T), (gamma##s)(T), (scalb##s)(T, T), \
    (significand##s)(T), (lgamma##s##_r)(T, int *); \
  extern int (finite##s)(T);
__IMF_EACH_TYPE(__IMF_MISC)
#endif
#if defined __GLIBC__ && !defined __USE_ISOC99
#define __IMF_C99(T, s) \
  extern T (acos##s)(T), (asin##s)(T), (atan##s)(T), (atan2##s)(T, T), (cos##s)(T), (sin##s)(T), (tan##s)(T), (acosh##s)(T), \
    (asinh##s)(T), (atanh##s)(T), (cosh##s)(T), (sinh##s)(T), (tanh##s)(T), (cbrt##s)(T), (exp##s)(T), (exp2##s)(T), (expm1##s)(T), \
    (frexp##s)(T, int *), (hypot##s)(T, T), (ldexp##s)(T, int), (log##s)(T), (log10##s)(T), (log1p##s)(T), (log2##s)(T), \
    (logb##s)(T), (pow##s)(T, T), (scalbn##s)(T, int), (scalbln##s)(T, long), (sqrt##s)(T), (erf##s)(T), (erfc##s)(T), \
    (lgamma##s)(T), (tgamma##s)(T), (ceil##s)(T), (floor##s)(T), (modf##s)(T, T *), (nearbyint##s)(T), (rint##s)(T), (round##s)(T), \
    (trunc##s)(T), (fmod##s)(T, T), (remainder##s)(T, T), (remquo##s)(T, T, int *), (copysign##s)(T, T), (fabs##s)(T), \
    (fdim##s)(T, T), (fma##s)(T, T, T), (fmax##s)(T, T), (fmin##s)(T, T), (nextafter##s)(T, T), (nexttoward##s)(T, long double); \
  extern int (ilogb##s)(T); \
  extern long (lrint##s)(T), (lround##s)(T); \
  extern long long (llrint##s)(T), (llround##s)(T);
__IMF_EACH_TYPE(__IMF_C99)
#endif

#define __IMF static __inline__ __attribute__((__unused__))
#define __IMF_DEGREE 0.0174532925199432957692369076848861271L
#define __IMF_ROOT_2 1.41421356237309504880168872420969808L
#define __IMF_HALF_ROOT_PI 0.886226925452758013649083741670572591L

/* The sine of an angle plus some right angles. Reducing in degrees is exact, so sind(180) is 0. */
__IMF long double __imf_sind(long double __x, int __right_angles) {
  int __quadrant = 0;
  long double __rest = __builtin_remquol(__x, 90, &__quadrant) * __IMF_DEGREE;
  __quadrant = (__quadrant + __right_angles) & 3;
  if (__quadrant & 1) return __quadrant == 1 ? __builtin_cosl(__rest) : -__builtin_cosl(__rest);
  if (__rest == 0) return __right_angles ? 0 : __builtin_copysignl(0, __x);
  return __quadrant == 0 ? __builtin_sinl(__rest) : -__builtin_sinl(__rest);
}

/* The x >= 0 at which erf is p and erfc is q. The smaller of the two carries the precision. */
__IMF long double __imf_erfinv(long double __p, long double __q) {
  long double __x;
  int __step;
  if (!(__q > 0)) return __q == 0 ? __builtin_infl() : __builtin_sqrtl(__q);
  __x = __p < __q ? __p : __builtin_sqrtl(-__builtin_logl(__q));
  for (__step = 0; __step < 10; __step++) {
    long double __slope = __builtin_expl(-__x * __x) / __IMF_HALF_ROOT_PI;
    long double __tail = __builtin_erfcl(__x);
    __x += (__p < __q ? __p - __builtin_erfl(__x) : __builtin_logl(__tail / __q) * __tail) / __slope;
  }
  return __x;
}

__IMF long double __imf_erfcinv(long double __q) {
  return __q > 1 ? -__imf_erfinv(__q - 1, 2 - __q) : __imf_erfinv(1 - __q, __q);
}

#define __IMF_ONE(T, name, value) \
  __IMF T name(T __given) { long double __x = __given; return (T)(value); }
#define __IMF_TWO(T, name, value) \
  __IMF T name(T __first, T __second) { long double __x = __first, __y = __second; return (T)(value); }
#define __IMF_PAIR(T, name, first, second) \
  __IMF void name(T __x, T *__first, T *__second) { *__first = (T)(first); *__second = (T)(second); }
#define __IMF_COMPLEX(T, name, Given, re, im) \
  __IMF T _Complex name(Given __x) { T _Complex __z; __real__ __z = (T)(re); __imag__ __z = (T)(im); return __z; }
#define __IMF_POWER(T, name, base) \
  __IMF_COMPLEX(T, name, T _Complex, \
    __builtin_powl(base, __real__ __x) * __builtin_cosl(__imag__ __x * __builtin_logl(base)), \
    __builtin_powl(base, __real__ __x) * __builtin_sinl(__imag__ __x * __builtin_logl(base)))

#define __IMF_FUNCTIONS(T, s) \
  __IMF_ONE(T, sind##s, __imf_sind(__x, 0)) \
  __IMF_ONE(T, cosd##s, __imf_sind(__x, 1)) \
  __IMF_ONE(T, tand##s, __imf_sind(__x, 0) / __imf_sind(__x, 1)) \
  __IMF_ONE(T, cotd##s, __imf_sind(__x, 1) / __imf_sind(__x, 0)) \
  __IMF_ONE(T, cot##s, 1 / __builtin_tanl(__x)) \
  __IMF_ONE(T, asind##s, __builtin_asinl(__x) / __IMF_DEGREE) \
  __IMF_ONE(T, acosd##s, __builtin_acosl(__x) / __IMF_DEGREE) \
  __IMF_ONE(T, atand##s, __builtin_atanl(__x) / __IMF_DEGREE) \
  __IMF_TWO(T, atan2d##s, __builtin_atan2l(__x, __y) / __IMF_DEGREE) \
  __IMF_TWO(T, atand2##s, __builtin_atan2l(__x, __y) / __IMF_DEGREE) \
  __IMF_PAIR(T, sincosd##s, __imf_sind(__x, 0), __imf_sind(__x, 1)) \
  __IMF_PAIR(T, sinhcosh##s, __builtin_sinhl(__x), __builtin_coshl(__x)) \
  __IMF_ONE(T, invsqrt##s, 1 / __builtin_sqrtl(__x)) \
  __IMF_ONE(T, invcbrt##s, 1 / __builtin_cbrtl(__x)) \
  __IMF_ONE(T, pow2o3##s, __builtin_cbrtl(__x) * __builtin_cbrtl(__x)) \
  __IMF_ONE(T, pow3o2##s, __x * __builtin_sqrtl(__x)) \
  __IMF_TWO(T, compound##s, __y == 0 ? 1 : __builtin_expl(__y * __builtin_log1pl(__x))) \
  __IMF_TWO(T, annuity##s, __x == 0 ? __y : -__builtin_expm1l(-__y * __builtin_log1pl(__x)) / __x) \
  __IMF_ONE(T, erfinv##s, __builtin_copysignl(__imf_erfinv(__builtin_fabsl(__x), 1 - __builtin_fabsl(__x)), __x)) \
  __IMF_ONE(T, erfcinv##s, __imf_erfcinv(__x)) \
  __IMF_ONE(T, cdfnorm##s, __builtin_erfcl(-__x / __IMF_ROOT_2) / 2) \
  __IMF_ONE(T, cdfnorminv##s, 0 - __IMF_ROOT_2 * __imf_erfcinv(2 * __x)) \
  __IMF T gamma##s##_r(T __x, int *__sign) { return lgamma##s##_r(__x, __sign); } \
  __IMF_COMPLEX(T, cis##s, T, __builtin_cosl(__x), __builtin_sinl(__x)) \
  __IMF_COMPLEX(T, cisd##s, T, __imf_sind(__x, 1), __imf_sind(__x, 0)) \
  __IMF_POWER(T, cexp2##s, 2) \
  __IMF_POWER(T, cexp10##s, 10) \
  __IMF_COMPLEX(T, clog2##s, T _Complex, __builtin_log2l(__builtin_hypotl(__real__ __x, __imag__ __x)), \
    __builtin_atan2l(__imag__ __x, __real__ __x) / __builtin_logl(2))
__IMF_EACH_TYPE(__IMF_FUNCTIONS)

/* The complex functions, without the macros `I` and `complex` that complex.h would bring. */
#ifndef __cplusplus
#define __IMF_COMPLEX_LIBRARY(T, s) \
  extern T (cabs##s)(T _Complex), (carg##s)(T _Complex), (creal##s)(T _Complex), (cimag##s)(T _Complex); \
  extern T _Complex (cacos##s)(T _Complex), (cacosh##s)(T _Complex), (casin##s)(T _Complex), (casinh##s)(T _Complex), \
    (catan##s)(T _Complex), (catanh##s)(T _Complex), (ccos##s)(T _Complex), (ccosh##s)(T _Complex), (cexp##s)(T _Complex), \
    (clog##s)(T _Complex), (clog10##s)(T _Complex), (conj##s)(T _Complex), (cpow##s)(T _Complex, T _Complex), \
    (cproj##s)(T _Complex), (csin##s)(T _Complex), (csinh##s)(T _Complex), (csqrt##s)(T _Complex), (ctan##s)(T _Complex), \
    (ctanh##s)(T _Complex);
__IMF_EACH_TYPE(__IMF_COMPLEX_LIBRARY)
#endif

#ifdef __cplusplus
}
#endif
#endif
