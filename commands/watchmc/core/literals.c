/* Copies, searches and sorts lists of literals. */
#include "watchmc/core/literals.h"

#include "common/memory.h"

void literals_append(struct literals *to, const uint32_t *items, size_t count) {
  to->items = reserve(to->items, &to->capacity, to->count + count, sizeof *to->items);
  for (size_t index = 0; index < count; index++) to->items[to->count + index] = items[index];
  to->count += count;
}

void literals_copy(struct literals *to, const struct literals *from) {
  to->count = 0;
  literals_append(to, from->items, from->count);
}

bool literals_contain(const struct literals *literals, uint32_t literal) {
  for (size_t index = 0; index < literals->count; index++)
    if (literals->items[index] == literal) return true;
  return false;
}

void literals_mark(const struct literals *literals, bool *marked, bool value) {
  for (size_t index = 0; index < literals->count; index++) marked[literals->items[index]] = value;
}

uint64_t literals_signature(const struct literals *literals) {
  uint64_t signature = 0;
  for (size_t index = 0; index < literals->count; index++)
    signature |= UINT64_C(1) << literals->items[index] % 64;
  return signature;
}

static bool precedes(uint32_t first, uint32_t second, const double *scores) {
  double first_score = scores[first], second_score = scores[second];
  return first_score > second_score || (first_score == second_score && first < second);
}

/* Shell's method, since qsort cannot pass the scores on and most lists are short. */
void literals_sort(struct literals *literals, const double *scores) {
  uint32_t *items = literals->items;
  size_t gap = 1;
  while (gap < literals->count / 9) gap = 3 * gap + 1;
  for (; gap > 0; gap /= 3)
    for (size_t index = gap; index < literals->count; index++) {
      uint32_t literal = items[index];
      size_t place = index;
      for (; place >= gap && precedes(literal, items[place - gap], scores); place -= gap)
        items[place] = items[place - gap];
      items[place] = literal;
    }
}
