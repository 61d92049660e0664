/* Accepts linear constraints. */
#include "api/solver.h"

watch_status watch__refuse_constraint(watch_solver *solver, const char *message) {
  return watch__report(solver, WATCH_ERROR_CONSTRAINT, "%s", message);
}

watch_status watch__admit_constraint(watch_solver *solver) {
  watch_status refusal = check_changeable(solver);
  if (refusal) return refusal;
  if (is_recording(&engine_of(solver)->proof))
    return watch__report(
        solver, WATCH_ERROR_PROOF,
        "a clausal proof or log cannot show linear or finite-domain constraints, or exclusive ors");
  return WATCH_OK;
}

void watch__import_terms(watch_solver *solver, const struct given_terms *terms, bool negate,
                         struct sum *sum) {
  for (size_t i = 0; i < terms->count; i++) {
    struct wide coefficient = wide_of(terms->coefficients ? terms->coefficients[i] : 1);
    watch__add_to_sum(memory_of(solver), sum, negate ? wide_negate(coefficient) : coefficient,
                      watch__import_literal(solver, terms->literals[i]));
  }
}

bool watch__check_relation(watch_solver *solver, watch_relation relation) {
  if (relation == WATCH_AT_LEAST || relation == WATCH_AT_MOST || relation == WATCH_EXACTLY)
    return true;
  watch__refuse_constraint(solver, "the relation is none of at least, at most and exactly");
  return false;
}

struct given_linear {
  int32_t guard; /* 0 if there is none */
  struct given_terms terms;
  watch_relation relation;
  int64_t bound;
};

static void stage_linear(watch_solver *solver, void *argument) {
  const struct given_linear *linear = argument;
  struct formula *formula = formula_of(solver);
  literal guard = linear->guard ? watch__import_literal(solver, linear->guard) : TRUE_LITERAL;
  for (unsigned at_most = 0; at_most < 2; at_most++) {
    if (!start_direction(&formula->sum, linear->relation, linear->bound, at_most)) continue;
    watch__import_terms(solver, &linear->terms, at_most, &formula->sum);
    watch__stage_sum(formula, guard);
  }
}

static watch_status add_linear(watch_solver *solver, struct given_linear linear) {
  watch_status refusal = watch__admit_constraint(solver);
  if (refusal) return refusal;
  if (!watch__check_literals(solver, linear.terms.literals, linear.terms.count) ||
      !watch__check_relation(solver, linear.relation))
    return solver->error;
  solver->beyond_clauses = true;
  return watch__guarded(solver, stage_linear, &linear);
}

watch_status watch_add_linear(watch_solver *solver, const int32_t *literals,
                              const int64_t *coefficients, size_t count, watch_relation relation,
                              int64_t bound) {
  return add_linear(solver,
                    (struct given_linear){0, {literals, coefficients, count}, relation, bound});
}

watch_status watch_add_guarded_linear(watch_solver *solver, int32_t guard, const int32_t *literals,
                                      const int64_t *coefficients, size_t count,
                                      watch_relation relation, int64_t bound) {
  if (!check_changeable(solver)) watch__check_literal(solver, guard);
  return add_linear(solver,
                    (struct given_linear){guard, {literals, coefficients, count}, relation, bound});
}
