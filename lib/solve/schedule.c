/* Schedules inprocessing: decides when to simplify between stretches of search, and with how much
 * effort.
 *
 * Simplification takes a bounded share of the effort, counted across solves: a round is due when
 * the search since the last has cost many passes over the formula, so that easy solves never pay
 * for one. While the formula stays the same the waits grow; when it has grown, they start again
 * from the shortest.
 *
 * There are three kinds of round, each with its own wait. One of sweeping comes first and earliest,
 * while the gates are whole, and sweeping.c sets its waits. One of elimination also subsumes, and
 * one of probing runs all the other techniques. That split, and budgets as a share of the search
 * ticks, follow Kissat. */
#include "search/unwatched.h"
#include "solve/solve.h"

/* The shortest wait is so many passes, but no fewer ticks than these for each kind of round.
 * Doubling the waits on the bmc suite changed nothing, and a third of them cost a tenth more. */
enum { PASSES_PER_ROUND = 120, PROBING_TICKS = 3000000, ELIMINATION_TICKS = 5000000 };
enum { PASSES_PER_SWEEP = 15, SWEEPING_TICKS = 250000 };

/* The formula has grown if one variable in so many is new. It is renumbered if one in so many is
 * idle, which is to say fixed or retired. */
enum { VARIABLES_PER_NEW = 5, VARIABLES_PER_IDLE = 5, QUICK_VARIABLES_PER_IDLE = 2 };

/* The passes that a technique may spend whatever its share: it only pays if it gets through. */
enum { SWEEPING_PASSES = 12, FACTOR_PASSES = 100, ELIMINATION_PASSES = 100 };

/* If factoring adds less than one helper for so many variables, it skips some rounds. */
enum { VARIABLES_PER_ADDED = 100 };

/* It also counts the variables that have left the search in other ways. */
static uint64_t fixed_so_far(const struct problem *problem) {
  const struct formula *formula = &problem->formula;
  return formula->entered - formula->engine.variables + root_size(&formula->engine.trail);
}

static uint64_t rounds_since_growth(const struct problem *problem,
                                    const struct round_record *record) {
  bool grown = (problem->formula.entered - record->variables) * VARIABLES_PER_NEW >
               problem->formula.engine.variables;
  return grown ? 0 : record->count;
}

/* The time after so many waits, each of some passes but at least `shortest` ticks. */
static uint64_t due_time(const struct problem *problem, uint64_t last, uint64_t waits,
                         uint64_t passes, uint64_t shortest) {
  double scale = problem->formula.engine.options.simplify_interval / 1000.0;
  double by_size = (double)(passes * pass_ticks(&problem->formula.engine));
  double least = (double)shortest * (scale < 1 ? scale : 1);
  double wait = scale * (by_size > least ? by_size : least) * (double)waits;
  return last + 1 + (wait < (double)(UINT64_MAX / 4) ? (uint64_t)wait : UINT64_MAX / 4);
}

static uint64_t round_time(const struct problem *problem, const struct round_record *record,
                           uint64_t shortest) {
  return due_time(problem, record->last, rounds_since_growth(problem, record) + 1, PASSES_PER_ROUND,
                  shortest);
}

static uint64_t probing_time(const struct problem *problem) {
  return round_time(problem, &problem->schedule.probing, PROBING_TICKS);
}

static uint64_t elimination_time(const struct problem *problem) {
  return round_time(problem, &problem->schedule.elimination, ELIMINATION_TICKS);
}

static uint64_t sweeping_time(const struct problem *problem) {
  const struct sweeping_record *record = &problem->schedule.sweeping;
  if (!problem->formula.engine.options.sweep) return UINT64_MAX;
  return due_time(problem, record->last, watch__waits_for_sweep(record, problem->formula.entered),
                  PASSES_PER_SWEEP, SWEEPING_TICKS);
}

uint64_t watch__next_simplification(const struct problem *problem) {
  return min64(sweeping_time(problem), min64(probing_time(problem), elimination_time(problem))) +
         problem->schedule.quick_ticks;
}

void watch__restart_schedule(struct problem *problem) {
  struct schedule *schedule = &problem->schedule;
  schedule->sweeping.last = schedule->probing.last = schedule->elimination.last =
      ordinary_ticks(problem);
}

/* Returns the search ticks since the last round of this kind. */
static uint64_t begin_round(struct problem *problem, struct round_record *record) {
  uint64_t searched = ordinary_ticks(problem) - record->last;
  *record = (struct round_record){ordinary_ticks(problem), rounds_since_growth(problem, record) + 1,
                                  problem->formula.entered};
  return searched;
}

/* An option's effort is in thousandths of the search. */
static uint64_t share(uint64_t searched, uint32_t effort) { return (searched / 1000 + 1) * effort; }

/* Propagates and cleans the root, as every technique expects. Returns false if the formula is
 * refuted or the solve must stop. */
static bool ready(struct engine *engine) {
  if (!may_go_on(engine, UINT64_MAX) || !watch__rewatch_all(engine) || !watch__propagate(engine))
    return false;
  watch__clean(engine);
  return !must_stop(engine);
}

/* The equivalences that other techniques find among helpers can be factored in turn, without end
 * if they are not substituted. So factoring stops once nearly all variables have been helpers. */
static bool has_room_for_helpers(const struct problem *problem) {
  enum { MOST_HELPERS_PERCENT = 80 };
  return 100 * problem->formula.engine.stats.added_variables <
         MOST_HELPERS_PERCENT * problem->formula.entered;
}

/* Only the first query adds helpers: in a DRAT proof they take numbers that the caller may use for
 * new variables later. */
static bool may_factor(const struct problem *problem) {
  const struct engine *engine = &problem->formula.engine;
  return engine->options.factor && engine->pace.queries == 1 && !engine->proof.lacks_definitions &&
         !problem->schedule.rounds.requested && has_room_for_helpers(problem);
}

enum round_step {
  SWEEPING,
  SWEPT_SUBSTITUTION,
  DEDUPLICATION,
  SUBSTITUTION,
  PROBING,
  VIVIFICATION,
  FACTORING,
  ELIMINATION,
  ROUND_STEPS
};

static bool is_in_rounds(const struct rounds *rounds, enum round_step step) {
  if (step <= SWEPT_SUBSTITUTION) return rounds->sweeping;
  return step == ELIMINATION ? rounds->eliminating : rounds->probing;
}

static uint64_t grant_sweeping(struct problem *problem) {
  struct schedule *schedule = &problem->schedule;
  const struct engine *engine = &problem->formula.engine;
  uint64_t usual = share(schedule->rounds.sweeping_search, engine->options.sweep_effort);
  bool is_requested = schedule->rounds.requested;
  uint64_t query_ticks = is_requested ? schedule->rounds.sweeping_search
                                      : engine->stats.ticks - problem->query.first_tick;
  schedule->progress.sweep_terms = watch__sweep_terms(&schedule->sweeping, engine, query_ticks);
  schedule->progress.sweep_terms.may_answer = !is_requested && !engine->constraints.joined;
  return usual + usual / 1000 * schedule->sweeping.zeal + SWEEPING_PASSES * pass_ticks(engine);
}

/* The budget of a step, or 0 if it is left out of this round. */
static uint64_t grant_budget(struct problem *problem, enum round_step step) {
  struct schedule *schedule = &problem->schedule;
  const struct options *options = &problem->formula.engine.options;
  uint64_t pass = pass_ticks(&problem->formula.engine), searched = schedule->rounds.probing_search;
  if (!is_in_rounds(&schedule->rounds, step)) return 0;
  switch (step) {
  case DEDUPLICATION:
  case SUBSTITUTION:
    return options->substitute;
  case PROBING:
    return options->probe && has_turn(&schedule->probe) ? share(searched, options->probe_effort)
                                                        : 0;
  case VIVIFICATION:
    return options->vivify ? share(searched, options->vivify_effort) : 0;
  case SWEEPING:
    return grant_sweeping(problem);
  case SWEPT_SUBSTITUTION:
    return options->substitute && schedule->rounds.swept;
  case FACTORING:
    return may_factor(problem) && has_turn(&schedule->factor)
               ? share(searched, options->factor_effort) + FACTOR_PASSES * pass
               : 0;
  default:
    return options->eliminate || options->subsume
               ? share(schedule->rounds.elimination_search, options->eliminate_effort) +
                     ELIMINATION_PASSES * pass
               : 0;
  }
}

/* The count that a step is judged by. */
static uint64_t yield_of(const struct engine *engine, enum round_step step) {
  if (step == SWEEPING) return engine->stats.swept_variables;
  return step == FACTORING ? engine->stats.added_variables : engine->trail.size;
}

static void judge_step(struct problem *problem, enum round_step step) {
  struct schedule *schedule = &problem->schedule;
  const struct engine *engine = &problem->formula.engine;
  uint64_t found = yield_of(engine, step) - schedule->rounds.yield_before;
  if (step == PROBING) judge_technique(&schedule->probe, found);
  if (step == FACTORING)
    judge_technique(&schedule->factor, found * VARIABLES_PER_ADDED > engine->variables);
  if (step != SWEEPING) return;
  if (!schedule->rounds.requested)
    watch__judge_sweep(&schedule->sweeping, &schedule->progress, engine, found);
  schedule->rounds.swept = found;
}

/* Returns false if the solve must stop first, or the formula is refuted. */
static bool take_step(struct problem *problem, enum round_step step) {
  static technique *const techniques[ROUND_STEPS] = {
      watch__sweep, watch__substitute, watch__deduplicate, watch__substitute,
      watch__probe, watch__vivify,     watch__factor,      watch__eliminate};
  struct engine *engine = &problem->formula.engine;
  struct rounds *rounds = &problem->schedule.rounds;
  struct progress *progress = &problem->schedule.progress;
  if (!rounds->step_begun) {
    if (progress->abandoned) return true;
    if (!ready(engine)) return false;
    progress->budget = grant_budget(problem, step);
    if (!progress->budget) return true;
    assert(is_ready_to_simplify(engine));
    rounds->yield_before = yield_of(engine, step);
  }
  rounds->step_begun = !techniques[step](&problem->formula, progress);
  if (rounds->step_begun) return false;
  watch__end_work(engine);
  if (!progress->abandoned) judge_step(problem, step);
  return true;
}

static void renumber_if_sparse(struct problem *problem, uint32_t variables_per_idle) {
  const struct engine *engine = &problem->formula.engine;
  if (problem->formula.retired + engine->trail.size - 1 > engine->variables / variables_per_idle)
    watch__renumber(&problem->formula, &problem->schedule.progress);
}

/* Units can make whole copies of a circuit equal. That is hard to see once the first factoring and
 * elimination have blurred the gates, so a sweep goes before these. */
static bool is_sweep_due(const struct problem *problem) {
  const struct schedule *schedule = &problem->schedule;
  bool is_last_chance =
      (!schedule->probing.count && ordinary_ticks(problem) >= probing_time(problem)) ||
      (!schedule->elimination.count && ordinary_ticks(problem) >= elimination_time(problem));
  return ordinary_ticks(problem) >= sweeping_time(problem) ||
         (is_last_chance && fixed_so_far(problem) > schedule->sweeping.fixed);
}

static void begin_rounds(struct problem *problem, bool requested) {
  struct engine *engine = &problem->formula.engine;
  struct schedule *schedule = &problem->schedule;
  struct rounds *rounds = &schedule->rounds;
  *rounds = (struct rounds){
      .under_way = true,
      .requested = requested,
      .sweeping = engine->options.sweep && (requested || is_sweep_due(problem)),
      .sweeping_search = ordinary_ticks(problem) - schedule->sweeping.last,
      .probing = requested || ordinary_ticks(problem) >= probing_time(problem),
      .eliminating = requested || ordinary_ticks(problem) >= elimination_time(problem),
      .was_hiding = engine->cones.hiding};
  watch__end_parity(problem);
  schedule->progress.abandoned = false;
  if (rounds->sweeping)
    watch__note_sweep(&schedule->sweeping, ordinary_ticks(problem), problem->formula.entered);
  if (rounds->probing) rounds->probing_search = begin_round(problem, &schedule->probing);
  if (rounds->eliminating) {
    if (!rounds_since_growth(problem, &schedule->elimination)) schedule->progress.growth_bound = 0;
    rounds->elimination_search = begin_round(problem, &schedule->elimination);
  }
  watch__backtrack(engine, 0);
  watch__show_all(engine);
  watch__measure_heights(&problem->formula);
}

static void go_on_with_rounds(struct problem *problem) {
  struct engine *engine = &problem->formula.engine;
  struct rounds *rounds = &problem->schedule.rounds;
  for (; rounds->step < ROUND_STEPS; rounds->step++)
    if (!take_step(problem, (enum round_step)rounds->step)) return;
  if (!ready(engine)) return;
  rounds->under_way = false;
  watch__rewire(&problem->formula);
  renumber_if_sparse(problem, VARIABLES_PER_IDLE);
  if (rounds->sweeping) problem->schedule.sweeping.fixed = fixed_so_far(problem);
  watch__check_formula(&problem->formula);
  if (rounds->was_hiding) watch__hide_outside_cone(engine);
}

void watch__simplify(struct problem *problem) {
  struct statistics *stats = &problem->formula.engine.stats;
  uint64_t start = stats->ticks;
  if (!problem->schedule.rounds.under_way) begin_rounds(problem, false);
  go_on_with_rounds(problem);
  stats->simplify_ticks += stats->ticks - start;
}

void watch__simplify_on_request(struct problem *problem) {
  struct engine *engine = &problem->formula.engine;
  struct rounds *rounds = &problem->schedule.rounds;
  uint64_t by_size = PASSES_PER_ROUND * pass_ticks(engine), start = engine->stats.ticks;
  begin_rounds(problem, true);
  rounds->sweeping_search = rounds->probing_search = max64(by_size, PROBING_TICKS);
  rounds->elimination_search = max64(by_size, ELIMINATION_TICKS);
  go_on_with_rounds(problem);
  engine->stats.simplify_ticks += engine->stats.ticks - start;
}

void watch__abandon_rounds(struct problem *problem) {
  if (!problem->schedule.rounds.under_way) return;
  problem->schedule.progress.abandoned = true;
  watch__simplify(problem);
}

void watch__tidy(struct problem *problem) {
  if (!watch__cleaning_due(&problem->formula.engine)) return;
  watch__backtrack(&problem->formula.engine, 0);
  if (ready(&problem->formula.engine)) renumber_if_sparse(problem, QUICK_VARIABLES_PER_IDLE);
}
