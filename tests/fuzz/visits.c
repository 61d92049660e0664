/* The step that visits the clauses. Two oracles compare them with those that were added. */
#include "fuzz/handlers.h"

#include <stdlib.h>

/* Each costs a call to an oracle, or two. */
enum { CLAUSES_PROVED = 24, VALUES_COMPARED = 24 };

/* Above all identities. */
enum { FIRST_HELPER = 1 << 28 };

struct visited {
  struct judge *judge;
  struct literals clauses; /* in identities */
  int32_t highest;
  bool has_long_clause, has_late_unit;
};

static int on_clause(void *context, const int32_t *literals, size_t count) {
  struct visited *visited = context;
  for (size_t i = 0; i < count; i++) {
    int32_t sign = literals[i] < 0 ? -1 : 1, beyond = abs(literals[i]) - visited->highest;
    literals_push(&visited->clauses, beyond > 0
                                         ? sign * (FIRST_HELPER + beyond)
                                         : identity_of(&visited->judge->identities, literals[i]));
  }
  literals_push(&visited->clauses, 0);
  visited->has_late_unit |= count == 1 && visited->has_long_clause;
  visited->has_long_clause |= count > 1;
  return 0;
}

static struct literals lasting_clauses(const struct judge *judge) {
  struct literals clauses = literals_copy(&judge->answer.formula);
  literals_append(&clauses, &judge->clauses);
  if (judge->answer.guard) formula_add(&clauses, LITERALS(-judge->answer.guard));
  if (judge->next_guard) formula_add(&clauses, LITERALS(-judge->next_guard));
  return clauses;
}

static bool is_named(const struct judge *judge, const struct literals *literals) {
  for (size_t i = 0; i < literals->count; i++)
    if (abs(literals->items[i]) >= FIRST_HELPER ||
        !identity_name(&judge->identities, literals->items[i]))
      return false;
  return true;
}

/* Tries some of the clauses that have only the caller's variables. */
static bool implies_sample(const struct judge *judge, struct oracle *oracle,
                           const struct literals *clauses, struct random *random) {
  int32_t count = 0;
  for (size_t i = 0; i < clauses->count; i++) count += !clauses->items[i];
  struct literals clause;
  for (size_t position = 0; formula_next(clauses, &position, &clause);)
    if (random_between(random, 1, count) <= CLAUSES_PROVED && is_named(judge, &clause) &&
        !oracle_implies(oracle, &clause))
      return false;
  return true;
}

/* Gives values one by one, and keeps to those that leave a model. */
static bool allow_same_values(const struct judge *judge, struct oracle *added,
                              struct oracle *visited, const struct literals *scope,
                              struct random *random) {
  struct literals values = {0};
  bool agree = oracle_is_satisfiable(added, &values) == oracle_is_satisfiable(visited, &values);
  for (size_t i = 0; agree && scope->count && i < VALUES_COMPARED; i++) {
    int32_t literal = random_sign(random, literals_pick(scope, random));
    if (!is_named(judge, LITERALS(literal)) || literals_mention(&values, literal)) continue;
    literals_push(&values, literal);
    bool is_allowed = oracle_is_satisfiable(added, &values);
    agree = is_allowed == oracle_is_satisfiable(visited, &values);
    if (!is_allowed) values.items[values.count - 1] = -literal;
  }
  literals_free(&values);
  return agree;
}

static const char *compare_clauses(const struct judge *judge, const struct literals *clauses,
                                   watch_scope scope, struct random *random) {
  struct literals lasting = lasting_clauses(judge);
  struct oracle *added = oracle_new(), *visited = oracle_new();
  oracle_add_formula(added, &lasting);
  oracle_add_formula(visited, clauses);
  const char *fault = NULL;
  if (!implies_sample(judge, added, clauses, random))
    fault = "a visited clause does not follow from those that were added";
  else if (scope == WATCH_ALL_VARIABLES && !implies_sample(judge, visited, &lasting, random))
    fault = "an added clause does not follow from those that were visited";
  else if (!allow_same_values(judge, added, visited, &judge->frozen, random))
    fault = "the visited clauses allow other values of the frozen variables";
  oracle_free(added);
  oracle_free(visited);
  literals_free(&lasting);
  return fault;
}

const char *run_visit(struct judge *judge, const struct step *step) {
  watch_scope scope = step->number % 2 ? WATCH_ALL_VARIABLES : WATCH_FROZEN_VARIABLES;
  struct visited visited = {.judge = judge,
                            .highest = (int32_t)watch_size(judge->solver, WATCH_HIGHEST_VARIABLE)};
  watch_status status = watch_visit_clauses(judge->solver, scope, &visited, on_clause);
  bool lacks_numbers = watch_get_statistic(judge->solver, "added_variables") >
                       (uint64_t)(INT32_MAX - visited.highest);
  bool may_refuse = lacks_numbers || !script_is_clausal(judge->script);
  const char *fault = NULL;
  if (status)
    fault = status == WATCH_ERROR_STATE && may_refuse ? NULL : "a visit was refused";
  else if (visited.has_late_unit)
    fault = "a visit has a unit after a longer clause";
  else
    fault =
        compare_clauses(judge, &visited.clauses, scope, &(struct random){(uint64_t)step->number});
  literals_free(&visited.clauses);
  return fault;
}
