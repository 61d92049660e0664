/* Schedules parity reasoning (parity/parity.h): when to look for equations, and how long to keep
 * the blocks that come of them.
 *
 * A look costs a few passes, so it waits for many times as much ordinary search, counted across
 * solves. The blocks then get a trial, which is extended for as long as they take part in a good
 * share of the conflicts. They go at each round of simplification and each new query. If they have
 * paid until then, the next look waits only for a fraction of what it will cost. */
#include "parity/parity.h"
#include "propagator/propagator.h"
#include "solve/solve.h"

/* About what a look costs, and the least that it is taken to cost. */
enum { LOOK_PASSES = 4, MIN_LOOK_TICKS = 2000 };

/* Each look in vain doubles the wait for the next, up to so many times. */
enum { MAX_DOUBLINGS = 4 };

/* After blocks have paid, the next look waits for this fraction of its cost. A query that does not
 * need them is then a few times dearer at most. */
enum { COST_PER_PAID_WAIT = 4 };

/* A trial is so many first eliminations long. Blocks pay if one conflict in so many uses them.
 * Promising ones are credited with a few uses, as a short query says little. */
enum { TRIAL_ELIMINATIONS = 4, CONFLICTS_PER_USE = 4, CREDITED_USES = 8 };

static uint64_t look_ticks(const struct engine *engine) {
  return max64(LOOK_PASSES * pass_ticks(engine), MIN_LOOK_TICKS);
}

uint64_t watch__next_parity_look(const struct problem *problem) {
  const struct engine *engine = &problem->formula.engine;
  const struct parity_record *record = &problem->schedule.parity;
  if (!engine->options.parity || has_parity(engine) || propagator_of(engine)) return UINT64_MAX;
  uint64_t wait = (look_ticks(engine) + record->paid_ticks) / COST_PER_PAID_WAIT;
  if (!record->paid_ticks)
    wait = max64((look_ticks(engine) << record->doublings) * 1000 / engine->options.parity_effort,
                 saturating_subtract(record->last, record->query_start));
  return record->last + 1 + wait + problem->schedule.quick_ticks;
}

static bool blocks_pay(const struct engine *engine) {
  const struct parity_account *account = watch__parity_account(engine);
  uint64_t uses = account->analyses + (account->promising ? CREDITED_USES : 0);
  return account->inferences &&
         uses * CONFLICTS_PER_USE >= engine->stats.conflicts - account->first_conflict;
}

static void note_verdict(struct problem *problem, uint64_t paid_ticks) {
  struct parity_record *record = &problem->schedule.parity;
  record->last = ordinary_ticks(problem);
  record->paid_ticks = paid_ticks;
  record->doublings = paid_ticks ? 0 : min32(record->doublings + 1, MAX_DOUBLINGS);
}

void watch__end_parity(struct problem *problem) {
  struct engine *engine = &problem->formula.engine;
  if (!has_parity(engine)) return;
  note_verdict(problem, blocks_pay(engine) ? watch__parity_account(engine)->first_ticks : 0);
  watch__drop_parity(engine);
}

/* In DRAT the steps need many helpers, whose numbers the caller might use after a solve. So they
 * come only where the caller has set numbers aside, or must reckon with helpers anyway. */
static bool may_prove_parity(const struct engine *engine) {
  const struct proof *proof = &engine->proof;
  if (proof->lacks_definitions) return false;
  if (!writes_drat(proof) || engine->options.proof_helpers) return true;
  return proof->highest_name <= INT32_MAX / 2 &&
         (proof->helpers_recorded || (engine->options.factor && engine->pace.queries == 1));
}

/* Enumeration adds assumptions of its own, which come and go, after those of the solve. */
static void look_for_parity(struct problem *problem) {
  struct engine *engine = &problem->formula.engine;
  const struct parity_record *record = &problem->schedule.parity;
  uint64_t start = engine->stats.ticks;
  uint64_t searched = ordinary_ticks(problem) - min64(record->last, record->query_start);
  uint64_t trial = (searched / 1000 + 1) * engine->options.parity_effort +
                   2 * TRIAL_ELIMINATIONS * record->paid_ticks;
  watch__start_parity(engine, (uint32_t)engine->assumptions.incoming.size,
                      may_prove_parity(engine) ? trial / TRIAL_ELIMINATIONS : 0);
  engine->stats.simplify_ticks += engine->stats.ticks - start;
  if (!has_parity(engine)) {
    note_verdict(problem, 0);
    return;
  }
  struct parity_account *account = watch__parity_account(engine);
  account->limit = max64(TRIAL_ELIMINATIONS * account->first_ticks, look_ticks(engine));
}

bool watch__attend_to_parity(struct problem *problem) {
  struct engine *engine = &problem->formula.engine;
  if (search_ticks(&engine->stats) >= watch__next_parity_look(problem)) {
    look_for_parity(problem);
    return true;
  }
  struct parity_account *account = has_parity(engine) ? watch__parity_account(engine) : NULL;
  if (!account || account->ticks < account->limit) return false;
  if (blocks_pay(engine))
    account->limit = 2 * account->ticks;
  else
    watch__end_parity(problem);
  return true;
}

void watch__renew_parity(struct problem *problem) {
  watch__end_parity(problem);
  problem->schedule.parity.query_start = ordinary_ticks(problem);
}
