/* An exponential moving average. Until it has seen a window's worth of samples it is their plain
 * mean, so that its start at zero leaves no bias. */
#ifndef WATCH_UTIL_AVERAGE_H
#define WATCH_UTIL_AVERAGE_H

#include <stdint.h>

struct average {
  double value;
  uint32_t samples;
};

static inline void average_add(struct average *average, double sample, uint32_t window) {
  if (average->samples < window) average->samples++;
  average->value += (sample - average->value) / average->samples;
}

#endif
