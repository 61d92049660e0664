/* The exhaustive drivers try a step, recurse, and copy the search back. They lose elements in
 * rising order between two other steps, since that order makes no difference. */
#include "theorems/adversary.h"

enum { MAX_NODES = 200, MAX_CHILDREN = 3, MAX_LOSSES = 4 };

static size_t random_below(struct random *random, size_t limit) {
  return (size_t)random_between(random, 0, (int32_t)limit - 1);
}

static void lose_at_random(struct search *search, struct random *random) {
  const struct setup *setup = &search->setup;
  for (size_t losses = random_below(random, MAX_LOSSES + setup->size / 2); losses; losses--) {
    bool aimed = random_percent(random, 50);
    lose(search, only(aimed ? watched_element(search, random_below(random, setup->watches))
                            : random_below(random, setup->size)));
    size_t watch = random_below(random, setup->watches);
    if (random_percent(random, 70) && scan_is_due(search, watch)) run_scan(search, watch);
  }
}

/* A leaf may be left with scans still due, as after a conflict elsewhere. */
static void grow(struct search *search, struct random *random, size_t nodes) {
  if (search->depth) lose_at_random(search, random);
  size_t children = search->depth < MAX_DEPTH && nodes ? random_below(random, MAX_CHILDREN + 1) : 0;
  if (!search->depth) children = MAX_NODES / MAX_DEPTH;
  if (!children && random_percent(random, 70)) settle(search);
  for (size_t child = 0; child < children; child++) {
    descend(search);
    grow(search, random, nodes / children);
    backtrack(search);
  }
}

void search_random_tree(struct search *search, struct random *random) {
  grow(search, random, MAX_NODES);
}

static void extend_segment(struct search *search, size_t first_loss, struct tally *worst) {
  const struct search before = *search;
  for (size_t element = first_loss; element < search->setup.size; element++) {
    if (lost_elements(search) & only(element)) continue;
    lose(search, only(element));
    extend_segment(search, element + 1, worst);
    *search = before;
  }
  for (size_t watch = 0; watch < search->setup.watches; watch++) {
    if (!scan_is_due(search, watch)) continue;
    run_scan(search, watch);
    raise_tally(worst, search->segment);
    extend_segment(search, 0, worst);
    *search = before;
  }
}

/* RestoreState is at a later position only if all before it is lost, which a segment from the
 * front covers. Of two pointers on a circle, only the distance matters. */
struct tally worst_of_all_segments(struct setup setup) {
  struct tally worst = {0};
  size_t moved = setup.method == &two_pointers;
  size_t positions = setup.kind == WATCH_SCAN_RESTORE ? 1 : setup.size - setup.watches + 1;
  for (size_t position = moved; position < moved + positions; position++) {
    for (int backward = 0; backward <= (setup.kind == WATCH_SCAN_MIDDLEOUT); backward++) {
      struct search search;
      start_search(&search, setup);
      search.cursors[moved] = (watch_scan_cursor){position, backward};
      extend_segment(&search, 0, &worst);
    }
  }
  return worst;
}

static size_t extend_tree(struct search *search, size_t first_loss, size_t steps) {
  if (search->violations || !steps) return search->violations != 0;
  const struct search before = *search;
  bool fresh = !search->path[search->depth].has_child;
  size_t trees = 0;
  for (size_t element = first_loss; fresh && element < search->setup.size; element++) {
    if (lost_elements(search) & only(element)) continue;
    lose(search, only(element));
    trees += extend_tree(search, element + 1, steps - 1);
    *search = before;
  }
  for (size_t watch = 0; fresh && watch < search->setup.watches; watch++) {
    if (!scan_is_due(search, watch)) continue;
    run_scan(search, watch);
    trees += extend_tree(search, 0, steps - 1);
    *search = before;
  }
  descend(search);
  trees += extend_tree(search, 0, steps - 1);
  *search = before;
  if (!search->depth) return trees;
  backtrack(search);
  return trees + extend_tree(search, 0, steps - 1);
}

size_t count_violating_trees(struct setup setup, size_t steps) {
  struct search search;
  start_search(&search, setup);
  return extend_tree(&search, 0, steps);
}

void chase_the_watch(struct search *search) {
  size_t watch = search->setup.watches - 1;
  while (!(lost_elements(search) & only(watched_element(search, watch)))) {
    lose(search, only(watched_element(search, watch)));
    settle(search);
  }
}

void visit_leaf(struct search *search, element_set lost) {
  descend(search);
  lose(search, lost);
  settle(search);
  backtrack(search);
}
