/* Proofs with antecedents: what the fuzzer's small scripts do not reach, and misuse. */
#include "proof/checker.h"
#include "support/ledger.h"
#include "unit/formulas.h"
#include "unit/harness.h"

#include <string.h>
#include <watch_proof.h>

/* ---- Files ---- */

/* A solver that writes a proof, and the formula that it has been given. */
struct session {
  watch_solver *solver;
  FILE *formula, *proof;
};

static struct session start_session(watch_solver *solver, const char *format) {
  struct session session = {solver, tmpfile(), tmpfile()};
  set_option(solver, "proof_format", format);
  set_output(solver, "proof", session.proof);
  return session;
}

static void give(const struct session *session, const struct literals *clauses) {
  add_literals(session->solver, clauses);
  for (size_t i = 0; i < clauses->count; i++)
    fprintf(session->formula, clauses->items[i] ? "%d " : "%d\n", (int)clauses->items[i]);
}

static void give_pigeons(const struct session *session, int32_t holes) {
  struct literals pigeons = guarded_pigeons(holes);
  give(session, &pigeons);
  literals_free(&pigeons);
}

static void expect_refutation(struct session *session, const char *format) {
  ck_assert_int_eq(watch_solve(session->solver), WATCH_UNSAT);
  rewind(session->formula);
  rewind(session->proof);
  struct finding finding = (*format == 'l' ? check_lrat : check_drat)(
      session->formula, session->proof, !strchr(format, '-'));
  ck_assert_pstr_eq(finding.fault, NULL);
  ck_assert(finding.refutes);
  watch_release(session->solver);
  fclose(session->formula);
  fclose(session->proof);
}

static const char *const formats[] = {"drat", "drat-text", "lrat", "lrat-text"};

static void refute_guard_with_helpers(const struct session *session) {
  shorten_intervals(session->solver, 1);
  set_option(session->solver, "peel", "0"); /* optional variables are not factored */
  set_option(session->solver, "eliminate", "0");
  set_option(session->solver, "factor_effort", "1000");
  give_pigeons(session, 6);
  ck_assert_int_eq(SOLVE_ASSUMING(session->solver, GUARD), WATCH_UNSAT);
  ck_assert_uint_gt(statistic(session->solver, "added_variables"), 0);
}

/* Each later variable is where the helpers are by then, and the refutation needs it. */
START_TEST(later_variables_may_take_the_numbers_of_helpers) {
  struct session session = start_session(watch_new(), formats[_i]);
  refute_guard_with_helpers(&session);
  ADD_TEMPORARY(session.solver, 1);
  ck_assert_int_eq(watch_solve(session.solver), WATCH_SAT);
  give(&session, LITERALS(GUARD + 1, 0, -(GUARD + 1), 2 * GUARD + 3, 0));
  give(&session, LITERALS(-(2 * GUARD + 3), GUARD, 0));
  expect_refutation(&session, formats[_i]);
}
END_TEST

START_TEST(lrat_finds_numbers_for_helpers_below_the_largest_variable) {
  struct session session = start_session(watch_new(), "lrat");
  refute_guard_with_helpers(&session);
  give(&session, LITERALS(INT32_MAX, 0, -INT32_MAX, GUARD, 0));
  expect_refutation(&session, "lrat");
}
END_TEST

static void count_words(void *words, const watch_step *step) {
  *(size_t *)words += step->literal_count + step->antecedent_count;
}

/* Reductions are frequent, so that few clauses are alive at a time. */
START_TEST(lrat_needs_less_memory_than_its_steps_would_take) {
  enum { LIMIT_BYTES = 5 << 20 };
  struct session session = start_session(watch_new(), "lrat");
  size_t words = 0;
  watch_set_tracer(session.solver, &words, count_words);
  set_option(session.solver, "memory_limit", "5");
  set_option(session.solver, "factor", "0");
  set_option(session.solver, "reduce_interval", "100");
  give_pigeons(&session, 8);
  give(&session, LITERALS(GUARD, 0));
  expect_refutation(&session, "lrat");
  ck_assert_uint_gt(words * sizeof(int32_t), LIMIT_BYTES);
}
END_TEST

static void note_refutation(void *is_refuted, const watch_step *step) {
  if (!step->literal_count) *(bool *)is_refuted = true;
}

/* Says stop at every other poll after the refutation, since a solve starts with one. */
struct stopper {
  bool is_refuted, has_stopped;
};

static int stop_after_refutation(void *context) {
  struct stopper *stopper = context;
  return stopper->is_refuted && (stopper->has_stopped = !stopper->has_stopped);
}

static long proof_bytes(const struct session *session) {
  ck_assert_int_eq(fseek(session->proof, 0, SEEK_END), 0);
  return ftell(session->proof);
}

/* A clause that comes in between takes the first id of those that were written. */
START_TEST(writing_lrat_can_be_stopped_and_goes_on_in_later_solves) {
  const char *format = _i % 2 ? "lrat-text" : "lrat";
  struct session session = start_session(watch_new(), format);
  struct stopper stopper = {0};
  watch_set_tracer(session.solver, &stopper.is_refuted, note_refutation);
  watch_set_terminate(session.solver, &stopper, stop_after_refutation);
  set_option(session.solver, "factor", "0");
  give_pigeons(&session, 8);
  give(&session, LITERALS(GUARD, 0));
  ck_assert_int_eq(watch_solve(session.solver), WATCH_UNKNOWN);
  ck_assert_int_eq(proof_bytes(&session), 0);
  give(&session, LITERALS(1, 2, 3, 0));
  while (!proof_bytes(&session)) ck_assert_int_eq(watch_solve(session.solver), WATCH_UNKNOWN);
  if (_i >= 2) give(&session, LITERALS(GUARD + 1, 0));
  watch_set_terminate(session.solver, NULL, NULL);
  expect_refutation(&session, format);
}
END_TEST

START_TEST(lidrup_gives_another_number_to_a_variable_that_comes_after_a_guard) {
  struct session session = start_session(watch_new(), "lidrup");
  FILE *log = session.formula;
  set_output(session.solver, "calls", log);
  ADD_TEMPORARY(session.solver, 1);
  ck_assert_int_eq(watch_solve(session.solver), WATCH_SAT);
  ADD(session.solver, 2, 0);
  ck_assert_int_eq(SOLVE_ASSUMING(session.solver, -2), WATCH_UNSAT);
  watch_release(session.solver);
  ck_assert_pstr_eq(check_lidrup(log, session.proof).fault, NULL);
  char text[256];
  rewind(log);
  text[fread(text, 1, sizeof text - 1, log)] = '\0';
  ck_assert_ptr_nonnull(strstr(text, "c variable 2 is written as 3 here\ni 3 0\ni -2 0\nq -3 0\n"));
  fclose(log);
  fclose(session.proof);
}
END_TEST

/* ---- In memory ---- */

/* Part 0 says that 1 and 2 hold, by way of 4. Part 1 says that they imply 3, and part 2 denies it.
 */
static watch_solver *new_chain_of_parts(watch_solver *solver) {
  watch_keep_proof(solver, WATCH_FOR_INTERPOLANTS);
  static const int32_t clauses[][4] = {{4}, {-4, 1}, {-4, 2}, {5, 6}, {-1, -2, 3}};
  for (size_t i = 0; i < COUNT_OF(clauses); i++) {
    watch_set_part(solver, i == 4);
    for (const int32_t *literal = clauses[i]; *literal; literal++) watch_add(solver, *literal);
    watch_add(solver, 0);
  }
  watch_set_part(solver, 2);
  watch_assume(solver, -3);
  watch_set_part(solver, 0);
  return solver;
}

static void expect_results(watch_solver *solver) {
  size_t count = 0;
  const uint64_t *core = watch_core_clauses(solver, &count);
  ck_assert_uint_eq(count, 4);
  ck_assert(core[0] == 1 && core[1] == 2 && core[2] == 3 && core[3] == 5);
  const watch_graph *graph = watch_interpolants(solver, 0, 2);
  ck_assert(graph->input_count == 3 && graph->gate_count == 1 && graph->output_count == 3);
  ck_assert_uint_eq(graph->outputs[0], 8);
  ck_assert(graph->gates[0] % 2 == 0 && graph->gates[1] % 2 == 0 && graph->outputs[1] % 2 == 0);
  ck_assert_int_eq(graph->inputs[graph->gates[0] / 2 - 1] * graph->inputs[graph->gates[1] / 2 - 1],
                   2);
  ck_assert_int_eq(graph->inputs[graph->outputs[1] / 2 - 1], 3);
  ck_assert_uint_eq(graph->outputs[2], 0);
}

START_TEST(a_clone_has_the_kept_proof) {
  watch_solver *solver = new_chain_of_parts(watch_new());
  watch_solver *before = watch_clone(solver);
  ck_assert_int_eq(watch_solve(solver), WATCH_UNSAT);
  expect_results(solver);
  watch_solver *after = watch_clone(solver);
  watch_release(solver);
  ck_assert_int_eq(watch_solve(before), WATCH_UNSAT);
  expect_results(before);
  expect_results(after);
  watch_release(before);
  watch_release(after);
}
END_TEST

START_TEST(each_refused_allocation_is_an_error_and_leaks_nothing) {
  bool is_done = false;
  for (size_t request = 1; !is_done; request++) {
    struct ledger ledger = {.refused_request = request};
    watch_solver *solver = watch_new_with_allocator(ledger_allocate, &ledger);
    watch_set_option(solver, "proof_format", _i ? "lidrup" : "lrat");
    watch_set_option(solver, "proof", "/dev/null");
    is_done = watch_solve(new_chain_of_parts(solver)) == WATCH_UNSAT &&
              watch_core_clauses(solver, NULL) && watch_interpolants(solver, 0, 2) &&
              !watch_add_clause(solver, (int32_t[]){-3}, 1) && watch_solve(solver) == WATCH_UNSAT;
    ck_assert_int_eq(watch_error(solver), is_done ? WATCH_OK : WATCH_ERROR_MEMORY);
    watch_release(solver);
    ck_assert(ledger_is_settled(&ledger));
  }
}
END_TEST

static void expect_error(watch_solver *solver, bool has_failed, watch_status error) {
  ck_assert(has_failed);
  ck_assert_int_eq(watch_error(solver), error);
}

START_TEST(calls_out_of_turn_are_errors_that_lose_nothing) {
  watch_solver *solver = new_chain_of_parts(watch_new());
  size_t count = 1;
  expect_error(solver, !watch_core_clauses(solver, &count) && !count, WATCH_ERROR_STATE);
  expect_error(solver, watch_keep_proof(solver, (watch_proof_use)0), WATCH_ERROR_VALUE);
  expect_error(solver, watch_keep_proof(solver, WATCH_FOR_CORES), WATCH_ERROR_STATE);
  expect_error(solver, watch_set_tracer(solver, &count, count_words), WATCH_ERROR_STATE);
  ck_assert_int_eq(watch_solve(solver), WATCH_UNSAT);
  expect_error(solver, !watch_interpolants(solver, 1, 0), WATCH_ERROR_VALUE);
  expect_error(solver, !watch_interpolants(solver, 0, 3), WATCH_ERROR_VALUE);
  expect_results(solver);
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  expect_error(solver, !watch_interpolants(solver, 0, 0), WATCH_ERROR_STATE);
  expect_error(solver, watch_add_xor(solver, (int32_t[]){1}, 1), WATCH_ERROR_PROOF);
  watch_release(solver);
}
END_TEST

START_TEST(a_proof_that_is_kept_for_cores_gives_no_interpolants) {
  watch_solver *solver = watch_new();
  watch_keep_proof(solver, WATCH_FOR_CORES);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 1, -1), WATCH_UNSAT);
  size_t count = 1;
  ck_assert(watch_core_clauses(solver, &count) && !count);
  expect_error(solver, !watch_interpolants(solver, 0, 0), WATCH_ERROR_STATE);
  watch_release(solver);
}
END_TEST

START_TEST(no_proof_begins_after_a_constraint_or_on_the_null_handle) {
  watch_solver *solver = watch_new();
  watch_add_xor(solver, (int32_t[]){1, 2}, 2);
  expect_error(solver, watch_keep_proof(solver, WATCH_FOR_CORES), WATCH_ERROR_STATE);
  watch_release(solver);
  ck_assert(watch_keep_proof(NULL, WATCH_FOR_CORES) && watch_set_tracer(NULL, NULL, NULL) &&
            watch_set_part(NULL, 0) && !watch_core_clauses(NULL, NULL) &&
            !watch_interpolants(NULL, 0, 0));
}
END_TEST

static void add_from_tracer(void *solver, const watch_step *step) {
  (void)step;
  watch_add(solver, 0);
}

START_TEST(a_tracer_may_not_change_its_solver_even_between_solves) {
  watch_solver *solver = watch_new();
  watch_set_tracer(solver, solver, add_from_tracer);
  expect_error(solver, watch_add_clause(solver, (int32_t[]){1}, 1), WATCH_ERROR_CALLBACK);
  watch_release(solver);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, later_variables_may_take_the_numbers_of_helpers, 0, COUNT_OF(formats));
  tcase_add_test(tests, lrat_finds_numbers_for_helpers_below_the_largest_variable);
  tcase_add_test(tests, lrat_needs_less_memory_than_its_steps_would_take);
  tcase_add_loop_test(tests, writing_lrat_can_be_stopped_and_goes_on_in_later_solves, 0, 4);
  tcase_add_test(tests, lidrup_gives_another_number_to_a_variable_that_comes_after_a_guard);
  tcase_add_test(tests, a_clone_has_the_kept_proof);
  tcase_add_loop_test(tests, each_refused_allocation_is_an_error_and_leaks_nothing, 0, 2);
  tcase_add_test(tests, calls_out_of_turn_are_errors_that_lose_nothing);
  tcase_add_test(tests, a_proof_that_is_kept_for_cores_gives_no_interpolants);
  tcase_add_test(tests, no_proof_begins_after_a_constraint_or_on_the_null_handle);
  tcase_add_test(tests, a_tracer_may_not_change_its_solver_even_between_solves);
}
