/* The loop of OLL: assumes softs false, shrinks the core that this meets, and relaxes it. Heavy
 * softs are assumed before light ones (stratification: Ansotegui, Bonet, Gabas and Levy, CP 2012).
 * Small cores make small totalizers, which keep the later queries easy. */
#include "optimize/cores.h"
#include "util/sort.h"

/* Of the shallow cores of one pass, those up to this percentage of the smallest are relaxed. */
enum { MAX_SIZE_PERCENT = 150 };

/* Shrinking may cost as much as finding the core did, and one attempt a part of that. */
enum { ATTEMPTS_PER_BUDGET = 4 };

static bool is_heavy(const struct cores *cores, uint32_t soft) {
  return !wide_less(cores->softs.at[soft].weight, cores->stratum);
}

/* Lowers the stratum to take in the heaviest soft below it, and all that weigh more than half as
 * much. */
static void lower_stratum(struct cores *cores) {
  struct wide next = wide_of(0);
  for (uint32_t i = 0; i < cores->softs.size; i++)
    if (!is_heavy(cores, i)) next = wide_max(next, cores->softs.at[i].weight);
  watch__wide_divide(&next, 2);
  cores->stratum = wide_add(next, wide_of(1));
}

/* Returns whether any soft was waiting. */
static bool end_waiting(struct cores *cores) {
  bool any = false;
  for (size_t i = 0; i < cores->softs.size; i++) {
    any |= cores->softs.at[i].waiting;
    cores->softs.at[i].waiting = false;
  }
  return any;
}

static void choose_assumed(struct cores *cores) {
  cores->assumed.size = 0;
  for (uint32_t i = 0; i < cores->softs.size; i++)
    if (is_heavy(cores, i) && !cores->softs.at[i].waiting)
      PUSH(&engine_of_cores(cores)->memory, cores->assumed, i);
  watch__sort_softs(cores, &cores->assumed);
}

/* Assumes these softs false. After a refutation, `core` has those that it took. */
static watch_result query_softs(struct cores *cores, const word_vector *softs, uint64_t pause) {
  struct engine *engine = engine_of_cores(cores);
  literal_vector *assumptions = &cores->worker->assumptions;
  assumptions->size = 0;
  for (size_t i = 0; i < softs->size; i++)
    PUSH(&engine->memory, *assumptions, negated(cores->softs.at[softs->at[i]].literal));
  engine->stats.ticks += 1 + softs->size;
  watch_result result = watch__query(cores->worker, pause);
  if (result != WATCH_UNSAT) return result;
  cores->core.size = 0;
  for (size_t i = 0; i < engine->assumptions.core.size; i++)
    PUSH(&engine->memory, cores->core, softs->at[engine->assumptions.core.at[i]]);
  return result;
}

/* Heaviest first, and otherwise in the order of the objective. */
static void sort_core(struct cores *cores) {
  struct engine *engine = engine_of_cores(cores);
  word_vector *core = &cores->core;
  engine->keys.size = 0;
  for (size_t i = 0; i < core->size; i++)
    PUSH(&engine->memory, engine->keys, sort_key(core->at[i], 0));
  watch__sort(&engine->memory, &engine->keys);
  for (size_t i = 0; i < core->size; i++) core->at[i] = key_rank(engine->keys.at[i]);
  watch__sort_softs(cores, core);
}

/* Deletion-based shrinking: tries the core without one soft after another, the lightest first. */
static void shrink_core(struct cores *cores, uint64_t budget) {
  const struct worker *worker = cores->worker;
  const word_vector *core = &cores->core;
  uint64_t end = ticks_of(worker) + budget;
  sort_core(cores);
  for (size_t needed = 0; needed < core->size && core->size > 1 && ticks_of(worker) < end &&
                          !is_over(worker->optimization);) {
    cores->trial.size = 0;
    for (size_t i = 0; i < core->size; i++)
      if (i != core->size - 1 - needed)
        PUSH(&engine_of_cores(cores)->memory, cores->trial, core->at[i]);
    if (query_softs(cores, &cores->trial, ticks_of(worker) + budget / ATTEMPTS_PER_BUDGET) ==
        WATCH_UNSAT)
      sort_core(cores);
    else
      needed++;
  }
}

static void relax_if_heavy(struct cores *cores, struct span softs) {
  for (uint32_t i = 0; i < softs.size; i++)
    if (!is_heavy(cores, softs.at[i])) return;
  cores->core.size = 0;
  watch__append(&engine_of_cores(cores)->memory, &cores->core, softs.at, softs.size);
  sort_core(cores);
  watch__relax_core(cores);
}

/* Returns whether there were any. */
static bool relax_shallow_cores(struct cores *cores) {
  struct memory *memory = &engine_of_cores(cores)->memory;
  const word_vector *found = &cores->found;
  cores->found.size = 0;
  if (query_softs(cores, &cores->assumed, 0) != WATCH_UNKNOWN ||
      is_over(cores->worker->optimization))
    return false;
  watch__find_shallow_cores(cores);
  key_vector by_size = {0};
  for (size_t i = 0; i < found->size; i += found->at[i] + 1)
    PUSH(memory, by_size, sort_key(found->at[i], (uint32_t)i + 1));
  watch__sort(memory, &by_size);
  for (size_t i = 0; i < by_size.size; i++) {
    struct span core = {found->at + key_item(by_size.at[i]), key_rank(by_size.at[i])};
    if (core.size * UINT64_C(100) <= key_rank(by_size.at[0]) * (uint64_t)MAX_SIZE_PERCENT)
      relax_if_heavy(cores, core);
  }
  RELEASE(memory, by_size);
  return found->size;
}

void watch__relax_cores(struct cores *cores, uint64_t pause) {
  const struct worker *worker = cores->worker;
  while (!is_over(worker->optimization) && ticks_of(worker) < pause) {
    watch__update_softs(cores);
    choose_assumed(cores);
    if (relax_shallow_cores(cores) || is_over(worker->optimization)) continue;
    uint64_t start = ticks_of(worker);
    watch_result result = query_softs(cores, &cores->assumed, pause);
    if (result == WATCH_SAT && !end_waiting(cores)) lower_stratum(cores);
    if (result != WATCH_UNSAT) continue;
    shrink_core(cores, ticks_of(worker) - start);
    if (!is_over(worker->optimization)) watch__relax_core(cores);
  }
}
