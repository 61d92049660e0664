/* Lists of literals, and the set of variables that a formula mentions.
 * The set's memory follows how many there are, not how large their numbers are. */
#ifndef VARIABLES_H
#define VARIABLES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A model gives the variables that a header declares, unless that adds more than this many. */
enum { MOST_UNMENTIONED_LISTED = 1000000 };

struct literal_list {
  int32_t *items;
  size_t count, capacity;
};

/* Sorts in increasing order, and drops repeats. */
void literal_list_sort(struct literal_list *list);

/* The place of a literal in a sorted list, or -1. */
ptrdiff_t literal_list_find(const struct literal_list *sorted, int32_t literal);

/* All zero is the empty set. */
struct variables {
  struct {
    uint64_t *items;
    size_t count, capacity;
  } small;                   /* a bit for each */
  struct literal_list large; /* with repeats after the first `large_sorted` */
  size_t large_sorted;       /* how many are in increasing order */
  size_t small_members;
  int32_t largest_small;
};

void variables_add(struct variables *set, const int32_t *literals, size_t count);

bool variables_contain(struct variables *set, int32_t variable);
size_t variables_count(struct variables *set);
int32_t variables_largest(struct variables *set); /* 0 for the empty set */

/* Appends the members to the list, in increasing order. */
void variables_list_mentioned(struct variables *set, struct literal_list *list);

/* Calls `visit` on the variables of a model, in increasing order. Those are 1 to the largest that
 * is mentioned or declared, as checkers expect, unless that would add too many which the formula
 * never mentions. Then they are only the mentioned ones. */
void variables_list(struct variables *set, uint64_t declared,
                    void (*visit)(void *context, int32_t variable), void *context);

void variables_release(struct variables *set);

#endif
