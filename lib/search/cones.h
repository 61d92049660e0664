/* Cone of influence reduction: lets a solve leave out the gates that neither its assumptions nor
 * any requirement depend on. The idea is the "domain" of GipSAT, the SAT solver in rIC3 (arXiv
 * 2501.18612). GipSAT is told the circuit; here formula/peel.c recovers it from the clauses.
 *
 * The cone of a variable is all that its definition mentions, directly or through other ones. A
 * requirement is a clause or constraint of the caller's that is in no definition.
 *
 * A variable is required once a requirement depends on it. Until then it is optional: only its own
 * definition, and those of other optional variables, hold it, and under any values of its inputs it
 * has a value that satisfies its definition. So a solve may hide the optional variables outside the
 * cone of its assumptions, and what it finds for the rest extends to a whole model.
 *
 * An optional variable that is fixed at the root is fixed in every such extension, so a cone ends
 * there. Propagation at the root hides nothing, since it is never repeated. */
#ifndef WATCH_SEARCH_CONES_H
#define WATCH_SEARCH_CONES_H

#include "util/average.h"
#include "util/literal.h"

struct engine;

/* What the search knows of an optional variable's definition. The data are its inputs, then the
 * demands of its being true, then those of its being false. A demand of a literal is a clause that
 * holds its negation, less that negation, and ended by NO_LITERAL. So for g = a & b the demands of
 * g are (a) and (b), and the one demand of -g is (-a, -b). */
struct wiring {
  uint32_t inputs, demand_words[2];
  uint32_t data[];
};

enum { WIRING_HEADER_WORDS = sizeof(struct wiring) / sizeof(uint32_t) };

#define REQUIRED UINT32_MAX

struct cones {
  uint32_t *offsets; /* by variable: of its wiring in the store, or REQUIRED */
  word_vector store;
  size_t dead_words; /* in the store, of variables that are optional no more */
  uint32_t optional; /* the number of optional variables */

  bool hiding;            /* optional variables that are not in `visible` may be HIDDEN */
  word_vector visible;    /* while hiding: the optional variables that are not hidden */
  word_vector required;   /* while hiding: the required variables, but for some fixed ones */
  size_t expanded;        /* the inputs of the visible variables before this index are not hidden */
  struct average surplus; /* the share of `visible` that finding the cone afresh has hidden */
  uint32_t solves_since_walk;
  word_vector scratch;

  uint32_t *heights; /* during a round of simplification: see simplify/rewire.h */
};

static inline bool is_optional(const struct cones *cones, variable var) {
  return cones->offsets[var] != REQUIRED;
}

static inline struct wiring *wiring_of(const struct cones *cones, variable var) {
  return (struct wiring *)(cones->store.at + cones->offsets[var]);
}

static inline const literal *demands_of(const struct wiring *wiring, literal lit) {
  return wiring->data + wiring->inputs + (is_negative(lit) ? wiring->demand_words[0] : 0);
}

/* Whether the literal acts as a guard (activation literal): its definition holds only its negation,
 * so making it true switches those clauses on, and making it false satisfies them all. */
static inline bool is_guard_literal(const struct cones *cones, literal lit) {
  if (!is_optional(cones, variable_of(lit))) return false;
  const struct wiring *wiring = wiring_of(cones, variable_of(lit));
  return wiring->inputs && !wiring->demand_words[!is_negative(lit)];
}

/* cones.c */

/* Enters a new variable, defined by `clauses`, each of which is ended by NO_LITERAL. */
void watch__enter_optional(struct engine *engine, variable var, const literal_vector *clauses);

/* Enters a variable that is required, whether it is new or has been optional. */
void watch__enter_required(struct engine *engine, variable var, bool is_gate);

/* Forgets an optional variable that no clause holds any more. */
void watch__leave_cones(struct engine *engine, variable var);

/* Makes a variable required, with its cone. */
void watch__require(struct engine *engine, variable var);

/* Adds clauses, each of which holds the optional variable, to its definition. */
void watch__extend_wiring(struct engine *engine, variable var, const literal_vector *clauses);

/* Follows a renumbering, given by literal. Variables that leave have become constants. */
void watch__renumber_cones(struct engine *engine, const literal *renumbered);

/* hiding.c */

/* Hides the optional variables outside the cone of the assumptions, or hides none. */
void watch__hide_outside_cone(struct engine *engine);
void watch__show_all(struct engine *engine);

/* Shows the variables of the clauses that watch `lit`, and lists them in the scratch vector. */
void watch__show_neighbours(struct engine *engine, literal lit);

#endif
