/* The clauses that the host gives during a search. They wait, as observed literals, until the
 * search is at a fixed point of propagation and all their variables have entered. */
#include "propagator/propagator.h"

enum { WAITING_HEADER_WORDS = 2 };

bool watch__read_given_clause(struct engine *engine, const int32_t *literals) {
  struct user_propagator *propagator = propagator_of(engine);
  propagator->given.size = 0;
  for (; *literals; literals++) {
    literal observed = watch__find_observed(propagator, *literals);
    if (observed == NO_LITERAL) {
      watch__blame_propagator(engine, "gave a clause with a literal that is not observed",
                              *literals);
      return false;
    }
    PUSH(&engine->memory, propagator->given, observed);
  }
  if (propagator->given.size >= UINT32_MAX)
    watch__reach_limit(&engine->memory, "a clause is limited to 2^32 literals");
  engine->stats.ticks += 1 + propagator->given.size / 2;
  return true;
}

void watch__keep_given_clause(struct engine *engine, bool forgettable) {
  struct user_propagator *propagator = propagator_of(engine);
  PUSH(&engine->memory, propagator->waiting, (uint32_t)propagator->given.size);
  PUSH(&engine->memory, propagator->waiting, forgettable);
  watch__append(&engine->memory, &propagator->waiting, propagator->given.at,
                propagator->given.size);
}

/* Puts the inner form, without repeats or fixed literals, into the scratch clause. Returns false if
 * it always holds. */
static bool translate_given(struct engine *engine, struct span given) {
  struct user_propagator *propagator = propagator_of(engine);
  literal_vector *clause = &propagator->clause;
  bool needed = true;
  clause->size = 0;
  RESERVE(&engine->memory, *clause, given.size);
  for (uint32_t i = 0; needed && i < given.size; i++) {
    literal lit = inner_of_observed(propagator, given.at[i]);
    truth fixed = root_value(&engine->trail, lit);
    needed = fixed != IS_TRUE && !engine->marks[negated(lit)];
    if (fixed == IS_FALSE || engine->marks[lit]) continue;
    engine->marks[lit] = true;
    clause->at[clause->size++] = lit;
  }
  set_marks(engine, span_of(clause), false);
  return needed;
}

/* The best watch is true since long, then comes a free one, and then one that is false of late. */
static uint32_t fitness_to_watch(const struct trail *trail, literal lit) {
  if (trail->values[lit] == UNASSIGNED) return MAX_VARIABLES + 1;
  return trail->values[lit] == IS_TRUE ? UINT32_MAX - level_of(trail, lit) : level_of(trail, lit);
}

static void put_watches_first(const struct trail *trail, literal_vector *clause) {
  for (size_t watch = 0; watch < WATCHED_LITERALS && watch < clause->size; watch++) {
    size_t best = watch;
    for (size_t i = watch + 1; i < clause->size; i++)
      if (fitness_to_watch(trail, clause->at[i]) > fitness_to_watch(trail, clause->at[best]))
        best = i;
    literal lit = clause->at[best];
    clause->at[best] = clause->at[watch];
    clause->at[watch] = lit;
  }
}

/* Returns the clause as a reason for its first literal. Its glue is lowered when it is used. */
static reason attach_given(struct engine *engine, struct span clause, bool forgettable) {
  if (clause.size > 2 && forgettable)
    return watch__attach_learned(engine, clause.at, clause.size, clause.size - 1);
  watch__touch(engine, clause.at, clause.size);
  if (clause.size > 2) return watch__attach_irredundant(engine, clause.at, clause.size);
  watch__attach_binary(engine, clause.at[0], clause.at[1]);
  return binary_reason(clause.at[1]);
}

/* A false clause with one literal on its highest level is what analysis would learn from it. It
 * still counts as a conflict, or a host that gives only such clauses would never meet a budget. */
static void count_as_conflict(struct engine *engine, struct span clause) {
  engine->stats.conflicts++;
  for (uint32_t i = 0; i < clause.size; i++) watch__see(engine, clause.at[i]);
  watch__bump(engine, engine->analysis.seen.at, engine->analysis.seen.size);
  watch__forget_analysis(engine);
}

/* If all literals but the first are false, the search goes back to where the clause would have
 * propagated, since the trail has no literal out of the order of levels. */
static void add_long_given(struct engine *engine, struct span clause, bool forgettable) {
  struct trail *trail = &engine->trail;
  literal first = clause.at[0];
  uint32_t level = level_of(trail, clause.at[1]);
  if (value_of(engine, clause.at[1]) != IS_FALSE ||
      (value_of(engine, first) == IS_TRUE && level_of(trail, first) <= level)) {
    attach_given(engine, clause, forgettable);
    return;
  }
  if (value_of(engine, first) == IS_FALSE && level_of(trail, first) > level)
    count_as_conflict(engine, clause);
  watch__renew_patience(engine);
  watch__backtrack(engine, level);
  reason why = attach_given(engine, clause, forgettable);
  if (value_of(engine, first) == UNASSIGNED) {
    trail_assign(trail, first, why);
    return;
  }
  engine->conflict = (struct conflict){why, first, false};
  watch__resolve_conflict(engine, THOROUGH);
}

static void add_short_given(struct engine *engine, struct span clause) {
  watch__renew_patience(engine);
  watch__backtrack(engine, 0);
  if (clause.size)
    watch__derive_unit(engine, clause.at[0]);
  else
    watch__refute(engine);
}

void watch__add_waiting_clause(struct engine *engine) {
  struct user_propagator *propagator = propagator_of(engine);
  const uint32_t *header = propagator->waiting.at + propagator->next_waiting;
  bool forgettable = header[1];
  bool needed = translate_given(engine, (struct span){header + WAITING_HEADER_WORDS, header[0]});
  put_watches_first(&engine->trail, &propagator->clause);
  struct span clause = {propagator->clause.at, (uint32_t)propagator->clause.size};
  if (needed && clause.size > 1 && value_of(engine, clause.at[0]) == IS_FALSE &&
      engine->stats.conflicts >= engine->host.conflict_limit) {
    stop_solve(&engine->host); /* the clause waits for the next solve */
    return;
  }
  engine->stats.ticks += 2 + header[0] / 2;
  propagator->next_waiting += WAITING_HEADER_WORDS + header[0];
  if (propagator->next_waiting == propagator->waiting.size)
    propagator->next_waiting = propagator->waiting.size = 0;
  if (needed && clause.size > 1) add_long_given(engine, clause, forgettable);
  if (needed && clause.size <= 1) add_short_given(engine, clause);
}
