/* Brings exact inequalities into normal form. */
#include "linear/sum.h"

#include "util/sort.h"

void watch__add_to_sum(struct memory *memory, struct sum *sum, struct wide coefficient,
                       literal lit) {
  if (wide_is_negative(coefficient)) { /* c x = c - c ~x */
    sum->degree = wide_subtract(sum->degree, coefficient);
    coefficient = wide_negate(coefficient);
    lit = negated(lit);
  }
  if (lit == TRUE_LITERAL)
    sum->degree = wide_subtract(sum->degree, coefficient);
  else if (lit != FALSE_LITERAL && !wide_is_zero(coefficient))
    PUSH(memory, sum->terms, ((struct wide_term){coefficient, lit}));
}

static bool is_merged(const struct sum *sum) {
  for (size_t i = 1; i < sum->terms.size; i++)
    if (variable_of(sum->terms.at[i - 1].literal) >= variable_of(sum->terms.at[i].literal))
      return false;
  return true;
}

/* Gathers the merged terms behind the old ones, and then moves them to the front. */
void watch__merge_terms(struct memory *memory, struct sum *sum, key_vector *keys) {
  if (is_merged(sum)) return;
  size_t size = sum->terms.size;
  if (size >= UINT32_MAX) watch__reach_limit(memory, "a sum is limited to 2^32 terms");
  keys->size = 0;
  for (uint32_t i = 0; i < size; i++)
    PUSH(memory, *keys, sort_key(variable_of(sum->terms.at[i].literal), i));
  watch__sort(memory, keys);
  for (size_t i = 0; i < size;) {
    variable var = key_rank(keys->at[i]);
    struct wide net = wide_of(0); /* of the positive literal */
    for (; i < size && key_rank(keys->at[i]) == var; i++) {
      struct wide_term term = sum->terms.at[key_item(keys->at[i])];
      if (is_negative(term.literal)) sum->degree = wide_subtract(sum->degree, term.coefficient);
      net = (is_negative(term.literal) ? wide_subtract : wide_add)(net, term.coefficient);
    }
    watch__add_to_sum(memory, sum, net, positive(var));
  }
  sum->terms.size -= size;
  for (size_t i = 0; i < sum->terms.size; i++) sum->terms.at[i] = sum->terms.at[size + i];
}

void watch__saturate_sum(struct sum *sum) {
  if (!wide_is_positive(sum->degree)) start_sum(sum, wide_of(0));
  for (size_t i = 0; i < sum->terms.size; i++)
    sum->terms.at[i].coefficient = wide_min(sum->terms.at[i].coefficient, sum->degree);
}

struct wide watch__total_of_sum(const struct sum *sum) {
  struct wide total = wide_of(0);
  for (size_t i = 0; i < sum->terms.size; i++)
    total = wide_add(total, sum->terms.at[i].coefficient);
  return total;
}
