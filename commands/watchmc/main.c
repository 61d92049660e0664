/* watchmc: a model checker. It reads an AIGER model or a design in Verilog, has the engines decide
 * the chosen properties, and reports on them together (report.h) or one by one (verdicts.h). */
#include "common/command.h"
#include "common/console.h"
#include "common/memory.h"
#include "formats/aiger.h"
#include "watchmc/sby.h"
#include "watchmc/verdicts.h"
#include "watchmc/verilog/verilog.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static const char DESCRIPTION[] =
    "Proves an AIGER circuit safe, or prints a counterexample as a witness. Without\n"
    "MODEL it reads standard input. Verilog files (.v, .sv) or a script (.ys) go\n"
    "through Yosys, and each assertion and cover gets its own verdict.\n"
    "Exit status: 10 counterexample, 20 safe, 0 unknown (bound or stop), 1 error.\n";

struct job {
  struct session session;
  uint64_t property;
  struct selection selection;
  struct choice choice;
  struct sources sources;
  const char *export_path; /* or null */
};

/* ---- Flags that do not go together ---- */

static void check_flags_for_aiger(const struct job *job) {
  const struct strings *files = &job->sources.files;
  if (files->count > 1)
    console_die("only one file can be read, but '%s' follows '%s'", files->items[1],
                files->items[0]);
  if (job->export_path) console_die("--export needs a design in Verilog");
}

static void complete_flags(struct job *job, bool is_verilog) {
  struct report *report = &job->session.report;
  const struct choice *choice = &job->choice;
  if (!is_verilog) check_flags_for_aiger(job);
  if (is_verilog && job->property != FLAG_UNSET)
    console_die("--property is for AIGER; in Verilog, choose by name with --only=PATTERN");
  report->table |= report->all_signals;
  report->each |=
      report->traces_path || choice->patterns.count > 0 || choice->assertions || choice->covers;
  if (job->export_path && (report->each || report->table || report->vcd_path))
    console_die("--export writes all assertions and checks none, so it takes no flag for a report");
  report->each |= is_verilog;
  if (report->sby && (report->each || report->table))
    console_die("--sby reads AIGER and prints a witness, so it takes no flag for another report");
  if (report->each && (report->invariant_path || report->certificate_path))
    console_die("--%s is for one verdict on an AIGER model, which --export can write",
                report->invariant_path ? "invariant" : "certificate");
  job->session.lineup.wants_invariant = report->invariant_path != NULL;
  if (report->invariant_path && report->certificate_path &&
      !strcmp(report->invariant_path, report->certificate_path))
    console_die("--invariant and --certificate cannot both go to '%s'", report->invariant_path);
  job->session.lineup.wants_certificate = report->certificate_path != NULL;
  lineup_complete(&job->session.lineup);
}

/* A circuit on standard output must be the first thing there, and SymbiYosys expects a witness. */
static void check_standard_output(const struct job *job, const struct invocation *invocation) {
  const struct report *report = &job->session.report;
  if (!path_is_standard_stream(report->certificate_path) &&
      !path_is_standard_stream(job->export_path))
    return;
  if (report->sby || command_sends_to_standard_output(invocation, "proof") ||
      command_sends_to_standard_output(invocation, "calls"))
    console_die("--%s=- cannot share standard output with --sby, --proof or --calls",
                job->export_path ? "export" : "certificate");
}

/* ---- AIGER ---- */

static bool refuse_liveness(struct input *input, uint64_t line, bool has_safety) {
  return input_fail(input, line, "liveness (justice and fairness) is not supported%s",
                    has_safety ? "; choose a bad state with --property=N" : "");
}

static bool select_properties(struct job *job, struct input *input) {
  const struct circuit *model = &job->session.design.circuit;
  uint64_t line = model->header_line;
  uint64_t chosen = job->property;
  size_t count = circuit_properties(model)->count;
  if (count == 0 && (model->justice_count > 0 || model->fairness_count > 0))
    return refuse_liveness(input, line, false);
  if (count == 0) return input_fail(input, line, "the model has no bad state or output to check");
  if (model->from_yosys && circuit_properties(model) == &model->outputs)
    console_say("warning: the design has no assertion, so its outputs are taken as bad states");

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
  if (aiger_read(&input, &job->session.design.circuit)) select_properties(job, &input);
  input_close(&input);
  return input.state;
}

static void list_checks(struct design *design, struct selection selection) {
  for (size_t index = selection.first; index < selection.first + selection.count; index++) {
    const struct signal *property = &circuit_properties(&design->circuit)->items[index];
    char *symbol = string_make_printable(copy_string(property->name ? property->name : ""));
    struct check check = {CHECK_ASSERTION, property->literal, string_format("b%zu", index), symbol};
    APPEND(&design->checks, check);
  }
}

/* ---- Running ---- */

static int report_early_stop(const struct job *job) {
  /* The properties are not known, but a witness has to name one. */
  struct selection named = {job->property == FLAG_UNSET ? 0 : (size_t)job->property, 1};
  if (job->export_path) console_die("stopped before %s was written", job->export_path);
  if (job->session.report.each)
    puts("Stopped before the design was read.");
  else
    report_unknown(&job->session, named, 0);
  return VERDICT_UNKNOWN;
}

/* This and run_on_verilog return the exit status. */
static int run_on_aiger(struct job *job, const char *path) {
  struct session *session = &job->session;
  enum input_state state = load_model(job, path);
  if (state == INPUT_FAILED) return EXIT_ERROR;
  if (state != INPUT_OK) return report_early_stop(job);
  if (session->report.each) {
    list_checks(&session->design, job->selection);
    return (int)verdicts_decide(session, &job->choice);
  }
  enum verdict verdict = report_together(session, job->selection);
  return session->report.sby ? EXIT_SUCCESS : (int)verdict;
}

static int run_on_verilog(struct job *job) {
  if (!verilog_read(&job->sources, &job->session.design)) return report_early_stop(job);
  if (!job->export_path) return (int)verdicts_decide(&job->session, &job->choice);
  design_export(&job->session.design, job->export_path);
  return EXIT_SUCCESS;
}

/* On stderr, because standard output is a witness and nothing else. */
static void print_statistics(const struct session *session) {
  console_flush(stdout, "standard output");
  engines_print_counts(&session->counts, &session->lineup, stderr);
  solver_print_tally(&session->solvers.tally, stderr);
  console_flush(stderr, "the statistics");
}

static struct invocation parse_command_line(struct job *job, int argc, char **argv) {
  struct lineup *lineup = &job->session.lineup;
  struct report *report = &job->session.report;
  struct sources *sources = &job->sources;
  const struct flag flags[] = {
      {"ic3", NULL, "run IC3, which can prove a circuit safe", .switched_on = &lineup->ic3},
      {"bmc", NULL, "run bounded checking, which finds a shortest run",
       .switched_on = &lineup->bmc},
      {"induction", NULL, "run k-induction, with bounded checking for its base",
       .switched_on = &lineup->induction},
      {"simulation", NULL, "run simulation, which finds deep failures",
       .switched_on = &lineup->simulation},
      {"bound", "K", "run bounded checking alone, on the depths 0 to K", .count = &lineup->bound,
       .is_major = true},
      {"threads", "N", "use at most N; with 1, a run repeats exactly", .count = &lineup->threads},
      {"property", "N", "check only this bad state or output, from 0 [all]",
       .count = &job->property},
      {"invariant", "FILE", "write a safe circuit's invariant", .text = &report->invariant_path},
      {"certificate", "FILE", "write any proof as an AIGER witness circuit",
       .text = &report->certificate_path},
      {"vcd", "FILE", "write a counterexample's waveform", .text = &report->vcd_path,
       .is_major = true},
      {"table", NULL, "print the signals that led to a failure, step by step",
       .switched_on = &report->table, .is_major = true},
      {"all-signals", NULL, "print that table with every signal",
       .switched_on = &report->all_signals},
      {"each", NULL, "give each property a verdict, as for Verilog", .switched_on = &report->each},
      {"only", "PATTERN", "check only what has such a name or FILE:LINE",
       .texts = &job->choice.patterns, .is_major = true},
      {"assertions", NULL, "check only the assertions", .switched_on = &job->choice.assertions},
      {"covers", NULL, "check only the covers", .switched_on = &job->choice.covers},
      {"traces", "FOLDER", "write a waveform for each failure and reached cover",
       .text = &report->traces_path},
      {"top", "MODULE", "the top module [the one that no other uses]", .text = &sources->top,
       .is_major = true},
      {"parameter", "NAME=N", "set a parameter of the top module", .texts = &sources->parameters,
       .is_major = true},
      {"define", "NAME[=TEXT]", "define a macro", .texts = &sources->defines, .letter = 'D',
       .is_major = true},
      {"include", "FOLDER", "look for included files here", .texts = &sources->include_folders,
       .letter = 'I'},
      {"multiclock", NULL, "let clocks be inputs that may change in any step",
       .switched_on = &sources->multiclock},
      {"export", "FILE", "write the design as AIGER, and check nothing", .text = &job->export_path},
      {"sby", NULL, "be SymbiYosys's engine suprove, aigbmc or rIC3", .switched_on = &report->sby},
      {0}};
  const struct command command = {.name = "watchmc",
                                  .operands = "[MODEL | VERILOG...]",
                                  .description = DESCRIPTION,
                                  .flags = flags,
                                  .all_operands = &sources->files};
  sby_translate_arguments(&argc, argv, &lineup->bound);
  return command_start(&command, argc, argv);
}

int main(int argc, char **argv) {
  struct job job = {.property = FLAG_UNSET,
                    .session.lineup = {.bound = FLAG_UNSET, .threads = FLAG_UNSET}};
  struct session *session = &job.session;
  struct invocation invocation = parse_command_line(&job, argc, argv);
  bool is_verilog = sources_are_verilog(&job.sources);
  complete_flags(&job, is_verilog);
  check_standard_output(&job, &invocation);
  command_protect_input(&invocation, "invariant", session->report.invariant_path);
  command_protect_input(&invocation, "certificate", session->report.certificate_path);
  command_protect_input(&invocation, "vcd", session->report.vcd_path);
  command_protect_input(&invocation, "export", job.export_path);
  solvers_start(&session->solvers, &invocation);

  int status = is_verilog ? run_on_verilog(&job) : run_on_aiger(&job, invocation.path);
  solvers_finish(&session->solvers);
  if (invocation.statistics && status != EXIT_ERROR) print_statistics(session);

  free(session->solvers.tally.items);
  free(job.choice.patterns.items);
  sources_release(&job.sources);
  design_release(&session->design);
  command_finish(&invocation);
  return status;
}
