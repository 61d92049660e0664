/* Prints each kind of answer. The answer goes out before any file is written, so that a bad path
 * does not lose it. But it follows a certificate on standard output, which has to come first. */
#include "watchmc/report.h"

#include "common/console.h"
#include "common/memory.h"
#include "common/stop.h"
#include "common/strings.h"
#include "watchmc/show/symbols.h"
#include "watchmc/show/waveform.h"

#include <stdlib.h>

struct question {
  struct session *session;
  struct selection selection;
  enum verdict verdict;
};

/* ---- Runs ---- */

/* The buses of AIGER are found only when a run is shown. */
static void record(struct waveform *waveform, struct design *design, const struct trace *trace) {
  if (!design->top && design->buses.count == 0) symbols_join(&design->buses, &design->circuit);
  waveform_record(waveform, design, trace);
}

void report_print_table(struct session *session, const struct trace *trace, uint32_t literal) {
  struct waveform waveform;
  record(&waveform, &session->design, trace);
  waveform_print_table(&waveform, literal, session->report.all_signals);
  waveform_release(&waveform);
}

void report_write_vcd(struct session *session, const struct trace *trace, const char *path) {
  struct waveform waveform;
  record(&waveform, &session->design, trace);
  if (session->report.each || session->design.circuit.from_yosys)
    waveform_write_vcd(&waveform, path);
  else
    waveform_write_flat_vcd(&waveform, path);
  waveform_release(&waveform);
}

/* ---- Vacuity ---- */

struct lifetime report_vacuity(struct session *session) {
  struct lifetime lifetime =
      engines_find_lifetime(&session->design.circuit, session->lineup.bound, &session->solvers);
  if (lifetime.kind != RUNS_END) return lifetime;
  if (lifetime.steps == 0)
    console_say("warning: the check is vacuous: no run keeps the assumptions even in step 0");
  else
    console_say("warning: the check is vacuous: no run keeps the assumptions beyond step %zu",
                lifetime.steps - 1);
  return lifetime;
}

/* ---- The three answers ---- */

static void report_counterexample(struct session *session, size_t failed,
                                  const struct trace *trace) {
  const struct circuit *model = &session->design.circuit;
  if (session->report.table) {
    printf("Property %zu fails in step %zu.\n", failed, trace->steps - 1);
    report_print_table(session, trace, circuit_properties(model)->items[failed].literal);
  } else {
    witness_print_counterexample(model, failed, trace, session->report.sby);
  }
  console_flush(stdout, "standard output");
  if (session->report.vcd_path) report_write_vcd(session, trace, session->report.vcd_path);
}

static void report_proof(const struct report *report, struct selection selection,
                         const struct proof *proof) {
  char description[PROOF_DESCRIPTION_BYTES];
  proof_describe(proof, description);
  bool prints_certificate = path_is_standard_stream(report->certificate_path);
  if (prints_certificate) proof_write_certificate(proof, report->certificate_path);
  if (report->table)
    printf("Safe at every depth, by %s.\n", description);
  else
    witness_print_safe(selection);
  console_flush(stdout, "standard output");
  if (report->invariant_path) proof_write_invariant(proof, report->invariant_path);
  if (report->certificate_path && !prints_certificate)
    proof_write_certificate(proof, report->certificate_path);
}

void report_unknown(const struct session *session, struct selection selection,
                    size_t depths_cleared) {
  uint64_t bound = session->lineup.bound;
  /* SymbiYosys takes "unknown" from a bounded check for a pass. */
  if (session->report.sby && bound != FLAG_UNSET && depths_cleared <= bound && stop_requested())
    console_die("stopped before depth %zu was checked", depths_cleared);
  char summary[sizeof "No counterexample up to depth 18446744073709551615."] =
      "Stopped before depth 0 was checked.";
  if (depths_cleared > 0)
    snprintf(summary, sizeof summary, "No counterexample up to depth %zu.", depths_cleared - 1);

  console_erase_status();
  if (session->report.table) {
    puts(summary);
    return;
  }
  if (console_is_terminal()) console_say("%s", summary);
  witness_print_unknown(selection);
  console_flush(stdout, "standard output");
}

static void take_finding(void *context, const struct finding *finding) {
  struct question *question = context;
  struct session *session = question->session;
  question->verdict = finding->verdict;
  if (finding->verdict == VERDICT_UNSAFE)
    report_counterexample(session, question->selection.first + finding->index, finding->trace);
  else if (finding->verdict == VERDICT_SAFE)
    report_proof(&session->report, question->selection, finding->proof);
  else
    report_unknown(session, question->selection, finding->depths_cleared);
}

enum verdict report_together(struct session *session, struct selection selection) {
  const struct circuit *model = &session->design.circuit;
  uint32_t *bad = allocate_zeroed(selection.count, sizeof *bad);
  for (size_t index = 0; index < selection.count; index++)
    bad[index] = circuit_properties(model)->items[selection.first + index].literal;
  struct question question = {session, selection, VERDICT_UNKNOWN};
  struct inquiry inquiry = {.model = model,
                            .bad = bad,
                            .count = selection.count,
                            .together = true,
                            .lineup = session->lineup,
                            .found = take_finding,
                            .context = &question};
  engines_decide(&inquiry, &session->solvers, &session->counts);
  free(bad);
  bool passes = question.verdict == VERDICT_SAFE ||
                (session->report.sby && question.verdict == VERDICT_UNKNOWN);
  if (passes) report_vacuity(session);
  return question.verdict;
}
