/* The vendors' random number generators. Threads share each, as they do there. */
#include "../common.h"
#include <time.h>

/* RANDOM_NUMBER is L'Ecuyer's combination of two multiplicative generators (CACM 31, 1988). */
enum { FIRST_MODULUS = 2147483563, SECOND_MODULUS = 2147483399, FIRST_FACTOR = 40014, SECOND_FACTOR = 40692 };
#define USUAL_SEEDS ((uint64_t)(FIRST_MODULUS - 1) << 32 | (SECOND_MODULUS - 1))
static uint64_t seeds = USUAL_SEEDS;

static int64_t next_integer(void) {
  uint64_t old = __atomic_load_n(&seeds, __ATOMIC_RELAXED), first, second;
  do first = (old >> 32) * FIRST_FACTOR % FIRST_MODULUS, second = (uint32_t)old * (uint64_t)SECOND_FACTOR % SECOND_MODULUS;
  while (!__atomic_compare_exchange_n(&seeds, &old, first << 32 | second, true, __ATOMIC_RELAXED, __ATOMIC_RELAXED));
  int64_t difference = (int64_t)first - (int64_t)second;
  return difference < 1 ? difference + FIRST_MODULUS - 1 : difference;
}

static double next_uniform(void) { return (double)next_integer() / FIRST_MODULUS; }

/* Rounding must not give 1. */
static float below_one(double value) { return (float)value < 1 ? (float)value : 0x1.fffffep-1f; }

FORTRAN(void, random_4, (float *x)) { *x = below_one((double)next_integer() * 0x1p-31); }
FORTRAN(void, random_8, (double *x)) { *x = next_uniform(); }
#ifdef __SIZEOF_FLOAT128__
FORTRAN(void, random_16, (__float128 *x)) { *x = next_uniform(); }
#else
FORTRAN(void, random_16, (long double *x)) { *x = next_uniform(); }
#endif

static uint64_t reduced(uint32_t seed, uint32_t modulus) { return seed % modulus ? seed % modulus : modulus - 1; }

static void put_seeds(uint32_t first, uint32_t second) {
  __atomic_store_n(&seeds, reduced(first, FIRST_MODULUS) << 32 | reduced(second, SECOND_MODULUS), __ATOMIC_RELAXED);
}

static uint32_t from_clock(void) {
  struct timespec now;
  clock_gettime(CLOCK_REALTIME, &now);
  return (uint32_t)now.tv_nsec * 2654435761u ^ (uint32_t)now.tv_sec ^ (uint32_t)getpid() << 16;
}

FORTRAN(void, restart_random, (int is_repeatable)) { put_seeds(is_repeatable ? 0 : from_clock(), is_repeatable ? 0 : from_clock()); }

/* With no argument, or none that is present, the seeds come from the clock. */
#define SEEDING(bytes, type)                                                                                           \
  FORTRAN(void, seed_##bytes, (type *size, const type *put, type *get)) {                                              \
    uint64_t now = __atomic_load_n(&seeds, __ATOMIC_RELAXED);                                                          \
    if (size) *size = 2;                                                                                               \
    if (put) put_seeds((uint32_t)put[0], (uint32_t)put[1]);                                                            \
    if (get) get[0] = (type)(now >> 32), get[1] = (type)(uint32_t)now;                                                 \
    if (!size && !put && !get) fornax_restart_random(false);                                                           \
  }
SEEDING(2, int16_t) SEEDING(4, int32_t) SEEDING(8, int64_t)

/* VAX FORTRAN's. The seed is the caller's. */
FORTRAN(float, ran_4, (uint32_t *seed)) { return (float)((*seed = 69069 * *seed + 1) >> 8) * 0x1p-24f; }
FORTRAN(float, ran_8, (int64_t *seed)) {
  uint32_t low = (uint32_t)*seed;
  float value = fornax_ran_4(&low);
  *seed = (int32_t)low;
  return value;
}

/* The PDP-11's, with its seed in two words. */
FORTRAN(void, randu_2, (int16_t *high, int16_t *low, float *x)) {
  uint32_t seed = (uint32_t)(uint16_t)*high << 16 | (uint16_t)*low;
  seed = (seed ? seed : 1) * 65539 & INT32_MAX;
  *high = (int16_t)(seed >> 16), *low = (int16_t)seed;
  *x = below_one(seed * 0x1p-31);
}
FORTRAN(void, randu_4, (int32_t *high, int32_t *low, float *x)) {
  int16_t words[] = {(int16_t)*high, (int16_t)*low};
  fornax_randu_2(&words[0], &words[1], x);
  *high = words[0], *low = words[1];
}

/* The portability library's routines share Park and Miller's generator (CACM 31, 1988). */
enum { MINIMAL_FACTOR = 16807, CLOCK_SEED = -1 };
static uint32_t minimal_seed = 1;

FORTRAN(void, srand, (const int *seed)) { __atomic_store_n(&minimal_seed, (uint32_t)reduced((uint32_t)*seed, INT32_MAX), __ATOMIC_RELAXED); }
FORTRAN(void, srand_real, (const float *seed)) { fornax_srand(&(int){*seed > -2e9f && *seed < 2e9f ? (int)*seed : 1}); }
FORTRAN(void, seed, (const int *seed)) { fornax_srand(*seed == CLOCK_SEED ? &(int){(int)from_clock()} : seed); }

/* A flag other than 0 is a new seed. */
FORTRAN(int, irand, (const int *flag)) {
  if (flag && *flag) fornax_srand(flag);
  uint32_t old = __atomic_load_n(&minimal_seed, __ATOMIC_RELAXED), next;
  do next = (uint32_t)((uint64_t)old * MINIMAL_FACTOR % INT32_MAX);
  while (!__atomic_compare_exchange_n(&minimal_seed, &old, next, true, __ATOMIC_RELAXED, __ATOMIC_RELAXED));
  return (int)next;
}

FORTRAN(double, drand, (const int *flag)) { return (double)fornax_irand(flag) / INT32_MAX; }
FORTRAN(float, rand, (const int *flag)) { return below_one(fornax_drand(flag)); }
FORTRAN(void, random, (float *x)) { *x = fornax_rand(NULL); }
