/* Splits classes by what a simulation shows. */
#include "watchmc/merge/classes.h"

#include "common/memory.h"

#include <stdlib.h>

/* A member that differs from its leader. */
struct dissenter {
  uint32_t node, leader; /* the latter is a literal */
  uint64_t lanes;        /* in which it does */
};

void classes_start(struct classes *classes, const struct circuit *circuit) {
  size_t nodes = circuit_nodes(circuit);
  *classes = (struct classes){.replacements = allocate_zeroed(nodes, sizeof(uint32_t)),
                              .guessed = allocate_zeroed(nodes, sizeof(bool))};
  lanes_start(&classes->lanes, circuit);
  for (size_t node = 0; node < nodes; node++) classes->replacements[node] = literal_of(node);
}

void classes_release(struct classes *classes) {
  lanes_release(&classes->lanes);
  free(classes->replacements);
  free(classes->guessed);
  free(classes->members.items);
  free(classes->dissenters.items);
}

void classes_add(struct classes *classes, uint32_t node) {
  classes->replacements[node] = classes->lanes.values[node] & 1 ? LITERAL_TRUE : LITERAL_FALSE;
  classes->guessed[node] = true;
  APPEND(&classes->members, node);
}

void classes_expel(struct classes *classes, uint32_t node) {
  classes->replacements[node] = literal_of(node);
  classes->guessed[node] = false;
}

void classes_confirm(struct classes *classes) {
  while (classes->members.count > 0)
    classes->guessed[classes->members.items[--classes->members.count]] = false;
}

static uint64_t differing_lanes(const struct classes *classes, uint32_t node) {
  return classes->lanes.values[node] ^ lanes_value(&classes->lanes, classes->replacements[node]);
}

uint64_t classes_agreeing_lanes(const struct classes *classes) {
  uint64_t differing = 0;
  for (size_t index = 0; index < classes->members.count; index++)
    differing |= differing_lanes(classes, classes->members.items[index]);
  return ~differing;
}

/* ---- Splitting ---- */

static bool stay_together(const struct dissenter *first, const struct dissenter *second) {
  return literal_node(first->leader) == literal_node(second->leader) &&
         first->lanes == second->lanes;
}

static int compare_dissenters(const void *first_dissenter, const void *second_dissenter) {
  const struct dissenter *first = first_dissenter, *second = second_dissenter;
  if (stay_together(first, second))
    return (first->node > second->node) - (first->node < second->node);
  if (first->lanes != second->lanes) return first->lanes < second->lanes ? -1 : 1;
  return first->leader < second->leader ? -1 : 1;
}

static void list_dissenters(struct classes *classes) {
  size_t kept = classes->dissenters.count = 0;
  for (size_t index = 0; index < classes->members.count; index++) {
    uint32_t node = classes->members.items[index];
    if (!classes->guessed[node]) continue;
    classes->members.items[kept++] = node;
    struct dissenter dissenter = {node, classes->replacements[node],
                                  differing_lanes(classes, node)};
    if (dissenter.lanes) APPEND(&classes->dissenters, dissenter);
  }
  classes->members.count = kept;
}

/* Dissenters that had the same leader and agree with each other form a new class. */
size_t classes_split(struct classes *classes) {
  list_dissenters(classes);
  struct dissenter *dissenters = classes->dissenters.items;
  size_t count = classes->dissenters.count;
  if (count > 1) qsort(dissenters, count, sizeof *dissenters, compare_dissenters);
  const struct dissenter *founder = NULL;
  for (size_t index = 0; index < count; index++) {
    const struct dissenter *dissenter = &dissenters[index];
    if (founder && stay_together(founder, dissenter)) {
      classes->replacements[dissenter->node] =
          literal_of(founder->node) ^ (founder->leader != dissenter->leader);
    } else {
      founder = dissenter;
      classes_expel(classes, founder->node);
    }
  }
  return count;
}
