/* The oracle. Brute force keeps the list of assignments that no clause has ruled out yet, each a
 * bit mask over the first few variables; it retires when one variable more turns up. */
#include "support/oracle.h"

#include "support/memory.h"
#include "support/numbering.h"

#include <picosat/picosat.h>
#include <stdlib.h>

enum { BRUTE_FORCE_VARIABLES = 12, ASSIGNMENTS = 1 << BRUTE_FORCE_VARIABLES };

struct oracle {
  struct numbering numbering;
  PicoSAT *picosat;
  unsigned models[ASSIGNMENTS];
  size_t model_count;
};

/* The variables that occur in a list of literals, by sign. */
struct masks {
  unsigned positive, negative;
};

struct oracle *oracle_new(void) {
  struct oracle *oracle = allocate_zeroed(1, sizeof *oracle);
  oracle->picosat = picosat_init();
  for (unsigned bits = 0; bits < ASSIGNMENTS; bits++) oracle->models[oracle->model_count++] = bits;
  return oracle;
}

void oracle_free(struct oracle *oracle) {
  picosat_reset(oracle->picosat);
  numbering_free(&oracle->numbering);
  free(oracle);
}

/* False if there are too many variables for brute force. */
static bool to_masks(struct oracle *oracle, const struct literals *list, struct masks *masks) {
  *masks = (struct masks){0};
  for (size_t i = 0; i < list->count; i++) {
    int32_t dense = numbering_enter(&oracle->numbering, list->items[i]);
    if (abs(dense) > BRUTE_FORCE_VARIABLES) return false;
    *(dense > 0 ? &masks->positive : &masks->negative) |= 1U << (abs(dense) - 1);
  }
  return oracle->numbering.variables.count <= BRUTE_FORCE_VARIABLES;
}

static void rule_out_models(struct oracle *oracle, struct masks clause) {
  size_t kept = 0;
  for (size_t i = 0; i < oracle->model_count; i++) {
    unsigned model = oracle->models[i];
    if ((model & clause.positive) || (~model & clause.negative)) oracle->models[kept++] = model;
  }
  oracle->model_count = kept;
}

static bool has_model_within(const struct oracle *oracle, struct masks cube) {
  for (size_t i = 0; i < oracle->model_count; i++)
    if (!(~oracle->models[i] & cube.positive) && !(oracle->models[i] & cube.negative)) return true;
  return false;
}

void oracle_add_formula(struct oracle *oracle, const struct literals *formula) {
  struct literals clause;
  for (size_t position = 0; formula_next(formula, &position, &clause);) {
    struct masks masks;
    if (to_masks(oracle, &clause, &masks)) rule_out_models(oracle, masks);
    for (size_t i = 0; i < clause.count; i++)
      picosat_add(oracle->picosat, numbering_enter(&oracle->numbering, clause.items[i]));
    picosat_add(oracle->picosat, 0);
  }
}

bool oracle_is_satisfiable(struct oracle *oracle, const struct literals *assumptions) {
  struct masks masks;
  if (to_masks(oracle, assumptions, &masks)) return has_model_within(oracle, masks);
  for (size_t i = 0; i < assumptions->count; i++)
    picosat_assume(oracle->picosat, numbering_enter(&oracle->numbering, assumptions->items[i]));
  return picosat_sat(oracle->picosat, -1) == PICOSAT_SATISFIABLE;
}

bool oracle_implies(struct oracle *oracle, const struct literals *clause) {
  struct literals negation = {0};
  for (size_t i = 0; i < clause->count; i++) literals_push(&negation, -clause->items[i]);
  bool implied = !oracle_is_satisfiable(oracle, &negation);
  literals_free(&negation);
  return implied;
}
