/* The SplitMix64 generator (Steele, Lea and Flood, 2014) and a few distributions. */
#include "support/random.h"

uint64_t random_bits(struct random *random) {
  random->state += UINT64_C(0x9e3779b97f4a7c15);
  uint64_t bits = random->state;
  bits = (bits ^ (bits >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
  bits = (bits ^ (bits >> 27)) * UINT64_C(0x94d049bb133111eb);
  return bits ^ (bits >> 31);
}

int32_t random_between(struct random *random, int32_t low, int32_t high) {
  uint64_t span = (uint64_t)((int64_t)high - low + 1);
  return (int32_t)(low + (int64_t)(random_bits(random) % span));
}

uint64_t random_magnitude(struct random *random, uint64_t limit) {
  int32_t width = 0;
  while (width < 63 && limit >> width) width++;
  uint64_t ceiling = UINT64_C(1) << random_between(random, 0, width);
  uint64_t number = random_bits(random) % ceiling;
  return number < limit ? number : limit;
}

bool random_percent(struct random *random, int percent) {
  return random_between(random, 0, 99) < percent;
}

int32_t random_sign(struct random *random, int32_t literal) {
  return random_percent(random, 50) ? literal : -literal;
}
