/* The main function of every suite, and helpers. Check runs each test in a process of its own. */
#include "unit/harness.h"

#include "support/choices.h"
#include "unit/formulas.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Only there to end a hang: no test is about time. */
enum { TIMEOUT_SECONDS = 300 };

const char *const scans[SCANS] = {"nostate", "restore", "circular", "middleout"};

void set_option(watch_solver *solver, const char *name, const char *value) {
  ck_assert_msg(watch_set_option(solver, name, value) == WATCH_OK, "%s=%s refused", name, value);
}

void set_output(watch_solver *solver, const char *name, FILE *file) {
  char path[32];
  snprintf(path, sizeof path, "/dev/fd/%d", fileno(file));
  set_option(solver, name, path);
}

void shorten_intervals(watch_solver *solver, long long interval) {
  for (size_t option = 0; watch_option_name(option); option++) {
    if (!option_ends_with(option, "_interval")) continue;
    struct choices choices = choices_of(option);
    long long value = interval < choices.low ? choices.low : interval;
    if (value > choices.high) value = choices.high;
    struct option_text digits = option_text_of_number(value);
    set_option(solver, watch_option_name(option), digits.text);
  }
}

uint64_t statistic(watch_solver *solver, const char *name) {
  size_t index = 0;
  while (watch_statistic_name(index) && strcmp(watch_statistic_name(index), name) != 0) index++;
  if (!watch_statistic_name(index)) ck_abort_msg("there is no statistic %s", name);
  return watch_get_statistic(solver, name);
}

void add_temporary(watch_solver *solver, const struct literals *clause) {
  watch_status status = watch_add_temporary_clause(solver, clause->items, clause->count);
  if (status) ck_abort_msg("a temporary clause was refused: %s", watch_error_message(solver));
}

void add_literals(void *solver, const struct literals *literals) {
  for (size_t i = 0; i < literals->count; i++) ipasir_add(solver, literals->items[i]);
}

void load(void *solver, struct literals formula) {
  add_literals(solver, &formula);
  literals_free(&formula);
}

watch_solver *solver_with_pigeons(int32_t holes) {
  watch_solver *solver = watch_new();
  load(solver, guarded_pigeons(holes));
  return solver;
}

int solve_assuming(void *solver, const struct literals *assumptions) {
  for (size_t i = 0; i < assumptions->count; i++) ipasir_assume(solver, assumptions->items[i]);
  return ipasir_solve(solver);
}

bool model_satisfies(void *solver, const struct literals *formula) {
  struct literals clause;
  for (size_t position = 0; formula_next(formula, &position, &clause);) {
    size_t i = 0;
    while (i < clause.count && ipasir_val(solver, clause.items[i]) != clause.items[i]) i++;
    if (i == clause.count) return false;
  }
  return true;
}

static struct diversion {
  FILE *file;
  int original;
} diversions[STDERR_FILENO + 1];

static void divert(int descriptor) {
  FILE *file = tmpfile();
  ck_assert_ptr_nonnull(file);
  diversions[descriptor] = (struct diversion){file, dup(descriptor)};
  ck_assert_int_eq(dup2(fileno(file), descriptor), descriptor);
}

static void collect(int descriptor, char *text, size_t capacity) {
  struct diversion diversion = diversions[descriptor];
  ck_assert_int_eq(dup2(diversion.original, descriptor), descriptor);
  close(diversion.original);
  rewind(diversion.file);
  text[fread(text, 1, capacity - 1, diversion.file)] = '\0';
  fclose(diversion.file);
}

void capture_output(void) {
  fflush(NULL);
  divert(STDOUT_FILENO);
  divert(STDERR_FILENO);
}

struct output captured_output(void) {
  struct output output;
  fflush(NULL);
  collect(STDOUT_FILENO, output.standard, sizeof output.standard);
  collect(STDERR_FILENO, output.error, sizeof output.error);
  return output;
}

size_t count_lines(const char *text) {
  size_t lines = 0;
  for (; *text; text++) lines += *text == '\n';
  return lines;
}

int main(int count, char **arguments) {
  unsetenv("WATCH_OPTIONS");
  TCase *tests = tcase_create("tests");
  tcase_set_timeout(tests, TIMEOUT_SECONDS);
  add_tests(tests);
  Suite *suite = suite_create(count ? arguments[0] : "libwatch");
  suite_add_tcase(suite, tests);

  SRunner *runner = srunner_create(suite);
  srunner_run_all(runner, CK_ENV);
  int failed = srunner_ntests_failed(runner);
  printf("%d passed, %d failed\n", srunner_ntests_run(runner) - failed, failed);
  srunner_free(runner);
  return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
