/* Linear constraints and optimisation: which faults bring a system down?
 *
 * The system is up while two of its three channels are, and a channel needs its sensor and one of
 * the two power supplies that it is wired to. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <watch.h>

/* A part's variable is true if it has failed. */
enum { CHANNELS = 3, PARTS = 6, FEW_FAULTS = 10 };
static const int32_t parts[PARTS] = {1, 2, 3, 4, 5, 6};
static const int32_t *const sensors = parts, *const supplies = parts + CHANNELS;
static const int32_t channels_down[CHANNELS] = {7, 8, 9};

static const char *const names[PARTS] = {"sensor A", "sensor B", "sensor C",
                                         "supply A", "supply B", "supply C"};
static const int64_t rarities[PARTS] = {9, 5, 8, 2, 3, 7};

static void demand_failure(watch_solver *solver) {
  for (int i = 0; i < CHANNELS; i++)
    for (int wire = 0; wire < 2; wire++)
      watch_add_clause(
          solver, (int32_t[]){-channels_down[i], sensors[i], supplies[(i + wire) % CHANNELS]}, 3);
  watch_add_linear(solver, channels_down, NULL, CHANNELS, WATCH_AT_LEAST, 2);
}

static void print_faults(watch_solver *solver) {
  int64_t rarity = 0;
  watch_objective_value(solver, &rarity);
  printf("the likeliest failure has rarity %" PRId64 ":", rarity);
  for (int i = 0; i < PARTS; i++)
    if (watch_value(solver, parts[i]) > 0) printf(" [%s]", names[i]);
  printf("\n");
}

int main(void) {
  watch_solver *solver = watch_new();
  demand_failure(solver);

  /* Under a guard, a constraint holds only in the solves that assume the guard. */
  watch_add_guarded_linear(solver, FEW_FAULTS, parts, NULL, PARTS, WATCH_AT_MOST, 1);
  watch_assume(solver, FEW_FAULTS);
  if (watch_solve(solver) == WATCH_UNSAT && watch_failed(solver, FEW_FAULTS))
    printf("no single fault brings the system down\n");

  watch_result result = watch_optimize(solver, WATCH_MINIMIZE, parts, rarities, PARTS, NULL, NULL);
  if (result == WATCH_OPTIMAL)
    print_faults(solver);
  else
    fprintf(stderr, "%s\n", watch_error_message(solver));
  watch_release(solver);
  return result == WATCH_OPTIMAL ? EXIT_SUCCESS : EXIT_FAILURE;
}
