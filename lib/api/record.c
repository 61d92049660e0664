/* Records the caller's side of things in the IDRUP proof and the log of calls. */
#include <string.h>

#include "api/solver.h"

void watch_check_files(watch_solver *solver) {
  const struct proof *proof = &engine_of(solver)->proof;
  const struct output *failed = proof->steps.error ? &proof->steps : &proof->calls;
  if (failed->error)
    watch_report(solver, WATCH_ERROR_PROOF, "cannot write '%.200s': %s", failed->path,
                 strerror(failed->error));
}

static struct proof *started_proof(watch_solver *solver) {
  struct engine *engine = engine_of(solver);
  if (!engine->proof.started)
    watch_start_proof(&engine->proof, (enum proof_format)engine->options.proof_format);
  return &engine->proof;
}

/* Even a file that nothing was written to gets its header, which checkers insist on. */
void watch_close_file(watch_solver *solver, struct output *output) {
  struct engine *engine = engine_of(solver);
  if (!engine->proof.started)
    watch_write_header(&engine->proof, output, (enum proof_format)engine->options.proof_format);
  watch_close_output(memory_of(solver), output);
}

static void record(struct proof *proof, enum proof_step step, const int32_t *literals,
                   size_t count) {
  watch_begin_step(proof, step);
  for (size_t i = 0; i < count; i++) watch_write_literal(proof, literals[i]);
  watch_end_step(proof);
}

void watch_record_clause(watch_solver *solver, const int32_t *literals, size_t count) {
  struct proof *proof = started_proof(solver);
  if (!is_recording_calls(proof)) return;
  record(proof, STEP_INPUT, literals, count);
  watch_check_files(solver);
}

/* Flushed, so that the log has the call even if the process ends during it. */
void watch_record_query(watch_solver *solver) {
  struct proof *proof = started_proof(solver);
  if (!is_recording_calls(proof)) return;
  record(proof, STEP_QUERY, solver->assumptions.at, solver->assumptions.size);
  watch_flush_proof(proof);
  watch_check_files(solver);
}

static void record_model(watch_solver *solver, struct proof *proof) {
  watch_begin_step(proof, STEP_MODEL);
  uint64_t cursor = 0;
  for (uint32_t name; (name = watch_next_name(&solver->names, &cursor));)
    watch_write_literal(proof, watch_true_literal(solver, (int32_t)name));
  watch_end_step(proof);
}

static void record_core(watch_solver *solver, struct proof *proof) {
  const word_vector *core = &engine_of(solver)->assumptions.core;
  watch_begin_step(proof, STEP_CORE);
  for (size_t i = 0; i < core->size; i++)
    watch_write_literal(proof, solver->assumptions.at[core->at[i]]);
  watch_end_step(proof);
}

void watch_record_answer(watch_solver *solver, watch_result answer) {
  struct proof *proof = &engine_of(solver)->proof;
  if (is_recording_calls(proof)) {
    watch_write_answer(proof, answer);
    if (answer == WATCH_SAT) record_model(solver, proof);
    if (answer == WATCH_UNSAT) record_core(solver, proof);
  }
  watch_flush_proof(proof);
  watch_check_files(solver);
}
