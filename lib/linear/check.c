/* The invariants of linear constraints, asserted in a checked build at a propagation
 * fixed point. */
#include "linear/store.h"

#ifdef WATCH_CHECKED

/* Whether no free literal is implied, and the watches of a general one make up its margin. */
static void check_linear(const struct engine *engine, uint32_t number) {
  const struct linears *linears = linears_of(engine);
  const struct linear *linear = &linears->all.at[number];
  int64_t total = 0, reach = 0, watched = 0, largest_free = 0;
  for (uint32_t term = linear->first; term < linear->first + linear->size; term++) {
    int64_t coefficient = linears->coefficients.at[term];
    truth value = value_of(engine, linears->literals.at[term]);
    assert(!is_left_out(value) && coefficient > 0);
    assert(coefficient <=
           (term == linear->first ? linear->largest : linears->coefficients.at[term - 1]));
    total += coefficient;
    if (value == UNASSIGNED) largest_free = greatest(largest_free, coefficient);
    if (value != IS_FALSE) reach += coefficient;
    if (value != IS_FALSE && linears->watched.at[term]) watched += coefficient;
  }
  assert(total <= MAX_TOTAL && total - linear->degree == linear->excess);
  assert(reach - linear->degree >= largest_free);
  if (linear->method == BY_CARDINALITY) return;
  assert(linears->margins.at[number] == watched - linear->degree - linear->largest);
  assert(linears->margins.at[number] >= 0 || watched == reach);
}

static void check_lists(const struct engine *engine, literal lit) {
  const struct linears *linears = linears_of(engine);
  for (uint32_t i = 0; i < linears->lists[lit].size; i++) {
    struct term_watch watch = linears->pool.at[linears->lists[lit].start + i];
    uint32_t term = linears->all.at[watch.constraint].first + watch.index;
    assert(watch.index < linears->all.at[watch.constraint].size && linears->watched.at[term]);
    assert(linears->literals.at[term] == lit &&
           linears->coefficients.at[term] == watch.coefficient);
  }
  for (uint32_t i = 0; i < linears->cardinalities.lists[lit].watches; i++) {
    struct watch watch = watches_of(&linears->cardinalities, lit)[i];
    const struct linear *linear = &linears->all.at[watch.ref];
    assert(linear->method == BY_CARDINALITY && watch.blocker <= linear->degree);
    assert(linears->literals.at[linear->first + watch.blocker] == lit);
  }
  assert(!linears->cutter.coefficients[lit]);
}

static void check_wide(const struct engine *engine, const struct wide_linear *wide) {
  struct wide slack = wide_negate(wide->degree), largest_free = wide_of(0);
  for (uint32_t i = wide->first; i < wide->first + wide->size; i++) {
    struct wide_term term = wides_of(engine)->terms.at[i];
    truth value = value_of(engine, term.literal);
    assert(!is_left_out(value));
    if (value == UNASSIGNED) largest_free = wide_max(largest_free, term.coefficient);
    if (value != IS_FALSE) slack = wide_add(slack, term.coefficient);
  }
  assert(wide_is_zero(wide_subtract(slack, wide->slack)) && !wide_less(slack, largest_free));
}

void watch__check_wides(const struct engine *engine) {
  for (size_t i = 0; i < wides_of(engine)->all.size; i++)
    check_wide(engine, &wides_of(engine)->all.at[i]);
}

void watch__check_linears(const struct engine *engine) {
  for (uint32_t number = 0; number < linears_of(engine)->all.size; number++)
    if (linears_of(engine)->all.at[number].size) check_linear(engine, number);
  for (literal lit = 0; lit < literal_count(engine); lit++) check_lists(engine, lit);
}

#else

void watch__check_wides(const struct engine *engine) { (void)engine; }
void watch__check_linears(const struct engine *engine) { (void)engine; }

#endif
