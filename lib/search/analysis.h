/* Conflict analysis: the working state that analyze.c and minimize.c share.
 *
 * Whatever else follows reasons, such as the search for a core, borrows `seen` through watch__see,
 * and ends with watch__forget_analysis. Between uses no variable is marked and no position open. */
#ifndef WATCH_SEARCH_ANALYSIS_H
#define WATCH_SEARCH_ANALYSIS_H

#include "search/constraints.h"
#include "search/trail.h"
#include "util/numbers.h"

struct engine;

/* The marks in a variable's assignment. */
enum {
  SEEN = 1,       /* resolved on, or in the clause */
  REMOVABLE = 2,  /* its value follows from the clause's other literals being false */
  POISONED = 4,   /* known not to be removable */
  SHRINKABLE = 8, /* reached while looking for one level's implication point */
};

enum { RECENT_CLAUSES = 4 };

/* The last clauses that were learned. */
struct recent_clauses {
  clause_ref refs[RECENT_CLAUSES]; /* a ring */
  uint64_t count;
  uint64_t collections; /* their count then: a later one makes the references meaningless */
};

struct analysis {
  literal_vector learned; /* all false; the first is the one that the conflict's level gives */
  word_vector seen;       /* the variables marked SEEN, which get bumped */
  word_vector marked;     /* the variables that may have other marks */
  word_vector levels;     /* the levels of the learned clause, but for the conflict's */
  uint64_t *open; /* a bit for each trail position whose literal is still to be resolved on */
  uint32_t stamp; /* of the last count of levels */

  /* Explanations of constraints, each named by the end of its stretch, or 0 for none. */
  uint32_t last_explanation;    /* the last whose literals were taken in */
  uint32_t implied_explanation; /* the last whose literals minimisation found all implied */
  uint64_t explain_limit;       /* in ticks: from then on this conflict asks for no explanation */
  uint32_t reason_bump_delay, reason_bump_skips; /* in conflicts: see widen_bump */
  struct recent_clauses recent;
};

/* Whether this explanation was also the last one asked about, which it is from now on. Neighbours
 * on the trail often share an explanation, whose literals need be taken in only once. */
static inline bool repeats_last_explanation(struct analysis *analysis, struct stretch explanation) {
  bool is_last = analysis->last_explanation == explanation.end;
  analysis->last_explanation = explanation.end;
  return is_last;
}

static inline void open_position(uint64_t *open, uint32_t position) {
  open[position / 64] |= UINT64_C(1) << position % 64;
}

/* Closes the latest open position, which must exist and be no later than `from`. A level can be
 * very long, and this skips 64 of its literals at a time. */
static inline uint32_t take_latest_position(uint64_t *open, uint32_t from) {
  uint32_t word = from / 64;
  while (!open[word]) word--;
  unsigned bit = highest_bit(open[word]);
  open[word] ^= UINT64_C(1) << bit;
  return 64 * word + bit;
}

/* A thorough analysis also does what pays only in a long search: it updates the target phases,
 * bumps the variables of the learned clause's reasons, and deletes recent clauses that it
 * subsumes. */
enum diligence { BRIEF, THOROUGH };

/* Learns a clause from the engine's conflict, jumps back and assigns what the clause implies. */
void watch__analyze(struct engine *engine, enum diligence diligence);

/* Shortens the learned clause, and puts its literals in order of falling level. */
void watch__minimize(struct engine *engine);

/* Tells the proof which reasons a clause follows from, while nothing is marked. Its literals are
 * assigned above the root, and lead to a conflict if they are all false. */
void watch__hint_antecedents(struct engine *engine, const literal_vector *clause, reason conflict,
                             literal conflict_literal);

/* Deletes recent learned clauses that a new one subsumes, before that implies its literal. */
void watch__subsume_recent(struct engine *engine, clause_ref ref);

/* Marks the variable of an assigned literal as seen, unless it already is or is fixed. */
void watch__see(struct engine *engine, literal lit);

/* The same for all variables of the reason of `lit`, or of a conflict at it. */
void watch__see_reason(struct engine *engine, reason why, literal lit);

/* Clears the marks of the variables in `seen` and `marked`, and empties both. */
void watch__forget_analysis(struct engine *engine);

#endif
