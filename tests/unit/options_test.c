/* Options by name, by enumeration, and from the environment. */
#include "support/choices.h"
#include "unit/formulas.h"
#include "unit/harness.h"

#include <stdlib.h>
#include <string.h>

START_TEST(options_can_be_enumerated_and_start_at_their_defaults) {
  watch_solver *solver = watch_new();
  size_t count = 0;
  for (; watch_option_name(count); count++) {
    ck_assert_str_ne(watch_option_help(count), "");
    ck_assert_str_ne(watch_option_choices(count), "");
    ck_assert_str_eq(watch_get_option(solver, watch_option_name(count)),
                     watch_option_default(count));
    for (size_t earlier = 0; earlier < count; earlier++)
      ck_assert_str_ne(watch_option_name(earlier), watch_option_name(count));
  }
  ck_assert_uint_gt(count, 0);
  ck_assert(!watch_option_help(count) && !watch_option_default(count));
  ck_assert(!watch_option_choices(count) && !watch_option_name(SIZE_MAX));
  watch_release(solver);
}
END_TEST

static void expect_accepted(watch_solver *solver, size_t option, struct option_text value) {
  set_option(solver, watch_option_name(option), value.text);
  ck_assert_str_eq(watch_get_option(solver, watch_option_name(option)), value.text);
}

static void expect_refused(watch_solver *solver, size_t option, struct option_text value) {
  const char *name = watch_option_name(option);
  ck_assert_msg(watch_set_option(solver, name, value.text) == WATCH_ERROR_VALUE, "%s=%s accepted",
                name, value.text);
  ck_assert_int_eq(watch_error(solver), WATCH_ERROR_VALUE);
  ck_assert_ptr_nonnull(strstr(watch_error_message(solver), watch_option_choices(option)));
  ck_assert_str_eq(watch_get_option(solver, name), watch_option_default(option));
}

START_TEST(every_listed_choice_is_accepted_and_reads_back) {
  watch_solver *solver = watch_new();
  for (size_t option = 0; watch_option_name(option); option++) {
    if (!option_is_silent(option)) continue;
    struct choices choices = choices_of(option);
    for (size_t i = 0; i < choices.word_count; i++)
      expect_accepted(solver, option, choices.words[i]);
    if (choices.word_count) continue;
    expect_accepted(solver, option, option_text_of_number(choices.low));
    expect_accepted(solver, option, option_text_of_number(choices.high));
  }
  watch_release(solver);
}
END_TEST

START_TEST(any_other_value_is_refused_with_the_choices_and_changes_nothing) {
  static const char *const bad_values[] = {
      "", "1x", "1.5", "1 1", "circ", "circularly", "restore|circular", "18446744073709551617"};
  watch_solver *solver = watch_new();
  for (size_t option = 0; watch_option_name(option); option++) {
    if (!option_is_silent(option)) continue;
    for (size_t i = 0; i < COUNT_OF(bad_values); i++)
      expect_refused(solver, option, option_text_of(bad_values[i]));
    expect_refused(solver, option, option_text_of_number(choices_of(option).low - 1));
    expect_refused(solver, option, option_text_of_number(choices_of(option).high + 1));
  }
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  watch_release(solver);
}
END_TEST

START_TEST(an_unknown_option_is_an_error_that_does_no_harm) {
  watch_solver *solver = watch_new();
  ck_assert_ptr_null(watch_get_option(solver, "scanner"));
  ck_assert_int_eq(watch_error(solver), WATCH_ERROR_NAME);
  ck_assert_int_eq(watch_set_option(solver, "sca", "restore"), WATCH_ERROR_NAME);
  ck_assert_ptr_nonnull(strstr(watch_error_message(solver), "sca"));
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  watch_release(solver);
}
END_TEST

static uint64_t statistic_with(const char *name, const char *option, const char *value) {
  watch_solver *solver = watch_new();
  shorten_intervals(solver, 10);
  set_option(solver, option, value);
  load(solver, planted_formula(1, 2000, 8600, 3));
  watch_set_conflict_budget(solver, 1000);
  watch_solve(solver);
  uint64_t count = statistic(solver, name);
  watch_release(solver);
  return count;
}

START_TEST(only_the_alternating_mode_keeps_switching) {
  ck_assert_uint_gt(statistic_with("mode_switches", "mode", "alternate"), 1);
  ck_assert_uint_le(statistic_with("mode_switches", "mode", "focused"), 1);
  ck_assert_uint_le(statistic_with("mode_switches", "mode", "stable"), 1);
  ck_assert_uint_ne(statistic_with("ticks", "mode", "focused"),
                    statistic_with("ticks", "mode", "stable"));
}
END_TEST

static void *init_with(const char *options, struct output *output) {
  setenv("WATCH_OPTIONS", options, 1);
  capture_output();
  void *solver = ipasir_init();
  *output = captured_output();
  unsetenv("WATCH_OPTIONS");
  ck_assert_str_eq(output->standard, "");
  return solver;
}

static bool has_default(watch_solver *solver, const char *name) {
  watch_solver *fresh = watch_new();
  bool is_same = !strcmp(watch_get_option(solver, name), watch_get_option(fresh, name));
  watch_release(fresh);
  return is_same;
}

START_TEST(ipasir_init_takes_options_from_the_environment_in_silence) {
  struct output output;
  void *solver = init_with("scan=middleout,seed=3", &output);
  ck_assert_str_eq(watch_get_option(solver, "scan"), "middleout");
  ck_assert_str_eq(watch_get_option(solver, "seed"), "3");
  ck_assert_str_eq(output.error, "");
  ipasir_release(solver);
  ipasir_release(init_with("", &output));
  ck_assert_str_eq(output.error, "");
}
END_TEST

START_TEST(watch_new_ignores_the_environment) {
  setenv("WATCH_OPTIONS", "seed=3", 1);
  watch_solver *solver = watch_new();
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  ck_assert_str_ne(watch_get_option(solver, "seed"), "3");
  unsetenv("WATCH_OPTIONS");
  watch_release(solver);
}
END_TEST

static const struct {
  const char *options, *listed_choices[2];
} bad_environments[] = {
    {"scan=fast,seed=3", {"nostate", "middleout"}},
    {"seed=3,scan", {"nostate", "middleout"}},
    {"log=1,scan=,seed=3", {"nostate", "middleout"}},
    {"seed=3,colour=red", {"scan", "mode"}},
};

enum { BAD_ENVIRONMENTS = COUNT_OF(bad_environments) };

START_TEST(a_bad_entry_gets_one_line_with_the_choices_and_its_default) {
  struct output output;
  void *solver = init_with(bad_environments[_i].options, &output);
  ck_assert_uint_eq(count_lines(output.error), 1);
  ck_assert_ptr_nonnull(strstr(output.error, bad_environments[_i].listed_choices[0]));
  ck_assert_ptr_nonnull(strstr(output.error, bad_environments[_i].listed_choices[1]));
  ck_assert(has_default(solver, "scan"));
  ck_assert_str_eq(watch_get_option(solver, "seed"), "3");
  ck_assert_int_eq(ipasir_solve(solver), 10);
  ipasir_release(solver);
}
END_TEST

START_TEST(each_bad_entry_gets_its_own_line_however_long_it_is) {
  char options[10000] = "seed=-1,scan=";
  memset(options + strlen(options), 'x', 2000);
  struct output output;
  void *solver = init_with(options, &output);
  ck_assert_uint_eq(count_lines(output.error), 2);
  ck_assert(has_default(solver, "seed") && has_default(solver, "scan"));
  ipasir_release(solver);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, options_can_be_enumerated_and_start_at_their_defaults);
  tcase_add_test(tests, every_listed_choice_is_accepted_and_reads_back);
  tcase_add_test(tests, any_other_value_is_refused_with_the_choices_and_changes_nothing);
  tcase_add_test(tests, an_unknown_option_is_an_error_that_does_no_harm);
  tcase_add_test(tests, only_the_alternating_mode_keeps_switching);
  tcase_add_test(tests, ipasir_init_takes_options_from_the_environment_in_silence);
  tcase_add_test(tests, watch_new_ignores_the_environment);
  tcase_add_loop_test(tests, a_bad_entry_gets_one_line_with_the_choices_and_its_default, 0,
                      BAD_ENVIRONMENTS);
  tcase_add_test(tests, each_bad_entry_gets_its_own_line_however_long_it_is);
}
