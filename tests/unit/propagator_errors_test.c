/* A user propagator that misbehaves, and calls that do not go with one. */
#include "support/api_calls.h"
#include "unit/dovecote.h"

#include <string.h>

/* The first is in a clause, but is not observed. */
enum { UNOBSERVED = 1000, UNKNOWN };

static void expect_final(struct dovecote *cote, watch_status error, const char *words) {
  ck_assert_int_eq(watch_solve(cote->solver), WATCH_UNKNOWN);
  ck_assert_int_eq(watch_error(cote->solver), error);
  const char *message = watch_error_message(cote->solver);
  ck_assert_msg(strstr(message, words), "the message is: %s", message);
  size_t notices = cote->notices;
  ck_assert_int_eq(watch_solve(cote->solver), WATCH_UNKNOWN);
  ck_assert(watch_error(cote->solver) == error && cote->notices == notices);
  dovecote_close(cote);
}

/* ---- Wrong answers ---- */

static int32_t give_unobserved(void *context) { return (void)context, -UNOBSERVED; }
static int32_t give_unknown(void *context) { return (void)context, UNKNOWN; }
static int32_t give_no_literal(void *context) { return (void)context, INT32_MIN; }

static int32_t give_true(void *context) {
  struct dovecote *cote = context;
  return cote->size ? cote->trail[(size_t)cote->calls++ % cote->size] : 0;
}

static int32_t give_false(void *context) { return -give_true(context); }

static const int32_t *give_unobserved_clause(void *context, bool *forgettable) {
  return (void)forgettable, dovecote_give(context, LITERALS(1, UNOBSERVED));
}

static const int32_t *give_clauses_in_turn(void *context, bool *forgettable) {
  struct dovecote *cote = context;
  *forgettable = true;
  int32_t last = 4 + cote->calls++ % 7;
  return dovecote_give(cote, LITERALS(1, 2, 3, last));
}

static const int32_t *give_tautology_when_owed(void *context, bool *forgettable) {
  struct dovecote *cote = context;
  (void)forgettable;
  return cote->calls++ % 2 ? NULL : dovecote_give(cote, LITERALS(1, -1));
}

static bool reject(void *context, const int32_t *literals, size_t count) {
  return (void)context, (void)literals, (void)count, false;
}

static int32_t restart_for_ever(void *context) {
  watch_force_backtrack(((struct dovecote *)context)->solver, 0);
  return 0;
}

static bool restart_at_each_model(void *context, const int32_t *literals, size_t count) {
  return (void)literals, (void)count, !restart_for_ever(context);
}

static int32_t observe_for_ever(void *context) {
  struct dovecote *cote = context;
  if (cote->level) return 0;
  watch_unobserve(cote->solver, UNKNOWN);
  watch_observe(cote->solver, UNKNOWN);
  return 0;
}

/* The callbacks that are given here replace the dovecote's. */
static const struct {
  watch_propagator callbacks;
  const char *words;
} wrong_answers[] = {
    {{.propagate = give_unobserved}, "propagated a literal that is not observed: -1000"},
    {{.propagate = give_unknown}, "propagated a literal that is not observed: 1001"},
    {{.propagate = give_no_literal}, "propagated a literal that is not observed"},
    {{.decide = give_unobserved}, "decided a literal that is not observed"},
    {{.decide = give_no_literal}, "decided a literal that is not observed"},
    {{.decide = give_true}, "decided a literal that has a value"},
    {{.decide = give_false}, "decided a literal that has a value"},
    {{.next_clause = give_unobserved_clause}, "clause with a literal that is not observed: 1000"},
    {{.check_model = reject}, "rejected a model and gave nothing"},
    {{.check_model = reject, .lazy = true}, "rejected a model and gave nothing"},
    {{.check_model = reject, .next_clause = give_tautology_when_owed, .lazy = true},
     "keeps giving a clause"},
    {{.next_clause = give_clauses_in_turn}, "keeps giving a clause"},
    {{.propagate = give_true}, "keeps propagating"},
    {{.decide = restart_for_ever}, "keeps forcing"},
    {{.check_model = restart_at_each_model}, "keeps forcing"},
    {{.propagate = observe_for_ever}, "keeps observing"},
};

START_TEST(a_wrong_or_endless_answer_is_a_final_error) {
  const watch_propagator *wrong = &wrong_answers[_i].callbacks;
  watch_propagator callbacks = wrong->lazy ? lazy_dovecote() : eager_dovecote();
  if (wrong->propagate) callbacks.propagate = wrong->propagate;
  if (wrong->decide) callbacks.decide = wrong->decide;
  if (wrong->next_clause) callbacks.next_clause = wrong->next_clause;
  if (wrong->check_model) callbacks.check_model = wrong->check_model;
  struct dovecote cote;
  dovecote_open(&cote, 3, 4, callbacks);
  ADD(cote.solver, UNOBSERVED, 1, 2, 0);
  expect_final(&cote, WATCH_ERROR_PROPAGATOR, wrong_answers[_i].words);
}
END_TEST

static const int32_t *give_many_needless_clauses(void *context, bool *forgettable) {
  struct dovecote *cote = context;
  (void)forgettable;
  if (cote->calls == 30 * 30 * 30) return NULL;
  int32_t code = cote->calls++;
  return dovecote_give(cote, LITERALS(1 + code % 30, 1 + code / 30 % 30, 1 + code / 900, 1, -1));
}

START_TEST(many_needless_clauses_are_no_error_if_they_differ) {
  struct dovecote cote;
  watch_propagator callbacks = eager_dovecote();
  callbacks.next_clause = give_many_needless_clauses;
  dovecote_open(&cote, 5, 6, callbacks);
  ck_assert_int_eq(watch_solve(cote.solver), WATCH_SAT);
  ck_assert_uint_eq(statistic(cote.solver, "propagator_clauses"), 27000);
  dovecote_close(&cote);
}
END_TEST

/* ---- Wrong reasons ---- */

enum flaw { NO_CLAUSE, NO_LITERAL, OTHER_SIGN, STRANGER, NEWCOMER, FREE, TRUE, LATE, FLAWS };

static const char *const flaw_words[FLAWS] = {
    "no reason",        "lacks the literal", "not false before", "not observed",
    "not false before", "not false before",  "not false before", "not false before"};

enum { FREE_VARIABLE = 500, TRUE_VARIABLE, LATE_VARIABLE };

static const int32_t *explain_badly(void *context, int32_t literal, bool *forgettable) {
  struct dovecote *cote = context;
  int32_t rival = eager_dovecote().explain(context, literal, forgettable)[0];
  if (cote->calls == NO_CLAUSE) return NULL;
  if (cote->calls == NEWCOMER) watch_observe(cote->solver, UNKNOWN);
  const int32_t extras[FLAWS] = {[STRANGER] = UNOBSERVED,
                                 [NEWCOMER] = UNKNOWN,
                                 [FREE] = FREE_VARIABLE,
                                 [TRUE] = TRUE_VARIABLE,
                                 [LATE] = -LATE_VARIABLE};
  if (cote->calls == NO_LITERAL) return dovecote_give(cote, LITERALS(rival));
  if (cote->calls == OTHER_SIGN) return dovecote_give(cote, LITERALS(rival, -literal));
  return dovecote_give(cote, LITERALS(literal, rival, extras[cote->calls]));
}

enum occasion { AT_THE_ROOT, FOR_A_CONFLICT, IN_ANALYSIS, FOR_A_CORE, OCCASIONS };

/* The true 1 makes the dovecote propagate -4, which implies LATE_VARIABLE. */
START_TEST(a_wrong_reason_is_a_final_error_whenever_it_is_asked_for) {
  struct dovecote cote;
  watch_propagator callbacks = eager_dovecote();
  callbacks.explain = explain_badly;
  dovecote_open(&cote, 2, 3, callbacks);
  watch_solver *solver = cote.solver;
  cote.calls = _i % FLAWS;
  for (int32_t variable = FREE_VARIABLE; variable <= LATE_VARIABLE; variable++)
    watch_observe(solver, variable);
  ADD(solver, TRUE_VARIABLE, 0, 4, LATE_VARIABLE, 0, UNOBSERVED, FREE_VARIABLE, 0);
  if (_i / FLAWS == AT_THE_ROOT) ADD(solver, 1, 0);
  if (_i / FLAWS == FOR_A_CONFLICT) ADD(solver, -1, 4, 0);
  if (_i / FLAWS == IN_ANALYSIS) ADD(solver, -1, 4, 5, 0, -1, -5, -LATE_VARIABLE, 0);
  watch_assume(solver, 1);
  if (_i / FLAWS == FOR_A_CORE) watch_assume(solver, -LATE_VARIABLE);
  expect_final(&cote, WATCH_ERROR_PROPAGATOR, flaw_words[_i % FLAWS]);
  ck_assert_uint_eq(cote.reasons, 1);
}
END_TEST

/* ---- Calls from inside ---- */

enum place {
  ASSIGNED,
  NEW_LEVEL,
  BACKTRACKED,
  EXPLAIN,
  PROPAGATE,
  NEXT_CLAUSE,
  DECIDE,
  CHECK,
  POLL,
  PLACES
};

struct intruder {
  struct dovecote cote; /* first, so that the dovecote's callbacks can share the context */
  enum place place;
  bool (*call)(watch_solver *solver);
  bool has_called, has_succeeded;
};

static void intrude(struct intruder *intruder, enum place place) {
  if (place != intruder->place || intruder->has_called) return;
  intruder->has_called = true;
  intruder->has_succeeded = intruder->call(intruder->cote.solver);
}

static void on_assigned(void *context, const int32_t *literals, size_t count) {
  intrude(context, ASSIGNED);
  eager_dovecote().assigned(context, literals, count);
}

static void on_new_level(void *context) {
  intrude(context, NEW_LEVEL);
  eager_dovecote().new_level(context);
}

static void on_backtracked(void *context, size_t level) {
  intrude(context, BACKTRACKED);
  eager_dovecote().backtracked(context, level);
}

static const int32_t *on_explain(void *context, int32_t literal, bool *forgettable) {
  intrude(context, EXPLAIN);
  return eager_dovecote().explain(context, literal, forgettable);
}

static int32_t on_propagate(void *context) {
  intrude(context, PROPAGATE);
  return eager_dovecote().propagate(context);
}

static const int32_t *on_next_clause(void *context, bool *forgettable) {
  intrude(context, NEXT_CLAUSE);
  return eager_dovecote().next_clause(context, forgettable);
}

static int32_t on_decide(void *context) { return intrude(context, DECIDE), 0; }
static int on_poll(void *context) { return intrude(context, POLL), 0; }

static bool on_check(void *context, const int32_t *literals, size_t count) {
  intrude(context, CHECK);
  return eager_dovecote().check_model(context, literals, count);
}

/* Returns the error, after a solve that calls every callback. */
static watch_status solve_with_intruder(enum place place, bool (*call)(watch_solver *solver)) {
  struct intruder intruder = {.place = place, .call = call};
  dovecote_open(&intruder.cote, 3, 3,
                (watch_propagator){sizeof(watch_propagator), false, on_assigned, on_new_level,
                                   on_backtracked, on_propagate, on_explain, on_next_clause,
                                   on_decide, on_check});
  watch_solver *solver = intruder.cote.solver;
  watch_set_terminate(solver, &intruder, on_poll);
  ADD(solver, -1, 4, 0);
  watch_prefer(solver, 1);
  watch_result result = watch_solve(solver);
  watch_status error = watch_error(solver);
  ck_assert(intruder.has_called && (error || intruder.has_succeeded));
  ck_assert(error == WATCH_ERROR_CALLBACK ? result == WATCH_UNKNOWN
                                          : dovecote_is_housed(&intruder.cote));
  dovecote_close(&intruder.cote);
  return error;
}

START_TEST(a_callback_that_changes_the_solver_ends_the_solve) {
  for (size_t i = 0; api_call(i); i++) {
    if (api_call(i)->need < NEEDS_TO_CHANGE || strstr(api_call(i)->name, "_phase")) continue;
    ck_assert_msg(solve_with_intruder((enum place)_i, api_call(i)->succeeds) ==
                      WATCH_ERROR_CALLBACK,
                  "%s is let through", api_call(i)->name);
  }
}
END_TEST

static bool observes(watch_solver *solver) { return !watch_observe(solver, UNKNOWN); }
static bool unobserves(watch_solver *solver) { return !watch_unobserve(solver, UNKNOWN); }
static bool goes_back(watch_solver *solver) { return !watch_force_backtrack(solver, 0); }
static bool goes_forward(watch_solver *solver) { return !watch_force_backtrack(solver, 99); }
static bool disconnects(watch_solver *solver) { return !watch_disconnect_propagator(solver); }
static bool asks(watch_solver *solver) { return !watch_is_decision(solver, UNKNOWN); }
static bool reads(watch_solver *solver) { return watch_value(solver, 1); }
static bool releases(watch_solver *solver) { return watch_release(solver), false; }

START_TEST(each_callback_may_make_the_calls_that_the_manual_gives_it) {
  enum place place = (enum place)_i;
  bool is_question = place >= PROPAGATE && place <= CHECK;
  watch_status refusal = WATCH_ERROR_CALLBACK;
  ck_assert_int_eq(solve_with_intruder(place, observes), place == POLL ? refusal : WATCH_OK);
  ck_assert_int_eq(solve_with_intruder(place, unobserves), is_question ? WATCH_OK : refusal);
  ck_assert_int_eq(solve_with_intruder(place, goes_back), is_question ? WATCH_OK : refusal);
  ck_assert_int_eq(solve_with_intruder(place, goes_forward),
                   is_question ? WATCH_ERROR_VALUE : refusal);
  ck_assert_int_eq(solve_with_intruder(place, asks), WATCH_OK);
  ck_assert_int_eq(solve_with_intruder(place, reads), WATCH_ERROR_STATE);
  ck_assert_int_eq(solve_with_intruder(place, disconnects), refusal);
  ck_assert_int_eq(solve_with_intruder(place, releases), refusal);
}
END_TEST

/* ---- Calls between solves ---- */

START_TEST(without_a_propagator_its_calls_are_harmless_errors) {
  watch_solver *solver = watch_new();
  ck_assert_int_eq(watch_observe(solver, 1), WATCH_ERROR_STATE);
  ck_assert_int_eq(watch_unobserve(solver, 1), WATCH_ERROR_STATE);
  ck_assert_int_eq(watch_unobserve_all(solver), WATCH_ERROR_STATE);
  ck_assert_int_eq(watch_force_backtrack(solver, 0), WATCH_ERROR_STATE);
  ck_assert_int_eq(watch_disconnect_propagator(solver), WATCH_ERROR_STATE);
  ck_assert(!watch_is_decision(solver, 1));
  ck_assert_int_eq(watch_solve(solver), WATCH_SAT);
  watch_release(solver);
}
END_TEST

START_TEST(a_table_has_to_be_whole_and_may_be_of_a_later_version) {
  struct {
    watch_propagator known;
    size_t later;
  } table = {{.propagate = give_unknown}, 1};
  watch_solver *solver = watch_new();
  ck_assert_int_eq(watch_connect_propagator(solver, NULL, NULL), WATCH_ERROR_VALUE);
  table.known.size = sizeof table.known;
  ck_assert_int_eq(watch_connect_propagator(solver, NULL, &table.known), WATCH_ERROR_VALUE);
  table.known = (watch_propagator){0};
  ck_assert_int_eq(watch_connect_propagator(solver, NULL, &table.known), WATCH_ERROR_VALUE);
  table.known.size = sizeof table;
  ck_assert_int_eq(watch_connect_propagator(solver, NULL, &table.known), WATCH_ERROR_VALUE);
  table.later = 0;
  ck_assert_int_eq(watch_connect_propagator(solver, NULL, &table.known), WATCH_OK);
  ck_assert_int_eq(watch_connect_propagator(solver, NULL, &table.known), WATCH_ERROR_STATE);
  watch_observe(solver, 1);
  ck_assert_int_eq(SOLVE_ASSUMING(solver, 1), WATCH_SAT);
  ck_assert_int_eq(watch_observe(solver, 0), WATCH_ERROR_LITERAL);
  watch_release(solver);
}
END_TEST

START_TEST(no_proof_or_log_is_written_of_a_propagator) {
  const char *option = _i ? "calls" : "proof";
  watch_solver *solver = watch_new();
  watch_propagator callbacks = lazy_dovecote();
  set_option(solver, option, "/dev/null");
  ck_assert_int_eq(watch_connect_propagator(solver, NULL, &callbacks), WATCH_ERROR_PROOF);
  watch_release(solver);
  solver = watch_new();
  watch_connect_propagator(solver, NULL, &callbacks);
  ck_assert_int_eq(watch_set_option(solver, option, "/dev/null"), WATCH_ERROR_STATE);
  watch_release(solver);
}
END_TEST

START_TEST(optimising_and_releasing_what_is_observed_are_refused_and_lose_nothing) {
  struct dovecote cote;
  dovecote_open(&cote, 2, 2, eager_dovecote());
  watch_assume(cote.solver, 2);
  ck_assert(!watch_optimize(cote.solver, WATCH_MINIMIZE, (int32_t[]){1}, NULL, 1, NULL, NULL));
  ck_assert_int_eq(watch_error(cote.solver), WATCH_ERROR_STATE);
  ck_assert_int_eq(watch_release_variable(cote.solver, -3), WATCH_ERROR_STATE);
  ck_assert_int_eq(watch_solve(cote.solver), WATCH_SAT);
  ck_assert(watch_value(cote.solver, 2) > 0 && watch_value(cote.solver, 3) > 0);
  dovecote_close(&cote);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, a_wrong_or_endless_answer_is_a_final_error, 0,
                      COUNT_OF(wrong_answers));
  tcase_add_test(tests, many_needless_clauses_are_no_error_if_they_differ);
  tcase_add_loop_test(tests, a_wrong_reason_is_a_final_error_whenever_it_is_asked_for, 0,
                      FLAWS * OCCASIONS);
  tcase_add_loop_test(tests, a_callback_that_changes_the_solver_ends_the_solve, 0, POLL);
  tcase_add_loop_test(tests, each_callback_may_make_the_calls_that_the_manual_gives_it, 0, PLACES);
  tcase_add_test(tests, without_a_propagator_its_calls_are_harmless_errors);
  tcase_add_test(tests, a_table_has_to_be_whole_and_may_be_of_a_later_version);
  tcase_add_loop_test(tests, no_proof_or_log_is_written_of_a_propagator, 0, 2);
  tcase_add_test(tests, optimising_and_releasing_what_is_observed_are_refused_and_lose_nothing);
}
