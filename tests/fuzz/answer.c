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
  literals_free(&answer->learned);
  free(answer->values);
  literals_free(&answer->true_literals);
  literals_free(&answer->core);
}

static void mention(struct answer *answer, const struct literals *literals) {
  for (size_t i = 0; i < literals->count; i++)
    numbering_enter(&answer->mentioned, literals->items[i]);
}

void answer_begin(struct answer *answer, const struct literals *clauses,
                  const struct literals *assumptions) {
  struct literals clause;
  for (size_t position = 0; formula_next(clauses, &position, &clause);) {
    mention(answer, &clause);
    if (!clause.count) answer->has_empty_clause = true;
  }
  mention(answer, assumptions);
  literals_append(&answer->formula, clauses);
  oracle_add_formula(answer->oracle, clauses);

  answer->result = WATCH_UNKNOWN;
  answer->is_confirmed = false;
  answer->assumptions.count = answer->true_literals.count = answer->core.count = 0;
  literals_append(&answer->assumptions, assumptions);
  free(answer->values);
  answer->values = allocate_zeroed(answer->mentioned.variables.count + 1, 1);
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

static bool was_read_as_true(const struct answer *answer, int32_t literal) {
  int32_t dense = numbering_find(&answer->mentioned, literal);
  return answer->values[abs(dense)] * dense > 0;
}

static bool model_satisfies(const struct answer *answer, const struct literals *formula) {
  struct literals clause;
  for (size_t position = 0; formula_next(formula, &position, &clause);) {
    size_t i = 0;
    while (i < clause.count && !was_read_as_true(answer, clause.items[i])) i++;
    if (i == clause.count) return false;
  }
  return true;
}

static const char *check_whole_model(struct answer *answer) {
  answer->is_confirmed = true;
  if (!model_satisfies(answer, &answer->formula)) return "the model falsifies a clause";
  if (!model_satisfies(answer, &answer->learned)) return "the model falsifies a learned clause";
  return NULL;
}

const char *answer_check_value(struct answer *answer, int32_t literal, int32_t value) {
  if (value != literal && value != -literal) return "a value is not the literal or its negation";
  int32_t dense = numbering_find(&answer->mentioned, value);
  if (!dense) return value < 0 ? NULL : "a variable that the solve did not know is true";
  if (was_read_as_true(answer, value)) return NULL;
  if (was_read_as_true(answer, -value)) return "a value changed before the next solve";
  if (literals_contain(&answer->assumptions, -value)) return "the model falsifies an assumption";

  answer->values[abs(dense)] = dense > 0 ? 1 : -1;
  literals_push(&answer->true_literals, value);
  bool is_whole = answer->true_literals.count == answer->mentioned.variables.count;
  return is_whole ? check_whole_model(answer) : NULL;
}

static const char *check_partial_model(struct answer *answer) {
  literals_append(&answer->true_literals, &answer->assumptions);
  if (oracle_is_satisfiable(answer->oracle, &answer->true_literals)) return NULL;
  return "satisfiable, but no model has the assumptions and the values read";
}

/* ---- Cores ---- */

static bool is_subset(const struct literals *part, const struct literals *whole) {
  for (size_t i = 0; i < part->count; i++)
    if (!literals_contain(whole, part->items[i])) return false;
  return true;
}

static const char *check_refutation(struct answer *answer) {
  if (!oracle_is_satisfiable(answer->oracle, &answer->assumptions)) return NULL;
  return "unsatisfiable, but there is a model";
}

const char *answer_check_core(struct answer *answer, const struct literals *core) {
  if (answer->is_confirmed) {
    bool is_same = is_subset(core, &answer->core) && is_subset(&answer->core, core);
    return is_same ? NULL : "the core changed before the next solve";
  }
  answer->is_confirmed = true;
  literals_append(&answer->core, core);
  if (!is_subset(core, &answer->assumptions)) return "the core has a literal that was not assumed";
  if (answer->has_empty_clause && core->count) return "the core of the empty clause is not empty";
  if (!oracle_is_satisfiable(answer->oracle, core)) return NULL;
  const char *fault = check_refutation(answer);
  return fault ? fault : "the clauses do not refute the core";
}

const char *answer_end(struct answer *answer) {
  if (answer->is_confirmed || answer->result == WATCH_UNKNOWN) return NULL;
  return answer->result == WATCH_SAT ? check_partial_model(answer) : check_refutation(answer);
}
