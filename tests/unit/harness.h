/* What the Check suites share. Each NAME_test.c becomes a program, and all but kind_test.c see
 * the library only through its public headers. */
#ifndef UNIT_HARNESS_H
#define UNIT_HARNESS_H

#include "support/literals.h"
#include "support/memory.h"

#include <check.h>
#include <ipasir.h>
#include <stdio.h>
#include <watch.h>

/* Defined by each suite. */
void add_tests(TCase *tests);

/* A loop test over the scans gets an index into `scans` as _i. */
enum { SCANS = 4 };
extern const char *const scans[SCANS];

/* ---- Calls that must succeed ---- */

void set_option(watch_solver *solver, const char *name, const char *value);

/* Sets an option that names a file to one that is open. */
void set_output(watch_solver *solver, const char *name, FILE *file);

/* Sets every `_interval` option to about this many, so that a small formula meets every phase. */
void shorten_intervals(watch_solver *solver, long long interval);

uint64_t statistic(watch_solver *solver, const char *name);

void add_temporary(watch_solver *solver, const struct literals *clause);
#define ADD_TEMPORARY(solver, ...) add_temporary(solver, LITERALS(__VA_ARGS__))

/* ---- Calls through IPASIR ---- */

void add_literals(void *solver, const struct literals *literals);

/* Takes literals as ipasir_add does, with a 0 after each clause. */
#define ADD(solver, ...) add_literals(solver, LITERALS(__VA_ARGS__))

/* Adds the formula and frees it. */
void load(void *solver, struct literals formula);

/* A new solver that holds guarded_pigeons (formulas.h). */
watch_solver *solver_with_pigeons(int32_t holes);

int solve_assuming(void *solver, const struct literals *assumptions);
#define SOLVE_ASSUMING(solver, ...) solve_assuming(solver, LITERALS(__VA_ARGS__))

bool model_satisfies(void *solver, const struct literals *formula);

/* ---- Output ---- */

/* Between these two, standard output and standard error go to a file each. */
struct output {
  char standard[4096], error[4096];
};

void capture_output(void);
struct output captured_output(void);

size_t count_lines(const char *text);

#endif
