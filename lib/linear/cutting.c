/* Conflict analysis by cutting planes, as in RoundingSat (Elffers and Nordstroem, "Divide and
 * Conquer", IJCAI 2018).
 *
 * The working inequality starts as the conflict, and stays violated by the trail before `end`. Each
 * step takes its latest false literal, the pivot, and cancels it by adding a multiple of the
 * pivot's reason. That reason is first weakened and divided so that the pivot's coefficient is 1,
 * which keeps the sum violated. The steps go on until the inequality implies a literal below
 * `level`.
 *
 * A step takes time in the size of the reason, not in that of the working inequality. */
#include "linear/store.h"
#include "util/sort.h"

/* Before an overflow, both inequalities are divided down to about this total. The product of two
 * such totals fits 64 bits. */
#define SHRUNK_TOTAL (INT64_C(1) << 28)

static bool is_false_below(const struct engine *engine, literal lit) {
  return value_of(engine, lit) == IS_FALSE &&
         level_of(&engine->trail, lit) < linears_of(engine)->cutter.level;
}

static void change_coefficient(struct engine *engine, literal lit, int64_t change) {
  struct cutter *cutter = &linears_of(engine)->cutter;
  cutter->coefficients[lit] += change;
  cutter->total += change;
  if (!is_false_below(engine, lit)) cutter->reach += change;
}

static void add_term(struct engine *engine, literal lit, int64_t coefficient) {
  struct cutter *cutter = &linears_of(engine)->cutter;
  int64_t cancelled = least(coefficient, cutter->coefficients[negated(lit)]);
  if (cancelled) {
    change_coefficient(engine, negated(lit), -cancelled);
    cutter->degree -= cancelled;
    if (cancelled == coefficient) return;
  }
  if (!cutter->coefficients[lit]) {
    PUSH(&engine->memory, cutter->literals, lit);
    if (is_false_before(&engine->trail, lit, cutter->end) && !is_false_below(engine, lit))
      PUSH(&engine->memory, cutter->current, lit);
  }
  change_coefficient(engine, lit, coefficient - cancelled);
}

static void saturate_term(struct engine *engine, literal lit) {
  struct cutter *cutter = &linears_of(engine)->cutter;
  if (cutter->coefficients[lit] > cutter->degree)
    change_coefficient(engine, lit, cutter->degree - cutter->coefficients[lit]);
  cutter->largest = greatest(cutter->largest, cutter->coefficients[lit]);
}

static void add_multiple(struct engine *engine, const struct inequality *other, int64_t factor) {
  struct cutter *cutter = &linears_of(engine)->cutter;
  const struct term *terms = other->terms.at;
  cutter->degree += factor * other->degree;
  for (size_t i = 0; i < other->terms.size; i++)
    if (terms[i].coefficient) add_term(engine, terms[i].literal, factor * terms[i].coefficient);
  engine->stats.ticks += 1 + other->terms.size / 2;
  if (cutter->largest <= cutter->degree) {
    for (size_t i = 0; i < other->terms.size; i++) saturate_term(engine, terms[i].literal);
    return;
  }
  cutter->largest = 0;
  for (size_t i = 0; i < cutter->literals.size; i++) saturate_term(engine, cutter->literals.at[i]);
  engine->stats.ticks += cutter->literals.size / 8;
}

/* Moves the working inequality into `cut`, and leaves it empty. */
static void unload(struct engine *engine) {
  struct cutter *cutter = &linears_of(engine)->cutter;
  start_inequality(&cutter->cut, cutter->degree);
  for (size_t i = 0; i < cutter->literals.size; i++) {
    literal lit = cutter->literals.at[i];
    if (cutter->coefficients[lit])
      push_term(&engine->memory, &cutter->cut, cutter->coefficients[lit], lit);
    cutter->coefficients[lit] = 0;
  }
  cutter->literals.size = cutter->current.size = 0;
  cutter->degree = cutter->total = cutter->largest = cutter->reach = 0;
}

/* Makes `cut` the working inequality. `level` becomes the highest level of its false literals. */
static void load(struct engine *engine) {
  struct cutter *cutter = &linears_of(engine)->cutter;
  cutter->level = 0;
  for (size_t i = 0; i < cutter->cut.terms.size; i++) {
    literal lit = cutter->cut.terms.at[i].literal;
    if (is_false_before(&engine->trail, lit, cutter->end))
      cutter->level = max32(cutter->level, level_of(&engine->trail, lit));
  }
  add_multiple(engine, &cutter->cut, 1);
}

/* Rounding up would add slack, so the terms that are not false are first weakened to a multiple. */
static void divide(struct engine *engine, struct inequality *inequality, int64_t divisor) {
  uint32_t end = linears_of(engine)->cutter.end;
  if (divisor == 1) return;
  for (size_t i = 0; i < inequality->terms.size; i++) {
    struct term *term = &inequality->terms.at[i];
    int64_t rest = term->coefficient % divisor;
    term->coefficient /= divisor;
    if (rest && is_false_before(&engine->trail, term->literal, end))
      term->coefficient++;
    else
      inequality->degree -= rest;
  }
  inequality->degree = divide_up(inequality->degree, divisor);
  engine->stats.ticks += inequality->terms.size / 4;
}

/* The reason of a true literal, or the conflict at a false one. */
static void fetch_reason(struct engine *engine, reason why, literal lit, struct inequality *copy) {
  if (is_linear_reason(engine, why, lit)) {
    watch__copy_linear(engine, cause_of(engine, lit)->constraint, copy);
    return;
  }
  literal pair[2];
  struct span clause = reason_span(engine, why, lit, pair);
  start_inequality(copy, 1);
  for (uint32_t i = 0; i < clause.size; i++)
    if (level_of(&engine->trail, clause.at[i])) push_term(&engine->memory, copy, 1, clause.at[i]);
}

static int64_t coefficient_in(const struct inequality *inequality, literal lit) {
  const struct term *term = inequality->terms.at;
  while (term->literal != lit) term++;
  return term->coefficient;
}

/* Divides a reason down to SHRUNK_TOTAL. The pivot's coefficient is 1, and stays 1 because it is
 * first raised to the divisor. */
static void shrink_reason(struct engine *engine, literal implied, int64_t total) {
  struct inequality *inequality = &linears_of(engine)->cutter.reason;
  int64_t divisor = divide_up(total, SHRUNK_TOTAL);
  for (size_t i = 0; i < inequality->terms.size; i++)
    if (inequality->terms.at[i].literal == implied) inequality->terms.at[i].coefficient = divisor;
  divide(engine, inequality, divisor);
}

static void shrink_working(struct engine *engine) {
  struct cutter *cutter = &linears_of(engine)->cutter;
  int64_t divisor = divide_up(cutter->total, SHRUNK_TOTAL);
  unload(engine);
  divide(engine, &cutter->cut, divisor);
  load(engine);
}

static void cancel(struct engine *engine, literal pivot) {
  struct cutter *cutter = &linears_of(engine)->cutter;
  const struct assignment *assignment = assignment_of(&engine->trail, pivot);
  cutter->end = assignment->position + 1;
  fetch_reason(engine, assignment->reason, negated(pivot), &cutter->reason);
  divide(engine, &cutter->reason, coefficient_in(&cutter->reason, negated(pivot)));
  int64_t total = watch__total_of(&cutter->reason);
  if (total > (MAX_TOTAL - cutter->total) / cutter->coefficients[pivot]) {
    engine->stats.shrunk_cuts++;
    shrink_reason(engine, negated(pivot), total);
    shrink_working(engine);
  }
  add_multiple(engine, &cutter->reason, cutter->coefficients[pivot]);
}

/* The latest false literal, or NO_LITERAL if the inequality is asserting: it implies a literal of
 * `level` on a lower one. */
static literal next_pivot(struct engine *engine) {
  struct cutter *cutter = &linears_of(engine)->cutter;
  uint64_t latest = 0;
  size_t kept = 0;
  engine->stats.ticks += cutter->current.size / 8;
  for (size_t i = 0; i < cutter->current.size; i++) {
    literal lit = cutter->current.at[i];
    if (!cutter->coefficients[lit]) continue;
    if (cutter->coefficients[lit] > cutter->reach - cutter->degree) return NO_LITERAL;
    latest = max64(latest, sort_key(assignment_of(&engine->trail, lit)->position, lit));
    cutter->current.at[kept++] = lit;
  }
  cutter->current.size = kept;
  return key_item(latest);
}

void watch__fetch_conflict(struct engine *engine) {
  fetch_reason(engine, engine->conflict.reason, engine->conflict.literal,
               &linears_of(engine)->cutter.cut);
}

/* A stop ends only a long derivation, or a solve in short slices would never learn a cut. */
bool watch__cut_back(struct engine *engine) {
  struct cutter *cutter = &linears_of(engine)->cutter;
  uint64_t limit = long_analysis_limit(engine);
  bool given_up = false;
  cutter->end = engine->trail.size;
  load(engine);
  while (cutter->total >= cutter->degree) {
    given_up = must_stop(engine) && engine->stats.ticks > limit;
    if (given_up) break;
    if (cutter->reach < cutter->degree) { /* violated on a lower level already */
      cutter->end = engine->trail.levels[cutter->level].start;
      unload(engine);
      load(engine);
      continue;
    }
    literal pivot = next_pivot(engine);
    if (pivot == NO_LITERAL) break;
    cancel(engine, pivot);
  }
  unload(engine);
  return !given_up;
}
