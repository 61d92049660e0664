/* The ten IPASIR functions, written on the native API alone. */
#include "ipasir.h"

#include "environment.h"
#include "watch.h"

const char *ipasir_signature(void) { return "libwatch " WATCH_VERSION; }

void *ipasir_init(void) {
  watch_solver *solver = watch_new();
  if (solver) watch__apply_environment(solver);
  return solver;
}

void ipasir_release(void *solver) { watch_release(solver); }

void ipasir_add(void *solver, int32_t lit_or_zero) { watch_add(solver, lit_or_zero); }

void ipasir_assume(void *solver, int32_t lit) { watch_assume(solver, lit); }

int ipasir_solve(void *solver) { return (int)watch_solve(solver); }

int32_t ipasir_val(void *solver, int32_t lit) { return watch_value(solver, lit); }

/* Older clients ask by variable, so a literal that was not assumed stands for its negation. */
int ipasir_failed(void *solver, int32_t lit) {
  if (lit != INT32_MIN && !watch_assumed(solver, lit)) lit = -lit;
  return watch_failed(solver, lit);
}

void ipasir_set_terminate(void *solver, void *data, int (*terminate)(void *data)) {
  watch_set_terminate(solver, data, terminate);
}

void ipasir_set_learn(void *solver, void *data, int max_length,
                      void (*learn)(void *data, int32_t *clause)) {
  watch_set_learn(solver, data, max_length, learn);
}
