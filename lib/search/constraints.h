/* The one interface through which the engine runs constraints: the restrictions that are not
 * clauses, such as linear and finite-domain ones.
 *
 * A kind is one family of constraints: a table of functions, and a state that only the kind can
 * see into. It joins when it gets its first constraint, so a formula of clauses pays for none.
 * Clauses always propagate first. A literal that a constraint implies gets a cause, a few words
 * from which the kind can make a clause that implies it too. That clause is its explanation, and is
 * made only if analysis asks (lazy clause generation).
 *
 * The variables of a constraint are required, and are never eliminated or substituted. */
#ifndef WATCH_SEARCH_CONSTRAINTS_H
#define WATCH_SEARCH_CONSTRAINTS_H

#include "util/literal.h"

struct engine;

/* Each kind picks a slot that no other has. The lower slots propagate first. */
enum { KIND_SLOTS = 6 };

#define NO_JUMP UINT32_MAX

/* The kind gives `rule`, `constraint` and `detail` their meaning. */
struct cause {
  uint16_t slot, rule;
  uint32_t constraint, detail;
  uint32_t explanation; /* one more than its offset among the explanations, or 0 */
};

enum consultation {
  IS_CONTENT,   /* the search may go on from this trail */
  HAS_ACTED,    /* it may have changed the trail or the clauses, and wants to be consulted again */
  NEEDS_FORMULA /* the search has to pause, for the layers above to bring in variables */
};

/* What the engine calls. Every kind has the first five; any of the others may be null. */
struct kind {
  /* Makes room for the engine's capacity, which was `old_capacity`. */
  void (*enlarge)(struct engine *engine, uint32_t old_capacity);

  /* Takes note that a literal has become false. Returns false after a conflict. */
  bool (*visit)(struct engine *engine, literal falsified);

  /* The trail has gone back, and these literals, whose negations were visited, have left it. */
  void (*backtrack)(struct engine *engine, const literal *undone, uint32_t count);

  /* Appends to the explanations false literals, from before the trail position `before`, that make
   * the cause imply `lit`. */
  void (*explain)(struct engine *engine, struct cause cause, literal lit, uint32_t before);

  /* Follows a renumbering, given by literal, at a root that has been cleaned. A kind that is always
   * closed before one may do without. */
  void (*renumber)(struct engine *engine, const literal *renumbered);

  /* At a propagated root: takes out fixed literals, and finds no new unit. */
  void (*clean)(struct engine *engine);

  /* At the root: starts its scans afresh, since the strategy has changed. */
  void (*rescan)(struct engine *engine);

  /* Whether any explanation of a cause also serves another of the same constraint. */
  bool (*covers)(const struct engine *engine, struct cause explained, struct cause other);

  /* At each fixed point of propagation in the ordinary search, before anything else is done there.
   * Unlike `visit` it never sees the levels of a probe, and may backtrack or add clauses. */
  enum consultation (*consult)(struct engine *engine);

  /* Before each decision of the ordinary search: may decide, backtrack or learn in its place, and
   * tells whether it has changed the trail or the constraints. */
  bool (*decide)(struct engine *engine);

  /* Whether it is making the decisions just now, and wants no restart to undo them. */
  bool (*is_steering)(const struct engine *engine);

  /* The final check: whether the trail, which needs no further decision, is a model for this kind.
   * If not, it has changed the trail or the constraints, or stopped the solve. */
  bool (*accept)(struct engine *engine);

  /* Conflict analysis resolves on a literal with this cause. */
  void (*note_use)(struct engine *engine, struct cause cause);

  /* After analysis has found a clause that jumps to `clause_level`: derives a constraint of its own
   * from the conflict, and returns the level that this jumps to, or NO_JUMP. `learn` is then called
   * to add it, once the engine has jumped there or further. */
  uint32_t (*derive)(struct engine *engine, uint32_t clause_level);
  void (*learn)(struct engine *engine);

  /* Drops some of its learned constraints, whenever the learned clauses are reduced. */
  void (*reduce)(struct engine *engine);

  /* Drops all that it has learned about variables that have been retired. */
  void (*drop_retired)(struct engine *engine);

  /* About how many words its constraints take, which is what it costs to clean or check them. */
  size_t (*words)(const struct engine *engine);

  /* In a checked build: asserts its invariants, at a fixed point of propagation. */
  void (*check)(const struct engine *engine);

  /* Its `explain` also writes to the proof, so analysis may not take the decisions in its place. */
  bool proves_explanations;
};

struct constraints {
  uint32_t joined; /* one more than the highest slot whose kind has joined, so 0 while none has */
  bool consulted;  /* one of them has that hook */
  const struct kind *kinds[KIND_SLOTS]; /* null until one joins */
  void *states[KIND_SLOTS];             /* null until one is opened */
  size_t state_bytes[KIND_SLOTS];
  uint32_t propagated[KIND_SLOTS]; /* the literals before this position have been visited */
  struct cause *causes;            /* by variable */
  struct cause conflict;           /* of the engine's conflict, if that is a constraint's */
  literal_vector explanations;     /* each is its size and then its literals */
  struct cause offered; /* has the last long explanation since backtracking, for others to share */
  uint32_t offered_after; /* the trail position of the latest false literal in that */
};

/* Offsets among the explanations, which stay valid until the engine backtracks. */
struct stretch {
  uint32_t start, end;
};

/* Gives a slot its state, all zero, unless it has one. The state may own blocks, and is cloned with
 * them, but they may own none in turn. */
void watch__open_kind(struct engine *engine, unsigned slot, size_t state_bytes);

/* Has the engine call the kind from now on. */
void watch__join_kind(struct engine *engine, unsigned slot, const struct kind *kind);

/* Ends a kind, joined or not, whose state owns no more blocks, and that no literal has a cause
 * of. */
void watch__close_kind(struct engine *engine, unsigned slot);

/* These call each kind that has joined. */
void watch__enlarge_constraints(struct engine *engine, uint32_t old_capacity);
void watch__backtrack_constraints(struct engine *engine);
void watch__renumber_constraints(struct engine *engine, const literal *renumbered);
void watch__clean_constraints(struct engine *engine);
void watch__rescan_constraints(struct engine *engine);
void watch__reduce_constraints(struct engine *engine);
void watch__drop_retired_constraints(struct engine *engine);
void watch__check_constraints(const struct engine *engine);

/* These ask one kind after another, until the answer is clear. */
enum consultation watch__consult_kinds(struct engine *engine);
bool watch__kind_decides(struct engine *engine);
bool watch__kind_is_steering(const struct engine *engine);
bool watch__kinds_accept(struct engine *engine);

/* The words of all kinds, or of those that have any cleaning to do. */
size_t watch__constraint_words(const struct engine *engine, bool only_cleaned);

/* What the first kind that derives anything from a conflict will learn. */
struct derivation {
  const struct kind *kind;
  uint32_t level; /* NO_JUMP if there is none */
};

struct derivation watch__derive_constraint(struct engine *engine, uint32_t clause_level);

/* Whether a kind has yet to visit a literal of the trail. */
bool watch__constraints_waiting(const struct engine *engine);

/* Visits literals until one is implied, all are visited, or the ticks reach the limit. Returns
 * false after a conflict. */
bool watch__propagate_constraints(struct engine *engine, uint64_t tick_limit);

/* Records that a cause implies a false literal. At the root it refutes the engine. */
void watch__note_violation(struct engine *engine, literal lit, struct cause cause);

/* explain.c */

/* After backtracking: shares no earlier explanation any more, and forgets all if they are many. */
void watch__limit_explanations(struct engine *engine);

/* The size and then the literals of a clause that implied `lit`, or if `lit` is false, of the
 * conflict. `lit` is the first. Valid until the next call. */
const uint32_t *watch__explain(struct engine *engine, literal lit);

#endif
