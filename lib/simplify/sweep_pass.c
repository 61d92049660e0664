/* A pass of sweeping: which signal to compare next, and how many conflicts to allow.
 *
 * Each pass has an effort, and allows four times the conflicts of the one before. A variable
 * remembers the effort at which it was not merged, so a later sweep spends its first pass on what
 * is new. Within a pass the allowance falls with each failure, and rises with a proof that needs
 * it.
 *
 * One pair that is left unmerged can make all proofs above it too hard. So when failures come in a
 * row, the first of them is tried again, with as many conflicts as they all have wasted. */
#include "simplify/sweep.h"

/* Allowances are in conflicts. All were measured on the miter suite, and on further miters of other
 * circuits. */
enum { FIRST_ALLOWANCE = 300, LEAST_ALLOWANCE = 50, ALLOWANCE_FOR_ONE_GATE = 20 };
enum { PERCENT_LEFT_BY_FAILURE = 80 };
enum { EFFORT_FACTOR_BITS = 2, WASTE_PER_RETRY = 4 };

void watch__start_passes(struct sweeper *sweeper) {
  struct sweep_pass *pass = &sweeper->pass;
  const word_vector *variables = &sweeper->circuit.variables;
  RESIZE(&sweeper->engine->memory, pass->least_efforts, variables->size);
  for (size_t i = 0; i < variables->size; i++)
    pass->least_efforts[i] = sweeper->engine->info[variables->at[i]].sweep_effort;
  pass->conflicts[0] = pass->conflicts[1] = FIRST_ALLOWANCE * sweeper->terms.urgency / 100;
  pass->next = 1;
}

static uint64_t *allowance_with(struct sweeper *sweeper, variable member) {
  return &sweeper->pass.conflicts[!member];
}

static void compare_next_with(struct sweeper *sweeper, variable member) {
  const struct sweep_pass *pass = &sweeper->pass;
  uint64_t allowance = *allowance_with(sweeper, member) << EFFORT_FACTOR_BITS * pass->effort;
  watch__begin_comparison(sweeper, pass->next, member,
                          pass->streak.resumption ? pass->streak.conflicts : allowance);
}

static void note_merge(struct sweeper *sweeper) {
  struct sweep_pass *pass = &sweeper->pass;
  uint64_t *allowance = allowance_with(sweeper, variable_of(sweeper->comparison.lower));
  uint64_t needed = question_conflicts(&sweeper->prover) >> EFFORT_FACTOR_BITS * pass->effort;
  *allowance = max64(*allowance, 2 * needed);
  for (variable signal = pass->next; signal < pass->streak.resumption; signal++)
    pass->least_efforts[signal] = (uint8_t)min32(pass->least_efforts[signal], pass->effort);
  pass->streak = (struct streak){0};
}

/* A simulation takes many counterexamples at once. But until it has run, the prover may find the
 * same ones again, or labour above a signal that is not yet merged. So it is due when the prover
 * has spent as much as it costs. */
static void wait_for_refining(struct sweeper *sweeper) {
  struct sweep_pass *pass = &sweeper->pass;
  if (pass->first_waiting) return;
  pass->first_waiting = pass->next;
  pass->refining_time = sweeper->engine->stats.ticks + sweeper->simulation.run_ticks;
}

/* If the cubes have told nothing apart, asking again would be in vain. */
void watch__end_refining(struct sweeper *sweeper) {
  struct sweep_pass *pass = &sweeper->pass;
  if (!sweeper->simulation.splits) pass->least_efforts[pass->first_waiting] = MAX_SWEEP_EFFORT + 1;
  pass->next = pass->first_waiting;
  pass->first_waiting = 0;
  pass->streak = (struct streak){0};
}

static void note_giving_up(struct sweeper *sweeper) {
  struct sweep_pass *pass = &sweeper->pass;
  variable lower = variable_of(sweeper->comparison.lower);
  uint64_t *allowance = allowance_with(sweeper, lower);
  uint64_t wasted = question_conflicts(&sweeper->prover);
  uint64_t least = max32(LEAST_ALLOWANCE * sweeper->terms.urgency / 100, ALLOWANCE_FOR_ONE_GATE);
  *allowance = max64(*allowance * PERCENT_LEFT_BY_FAILURE / 100, least);
  pass->least_efforts[pass->next] = (uint8_t)(pass->effort + 1);
  pass->has_more = true;
  if (!pass->streak.first && lower)
    pass->streak = (struct streak){pass->next, .conflicts_for_retry = WASTE_PER_RETRY * wasted};
  pass->streak.conflicts += wasted;
}

static void end_comparison(struct sweeper *sweeper, watch_result result) {
  struct sweep_pass *pass = &sweeper->pass;
  struct variable_info *info = &sweeper->engine->info[sweeper->circuit.variables.at[pass->next]];
  info->sweep_effort = min32(pass->effort + 1, MAX_SWEEP_EFFORT) & MAX_SWEEP_EFFORT;
  sweeper->comparison.under_way = false;
  if (result == WATCH_UNSAT) note_merge(sweeper);
  if (result == WATCH_SAT) wait_for_refining(sweeper);
  if (result == WATCH_UNKNOWN && !pass->streak.resumption) note_giving_up(sweeper);
  pass->next = pass->streak.resumption ? pass->streak.resumption : pass->next + 1;
  pass->streak.resumption = 0;
}

/* A comparison that runs into the time for refining is begun again after that. */
static void go_on_comparing(struct sweeper *sweeper) {
  struct sweep_pass *pass = &sweeper->pass;
  uint64_t limit = min64(sweeper->limit, pass->first_waiting ? pass->refining_time : UINT64_MAX);
  watch_result result = watch__compare(sweeper, limit);
  if (result == WATCH_UNKNOWN && !has_given_up(&sweeper->prover))
    sweeper->comparison.under_way = sweeper->engine->stats.ticks < limit;
  else if (result == WATCH_UNKNOWN && pass->effort && !pass->streak.resumption &&
           !sweeper->comparison.with_leader)
    compare_next_with(sweeper, variable_of(sweeper->simulation.leaders[pass->next]));
  else
    end_comparison(sweeper, result);
}

static bool is_refining_due(const struct sweeper *sweeper) {
  const struct sweep_pass *pass = &sweeper->pass;
  return pass->first_waiting && (sweeper->engine->stats.ticks >= pass->refining_time ||
                                 sweeper->simulation.cube_count == PATTERNS ||
                                 pass->next == signal_count(&sweeper->circuit));
}

static bool is_retry_due(const struct sweep_pass *pass) {
  return pass->streak.first && !pass->first_waiting &&
         pass->streak.conflicts >= pass->streak.conflicts_for_retry;
}

static void retry_first_of_streak(struct sweeper *sweeper) {
  struct sweep_pass *pass = &sweeper->pass;
  pass->streak.resumption = pass->next;
  pass->streak.conflicts_for_retry = WASTE_PER_RETRY * pass->streak.conflicts;
  pass->next = pass->streak.first;
  compare_next_with(sweeper, watch__nearest_member(sweeper, pass->next));
}

static void look_at_next_signal(struct sweeper *sweeper) {
  struct sweep_pass *pass = &sweeper->pass;
  bool is_candidate = is_candidate_signal(sweeper, pass->next);
  if (is_candidate && pass->least_efforts[pass->next] <= pass->effort) {
    compare_next_with(sweeper, watch__nearest_member(sweeper, pass->next));
    return;
  }
  pass->has_more |= is_candidate;
  sweeper->engine->stats.ticks += pass->next++ % 8 == 0;
}

bool watch__go_on_with_pass(struct sweeper *sweeper) {
  struct sweep_pass *pass = &sweeper->pass;
  if (sweeper->comparison.under_way) {
    go_on_comparing(sweeper);
  } else if (is_refining_due(sweeper)) {
    sweeper->stage = REFINING;
  } else if (is_retry_due(pass)) {
    retry_first_of_streak(sweeper);
  } else if (pass->next < signal_count(&sweeper->circuit)) {
    look_at_next_signal(sweeper);
  } else {
    pass->next = 1;
    pass->streak = (struct streak){0};
    return false;
  }
  return true;
}
