/* Runs an optimisation: first in place, and then by turns of the two workers. */
#include "optimize/cores.h"

/* Each turn is half as long again as the last. */
enum { FIRST_TURN_TICKS = 200000 };

/* Cores and the LP relaxation both bound the cost from below. When one leaves less than half the
 * gap that the other does, the effort shifts to it by this factor. */
enum { CLEAR_LEAD = 2, FAVOUR = 4 };

/* The gap that the LP relaxation leaves below the best cost, over the one that the cores leave. */
static double ratio_of_gaps(const struct cores *cores) {
  const struct optimization *optimization = cores->worker->optimization;
  double open_share = watch__open_share(&cores->partner->copy.formula.engine);
  if (open_share <= 0) return 1;
  return open_share * rough_wide(wide_add(optimization->upper, optimization->objective.degree)) /
         rough_wide(wide_subtract(optimization->upper, cores->lower));
}

/* Returns the length of the cores' turn, and sets the relaxation's share of the other worker's. */
static uint64_t share_turn(const struct cores *cores, uint64_t turn) {
  if (!cores->partner->optimization) return turn;
  const struct options *options = &cores->worker->optimization->problem->formula.engine.options;
  double ratio = ratio_of_gaps(cores);
  bool cores_lag = ratio * CLEAR_LEAD < 1;
  uint32_t *effort = &cores->partner->copy.formula.engine.options.relax_effort;
  *effort = options->relax_effort;
  if (cores_lag) *effort *= FAVOUR;
  if (ratio > CLEAR_LEAD) *effort /= FAVOUR;
  return cores_lag ? turn / FAVOUR : turn;
}

/* A term that one worker has fixed has that value in every better model, and so for the other too.
 */
static void share_fixed_terms(const struct worker *from, struct worker *to) {
  if (!from->optimization) return;
  const wide_terms *terms = &from->optimization->objective.terms;
  for (size_t i = 0; i < terms->size; i++) {
    literal lit = terms->at[i].literal;
    literal value = representative(&from->copy.formula, lit);
    if (!variable_of(value) && representative(&to->copy.formula, lit) != value)
      watch__stage_unit(&to->copy.formula, negated_if(lit, value == FALSE_LITERAL));
  }
  spend_ticks(&to->copy.formula.engine, terms->size / 2);
}

/* A worker copies the formula at its first turn, so one that gets none costs nothing. */
static void turn_of_cores(struct optimization *optimization, struct cores *cores, uint64_t turn) {
  if (!cores->worker->optimization) {
    watch__open_worker(cores->worker, optimization);
    engine_of_cores(cores)->options.relax = false; /* this copy has no bound on the objective */
    watch__start_softs(cores);
    watch__encode_exclusive_softs(cores);
  }
  share_fixed_terms(cores->partner, cores->worker);
  if (!is_over(optimization))
    watch__relax_cores(cores, ticks_of(cores->worker) + share_turn(cores, turn));
}

static void turn_of_improving(struct optimization *optimization, const struct cores *cores,
                              uint64_t turn) {
  struct worker *worker = cores->partner;
  if (!worker->optimization) watch__open_worker(worker, optimization);
  share_fixed_terms(cores->worker, worker);
  watch__improve_models(worker, ticks_of(worker) + turn);
}

/* Once the turns have shown it to be hard, other threads take over the search for better models. */
static void call_for_threads(struct optimization *optimization, const struct cores *cores,
                             uint64_t spent, uint64_t turn) {
  if (optimization->improvers || is_over(optimization) || !cores->partner->optimization ||
      !watch__is_worth_threads(optimization->team, spent))
    return;
  bool has_cores = cores->worker->optimization;
  watch__start_improvers(optimization, cores->partner, has_cores ? cores->worker : cores->partner,
                         turn);
  if (has_cores && optimization->team->followers.size) watch__close_worker(cores->partner);
}

static bool improves_on_this_thread(const struct optimization *optimization) {
  uint32_t searches = optimization->problem->formula.engine.options.optimize;
  bool is_left_to_others = optimization->improvers && optimization->team->followers.size;
  return searches == OPTIMIZE_IMPROVING || (searches == OPTIMIZE_BOTH && !is_left_to_others);
}

static void take_turns(struct optimization *optimization) {
  struct engine *original = &optimization->problem->formula.engine;
  const struct options *options = &original->options;
  struct worker *workers = NULL;
  ALLOCATE_ZEROED(&original->memory, workers, 2);
  struct cores cores = {.worker = &workers[0], .partner = &workers[1]};
  uint64_t start = original->stats.ticks;
  uint64_t turn = (uint64_t)FIRST_TURN_TICKS * options->optimize_interval / 1000;
  for (; !is_over(optimization); turn += turn / 2) {
    if (options->optimize != OPTIMIZE_IMPROVING) turn_of_cores(optimization, &cores, turn);
    if (improves_on_this_thread(optimization) && !is_over(optimization))
      turn_of_improving(optimization, &cores, turn);
    call_for_threads(optimization, &cores, original->stats.ticks - start, turn);
  }
  watch__end_improvers(optimization);
  for (unsigned i = 2; i--;) watch__close_worker(&workers[i]);
  DEALLOCATE(&original->memory, workers);
}

bool watch__optimize_formula(struct optimization *optimization) {
  const struct options *options = &optimization->problem->formula.engine.options;
  watch__start_bounds(optimization);
  if (!is_over(optimization) && options->optimize == OPTIMIZE_BOTH)
    watch__optimize_in_place(optimization);
  if (!is_over(optimization)) take_turns(optimization);
  watch__report_bound(optimization);
  return !wide_less(optimization->lower, optimization->upper);
}
