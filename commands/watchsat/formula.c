/* Keeps track of a formula's variables: the file's, those to enumerate, and the helpers. */
#include "watchsat/formula.h"

#include "common/memory.h"
#include "common/solver.h"
#include "watchsat/enumerate.h"

#include <stdlib.h>

/* ---- Items ---- */

void formula_mention(struct formula *formula) {
  const struct literal_list *literals = &formula->reader->literals;
  variables_add(&formula->mentioned, literals->items, literals->count);
}

void formula_hold(struct formula *formula) {
  const struct literal_list *literals = &formula->reader->literals;
  for (size_t index = 0; index < literals->count; index++)
    APPEND(&formula->held, literals->items[index]);
  APPEND(&formula->held, 0);
}

size_t formula_held_length(const struct formula *formula, size_t start) {
  size_t length = 0;
  while (formula->held.items[start + length] != 0) length++;
  return length;
}

void formula_add_clause(const struct formula *formula, const int32_t *literals, size_t count) {
  if (watch_add_clause(formula->job->solver, literals, count)) solver_check(formula->job->solver);
}

/* ---- The file's variables ---- */

uint64_t formula_declared(const struct formula *formula) {
  return formula->reader->has_counts ? formula->reader->declared_variables : 0;
}

static int32_t largest_declared_or_mentioned(struct formula *formula) {
  uint64_t declared = formula_declared(formula);
  if (declared > INT32_MAX) return INT32_MAX;
  int32_t largest = variables_largest(&formula->mentioned);
  return largest > (int32_t)declared ? largest : (int32_t)declared;
}

/* With queries any number is allowed, since a later clause may be the first to mention it. */
static void choose_by_flag(struct formula *formula) {
  struct projection_range range = {
      .largest = formula->reader->queries > 0 ? INT32_MAX : largest_declared_or_mentioned(formula),
      .most = variables_count(&formula->mentioned) + MOST_UNMENTIONED_LISTED};
  formula->enumerated = enumerate_parse_projection(formula->job->projection, range);
}

static void choose_by_comments(struct formula *formula) {
  const struct literal_list *projection = &formula->reader->projection;
  for (size_t index = 0; index < projection->count; index++)
    APPEND(&formula->enumerated, abs(projection->items[index]));
  literal_list_sort(&formula->enumerated);
}

static void choose_declared_and_mentioned(struct formula *formula) {
  uint64_t declared = formula_declared(formula);
  if (declared > INT32_MAX ||
      declared > variables_count(&formula->mentioned) + MOST_UNMENTIONED_LISTED)
    enumerate_refuse_header();
  for (int64_t number = 1; number <= (int64_t)declared; number++)
    variables_add(&formula->mentioned, &(int32_t){(int32_t)number}, 1);
  variables_list_mentioned(&formula->mentioned, &formula->enumerated);
}

void formula_choose_enumerated(struct formula *formula) {
  free(formula->enumerated.items);
  formula->enumerated = (struct literal_list){0};
  if (formula->job->projection)
    choose_by_flag(formula);
  else if (formula->reader->has_projection)
    choose_by_comments(formula);
  else
    choose_declared_and_mentioned(formula);
}

/* ---- Helpers ---- */

/* Helpers come after the file's variables, where no model shows them. If the numbers run out there,
 * they go on from 1 in the gaps: a model of so sparse a file shows only what it mentions. The
 * solver is full long before they could come round a second time. */
int32_t formula_new_helper(struct formula *formula) {
  int32_t helper =
      formula->last_helper ? formula->last_helper : largest_declared_or_mentioned(formula);
  do helper = helper % INT32_MAX + 1;
  while (variables_contain(&formula->mentioned, helper) ||
         literal_list_find(&formula->enumerated, helper) >= 0);
  return formula->last_helper = helper;
}

void formula_release(struct formula *formula) {
  variables_release(&formula->mentioned);
  free(formula->enumerated.items);
  free(formula->held.items);
}
