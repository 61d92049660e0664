/* The integer part of the LP relaxation: copies clauses and constraints into its rows, and adds up
 * their multiples. */
#include <float.h>
#include <math.h>

#include "linear/store.h"

/* Multipliers are scaled up so that all that is added comes to about this much. */
#define WANTED_TOTAL 1e12
#define LARGEST_TOTAL ((double)MAX_TOTAL / 4)

/* A cardinality row is added if the values fall short of it by this much. */
#define LEAST_SHORTFALL 0.01

#define NO_TARGET UINT32_MAX

static void add_row(struct engine *engine, const struct inequality *row) {
  struct relaxation *relaxation = &linears_of(engine)->relaxation;
  spend_ticks(engine, 1 + row->terms.size / 4);
  if (row->degree <= 0 || watch__has_optional_variable(engine, row)) return;
  for (size_t i = 0; i < row->terms.size; i++)
    PUSH(&engine->memory, relaxation->terms.terms, row->terms.at[i]);
  struct row added = {.end = relaxation->terms.terms.size, .degree = row->degree};
  PUSH(&engine->memory, relaxation->rows, added);
}

static void add_clause_row(struct engine *engine, struct span clause) {
  struct inequality *row = &linears_of(engine)->scratch;
  start_inequality(row, 1);
  for (uint32_t i = 0; i < clause.size; i++) {
    truth fixed = root_value(&engine->trail, clause.at[i]);
    if (fixed == IS_TRUE) return;
    if (fixed == UNASSIGNED) push_term(&engine->memory, row, 1, clause.at[i]);
  }
  add_row(engine, row);
}

static void add_clause_rows(struct engine *engine) {
  for (literal lit = 0; lit < literal_count(engine); lit++) {
    for (uint32_t i = 0; i < engine->watches.lists[lit].binaries; i++) {
      const literal pair[] = {lit, binaries_of(&engine->watches, lit)[i]};
      if (lit < pair[1]) add_clause_row(engine, (struct span){pair, 2});
    }
  }
  FOR_CLAUSES_FROM(ref, &engine->arena, 0) {
    if (!clause_at(&engine->arena, ref)->learned) add_clause_row(engine, clause_span(engine, ref));
  }
}

/* The bound on an objective, or else the longest constraint, which is often a bound on a cost. */
static uint32_t choose_target(const struct linears *linears) {
  uint32_t target = NO_TARGET;
  for (uint32_t number = 0, size = 0; number < linears->all.size; number++) {
    const struct linear *linear = &linears->all.at[number];
    if (linear->learned) continue;
    if (linear->is_bound) return number;
    if (linear->size <= size) continue;
    target = number;
    size = linear->size;
  }
  return target;
}

void watch__copy_target(struct engine *engine) {
  struct relaxation *relaxation = &linears_of(engine)->relaxation;
  struct inequality *target = &relaxation->target;
  uint32_t number = choose_target(linears_of(engine));
  relaxation->root_settled = relaxation->target_counted = false;
  if (number != NO_TARGET) watch__copy_linear(engine, number, target);
  if (number == NO_TARGET || target->degree <= 0) start_inequality(target, 0);
  for (variable var = 0; var < relaxation->variables; var++) relaxation->columns[var].gain = 0;
  for (size_t i = 0; i < target->terms.size; i++) {
    struct term term = target->terms.at[i];
    relaxation->columns[variable_of(term.literal)].gain =
        sign_of(term.literal) * (double)term.coefficient;
  }
}

void watch__build_relaxation(struct engine *engine) {
  struct linears *linears = linears_of(engine);
  struct relaxation *relaxation = &linears->relaxation;
  relaxation->variables = engine->variables;
  relaxation->rows.size = relaxation->terms.terms.size = 0;
  ALLOCATE_ZEROED(&engine->memory, relaxation->columns, engine->variables);
  RESIZE(&engine->memory, relaxation->ahead, literal_count(engine));
  RESIZE(&engine->memory, relaxation->credits, literal_count(engine));
  add_clause_rows(engine);
  uint32_t target = choose_target(linears);
  relaxation->targets_row = target != NO_TARGET && !linears->all.at[target].is_bound;
  for (uint32_t number = 0; number < linears->all.size; number++) {
    if (linears->all.at[number].learned || number == target) continue;
    watch__copy_linear(engine, number, &linears->scratch);
    add_row(engine, &linears->scratch);
  }
  watch__copy_target(engine);
  watch__start_iteration(engine);
}

void watch__drop_retired_rows(struct engine *engine) {
  struct relaxation *relaxation = &linears_of(engine)->relaxation;
  if (relaxation->variables) spend_ticks(engine, relaxation->terms.terms.size / 4);
  for (size_t i = 0; relaxation->variables && i < relaxation->terms.terms.size; i++)
    if (is_retired(&engine->trail, relaxation->terms.terms.at[i].literal))
      discard_relaxation(relaxation);
}

static struct inequality row_at(const struct relaxation *relaxation, size_t index) {
  size_t first = index ? relaxation->rows.at[index - 1].end : 0;
  const struct row *row = &relaxation->rows.at[index];
  return (struct inequality){{relaxation->terms.terms.at + first, row->end - first, 0},
                             row->degree};
}

/* A row needs as many true literals as it takes of its largest terms, which come first, to reach
 * the degree. The LP cannot see that, since it may take a fraction of the last one (Martello and
 * Toth, Operations Research 45, 1997). This adds that cardinality constraint if the LP's values
 * violate it. */
static bool add_cardinality_row(struct engine *engine, struct inequality row) {
  struct inequality *cardinality = &linears_of(engine)->scratch;
  if (!row.terms.size || row.terms.at[0].coefficient == LAST(row.terms).coefficient) return false;
  double sum = 0;
  start_inequality(cardinality, 0);
  for (size_t i = 0; i < row.terms.size; i++) {
    cardinality->degree += row.degree > 0;
    row.degree -= row.terms.at[i].coefficient;
    push_term(&engine->memory, cardinality, 1, row.terms.at[i].literal);
    sum += value_in_relaxation(&linears_of(engine)->relaxation, row.terms.at[i].literal);
  }
  spend_ticks(engine, row.terms.size / 4);
  if (sum > (double)cardinality->degree - LEAST_SHORTFALL) return false;
  add_row(engine, cardinality);
  engine->stats.cardinality_rows++;
  return true;
}

bool watch__add_cardinality_rows(struct engine *engine) {
  struct relaxation *relaxation = &linears_of(engine)->relaxation;
  size_t rows = relaxation->rows.size;
  for (size_t i = 0; i < rows; i++)
    if (!relaxation->rows.at[i].counted && add_cardinality_row(engine, row_at(relaxation, i)))
      relaxation->rows.at[i].counted = true;
  if (!relaxation->target_counted)
    relaxation->target_counted = add_cardinality_row(engine, relaxation->target);
  if (relaxation->rows.size == rows) return false;
  watch__start_iteration(engine);
  return true;
}

/* An inequality, and how much of each row to add to it. */
struct pricing {
  const struct inequality *target;
  bool by_root_prices;
  double rate; /* all prices are multiplied by this */
};

static double price_of(const struct row *row, struct pricing pricing) {
  return pricing.rate * (pricing.by_root_prices ? row->root_price : row->price.projected);
}

/* The target's multiplier, or 0 if the prices have overflowed. It is a whole number, which keeps
 * the target exact, unless the sum would not fit even at 1. */
static double choose_scale(const struct relaxation *relaxation, struct pricing pricing) {
  double total = 1 + (double)watch__total_of(pricing.target);
  for (size_t i = 0; i < relaxation->rows.size; i++) {
    struct inequality row = row_at(relaxation, i);
    double price = price_of(&relaxation->rows.at[i], pricing);
    if (price != 0) total += price * (double)watch__total_of(&row);
  }
  if (total < WANTED_TOTAL) return floor(WANTED_TOTAL / total);
  if (total < LARGEST_TOTAL) return 1;
  return total < DBL_MAX ? LARGEST_TOTAL / total : 0;
}

/* A number in fixed point: `whole` plus `fraction` / 2^64. A row with large coefficients has a
 * multiplier far below 1, which must not be rounded to 0. */
struct multiplier {
  int64_t whole;
  uint64_t fraction;
};

static int64_t multiply_up(int64_t number, struct multiplier multiplier) {
  struct wide part = wide_product((uint64_t)number, multiplier.fraction);
  return number * multiplier.whole + (int64_t)part.high + (part.low != 0);
}

/* Adds a multiple of the terms, and returns that of the degree. Rounding all of them up is valid,
 * since the left side is then an integer that is at least the exact multiple (Chvatal-Gomory). */
static int64_t accumulate(int64_t *by_literal, const struct inequality *inequality, double factor) {
  if (factor * (double)inequality->degree < 1) return 0;
  struct multiplier multiplier = {(int64_t)factor, (uint64_t)((factor - floor(factor)) * 0x1p64)};
  for (size_t i = 0; i < inequality->terms.size; i++) {
    struct term term = inequality->terms.at[i];
    by_literal[term.literal] += multiply_up(term.coefficient, multiplier);
  }
  return multiply_up(inequality->degree, multiplier);
}

/* Leaves `by_literal` zero again. */
static void gather_terms(struct engine *engine, int64_t *by_literal, struct inequality *sum) {
  for (variable var = 0; var < linears_of(engine)->relaxation.variables; var++) {
    int64_t *pair = by_literal + positive(var);
    literal lit = negated_if(positive(var), pair[1] > pair[0]);
    int64_t cancelled = least(pair[0], pair[1]);
    int64_t coefficient = by_literal[lit] - cancelled;
    truth fixed = root_value(&engine->trail, lit);
    sum->degree -= cancelled + (fixed == IS_TRUE ? coefficient : 0);
    if (coefficient && fixed == UNASSIGNED) push_term(&engine->memory, sum, coefficient, lit);
    pair[0] = pair[1] = 0;
  }
}

/* Returns the target's multiplier, and leaves `sum` alone if that is 0. */
static double add_up_rows(struct engine *engine, struct pricing pricing, struct inequality *sum) {
  const struct relaxation *relaxation = &linears_of(engine)->relaxation;
  int64_t *by_literal = linears_of(engine)->cutter.coefficients; /* borrowed */
  double scale = choose_scale(relaxation, pricing);
  if (scale == 0) return 0;
  start_inequality(sum, accumulate(by_literal, pricing.target, scale));
  for (size_t i = 0; i < relaxation->rows.size; i++) {
    struct inequality row = row_at(relaxation, i);
    sum->degree += accumulate(by_literal, &row, price_of(&relaxation->rows.at[i], pricing) * scale);
  }
  gather_terms(engine, by_literal, sum);
  spend_ticks(engine, relaxation->terms.terms.size / 4 + relaxation->variables);
  return scale;
}

double watch__price_target(struct engine *engine, bool by_root_prices, struct inequality *sum) {
  struct pricing pricing = {&linears_of(engine)->relaxation.target, by_root_prices, 1};
  double scale = add_up_rows(engine, pricing, sum);
  return sum->degree > 0 ? scale : 0;
}

/* Prices the claim that all the terms are false: the terms must add up to at least as much as the
 * result falls short of its degree. The prices were found for the target, which is the same sum but
 * for a common divisor, so they are scaled by the ratio of the two. */
int64_t watch__least_relaxed_sum(struct engine *engine, const struct sum *sum) {
  struct linears *linears = linears_of(engine);
  struct wide total = watch__total_of_sum(sum);
  if (!is_relaxation_current(engine) || wide_less(wide_of(MAX_TOTAL), total)) return 0;
  struct inequality *claim = &linears->scratch;
  struct inequality *priced = &linears->cutter.cut;
  double own = 0;
  double targets = 0;
  start_inequality(claim, narrow_of(total));
  for (size_t i = 0; i < sum->terms.size; i++) {
    struct wide_term term = sum->terms.at[i];
    double gain = fabs(linears->relaxation.columns[variable_of(term.literal)].gain);
    push_term(&engine->memory, claim, narrow_of(term.coefficient), negated(term.literal));
    own += gain > 0 ? rough_wide(term.coefficient) : 0;
    targets += gain;
  }
  if (targets == 0) return 0;
  double scale = add_up_rows(engine, (struct pricing){claim, true, own / targets}, priced);
  if (scale < 1) return 0;
  return greatest(0, divide_up(priced->degree - watch__total_of(priced), (int64_t)scale));
}

void watch__outdate_relaxation(struct engine *engine) {
  if (linears_of(engine)) discard_relaxation(&linears_of(engine)->relaxation);
}
