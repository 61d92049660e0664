/* The option memory_limit: it is never passed, and reaching it is like any failed allocation. */
#include "fuzz/exhaust.h"
#include "fuzz/generate.h"
#include "fuzz/transcript.h"
#include "support/ledger.h"
#include "unit/byte_limit.h"
#include "unit/formulas.h"
#include "unit/harness.h"

#include <string.h>

enum { MEBIBYTE = 1 << 20 };

static void expect_limit_reached(watch_solver *solver) {
  ck_assert_int_eq(watch_error(solver), WATCH_ERROR_MEMORY);
  ck_assert_ptr_nonnull(strstr(watch_error_message(solver), "memory_limit"));
  ck_assert_int_eq(watch_solve(solver), WATCH_UNKNOWN);
}

/* ---- In mebibytes ---- */

static bool fits(const struct literals *formula, size_t mebibytes) {
  struct ledger ledger = {0};
  watch_solver *solver = watch_new_with_allocator(ledger_allocate, &ledger);
  set_option(solver, "memory_limit", option_text_of_number((long long)mebibytes).text);
  add_literals(solver, formula);
  bool is_solved = SOLVE_ASSUMING(solver, GUARD, 1) == WATCH_SAT;
  if (is_solved) ck_assert(model_satisfies(solver, formula));
  if (is_solved) ck_assert_uint_gt(ledger.peak_bytes, (mebibytes - 1) * MEBIBYTE);
  if (!is_solved) expect_limit_reached(solver);
  ck_assert_uint_le(ledger.peak_bytes, mebibytes * MEBIBYTE);
  watch_release(solver);
  ck_assert(ledger_is_settled(&ledger));
  return is_solved;
}

START_TEST(a_formula_is_solved_under_the_first_limit_that_holds_it) {
  struct literals formula = implication_chain(20000, GUARD);
  size_t mebibytes = 1;
  while (!fits(&formula, mebibytes)) mebibytes++;
  ck_assert_uint_gt(mebibytes, 2);
  literals_free(&formula);
}
END_TEST

START_TEST(a_clone_has_the_same_limit_and_an_account_of_its_own) {
  watch_solver *solver = watch_new();
  set_option(solver, "memory_limit", "1");
  watch_solver *clone = watch_clone(solver);
  load(clone, implication_chain(100000, 0));
  expect_limit_reached(clone);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 1), WATCH_SAT);
  watch_release(clone);
  watch_release(solver);
}
END_TEST

START_TEST(a_handle_that_is_over_a_new_limit_has_no_clone_and_works_on_once_that_is_lifted) {
  watch_solver *solver = watch_new();
  load(solver, implication_chain(50000, 0));
  set_option(solver, "memory_limit", "1");
  ck_assert_ptr_null(watch_clone(solver));
  set_option(solver, "memory_limit", "0");
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 1, -3), WATCH_UNSAT);
  watch_release(solver);
}
END_TEST

/* ---- At each allocation that takes more than was ever held before ---- */

struct gauge {
  struct ledger ledger;
  struct literals peaks;
};

static void *note_peaks(void *context, void *block, size_t old_bytes, size_t new_bytes) {
  struct gauge *gauge = context;
  size_t peak_bytes = gauge->ledger.peak_bytes;
  block = ledger_allocate(&gauge->ledger, block, old_bytes, new_bytes);
  if (gauge->ledger.peak_bytes > peak_bytes)
    literals_push(&gauge->peaks, (int32_t)gauge->ledger.peak_bytes);
  return block;
}

/* A clone would count twice, and threads give way to the limit (team_test.c). */
static bool is_replayed(const struct step *step) {
  return step->kind != STEP_CLONE && strcmp(step->name.text, "threads") != 0;
}

/* Goes on after an error, as a client that checks nothing would. */
static struct literals replies_within(const struct script *script, watch_solver *solver,
                                      size_t bytes) {
  struct transcript transcript = {0};
  struct scribe scribe;
  scribe_init(&scribe, solver, &transcript);
  for (size_t i = 0; i < script->count; i++) {
    set_byte_limit(solver, bytes);
    if (is_replayed(&script->steps[i])) scribe_run_step(&scribe, &script->steps[i]);
  }
  scribe_finish(&scribe);
  return transcript.replies;
}

/* With all the memory that it wants, the solver must reply as it does without a limit. */
static void run_within(const struct script *script, size_t bytes, const struct literals *expected) {
  struct ledger ledger = {0};
  watch_solver *solver = watch_new_with_allocator(ledger_allocate, &ledger);
  struct literals replies = replies_within(script, solver, bytes);
  if (expected) ck_assert(literals_equal(&replies, expected));
  if (!expected) expect_limit_reached(solver);
  ck_assert_uint_le(ledger.peak_bytes, bytes);
  watch_release(solver);
  ck_assert(ledger_is_settled(&ledger));
  literals_free(&replies);
}

/* Returns false for a script that would take too long. */
static bool meets_each_limit(const struct script *script) {
  enum { MOST_TICKS = 3000 };
  struct gauge gauge = {0};
  watch_solver *solver = watch_new_with_allocator(note_peaks, &gauge);
  gauge.peaks.count = 0;
  struct literals replies = replies_within(script, solver, 0);
  bool is_short = statistic(solver, "ticks") <= MOST_TICKS;
  watch_release(solver);
  for (size_t i = 0; is_short && i < gauge.peaks.count; i++)
    run_within(script, (size_t)gauge.peaks.items[i] - 1, NULL);
  run_within(script, gauge.ledger.peak_bytes, &replies);
  literals_free(&replies);
  literals_free(&gauge.peaks);
  return is_short;
}

START_TEST(the_limit_can_strike_at_any_allocation_of_any_workload) {
  enum { SCRIPTS_PER_WORKLOAD = 2 };
  for (size_t workload = 0; workload_name(workload); workload++)
    for (uint64_t seed = 100 * workload, met = 0; met < SCRIPTS_PER_WORKLOAD; seed++) {
      struct script script = generate_script(seed, workload_name(workload), true);
      exhaust_prepare(&script, DISTURB_ALLOCATIONS);
      met += meets_each_limit(&script);
      script_free(&script);
    }
}
END_TEST

static const char *const limit_messages[] = {
    [STORE_OF_NODES] = "out of memory: the variables are limited to 2^30 - 2",
    [STORE_OF_CLAUSES] = "out of memory: the clause arena is limited to 2^31 words",
    [STORE_OF_WATCHES] = "out of memory: the watch lists are limited to 2^31 cells",
    [STORE_OF_DEFINITIONS] = "out of memory: the store of definitions is limited to 2^31 words",
};

START_TEST(a_full_store_names_its_limit) {
  watch_solver *solver = watch_new();
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT); /* the first looks at the whole arena */
  fill_store(solver, (enum store)_i);
  ADD(solver, 1, 2, 3, 0);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 1, 2, 3), WATCH_UNKNOWN);
  ck_assert_int_eq(watch_error(solver), WATCH_ERROR_MEMORY);
  ck_assert_str_eq(watch_error_message(solver), limit_messages[_i]);
  watch_release(solver);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, a_full_store_names_its_limit, 0, COUNT_OF(limit_messages));
  tcase_add_test(tests, a_formula_is_solved_under_the_first_limit_that_holds_it);
  tcase_add_test(tests, a_clone_has_the_same_limit_and_an_account_of_its_own);
  tcase_add_test(tests,
                 a_handle_that_is_over_a_new_limit_has_no_clone_and_works_on_once_that_is_lifted);
  tcase_add_test(tests, the_limit_can_strike_at_any_allocation_of_any_workload);
}
