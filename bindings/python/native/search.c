/* The calls that search. Each marks the handle as busy and gives up the interpreter's lock, which
 * callbacks.c takes back for as long as Python has to run. Each returns the library's result. */
#include "native.h"

/* What every search is given. Only a limited one takes the budgets. */
struct query {
  struct numbers assumptions, temporary_clauses;
  bool is_limited, is_stoppable;
};

static bool read_query(PyObject *assumptions, PyObject *temporary_clauses, struct query *query) {
  return read_numbers(assumptions, LITERAL, &query->assumptions) &&
         read_clauses(temporary_clauses, &query->temporary_clauses);
}

static void free_query(struct query *query) {
  free_numbers(&query->assumptions);
  free_numbers(&query->temporary_clauses);
}

static bool may_search(const struct handle *handle) {
  if (!may_change(handle)) return false;
  if (handle->mirror.is_ahead)
    raise_error("StateError", "an exception has left the propagator out of step with the solver: "
                              "disconnect it, and connect a fresh one");
  return !handle->mirror.is_ahead;
}

static void spend_budgets(struct handle *handle) {
  static void (*const setters[BUDGETS])(watch_solver *,
                                        uint64_t) = {[CONFLICTS] = watch_set_conflict_budget,
                                                     [DECISIONS] = watch_set_decision_budget,
                                                     [PROPAGATIONS] = watch_set_propagation_budget,
                                                     [TICKS] = watch_set_tick_budget};
  for (size_t kind = 0; kind < BUDGETS; kind++) {
    if (handle->budgets[kind]) setters[kind](handle->solver, handle->budgets[kind]);
    handle->budgets[kind] = 0;
  }
}

static void leave_interpreter(struct handle *handle, bool is_stoppable) {
  handle->is_busy = true;
  handle->thread = PyThread_get_thread_ident();
  handle->has_raised = false;
  handle->is_stoppable = is_stoppable;
  start_signal_clock(handle);
  handle->parked = PyEval_SaveThread();
  if (handle->callbacks[ON_STEP]) trace_in_python(handle, NULL);
}

/* Returns whether the search went without an exception or an error. */
static bool return_to_interpreter(struct handle *handle) {
  PyEval_RestoreThread(handle->parked);
  handle->parked = NULL;
  handle->is_busy = false;
  return !handle->has_raised && is_intact(handle);
}

/* Whatever goes wrong in here is a final error, which the search then reports. */
static void begin_search(struct handle *handle, struct query *query) {
  const int32_t *literals = query->temporary_clauses.at;
  for (size_t start = 0, end = 0; end < query->temporary_clauses.size; end++) {
    if (literals[end]) continue;
    watch_add_temporary_clause(handle->solver, literals + start, end - start);
    start = end + 1;
  }
  free_numbers(&handle->assumptions);
  handle->assumptions = query->assumptions;
  query->assumptions = (struct numbers){0};
  literals = handle->assumptions.at;
  for (size_t i = 0; i < handle->assumptions.size; i++) watch_assume(handle->solver, literals[i]);
  if (query->is_limited) spend_budgets(handle);
  handle->answer = WATCH_UNKNOWN;
  leave_interpreter(handle, query->is_stoppable);
}

/* An answer stays readable after an exception, so that Ctrl-C loses no best model. */
static PyObject *end_search(struct handle *handle, watch_result result, bool leaves_model) {
  handle->model_size = (int32_t)watch_size(handle->solver, WATCH_HIGHEST_VARIABLE);
  if (result == WATCH_UNSAT || leaves_model)
    handle->answer = result == WATCH_OPTIMAL ? WATCH_SAT : result;
  return return_to_interpreter(handle) ? PyLong_FromLong(result) : NULL;
}

static PyObject *solve(PyObject *self, PyObject *arguments) {
  struct handle *handle = handle_of(self);
  PyObject *assumptions = NULL, *clauses = NULL, *is_limited = NULL, *result = NULL;
  struct query query = {.is_stoppable = true};
  if (PyArg_ParseTuple(arguments, "OOO", &assumptions, &clauses, &is_limited) &&
      read_query(assumptions, clauses, &query) && may_search(handle)) {
    query.is_limited = is_limited == Py_True;
    begin_search(handle, &query);
    result = end_search(handle, watch_solve(handle->solver), true);
  }
  free_query(&query);
  return result;
}

static PyObject *propagate(PyObject *self, PyObject *assumptions) {
  struct handle *handle = handle_of(self);
  struct query query = {0};
  struct numbers implied = {0};
  PyObject *result = NULL;
  if (read_numbers(assumptions, LITERAL, &query.assumptions) && may_search(handle)) {
    begin_search(handle, &query);
    result = end_search(handle, watch_propagate(handle->solver), false);
  }
  free_query(&query);
  if (!result) return NULL;
  size_t count = 0;
  const int32_t *literals = watch_implied(handle->solver, &count);
  bool ok = true;
  for (size_t i = 0; ok && i < count; i++) ok = push_number(&implied, LITERAL, literals[i]);
  return Py_BuildValue("NN", result, finish_list(&implied, ok));
}

static PyObject *simplify(PyObject *self, PyObject *amount) {
  struct handle *handle = handle_of(self);
  int64_t rounds = 0;
  if (!read_number(amount, INT32, &rounds) || !may_search(handle)) return NULL;
  if (rounds < 0) return raise_error("ArgumentError", "the number of rounds is negative");
  begin_search(handle, &(struct query){.is_limited = true, .is_stoppable = true});
  return end_search(handle, watch_simplify(handle->solver, (unsigned)rounds), false);
}

static PyObject *minimize_core(PyObject *self, PyObject *unused) {
  (void)unused;
  struct handle *handle = handle_of(self);
  if (!may_search(handle)) return NULL;
  if (handle->answer != WATCH_UNSAT)
    return raise_error("StateError", "there is no core: the last solve did not refute");
  spend_budgets(handle);
  leave_interpreter(handle, true);
  bool is_minimal = watch_minimize_core(handle->solver);
  return return_to_interpreter(handle) ? PyBool_FromLong(is_minimal) : NULL;
}

/* The arguments of the running call keep these alive, so the handle only borrows them. */
static void lend_callbacks(struct handle *handle, PyObject *on_model, PyObject *on_bound) {
  handle->on_model = on_model == Py_None ? NULL : on_model;
  handle->on_bound = on_bound == Py_None ? NULL : on_bound;
}

static PyObject *optimize(PyObject *self, PyObject *arguments) {
  struct handle *handle = handle_of(self);
  PyObject *literals = NULL, *weights = NULL, *assumptions = NULL, *clauses = NULL;
  PyObject *on_model = NULL, *on_bound = NULL, *result = NULL;
  int maximize = 0;
  struct terms terms = {0};
  struct query query = {.is_limited = true, .is_stoppable = true};
  if (PyArg_ParseTuple(arguments, "pOOOOOO", &maximize, &literals, &weights, &assumptions, &clauses,
                       &on_model, &on_bound) &&
      read_terms(literals, weights, &terms) && read_query(assumptions, clauses, &query) &&
      may_search(handle)) {
    lend_callbacks(handle, on_model, on_bound);
    begin_search(handle, &query);
    watch_result found = watch_optimize(handle->solver, maximize ? WATCH_MAXIMIZE : WATCH_MINIMIZE,
                                        terms.literals.at, terms.weights.at, terms.literals.size,
                                        handle, show_model);
    lend_callbacks(handle, Py_None, Py_None);
    result = end_search(handle, found, true);
  }
  free_terms(&terms);
  free_query(&query);
  return result;
}

static PyObject *enumerate(PyObject *self, PyObject *arguments) {
  struct handle *handle = handle_of(self);
  PyObject *some_variables = NULL, *some_integers = NULL, *assumptions = NULL, *clauses = NULL;
  PyObject *on_model = NULL, *result = NULL;
  struct numbers variables = {0}, integers = {0};
  struct query query = {.is_limited = true, .is_stoppable = true};
  if (PyArg_ParseTuple(arguments, "OOOOO", &some_variables, &some_integers, &assumptions, &clauses,
                       &on_model) &&
      read_numbers(some_variables, LITERAL, &variables) &&
      read_numbers(some_integers, INT32, &integers) && read_query(assumptions, clauses, &query) &&
      may_search(handle)) {
    lend_callbacks(handle, on_model, Py_None);
    begin_search(handle, &query);
    watch_result found = watch_enumerate(handle->solver, variables.at, variables.size, integers.at,
                                         integers.size, handle, show_model);
    lend_callbacks(handle, Py_None, Py_None);
    result = end_search(handle, found, false);
  }
  free_numbers(&variables);
  free_numbers(&integers);
  free_query(&query);
  return result;
}

PyMethodDef search_methods[] = {{"solve", solve, METH_VARARGS, NULL},
                                {"propagate", propagate, METH_O, NULL},
                                {"simplify", simplify, METH_O, NULL},
                                {"minimize_core", minimize_core, METH_NOARGS, NULL},
                                {"optimize", optimize, METH_VARARGS, NULL},
                                {"enumerate", enumerate, METH_VARARGS, NULL},
                                {0}};
