/* libwatch: proofs in memory. A tracer hears of each step with its antecedents, and a kept proof
 * gives the clauses that a refutation needs, and Craig interpolants.
 *
 * Like a proof in a file, these cover clauses only. While one is on, other constraints, a
 * propagator, watch_optimize, watch_enumerate and the reuse of a released variable are
 * WATCH_ERROR_PROOF. A clone has the tracer and the kept proof of its original. */
#ifndef WATCH_PROOF_H
#define WATCH_PROOF_H

#include "watch.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Tracing ---- */

/* In a step, the library's own variables are numbered from here, above any of the caller's. */
#define WATCH_FIRST_HELPER INT64_C(2147483648)

typedef enum watch_step_kind {
  /* The caller's clause, as it was given. A temporary one starts with the negation of a helper,
   * which its solve assumes; that literal is added as a unit before the next solve. */
  WATCH_STEP_ADDED,

  /* With all its literals false, each antecedent in turn is unit, and the last is false. */
  WATCH_STEP_DERIVED,

  /* Part of the definition of the helper in its first literal (a RAT step). As in LRAT, each clause
   * with the opposite literal is listed by its negated id, and then the antecedents of the
   * resolvent, unless that is a tautology. */
  WATCH_STEP_DEFINED,

  /* No later step has this clause as an antecedent. */
  WATCH_STEP_DELETED,

  /* Ends an unsatisfiable solve: the negations of the failed assumptions, derived as above. No step
   * refers to it. If two of those assumptions are opposite, it may have no antecedents. */
  WATCH_STEP_CONCLUDED
} watch_step_kind;

typedef struct watch_step {
  watch_step_kind kind;
  int64_t id; /* of the clause; they count from 1 */
  const int64_t *literals;
  size_t literal_count;
  const int64_t *antecedents;
  size_t antecedent_count;
} watch_step;

/* The step is valid during the call, which may come from any call that adds a clause or solves. */
typedef void watch_tracer(void *context, const watch_step *step);

/* Null unsets it, at any time. After the first clause or solve, a tracer can only replace another;
 * otherwise that is WATCH_ERROR_STATE. */
WATCH_API watch_status watch_set_tracer(watch_solver *solver, void *context, watch_tracer *tracer);

/* ---- Cores of clauses, and interpolants ---- */

/* Interpolants include cores, and do without the techniques that add helper variables. */
typedef enum watch_proof_use { WATCH_FOR_CORES = 1, WATCH_FOR_INTERPOLANTS } watch_proof_use;

/* Keeps every step in memory. After the first clause or solve, it is WATCH_ERROR_STATE. */
WATCH_API watch_status watch_keep_proof(watch_solver *solver, watch_proof_use use);

/* After WATCH_UNSAT and until the next solve: the clauses that its proof needs beside the failed
 * assumptions, in rising order. Clauses count from 1 as they are added, with temporary ones and the
 * units of watch_release_variable. The array is valid until the next call. Without such a proof:
 * null, a count of 0, and WATCH_ERROR_STATE. */
WATCH_API const uint64_t *watch_core_clauses(watch_solver *solver, size_t *count);

/* The clauses that are ended and the assumptions that are made from now on belong to this part. It
 * is 0 at first, and parts may be filled in any order. */
WATCH_API watch_status watch_set_part(watch_solver *solver, uint32_t part);

/* An and-inverter graph, numbered as in AIGER. Node 0 is false, the inputs are nodes 1 and up, and
 * the gates follow them. An edge is twice a node, plus one if it is negated. No two gates have the
 * same edges, each reads only earlier nodes, and an output depends on every input and gate. */
typedef struct watch_graph {
  const int32_t *inputs; /* the variable of each */
  size_t input_count;
  const uint32_t *gates; /* two edges for each */
  size_t gate_count;
  const uint32_t *outputs; /* edges */
  size_t output_count;
} watch_graph;

/* After WATCH_UNSAT and until the next solve: an output for each cut from the first to the last.
 * The parts up to and including a cut imply its output, which contradicts the later parts, and
 * reads only variables that both sides have. An output and the next part imply the next output.
 * The graph is valid until this is called again. Without a proof that was kept for interpolants:
 * null and WATCH_ERROR_STATE. Cuts out of order, or above every part, are WATCH_ERROR_VALUE. */
WATCH_API const watch_graph *watch_interpolants(watch_solver *solver, uint32_t first_cut,
                                                uint32_t last_cut);

#ifdef __cplusplus
}
#endif

#endif
