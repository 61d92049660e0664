/* A user propagator in Python. The object that is called here is the package's _Link, whose methods
 * have the names and meanings of watch_propagator's.
 *
 * After an exception no more Python runs, but the search goes on to its next poll, and may still
 * ask for the reason of a literal. To give none would be a final error. So the trail is mirrored
 * here: all that was true before a literal is a reason for it, if a long one. */
#include "native.h"

/* Unlike other callbacks these take the lock after an exception too, to keep the mirror. */
static bool enter_propagator(struct handle *handle, propagator_call call) {
  PyEval_RestoreThread(handle->parked);
  handle->mirror.call = call;
  return !handle->has_raised;
}

static void leave_propagator(struct handle *handle) {
  handle->mirror.call = NO_CALL;
  leave_python(handle);
  handle->mirror.is_ahead |= handle->has_raised;
}

/* ---- Notices ---- */

static bool push_to_mirror(struct mirror *mirror, int32_t literal) {
  if (!push_number(&mirror->trail, INT32, literal)) mirror->has_gaps = true;
  return !mirror->has_gaps;
}

static void assigned(void *context, const int32_t *literals, size_t count) {
  struct handle *handle = context;
  bool ok = enter_propagator(handle, NOTICE);
  for (size_t i = 0; handle->mirror.level && i < count; i++)
    ok &= push_to_mirror(&handle->mirror, literals[i]);
  if (ok)
    drop_result(PyObject_CallMethod(handle->propagator, "assigned", "N", list_of(literals, count)));
  leave_propagator(handle);
}

static void new_level(void *context) {
  struct handle *handle = context;
  bool ok = enter_propagator(handle, NOTICE);
  handle->mirror.level++;
  if (push_to_mirror(&handle->mirror, 0) && ok)
    drop_result(PyObject_CallMethod(handle->propagator, "new_level", NULL));
  leave_propagator(handle);
}

static void backtracked(void *context, size_t level) {
  struct handle *handle = context;
  struct mirror *mirror = &handle->mirror;
  while (mirror->level > level && mirror->trail.size)
    mirror->level -= ((int32_t *)mirror->trail.at)[--mirror->trail.size] == 0;
  if (enter_propagator(handle, NOTICE))
    drop_result(PyObject_CallMethod(handle->propagator, "backtracked", "n", (Py_ssize_t)level));
  leave_propagator(handle);
}

/* ---- Questions ---- */

static int32_t ask_for_literal(struct handle *handle, const char *method) {
  int32_t literal = 0;
  if (enter_propagator(handle, QUESTION)) {
    PyObject *result = PyObject_CallMethod(handle->propagator, method, NULL);
    if (result && PyObject_IsTrue(result) > 0) read_literal(result, &literal);
    drop_result(result);
  }
  leave_propagator(handle);
  return literal;
}

static int32_t propagate(void *context) { return ask_for_literal(context, "propagate"); }
static int32_t decide(void *context) { return ask_for_literal(context, "decide"); }

/* Consumes a result that is None, or a clause and whether it may be forgotten. */
static const int32_t *take_clause(struct numbers *clause, PyObject *result, bool *forgettable) {
  PyObject *literals = NULL;
  int may_forget = 0;
  clause->size = 0;
  bool ok = result && result != Py_None && PyArg_ParseTuple(result, "Op", &literals, &may_forget) &&
            read_numbers(literals, LITERAL, clause) && push_number(clause, INT32, 0);
  drop_result(result);
  *forgettable = may_forget;
  return ok ? clause->at : NULL;
}

static const int32_t *explain_by_trail(struct mirror *mirror, int32_t literal) {
  const int32_t *trail = mirror->trail.at;
  mirror->clause.size = 0;
  bool ok = !mirror->has_gaps && push_number(&mirror->clause, LITERAL, literal);
  for (size_t i = 0; ok && i < mirror->trail.size && trail[i] != literal; i++)
    if (trail[i] && trail[i] != -literal) ok = push_number(&mirror->clause, LITERAL, -trail[i]);
  return ok && push_number(&mirror->clause, INT32, 0) ? mirror->clause.at : NULL;
}

static const int32_t *explain(void *context, int32_t literal, bool *forgettable) {
  struct handle *handle = context;
  const int32_t *clause = NULL;
  if (enter_propagator(handle, NOTICE))
    clause = take_clause(&handle->mirror.clause,
                         PyObject_CallMethod(handle->propagator, "explain", "l", (long)literal),
                         forgettable);
  if (!clause) {
    clause = explain_by_trail(&handle->mirror, literal);
    *forgettable = true;
  }
  leave_propagator(handle);
  return clause;
}

static const int32_t *next_clause(void *context, bool *forgettable) {
  struct handle *handle = context;
  const int32_t *clause = NULL;
  if (enter_propagator(handle, QUESTION))
    clause = take_clause(&handle->mirror.clause,
                         PyObject_CallMethod(handle->propagator, "next_clause", NULL), forgettable);
  leave_propagator(handle);
  return clause;
}

static bool check_model(void *context, const int32_t *literals, size_t count) {
  struct handle *handle = context;
  bool accepts = enter_propagator(handle, QUESTION) &&
                 is_true_result(PyObject_CallMethod(handle->propagator, "check_model", "N",
                                                    list_of(literals, count)));
  leave_propagator(handle);
  return accepts;
}

/* ---- The solver's side ---- */

void forget_propagator(struct handle *handle) {
  free_numbers(&handle->mirror.trail);
  free_numbers(&handle->mirror.clause);
  handle->mirror = (struct mirror){0};
  Py_CLEAR(handle->propagator);
}

static PyObject *connect_propagator(PyObject *self, PyObject *arguments) {
  struct handle *handle = handle_of(self);
  PyObject *link = NULL;
  int is_lazy = 0;
  if (!PyArg_ParseTuple(arguments, "Op", &link, &is_lazy) || !may_change(handle)) return NULL;
  watch_propagator table = {.size = sizeof table,
                            .lazy = is_lazy,
                            .assigned = assigned,
                            .new_level = new_level,
                            .backtracked = backtracked,
                            .propagate = propagate,
                            .explain = explain,
                            .next_clause = next_clause,
                            .decide = decide,
                            .check_model = check_model};
  if (!succeeded(handle, watch_connect_propagator(handle->solver, handle, &table))) return NULL;
  Py_INCREF(link);
  handle->propagator = link;
  return none();
}

static PyObject *disconnect_propagator(PyObject *self, PyObject *unused) {
  (void)unused;
  struct handle *handle = handle_of(self);
  if (!may_change(handle) || !succeeded(handle, watch_disconnect_propagator(handle->solver)))
    return NULL;
  forget_propagator(handle);
  return none();
}

bool may_steer(const struct handle *handle, propagator_call least) {
  return handle->mirror.call >= least ? may_read(handle) : may_change(handle);
}

static PyObject *observe(PyObject *self, PyObject *argument) {
  struct handle *handle = handle_of(self);
  int32_t variable = 0;
  if (!read_literal(argument, &variable) || !may_steer(handle, NOTICE)) return NULL;
  return none_if_ok(handle, watch_observe(handle->solver, variable));
}

static PyObject *unobserve(PyObject *self, PyObject *argument) {
  struct handle *handle = handle_of(self);
  int32_t variable = 0;
  if (!read_literal(argument, &variable) || !may_steer(handle, QUESTION)) return NULL;
  return none_if_ok(handle, watch_unobserve(handle->solver, variable));
}

static PyObject *unobserve_all(PyObject *self, PyObject *unused) {
  (void)unused;
  struct handle *handle = handle_of(self);
  if (!may_steer(handle, QUESTION)) return NULL;
  return none_if_ok(handle, watch_unobserve_all(handle->solver));
}

static PyObject *force_backtrack(PyObject *self, PyObject *argument) {
  struct handle *handle = handle_of(self);
  int64_t level = 0;
  if (!read_number(argument, INT32, &level) || !may_steer(handle, QUESTION)) return NULL;
  if (level < 0) return raise_error("ArgumentError", "the level is negative");
  return none_if_ok(handle, watch_force_backtrack(handle->solver, (size_t)level));
}

static PyObject *is_decision(PyObject *self, PyObject *argument) {
  struct handle *handle = handle_of(self);
  int32_t variable = 0;
  if (!read_literal(argument, &variable) || !may_steer(handle, NOTICE)) return NULL;
  return PyBool_FromLong(watch_is_decision(handle->solver, variable));
}

PyMethodDef propagator_methods[] = {
    {"connect_propagator", connect_propagator, METH_VARARGS, NULL},
    {"disconnect_propagator", disconnect_propagator, METH_NOARGS, NULL},
    {"observe", observe, METH_O, NULL},
    {"unobserve", unobserve, METH_O, NULL},
    {"unobserve_all", unobserve_all, METH_NOARGS, NULL},
    {"force_backtrack", force_backtrack, METH_O, NULL},
    {"is_decision", is_decision, METH_O, NULL},
    {0}};
