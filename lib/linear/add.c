/* Adds linear constraints: sends each to its tier, and picks the method for a general one. */
#include "linear/store.h"

/* A counter is faster than watches once this share of the terms has to be watched anyway. */
enum { MAX_WATCHED_PERCENT = 30 };

static enum method method_for(const struct engine *engine, const struct inequality *inequality) {
  const struct term *terms = inequality->terms.at;
  if (terms[0].coefficient == 1 && engine->options.tiers &&
      inequality->degree < (int64_t)inequality->terms.size)
    return BY_CARDINALITY;
  if (engine->options.linear != BY_CHOICE) return (enum method)engine->options.linear;
  size_t most = (size_t)((uint64_t)inequality->terms.size * MAX_WATCHED_PERCENT / 100);
  int64_t missing = inequality->degree + terms[0].coefficient;
  for (size_t i = 0; i < most; i++) missing -= terms[i].coefficient;
  return missing > 0 ? BY_COUNTER : BY_OPTIMIZED_WATCHES;
}

static uint32_t take_number(struct engine *engine) {
  struct linears *linears = linears_of(engine);
  if (linears->unused.size) return POP(linears->unused);
  PUSH(&engine->memory, linears->all, (struct linear){0});
  PUSH(&engine->memory, linears->margins, 0);
  return (uint32_t)linears->all.size - 1;
}

static void store_terms(struct engine *engine, const struct inequality *inequality) {
  struct linears *linears = linears_of(engine);
  size_t size = inequality->terms.size;
  if (size >= UINT32_MAX - linears->literals.size)
    watch__reach_limit(&engine->memory, "the linear constraints are limited to 2^32 terms");
  RESERVE(&engine->memory, linears->literals, size);
  RESERVE(&engine->memory, linears->coefficients, size);
  RESERVE(&engine->memory, linears->watched, size);
  for (size_t i = 0; i < size; i++) {
    linears->literals.at[linears->literals.size++] = inequality->terms.at[i].literal;
    linears->coefficients.at[linears->coefficients.size++] = inequality->terms.at[i].coefficient;
    linears->watched.at[linears->watched.size++] = false;
  }
  engine->stats.ticks += 1 + size / 4;
}

uint32_t watch__attach_linear(struct engine *engine, const struct inequality *inequality) {
  struct linears *linears = linears_of(engine);
  watch__join_linears(engine);
  uint32_t number = take_number(engine);
  enum method method = method_for(engine, inequality);
  linears->all.at[number] =
      (struct linear){.first = (uint32_t)linears->literals.size,
                      .size = (uint32_t)inequality->terms.size,
                      .degree = inequality->degree,
                      .largest = inequality->terms.at[0].coefficient,
                      .excess = watch__total_of(inequality) - inequality->degree,
                      .method = (uint8_t)method,
                      .is_bound = linears->adding_bound};
  store_terms(engine, inequality);
  (method == BY_CARDINALITY ? watch__attach_cardinality : watch__attach_general)(engine, number);
  return number;
}

bool watch__is_clause(const struct engine *engine, const struct inequality *inequality) {
  return inequality->degree == 1 && engine->options.tiers;
}

static void add_clause(struct engine *engine, const struct inequality *inequality) {
  literal_vector *clause = &linears_of(engine)->alarms; /* borrowed */
  clause->size = 0;
  for (size_t i = 0; i < inequality->terms.size; i++)
    PUSH(&engine->memory, *clause, inequality->terms.at[i].literal);
  watch__touch(engine, clause->at, (uint32_t)clause->size);
  if (clause->size == 1)
    watch__derive_unit(engine, clause->at[0]);
  else if (clause->size == 2)
    watch__attach_binary(engine, clause->at[0], clause->at[1]);
  else
    watch__attach_irredundant(engine, clause->at, (uint32_t)clause->size);
}

void watch__add_inequality(struct engine *engine, struct inequality *inequality) {
  assert(!engine->trail.level);
  watch__simplify_inequality(&engine->memory, inequality, &engine->keys);
  if (watch__total_of(inequality) < inequality->degree) {
    watch__refute(engine);
  } else if (watch__is_clause(engine, inequality)) {
    add_clause(engine, inequality);
  } else {
    for (size_t i = 0; i < inequality->terms.size; i++)
      engine->info[variable_of(inequality->terms.at[i].literal)].constrained = true;
    watch__attach_linear(engine, inequality);
  }
}

static void drop_fixed_terms(struct engine *engine, struct sum *sum) {
  size_t kept = 0;
  for (size_t i = 0; i < sum->terms.size; i++) {
    struct wide_term term = sum->terms.at[i];
    truth value = value_of(engine, term.literal);
    if (value == IS_TRUE) sum->degree = wide_subtract(sum->degree, term.coefficient);
    if (value == UNASSIGNED) sum->terms.at[kept++] = term;
  }
  sum->terms.size = kept;
}

static void copy_narrow(struct memory *memory, const struct sum *sum, struct inequality *narrow) {
  start_inequality(narrow, narrow_of(sum->degree));
  for (size_t i = 0; i < sum->terms.size; i++)
    push_term(memory, narrow, narrow_of(sum->terms.at[i].coefficient), sum->terms.at[i].literal);
}

void watch__add_sum(struct engine *engine, struct sum *sum) {
  drop_fixed_terms(engine, sum);
  watch__merge_terms(&engine->memory, sum, &engine->keys);
  watch__saturate_sum(sum);
  if (wide_is_zero(sum->degree)) return;
  struct wide total = watch__total_of_sum(sum);
  if (wide_less(total, sum->degree)) {
    watch__refute(engine);
  } else if (wide_less(wide_of(MAX_TOTAL), total)) {
    watch__attach_wide(engine, sum);
  } else {
    copy_narrow(&engine->memory, sum, &linears_of(engine)->scratch);
    watch__add_inequality(engine, &linears_of(engine)->scratch);
  }
}

static void divide_wide_up(struct wide *number, uint32_t divisor) {
  if (watch__wide_divide(number, divisor)) *number = wide_add(*number, wide_of(1));
}

void watch__add_sum_and_rounding(struct engine *engine, struct sum *sum) {
  enum { DIVISOR = 1 << 16 };
  watch__open_linears(engine);
  spend_ticks(engine, 2 * sum->terms.size); /* for sorting them twice */
  size_t wides = wides_of(engine)->all.size;
  watch__add_sum(engine, sum);
  if (wides_of(engine)->all.size == wides) return;
  while (wide_less(wide_of(MAX_TOTAL), watch__total_of_sum(sum))) {
    divide_wide_up(&sum->degree, DIVISOR);
    for (size_t i = 0; i < sum->terms.size; i++)
      divide_wide_up(&sum->terms.at[i].coefficient, DIVISOR);
  }
  watch__add_sum(engine, sum);
}

void watch__add_bound(struct engine *engine, struct sum *sum) {
  watch__open_linears(engine);
  if (linears_of(engine)->relaxation.targets_row)
    discard_relaxation(&linears_of(engine)->relaxation);
  linears_of(engine)->adding_bound = linears_of(engine)->branching.new_bound = true;
  watch__add_sum_and_rounding(engine, sum);
  linears_of(engine)->adding_bound = false;
}
