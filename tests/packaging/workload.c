/* Usage: workload ROUNDS
 *
 * Puts each part of the library to work on random problems, and prints every answer, model and
 * count. The text must be the same however, and for whatever machine, the library was compiled.
 * It fails if a part was not reached. Each draw is a statement of its own, because compilers
 * evaluate arguments in different orders. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <watch.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

struct trial {
  watch_solver *solver;
  uint64_t state;
  int32_t variables;
};

static int32_t draw_below(struct trial *trial, int32_t bound) {
  trial->state = trial->state * UINT64_C(6364136223846793005) + 1;
  return (int32_t)((trial->state >> 33) % (uint64_t)bound);
}

static int32_t draw_literal(struct trial *trial) {
  int32_t variable = 1 + draw_below(trial, trial->variables);
  return draw_below(trial, 2) ? variable : -variable;
}

static void add_random_clauses(struct trial *trial, int count) {
  while (count--) {
    for (int i = 0; i < 3; i++) watch_add(trial->solver, draw_literal(trial));
    watch_add(trial->solver, 0);
  }
}

static int print_model(void *context) {
  struct trial *trial = context;
  for (int32_t variable = 1; variable <= trial->variables; variable++)
    putchar(watch_value(trial->solver, variable) > 0 ? '1' : '0');
  putchar('\n');
  return 0;
}

static watch_result solve(struct trial *trial) {
  enum { CONFLICTS = 4000 };
  watch_set_conflict_budget(trial->solver, CONFLICTS);
  watch_result result = watch_solve(trial->solver);
  printf("result %d\n", (int)result);
  if (result == WATCH_SAT) print_model(trial);
  return result;
}

/* ---- The problems ---- */

static void add_and_gate(struct trial *trial) {
  int32_t left = draw_literal(trial);
  int32_t right = draw_literal(trial);
  int32_t gate = ++trial->variables;
  watch_add_clause(trial->solver, (int32_t[]){-gate, left}, 2);
  watch_add_clause(trial->solver, (int32_t[]){-gate, right}, 2);
  watch_add_clause(trial->solver, (int32_t[]){gate, -left, -right}, 3);
}

/* Cuts a random clause in two with a new variable, which elimination can take out again. */
static void add_split_clause(struct trial *trial, int32_t link) {
  for (int32_t sign = -1; sign <= 1; sign += 2) {
    for (int i = 0; i < 2; i++) watch_add(trial->solver, draw_literal(trial));
    watch_add(trial->solver, sign * link);
    watch_add(trial->solver, 0);
  }
}

static void grow_clauses(struct trial *trial) {
  enum { INPUTS = 250, GATES = 50, CLAUSES_PER_SOLVE = 70, SPLITS_PER_SOLVE = 10 };
  trial->variables = INPUTS;
  for (int i = 0; i < GATES; i++) add_and_gate(trial);
  int32_t last_link = trial->variables;
  do {
    add_random_clauses(trial, CLAUSES_PER_SOLVE);
    for (int i = 0; i < SPLITS_PER_SOLVE; i++) add_split_clause(trial, ++last_link);
  } while (solve(trial) == WATCH_SAT);
}

static void query_circuit(struct trial *trial) {
  enum { INPUTS = 30, GATES = 300, QUERIES = 100, ASSUMPTIONS = 6 };
  trial->variables = INPUTS;
  for (int i = 0; i < GATES; i++) add_and_gate(trial);
  for (int query = 0; query < QUERIES; query++) {
    for (int i = 0; i < ASSUMPTIONS; i++) watch_assume(trial->solver, draw_literal(trial));
    if (solve(trial) != WATCH_UNSAT) continue;
    for (int32_t literal = -trial->variables; literal <= trial->variables; literal++)
      if (literal && watch_failed(trial->solver, literal)) printf("failed %" PRId32 "\n", literal);
  }
}

enum { TERMS = 16, MAX_FACTOR = 1 << 30, LARGE = 33 };

struct sum {
  int32_t literals[TERMS];
  int64_t coefficients[TERMS];
};

/* Coefficients have 30 + `shift` bits and both signs. With LARGE, their total needs 66 bits. */
static struct sum draw_sum(struct trial *trial, int shift) {
  struct sum sum;
  for (int i = 0; i < TERMS; i++) {
    sum.literals[i] = draw_literal(trial);
    int64_t size = ((int64_t)draw_below(trial, MAX_FACTOR) << shift) + 1;
    sum.coefficients[i] = i % 2 ? size : -size;
  }
  return sum;
}

static void grow_sums(struct trial *trial) {
  trial->variables = 40;
  for (int count = 0; count % 8 || solve(trial) == WATCH_SAT; count++) {
    struct sum sum = draw_sum(trial, count % 3 ? 0 : LARGE);
    if (count % 3 == 1)
      watch_add_linear(trial->solver, sum.literals, NULL, TERMS, WATCH_AT_MOST, TERMS / 2);
    else
      watch_add_linear(trial->solver, sum.literals, sum.coefficients, TERMS, WATCH_AT_LEAST, 0);
  }
}

static void optimize_sums(struct trial *trial) {
  trial->variables = 60;
  add_random_clauses(trial, 200);
  for (int shift = 0; shift <= LARGE; shift += LARGE) {
    struct sum sum = draw_sum(trial, shift);
    watch_result result = watch_optimize(trial->solver, WATCH_MINIMIZE, sum.literals,
                                         sum.coefficients, TERMS, trial, print_model);
    printf("optimum %s\n", result == WATCH_OPTIMAL ? watch_objective_text(trial->solver) : "none");
  }
}

/* Profits follow the weights, so that the linear relaxation prunes, which is in floating point. */
static void pack_knapsack(struct trial *trial) {
  enum { ITEMS = 32, LIMITS = 4, MAX_WEIGHT = 100 };
  int32_t items[ITEMS];
  int64_t weights[ITEMS], profits[ITEMS] = {0};
  for (trial->variables = 0; trial->variables < ITEMS; trial->variables++)
    items[trial->variables] = trial->variables + 1;
  for (int limit = 0; limit < LIMITS; limit++) {
    for (int i = 0; i < ITEMS; i++) {
      weights[i] = draw_below(trial, MAX_WEIGHT);
      profits[i] += weights[i] + draw_below(trial, MAX_WEIGHT / 4);
    }
    watch_add_linear(trial->solver, items, weights, ITEMS, WATCH_AT_MOST, ITEMS * MAX_WEIGHT / 6);
  }
  watch_result result =
      watch_optimize(trial->solver, WATCH_MAXIMIZE, items, profits, ITEMS, trial, print_model);
  printf("optimum %s\n", result == WATCH_OPTIMAL ? watch_objective_text(trial->solver) : "none");
}

enum { INTEGERS = 5, VALUES = 5, ROWS = 15 };

/* The integers of a new solver are numbered from 1. */
static int print_integers(void *solver) {
  for (watch_integer integer = 1; integer <= INTEGERS; integer++)
    printf("%" PRId32, watch_integer_value(solver, integer));
  putchar('\n');
  return 0;
}

static void enumerate_integers(struct trial *trial) {
  watch_solver *solver = trial->solver;
  watch_integer integers[INTEGERS];
  int32_t rows[2 * ROWS];
  for (int i = 0; i < INTEGERS; i++) integers[i] = watch_new_range(solver, 0, VALUES - 1);
  for (size_t i = 0; i < COUNT(rows); i++) rows[i] = draw_below(trial, VALUES);
  watch_add_constraint(solver, watch_new_element(solver, integers, 3, integers[3], integers[4]));
  watch_constraint either[2];
  either[0] = watch_new_table(solver, integers, 2, rows, ROWS);
  either[1] = watch_new_count(solver, integers, rows, INTEGERS, WATCH_AT_LEAST, 3);
  watch_add_or(solver, NULL, 0, either, COUNT(either));
  watch_result result =
      watch_enumerate(solver, NULL, 0, integers, INTEGERS, solver, print_integers);
  printf("result %d\n", (int)result);
}

/* ---- Running them ---- */

static _Noreturn void fail(const char *what, const char *detail) {
  fprintf(stderr, "workload: %s: %s\n", what, detail);
  exit(EXIT_FAILURE);
}

static const struct problem {
  void (*pose)(struct trial *trial);
  const char *must_move; /* a statistic that shows that the part was reached */
} problems[] = {
    {grow_clauses, "eliminated_variables"},
    {query_circuit, "quick_solves"},
    {grow_sums, "wide_visits"},
    {optimize_sums, "relaxed_cores"},
    {pack_knapsack, "prunings"},
    {enumerate_integers, "support_checks"},
};

/* Returns the statistic that must move. */
static uint64_t run(const struct problem *problem, unsigned round) {
  static const char *const scans[] = {"circular", "middleout", "restore", "nostate"};
  static const char *const intervals[] = {"mode_interval", "reduce_interval", "rephase_interval",
                                          "simplify_interval", "optimize_interval"};
  struct trial trial = {watch_new(), round, 0};
  watch_set_option(trial.solver, "scan", scans[round % COUNT(scans)]);
  for (size_t i = 0; i < COUNT(intervals); i++) watch_set_option(trial.solver, intervals[i], "50");
  watch_set_option(trial.solver, "threads", round % 5 == 1 ? "3" : "1");
  watch_set_option(trial.solver, "exchange_interval", "10");
  problem->pose(&trial);
  for (size_t i = 0; watch_statistic_name(i); i++)
    printf("%s %" PRIu64 "\n", watch_statistic_name(i),
           watch_get_statistic(trial.solver, watch_statistic_name(i)));
  uint64_t count = watch_get_statistic(trial.solver, problem->must_move);
  if (watch_error(trial.solver)) fail("the solver has an error", watch_error_message(trial.solver));
  watch_release(trial.solver);
  return count;
}

/* Where memory runs out depends on the size of a pointer, but the jump must land everywhere. */
static void run_out_of_memory(void) {
  struct trial trial = {watch_new(), 0, 1000000};
  watch_set_option(trial.solver, "memory_limit", "1");
  add_random_clauses(&trial, 100000);
  if (watch_solve(trial.solver) || watch_error(trial.solver) != WATCH_ERROR_MEMORY)
    fail("memory did not run out", watch_error_message(trial.solver));
  watch_release(trial.solver);
}

int main(int argc, char **argv) {
  if (argc != 2) fail("usage", "workload ROUNDS");
  unsigned long rounds = strtoul(argv[1], NULL, 10);
  for (size_t i = 0; i < COUNT(problems); i++) {
    uint64_t count = 0;
    for (unsigned round = 0; round < rounds; round++) count += run(&problems[i], round);
    if (!count) fail("this statistic never moved", problems[i].must_move);
  }
  run_out_of_memory();
  return EXIT_SUCCESS;
}
