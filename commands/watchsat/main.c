/* watchsat: the solver as a command. This file has the flags, the status line and the exit status;
 * format.c chooses the code that reads and answers the input. */
#include "common/command.h"
#include "common/console.h"
#include "common/solver.h"
#include "common/stop.h"
#include "watchsat/answer.h"
#include "watchsat/format.h"
#include "watchsat/proof_operand.h"

#include <inttypes.h>

static const char DESCRIPTION[] =
    "Decides DIMACS CNF, answers each query of iCNF, and decides or optimises OPB,\n"
    "WBO and WCNF (MaxSAT). The content tells which, and may be compressed. Without\n"
    "FILE, or with '-', it reads standard input. PROOF gets a DRAT proof.\n"
    "\n"
    "Exit status, for the last answer: 10 satisfiable, 20 unsatisfiable, 30 optimum,\n"
    "0 unknown (time limit or Ctrl-C). After an error: 1.\n";

static const double FLUSH_INTERVAL_SECONDS = 0.1;

static void show_progress(const struct job *job) {
  char task[sizeof "18446744073709551615 models"] = "solving";
  if (job->all)
    snprintf(task, sizeof task, "%" PRIu64 " models", job->models);
  else if (job->query > 0)
    snprintf(task, sizeof task, "query %" PRIu64, job->query);
  solver_show_status(job->solver, task);
}

/* Flushes by the clock: a flush for each model would cost more than finding it, and waiting for a
 * full buffer could hold a model back for a long time. */
static void flush_models(struct job *job) {
  double seconds = stop_elapsed_seconds();
  if (seconds < job->last_flush_seconds + FLUSH_INTERVAL_SECONDS) return;
  job->last_flush_seconds = seconds;
  answer_flush();
}

static int should_terminate(void *context) {
  struct job *job = context;
  if (job->all && !job->no_model) flush_models(job);
  if (console_status_due()) show_progress(job);
  return stop_requested();
}

/* Returns the exit status. */
static int answer_file(struct job *job, const char *path) {
  struct input input;
  input_open(&input, path);
  input.strict = job->strict;
  watch_result result = format_answer(job, &input);
  input_close(&input);
  if (input.state == INPUT_OK) return (int)result;
  if (input.state != INPUT_STOPPED) return EXIT_ERROR;
  answer_print_result(WATCH_UNKNOWN);
  return WATCH_UNKNOWN;
}

int main(int argc, char **argv) {
  struct job job = {0};
  const struct flag flags[] = {
      {"format", "NAME", "read the input as cnf, icnf, wcnf, opb or wbo", .text = &job.format},
      {"strict", NULL, "turn warnings about the input into errors", .switched_on = &job.strict},
      {"no-model", NULL, "leave out the 'v' lines", .switched_on = &job.no_model},
      {"core", NULL, "list the assumptions that were refuted on a 'u' line",
       .switched_on = &job.core},
      {"all", NULL, "list all models, and count them", .switched_on = &job.all},
      {"project", "LIST", "like --all, on these variables: 1,4,7-9 or x1-x5,done",
       .text = &job.projection},
      {0}};
  const char *proof = NULL;
  const struct command command = {"watchsat", "[FILE [PROOF]]", DESCRIPTION, flags, &proof, NULL};
  struct invocation invocation = command_start(&command, argc, argv);
  format_check_name(job.format);
  if (job.projection) job.all = true;
  if (proof) proof_operand_add(&invocation, proof);
  if (job.all && !job.no_model && command_sends_to_standard_output(&invocation, "proof"))
    console_die("the proof and the models of --all cannot share standard output");
  job.solver = command_new_solver(&invocation, 0);
  watch_set_terminate(job.solver, &job, should_terminate);

  int status = answer_file(&job, invocation.path);
  if (invocation.statistics && status != EXIT_ERROR) solver_print_statistics(job.solver, stdout);
  answer_flush(); /* before the rest of a proof that shares standard output */

  solver_release(job.solver);
  command_finish(&invocation);
  return status;
}
