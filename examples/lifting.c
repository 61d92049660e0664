/* Shrinking a model, as IC3 does to lift a state to a cube, and flipping a variable in it.
 *
 * An alarm is raised if the door is open while the system is armed. The window plays a part only
 * in another signal. */
#include <stdio.h>
#include <stdlib.h>
#include <watch.h>

enum { ARMED = 1, DOOR, WINDOW, RAIN, LATCHES = RAIN, ALARM, WET_FLOOR };
static const char *const names[] = {"", "armed", "door", "window", "rain"};

static void add_and(watch_solver *solver, int32_t output, int32_t left, int32_t right) {
  watch_add_clause(solver, (int32_t[]){-output, left}, 2);
  watch_add_clause(solver, (int32_t[]){-output, right}, 2);
  watch_add_clause(solver, (int32_t[]){output, -left, -right}, 3);
}

int main(void) {
  watch_solver *solver = watch_new();
  add_and(solver, ALARM, ARMED, DOOR);
  add_and(solver, WET_FLOOR, WINDOW, RAIN);
  watch_assume(solver, ALARM);
  if (watch_solve(solver) == WATCH_SAT) {
    int32_t cube[LATCHES] = {ARMED, DOOR, WINDOW, RAIN};
    size_t count = LATCHES;
    watch_shrink_model(solver, cube, &count);
    for (size_t i = 0; i < count; i++) printf("needs %s=%d\n", names[abs(cube[i])], cube[i] > 0);

    /* A flip changes no other variable, so after the window the rain cannot be flipped as well. */
    for (int32_t latch = ARMED; latch <= LATCHES; latch++)
      if (watch_flip(solver, latch))
        printf("flipped to %s=%d\n", names[latch], watch_value(solver, latch) > 0);
  }

  watch_status error = watch_error(solver);
  if (error) fprintf(stderr, "%s\n", watch_error_message(solver));
  watch_release(solver);
  return error ? EXIT_FAILURE : EXIT_SUCCESS;
}
