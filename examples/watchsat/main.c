/* watchsat: the solver as a command. Clauses go to the solver as they are read, and each query is
 * answered before the next line is looked at. */
#include "common/command.h"
#include "common/console.h"
#include "common/solver.h"
#include "common/stop.h"
#include "formats/dimacs.h"
#include "watchsat/answer.h"
#include "watchsat/variables.h"

#include <inttypes.h>
#include <watch.h>

static const char DESCRIPTION[] =
    "Decides a formula in DIMACS CNF, or answers each query of an iCNF file.\n"
    "Without FILE, or with '-', it reads standard input.\n"
    "\n"
    "Exit status, for the last answer: 10 satisfiable, 20 unsatisfiable,\n"
    "0 unknown (time limit or Ctrl-C). After an error: 1.\n";

struct settings {
  bool strict, no_model, core;
};

struct job {
  struct settings settings;
  watch_solver *solver;
  struct dimacs_reader reader;
  struct variables mentioned;
};

static void show_progress(struct job *job) {
  char task[sizeof "query 18446744073709551615"] = "solving";
  if (job->reader.queries > 0) snprintf(task, sizeof task, "query %" PRIu64, job->reader.queries);
  solver_show_status(job->solver, task);
}

static int should_terminate(void *context) {
  if (console_status_due()) show_progress(context);
  return stop_requested();
}

static void print_answer(struct job *job, watch_result result) {
  const struct dimacs_reader *reader = &job->reader;
  console_erase_status();
  answer_print_result(result);
  if (result == WATCH_SAT && !job->settings.no_model)
    answer_print_model(job->solver, &job->mentioned,
                       reader->has_counts ? reader->declared_variables : 0);
  if (result == WATCH_UNSAT && job->settings.core)
    answer_print_core(job->solver, reader->literals.items, reader->literals.count);
  console_flush(stdout, "standard output");
}

/* Solves under the literals that were read last. */
static watch_result answer_query(struct job *job) {
  for (size_t index = 0; index < job->reader.literals.count; index++)
    watch_assume(job->solver, job->reader.literals.items[index]);
  watch_result result = watch_solve(job->solver);
  if (result == WATCH_UNKNOWN) solver_check(job->solver);
  print_answer(job, result);
  return result;
}

/* Returns the exit status. */
static int answer_input(struct job *job, struct input *input) {
  struct dimacs_reader *reader = &job->reader;
  watch_result result = WATCH_UNKNOWN;
  for (enum dimacs_item item = dimacs_next(reader); item != DIMACS_END;
       item = dimacs_next(reader)) {
    if (!job->settings.no_model)
      variables_add(&job->mentioned, reader->literals.items, reader->literals.count);
    if (item == DIMACS_QUERY) {
      result = answer_query(job);
      if (result == WATCH_UNKNOWN) return WATCH_UNKNOWN;
    } else if (watch_add_clause(job->solver, reader->literals.items, reader->literals.count)) {
      solver_check(job->solver);
    }
  }
  if (input->state == INPUT_FAILED) return EXIT_ERROR;
  if (input->state == INPUT_STOPPED) {
    print_answer(job, WATCH_UNKNOWN);
    return WATCH_UNKNOWN;
  }
  /* A file without queries asks about its clauses alone. */
  return (int)(reader->queries > 0 ? result : answer_query(job));
}

int main(int argc, char **argv) {
  struct job job = {0};
  const struct flag flags[] = {
      {"strict", NULL, "refuse a missing or wrong header and a missing last 0",
       .switched_on = &job.settings.strict},
      {"no-model", NULL, "leave out the 'v' lines", .switched_on = &job.settings.no_model},
      {"core", NULL, "list the assumptions that were refuted on a 'u' line",
       .switched_on = &job.settings.core},
      {0}};
  const struct command command = {"watchsat", "FILE", DESCRIPTION, flags};
  struct invocation invocation = command_start(&command, argc, argv);
  job.solver = command_new_solver(&invocation, 0);
  watch_set_terminate(job.solver, &job, should_terminate);

  struct input input;
  input_open(&input, invocation.path);
  input.strict = job.settings.strict;
  dimacs_start(&job.reader, &input);
  int status = answer_input(&job, &input);
  if (invocation.statistics && status != EXIT_ERROR) solver_print_statistics(job.solver, stdout);

  dimacs_release(&job.reader);
  input_close(&input);
  variables_release(&job.mentioned);
  solver_release(job.solver);
  command_finish(&invocation);
  return status;
}
