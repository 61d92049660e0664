/* A user propagator that keeps some of a script's clauses from the solver, and holds the solver to
 * its side of the contract. Literals are the script's numbers. Empty when zeroed. */
#ifndef FUZZ_THEORY_H
#define FUZZ_THEORY_H

#include "support/numbering.h"

#include <watch.h>

/* Drawn at each connection. The numbers are percentages. */
struct manners {
  bool is_lazy;
  int observes_late, propagates, gives_false_clauses, decides, forgets, meddles;
};

struct hidden_variable {
  bool is_observed;
  signed char value; /* as told: 1, -1, or 0 */
  size_t reasons[2]; /* by sign: one more than the position of the clause that last implied it */
};

struct theory {
  watch_solver *solver; /* null while it is not connected */
  bool was_connected;
  struct random random;
  struct manners manners;
  int meddlings_left; /* things that bring the search no further, and so must not go on for ever */
  int decisions_left; /* random ones make a hard formula much harder */

  struct literals clauses; /* a formula */
  struct literals starts;  /* the positions of those that are still hidden */
  struct literals owed;    /* and of those that a rejected model has violated */
  struct numbering numbering;
  struct hidden_variable *variables; /* by dense number, from 1 */
  size_t variable_count, variable_capacity;

  struct literals trail, level_starts;
  int32_t forced_level; /* one more than a level that it has to be sent back to, or 0 */
  struct literals accepted;
  const char *fault;
};

void theory_free(struct theory *theory);

/* theory.c: between solves. These note what goes wrong in `fault`. */

/* The solver may be a clone of the one that it was connected to. */
void theory_connect(struct theory *theory, watch_solver *solver, uint64_t seed);

/* Adds the hidden clauses to the solver, which is thus left with the whole formula. */
void theory_disconnect(struct theory *theory);

void theory_hide(struct theory *theory, const struct literals *clause);

/* Does the same for the clauses of one variable, and lets go of it. */
void theory_give_up(struct theory *theory, int32_t literal);

/* While there is a model: whether it is the one that was accepted last. */
void theory_check_model(struct theory *theory);

/* ---- For theory_callbacks.c ---- */

extern const watch_propagator theory_callbacks;

void theory_expect(struct theory *theory, bool holds, const char *fault);
struct hidden_variable *theory_variable(struct theory *theory, int32_t literal);
struct literals theory_clause(const struct theory *theory, int32_t start);

/* Returns whether any of them was not observed yet. */
bool theory_observe(struct theory *theory, const struct literals *literals);
void theory_unobserve(struct theory *theory, int32_t literal);

#endif
