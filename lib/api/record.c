/* Tells the proof and the log of the caller's clauses and queries, and of their answers. */
#include <string.h>

#include "api/solver.h"
#include "util/sort.h"

/* Whether a file that is open has shown a helper, and cannot give a later variable another number.
 * Only guards get into a log. */
static bool has_fixed_helpers(watch_solver *solver, bool counts_drat) {
  const struct proof *proof = &engine_of(solver)->proof;
  if (counts_drat && writes_drat(proof) && proof->helpers_recorded) return true;
  return solver->guards_recorded && is_recording_calls(proof) && proof->format != FORMAT_LIDRUP;
}

static void check_helper_numbers(watch_solver *solver) {
  struct proof *proof = &engine_of(solver)->proof;
  if (is_recording(proof) && proof->helpers + proof->released.size >= INT32_MAX)
    watch__report(solver, WATCH_ERROR_PROOF,
                  "a proof or log is limited to 2^31 - 2 helpers and released variables");
  if (!has_fixed_helpers(solver, true)) return;
  if (proof->highest_name >= proof->first_helper && !engine_of(solver)->options.proof_helpers &&
      !has_fixed_helpers(solver, false))
    watch__move_helpers(proof);
  if (proof->highest_name >= proof->first_helper ||
      proof->first_helper + proof->helpers - 1 > INT32_MAX)
    watch__report(solver, WATCH_ERROR_PROOF,
                  "the proof or log numbers helper variables from %llu, which leaves them no room "
                  "above variable %lu: set the option proof_helpers",
                  (unsigned long long)proof->first_helper, (unsigned long)proof->highest_name);
}

void watch__check_files(watch_solver *solver) {
  const struct proof *proof = &engine_of(solver)->proof;
  const struct output *failed = proof->steps.error ? &proof->steps : &proof->calls;
  if (failed->error)
    watch__report(solver, WATCH_ERROR_PROOF, "cannot write '%.200s': %s", failed->path,
                  strerror(failed->error));
  if (proof->is_stuck)
    watch__report(solver, WATCH_ERROR_PROOF,
                  "a step of the proof has no antecedents, which is a fault in libwatch");
  if (!solver->broken) check_helper_numbers(solver);
}

struct proof *watch__started_proof(watch_solver *solver) {
  struct engine *engine = engine_of(solver);
  if (!engine->proof.started)
    watch__start_proof(&engine->memory, &engine->proof,
                       (enum proof_format)engine->options.proof_format);
  return &engine->proof;
}

int32_t watch__released_name(watch_solver *solver, uint32_t name) {
  struct proof *proof = &engine_of(solver)->proof;
  if (!is_recording(proof)) return -(int32_t)name;
  PUSH(memory_of(solver), proof->released, name);
  return -(int32_t)proof->released.size;
}

/* Even a file that nothing was written to gets its header, which checkers insist on. */
void watch__close_file(watch_solver *solver, struct output *output) {
  struct engine *engine = engine_of(solver);
  if (!engine->proof.started)
    watch__write_header(&engine->proof, output, (enum proof_format)engine->options.proof_format);
  if (output == &engine->proof.steps) watch__end_lrat(memory_of(solver), &engine->proof.lrat);
  watch__close_output(memory_of(solver), output);
}

void watch__record_clause(watch_solver *solver, literal first, const int32_t *literals,
                          size_t count) {
  struct proof *proof = watch__started_proof(solver);
  if (!is_recording(proof)) return;
  if (first == NO_LITERAL) {
    watch__begin_step(proof, STEP_INPUT);
  } else {
    proof->helpers_recorded = solver->guards_recorded = true;
    watch__check_files(solver); /* a helper that no file has shown yet may lie too low */
    bool retires = first == negated(solver->last_guard);
    watch__begin_step(proof, retires ? STEP_RETIREMENT : STEP_TEMPORARY);
    watch__write_node(formula_of(solver), first);
  }
  for (size_t i = 0; i < count; i++) write_literal(proof, literals[i]);
  watch__end_step(proof);
  watch__check_files(solver);
}

static void keep_assumptions(watch_solver *solver, struct proof *proof) {
  struct history *history = &proof->history;
  history->assumed.size = 0;
  for (size_t i = 0; i < solver->assumptions.size; i++) {
    uint32_t part = i < history->next_parts.size ? history->next_parts.at[i] : history->part;
    literal lit = watch__dense_literal(memory_of(solver), &proof->elaboration.database,
                                       solver->assumptions.at[i]);
    PUSH(memory_of(solver), history->assumed, sort_key(part, lit));
  }
  history->next_parts.size = 0;
}

/* Flushed, so that the log has the call even if the process ends during it. */
void watch__record_query(watch_solver *solver, const literal_vector *assumed) {
  struct proof *proof = watch__started_proof(solver);
  if (proof->history.use && assumed == &solver->assumed) keep_assumptions(solver, proof);
  if (!is_recording_calls(proof)) return;
  watch__begin_step(proof, STEP_QUERY);
  for (size_t i = 0; i < assumed->size; i++) watch__write_node(formula_of(solver), assumed->at[i]);
  watch__end_step(proof);
  watch__flush_proof(proof);
  watch__check_files(solver);
}

/* Of the guards of temporary clauses, only the present one is true. */
static void record_guards(watch_solver *solver, struct proof *proof) {
  const struct formula *formula = formula_of(solver);
  step_literal present = named_literal(proof, node_of(formula, solver->last_guard)->name, false);
  for (uint64_t i = 0; i < proof->helpers; i++) {
    step_literal helper = WATCH_FIRST_HELPER + (step_literal)i;
    write_literal(proof, helper == present ? helper : -helper);
  }
}

static void record_model(watch_solver *solver, struct proof *proof) {
  watch__begin_step(proof, STEP_MODEL);
  uint64_t cursor = 0;
  for (uint32_t name; (name = watch__next_name(&solver->names, &cursor));) {
    bool holds = watch__entry_holds(solver, find_name(&solver->names, name));
    write_literal(proof, holds ? (int32_t)name : -(int32_t)name);
  }
  if (solver->guards_recorded) record_guards(solver, proof);
  watch__end_step(proof);
}

static void record_core(watch_solver *solver, const literal_vector *assumed) {
  struct engine *engine = engine_of(solver);
  const word_vector *core = &engine->assumptions.core;
  watch__begin_step(&engine->proof, STEP_CORE);
  for (size_t i = 0; i < core->size; i++)
    watch__write_node(formula_of(solver), assumed->at[core->at[i]]);
  watch__end_step(&engine->proof);
}

/* Writing is not charged in ticks, so no budget ends it. */
static bool stops_writing(void *handle) {
  watch_solver *solver = handle;
  const struct host *host = &engine_of(solver)->host;
  return solver->interrupted || (host->terminate && host->terminate(host->terminate_context));
}

bool watch__complete_proof(watch_solver *solver) {
  struct engine *engine = engine_of(solver);
  if (!writes_lrat(&engine->proof) || engine->assumptions.core.size || engine->proof.failed)
    return true;
  return watch__write_lrat(&engine->proof, stops_writing, solver);
}

void watch__record_answer(watch_solver *solver, const literal_vector *assumed,
                          watch_result answer) {
  struct proof *proof = &engine_of(solver)->proof;
  if (!is_recording(proof)) return;
  watch__write_answer(proof, answer);
  if (answer == WATCH_SAT && is_recording_calls(proof)) record_model(solver, proof);
  if (answer == WATCH_UNSAT) record_core(solver, assumed);
  watch__flush_proof(proof);
  watch__check_files(solver);
}
