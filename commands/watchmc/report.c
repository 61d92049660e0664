/* Prints each kind of answer. The answer goes out before any file is written, so that a
 * bad path does not lose it. */
#include "watchmc/report.h"

#include "common/console.h"
#include "watchmc/waveform.h"

/* ---- Unsafe ---- */

static void print_table(size_t failed, const struct waveform *waveform) {
  printf("Property %zu fails in step %zu.\n", failed, waveform->steps - 1);
  waveform_print_table(waveform);
}

static void report_counterexample(const struct report *report, const struct circuit *model,
                                  size_t failed, const struct trace *trace) {
  struct waveform waveform = {0};
  if (report->table || report->vcd_path) waveform_record(&waveform, model, trace);
  if (report->table)
    print_table(failed, &waveform);
  else
    witness_print_counterexample(model, failed, trace);
  console_flush(stdout, "standard output");
  if (report->vcd_path) waveform_write_vcd(&waveform, report->vcd_path);
  waveform_release(&waveform);
}

/* ---- Safe ---- */

static void report_proof(const struct report *report, struct selection selection,
                         const struct proof *proof) {
  char description[PROOF_DESCRIPTION_BYTES];
  proof_describe(proof, description);
  if (report->table)
    printf("Safe at every depth, by %s.\n", description);
  else
    witness_print_safe(selection);
  console_flush(stdout, "standard output");
  if (report->invariant_path) proof_write_invariant(proof, report->invariant_path);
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

void report_finding(const struct report *report, const struct circuit *model,
                    struct selection selection, const struct finding *finding) {
  if (finding->verdict == VERDICT_UNSAFE)
    report_counterexample(report, model, selection.first + finding->index, finding->trace);
  else if (finding->verdict == VERDICT_SAFE)
    report_proof(report, selection, finding->proof);
  else
    report_unknown(report, selection, finding->depths_cleared);
}
