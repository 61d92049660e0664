/* Growing, shrinking and tidying the lists in the pool. */
#include "search/watches.h"

#include <assert.h>
#include <string.h>

static void set_pool_size(struct memory *memory, struct watches *watches, uint64_t cells) {
  if (cells >= UINT32_MAX / 2)
    watch__reach_limit(memory, "the watch lists are limited to 2^31 cells");
  /* One spare cell, so that even an empty list starts inside an allocated block. */
  RESERVE(memory, watches->pool, (size_t)cells + 1 - watches->pool.size);
  watches->pool.size = (size_t)cells;
}

static void abandon_place(struct watches *watches, const struct watch_list *list) {
  watches->abandoned_cells += list->room;
  if (!list->room || list->room > MAX_REUSED_CELLS) return;
  watches->pool.at[list->start].ref = watches->vacant[list->room];
  watches->vacant[list->room] = list->start + 1;
}

static uint32_t claim_place(struct memory *memory, struct watches *watches, uint32_t cells) {
  if (cells > MAX_REUSED_CELLS || !watches->vacant[cells]) {
    set_pool_size(memory, watches, (uint64_t)watches->pool.size + cells);
    return (uint32_t)watches->pool.size - cells;
  }
  uint32_t start = watches->vacant[cells] - 1;
  watches->vacant[cells] = watches->pool.at[start].ref;
  watches->abandoned_cells -= cells;
  return start;
}

static void empty_pool(struct watches *watches) {
  watches->pool.size = watches->abandoned_cells = 0;
  memset(watches->vacant, 0, sizeof watches->vacant);
}

void watch__relocate_list(struct memory *memory, struct watches *watches, literal lit,
                          uint32_t cells) {
  struct watch_list *list = &watches->lists[lit];
  assert(cells >= used_cells(list));
  uint32_t start = claim_place(memory, watches, cells);
  struct watch *pool = watches->pool.at;
  memcpy(pool + start, pool + list->start, used_cells(list) * sizeof *pool);
  abandon_place(watches, list);
  list->start = start;
  list->room = cells;
}

void watch__push_binary(struct memory *memory, struct watches *watches, literal lit,
                        literal other) {
  struct watch_list *list = &watches->lists[lit];
  if (list->binaries % 2 == 0) { /* needs a cell: take the first watch's, which goes last */
    reserve_cell(memory, watches, lit);
    struct watch *first = watches_of(watches, lit);
    if (list->watches) first[list->watches] = first[0];
  }
  binaries_of(watches, lit)[list->binaries++] = other;
}

uint32_t watch__remove_watch(struct watches *watches, literal lit, clause_ref ref) {
  enum { WATCHES_PER_TICK = 256 }; /* callers pay a flat rate, which covers a short list */
  struct watch *first = watches_of(watches, lit);
  uint32_t last = --watches->lists[lit].watches;
  uint32_t i = last; /* from the back, where the young and short-lived clauses are */
  while (first[i].ref != ref) {
    assert(i);
    i--;
  }
  memmove(first + i, first + i + 1, (last - i) * sizeof *first);
  return (last - i) / WATCHES_PER_TICK;
}

void watch__remove_binary(struct watches *watches, literal lit, literal other) {
  literal *others = binaries_of(watches, lit);
  uint32_t last = watches->lists[lit].binaries - 1;
  uint32_t i = last;
  while (others[i] != other) {
    assert(i);
    i--;
  }
  others[i] = others[last];
  watch__truncate_binaries(watches, lit, last);
}

void watch__truncate_binaries(struct watches *watches, literal lit, uint32_t count) {
  struct watch_list *list = &watches->lists[lit];
  const struct watch *from = watches_of(watches, lit);
  list->binaries = count;
  struct watch *to = watches_of(watches, lit);
  if (to != from) memmove(to, from, list->watches * sizeof *to);
}

void watch__tidy_pool(struct memory *memory, struct watches *watches, uint32_t literals) {
  if (watches->abandoned_cells <= watches->pool.size / 3 + literals) return;
  struct watch *old = NULL;
  watch__hand_over(memory, &old, &watches->pool.at);
  uint64_t cells = 0;
  for (literal lit = 0; lit < literals; lit++) cells += roomy_cells(&watches->lists[lit]);
  watches->pool.room = 0;
  empty_pool(watches);
  set_pool_size(memory, watches, cells);
  uint32_t start = 0;
  for (literal lit = 0; lit < literals; lit++) {
    struct watch_list *list = &watches->lists[lit];
    memcpy(watches->pool.at + start, old + list->start, used_cells(list) * sizeof *old);
    list->start = start;
    list->room = roomy_cells(list);
    start += list->room;
  }
  DEALLOCATE(memory, old);
}

void watch__renumber_lists(struct watches *watches, uint32_t literals, const literal *renumbered) {
  for (literal lit = 0; lit < literals; lit++) {
    struct watch_list list = watches->lists[lit];
    watches->lists[lit] = (struct watch_list){0};
    if (variable_of(renumbered[lit]))
      watches->lists[renumbered[lit]] = list;
    else
      abandon_place(watches, &list);
  }
}

void watch__lay_out_empty_lists(struct memory *memory, struct watches *watches, uint32_t literals) {
  uint64_t cells = 0;
  for (literal lit = 0; lit < literals; lit++) {
    struct watch_list *list = &watches->lists[lit];
    *list = (struct watch_list){.start = (uint32_t)cells, .room = list->room};
    cells += list->room;
  }
  empty_pool(watches);
  set_pool_size(memory, watches, cells);
}
