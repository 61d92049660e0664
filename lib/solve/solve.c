/* Runs one solve: takes in what is new, picks the kind of search that suits the run of calls so
 * far, and interrupts it for simplification (inprocessing) when that is due. */
#include "solve/solve.h"
#include "search/unwatched.h"

/* Quick search is for solves that bring few variables, as a guard does and a frame of a circuit
 * does not, and that need few conflicts. */
enum {
  MAX_QUICK_VARIABLES = 8,
  MAX_QUICK_CONFLICTS = 300,
  GROWTH_WINDOW = 8,
  CONFLICTS_WINDOW = 32
};

#define MAX_GROWING_SHARE 0.5

static void note_growth(struct problem *problem) {
  bool grows = problem->formula.engine.stats.solves == 1 ||
               problem->formula.fresh.size > MAX_QUICK_VARIABLES;
  average_add(&problem->growing_solves, grows, GROWTH_WINDOW);
}

static bool suits_quick_search(const struct problem *problem) {
  return problem->formula.engine.options.quick &&
         problem->growing_solves.value <= MAX_GROWING_SHARE &&
         problem->conflicts.value < MAX_QUICK_CONFLICTS;
}

static bool wake_all(struct problem *problem, const literal_vector *nodes, literal_vector *inner) {
  inner->size = 0;
  RESERVE(&problem->formula.engine.memory, *inner, nodes->size);
  for (size_t i = 0; i < nodes->size; i++) {
    literal lit = watch__wake(&problem->formula, nodes->at[i], FOR_ASSUMPTION);
    if (lit == NO_LITERAL) return false;
    inner->at[inner->size++] = lit;
  }
  return true;
}

/* Returns false if it must stop, or has refuted the engine. */
static bool prepare(struct problem *problem, const literal_vector *assumptions) {
  struct engine *engine = &problem->formula.engine;
  struct assumptions *inner = &engine->assumptions;
  if (!watch__take_in(&problem->formula) || engine->refuted) return false;
  if (!wake_all(problem, assumptions, &inner->incoming) ||
      !wake_all(problem, &problem->formula.preferred, &inner->preferred) || engine->refuted)
    return false;
  watch__replace_assumptions(engine);
  watch__check_formula(&problem->formula);
  return true;
}

static watch_result search_quickly(struct problem *problem) {
  struct engine *engine = &problem->formula.engine;
  uint64_t start = search_ticks(&engine->stats);
  watch__tidy(problem);
  if (engine->refuted) return WATCH_UNSAT;
  if (engine->host.stopped) return WATCH_UNKNOWN;
  watch__hide_outside_cone(engine);
  watch_result result = watch__search_quickly(engine, engine->options.quick_interval);
  problem->schedule.quick_ticks += search_ticks(&engine->stats) - start;
  return result;
}

watch_result watch__search_and_simplify(struct problem *problem, uint64_t pause) {
  struct engine *engine = &problem->formula.engine;
  for (;;) {
    watch_result result = watch__search(engine, min64(pause, watch__next_simplification(problem)));
    if (result != WATCH_UNKNOWN || engine->host.stopped || search_ticks(&engine->stats) >= pause)
      return result;
    watch__simplify(problem);
  }
}

static watch_result search(struct problem *problem, uint64_t pause) {
  struct engine *engine = &problem->formula.engine;
  if (searches_quickly(&engine->quick)) {
    watch_result result = search_quickly(problem);
    if (result != WATCH_UNKNOWN || engine->host.stopped) return result;
    watch__stop_quick_search(engine);
  }
  watch__postpone_luck(engine);
  engine->phases.target_size = engine->phases.best_size = 0;
  return watch__search_and_simplify(problem, pause);
}

watch_result watch__solve_formula(struct problem *problem, const literal_vector *assumptions,
                                  uint64_t pause) {
  struct engine *engine = &problem->formula.engine;
  struct statistics *stats = &engine->stats;
  engine->assumptions.core.size = 0;
  if (engine->refuted) return WATCH_UNSAT;
  if (must_stop(engine) || !watch__rewatch_all(engine)) return WATCH_UNKNOWN;
  watch__backtrack(engine, engine->assumptions.levels);
  watch__select_scan(engine);
  note_growth(problem);
  if (suits_quick_search(problem)) {
    watch__start_quick_search(engine);
  } else {
    watch__stop_quick_search(engine);
    watch__show_all(engine);
  }
  uint64_t ticks_before = stats->ticks;
  uint64_t conflicts_before = stats->conflicts;
  bool prepared = prepare(problem, assumptions);
  stats->simplify_ticks += stats->ticks - ticks_before;
  if (!prepared) return engine->refuted ? WATCH_UNSAT : WATCH_UNKNOWN;
  watch_result result = search(problem, pause);
  if (result == WATCH_UNSAT) engine->pace.refutations++;
  if (result == WATCH_SAT) engine->pace.refutations = 0;
  average_add(&problem->conflicts, (double)(stats->conflicts - conflicts_before), CONFLICTS_WINDOW);
  return result;
}
