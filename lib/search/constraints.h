/* The one interface through which the engine runs constraints that are not clauses.
 *
 * A kind is one family of them, with its table of functions. It joins when it gets its first
 * constraint, so a formula of clauses pays for none. Clauses always propagate first. A literal that
 * a constraint implies gets a cause, a few words from which the kind can make a clause that implies
 * it too. That clause is its explanation, and is made only if analysis asks.
 *
 * The variables of a constraint are required, and are never eliminated or substituted. */
#ifndef WATCH_SEARCH_CONSTRAINTS_H
#define WATCH_SEARCH_CONSTRAINTS_H

#include "search/literal.h"

struct engine;

enum kind_number { KIND_LINEAR, KIND_WIDE, KIND_DOMAIN, KINDS };

/* The kind gives `rule`, `constraint` and `detail` their meaning. */
struct cause {
  uint16_t kind, rule;
  uint32_t constraint, detail;
  uint32_t explanation; /* one more than its offset among the explanations, or 0 */
};

/* What the engine calls. A function may be null only where its comment says so. */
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

  /* Follows a renumbering, given by literal, at a root that has been cleaned. */
  void (*renumber)(struct engine *engine, const literal *renumbered);

  /* At a propagated root: takes out fixed literals, and finds no new unit. May be null. */
  void (*clean)(struct engine *engine);

  /* At the root: starts its scans afresh, since the strategy has changed. May be null. */
  void (*rescan)(struct engine *engine);

  /* Whether any explanation of a cause also serves another of the same constraint. May be null. */
  bool (*covers)(const struct engine *engine, struct cause explained, struct cause other);
};

struct constraints {
  bool any;                        /* a kind has joined */
  const struct kind *kinds[KINDS]; /* null until one joins */
  uint32_t propagated[KINDS];      /* the literals before this position have been visited */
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

void watch__join_kind(struct engine *engine, enum kind_number number, const struct kind *kind);

/* These call each kind that has joined. */
void watch__enlarge_constraints(struct engine *engine, uint32_t old_capacity);
void watch__backtrack_constraints(struct engine *engine);
void watch__renumber_constraints(struct engine *engine, const literal *renumbered);
void watch__clean_constraints(struct engine *engine);
void watch__rescan_constraints(struct engine *engine);

/* These exist in a checked build only, for watch__check_watches. */
void watch__check_linears(const struct engine *engine);
void watch__check_domains(const struct engine *engine);

/* Whether a kind has yet to visit a literal of the trail. */
bool watch__constraints_waiting(const struct engine *engine);

/* Visits literals until one is implied, all are visited, or the ticks reach the limit. Returns
 * false after a conflict. */
bool watch__propagate_constraints(struct engine *engine, uint64_t tick_limit);

/* Records that a cause implies a false literal. At the root it refutes the engine. */
void watch__note_violation(struct engine *engine, literal lit, struct cause cause);

/* The size and then the literals of a clause that implied `lit`, or if `lit` is false, of the
 * conflict. `lit` is the first. Valid until the next call. */
const uint32_t *watch__explain(struct engine *engine, literal lit);

#endif
