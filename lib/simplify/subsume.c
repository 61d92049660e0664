/* Backward subsumption and self-subsuming resolution (Een and Biere, SAT 2005): a clause makes its
 * supersets redundant, and shortens a clause that would be a superset but for the sign of one
 * literal. Either kind of clause holds all its variables, so only the occurrences of the rarest one
 * are searched. */
#include "simplify/subsume.h"

#include "simplify/techniques.h"

enum { MAX_SUBSUMER_SIZE = 100, MAX_CANDIDATES = 1000 };

/* Compares a clause with the `size` marked literals. */
static void try_candidate(struct occurrences *occurrences, clause_ref ref, uint32_t size) {
  struct engine *engine = occurrences->engine;
  const struct clause *clause = clause_at(&engine->arena, ref);
  engine->stats.ticks += 1 + clause->size / 16;
  if (clause->garbage || clause->size < size) return;
  uint32_t shared = 0;
  literal opposed = NO_LITERAL;
  for (uint32_t i = 0; i < clause->size; i++) {
    shared += engine->marks[clause->literals[i]];
    if (engine->marks[negated(clause->literals[i])]) opposed = clause->literals[i];
  }
  if (shared == size) {
    engine->stats.subsumed_clauses++;
    watch__delete_occurring(occurrences, ref);
  } else if (shared + 1 == size && opposed != NO_LITERAL) {
    engine->stats.strengthened_clauses++;
    watch__drop_literal(occurrences, ref, opposed);
  }
}

static variable rarest_variable(const struct occurrences *occurrences, struct span clause) {
  variable rarest = variable_of(clause.at[0]);
  for (uint32_t i = 1; i < clause.size; i++)
    if (variable_count(occurrences, variable_of(clause.at[i])) <
        variable_count(occurrences, rarest))
      rarest = variable_of(clause.at[i]);
  return rarest;
}

static void subsume_with(struct occurrences *occurrences, clause_ref ref) {
  struct engine *engine = occurrences->engine;
  struct span clause = clause_span(engine, ref);
  clause_at(&engine->arena, ref)->compared = true;
  variable rarest = rarest_variable(occurrences, clause);
  if (clause.size > MAX_SUBSUMER_SIZE || variable_count(occurrences, rarest) > MAX_CANDIDATES)
    return;
  uint32_t signature = signature_of(clause);
  set_marks(engine, clause, true);
  for (literal lit = positive(rarest); variable_of(lit) == rarest; lit++) {
    struct occurrence_list list = raw_occurrences(occurrences, lit);
    engine->stats.ticks += 1 + list.size / 8;
    for (uint32_t i = list.size; i--;) /* backwards, as strengthening may take out the entry */
      if (!(signature & ~list.at[i].blocker) && list.at[i].ref != ref)
        try_candidate(occurrences, list.at[i].ref, clause.size);
  }
  set_marks(engine, clause, false);
}

void watch__subsume_changed(struct occurrences *occurrences, uint64_t limit) {
  struct engine *engine = occurrences->engine;
  watch__apply_units(occurrences);
  while (engine->options.subsume && occurrences->changed.size && may_go_on(engine, limit)) {
    clause_ref ref = POP(occurrences->changed);
    if (!clause_at(&engine->arena, ref)->garbage) subsume_with(occurrences, ref);
    watch__apply_units(occurrences);
  }
  if (!engine->host.stopped) occurrences->changed.size = 0;
}

static bool shares_all_variables(const uint8_t *in_new_clause, const struct clause *clause) {
  for (uint32_t i = 0; i < clause->size; i++)
    if (!in_new_clause[variable_of(clause->literals[i])]) return false;
  return true;
}

void watch__list_subsumers(struct occurrences *occurrences) {
  struct engine *engine = occurrences->engine;
  uint8_t *in_new_clause = NULL;
  ALLOCATE_ZEROED(&engine->memory, in_new_clause, engine->variables);
  FOR_CLAUSES_FROM(ref, &engine->arena, 0) {
    const struct clause *clause = clause_at(&engine->arena, ref);
    if (clause->learned || clause->compared) continue;
    for (uint32_t i = 0; i < clause->size; i++)
      in_new_clause[variable_of(clause->literals[i])] = true;
  }
  FOR_CLAUSES_FROM(ref, &engine->arena, 0) {
    const struct clause *clause = clause_at(&engine->arena, ref);
    if (!clause->learned && shares_all_variables(in_new_clause, clause))
      PUSH(&engine->memory, occurrences->changed, ref);
    spend_ticks(engine, 1);
  }
  DEALLOCATE(&engine->memory, in_new_clause);
}
