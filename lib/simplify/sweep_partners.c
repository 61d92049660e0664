/* Chooses what to compare a signal with.
 *
 * Usually only the leader is left below it in its class. But a signal that is rarely true, say, can
 * be very hard to tell from the constant, and stays in the class. Its twin in another copy of the
 * circuit is as hard, and yet must be merged with it, or all proofs above the two become hard. So a
 * signal is compared with the member whose inputs lie closest to it. */
#include "simplify/sweep.h"

/* Limits on the search for the nearest member, measured on the miter suite. */
enum { NEARBY_DEPTH = 3, MAX_NEARBY = 32, MAX_MEMBERS_TRIED = 256 };

/* Marks the signals just below this one, with a number that falls with the distance. */
static void mark_nearby(struct sweeper *sweeper, variable signal) {
  struct engine *engine = sweeper->engine;
  word_vector *marked = &sweeper->marked;
  PUSH(&engine->memory, *marked, positive(signal));
  engine->marks[positive(signal)] = 1 + NEARBY_DEPTH;
  for (size_t i = 0; i < marked->size && marked->size < MAX_NEARBY; i++) {
    struct span demands = signal_demands(&sweeper->circuit, marked->at[i]);
    uint8_t mark = engine->marks[marked->at[i]] - 1;
    for (uint32_t j = 0; mark && j < demands.size; j++) {
      if (demands.at[j] == NO_LITERAL) continue;
      literal input = positive(variable_of(merged_literal(&sweeper->prover, demands.at[j])));
      if (engine->marks[input]) continue;
      engine->marks[input] = mark;
      PUSH(&engine->memory, *marked, input);
    }
    engine->stats.ticks += 1 + demands.size / 4;
  }
}

/* The mean over its inputs of how near they are. One that is not near counts by its own inputs. */
/* NOLINTNEXTLINE(misc-no-recursion): one level deep */
static uint32_t nearness(struct sweeper *sweeper, variable signal, bool looks_deeper) {
  enum { MAX_READ_WORDS = 64, UNIT = 256 };
  struct span demands = signal_demands(&sweeper->circuit, positive(signal));
  uint32_t sum = 0, count = 0, words = min32(demands.size, MAX_READ_WORDS);
  for (uint32_t i = 0; i < words; i++) {
    if (demands.at[i] == NO_LITERAL) continue;
    variable input = variable_of(merged_literal(&sweeper->prover, demands.at[i]));
    uint32_t mark = sweeper->engine->marks[positive(input)];
    if (mark)
      sum += UNIT * (mark + 1 + NEARBY_DEPTH);
    else if (looks_deeper)
      sum += nearness(sweeper, input, false) * 2 / 3;
    count++;
  }
  spend_ticks(sweeper->engine, 1 + words / 4);
  return count ? sum / count : 0;
}

/* The next lower member that has not been merged. The others are unlinked on the way. */
static variable lower_member(struct sweeper *sweeper, variable member, variable leader) {
  variable *previous = sweeper->simulation.previous;
  while (previous[member] != leader && !is_candidate_signal(sweeper, previous[member]))
    previous[member] = previous[previous[member]];
  return previous[member];
}

variable watch__nearest_member(struct sweeper *sweeper, variable signal) {
  variable leader = variable_of(sweeper->simulation.leaders[signal]), best = leader;
  if (lower_member(sweeper, signal, leader) == leader) return leader;
  mark_nearby(sweeper, signal);
  uint32_t most = 0;
  for (variable member = signal, tried = 0; member != leader && tried < MAX_MEMBERS_TRIED;
       tried++) {
    member = lower_member(sweeper, member, leader);
    uint32_t near = nearness(sweeper, member, true);
    if (near <= most) continue;
    most = near;
    best = member;
  }
  while (sweeper->marked.size) sweeper->engine->marks[POP(sweeper->marked)] = 0;
  return best;
}
