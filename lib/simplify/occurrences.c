/* Builds occurrence lists, and keeps them up to date as clauses change. */
#include "simplify/occurrences.h"

static void connect_clause(struct engine *engine, clause_ref ref) {
  struct span clause = clause_span(engine, ref);
  struct watch entry = {signature_of(clause), ref};
  for (uint32_t i = 0; i < clause.size; i++)
    push_watch(&engine->memory, &engine->watches, clause.at[i], entry);
  spend_ticks(engine, clause.size);
}

static void count_clause(struct occurrences *occurrences, struct span clause) {
  for (uint32_t i = 0; i < clause.size; i++) occurrences->counts[clause.at[i]]++;
}

/* Counts or connects the irredundant clauses from `next` on. */
static bool visit_irredundant(struct occurrences *occurrences) {
  struct engine *engine = occurrences->engine;
  FOR_CLAUSES_FROM(ref, &engine->arena, occurrences->next) {
    occurrences->next = ref;
    if (engine->host.stopped) return false;
    if (!occurrences->laid_out) spend_ticks(engine, 1);
    if (clause_at(&engine->arena, ref)->learned) continue;
    if (occurrences->laid_out)
      connect_clause(engine, ref);
    else
      count_clause(occurrences, clause_span(engine, ref));
  }
  occurrences->next = occurrences->laid_out ? NO_CLAUSE : 0;
  return true;
}

bool watch__open_occurrences(struct occurrences *occurrences, struct engine *engine) {
  occurrences->engine = engine;
  if (!occurrences->counts) {
    occurrences->applied_units = engine->trail.size;
    watch__unwatch_all(engine);
    ALLOCATE_ZEROED(&engine->memory, occurrences->counts, 2 * (size_t)engine->capacity);
  }
  if (!occurrences->laid_out) {
    if (!visit_irredundant(occurrences)) return false;
    for (literal lit = 0; lit < literal_count(engine); lit++)
      engine->watches.lists[lit].room = occurrences->counts[lit];
    watch__lay_out_empty_lists(&engine->memory, &engine->watches, literal_count(engine));
    occurrences->laid_out = true;
  }
  return visit_irredundant(occurrences);
}

void watch__close_occurrences(struct occurrences *occurrences, struct engine *engine) {
  struct memory *memory = &engine->memory;
  DEALLOCATE(memory, occurrences->counts);
  RELEASE(memory, occurrences->changed);
  RELEASE(memory, occurrences->thinned);
  RELEASE(memory, occurrences->scratch);
  watch__rewatch_all(engine);
}

struct occurrence_list watch__occurrences(struct occurrences *occurrences, literal lit) {
  assert(occurrences->engine->clauses.unwatched);
  struct engine *engine = occurrences->engine;
  struct watch_list *list = &engine->watches.lists[lit];
  if (list->watches != occurrences->counts[lit]) {
    struct watch *entries = watches_of(&engine->watches, lit);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < list->watches; i++)
      if (!clause_at(&engine->arena, entries[i].ref)->garbage) entries[kept++] = entries[i];
    engine->stats.ticks += list->watches;
    list->watches = kept;
    assert(kept == occurrences->counts[lit]);
  }
  return raw_occurrences(occurrences, lit);
}

void watch__add_occurring(struct occurrences *occurrences, const literal *literals, uint32_t size) {
  struct engine *engine = occurrences->engine;
  if (size == 0) watch__refute(engine);
  if (size == 1) watch__derive_unit(engine, literals[0]);
  if (size < 2) return;
  for (uint32_t i = 0; i < size; i++) { /* reuse the places of deleted clauses before moving */
    const struct watch_list *list = &engine->watches.lists[literals[i]];
    if (list->watches == list->room && occurrences->counts[literals[i]] <= list->room / 4 * 3)
      watch__occurrences(occurrences, literals[i]);
  }
  clause_ref ref = watch__add_unwatched(engine, literals, size);
  connect_clause(engine, ref);
  count_clause(occurrences, clause_span(engine, ref));
  PUSH(&engine->memory, occurrences->changed, ref);
}

static void uncount(struct occurrences *occurrences, literal lit) {
  assert(occurrences->counts[lit]);
  occurrences->counts[lit]--;
  PUSH(&occurrences->engine->memory, occurrences->thinned, variable_of(lit));
}

void watch__withdraw_occurring(struct occurrences *occurrences, clause_ref ref) {
  struct span clause = clause_span(occurrences->engine, ref);
  for (uint32_t i = 0; i < clause.size; i++) uncount(occurrences, clause.at[i]);
  watch__withdraw_clause(occurrences->engine, ref);
}

void watch__delete_occurring(struct occurrences *occurrences, clause_ref ref) {
  struct span clause = clause_span(occurrences->engine, ref);
  watch__unprove(occurrences->engine, clause.at, clause.size);
  watch__withdraw_occurring(occurrences, ref);
}

void watch__drop_literal(struct occurrences *occurrences, clause_ref ref, literal lit) {
  assert(!clause_at(&occurrences->engine->arena, ref)->garbage);
  struct engine *engine = occurrences->engine;
  struct span clause = clause_span(engine, ref);
  if (clause.size == 2) {
    watch__derive_unit(engine, clause.at[0] ^ clause.at[1] ^ lit);
    watch__delete_occurring(occurrences, ref);
    return;
  }
  literal_vector *rest = &occurrences->scratch;
  rest->size = 0;
  for (uint32_t i = 0; i < clause.size; i++)
    if (clause.at[i] != lit) PUSH(&engine->memory, *rest, clause.at[i]);
  watch__strengthen_clause(engine, ref, rest->at, clause.size - 1);
  engine->stats.ticks += watch__remove_watch(&engine->watches, lit, ref);
  uncount(occurrences, lit);
  PUSH(&engine->memory, occurrences->changed, ref);
  engine->stats.ticks += 1 + clause.size / 8;
}

static void apply_unit(struct occurrences *occurrences, literal unit) {
  struct occurrence_list satisfied = watch__occurrences(occurrences, unit);
  for (uint32_t i = 0; i < satisfied.size; i++)
    watch__delete_occurring(occurrences, satisfied.at[i].ref);
  struct occurrence_list shortened = watch__occurrences(occurrences, negated(unit));
  struct watch_list *list = &occurrences->engine->watches.lists[negated(unit)];
  for (uint32_t i = shortened.size; i--;) { /* from the back, where removal is free */
    watch__drop_literal(occurrences, shortened.at[i].ref, negated(unit));
    list->watches = i; /* a binary clause is deleted instead, and would leave its entry */
  }
  spend_ticks(occurrences->engine, 1 + satisfied.size);
}

void watch__apply_units(struct occurrences *occurrences) {
  const struct engine *engine = occurrences->engine;
  while (!engine->refuted && !engine->host.stopped &&
         occurrences->applied_units < engine->trail.size)
    apply_unit(occurrences, engine->trail.literals[occurrences->applied_units++]);
}
