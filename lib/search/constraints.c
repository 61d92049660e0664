/* Calls the kinds of constraint through their tables. */
#include "search/causes.h"

void watch__open_kind(struct engine *engine, unsigned slot, size_t state_bytes) {
  struct constraints *constraints = &engine->constraints;
  if (constraints->states[slot]) return;
  watch__allocate_zeroed(&engine->memory, &constraints->states[slot], 1, state_bytes);
  constraints->state_bytes[slot] = state_bytes;
}

void watch__join_kind(struct engine *engine, unsigned slot, const struct kind *kind) {
  struct constraints *constraints = &engine->constraints;
  assert(!constraints->kinds[slot] || constraints->kinds[slot] == kind);
  if (constraints->kinds[slot]) return;
  RESIZE(&engine->memory, constraints->causes, engine->capacity);
  constraints->joined = max32(constraints->joined, slot + 1);
  constraints->kinds[slot] = kind;
  constraints->consulted |= kind->consult != NULL;
  constraints->propagated[slot] = engine->trail.size;
  kind->enlarge(engine, 0);
}

void watch__close_kind(struct engine *engine, unsigned slot) {
  struct constraints *constraints = &engine->constraints;
  DEALLOCATE(&engine->memory, constraints->states[slot]);
  constraints->kinds[slot] = NULL;
  constraints->joined = constraints->consulted = 0;
  for (unsigned other = 0; other < KIND_SLOTS; other++) {
    if (!constraints->kinds[other]) continue;
    constraints->joined = other + 1;
    constraints->consulted |= constraints->kinds[other]->consult != NULL;
  }
  if (!constraints->joined) DEALLOCATE(&engine->memory, constraints->causes);
}

void watch__enlarge_constraints(struct engine *engine, uint32_t old_capacity) {
  RESIZE(&engine->memory, engine->constraints.causes, engine->capacity);
  const struct kind *const *kinds = engine->constraints.kinds;
  for (unsigned slot = 0; slot < engine->constraints.joined; slot++)
    if (kinds[slot]) kinds[slot]->enlarge(engine, old_capacity);
}

void watch__backtrack_constraints(struct engine *engine) {
  const struct trail *trail = &engine->trail;
  struct constraints *constraints = &engine->constraints;
  for (unsigned slot = 0; slot < engine->constraints.joined; slot++) {
    if (!constraints->kinds[slot]) continue;
    uint32_t visited = max32(constraints->propagated[slot], trail->size);
    constraints->kinds[slot]->backtrack(engine, trail->literals + trail->size,
                                        visited - trail->size);
    constraints->propagated[slot] = min32(constraints->propagated[slot], trail->size);
  }
  watch__limit_explanations(engine);
}

void watch__renumber_constraints(struct engine *engine, const literal *renumbered) {
  const struct kind *const *kinds = engine->constraints.kinds;
  for (unsigned slot = 0; slot < engine->constraints.joined; slot++)
    if (kinds[slot]) kinds[slot]->renumber(engine, renumbered);
  for (unsigned slot = 0; slot < engine->constraints.joined; slot++)
    engine->constraints.propagated[slot] = engine->trail.size;
}

/* The first kind that has joined in a slot from `*slot` on, which is moved past it; or null. */
static const struct kind *next_kind(const struct engine *engine, unsigned *slot) {
  while (*slot < engine->constraints.joined)
    if (engine->constraints.kinds[(*slot)++]) return engine->constraints.kinds[*slot - 1];
  return NULL;
}

void watch__clean_constraints(struct engine *engine) {
  const struct kind *kind;
  for (unsigned slot = 0; (kind = next_kind(engine, &slot));)
    if (kind->clean) kind->clean(engine);
}

void watch__rescan_constraints(struct engine *engine) {
  const struct kind *kind;
  for (unsigned slot = 0; (kind = next_kind(engine, &slot));)
    if (kind->rescan) kind->rescan(engine);
}

void watch__reduce_constraints(struct engine *engine) {
  const struct kind *kind;
  for (unsigned slot = 0; (kind = next_kind(engine, &slot));)
    if (kind->reduce) kind->reduce(engine);
}

void watch__drop_retired_constraints(struct engine *engine) {
  const struct kind *kind;
  for (unsigned slot = 0; (kind = next_kind(engine, &slot));)
    if (kind->drop_retired) kind->drop_retired(engine);
}

void watch__check_constraints(const struct engine *engine) {
  const struct kind *kind;
  for (unsigned slot = 0; (kind = next_kind(engine, &slot));)
    if (kind->check) kind->check(engine);
}

enum consultation watch__consult_kinds(struct engine *engine) {
  enum consultation outcome = IS_CONTENT;
  const struct kind *kind;
  for (unsigned slot = 0; outcome == IS_CONTENT && (kind = next_kind(engine, &slot));)
    if (kind->consult) outcome = kind->consult(engine);
  return outcome;
}

bool watch__kind_decides(struct engine *engine) {
  const struct kind *kind;
  for (unsigned slot = 0; (kind = next_kind(engine, &slot));)
    if (kind->decide && kind->decide(engine)) return true;
  return false;
}

bool watch__kind_is_steering(const struct engine *engine) {
  const struct kind *kind;
  for (unsigned slot = 0; (kind = next_kind(engine, &slot));)
    if (kind->is_steering && kind->is_steering(engine)) return true;
  return false;
}

bool watch__kinds_accept(struct engine *engine) {
  const struct kind *kind;
  for (unsigned slot = 0; (kind = next_kind(engine, &slot));)
    if (kind->accept && !kind->accept(engine)) return false;
  return true;
}

size_t watch__constraint_words(const struct engine *engine, bool only_cleaned) {
  size_t words = 0;
  const struct kind *kind;
  for (unsigned slot = 0; (kind = next_kind(engine, &slot));)
    if (kind->words && (kind->clean || !only_cleaned)) words += kind->words(engine);
  return words;
}

struct derivation watch__derive_constraint(struct engine *engine, uint32_t clause_level) {
  const struct kind *kind;
  for (unsigned slot = 0; (kind = next_kind(engine, &slot));) {
    uint32_t level = kind->derive ? kind->derive(engine, clause_level) : NO_JUMP;
    if (level != NO_JUMP) return (struct derivation){kind, level};
  }
  return (struct derivation){NULL, NO_JUMP};
}

bool watch__constraints_waiting(const struct engine *engine) {
  const struct constraints *constraints = &engine->constraints;
  for (unsigned slot = 0; slot < engine->constraints.joined; slot++)
    if (constraints->kinds[slot] && constraints->propagated[slot] < engine->trail.size) return true;
  return false;
}

bool watch__propagate_constraints(struct engine *engine, uint64_t tick_limit) {
  const struct trail *trail = &engine->trail;
  uint32_t size = trail->size;
  for (unsigned slot = 0; slot < engine->constraints.joined; slot++) {
    const struct kind *kind = engine->constraints.kinds[slot];
    uint32_t *next = &engine->constraints.propagated[slot];
    while (kind && *next < size) {
      if (!kind->visit(engine, negated(trail->literals[(*next)++]))) return false;
      if (trail->size > size || engine->stats.ticks >= tick_limit) return true;
    }
  }
  return true;
}

void watch__note_violation(struct engine *engine, literal lit, struct cause cause) {
  engine->conflict = (struct conflict){CONSTRAINT_REASON, lit, false};
  engine->constraints.conflict = cause;
  if (!engine->trail.level) watch__refute(engine);
}
