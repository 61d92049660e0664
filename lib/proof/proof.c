/* Sends each step where it is wanted, and writes those that need no antecedents. */
#include "proof/proof.h"

static void note_errors(struct proof *proof) {
  proof->failed = proof->steps.error || proof->calls.error || proof->is_stuck;
}

void watch__write_header(const struct proof *proof, struct output *output,
                         enum proof_format format) {
  if (!output->file) return;
  if (output == &proof->calls)
    watch__put_text(output, "p icnf\n");
  else if (is_incremental_format(format))
    watch__put_text(output, format == FORMAT_IDRUP ? "p idrup\n" : "p lidrup\n");
}

void watch__start_proof(struct memory *memory, struct proof *proof, enum proof_format format) {
  proof->memory = memory;
  proof->started = true;
  proof->format = proof->steps.file ? format : FORMAT_DRAT;
  proof->lacks_definitions |=
      is_incremental_format(proof->format) || proof->history.use == WATCH_FOR_INTERPOLANTS;
  watch__write_header(proof, &proof->steps, format);
  watch__write_header(proof, &proof->calls, format);
  if (is_elaborating(proof)) watch__start_database(memory, &proof->elaboration.database);
  if (proof->format == FORMAT_LIDRUP) {
    watch__start_names(memory, &proof->renaming.owners);
    watch__start_names(memory, &proof->renaming.displaced);
  }
}

void watch__detach_proof(struct memory *memory, struct proof *copy) {
  copy->memory = memory;
  copy->steps.file = copy->calls.file = copy->lrat.spool.file = NULL;
  copy->steps.used = copy->calls.used = 0;
}

void watch__begin_step(struct proof *proof, enum proof_step step) {
  proof->step = step;
  proof->literals.size = 0;
}

static void write_line(struct proof *proof, struct output *output, const char *prefix) {
  watch__put_text(output, prefix);
  watch__put_literals(proof, output, proof->literals.at, proof->literals.size);
  watch__put_byte(output, '\n');
}

/* DRAT has no inputs, but a clause that a guard's negation satisfies is a valid RAT step. */
static void write_drat_step(struct proof *proof) {
  enum proof_step step = proof->step;
  if (step == STEP_INPUT || step >= STEP_QUERY) return;
  if (proof->format == FORMAT_DRAT_TEXT) {
    write_line(proof, &proof->steps, step == STEP_DELETE ? "d " : "");
    return;
  }
  watch__put_byte(&proof->steps, step == STEP_DELETE ? 'd' : 'a');
  for (size_t i = 0; i < proof->literals.size; i++)
    watch__put_binary(&proof->steps, watch__number_in_files(proof, proof->literals.at[i]));
  watch__put_binary(&proof->steps, 0);
}

void watch__end_step(struct proof *proof) {
  static const char prefixes[STEP_CORE + 1][3] = {"l ", "d ", "i ", "i ", "i ", "q ", "m ", "u "};
  enum proof_step step = proof->step;
  bool is_call = step != STEP_ADD && step != STEP_DELETE;
  bool has_no_id = step == STEP_QUERY || step == STEP_MODEL;
  if (is_call && proof->format == FORMAT_LIDRUP && is_recording_calls(proof))
    for (size_t i = 0; i < proof->literals.size; i++) /* comments go before the line */
      watch__number_in_files(proof, proof->literals.at[i]);
  if (is_call && proof->calls.file) write_line(proof, &proof->calls, prefixes[step]);
  if (writes_drat(proof)) write_drat_step(proof);
  if (writes_format(proof, FORMAT_IDRUP) || (writes_format(proof, FORMAT_LIDRUP) && has_no_id))
    write_line(proof, &proof->steps, prefixes[step]);
  if (is_elaborating(proof) && !has_no_id && !proof->failed) watch__elaborate(proof);
  note_errors(proof);
}

void watch__begin_definition(struct proof *proof) {
  proof->elaboration.defining = true;
  proof->elaboration.has_defined = false;
  proof->elaboration.definition = (uint32_t)proof->elaboration.database.store.size;
}

void watch__end_definition(struct proof *proof) { proof->elaboration.defining = false; }

/* In LIDRUP a core may need lemmas, which must come before its answer. So it writes that itself. */
void watch__write_answer(struct proof *proof, watch_result answer) {
  const char *line = "s UNKNOWN\n";
  if (answer == WATCH_SAT) line = "s SATISFIABLE\n";
  if (answer == WATCH_UNSAT) line = "s UNSATISFIABLE\n";
  if (writes_format(proof, FORMAT_IDRUP) ||
      (writes_format(proof, FORMAT_LIDRUP) && answer != WATCH_UNSAT))
    watch__put_text(&proof->steps, line);
  if (proof->calls.file) watch__put_text(&proof->calls, line);
}

void watch__flush_proof(struct proof *proof) {
  watch__flush_output(&proof->steps);
  watch__flush_output(&proof->calls);
  note_errors(proof);
}
