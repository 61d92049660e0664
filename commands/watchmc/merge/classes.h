/* Classes of nodes that may be equal in every reachable state, and the simulation that splits them.
 * A class includes opposite nodes too. Its first node leads it, so the constant leads its own. */
#ifndef CLASSES_H
#define CLASSES_H

#include "watchmc/simulate/lanes.h"

struct dissenter;

struct classes {
  struct lanes lanes;
  uint32_t *replacements; /* by node: an earlier literal that it is known or guessed to equal, or
                             its own */
  bool *guessed; /* by node: whether it is a member, whose replacement is its leader's literal */
  struct {
    uint32_t *items;
    size_t count, capacity;
  } members; /* all those nodes, and some that have left since the last split */
  struct {
    struct dissenter *items;
    size_t count, capacity;
  } dissenters; /* scratch space */
};

/* Without members. */
void classes_start(struct classes *classes, const struct circuit *circuit);
void classes_release(struct classes *classes);

/* Guesses that a node always has the value that it has in the first lane. */
void classes_add(struct classes *classes, uint32_t node);

/* Takes a member out of its class. */
void classes_expel(struct classes *classes, uint32_t node);

/* Takes the guesses for known, so that no members are left. */
void classes_confirm(struct classes *classes);

/* The lanes in which every member equals its leader. */
uint64_t classes_agreeing_lanes(const struct classes *classes);

/* Splits the classes by the values in all lanes. Returns how many members changed their leader. */
size_t classes_split(struct classes *classes);

#endif
