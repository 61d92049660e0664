/* Pricing: tightens an inequality by adding multiples of the other constraints to it, so that as
 * little of its slack as possible is left. For the bound on an objective, that gives the reduced
 * costs of linear programming, which propagate and explain far more than the costs themselves.
 *
 * The multipliers are only estimated. The sum is then taken exactly, so it is valid in any case. */
#include "linear/relaxation.h"
#include "search/engine.h"

/* Pricing is not worth starting unless it can make this many passes over the formula. */
enum { MIN_PASSES = 20 };

/* Multipliers are scaled up so that all that is added comes to about this much. */
#define WANTED_TOTAL 1e12

static void add_row(struct relaxation *relaxation, const struct inequality *row) {
  struct engine *engine = relaxation->engine;
  spend_ticks(engine, 1);
  if (row->degree <= 0 || watch_has_optional_variable(engine, row)) return;
  for (size_t i = 0; i < row->terms.size; i++)
    PUSH(&engine->memory, relaxation->terms.terms, row->terms.at[i]);
  struct row added = {.end = relaxation->terms.terms.size, .degree = row->degree};
  PUSH(&engine->memory, relaxation->rows, added);
}

static void add_clause_row(struct relaxation *relaxation, struct span clause) {
  struct engine *engine = relaxation->engine;
  struct inequality *row = &engine->linears.scratch;
  start_inequality(row, 1);
  for (uint32_t i = 0; i < clause.size; i++) {
    if (value_of(engine, clause.at[i]) == IS_TRUE) return;
    if (value_of(engine, clause.at[i]) == UNASSIGNED)
      push_term(&engine->memory, row, 1, clause.at[i]);
  }
  add_row(relaxation, row);
}

static void gather_rows(struct relaxation *relaxation, uint32_t skipped) {
  struct engine *engine = relaxation->engine;
  struct linears *linears = &engine->linears;
  for (literal lit = 0; lit < literal_count(engine); lit++) {
    for (uint32_t i = 0; i < engine->watches.lists[lit].binaries; i++) {
      const literal pair[] = {lit, binaries_of(&engine->watches, lit)[i]};
      if (lit < pair[1]) add_clause_row(relaxation, (struct span){pair, 2});
    }
  }
  FOR_CLAUSES_FROM(ref, &engine->arena, 0) {
    if (!clause_at(&engine->arena, ref)->learned)
      add_clause_row(relaxation, clause_span(engine, ref));
  }
  for (uint32_t number = 0; number < linears->all.size; number++) {
    const struct linear *linear = &linears->all.at[number];
    if (!linear->size || linear->learned || linear->is_bound || number == skipped) continue;
    watch_copy_linear(engine, number, &linears->scratch);
    add_row(relaxation, &linears->scratch);
  }
}

static struct inequality row_at(const struct relaxation *relaxation, size_t index) {
  size_t first = index ? relaxation->rows.at[index - 1].end : 0;
  const struct row *row = &relaxation->rows.at[index];
  return (struct inequality){{relaxation->terms.terms.at + first, row->end - first, 0},
                             row->degree};
}

/* The factor for the target, or 0 if the sum would not fit even at 1. */
static int64_t choose_scale(const struct relaxation *relaxation, const struct inequality *target) {
  double total = (double)watch_total_of(target);
  for (size_t i = 0; i < relaxation->rows.size; i++) {
    struct inequality row = row_at(relaxation, i);
    total += relaxation->rows.at[i].best_price * (double)watch_total_of(&row);
  }
  if (!(total < (double)MAX_TOTAL / 4)) return 0;
  return total < WANTED_TOTAL ? (int64_t)(WANTED_TOTAL / total) : 1;
}

static int64_t accumulate(int64_t *by_literal, const struct inequality *inequality,
                          int64_t factor) {
  for (size_t i = 0; i < inequality->terms.size; i++)
    by_literal[inequality->terms.at[i].literal] += factor * inequality->terms.at[i].coefficient;
  return factor * inequality->degree;
}

/* Rounding down keeps each multiple within what choose_scale has reckoned with. */
static void add_up(const struct relaxation *relaxation, struct inequality *target, int64_t scale) {
  struct engine *engine = relaxation->engine;
  int64_t *by_literal = NULL;
  ALLOCATE_ZEROED(&engine->memory, by_literal, literal_count(engine));
  start_inequality(target, accumulate(by_literal, target, scale));
  for (size_t i = 0; i < relaxation->rows.size; i++) {
    struct inequality row = row_at(relaxation, i);
    target->degree +=
        accumulate(by_literal, &row, (int64_t)(relaxation->rows.at[i].best_price * (double)scale));
  }
  for (literal lit = 0; lit < literal_count(engine); lit++) {
    int64_t cancelled = least(by_literal[lit], by_literal[negated(lit)]);
    if (is_negative(lit)) target->degree -= cancelled;
    if (by_literal[lit] > cancelled)
      push_term(&engine->memory, target, by_literal[lit] - cancelled, lit);
  }
  DEALLOCATE(&engine->memory, by_literal);
}

static void release(struct relaxation *relaxation) {
  struct memory *memory = &relaxation->engine->memory;
  RELEASE(memory, relaxation->terms.terms);
  RELEASE(memory, relaxation->rows);
  DEALLOCATE(memory, relaxation->columns);
  DEALLOCATE(memory, relaxation->by_literal);
  DEALLOCATE(memory, relaxation->credits);
}

static void adopt_phases(const struct relaxation *relaxation) {
  struct engine *engine = relaxation->engine;
  for (variable var = 0; var < engine->variables; var++)
    engine->phases.of[var].saved =
        relaxation->columns[var].value.projected > 0.5 ? IS_TRUE : IS_FALSE;
}

struct pricing watch_price(struct engine *engine, struct inequality *target, uint32_t skipped,
                           uint64_t budget) {
  struct pricing pricing = {0};
  uint64_t pass = pass_ticks(engine) + engine->linears.literals.size / 4;
  if (budget < MIN_PASSES * pass || !target->terms.size) return pricing;
  uint64_t limit = engine->stats.ticks + budget;
  struct relaxation relaxation = {.engine = engine};
  gather_rows(&relaxation, skipped);
  ALLOCATE_ZEROED(&engine->memory, relaxation.columns, engine->variables);
  RESIZE(&engine->memory, relaxation.by_literal, literal_count(engine));
  RESIZE(&engine->memory, relaxation.credits, literal_count(engine));
  for (size_t i = 0; i < target->terms.size; i++) {
    struct term term = target->terms.at[i];
    relaxation.columns[variable_of(term.literal)].gain =
        sign_of(term.literal) * (double)term.coefficient;
  }
  pricing.settled = watch_find_prices(&relaxation, limit);
  pricing.scale = choose_scale(&relaxation, target);
  if (pricing.scale) add_up(&relaxation, target, pricing.scale);
  if (0) adopt_phases(&relaxation);
  engine->stats.pricings++;
  release(&relaxation);
  return pricing;
}

/* The longest general constraint that the caller gave: often a bound on a cost. */
static uint32_t choose_target(const struct linears *linears) {
  uint32_t target = NO_LINEAR;
  for (uint32_t number = 0, size = 0; number < linears->all.size; number++) {
    const struct linear *linear = &linears->all.at[number];
    if (linear->is_bound) return NO_LINEAR;
    if (linear->learned || linear->size <= size) continue;
    target = number;
    size = linear->size;
  }
  return target;
}

bool watch_price_longest(struct engine *engine, uint64_t budget) {
  struct linears *linears = &engine->linears;
  uint32_t number = choose_target(linears);
  if (number == NO_LINEAR) return false;
  struct inequality *target = &linears->cutter.cut;
  watch_copy_linear(engine, number, target);
  struct pricing pricing = watch_price(engine, target, number, budget);
  if (!pricing.scale) return !pricing.settled;
  int64_t excess = watch_total_of(target) - target->degree;
  if (excess < 0) {
    watch_refute(engine);
  } else if (target->degree > 0 &&
             excess / pricing.scale < linears->all.at[number].excess / 4 * 3) {
    watch_simplify_inequality(&engine->memory, target, &engine->keys);
    watch_add_learned_linear(engine, target, 0, UINT32_MAX / 2);
  }
  return !pricing.settled;
}
