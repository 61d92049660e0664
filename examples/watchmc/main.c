/* watchmc: a model checker for AIGER circuits. It reads a model, cuts out the cone of the chosen
 * properties, gives that to an engine, and replays what the engine finds before it prints it. */
#include "common/command.h"
#include "common/console.h"
#include "common/solver.h"
#include "common/stop.h"
#include "formats/aiger.h"
#include "watchmc/engine.h"
#include "watchmc/waveform.h"
#include "watchmc/witness.h"

#include <inttypes.h>
#include <ipasir.h>

static const char DESCRIPTION[] =
    "Looks for a shortest run of an AIGER circuit (ASCII or binary) that reaches a\n"
    "bad state, and prints it as an AIGER witness. Without MODEL, or with '-', it\n"
    "reads standard input.\n"
    "\n"
    "Exit status: 10 counterexample, 0 none found (bound, time limit or Ctrl-C),\n"
    "1 error.\n";

struct settings {
  uint64_t bound, property;
  const char *vcd_path;
  bool table;
};

struct job {
  struct settings settings;
  struct circuit model;
  struct selection selection;
  struct search search;
};

/* ---- Choosing properties ---- */

static bool refuse_liveness(struct input *input, uint64_t line, bool has_safety) {
  return input_fail(input, line, "liveness (justice and fairness) is not supported%s",
                    has_safety ? "; choose a bad state with --property=N" : "");
}

static bool select_properties(struct job *job, struct input *input) {
  const struct circuit *model = &job->model;
  uint64_t line = model->header_line;
  uint64_t chosen = job->settings.property;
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

/* ---- Reporting ---- */

static void print_table(size_t failed, const struct waveform *waveform) {
  printf("Property %zu fails in step %zu.\n", failed, waveform->steps - 1);
  waveform_print_table(waveform);
}

static void report_counterexample(const struct job *job, const struct trace *trace) {
  const struct settings *settings = &job->settings;
  size_t failed = 0;
  if (!witness_replay(&job->model, job->selection, trace, &failed))
    console_die("the counterexample fails its replay: this is a bug in watchmc or in %s",
                ipasir_signature());

  struct waveform waveform = {0};
  if (settings->table || settings->vcd_path) waveform_record(&waveform, &job->model, trace);
  if (settings->table)
    print_table(failed, &waveform);
  else
    witness_print_counterexample(&job->model, failed, trace);
  /* The answer goes out first, so that a bad path for the waveform does not lose it. */
  console_flush(stdout, "standard output");
  if (settings->vcd_path) waveform_write_vcd(&waveform, settings->vcd_path);
  waveform_release(&waveform);
}

static void report_unknown(const struct job *job) {
  char summary[sizeof "No counterexample up to depth 18446744073709551615."] =
      "Stopped before depth 0 was checked.";
  uint64_t cleared = job->search.depths_cleared;
  if (cleared > 0)
    snprintf(summary, sizeof summary, "No counterexample up to depth %" PRIu64 ".", cleared - 1);

  if (job->settings.table) {
    puts(summary);
    return;
  }
  if (console_is_terminal()) console_say("%s", summary);
  witness_print_unknown(job->selection);
}

/* On stderr, because standard output is a witness and nothing else. */
static void print_statistics(const struct search *search) {
  console_flush(stdout, "standard output");
  fprintf(stderr, "c depths_cleared %" PRIu64 "\n", search->depths_cleared);
  solver_print_statistics(search->solver, stderr);
  console_flush(stderr, "the statistics");
}

/* ---- Checking ---- */

static int should_stop(void *context) {
  const struct search *search = context;
  if (console_status_due()) {
    char task[sizeof "depth 18446744073709551615"];
    snprintf(task, sizeof task, "depth %" PRIu64, search->depths_cleared);
    solver_show_status(search->solver, task);
  }
  return stop_requested();
}

static enum verdict check_model(struct job *job) {
  struct cone cone;
  cone_extract(&cone, &job->model, job->selection);
  job->search.cone = &cone;
  job->search.should_stop = should_stop;
  enum verdict verdict = bmc_search(&job->search, job->settings.bound);
  console_erase_status();

  if (verdict == VERDICT_UNSAFE) {
    struct trace trace;
    cone_widen_trace(&cone, &job->search.counterexample, &trace);
    trace_release(&job->search.counterexample);
    report_counterexample(job, &trace);
    trace_release(&trace);
  } else {
    solver_check(job->search.solver);
    report_unknown(job);
  }
  job->search.cone = NULL;
  cone_release(&cone);
  return verdict;
}

/* Returns the exit status. */
static int run(struct job *job, const char *path) {
  enum input_state state = load_model(job, path);
  if (state == INPUT_OK) return (int)check_model(job);
  if (state == INPUT_FAILED) return EXIT_ERROR;
  /* Stopped before the properties were known, but a witness has to name one. */
  uint64_t chosen = job->settings.property;
  job->selection = (struct selection){chosen == FLAG_UNSET ? 0 : (size_t)chosen, 1};
  console_erase_status();
  report_unknown(job);
  return VERDICT_UNKNOWN;
}

int main(int argc, char **argv) {
  struct job job = {.settings = {.bound = FLAG_UNSET, .property = FLAG_UNSET}};
  const struct flag flags[] = {
      {"bound", "K", "check the depths 0 to K [no limit]", .count = &job.settings.bound},
      {"property", "N", "check only this bad state or output, from 0 [all]",
       .count = &job.settings.property},
      {"vcd", "FILE", "write a counterexample's waveform", .text = &job.settings.vcd_path},
      {"table", NULL, "print the run signal by signal, in place of the witness",
       .switched_on = &job.settings.table},
      {0}};
  const struct command command = {"watchmc", "MODEL", DESCRIPTION, flags};
  struct invocation invocation = command_start(&command, argc, argv);
  job.search.solver = command_new_solver(&invocation);

  int status = run(&job, invocation.path);
  if (invocation.statistics && status != EXIT_ERROR) print_statistics(&job.search);

  circuit_release(&job.model);
  solver_release(job.search.solver);
  command_finish(&invocation);
  return status;
}
