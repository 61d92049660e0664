/* Runs the kinds of constraints, and keeps their explanations for as long as they are of use. */
#include "search/causes.h"

/* Beyond this many words, and as many per assigned literal, the explanations are all forgotten. */
enum { MAX_EXPLANATION_WORDS = 1 << 16, EXPLANATION_WORDS_PER_LITERAL = 16 };

/* A long constraint often implies many literals in one go, and a clause for each would take
 * quadratic time. So they share one, unless it is short enough to be made to measure. */
enum { MIN_SHARED_LITERALS = 8 };

void watch__join_kind(struct engine *engine, enum kind_number number, const struct kind *kind) {
  struct constraints *constraints = &engine->constraints;
  if (constraints->kinds[number]) return;
  RESIZE(&engine->memory, constraints->causes, engine->capacity);
  constraints->any = true;
  constraints->kinds[number] = kind;
  constraints->propagated[number] = engine->trail.size;
  kind->enlarge(engine, 0);
}

void watch__enlarge_constraints(struct engine *engine, uint32_t old_capacity) {
  RESIZE(&engine->memory, engine->constraints.causes, engine->capacity);
  const struct kind *const *kinds = engine->constraints.kinds;
  for (unsigned number = 0; number < KINDS; number++)
    if (kinds[number]) kinds[number]->enlarge(engine, old_capacity);
}

static void limit_explanations(struct engine *engine) {
  const struct trail *trail = &engine->trail;
  struct constraints *constraints = &engine->constraints;
  if (constraints->explanations.size <=
      MAX_EXPLANATION_WORDS + EXPLANATION_WORDS_PER_LITERAL * (uint64_t)trail->size)
    return;
  for (uint32_t i = root_size(trail); i < trail->size; i++)
    constraints->causes[variable_of(trail->literals[i])].explanation = 0;
  constraints->explanations.size = 0;
}

void watch__backtrack_constraints(struct engine *engine) {
  const struct trail *trail = &engine->trail;
  struct constraints *constraints = &engine->constraints;
  for (unsigned number = 0; number < KINDS; number++) {
    if (!constraints->kinds[number]) continue;
    uint32_t visited = max32(constraints->propagated[number], trail->size);
    constraints->kinds[number]->backtrack(engine, trail->literals + trail->size,
                                          visited - trail->size);
    constraints->propagated[number] = min32(constraints->propagated[number], trail->size);
  }
  constraints->offered.explanation = 0;
  limit_explanations(engine);
}

void watch__renumber_constraints(struct engine *engine, const literal *renumbered) {
  const struct kind *const *kinds = engine->constraints.kinds;
  for (unsigned number = 0; number < KINDS; number++)
    if (kinds[number]) kinds[number]->renumber(engine, renumbered);
  for (unsigned number = 0; number < KINDS; number++)
    engine->constraints.propagated[number] = engine->trail.size;
}

void watch__clean_constraints(struct engine *engine) {
  const struct kind *const *kinds = engine->constraints.kinds;
  for (unsigned number = 0; number < KINDS; number++)
    if (kinds[number] && kinds[number]->clean) kinds[number]->clean(engine);
}

void watch__rescan_constraints(struct engine *engine) {
  const struct kind *const *kinds = engine->constraints.kinds;
  for (unsigned number = 0; number < KINDS; number++)
    if (kinds[number] && kinds[number]->rescan) kinds[number]->rescan(engine);
}

bool watch__constraints_waiting(const struct engine *engine) {
  const struct constraints *constraints = &engine->constraints;
  for (unsigned number = 0; number < KINDS; number++)
    if (constraints->kinds[number] && constraints->propagated[number] < engine->trail.size)
      return true;
  return false;
}

bool watch__propagate_constraints(struct engine *engine, uint64_t tick_limit) {
  const struct trail *trail = &engine->trail;
  uint32_t size = trail->size;
  for (unsigned number = 0; number < KINDS; number++) {
    const struct kind *kind = engine->constraints.kinds[number];
    uint32_t *next = &engine->constraints.propagated[number];
    while (kind && *next < size) {
      if (!kind->visit(engine, negated(trail->literals[(*next)++]))) return false;
      if (trail->size > size || engine->stats.ticks >= tick_limit) return true;
    }
  }
  return true;
}

void watch__note_violation(struct engine *engine, literal lit, struct cause cause) {
  engine->conflict = (struct conflict){CONSTRAINT_REASON, lit};
  engine->constraints.conflict = cause;
  if (!engine->trail.level) watch__refute(engine);
}

/* Lets later causes of the same constraint share the explanation that was just made. */
static void offer_explanation(struct engine *engine, struct cause cause) {
  struct constraints *constraints = &engine->constraints;
  const uint32_t *explanation = constraints->explanations.at + cause.explanation - 1;
  if (explanation[0] < MIN_SHARED_LITERALS || !constraints->kinds[cause.kind]->covers) return;
  constraints->offered = cause;
  constraints->offered_after = 0;
  for (uint32_t i = 2; i <= explanation[0]; i++)
    constraints->offered_after =
        max32(constraints->offered_after, assignment_of(&engine->trail, explanation[i])->position);
}

/* Whether the offered explanation serves a literal that the cause implied at position `before`. */
static bool suits_offer(const struct engine *engine, struct cause cause, uint32_t before) {
  const struct constraints *constraints = &engine->constraints;
  struct cause offered = constraints->offered;
  return offered.explanation && offered.kind == cause.kind &&
         offered.constraint == cause.constraint && constraints->offered_after < before &&
         constraints->kinds[cause.kind]->covers(engine, offered, cause);
}

static void make_explanation(struct engine *engine, struct cause *cause, literal lit) {
  struct constraints *constraints = &engine->constraints;
  literal_vector *explanations = &constraints->explanations;
  bool is_conflict = value_of(engine, lit) == IS_FALSE;
  uint32_t before = is_conflict ? engine->trail.size : assignment_of(&engine->trail, lit)->position;
  if (!is_conflict && suits_offer(engine, *cause, before)) {
    cause->explanation = constraints->offered.explanation;
    engine->stats.shared_explanations++;
    return;
  }
  size_t start = explanations->size;
  PUSH(&engine->memory, *explanations, 0); /* for its size */
  PUSH(&engine->memory, *explanations, lit);
  constraints->kinds[cause->kind]->explain(engine, *cause, lit, before);
  if (explanations->size >= UINT32_MAX) watch__out_of_memory(&engine->memory);
  explanations->at[start] = (uint32_t)(explanations->size - start - 1);
  cause->explanation = (uint32_t)start + 1;
  offer_explanation(engine, *cause);
}

const uint32_t *watch__explain(struct engine *engine, literal lit) {
  struct cause *cause = cause_of(engine, lit);
  if (!cause->explanation) make_explanation(engine, cause, lit);
  uint32_t *explanation = engine->constraints.explanations.at + cause->explanation - 1;
  explanation[1] = lit; /* it may be shared */
  return explanation;
}
