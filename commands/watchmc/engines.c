/* Gives the cone of the bad states to the engines, and checks what they find. */
#include "watchmc/engines.h"

#include "common/console.h"
#include "common/stop.h"
#include "watchmc/certify.h"
#include "watchmc/race.h"

#include <inttypes.h>
#include <ipasir.h>
#include <stdlib.h>

void lineup_complete(struct lineup *lineup) {
  if (lineup->bound != FLAG_UNSET) {
    if (lineup->ic3) console_die("--bound means bounded checking alone, so --ic3 cannot join it");
    lineup->bmc = true;
  }
  if (!lineup->bmc && !lineup->ic3) {
    lineup->bmc = true;
    lineup->ic3 = HAS_IC3;
  }
  if (lineup->ic3 && !HAS_IC3) console_die("--ic3 needs libwatch, and this build has IPASIR only");
  if (lineup->wants_invariant && !lineup->ic3)
    console_die("--invariant needs IC3, since bounded checking proves nothing");
  if (lineup->threads == 0) console_die("--threads must be at least 1");
}

struct proof {
  const struct circuit *model;
  struct invariant invariant;
};

void proof_describe(const struct proof *proof, char text[PROOF_DESCRIPTION_BYTES]) {
  size_t clauses = invariant_clauses(&proof->invariant);
  snprintf(text, PROOF_DESCRIPTION_BYTES, "an invariant of %zu clause%s", clauses,
           clauses == 1 ? "" : "s");
}

void proof_write_invariant(const struct proof *proof, const char *path) {
  invariant_write(&proof->invariant, proof->model, path);
}

static _Noreturn void die_of_bug(const char *symptom) {
  console_die("%s: this is a bug in watchmc or in %s", symptom, ipasir_signature());
}

static int should_stop_certifying(void *solver) {
  if (console_status_due()) solver_show_status(solver, "checking the invariant");
  return stop_requested();
}

/* False if the check was stopped; dies if it fails. */
static bool is_certified(const struct proof *proof, const uint32_t *bad, size_t count,
                         struct solvers *solvers) {
  void *solver = solvers_take(solvers);
  ipasir_set_terminate(solver, solver, should_stop_certifying);
  enum certificate certificate = certify(&proof->invariant, proof->model, bad, count, solver);
  solvers_give_back(solvers, solver);
  if (certificate == CERTIFICATE_FAILS_AT_RESET) die_of_bug("the invariant fails at reset");
  if (certificate == CERTIFICATE_ALLOWS_BAD_STATE) die_of_bug("the invariant allows a bad state");
  if (certificate == CERTIFICATE_NOT_INDUCTIVE) die_of_bug("the invariant is not inductive");
  return certificate == CERTIFICATE_VALID;
}

static void add_counts(struct engine_counts *counts, const struct race *race) {
  uint64_t *value = counts->values;
#define ADD_STATISTIC(name) *value++ += race->ic3_statistics.name;
  IC3_STATISTICS(ADD_STATISTIC)
#undef ADD_STATISTIC
}

static void decide_range(const struct inquiry *inquiry, size_t first, size_t count,
                         struct solvers *solvers, struct engine_counts *counts) {
  const uint32_t *bad = inquiry->bad + first;
  struct cone cone;
  cone_extract(&cone, inquiry->model, bad, count);
  struct race race = {.lineup = inquiry->lineup};
  const struct search *best = race_run(&race, &cone, solvers);
  struct trace trace = {0};
  struct proof proof = {.model = inquiry->model};
  struct finding finding = {.verdict = best->verdict,
                            .depths_cleared = best->depths_cleared,
                            .trace = &trace,
                            .proof = &proof};
  if (best->verdict == VERDICT_UNSAFE) {
    cone_widen_trace(&cone, &best->counterexample, &trace);
    if (!trace_replay(&trace, inquiry->model, bad, count, &finding.index))
      die_of_bug("the counterexample fails its replay");
  } else if (best->verdict == VERDICT_SAFE) {
    cone_widen_invariant(&cone, &best->invariant, &proof.invariant);
    if (!is_certified(&proof, bad, count, solvers)) finding.verdict = VERDICT_UNKNOWN;
  }
  finding.index += first;
  console_erase_status();
  inquiry->found(inquiry->context, &finding);
  if (first == 0 || finding.depths_cleared < counts->depths_cleared)
    counts->depths_cleared = finding.depths_cleared;
  add_counts(counts, &race);
  trace_release(&trace);
  free(proof.invariant.items);
  race_release(&race);
  cone_release(&cone);
}

void engines_decide(const struct inquiry *inquiry, struct solvers *solvers,
                    struct engine_counts *counts) {
  size_t count = inquiry->together ? inquiry->count : 1;
  for (size_t first = 0; first < inquiry->count; first += count)
    decide_range(inquiry, first, count, solvers, counts);
}

void engines_print_counts(const struct engine_counts *counts, const struct lineup *lineup,
                          FILE *stream) {
  fprintf(stream, "c depths_cleared %zu\n", counts->depths_cleared);
  if (!lineup->ic3) return;
  const uint64_t *value = counts->values;
#define PRINT_STATISTIC(name) fprintf(stream, "c ic3_" #name " %" PRIu64 "\n", *value++);
  IC3_STATISTICS(PRINT_STATISTIC)
#undef PRINT_STATISTIC
}
