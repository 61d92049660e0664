/* Schedules inprocessing: decides when to simplify between stretches of search, and with how much
 * effort.
 *
 * Simplification takes a bounded share of the effort, counted across solves: a round is due when
 * the search since the last has cost many passes over the formula, so that easy solves never pay
 * for one. While the formula stays the same the waits grow; when it has grown, they start again
 * from the shortest.
 *
 * There are two kinds of round, each with its own wait. One of elimination also subsumes; one of
 * probing runs all the other techniques. That split, and budgets as a share of the search ticks,
 * follow Kissat. */
#include "solve/solve.h"

/* The shortest wait is so many passes, but no fewer ticks than these for each kind of round.
 * Doubling the waits on the bmc suite changed nothing, and a third of them cost a tenth more. */
enum { PASSES_PER_ROUND = 120, PROBING_TICKS = 3000000, ELIMINATION_TICKS = 5000000 };

/* The formula has grown if one variable in so many is new. It is renumbered if one in so many is
 * idle, which is to say fixed or retired. */
enum { VARIABLES_PER_NEW = 5, VARIABLES_PER_IDLE = 5, QUICK_VARIABLES_PER_IDLE = 2 };

/* The passes that a technique may spend whatever its share: it only pays if it gets through. */
enum { CONGRUENCE_PASSES = 50, FACTOR_PASSES = 100, ELIMINATION_PASSES = 100 };

/* A technique that finds less than one result in so many variables, or ticks, skips some rounds. */
enum { VARIABLES_PER_CONGRUENT = 200, VARIABLES_PER_ADDED = 100, TICKS_PER_FIND = 20000 };

/* The clock of the schedule. It leaves out quick search, where the rounds would cost more than its
 * solves do. */
static uint64_t now(const struct problem *problem) {
  return search_ticks(&problem->formula.engine.stats) - problem->schedule.quick_ticks;
}

static uint64_t rounds_since_growth(const struct problem *problem,
                                    const struct round_record *record) {
  bool grown = (problem->formula.entered - record->variables) * VARIABLES_PER_NEW >
               problem->formula.engine.variables;
  return grown ? 0 : record->count;
}

static uint64_t due_time(const struct problem *problem, const struct round_record *record,
                         uint64_t shortest) {
  double scale = problem->formula.engine.options.simplify_interval / 1000.0;
  double by_size = (double)(PASSES_PER_ROUND * pass_ticks(&problem->formula.engine));
  double least = (double)shortest * (scale < 1 ? scale : 1);
  double wait = scale * (by_size > least ? by_size : least) *
                (double)(rounds_since_growth(problem, record) + 1);
  return record->last + 1 + (wait < (double)(UINT64_MAX / 4) ? (uint64_t)wait : UINT64_MAX / 4);
}

static uint64_t probing_time(const struct problem *problem) {
  return due_time(problem, &problem->schedule.probing, PROBING_TICKS);
}

static uint64_t elimination_time(const struct problem *problem) {
  return due_time(problem, &problem->schedule.elimination, ELIMINATION_TICKS);
}

uint64_t watch__next_simplification(const struct problem *problem) {
  return min64(probing_time(problem), elimination_time(problem)) + problem->schedule.quick_ticks;
}

void watch__restart_schedule(struct problem *problem) {
  problem->schedule.probing.last = problem->schedule.elimination.last = now(problem);
}

/* Returns the search ticks since the last round of this kind. */
static uint64_t begin_round(struct problem *problem, struct round_record *record) {
  uint64_t searched = now(problem) - record->last;
  *record = (struct round_record){now(problem), rounds_since_growth(problem, record) + 1,
                                  problem->formula.entered};
  return searched;
}

/* An option's effort is in thousandths of the search. */
static uint64_t share(uint64_t searched, uint32_t effort) { return (searched / 1000 + 1) * effort; }

/* Propagates and cleans the root, as every technique expects. Returns false if the formula is
 * refuted or the solve must stop. */
static bool ready(struct engine *engine) {
  if (!may_go_on(engine, UINT64_MAX) || !watch__propagate(engine)) return false;
  watch__clean(engine);
  return !must_stop(engine);
}

static bool has_turn(struct patience *patience) {
  if (!patience->skips) return true;
  patience->skips--;
  return false;
}

static void judge_technique(struct patience *patience, bool paid) {
  patience->skips = patience->delay = paid ? patience->delay / 2 : 2 * patience->delay + 2;
}

static void try_congruence(struct problem *problem) {
  struct engine *engine = &problem->formula.engine;
  struct patience *patience = &problem->schedule.congruence;
  if (!engine->options.congruence || !has_turn(patience) || !ready(engine)) return;
  uint64_t before = engine->stats.congruent_variables;
  watch__close_congruence(engine, CONGRUENCE_PASSES * pass_ticks(engine));
  judge_technique(patience, (engine->stats.congruent_variables - before) * VARIABLES_PER_CONGRUENT >
                                engine->variables);
}

static void try_substitution(struct problem *problem) {
  if (problem->formula.engine.options.substitute && ready(&problem->formula.engine))
    watch__substitute(&problem->formula);
}

static void try_probing(struct problem *problem, uint64_t searched) {
  struct engine *engine = &problem->formula.engine;
  struct patience *patience = &problem->schedule.probe;
  if (!engine->options.probe || !has_turn(patience) || !ready(engine)) return;
  uint32_t before = engine->trail.size;
  watch__probe(&problem->formula, &problem->schedule.progress,
               share(searched, engine->options.probe_effort));
  judge_technique(patience, engine->trail.size > before);
}

static void try_sweeping(struct problem *problem, uint64_t searched) {
  struct engine *engine = &problem->formula.engine;
  struct patience *patience = &problem->schedule.sweep;
  if (!engine->options.sweep || !has_turn(patience) || !ready(engine)) return;
  uint64_t before = engine->stats.swept_variables;
  uint64_t budget = share(searched, engine->options.sweep_effort);
  watch__sweep(engine, budget);
  uint64_t found = engine->stats.swept_variables - before;
  judge_technique(patience, found * TICKS_PER_FIND > budget);
  if (found) try_substitution(problem);
}

/* The equivalences that other techniques find among helpers can be factored in turn, without end
 * if they are not substituted. So factoring stops once nearly all variables have been helpers. */
static bool has_room_for_helpers(const struct problem *problem) {
  enum { MOST_HELPERS_PERCENT = 80 };
  return 100 * problem->formula.engine.stats.added_variables <
         MOST_HELPERS_PERCENT * problem->formula.entered;
}

/* Only the first solve adds helpers: in a DRAT proof they take numbers that the caller may use for
 * new variables later. */
static void try_factoring(struct problem *problem, uint64_t searched) {
  struct engine *engine = &problem->formula.engine;
  struct patience *patience = &problem->schedule.factor;
  bool allowed = engine->options.factor && engine->stats.solves == 1 && !engine->proof.incremental;
  if (!allowed || !has_room_for_helpers(problem) || !has_turn(patience) || !ready(engine)) return;
  uint64_t before = engine->stats.added_variables;
  watch__factor(&problem->formula, &problem->schedule.progress,
                share(searched, engine->options.factor_effort) +
                    FACTOR_PASSES * pass_ticks(engine));
  judge_technique(patience, (engine->stats.added_variables - before) * VARIABLES_PER_ADDED >
                                engine->variables);
}

static void probing_round(struct problem *problem) {
  struct engine *engine = &problem->formula.engine;
  uint64_t searched = begin_round(problem, &problem->schedule.probing);
  try_congruence(problem);
  try_substitution(problem);
  try_probing(problem, searched);
  if (engine->options.vivify && ready(engine))
    watch__vivify(engine, share(searched, engine->options.vivify_effort));
  try_sweeping(problem, searched);
  try_factoring(problem, searched);
}

static void elimination_round(struct problem *problem) {
  struct engine *engine = &problem->formula.engine;
  struct schedule *schedule = &problem->schedule;
  if (!rounds_since_growth(problem, &schedule->elimination)) schedule->progress.growth_bound = 0;
  uint64_t budget =
      share(begin_round(problem, &schedule->elimination), engine->options.eliminate_effort);
  if ((engine->options.eliminate || engine->options.subsume) && ready(engine))
    watch__eliminate(&problem->formula, &problem->schedule.progress,
                     budget + ELIMINATION_PASSES * pass_ticks(engine));
}

static void renumber_if_sparse(struct problem *problem, uint32_t variables_per_idle) {
  struct engine *engine = &problem->formula.engine;
  if (ready(engine) &&
      problem->formula.retired + engine->trail.size - 1 > engine->variables / variables_per_idle)
    watch__renumber(&problem->formula, &problem->schedule.progress);
}

/* The techniques do not update the wiring of optional variables (search/cones.h), so all become
 * required. */
void watch__simplify(struct problem *problem) {
  struct engine *engine = &problem->formula.engine;
  uint64_t ticks = engine->stats.ticks;
  bool probing = now(problem) >= probing_time(problem);
  bool eliminating = now(problem) >= elimination_time(problem);
  watch__backtrack(engine, 0);
  watch__require_all(engine);
  if (probing) probing_round(problem);
  if (eliminating) elimination_round(problem);
  renumber_if_sparse(problem, VARIABLES_PER_IDLE);
  watch__check_formula(&problem->formula);
  engine->stats.simplify_ticks += engine->stats.ticks - ticks;
}

void watch__tidy(struct problem *problem) {
  if (!watch__cleaning_due(&problem->formula.engine)) return;
  watch__backtrack(&problem->formula.engine, 0);
  renumber_if_sparse(problem, QUICK_VARIABLES_PER_IDLE);
}
