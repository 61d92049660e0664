/* A kind of constraint that the library does not have, run through the table alone. It has one
 * constraint, that an odd number of all variables is true, and looks at it only in the final check.
 */
#include "api/solver.h"
#include "search/causes.h"

#include <check.h>

/* The harness has names in common with the library, so its header is left out. */
void add_tests(TCase *tests);

enum { PARITY_SLOT = KIND_SLOTS - 2, VARIABLES = 4 };

struct parity {
  word_vector rejected; /* the trail's size at each rejection */
};

static struct parity *parity_of(const struct engine *engine) {
  return engine->constraints.states[PARITY_SLOT];
}

static void enlarge(struct engine *engine, uint32_t old_capacity) {
  (void)engine, (void)old_capacity;
}
static bool visit(struct engine *engine, literal lit) { return (void)engine, (void)lit, true; }
static void backtrack(struct engine *engine, const literal *undone, uint32_t count) {
  (void)engine, (void)undone, (void)count;
}
static void renumber(struct engine *engine, const literal *renumbered) {
  (void)engine, (void)renumbered;
}

/* Rejects an even assignment by a clause that blocks it. */
static bool accept(struct engine *engine) {
  literal clause[VARIABLES];
  bool odd = false;
  for (variable var = 1; var <= VARIABLES; var++) {
    truth value = value_of(engine, positive(var));
    odd ^= value == IS_TRUE;
    clause[var - 1] = negated(literal_with_phase(var, value));
  }
  if (odd) return true;
  PUSH(&engine->memory, parity_of(engine)->rejected, engine->trail.size);
  watch__backtrack(engine, 0);
  watch__attach_irredundant(engine, clause, VARIABLES);
  return false;
}

static void join_parity(watch_solver *solver, void *unused) {
  static const struct kind kind = {.enlarge = enlarge,
                                   .visit = visit,
                                   .backtrack = backtrack,
                                   .renumber = renumber,
                                   .accept = accept};
  (void)unused;
  for (int32_t name = 1; name <= VARIABLES; name++) {
    literal lit = watch__import_literal(solver, name);
    ck_assert_uint_ne(watch__wake_required(formula_of(solver), lit), NO_LITERAL);
  }
  watch__open_kind(engine_of(solver), PARITY_SLOT, sizeof(struct parity));
  watch__join_kind(engine_of(solver), PARITY_SLOT, &kind);
}

static watch_solver *new_parity_solver(void) {
  watch_solver *solver = watch_new();
  for (int32_t name = 1; name <= VARIABLES; name++) watch_assume(solver, name);
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  ck_assert_int_eq(watch__guarded(solver, join_parity, NULL), WATCH_OK);
  return solver;
}

static watch_result solve_with_true_pair(watch_solver *solver, int32_t third) {
  watch_assume(solver, 1);
  watch_assume(solver, 2);
  watch_assume(solver, third);
  return watch_solve(solver);
}

START_TEST(the_final_check_has_the_last_word_in_both_searches) {
  watch_solver *solver = new_parity_solver();
  watch_set_option(solver, "quick", _i ? "1" : "0");
  for (int round = 0; round < 20; round++) {
    int32_t third = round % 2 ? 3 : -3;
    ck_assert_int_eq(solve_with_true_pair(solver, third), WATCH_SAT);
    ck_assert_int_eq(watch_value(solver, 4), third > 0 ? -4 : 4);
  }
  ck_assert_uint_gt(parity_of(engine_of(solver))->rejected.size, 0);
  watch_release(solver);
}
END_TEST

START_TEST(a_clone_has_a_state_of_its_own) {
  watch_solver *solver = new_parity_solver();
  ck_assert_int_eq(solve_with_true_pair(solver, 3), WATCH_SAT);
  watch_solver *clone = watch_clone(solver);
  const struct parity *own = parity_of(engine_of(solver)), *copy = parity_of(engine_of(clone));
  ck_assert_uint_eq(own->rejected.size, 1);
  ck_assert_ptr_ne(copy->rejected.at, own->rejected.at);
  watch_release(solver);
  ck_assert_uint_eq(copy->rejected.at[0], 1 + VARIABLES);
  ck_assert_int_eq(solve_with_true_pair(clone, -3), WATCH_SAT);
  ck_assert_int_eq(watch_value(clone, 4), 4);
  watch_release(clone);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, the_final_check_has_the_last_word_in_both_searches, 0, 2);
  tcase_add_test(tests, a_clone_has_a_state_of_its_own);
}
