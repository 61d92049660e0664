/* CaDiCaL's C interface, on libwatch. doc/porting.md says what is left out and what differs.
 * Where CaDiCaL aborts, there is an error that watch_cadical.h tells of, and if that is final,
 * every solve returns 0. */
#ifndef WATCH_CCADICAL_H
#define WATCH_CCADICAL_H

#include <stdint.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct CCaDiCaL CCaDiCaL;

const char *ccadical_signature(void);

/* Null if there is no memory. Every call accepts that. */
CCaDiCaL *ccadical_init(void);
void ccadical_release(CCaDiCaL *solver);

/* ---- The formula ---- */

void ccadical_add(CCaDiCaL *solver, int literal);

/* The highest variable that was used or declared. The other two raise it, and return it. */
int ccadical_vars(CCaDiCaL *solver);
int ccadical_declare_more_variables(CCaDiCaL *solver, int count);
int ccadical_declare_one_more_variable(CCaDiCaL *solver);

void ccadical_freeze(CCaDiCaL *solver, int literal);
void ccadical_melt(CCaDiCaL *solver, int literal);
int ccadical_frozen(CCaDiCaL *solver, int literal);

void ccadical_phase(CCaDiCaL *solver, int literal);
void ccadical_unphase(CCaDiCaL *solver, int literal);

/* ---- For the next solve only ---- */

void ccadical_assume(CCaDiCaL *solver, int literal);

/* Builds a clause as ccadical_add does. A second one replaces the first. */
void ccadical_constrain(CCaDiCaL *solver, int literal);

/* Of "conflicts", "decisions" or "ticks". A negative limit is none. */
void ccadical_limit(CCaDiCaL *solver, const char *name, int limit);

/* Stops the solve that runs, or else the next. Any thread or signal handler may call it. */
void ccadical_terminate(CCaDiCaL *solver);

/* ---- Solving ---- */

int ccadical_solve(CCaDiCaL *solver);
int ccadical_simplify(CCaDiCaL *solver);

/* Whichever of literal and -literal is true. */
int ccadical_val(CCaDiCaL *solver, int literal);
int ccadical_failed(CCaDiCaL *solver, int literal);
int ccadical_constraint_failed(CCaDiCaL *solver);

/* 1 if the literal is known to follow from the clauses, -1 if its negation is, and else 0. */
int ccadical_fixed(CCaDiCaL *solver, int literal);

void ccadical_set_terminate(CCaDiCaL *solver, void *state, int (*terminate)(void *state));
void ccadical_set_learn(CCaDiCaL *solver, void *state, int max_length,
                        void (*learn)(void *state, int *clause));

/* ---- Options and statistics ---- */

void ccadical_set_option(CCaDiCaL *solver, const char *name, int value);
int ccadical_get_option(CCaDiCaL *solver, const char *name);

int64_t ccadical_active(CCaDiCaL *solver);
int64_t ccadical_irredundant(CCaDiCaL *solver);

/* Prints libwatch's statistics on stdout. */
void ccadical_print_statistics(CCaDiCaL *solver);

/* Older names. */
#define ccadical_reset ccadical_release
#define ccadical_sat ccadical_solve
#define ccadical_deref ccadical_val

#ifdef __cplusplus
}
#endif

#endif
