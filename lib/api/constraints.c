/* Accepts finite-domain constraints. Each gets a helper node as its selector, and must hold where
 * that is true. watch_add_constraint makes the selector a unit, and watch_add_or may imply it. */
#include "api/solver.h"

struct description {
  const watch_integer *integers;
  size_t count;
  watch_integer index, result; /* of an element */
  const int32_t *values;       /* of a table or a count */
  size_t rows;
  watch_relation relation;
  int64_t bound;
  watch_constraint made;
};

/* Lists the numbers that the engine has for the caller's, which start at 1. */
static const word_vector *inner_numbers(watch_solver *solver, const uint32_t *numbers,
                                        size_t count) {
  word_vector *inner = &formula_of(solver)->clause;
  inner->size = 0;
  for (size_t i = 0; i < count; i++) PUSH(memory_of(solver), *inner, numbers[i] - 1);
  return inner;
}

static void stage_unit(watch_solver *solver, uint32_t slot, bool holds) {
  watch__stage_unit(formula_of(solver), negated_if(domains_in(solver)->sources.at[slot], !holds));
}

static void describe_element(watch_solver *solver, void *argument) {
  struct description *element = argument;
  element->made =
      1 + watch__describe_element(memory_of(solver), domains_to_fill(solver),
                                  watch__new_helper_slot(solver, 0),
                                  inner_numbers(solver, element->integers, element->count),
                                  element->index - 1, element->result - 1);
}

/* A table with no rows is made false here. Propagation finds that a table fails by removing values
 * from its columns, and so would miss it in one that has no columns. */
static void describe_table(watch_solver *solver, void *argument) {
  struct description *table = argument;
  uint32_t selector = watch__new_helper_slot(solver, 0);
  if (!table->rows) stage_unit(solver, selector, false);
  table->made = 1 + watch__describe_table(memory_of(solver), domains_to_fill(solver), selector,
                                          inner_numbers(solver, table->integers, table->count),
                                          table->values, table->rows);
}

static void describe_count(watch_solver *solver, void *argument) {
  struct description *count = argument;
  struct formula *formula = formula_of(solver);
  uint32_t selector = watch__new_helper_slot(solver, 0);
  for (unsigned at_most = 0; at_most < 2; at_most++) {
    if (!start_direction(&formula->sum, count->relation, count->bound, at_most)) continue;
    for (size_t i = 0; i < count->count; i++)
      watch__add_to_sum(memory_of(solver), &formula->sum, wide_of(at_most ? -1 : 1),
                        watch__literal_of_value(solver, count->integers[i], count->values[i]));
    watch__stage_sum(formula, domains_in(solver)->sources.at[selector]);
  }
  count->made = 1 + watch__describe_count(memory_of(solver), domains_to_fill(solver), selector);
}

static watch_constraint describe(watch_solver *solver, guarded_action *action,
                                 struct description description) {
  if (watch__admit_constraint(solver) ||
      !watch__check_integers(solver, description.integers, description.count) ||
      !watch__check_relation(solver, description.relation))
    return 0;
  if (description.count && description.rows && !description.values)
    watch__refuse_constraint(solver, "the values are a null pointer");
  solver->beyond_clauses = true;
  return solver->broken || watch__guarded(solver, action, &description) ? 0 : description.made;
}

watch_constraint watch_new_element(watch_solver *solver, const watch_integer *array, size_t size,
                                   watch_integer index, watch_integer result) {
  if (!check_changeable(solver)) watch__check_integers(solver, (watch_integer[]){index, result}, 2);
  return describe(
      solver, describe_element,
      (struct description){.integers = array, .count = size, .index = index, .result = result});
}

/* Without columns, all rows are the same. */
watch_constraint watch_new_table(watch_solver *solver, const watch_integer *integers, size_t arity,
                                 const int32_t *values, size_t rows) {
  return describe(solver, describe_table,
                  (struct description){.integers = integers,
                                       .count = arity,
                                       .values = values,
                                       .rows = arity ? rows : rows != 0});
}

watch_constraint watch_new_count(watch_solver *solver, const watch_integer *integers,
                                 const int32_t *values, size_t count, watch_relation relation,
                                 int64_t bound) {
  return describe(solver, describe_count,
                  (struct description){.integers = integers,
                                       .count = count,
                                       .values = values,
                                       .rows = 1,
                                       .relation = relation,
                                       .bound = bound});
}

struct given_or {
  const int32_t *literals;
  size_t literal_count;
  const watch_constraint *constraints;
  size_t constraint_count;
};

static void stage_or(watch_solver *solver, void *argument) {
  const struct given_or *given = argument;
  const struct domains *domains = domains_in(solver);
  if (!given->constraint_count) {
    watch__stage_clause(solver, NO_LITERAL, given->literals, given->literal_count);
  } else if (given->literal_count + given->constraint_count == 1) {
    stage_unit(solver, domains->constraints.at[given->constraints[0] - 1].selector, true);
  } else {
    word_vector *slots = &formula_of(solver)->clauses;
    slots->size = 0;
    for (size_t i = 0; i < given->literal_count; i++) {
      uint32_t slot = watch__slot_for(solver, watch__import_literal(solver, given->literals[i]), 0);
      PUSH(memory_of(solver), *slots, slot);
    }
    watch__describe_or(memory_of(solver), domains_to_fill(solver), slots,
                       inner_numbers(solver, given->constraints, given->constraint_count));
  }
}

watch_status watch_add_or(watch_solver *solver, const int32_t *literals, size_t literal_count,
                          const watch_constraint *constraints, size_t constraint_count) {
  watch_status refusal = check_changeable(solver);
  if (refusal) return refusal;
  if (!watch__check_literals(solver, literals, literal_count)) return solver->error;
  if (constraint_count && !constraints)
    return watch__refuse_constraint(solver, "the constraints are a null pointer");
  for (size_t i = 0; i < constraint_count; i++)
    if (!constraints[i] || constraints[i] > domains_in(solver)->constraints.size)
      return watch__report(solver, WATCH_ERROR_CONSTRAINT, "there is no constraint %lu",
                           (unsigned long)constraints[i]);
  struct given_or given = {literals, literal_count, constraints, constraint_count};
  return watch__guarded(solver, stage_or, &given);
}

watch_status watch_add_constraint(watch_solver *solver, watch_constraint constraint) {
  return watch_add_or(solver, NULL, 0, &constraint, 1);
}
