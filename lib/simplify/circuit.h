/* The circuit that the irredundant clauses imply, as sweeping sees it.
 *
 * Its variables are called signals. There is one for each free variable of the engine, and signal 0
 * is the constant. Each has some of the clauses, in which the other signals are lower. Those of a
 * gate are a cover (cover.h), and so give it one value. Any other signal is open: it is an input,
 * or its clauses give it a value only some of the time. That includes the gates from which
 * simplification has taken clauses for values that their inputs never have.
 *
 * The remaining clauses are left over. Some are implied, and the rest constrain the circuit. */
#ifndef WATCH_SIMPLIFY_CIRCUIT_H
#define WATCH_SIMPLIFY_CIRCUIT_H

#include "simplify/cover.h"

/* Literals are those of signals. Demands are as in search/cones.h: what must hold for a literal to
 * be true, as clauses that are each ended by NO_LITERAL. */
struct circuit {
  word_vector variables; /* by signal: the engine's */
  VECTOR(bool) is_open;  /* by signal */
  bool has_open_demands;
  word_vector starts; /* by literal: where its demands begin; one more entry ends the last */
  literal_vector demands;
  literal_vector leftovers;   /* clauses, each ended by NO_LITERAL */
  literal_vector assumptions; /* those of the query, as such clauses */
};

static inline uint32_t signal_count(const struct circuit *circuit) {
  return (uint32_t)circuit->variables.size;
}

static inline struct span signal_demands(const struct circuit *circuit, literal lit) {
  const uint32_t *starts = circuit->starts.at;
  return (struct span){circuit->demands.at + starts[lit], starts[lit + 1] - starts[lit]};
}

static inline literal engine_literal(const struct circuit *circuit, literal lit) {
  return negated_if(positive(circuit->variables.at[variable_of(lit)]), is_negative(lit));
}

struct claimant;

enum recovery_stage {
  COPYING_CLAUSES,
  CLAIMING_BELOW,
  INDEXING_UNCLAIMED,
  CLAIMING_ANYWHERE,
  ORDERING_GATES,
  LISTING_LEFTOVERS,
  RECOVERED
};

/* The state of circuit.c, which starts as zero. */
struct recovery {
  enum recovery_stage stage;
  variable next;
  uint64_t limit; /* in ticks */
  word_vector clauses, occurrences;
  key_vector path;
  struct claimant *claimants; /* by variable */
  named_clauses candidates;
};

/* Fills a zeroed circuit. Returns false if the solve must stop or the ticks reach `limit` first;
 * the next call goes on. */
bool watch__recover_circuit(struct engine *engine, struct recovery *recovery,
                            struct circuit *circuit, uint64_t limit);

void watch__release_recovery(struct memory *memory, struct recovery *recovery);
void watch__release_circuit(struct memory *memory, struct circuit *circuit);

#endif
