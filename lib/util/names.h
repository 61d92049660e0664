/* A map from the caller's variable numbers: to nodes, and to what a propagator observes.
 *
 * Numbers that lie dense go in a table, four bytes each; the others go in a hash table. So memory
 * follows how many variables there are, not how large their numbers. */
#ifndef WATCH_UTIL_NAMES_H
#define WATCH_UTIL_NAMES_H

#include "util/vector.h"

/* An entry is a node, or one of these. Node 0 has no name. The RELEASED entries are used only while
 * a proof or log is written: that must still show the value of a released variable, and its number
 * must not be used again. */
enum { UNNAMED = 0, ALWAYS_FALSE = 1 << 30, ALWAYS_TRUE, RELEASED_FALSE, RELEASED_TRUE };

static inline bool is_released(uint32_t entry) { return entry >= RELEASED_FALSE; }
static inline bool is_node(uint32_t entry) { return entry != UNNAMED && entry < ALWAYS_FALSE; }

struct sparse_name {
  uint32_t name, entry; /* the name is 0 in an empty slot */
};

struct names {
  uint32_t *dense; /* by name, for all names below `dense_limit` */
  struct sparse_name *sparse;
  uint32_t dense_limit, sparse_capacity; /* powers of two */
  uint32_t count, sparse_count;
};

void watch__start_names(struct memory *memory, struct names *names);

uint32_t watch__find_sparse_name(const struct names *names, uint32_t name);

static inline uint32_t find_name(const struct names *names, uint32_t name) {
  return name < names->dense_limit ? names->dense[name] : watch__find_sparse_name(names, name);
}

/* Adds or replaces an entry. */
void watch__set_name(struct memory *memory, struct names *names, uint32_t name, uint32_t entry);

void watch__forget_name(struct names *names, uint32_t name);

/* The name after those already listed from `cursor`, which starts at 0; 0 at the end. */
uint32_t watch__next_name(const struct names *names, uint64_t *cursor);

#endif
