/* Linear constraints whose coefficients add up to more than MAX_TOTAL. They are rare, so they get
 * the plainest exact method: a wide counter, and clauses for explanations. */
#ifndef WATCH_LINEAR_WIDE_LINEAR_H
#define WATCH_LINEAR_WIDE_LINEAR_H

#include "linear/sum.h"
#include "search/engine.h"

enum { WIDE_SLOT = 1 };

struct wide_linear {
  uint32_t first, size; /* among the terms */
  struct wide degree, largest;
  struct wide excess; /* the slack while no literal is false */
  struct wide slack;  /* given the literals that have been visited */
  bool is_bound;      /* of an objective */
};

struct wide_linears {
  VECTOR(struct wide_linear) all;
  wide_terms terms;
  struct watches watches; /* a watch's blocker is its term, and so is a cause's detail */
};

static inline struct wide_linears *wides_of(const struct engine *engine) {
  return engine->constraints.states[WIDE_SLOT];
}

/* At the root: takes a saturated sum of distinct free variables, which can reach its degree. */
void watch__attach_wide(struct engine *engine, const struct sum *sum);

/* At the root: deletes the last constraint if it is a bound. */
void watch__drop_wide_bound(struct wide_linears *wides);

#endif
