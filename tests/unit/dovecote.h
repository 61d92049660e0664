/* A user propagator that allows one pigeon in a hole, for the suites on propagators. The solver is
 * told only that each pigeon needs a hole. It fails the test if the notices make no sense. */
#ifndef UNIT_DOVECOTE_H
#define UNIT_DOVECOTE_H

#include "support/ledger.h"
#include "unit/harness.h"

enum { MAX_TOLD = 400 };

struct dovecote {
  watch_solver *solver;
  struct ledger ledger;
  int32_t pigeons, holes;

  int32_t trail[MAX_TOLD];
  size_t size, level_starts[MAX_TOLD], level;
  int32_t clause[MAX_TOLD];
  bool owes_clause, forgets;
  size_t notices, backtracks, propagations, reasons, checks;
  int calls; /* for a test's own callbacks */
};

/* The context of these is the dovecote. */
watch_propagator eager_dovecote(void);
watch_propagator lazy_dovecote(void);

/* Makes a solver, connects the callbacks, and observes the variables 1 to pigeons * holes. */
void dovecote_open(struct dovecote *dovecote, int32_t pigeons, int32_t holes,
                   watch_propagator callbacks);
void dovecote_close(struct dovecote *dovecote);

/* 1, -1, or 0 if there has been no notice. */
int dovecote_value(const struct dovecote *dovecote, int32_t literal);

/* Returns a copy that ends in 0, and lasts until the next. */
const int32_t *dovecote_give(struct dovecote *dovecote, const struct literals *clause);

/* Whether the solver's model has each pigeon in a hole that no other is in. */
bool dovecote_is_housed(const struct dovecote *dovecote);

#endif
