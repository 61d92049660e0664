/* Checks and prints each kind of answer. The answer goes out before any file is written, so that a
 * bad path does not lose it. */
#include "watchmc/report.h"

#include "common/console.h"
#include "common/stop.h"
#include "watchmc/certify.h"
#include "watchmc/waveform.h"
#include "watchmc/witness.h"

#include <ipasir.h>
#include <stdlib.h>

static _Noreturn void die_of_bug(const char *symptom) {
  console_die("%s: this is a bug in watchmc or in %s", symptom, ipasir_signature());
}

/* ---- Unsafe ---- */

static void print_table(size_t failed, const struct waveform *waveform) {
  printf("Property %zu fails in step %zu.\n", failed, waveform->steps - 1);
  waveform_print_table(waveform);
}

static void report_counterexample(const struct report *report, struct selection selection,
                                  const struct search *search) {
  const struct circuit *model = search->cone->model;
  struct trace trace;
  cone_widen_trace(search->cone, &search->counterexample, &trace);
  size_t failed = 0;
  if (!witness_replay(model, selection, &trace, &failed))
    die_of_bug("the counterexample fails its replay");

  struct waveform waveform = {0};
  if (report->table || report->vcd_path) waveform_record(&waveform, model, &trace);
  if (report->table)
    print_table(failed, &waveform);
  else
    witness_print_counterexample(model, failed, &trace);
  console_flush(stdout, "standard output");
  if (report->vcd_path) waveform_write_vcd(&waveform, report->vcd_path);
  waveform_release(&waveform);
  trace_release(&trace);
}

/* ---- Safe ---- */

static int should_stop_certifying(void *solver) {
  if (console_status_due()) solver_show_status(solver, "checking the invariant");
  return stop_requested();
}

/* False if the check was stopped; dies if it fails. */
static bool is_certified(const struct invariant *invariant, const struct circuit *model,
                         struct selection selection, struct solvers *solvers) {
  void *solver = solvers_take(solvers);
  ipasir_set_terminate(solver, solver, should_stop_certifying);
  enum certificate certificate = certify(invariant, model, selection, solver);
  solvers_give_back(solvers, solver);
  console_erase_status();
  if (certificate == CERTIFICATE_FAILS_AT_RESET) die_of_bug("the invariant fails at reset");
  if (certificate == CERTIFICATE_ALLOWS_BAD_STATE) die_of_bug("the invariant allows a bad state");
  if (certificate == CERTIFICATE_NOT_INDUCTIVE) die_of_bug("the invariant is not inductive");
  return certificate == CERTIFICATE_VALID;
}

static void print_safe(const struct report *report, struct selection selection, size_t clauses) {
  if (report->table)
    printf("Safe at every depth, by an invariant of %zu clause%s.\n", clauses,
           clauses == 1 ? "" : "s");
  else
    witness_print_safe(selection);
  console_flush(stdout, "standard output");
}

/* False if it was stopped, and has printed nothing. */
static bool report_proof(const struct report *report, struct selection selection,
                         const struct search *search, struct solvers *solvers) {
  const struct circuit *model = search->cone->model;
  struct invariant invariant = {0};
  cone_widen_invariant(search->cone, &search->invariant, &invariant);
  bool certified = is_certified(&invariant, model, selection, solvers);
  if (certified) {
    print_safe(report, selection, invariant_clauses(&invariant));
    if (report->invariant_path) invariant_write(&invariant, model, report->invariant_path);
  }
  free(invariant.items);
  return certified;
}

/* ---- Any verdict ---- */

void report_unknown(const struct report *report, struct selection selection,
                    size_t depths_cleared) {
  char summary[sizeof "No counterexample up to depth 18446744073709551615."] =
      "Stopped before depth 0 was checked.";
  if (depths_cleared > 0)
    snprintf(summary, sizeof summary, "No counterexample up to depth %zu.", depths_cleared - 1);

  console_erase_status();
  if (report->table) {
    puts(summary);
    return;
  }
  if (console_is_terminal()) console_say("%s", summary);
  witness_print_unknown(selection);
}

enum verdict report_search(const struct report *report, struct selection selection,
                           const struct search *search, struct solvers *solvers) {
  console_erase_status();
  if (search->verdict == VERDICT_UNSAFE) {
    report_counterexample(report, selection, search);
    return VERDICT_UNSAFE;
  }
  if (search->verdict == VERDICT_SAFE && report_proof(report, selection, search, solvers))
    return VERDICT_SAFE;
  report_unknown(report, selection, search->depths_cleared);
  return VERDICT_UNKNOWN;
}
