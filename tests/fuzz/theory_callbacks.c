/* The theory during a solve: it checks the notices against each other and against the model, and
 * brings out its clauses in every way that the interface has, early or late as its manners say. */
#include "fuzz/theory.h"

#include <stdlib.h>

static int value_told(struct theory *theory, int32_t literal) {
  return theory_variable(theory, literal)->value * (literal < 0 ? -1 : 1);
}

/* ---- Notices ---- */

static void expect_notice(struct theory *theory) {
  theory_expect(theory, !theory->manners.is_lazy, "a lazy propagator is told or asked too much");
  theory_expect(theory, !theory->forced_level, "a forced backtrack did not happen");
}

static bool may_meddle(struct theory *theory) {
  if (!theory->starts.count || !theory->meddlings_left ||
      !random_percent(&theory->random, theory->manners.meddles))
    return false;
  theory->meddlings_left--;
  return true;
}

static struct literals any_clause(struct theory *theory) {
  return theory_clause(theory, literals_pick(&theory->starts, &theory->random));
}

static void maybe_observe(struct theory *theory) {
  if (!may_meddle(theory)) return;
  struct literals clause = any_clause(theory);
  theory_observe(theory, &clause);
}

static void on_assigned(void *context, const int32_t *literals, size_t count) {
  struct theory *theory = context;
  const struct literals *starts = &theory->level_starts;
  expect_notice(theory);
  for (size_t i = 0; i < count; i++) {
    struct hidden_variable *variable = theory_variable(theory, literals[i]);
    bool opens_level =
        starts->count && starts->items[starts->count - 1] == (int32_t)theory->trail.count;
    theory_expect(theory, variable->is_observed, "a notice is of a variable that is not observed");
    theory_expect(theory, !variable->value, "a notice is of a variable that has a value");
    theory_expect(theory, opens_level || !watch_is_decision(theory->solver, literals[i]),
                  "a decision is not first on its level");
    variable->value = literals[i] < 0 ? -1 : 1;
    literals_push(&theory->trail, literals[i]);
  }
  maybe_observe(theory);
}

static void on_new_level(void *context) {
  struct theory *theory = context;
  expect_notice(theory);
  literals_push(&theory->level_starts, (int32_t)theory->trail.count);
}

static void on_backtracked(void *context, size_t level) {
  struct theory *theory = context;
  if (level < (size_t)theory->forced_level) theory->forced_level = 0;
  expect_notice(theory);
  theory_expect(theory, level < theory->level_starts.count, "a backtrack does not go back");
  if (level >= theory->level_starts.count) return;
  while (theory->trail.count > (size_t)theory->level_starts.items[level])
    theory_variable(theory, theory->trail.items[--theory->trail.count])->value = 0;
  theory->level_starts.count = level;
  maybe_observe(theory);
}

/* ---- Questions ---- */

static void force_any_backtrack(struct theory *theory) {
  int32_t present = (int32_t)theory->level_starts.count;
  int32_t level = random_between(&theory->random, 0, present);
  theory_expect(theory, !watch_force_backtrack(theory->solver, (size_t)level),
                "a backtrack was refused");
  if (level < present) theory->forced_level = level + 1;
}

/* A fixed literal may be part of a reason that is yet to be asked for, unless this is the root. */
static void unobserve_any(struct theory *theory) {
  struct literals clause = any_clause(theory);
  if (!clause.count) return;
  int32_t literal = literals_pick(&clause, &theory->random);
  struct literals root = {.items = theory->trail.items};
  if (theory->level_starts.count) root.count = (size_t)theory->level_starts.items[0];
  if (!literals_mention(&root, literal)) theory_unobserve(theory, literal);
}

static void meddle(struct theory *theory) {
  maybe_observe(theory);
  if (may_meddle(theory)) force_any_backtrack(theory);
  if (may_meddle(theory)) unobserve_any(theory);
}

/* The one literal of an observed clause that is not false, or else its last, if that is not true.
 */
static int32_t implied_by(struct theory *theory, const struct literals *clause) {
  int32_t open = 0;
  for (size_t i = 0; i < clause->count; i++) {
    int32_t literal = clause->items[i];
    int value = value_told(theory, literal);
    if (!theory_variable(theory, literal)->is_observed || value > 0) return 0;
    if (!value && open && open != literal) return 0;
    if (!value) open = literal;
  }
  return open || !clause->count ? open : clause->items[clause->count - 1];
}

static int32_t on_propagate(void *context) {
  struct theory *theory = context;
  expect_notice(theory);
  meddle(theory);
  if (theory->trail.count && may_meddle(theory)) {
    int32_t literal = literals_pick(&theory->trail, &theory->random);
    if (value_told(theory, literal) > 0) return literal;
  }
  if (!random_percent(&theory->random, theory->manners.propagates)) return 0;
  for (size_t i = 0; i < theory->starts.count; i++) {
    struct literals clause = theory_clause(theory, theory->starts.items[i]);
    int32_t literal = implied_by(theory, &clause);
    if (!literal) continue;
    theory_variable(theory, literal)->reasons[literal < 0] = (size_t)theory->starts.items[i] + 1;
    return literal;
  }
  return 0;
}

static const int32_t *on_explain(void *context, int32_t literal, bool *forgettable) {
  struct theory *theory = context;
  expect_notice(theory);
  maybe_observe(theory);
  size_t reason = theory_variable(theory, literal)->reasons[literal < 0];
  theory_expect(theory, reason, "a reason is asked for a literal that was not propagated");
  *forgettable = random_percent(&theory->random, theory->manners.forgets);
  return reason ? theory->clauses.items + reason - 1 : NULL;
}

static bool is_false(struct theory *theory, int32_t start) {
  struct literals clause = theory_clause(theory, start);
  for (size_t i = 0; i < clause.count; i++)
    if (value_told(theory, clause.items[i]) >= 0) return false;
  return true;
}

/* The position of a clause, or -1. */
static int32_t choose_clause(struct theory *theory) {
  if (theory->owed.count) return theory->owed.items[--theory->owed.count];
  if (may_meddle(theory)) return literals_pick(&theory->starts, &theory->random);
  if (!theory->manners.is_lazy &&
      random_percent(&theory->random, theory->manners.gives_false_clauses))
    for (size_t i = 0; i < theory->starts.count; i++)
      if (is_false(theory, theory->starts.items[i])) return theory->starts.items[i];
  return -1;
}

static const int32_t *on_next_clause(void *context, bool *forgettable) {
  struct theory *theory = context;
  meddle(theory);
  int32_t start = choose_clause(theory);
  if (start < 0) return NULL;
  struct literals clause = theory_clause(theory, start);
  theory_observe(theory, &clause);
  *forgettable = random_percent(&theory->random, theory->manners.forgets);
  return theory->clauses.items + start;
}

static int32_t on_decide(void *context) {
  struct theory *theory = context;
  expect_notice(theory);
  meddle(theory);
  if (!theory->starts.count || !theory->decisions_left ||
      !random_percent(&theory->random, theory->manners.decides))
    return 0;
  theory->decisions_left--;
  struct literals clause = any_clause(theory);
  for (size_t i = 0; i < clause.count; i++)
    if (theory_variable(theory, clause.items[i])->is_observed &&
        !value_told(theory, clause.items[i]))
      return random_sign(&theory->random, clause.items[i]);
  return 0;
}

/* A lazy theory learns its values only here. */
static void read_model(struct theory *theory, const int32_t *literals, size_t count) {
  theory->accepted.count = 0;
  for (size_t i = 0; i < count; i++) {
    struct hidden_variable *variable = theory_variable(theory, literals[i]);
    if (theory->manners.is_lazy) variable->value = literals[i] < 0 ? -1 : 1;
    theory_expect(theory, variable->is_observed && value_told(theory, literals[i]) > 0,
                  "a model belies the notices");
    theory_expect(theory, !i || abs(literals[i - 1]) < abs(literals[i]), "a model is out of order");
    literals_push(&theory->accepted, literals[i]);
  }
}

static bool on_check_model(void *context, const int32_t *literals, size_t count) {
  struct theory *theory = context;
  read_model(theory, literals, count);
  if (may_meddle(theory)) force_any_backtrack(theory);
  bool has_new = false;
  theory->owed.count = 0;
  for (size_t i = 0; i < theory->starts.count; i++) {
    struct literals clause = theory_clause(theory, theory->starts.items[i]);
    if (!has_new || random_percent(&theory->random, 50)) has_new |= theory_observe(theory, &clause);
    if (is_false(theory, theory->starts.items[i]) &&
        (!theory->owed.count || random_percent(&theory->random, 30)))
      literals_push(&theory->owed, theory->starts.items[i]);
  }
  if (!has_new && !theory->owed.count && !theory->forced_level) return true;
  theory->accepted.count = 0;
  /* After a request the verdict must not matter. */
  return (has_new || theory->forced_level) && random_percent(&theory->random, 50);
}

const watch_propagator theory_callbacks = {.size = sizeof(watch_propagator),
                                           .assigned = on_assigned,
                                           .new_level = on_new_level,
                                           .backtracked = on_backtracked,
                                           .propagate = on_propagate,
                                           .explain = on_explain,
                                           .next_clause = on_next_clause,
                                           .decide = on_decide,
                                           .check_model = on_check_model};
