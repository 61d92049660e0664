/* What a user propagator can do, and what it is told. */
#include "unit/dovecote.h"
#include "unit/formulas.h"

#include <stdlib.h>

enum { FRESH = 1000 };

static watch_propagator eager_or_lazy(int index) {
  return index ? lazy_dovecote() : eager_dovecote();
}

START_TEST(hidden_clauses_count_in_models_and_cores) {
  struct dovecote cote;
  dovecote_open(&cote, 5, 5, eager_or_lazy(_i));
  ck_assert_int_eq(watch_solve(cote.solver), WATCH_SAT);
  ck_assert(dovecote_is_housed(&cote));
  ck_assert_int_eq(SOLVE_ASSUMING(cote.solver, 1, 12, 18, 6), WATCH_UNSAT);
  ck_assert(watch_minimize_core(cote.solver));
  ck_assert(watch_failed(cote.solver, 1) && watch_failed(cote.solver, 6));
  ck_assert(!watch_failed(cote.solver, 12) && !watch_failed(cote.solver, 18));
  ck_assert_int_eq(SOLVE_ASSUMING(cote.solver, -1, -6, -11, -16, -21), WATCH_UNSAT);
  ck_assert_int_eq(cote.notices + cote.backtracks + cote.propagations == 0, _i);
  dovecote_close(&cote);
}
END_TEST

START_TEST(a_reason_is_not_asked_for_unless_it_is_needed) {
  struct dovecote cote;
  dovecote_open(&cote, 4, 4, eager_dovecote());
  ck_assert_int_eq(SOLVE_ASSUMING(cote.solver, 1, 6, 11), WATCH_SAT);
  ck_assert(cote.propagations == 12 && !cote.reasons);
  dovecote_close(&cote);
}
END_TEST

START_TEST(a_repeated_query_is_told_and_checked_anew) {
  struct dovecote cote;
  dovecote_open(&cote, 3, 3, eager_dovecote());
  for (size_t round = 0; round < 5; round++) {
    ck_assert_int_eq(SOLVE_ASSUMING(cote.solver, 1, 5), WATCH_SAT);
    ck_assert(cote.checks == round + 1 && cote.backtracks == round && cote.size == 9);
    for (size_t i = 0; i < cote.size; i++)
      ck_assert_int_eq(watch_value(cote.solver, cote.trail[i]), cote.trail[i]);
    ck_assert(watch_is_decision(cote.solver, -5) && !watch_is_decision(cote.solver, 9));
  }
  dovecote_close(&cote);
}
END_TEST

/* The dovecote fails if a probe's literal stays in its copy of the trail, or a unit comes twice. */
START_TEST(simplification_goes_on_unseen) {
  struct dovecote cote;
  dovecote_open(&cote, 7, 6, eager_dovecote());
  shorten_intervals(cote.solver, 1);
  set_option(cote.solver, "peel", "0"); /* so that there are variables to eliminate */
  for (int32_t cell = 1; cell < 42; cell++)
    ADD(cote.solver, -cell, FRESH + cell, 0, -FRESH - cell, FRESH + 100, 0);
  ck_assert_int_eq(watch_solve(cote.solver), WATCH_UNSAT);
  ck_assert_uint_gt(statistic(cote.solver, "vivified_clauses"), 0);
  ck_assert_uint_gt(statistic(cote.solver, "renumberings"), 0);
  dovecote_close(&cote);
}
END_TEST

START_TEST(solving_in_slices_is_the_same_search) {
  struct dovecote whole, sliced;
  dovecote_open(&whole, 6, 5, eager_or_lazy(_i));
  dovecote_open(&sliced, 6, 5, eager_or_lazy(_i));
  ck_assert_int_eq(watch_solve(whole.solver), WATCH_UNSAT);
  do watch_set_conflict_budget(sliced.solver, 1);
  while (watch_solve(sliced.solver) == WATCH_UNKNOWN && !watch_error(sliced.solver));
  uint64_t conflicts = statistic(whole.solver, "conflicts");
  ck_assert_uint_eq(statistic(sliced.solver, "conflicts"), conflicts);
  ck_assert_uint_eq(statistic(sliced.solver, "solves"), conflicts);
  ck_assert(sliced.backtracks == whole.backtracks && sliced.checks == whole.checks);
  dovecote_close(&whole);
  dovecote_close(&sliced);
}
END_TEST

START_TEST(a_backtrack_between_solves_keeps_a_stopped_one_from_being_resumed) {
  struct dovecote cote;
  dovecote_open(&cote, 6, 5, eager_dovecote());
  watch_set_conflict_budget(cote.solver, 3);
  ck_assert_int_eq(watch_solve(cote.solver), WATCH_UNKNOWN);
  ck_assert_int_eq(watch_force_backtrack(cote.solver, 0), WATCH_OK);
  ck_assert_int_eq(watch_solve(cote.solver), WATCH_UNSAT);
  ck_assert_uint_eq(statistic(cote.solver, "resumed_solves"), 0);
  dovecote_close(&cote);
}
END_TEST

/* ---- Observing ---- */

/* The gates FRESH and FRESH + 1 are one variable in the search, and FRESH + 2 sleeps. */
START_TEST(variables_that_were_merged_or_asleep_are_told_under_their_own_names) {
  struct dovecote cote;
  dovecote_open(&cote, 2, 2, eager_dovecote());
  struct literals gates = {0};
  add_and_gate(&gates, FRESH, 1, 4);
  add_and_gate(&gates, FRESH + 1, 1, 4);
  add_and_gate(&gates, FRESH + 2, 2, 3);
  load(cote.solver, gates);
  ck_assert_int_eq(SOLVE_ASSUMING(cote.solver, FRESH, FRESH + 1), WATCH_SAT);
  ck_assert_uint_eq(statistic(cote.solver, "hashed_gates"), 1);
  for (int32_t gate = FRESH; gate <= FRESH + 2; gate++) watch_observe(cote.solver, gate);
  ck_assert_int_eq(SOLVE_ASSUMING(cote.solver, FRESH), WATCH_SAT);
  ck_assert(dovecote_value(&cote, FRESH) > 0 && dovecote_value(&cote, FRESH + 1) > 0);
  ck_assert_int_lt(dovecote_value(&cote, FRESH + 2), 0);
  ck_assert(watch_is_decision(cote.solver, FRESH) != watch_is_decision(cote.solver, FRESH + 1));

  watch_unobserve(cote.solver, -FRESH);
  ck_assert_int_eq(SOLVE_ASSUMING(cote.solver, FRESH), WATCH_SAT);
  ck_assert(!dovecote_value(&cote, FRESH) && dovecote_value(&cote, FRESH + 1) > 0);
  dovecote_close(&cote);
}
END_TEST

static int32_t give_twin(void *context) {
  struct dovecote *cote = context;
  return cote->level && !dovecote_value(cote, cote->calls) ? cote->calls : 0;
}

/* A host that finds reasons in its copy of the trail would else explain one twin by the other. */
START_TEST(of_two_merged_variables_the_one_that_the_host_gave_is_told_first) {
  struct dovecote cote;
  watch_propagator callbacks = eager_dovecote();
  bool decides = _i / 2;
  *(decides ? &callbacks.decide : &callbacks.propagate) = give_twin;
  dovecote_open(&cote, 0, 1, callbacks);
  cote.calls = FRESH + _i % 2;
  struct literals gates = {0};
  for (int32_t twin = FRESH; twin <= FRESH + 1; twin++) {
    add_and_gate(&gates, twin, 1, 2);
    watch_observe(cote.solver, twin);
  }
  load(cote.solver, gates);
  ck_assert_int_eq(SOLVE_ASSUMING(cote.solver, 3), WATCH_SAT);
  ck_assert_uint_eq(statistic(cote.solver, "hashed_gates"), 1);
  ck_assert(cote.size == 2 && cote.trail[0] == cote.calls);
  ck_assert_int_eq(watch_is_decision(cote.solver, cote.calls), decides);
  dovecote_close(&cote);
}
END_TEST

static int32_t decide_new_variable(void *context) {
  struct dovecote *cote = context;
  if (cote->calls == 100) return 0;
  watch_observe(cote->solver, FRESH + ++cote->calls);
  return cote->calls % 2 ? FRESH + cote->calls : -FRESH - cote->calls;
}

START_TEST(a_new_variable_can_be_decided_at_once_and_costs_no_backtrack) {
  struct dovecote cote;
  watch_propagator callbacks = eager_dovecote();
  callbacks.decide = decide_new_variable;
  dovecote_open(&cote, 1, 2, callbacks);
  ck_assert_int_eq(watch_solve(cote.solver), WATCH_SAT);
  ck_assert(cote.size == 102 && !cote.backtracks);
  for (int32_t i = 1; i <= 100; i++)
    ck_assert(watch_is_decision(cote.solver, FRESH + i) &&
              (watch_value(cote.solver, FRESH + i) > 0) == i % 2);
  dovecote_close(&cote);
}
END_TEST

static bool observe_in_check(void *context, const int32_t *literals, size_t count) {
  struct dovecote *cote = context;
  (void)literals, (void)count;
  cote->checks++;
  return !watch_observe(cote->solver, FRESH);
}

START_TEST(a_variable_that_has_a_value_is_told_on_the_level_where_it_got_it) {
  struct dovecote cote;
  watch_propagator callbacks = eager_dovecote();
  callbacks.check_model = observe_in_check;
  dovecote_open(&cote, 3, 3, callbacks);
  ADD(cote.solver, FRESH, _i ? -1 : FRESH, 0);
  ck_assert_int_eq(SOLVE_ASSUMING(cote.solver, FRESH + 1, 1, FRESH, 5), WATCH_SAT);
  ck_assert(cote.checks == 2 && cote.backtracks == 1);
  struct literals level = {.items = cote.trail, .count = cote.level_starts[_i ? 2 : 0]};
  ck_assert(literals_contain(&level, FRESH));
  dovecote_close(&cote);
}
END_TEST

/* ---- Clauses ---- */

static const struct {
  int32_t literals[4];
  watch_result result;
  int32_t consequence;
} late_clauses[] = {{{0}, WATCH_UNSAT, 0},      {{-2}, WATCH_UNSAT, 0},
                    {{-1, -3}, WATCH_UNSAT, 0}, {{-3, 4, -4}, WATCH_SAT, 3},
                    {{3}, WATCH_SAT, 3},        {{5, 5}, WATCH_SAT, 5},
                    {{-1, -5}, WATCH_SAT, -5},  {{-1, 5, -2}, WATCH_SAT, 5},
                    {{-1, 3}, WATCH_SAT, 3},    {{-1, -2, -3}, WATCH_UNSAT, 0}};

static const int32_t *give_on_third_level(void *context, bool *forgettable) {
  struct dovecote *cote = context;
  (void)forgettable;
  if (cote->level < 3 || cote->calls < 0) return NULL;
  const int32_t *clause = late_clauses[cote->calls].literals;
  cote->calls = -1;
  return clause;
}

START_TEST(a_clause_may_come_false_unit_or_true_and_outlasts_the_propagator) {
  struct dovecote cote;
  watch_propagator callbacks = eager_dovecote();
  callbacks.next_clause = give_on_third_level;
  dovecote_open(&cote, 1, 5, callbacks);
  cote.calls = _i;
  int32_t consequence = late_clauses[_i].consequence;
  ck_assert_int_eq(SOLVE_ASSUMING(cote.solver, 1, 2, 3), late_clauses[_i].result);
  ck_assert_int_eq(cote.calls, -1);
  ck_assert(!consequence || (dovecote_value(&cote, consequence) > 0 &&
                             (consequence == 3 || !watch_is_decision(cote.solver, consequence))));
  ck_assert_int_eq(watch_disconnect_propagator(cote.solver), WATCH_OK);
  ck_assert_int_eq(SOLVE_ASSUMING(cote.solver, 1, 2, 3, consequence ? -consequence : 3),
                   WATCH_UNSAT);
  dovecote_close(&cote);
}
END_TEST

static bool block_model(void *context, const int32_t *literals, size_t count) {
  struct dovecote *cote = context;
  for (size_t i = 0; i < count; i++) cote->clause[i] = -literals[i];
  cote->clause[count] = 0;
  cote->owes_clause = true;
  cote->checks++;
  return false;
}

START_TEST(rejecting_each_model_for_good_visits_each_once) {
  struct dovecote cote;
  watch_propagator callbacks = lazy_dovecote();
  callbacks.check_model = block_model;
  dovecote_open(&cote, 1, 8, callbacks);
  set_option(cote.solver, "reduce_interval", "1");
  ck_assert_int_eq(watch_solve(cote.solver), WATCH_UNSAT);
  ck_assert_uint_eq(cote.checks, 255);
  dovecote_close(&cote);
}
END_TEST

START_TEST(only_a_forgettable_clause_is_ever_forgotten) {
  struct dovecote cote;
  dovecote_open(&cote, 0, 1, eager_dovecote());
  set_option(cote.solver, "reduce_interval", "1");
  load(cote.solver, guarded_pigeons(5));
  for (int32_t i = 0; i < 30; i++) watch_observe(cote.solver, cote.clause[i] = FRESH + i);
  cote.owes_clause = true;
  cote.forgets = _i;
  ck_assert_int_eq(SOLVE_ASSUMING(cote.solver, GUARD), WATCH_UNSAT);
  for (int32_t i = 0; i < 30; i++) watch_assume(cote.solver, -FRESH - i);
  ck_assert_int_eq(watch_solve(cote.solver), cote.forgets ? WATCH_SAT : WATCH_UNSAT);
  dovecote_close(&cote);
}
END_TEST

enum { INPUTS = 30, LAST_INPUT = FRESH + INPUTS - 1, CASE, INNER };
enum { GATES = 2 * FRESH, OUTPUT = GATES + INPUTS - 1 };

static int32_t forbid_last_input_once(void *context) {
  struct dovecote *cote = context;
  return cote->size == INPUTS - 1 && !cote->calls++ ? -LAST_INPUT : 0;
}

static const int32_t *blame_all_inputs(void *context, int32_t literal, bool *forgettable) {
  (void)literal;
  *forgettable = true;
  return ((struct dovecote *)context)->clause;
}

/* The output is the conjunction of the inputs, but does not propagate the last of them. */
static struct literals roundabout_conjunction(void) {
  struct literals gates = {0};
  add_and_gate(&gates, INNER, -LAST_INPUT, CASE);
  add_and_gate(&gates, INNER + 1, -LAST_INPUT, -CASE);
  add_and_gate(&gates, GATES, -INNER, -INNER - 1);
  for (int32_t i = 1; i < INPUTS; i++)
    add_and_gate(&gates, GATES + i, GATES + i - 1, FRESH + i - 1);
  return gates;
}

/* A reason refutes the output for good, and is then forgotten by solver and host alike. */
START_TEST(a_host_that_goes_back_on_a_clause_gets_no_model_that_breaks_a_gate) {
  struct dovecote cote;
  watch_propagator callbacks = eager_dovecote();
  callbacks.propagate = forbid_last_input_once;
  callbacks.explain = blame_all_inputs;
  dovecote_open(&cote, 0, 1, callbacks);
  set_option(cote.solver, "reduce_interval", "1");
  set_option(cote.solver, "inlining", "0");
  load(cote.solver, roundabout_conjunction());
  for (int32_t i = 0; i < INPUTS; i++) watch_observe(cote.solver, cote.clause[i] = -FRESH - i);
  ck_assert_int_eq(SOLVE_ASSUMING(cote.solver, OUTPUT), WATCH_UNSAT);
  ck_assert_int_lt(watch_fixed(cote.solver, OUTPUT), 0);
  load(cote.solver, guarded_pigeons(5));
  ck_assert_int_eq(SOLVE_ASSUMING(cote.solver, GUARD), WATCH_UNSAT);
  for (int round = 0; round < 40; round++) { /* until a cone would have been found afresh */
    for (int32_t i = 0; i < INPUTS; i++) watch_assume(cote.solver, FRESH + i);
    ck_assert_int_eq(watch_solve(cote.solver), WATCH_UNSAT);
  }
  dovecote_close(&cote);
}
END_TEST

/* ---- Steering ---- */

static int32_t decide_diagonal(void *context) {
  struct dovecote *cote = context;
  if (cote->level == 3 && !cote->calls++) {
    watch_force_backtrack(cote->solver, 1);
    return FRESH; /* which is not even looked at */
  }
  int32_t cell = 1 + (int32_t)cote->level * (cote->holes + 1);
  return cell <= 25 && !dovecote_value(cote, cell) ? cell : 0;
}

START_TEST(the_search_decides_and_goes_back_as_it_is_told) {
  struct dovecote cote;
  watch_propagator callbacks = eager_dovecote();
  callbacks.decide = decide_diagonal;
  dovecote_open(&cote, 5, 5, callbacks);
  ck_assert_int_eq(watch_solve(cote.solver), WATCH_SAT);
  for (int32_t cell = 1; cell <= 25; cell += 6) ck_assert_int_gt(watch_value(cote.solver, cell), 0);
  ck_assert_uint_eq(cote.backtracks, 1);
  ck_assert_uint_eq(statistic(cote.solver, "propagator_decisions"), 3 + 3);

  watch_prefer(cote.solver, 2);
  ck_assert_int_eq(watch_solve(cote.solver), WATCH_SAT);
  ck_assert(watch_is_decision(cote.solver, 2) && watch_value(cote.solver, 2) > 0);
  dovecote_close(&cote);
}
END_TEST

static int32_t hint_last_hole(void *context) {
  struct dovecote *cote = context;
  for (int32_t cell = 1; cell <= 6; cell++) watch_set_phase(cote->solver, cell == 4 ? cell : -cell);
  return 0;
}

START_TEST(a_hint_from_a_callback_counts_at_once) {
  struct dovecote cote;
  watch_propagator callbacks = eager_dovecote();
  callbacks.decide = hint_last_hole;
  dovecote_open(&cote, 1, 6, callbacks);
  ck_assert_int_eq(watch_solve(cote.solver), WATCH_SAT);
  for (int32_t cell = 1; cell <= 6; cell++)
    ck_assert_int_eq(watch_value(cote.solver, cell) > 0, cell == 4);
  dovecote_close(&cote);
}
END_TEST

static bool give_up_once(void *context, const int32_t *literals, size_t count) {
  struct dovecote *cote = context;
  if (cote->calls++) return lazy_dovecote().check_model(context, literals, count);
  watch_interrupt(cote->solver);
  return false;
}

START_TEST(a_check_may_stop_the_solve_instead_of_giving_a_clause) {
  struct dovecote cote;
  watch_propagator callbacks = eager_or_lazy(_i);
  callbacks.check_model = give_up_once;
  dovecote_open(&cote, 3, 3, callbacks);
  ck_assert_int_eq(watch_solve(cote.solver), WATCH_UNKNOWN);
  watch_clear_interrupt(cote.solver);
  ck_assert_int_eq(watch_solve(cote.solver), WATCH_SAT);
  ck_assert(dovecote_is_housed(&cote) && !watch_error(cote.solver));
  dovecote_close(&cote);
}
END_TEST

/* ---- With the other calls ---- */

static int count_housing(void *context) {
  struct dovecote *cote = context;
  cote->calls += dovecote_is_housed(cote) ? 1 : FRESH;
  return 0;
}

START_TEST(enumeration_gives_the_accepted_models) {
  struct dovecote cote;
  dovecote_open(&cote, 4, 4, eager_or_lazy(_i));
  int32_t cells[16];
  for (int32_t i = 0; i < 16; i++) cells[i] = i + 1;
  ck_assert_int_eq(watch_enumerate(cote.solver, cells, 16, NULL, 0, &cote, count_housing),
                   WATCH_SAT);
  ck_assert_int_eq(cote.calls, 4 * 3 * 2);
  dovecote_close(&cote);
}
END_TEST

static bool tire_of_models(void *context, const int32_t *literals, size_t count) {
  struct dovecote *cote = context;
  if (cote->calls < 5) return lazy_dovecote().check_model(context, literals, count);
  dovecote_give(cote, NO_LITERALS);
  cote->owes_clause = true;
  return false;
}

START_TEST(the_empty_clause_ends_an_enumeration) {
  struct dovecote cote;
  watch_propagator callbacks = eager_or_lazy(_i);
  callbacks.check_model = tire_of_models;
  dovecote_open(&cote, 4, 4, callbacks);
  ck_assert_int_eq(
      watch_enumerate(cote.solver, (int32_t[]){1, 2, 3, 5, 6, 7}, 6, NULL, 0, &cote, count_housing),
      WATCH_SAT);
  ck_assert_int_eq(cote.calls, 5);
  ck_assert_int_eq(watch_solve(cote.solver), WATCH_UNSAT);
  dovecote_close(&cote);
}
END_TEST

START_TEST(a_clone_waits_for_a_propagator_of_its_own_and_tells_that_everything) {
  struct dovecote cote;
  dovecote_open(&cote, 3, 3, eager_dovecote());
  ADD(cote.solver, 1, 0);
  ck_assert_int_eq(watch_solve(cote.solver), WATCH_SAT);
  struct dovecote twin = {.solver = watch_clone(cote.solver), .pigeons = 3, .holes = 3};
  watch_solver *plain = watch_clone(cote.solver);
  size_t notices = cote.notices;
  ck_assert_int_eq(watch_solve(twin.solver), WATCH_UNKNOWN);
  ck_assert_int_eq(watch_error(twin.solver), WATCH_ERROR_STATE);

  watch_propagator callbacks = eager_dovecote();
  ck_assert_int_eq(watch_connect_propagator(twin.solver, &twin, &callbacks), WATCH_OK);
  ck_assert_int_eq(SOLVE_ASSUMING(twin.solver, 6), WATCH_SAT);
  ck_assert(dovecote_is_housed(&twin) && twin.size == 9 && dovecote_value(&twin, 1) > 0);
  ck_assert_int_eq(watch_disconnect_propagator(plain), WATCH_OK);
  ck_assert_int_eq(SOLVE_ASSUMING(plain, 5, 8), WATCH_SAT);
  ck_assert_uint_eq(cote.notices, notices);
  ck_assert_int_eq(SOLVE_ASSUMING(cote.solver, 5, 8), WATCH_UNSAT);
  watch_release(twin.solver);
  watch_release(plain);
  dovecote_close(&cote);
}
END_TEST

START_TEST(observing_the_same_variables_time_and_again_takes_no_more_memory) {
  struct dovecote cote;
  dovecote_open(&cote, 1, 50, lazy_dovecote());
  size_t early_bytes = 0;
  for (int round = 0; round < 200; round++) {
    watch_unobserve_all(cote.solver);
    for (int32_t cell = 1; cell <= 50; cell++) watch_observe(cote.solver, cell);
    ck_assert_int_eq(watch_solve(cote.solver), WATCH_SAT);
    if (round == 10) early_bytes = cote.ledger.live_bytes;
  }
  ck_assert_uint_eq(cote.ledger.live_bytes, early_bytes);
  dovecote_close(&cote);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, hidden_clauses_count_in_models_and_cores, 0, 2);
  tcase_add_test(tests, a_reason_is_not_asked_for_unless_it_is_needed);
  tcase_add_test(tests, a_repeated_query_is_told_and_checked_anew);
  tcase_add_test(tests, simplification_goes_on_unseen);
  tcase_add_loop_test(tests, solving_in_slices_is_the_same_search, 0, 2);
  tcase_add_test(tests, a_backtrack_between_solves_keeps_a_stopped_one_from_being_resumed);
  tcase_add_test(tests, variables_that_were_merged_or_asleep_are_told_under_their_own_names);
  tcase_add_loop_test(tests, of_two_merged_variables_the_one_that_the_host_gave_is_told_first, 0,
                      4);
  tcase_add_test(tests, a_new_variable_can_be_decided_at_once_and_costs_no_backtrack);
  tcase_add_loop_test(tests, a_variable_that_has_a_value_is_told_on_the_level_where_it_got_it, 0,
                      2);
  tcase_add_loop_test(tests, a_clause_may_come_false_unit_or_true_and_outlasts_the_propagator, 0,
                      COUNT_OF(late_clauses));
  tcase_add_test(tests, rejecting_each_model_for_good_visits_each_once);
  tcase_add_loop_test(tests, only_a_forgettable_clause_is_ever_forgotten, 0, 2);
  tcase_add_test(tests, a_host_that_goes_back_on_a_clause_gets_no_model_that_breaks_a_gate);
  tcase_add_test(tests, the_search_decides_and_goes_back_as_it_is_told);
  tcase_add_test(tests, a_hint_from_a_callback_counts_at_once);
  tcase_add_loop_test(tests, a_check_may_stop_the_solve_instead_of_giving_a_clause, 0, 2);
  tcase_add_loop_test(tests, enumeration_gives_the_accepted_models, 0, 2);
  tcase_add_loop_test(tests, the_empty_clause_ends_an_enumeration, 0, 2);
  tcase_add_test(tests, a_clone_waits_for_a_propagator_of_its_own_and_tells_that_everything);
  tcase_add_test(tests, observing_the_same_variables_time_and_again_takes_no_more_memory);
}
