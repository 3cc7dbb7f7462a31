#include <stdint.h>

/* A linear congruential generator, so that every machine throws the same darts. */
double uniform(void) {
  static uint64_t state = 1;
  state = state * 6364136223846793005u + 1442695040888963407u;
  return (double)(state >> 11) * 0x1p-53;
}
