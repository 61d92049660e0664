/* Builds the formulas that the suites share. */
#include "unit/formulas.h"

#include <stdlib.h>

struct literals guarded_pigeons(int32_t holes) {
  struct literals formula = {0};
  for (int32_t pigeon = 0; pigeon <= holes; pigeon++) {
    for (int32_t hole = 1; hole <= holes; hole++) literals_push(&formula, pigeon * holes + hole);
    formula_add(&formula, LITERALS(-GUARD));
    for (int32_t other = 0; other < pigeon; other++)
      for (int32_t hole = 1; hole <= holes; hole++)
        formula_add(&formula, LITERALS(-(pigeon * holes + hole), -(other * holes + hole)));
  }
  return formula;
}

static bool is_planted(uint64_t seed, int32_t literal) {
  struct random coin = {seed << 32 | (uint64_t)abs(literal)};
  return random_percent(&coin, 50) == (literal > 0);
}

static bool is_mixed(uint64_t seed, const struct literals *clause) {
  for (size_t i = 1; i < clause->count; i++)
    if (is_planted(seed, clause->items[i]) != is_planted(seed, clause->items[0])) return true;
  return false;
}

static void draw_clause(struct random *random, int32_t variables, int32_t length,
                        struct literals *clause) {
  for (clause->count = 0; clause->count < (size_t)length;) {
    int32_t variable = random_between(random, 1, variables);
    if (!literals_contain(clause, variable) && !literals_contain(clause, -variable))
      literals_push(clause, random_sign(random, variable));
  }
}

struct literals planted_formula(uint64_t seed, int32_t variables, int32_t clauses, int32_t length) {
  struct random random = {seed};
  struct literals formula = {0}, clause = {0};
  while (clauses--) {
    do draw_clause(&random, variables, length, &clause);
    while (!is_mixed(seed, &clause));
    formula_add(&formula, &clause);
  }
  literals_free(&clause);
  return formula;
}

struct literals implication_chain(int32_t variables, int32_t condition) {
  struct literals formula = {0};
  for (int32_t variable = 1; variable < variables; variable++) {
    if (condition) literals_push(&formula, -condition);
    formula_add(&formula, LITERALS(-variable, variable + 1));
  }
  return formula;
}

void add_and_gate(struct literals *formula, int32_t output, int32_t left, int32_t right) {
  literals_append(formula, LITERALS(-output, left, 0, -output, right, 0, output, -left, -right, 0));
}
