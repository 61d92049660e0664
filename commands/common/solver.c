/* The native calls that the commands share, and their counterparts for other IPASIR solvers. */
#include "common/solver.h"

#include "common/console.h"
#include "common/memory.h"
#include "common/stop.h"

#include <ipasir.h>
#include <stdlib.h>

#ifndef IPASIR_ONLY

#include <inttypes.h>
#include <string.h>
#include <watch.h>

bool solver_describe_option(size_t index, struct solver_option *option) {
  *option = (struct solver_option){.name = watch_option_name(index),
                                   .choices = watch_option_choices(index),
                                   .default_value = watch_option_default(index),
                                   .help = watch_option_help(index)};
  return option->name != NULL;
}

void solver_set_option(void *solver, const char *name, const char *value) {
  if (watch_set_option(solver, name, value) != WATCH_OK)
    console_die("%s", watch_error_message(solver));
}

void solver_check(void *solver) {
  watch_status status = watch_error(solver);
  /* A bad entry of WATCH_OPTIONS has been reported already, and leaves the solver usable. */
  if (status == WATCH_OK || status == WATCH_ERROR_NAME || status == WATCH_ERROR_VALUE) return;
  console_die("%s", watch_error_message(solver));
}

/* An empty name closes a file. Release would close it too, but cannot report a failure. */
void solver_release(void *solver) {
  for (size_t index = 0; watch_option_name(index); index++)
    if (strcmp(watch_option_choices(index), "FILE") == 0)
      solver_set_option(solver, watch_option_name(index), "");
  ipasir_release(solver);
}

uint64_t solver_ticks(void *solver) { return watch_get_statistic(solver, "ticks"); }

void solver_add_to_tally(void *solver, struct tally *tally) {
  for (size_t index = 0; watch_statistic_name(index); index++) {
    if (index == tally->count) APPEND(tally, 0);
    tally->items[index] += watch_get_statistic(solver, watch_statistic_name(index));
  }
}

void solver_print_tally(const struct tally *tally, FILE *stream) {
  for (size_t index = 0; watch_statistic_name(index); index++)
    fprintf(stream, "c %s %" PRIu64 "\n", watch_statistic_name(index),
            index < tally->count ? tally->items[index] : 0);
}

void solver_show_status(void *solver, const char *task) {
  console_show_status(
      "%.1f s, %s: %" PRIu64 " conflicts, %" PRIu64 " decisions, %" PRIu64 " restarts",
      stop_elapsed_seconds(), task, watch_get_statistic(solver, "conflicts"),
      watch_get_statistic(solver, "decisions"), watch_get_statistic(solver, "restarts"));
}

#else

bool solver_describe_option(size_t index, struct solver_option *option) {
  (void)index, (void)option;
  return false;
}

void solver_set_option(void *solver, const char *name, const char *value) {
  (void)solver;
  console_die("IPASIR cannot set the option %s to '%s'", name, value);
}

void solver_check(void *solver) { (void)solver; }

void solver_release(void *solver) { ipasir_release(solver); }

uint64_t solver_ticks(void *solver) {
  (void)solver;
  return 0;
}

void solver_add_to_tally(void *solver, struct tally *tally) { (void)solver, (void)tally; }

void solver_print_tally(const struct tally *tally, FILE *stream) { (void)tally, (void)stream; }

void solver_show_status(void *solver, const char *task) {
  (void)solver;
  console_show_status("%.1f s, %s", stop_elapsed_seconds(), task);
}

#endif

void solver_print_statistics(void *solver, FILE *stream) {
  struct tally tally = {0};
  solver_add_to_tally(solver, &tally);
  solver_print_tally(&tally, stream);
  free(tally.items);
}
