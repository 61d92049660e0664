/* Ways to drive a search: at random, through every small case, and along the known worst ones. */
#ifndef THEOREMS_ADVERSARY_H
#define THEOREMS_ADVERSARY_H

#include "support/random.h"
#include "theorems/search.h"

/* Searches a tree of up to three children a node, in which watched elements are often lost. */
void search_random_tree(struct search *search, struct random *random);

/* The most checks in any segment: from every state of the cursors, with every order of losses and
 * scans. For lists of about six elements at most. */
struct tally worst_of_all_segments(struct setup setup);

/* How many trees break the watch invariant, among all that take at most `steps` steps. A step loses
 * an element, runs a scan, descends or backtracks. */
size_t count_violating_trees(struct setup setup, size_t steps);

/* Loses the element of the last watch again and again, until the scan fails. */
void chase_the_watch(struct search *search);

/* A child of the current node that loses these elements at once and is a leaf. */
void visit_leaf(struct search *search, element_set lost);

#endif
