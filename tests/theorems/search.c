/* The tree, the counts and the watch invariant of a search. */
#include "theorems/search.h"

#include <check.h>

static size_t larger(size_t a, size_t b) { return a > b ? a : b; }

static struct node *current(struct search *search) { return &search->path[search->depth]; }

element_set lost_elements(const struct search *search) { return search->path[search->depth].lost; }

size_t watched_element(const struct search *search, size_t watch) {
  return search->elements[search->setup.method->index_of(search, watch)];
}

static bool check_element(void *context, size_t index) {
  struct search *search = context;
  if (index >= search->setup.size) ck_abort_msg("index %zu is outside the list", index);
  search->checks++;
  return !(lost_elements(search) & only(search->elements[index]));
}

static void swap_elements(void *context, size_t a, size_t b) {
  uint8_t *elements = ((struct search *)context)->elements;
  uint8_t kept = elements[a];
  elements[a] = elements[b];
  elements[b] = kept;
}

void start_search(struct search *search, struct setup setup) {
  if (setup.size > MAX_ELEMENTS || setup.size < setup.watches) ck_abort_msg("bad size");
  *search = (struct search){.setup = setup,
                            .list = {setup.size, check_element, swap_elements, search},
                            .cursors = {{0, false}, {1, false}},
                            .log = {search->entries, setup.size, 0},
                            .branches = 1};
  for (size_t index = 0; index < setup.size; index++) search->elements[index] = (uint8_t)index;
}

/* Invariants 2 and 18: the watches differ, and all are acceptable unless no other element is. */
static void check_invariant(struct search *search) {
  element_set watched = 0;
  for (size_t watch = 0; watch < search->setup.watches; watch++) {
    element_set element = only(watched_element(search, watch));
    if (watched & element) search->violations++;
    watched |= element;
  }
  element_set spare = below(search->setup.size) & ~lost_elements(search) & ~watched;
  if (spare && (watched & lost_elements(search))) search->violations++;
}

void raise_tally(struct tally *worst, struct tally tally) {
  worst->all = larger(worst->all, tally.all);
  worst->successful = larger(worst->successful, tally.successful);
  worst->undisturbed = larger(worst->undisturbed, tally.undisturbed);
}

bool counted(scan_call *call, struct search *search, size_t watch) {
  size_t before = search->checks;
  bool found = call(search, watch);
  size_t checks = search->checks - before;
  search->segment.all += checks;
  if (found) search->segment.successful += checks;
  current(search)->branch_checks += checks;
  return found;
}

void lose(struct search *search, element_set elements) { current(search)->lost |= elements; }

bool scan_is_due(const struct search *search, size_t watch) {
  const struct node *node = &search->path[search->depth];
  return node->lost & ~node->given_up & only(watched_element(search, watch));
}

void run_scan(struct search *search, size_t watch) {
  const struct setup *setup = &search->setup;
  element_set lost = only(watched_element(search, watch));
  if (setup->kind == WATCH_SCAN_RESTORE && !watch_scan_save(&search->log, &search->cursors[0]))
    search->violations++;
  if (!setup->method->scan(search, watch)) {
    current(search)->given_up |= setup->scans_after_failure ? lost : below(setup->size);
    search->disturbed = true;
  }
  if (!search->disturbed) search->segment.undisturbed = search->segment.all;
  raise_tally(&search->worst_segment, search->segment);
  search->worst_branch = larger(search->worst_branch, current(search)->branch_checks);
}

/* A scan of Procedure 4 may hand another lost element to a watch that has had its turn. */
void settle(struct search *search) {
  for (size_t watch = 0; watch < search->setup.watches;) {
    if (scan_is_due(search, watch)) {
      run_scan(search, watch);
      watch = 0;
    } else {
      watch++;
    }
  }
  check_invariant(search);
}

void descend(struct search *search) {
  if (search->depth == MAX_DEPTH) ck_abort_msg("the tree is too deep");
  struct node *parent = current(search);
  if (parent->has_child) {
    search->branches++;
    search->segment = (struct tally){0};
    search->disturbed = false;
  } else {
    settle(search);
  }
  parent->has_child = true;
  search->path[++search->depth] = (struct node){
      parent->lost, parent->given_up, watch_scan_mark(&search->log), parent->branch_checks, false};
}

void backtrack(struct search *search) {
  watch_scan_undo(&search->log, current(search)->mark);
  search->depth--;
  check_invariant(search);
}
