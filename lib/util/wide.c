/* The wide operations that go digit by digit, with digits of 32 bits. */
#include "util/wide.h"

#include <stddef.h>

static uint64_t divide_half(uint64_t half, uint32_t divisor, uint64_t *remainder) {
  uint64_t upper = *remainder << 32 | half >> 32;
  uint64_t lower = upper % divisor << 32 | (half & UINT32_MAX);
  *remainder = lower % divisor;
  return upper / divisor << 32 | lower / divisor;
}

uint32_t watch__wide_divide(struct wide *a, uint32_t divisor) {
  uint64_t remainder = 0;
  a->high = divide_half(a->high, divisor, &remainder);
  a->low = divide_half(a->low, divisor, &remainder);
  return (uint32_t)remainder;
}

void watch__wide_text(struct wide a, char text[WIDE_TEXT_BYTES]) {
  if (wide_is_negative(a)) {
    *text++ = '-';
    a = wide_negate(a);
  }
  char digits[WIDE_TEXT_BYTES];
  size_t count = 0;
  do digits[count++] = (char)('0' + watch__wide_divide(&a, 10));
  while (!wide_is_zero(a));
  while (count) *text++ = digits[--count];
  *text = '\0';
}
