/* Proofs are checked against the fuzzer's own account of the calls, never the library's log, so a
 * clause that both files lose or invent is noticed. */
#include "fuzz/certify.h"

#include "fuzz/identities.h"
#include "fuzz/kept.h"
#include "proof/checker.h"
#include "proof/reader.h"
#include "support/memory.h"

#include <stdlib.h>
#include <string.h>

static const struct certificate {
  const char *name;
  const char *format; /* null for no proof */
  bool has_log;
  bool moves_helpers;   /* DRAT without the option proof_helpers */
  watch_proof_use kept; /* or 0 */
} certificates[] = {
    {"drat", .format = "drat"},
    {"lrat", .format = "lrat"},
    {"drat+calls", .format = "drat", .has_log = true},
    {"drat-text", .format = "drat-text"},
    {"drat-moved", .format = "drat", .moves_helpers = true},
    {"drat-text-moved", .format = "drat-text", .moves_helpers = true},
    {"lrat-text", .format = "lrat-text"},
    {"idrup", .format = "idrup"},
    {"idrup+calls", .format = "idrup", .has_log = true},
    {"lidrup+calls", .format = "lidrup", .has_log = true},
    {"calls", .has_log = true},
    {"cores", .kept = WATCH_FOR_CORES},
    {"interpolants", .kept = WATCH_FOR_INTERPOLANTS},
    {"interpolants+drat", .format = "drat", .kept = WATCH_FOR_INTERPOLANTS},
};

void ask_for_certificate(struct script *script, struct random *random) {
  enum { ENUMERATING = 2 }; /* the others would have to show the enumeration's queries */
  size_t choices = script_has(script, STEP_ENUMERATE) ? ENUMERATING : COUNT_OF(certificates);
  struct option_text name = option_text_of(certificates[random_bits(random) % choices].name);
  script_push(script, &(struct step){.kind = STEP_CERTIFY, .name = name});
}

/* Or LIDRUP. */
static bool is_idrup(const struct certificate *certificate) {
  return certificate->format && strstr(certificate->format, "idrup");
}

static bool is_lrat(const struct certificate *certificate) {
  return certificate->format && strstr(certificate->format, "lrat");
}

/* ---- The script for both runs ---- */

/* Leaves room for helper variables. */
enum { MAX_VARIABLE = INT32_MAX - (1 << 24) };

/* No proof can show the reuse of a number, so each variable goes by its identity. These are dense,
 * which also leaves room for the guards. */
static void rename_to_identities(struct script *script) {
  struct identities identities = {0};
  struct literals assumed = {0};
  for (struct step *step = script->steps; step < script->steps + script->count; step++) {
    for (size_t i = 0; i < step->literals.count; i++) {
      int32_t literal = step->literals.items[i];
      step->literals.items[i] = identity_of(&identities, literal);
      if (step->kind == STEP_ASSUME) literals_push(&assumed, literal);
      if (step->kind == STEP_RELEASE && !literals_mention(&assumed, literal))
        identities_release(&identities, literal);
    }
    if (step_solves(step->kind)) assumed.count = 0;
  }
  literals_free(&assumed);
  identities_free(&identities);
}

/* IDRUP and interpolants must do without the helpers of `factor` and `parity`, whatever the script
 * asks. So must a log with temporary clauses, or the numbers of their guards could not be foreseen.
 * Without proof_helpers, DRAT has `parity` in fewer solves than a run without a proof. */
static bool must_be_off(const char *option, const struct certificate *certificate,
                        bool has_guards) {
  if (!strcmp(option, "parity") && certificate->moves_helpers) return true;
  return (!strcmp(option, "factor") || !strcmp(option, "parity")) &&
         (is_idrup(certificate) || certificate->kept == WATCH_FOR_INTERPOLANTS ||
          (has_guards && certificate->has_log));
}

/* With a proof there is only one. */
static bool sets_threads(const struct step *step) { return !strcmp(step->name.text, "threads"); }

static struct script prepared_script(const struct script *script, size_t steps,
                                     const struct certificate *certificate) {
  struct script own = script_without(script, steps, script->count), prepared = {0};
  bool has_guards = script_has(&own, STEP_TEMPORARY);
  if (has_guards || script_has(&own, STEP_RELEASE) || script_highest_variable(&own) > MAX_VARIABLE)
    rename_to_identities(&own);
  struct option_text first_helper = option_text_of_number(script_highest_variable(&own) + 1);
  if (certificate->has_log ||
      (certificate->format && !is_lrat(certificate) && !certificate->moves_helpers))
    script_push_option(&prepared, "proof_helpers", first_helper.text);
  if (must_be_off("factor", certificate, has_guards)) script_push_option(&prepared, "factor", "0");
  if (must_be_off("parity", certificate, has_guards)) script_push_option(&prepared, "parity", "0");
  for (const struct step *step = own.steps; step < own.steps + own.count; step++)
    if (!must_be_off(step->name.text, certificate, has_guards) &&
        !((certificate->format || certificate->kept) && sets_threads(step)))
      script_push(&prepared, step);
  script_free(&own);
  return prepared;
}

/* ---- Running ---- */

struct run {
  watch_solver *solver;
  struct transcript transcript;
  FILE *calls, *proof, *log;
  const char *fault;
};

static FILE *temporary_file(void) {
  FILE *file = tmpfile();
  if (file) return file;
  perror("tmpfile");
  exit(2);
}

/* The file has no name of its own, so a crash leaves nothing behind. */
static FILE *file_for_option(watch_solver *solver, const char *option) {
  FILE *file = temporary_file();
  char path[OPTION_TEXT_BYTES];
  snprintf(path, sizeof path, "/dev/fd/%d", fileno(file));
  watch_set_option(solver, option, path);
  return file;
}

static struct run run_plainly(const struct script *script) {
  struct run run = {.solver = watch_new()};
  run.transcript.highest_variable = script_highest_variable(script);
  transcribe(script, run.solver, &run.transcript);
  return run;
}

/* LRAT is about the clauses that were added until it is written. */
static void transcribe_until_written(const struct script *script, struct run *run) {
  struct scribe scribe;
  scribe_init(&scribe, run->solver, &run->transcript);
  for (size_t i = 0; i < script->count; i++) {
    scribe_run_step(&scribe, &script->steps[i]);
    if (!step_solves(script->steps[i].kind) && script->steps[i].kind != STEP_MINIMIZE) continue;
    if (!fseek(run->proof, 0, SEEK_END) && ftell(run->proof) > 0) run->transcript.calls = NULL;
  }
  scribe_finish(&scribe);
}

static struct run run_with_files(const struct script *script,
                                 const struct certificate *certificate) {
  struct run run = {.solver = watch_new()};
  run.calls = run.transcript.calls = temporary_file();
  run.transcript.highest_variable = script_highest_variable(script);
  if (certificate->has_log) run.log = file_for_option(run.solver, "calls");
  if (certificate->format) {
    watch_set_option(run.solver, "proof_format", certificate->format);
    run.proof = file_for_option(run.solver, "proof");
  }
  run.transcript.account = !run.log && is_idrup(certificate) ? run.proof : run.log;
  if (certificate->kept)
    run.fault = transcribe_with_kept_proof(script, run.solver, &run.transcript, certificate->kept);
  else if (is_lrat(certificate))
    transcribe_until_written(script, &run);
  else
    transcribe(script, run.solver, &run.transcript);
  return run;
}

static void free_run(struct run *run) {
  watch_release(run->solver);
  literals_free(&run->transcript.replies);
  if (run->calls) fclose(run->calls);
  if (run->proof) fclose(run->proof);
  if (run->log) fclose(run->log);
}

/* ---- Checking ---- */

static FILE *from_start(FILE *file) {
  fseek(file, 0, SEEK_SET);
  return file;
}

static const char *check_log(const struct run *run) {
  struct reader expected = {.file = from_start(run->calls)};
  struct reader written = {.file = from_start(run->log)};
  bool agree = true;
  for (bool has_more = true; agree && has_more;) {
    has_more = reader_next(&expected);
    reader_next(&written);
    agree = readers_agree(&expected, &written);
  }
  reader_free(&expected);
  reader_free(&written);
  return agree ? NULL : "the log differs from the calls";
}

static const char *check_proof(const struct run *run, const struct certificate *certificate) {
  FILE *calls = from_start(run->calls), *proof = from_start(run->proof);
  if (is_idrup(certificate))
    return (*certificate->format == 'l' ? check_lidrup : check_idrup)(calls, proof).fault;
  struct finding finding = (is_lrat(certificate) ? check_lrat : check_drat)(
      calls, proof, !strchr(certificate->format, '-'));
  if (finding.fault) return finding.fault;
  return run->transcript.is_refuted && !finding.refutes ? "the proof lacks the empty clause" : NULL;
}

static const char *check_files(const struct run *run, const struct certificate *certificate) {
  if (watch_set_option(run->solver, "proof", "") || watch_set_option(run->solver, "calls", ""))
    return "writing files ends in an error";
  const char *fault = run->log ? check_log(run) : NULL;
  return fault || !run->proof ? fault : check_proof(run, certificate);
}

static const struct certificate *find_certificate(const char *name) {
  for (size_t i = 0; i < COUNT_OF(certificates); i++)
    if (!strcmp(certificates[i].name, name)) return &certificates[i];
  return NULL;
}

const char *certify(const struct script *script, size_t steps, const char *name) {
  const struct certificate *certificate = find_certificate(name);
  if (!certificate) return "there is no such certificate";
  struct script prepared = prepared_script(script, steps, certificate);
  struct run plain = run_plainly(&prepared);
  struct run run = run_with_files(&prepared, certificate);
  const char *fault = run.fault ? run.fault : check_files(&run, certificate);
  if (!fault && !literals_equal(&plain.transcript.replies, &run.transcript.replies))
    fault = "writing files changes what the solver replies or counts";
  free_run(&plain);
  free_run(&run);
  script_free(&prepared);
  return fault;
}

void write_certificate_unchecked(struct script *script) {
  const struct step *last = &script->steps[script->count - 1];
  if (last->kind != STEP_CERTIFY) return;
  const struct certificate *certificate = find_certificate(last->name.text);
  struct script prepared = prepared_script(script, script->count - 1, certificate);
  script_free(script);
  /* The two files may not have one name. */
  if (certificate->has_log) script_push_option(script, "calls", "/dev/zero");
  if (certificate->format) script_push_option(script, "proof_format", certificate->format);
  if (certificate->format) script_push_option(script, "proof", "/dev/null");
  for (size_t i = 0; i < prepared.count; i++) script_push(script, &prepared.steps[i]);
  script_free(&prepared);
}
