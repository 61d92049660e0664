/* Watch lists: for each literal, the clauses to visit when it becomes false.
 *
 * All lists share one pool of 8-byte cells. A list starts with its binary clauses, each just the
 * other literal and so two to a cell, and goes on with one watch per longer clause. A full list
 * moves to a place that another has left, or to the pool's end. So adding to any list invalidates
 * pointers into all of them. */
#ifndef WATCH_SEARCH_WATCHES_H
#define WATCH_SEARCH_WATCHES_H

#include "search/arena.h"
#include "util/numbers.h"

struct watch {
  literal blocker; /* another literal of the clause: while it is true, the clause is not read */
  clause_ref ref;
};

struct watch_list {
  uint32_t start, room; /* in cells */
  uint32_t binaries, watches;
};

enum { MAX_REUSED_CELLS = 64 };

struct watches {
  struct watch_list *lists; /* by literal */
  VECTOR(struct watch) pool;
  size_t abandoned_cells; /* left behind by lists that moved or went */

  /* By size, a chain of abandoned places. A link is a place's start plus one, or 0 at the end. Each
   * place holds the next link as its first `ref`. */
  uint32_t vacant[MAX_REUSED_CELLS + 1];
};

static inline uint32_t binary_cells(const struct watch_list *list) {
  return (list->binaries + 1) / 2;
}

static inline uint32_t used_cells(const struct watch_list *list) {
  return binary_cells(list) + list->watches;
}

/* Watches come and go, so a list gets some slack; binary clauses mostly stay. */
static inline uint32_t roomy_cells(const struct watch_list *list) {
  return used_cells(list) + list->watches / 2 + 1;
}

static inline literal *binaries_of(const struct watches *watches, literal lit) {
  return (literal *)(watches->pool.at + watches->lists[lit].start);
}

static inline struct watch *watches_of(const struct watches *watches, literal lit) {
  const struct watch_list *list = &watches->lists[lit];
  return watches->pool.at + list->start + binary_cells(list);
}

/* Gives the list of `lit` room for `cells` cells, at least as many as it uses. */
void watch__relocate_list(struct memory *memory, struct watches *watches, literal lit,
                          uint32_t cells);

static inline void reserve_cell(struct memory *memory, struct watches *watches, literal lit) {
  const struct watch_list *list = &watches->lists[lit];
  if (UNLIKELY(used_cells(list) == list->room))
    watch__relocate_list(memory, watches, lit, list->room + max32(list->room / 2, 2));
}

static inline void push_watch(struct memory *memory, struct watches *watches, literal lit,
                              struct watch watch) {
  reserve_cell(memory, watches, lit);
  watches_of(watches, lit)[watches->lists[lit].watches++] = watch;
}

void watch__push_binary(struct memory *memory, struct watches *watches, literal lit, literal other);

/* Each takes out one entry, which must be there. The first returns what that has cost in ticks. */
uint32_t watch__remove_watch(struct watches *watches, literal lit, clause_ref ref);
void watch__remove_binary(struct watches *watches, literal lit, literal other);

/* Keeps the first `count` binary clauses of the list. */
void watch__truncate_binaries(struct watches *watches, literal lit, uint32_t count);

/* Lays the first `literals` lists out in order, if much of the pool has been abandoned. */
void watch__tidy_pool(struct memory *memory, struct watches *watches, uint32_t literals);

/* Follows a renumbering that keeps the order of the variables; the lists of constants go. */
void watch__renumber_lists(struct watches *watches, uint32_t literals, const literal *renumbered);

/* Empties all lists and lays them out with the `room` that the caller has set in each. */
void watch__lay_out_empty_lists(struct memory *memory, struct watches *watches, uint32_t literals);

#endif
