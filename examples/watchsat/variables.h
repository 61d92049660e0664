/* The set of variables that a formula mentions, for listing them in order in a model.
 * Its memory follows how many there are, not how large their numbers are. */
#ifndef VARIABLES_H
#define VARIABLES_H

#include <stddef.h>
#include <stdint.h>

/* All zero is the empty set. */
struct variables {
  struct {
    uint64_t *items;
    size_t count, capacity;
  } small; /* a bit for each */
  struct {
    int32_t *items;
    size_t count, capacity;
  } large;             /* a list, with repeats after the first `large_sorted` */
  size_t large_sorted; /* how many are in increasing order */
  size_t small_members;
  int32_t largest_small;
};

void variables_add(struct variables *set, const int32_t *literals, size_t count);

/* Calls `visit` on the variables of a model, in increasing order. Those are 1 to the largest that
 * is mentioned or declared, as checkers expect, unless that would add over a million which the
 * formula never mentions. Then they are only the mentioned ones. */
void variables_list(struct variables *set, uint64_t declared,
                    void (*visit)(void *context, int32_t variable), void *context);

void variables_release(struct variables *set);

#endif
