/* A bitmap for the numbers that real formulas use, and a list for the rest. */
#include "formats/variables.h"

#include "common/memory.h"

#include <stdlib.h>

enum {
  WORD_BITS = 64,
  SMALL_LIMIT = 1 << 26, /* a bitmap of at most 8 MiB */
  UNSORTED_ALLOWANCE = 1024
};

static int compare_literals(const void *left_item, const void *right_item) {
  int32_t left = *(const int32_t *)left_item;
  int32_t right = *(const int32_t *)right_item;
  return (left > right) - (left < right);
}

void literal_list_sort(struct literal_list *list) {
  if (list->count < 2) return;
  int32_t *items = list->items;
  qsort(items, list->count, sizeof *items, compare_literals);
  size_t kept = 1;
  for (size_t index = 1; index < list->count; index++)
    if (items[index] != items[kept - 1]) items[kept++] = items[index];
  list->count = kept;
}

ptrdiff_t literal_list_find(const struct literal_list *sorted, int32_t literal) {
  if (sorted->count == 0) return -1;
  const int32_t *item =
      bsearch(&literal, sorted->items, sorted->count, sizeof literal, compare_literals);
  return item ? item - sorted->items : -1;
}

static void sort_large(struct variables *set) {
  if (set->large_sorted == set->large.count) return;
  literal_list_sort(&set->large);
  set->large_sorted = set->large.count;
}

static void add_large(struct variables *set, int32_t variable) {
  APPEND(&set->large, variable);
  if (set->large.count > 2 * set->large_sorted + UNSORTED_ALLOWANCE) sort_large(set);
}

static void add_small(struct variables *set, int32_t variable) {
  size_t word = (size_t)variable / WORD_BITS;
  uint64_t bit = UINT64_C(1) << ((size_t)variable % WORD_BITS);
  while (set->small.count <= word) APPEND(&set->small, 0);
  if (set->small.items[word] & bit) return;
  set->small.items[word] |= bit;
  set->small_members++;
  if (variable > set->largest_small) set->largest_small = variable;
}

void variables_add(struct variables *set, const int32_t *literals, size_t count) {
  for (size_t index = 0; index < count; index++) {
    int32_t variable = abs(literals[index]);
    if (variable < SMALL_LIMIT)
      add_small(set, variable);
    else
      add_large(set, variable);
  }
}

static void list_members(const struct variables *set, void (*visit)(void *, int32_t),
                         void *context) {
  for (size_t word = 0; word < set->small.count; word++) {
    int32_t variable = (int32_t)(word * WORD_BITS);
    for (uint64_t bits = set->small.items[word]; bits; bits >>= 1, variable++)
      if (bits & 1) visit(context, variable);
  }
  for (size_t index = 0; index < set->large.count; index++) visit(context, set->large.items[index]);
}

bool variables_contain(struct variables *set, int32_t variable) {
  if (variable >= SMALL_LIMIT) {
    sort_large(set);
    return literal_list_find(&set->large, variable) >= 0;
  }
  size_t word = (size_t)variable / WORD_BITS;
  return word < set->small.count && (set->small.items[word] >> (variable % WORD_BITS) & 1);
}

size_t variables_count(struct variables *set) {
  sort_large(set);
  return set->small_members + set->large.count;
}

int32_t variables_largest(struct variables *set) {
  sort_large(set);
  return set->large.count > 0 ? set->large.items[set->large.count - 1] : set->largest_small;
}

static void append_to_list(void *context, int32_t variable) {
  struct literal_list *list = context;
  APPEND(list, variable);
}

void variables_list_mentioned(struct variables *set, struct literal_list *list) {
  sort_large(set);
  list_members(set, append_to_list, list);
}

void variables_list(struct variables *set, uint64_t declared,
                    void (*visit)(void *context, int32_t variable), void *context) {
  uint64_t largest = (uint64_t)variables_largest(set);
  uint64_t last = declared > largest ? declared : largest;
  if (last > INT32_MAX || last - variables_count(set) > MOST_UNMENTIONED_LISTED) {
    list_members(set, visit, context);
    return;
  }
  for (uint64_t variable = 1; variable <= last; variable++) visit(context, (int32_t)variable);
}

void variables_release(struct variables *set) {
  free(set->small.items);
  free(set->large.items);
}
