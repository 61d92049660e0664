/* The objective as the cores rewrite it. A core shows that one of its softs is true, so their least
 * weight moves into the lower bound, and a counter charges that weight for each further one. */
#include "optimize/cores.h"
#include "util/sort.h"

void watch__start_softs(struct cores *cores) {
  const struct sum *objective = &cores->worker->optimization->objective;
  cores->stratum = wide_add(watch__total_of_sum(objective), wide_of(1));
  for (size_t i = 0; i < objective->terms.size; i++) {
    struct soft soft = {objective->terms.at[i].coefficient, objective->terms.at[i].literal,
                        NO_COUNTER, 0, false};
    PUSH(&engine_of_cores(cores)->memory, cores->softs, soft);
  }
}

static void add_count(struct cores *cores, uint32_t counter, uint32_t count) {
  struct soft soft = {.weight = cores->counters.at[counter].weight,
                      .literal = watch__counter_output(cores, counter, count),
                      .counter = counter,
                      .count = count,
                      .waiting = count == 2};
  if (soft.literal != NO_LITERAL) PUSH(&engine_of_cores(cores)->memory, cores->softs, soft);
}

/* Once a count has no weight left, the next count of its counter takes its place. */
static void lighten(struct cores *cores, size_t index, struct wide weight) {
  struct soft *soft = &cores->softs.at[index];
  soft->weight = wide_subtract(soft->weight, weight);
  if (wide_is_zero(soft->weight) && soft->counter != NO_COUNTER)
    add_count(cores, soft->counter, soft->count + 1);
}

static void raise_lower_bound(const struct cores *cores, struct wide weight) {
  struct optimization *optimization = cores->worker->optimization;
  optimization->lower = wide_add(optimization->lower, weight);
}

void watch__relax_core(struct cores *cores) {
  const word_vector *core = &cores->core;
  struct wide weight = cores->softs.at[core->at[0]].weight;
  for (size_t i = 1; i < core->size; i++)
    weight = wide_min(weight, cores->softs.at[core->at[i]].weight);
  engine_of_cores(cores)->stats.relaxed_cores++;
  raise_lower_bound(cores, weight);
  for (size_t i = 0; i < core->size; i++) lighten(cores, core->at[i], weight);
  if (core->size == 1)
    watch__stage_unit(&cores->worker->copy.formula, cores->softs.at[core->at[0]].literal);
  else
    add_count(cores, watch__new_counter(cores, weight), 2);
}

/* What holds in every better model holds for both workers, which share the objective's own terms.
 */
static literal settled_value(const struct cores *cores, struct soft soft) {
  const struct optimization *optimization = cores->worker->optimization;
  literal equal = representative(&cores->worker->copy.formula, soft.literal);
  if (!variable_of(equal)) return equal;
  bool shared = soft.counter == NO_COUNTER;
  if (!wide_less(wide_add(optimization->lower, soft.weight), optimization->upper)) {
    equal = FALSE_LITERAL;
    if (shared) watch__stage_unit(cores->partner, negated(soft.literal));
  } else if (shared) {
    equal = representative(cores->partner, soft.literal);
  }
  if (variable_of(equal)) return NO_LITERAL;
  watch__stage_unit(&cores->worker->copy.formula, negated_if(soft.literal, equal == FALSE_LITERAL));
  return equal;
}

void watch__update_softs(struct cores *cores) {
  size_t kept = 0;
  for (size_t i = 0; i < cores->softs.size; i++) {
    struct soft soft = cores->softs.at[i];
    if (wide_is_zero(soft.weight)) continue;
    literal value = settled_value(cores, soft);
    if (value == NO_LITERAL) cores->softs.at[kept++] = soft;
    if (value != TRUE_LITERAL) continue;
    raise_lower_bound(cores, soft.weight);
    lighten(cores, i, soft.weight);
  }
  engine_of_cores(cores)->stats.ticks += cores->softs.size;
  cores->softs.size = kept;
}

/* Rises with the weight, though not strictly. */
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
}
