/* The tests' own checker of LRAT and LIDRUP accepts a right proof, and rejects each kind of damage.
 */
#include "proof/checker.h"
#include "unit/harness.h"

#include <string.h>

static FILE *file_with(const char *bytes, size_t count) {
  FILE *file = tmpfile();
  ck_assert_ptr_nonnull(file);
  ck_assert_uint_eq(fwrite(bytes, 1, count, file), count);
  rewind(file);
  return file;
}

/* A replacement in a right proof, and what the checker must say of it. */
struct damage {
  const char *old, *new, *fault;
};

static FILE *damaged_file(const char *text, const struct damage *damage) {
  char damaged[512];
  const char *place = strstr(text, damage->old);
  ck_assert_ptr_nonnull(place);
  snprintf(damaged, sizeof damaged, "%.*s%s%s", (int)(place - text), text, damage->new,
           place + strlen(damage->old));
  return file_with(damaged, strlen(damaged));
}

static void expect_and_close(struct finding finding, const char *fault, FILE *input, FILE *proof) {
  ck_assert_pstr_eq(finding.fault, fault);
  fclose(input);
  fclose(proof);
}

/* ---- LRAT ---- */

static const char formula[] = "p cnf 2 4\n1 2 0\n-1 2 0\n1 -2 0\n-1 -2 0\n";

/* Variable 3 is defined on the way. */
static const char lrat[] = "5 3 1 0 0\n6 -3 2 0 -5 1 0\n7 2 0 1 2 0\n7 d 1 2 0\n8 0 7 3 4 0\n";

static const struct damage lrat_damages[] = {
    {"", "", NULL},
    {"8 0 7 3 4 0", "8 0 7 3 0", "the antecedents end without a conflict"},
    {"8 0 7 3 4 0", "8 0 3 7 4 0", "an antecedent is not unit"},
    {"8 0 7 3 4 0", "8 0 7 9 4 0", "an antecedent is not there"},
    {"7 2 0 1 2 0", "7 -2 0 1 2 0", "an antecedent is not unit"},
    {"7 2 0 1 2 0", "7 2 0 0", "a clause to resolve with is left out"},
    {"d 1 2 0", "d 1 3 0", "an antecedent is not there"},
    {"d 1 2 0", "d 1 1 0", "a deleted clause is not there"},
    {"-5 1 0", "0", "a clause to resolve with is left out"},
    {"-5 1 0", "-5 0", "the antecedents end without a conflict"},
    {"-5 1 0", "-5 1 -9 0", "an antecedent is not there"},
    {"5 3 1 0", "4 3 1 0", "an id does not rise"},
    {"5 3 1 0 0", "5 3 1 0", "the antecedents are missing"},
    {"3 4 0\n", "3 4", "the file ends inside a line"},
};

START_TEST(damaged_lrat_is_rejected) {
  FILE *input = file_with(formula, strlen(formula));
  FILE *proof = damaged_file(lrat, &lrat_damages[_i]);
  struct finding finding = check_lrat(input, proof, false);
  ck_assert_int_eq(finding.refutes, _i == 0);
  expect_and_close(finding, lrat_damages[_i].fault, input, proof);
}
END_TEST

START_TEST(binary_lrat_refutes_only_if_it_is_whole) {
  static const char binary[] = {'a', 10, 4, 0, 2, 4, 0, 'd', 2, 0, 'a', 12, 0, 10, 6, 8, 0};
  for (size_t count = 0; count <= sizeof binary; count++) {
    FILE *input = file_with(formula, strlen(formula)), *proof = file_with(binary, count);
    struct finding finding = check_lrat(input, proof, true);
    bool ends_a_step = count == 0 || count == 7 || count == 10 || count == sizeof binary;
    ck_assert_int_eq(finding.refutes, count == sizeof binary);
    expect_and_close(finding, ends_a_step ? NULL : "the file ends inside a line", input, proof);
  }
}
END_TEST

/* ---- LIDRUP ---- */

static const char calls[] = "p icnf\ni 1 2 0\ni -1 2 0\nq -2 0\ns UNSATISFIABLE\nu -2 0\n"
                            "q 0\ns SATISFIABLE\nm 1 2 0\n";
static const char lidrup[] = "p lidrup\ni 1 1 2 0\ni 2 -1 2 0\nq -2 0\nl 3 2 0 1 2 0\nd 1 0\n"
                             "s UNSATISFIABLE\nu -2 0 3 0\nq 0\ns SATISFIABLE\nm 1 2 0\n";

static const struct damage lidrup_damages[] = {
    {"", "", NULL},
    {"p lidrup", "p idrup", "a header is missing"},
    {"i 2 -1", "i 1 -1", "an id is not new"},
    {"i 2 -1 2", "i 2 -1", "the proof and the log differ"},
    {"0 1 2 0\nd", "0 1 0\nd", "a lemma does not follow"},
    {"l 3 2 0 1 2 0", "l 3 3 0 0", "a lemma does not follow"},
    {"d 1 0", "d 4 0", "a deleted clause is not there"},
    {"d 1 0", "d 3 0", "a core is not refuted"},
    {"u -2 0 3 0", "u -2 0 2 0", "a core is not refuted"},
    {"m 1 2 0\n", "", "the proof ends inside a query"},
};

START_TEST(damaged_lidrup_is_rejected) {
  FILE *input = file_with(calls, strlen(calls));
  FILE *proof = damaged_file(lidrup, &lidrup_damages[_i]);
  expect_and_close(check_lidrup(input, proof), lidrup_damages[_i].fault, input, proof);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, damaged_lrat_is_rejected, 0, COUNT_OF(lrat_damages));
  tcase_add_test(tests, binary_lrat_refutes_only_if_it_is_whole);
  tcase_add_loop_test(tests, damaged_lidrup_is_rejected, 0, COUNT_OF(lidrup_damages));
}
