/* The value that a decided variable gets: phase saving, target phases and rephasing, after Biere
 * and Fleury, "Chasing Target Phases", POS 2020. A phase is IS_TRUE or IS_FALSE, or UNASSIGNED
 * where there is none yet. */
#ifndef WATCH_SEARCH_PHASES_H
#define WATCH_SEARCH_PHASES_H

#include "util/literal.h"

struct engine;

/* Most signals of a circuit are false most of the time. */
enum { INITIAL_PHASE = IS_FALSE };

struct phase {
  truth saved;  /* its last value */
  truth target; /* its value on the longest trail without a conflict since the last rephase */
  truth best;   /* the same, since the best phases were last used */
};

struct phases {
  struct phase *of; /* by variable */
  uint32_t target_size, best_size;
  uint64_t last_rephase; /* in conflicts */
  uint64_t last_walk;    /* in search ticks */
  bool walking;          /* a stop has interrupted local search */
  bool hinted;           /* some variable has had a hint */
  uint64_t hints_end;    /* the count of conflicts until which hints override the other phases */
};

static inline truth sign_of(literal lit) { return (truth)(1 - 2 * is_negative(lit)); }

static inline literal literal_with_phase(variable var, truth phase) {
  return negated_if(positive(var), phase == IS_FALSE);
}

literal watch__pick_phase(const struct engine *engine, variable var);

/* Follows the hints for a while, as each query and each new hint ask for. */
void watch__renew_hints(struct engine *engine);

/* Offers the first `size` literals of the trail, which hold no conflict, as targets. */
void watch__offer_target(struct engine *engine, uint32_t size);

bool watch__rephase_due(const struct engine *engine);
void watch__rephase(struct engine *engine);

/* Undoes all decisions, forgets all phases, and starts from the opposite of the initial one. */
void watch__invert_phases(struct engine *engine);

/* walk.c: at the root, improves the saved phases by local search, if enough effort is due. */
void watch__walk(struct engine *engine);
void watch__end_walk(struct engine *engine);

#endif
