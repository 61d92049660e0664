/* The syntax of the formats. Binary DRAT spells a literal as twice its variable, plus one if it is
 * negative, in groups of seven bits from the lowest. The others are lines of decimal numbers. */
#include "proof/proof.h"

enum { GROUP_BITS = 7, MORE_GROUPS = 1 << GROUP_BITS };

static bool has_idrup(const struct proof *proof) {
  return is_proving(proof) && proof->format == FORMAT_IDRUP;
}

static void note_errors(struct proof *proof) {
  proof->failed = proof->steps.error || proof->calls.error;
}

void watch__write_header(const struct proof *proof, struct output *output,
                         enum proof_format format) {
  if (!output->file) return;
  if (output == &proof->calls)
    watch__put_text(output, "p icnf\n");
  else if (format == FORMAT_IDRUP)
    watch__put_text(output, "p idrup\n");
}

void watch__start_proof(struct proof *proof, enum proof_format format) {
  proof->started = true;
  proof->format = format;
  proof->incremental |= has_idrup(proof);
  watch__write_header(proof, &proof->steps, format);
  watch__write_header(proof, &proof->calls, format);
}

void watch__begin_step(struct proof *proof, enum proof_step step) {
  static const char prefixes[][STEP_CORE + 1][3] = {
      [FORMAT_DRAT] = {"a", "d"},
      [FORMAT_DRAT_TEXT] = {"", "d "},
      [FORMAT_IDRUP] = {"l ", "d ", "i ", "q ", "m ", "u "},
  };
  bool derivation = step == STEP_ADD || step == STEP_DELETE;
  proof->to_steps = derivation ? is_proving(proof) : has_idrup(proof);
  proof->to_calls = !derivation && proof->calls.file;
  if (proof->to_steps) watch__put_text(&proof->steps, prefixes[proof->format][step]);
  if (proof->to_calls) watch__put_text(&proof->calls, prefixes[FORMAT_IDRUP][step]);
}

static void put_binary_literal(struct output *output, int32_t lit) {
  uint32_t code = lit < 0 ? 2 * (uint32_t)-lit + 1 : 2 * (uint32_t)lit;
  for (; code >= MORE_GROUPS; code >>= GROUP_BITS)
    watch__put_byte(output, (unsigned char)(code % MORE_GROUPS + MORE_GROUPS));
  watch__put_byte(output, (unsigned char)code);
}

void watch__write_literal(struct proof *proof, int32_t lit) {
  if (proof->to_calls) watch__put_number(&proof->calls, lit);
  if (!proof->to_steps) return;
  if (proof->format == FORMAT_DRAT)
    put_binary_literal(&proof->steps, lit);
  else
    watch__put_number(&proof->steps, lit);
}

void watch__end_step(struct proof *proof) {
  if (proof->to_calls) watch__put_text(&proof->calls, "0\n");
  if (proof->to_steps && proof->format == FORMAT_DRAT)
    watch__put_byte(&proof->steps, 0);
  else if (proof->to_steps)
    watch__put_text(&proof->steps, "0\n");
  note_errors(proof);
}

void watch__write_answer(struct proof *proof, watch_result answer) {
  const char *line = "s UNKNOWN\n";
  if (answer == WATCH_SAT) line = "s SATISFIABLE\n";
  if (answer == WATCH_UNSAT) line = "s UNSATISFIABLE\n";
  if (has_idrup(proof)) watch__put_text(&proof->steps, line);
  if (proof->calls.file) watch__put_text(&proof->calls, line);
}

void watch__flush_proof(struct proof *proof) {
  watch__flush_output(&proof->steps);
  watch__flush_output(&proof->calls);
  note_errors(proof);
}
