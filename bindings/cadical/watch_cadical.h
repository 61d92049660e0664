/* What the binding has beyond ccadical.h: errors, the native handle, and the calls that CaDiCaL
 * offers only in C++, on which cadical.hpp is written. */
#ifndef WATCH_CADICAL_H
#define WATCH_CADICAL_H

#include "ccadical.h"
#include "watch_proof.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The last error since this was last called. A final one comes again with each solve. */
watch_status watch_cadical_take_error(CCaDiCaL *solver);

/* A line about that error, valid until the next call. */
const char *watch_cadical_error_message(const CCaDiCaL *solver);

/* For options and the other calls of watch.h that add and solve nothing. */
watch_solver *watch_cadical_handle(const CCaDiCaL *solver);

/* Gives `target` the formula and options of `source`, but no assumption, constraint, limit,
 * callback, tracer or propagator. An error goes to `target`. */
void watch_cadical_copy(const CCaDiCaL *source, CCaDiCaL *target);

/* Counts the literal's variable as used. False, after an error, if it is no literal. */
bool watch_cadical_mention(CCaDiCaL *solver, int literal);

void watch_cadical_reset_assumptions(CCaDiCaL *solver);
void watch_cadical_reset_constraint(CCaDiCaL *solver);

/* Both take the place of a solve. Propagation returns 10 if it leaves no variable open. */
int watch_cadical_simplify(CCaDiCaL *solver, unsigned rounds);
int watch_cadical_propagate(CCaDiCaL *solver);

/* Whether a solve has refuted the clauses without any assumption or constraint. */
bool watch_cadical_is_refuted(const CCaDiCaL *solver);

/* These return whether the name is known, and what was asked for is honoured or only tunes. */
bool watch_cadical_is_limit(const char *name);
bool watch_cadical_is_option(const char *name);
bool watch_cadical_set_option(CCaDiCaL *solver, const char *name, int value);

/* Starts a proof in the format that the options ask for. False if it cannot be written. */
bool watch_cadical_trace_proof(CCaDiCaL *solver, const char *path);

#ifdef __cplusplus
}
#endif

#endif
