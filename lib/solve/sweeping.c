/* Sets the waits and the effort of sweeping from its yield: see sweeping.h.
 *
 * The constants weigh the miter and bmc suites, which want much sweeping and early, against the
 * calls suite, whose queries mostly end soon whatever is merged. */
#include "solve/sweeping.h"

enum { FIRST_WAITS = 4, REST_WHEN_DONE = 3, REST_WHEN_FRUITLESS = 16 };

/* A sweep has paid if it has merged one in so many of all variables, or of the new ones. */
enum { VARIABLES_PER_SWEPT = 50, NEWCOMERS_PER_SWEPT = 8, VARIABLES_PER_CONSTRAINED = 200 };

/* For each hundredth of the variables that a sweep merges, its share of the search (its zeal) rises
 * by so many thousandths. */
enum { ZEAL_PER_PERCENT = 200, HIGH_ZEAL = 2000 };

/* New frames of a bounded check are likely to pay as the last ones did. */
uint64_t watch__waits_for_sweep(const struct sweeping_record *record, uint64_t entered) {
  if (!record->entered) return FIRST_WAITS;
  bool has_grown = entered - record->entered > record->newcomers / 4;
  return record->has_paid && has_grown ? 1 : record->patience + 1;
}

void watch__note_sweep(struct sweeping_record *record, uint64_t now, uint64_t entered) {
  record->last = now;
  record->newcomers = entered - record->entered;
  record->entered = entered;
}

/* A run of easy queries gains little by a merge, however much it costs in all. So the worth of one
 * goes by the effort on the present query: merging all variables is worth several times that.
 *
 * After many merges without constraints, the hard pairs that are left come first. */
struct sweep_terms watch__sweep_terms(struct sweeping_record *record, const struct engine *engine,
                                      uint64_t query_ticks) {
  enum { QUERIES_FOR_ALL = 7, LEAST_MERGE_TICKS = 300 };
  enum { LEAST_URGENCY = 10, PASSES_FOR_FULL_URGENCY = 25 };
  uint64_t urgency = query_ticks / pass_ticks(engine) * 100 / PASSES_FOR_FULL_URGENCY;
  bool were_needed = engine->stats.swept_under_constraints > record->constrained_merges;
  record->constrained_merges = engine->stats.swept_under_constraints;
  return (struct sweep_terms){
      .query_ticks = query_ticks,
      .merge_ticks = max64(query_ticks / engine->variables * QUERIES_FOR_ALL, LEAST_MERGE_TICKS),
      .urgency = (uint32_t)max64(LEAST_URGENCY, min64(100, urgency)),
      .seeks_constraints =
          (were_needed || record->zeal <= HIGH_ZEAL) && has_turn(&record->constraining)};
}

/* A sweep that has paid and been cut short comes again soon, before elimination blurs the gates.
 * For a while, so does one that has not paid but follows many merges, since the last few hard pairs
 * may be all that is left of a miter. */
void watch__judge_sweep(struct sweeping_record *record, const struct progress *progress,
                        const struct engine *engine, uint64_t merged) {
  const struct sweep_outcome *outcome = &progress->sweep;
  uint64_t yield = merged + outcome->promised;
  record->zeal = record->zeal * (merged ? 3 : 1) / 4 +
                 yield * progress->sweep_terms.urgency * ZEAL_PER_PERCENT / engine->variables;
  record->has_paid = yield * VARIABLES_PER_SWEPT > engine->variables ||
                     (record->newcomers && yield * NEWCOMERS_PER_SWEPT > record->newcomers);
  if (record->has_paid)
    record->patience = outcome->is_complete ? record->patience / 2 + REST_WHEN_DONE : 0;
  else if (record->zeal > HIGH_ZEAL && !outcome->is_complete)
    record->patience++;
  else
    record->patience = 2 * record->patience + REST_WHEN_FRUITLESS;
  uint64_t constrained = engine->stats.swept_under_constraints - record->constrained_merges;
  if (outcome->has_sought_constraints)
    judge_technique(&record->constraining,
                    constrained * VARIABLES_PER_CONSTRAINED > engine->variables);
}
