/* Pseudo-random numbers from a 64-bit linear congruential generator (Knuth's MMIX constants). */
#ifndef WATCH_UTIL_RANDOM_H
#define WATCH_UTIL_RANDOM_H

#include <stdint.h>

struct random {
  uint64_t state;
};

static inline uint32_t random_word(struct random *random) {
  random->state = random->state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
  return (uint32_t)(random->state >> 32); /* the low bits have short periods */
}

static inline uint32_t random_below(struct random *random, uint32_t bound) {
  return (uint32_t)((uint64_t)random_word(random) * bound >> 32);
}

/* In [0, 1). */
static inline double random_fraction(struct random *random) {
  return random_word(random) / 4294967296.0;
}

#endif
