/* Shortens a trace. Each lane replays the trace without another stretch of steps. If one of them
 * still fails, its stretch goes. The stretches get shorter when none can go any more. */
#include "watchmc/simulate/shorten.h"

#include <string.h>

/* Lane n leaves out `length` steps from the step first + n * length on. */
struct cuts {
  size_t first, length;
};

/* The lanes whose cut begins at or before a step. */
static uint64_t lanes_past_cut(struct cuts cuts, size_t step) {
  size_t count = step < cuts.first ? 0 : (step - cuts.first) / cuts.length + 1;
  return count >= LANES ? ALL_LANES : (UINT64_C(1) << count) - 1;
}

static void apply_cut(struct trace *trace, size_t start, size_t length, size_t steps) {
  if (start < steps)
    memmove(trace_inputs(trace, start), trace_inputs(trace, start + length),
            (steps - start) * trace->input_count * sizeof(bool));
  trace->steps = steps;
}

static bool try_cuts(struct trace *trace, struct lanes *lanes, const struct signal *bad,
                     size_t count, struct cuts cuts) {
  const struct circuit *circuit = lanes->circuit;
  for (size_t index = 0; index < circuit->latches.count; index++)
    lanes->values[circuit_first_latch(circuit) + index] = in_all_lanes(trace->initial_state[index]);
  uint64_t valid = ALL_LANES;
  for (size_t step = 0; step + cuts.length < trace->steps && valid; step++) {
    const bool *early = trace_inputs(trace, step), *late = trace_inputs(trace, step + cuts.length);
    uint64_t past = lanes_past_cut(cuts, step);
    for (size_t index = 0; index < trace->input_count; index++)
      lanes->values[CIRCUIT_FIRST_INPUT + index] =
          blend(past, in_all_lanes(late[index]), in_all_lanes(early[index]));
    valid &= lanes_evaluate(lanes);
    uint64_t failing = valid & lanes_with_any(lanes, bad, count);
    if (failing) {
      apply_cut(trace, cuts.first + first_lane(failing) * cuts.length, cuts.length, step + 1);
      return true;
    }
    lanes_advance(lanes, ALL_LANES);
  }
  return false;
}

uint64_t shorten_trace(struct trace *trace, struct lanes *lanes, const struct signal *bad,
                       size_t count) {
  enum { MAX_TICKS = 2000000 };
  uint64_t ticks = 0;
  for (size_t length = trace->steps / 2; length > 0; length /= 2)
    for (size_t first = 0; first + length < trace->steps && ticks < MAX_TICKS;) {
      ticks += trace->steps * lanes_step_ticks(lanes);
      if (!try_cuts(trace, lanes, bad, count, (struct cuts){first, length}))
        first += LANES * length;
    }
  return ticks;
}
