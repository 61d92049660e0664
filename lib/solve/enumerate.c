/* AllSAT: enumerates the models of the formula, projected on some of its nodes, after Gebser,
 * Kaufmann and Schaub, CPAIOR 2009. No clause blocks a model, so memory does not grow with their
 * number.
 *
 * The search runs under a path of further assumptions on projected variables. Each model extends
 * the path until it settles them all. Then the last step that has not been flipped yet is negated,
 * and the steps after it are dropped. All that is learned follows from the formula alone.
 *
 * While conflicts are much rarer than models, the projected variables are decided first and in the
 * caller's order. The decisions of each model are then already its path, and it differs little from
 * the last. */
#include "solve/solve.h"

/* The caller's order is kept while there are this many models for each conflict. At one conflict a
 * model, it took twice as long as the usual order on a random formula. */
enum { MODELS_PER_CONFLICT = 32 };

/* A search in that order pauses now and then, to see whether it has met too many conflicts. */
enum { TICKS_PER_SPARE_CONFLICT = 100 };

struct enumeration {
  struct engine *engine;
  size_t first_step;    /* the path's place among the assumptions */
  VECTOR(bool) flipped; /* by step */
  literal_vector unsettled;
};

static bool is_projected(const struct engine *engine, literal lit) {
  return engine->info[variable_of(lit)].projected;
}

/* Makes the decision of the first level above the assumptions one of them. */
static void add_step(struct enumeration *enumeration) {
  struct engine *engine = enumeration->engine;
  struct assumptions *assumptions = &engine->assumptions;
  uint32_t level = ++assumptions->levels;
  engine->trail.levels[level].assumption = (uint32_t)assumptions->literals.size;
  PUSH(&engine->memory, assumptions->literals, decision_at(&engine->trail, level));
  PUSH(&engine->memory, enumeration->flipped, false);
  assumptions->next = (uint32_t)assumptions->literals.size;
}

/* The levels stay as they are up to the first decision on another variable. The projected literals
 * above it are decided anew, which meets no conflict, as they are part of a model. */
static void extend_path(struct enumeration *enumeration) {
  struct engine *engine = enumeration->engine;
  const struct trail *trail = &engine->trail;
  const uint32_t *levels = &engine->assumptions.levels;
  while (*levels < trail->level && is_projected(engine, decision_at(trail, *levels + 1)))
    add_step(enumeration);
  if (*levels == trail->level) return;
  literal_vector *unsettled = &enumeration->unsettled;
  unsettled->size = 0;
  for (uint32_t i = trail->levels[*levels + 1].start; i < trail->size; i++)
    if (is_projected(engine, trail->literals[i]))
      PUSH(&engine->memory, *unsettled, trail->literals[i]);
  watch__backtrack(engine, *levels);
  for (size_t i = 0; i < unsettled->size; i++) {
    if (value_of(engine, unsettled->at[i]) != UNASSIGNED) continue;
    decide_literal(engine, unsettled->at[i]);
    add_step(enumeration);
    watch__propagate(engine);
  }
}

static void drop_assumptions_from(struct engine *engine, size_t index) {
  uint32_t level = engine->assumptions.levels;
  while (level && engine->trail.levels[level].assumption >= index) level--;
  watch__backtrack(engine, level);
  engine->assumptions.literals.size = index;
  engine->assumptions.next = min32(engine->assumptions.next, (uint32_t)index);
}

/* Returns false if every step has been flipped. */
static bool flip_last_step(struct enumeration *enumeration) {
  struct engine *engine = enumeration->engine;
  while (enumeration->flipped.size && LAST(enumeration->flipped)) enumeration->flipped.size--;
  if (!enumeration->flipped.size) return false;
  LAST(enumeration->flipped) = true;
  size_t index = enumeration->first_step + enumeration->flipped.size - 1;
  literal step = engine->assumptions.literals.at[index];
  drop_assumptions_from(engine, index);
  PUSH(&engine->memory, engine->assumptions.literals, negated(step));
  return true;
}

/* The counts run over the handle's whole life. So a formula that was hard to solve is enumerated in
 * the usual order from the start, and keeps the saved phases of the model that was found. */
static bool suits_callers_order(const struct engine *engine) {
  return engine->stats.conflicts <
         engine->stats.enumerated_models / MODELS_PER_CONFLICT + engine->options.enumerate_interval;
}

static watch_result search_under_path(struct problem *problem) {
  struct engine *engine = &problem->formula.engine;
  engine->assumptions.core.size = 0;
  while (engine->assumptions.preferred.size && suits_callers_order(engine)) {
    uint64_t review = search_ticks(&engine->stats) +
                      (uint64_t)TICKS_PER_SPARE_CONFLICT * engine->options.enumerate_interval;
    watch_result result = watch__search_and_simplify(problem, review);
    if (result != WATCH_UNKNOWN || engine->host.stopped) return result;
  }
  engine->assumptions.preferred.size = 0;
  return watch__search_and_simplify(problem, UINT64_MAX);
}

/* Every step but the last has a model, so only the last can fail. Each model also puts back the
 * count of reductions, which would otherwise let the learned clauses grow. */
static bool visit_models(struct problem *problem, struct enumeration *enumeration,
                         model_visitor *visit, void *context) {
  struct engine *engine = &problem->formula.engine;
  uint64_t reductions = engine->pace.ordinary_reductions;
  do {
    watch_result result = search_under_path(problem);
    if (result == WATCH_UNKNOWN) return false;
    if (result == WATCH_UNSAT) continue;
    engine->stats.enumerated_models++;
    engine->stats.ticks++;
    engine->pace.ordinary_reductions = reductions;
    watch__new_model(&problem->formula);
    if (!visit(context)) return false;
    extend_path(enumeration);
  } while (flip_last_step(enumeration));
  return true;
}

static bool project(struct problem *problem, const literal_vector *nodes) {
  for (size_t i = 0; i < nodes->size; i++) {
    literal inner = watch__wake_required(&problem->formula, nodes->at[i]);
    if (inner == NO_LITERAL) return false;
    problem->formula.engine.info[variable_of(inner)].projected = true;
    PUSH(&problem->formula.engine.memory, problem->formula.engine.assumptions.preferred, inner);
  }
  return true;
}

bool watch__enumerate_formula(struct problem *problem, const literal_vector *projected,
                              model_visitor *visit, void *context) {
  struct engine *engine = &problem->formula.engine;
  struct enumeration enumeration = {.engine = engine,
                                    .first_step = engine->assumptions.literals.size};
  watch__stop_quick_search(engine);
  watch__show_all(engine);
  watch__backtrack(engine, 0);
  engine->assumptions.preferred.size = engine->assumptions.next_preferred = 0;
  engine->pace.next_luck = UINT64_MAX;
  bool complete =
      project(problem, projected) && visit_models(problem, &enumeration, visit, context);
  drop_assumptions_from(engine, enumeration.first_step);
  engine->assumptions.preferred.size = 0;
  for (variable var = 0; var < engine->variables; var++) engine->info[var].projected = false;
  RELEASE(&engine->memory, enumeration.flipped);
  RELEASE(&engine->memory, enumeration.unsettled);
  return complete;
}
