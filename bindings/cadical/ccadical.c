/* CaDiCaL's C calls on the formula and its queries, written on the native API alone. */
#include <limits.h>
#include <stdlib.h>

#include "state.h"

enum { DEFAULT_ROUNDS = 3 }; /* of CaDiCaL's simplify */

/* ---- Errors ---- */

static void fail(CCaDiCaL *solver, watch_status error, const char *message) {
  if (!solver->failure) {
    solver->failure = error;
    solver->failure_message = message;
  }
  refuse(solver, solver->failure, solver->failure_message);
}

watch_status watch_cadical_take_error(CCaDiCaL *solver) {
  if (!solver) return WATCH_ERROR_MEMORY;
  watch_status error = solver->error;
  solver->error = WATCH_OK;
  return error;
}

const char *watch_cadical_error_message(const CCaDiCaL *solver) {
  if (solver && solver->message) return solver->message;
  return watch_error_message(watch_cadical_handle(solver));
}

/* ---- Handles ---- */

const char *ccadical_signature(void) { return "libwatch " WATCH_VERSION; }

watch_solver *watch_cadical_handle(const CCaDiCaL *solver) {
  return solver ? solver->handle : NULL;
}

static void forget_query(CCaDiCaL *solver) {
  watch_cadical_reset_assumptions(solver);
  watch_cadical_reset_constraint(solver);
  solver->conflict_limit = solver->decision_limit = solver->tick_limit = UINT64_MAX;
}

CCaDiCaL *ccadical_init(void) {
  CCaDiCaL *solver = calloc(1, sizeof *solver);
  if (!solver) return NULL;
  solver->handle = watch_new();
  forget_query(solver);
  /* As in CaDiCaL 2.2, a host asks for helper variables, since they show in proofs and clauses. */
  if (watch_set_option(solver->handle, "factor", "0") == WATCH_OK) return solver;
  ccadical_release(solver);
  return NULL;
}

void ccadical_release(CCaDiCaL *solver) {
  if (!solver) return;
  watch_release(solver->handle);
  free(solver->assumptions.literals);
  free(solver->constraint.literals);
  free(solver->settings);
  free(solver);
}

void watch_cadical_copy(const CCaDiCaL *source, CCaDiCaL *target) {
  if (!target) return;
  watch_solver *clone = source && !source->failure ? watch_clone(source->handle) : NULL;
  struct setting *settings = clone ? calloc(source->setting_count + 1, sizeof *settings) : NULL;
  if (!settings) {
    watch_release(clone);
    fail(target, WATCH_ERROR_MEMORY, "no memory for a copy, or the original has a final error");
    return;
  }
  for (size_t i = 0; i < source->setting_count; i++) settings[i] = source->settings[i];
  watch_set_terminate(clone, NULL, NULL);
  watch_set_learn(clone, NULL, 0, NULL);
  watch_set_fixed_callback(clone, NULL, NULL);
  watch_set_tracer(clone, NULL, NULL);
  watch_disconnect_propagator(clone);
  watch_clear_interrupt(clone);

  watch_release(target->handle);
  free(target->settings);
  target->handle = clone;
  target->settings = settings;
  target->setting_count = source->setting_count;
  target->highest_variable = source->highest_variable;
  target->is_refuted = source->is_refuted;
}

/* ---- The formula ---- */

bool watch_cadical_mention(CCaDiCaL *solver, int literal) {
  if (!solver) return false;
  if (literal == 0 || literal == INT_MIN) {
    fail(solver, WATCH_ERROR_LITERAL, "0 and INT_MIN are not literals");
    return false;
  }
  if (abs(literal) > solver->highest_variable) solver->highest_variable = abs(literal);
  return true;
}

void ccadical_add(CCaDiCaL *solver, int literal) {
  if (literal == 0 || watch_cadical_mention(solver, literal))
    note(solver, watch_add(watch_cadical_handle(solver), literal));
}

int ccadical_vars(CCaDiCaL *solver) { return solver ? solver->highest_variable : 0; }

int ccadical_declare_more_variables(CCaDiCaL *solver, int count) {
  if (!solver) return 0;
  if (count < 0 || count > INT_MAX - solver->highest_variable)
    fail(solver, WATCH_ERROR_LITERAL, "cannot declare this number of variables");
  else
    solver->highest_variable += count;
  return solver->highest_variable;
}

int ccadical_declare_one_more_variable(CCaDiCaL *solver) {
  return ccadical_declare_more_variables(solver, 1);
}

void ccadical_freeze(CCaDiCaL *solver, int literal) {
  if (watch_cadical_mention(solver, literal)) note(solver, watch_freeze(solver->handle, literal));
}

void ccadical_melt(CCaDiCaL *solver, int literal) {
  note(solver, watch_melt(watch_cadical_handle(solver), literal));
}

int ccadical_frozen(CCaDiCaL *solver, int literal) {
  return watch_frozen(watch_cadical_handle(solver), literal);
}

void ccadical_phase(CCaDiCaL *solver, int literal) {
  if (watch_cadical_mention(solver, literal))
    note(solver, watch_set_phase(solver->handle, literal));
}

void ccadical_unphase(CCaDiCaL *solver, int literal) {
  note(solver, watch_clear_phase(watch_cadical_handle(solver), literal));
}

/* ---- The next query ---- */

static void append(CCaDiCaL *solver, struct literal_list *list, int literal) {
  if (list->count == list->capacity) {
    size_t capacity = 2 * list->capacity + 16;
    int32_t *grown = capacity <= SIZE_MAX / sizeof *grown
                         ? realloc(list->literals, capacity * sizeof *grown)
                         : NULL;
    if (!grown) {
      fail(solver, WATCH_ERROR_MEMORY, "out of memory");
      return;
    }
    list->literals = grown;
    list->capacity = capacity;
  }
  list->literals[list->count++] = literal;
}

void ccadical_assume(CCaDiCaL *solver, int literal) {
  if (watch_cadical_mention(solver, literal)) append(solver, &solver->assumptions, literal);
}

void ccadical_constrain(CCaDiCaL *solver, int literal) {
  if (!solver) return;
  if (solver->constraint_state == CLOSED_CONSTRAINT) solver->constraint.count = 0;
  solver->constraint_state = literal ? OPEN_CONSTRAINT : CLOSED_CONSTRAINT;
  if (literal && watch_cadical_mention(solver, literal))
    append(solver, &solver->constraint, literal);
}

void watch_cadical_reset_assumptions(CCaDiCaL *solver) {
  if (solver) solver->assumptions.count = 0;
}

void watch_cadical_reset_constraint(CCaDiCaL *solver) {
  if (!solver) return;
  solver->constraint.count = 0;
  solver->constraint_state = NO_CONSTRAINT;
}

void ccadical_terminate(CCaDiCaL *solver) { watch_interrupt(watch_cadical_handle(solver)); }

/* ---- Solving ---- */

/* Whether the handle has the query, and can be asked. It keeps any error that it meets here. */
static bool pass_query(CCaDiCaL *solver) {
  if (!solver) return false;
  if (solver->constraint_state == OPEN_CONSTRAINT)
    fail(solver, WATCH_ERROR_OPEN_CLAUSE, "the constraint lacks its closing 0");
  if (solver->failure) return false;
  watch_solver *handle = solver->handle;
  if (solver->constraint_state == CLOSED_CONSTRAINT)
    watch_add_temporary_clause(handle, solver->constraint.literals, solver->constraint.count);
  for (size_t i = 0; i < solver->assumptions.count; i++)
    watch_assume(handle, solver->assumptions.literals[i]);
  watch_set_conflict_budget(handle, solver->conflict_limit);
  watch_set_decision_budget(handle, solver->decision_limit);
  watch_set_tick_budget(handle, solver->tick_limit);
  return true;
}

static bool is_core_empty(CCaDiCaL *solver) {
  for (size_t i = solver->assumptions.count; i > 0; i--)
    if (watch_failed(solver->handle, solver->assumptions.literals[i - 1])) return false;
  return !watch_temporary_failed(solver->handle);
}

bool watch_cadical_is_refuted(const CCaDiCaL *solver) { return solver && solver->is_refuted; }

static int end_query(CCaDiCaL *solver, watch_result result) {
  if (!solver) return WATCH_UNKNOWN;
  if (result == WATCH_UNSAT && is_core_empty(solver)) solver->is_refuted = true;
  forget_query(solver);
  watch_clear_interrupt(solver->handle);
  /* The handle keeps its last error, so one that is not final is an old one. */
  watch_status error = result == WATCH_UNKNOWN ? watch_error(solver->handle) : WATCH_OK;
  if (error != WATCH_ERROR_STATE && error != WATCH_ERROR_NAME && error != WATCH_ERROR_VALUE)
    note(solver, error);
  if (!solver->failure) return (int)result;
  refuse(solver, solver->failure, solver->failure_message);
  return WATCH_UNKNOWN;
}

int ccadical_solve(CCaDiCaL *solver) {
  return end_query(solver, pass_query(solver) ? watch_solve(solver->handle) : WATCH_UNKNOWN);
}

int watch_cadical_simplify(CCaDiCaL *solver, unsigned rounds) {
  return end_query(solver,
                   pass_query(solver) ? watch_simplify(solver->handle, rounds) : WATCH_UNKNOWN);
}

int ccadical_simplify(CCaDiCaL *solver) { return watch_cadical_simplify(solver, DEFAULT_ROUNDS); }

/* Whether each variable is implied or fixed. It gives up once too many are not fixed. */
static bool is_all_assigned(CCaDiCaL *solver) {
  size_t implied = 0, unfixed = 0;
  if (!watch_implied(solver->handle, &implied)) return false;
  for (int variable = solver->highest_variable; variable > 0 && unfixed <= implied; variable--)
    unfixed += !watch_fixed(solver->handle, variable);
  return unfixed <= implied;
}

int watch_cadical_propagate(CCaDiCaL *solver) {
  if (!pass_query(solver)) return end_query(solver, WATCH_UNKNOWN);
  watch_result result = watch_propagate(solver->handle);
  /* Only a solve leaves a model to read, and this one has nothing to decide. */
  if (result == WATCH_UNKNOWN && is_all_assigned(solver)) return ccadical_solve(solver);
  return end_query(solver, result);
}

/* ---- Results ---- */

int ccadical_val(CCaDiCaL *solver, int literal) {
  watch_solver *handle = watch_cadical_handle(solver);
  int32_t value = watch_value(handle, literal);
  if (!value) note(solver, watch_error(handle));
  return value;
}

int ccadical_failed(CCaDiCaL *solver, int literal) {
  return watch_failed(watch_cadical_handle(solver), literal);
}

int ccadical_constraint_failed(CCaDiCaL *solver) {
  return watch_temporary_failed(watch_cadical_handle(solver));
}

int ccadical_fixed(CCaDiCaL *solver, int literal) {
  int32_t fixed = watch_fixed(watch_cadical_handle(solver), literal);
  return fixed == 0 ? 0 : fixed == literal ? 1 : -1;
}

void ccadical_set_terminate(CCaDiCaL *solver, void *state, int (*terminate)(void *state)) {
  watch_set_terminate(watch_cadical_handle(solver), state, terminate);
}

void ccadical_set_learn(CCaDiCaL *solver, void *state, int max_length,
                        void (*learn)(void *state, int *clause)) {
  watch_set_learn(watch_cadical_handle(solver), state, max_length, learn);
}

int64_t ccadical_active(CCaDiCaL *solver) {
  return (int64_t)watch_size(watch_cadical_handle(solver), WATCH_ACTIVE_VARIABLES);
}

int64_t ccadical_irredundant(CCaDiCaL *solver) {
  return (int64_t)watch_size(watch_cadical_handle(solver), WATCH_IRREDUNDANT_CLAUSES);
}

void ccadical_print_statistics(CCaDiCaL *solver) {
  for (size_t i = 0; watch_statistic_name(i); i++) {
    const char *name = watch_statistic_name(i);
    unsigned long long count = watch_get_statistic(watch_cadical_handle(solver), name);
    printf("c %-22s %llu\n", name, count);
  }
}
