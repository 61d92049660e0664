/* Proofs and logs as files: when they can be asked for, which names they get, and what happens when
 * they cannot be written. The fuzzer checks what is in them. */
#include "proof/checker.h"
#include "support/ledger.h"
#include "unit/formulas.h"
#include "unit/harness.h"

#include <dirent.h>
#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

enum { PATH_BYTES = 4096 };

/* ---- A folder for each test ---- */

static char folder[PATH_BYTES];

static void enter_folder(void) {
  const char *parent = getenv("TMPDIR");
  snprintf(folder, sizeof folder, "%s/libwatch-XXXXXX", parent ? parent : "/tmp");
  ck_assert_ptr_nonnull(mkdtemp(folder));
  ck_assert_int_eq(chdir(folder), 0);
}

static void remove_folder(void) {
  DIR *entries = opendir(".");
  ck_assert_ptr_nonnull(entries);
  for (const struct dirent *entry; (entry = readdir(entries));) unlink(entry->d_name);
  closedir(entries);
  ck_assert_int_eq(rmdir(folder), 0);
}

static bool exists(const char *path) { return !access(path, F_OK); }

static off_t size_of(const char *path) {
  struct stat status;
  ck_assert_int_eq(stat(path, &status), 0);
  return status.st_size;
}

static FILE *open_file(const char *path, const char *mode) {
  FILE *file = fopen(path, mode);
  if (!file) ck_abort_msg("cannot open %s", path);
  return file;
}

static void write_file(const char *path, const char *text) {
  FILE *file = open_file(path, "w");
  fputs(text, file);
  fclose(file);
}

static void expect_text(const char *path, const char *expected) {
  char text[256] = "";
  FILE *file = open_file(path, "r");
  ck_assert_uint_lt(fread(text, 1, sizeof text - 1, file), sizeof text - 1);
  fclose(file);
  ck_assert_str_eq(text, expected);
}

static void expect_valid_idrup(const char *calls_path, const char *proof_path) {
  FILE *calls = open_file(calls_path, "r"), *proof = open_file(proof_path, "r");
  ck_assert_pstr_eq(check_idrup(calls, proof).fault, NULL);
  fclose(calls);
  fclose(proof);
}

/* ---- Setting the options ---- */

static watch_solver *with_idrup_and_log(watch_solver *solver) {
  set_option(solver, "proof", "proof");
  set_option(solver, "calls", "calls");
  set_option(solver, "proof_format", "idrup");
  return solver;
}

START_TEST(the_files_are_complete_whenever_a_solve_returns) {
  watch_solver *solver = with_idrup_and_log(watch_new());
  load(solver, guarded_pigeons(5));
  watch_set_conflict_budget(solver, 10);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD), WATCH_UNKNOWN);
  expect_valid_idrup("calls", "proof");
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD), WATCH_UNSAT);
  expect_valid_idrup("calls", "proof");
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  expect_valid_idrup("calls", "proof");
  watch_release(solver);
}
END_TEST

static int expect_query_in_log(void *was_called) {
  expect_text("calls", "p icnf\ni 1 2 0\nq -1 0\n");
  *(bool *)was_called = true;
  return 0;
}

START_TEST(the_log_has_a_query_before_it_is_answered) {
  watch_solver *solver = watch_new();
  bool was_called = false;
  set_option(solver, "calls", "calls");
  watch_set_terminate(solver, &was_called, expect_query_in_log);
  ADD(solver, 1, 2, 0);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, -1), WATCH_SAT);
  ck_assert(was_called);
  watch_release(solver);
}
END_TEST

static const char *const file_options[] = {"proof", "calls"};

START_TEST(a_file_comes_too_late_after_a_clause_or_a_solve) {
  for (int solves_first = 0; solves_first < 2; solves_first++) {
    watch_solver *solver = watch_new();
    if (solves_first)
      watch_solve(solver);
    else
      ADD(solver, 1, 0);
    ck_assert_int_eq(watch_set_option(solver, file_options[_i], "late"), WATCH_ERROR_STATE);
    ck_assert(!exists("late"));
    ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
    watch_release(solver);
  }
}
END_TEST

START_TEST(a_proof_under_way_keeps_its_file_and_format) {
  watch_solver *solver = with_idrup_and_log(watch_new());
  load(solver, guarded_pigeons(3));
  ck_assert_int_eq(watch_set_option(solver, "proof_format", "drat"), WATCH_ERROR_STATE);
  ck_assert_int_eq(watch_set_option(solver, "proof", "other"), WATCH_ERROR_STATE);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD), WATCH_UNSAT);
  watch_release(solver);
  expect_valid_idrup("calls", "proof");
}
END_TEST

START_TEST(an_empty_name_ends_a_file_and_the_solver_goes_on) {
  watch_solver *solver = with_idrup_and_log(watch_new());
  ADD(solver, 1, 2, 0);
  set_option(solver, "proof", "");
  ck_assert_str_eq(watch_get_option(solver, "proof"), "");
  ADD(solver, -1, 0, -2, 0);
  ck_assert_int_eq(watch_solve(solver), WATCH_UNSAT);
  watch_release(solver);
  expect_text("proof", "p idrup\ni 1 2 0\n");
  expect_text("calls", "p icnf\ni 1 2 0\ni -1 0\ni -2 0\nq 0\ns UNSATISFIABLE\nu 0\n");
}
END_TEST

START_TEST(the_files_of_an_unused_solver_are_valid) {
  watch_release(with_idrup_and_log(watch_new()));
  expect_valid_idrup("calls", "proof");
}
END_TEST

START_TEST(a_proof_and_a_log_cannot_have_one_name) {
  watch_solver *solver = watch_new();
  set_option(solver, file_options[_i], "both");
  ck_assert_int_eq(watch_set_option(solver, file_options[!_i], "both"), WATCH_ERROR_VALUE);
  ck_assert_str_eq(watch_get_option(solver, file_options[!_i]), "");
  watch_release(solver);
}
END_TEST

/* ---- Failures ---- */

static const struct {
  const char *option, *format;
} outputs[] = {{"proof", "drat"}, {"proof", "drat-text"}, {"proof", "idrup"}, {"calls", "drat"}};

static watch_solver *writing_to(const char *path, int output) {
  watch_solver *solver = watch_new();
  set_option(solver, "proof_format", outputs[output].format);
  set_option(solver, outputs[output].option, path);
  return solver;
}

/* Releases the solver. */
static void expect_final_error(watch_solver *solver, const char *path, int cause) {
  ck_assert_int_eq(watch_error(solver), WATCH_ERROR_PROOF);
  ck_assert_ptr_nonnull(strstr(watch_error_message(solver), path));
  ck_assert_ptr_nonnull(strstr(watch_error_message(solver), strerror(cause)));
  ck_assert_int_eq(watch_solve(solver), WATCH_UNKNOWN);
  ck_assert_int_eq(watch_add(solver, 1), WATCH_ERROR_PROOF);
  watch_release(solver);
}

/* Check passes its own messages through a file, so no assertion may run under the limit. */
static int refute_with_room(watch_solver *solver, off_t bytes) {
  struct rlimit usual;
  ck_assert_int_eq(getrlimit(RLIMIT_FSIZE, &usual), 0);
  signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &(struct rlimit){(rlim_t)bytes, usual.rlim_max});
  int result = SOLVE_ASSUMING(solver, GUARD);
  setrlimit(RLIMIT_FSIZE, &usual);
  return result;
}

START_TEST(a_file_that_cannot_be_created_is_a_final_error) {
  watch_solver *solver = watch_new();
  ck_assert_int_eq(watch_set_option(solver, file_options[_i], "no/file"), WATCH_ERROR_PROOF);
  expect_final_error(solver, "no/file", ENOENT);
}
END_TEST

START_TEST(a_full_disk_withholds_the_answer) {
  watch_solver *solver = writing_to("/dev/full", _i);
  load(solver, guarded_pigeons(3));
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD), WATCH_UNKNOWN);
  ck_assert(!watch_failed(solver, GUARD));
  expect_final_error(solver, "/dev/full", ENOSPC);
}
END_TEST

START_TEST(a_full_disk_is_reported_when_the_file_is_ended) {
  watch_solver *solver = watch_new();
  set_option(solver, "calls", "/dev/full");
  ADD(solver, 1, 0);
  ck_assert_int_eq(watch_set_option(solver, "calls", ""), WATCH_ERROR_PROOF);
  expect_final_error(solver, "/dev/full", ENOSPC);
}
END_TEST

static watch_solver *with_pigeons(watch_solver *solver, int32_t holes) {
  load(solver, guarded_pigeons(holes));
  return solver;
}

START_TEST(an_answer_needs_room_for_the_last_byte) {
  watch_solver *solver = with_pigeons(writing_to("whole", _i), 6);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD), WATCH_UNSAT);
  watch_release(solver);
  off_t needed = size_of("whole");

  const off_t too_little[] = {needed / 2, needed - 1};
  for (size_t i = 0; i < COUNT_OF(too_little); i++) {
    solver = with_pigeons(writing_to("short", _i), 6);
    ck_assert_int_eq(refute_with_room(solver, too_little[i]), WATCH_UNKNOWN);
    expect_final_error(solver, "short", EFBIG);
  }
  solver = with_pigeons(writing_to("enough", _i), 6);
  ck_assert_int_eq(refute_with_room(solver, needed), WATCH_UNSAT);
  watch_release(solver);
}
END_TEST

START_TEST(a_search_stops_once_its_proof_is_lost) {
  enum { CONFLICT_BUDGET = 100000, ROOM_BYTES = 100000 };
  watch_solver *solver = watch_new();
  set_option(solver, "proof", "short");
  load(solver, guarded_pigeons(20));
  watch_set_conflict_budget(solver, CONFLICT_BUDGET);
  ck_assert_int_eq(refute_with_room(solver, ROOM_BYTES), WATCH_UNKNOWN);
  ck_assert_uint_lt(statistic(solver, "conflicts"), CONFLICT_BUDGET);
  expect_final_error(solver, "short", EFBIG);
}
END_TEST

START_TEST(each_allocation_may_fail_while_files_are_written) {
  for (size_t request = 1, has_refused = true; has_refused; request++) {
    struct ledger ledger = {.refused_request = request};
    watch_solver *solver = watch_new_with_allocator(ledger_allocate, &ledger);
    watch_set_option(solver, "proof_format", "idrup");
    watch_set_option(solver, "proof", "proof");
    watch_set_option(solver, "calls", "calls");
    load(solver, guarded_pigeons(2));
    SOLVE_ASSUMING(solver, GUARD);
    watch_result result = watch_solve(solver);
    has_refused = ledger.has_refused;
    ck_assert_int_eq(result, has_refused ? WATCH_UNKNOWN : WATCH_SAT);
    ck_assert_int_eq(watch_error(solver), has_refused ? WATCH_ERROR_MEMORY : WATCH_OK);
    watch_release(solver);
    ck_assert(ledger_is_settled(&ledger));
  }
}
END_TEST

/* ---- Names from the environment ---- */

enum { HANDLES = 8 };

static void ask_for_files(void) {
  setenv("WATCH_OPTIONS", "proof=proof,proof_format=idrup,calls=calls", 1);
}

/* The handles have different formulas, so a log passes only with its own proof. */
static void *use_handle(void *holes) {
  void *solver = with_pigeons(ipasir_init(), *(int32_t *)holes);
  ipasir_solve(solver);
  ipasir_release(solver);
  return NULL;
}

static void expect_a_pair_for_each_handle(void) {
  expect_valid_idrup("calls", "proof");
  for (int number = 1; number <= HANDLES; number++) {
    char calls[PATH_BYTES], proof[PATH_BYTES];
    snprintf(calls, sizeof calls, "calls.%d", number);
    snprintf(proof, sizeof proof, "proof.%d", number);
    if (number == HANDLES) {
      ck_assert(!exists(calls) && !exists(proof));
    } else {
      expect_valid_idrup(calls, proof);
      ck_assert_int_gt(size_of(calls), sizeof "p icnf\n");
    }
  }
}

START_TEST(handles_in_turn_get_a_pair_of_files_each) {
  ask_for_files();
  for (int32_t holes = 1; holes <= HANDLES; holes++) use_handle(&holes);
  expect_a_pair_for_each_handle();
  ck_assert_int_lt(size_of("calls"), size_of("calls.1"));
}
END_TEST

START_TEST(handles_in_threads_get_a_pair_of_files_each) {
  ask_for_files();
  pthread_t threads[HANDLES];
  int32_t holes[HANDLES];
  for (int32_t i = 0; i < HANDLES; i++) {
    holes[i] = i + 1;
    ck_assert_int_eq(pthread_create(&threads[i], NULL, use_handle, &holes[i]), 0);
  }
  for (int32_t i = 0; i < HANDLES; i++) pthread_join(threads[i], NULL);
  expect_a_pair_for_each_handle();
}
END_TEST

START_TEST(leftover_files_are_kept_and_split_no_pair) {
  write_file("calls", "old log");
  write_file("proof.1", "old proof");
  ask_for_files();
  use_handle(&(int32_t){2});
  expect_text("calls", "old log");
  expect_text("proof.1", "old proof");
  ck_assert(!exists("proof") && !exists("calls.1"));
  expect_valid_idrup("calls.2", "proof.2");
}
END_TEST

START_TEST(a_device_gets_no_number) {
  setenv("WATCH_OPTIONS", "proof=/dev/null,calls=calls", 1);
  write_file("calls", "old log");
  void *solver = ipasir_init();
  ck_assert_str_eq(watch_get_option(solver, "proof"), "/dev/null");
  ck_assert_str_eq(watch_get_option(solver, "calls"), "calls.1");
  ipasir_release(solver);
}
END_TEST

START_TEST(an_ipasir_client_gets_no_answer_without_its_proof) {
  setenv("WATCH_OPTIONS", "proof=no/file,calls=calls", 1);
  capture_output();
  void *solver = ipasir_init();
  struct output output = captured_output();
  ck_assert_uint_eq(count_lines(output.error), 1);
  ck_assert_ptr_nonnull(strstr(output.error, "no/file"));
  expect_final_error(solver, "no/file", ENOENT);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_checked_fixture(tests, enter_folder, remove_folder);
  tcase_add_test(tests, the_files_are_complete_whenever_a_solve_returns);
  tcase_add_test(tests, the_log_has_a_query_before_it_is_answered);
  tcase_add_loop_test(tests, a_file_comes_too_late_after_a_clause_or_a_solve, 0, 2);
  tcase_add_test(tests, a_proof_under_way_keeps_its_file_and_format);
  tcase_add_test(tests, an_empty_name_ends_a_file_and_the_solver_goes_on);
  tcase_add_test(tests, the_files_of_an_unused_solver_are_valid);
  tcase_add_loop_test(tests, a_proof_and_a_log_cannot_have_one_name, 0, 2);
  tcase_add_loop_test(tests, a_file_that_cannot_be_created_is_a_final_error, 0, 2);
  if (exists("/dev/full")) {
    tcase_add_loop_test(tests, a_full_disk_withholds_the_answer, 0, COUNT_OF(outputs));
    tcase_add_test(tests, a_full_disk_is_reported_when_the_file_is_ended);
  } else {
    puts("SKIP the tests of a full disk: there is no /dev/full");
  }
  tcase_add_loop_test(tests, an_answer_needs_room_for_the_last_byte, 0, COUNT_OF(outputs));
  tcase_add_test(tests, a_search_stops_once_its_proof_is_lost);
  tcase_add_test(tests, each_allocation_may_fail_while_files_are_written);
  tcase_add_test(tests, handles_in_turn_get_a_pair_of_files_each);
  tcase_add_test(tests, handles_in_threads_get_a_pair_of_files_each);
  tcase_add_test(tests, leftover_files_are_kept_and_split_no_pair);
  tcase_add_test(tests, a_device_gets_no_number);
  tcase_add_test(tests, an_ipasir_client_gets_no_answer_without_its_proof);
}
