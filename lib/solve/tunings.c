/* The ways in which solvers of one formula are made to differ, as threads or on many machines. */
#include "solve/exchange.h"

void watch__tune_options(struct options *options, uint32_t index) {
  if (!index) return;
  options->seed = (uint32_t)(((uint64_t)options->seed + index) & INT32_MAX);
  uint32_t tuning = index % WATCH_TUNINGS;
  switch (tuning) {
  case 1:
    options->mode = MODE_STABLE;
    break;
  case 2:
    options->mode = MODE_FOCUSED;
    break;
  case 3:
    options->mode = MODE_STABLE;
    options->restart_interval = 100;
    break;
  default:
    break;
  }
}
