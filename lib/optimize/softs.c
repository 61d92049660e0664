/* The softs, which are the objective as the cores have rewritten it so far. */
#include "optimize/cores.h"
#include "util/sort.h"

void watch__start_softs(struct cores *cores) {
  const struct sum *objective = &cores->worker->optimization->objective;
  cores->stratum = wide_add(watch__total_of_sum(objective), wide_of(1));
  cores->lower = wide_negate(objective->degree);
  for (size_t i = 0; i < objective->terms.size; i++) {
    struct soft soft = {.weight = objective->terms.at[i].coefficient,
                        .literal = objective->terms.at[i].literal,
                        .totalizer = NO_TOTALIZER};
    PUSH(&engine_of_cores(cores)->memory, cores->softs, soft);
  }
}

static void add_count(struct cores *cores, uint32_t totalizer, uint32_t count) {
  struct soft soft = {.weight = cores->totalizers.at[totalizer].weight,
                      .literal = watch__totalizer_output(cores, totalizer, count),
                      .totalizer = totalizer,
                      .count = count,
                      .waiting = count == 2};
  if (soft.literal != NO_LITERAL) PUSH(&engine_of_cores(cores)->memory, cores->softs, soft);
}

/* Once a totalizer's output has no weight left, its next output becomes a soft. */
static void lighten(struct cores *cores, size_t index, struct wide weight) {
  struct soft *soft = &cores->softs.at[index];
  soft->weight = wide_subtract(soft->weight, weight);
  if (wide_is_zero(soft->weight) && soft->totalizer != NO_TOTALIZER)
    add_count(cores, soft->totalizer, soft->count + 1);
}

static void pay_weight(struct cores *cores, struct wide weight) {
  cores->lower = wide_add(cores->lower, weight);
  raise_lower_bound(cores->worker->optimization, cores->lower);
}

void watch__relax_core(struct cores *cores) {
  const word_vector *core = &cores->core;
  struct wide weight = cores->softs.at[core->at[0]].weight;
  for (size_t i = 1; i < core->size; i++)
    weight = wide_min(weight, cores->softs.at[core->at[i]].weight);
  engine_of_cores(cores)->stats.relaxed_cores++;
  pay_weight(cores, weight);
  for (size_t i = 0; i < core->size; i++) lighten(cores, core->at[i], weight);
  if (core->size == 1)
    watch__stage_unit(&cores->worker->copy.formula, cores->softs.at[core->at[0]].literal);
  else
    add_count(cores, watch__new_totalizer(cores, weight), 2);
}

/* The constant that a soft equals in every better model, or NO_LITERAL. It is false if its weight
 * alone would close the gap (hardening). */
static literal settled_value(const struct cores *cores, struct soft soft) {
  struct formula *formula = &cores->worker->copy.formula;
  literal equal = representative(formula, soft.literal);
  if (!variable_of(equal)) return equal;
  if (wide_less(wide_add(cores->lower, soft.weight), cores->worker->optimization->upper))
    return NO_LITERAL;
  watch__stage_unit(formula, negated(soft.literal));
  return FALSE_LITERAL;
}

void watch__update_softs(struct cores *cores) {
  size_t kept = 0;
  for (size_t i = 0; i < cores->softs.size; i++) {
    struct soft soft = cores->softs.at[i];
    if (wide_is_zero(soft.weight)) continue;
    literal value = settled_value(cores, soft);
    if (value == NO_LITERAL) cores->softs.at[kept++] = soft;
    if (value != TRUE_LITERAL) continue;
    pay_weight(cores, soft.weight);
    lighten(cores, i, soft.weight);
  }
  engine_of_cores(cores)->stats.ticks += cores->softs.size;
  cores->softs.size = kept;
}

/* A key for sorting that rises with the weight, though close weights may get the same. */
static uint32_t rough_rank(struct wide weight) {
  enum { STEPS_PER_DOUBLING = 1 << 24 };
  double logarithm = weight.high ? 64 + rough_log2(weight.high) : rough_log2(weight.low);
  return (uint32_t)(logarithm * STEPS_PER_DOUBLING);
}

void watch__sort_softs(struct cores *cores, word_vector *softs) {
  struct engine *engine = engine_of_cores(cores);
  engine->keys.size = 0;
  for (size_t i = 0; i < softs->size; i++)
    PUSH(&engine->memory, engine->keys,
         sort_key(~rough_rank(cores->softs.at[softs->at[i]].weight), softs->at[i]));
  watch__sort(&engine->memory, &engine->keys);
  for (size_t i = 0; i < softs->size; i++) softs->at[i] = key_item(engine->keys.at[i]);
  spend_ticks(engine, softs->size / 2);
}
