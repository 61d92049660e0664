/* The state of a sweep, which its files share. sweep.c says how it works. */
#ifndef WATCH_SIMPLIFY_SWEEP_H
#define WATCH_SIMPLIFY_SWEEP_H

#include "simplify/prover.h"
#include "simplify/techniques.h"

enum sweep_stage { RECOVERING, EXHAUSTING, SAMPLING, CONSTRAINING, COMPARING, REFINING, SWEPT };

/* A comparison of two literals that simulation has not told apart. The lower one is positive. */
struct comparison {
  literal lower, higher;
  unsigned proved;  /* of the two implications */
  bool with_leader; /* the lower stands for the leader of the class */
  bool under_way;
};

/* Comparisons in a row that the prover has given up. */
struct streak {
  variable first;      /* the signal of the first, or 0 if there is none */
  variable resumption; /* while that is tried again: the signal to go on with if it fails */
  uint64_t conflicts, conflicts_for_retry;
};

struct sweep_pass {
  unsigned effort;
  uint8_t *least_efforts; /* by signal: it has not been merged at lower ones */
  bool has_more;          /* some signal is left for a greater effort */
  variable next;
  uint64_t conflicts[2]; /* allowed at effort 0 between two signals, and against the constant */
  struct streak streak;

  variable first_waiting; /* the lowest signal that waits for the next simulation, or 0 */
  uint64_t refining_time; /* the ticks at which that is due */
};

struct sweeper {
  struct engine *engine;
  enum sweep_stage stage;
  struct recovery recovery;
  struct circuit circuit;
  struct simulation simulation;
  struct prover prover;
  struct sweep_pass pass;
  struct comparison comparison;

  struct sweep_terms terms;
  uint64_t limit;    /* in ticks */
  uint64_t earned;   /* the part of it that the merges of this pass have added */
  uint64_t advanced; /* merges that are counted in that, and are yet to be made */

  literal_vector constraints; /* the leftover clauses that patterns are held to */
  bool has_sought_constraints;
  word_vector marked; /* scratch space */
};

/* Whether the signal may yet be merged with a lower one. */
static inline bool is_candidate_signal(const struct sweeper *sweeper, variable signal) {
  return variable_of(sweeper->simulation.leaders[signal]) != signal &&
         variable_of(sweeper->prover.equals[signal]) == signal;
}

/* sweep.c: extends the limit for a merge that has been made. */
void watch__reward_merge(struct sweeper *sweeper);

/* sweep_pass.c */

void watch__start_passes(struct sweeper *sweeper);

/* Takes one step of the pass, which may begin the stage of refining. Returns false at its end. */
bool watch__go_on_with_pass(struct sweeper *sweeper);

void watch__end_refining(struct sweeper *sweeper);

/* sweep_compare.c */

/* Begins to compare a signal with a lower member of its class. */
void watch__begin_comparison(struct sweeper *sweeper, variable signal, variable member,
                             uint64_t conflicts);

/* Returns WATCH_UNSAT if it has merged the two, and WATCH_SAT if it has kept a cube that tells them
 * apart. Otherwise it has given up, must stop, or has reached `limit`. */
watch_result watch__compare(struct sweeper *sweeper, uint64_t limit);

/* Hands the open signals of the prover's model to the next simulation. */
void watch__keep_cube(struct sweeper *sweeper);

/* sweep_partners.c: the lower member of a candidate's class that is likely the easiest to prove
 * equal to it. */
variable watch__nearest_member(struct sweeper *sweeper, variable signal);

/* sweep_model.c: if a pattern of the last simulation is a model, makes it the engine's phases, and
 * returns true. */
bool watch__take_model_as_phases(struct sweeper *sweeper);

/* sweep_exhaust.c */

/* Returns false if there are too many patterns to simulate them all. */
bool watch__begin_exhausting(struct sweeper *sweeper);

/* Follows a run that had no model among its patterns. After the last, it refutes the query. */
void watch__rule_out_patterns(struct sweeper *sweeper);

/* sweep_constraints.c: takes one step of the stage of constraining. */
void watch__constrain_patterns(struct sweeper *sweeper);

#endif
