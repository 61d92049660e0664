/* Gathers a neighbourhood and runs its engine. */
#include "simplify/neighbourhood.h"

#include <stdlib.h>
#include <string.h>

enum { CLAUSES_PER_VARIABLE = 4, MAX_COPIED_SIZE = 16, TICKS_PER_QUESTION = 20000 };

static void keep_lemma(void *context, int32_t *clause) {
  struct neighbourhood *neighbourhood = context;
  struct memory *memory = &neighbourhood->occurrences->engine->memory;
  size_t start = neighbourhood->lemmas.size;
  PUSH(memory, neighbourhood->lemmas, 0);
  for (; *clause; clause++) {
    PUSH(memory, neighbourhood->lemmas, negated_if(positive((variable)abs(*clause)), *clause < 0));
    neighbourhood->lemmas.at[start]++;
  }
}

static void start_local_engine(struct neighbourhood *neighbourhood) {
  const struct engine *outer = neighbourhood->occurrences->engine;
  struct engine *local = neighbourhood->local;
  local->options = outer->options;
  local->options.mode = MODE_FOCUSED;
  local->host.learn = keep_lemma;
  local->host.learn_context = neighbourhood;
  local->host.max_learn_size = UINT32_MAX;
  watch__start_engine(local);
  local->scanning.scan = outer->options.scan;
}

static literal local_literal(struct neighbourhood *neighbourhood, literal lit) {
  variable *local = &neighbourhood->locals[variable_of(lit)];
  if (!*local) {
    *local = watch__new_variable(neighbourhood->local, (int32_t)variable_of(lit));
    PUSH(&neighbourhood->occurrences->engine->memory, neighbourhood->variables, variable_of(lit));
  }
  return negated_if(positive(*local), is_negative(lit));
}

/* Each clause is copied from the first of its variables to be expanded. */
static void copy_clause(struct neighbourhood *neighbourhood, struct span clause,
                        variable expanded) {
  literal literals[MAX_COPIED_SIZE];
  if (clause.size > MAX_COPIED_SIZE) return;
  for (uint32_t i = 0; i < clause.size; i++) {
    variable local = neighbourhood->locals[variable_of(clause.at[i])];
    if (local && local < expanded) return;
  }
  for (uint32_t i = 0; i < clause.size; i++)
    literals[i] = local_literal(neighbourhood, clause.at[i]);
  if (clause.size == 2)
    watch__attach_binary(neighbourhood->local, literals[0], literals[1]);
  else
    watch__attach_irredundant(neighbourhood->local, literals, clause.size);
  neighbourhood->occurrences->engine->stats.ticks += 2 + clause.size;
}

/* Breadth first. A variable with very many clauses would fill it all, and is not expanded. */
static void gather(struct neighbourhood *neighbourhood, variable centre, uint32_t max_variables) {
  struct occurrences *occurrences = neighbourhood->occurrences;
  const struct engine *local = neighbourhood->local;
  local_literal(neighbourhood, positive(centre));
  for (variable next = 1; next < local->variables && local->variables < max_variables &&
                          local->clauses.binary + local->clauses.irredundant <
                              CLAUSES_PER_VARIABLE * (size_t)max_variables;
       next++) {
    variable var = neighbourhood->variables.at[next];
    if (variable_count(occurrences, var) > max_variables) continue;
    for (literal lit = positive(var); variable_of(lit) == var; lit++) {
      struct occurrence_list list = watch__occurrences(occurrences, lit);
      for (uint32_t i = 0; i < list.size; i++)
        copy_clause(neighbourhood, clause_span(occurrences->engine, list.at[i].ref), next);
      spend_ticks(occurrences->engine, list.size);
    }
  }
}

void watch__enter_neighbourhood(struct neighbourhood *neighbourhood, variable centre,
                                uint32_t max_variables) {
  struct engine *outer = neighbourhood->occurrences->engine;
  if (!neighbourhood->locals)
    ALLOCATE_ZEROED(&outer->memory, neighbourhood->locals, outer->variables);
  PUSH(&outer->memory, neighbourhood->variables, 0);
  memset(neighbourhood->local, 0, sizeof *neighbourhood->local);
  watch__borrow_memory(&neighbourhood->local->memory, &outer->memory);
  start_local_engine(neighbourhood);
  gather(neighbourhood, centre, max_variables);
}

void watch__leave_neighbourhood(struct neighbourhood *neighbourhood) {
  const literal *lemmas = neighbourhood->lemmas.at;
  for (size_t i = 0; i < neighbourhood->proved; i += lemmas[i] + 1)
    if (lemmas[i] > 1)
      watch__unprove(neighbourhood->occurrences->engine, lemmas + i + 1, lemmas[i]);
  neighbourhood->lemmas.size = neighbourhood->proved = 0;
  while (neighbourhood->variables.size) neighbourhood->locals[POP(neighbourhood->variables)] = 0;
  watch__return_memory(&neighbourhood->local->memory);
}

void watch__release_neighbourhood(struct neighbourhood *neighbourhood) {
  struct memory *memory = &neighbourhood->occurrences->engine->memory;
  DEALLOCATE(memory, neighbourhood->locals);
  RELEASE(memory, neighbourhood->variables);
  RELEASE(memory, neighbourhood->lemmas);
}

static void prove_lemmas(struct neighbourhood *neighbourhood) {
  const literal *lemmas = neighbourhood->lemmas.at;
  for (size_t *i = &neighbourhood->proved; *i < neighbourhood->lemmas.size; *i += lemmas[*i] + 1)
    watch__prove(neighbourhood->occurrences->engine, lemmas + *i + 1, lemmas[*i]);
}

watch_result watch__falsify_locally(struct neighbourhood *neighbourhood, const literal *clause,
                                    uint32_t size) {
  struct engine *outer = neighbourhood->occurrences->engine;
  struct engine *local = neighbourhood->local;
  watch__abandon_search(local);
  watch__backtrack_keeping_phases(local, 0);
  for (variable var = 0; var < local->variables; var++)
    local->phases.of[var].saved = sign_of(random_below(&outer->random, 2));
  local->assumptions.incoming.size = local->assumptions.core.size = 0;
  for (uint32_t i = 0; i < size; i++)
    PUSH(&local->memory, local->assumptions.incoming, negated(clause[i]));
  watch__replace_assumptions(local);
  uint64_t start = local->stats.ticks;
  local->host.tick_budget = TICKS_PER_QUESTION;
  watch__begin_budgets(local);
  watch_result result =
      watch__finish_collection(local) ? watch__search(local, UINT64_MAX) : WATCH_UNKNOWN;
  spend_ticks(outer, local->stats.ticks - start + local->variables / 4);
  if (result == WATCH_UNSAT) prove_lemmas(neighbourhood);
  return result;
}
