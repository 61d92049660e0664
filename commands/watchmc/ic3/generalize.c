/* Generalisation: makes a lemma exclude more states, by trying to do without each of its literals.
 *
 * A shorter cube may fail only because of a predecessor that is itself unreachable: a
 * counterexample to generalisation, or CTG (Hassan, Bradley and Somenzi). Blocking those first
 * gives stronger lemmas for many more queries, and more so if a CTG's own predecessors may be
 * blocked too (extended CTGs: Su, Yang and Ci). So the effort follows how hard the obligation has
 * been, as in rIC3's dynamic generalisation, and a thorough IC3 starts higher. */
#include "watchmc/ic3/state.h"

#include "common/memory.h"

#include <stdlib.h>

struct effort {
  /* The literals that are likeliest to be droppable come first, so after some failures in a row the
   * rest are not worth trying. */
  unsigned failures;
  unsigned ctgs;      /* how many may be blocked in a row */
  unsigned ctg_cubes; /* how many cubes may be tried for each: itself, and predecessors */
};

struct attempt {
  size_t level;
  struct effort effort;
  struct literals needed; /* those that could not be dropped */
  struct literals predecessor;
};

static size_t learn(struct ic3 *ic3, size_t level, const struct literals *blocked,
                    struct effort effort);

/* ---- The order of literals ---- */

static void bump_activity(struct ic3 *ic3, const struct literals *cube) {
  static const double DECAY = 0.99, MAX_INCREMENT = 1e100;
  for (size_t index = 0; index < cube->count; index++) {
    ic3->activity[cube->items[index]] += ic3->activity_increment;
    ic3->activity[literal_not(cube->items[index])] += ic3->activity_increment;
  }
  ic3->activity_increment /= DECAY;
  if (ic3->activity_increment < MAX_INCREMENT) return;
  for (size_t literal = 0; literal < 2 * circuit_first_gate(ic3->circuit); literal++)
    ic3->activity[literal] /= ic3->activity_increment;
  ic3->activity_increment = 1;
}

/* Literals at the front of a cube tend to stay: cores prefer early assumptions, and dropping starts
 * at the end. The parent is a lemma of the level below that excludes the cube. With its literals in
 * front, the new lemma tends to equal it, which helps two frames to become equal. */
static void order_literals(struct ic3 *ic3, struct literals *cube, const struct lemma *parent) {
  literals_sort(cube, ic3->activity);
  if (!parent) return;
  struct literals ordered = {0};
  literals_copy(&ordered, &parent->cube);
  literals_sort(&ordered, ic3->activity);
  for (size_t index = 0; index < cube->count; index++)
    if (!literals_contain(&parent->cube, cube->items[index])) APPEND(&ordered, cube->items[index]);
  free(cube->items);
  *cube = ordered;
}

/* ---- Getting past a predecessor ---- */

/* Whether the predecessor falsifies a literal that could not be dropped. Then join would fail, and
 * the predecessor is too far from the cube to be worth blocking as a CTG. */
static bool contradicts_needed(const struct ic3 *ic3, const struct attempt *attempt,
                               const struct literals *cube) {
  watch_solver *solver = ic3->frames.items[attempt->level - 1].solver;
  for (size_t index = 0; index < attempt->needed.count; index++) {
    uint32_t literal = attempt->needed.items[index];
    if (literals_contain(cube, literal) && !holds_in_model(solver, literal)) return true;
  }
  return false;
}

/* Each call uses up one of the cubes that are left, which bounds the recursion. */
static bool block_unreachable(struct ic3 *ic3, size_t level, const struct literals *cube,
                              unsigned failures, unsigned *cubes_left) {
  if (level == 0 || includes_reset(ic3, cube)) return false;
  --*cubes_left;
  struct literals predecessor = {0};
  watch_result result = find_predecessor(ic3, level, cube);
  while (result == WATCH_SAT && *cubes_left > 0) {
    lift(ic3, level - 1, cube, &predecessor, NULL);
    if (!block_unreachable(ic3, level - 1, &predecessor, failures, cubes_left)) break;
    result = find_predecessor(ic3, level, cube);
  }
  free(predecessor.items);
  if (result != WATCH_UNSAT) return false;
  learn(ic3, level, cube, (struct effort){.failures = failures});
  count_event(ic3, COUNT_IC3_BLOCKED_CTGS);
  return true;
}

static bool block_ctg(struct ic3 *ic3, const struct attempt *attempt) {
  unsigned cubes_left = attempt->effort.ctg_cubes;
  return block_unreachable(ic3, attempt->level - 1, &attempt->predecessor, attempt->effort.failures,
                           &cubes_left);
}

/* Widens the cube to include its predecessor. False if that would cost a needed literal. */
static bool join(const struct attempt *attempt, struct literals *cube) {
  size_t kept = 0;
  for (size_t index = 0; index < cube->count; index++) {
    uint32_t literal = cube->items[index];
    if (literals_contain(&attempt->predecessor, literal))
      cube->items[kept++] = literal;
    else if (literals_contain(&attempt->needed, literal))
      return false;
  }
  cube->count = kept;
  return true;
}

/* Bradley's "down", with CTGs: looks for a subset of the cube's literals that is inductive relative
 * to the frame below. If there is none, the cube is left with no useful content. */
static bool make_inductive(struct ic3 *ic3, struct attempt *attempt, struct literals *cube) {
  size_t level = attempt->level;
  for (unsigned ctgs = 0; !includes_reset(ic3, cube);) {
    watch_result result = find_predecessor(ic3, level, cube);
    if (result == WATCH_UNSAT) {
      shrink_to_core(ic3, level, cube);
      return true;
    }
    if (result == WATCH_UNKNOWN || attempt->effort.ctgs == 0 ||
        contradicts_needed(ic3, attempt, cube))
      return false;
    lift(ic3, level - 1, cube, &attempt->predecessor, NULL);
    if (ctgs < attempt->effort.ctgs && block_ctg(ic3, attempt))
      ctgs++;
    else if (join(attempt, cube))
      ctgs = 0;
    else
      return false;
  }
  return false;
}

/* ---- Dropping literals ---- */

/* LITERAL_FALSE if all have been tried. */
static uint32_t next_to_drop(const struct attempt *attempt, const struct literals *cube) {
  for (size_t index = cube->count; index-- > 0;)
    if (!literals_contain(&attempt->needed, cube->items[index])) return cube->items[index];
  return LITERAL_FALSE;
}

static void drop_literals(struct ic3 *ic3, size_t level, struct literals *cube,
                          struct effort effort) {
  struct attempt attempt = {.level = level, .effort = effort};
  struct literals shorter = {0};
  for (unsigned failures = 0; failures < effort.failures;) {
    uint32_t literal = next_to_drop(&attempt, cube);
    if (literal == LITERAL_FALSE) break;
    shorter.count = 0;
    for (size_t index = 0; index < cube->count; index++)
      if (cube->items[index] != literal) APPEND(&shorter, cube->items[index]);
    if (make_inductive(ic3, &attempt, &shorter)) {
      literals_copy(cube, &shorter);
      failures = 0;
    } else {
      APPEND(&attempt.needed, literal);
      failures++;
    }
  }
  free(shorter.items);
  free(attempt.needed.items);
  free(attempt.predecessor.items);
}

/* ---- Learning ---- */

static size_t learn(struct ic3 *ic3, size_t level, const struct literals *blocked,
                    struct effort effort) {
  struct literals cube = {0};
  literals_copy(&cube, blocked);
  shrink_to_core(ic3, level, &cube);
  const struct lemma *parent = find_lemma(ic3, level - 1, &cube);
  /* A cube that equals its parent was already generalised at the level below. */
  if (!parent || parent->cube.count < cube.count) {
    order_literals(ic3, &cube, parent);
    drop_literals(ic3, level, &cube, effort);
  }
  while (level < last_level(ic3) && find_predecessor(ic3, level + 1, &cube) == WATCH_UNSAT)
    shrink_to_core(ic3, ++level, &cube);
  bump_activity(ic3, &cube);
  add_lemma(ic3, level, &cube);
  free(cube.items);
  return level;
}

/* On 40 competition models, a DIFFICULTY_PER_CTG of 3 took 17% more ticks than one of 10. */
enum { DIFFICULTY_PER_CTG = 10, MAX_CTGS = 5 };

static unsigned ctgs_worth_blocking(double difficulty) {
  if (difficulty < DIFFICULTY_PER_CTG) return 0;
  double ctgs = 1 + difficulty / DIFFICULTY_PER_CTG;
  return ctgs < MAX_CTGS ? (unsigned)ctgs : MAX_CTGS;
}

size_t learn_lemma(struct ic3 *ic3, size_t level, const struct literals *cube, double difficulty) {
  struct effort quick = {.failures = 3, .ctgs = ctgs_worth_blocking(difficulty), .ctg_cubes = 1};
  struct effort thorough = {
      .failures = 10, .ctgs = ctgs_worth_blocking(difficulty + DIFFICULTY_PER_CTG), .ctg_cubes = 3};
  return learn(ic3, level, cube, ic3->thorough ? thorough : quick);
}
