/* The ways in which solvers of one formula are made to differ, as threads or on many machines.
 *
 * The second solver is much like the first. On the bmc suite, focused mode alone and less
 * simplification did no better in its place: what two solvers gain, they gain by sharing. */
#include "solve/exchange.h"

enum tuning {
  USUAL,
  OUT_OF_STEP, /* changes mode at other times, as a seed alone may leave it a twin of the first */
  STABLE_ONLY,
  FOCUSED_ONLY,
  UNPROBED, /* leaves vivification and probing to the others, whose results it imports */
  FORGETFUL,
  UNELIMINATED, /* keeps all variables, and so can import every clause */
  RESTLESS,
  TUNINGS
};

_Static_assert(TUNINGS == WATCH_TUNINGS, "watch.h tells hosts how many there are");

static void tune(struct options *options, enum tuning tuning) {
  enum { FORGETTING_FACTOR = 3, RESTLESS_FACTOR = 10 };
  if (tuning == OUT_OF_STEP) options->mode_interval -= options->mode_interval / 3;
  if (tuning == STABLE_ONLY || tuning == RESTLESS) options->mode = MODE_STABLE;
  if (tuning == FOCUSED_ONLY) options->mode = MODE_FOCUSED;
  if (tuning == UNPROBED) options->vivify = options->probe = false;
  if (tuning == FORGETFUL)
    options->reduce_interval = 1 + options->reduce_interval / FORGETTING_FACTOR;
  if (tuning == UNELIMINATED) options->eliminate = false;
  if (tuning == RESTLESS)
    options->restart_interval = 1 + options->restart_interval / RESTLESS_FACTOR;
}

void watch__tune_options(struct options *options, uint32_t index) {
  options->seed = (uint32_t)(((uint64_t)options->seed + index) & INT32_MAX);
  tune(options, (enum tuning)(index % TUNINGS));
}
