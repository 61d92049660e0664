/* A script is a sequence of calls to one solver, a step a line when it is text. Every sequence of
 * steps is valid, so the shrinker may drop any of them: a step that the solver's state does not
 * allow is expected to say so.
 *
 * A new kind of step needs an entry here, its syntax in script.c, a handler (handlers.h) and, if it
 * calls the solver, a case in transcript.c.
 *
 * Integers and finite-domain constraints go by labels, which outlast the loss of other steps. A
 * step does nothing if it lacks an operand or has a label that no earlier step has given. */
#ifndef FUZZ_SCRIPT_H
#define FUZZ_SCRIPT_H

#include "support/choices.h"
#include "support/literals.h"

#include <stdio.h>
#include <watch.h>

enum step_kind {
  STEP_OPTION,    /* option NAME VALUE */
  STEP_ADD,       /* add LITERAL...     a clause, literal by literal */
  STEP_CLAUSE,    /* clause LITERAL...  a clause at once */
  STEP_TEMPORARY, /* temporary LITERAL... */
  STEP_ASSUME,    /* assume LITERAL... */
  STEP_RELEASE,   /* release LITERAL... */
  STEP_PREFER,    /* prefer LITERAL... */
  STEP_UNPREFER,  /* unprefer           clear the preferences */
  STEP_CONFLICTS, /* conflicts N        the budget of the next solve */
  STEP_TICKS,     /* ticks N            likewise */
  STEP_INTERRUPT, /* interrupt N        stop the next solve at its poll number N, from 0 */
  STEP_LEARN,     /* learn N            export clauses of at most N literals; 0 unsets */
  STEP_STARVE,    /* starve N           refuse one allocation, after granting N more */
  STEP_CLONE,     /* clone              go on with a clone, and see lockstep.h */
  STEP_SOLVE,     /* solve */
  STEP_VALUE,     /* value LITERAL...   read part of the model */
  STEP_MODEL,     /* model SEED         read all of it, in a random order */
  STEP_FIXED,     /* fixed              ask for every variable whether it is fixed */
  STEP_CORE,      /* core               ask which assumptions failed */
  STEP_MINIMIZE,  /* minimize           minimise the core */
  STEP_CERTIFY, /* certify NAME       repeat all earlier steps with a proof or a log (certify.h) */
  STEP_SCAN,    /* scan N             register a scan (scans.h); 0 unsets */

  STEP_PHASE,        /* phase LITERAL...   give hints */
  STEP_UNPHASE,      /* unphase LITERAL... */
  STEP_DECISIONS,    /* decisions N        the budget of the next solve */
  STEP_PROPAGATIONS, /* propagations N     likewise */
  STEP_SIGNAL,       /* signal N           like interrupt, but by calling watch_interrupt */
  STEP_THEORY,       /* theory SEED        connect a propagator (theory.h) anew; 0 disconnects */
  STEP_HIDE,         /* hide LITERAL...    a clause that the propagator keeps, if there is one */
  STEP_FREEZE,       /* freeze LITERAL... */
  STEP_MELT,         /* melt LITERAL... */
  STEP_SIMPLIFY,     /* simplify N         so many rounds, modulo MAX_ROUNDS + 1 */
  STEP_VISIT,     /* visit SEED         the clauses; an odd seed takes all variables as the scope */
  STEP_PROPAGATE, /* propagate */
  STEP_LISTEN,    /* listen N           set the callback for fixed literals; 0 unsets */
  STEP_FLIP,      /* flip LITERAL... */
  STEP_SHRINK,    /* shrink SEED LITERAL... */

  /* No proof can show the rest, but DRAT the last. A RELATION is >=, <= or =, and a bound. */
  STEP_LINEAR,    /* linear RELATION LITERAL... : COEFFICIENT... */
  STEP_GUARDED,   /* guarded RELATION GUARD LITERAL... : COEFFICIENT... */
  STEP_XOR,       /* xor LITERAL... */
  STEP_RANGE,     /* range LABEL LOW HIGH */
  STEP_SET,       /* set LABEL VALUE... */
  STEP_NAME,      /* name LITERAL : INTEGER : VALUE */
  STEP_ELEMENT,   /* element LABEL INDEX RESULT INTEGER... */
  STEP_TABLE,     /* table LABEL INTEGER... : VALUE...    without integers, a value is a row */
  STEP_COUNT,     /* count LABEL RELATION INTEGER... : VALUE... */
  STEP_OR,        /* or LITERAL... : CONSTRAINT... */
  STEP_LEAST,     /* least N LITERAL... : COEFFICIENT...  stop at model N; 0 has no callback */
  STEP_GREATEST,  /* greatest N LITERAL... : COEFFICIENT... */
  STEP_ENUMERATE, /* enumerate N LITERAL... : INTEGER...  stop at model N; 0 never does */
  STEP_KINDS
};

enum { MAX_ROUNDS = 3 };

/* Unless there is one for each term, all are 1. */
struct coefficients {
  int64_t *items;
  size_t count, capacity;
};

struct step {
  enum step_kind kind;
  struct literals literals;
  int32_t number;
  struct option_text name, value;
  struct literals labels, values;
  struct coefficients coefficients;
  watch_relation relation;
  int64_t bound;
};

/* An operand is a letter: n a number, w the name, v the value, r a relation and its bound, and
 * L, I, V and C the lists of literals, labels, values and coefficients. A colon is itself. */
const char *step_operands(enum step_kind kind);

/* Whether it is a solve, or takes the place of one. */
bool step_solves(enum step_kind kind);

void coefficients_push(struct coefficients *list, int64_t coefficient);
void step_free(struct step *step);

/* Empty when zeroed. */
struct script {
  struct step *steps;
  size_t count, capacity;
};

/* These copy what they are given. */
void script_push(struct script *script, const struct step *step);
void script_push_literals(struct script *script, enum step_kind kind,
                          const struct literals *literals);
void script_push_number(struct script *script, enum step_kind kind, int32_t number);
void script_push_option(struct script *script, const char *name, const char *value);

/* A copy without the steps from `begin` up to, but not including, `end`. */
struct script script_without(const struct script *script, size_t begin, size_t end);
struct script script_copy(const struct script *script);

bool script_has(const struct script *script, enum step_kind kind);
bool script_is_clausal(const struct script *script);

/* At least 1. */
int32_t script_highest_variable(const struct script *script);

/* Numbers the variables from 1 in the order of their first mention. */
void script_number_densely(struct script *script);

void script_free(struct script *script);

void script_write(const struct script *script, FILE *file);

/* Skips blank lines and those that start with #. Returns 0, or the number of the first bad line. */
size_t script_read(struct script *script, FILE *file);

#endif
