/* The simplest form of an inequality. No step here changes its solutions. */
#include "linear/inequality.h"

#include <assert.h>
#include <string.h>

#include "util/sort.h"

int64_t watch__total_of(const struct inequality *inequality) {
  int64_t total = 0;
  for (size_t i = 0; i < inequality->terms.size; i++) total += inequality->terms.at[i].coefficient;
  return total;
}

/* Returns the largest coefficient. */
static int64_t saturate(struct inequality *inequality) {
  int64_t largest = 0;
  size_t kept = 0;
  for (size_t i = 0; i < inequality->terms.size; i++) {
    struct term term = inequality->terms.at[i];
    term.coefficient = least(term.coefficient, inequality->degree);
    largest = greatest(largest, term.coefficient);
    inequality->terms.at[kept] = term;
    kept += term.coefficient != 0;
  }
  inequality->terms.size = kept;
  return largest;
}

/* One pass of a stable sort, on the 32 bits of the coefficients from `shift` up. */
static void sort_by_bits(struct memory *memory, struct inequality *inequality, key_vector *keys,
                         unsigned shift) {
  size_t size = inequality->terms.size;
  keys->size = 0;
  RESERVE(memory, *keys, size);
  RESERVE(memory, inequality->terms, size);
  struct term *terms = inequality->terms.at;
  for (uint32_t i = 0; i < size; i++)
    keys->at[keys->size++] = sort_key(~(uint32_t)(terms[i].coefficient >> shift), i);
  watch__sort(memory, keys);
  for (size_t i = 0; i < size; i++) terms[size + i] = terms[key_item(keys->at[i])];
  memcpy(terms, terms + size, size * sizeof *terms);
}

static int64_t common_divisor(const struct inequality *inequality) {
  int64_t divisor = 0;
  for (size_t i = inequality->terms.size; i-- && divisor != 1;) {
    for (int64_t other = inequality->terms.at[i].coefficient; divisor;) {
      int64_t rest = other % divisor;
      if (!rest) break;
      other = divisor;
      divisor = rest;
    }
    if (!divisor) divisor = inequality->terms.at[i].coefficient;
  }
  return divisor;
}

/* If it takes k of the largest terms to reach the degree, and the k smallest reach it too, the
 * inequality says no more than that k literals are true. */
static bool become_cardinality(struct inequality *inequality) {
  struct term *terms = inequality->terms.at;
  size_t size = inequality->terms.size;
  size_t count = 0;
  int64_t smallest = 0;
  for (int64_t largest = 0; count < size && largest < inequality->degree; count++) {
    largest += terms[count].coefficient;
    smallest += terms[size - 1 - count].coefficient;
  }
  if (smallest < inequality->degree) return false;
  for (size_t i = 0; i < size; i++) terms[i].coefficient = 1;
  inequality->degree = (int64_t)count;
  return true;
}

void watch__simplify_inequality(struct memory *memory, struct inequality *inequality,
                                key_vector *keys) {
  assert(inequality->degree > 0);
  int64_t largest = saturate(inequality);
  if (largest <= 1) return;
  sort_by_bits(memory, inequality, keys, 0);
  if (largest >> 32) sort_by_bits(memory, inequality, keys, 32);
  if (become_cardinality(inequality)) return;
  int64_t divisor = common_divisor(inequality);
  if (divisor <= 1) return;
  for (size_t i = 0; i < inequality->terms.size; i++)
    inequality->terms.at[i].coefficient /= divisor;
  inequality->degree = divide_up(inequality->degree, divisor);
}
