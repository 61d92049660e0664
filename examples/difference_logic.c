/* A user propagator for a real theory: job-shop scheduling in difference logic.
 *
 * Each variable stands for an inequality between two times, `to - from <= length`. The clauses say
 * which inequalities have to hold, and the propagator knows what they mean: read as edges of a
 * graph, they can all hold unless there is a cycle of negative length. */
#include <stdio.h>
#include <stdlib.h>
#include <watch.h>

enum { JOBS = 4, MACHINES = 3, TASKS = JOBS * MACHINES, START = TASKS, END, TIMES };
enum { MAX_ATOMS = 100, FAR = 1000 };

/* The tasks of a job come in this order. */
static const struct task {
  int machine, hours;
} tasks[TASKS] = {{0, 3}, {1, 2}, {2, 4}, {0, 2}, {2, 5}, {1, 3},
                  {1, 4}, {2, 3}, {0, 2}, {2, 2}, {0, 4}, {1, 5}};

struct edge {
  int from, to, length;
};

struct theory {
  struct edge atoms[MAX_ATOMS + 1]; /* by variable */
  int32_t variables;
  int32_t trail[MAX_ATOMS]; /* the true literals, as the solver has told them */
  size_t size, checked;     /* those before `checked` can hold together */
  size_t level_starts[MAX_ATOMS], level;
  int32_t reason[TIMES + 2];
};

static struct edge edge_of(const struct theory *theory, int32_t literal) {
  struct edge atom = theory->atoms[abs(literal)];
  return literal > 0 ? atom : (struct edge){atom.to, atom.from, -atom.length - 1};
}

struct paths {
  int lengths[TIMES];
  int32_t last[TIMES]; /* the literal of the last edge on the way to each time */
};

/* Bellman and Ford's shortest paths, over the first `count` literals of the trail. */
static struct paths find_paths(const struct theory *theory, int source, size_t count) {
  struct paths paths = {0};
  for (int time = 0; time < TIMES; time++) paths.lengths[time] = time == source ? 0 : FAR;
  for (bool shortened = true; shortened;) {
    shortened = false;
    for (size_t i = 0; i < count; i++) {
      struct edge edge = edge_of(theory, theory->trail[i]);
      int length = paths.lengths[edge.from] + edge.length;
      if (paths.lengths[edge.from] == FAR || length >= paths.lengths[edge.to]) continue;
      paths.lengths[edge.to] = length;
      paths.last[edge.to] = theory->trail[i];
      shortened = true;
    }
  }
  return paths;
}

static bool is_implied(const struct theory *theory, int32_t literal, size_t count) {
  struct edge edge = edge_of(theory, literal);
  return find_paths(theory, edge.from, count).lengths[edge.to] <= edge.length;
}

/* The size of the trail, for a variable that has no value. */
static size_t place_of(const struct theory *theory, int32_t literal) {
  size_t place = 0;
  while (place < theory->size && abs(theory->trail[place]) != abs(literal)) place++;
  return place;
}

/* ---- The callbacks. The first three keep a copy of the trail. ---- */

static void assigned(void *context, const int32_t *literals, size_t count) {
  struct theory *theory = context;
  for (size_t i = 0; i < count; i++) theory->trail[theory->size++] = literals[i];
}

static void new_level(void *context) {
  struct theory *theory = context;
  theory->level_starts[theory->level++] = theory->size;
}

static void backtracked(void *context, size_t level) {
  struct theory *theory = context;
  theory->level = level;
  theory->size = theory->level_starts[level];
  if (theory->checked > theory->size) theory->checked = theory->size;
}

/* A conflict is an implied literal that is false. As none is missed, no model needs a check. */
static int32_t propagate(void *context) {
  struct theory *theory = context;
  for (; theory->checked < theory->size; theory->checked++)
    if (is_implied(theory, -theory->trail[theory->checked], theory->checked))
      return -theory->trail[theory->checked];
  for (int32_t literal = -theory->variables; literal <= theory->variables; literal++)
    if (literal && place_of(theory, literal) == theory->size &&
        is_implied(theory, literal, theory->size))
      return literal;
  return 0;
}

/* The path is found again only now, and only among the literals that came before this one. */
static const int32_t *explain(void *context, int32_t literal, bool *forgettable) {
  struct theory *theory = context;
  struct edge edge = edge_of(theory, literal);
  struct paths paths = find_paths(theory, edge.from, place_of(theory, literal));
  size_t size = 0;
  theory->reason[size++] = literal;
  for (int time = edge.to; time != edge.from; time = edge_of(theory, paths.last[time]).from)
    theory->reason[size++] = -paths.last[time];
  theory->reason[size] = 0;
  *forgettable = true;
  return theory->reason;
}

/* ---- The schedule ---- */

/* A new variable, for `later - earlier >= hours`. */
static int32_t follows(watch_solver *solver, struct theory *theory, int earlier, int later,
                       int hours) {
  theory->atoms[++theory->variables] = (struct edge){later, earlier, -hours};
  watch_observe(solver, theory->variables);
  return theory->variables;
}

static void add_shop(watch_solver *solver, struct theory *theory) {
  for (int a = 0; a < TASKS; a++) {
    int next = (a + 1) % MACHINES ? a + 1 : END;
    watch_add_clause(solver, (int32_t[]){follows(solver, theory, a, next, tasks[a].hours)}, 1);
    if (a % MACHINES == 0)
      watch_add_clause(solver, (int32_t[]){follows(solver, theory, START, a, 0)}, 1);
    for (int b = 0; b < a; b++) {
      if (tasks[a].machine != tasks[b].machine) continue;
      watch_add(solver, follows(solver, theory, a, b, tasks[a].hours));
      watch_add(solver, follows(solver, theory, b, a, tasks[b].hours));
      watch_add(solver, 0);
    }
  }
}

int main(void) {
  struct theory theory = {0};
  const watch_propagator callbacks = {.size = sizeof callbacks,
                                      .assigned = assigned,
                                      .new_level = new_level,
                                      .backtracked = backtracked,
                                      .propagate = propagate,
                                      .explain = explain};
  watch_solver *solver = watch_new();
  watch_connect_propagator(solver, &theory, &callbacks);
  add_shop(solver, &theory);

  /* After a solve the copy of the trail holds the model, so the times can be read from it. */
  struct paths best = {0};
  while (watch_solve(solver) == WATCH_SAT) {
    best = find_paths(&theory, END, theory.size);
    int32_t sooner = follows(solver, &theory, END, START, best.lengths[START] + 1);
    watch_add_clause(solver, &sooner, 1);
  }
  printf("the shortest schedule takes %d hours\n", -best.lengths[START]);
  for (int task = 0; task < TASKS; task++)
    printf("job %d is on machine %d from hour %d\n", task / MACHINES, tasks[task].machine,
           best.lengths[task] - best.lengths[START]);

  watch_status error = watch_error(solver);
  if (error) fprintf(stderr, "%s\n", watch_error_message(solver));
  watch_release(solver);
  return error ? EXIT_FAILURE : EXIT_SUCCESS;
}
