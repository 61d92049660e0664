/* The bounds on the solver's own propagation loop, which is driven through random trees without
 * learning. Binary clauses cost no checks, and serve to falsify several literals at once. */
#include "api/solver.h"
#include "search/engine.h"
#include "support/memory.h"
#include "theorems/bounds.h"

#include <check.h>
#include <stdlib.h>

/* Of unit/harness.h, whose other names clash with the library's. */
void add_tests(TCase *tests);

enum { SCANS = WATCH_SCAN_MIDDLEOUT + 1, LONGEST = 100 };

struct scan_descent {
  struct engine *engine;
  struct random random;
  size_t bound; /* the sum of the bounds of the long clauses */
  uint64_t segment_start, worst_segment, worst_branch;
  size_t branches, conflicts;
};

static void start(struct scan_descent *descent, watch_scan_kind kind, uint32_t variables,
                  uint64_t seed) {
  struct engine *engine = allocate_zeroed(1, sizeof *engine);
  engine->memory.allocator = watch__system_allocator;
  watch__default_options(&engine->options);
  engine->options.scan = kind;
  watch__start_engine(engine);
  watch__select_scan(engine);
  for (uint32_t name = 1; name <= variables; name++) watch__new_variable(engine, (int32_t)name);
  *descent = (struct scan_descent){.engine = engine, .random = {seed}};
}

static void finish(struct scan_descent *descent) {
  watch__free_all(&descent->engine->memory);
  free(descent->engine);
}

static bool by_chance(struct scan_descent *descent, uint32_t percent) {
  return random_below(&descent->random, 100) < percent;
}

static variable random_variable(struct scan_descent *descent) {
  return 1 + random_below(&descent->random, descent->engine->variables - 1);
}

/* The variables follow each other from a random one on, and so are distinct. */
static void add_clause(struct scan_descent *descent, uint32_t size, uint32_t percent_negative) {
  struct engine *engine = descent->engine;
  literal literals[LONGEST] = {0};
  variable var = random_variable(descent);
  for (uint32_t i = 0; i < size; i++) {
    var = 1 + var % (engine->variables - 1);
    literals[i] = negated_if(positive(var), by_chance(descent, percent_negative));
  }
  watch__attach_irredundant(engine, literals, size);
  descent->bound += most_checks(engine->options.scan, size - 1);
}

static void add_implications(struct scan_descent *descent, uint32_t count) {
  while (count--) {
    variable from = random_variable(descent), to = random_variable(descent);
    if (from != to) watch__attach_binary(descent->engine, positive(from), negated(positive(to)));
  }
}

/* No clause watches a false literal unless it is satisfied, so none is unit or false. */
static void expect_invariant(const struct engine *engine) {
  FOR_CLAUSES_FROM(ref, &engine->arena, 0) {
    struct span clause = clause_span(engine, ref);
    bool satisfied = false;
    for (uint32_t i = 0; i < clause.size; i++)
      satisfied |= value_of(engine, clause.at[i]) == IS_TRUE;
    for (uint32_t i = 0; !satisfied && i < WATCHED_LITERALS; i++)
      if (value_of(engine, clause.at[i]) == IS_FALSE) ck_abort_msg("a watched literal is false");
  }
}

/* Mostly makes a variable false, and often one that the first clause watches. */
static literal choose_decision(struct scan_descent *descent) {
  const struct engine *engine = descent->engine;
  literal watched = clause_span(engine, 0).at[random_below(&descent->random, WATCHED_LITERALS)];
  if (value_of(engine, watched) == UNASSIGNED && by_chance(descent, 60)) return negated(watched);
  variable var = random_variable(descent);
  while (value_of(engine, positive(var)) != UNASSIGNED) var = random_variable(descent);
  return negated_if(positive(var), by_chance(descent, 97));
}

static void reach_leaf(struct scan_descent *descent, uint64_t branch_checks) {
  uint64_t checks = descent->engine->stats.scan_checks;
  if (checks - descent->segment_start > descent->worst_segment)
    descent->worst_segment = checks - descent->segment_start;
  if (branch_checks > descent->worst_branch) descent->worst_branch = branch_checks;
  descent->segment_start = checks;
  descent->branches++;
}

/* Searches a new child of the current node, with at most this many leaves below it. */
static void search_child(struct scan_descent *descent, size_t leaves, uint64_t branch_checks) {
  struct engine *engine = descent->engine;
  uint32_t level = engine->trail.level;
  uint64_t before = engine->stats.scan_checks;
  decide_literal(engine, choose_decision(descent));
  bool consistent = watch__propagate(engine);
  branch_checks += engine->stats.scan_checks - before;
  descent->conflicts += !consistent;
  if (consistent) expect_invariant(engine);
  if (!consistent || engine->trail.size == engine->variables) {
    reach_leaf(descent, branch_checks);
  } else {
    size_t children = leaves > 1 && by_chance(descent, 30) ? 2 : 1;
    for (size_t child = 0; child < children; child++)
      search_child(descent, leaves / children, branch_checks);
  }
  watch__backtrack(engine, level);
  expect_invariant(engine);
}

static void search_within_bounds(struct scan_descent *descent, size_t branches) {
  enum { LEAVES = 8 };
  while (descent->branches < branches) search_child(descent, LEAVES, 0);
  uint64_t checks = descent->engine->stats.scan_checks;
  ck_assert_uint_gt(checks, 0);
  ck_assert_uint_le(descent->worst_segment, descent->bound);
  ck_assert_uint_le(checks, descent->branches * descent->bound);
  if (descent->engine->options.scan <= WATCH_SCAN_RESTORE)
    ck_assert_uint_le(descent->worst_branch, descent->bound);
}

START_TEST(one_clause_of_any_length_stays_within_its_bound) {
  watch_scan_kind kind = (watch_scan_kind)_i;
  for (uint32_t size = 3; size <= LONGEST; size++) {
    struct scan_descent descent;
    start(&descent, kind, size, size);
    add_clause(&descent, size, 0);
    add_implications(&descent, size % 2 ? size : 0);
    search_within_bounds(&descent, 30);
    finish(&descent);
  }
}
END_TEST

START_TEST(a_short_clause_reaches_its_bound) {
  watch_scan_kind kind = (watch_scan_kind)_i;
  for (uint32_t size = 3; size <= 7; size++) {
    struct scan_descent descent;
    start(&descent, kind, size, size);
    add_clause(&descent, size, 0);
    search_within_bounds(&descent, 2000);
    ck_assert_uint_eq(descent.worst_segment, descent.bound);
    finish(&descent);
  }
}
END_TEST

START_TEST(a_formula_with_conflicts_stays_within_the_sum_of_its_bounds) {
  watch_scan_kind kind = (watch_scan_kind)_i;
  enum { VARIABLES = 24, CLAUSES = 20, SEEDS = 20 };
  size_t conflicts = 0;
  for (uint64_t seed = 0; seed < SEEDS; seed++) {
    struct scan_descent descent;
    start(&descent, kind, VARIABLES, seed);
    for (uint32_t clause = 0; clause < CLAUSES; clause++)
      add_clause(&descent, VARIABLES - clause, 3);
    add_implications(&descent, VARIABLES);
    search_within_bounds(&descent, 100);
    conflicts += descent.conflicts;
    finish(&descent);
  }
  ck_assert_uint_gt(conflicts, SEEDS);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, one_clause_of_any_length_stays_within_its_bound, 0, SCANS);
  tcase_add_loop_test(tests, a_short_clause_reaches_its_bound, 0, SCANS);
  tcase_add_loop_test(tests, a_formula_with_conflicts_stays_within_the_sum_of_its_bounds, 0, SCANS);
}
