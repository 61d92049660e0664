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
 * the last.
 *
 * Giving an integer a value makes all its other values false, which takes time in their number. So
 * a step on a wide integer does not name a value, but rules out half of its range, and its flip
 * rules out the other half. Each value is then made false once for each halving, not once for each
 * model. */
#include "domain/domain.h"
#include "solve/solve.h"

/* The caller's order is kept while there are this many models for each conflict. At one conflict a
 * model, it took twice as long as the usual order on a random formula. */
enum { MODELS_PER_CONFLICT = 32 };

/* A search in that order pauses now and then, to see whether it has met too many conflicts. */
enum { TICKS_PER_SPARE_CONFLICT = 100 };

#define NO_INTEGER UINT32_MAX

/* A projected integer whose range is halved until it has at most `width` values. */
struct wide_integer {
  uint32_t number, width;
  uint32_t preferences;    /* the place among the preferences of the first values of `range` */
  struct slot_range range; /* the path has ruled out all values outside it */
};

struct path_step {
  size_t first_assumption;
  bool flipped;
  uint32_t integer;        /* the index of the wide one that it halves, or NO_INTEGER */
  struct slot_range whole; /* that one's range before the step */
};

struct enumeration {
  struct formula *formula;
  struct engine *engine;
  VECTOR(struct path_step) path;
  VECTOR(struct wide_integer) wides;
  uint32_t *wide_of_node; /* one more than the index of the integer that it is a value of, or 0 */
  literal_vector unsettled;
};

static bool is_projected(const struct engine *engine, literal lit) {
  return engine->info[variable_of(lit)].projected;
}

/* Makes the decision of the first level above the assumptions one of them. */
static void assume_next_decision(struct engine *engine) {
  struct assumptions *assumptions = &engine->assumptions;
  uint32_t level = ++assumptions->levels;
  engine->trail.levels[level].assumption = (uint32_t)assumptions->literals.size;
  PUSH(&engine->memory, assumptions->literals, decision_at(&engine->trail, level));
  assumptions->next = (uint32_t)assumptions->literals.size;
}

/* For a free literal of the last model, which therefore meets no conflict. */
static void assume_from_model(struct engine *engine, literal lit) {
  decide_literal(engine, lit);
  assume_next_decision(engine);
  watch__propagate(engine);
}

/* The assumptions that are added next belong to it. */
static struct path_step *begin_step(struct enumeration *enumeration, uint32_t integer) {
  struct engine *engine = enumeration->engine;
  struct path_step step = {.first_assumption = engine->assumptions.literals.size,
                           .integer = integer};
  PUSH(&engine->memory, enumeration->path, step);
  return &LAST(enumeration->path);
}

static uint32_t size_of_range(struct slot_range range) { return range.end - range.first; }

/* The lower or the upper half. */
static struct slot_range half_of(struct slot_range range, bool upper) {
  uint32_t middle = range.first + size_of_range(range) / 2;
  return upper ? (struct slot_range){middle, range.end} : (struct slot_range){range.first, middle};
}

/* Only values in the range are preferred, so that no decision has to pass over all the others. */
static void set_range(struct engine *engine, struct wide_integer *wide, struct slot_range range) {
  struct assumptions *assumptions = &engine->assumptions;
  wide->range = range;
  if (!assumptions->preferred.size) return;
  for (uint32_t i = 0; i < wide->width; i++)
    assumptions->preferred.at[wide->preferences + i] =
        domains_of(engine)->literals.at[min32(range.first + i, range.end - 1)];
  assumptions->next_preferred = min32(assumptions->next_preferred, wide->preferences);
}

/* The index of the integer that a projected literal belongs to, if its range is still wide. */
static uint32_t integer_to_halve(const struct enumeration *enumeration, literal lit) {
  if (!enumeration->wides.size) return NO_INTEGER;
  uint32_t entry = enumeration->wide_of_node[variable_of(owner_of(enumeration->formula, lit))];
  if (!entry) return NO_INTEGER;
  const struct wide_integer *wide = &enumeration->wides.at[entry - 1];
  return size_of_range(wide->range) > wide->width ? entry - 1 : NO_INTEGER;
}

/* Adds the step that keeps the half with the last model's value. If the path has ruled out all of
 * the other half already, there is nothing to flip to. */
static void halve_range(struct enumeration *enumeration, uint32_t index) {
  struct engine *engine = enumeration->engine;
  struct wide_integer *wide = &enumeration->wides.at[index];
  struct path_step *step = begin_step(enumeration, index);
  step->whole = wide->range;
  watch__narrow_integer(engine, wide->number); /* by the flips, which the search has placed */
  bool upper =
      domains_of(engine)->integers.at[wide->number].taken >= half_of(step->whole, true).first;
  set_range(engine, wide, half_of(step->whole, upper));
  struct slot_range other = half_of(step->whole, !upper);
  for (uint32_t slot = other.first; slot < other.end; slot++) {
    literal lit = domains_of(engine)->literals.at[slot];
    if (value_of(engine, lit) == UNASSIGNED) assume_from_model(engine, negated(lit));
    spend_ticks(engine, 1);
  }
  watch__narrow_integer(engine, wide->number);
  step->flipped = step->first_assumption == engine->assumptions.literals.size;
  engine->stats.halved_ranges++;
}

static bool is_plain_step(const struct enumeration *enumeration, literal lit) {
  return is_projected(enumeration->engine, lit) && integer_to_halve(enumeration, lit) == NO_INTEGER;
}

static void settle_by_steps(struct enumeration *enumeration, literal lit) {
  while (value_of(enumeration->engine, lit) == UNASSIGNED) {
    uint32_t integer = integer_to_halve(enumeration, lit);
    if (integer != NO_INTEGER) {
      halve_range(enumeration, integer);
    } else {
      begin_step(enumeration, NO_INTEGER);
      assume_from_model(enumeration->engine, lit);
    }
  }
}

/* The levels stay as they are up to the first decision that is no step by itself. The projected
 * literals from there on are decided anew. */
static void extend_path(struct enumeration *enumeration) {
  struct engine *engine = enumeration->engine;
  const struct trail *trail = &engine->trail;
  const uint32_t *levels = &engine->assumptions.levels;
  while (*levels < trail->level && is_plain_step(enumeration, decision_at(trail, *levels + 1))) {
    begin_step(enumeration, NO_INTEGER);
    assume_next_decision(engine);
  }
  if (*levels == trail->level) return;
  literal_vector *unsettled = &enumeration->unsettled;
  unsettled->size = 0;
  for (uint32_t i = trail->levels[*levels + 1].start; i < trail->size; i++)
    if (is_projected(engine, trail->literals[i]))
      PUSH(&engine->memory, *unsettled, trail->literals[i]);
  watch__backtrack(engine, *levels);
  for (size_t i = 0; i < unsettled->size; i++) settle_by_steps(enumeration, unsettled->at[i]);
}

static void drop_assumptions_from(struct engine *engine, size_t index) {
  uint32_t level = engine->assumptions.levels;
  while (level && engine->trail.levels[level].assumption >= index) level--;
  watch__backtrack(engine, level);
  engine->assumptions.literals.size = index;
  engine->assumptions.next = min32(engine->assumptions.next, (uint32_t)index);
}

static void drop_last_step(struct enumeration *enumeration) {
  struct path_step step = POP(enumeration->path);
  if (step.integer != NO_INTEGER)
    set_range(enumeration->engine, &enumeration->wides.at[step.integer], step.whole);
}

static void flip_to_other_half(struct enumeration *enumeration, const struct path_step *step) {
  struct engine *engine = enumeration->engine;
  struct wide_integer *wide = &enumeration->wides.at[step->integer];
  for (uint32_t slot = wide->range.first; slot < wide->range.end; slot++)
    PUSH(&engine->memory, engine->assumptions.literals,
         negated(domains_of(engine)->literals.at[slot]));
  spend_ticks(engine, size_of_range(wide->range));
  set_range(engine, wide, half_of(step->whole, wide->range.first == step->whole.first));
}

/* Returns false if every step has been flipped. */
static bool flip_last_step(struct enumeration *enumeration) {
  struct engine *engine = enumeration->engine;
  while (enumeration->path.size && LAST(enumeration->path).flipped) drop_last_step(enumeration);
  if (!enumeration->path.size) return false;
  struct path_step *step = &LAST(enumeration->path);
  step->flipped = true;
  literal first = engine->assumptions.literals.at[step->first_assumption];
  drop_assumptions_from(engine, step->first_assumption);
  if (step->integer == NO_INTEGER)
    PUSH(&engine->memory, engine->assumptions.literals, negated(first));
  else
    flip_to_other_half(enumeration, step);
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

/* At a model: puts all other variables before the values of the wide integers in the order of
 * decisions. Otherwise, finding one of them would pass over all the values that are ruled out. */
static void decide_wide_values_last(struct enumeration *enumeration) {
  struct engine *engine = enumeration->engine;
  word_vector *others = &enumeration->unsettled; /* borrowed */
  others->size = 0;
  for (uint32_t i = root_size(&engine->trail); i < engine->trail.size; i++) {
    literal lit = engine->trail.literals[i];
    if (!is_projected(engine, lit) || integer_to_halve(enumeration, lit) == NO_INTEGER)
      PUSH(&engine->memory, *others, variable_of(lit));
  }
  watch__bump(engine, others->at, others->size);
  spend_ticks(engine, engine->trail.size / 2);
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
    if (enumeration->wides.size && !enumeration->path.size) decide_wide_values_last(enumeration);
    extend_path(enumeration);
  } while (flip_last_step(enumeration));
  return true;
}

static bool project_nodes(struct formula *formula, const literal_vector *nodes) {
  for (size_t i = 0; i < nodes->size; i++) {
    literal inner = watch__wake_required(formula, nodes->at[i]);
    if (inner == NO_LITERAL) return false;
    formula->engine.info[variable_of(inner)].projected = true;
    PUSH(&formula->engine.memory, formula->engine.assumptions.preferred, inner);
  }
  return true;
}

/* A model takes time in the width, and the last of each range also scans the clause of all values.
 * About half the square root of their number balances the two.
 *
 * The index or result of an element is never halved. The element needs no scan once that has a
 * value, but one for each value that it loses before. */
static uint32_t width_for(const struct engine *engine, struct integer integer) {
  if (integer.first_by_index != NO_CONSTRAINT || integer.first_by_result != NO_CONSTRAINT)
    return integer.size;
  uint32_t root = UINT32_C(1) << highest_bit(integer.size) / 2;
  return min32(integer.size, max32(engine->options.enumerate_width, root / 2));
}

/* The values of an integer are all awake. One that is listed twice is halved by its last entry. */
static void project_integer(struct enumeration *enumeration, uint32_t number) {
  struct engine *engine = enumeration->engine;
  struct integer integer = domains_of(engine)->integers.at[number];
  const literal *values = domains_of(engine)->literals.at + integer.first;
  literal_vector *preferred = &engine->assumptions.preferred;
  struct wide_integer wide = {.number = number,
                              .width = width_for(engine, integer),
                              .preferences = (uint32_t)preferred->size,
                              .range = {integer.first, integer.first + integer.size}};
  watch__append(&engine->memory, preferred, values, wide.width);
  for (uint32_t i = 0; i < integer.size; i++) engine->info[variable_of(values[i])].projected = true;
  spend_ticks(engine, integer.size / 2);
  if (wide.width == integer.size) return;
  if (!enumeration->wides.size)
    ALLOCATE_ZEROED(&engine->memory, enumeration->wide_of_node, enumeration->formula->nodes.size);
  PUSH(&engine->memory, enumeration->wides, wide);
  for (uint32_t i = 0; i < integer.size; i++)
    enumeration->wide_of_node[variable_of(owner_of(enumeration->formula, values[i]))] =
        (uint32_t)enumeration->wides.size;
}

bool watch__enumerate_formula(struct problem *problem, const struct projection *projection,
                              model_visitor *visit, void *context) {
  struct engine *engine = &problem->formula.engine;
  struct enumeration enumeration = {.formula = &problem->formula, .engine = engine};
  size_t callers_assumptions = engine->assumptions.literals.size;
  watch__end_parity(problem); /* its links may be projected now */
  watch__stop_quick_search(engine);
  watch__show_all(engine);
  watch__backtrack(engine, 0);
  engine->assumptions.preferred.size = engine->assumptions.next_preferred = 0;
  bool complete = project_nodes(&problem->formula, &projection->literals);
  for (size_t i = 0; i < projection->integers.size; i++)
    project_integer(&enumeration, projection->integers.at[i]);
  complete = complete && visit_models(problem, &enumeration, visit, context);
  drop_assumptions_from(engine, callers_assumptions);
  engine->assumptions.preferred.size = 0;
  for (variable var = 0; var < engine->variables; var++) engine->info[var].projected = false;
  RELEASE(&engine->memory, enumeration.path);
  RELEASE(&engine->memory, enumeration.wides);
  DEALLOCATE(&engine->memory, enumeration.wide_of_node);
  RELEASE(&engine->memory, enumeration.unsettled);
  return complete;
}
