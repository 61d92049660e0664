/* Signed integers of 128 bits, in plain C. They hold any sum of 64-bit numbers that fits in memory,
 * so nothing here checks for overflow. */
#ifndef WATCH_UTIL_WIDE_H
#define WATCH_UTIL_WIDE_H

#include <stdbool.h>
#include <stdint.h>

/* In two's complement. */
struct wide {
  uint64_t low, high;
};

enum { WIDE_TEXT_BYTES = 48 };

static inline struct wide wide_of(int64_t number) {
  return (struct wide){(uint64_t)number, number < 0 ? UINT64_MAX : 0};
}

static inline bool wide_is_negative(struct wide a) { return a.high >> 63; }
static inline bool wide_is_zero(struct wide a) { return !(a.low | a.high); }
static inline bool wide_is_positive(struct wide a) {
  return !wide_is_negative(a) && !wide_is_zero(a);
}

static inline struct wide wide_add(struct wide a, struct wide b) {
  return (struct wide){a.low + b.low, a.high + b.high + (a.low + b.low < a.low)};
}

static inline struct wide wide_subtract(struct wide a, struct wide b) {
  return (struct wide){a.low - b.low, a.high - b.high - (a.low < b.low)};
}

static inline struct wide wide_negate(struct wide a) { return wide_subtract(wide_of(0), a); }
static inline bool wide_less(struct wide a, struct wide b) {
  return wide_is_negative(wide_subtract(a, b));
}
static inline struct wide wide_min(struct wide a, struct wide b) { return wide_less(a, b) ? a : b; }
static inline struct wide wide_max(struct wide a, struct wide b) { return wide_less(a, b) ? b : a; }

/* The low 64 bits, with their sign. */
static inline int64_t narrow_of(struct wide a) {
  return a.low >> 63 ? -(int64_t)~a.low - 1 : (int64_t)a.low;
}

static inline bool wide_fits(struct wide a) { return wide_of(narrow_of(a)).high == a.high; }

static inline double rough_wide(struct wide a) {
  return wide_fits(a) ? (double)narrow_of(a)
                      : 0x1p64 * (double)narrow_of((struct wide){a.high, 0}) + (double)a.low;
}

/* The exact product of two unsigned numbers. */
static inline struct wide wide_product(uint64_t a, uint64_t b) {
  uint64_t low = (a & UINT32_MAX) * (b & UINT32_MAX);
  uint64_t middle = (a >> 32) * (b & UINT32_MAX) + (low >> 32);
  uint64_t other_middle = (a & UINT32_MAX) * (b >> 32) + (middle & UINT32_MAX);
  return (struct wide){a * b, (a >> 32) * (b >> 32) + (middle >> 32) + (other_middle >> 32)};
}

/* Divides a number that is not negative, rounding down, and returns the remainder. */
uint32_t watch__wide_divide(struct wide *a, uint32_t divisor);

/* In decimal. */
void watch__wide_text(struct wide a, char text[WIDE_TEXT_BYTES]);

#endif
