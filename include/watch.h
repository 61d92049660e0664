/* libwatch: an embeddable incremental SAT solver. This is its native API.
 *
 * A literal is a non-zero int32_t other than INT32_MIN: a variable's number, or its negation.
 * Variables need no declaration. A handle from ipasir_init is a watch_solver too.
 * <watch_proof.h> adds a tracer of proofs, cores of clauses and interpolants.
 *
 * One thread uses a handle at a time, but any may interrupt it; separate handles share nothing.
 * Every call accepts the null handle that a failed watch_new returns, and treats it as a solver
 * that ran out of memory. */
#ifndef WATCH_H
#define WATCH_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "watch_scan.h"

#define WATCH_VERSION "0.1.0"

/* A module that has the library compiled in can define this as empty, to export none of it. */
#ifndef WATCH_API
#if defined(__GNUC__) && !defined(_WIN32)
#define WATCH_API __attribute__((visibility("default")))
#else
#define WATCH_API
#endif
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef struct watch_solver watch_solver;

typedef enum watch_result {
  WATCH_UNKNOWN = 0,
  WATCH_SAT = 10,
  WATCH_UNSAT = 20,
  WATCH_OPTIMAL = 30 /* only from watch_optimize */
} watch_result;

/* An error marked "final" means that the solver no longer holds what the caller meant it to: every
 * later solve returns WATCH_UNKNOWN, and the error stays. The others leave the solver as it was. */
typedef enum watch_status {
  WATCH_OK = 0,
  WATCH_ERROR_MEMORY = 1,      /* final: an allocation failed, or a size limit was reached */
  WATCH_ERROR_LITERAL = 2,     /* final: INT32_MIN, or 0 where a literal must be given */
  WATCH_ERROR_OPEN_CLAUSE = 3, /* final: a clause begun with watch_add lacked its closing 0 */
  WATCH_ERROR_CALLBACK = 4,    /* final: a callback tried to change the solver that called it */
  WATCH_ERROR_STATE = 5,       /* the call needs something that the solver does not have now */
  WATCH_ERROR_NAME = 6,        /* no option or statistic has this name */
  WATCH_ERROR_VALUE = 7,       /* the option or call does not take this value */
  WATCH_ERROR_PROOF = 8,       /* final: a proof or log could not be written, or cannot show this */
  WATCH_ERROR_SCAN = 9,        /* a registered scan gave a wrong result, which ended the solve */
  WATCH_ERROR_CONSTRAINT = 10, /* final: an argument of a constraint or objective means nothing */
  WATCH_ERROR_PROPAGATOR = 11  /* final: a propagator broke its contract */
} watch_status;

/* ---- Handles ---- */

/* The version of the library that is linked, to compare with WATCH_VERSION. */
WATCH_API const char *watch_version(void);

/* Resizes `block` from old_bytes to new_bytes and returns it, aligned as malloc would. A null block
 * asks for a new one; new_bytes of 0 frees. A failure returns null and leaves the block alone. */
typedef void *watch_allocator(void *context, void *block, size_t old_bytes, size_t new_bytes);

/* A solver without clauses, or null if there is no memory for one. */
WATCH_API watch_solver *watch_new(void);
WATCH_API watch_solver *watch_new_with_allocator(watch_allocator *allocator, void *context);

/* A copy that answers every later call exactly as the original would, or null if there is no memory
 * or the original has a final error. It shares the allocator and callbacks, and writes no files. */
WATCH_API watch_solver *watch_clone(watch_solver *solver);

/* Frees everything, whatever errors went before. */
WATCH_API void watch_release(watch_solver *solver);

/* The last error, and a line about it ("" if none) that is valid until the next call. */
WATCH_API watch_status watch_error(const watch_solver *solver);
WATCH_API const char *watch_error_message(const watch_solver *solver);

/* ---- Solving ---- */

/* Appends a literal to the clause being built; 0 ends the clause and adds it for good. */
WATCH_API watch_status watch_add(watch_solver *solver, int32_t literal);

/* Adds a whole clause, given without a closing 0. */
WATCH_API watch_status watch_add_clause(watch_solver *solver, const int32_t *literals,
                                        size_t count);

/* Makes a literal true for the next solve only. */
WATCH_API watch_status watch_assume(watch_solver *solver, int32_t literal);

/* Limit the next solve only. A tick is an estimated cache miss, the same on every machine. */
WATCH_API void watch_set_conflict_budget(watch_solver *solver, uint64_t conflicts);
WATCH_API void watch_set_tick_budget(watch_solver *solver, uint64_t ticks);

/* Likewise for the statistics of these names. Propagations may go a little over their budget. */
WATCH_API void watch_set_decision_budget(watch_solver *solver, uint64_t decisions);
WATCH_API void watch_set_propagation_budget(watch_solver *solver, uint64_t propagations);

/* An interrupt stops the running solve, and every later one until it is cleared. Any thread, signal
 * handler or callback may make these three calls at any time before watch_release. */
WATCH_API void watch_interrupt(watch_solver *solver);
WATCH_API void watch_clear_interrupt(watch_solver *solver);
WATCH_API bool watch_interrupted(const watch_solver *solver);

/* Returns WATCH_UNKNOWN if a budget, an interrupt or the terminate callback stopped it, after which
 * the solver can go on, or after a final error. In every case the assumptions are used up. */
WATCH_API watch_result watch_solve(watch_solver *solver);

/* After WATCH_SAT and until the next solve: whichever of literal and -literal is true. A variable
 * that was never mentioned is false. Without a model: 0, and WATCH_ERROR_STATE. */
WATCH_API int32_t watch_value(watch_solver *solver, int32_t literal);

/* After WATCH_UNSAT and until the next solve: whether this literal, with this sign, is in the core,
 * a subset of the assumptions that the clauses refute. Otherwise: false, and WATCH_ERROR_STATE. */
WATCH_API bool watch_failed(watch_solver *solver, int32_t literal);

/* Whether this literal, with this sign, was an assumption of the last solve. */
WATCH_API bool watch_assumed(watch_solver *solver, int32_t literal);

/* ---- For model checkers ---- */

/* Adds a clause that holds for the next solve only. There may be several. */
WATCH_API watch_status watch_add_temporary_clause(watch_solver *solver, const int32_t *literals,
                                                  size_t count);

/* Like watch_failed: whether the core needs the temporary clauses of that solve. */
WATCH_API bool watch_temporary_failed(watch_solver *solver);

/* Makes the literal true for good and frees its number, which from now on is a variable that was
 * never mentioned. WATCH_ERROR_STATE if it is in an open clause or an assumption yet to be used. */
WATCH_API watch_status watch_release_variable(watch_solver *solver, int32_t literal);

/* From now on, every model has this literal unless the clauses, the assumptions and the model's
 * values of variables that were preferred earlier rule that out. A variable that is preferred again
 * keeps its place and takes the new sign. */
WATCH_API watch_status watch_prefer(watch_solver *solver, int32_t literal);
WATCH_API watch_status watch_clear_preferences(watch_solver *solver);

/* A hint: from the next solve on, where the solver chooses a value for this variable, it tries this
 * literal first. Unlike a preference it binds no model, and a solve that has met many conflicts
 * goes its own way. It lasts until it is replaced, or cleared (with either sign). Variables that
 * are found to be equivalent share one hint. */
WATCH_API watch_status watch_set_phase(watch_solver *solver, int32_t literal);
WATCH_API watch_status watch_clear_phase(watch_solver *solver, int32_t literal);

/* Whichever of literal and -literal the solves so far have found to follow from the clauses alone,
 * or 0 if neither. */
WATCH_API int32_t watch_fixed(watch_solver *solver, int32_t literal);

/* After WATCH_UNSAT: shrinks the core that watch_failed reports, by solving without each of its
 * assumptions in turn. These solves share the budgets that are set, and the terminate callback;
 * they see the last solve's temporary clauses, and the lasting ones that were added since.
 * Returns true if no assumption can be left out any more; if not, the core is still a core. */
WATCH_API bool watch_minimize_core(watch_solver *solver);

/* ---- Without search ----
 * watch_propagate and watch_simplify take the place of watch_solve: they use up its assumptions,
 * temporary clauses and budgets. They return WATCH_UNSAT with a core, or else WATCH_UNKNOWN. */

/* Only propagates the assumptions. That finds at least what unit propagation over the added clauses
 * would, unless simplification has replaced some of them by others. */
WATCH_API watch_result watch_propagate(watch_solver *solver);

/* After a watch_propagate that was not stopped, and until the next solve: the assumptions and what
 * they imply, less what watch_fixed reports. After a conflict: those found before it. Otherwise:
 * null, a count of 0, and WATCH_ERROR_STATE. */
WATCH_API const int32_t *watch_implied(watch_solver *solver, size_t *count);

/* Takes in the new clauses, propagates units, and runs so many rounds of simplification. Assumed
 * variables count as frozen, and have no other effect. */
WATCH_API watch_result watch_simplify(watch_solver *solver, unsigned rounds);

/* A variable (either sign) is frozen, and so spared from elimination, while it has been frozen more
 * often than melted. Any variable may be used at any time, frozen or not. Melting one that is not
 * frozen is WATCH_ERROR_STATE. */
WATCH_API watch_status watch_freeze(watch_solver *solver, int32_t literal);
WATCH_API watch_status watch_melt(watch_solver *solver, int32_t literal);
WATCH_API bool watch_frozen(watch_solver *solver, int32_t literal);

typedef enum watch_scope { WATCH_FROZEN_VARIABLES, WATCH_ALL_VARIABLES } watch_scope;

/* The literals are valid during the call. A non-zero result ends the visit. */
typedef int watch_clause_callback(void *context, const int32_t *literals, size_t count);

/* Calls back with simplified clauses, units first, that allow exactly the same values of the
 * variables in the scope as the lasting clauses do; or with the empty clause alone. The solver
 * stays as it is. The library's own variables, which watch_simplify never adds, are numbered after
 * WATCH_HIGHEST_VARIABLE. After other constraints or a propagator, it is WATCH_ERROR_STATE. */
WATCH_API watch_status watch_visit_clauses(watch_solver *solver, watch_scope scope, void *context,
                                           watch_clause_callback *callback);

/* ---- Changing a model ----
 * These need the model of a watch_solve, with no clause or constraint added since. Otherwise they
 * are WATCH_ERROR_STATE. They keep to its temporary clauses and assumptions, not to preferences. */

/* Gives a variable (either sign) its other value if that leaves a model, and tells whether it did.
 * The answer may be a needless no if the variable is in a constraint other than a clause, or in a
 * clause with one of the library's own variables. watch_flippable only asks. */
WATCH_API bool watch_flip(watch_solver *solver, int32_t literal);
WATCH_API bool watch_flippable(watch_solver *solver, int32_t literal);

/* Takes *count variables (either sign), and leaves, in order, the model's literals of those that
 * are needed: with these, there is a model for any values of the other ones that were given. */
WATCH_API watch_status watch_shrink_model(watch_solver *solver, int32_t *literals, size_t *count);

/* ---- Exclusive ors ---- */

/* Demands that an odd number of the literals is true; negate one to demand an even number. A
 * variable may come several times. To be able to withdraw the constraint, put a new variable among
 * the literals, and assume that false for as long as it is to hold. No proof or log can show it,
 * just as with linear constraints. */
WATCH_API watch_status watch_add_xor(watch_solver *solver, const int32_t *literals, size_t count);

/* ---- Linear constraints ----
 * A sum has `count` terms, each a coefficient that counts if its literal is true. Null coefficients
 * are all 1. A variable may come several times, and sums are exact however large they get.
 * No proof or log can show these, or the constraints further down: adding one is WATCH_ERROR_PROOF
 * while such a file is open, and opening one afterwards is WATCH_ERROR_STATE. */

typedef enum watch_relation { WATCH_AT_LEAST, WATCH_AT_MOST, WATCH_EXACTLY } watch_relation;

WATCH_API watch_status watch_add_linear(watch_solver *solver, const int32_t *literals,
                                        const int64_t *coefficients, size_t count,
                                        watch_relation relation, int64_t bound);

/* The same, but it holds only where the literal `guard` is true. Assume the guard to switch the
 * constraint on, and add its negation as a clause to withdraw it. */
WATCH_API watch_status watch_add_guarded_linear(watch_solver *solver, int32_t guard,
                                                const int32_t *literals,
                                                const int64_t *coefficients, size_t count,
                                                watch_relation relation, int64_t bound);

/* ---- Finite domains ----
 * Integers and constraints are numbered apart from the variables of literals, from 1 up. The calls
 * that make one return 0 after an error. */

typedef uint32_t watch_integer;
typedef uint32_t watch_constraint;

#define WATCH_MAX_DOMAIN_SIZE 1048576

/* An integer that takes exactly one of these values; with none there is no model. Repeats count
 * once. More than WATCH_MAX_DOMAIN_SIZE values are WATCH_ERROR_VALUE. */
WATCH_API watch_integer watch_new_range(watch_solver *solver, int32_t low, int32_t high);
WATCH_API watch_integer watch_new_set(watch_solver *solver, const int32_t *values, size_t count);

/* Makes a literal of the caller's choice mean "integer = value", which is false outside the domain.
 * The library never picks a number, so it can never take one that the caller uses later. */
WATCH_API watch_status watch_name_value(watch_solver *solver, int32_t literal,
                                        watch_integer integer, int32_t value);

/* Like watch_value. An integer that is newer than the model has the least of its values. */
WATCH_API int32_t watch_integer_value(watch_solver *solver, watch_integer integer);

/* These three only describe a constraint, for watch_add_constraint and watch_add_or. */

/* array[index] = result, counting from 0. It is false for an index outside the array. */
WATCH_API watch_constraint watch_new_element(watch_solver *solver, const watch_integer *array,
                                             size_t size, watch_integer index,
                                             watch_integer result);

/* The `arity` integers have the values of one of the rows, which lie back to back in `values`. */
WATCH_API watch_constraint watch_new_table(watch_solver *solver, const watch_integer *integers,
                                           size_t arity, const int32_t *values, size_t rows);

/* The number of places i with integers[i] = values[i] stands in this relation to the bound. */
WATCH_API watch_constraint watch_new_count(watch_solver *solver, const watch_integer *integers,
                                           const int32_t *values, size_t count,
                                           watch_relation relation, int64_t bound);

WATCH_API watch_status watch_add_constraint(watch_solver *solver, watch_constraint constraint);

/* At least one of the literals and constraints holds. */
WATCH_API watch_status watch_add_or(watch_solver *solver, const int32_t *literals,
                                    size_t literal_count, const watch_constraint *constraints,
                                    size_t constraint_count);

/* ---- The best model, and all models ----
 * Both calls take the place of watch_solve: they use up its assumptions, temporary clauses and
 * budgets, leave a core after WATCH_UNSAT, and add nothing to the formula. */

/* Called with a model, which it may read. A non-zero result stops the search. It may be null. */
typedef int watch_model_callback(void *context);

typedef enum watch_goal { WATCH_MINIMIZE, WATCH_MAXIMIZE } watch_goal;

/* Finds a model with the least or greatest value of a sum, calling back with each that is better
 * than the last. Returns WATCH_OPTIMAL, or WATCH_SAT if it was stopped after it had found a model;
 * the best one can then be read like any other. Preferences have no say in it. While a proof or a
 * log is written, it is WATCH_ERROR_PROOF. */
WATCH_API watch_result watch_optimize(watch_solver *solver, watch_goal goal,
                                      const int32_t *literals, const int64_t *coefficients,
                                      size_t count, void *context, watch_model_callback *callback);

/* The sum's value in that model: in decimal, valid until the next call, or as a number. Without
 * such a model they return null and false, with WATCH_ERROR_STATE. If the number does not fit,
 * the second returns false with WATCH_ERROR_VALUE. */
WATCH_API const char *watch_objective_text(watch_solver *solver);
WATCH_API bool watch_objective_value(watch_solver *solver, int64_t *value);

/* Likewise the bound that is proved: no model has a value below it, or when maximising, above it.
 * It can be read from the first model of an optimisation until the next solve, in callbacks too.
 * After WATCH_OPTIMAL it is the model's value. */
WATCH_API const char *watch_objective_bound_text(watch_solver *solver);
WATCH_API bool watch_objective_bound(watch_solver *solver, int64_t *bound);

/* Calls back with one model for each way to give values to these variables (a literal's sign does
 * not matter) and integers that some model has. Returns WATCH_SAT after the last, WATCH_UNSAT if
 * there is none, and WATCH_UNKNOWN if it was stopped. It leaves no model, and ignores preferences.
 * With IDRUP, LIDRUP, a log or a proof in memory, it is WATCH_ERROR_PROOF. */
WATCH_API watch_result watch_enumerate(watch_solver *solver, const int32_t *literals,
                                       size_t literal_count, const watch_integer *integers,
                                       size_t integer_count, void *context,
                                       watch_model_callback *callback);

/* ---- User propagators (IPASIR-UP) ----
 * A propagator is a part of the formula that the host keeps to itself. It follows the values of the
 * variables that it observes, and gives literals, clauses and decisions over those. Whenever it is
 * asked anything, it has been told the whole trail. See the manual's page on propagators. */

/* Any callback may be null, but `propagate` needs `explain`. Literals that are passed in are valid
 * during the call. A clause that is returned ends in 0, and is copied before the next callback.
 * The solver keeps it for good, unless the callback sets `forgettable`. */
typedef struct watch_propagator {
  size_t size; /* sizeof(watch_propagator), so that later versions can add members */
  bool lazy;   /* call only check_model, and next_clause after that has rejected a model */

  /* Notices. These literals have become true on the present level; a level begins; all levels above
   * this one, which is below the present, are undone. What is true on level 0 is told once. */
  void (*assigned)(void *context, const int32_t *literals, size_t count);
  void (*new_level)(void *context);
  void (*backtracked)(void *context, size_t level);

  /* A literal that the true ones imply, or 0. It may be true already, or false for a conflict. */
  int32_t (*propagate)(void *context);

  /* The reason of such a literal: a clause of it and of literals that were false when it was given.
   * It is asked for at once on level 0 or if the literal is false, and otherwise later or never. */
  const int32_t *(*explain)(void *context, int32_t literal, bool *forgettable);

  /* A clause to add, whatever the values of its literals, or null. */
  const int32_t *(*next_clause)(void *context, bool *forgettable);

  /* An unassigned literal to decide, or 0 to leave the choice to the solver. */
  int32_t (*decide)(void *context);

  /* Whether to accept a model, given as the true literal of each observed variable in rising order.
   * To reject it is to owe a clause, a literal, a new observed variable, a backtrack or a stop. */
  bool (*check_model)(void *context, const int32_t *literals, size_t count);
} watch_propagator;

/* Copies the table. WATCH_ERROR_STATE if a propagator is connected, and WATCH_ERROR_PROOF while a
 * proof or log is written. A clone has the observed variables but not the propagator, and refuses
 * to solve until it has been given one of its own, or has been disconnected. */
WATCH_API watch_status watch_connect_propagator(watch_solver *solver, void *context,
                                                const watch_propagator *propagator);

/* Ends all observing, without a notice. The clauses that the propagator gave stay. */
WATCH_API watch_status watch_disconnect_propagator(watch_solver *solver);

/* The calls below need a propagator, or are WATCH_ERROR_STATE. They ignore a literal's sign. */

/* Observes a variable, which may be new. Any of the propagator's callbacks may call this, and may
 * use the variable in its result. If that has a value, the search goes back to tell of it. */
WATCH_API watch_status watch_observe(watch_solver *solver, int32_t literal);

/* These three may be called between solves, and by propagate, next_clause, decide and check_model.
 * If the search has to go back, it does so after the callback, and ignores a literal or a verdict
 * that this returns. A level above the present is WATCH_ERROR_VALUE. Between solves, the effect of
 * watch_force_backtrack is that the next starts on level 0 even if it could resume the last. */
WATCH_API watch_status watch_unobserve(watch_solver *solver, int32_t literal);
WATCH_API watch_status watch_unobserve_all(watch_solver *solver);
WATCH_API watch_status watch_force_backtrack(watch_solver *solver, size_t level);

/* Whether the variable is observed, and has its value from a decision or an assumption. */
WATCH_API bool watch_is_decision(watch_solver *solver, int32_t literal);

/* ---- Callbacks ----
 * A null callback unsets it. A callback may read options and statistics and set callbacks. */

/* Called when a solve starts and then often; a non-zero result stops the solve. */
WATCH_API void watch_set_terminate(watch_solver *solver, void *context,
                                   int (*terminate)(void *context));

/* Called with each learned clause of at most max_length literals, which ends in 0, is valid during
 * the call, and follows from what was added without any assumption. A clause that holds one of the
 * library's own variables is left out, as is what watch_optimize learns after its first model. */
WATCH_API void watch_set_learn(watch_solver *solver, void *context, int max_length,
                               void (*learn)(void *context, int32_t *clause));

/* Called once for each literal that the search finds to follow from the clauses, at the latest when
 * that solve ends. The next solve begins by reporting those found before this call. Unlike
 * watch_fixed, it does not look at gates that no clause or assumption has needed. */
WATCH_API void watch_set_fixed_callback(watch_solver *solver, void *context,
                                        void (*fixed)(void *context, int32_t literal));

/* Called when watch_optimize has its first bound, and then whenever that has moved towards the
 * optimum. It may read the bound, but no model. */
WATCH_API void watch_set_bound_callback(watch_solver *solver, void *context,
                                        void (*callback)(void *context));

/* Puts a scan of the caller's in the place of the option `scan`. Every result is checked, and a
 * wrong one ends the solve with WATCH_ERROR_SCAN. A callback may not call this. */
WATCH_API watch_status watch_set_scan(watch_solver *solver, void *context,
                                      watch_scan_function *scan);

/* ---- Many solvers on one formula ----
 * For a host that runs a portfolio, such as Mallob. The option `threads` needs none of this. The
 * glue (LBD) of a clause is 1 for a unit, and else from 2 to its length; low is good. */

/* Called with the clauses of at most max_length literals that the solver learns or shortens, and
 * with its units and equivalences. As with watch_set_learn, they are valid during the call, follow
 * from what was added, and hold none of the library's own variables. */
typedef void watch_export_callback(void *context, const int32_t *literals, size_t count,
                                   unsigned glue);
WATCH_API void watch_set_export(watch_solver *solver, void *context, size_t max_length,
                                watch_export_callback *callback);

/* Called now and then during a hard solve, and again until it returns null. It returns a clause
 * that ends in 0, and may set its glue. The clause must follow from what this solver has been
 * given. It is dropped if the search lacks one of its variables, or if a proof is written. */
typedef const int32_t *watch_import_callback(void *context, unsigned *glue);
WATCH_API void watch_set_import(watch_solver *solver, void *context,
                                watch_import_callback *callback);

/* Sets options so that solvers with different indexes search differently; 0 changes nothing. After
 * WATCH_TUNINGS indexes the settings repeat with other seeds. Best called before any clause. */
#define WATCH_TUNINGS 8
WATCH_API watch_status watch_diversify(watch_solver *solver, uint32_t index);

/* ---- Options ----
 * Values are text, as on a command line. They can be changed between solves. */

WATCH_API watch_status watch_set_option(watch_solver *solver, const char *name, const char *value);

/* The current value, valid until the next call, or null and WATCH_ERROR_NAME. */
WATCH_API const char *watch_get_option(watch_solver *solver, const char *name);

/* The options are numbered from 0; past the last one these return null. */
WATCH_API const char *watch_option_name(size_t index);
WATCH_API const char *watch_option_help(size_t index);
WATCH_API const char *watch_option_default(size_t index);
WATCH_API const char *watch_option_choices(size_t index); /* "a|b|c", "LOW..HIGH" or "FILE" */

/* ---- Statistics ----
 * Counts over the life of the handle. */

/* The count, or 0 and WATCH_ERROR_NAME. */
WATCH_API uint64_t watch_get_statistic(watch_solver *solver, const char *name);

/* The statistics are numbered from 0; past the last one these return null. */
WATCH_API const char *watch_statistic_name(size_t index);
WATCH_API const char *watch_statistic_help(size_t index);

/* The search does not hold the gates that nothing has needed, or eliminated variables. */
typedef enum watch_measure {
  WATCH_HIGHEST_VARIABLE,    /* that was ever mentioned in a clause or a solve */
  WATCH_ACTIVE_VARIABLES,    /* in the search and not fixed, or new since the last solve */
  WATCH_IRREDUNDANT_CLAUSES, /* in the search, or added since the last solve */
  WATCH_LEARNED_CLAUSES      /* of three or more literals; shorter ones are irredundant */
} watch_measure;

/* The present size, or 0 and WATCH_ERROR_VALUE. */
WATCH_API uint64_t watch_size(watch_solver *solver, watch_measure measure);

#ifdef __cplusplus
}
#endif

#endif
