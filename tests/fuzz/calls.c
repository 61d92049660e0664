/* Turns a step's operands into arguments. An empty list is a null pointer, as a client's may be. */
#include "fuzz/calls.h"

#include "support/memory.h"

#include <stdlib.h>

void labels_free(struct labels *labels) {
  literals_free(&labels->integers);
  literals_free(&labels->constraints);
}

uint32_t label_number(const struct labels *labels, const struct step *step, size_t index) {
  const struct literals *given = step->kind == STEP_OR ? &labels->constraints : &labels->integers;
  size_t number = given->count;
  while (number && given->items[number - 1] != step->labels.items[index]) number--;
  return (uint32_t)number;
}

static bool has_operands(const struct step *step) {
  switch (step->kind) {
  case STEP_GUARDED:
    return step->literals.count;
  case STEP_RANGE:
    return step->values.count == 2;
  case STEP_NAME:
    return step->literals.count == 1 && step->labels.count == 1 && step->values.count == 1;
  case STEP_ELEMENT:
    return step->labels.count >= 2;
  case STEP_COUNT:
    return step->labels.count == step->values.count;
  default:
    return true;
  }
}

bool step_applies(const struct labels *labels, const struct step *step) {
  for (size_t i = 0; i < step->labels.count; i++)
    if (!label_number(labels, step, i)) return false;
  return has_operands(step);
}

struct literals step_terms(const struct step *step) {
  if (step->kind != STEP_GUARDED) return step->literals;
  return (struct literals){.items = step->literals.items + 1, .count = step->literals.count - 1};
}

const int64_t *step_coefficients(const struct step *step) {
  return step->coefficients.count == step_terms(step).count ? step->coefficients.items : NULL;
}

size_t step_rows(const struct step *step) {
  return step->values.count / (step->labels.count ? step->labels.count : 1);
}

static uint32_t *numbers_of(const struct labels *labels, const struct step *step) {
  if (!step->labels.count) return NULL;
  uint32_t *numbers = allocate_zeroed(step->labels.count, sizeof *numbers);
  for (size_t i = 0; i < step->labels.count; i++) numbers[i] = label_number(labels, step, i);
  return numbers;
}

/* Returns the number of the integer or constraint. */
static uint32_t make(watch_solver *solver, const struct step *step, const uint32_t *integers) {
  const int32_t *values = step->values.items;
  size_t count = step->labels.count;
  switch (step->kind) {
  case STEP_RANGE:
    return watch_new_range(solver, values[0], values[1]);
  case STEP_SET:
    return watch_new_set(solver, values, step->values.count);
  case STEP_ELEMENT:
    return watch_new_element(solver, integers + 2, count - 2, integers[0], integers[1]);
  case STEP_TABLE:
    return watch_new_table(solver, integers, count, values, step_rows(step));
  default:
    return watch_new_count(solver, integers, values, count, step->relation, step->bound);
  }
}

static bool give_label(struct literals *given, const struct step *step, uint32_t number) {
  if (number != given->count + 1) return false;
  literals_push(given, step->number);
  return true;
}

static bool call_with(watch_solver *solver, struct labels *labels, const struct step *step,
                      const uint32_t *numbers) {
  struct literals terms = step_terms(step);
  switch (step->kind) {
  case STEP_LINEAR:
    return !watch_add_linear(solver, terms.items, step_coefficients(step), terms.count,
                             step->relation, step->bound);
  case STEP_GUARDED:
    return !watch_add_guarded_linear(solver, step->literals.items[0], terms.items,
                                     step_coefficients(step), terms.count, step->relation,
                                     step->bound);
  case STEP_XOR:
    return !watch_add_xor(solver, terms.items, terms.count);
  case STEP_NAME:
    return !watch_name_value(solver, terms.items[0], label_number(labels, step, 0),
                             step->values.items[0]);
  case STEP_OR:
    if (!terms.count && step->labels.count == 1) return !watch_add_constraint(solver, numbers[0]);
    return !watch_add_or(solver, terms.items, terms.count, numbers, step->labels.count);
  case STEP_RANGE:
  case STEP_SET:
    return give_label(&labels->integers, step, make(solver, step, numbers));
  default:
    return give_label(&labels->constraints, step, make(solver, step, numbers));
  }
}

bool call_constraint(watch_solver *solver, struct labels *labels, const struct step *step) {
  uint32_t *numbers = numbers_of(labels, step);
  bool was_taken = call_with(solver, labels, step, numbers);
  free(numbers);
  return was_taken;
}

watch_result call_search(watch_solver *solver, const struct labels *labels, const struct step *step,
                         void *context, watch_model_callback *callback) {
  const struct literals *literals = &step->literals;
  if (step->kind != STEP_ENUMERATE)
    return watch_optimize(solver, step->kind == STEP_LEAST ? WATCH_MINIMIZE : WATCH_MAXIMIZE,
                          literals->items, step_coefficients(step), literals->count, context,
                          step->number ? callback : NULL);
  watch_integer *integers = numbers_of(labels, step);
  watch_result result = watch_enumerate(solver, literals->items, literals->count, integers,
                                        step->labels.count, context, callback);
  free(integers);
  return result;
}
