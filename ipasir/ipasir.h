/* IPASIR, the common interface of incremental SAT solvers, as libwatch implements it.
 * Where IPASIR leaves a choice, the comments here say what libwatch does. */
#ifndef IPASIR_H
#define IPASIR_H

#include <stdint.h>

#ifndef IPASIR_API
#if defined(__GNUC__) && !defined(_WIN32)
#define IPASIR_API __attribute__((visibility("default")))
#else
#define IPASIR_API
#endif
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* The solver's name and version. */
IPASIR_API const char *ipasir_signature(void);

/* A new solver with the options in the environment variable WATCH_OPTIONS, or null if there is no
 * memory for one. The other functions accept that null. */
IPASIR_API void *ipasir_init(void);

IPASIR_API void ipasir_release(void *solver);

/* Appends a literal to the clause being built; 0 ends the clause and adds it for good. */
IPASIR_API void ipasir_add(void *solver, int32_t lit_or_zero);

/* Makes a literal true for the next solve only. */
IPASIR_API void ipasir_assume(void *solver, int32_t lit);

/* 10: satisfiable. 20: unsatisfiable. 0: interrupted, or the handle has an error. */
IPASIR_API int ipasir_solve(void *solver);

/* After 10 and until the next solve: whichever of lit and -lit is true. */
IPASIR_API int32_t ipasir_val(void *solver, int32_t lit);

/* After 20 and until the next solve: 1 if the assumption lit is in the core, else 0. If only -lit
 * was assumed, the answer is about -lit. */
IPASIR_API int ipasir_failed(void *solver, int32_t lit);

/* A non-zero result of the callback stops the solve. A null callback unsets it. */
IPASIR_API void ipasir_set_terminate(void *solver, void *data, int (*terminate)(void *data));

/* The callback gets each learned clause of at most max_length literals, ending in 0. A null
 * callback unsets it. */
IPASIR_API void ipasir_set_learn(void *solver, void *data, int max_length,
                                 void (*learn)(void *data, int32_t *clause));

#ifdef __cplusplus
}
#endif

#endif
