/* Starts an engine, copies it, and keeps the state of work that a stop has interrupted. */
#include "search/engine.h"

void watch__start_engine(struct engine *engine) {
  engine->arena.first_learned = engine->arena.first_garbage = NO_CLAUSE;
  engine->scanning.ignored = engine->clauses.next_to_watch = NO_CLAUSE;
  watch__start_order(&engine->order);
  watch__start_pace(&engine->pace);
  watch__clear_budgets(&engine->host);
  engine->host.decision_limit = engine->host.propagation_limit = UINT64_MAX;
  engine->host.next_meeting = UINT64_MAX;
  engine->sharing = (struct sharing){.units = 1, .next_exchange = UINT64_MAX};
  watch__new_variable(engine, 0);
  watch__lay_out_empty_lists(&engine->memory, &engine->watches, literal_count(engine));
  engine->trail.levels[0] = (struct level){0};
  trail_assign(&engine->trail, TRUE_LITERAL, NO_REASON);
  engine->trail.propagated = engine->trail.size;
}

void watch__copy_with_engine(struct engine *engine, void *copy, const struct engine *source,
                             const void *original, size_t bytes) {
  engine->memory.blocks = NULL;
  watch__copy_blocks(&engine->memory, copy, &source->memory, original, bytes);
  if (source->work)
    watch__copy_blocks(&engine->memory, engine->work, &source->memory, source->work,
                       source->work_bytes);
  const struct constraints *constraints = &source->constraints;
  for (unsigned slot = 0; slot < KIND_SLOTS; slot++)
    if (constraints->states[slot])
      watch__copy_blocks(&engine->memory, engine->constraints.states[slot], &source->memory,
                         constraints->states[slot], constraints->state_bytes[slot]);
}

void *watch__resume_work(struct engine *engine, size_t bytes) {
  assert(!engine->work || engine->work_bytes == bytes);
  if (!engine->work) watch__allocate_zeroed(&engine->memory, &engine->work, 1, bytes);
  engine->work_bytes = bytes;
  return engine->work;
}

void watch__end_work(struct engine *engine) { DEALLOCATE(&engine->memory, engine->work); }
