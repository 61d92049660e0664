/* What an optimisation costs, in ticks and other counts, and the bounds that it reports. */
#include "support/ledger.h"
#include "support/random.h"
#include "unit/formulas.h"
#include "unit/harness.h"

#include <stdlib.h>

enum { MAX_TERMS = 2000 };

struct objective {
  int32_t literals[MAX_TERMS];
  int64_t coefficients[MAX_TERMS];
  size_t count;
};

static void add_term(struct objective *objective, int64_t coefficient, int32_t literal) {
  objective->literals[objective->count] = literal;
  objective->coefficients[objective->count++] = coefficient;
}

static watch_result optimize_within(watch_solver *solver, watch_goal goal,
                                    const struct objective *objective, uint64_t ticks) {
  watch_set_tick_budget(solver, ticks);
  return watch_optimize(solver, goal, objective->literals, objective->coefficients,
                        objective->count, NULL, NULL);
}

static int64_t value_of(watch_solver *solver) {
  int64_t value = 0;
  ck_assert(watch_objective_value(solver, &value));
  return value;
}

static int64_t bound_of(watch_solver *solver) {
  int64_t bound = 0;
  ck_assert(watch_objective_bound(solver, &bound));
  return bound;
}

/* ---- Knapsacks ---- */

enum { KNAPSACK_TICKS = 20000000, HEAVIEST = 1000 };

struct knapsack {
  struct objective weights, profits;
  int64_t capacity;
};

static struct knapsack new_knapsack(uint64_t seed, int32_t items, bool correlated) {
  struct knapsack knapsack = {0};
  struct random random = {seed};
  for (int32_t item = 1; item <= items; item++) {
    int32_t weight = random_between(&random, 1, HEAVIEST);
    add_term(&knapsack.weights, weight, item);
    add_term(&knapsack.profits, correlated ? weight / 10 + 10 : random_between(&random, 1, 100),
             item);
    knapsack.capacity += weight / 2;
  }
  return knapsack;
}

/* By dynamic programming. */
static int64_t best_profit(const struct knapsack *knapsack) {
  int64_t *best = calloc((size_t)knapsack->capacity + 1, sizeof *best);
  ck_assert_ptr_nonnull(best);
  for (size_t i = 0; i < knapsack->weights.count; i++) {
    int64_t weight = knapsack->weights.coefficients[i];
    for (int64_t room = knapsack->capacity; room >= weight; room--) {
      int64_t with = best[room - weight] + knapsack->profits.coefficients[i];
      if (with > best[room]) best[room] = with;
    }
  }
  int64_t profit = best[knapsack->capacity];
  free(best);
  return profit;
}

/* The weights are multiplied by `unit`. The little that is added keeps them from having a common
 * divisor, and changes no solution. */
static watch_solver *solver_for(const struct knapsack *knapsack, int64_t unit) {
  struct objective weights = knapsack->weights;
  for (size_t i = 0; i < weights.count; i++)
    weights.coefficients[i] = weights.coefficients[i] * unit + (unit > MAX_TERMS && i % 2);
  watch_solver *solver = watch_new();
  watch_add_linear(solver, weights.literals, weights.coefficients, weights.count, WATCH_AT_MOST,
                   (knapsack->capacity + 1) * unit - 1);
  return solver;
}

static const int64_t units[] = {1, 10000000, INT64_C(10000000000000), INT64_C(100000000000000)};

START_TEST(a_knapsack_is_solved_whatever_the_unit_of_its_weights) {
  for (uint64_t seed = 1; seed <= 3; seed++) {
    struct knapsack knapsack = new_knapsack(seed, 200, false);
    watch_solver *solver = solver_for(&knapsack, units[_i]);
    ck_assert_int_eq(optimize_within(solver, WATCH_MAXIMIZE, &knapsack.profits, KNAPSACK_TICKS / 4),
                     WATCH_OPTIMAL);
    ck_assert_int_eq(value_of(solver), best_profit(&knapsack));
    watch_release(solver);
  }
}
END_TEST

START_TEST(a_knapsack_whose_profits_follow_its_weights_is_solved) {
  uint64_t rows = 0;
  for (uint64_t seed = 1; seed <= 8; seed++) {
    struct knapsack knapsack = new_knapsack(seed, 100, true);
    watch_solver *solver = solver_for(&knapsack, 1);
    ck_assert_int_eq(optimize_within(solver, WATCH_MAXIMIZE, &knapsack.profits, KNAPSACK_TICKS),
                     WATCH_OPTIMAL);
    ck_assert_int_eq(value_of(solver), best_profit(&knapsack));
    rows += statistic(solver, "cardinality_rows");
    watch_release(solver);
  }
  ck_assert_uint_gt(rows, 0);
}
END_TEST

/* ---- Polls ---- */

struct polls {
  watch_solver *solver;
  uint64_t last, longest_gap; /* in ticks */
};

static int note_gap(void *context) {
  struct polls *polls = context;
  uint64_t ticks = statistic(polls->solver, "ticks");
  if (ticks - polls->last > polls->longest_gap) polls->longest_gap = ticks - polls->last;
  polls->last = ticks;
  return 0;
}

/* Each item may be explained by thousands of others, and so analysis could take quadratic time. */
START_TEST(a_long_knapsack_polls_often_and_obeys_its_budget_soon) {
  enum { ITEMS = 30000, BUDGET = 20000000, TICKS_PER_ITEM = 20 };
  struct polls polls = {.solver = watch_new()};
  struct literals items = {0};
  struct random random = {1};
  int64_t *numbers = calloc(ITEMS, sizeof *numbers);
  ck_assert_ptr_nonnull(numbers);
  for (int32_t i = 0; i < ITEMS; i++) {
    literals_push(&items, i + 1);
    numbers[i] = random_between(&random, 1, HEAVIEST);
  }
  watch_add_linear(polls.solver, items.items, numbers, ITEMS, WATCH_AT_MOST, ITEMS * HEAVIEST / 4);
  for (int32_t i = 0; i < ITEMS; i++) numbers[i] = random_between(&random, 1, HEAVIEST);
  watch_set_terminate(polls.solver, &polls, note_gap);
  watch_set_tick_budget(polls.solver, BUDGET);
  ck_assert_int_ne(
      watch_optimize(polls.solver, WATCH_MAXIMIZE, items.items, numbers, ITEMS, NULL, NULL),
      WATCH_UNKNOWN);
  ck_assert_uint_le(polls.longest_gap, (uint64_t)TICKS_PER_ITEM * ITEMS);
  ck_assert_uint_le(statistic(polls.solver, "ticks"), BUDGET + BUDGET / 10);
  free(numbers);
  literals_free(&items);
  watch_release(polls.solver);
}
END_TEST

/* ---- Bounds ---- */

struct bounds {
  watch_solver *solver;
  int64_t last, optimum;
  int calls;
};

static void note_falling_bound(void *context) {
  struct bounds *bounds = context;
  int64_t bound = bound_of(bounds->solver);
  if (bounds->calls++) ck_assert_int_lt(bound, bounds->last);
  ck_assert_int_ge(bound, bounds->optimum);
  bounds->last = bound;
}

static const char *const searches[] = {"both", "cores", "improving"};

START_TEST(the_bound_falls_to_the_maximum_and_its_callback_changes_nothing) {
  struct knapsack knapsack = new_knapsack(1, 20, false);
  struct bounds bounds = {solver_for(&knapsack, 1), .optimum = best_profit(&knapsack)};
  set_option(bounds.solver, "optimize", searches[_i]);
  watch_solver *unwatched = watch_clone(bounds.solver);
  watch_set_bound_callback(bounds.solver, &bounds, note_falling_bound);
  for (int i = 0; i < 2; i++)
    ck_assert_int_eq(optimize_within(i ? unwatched : bounds.solver, WATCH_MAXIMIZE,
                                     &knapsack.profits, UINT64_MAX),
                     WATCH_OPTIMAL);
  ck_assert_int_ge(bounds.calls, 2);
  ck_assert_int_eq(bounds.last, bounds.optimum);
  ck_assert_int_eq(bound_of(unwatched), bounds.optimum);
  ck_assert_uint_eq(statistic(unwatched, "ticks"), statistic(bounds.solver, "ticks"));
  watch_release(unwatched);
  watch_release(bounds.solver);
}
END_TEST

static int stop_when_close(void *context) {
  const struct bounds *bounds = context;
  return bounds->calls && bounds->last < bounds->optimum + bounds->optimum / 50;
}

/* Without cores, only the LP relaxation can give a bound short of the optimum itself. */
START_TEST(a_stopped_search_leaves_the_bound_of_the_relaxation) {
  struct knapsack knapsack = new_knapsack(1, 200, true);
  for (size_t i = 0; i < knapsack.profits.count; i++) knapsack.profits.coefficients[i] *= 7;
  struct bounds bounds = {solver_for(&knapsack, 1), .optimum = best_profit(&knapsack)};
  set_option(bounds.solver, "optimize", "improving");
  set_option(bounds.solver, "optimize_interval", "10");
  watch_set_bound_callback(bounds.solver, &bounds, note_falling_bound);
  watch_set_terminate(bounds.solver, &bounds, stop_when_close);
  ck_assert_int_eq(optimize_within(bounds.solver, WATCH_MAXIMIZE, &knapsack.profits, UINT64_MAX),
                   WATCH_SAT);
  ck_assert_int_eq(bound_of(bounds.solver), bounds.last);
  ck_assert_int_lt(value_of(bounds.solver), bounds.last);
  watch_release(bounds.solver);
}
END_TEST

START_TEST(a_bound_beyond_64_bits_is_given_as_text) {
  watch_solver *solver = watch_new();
  struct objective objective = {0};
  add_term(&objective, INT64_MAX, 1);
  add_term(&objective, INT64_MAX, 2);
  ck_assert_int_eq(optimize_within(solver, WATCH_MAXIMIZE, &objective, UINT64_MAX), WATCH_OPTIMAL);
  ck_assert_str_eq(watch_objective_bound_text(solver), "18446744073709551614");
  ck_assert(!watch_objective_bound(solver, NULL));
  ck_assert_int_eq(watch_error(solver), WATCH_ERROR_VALUE);
  watch_release(solver);
}
END_TEST

/* ---- Packages, each in at most one version, where a later version costs more ---- */

enum { PACKAGES = 60, VERSIONS = 20, NEEDS = 3, WANTED = 8, SPAN = 12 };
enum exclusion { BY_CONSTRAINT, BY_PAIRS, BY_INTEGER, EXCLUSIONS };

static int32_t version_of(int32_t package, int32_t version) {
  return package * VERSIONS + version + 1;
}

static void exclude_versions(watch_solver *solver, int32_t package, enum exclusion exclusion) {
  int32_t versions[VERSIONS];
  watch_integer chosen = exclusion == BY_INTEGER ? watch_new_range(solver, -1, VERSIONS - 1) : 0;
  for (int32_t i = 0; i < VERSIONS; i++) {
    versions[i] = version_of(package, i);
    if (chosen) watch_name_value(solver, versions[i], chosen, i);
    for (int32_t j = 0; exclusion == BY_PAIRS && j < i; j++)
      ADD(solver, -versions[i], -versions[j], 0);
  }
  if (exclusion == BY_CONSTRAINT)
    watch_add_linear(solver, versions, NULL, VERSIONS, WATCH_AT_MOST, 1);
}

/* Ends a clause with the versions from `first` to `last`, as far as they exist. */
static void end_with_versions(watch_solver *solver, int32_t package, int32_t first, int32_t last) {
  for (int32_t i = first < 0 ? 0 : first; i <= last && i < VERSIONS; i++)
    watch_add(solver, version_of(package, i));
  watch_add(solver, 0);
}

static int64_t cheapest_versions(enum exclusion exclusion) {
  watch_solver *solver = watch_new();
  struct objective objective = {0};
  struct random random = {1};
  for (int32_t package = 0; package < PACKAGES; package++)
    exclude_versions(solver, package, exclusion);
  for (int32_t package = 0; package < PACKAGES; package++) {
    for (int32_t i = 0; i < VERSIONS; i++) add_term(&objective, i, version_of(package, i));
    if (package < WANTED) end_with_versions(solver, package, 0, VERSIONS);
    for (int32_t need = 0; need < NEEDS && package + 1 < PACKAGES; need++) {
      int32_t other = random_between(&random, package + 1, PACKAGES - 1);
      for (int32_t i = 0; i < VERSIONS; i++) {
        int32_t first = i + random_between(&random, -3, 2);
        watch_add(solver, -version_of(package, i));
        end_with_versions(solver, other, first, first + SPAN);
      }
    }
  }
  ck_assert_int_eq(optimize_within(solver, WATCH_MINIMIZE, &objective, 20000000), WATCH_OPTIMAL);
  ck_assert_uint_gt(statistic(solver, "exclusive_terms"), objective.count / 2);
  int64_t cost = value_of(solver);
  watch_release(solver);
  return cost;
}

START_TEST(terms_that_exclude_one_another_are_counted_as_one_however_that_is_said) {
  int64_t cost = cheapest_versions(BY_CONSTRAINT);
  ck_assert_int_gt(cost, 0);
  ck_assert_int_eq(cheapest_versions(BY_PAIRS), cost);
  ck_assert_int_eq(cheapest_versions(BY_INTEGER), cost);
}
END_TEST

/* ---- Many easy calls ---- */

enum { EASY_TERMS = 6 };

static uint64_t ticks_of_easy_calls(watch_solver *solver, int32_t variables, int calls) {
  struct random random = {1};
  uint64_t before = statistic(solver, "ticks");
  while (calls--) {
    struct objective objective = {0};
    while (objective.count < EASY_TERMS) {
      int32_t variable = random_between(&random, 1, variables);
      add_term(&objective, 1, random_sign(&random, variable));
    }
    if (optimize_within(solver, WATCH_MINIMIZE, &objective, UINT64_MAX) != WATCH_OPTIMAL)
      ck_abort_msg("no optimum");
  }
  return statistic(solver, "ticks") - before;
}

START_TEST(a_call_costs_no_more_after_many_others) {
  enum { VARIABLES = 300, CALLS = 100 };
  watch_solver *solver = watch_new();
  set_option(solver, "optimize", searches[_i]);
  load(solver, planted_formula(1, VARIABLES, 2 * VARIABLES, 3));
  uint64_t early = ticks_of_easy_calls(solver, VARIABLES, CALLS);
  ticks_of_easy_calls(solver, VARIABLES, 30 * CALLS);
  ck_assert_uint_le(ticks_of_easy_calls(solver, VARIABLES, CALLS), 2 * early);
  watch_release(solver);
}
END_TEST

START_TEST(an_easy_call_does_not_copy_a_large_formula) {
  enum { VARIABLES = 10000 };
  watch_solver *solver = watch_new();
  load(solver, planted_formula(1, VARIABLES, 2 * VARIABLES, 3));
  ticks_of_easy_calls(solver, VARIABLES, 10);
  struct objective objective = {0};
  for (int32_t i = 1; i <= EASY_TERMS; i++) add_term(&objective, 10 + i, VARIABLES + i);
  watch_add_linear(solver, objective.literals, NULL, EASY_TERMS, WATCH_AT_LEAST, 3);
  ck_assert_int_eq(optimize_within(solver, WATCH_MINIMIZE, &objective, UINT64_MAX), WATCH_OPTIMAL);
  ck_assert_int_eq(value_of(solver), 11 + 12 + 13);
  ck_assert_uint_le(statistic(solver, "formula_copies"), 1);
  watch_release(solver);
}
END_TEST

/* Random MaxSAT, where nearly every conflict gives a cut about as long as the objective. To keep
 * them all until the clauses are first reduced would take 64 MiB. */
START_TEST(long_cuts_do_not_pile_up_between_reductions) {
  enum { VARIABLES = 400, CONFLICTS = 1000, MAX_BYTES = 24 << 20 };
  struct ledger ledger = {0};
  struct random random = {3};
  struct objective cost = {0};
  watch_solver *solver = watch_new_with_allocator(ledger_allocate, &ledger);
  set_option(solver, "relax", "0");
  set_option(solver, "optimize", "improving");
  for (int32_t soft = VARIABLES + 1; soft <= VARIABLES + MAX_TERMS; soft++) {
    for (int i = 0; i < 2; i++)
      ADD(solver, random_sign(&random, random_between(&random, 1, VARIABLES)));
    ADD(solver, soft, 0);
    add_term(&cost, random_between(&random, 1, HEAVIEST), soft);
  }
  watch_set_conflict_budget(solver, CONFLICTS);
  ck_assert_int_eq(optimize_within(solver, WATCH_MINIMIZE, &cost, UINT64_MAX), WATCH_SAT);
  ck_assert_uint_gt(statistic(solver, "cuts"), CONFLICTS * 3 / 4);
  ck_assert_uint_lt(ledger.peak_bytes, MAX_BYTES);
  watch_release(solver);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, a_knapsack_is_solved_whatever_the_unit_of_its_weights, 0,
                      COUNT_OF(units));
  tcase_add_test(tests, a_knapsack_whose_profits_follow_its_weights_is_solved);
  tcase_add_test(tests, a_long_knapsack_polls_often_and_obeys_its_budget_soon);
  tcase_add_loop_test(tests, the_bound_falls_to_the_maximum_and_its_callback_changes_nothing, 0,
                      COUNT_OF(searches));
  tcase_add_test(tests, a_stopped_search_leaves_the_bound_of_the_relaxation);
  tcase_add_test(tests, a_bound_beyond_64_bits_is_given_as_text);
  tcase_add_test(tests, terms_that_exclude_one_another_are_counted_as_one_however_that_is_said);
  tcase_add_loop_test(tests, a_call_costs_no_more_after_many_others, 0, COUNT_OF(searches));
  tcase_add_test(tests, an_easy_call_does_not_copy_a_large_formula);
  tcase_add_test(tests, long_cuts_do_not_pile_up_between_reductions);
}
