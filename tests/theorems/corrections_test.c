/* The statements of Gent's paper that fail as printed: the smallest counterexample to each, and
 * what holds in its place. doc/scans.md lists them. */
#include "theorems/adversary.h"
#include "unit/harness.h"

enum { SEEDS = 150, SMALL = 6, STEPS = 8, N = 40 };

/* ---- Proposition 3 and Corollary 11, with the procedures as printed ---- */

static struct setup drifting(size_t n) {
  return (struct setup){&procedure_1, WATCH_SCAN_NOSTATE, 1, n, false};
}

START_TEST(procedure_1_breaks_the_invariant_on_two_elements) {
  struct search search;
  start_search(&search, drifting(2));
  lose(&search, only(1));
  visit_leaf(&search, only(0));
  ck_assert_uint_eq(watched_element(&search, 0), 1);
  ck_assert_uint_eq(search.violations, 1);
  ck_assert_uint_gt(count_violating_trees(drifting(2), STEPS), 0);
  ck_assert_uint_eq(count_violating_trees(drifting(1), STEPS), 0);
}
END_TEST

START_TEST(procedure_3_makes_one_check_more_than_corollary_11_allows) {
  for (size_t n = 1; n <= SMALL; n++) {
    struct setup setup = {&procedure_3, WATCH_SCAN_CIRCULAR, 1, n, false};
    ck_assert_uint_eq(worst_of_all_segments(setup).all, 2 * n - 1);
  }
}
END_TEST

/* ---- Procedure 4, when it is called again after a failure ---- */

static struct setup swapping(size_t watches, size_t n, bool scans_after_failure) {
  return (struct setup){&procedure_4, WATCH_SCAN_CIRCULAR, watches, n + watches - 1,
                        scans_after_failure};
}

START_TEST(corollary_17_fails_for_two_watches_on_three_elements) {
  struct search search;
  start_search(&search, swapping(2, 2, true));
  lose(&search, only(0));
  settle(&search);
  lose(&search, only(1) | only(2));
  settle(&search);
  ck_assert_uint_eq(search.checks, 3);
}
END_TEST

START_TEST(corollary_17_needs_the_first_failed_scan_to_be_the_last) {
  for (size_t watches = 1; watches <= 3; watches++) {
    for (size_t n = 1; n + watches <= SMALL; n++) {
      ck_assert_uint_eq(worst_of_all_segments(swapping(watches, n, false)).all, 2 * n - 2);
      struct setup setup = swapping(watches, n, true);
      ck_assert_uint_eq(worst_of_all_segments(setup).all, (watches + 1) * (n - 1));
      setup.method = &several_watches;
      ck_assert_uint_eq(worst_of_all_segments(setup).all, (watches + 1) * (n - 1));
    }
  }
}
END_TEST

/* Index 0 is the paper's WATCHED, and index 1 its UNWATCHED. */
START_TEST(proposition_16_and_theorem_20_fail_for_two_watches_on_two_elements) {
  struct search search;
  start_search(&search, swapping(2, 1, true));
  lose(&search, only(1));
  settle(&search);
  ck_assert(!search.list.acceptable(&search, 1));
  visit_leaf(&search, only(0));
  ck_assert(search.list.acceptable(&search, 1));
  ck_assert(!search.list.acceptable(&search, 0));
}
END_TEST

START_TEST(procedure_4_still_leaves_no_acceptable_element_out_when_a_watch_is_lost) {
  ck_assert_uint_eq(count_violating_trees(swapping(2, 3, true), STEPS), 0);
}
END_TEST

/* ---- Two pointers ---- */

static struct setup pointers(size_t n) {
  return (struct setup){&two_pointers, WATCH_SCAN_CIRCULAR, 2, n, false};
}

/* So c = 2 serves, and c = 1 fails from five elements on. */
START_TEST(theorem_25_holds_if_c_is_the_number_of_pointers) {
  for (size_t n = 2; n <= SMALL; n++)
    ck_assert_uint_eq(worst_of_all_segments(pointers(n)).undisturbed, 2 * n - 4);
}
END_TEST

/* Both pointers run to the last two elements. The first then loses its own, comes round to the
 * second, and fails a lap later. */
static size_t checks_to_the_last_two(size_t n) {
  struct search search;
  start_search(&search, pointers(n));
  lose(&search, below(n - 2));
  settle(&search);
  lose(&search, only(n - 1));
  settle(&search);
  return search.checks;
}

START_TEST(theorem_27_fails_for_two_pointers_on_six_elements) {
  ck_assert_uint_eq(checks_to_the_last_two(6), 18);
  ck_assert_uint_eq(checks_to_the_last_two(N), 4 * N - 6);
  for (size_t n = 2; n <= SMALL; n++) {
    size_t worst = worst_of_all_segments(pointers(n)).all;
    ck_assert_uint_eq(worst, 4 * n - 6);
    ck_assert_int_eq(worst <= 3 * n - 1, n < 6);
  }
}
END_TEST

START_TEST(theorems_25_and_27_as_corrected_hold_on_random_trees) {
  struct search search;
  for (size_t seed = 0; seed < SEEDS; seed++) {
    size_t n = 2 + seed % (N - 1);
    start_search(&search, pointers(n));
    search_random_tree(&search, &(struct random){seed});
    ck_assert_uint_gt(search.checks, 0);
    ck_assert_uint_le(search.worst_segment.undisturbed, 2 * n - 4);
    ck_assert_uint_le(search.worst_segment.all, 4 * n - 6);
    ck_assert_uint_le(search.checks, search.branches * (4 * n - 6));
  }
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, procedure_1_breaks_the_invariant_on_two_elements);
  tcase_add_test(tests, procedure_3_makes_one_check_more_than_corollary_11_allows);
  tcase_add_test(tests, corollary_17_fails_for_two_watches_on_three_elements);
  tcase_add_test(tests, corollary_17_needs_the_first_failed_scan_to_be_the_last);
  tcase_add_test(tests, proposition_16_and_theorem_20_fail_for_two_watches_on_two_elements);
  tcase_add_test(tests, procedure_4_still_leaves_no_acceptable_element_out_when_a_watch_is_lost);
  tcase_add_test(tests, theorem_25_holds_if_c_is_the_number_of_pointers);
  tcase_add_test(tests, theorem_27_fails_for_two_pointers_on_six_elements);
  tcase_add_test(tests, theorems_25_and_27_as_corrected_hold_on_random_trees);
}
