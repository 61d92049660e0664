/* Linear (pseudo-Boolean) constraints in the engine, after Devriendt, "Watched Propagation of 0-1
 * Integer Linear Constraints", CP 2020. Each says that a sum of terms, which are literals with
 * positive coefficients, is at least a degree. There are three tiers: a clause goes to the arena, a
 * cardinality constraint has degree + 1 watches, and a general one has a counter or a varying set
 * of watches.
 *
 * The slack of a constraint is the sum over its literals that are not false, less the degree. A
 * negative slack is a conflict, and any free literal whose coefficient exceeds the slack is
 * implied. */
#ifndef WATCH_LINEAR_STORE_H
#define WATCH_LINEAR_STORE_H

#include "linear/inequality.h"
#include "linear/linear.h"
#include "linear/relaxation.h"
#include "linear/wide_linear.h"
#include "search/causes.h"

enum { LINEAR_SLOT = 0 };

/* The first four are the choices of the option `linear`. */
enum method { BY_COUNTER, BY_WATCHES, BY_OPTIMIZED_WATCHES, BY_CHOICE, BY_CARDINALITY };

/* A constraint keeps its number for life. Its terms are sorted by falling coefficient. */
struct linear {
  uint32_t first, size; /* its terms in the store; the size is 0 while the number is unused */
  int64_t degree, largest;
  int64_t excess;    /* the slack while no literal is false */
  uint64_t jump;     /* the store's `jumps` when the next two fields were last valid */
  uint32_t position; /* where the search for a watch goes on */
  uint32_t implied;  /* the terms before this one have values */
  uint32_t glue;
  uint32_t uses; /* in analysis, halved at each reduction */
  uint8_t method;
  bool learned, garbage;
  bool is_bound; /* it bounds an objective, and a stronger one will replace it */
  bool locked;   /* during a reduction: is a reason */
  bool backward; /* Middle-Out's direction */
};

/* A watch has a copy of the coefficient, so that most visits and all of backtracking need not read
 * the terms. */
struct term_watch {
  int64_t coefficient;
  uint32_t constraint, index;
};

struct term_list {
  uint32_t start, size, room; /* in the pool */
};

/* The working state of cutting planes (cutting.c). */
struct cutter {
  int64_t *coefficients; /* by literal: zero, except during a derivation */
  literal_vector literals;
  literal_vector current; /* those that are false on `level`, and some that have left */
  int64_t degree, total, largest;
  int64_t reach; /* the sum over the literals that are not false below `level` */
  uint32_t level, end;
  struct inequality reason, cut;
  uint32_t cut_level, cut_glue;

  bool took_part;           /* analysis of this conflict has resolved on a linear constraint */
  uint32_t attempts, gains; /* cuts tried lately, and those that jumped further */
  uint32_t rest, skips;     /* conflicts without cuts: the length of a pause, and what is left */
};

struct linears {
  VECTOR(struct linear) all;
  VECTOR(int64_t) margins; /* by general constraint: see general.c */
  word_vector unused, deleted;
  size_t learned;
  size_t fresh_terms; /* of the cuts that were learned since the last reduction */

  literal_vector literals; /* these three are by term */
  VECTOR(int64_t) coefficients;
  VECTOR(bool) watched;
  size_t dead_terms;

  struct watches cardinalities; /* a watch's blocker is the index of the watched literal */
  position_log undo;
  struct term_list *lists; /* by literal */
  VECTOR(struct term_watch) pool;
  size_t abandoned_watches;
  word_vector alarms; /* scratch space of general.c */
  uint64_t jumps;     /* how often the engine has backtracked */
  bool adding_bound;  /* whatever is attached meanwhile gets `is_bound` */

  struct inequality scratch;
  struct cutter cutter;
  struct relaxation relaxation;
  struct branching branching;
};

static inline struct linears *linears_of(const struct engine *engine) {
  return engine->constraints.states[LINEAR_SLOT];
}

static inline bool is_relaxation_current(const struct engine *engine) {
  return linears_of(engine)->relaxation.variables == engine->variables;
}

static inline bool is_linear_reason(struct engine *engine, reason why, literal lit) {
  return why == CONSTRAINT_REASON && cause_of(engine, lit)->slot == LINEAR_SLOT;
}

static inline struct cause linear_cause(uint32_t number, uint32_t detail) {
  return (struct cause){.slot = LINEAR_SLOT, .constraint = number, .detail = detail};
}

/* add.c */

/* At the root: adds an inequality of inner literals, and uses it up. */
void watch__add_sum(struct engine *engine, struct sum *sum);

/* At the root: adds one of positive degree, none of whose literals has a value. */
void watch__add_inequality(struct engine *engine, struct inequality *inequality);

/* Stores and watches a simplified inequality that is not violated, and assigns what it implies. It
 * must have implied nothing on a lower level. Returns its number. */
uint32_t watch__attach_linear(struct engine *engine, const struct inequality *inequality);

/* Whether the inequality belongs in the arena, given that it is simplified. */
bool watch__is_clause(const struct engine *engine, const struct inequality *inequality);

/* cardinality.c and general.c */

void watch__attach_cardinality(struct engine *engine, uint32_t number);
bool watch__visit_cardinalities(struct engine *engine, literal falsified);
void watch__attach_general(struct engine *engine, uint32_t number);
bool watch__visit_general(struct engine *engine, literal falsified);
void watch__restore_margins(struct engine *engine, const literal *undone, uint32_t count);

/* kind.c */

/* Opening allocates the states of this kind and of the wide one. Joining has the engine call this
 * kind. */
void watch__open_linears(struct engine *engine);
void watch__join_linears(struct engine *engine);

/* Copies a constraint without its fixed literals. */
void watch__copy_linear(struct engine *engine, uint32_t number, struct inequality *copy);

/* upkeep.c */

void watch__clean_linears(struct engine *engine);
void watch__reduce_linears(struct engine *engine);

/* Drops the learned constraints that hold a variable which has left the search. */
void watch__drop_retired_linears(struct engine *engine);

/* check.c: these are empty but in a checked build. */

void watch__check_linears(const struct engine *engine);
void watch__check_wides(const struct engine *engine);

/* cutting.c */

/* Puts the engine's conflict in the cutter's `cut`. */
void watch__fetch_conflict(struct engine *engine);

/* Turns a violated `cut` into one that implies a literal on a lower level, or has no solution.
 * Returns false if the solve was stopped first. */
bool watch__cut_back(struct engine *engine);

/* learn.c */

/* Returns the level on which a cut of the conflict first implies a literal, or NO_JUMP if there is
 * none worth learning beside a clause that does so on `clause_level`. */
uint32_t watch__derive_cut(struct engine *engine, uint32_t clause_level);

/* The same for a violated inequality in the cutter's `cut`. No clause is learned beside this one,
 * so the result is kept even if it is only a clause. */
uint32_t watch__cut_violation(struct engine *engine);

/* Adds that cut, after a jump to its level or a lower one. */
void watch__learn_cut(struct engine *engine);

/* An optional variable may be hidden or reused. Only learned clauses cope with that, so a cut with
 * one is not learned. */
bool watch__has_optional_variable(const struct engine *engine, const struct inequality *cut);

void watch__add_learned_linear(struct engine *engine, const struct inequality *inequality,
                               uint32_t glue, uint32_t uses);

#endif
