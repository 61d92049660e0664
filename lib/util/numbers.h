/* Small arithmetic. Logarithms are our own, because C libraries round theirs differently and the
 * search must be the same everywhere. */
#ifndef WATCH_UTIL_NUMBERS_H
#define WATCH_UTIL_NUMBERS_H

#include <stdint.h>

static inline uint32_t min32(uint32_t a, uint32_t b) { return a < b ? a : b; }
static inline uint32_t max32(uint32_t a, uint32_t b) { return a > b ? a : b; }
static inline uint64_t min64(uint64_t a, uint64_t b) { return a < b ? a : b; }
static inline uint64_t max64(uint64_t a, uint64_t b) { return a > b ? a : b; }

static inline uint64_t saturating_add(uint64_t a, uint64_t b) {
  return b > UINT64_MAX - a ? UINT64_MAX : a + b;
}

static inline uint64_t saturating_subtract(uint64_t a, uint64_t b) { return a - min64(a, b); }

/* The index of the highest set bit of a number that is not zero. */
static inline unsigned highest_bit(uint64_t number) {
#ifdef __GNUC__
  return 63 - (unsigned)__builtin_clzll(number);
#else
  unsigned bit = 0;
  while (number >> bit > 1) bit++;
  return bit;
#endif
}

static inline bool has_odd_bits(uint64_t word) {
  for (unsigned shift = 32; shift; shift /= 2) word ^= word >> shift;
  return word & 1;
}

/* Exact at powers of two and linear between them. */
static inline double rough_log2(uint64_t number) {
  unsigned bits = highest_bit(number);
  return bits + (double)number / (double)(UINT64_C(1) << bits) - 1;
}

/* About log10(count + 9): 1 at a count of 1, and 2 near a hundred. Intervals grow by it, as
 * Kissat's do. */
static inline double slow_growth(uint64_t count) { return rough_log2(count + 9) / 3.25; }

/* Fibonacci hashing: the high half of the product depends on every bit of the key. */
static inline uint32_t hash64(uint64_t key) {
  return (uint32_t)(key * UINT64_C(0x9e3779b97f4a7c15) >> 32);
}

#endif
