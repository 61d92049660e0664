/* The checks of an answer. A whole model proves itself; all else goes to the oracle, whose clauses
 * lag behind the solver's: it gets them only when a solve begins. */
#include "fuzz/answer.h"

#include "support/memory.h"

#include <stdlib.h>

/* Each costs a call to the oracle. The others must still hold in every later model. */
enum { LEARNED_CLAUSES_PROVED_PER_SOLVE = 24 };

void answer_init(struct answer *answer) { *answer = (struct answer){.oracle = oracle_new()}; }

void answer_free(struct answer *answer) {
  oracle_free(answer->oracle);
  literals_free(&answer->formula);
  literals_free(&answer->assumptions);
  numbering_free(&answer->mentioned);
  literals_free(&answer->hidden);
  literals_free(&answer->units);
  literals_free(&answer->preferred);
  literals_free(&answer->learned);
  free(answer->values);
  literals_free(&answer->true_literals);
  literals_free(&answer->core);
}

void answer_mention(struct answer *answer, const struct literals *literals) {
  for (size_t i = 0; i < literals->count; i++)
    numbering_enter(&answer->mentioned, literals->items[i]);
}

void answer_add_clauses(struct answer *answer, const struct literals *clauses) {
  struct literals clause;
  for (size_t position = 0; formula_next(clauses, &position, &clause);) {
    answer_mention(answer, &clause);
    if (!clause.count) answer->has_empty_clause = true;
    if (clause.count == 1) literals_append(&answer->units, &clause);
  }
  literals_append(&answer->formula, clauses);
  oracle_add_formula(answer->oracle, clauses);
}

void answer_add_encodings(struct answer *answer, const struct literals *clauses) {
  if (clauses->count) answer->has_encodings = true;
  oracle_add_formula(answer->oracle, clauses);
}

static void replace(struct literals *list, const struct literals *contents) {
  list->count = 0;
  literals_append(list, contents);
}

void answer_begin(struct answer *answer, int32_t guard, const struct literals *assumptions,
                  const struct literals *preferred) {
  answer_mention(answer, assumptions);
  answer_mention(answer, preferred);
  answer->result = WATCH_UNKNOWN;
  answer->is_confirmed = false;
  answer->guard = guard;
  answer->hidden.count = answer->core.count = 0;
  replace(&answer->assumptions, assumptions);
  if (guard) literals_push(&answer->assumptions, guard);
  replace(&answer->preferred, preferred);
}

void answer_hide(struct answer *answer, int32_t literal) {
  if (literals_contain(&answer->assumptions, literal)) literals_push(&answer->hidden, literal);
  if (literals_contain(&answer->assumptions, -literal)) literals_push(&answer->hidden, -literal);
}

/* ---- Learned clauses ---- */

const char *answer_check_learned(struct answer *answer, const struct literals *clauses) {
  size_t count = 0;
  for (size_t i = 0; i < clauses->count; i++)
    if (!clauses->items[i])
      count++;
    else if (!numbering_find(&answer->mentioned, clauses->items[i]))
      return "a learned clause has a variable that is not the user's";

  size_t stride = 1 + count / LEARNED_CLAUSES_PROVED_PER_SOLVE;
  struct literals clause;
  for (size_t position = 0; formula_next(clauses, &position, &clause);)
    if (--count % stride == 0 && !oracle_implies(answer->oracle, &clause))
      return "a learned clause does not follow from the clauses";
  literals_append(&answer->learned, clauses);
  return NULL;
}

/* ---- Models ---- */

bool answer_has(const struct answer *answer, int32_t literal) {
  int32_t dense = numbering_find(&answer->mentioned, literal);
  return answer->values[abs(dense)] * dense > 0;
}

static bool model_satisfies(const struct answer *answer, const struct literals *formula) {
  struct literals clause;
  for (size_t position = 0; formula_next(formula, &position, &clause);) {
    size_t i = 0;
    while (i < clause.count && !answer_has(answer, clause.items[i])) i++;
    if (i == clause.count) return false;
  }
  return true;
}

bool answer_allows(struct answer *answer, const struct literals *literals) {
  struct literals all = literals_copy(&answer->assumptions);
  literals_append(&all, literals);
  bool is_satisfiable = oracle_is_satisfiable(answer->oracle, &all);
  literals_free(&all);
  return is_satisfiable;
}

static const char *check_whole_model(struct answer *answer) {
  answer->is_confirmed = true;
  if (!model_satisfies(answer, &answer->formula)) return "the model falsifies a clause";
  if (!model_satisfies(answer, &answer->learned)) return "the model falsifies a learned clause";
  if (answer->has_encodings && !answer_allows(answer, &answer->true_literals))
    return "the model violates a constraint";
  return NULL;
}

const char *answer_check_value(struct answer *answer, int32_t value) {
  int32_t dense = numbering_find(&answer->mentioned, value);
  if (!dense) return value < 0 ? NULL : "a variable that the solve did not know is true";
  if (answer_has(answer, value)) return NULL;
  if (answer_has(answer, -value)) return "a value changed before the next solve";
  if (literals_contain(&answer->assumptions, -value)) return "the model falsifies an assumption";
  if (literals_contain(&answer->preferred, -value)) return "a model follows the preferences badly";

  answer->values[abs(dense)] = dense > 0 ? 1 : -1;
  literals_push(&answer->true_literals, value);
  bool is_whole = answer->true_literals.count == answer->mentioned.variables.count;
  return is_whole ? check_whole_model(answer) : NULL;
}

/* The best model gives up a preference only if it cannot be had together with the earlier ones. */
static void settle_preferences(struct answer *answer) {
  struct literals granted = literals_copy(&answer->assumptions);
  for (size_t i = 0; i < answer->preferred.count; i++) {
    int32_t *wish = &answer->preferred.items[i];
    literals_push(&granted, *wish);
    if (!oracle_is_satisfiable(answer->oracle, &granted))
      granted.items[granted.count - 1] = *wish = -*wish;
  }
  literals_free(&granted);
}

const char *answer_expect_model(struct answer *answer, const struct literals *released) {
  free(answer->values);
  answer->values = allocate_zeroed(answer->mentioned.variables.count + 1, 1);
  answer->true_literals.count = 0;
  answer->is_confirmed = false;
  settle_preferences(answer);
  const char *fault = answer->guard ? answer_check_value(answer, answer->guard) : NULL;
  for (size_t i = 0; !fault && i < released->count; i++)
    fault = answer_check_value(answer, released->items[i]);
  return fault;
}

bool answer_flip(struct answer *answer, int32_t variable) {
  answer->values[abs(numbering_find(&answer->mentioned, variable))] *= -1;
  for (size_t i = 0; i < answer->true_literals.count; i++)
    if (abs(answer->true_literals.items[i]) == abs(variable)) answer->true_literals.items[i] *= -1;
  return !literals_mention(&answer->assumptions, variable) && !check_whole_model(answer);
}

static const char *check_partial_model(struct answer *answer) {
  if (answer_allows(answer, &answer->true_literals)) return NULL;
  return "satisfiable, but no model has the assumptions and the values read";
}

/* ---- Fixed values ---- */

/* The one literal of the clause that is not false, or 0. */
static int32_t unit_of(const struct answer *answer, const signed char *values,
                       const struct literals *clause) {
  int32_t unit = 0;
  for (size_t i = 0; i < clause->count; i++) {
    int32_t dense = numbering_find(&answer->mentioned, clause->items[i]);
    if (values[abs(dense)] * dense < 0 || clause->items[i] == unit) continue;
    if (unit) return 0;
    unit = clause->items[i];
  }
  return unit;
}

static bool is_falsified(const struct answer *answer, const signed char *values,
                         const struct literals *clause) {
  for (size_t i = 0; i < clause->count; i++) {
    int32_t dense = numbering_find(&answer->mentioned, clause->items[i]);
    if (values[abs(dense)] * dense >= 0) return false;
  }
  return true;
}

static signed char *value_in(const struct answer *answer, signed char *values, int32_t literal) {
  return &values[abs(numbering_find(&answer->mentioned, literal))];
}

bool answer_propagate(const struct answer *answer, struct literals *literals) {
  signed char *values = allocate_zeroed(answer->mentioned.variables.count + 1, 1);
  bool is_consistent = true;
  for (size_t i = 0; i < literals->count; i++) {
    is_consistent &= !literals_contain(literals, -literals->items[i]);
    *value_in(answer, values, literals->items[i]) = literals->items[i] > 0 ? 1 : -1;
  }
  for (bool changed = true; changed;) {
    struct literals clause;
    changed = false;
    for (size_t position = 0; formula_next(&answer->formula, &position, &clause);) {
      is_consistent &= !is_falsified(answer, values, &clause);
      int32_t unit = unit_of(answer, values, &clause);
      if (!unit || *value_in(answer, values, unit)) continue;
      *value_in(answer, values, unit) = unit > 0 ? 1 : -1;
      literals_push(literals, unit);
      changed = true;
    }
  }
  free(values);
  return is_consistent;
}

void answer_propagate_units(struct answer *answer) {
  struct literals units = {0};
  answer_propagate(answer, &units);
  for (size_t i = 0; i < units.count; i++)
    if (!literals_contain(&answer->units, units.items[i]))
      literals_push(&answer->units, units.items[i]);
  literals_free(&units);
}

const char *answer_check_fixed(struct answer *answer, int32_t value) {
  if (literals_contain(&answer->units, value)) return NULL;
  literals_push(&answer->units, value);
  return oracle_implies(answer->oracle, LITERALS(value)) ? NULL : "a fixed value does not follow";
}

/* Only a solve that found a model is sure to have seen every clause. */
const char *answer_check_unfixed(const struct answer *answer, int32_t literal) {
  bool is_known = answer->result == WATCH_SAT && literals_mention(&answer->units, literal);
  return is_known ? "a unit, or a value that was fixed before, is not fixed" : NULL;
}

/* ---- Cores ---- */

static bool is_within(const struct literals *part, const struct literals *whole,
                      const struct literals *extra) {
  for (size_t i = 0; i < part->count; i++)
    if (!literals_contain(whole, part->items[i]) && !literals_contain(extra, part->items[i]))
      return false;
  return true;
}

/* Any hidden assumption may belong to it. */
static bool core_is_refuted(struct answer *answer) {
  struct literals whole = literals_copy(&answer->core);
  literals_append(&whole, &answer->hidden);
  bool is_refuted = !oracle_is_satisfiable(answer->oracle, &whole);
  literals_free(&whole);
  return is_refuted;
}

static const char *check_refutation(struct answer *answer) {
  if (!oracle_is_satisfiable(answer->oracle, &answer->assumptions)) return NULL;
  return "unsatisfiable, but there is a model";
}

const char *answer_check_core(struct answer *answer, const struct literals *core) {
  if (answer->is_confirmed) {
    bool is_same = is_within(core, &answer->core, NO_LITERALS) &&
                   is_within(&answer->core, core, &answer->hidden);
    return is_same ? NULL : "the core changed before the next solve";
  }
  answer->is_confirmed = true;
  literals_append(&answer->core, core);
  if (!is_within(core, &answer->assumptions, NO_LITERALS))
    return "the core has a literal that was not assumed";
  if (answer->has_empty_clause && core->count) return "the core of the empty clause is not empty";
  if (core_is_refuted(answer)) return NULL;
  const char *fault = check_refutation(answer);
  return fault ? fault : "the clauses do not refute the core";
}

/* It may come to need the temporary clauses, as they can make assumptions superfluous. */
const char *answer_check_smaller_core(struct answer *answer, const struct literals *core) {
  if (!is_within(core, &answer->core, LITERALS(answer->guard))) return "minimising adds to a core";
  replace(&answer->core, core);
  return core_is_refuted(answer) ? NULL : "the clauses do not refute the minimised core";
}

static bool is_needed(struct answer *answer, size_t index) {
  struct literals rest = literals_copy(&answer->core);
  literals_remove(&rest, index);
  if (answer->guard) literals_push(&rest, answer->guard);
  bool is_satisfiable = oracle_is_satisfiable(answer->oracle, &rest);
  literals_free(&rest);
  return is_satisfiable;
}

const char *answer_check_minimal(struct answer *answer) {
  for (size_t i = 0; i < answer->core.count; i++)
    if (answer->core.items[i] != answer->guard && !is_needed(answer, i))
      return "a core that is called minimal is not";
  return NULL;
}

const char *answer_end(struct answer *answer) {
  if (answer->is_confirmed || answer->result == WATCH_UNKNOWN) return NULL;
  return answer->result == WATCH_SAT ? check_partial_model(answer) : check_refutation(answer);
}
