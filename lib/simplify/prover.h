/* A small CDCL solver for the questions that sweeping asks about a circuit.
 *
 * Most of them are settled by a few gates, so a question must cost only what it touches. The engine
 * would propagate to all readers of a signal, and keep what it learns. The prover starts empty, and
 * takes in the demands of a literal only when that becomes true. It decides in order to meet them,
 * oldest first, and so works down from the question until it has a refutation or reaches the
 * inputs.
 *
 * Once the demands of all true literals are met, the open signals among these are a cube: whatever
 * the other open signals are, the circuit then makes all those literals true. */
#ifndef WATCH_SIMPLIFY_PROVER_H
#define WATCH_SIMPLIFY_PROVER_H

#include "simplify/simulation.h"

/* A clause is named by its offset in the store, which is never 0. */
struct local_clause {
  uint32_t size;
  uint32_t next[WATCHED_LITERALS]; /* in the chain of each watched literal */
  literal literals[];
};

enum { LOCAL_HEADER_WORDS = sizeof(struct local_clause) / sizeof(uint32_t) };

struct local_signal {
  uint32_t level, reason;
  uint32_t watchers[2];   /* by sign: a chain of clauses */
  uint32_t demands[2][2]; /* by sign: where its clauses begin and end in the store, or 0 */
  truth phase;            /* UNASSIGNED until it has had a value */
  bool seen, touched;
};

struct local_level {
  uint32_t start;                /* on the trail */
  uint32_t justified, met_words; /* the prover's, when it was opened */
};

/* What prover_proof.c keeps. */
struct local_proof {
  word_vector lemmas; /* the clauses in the store that a proof must be told of */
  size_t proved;      /* it has been told of those before this index */

  /* The rest is only for a proof with antecedents. */
  literal_vector answers;   /* pairs: the negations of the questions that were refuted */
  literal_vector originals; /* of the demands that merging has changed, each ended by NO_LITERAL */
  word_vector origins;      /* by clause: where its original starts, plus one, until it is proved */
  word_vector chain;        /* scratch space, like the next two */
  literal_vector stack, derived;
};

struct prover {
  /* The caller keeps these three up to date. */
  struct engine *engine;
  const struct circuit *circuit;
  const struct simulation *simulation;

  literal *equals; /* by signal: a lower literal that it has been proved to equal, or its own */
  truth *values;   /* by literal */
  struct local_signal *signals;
  word_vector touched; /* the signals that have any state */
  word_vector store;
  struct local_proof proof;

  literal_vector trail;
  VECTOR(struct local_level) levels; /* above the root */
  uint32_t propagated;
  uint32_t justified; /* the demands of the literals before this position are met */
  uint32_t met_words; /* and so many words of those of the next */

  literal assumptions[2];
  uint32_t assumption_count;
  unsigned pattern; /* of the simulation: it gives the first phases */
  bool constrained, refuted;

  struct heap heap; /* the signals that conflicts have bumped */
  double increment;
  double least_score; /* of those that the present questions have bumped */

  /* Counted since it was cleared. */
  uint64_t conflicts, max_conflicts, next_restart;
  uint64_t first_conflict, first_tick; /* of the present questions */
  uint64_t hard_ticks, easy_ticks;     /* spent on hard questions, and on others since the last */

  literal_vector clause, seen; /* scratch space */
};

static inline struct local_clause *local_clause_at(const struct prover *prover, uint32_t offset) {
  return (struct local_clause *)(prover->store.at + offset);
}

static inline struct local_signal *local_signal_of(const struct prover *prover, literal lit) {
  return &prover->signals[variable_of(lit)];
}

static inline uint64_t question_conflicts(const struct prover *prover) {
  return prover->conflicts - prover->first_conflict;
}

static inline bool has_given_up(const struct prover *prover) {
  return prover->conflicts >= prover->max_conflicts;
}

/* A lower literal that this one has been proved to equal, or else itself. */
static inline literal next_equal(const struct prover *prover, literal lit) {
  return negated_if(prover->equals[variable_of(lit)], is_negative(lit));
}

/* The lowest such literal. */
static inline literal merged_literal(const struct prover *prover, literal lit) {
  while (variable_of(prover->equals[variable_of(lit)]) != variable_of(lit))
    lit = next_equal(prover, lit);
  return lit;
}

/* prover.c */

void watch__start_prover(struct prover *prover);
void watch__release_prover(struct prover *prover);

/* Forgets all clauses. */
void watch__clear_prover(struct prover *prover);

/* Begins some related questions, which may take so many conflicts in all. */
void watch__begin_questions(struct prover *prover, uint64_t conflicts);

/* Asks for a cube that makes up to two literals true. */
void watch__ask_prover(struct prover *prover, const literal *literals, uint32_t count);

/* Until the next questions begin, a cube must also satisfy these clauses, each ended by
 * NO_LITERAL. */
void watch__constrain_prover(struct prover *prover, struct span clauses);

/* Works on the question. Returns WATCH_UNKNOWN if it has given up, and also if the solve must stop
 * or the ticks have reached `limit`; in those two cases it can be called again. */
watch_result watch__run_prover(struct prover *prover, uint64_t limit);

/* prover_proof.c */

/* Notes a stored lemma, while the trail still has its conflict. */
void watch__note_local_lemma(struct prover *prover, uint32_t lemma, uint32_t conflict);

/* The next assumption is false. */
void watch__note_failed_assumption(struct prover *prover);

/* For a proof with antecedents: merging has made the clause at `offset` of a demand of `lit`. */
void watch__note_merged_demand(struct prover *prover, uint32_t offset, literal lit,
                               struct span demand);

/* Adds the lemmas to the engine's proof, after which the negation of each refuted question follows
 * by propagation. They leave it when they are forgotten. */
void watch__prove_lemmas(struct prover *prover);
void watch__forget_local_lemmas(struct prover *prover);
void watch__release_local_proof(struct prover *prover);

/* prover_clauses.c */

void watch__assign_locally(struct prover *prover, literal lit, uint32_t why);
void watch__backtrack_locally(struct prover *prover, uint32_t level);

/* Stores the scratch clause and watches its first two literals. */
uint32_t watch__store_locally(struct prover *prover);

/* Takes in clauses that `lit` demands. It is true, and of the current level. Returns one of them
 * that is false, or 0. */
uint32_t watch__take_demands(struct prover *prover, literal lit, struct span demands);

/* Returns a false clause, or 0. It may leave literals waiting once the ticks have reached
 * `limit`. */
uint32_t watch__propagate_locally(struct prover *prover, uint64_t limit);

#endif
