/* Finds and forbids loops.
 *
 * A witness circuit has a bounded memory and cannot see the future. It can skip steps that leave
 * the state as it is, but after cutting out a longer loop it would remember too few. So for a
 * certificate only neighbouring steps are told to differ, and the state is that of the whole cone,
 * which the witness may have to remember. */
#include "watchmc/induction/paths.h"

#include "common/memory.h"

#include <ipasir.h>
#include <stdlib.h>
#include <string.h>

static bool is_for_certificate(const struct paths *paths) {
  return paths->task->board->inquiry->lineup.wants_certificate;
}

void paths_add_step(struct paths *paths, size_t step, const struct literals *bad) {
  const struct circuit *circuit = paths->unrolling->circuit;
  bool *influences = cone_mark(circuit, bad->items, bad->count);
  paths->latches.count = 0;
  for (size_t node = circuit_first_latch(circuit); node < circuit_first_gate(circuit); node++) {
    if (!influences[node] && !is_for_certificate(paths)) continue;
    APPEND(&paths->latches, literal_of(node));
    unrolling_encode(paths->unrolling, step, literal_of(node));
  }
  free(influences);
}

static void tell_to_differ(struct paths *paths, struct step_pair pair) {
  struct unrolling *unrolling = paths->unrolling;
  int32_t *differences = allocate_zeroed(paths->latches.count + 1, sizeof *differences);
  size_t count = 0;
  for (size_t index = 0; index < paths->latches.count; index++) {
    int32_t first = unrolling_encode(unrolling, pair.first, paths->latches.items[index]);
    int32_t second = unrolling_encode(unrolling, pair.second, paths->latches.items[index]);
    if (first == second) continue;
    int32_t differs = differences[count++] = unrolling_new_variable(unrolling);
    unrolling_add_clause(unrolling, (int32_t[]){-differs, first, second, 0});
    unrolling_add_clause(unrolling, (int32_t[]){-differs, -first, -second, 0});
  }
  unrolling_add_clause(unrolling, differences);
  free(differences);
  APPEND(&paths->distinct, pair);
  board_count(paths->task->board, COUNT_INDUCTION_PATHS, 1);
}

bool paths_forbid_loop(struct paths *paths, size_t last) {
  enum { PAIRS_PER_TICK = 4 };
  size_t width = paths->latches.count, before = paths->distinct.count;
  bool *states = allocate_zeroed(last + 1, width * sizeof *states + 1);
  for (size_t step = 0; step <= last; step++)
    for (size_t index = 0; index < width; index++)
      states[step * width + index] =
          unrolling_value(paths->unrolling, step, literal_node(paths->latches.items[index]));
  paths->task->ticks += (last + 1) * width;

  /* The shortest loops come first, and longer ones only if there are none of those. */
  size_t longest = is_for_certificate(paths) ? 1 : last;
  for (size_t length = 1; length <= longest && paths->distinct.count == before; length++) {
    for (size_t first = 0; first + length <= last; first++)
      if (memcmp(states + first * width, states + (first + length) * width,
                 width * sizeof *states) == 0)
        tell_to_differ(paths, (struct step_pair){first, first + length});
    paths->task->ticks += last / PAIRS_PER_TICK;
  }
  free(states);
  return paths->distinct.count > before;
}

void paths_release(struct paths *paths) {
  free(paths->latches.items);
  free(paths->distinct.items);
}
