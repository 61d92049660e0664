/* The exact side of the relaxation: copies the constraints into it, and adds up their multiples. */
#include "linear/store.h"

/* Multipliers are scaled up so that all that is added comes to about this much. */
#define WANTED_TOTAL 1e12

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

/* The factor for the target, or 0 if the sum would not fit even at 1. */
static int64_t choose_scale(const struct relaxation *relaxation, bool by_root_prices) {
  double total = 1 + (double)watch__total_of(&relaxation->target);
  for (size_t i = 0; i < relaxation->rows.size; i++) {
    struct inequality row = row_at(relaxation, i);
    double price = price_of(&relaxation->rows.at[i], by_root_prices);
    if (price != 0) total += price * (double)watch__total_of(&row);
  }
  if (!(total < (double)MAX_TOTAL / 4)) return 0;
  return total < WANTED_TOTAL ? (int64_t)(WANTED_TOTAL / total) : 1;
}

/* Returns the multiple of the degree. */
static int64_t accumulate(int64_t *by_literal, const struct inequality *inequality,
                          int64_t factor) {
  for (size_t i = 0; factor && i < inequality->terms.size; i++)
    by_literal[inequality->terms.at[i].literal] += factor * inequality->terms.at[i].coefficient;
  return factor * inequality->degree;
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

/* Rounding the multipliers down keeps each multiple within what choose_scale has reckoned with. */
int64_t watch__price_target(struct engine *engine, bool by_root_prices, struct inequality *sum) {
  const struct relaxation *relaxation = &linears_of(engine)->relaxation;
  int64_t *by_literal = linears_of(engine)->cutter.coefficients; /* borrowed */
  int64_t scale = choose_scale(relaxation, by_root_prices);
  if (!scale) return 0;
  start_inequality(sum, accumulate(by_literal, &relaxation->target, scale));
  for (size_t i = 0; i < relaxation->rows.size; i++) {
    struct inequality row = row_at(relaxation, i);
    double price = price_of(&relaxation->rows.at[i], by_root_prices);
    sum->degree += accumulate(by_literal, &row, (int64_t)(price * (double)scale));
  }
  gather_terms(engine, by_literal, sum);
  engine->stats.ticks += relaxation->terms.terms.size / 4 + relaxation->variables;
  return sum->degree > 0 ? scale : 0;
}

void watch__outdate_relaxation(struct engine *engine) {
  if (linears_of(engine)) discard_relaxation(&linears_of(engine)->relaxation);
}
