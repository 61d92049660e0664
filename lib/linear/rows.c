/* The exact side of the relaxation: copies the constraints into it, and adds up their multiples. */
#include <float.h>
#include <math.h>

#include "linear/store.h"

/* Multipliers are scaled up so that all that is added comes to about this much. */
#define WANTED_TOTAL 1e12
#define LARGEST_TOTAL ((double)MAX_TOTAL / 4)

#define NO_TARGET UINT32_MAX

static void add_row(struct engine *engine, const struct inequality *row) {
  struct relaxation *relaxation = &linears_of(engine)->relaxation;
  spend_ticks(engine, 1);
  if (row->degree <= 0 || watch__has_optional_variable(engine, row)) return;
  for (size_t i = 0; i < row->terms.size; i++)
    PUSH(&engine->memory, relaxation->terms.terms, row->terms.at[i]);
  struct row added = {.end = relaxation->terms.terms.size, .degree = row->degree};
  PUSH(&engine->memory, relaxation->rows, added);
}

/* Turns a row with falling coefficients into the cardinality constraint that it implies: it needs
 * as many true literals as it takes of its largest to reach the degree. The LP cannot see that, as it
 * may take a fraction of the last one (Martello and Toth, Operations Research 45, 1997). Returns
 * whether the result is another constraint. */
static bool weaken_to_cardinality(struct inequality *row) {
  struct term *terms = row->terms.at;
  if (!row->terms.size || terms[0].coefficient == LAST(row->terms).coefficient) return false;
  int64_t count = 0;
  for (size_t i = 0; i < row->terms.size; i++) {
    count += row->degree > 0;
    row->degree -= terms[i].coefficient;
    terms[i].coefficient = 1;
  }
  row->degree = count;
  return true;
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

static void copy_target(struct engine *engine) {
  struct relaxation *relaxation = &linears_of(engine)->relaxation;
  struct inequality *target = &relaxation->target;
  uint32_t number = choose_target(linears_of(engine));
  if (number != NO_TARGET) watch__copy_linear(engine, number, target);
  if (number == NO_TARGET || target->degree <= 0) start_inequality(target, 0);
  for (variable var = 0; var < relaxation->variables; var++) relaxation->columns[var].gain = 0;
  for (size_t i = 0; i < target->terms.size; i++) {
    struct term term = target->terms.at[i];
    relaxation->columns[variable_of(term.literal)].gain =
        sign_of(term.literal) * (double)term.coefficient;
  }
}

static void add_count_of_target(struct engine *engine) {
  struct linears *linears = linears_of(engine);
  const struct inequality *target = &linears->relaxation.target;
  start_inequality(&linears->scratch, target->degree);
  for (size_t i = 0; i < target->terms.size; i++)
    PUSH(&engine->memory, linears->scratch.terms, target->terms.at[i]);
  if (weaken_to_cardinality(&linears->scratch)) add_row(engine, &linears->scratch);
}

/* The target's cardinality row is replaced too, and the new one starts from the old one's price. */
void watch__renew_target(struct engine *engine) {
  struct relaxation *relaxation = &linears_of(engine)->relaxation;
  size_t lasting = relaxation->lasting_rows;
  copy_target(engine);
  relaxation->root_settled = false;
  if (relaxation->rows.size == lasting) return;
  struct row old = POP(relaxation->rows);
  relaxation->terms.terms.size = lasting ? LAST(relaxation->rows).end : 0;
  add_count_of_target(engine);
  if (relaxation->rows.size == lasting) return;
  LAST(relaxation->rows).price = old.price;
  LAST(relaxation->rows).root_price = old.root_price;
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
    if (weaken_to_cardinality(&linears->scratch)) add_row(engine, &linears->scratch);
  }
  relaxation->lasting_rows = relaxation->rows.size;
  copy_target(engine);
  add_count_of_target(engine);
  watch__start_iteration(engine);
}

void watch__drop_retired_rows(struct engine *engine) {
  struct relaxation *relaxation = &linears_of(engine)->relaxation;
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

static double price_of(const struct row *row, bool by_root_prices) {
  return by_root_prices ? row->root_price : row->price.projected;
}

/* The target's multiplier, or 0 if the prices have overflowed. It is a whole number, which keeps
 * the target exact, unless the sum would not fit even at 1. */
static double choose_scale(const struct relaxation *relaxation, bool by_root_prices) {
  double total = 1 + (double)watch__total_of(&relaxation->target);
  for (size_t i = 0; i < relaxation->rows.size; i++) {
    struct inequality row = row_at(relaxation, i);
    double price = price_of(&relaxation->rows.at[i], by_root_prices);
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

double watch__price_target(struct engine *engine, bool by_root_prices, struct inequality *sum) {
  const struct relaxation *relaxation = &linears_of(engine)->relaxation;
  int64_t *by_literal = linears_of(engine)->cutter.coefficients; /* borrowed */
  double scale = choose_scale(relaxation, by_root_prices);
  if (scale == 0) return 0;
  start_inequality(sum, accumulate(by_literal, &relaxation->target, scale));
  for (size_t i = 0; i < relaxation->rows.size; i++) {
    struct inequality row = row_at(relaxation, i);
    double price = price_of(&relaxation->rows.at[i], by_root_prices);
    sum->degree += accumulate(by_literal, &row, price * scale);
  }
  gather_terms(engine, by_literal, sum);
  engine->stats.ticks += relaxation->terms.terms.size / 4 + relaxation->variables;
  return sum->degree > 0 ? scale : 0;
}

void watch__outdate_relaxation(struct engine *engine) {
  if (linears_of(engine)) discard_relaxation(&linears_of(engine)->relaxation);
}
