/* Each technique acts on a formula that suits it, with the others off, and not when it is off.
 * Wherever in it a solve is stopped, the next ones are right; and any allocation may fail. */
#include "support/ledger.h"
#include "unit/formulas.h"
#include "unit/harness.h"

/* Above the variables of the pigeons, whose refutation earns the techniques their turns. */
enum { HOLES = 6, A = 101, B, C, D, E, F, G };

/* For the table, where a function cannot be called. */
#define AND(output, left, right)                                                                   \
  -(output), left, 0, -(output), right, 0, output, -(left), -(right), 0

enum { MAX_LITERALS = 48 };

static const struct technique {
  const char *option, *statistic;
  const char *needs;             /* another option, or null */
  int32_t clauses[MAX_LITERALS]; /* the rest are zeros */
} techniques[] = {
    {"peel", "peeled_variables", NULL, {AND(C, A, B)}},
    {"hash", "hashed_gates", "peel", {AND(C, A, B), AND(D, B, A), -C, 0, -D, 0}},
    {"inlining", "inlined_gates", "peel", {AND(D, A, B), AND(E, D, C), -E, 0}},
    {"substitute", "substituted_variables", NULL, {-A, B, 0, -B, C, 0, -C, A, 0}},
    {"probe", "failed_literals", NULL, {-A, B, 0, -A, C, 0, -B, D, 0, -C, -D, 0}},
    {"vivify", "vivified_clauses", NULL, {-A, B, 0, -B, C, 0, A, C, D, 0}},
    {"subsume", "subsumed_clauses", NULL, {A, B, C, 0, A, B, C, D, 0}},
    {"subsume", "strengthened_clauses", NULL, {A, B, C, 0, -A, B, C, D, 0}},
    {"eliminate", "eliminated_variables", NULL, {A, B, C, 0, -A, D, E, 0}},
    {"sweep", "swept_variables", NULL, {AND(D, A, B), AND(E, D, C), AND(F, B, C), AND(G, A, F)}},
    {"factor", "added_variables", NULL, {A, D, 0, A, E, 0, A, F, 0, B, D, 0, B, E, 0, B, F, 0}},
    {"walk", "flips", NULL, {0}},
    {"eager", "eagerly_subsumed", NULL, {0}},
    {"shrink", "shrunk_literals", NULL, {0}},
    {"quick", "quick_solves", NULL, {0}},
    {"recall", "recalled_models", "quick", {0}},
};

enum { TECHNIQUES = COUNT_OF(techniques) };

/* The pigeons come last, or they would use up the technique's budget. */
static struct literals formula_for(const struct technique *technique, int32_t holes) {
  struct literals formula = {0}, pigeons = guarded_pigeons(holes);
  const int32_t *clauses = technique->clauses;
  for (size_t i = 0; clauses[i] || (i && clauses[i - 1]); i++) literals_push(&formula, clauses[i]);
  literals_append(&formula, &pigeons);
  literals_free(&pigeons);
  return formula;
}

static watch_solver *solver_for(const struct technique *technique, const char *setting,
                                struct ledger *ledger) {
  watch_solver *solver = watch_new_with_allocator(ledger ? ledger_allocate : NULL, ledger);
  shorten_intervals(solver, 1);
  for (size_t i = 0; i < TECHNIQUES; i++) set_option(solver, techniques[i].option, "0");
  if (technique->needs) set_option(solver, technique->needs, "1");
  set_option(solver, "factor_effort", "1000"); /* so that it takes small savings */
  set_option(solver, technique->option, setting);
  return solver;
}

/* One hard solve, and then enough easy ones to make it forgotten. */
static uint64_t count_with(const struct technique *technique, const char *setting) {
  enum { EASY_SOLVES = 20 };
  watch_solver *solver = solver_for(technique, setting, NULL);
  struct literals formula = formula_for(technique, HOLES);
  add_literals(solver, &formula);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, GUARD), WATCH_UNSAT);
  for (int solve = 0; solve < EASY_SOLVES; solve++) {
    ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
    ck_assert(model_satisfies(solver, &formula));
  }
  uint64_t count = statistic(solver, technique->statistic);
  literals_free(&formula);
  watch_release(solver);
  return count;
}

START_TEST(a_technique_acts_when_it_is_on) {
  ck_assert_msg(count_with(&techniques[_i], "1") > 0, "no %s", techniques[_i].statistic);
}
END_TEST

START_TEST(a_technique_rests_when_it_is_off) {
  ck_assert_msg(count_with(&techniques[_i], "0") == 0, "some %s", techniques[_i].statistic);
}
END_TEST

/* ---- Stopping, and running out of memory ---- */

enum { FEW_HOLES = 4 };

static watch_solver *eager_solver_for(const struct technique *technique, struct ledger *ledger) {
  watch_solver *solver = solver_for(technique, "1", ledger);
  set_option(solver, "sweep_effort", "5000"); /* so few pigeons earn these two nothing otherwise */
  set_option(solver, "walk_effort", "5000");
  return solver;
}

/* The techniques after these act only in later solves, or within one conflict. */
enum { STOPPABLE_TECHNIQUES = TECHNIQUES - 4 };

/* False once the ticks are enough for the whole solve. The second stop is meant to fall into the
 * putting back of the watches that the first left missing. */
static bool stop_and_solve_on(const struct technique *technique, const struct literals *formula,
                              uint64_t ticks) {
  enum { SECOND_BUDGETS = 61 };
  watch_solver *solver = eager_solver_for(technique, NULL);
  set_option(solver, "scan", scans[ticks % SCANS]);
  add_literals(solver, formula);
  watch_set_tick_budget(solver, ticks);
  int first = SOLVE_ASSUMING(solver, GUARD);
  if (first != WATCH_UNKNOWN) ck_assert_uint_gt(statistic(solver, technique->statistic), 0);
  bool right = first != WATCH_SAT;
  watch_set_tick_budget(solver, ticks % SECOND_BUDGETS);
  right &= SOLVE_ASSUMING(solver, GUARD) != WATCH_SAT;
  right &= SOLVE_ASSUMING(solver, A) != WATCH_UNKNOWN;
  right &= watch_solve(solver) == WATCH_SAT && model_satisfies(solver, formula);
  right &= SOLVE_ASSUMING(solver, GUARD) == WATCH_UNSAT;
  if (!right) ck_abort_msg("%s, stopped at %lu ticks", technique->option, (unsigned long)ticks);
  watch_release(solver);
  return first == WATCH_UNKNOWN;
}

START_TEST(the_answers_are_right_after_a_stop_anywhere_in_a_technique) {
  enum { TICKS_PER_LONGER_STEP = 1000 };
  struct literals formula = formula_for(&techniques[_i], FEW_HOLES);
  uint64_t ticks = 0;
  while (stop_and_solve_on(&techniques[_i], &formula, ticks))
    ticks += 1 + ticks / TICKS_PER_LONGER_STEP;
  literals_free(&formula);
}
END_TEST

/* False once the solve has fewer requests than that. */
static bool survives_refusal(const struct technique *technique, const struct literals *formula,
                             size_t request) {
  struct ledger ledger = {0};
  watch_solver *solver = eager_solver_for(technique, &ledger);
  add_literals(solver, formula);
  ledger.refused_request = ledger.requests + request;
  int result = SOLVE_ASSUMING(solver, GUARD);
  ck_assert_int_eq(result, ledger.has_refused ? WATCH_UNKNOWN : WATCH_UNSAT);
  ck_assert_int_eq(watch_error(solver), ledger.has_refused ? WATCH_ERROR_MEMORY : WATCH_OK);
  ck_assert(ledger.has_refused || statistic(solver, technique->statistic));
  watch_release(solver);
  ck_assert(ledger_is_settled(&ledger));
  return ledger.has_refused;
}

START_TEST(each_allocation_of_a_technique_can_fail) {
  struct literals formula = formula_for(&techniques[_i], FEW_HOLES);
  size_t request = 1;
  while (survives_refusal(&techniques[_i], &formula, request)) request++;
  literals_free(&formula);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, a_technique_acts_when_it_is_on, 0, TECHNIQUES);
  tcase_add_loop_test(tests, a_technique_rests_when_it_is_off, 0, TECHNIQUES);
  tcase_add_loop_test(tests, the_answers_are_right_after_a_stop_anywhere_in_a_technique, 0,
                      STOPPABLE_TECHNIQUES);
  tcase_add_loop_test(tests, each_allocation_of_a_technique_can_fail, 0, STOPPABLE_TECHNIQUES);
}
