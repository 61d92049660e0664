/* Every call in every state of a handle, and from inside every kind of callback. */
#include "support/api_calls.h"
#include "support/ledger.h"
#include "unit/formulas.h"
#include "unit/harness.h"

#include <stdio.h>
#include <string.h>

enum { HOLES = 4, CELLS = HOLES * (HOLES + 1) };

static watch_solver *new_solver(struct ledger *ledger) {
  watch_solver *solver = watch_new_with_allocator(ledger_allocate, ledger);
  load(solver, guarded_pigeons(HOLES));
  ADD(solver, API_TRUE, 0);
  watch_integer integer = watch_new_range(solver, 1, 3);
  ck_assert_uint_eq(watch_new_table(solver, &integer, 1, (int32_t[]){1, 2}, 2), 1);
  watch_assume(solver, API_ASSUMED);
  return solver;
}

static void release(watch_solver *solver, const struct ledger *ledger) {
  watch_release(solver);
  ck_assert(ledger_is_settled(ledger));
}

/* ---- The calls that search. Each returns whether it came to its right end. ---- */

static bool satisfy(watch_solver *solver, void *context, watch_model_callback *callback) {
  (void)context, (void)callback;
  return watch_solve(solver) == WATCH_SAT;
}

static bool refute(watch_solver *solver, void *context, watch_model_callback *callback) {
  (void)context, (void)callback;
  ADD_TEMPORARY(solver, -API_ASSUMED, GUARD);
  return watch_solve(solver) == WATCH_UNSAT;
}

static bool minimize(watch_solver *solver, void *context, watch_model_callback *callback) {
  (void)context, (void)callback;
  return watch_minimize_core(solver);
}

static bool optimize(watch_solver *solver, void *context, watch_model_callback *callback) {
  int32_t cells[CELLS];
  int64_t weights[CELLS], value = 0;
  for (int32_t i = 0; i < CELLS; i++) weights[i] = cells[i] = i + 1;
  return watch_optimize(solver, WATCH_MAXIMIZE, cells, weights, CELLS, context, callback) ==
             WATCH_OPTIMAL &&
         watch_objective_value(solver, &value) && value == 17 + 18 + 19 + 20;
}

static bool enumerate(watch_solver *solver, void *context, watch_model_callback *callback) {
  return watch_enumerate(solver, (int32_t[]){1, 5, GUARD}, 3, (watch_integer[]){1}, 1, context,
                         callback) == WATCH_SAT;
}

static bool give_up(watch_solver *solver, void *context, watch_model_callback *callback) {
  (void)context, (void)callback;
  watch_set_tick_budget(solver, 0);
  return SOLVE_ASSUMING(solver, GUARD) == WATCH_UNKNOWN;
}

static bool propagate(watch_solver *solver, void *context, watch_model_callback *callback) {
  (void)context, (void)callback;
  return watch_propagate(solver) == WATCH_UNKNOWN && watch_implied(solver, NULL);
}

typedef bool search_call(watch_solver *solver, void *context, watch_model_callback *callback);

/* ---- Between solves ---- */

static const struct state {
  search_call *reach;
  bool has_model, has_objective, has_core, has_implied;
} states[] = {
    {.reach = satisfy, .has_model = true},
    {.reach = optimize, .has_model = true, .has_objective = true},
    {.reach = refute, .has_core = true},
    {.reach = enumerate},
    {.reach = give_up},
    {.reach = propagate, .has_implied = true},
};

static bool is_allowed(const struct state *state, enum need need) {
  if (need == NEEDS_MODEL) return state->has_model;
  if (need == NEEDS_OBJECTIVE || need == NEEDS_BOUND) return state->has_objective;
  if (need == NEEDS_TO_CHANGE_MODEL) return state->has_model && !state->has_objective;
  if (need == NEEDS_PROPAGATION) return state->has_implied;
  if (need == NEEDS_TO_COPY_CLAUSES) return false; /* the solver has an integer */
  return state->has_core || (need != NEEDS_CORE && need != NEEDS_TO_CHANGE_CORE);
}

static void expect(watch_solver *solver, const struct api_call *call, bool succeeds,
                   watch_status error) {
  ck_assert_msg(call->succeeds(solver) == succeeds, "%s has the wrong result", call->name);
  ck_assert_msg(watch_error(solver) == error, "%s leaves error %d", call->name,
                (int)watch_error(solver));
}

/* An earlier solve of each other kind must leave nothing readable behind. */
START_TEST(a_call_works_in_its_state_and_is_a_harmless_error_in_any_other) {
  for (size_t i = 0; api_call(i); i++) {
    struct ledger ledger = {0};
    watch_solver *solver = new_solver(&ledger);
    for (size_t turn = 1; turn <= COUNT_OF(states); turn++) {
      watch_assume(solver, API_ASSUMED);
      ck_assert(states[((size_t)_i + turn) % COUNT_OF(states)].reach(solver, NULL, NULL));
    }
    bool allowed = is_allowed(&states[_i], api_call(i)->need);
    expect(solver, api_call(i), allowed, allowed ? WATCH_OK : WATCH_ERROR_STATE);
    ck_assert(allowed || satisfy(solver, NULL, NULL));
    release(solver, &ledger);
  }
}
END_TEST

START_TEST(before_the_first_solve_there_is_no_model_or_core) {
  for (size_t i = 0; api_call(i); i++) {
    if (is_allowed(&(struct state){0}, api_call(i)->need)) continue;
    struct ledger ledger = {0};
    watch_solver *solver = new_solver(&ledger);
    expect(solver, api_call(i), false, WATCH_ERROR_STATE);
    release(solver, &ledger);
  }
}
END_TEST

START_TEST(no_search_starts_while_a_clause_is_open) {
  for (size_t i = 0; api_call(i); i++) {
    if (api_call(i)->need < NEEDS_TO_SOLVE) continue;
    struct ledger ledger = {0};
    watch_solver *solver = new_solver(&ledger);
    ck_assert(refute(solver, NULL, NULL));
    ADD(solver, 1);
    expect(solver, api_call(i), false, WATCH_ERROR_OPEN_CLAUSE);
    release(solver, &ledger);
  }
}
END_TEST

START_TEST(after_a_final_error_nothing_changes_the_handle) {
  for (size_t i = 0; api_call(i); i++) {
    if (api_call(i)->need < NEEDS_TO_CHANGE) continue;
    struct ledger ledger = {0};
    watch_solver *solver = new_solver(&ledger);
    ck_assert(refute(solver, NULL, NULL));
    watch_assume(solver, 0);
    expect(solver, api_call(i), false, WATCH_ERROR_LITERAL);
    release(solver, &ledger);
  }
}
END_TEST

START_TEST(every_call_takes_the_null_handle) {
  for (size_t i = 0; api_call(i); i++) expect(NULL, api_call(i), false, WATCH_ERROR_MEMORY);
}
END_TEST

/* ---- From inside a callback ---- */

struct intruder {
  watch_solver *solver;
  const struct api_call *call;
  size_t visits, chosen_visit;
  bool has_succeeded;
};

static int intrude(void *context) {
  struct intruder *intruder = context;
  if (++intruder->visits == intruder->chosen_visit)
    intruder->has_succeeded = intruder->call->succeeds(intruder->solver);
  return 0;
}

static void intrude_on_learning(void *context, int32_t *clause) {
  (void)clause;
  intrude(context);
}

static size_t intrude_on_scanning(void *context, const watch_scan_list *list,
                                  watch_scan_cursor *cursor) {
  (void)cursor;
  intrude(context);
  for (size_t i = 0; i < list->size; i++)
    if (list->acceptable(list->context, i)) return i;
  return WATCH_SCAN_NONE;
}

static void intrude_on_bound(void *context) { intrude(context); }

static void intrude_on_fixing(void *context, int32_t literal) {
  (void)literal;
  intrude(context);
}

enum callback { ON_POLL, ON_LEARNING, ON_SCANNING, ON_FIXING, ON_MODEL, ON_BOUND };

static const struct setting {
  search_call *search;
  enum callback callback;
} settings[] = {
    {refute, ON_POLL},        {refute, ON_LEARNING},    {refute, ON_SCANNING}, {minimize, ON_POLL},
    {optimize, ON_POLL},      {optimize, ON_SCANNING},  {optimize, ON_MODEL},  {enumerate, ON_POLL},
    {enumerate, ON_LEARNING}, {enumerate, ON_SCANNING}, {enumerate, ON_MODEL}, {optimize, ON_BOUND},
    {refute, ON_FIXING},      {propagate, ON_POLL},
};

struct outcome {
  bool has_ended_right;
  watch_status error;
  uint64_t ticks;
};

static struct outcome run_with(const struct setting *setting, struct intruder *intruder) {
  struct ledger ledger = {0};
  watch_solver *solver = intruder->solver = new_solver(&ledger);
  set_option(solver, "poll_ticks", "1");
  set_option(solver, "peel", "0");
  if (setting->search == minimize) ck_assert(refute(solver, NULL, NULL));
  if (setting->callback == ON_POLL) watch_set_terminate(solver, intruder, intrude);
  if (setting->callback == ON_LEARNING) watch_set_learn(solver, intruder, 99, intrude_on_learning);
  if (setting->callback == ON_SCANNING) watch_set_scan(solver, intruder, intrude_on_scanning);
  if (setting->callback == ON_FIXING) watch_set_fixed_callback(solver, intruder, intrude_on_fixing);
  if (setting->callback == ON_BOUND) watch_set_bound_callback(solver, intruder, intrude_on_bound);
  struct outcome outcome = {0};
  outcome.has_ended_right =
      setting->search(solver, intruder, setting->callback == ON_MODEL ? intrude : NULL);
  outcome.error = watch_error(solver);
  outcome.ticks = statistic(solver, "ticks");
  release(solver, &ledger);
  return outcome;
}

static watch_status error_inside(const struct setting *setting, enum need need, bool is_last) {
  bool has_model = setting->callback == ON_MODEL;
  bool has_bound = setting->search == optimize && (setting->callback >= ON_MODEL || is_last);
  if (need == NEEDS_BOUND && has_bound) return WATCH_OK;
  if (need >= NEEDS_TO_CHANGE) return WATCH_ERROR_CALLBACK;
  if (need == NEEDS_NOTHING || (need == NEEDS_MODEL && has_model)) return WATCH_OK;
  if (need == NEEDS_OBJECTIVE && has_model && setting->search == optimize) return WATCH_OK;
  return WATCH_ERROR_STATE;
}

/* The last visit of an optimisation comes from a copy of the formula, and the first does not. */
static void try_inside(const struct setting *setting, const struct api_call *call) {
  struct intruder counter = {0};
  struct outcome undisturbed = run_with(setting, &counter);
  ck_assert(undisturbed.has_ended_right && counter.visits);
  for (size_t last = 0; last < 2; last++) {
    watch_status error = error_inside(setting, call->need, last);
    struct intruder intruder = {.call = call, .chosen_visit = last ? counter.visits : 1};
    struct outcome outcome = run_with(setting, &intruder);
    ck_assert_msg(outcome.error == error, "%s leaves error %d", call->name, (int)outcome.error);
    ck_assert_msg(intruder.has_succeeded == !error, "%s has the wrong result", call->name);
    ck_assert_msg(outcome.has_ended_right == (error != WATCH_ERROR_CALLBACK),
                  "the search has the wrong end after %s", call->name);
    if (outcome.has_ended_right) ck_assert_uint_eq(outcome.ticks, undisturbed.ticks);
  }
}

START_TEST(a_callback_that_reads_does_no_harm_and_one_that_changes_ends_the_search) {
  for (size_t i = 0; api_call(i); i++) try_inside(&settings[_i], api_call(i));
}
END_TEST

static bool call_release(watch_solver *solver) {
  watch_release(solver);
  return false;
}

START_TEST(a_callback_cannot_release_its_solver) {
  try_inside(&settings[_i], &(struct api_call){"watch_release", NEEDS_TO_CHANGE, call_release});
}
END_TEST

/* ---- The table of calls ---- */

static bool is_in_table(const char *name) {
  for (size_t i = 0; api_call(i); i++)
    if (!strcmp(api_call(i)->name, name)) return true;
  return !strcmp(name, "watch_release");
}

START_TEST(every_function_that_takes_a_handle_is_tried) {
  FILE *header = fopen("include/watch.h", "r");
  ck_assert_ptr_nonnull(header);
  size_t found = 0;
  for (char line[256]; fgets(line, sizeof line, header);) {
    char *end = strstr(line, "(watch_solver *solver");
    if (!end) continue;
    *end = '\0';
    while (!strchr(" *", end[-1])) end--;
    ck_assert_msg(is_in_table(end), "support/api_calls.c lacks %s", end);
    found++;
  }
  fclose(header);
  ck_assert_uint_gt(found, 30);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, a_call_works_in_its_state_and_is_a_harmless_error_in_any_other, 0,
                      COUNT_OF(states));
  tcase_add_test(tests, before_the_first_solve_there_is_no_model_or_core);
  tcase_add_test(tests, no_search_starts_while_a_clause_is_open);
  tcase_add_test(tests, after_a_final_error_nothing_changes_the_handle);
  tcase_add_test(tests, every_call_takes_the_null_handle);
  tcase_add_loop_test(tests,
                      a_callback_that_reads_does_no_harm_and_one_that_changes_ends_the_search, 0,
                      COUNT_OF(settings));
  tcase_add_loop_test(tests, a_callback_cannot_release_its_solver, 0, COUNT_OF(settings));
  tcase_add_test(tests, every_function_that_takes_a_handle_is_tried);
}
