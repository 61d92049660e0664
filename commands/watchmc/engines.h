/* What the rest of watchmc calls to have the engines decide some bad states of a model.
 *
 * No engine is trusted. Before a verdict comes out, a counterexample has been replayed, and a proof
 * has been checked by a fresh solver, both on the model as it was given. A check that fails ends
 * the command with an error. Every call returns early after stop_requested. */
#ifndef ENGINES_H
#define ENGINES_H

#include "watchmc/solvers.h"
#include "watchmc/trace.h"

/* The values are the exit statuses. */
enum verdict { VERDICT_UNKNOWN = 0, VERDICT_UNSAFE = 10, VERDICT_SAFE = 20 };

/* Which engines run, and how. The flags of the command line go straight into it. */
struct lineup {
  bool bmc, ic3, induction, simulation;
  uint64_t bound;   /* the last depth of bounded checking, which then runs alone; or FLAG_UNSET */
  uint64_t threads; /* at most so many; FLAG_UNSET for the default */
  bool wants_invariant;   /* proofs must fit proof_write_invariant */
  bool wants_certificate; /* proofs must fit proof_write_certificate */
};

/* Switches on all engines that fit if none is named, and dies if the flags contradict each
 * other. */
void lineup_complete(struct lineup *lineup);

/* Shows that some bad states are unreachable. It is valid during the callback. */
struct proof;

/* How it was proved, such as "an invariant of 3 clauses". */
enum { PROOF_DESCRIPTION_BYTES = 128 };
void proof_describe(const struct proof *proof, char text[PROOF_DESCRIPTION_BYTES]);

/* Writes clauses over the model's latches as DIMACS, or dies. Needs `wants_invariant`. */
void proof_write_invariant(const struct proof *proof, const char *path);

/* Writes an AIGER witness circuit for all bad states that have been proved so far, or dies. Needs
 * `wants_certificate`. */
void proof_write_certificate(const struct proof *proof, const char *path);

struct finding {
  size_t index; /* among the bad states */
  enum verdict verdict;
  size_t depths_cleared;     /* there is no counterexample at any depth below this */
  const struct trace *trace; /* after VERDICT_UNSAFE: a run of the model, bad in its last step */
  const struct proof *proof; /* after VERDICT_SAFE */
};

struct inquiry {
  const struct circuit *model; /* its constraints count, and its own properties do not */
  const uint32_t *bad;         /* any literals of the model; at least one */
  size_t count;

  /* If true, there is one finding: safe if all are, and else the first failure ends the run. Its
   * index is the first bad state that holds in the last step of the trace, or 0 without a trace.
   * If false, there is one finding for each, whatever happens to the others. */
  bool together;

  struct lineup lineup; /* after lineup_complete */

  /* Called as soon as a verdict is known and checked, and at the end for all that are unknown. The
   * calls may come from any thread, but never two at a time, and the status line has been erased.
   * What the finding points to is valid during the call. */
  void (*found)(void *context, const struct finding *finding);
  void *context;
};

/* The engines' own counts, summed over inquiries. It starts as zeros. */
enum { MAX_ENGINE_COUNTS = 32 };
struct engine_counts {
  size_t depths_cleared; /* the least of the last inquiry's findings */
  uint64_t values[MAX_ENGINE_COUNTS];
};

void engines_decide(const struct inquiry *inquiry, struct solvers *solvers,
                    struct engine_counts *counts);

/* Prints "c NAME VALUE" for the counts of the lineup's engines. */
void engines_print_counts(const struct engine_counts *counts, const struct lineup *lineup,
                          FILE *stream);

/* ---- Vacuity ---- */

enum lifetime_kind {
  RUNS_END,    /* no run keeps the constraints in the step `steps`, counted from 0 */
  RUNS_GO_ON,  /* some run keeps them for ever, or there are none */
  RUNS_UNKNOWN /* some run keeps them for `steps` steps; the bound, budget or time ended there */
};

struct lifetime {
  enum lifetime_kind kind;
  size_t steps;
};

/* Finds out whether the constraints end every run. Its budget is a twentieth of a second or so,
 * plus a twentieth of what the solvers have spent. `bound` is the last step to look at, or
 * FLAG_UNSET. */
struct lifetime engines_find_lifetime(const struct circuit *model, uint64_t bound,
                                      struct solvers *solvers);

#endif
