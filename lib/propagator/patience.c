/* Tells a host that keeps the search going round in circles from one that merely has much to say.
 *
 * A true literal, a clause that changes nothing, a forced backtrack and observing a variable anew
 * are all in order, any number of times. But the same one again and again, while the search meets
 * no conflict and gets no further, would never end. To find such a cycle of any length, one answer
 * is kept as a sample and replaced at every power of two, as in Brent's algorithm. */
#include "propagator/propagator.h"

enum { MAX_IDLE_REPEATS = 10000 };

void watch__renew_patience(struct engine *engine) {
  propagator_of(engine)->patience = (struct patience){.conflicts = engine->stats.conflicts};
}

static uint64_t digest_of(enum answer_sort sort, const int32_t *numbers, size_t count) {
  uint64_t digest = sort;
  for (size_t i = 0; i < count; i++)
    digest = digest << 32 | hash64(digest * 31 + ((uint64_t)(uint32_t)numbers[i] << 2));
  return digest;
}

void watch__try_patience(struct engine *engine, enum answer_sort sort, const int32_t *numbers,
                         size_t count) {
  static const char *const faults[] = {
      [TRUE_ANSWER] = "keeps propagating a literal that is true",
      [CLAUSE_ANSWER] = "keeps giving a clause that changes nothing",
      [BACKTRACK_ANSWER] = "keeps forcing the same backtrack without any progress",
      [OBSERVING_ANSWER] = "keeps observing the same variable anew"};
  struct patience *patience = &propagator_of(engine)->patience;
  if (patience->conflicts != engine->stats.conflicts ||
      patience->longest_trail < engine->trail.size) {
    watch__renew_patience(engine);
    patience->longest_trail = engine->trail.size;
  }
  uint64_t digest = digest_of(sort, numbers, count);
  if (digest == patience->sample) {
    if (++patience->repeats == MAX_IDLE_REPEATS) watch__blame_propagator(engine, faults[sort], 0);
  } else if (!(patience->answers & (patience->answers - 1))) {
    patience->sample = digest;
    patience->repeats = 0;
  }
  patience->answers++;
}
