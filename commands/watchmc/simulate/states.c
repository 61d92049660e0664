/* Packs states into words, and hashes them with open addressing. */
#include "watchmc/simulate/states.h"

#include "common/memory.h"

#include <stdlib.h>
#include <string.h>

enum { WORD_BITS = 64 };

void states_start(struct states *states, const struct circuit *circuit) {
  *states = (struct states){.words = circuit->latches.count / WORD_BITS + 1};
}

void states_release(struct states *states) {
  free(states->bits);
  free(states->table);
}

static uint64_t *bits_of(const struct states *states, size_t number) {
  return states->bits + number * states->words;
}

/* The slot that has this state, or the free one where it belongs. */
static uint32_t *find_slot(const struct states *states, const uint64_t *bits) {
  static const uint64_t GOLDEN_RATIO = UINT64_C(0x9e3779b97f4a7c15);
  uint64_t hash = 0;
  for (size_t word = 0; word < states->words; word++) {
    hash = (hash ^ bits[word]) * GOLDEN_RATIO;
    hash ^= hash >> 32;
  }
  for (;; hash++) {
    uint32_t *slot = &states->table[hash & (states->slots - 1)];
    if (*slot == 0 || memcmp(bits_of(states, *slot - 1), bits, states->words * sizeof *bits) == 0)
      return slot;
  }
}

static void grow_table(struct states *states) {
  enum { FIRST_SLOTS = 1024 };
  free(states->table);
  states->slots = states->slots ? 2 * states->slots : FIRST_SLOTS;
  states->table = allocate_zeroed(states->slots, sizeof *states->table);
  for (size_t number = 0; number < states->count; number++)
    *find_slot(states, bits_of(states, number)) = (uint32_t)number + 1;
}

bool states_add(struct states *states, const struct lanes *lanes, unsigned lane) {
  if (2 * states->count >= states->slots) grow_table(states);
  states->bits = reserve(states->bits, &states->capacity, states->count + 1,
                         states->words * sizeof *states->bits);
  uint64_t *bits = memset(bits_of(states, states->count), 0, states->words * sizeof *bits);
  const uint64_t *latches = lanes->values + circuit_first_latch(lanes->circuit);
  for (size_t index = 0, count = lanes->circuit->latches.count; index < count; index++)
    bits[index / WORD_BITS] |= (latches[index] >> lane & 1) << index % WORD_BITS;
  uint32_t *slot = find_slot(states, bits);
  if (*slot != 0) return false;
  *slot = (uint32_t)++states->count;
  return true;
}

void states_load(const struct states *states, size_t number, struct lanes *lanes) {
  const uint64_t *bits = bits_of(states, number);
  uint64_t *latches = lanes->values + circuit_first_latch(lanes->circuit);
  for (size_t index = 0, count = lanes->circuit->latches.count; index < count; index++)
    latches[index] = in_all_lanes(bits[index / WORD_BITS] >> index % WORD_BITS & 1);
}
