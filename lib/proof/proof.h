/* Proofs in DRAT or IDRUP, and the log of calls. Literals here carry the caller's numbers.
 * DRAT lists derived and deleted clauses. The log lists the caller's clauses, queries and their
 * answers, and IDRUP has both; doc/proofs.md shows the lines.
 *
 * A step is written as watch__begin_step, its literals and watch__end_step, and goes to whichever
 * of the two files has a use for it. Writing never influences the search. */
#ifndef WATCH_PROOF_PROOF_H
#define WATCH_PROOF_PROOF_H

#include "proof/output.h"
#include "util/vector.h"

/* In the order of the choices of the option `proof_format`. */
enum proof_format { FORMAT_DRAT, FORMAT_DRAT_TEXT, FORMAT_IDRUP };

enum proof_step {
  STEP_ADD,    /* a derived clause */
  STEP_DELETE, /* a clause that is no longer needed */
  STEP_INPUT,  /* a clause that the caller added */
  STEP_QUERY,  /* the assumptions of a solve */
  STEP_MODEL,
  STEP_CORE,
};

struct proof {
  struct output steps, calls; /* the proof, and the log */
  enum proof_format format;
  bool incremental;        /* it started as IDRUP, which has no steps for helper variables */
  bool started;            /* headers are written, and the files and format are settled */
  bool to_steps, to_calls; /* where the step under way goes */
  bool failed;             /* one of the files has an error */

  uint32_t highest_name;          /* of the caller's variables */
  bool helpers_recorded;          /* a proof or log has shown one */
  uint64_t first_helper, helpers; /* the numbers that helper variables have taken */
  word_vector scratch_helpers;    /* those that serve in one derivation after another */
};

/* `wanted` is the number for the first helper, or 0 for the one above the caller's variables. */
static inline uint64_t next_helper_number(const struct proof *proof, uint32_t wanted) {
  if (proof->helpers) return proof->first_helper + proof->helpers;
  return wanted ? wanted : proof->highest_name + 1;
}

/* Once the numbers have run out it repeats the last, which the API reports if a file has it. */
static inline int32_t take_helper_number(struct proof *proof, uint32_t wanted) {
  uint64_t number = next_helper_number(proof, wanted);
  if (!proof->helpers++) proof->first_helper = number;
  return number < INT32_MAX ? (int32_t)number : INT32_MAX;
}

static inline bool is_proving(const struct proof *proof) { return proof->steps.file != NULL; }

static inline bool is_recording(const struct proof *proof) {
  return proof->steps.file || proof->calls.file;
}

/* Whether any file wants the caller's clauses, queries and answers. */
static inline bool is_recording_calls(const struct proof *proof) {
  return proof->calls.file || (is_proving(proof) && proof->format == FORMAT_IDRUP);
}

/* Writes the first line, where the format has one, to `steps` or `calls` if that is open. */
void watch__write_header(const struct proof *proof, struct output *output,
                         enum proof_format format);

/* Settles the format, and writes both headers. */
void watch__start_proof(struct proof *proof, enum proof_format format);

void watch__begin_step(struct proof *proof, enum proof_step step);
void watch__write_literal(struct proof *proof, int32_t lit);
void watch__end_step(struct proof *proof);

void watch__write_answer(struct proof *proof, watch_result answer);
void watch__flush_proof(struct proof *proof);

#endif
