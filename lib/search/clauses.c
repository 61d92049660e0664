/* Adds and deletes single clauses. */
#include <string.h>

#include "search/engine.h"

static void write_step(struct engine *engine, enum proof_step step, const literal *literals,
                       uint32_t size) {
  watch__begin_step(&engine->proof, step);
  for (uint32_t i = 0; i < size; i++)
    write_literal(&engine->proof, inner_step_literal(engine, literals[i]));
  watch__end_step(&engine->proof);
}

void watch__prove(struct engine *engine, const literal *literals, uint32_t size) {
  if (is_proving(&engine->proof)) write_step(engine, STEP_ADD, literals, size);
}

void watch__unprove(struct engine *engine, const literal *literals, uint32_t size) {
  if (is_proving(&engine->proof)) write_step(engine, STEP_DELETE, literals, size);
}

void watch__refute(struct engine *engine) {
  if (!engine->refuted) watch__prove(engine, NULL, 0);
  engine->refuted = true;
}

void watch__derive_unit(struct engine *engine, literal lit) {
  assert(!engine->trail.level);
  if (engine->refuted || value_of(engine, lit) == IS_TRUE) return;
  watch__prove(engine, &lit, 1);
  if (value_of(engine, lit) == IS_FALSE)
    watch__refute(engine);
  else
    trail_assign(&engine->trail, lit, NO_REASON);
}

void watch__touch(struct engine *engine, const literal *literals, uint32_t size) {
  for (uint32_t i = 0; i < size; i++) engine->info[variable_of(literals[i])].touched = true;
}

void watch__attach_binary(struct engine *engine, literal a, literal b) {
  assert(variable_of(a) != variable_of(b));
  watch__push_binary(&engine->memory, &engine->watches, a, b);
  watch__push_binary(&engine->memory, &engine->watches, b, a);
  engine->clauses.binary++;
}

void watch__forget_binary(struct engine *engine, literal a, literal b) {
  const literal pair[] = {a, b};
  watch__unprove(engine, pair, 2);
  watch__touch(engine, pair, 2);
  engine->clauses.binary--;
}

void watch__delete_binary(struct engine *engine, literal a, literal b) {
  watch__remove_binary(&engine->watches, a, b);
  watch__remove_binary(&engine->watches, b, a);
  watch__forget_binary(engine, a, b);
}

void watch__reattach(struct engine *engine, clause_ref ref) {
  const literal *literals = clause_at(&engine->arena, ref)->literals;
  push_watch(&engine->memory, &engine->watches, literals[0], (struct watch){literals[1], ref});
  push_watch(&engine->memory, &engine->watches, literals[1], (struct watch){literals[0], ref});
}

void watch__detach(struct engine *engine, clause_ref ref) {
  const literal *literals = clause_at(&engine->arena, ref)->literals;
  engine->stats.ticks += watch__remove_watch(&engine->watches, literals[0], ref);
  engine->stats.ticks += watch__remove_watch(&engine->watches, literals[1], ref);
}

clause_ref watch__attach_irredundant(struct engine *engine, const literal *literals,
                                     uint32_t size) {
  clause_ref ref = watch__arena_add(&engine->memory, &engine->arena, literals, size);
  engine->clauses.irredundant++;
  watch__reattach(engine, ref);
  return ref;
}

clause_ref watch__attach_learned(struct engine *engine, const literal *literals, uint32_t size,
                                 uint32_t glue) {
  clause_ref ref = watch__arena_add(&engine->memory, &engine->arena, literals, size);
  struct clause *clause = clause_at(&engine->arena, ref);
  clause->learned = true;
  clause->glue = min32(glue, MAX_GLUE) & MAX_GLUE;
  clause->recency = JUST_USED;
  engine->arena.first_learned = min32(engine->arena.first_learned, ref);
  engine->clauses.learned++;
  watch__reattach(engine, ref);
  return ref;
}

void watch__withdraw_clause(struct engine *engine, clause_ref ref) {
  const struct clause *clause = clause_at(&engine->arena, ref);
  if (clause->learned) {
    engine->clauses.learned--;
  } else {
    engine->clauses.irredundant--;
    watch__touch(engine, clause->literals, clause->size);
  }
  watch__arena_discard(&engine->arena, ref);
}

void watch__delete_clause(struct engine *engine, clause_ref ref) {
  struct span clause = clause_span(engine, ref);
  watch__unprove(engine, clause.at, clause.size);
  watch__withdraw_clause(engine, ref);
}

void watch__strengthen_clause(struct engine *engine, clause_ref ref, const literal *literals,
                              uint32_t size) {
  struct clause *clause = clause_at(&engine->arena, ref);
  watch__prove(engine, literals, size);
  watch__unprove(engine, clause->literals, clause->size);
  if (!clause->learned) watch__touch(engine, clause->literals, clause->size);
  memcpy(clause->literals, literals, size * sizeof *literals);
  watch__arena_shrink(&engine->arena, ref, size);
}
