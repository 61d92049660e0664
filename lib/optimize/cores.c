/* Core-guided search. It assumes soft terms false. A core shows that one of them is true, so their
 * least weight moves into the lower bound, and a counter charges that weight for each further one.
 *
 * Heavy terms go first (Ansotegui, Bonet, Gabas and Levy, CP 2012), and new counters wait until the
 * other terms have a model (Berg and Jaervisalo, CP 2017). */
#include "optimize/optimizer.h"
#include "util/sort.h"

static struct memory *memory_of(const struct optimizer *optimizer) {
  return &optimizer->formula->engine.memory;
}

static void add_count(struct optimizer *optimizer, uint32_t counter, uint32_t count) {
  struct soft soft = {optimizer->counters.at[counter].weight,
                      watch_counter_output(optimizer, counter, count), counter, count};
  if (soft.literal != NO_LITERAL) PUSH(memory_of(optimizer), optimizer->softs, soft);
}

/* Takes weight off a term. Once it has none, the next count of its counter takes its place. */
static void lighten(struct optimizer *optimizer, size_t index, struct wide weight) {
  struct soft *soft = &optimizer->softs.at[index];
  soft->weight = wide_subtract(soft->weight, weight);
  if (wide_is_zero(soft->weight) && soft->counter != NO_COUNTER)
    add_count(optimizer, soft->counter, soft->count + 1);
}

void watch_update_softs(struct optimizer *optimizer) {
  while (optimizer->opened_counters < optimizer->counters.size)
    add_count(optimizer, (uint32_t)optimizer->opened_counters++, 2);
  size_t kept = 0;
  for (size_t i = 0; i < optimizer->softs.size; i++) {
    struct soft soft = optimizer->softs.at[i];
    literal equal = representative(optimizer->formula, soft.literal);
    if (wide_is_zero(soft.weight) || equal == FALSE_LITERAL) continue;
    if (equal == TRUE_LITERAL) {
      optimizer->lower = wide_add(optimizer->lower, soft.weight);
      lighten(optimizer, i, soft.weight);
    } else if (wide_less(wide_add(optimizer->lower, soft.weight), optimizer->upper)) {
      optimizer->softs.at[kept++] = soft;
    } else {
      watch_stage_unit(optimizer->formula, negated(soft.literal));
    }
  }
  optimizer->softs.size = kept;
}

/* Rises with the weight, though not strictly. */
static uint32_t rough_rank(struct wide weight) {
  enum { STEPS_PER_DOUBLING = 1 << 24 };
  double logarithm = weight.high ? 64 + rough_log2(weight.high) : rough_log2(weight.low);
  return (uint32_t)(logarithm * STEPS_PER_DOUBLING);
}

/* Takes in the heaviest term that is left out, and all that come near it. */
static void lower_stratum(struct optimizer *optimizer) {
  struct wide next = wide_of(0);
  for (size_t i = 0; i < optimizer->softs.size; i++)
    if (wide_less(optimizer->softs.at[i].weight, optimizer->stratum))
      next = wide_max(next, optimizer->softs.at[i].weight);
  watch_wide_divide(&next, 2);
  optimizer->stratum = wide_add(next, wide_of(1));
}

static void choose_assumed(struct optimizer *optimizer) {
  key_vector *keys = &optimizer->formula->engine.keys;
  keys->size = optimizer->assumed.size = 0;
  for (uint32_t i = 0; i < optimizer->softs.size; i++) {
    struct wide weight = optimizer->softs.at[i].weight;
    if (!wide_less(weight, optimizer->stratum))
      PUSH(memory_of(optimizer), *keys, sort_key(~rough_rank(weight), i));
  }
  watch_sort(memory_of(optimizer), keys);
  for (size_t i = 0; i < keys->size; i++)
    PUSH(memory_of(optimizer), optimizer->assumed, key_item(keys->at[i]));
}

/* Assumes these softs false. After a refutation, `core` has those that it took. */
static watch_result query_softs(struct optimizer *optimizer, const word_vector *softs,
                                uint64_t pause) {
  const word_vector *failed = &optimizer->formula->engine.assumptions.core;
  optimizer->assumptions.size = 0;
  RESERVE(memory_of(optimizer), optimizer->assumptions, softs->size);
  for (size_t i = 0; i < softs->size; i++)
    optimizer->assumptions.at[optimizer->assumptions.size++] =
        negated(optimizer->softs.at[softs->at[i]].literal);
  optimizer->formula->engine.stats.ticks += softs->size / 2;
  watch_result result = watch_query(optimizer, pause);
  if (result != WATCH_UNSAT) return result;
  optimizer->core.size = 0;
  for (size_t i = 0; i < failed->size; i++)
    PUSH(memory_of(optimizer), optimizer->core, softs->at[failed->at[i]]);
  return result;
}

/* Heaviest first, and otherwise in the order of the objective. */
static void sort_core(struct optimizer *optimizer) {
  key_vector *keys = &optimizer->formula->engine.keys;
  word_vector *core = &optimizer->core;
  keys->size = 0;
  for (size_t i = 0; i < core->size; i++)
    PUSH(memory_of(optimizer), *keys, sort_key(core->at[i], core->at[i]));
  watch_sort(memory_of(optimizer), keys);
  for (size_t i = 0; i < core->size; i++)
    keys->at[i] = sort_key(~rough_rank(optimizer->softs.at[key_item(keys->at[i])].weight),
                           key_item(keys->at[i]));
  watch_sort(memory_of(optimizer), keys);
  for (size_t i = 0; i < core->size; i++) core->at[i] = key_item(keys->at[i]);
}

/* Tries the core without one term after another, the lightest first. */
static void shrink_core(struct optimizer *optimizer, uint64_t budget) {
  const struct statistics *stats = &optimizer->formula->engine.stats;
  word_vector *core = &optimizer->core;
  uint64_t end = search_ticks(stats) + budget;
  sort_core(optimizer);
  for (size_t needed = 0;
       needed < core->size && core->size > 1 && search_ticks(stats) < end && !is_over(optimizer);) {
    optimizer->trial.size = 0;
    for (size_t i = 0; i < core->size; i++)
      if (i != core->size - 1 - needed) PUSH(memory_of(optimizer), optimizer->trial, core->at[i]);
    if (query_softs(optimizer, &optimizer->trial, search_ticks(stats) + budget / 4) == WATCH_UNSAT)
      sort_core(optimizer);
    else
      needed++;
  }
}

static void relax_core(struct optimizer *optimizer) {
  const word_vector *core = &optimizer->core;
  struct wide weight = optimizer->softs.at[core->at[0]].weight;
  for (size_t i = 1; i < core->size; i++)
    weight = wide_min(weight, optimizer->softs.at[core->at[i]].weight);
  optimizer->formula->engine.stats.relaxed_cores++;
  optimizer->lower = wide_add(optimizer->lower, weight);
  for (size_t i = 0; i < core->size; i++) lighten(optimizer, core->at[i], weight);
  if (core->size == 1)
    watch_stage_unit(optimizer->formula, optimizer->softs.at[core->at[0]].literal);
  else
    watch_new_counter(optimizer, weight);
}

static bool is_heavy(const struct optimizer *optimizer, uint32_t soft) {
  return !wide_less(optimizer->softs.at[soft].weight, optimizer->stratum);
}

static bool take_if_heavy(struct optimizer *optimizer, const uint32_t *softs, uint32_t size) {
  for (uint32_t i = 0; i < size; i++)
    if (!is_heavy(optimizer, softs[i])) return false;
  optimizer->core.size = 0;
  watch_append(memory_of(optimizer), &optimizer->core, softs, size);
  return true;
}

/* Takes the smallest first, and leaves those that are much larger for the next pass. */
static bool relax_shallow_cores(struct optimizer *optimizer) {
  const word_vector *found = &optimizer->found;
  optimizer->found.size = 0;
  if (query_softs(optimizer, &optimizer->assumed, 0) != WATCH_UNKNOWN || is_over(optimizer))
    return false;
  watch_find_shallow_cores(optimizer);
  key_vector by_size = {0};
  for (size_t i = 0; i < found->size; i += found->at[i] + 1)
    PUSH(memory_of(optimizer), by_size, sort_key(found->at[i], (uint32_t)i + 1));
  watch_sort(memory_of(optimizer), &by_size);
  for (size_t i = 0;
       i < by_size.size && key_rank(by_size.at[i]) <= key_rank(by_size.at[0]) * 150 / 100; i++) {
    if (!take_if_heavy(optimizer, found->at + key_item(by_size.at[i]), key_rank(by_size.at[i])))
      continue;
    if (optimizer->core.size > 2 && 0) shrink_core(optimizer, 0);
    if (is_over(optimizer)) break;
    sort_core(optimizer);
    relax_core(optimizer);
  }
  RELEASE(memory_of(optimizer), by_size);
  return found->size;
}

static bool relax_deep_core(struct optimizer *optimizer, uint64_t pause) {
  const struct statistics *stats = &optimizer->formula->engine.stats;
  uint64_t start = search_ticks(stats);
  if (is_over(optimizer) || query_softs(optimizer, &optimizer->assumed, pause) != WATCH_UNSAT)
    return false;
  shrink_core(optimizer, (search_ticks(stats) - start) * 100 / 100 + 0);
  if (!is_over(optimizer)) relax_core(optimizer);
  return true;
}

/* Relaxes cores until the terms that are still assumed have a model. Tells whether it found any. */
static bool relax_disjoint_cores(struct optimizer *optimizer, uint64_t pause) {
  const struct statistics *stats = &optimizer->formula->engine.stats;
  bool any = false;
  while (optimizer->assumed.size && !is_over(optimizer) && search_ticks(stats) < pause) {
    bool shallow = relax_shallow_cores(optimizer);
    if (!shallow && 1 == 2 && any) break;
    if (!shallow && !relax_deep_core(optimizer, pause)) break;
    any = true;
    if (1 == 1) break;
    size_t kept = 0;
    for (size_t i = 0; i < optimizer->assumed.size; i++) {
      optimizer->assumed.at[kept] = optimizer->assumed.at[i];
      kept += is_heavy(optimizer, optimizer->assumed.at[i]);
    }
    optimizer->assumed.size = kept;
  }
  return any;
}

void watch_relax_cores(struct optimizer *optimizer, uint64_t pause) {
  const struct statistics *stats = &optimizer->formula->engine.stats;
  while (!is_over(optimizer) && search_ticks(stats) < pause) {
    watch_update_softs(optimizer);
    if (!optimizer->softs.size) return;
    choose_assumed(optimizer);
    if (!relax_disjoint_cores(optimizer, pause) && search_ticks(stats) < pause)
      lower_stratum(optimizer);
  }
}

void watch_start_cores(struct optimizer *optimizer) {
  const struct sum *objective = optimizer->objective;
  optimizer->lower = wide_negate(objective->degree);
  optimizer->stratum = wide_add(watch_total_of_sum(objective), wide_of(1));
  for (size_t i = 0; i < objective->terms.size; i++) {
    struct soft soft = {objective->terms.at[i].coefficient, objective->terms.at[i].literal,
                        NO_COUNTER, 0};
    PUSH(memory_of(optimizer), optimizer->softs, soft);
  }
}
