/* The theory's clauses and variables, and its calls between solves. */
#include "fuzz/theory.h"

#include "support/memory.h"

#include <stdlib.h>

enum { MAX_MEDDLINGS = 300, MAX_DECISIONS = 2000 };

void theory_free(struct theory *theory) {
  literals_free(&theory->clauses);
  literals_free(&theory->starts);
  literals_free(&theory->owed);
  numbering_free(&theory->numbering);
  free(theory->variables);
  literals_free(&theory->trail);
  literals_free(&theory->level_starts);
  literals_free(&theory->accepted);
}

void theory_expect(struct theory *theory, bool holds, const char *fault) {
  if (!holds && !theory->fault) theory->fault = fault;
}

struct hidden_variable *theory_variable(struct theory *theory, int32_t literal) {
  size_t dense = (size_t)abs(numbering_enter(&theory->numbering, literal));
  if (dense > theory->variable_count) {
    theory->variables = make_room(theory->variables, theory->variable_count,
                                  &theory->variable_capacity, sizeof *theory->variables);
    theory->variables[theory->variable_count++] = (struct hidden_variable){0};
  }
  return &theory->variables[dense - 1];
}

struct literals theory_clause(const struct theory *theory, int32_t start) {
  struct literals clause;
  formula_next(&theory->clauses, &(size_t){(size_t)start}, &clause);
  return clause;
}

bool theory_observe(struct theory *theory, const struct literals *literals) {
  bool has_new = false;
  for (size_t i = 0; i < literals->count; i++) {
    struct hidden_variable *variable = theory_variable(theory, literals->items[i]);
    has_new |= !variable->is_observed;
    variable->is_observed = true;
    theory_expect(theory, !watch_observe(theory->solver, literals->items[i]),
                  "observing was refused");
  }
  return has_new;
}

void theory_unobserve(struct theory *theory, int32_t literal) {
  *theory_variable(theory, literal) = (struct hidden_variable){0};
  theory_expect(theory, !watch_unobserve(theory->solver, literal), "unobserving was refused");
}

static int draw_manner(struct random *random, int often) {
  int percents[] = {0, often / 5, often, often};
  return percents[random_between(random, 0, 3)];
}

static void draw_manners(struct theory *theory) {
  struct random *random = &theory->random;
  struct manners *manners = &theory->manners;
  manners->is_lazy = random_percent(random, 25);
  manners->observes_late = draw_manner(random, 100);
  manners->propagates = draw_manner(random, 100);
  manners->gives_false_clauses = draw_manner(random, 100);
  manners->decides = draw_manner(random, 70);
  manners->forgets = draw_manner(random, 100);
  manners->meddles = draw_manner(random, 10);
  theory->meddlings_left = MAX_MEDDLINGS;
  theory->decisions_left = MAX_DECISIONS;
}

void theory_connect(struct theory *theory, watch_solver *solver, uint64_t seed) {
  theory->solver = solver;
  theory->was_connected = true;
  theory->random = (struct random){seed};
  draw_manners(theory);
  theory->trail.count = theory->level_starts.count = theory->accepted.count = 0;
  theory->forced_level = 0;
  for (size_t i = 0; i < theory->variable_count; i++) theory->variables[i].value = 0;
  watch_propagator callbacks = theory_callbacks;
  callbacks.lazy = theory->manners.is_lazy;
  theory_expect(theory, !watch_connect_propagator(solver, theory, &callbacks),
                "connecting was refused");
}

/* Reveals those that mention the literal, or all if that is 0. */
static void reveal_clauses(struct theory *theory, int32_t literal) {
  for (size_t i = theory->starts.count; i--;) {
    struct literals clause = theory_clause(theory, theory->starts.items[i]);
    if (literal && !literals_mention(&clause, literal)) continue;
    theory_expect(theory, !watch_add_clause(theory->solver, clause.items, clause.count),
                  "a clause was refused");
    literals_remove(&theory->starts, i);
  }
  theory->owed.count = 0;
}

void theory_disconnect(struct theory *theory) {
  reveal_clauses(theory, 0);
  theory_expect(theory, !watch_disconnect_propagator(theory->solver), "disconnecting was refused");
  for (size_t i = 0; i < theory->variable_count; i++) theory->variables[i].is_observed = false;
  theory->solver = NULL;
}

void theory_hide(struct theory *theory, const struct literals *clause) {
  literals_push(&theory->starts, (int32_t)theory->clauses.count);
  formula_add(&theory->clauses, clause);
  if (!random_percent(&theory->random, theory->manners.observes_late))
    theory_observe(theory, clause);
}

void theory_give_up(struct theory *theory, int32_t literal) {
  if (theory_variable(theory, literal)->is_observed)
    theory_expect(theory, watch_release_variable(theory->solver, literal) == WATCH_ERROR_STATE,
                  "releasing an observed variable is no error");
  reveal_clauses(theory, literal);
  theory_unobserve(theory, literal);
}

void theory_check_model(struct theory *theory) {
  size_t observed = 0;
  for (size_t i = 0; i < theory->variable_count; i++) observed += theory->variables[i].is_observed;
  theory_expect(theory, theory->accepted.count == observed, "the model has not been accepted");
  for (size_t i = 0; i < theory->accepted.count; i++)
    theory_expect(
        theory, watch_value(theory->solver, theory->accepted.items[i]) == theory->accepted.items[i],
        "the model is not the one that was accepted");
  theory->accepted.count = 0;
}
