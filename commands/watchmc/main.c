/* watchmc: a model checker for AIGER circuits. It reads a model, cuts out the cone of influence of
 * the chosen properties, gives that to the engines, and checks what they find before it prints it.
 */
#include "common/command.h"
#include "common/console.h"
#include "common/memory.h"
#include "formats/aiger.h"
#include "watchmc/report.h"

#include <inttypes.h>
#include <stdlib.h>

static const char DESCRIPTION[] =
    "Proves that an AIGER circuit (ASCII or binary) never reaches a bad state, or\n"
    "finds a run that does, and prints the answer as an AIGER witness. Unless an\n"
    "engine is named, both run and the first answer wins. Without MODEL, or with\n"
    "'-', it reads standard input.\n"
    "Exit status: 10 counterexample, 20 safe, 0 unknown (bound, time limit or\n"
    "Ctrl-C), 1 error.\n";

struct job {
  uint64_t property;
  struct circuit model;
  struct selection selection;
  struct solvers solvers;
  struct lineup lineup;
  struct engine_counts counts;
  enum verdict verdict;
  struct report report;
};

/* ---- Choosing properties ---- */

static bool refuse_liveness(struct input *input, uint64_t line, bool has_safety) {
  return input_fail(input, line, "liveness (justice and fairness) is not supported%s",
                    has_safety ? "; choose a bad state with --property=N" : "");
}

static bool select_properties(struct job *job, struct input *input) {
  const struct circuit *model = &job->model;
  uint64_t line = model->header_line;
  uint64_t chosen = job->property;
  size_t count = circuit_properties(model)->count;
  if (count == 0 && (model->justice_count > 0 || model->fairness_count > 0))
    return refuse_liveness(input, line, false);
  if (count == 0) return input_fail(input, line, "the model has no bad state or output to check");

  if (chosen == FLAG_UNSET) {
    job->selection = (struct selection){.first = 0, .count = count};
    /* An answer about "all properties" must not quietly leave some out. */
    return model->justice_count == 0 || refuse_liveness(input, line, true);
  }
  if (chosen >= count)
    return input_fail(input, line, "there is no property %" PRIu64 ": the model has 0 to %zu",
                      chosen, count - 1);
  job->selection = (struct selection){.first = (size_t)chosen, .count = 1};
  return true;
}

static enum input_state load_model(struct job *job, const char *path) {
  struct input input;
  input_open(&input, path);
  if (aiger_read(&input, &job->model)) select_properties(job, &input);
  input_close(&input);
  return input.state;
}

/* ---- Checking ---- */

static void take_finding(void *context, const struct finding *finding) {
  struct job *job = context;
  job->verdict = finding->verdict;
  report_finding(&job->report, &job->model, job->selection, finding);
}

static enum verdict check_model(struct job *job) {
  uint32_t *bad = allocate_zeroed(job->selection.count, sizeof *bad);
  for (size_t index = 0; index < job->selection.count; index++)
    bad[index] = circuit_properties(&job->model)->items[job->selection.first + index].literal;
  struct inquiry inquiry = {.model = &job->model,
                            .bad = bad,
                            .count = job->selection.count,
                            .together = true,
                            .lineup = job->lineup,
                            .found = take_finding,
                            .context = job};
  engines_decide(&inquiry, &job->solvers, &job->counts);
  free(bad);
  return job->verdict;
}

/* Returns the exit status. */
static int run(struct job *job, const char *path) {
  enum input_state state = load_model(job, path);
  if (state == INPUT_OK) return (int)check_model(job);
  if (state == INPUT_FAILED) return EXIT_ERROR;
  /* Stopped before the properties were known, but a witness has to name one. */
  struct selection named = {job->property == FLAG_UNSET ? 0 : (size_t)job->property, 1};
  report_unknown(&job->report, named, 0);
  return VERDICT_UNKNOWN;
}

/* On stderr, because standard output is a witness and nothing else. */
static void print_statistics(const struct job *job) {
  console_flush(stdout, "standard output");
  engines_print_counts(&job->counts, &job->lineup, stderr);
  solver_print_tally(&job->solvers.tally, stderr);
  console_flush(stderr, "the statistics");
}

int main(int argc, char **argv) {
  struct job job = {.property = FLAG_UNSET, .lineup = {.bound = FLAG_UNSET, .threads = FLAG_UNSET}};
  struct lineup *lineup = &job.lineup;
  const struct flag flags[] = {
      {"ic3", NULL, "run IC3, which can prove a circuit safe", .switched_on = &lineup->ic3},
      {"bmc", NULL, "run bounded checking, which finds a shortest run",
       .switched_on = &lineup->bmc},
      {"bound", "K", "run bounded checking alone, on the depths 0 to K", .count = &lineup->bound},
      {"threads", "N", "with 1, the two engines take turns [2]", .count = &lineup->threads},
      {"property", "N", "check only this bad state or output, from 0 [all]",
       .count = &job.property},
      {"invariant", "FILE", "write a safe circuit's invariant", .text = &job.report.invariant_path},
      {"vcd", "FILE", "write a counterexample's waveform", .text = &job.report.vcd_path},
      {"table", NULL, "print the run signal by signal, in place of the witness",
       .switched_on = &job.report.table},
      {0}};
  const struct command command = {"watchmc", "[MODEL]", DESCRIPTION, flags, NULL, NULL};
  struct invocation invocation = command_start(&command, argc, argv);
  lineup->wants_invariant = job.report.invariant_path != NULL;
  lineup_complete(lineup);
  command_protect_input(&invocation, "invariant", job.report.invariant_path);
  command_protect_input(&invocation, "vcd", job.report.vcd_path);
  solvers_start(&job.solvers, &invocation);

  int status = run(&job, invocation.path);
  solvers_finish(&job.solvers);
  if (invocation.statistics && status != EXIT_ERROR) print_statistics(&job);

  free(job.solvers.tally.items);
  circuit_release(&job.model);
  command_finish(&invocation);
  return status;
}
