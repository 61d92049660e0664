/* The theorems of Gent's paper that hold, under their numbers there. Each bound is tried on random
 * trees, compared with the worst of all small cases, and reached by a constructed tree. */
#include "theorems/adversary.h"
#include "theorems/bounds.h"
#include "unit/harness.h"

enum { SEEDS = 150, SMALL = 6, MAX_WATCHES = 4, N = 40, K = 100 };

static struct setup one(watch_scan_kind kind, size_t n) {
  return (struct setup){&one_watch, kind, 1, n, false};
}

static struct setup several(watch_scan_kind kind, size_t watches, size_t n) {
  return (struct setup){&several_watches, kind, watches, n + watches - 1, false};
}

/* Runs from 2 to N as the seed grows. */
static size_t size_for(size_t seed) { return 2 + seed % (N - 1); }

static void search_tree(struct search *search, struct setup setup, size_t seed) {
  start_search(search, setup);
  search_random_tree(search, &(struct random){seed});
  ck_assert_uint_gt(search->branches, 1);
  ck_assert_uint_gt(search->checks, 0);
}

/* ---- The watch invariant: Theorems 7 and 20 ---- */

START_TEST(the_invariant_holds_at_every_node_of_random_trees) {
  watch_scan_kind kind = (watch_scan_kind)_i;
  struct search search;
  for (size_t seed = 0; seed < SEEDS; seed++) {
    search_tree(&search, one(kind, size_for(seed)), seed);
    ck_assert_uint_eq(search.violations, 0);
    struct setup setup = several(kind, 1 + seed % MAX_WATCHES, size_for(seed));
    setup.scans_after_failure = seed % 3 == 0;
    search_tree(&search, setup, seed);
    ck_assert_uint_eq(search.violations, 0);
  }
}
END_TEST

START_TEST(the_invariant_holds_in_every_small_tree) {
  watch_scan_kind kind = (watch_scan_kind)_i;
  enum { STEPS = 9 };
  struct setup two = several(kind, 2, 3);
  two.scans_after_failure = true;
  ck_assert_uint_eq(count_violating_trees(one(kind, 3), STEPS), 0);
  ck_assert_uint_eq(count_violating_trees(two, STEPS), 0);
}
END_TEST

START_TEST(the_invariant_holds_for_the_variants_of_the_appendices) {
  struct search search;
  for (size_t seed = 0; seed < SEEDS; seed++) {
    size_t n = size_for(seed);
    search_tree(&search, (struct setup){&fixed_direction, WATCH_SCAN_MIDDLEOUT, 1, n, false}, seed);
    ck_assert_uint_eq(search.violations, 0);
    search_tree(&search, (struct setup){&two_pointers, WATCH_SCAN_CIRCULAR, 2, n, seed % 2}, seed);
    ck_assert_uint_eq(search.violations, 0);
  }
}
END_TEST

/* ---- The table of bounds ---- */

START_TEST(the_bound_for_one_watch_is_the_worst_of_all_small_segments) {
  watch_scan_kind kind = (watch_scan_kind)_i;
  for (size_t n = 1; n <= SMALL; n++)
    ck_assert_uint_eq(worst_of_all_segments(one(kind, n)).all, most_checks_in_place(kind, n));
}
END_TEST

START_TEST(the_bound_for_several_watches_is_the_worst_of_all_small_segments) {
  watch_scan_kind kind = (watch_scan_kind)_i;
  for (size_t watches = 1; watches < MAX_WATCHES; watches++)
    for (size_t n = 1; n + watches - 1 <= SMALL; n++)
      ck_assert_uint_eq(worst_of_all_segments(several(kind, watches, n)).all, most_checks(kind, n));
}
END_TEST

/* ---- NoState and RestoreState ---- */

START_TEST(proposition_3_nostate_is_at_most_quadratic_on_a_branch) {
  struct search search;
  for (size_t seed = 0; seed < SEEDS; seed++) {
    size_t n = size_for(seed);
    search_tree(&search, one(WATCH_SCAN_NOSTATE, n), seed);
    ck_assert_uint_le(search.worst_branch, (n * n + 3 * n - 2) / 2);
  }
}
END_TEST

START_TEST(proposition_3_nostate_can_be_quadratic_on_a_branch) {
  struct search search;
  start_search(&search, one(WATCH_SCAN_NOSTATE, N));
  chase_the_watch(&search);
  ck_assert_uint_eq(search.checks, (N * N + 3 * N - 2) / 2);
}
END_TEST

START_TEST(propositions_4_and_14_restorestate_checks_fewer_than_n_from_root_to_leaf) {
  struct search search;
  for (size_t seed = 0; seed < SEEDS; seed++) {
    size_t n = size_for(seed);
    search_tree(&search, one(WATCH_SCAN_RESTORE, n), seed);
    ck_assert_uint_le(search.worst_branch, n - 1);
    ck_assert_uint_le(search.checks, search.branches * (n - 1));
    search_tree(&search, several(WATCH_SCAN_RESTORE, 1 + seed % MAX_WATCHES, n), seed);
    ck_assert_uint_le(search.worst_branch, n - 1);
  }
}
END_TEST

/* ---- Circular ---- */

START_TEST(theorems_10_and_12_and_corollary_11_bound_circular_on_random_trees) {
  struct search search;
  for (size_t seed = 0; seed < SEEDS; seed++) {
    size_t n = size_for(seed);
    search_tree(&search, one(WATCH_SCAN_CIRCULAR, n), seed);
    ck_assert_uint_le(search.worst_segment.successful, n - 1);
    ck_assert_uint_le(search.worst_segment.all, 2 * n - 2);
    ck_assert_uint_le(search.checks, search.branches * (2 * n - 2));
  }
}
END_TEST

START_TEST(theorem_10_is_the_worst_of_all_small_segments) {
  for (size_t n = 1; n <= SMALL; n++)
    ck_assert_uint_eq(worst_of_all_segments(one(WATCH_SCAN_CIRCULAR, n)).successful, n - 1);
}
END_TEST

static void chase_on_every_branch(struct search *search, struct setup setup) {
  start_search(search, setup);
  for (size_t branch = 0; branch < K; branch++) {
    descend(search);
    chase_the_watch(search);
    backtrack(search);
  }
  ck_assert_uint_eq(search->branches, K);
}

START_TEST(proposition_14_circular_reaches_theorem_12_and_twice_restorestate) {
  struct search search;
  chase_on_every_branch(&search, one(WATCH_SCAN_CIRCULAR, N));
  ck_assert_uint_eq(search.worst_segment.successful, N - 1);
  ck_assert_uint_eq(search.checks, K * (size_t)(2 * N - 2));
  chase_on_every_branch(&search, one(WATCH_SCAN_RESTORE, N));
  ck_assert_uint_eq(search.checks, K * (size_t)(N - 1));
}
END_TEST

/* Circular's bound is for segments only: other branches can carry the watch away between two nodes
 * of this one, which then pays for nearly a whole lap at each. */
START_TEST(circular_can_exceed_its_bound_from_root_to_leaf) {
  struct search search;
  start_search(&search, one(WATCH_SCAN_CIRCULAR, N));
  for (size_t depth = 0; depth + 1 < MAX_DEPTH; depth++) {
    visit_leaf(&search, below(N) & ~only(N - 1 - depth));
    descend(&search);
    lose(&search, only(N - 1 - depth) | below(N - MAX_DEPTH));
    settle(&search);
  }
  ck_assert_uint_gt(search.worst_branch, 3 * most_checks(WATCH_SCAN_CIRCULAR, N));
  ck_assert_uint_le(search.worst_segment.all, most_checks(WATCH_SCAN_CIRCULAR, N));
}
END_TEST

static size_t checks_on_equal_leaves(watch_scan_kind kind, element_set at_root,
                                     element_set at_leaf) {
  struct search search;
  start_search(&search, one(kind, N));
  lose(&search, at_root);
  for (size_t branch = 0; branch < K; branch++) visit_leaf(&search, at_leaf);
  return search.checks;
}

START_TEST(proposition_15_circular_can_need_k_times_fewer_checks) {
  ck_assert_uint_eq(checks_on_equal_leaves(WATCH_SCAN_CIRCULAR, 0, below(N - 1)), N - 1);
  ck_assert_uint_eq(checks_on_equal_leaves(WATCH_SCAN_RESTORE, 0, below(N - 1)),
                    K * (size_t)(N - 1));
}
END_TEST

START_TEST(proposition_15_restorestate_can_need_about_n_times_fewer_checks) {
  ck_assert_uint_eq(checks_on_equal_leaves(WATCH_SCAN_RESTORE, below(N - 2), below(N)), N - 2 + K);
  ck_assert_uint_eq(checks_on_equal_leaves(WATCH_SCAN_CIRCULAR, below(N - 2), below(N)),
                    N - 2 + K * (N - 1));
}
END_TEST

START_TEST(corollary_17_the_bounds_do_not_depend_on_the_number_of_watches) {
  watch_scan_kind kind = (watch_scan_kind)_i;
  struct search search;
  for (size_t seed = 0; seed < SEEDS; seed++) {
    size_t n = size_for(seed);
    search_tree(&search, several(kind, 1 + seed % MAX_WATCHES, n), seed);
    ck_assert_uint_le(search.worst_segment.all, most_checks(kind, n));
  }
}
END_TEST

START_TEST(corollary_17_is_reached_by_the_toolkit_and_by_procedure_4) {
  struct search search;
  for (size_t watches = 1; watches <= MAX_WATCHES; watches++) {
    struct setup setup = several(WATCH_SCAN_CIRCULAR, watches, N);
    chase_on_every_branch(&search, setup);
    ck_assert_uint_eq(search.checks, K * (size_t)(2 * N - 2));
    setup.method = &procedure_4;
    chase_on_every_branch(&search, setup);
    ck_assert_uint_eq(search.checks, K * (size_t)(2 * N - 2));
  }
}
END_TEST

/* ---- Middle-Out ---- */

START_TEST(theorem_22_bounds_middle_out_on_random_trees) {
  struct search search;
  for (size_t seed = 0; seed < SEEDS; seed++) {
    size_t n = size_for(seed);
    search_tree(&search, one(WATCH_SCAN_MIDDLEOUT, n), seed);
    ck_assert_uint_le(search.worst_segment.successful, 2 * n - 3);
    ck_assert_uint_le(search.worst_segment.all, 3 * n - 4);
  }
}
END_TEST

START_TEST(theorem_22_is_three_above_the_worst_of_all_small_segments) {
  for (size_t n = 2; n <= SMALL; n++)
    ck_assert_uint_eq(worst_of_all_segments(one(WATCH_SCAN_MIDDLEOUT, n)).successful, 2 * n - 3);
}
END_TEST

START_TEST(middle_out_reaches_its_bound_from_element_1) {
  struct search search;
  start_search(&search, one(WATCH_SCAN_MIDDLEOUT, N));
  visit_leaf(&search, only(0));
  descend(&search);
  chase_the_watch(&search);
  ck_assert_uint_eq(search.segment.successful, 2 * N - 3);
  ck_assert_uint_eq(search.segment.all, 3 * N - 4);
}
END_TEST

/* Every other branch carries the watch to the far end, and the next chases it back. */
static size_t checks_there_and_back(const struct method *method) {
  struct search search;
  start_search(&search, (struct setup){method, WATCH_SCAN_MIDDLEOUT, 1, N, false});
  while (search.branches < K) {
    visit_leaf(&search, below(N - 1));
    descend(&search);
    chase_the_watch(&search);
    backtrack(&search);
  }
  return search.checks;
}

START_TEST(proposition_24_a_fixed_direction_is_quadratic_per_branch) {
  ck_assert_uint_gt(checks_there_and_back(&fixed_direction), K * N * N / 4);
  ck_assert_uint_le(checks_there_and_back(&one_watch), K * most_checks(WATCH_SCAN_MIDDLEOUT, N));
}
END_TEST

void add_tests(TCase *tests) {
  const TTest *const for_each_scan[] = {
      the_invariant_holds_at_every_node_of_random_trees,
      the_invariant_holds_in_every_small_tree,
      the_bound_for_one_watch_is_the_worst_of_all_small_segments,
      the_bound_for_several_watches_is_the_worst_of_all_small_segments,
      corollary_17_the_bounds_do_not_depend_on_the_number_of_watches,
  };
  for (size_t i = 0; i < COUNT_OF(for_each_scan); i++)
    tcase_add_loop_test(tests, for_each_scan[i], 0, SCANS);
  tcase_add_test(tests, the_invariant_holds_for_the_variants_of_the_appendices);
  tcase_add_test(tests, proposition_3_nostate_is_at_most_quadratic_on_a_branch);
  tcase_add_test(tests, proposition_3_nostate_can_be_quadratic_on_a_branch);
  tcase_add_test(tests, propositions_4_and_14_restorestate_checks_fewer_than_n_from_root_to_leaf);
  tcase_add_test(tests, theorems_10_and_12_and_corollary_11_bound_circular_on_random_trees);
  tcase_add_test(tests, theorem_10_is_the_worst_of_all_small_segments);
  tcase_add_test(tests, proposition_14_circular_reaches_theorem_12_and_twice_restorestate);
  tcase_add_test(tests, circular_can_exceed_its_bound_from_root_to_leaf);
  tcase_add_test(tests, proposition_15_circular_can_need_k_times_fewer_checks);
  tcase_add_test(tests, proposition_15_restorestate_can_need_about_n_times_fewer_checks);
  tcase_add_test(tests, corollary_17_is_reached_by_the_toolkit_and_by_procedure_4);
  tcase_add_test(tests, theorem_22_bounds_middle_out_on_random_trees);
  tcase_add_test(tests, theorem_22_is_three_above_the_worst_of_all_small_segments);
  tcase_add_test(tests, middle_out_reaches_its_bound_from_element_1);
  tcase_add_test(tests, proposition_24_a_fixed_direction_is_quadratic_per_branch);
}
