/* Keeps steps, and finds those that the last conclusion needs. That takes time in their number, and
 * not in the length of the history. */
#include "proof/history.h"

#include "util/sort.h"

void watch__keep_step(struct memory *memory, struct history *history,
                      const struct proof_database *database, watch_step_kind kind,
                      const literal_vector *clause) {
  const word_vector *chain = &database->chain;
  if (history->steps.size == UINT32_MAX)
    watch__reach_limit(memory, "a proof in memory is limited to 2^32 - 1 steps");
  if (kind == WATCH_STEP_CONCLUDED) history->conclusion = (uint32_t)history->steps.size;
  struct kept_step step = {.start = history->words.size,
                           .size = (uint32_t)clause->size,
                           .links = (uint32_t)chain->size,
                           .number = kind == WATCH_STEP_ADDED ? (uint32_t)history->clauses : 0,
                           .part = history->part};
  PUSH(memory, history->steps, step);
  watch__append(memory, &history->words, clause->at, clause->size);
  RESERVE(memory, history->words, chain->size);
  for (size_t i = 0; i < chain->size; i++)
    history->words.at[history->words.size++] =
        (uint32_t)database->slots.at[chain->at[i] & ~RESOLVED_WITH].id - 1;
}

void watch__list_needed_steps(struct memory *memory, struct history *history, word_vector *needed) {
  key_vector found = {0};
  PUSH(memory, found, sort_key(history->conclusion, 0));
  for (size_t i = 0; i < found.size; i++) {
    const struct kept_step *step = &history->steps.at[key_rank(found.at[i])];
    for (uint32_t j = 0; j < step->links; j++) {
      uint32_t index = kept_antecedents(history, step)[j];
      if (!history->steps.at[index].scratch) PUSH(memory, found, sort_key(index, 0));
      history->steps.at[index].scratch = 1;
    }
  }
  watch__sort(memory, &found);
  for (size_t i = 0; i < found.size; i++) {
    history->steps.at[key_rank(found.at[i])].scratch = 0;
    PUSH(memory, *needed, key_rank(found.at[i]));
  }
  RELEASE(memory, found);
}

truth watch__guard_value(const struct history *history, const struct proof_database *database,
                         literal lit) {
  if (!proof_variable_of(database, lit)->is_guard) return UNASSIGNED;
  const struct kept_step *conclusion = &history->steps.at[history->conclusion];
  bool is_assumed = false;
  for (uint32_t i = 0; i < conclusion->size && !is_assumed; i++)
    is_assumed = variable_of(kept_literals(history, conclusion)[i]) == variable_of(lit);
  return is_assumed == is_negative(lit) ? IS_FALSE : IS_TRUE;
}

bool watch__is_premise(const struct history *history, const struct proof_database *database,
                       const struct kept_step *step) {
  if (!step->number) return false;
  return !step->size ||
         watch__guard_value(history, database, kept_literals(history, step)[0]) != IS_TRUE;
}

void watch__find_core_clauses(struct memory *memory, struct history *history,
                              const struct proof_database *database) {
  word_vector needed = {0};
  watch__list_needed_steps(memory, history, &needed);
  history->core.size = 0;
  RESERVE(memory, history->core, 1); /* even an empty core has an address */
  for (size_t i = 0; i < needed.size; i++) {
    const struct kept_step *step = &history->steps.at[needed.at[i]];
    if (watch__is_premise(history, database, step)) PUSH(memory, history->core, step->number);
  }
  RELEASE(memory, needed);
}
