/* Records the caller's clauses and queries, and their answers, in the IDRUP proof and the log of
 * calls. */
#include <string.h>

#include "api/solver.h"

void watch__check_files(watch_solver *solver) {
  const struct proof *proof = &engine_of(solver)->proof;
  const struct output *failed = proof->steps.error ? &proof->steps : &proof->calls;
  if (failed->error)
    watch__report(solver, WATCH_ERROR_PROOF, "cannot write '%.200s': %s", failed->path,
                  strerror(failed->error));
  if (proof->helpers_recorded && is_recording(proof) &&
      (proof->highest_name >= proof->first_helper ||
       proof->first_helper + proof->helpers - 1 > INT32_MAX))
    watch__report(solver, WATCH_ERROR_PROOF,
                  "the proof or log numbers helper variables from %llu, which leaves them no room "
                  "above variable %lu: set the option proof_helpers",
                  (unsigned long long)proof->first_helper, (unsigned long)proof->highest_name);
}

struct proof *watch__started_proof(watch_solver *solver) {
  struct engine *engine = engine_of(solver);
  if (!engine->proof.started)
    watch__start_proof(&engine->proof, (enum proof_format)engine->options.proof_format);
  return &engine->proof;
}

/* Even a file that nothing was written to gets its header, which checkers insist on. */
void watch__close_file(watch_solver *solver, struct output *output) {
  struct engine *engine = engine_of(solver);
  if (!engine->proof.started)
    watch__write_header(&engine->proof, output, (enum proof_format)engine->options.proof_format);
  watch__close_output(memory_of(solver), output);
}

/* DRAT has no inputs, but a clause that a guard's negation satisfies is a valid RAT step. */
void watch__record_clause(watch_solver *solver, literal first, const int32_t *literals,
                          size_t count) {
  struct proof *proof = watch__started_proof(solver);
  if (!is_recording(proof)) return;
  bool guarded = first != NO_LITERAL;
  proof->helpers_recorded |= guarded;
  solver->guards_recorded |= guarded;
  static const enum proof_step steps[] = {STEP_INPUT, STEP_ADD};
  for (unsigned i = 0; i < (guarded && !proof->incremental ? 2U : 1U); i++) {
    watch__begin_step(proof, steps[i]);
    if (guarded) watch__write_node(formula_of(solver), first);
    for (size_t j = 0; j < count; j++) watch__write_literal(proof, literals[j]);
    watch__end_step(proof);
  }
  watch__check_files(solver);
}

/* Flushed, so that the log has the call even if the process ends during it. */
void watch__record_query(watch_solver *solver, const literal_vector *assumed) {
  struct proof *proof = watch__started_proof(solver);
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
  uint32_t present = name_of(node_of(formula, solver->last_guard)->name);
  for (uint64_t i = 0; i < proof->helpers; i++) {
    int32_t name = (int32_t)min64(proof->first_helper + i, INT32_MAX);
    watch__write_literal(proof, name_of(name) == present ? name : -name);
  }
}

static void record_model(watch_solver *solver, struct proof *proof) {
  watch__begin_step(proof, STEP_MODEL);
  uint64_t cursor = 0;
  for (uint32_t name; (name = watch__next_name(&solver->names, &cursor));) {
    bool holds = watch__entry_holds(solver, find_name(&solver->names, name));
    watch__write_literal(proof, holds ? (int32_t)name : -(int32_t)name);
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

void watch__record_answer(watch_solver *solver, const literal_vector *assumed,
                          watch_result answer) {
  struct proof *proof = &engine_of(solver)->proof;
  if (!is_recording(proof)) return;
  if (is_recording_calls(proof)) {
    watch__write_answer(proof, answer);
    if (answer == WATCH_SAT) record_model(solver, proof);
    if (answer == WATCH_UNSAT) record_core(solver, assumed);
  }
  watch__flush_proof(proof);
  watch__check_files(solver);
}
