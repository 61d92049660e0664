/* Proofs, and the log of calls. doc/proofs.md shows the formats.
 *
 * The rest of the library only says which clauses it adds and deletes. A step is given as
 * watch__begin_step, its literals and watch__end_step, and goes to whatever has a use for it:
 *
 *   DRAT, IDRUP, the log    take it as it is (proof.c)
 *   elaboration             works out its antecedents (elaborate.c), for LRAT (lrat.c), LIDRUP
 *                           (lidrup.c), the host's tracer, and the history from which come cores
 *                           and interpolants (history.h)
 *
 * The search, vivification, sweeping and Gaussian elimination pass the reasons that they know as
 * hints (begin_hints). Every other technique leaves the antecedents to be found.
 *
 * Steps name helper variables apart from the caller's, and a file gives them numbers of its own
 * (numbers.c). None of this is charged in ticks, or influences the search. */
#ifndef WATCH_PROOF_PROOF_H
#define WATCH_PROOF_PROOF_H

#include "proof/history.h"
#include "proof/live.h"
#include "proof/lrat.h"
#include "proof/output.h"

/* In the order of the choices of the option `proof_format`. Those with antecedents come last. */
enum proof_format {
  FORMAT_DRAT,
  FORMAT_DRAT_TEXT,
  FORMAT_IDRUP,
  FORMAT_LRAT,
  FORMAT_LRAT_TEXT,
  FORMAT_LIDRUP,
};

enum proof_step {
  STEP_ADD,        /* a derived clause */
  STEP_DELETE,     /* a clause that is no longer needed */
  STEP_INPUT,      /* a clause that the caller added */
  STEP_TEMPORARY,  /* the same for one solve, after the negation of its guard */
  STEP_RETIREMENT, /* the negation of a guard */
  STEP_QUERY,      /* the assumptions of a solve */
  STEP_MODEL,
  STEP_CORE,
};

struct elaboration {
  struct proof_database database;
  literal_vector clause; /* the step under way, in dense literals */
  uint64_t last_id;
  uint32_t refutation; /* the slot of the empty clause, or NO_SLOT */

  bool defining, has_defined; /* a definition is under way, and one of its clauses is stored */
  uint32_t definition;        /* no clause of it lies before this place */

  /* The fingerprints of a clause that is about to be added, and of its antecedents from the last to
   * the first. */
  uint64_t hinted;
  key_vector hints;

  step_literals told_literals, told_antecedents;
  watch_tracer *tracer;
  void *tracer_context;
};

/* Under LIDRUP, where a variable whose number is taken gets another. */
struct renaming {
  struct names owners;    /* from a number in the files to the variable of steps that has it */
  struct names displaced; /* the other way, for those that did not get their own */
  uint32_t last_spare;
};

struct proof {
  struct output steps, calls; /* the proof, and the log */
  enum proof_format format;
  bool lacks_definitions; /* no technique may add helper variables */
  bool started;           /* headers are written, and the files and format are settled */
  bool failed;            /* one of the files has an error, or `is_stuck` */
  bool is_stuck;          /* elaboration found no antecedents for a step: a fault in the library */

  struct memory *memory; /* the engine's, once started */
  enum proof_step step;  /* under way */
  step_literals literals;

  uint32_t highest_name;          /* of the caller's variables */
  bool helpers_recorded;          /* a proof or log has shown one */
  uint64_t first_helper, helpers; /* the number of the first in files, and how many there are */
  word_vector scratch_helpers;    /* those that parity/sums.c defines again and again */
  word_vector released;           /* the caller's numbers of variables that it has given up */

  struct elaboration elaboration;
  struct lrat lrat;
  struct renaming renaming;
  struct history history;
};

/* ---- Names ----
 * A node or an inner variable has the caller's number as its name, or else a negative one. While
 * anything is recorded, those of released variables count down from -1, and those of helpers up
 * from -INT32_MAX. */

/* `wanted` is the number for the first helper, or 0 for the one above the caller's variables. */
static inline uint64_t next_helper_number(const struct proof *proof, uint32_t wanted) {
  if (proof->helpers) return proof->first_helper + proof->helpers;
  return wanted ? wanted : proof->highest_name + 1;
}

/* When the names run out it repeats the last one. If anything is recorded, the API then reports an
 * error (api/record.c). */
static inline int32_t take_helper_name(struct proof *proof, uint32_t wanted) {
  if (!proof->helpers) proof->first_helper = next_helper_number(proof, wanted);
  return ++proof->helpers < INT32_MAX ? (int32_t)proof->helpers - 1 - INT32_MAX : -1;
}

static inline step_literal named_literal(const struct proof *proof, int32_t name, bool negative) {
  step_literal lit = name;
  if (UNLIKELY(name < 0))
    lit = (size_t)-name <= proof->released.size ? proof->released.at[-name - 1]
                                                : WATCH_FIRST_HELPER + INT32_MAX + name;
  return negative ? -lit : lit;
}

/* ---- What is on ---- */

static inline bool writes_format(const struct proof *proof, enum proof_format format) {
  return proof->steps.file && proof->format == format;
}

static inline bool writes_drat(const struct proof *proof) {
  return writes_format(proof, FORMAT_DRAT) || writes_format(proof, FORMAT_DRAT_TEXT);
}

static inline bool writes_lrat(const struct proof *proof) {
  return writes_format(proof, FORMAT_LRAT) || writes_format(proof, FORMAT_LRAT_TEXT);
}

static inline bool is_incremental_format(enum proof_format format) {
  return format == FORMAT_IDRUP || format == FORMAT_LIDRUP;
}

static inline bool proves_in_memory(const struct proof *proof) {
  return proof->elaboration.tracer || proof->history.use;
}

static inline bool is_elaborating(const struct proof *proof) {
  return (proof->steps.file && proof->format >= FORMAT_LRAT) || proves_in_memory(proof);
}

static inline bool is_proving(const struct proof *proof) {
  return proof->steps.file || proves_in_memory(proof);
}

static inline bool is_recording(const struct proof *proof) {
  return is_proving(proof) || proof->calls.file;
}

/* Whether any file wants the caller's clauses, queries and answers. */
static inline bool is_recording_calls(const struct proof *proof) {
  return proof->calls.file || (proof->steps.file && is_incremental_format(proof->format));
}

/* ---- proof.c ---- */

/* Writes the first line, where the format has one, to `steps` or `calls` if that is open. */
void watch__write_header(const struct proof *proof, struct output *output,
                         enum proof_format format);

/* Settles the format, and writes both headers. */
void watch__start_proof(struct memory *memory, struct proof *proof, enum proof_format format);

/* Takes the files from a bytewise copy, which has this memory. */
void watch__detach_proof(struct memory *memory, struct proof *copy);

void watch__begin_step(struct proof *proof, enum proof_step step);
void watch__end_step(struct proof *proof);

static inline void write_literal(struct proof *proof, step_literal lit) {
  PUSH(proof->memory, proof->literals, lit);
}

/* Hints spare elaboration its search for the antecedents of the next clause, which has this
 * fingerprint. They are taken on trust: with the clause's literals false, each must in turn be
 * unit, and the last false. Only if the proof lacks one of them does it search after all. */
static inline void begin_hints(struct proof *proof, uint64_t fingerprint) {
  proof->elaboration.hinted = fingerprint;
  proof->elaboration.hints.size = 0;
}

/* Hints come from the last to the first. The place where this one will be looked up is fetched
 * meanwhile. */
static ALWAYS_INLINE void push_hint(struct proof *proof, uint64_t fingerprint) {
  const struct proof_database *database = &proof->elaboration.database;
  PREFETCH(&database->table[fingerprint & (database->table_size - 1)]);
  PUSH(proof->memory, proof->elaboration.hints, fingerprint);
}

/* The clauses that are added between these two define a new helper, which is the first variable of
 * each. Nothing else may come between them. */
void watch__begin_definition(struct proof *proof);
void watch__end_definition(struct proof *proof);

void watch__write_answer(struct proof *proof, watch_result answer);
void watch__flush_proof(struct proof *proof);

/* ---- numbers.c ---- */

/* The first number after this one that is not used. After INT32_MAX comes 1. */
uint32_t watch__unused_number(const struct names *used, uint32_t after);

/* The literal as DRAT, IDRUP, LIDRUP and the log show it. Under LIDRUP, its first use may write a
 * comment, and so must not be inside a line. */
int32_t watch__number_in_files(struct proof *proof, step_literal lit);

/* Writes the literals so, and the 0 after them. */
void watch__put_literals(struct proof *proof, struct output *output, const step_literal *literals,
                         size_t count);

/* Rewrites a DRAT proof so that its helpers lie well above the caller's variables. Returns false,
 * and changes nothing, if there is no room or the file cannot be read back. */
bool watch__move_helpers(struct proof *proof);

/* ---- elaborate.c ---- */

/* Takes the step under way. */
void watch__elaborate(struct proof *proof);

/* ---- lrat.c ---- */

/* Notes the clause in this slot, and the database's chain for it. */
void watch__spool_step(struct proof *proof, watch_step_kind kind, uint32_t slot,
                       const literal_vector *clause);

/* Writes the steps that the empty clause needs, unless that has been done. A long proof asks
 * `stops` now and then, and returns false if that is true. The next call goes on. */
bool watch__write_lrat(struct proof *proof, bool (*stops)(void *context), void *context);

/* Frees all that is only needed until the proof is written. */
void watch__end_lrat(struct memory *memory, struct lrat *lrat);

/* ---- lidrup.c ---- */

void watch__write_lidrup(struct proof *proof, const watch_step *step);

#endif
