/* The questions that IC3 asks of a frame, and the cores of the answers. */
#include "watchmc/ic3/state.h"

/* A query may run well past the end of the turn, since to cut it off costs a lemma its strength. */
static watch_result solve_query(struct ic3 *ic3, watch_solver *solver) {
  enum { GRACE_TURNS = 8 };
  struct task *task = ic3->task;
  count_event(ic3, COUNT_IC3_QUERIES);
  watch_result result = (watch_result)task_solve(
      task, solver, task->turn_end + GRACE_TURNS * (task->turn_end - task->turn_start));
  if (result == WATCH_UNKNOWN) ic3->stopped = true;
  return result;
}

watch_result find_bad_state(struct ic3 *ic3) {
  watch_solver *solver = frame_solver(ic3, last_level(ic3));
  watch_assume(solver, encoded(ic3->bad));
  return solve_query(ic3, solver);
}

watch_result find_step_in(struct ic3 *ic3, watch_solver *solver, const struct literals *cube) {
  if (ic3->stopped) return WATCH_UNKNOWN;
  for (size_t index = 0; index < cube->count; index++)
    watch_assume(solver, encoded(circuit_next(ic3->circuit, cube->items[index])));
  return solve_query(ic3, solver);
}

watch_result find_step_into(struct ic3 *ic3, size_t level, const struct literals *cube) {
  return find_step_in(ic3, frame_solver(ic3, level - 1), cube);
}

watch_result find_predecessor(struct ic3 *ic3, size_t level, const struct literals *cube) {
  if (ic3->stopped) return WATCH_UNKNOWN;
  watch_solver *solver = frame_solver(ic3, level - 1);
  /* The query of relative induction also assumes that the state is outside the cube. Frame 0 needs
   * no such clause, since no cube that is asked about has a reset state. */
  if (level > 1) {
    struct clause *outside = &ic3->clause;
    encode_negation(outside, cube);
    watch_add_temporary_clause(solver, outside->items, outside->count);
  }
  return find_step_in(ic3, solver, cube);
}

static bool excludes_reset(const struct ic3 *ic3, uint32_t literal) {
  return circuit_resets_to(ic3->circuit, literal_not(literal));
}

bool includes_reset(const struct ic3 *ic3, const struct literals *cube) {
  for (size_t index = 0; index < cube->count; index++)
    if (excludes_reset(ic3, cube->items[index])) return false;
  return true;
}

static bool is_in_core(const struct ic3 *ic3, size_t level, uint32_t literal) {
  return watch_failed(ic3->frames.items[level - 1].solver,
                      encoded(circuit_next(ic3->circuit, literal)));
}

/* A lemma must not exclude a reset state, so its cube has to keep a literal that is false at reset.
 * This picks one from the core if it can, and else the first. */
static uint32_t choose_anchor(const struct ic3 *ic3, size_t level, const struct literals *cube) {
  uint32_t first = LITERAL_FALSE;
  for (size_t index = 0; index < cube->count; index++) {
    uint32_t literal = cube->items[index];
    if (!excludes_reset(ic3, literal)) continue;
    if (is_in_core(ic3, level, literal)) return literal;
    if (first == LITERAL_FALSE) first = literal;
  }
  return first;
}

void shrink_to_core(struct ic3 *ic3, size_t level, struct literals *cube) {
  uint32_t anchor = choose_anchor(ic3, level, cube);
  size_t kept = 0;
  for (size_t index = 0; index < cube->count; index++) {
    uint32_t literal = cube->items[index];
    if (literal == anchor || is_in_core(ic3, level, literal)) cube->items[kept++] = literal;
  }
  cube->count = kept;
}
