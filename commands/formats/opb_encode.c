/* The encodings of strict relations, "!=", soft constraints and products. */
#include "formats/opb_encode.h"

static void hand_on(struct opb_reader *reader, const struct opb_constraint *constraint) {
  if (input_ok(reader->input)) reader->callback(reader->context, constraint);
}

static int32_t new_helper(struct opb_reader *reader) {
  int32_t helper = opb_names_new_helper(&reader->problem->names);
  if (!helper) input_unsupported(reader->input, reader->input->line, "too many hidden variables");
  return helper;
}

/* ---- Relations ----
 * Each function compares the sum of the reader's constraint with its bound, where the guard is true
 * or everywhere if that is 0, and leaves both as they were. */

static void require_plain(struct opb_reader *reader, enum opb_relation relation, int64_t bound,
                          int32_t guard) {
  hand_on(reader, &(struct opb_constraint){reader->constraint.sum, relation, bound, guard});
}

/* "Above b" is "at least b + 1". Where b + 1 does not fit 64 bits, 1 is taken from the sum instead,
 * as a literal plus its negation; an empty sum is too far from such a bound for that to matter. */
static void require_strict(struct opb_reader *reader, bool above, int32_t guard) {
  struct opb_sum *sum = &reader->constraint.sum;
  size_t count = sum->literals.count;
  int64_t bound = reader->constraint.bound;
  int step = above ? 1 : -1;
  if (bound != (above ? INT64_MAX : INT64_MIN)) {
    bound += step;
  } else if (count > 0) {
    int32_t literal = sum->literals.items[0];
    opb_append_term(sum, -step, literal);
    opb_append_term(sum, -step, -literal);
  }
  require_plain(reader, above ? OPB_AT_LEAST : OPB_AT_MOST, bound, guard);
  sum->literals.count = sum->coefficients.count = count;
}

static void require_unequal(struct opb_reader *reader, int32_t guard) {
  int32_t sides[] = {new_helper(reader), new_helper(reader)};
  require_strict(reader, true, sides[0]);
  require_strict(reader, false, sides[1]);
  int64_t ones[] = {1, 1};
  struct opb_sum either = {{sides, 2, 2}, {ones, 2, 2}};
  hand_on(reader, &(struct opb_constraint){either, OPB_AT_LEAST, 1, guard});
}

static void require(struct opb_reader *reader, enum opb_relation relation, int32_t guard) {
  if (relation == OPB_UNEQUAL)
    require_unequal(reader, guard);
  else if (relation == OPB_ABOVE || relation == OPB_BELOW)
    require_strict(reader, relation == OPB_ABOVE, guard);
  else
    require_plain(reader, relation, reader->constraint.bound, guard);
}

void opb_encode_hard(struct opb_reader *reader) { require(reader, reader->constraint.relation, 0); }

/* ---- Soft constraints ---- */

/* The relaxation variable is true exactly if the constraint is violated, so that the objective is
 * the true cost of every model, and not only of the best. */
void opb_encode_soft(struct opb_reader *reader, int64_t weight) {
  static const enum opb_relation OPPOSITES[] = {
      [OPB_AT_LEAST] = OPB_BELOW, [OPB_AT_MOST] = OPB_ABOVE,  [OPB_EXACTLY] = OPB_UNEQUAL,
      [OPB_ABOVE] = OPB_AT_MOST,  [OPB_BELOW] = OPB_AT_LEAST, [OPB_UNEQUAL] = OPB_EXACTLY};
  int32_t violated = new_helper(reader);
  require(reader, reader->constraint.relation, -violated);
  require(reader, OPPOSITES[reader->constraint.relation], violated);
  opb_append_term(&reader->problem->objective, weight, violated);
}

static bool can_cost_reach(const struct opb_sum *costs, uint64_t top) {
  for (size_t term = 0; term < costs->coefficients.count; term++) {
    uint64_t weight = (uint64_t)costs->coefficients.items[term];
    if (weight >= top) return true;
    top -= weight;
  }
  return top == 0;
}

/* Most files have a top above the sum of all weights. That constraint would only slow the
 * search. */
static void limit_cost(struct opb_reader *reader) {
  const struct opb_sum *costs = &reader->problem->objective;
  if (!reader->has_top || !can_cost_reach(costs, reader->top)) return;
  if (reader->top > INT64_MAX)
    input_unsupported(reader->input, reader->top_line, "the top cost does not fit 64 bits");
  else
    hand_on(reader, &(struct opb_constraint){*costs, OPB_AT_MOST, (int64_t)reader->top - 1, 0});
}

/* ---- Products ---- */

/* Hands on the terms so far as a clause. */
static void end_clause(struct opb_reader *reader) {
  require_plain(reader, OPB_AT_LEAST, 1, 0);
  opb_clear_sum(&reader->constraint.sum);
}

static void define_product(struct opb_reader *reader, int32_t product,
                           const struct literal_list *factors) {
  struct opb_sum *clause = &reader->constraint.sum;
  opb_clear_sum(clause);
  for (size_t index = 0; index < factors->count; index++) {
    opb_append_term(clause, 1, -product);
    opb_append_term(clause, 1, factors->items[index]);
    end_clause(reader);
  }
  opb_append_term(clause, 1, product);
  for (size_t index = 0; index < factors->count; index++)
    opb_append_term(clause, 1, -factors->items[index]);
  end_clause(reader);
}

static void define_products(struct opb_reader *reader) {
  const struct opb_names *names = &reader->problem->names;
  for (size_t product = 0; product < keys_count(&names->products); product++) {
    opb_names_get_factors(names, product, &reader->factors);
    define_product(reader, OPB_FIRST_PRODUCT + (int32_t)product, &reader->factors);
  }
}

void opb_encode_rest(struct opb_reader *reader) {
  define_products(reader);
  limit_cost(reader);
}
