/* Reads what a search has left: the model, the core, the objective, and the simplified formula.
 * Lists are gathered in C first, since making one can run Python code. */
#include "native.h"

static PyObject *answer(PyObject *self, PyObject *unused) {
  (void)unused;
  return may_read(handle_of(self)) ? PyLong_FromLong(handle_of(self)->answer) : NULL;
}

/* ---- The model ---- */

static bool has_model(const struct handle *handle) {
  return may_read(handle) &&
         (handle->answer == WATCH_SAT ||
          raise_error("StateError", "there is no model: the last solve did not find one"));
}

static PyObject *model(PyObject *self, PyObject *unused) {
  (void)unused;
  struct handle *handle = handle_of(self);
  if (!may_read(handle)) return NULL;
  if (handle->answer != WATCH_SAT) return none();
  struct numbers literals = {0};
  bool ok = true;
  for (int32_t before = 0; ok && before < handle->model_size; before++) {
    int32_t literal = watch_value(handle->solver, before + 1);
    ok = (literal || raise_library_error(handle)) && push_number(&literals, LITERAL, literal);
  }
  return finish_list(&literals, ok);
}

static PyObject *is_true(PyObject *self, PyObject *argument) {
  struct handle *handle = handle_of(self);
  int32_t literal = 0;
  if (!read_literal(argument, &literal) || !has_model(handle)) return NULL;
  int32_t value = watch_value(handle->solver, literal);
  return value ? PyBool_FromLong(value == literal) : raise_library_error(handle);
}

static PyObject *integer_value(PyObject *self, PyObject *arguments) {
  struct handle *handle = handle_of(self);
  unsigned integer = 0;
  if (!PyArg_ParseTuple(arguments, "I", &integer) || !has_model(handle)) return NULL;
  int32_t value = watch_integer_value(handle->solver, integer);
  return is_intact(handle) ? PyLong_FromLong(value) : NULL;
}

/* WATCH_ERROR_STATE may be left from an earlier call. Shrinking needs the same state as flipping
 * and returns a status, but is too slow to ask after every flip that fails. */
static bool was_model_current(const struct handle *handle) {
  if (watch_error(handle->solver) != WATCH_ERROR_STATE) return is_intact(handle);
  return succeeded(handle, watch_shrink_model(handle->solver, NULL, &(size_t){0}));
}

static PyObject *flip(PyObject *self, PyObject *arguments) {
  struct handle *handle = handle_of(self);
  PyObject *variable = NULL;
  int only_asks = 0;
  int32_t literal = 0;
  if (!PyArg_ParseTuple(arguments, "Op", &variable, &only_asks) ||
      !read_literal(variable, &literal) || !may_change(handle))
    return NULL;
  bool can_flip = (only_asks ? watch_flippable : watch_flip)(handle->solver, literal);
  return can_flip || was_model_current(handle) ? PyBool_FromLong(can_flip) : NULL;
}

static PyObject *shrink_model(PyObject *self, PyObject *variables) {
  struct handle *handle = handle_of(self);
  struct numbers literals = {0};
  bool ok = read_numbers(variables, LITERAL, &literals) && may_change(handle) &&
            succeeded(handle, watch_shrink_model(handle->solver, literals.at, &literals.size));
  return finish_list(&literals, ok);
}

static PyObject *number_or_none(PyObject *self, const char *(*text_of)(watch_solver *)) {
  if (!may_read(handle_of(self))) return NULL;
  const char *text = text_of(handle_of(self)->solver);
  if (text) return PyLong_FromString(text, NULL, 10);
  if (!is_intact(handle_of(self))) return NULL;
  return none();
}

static PyObject *objective(PyObject *self, PyObject *unused) {
  (void)unused;
  return number_or_none(self, watch_objective_text);
}

static PyObject *bound(PyObject *self, PyObject *unused) {
  (void)unused;
  return number_or_none(self, watch_objective_bound_text);
}

/* ---- The core ---- */

static PyObject *core(PyObject *self, PyObject *unused) {
  (void)unused;
  struct handle *handle = handle_of(self);
  if (!may_change(handle)) return NULL;
  const int32_t *assumptions = handle->assumptions.at;
  struct numbers failed = {0};
  bool ok = is_intact(handle);
  for (size_t i = 0; ok && handle->answer == WATCH_UNSAT && i < handle->assumptions.size; i++)
    if (watch_failed(handle->solver, assumptions[i]))
      ok = push_number(&failed, LITERAL, assumptions[i]);
  return finish_list(&failed, ok);
}

static PyObject *temporary_failed(PyObject *self, PyObject *unused) {
  (void)unused;
  struct handle *handle = handle_of(self);
  if (!may_change(handle)) return NULL;
  if (handle->answer != WATCH_UNSAT)
    return raise_error("StateError", "there is no core: the last solve did not refute");
  return PyBool_FromLong(watch_temporary_failed(handle->solver));
}

/* ---- The formula ---- */

static PyObject *fixed(PyObject *self, PyObject *argument) {
  struct handle *handle = handle_of(self);
  int32_t literal = 0;
  if (!read_literal(argument, &literal) || !may_change(handle)) return NULL;
  int32_t value = watch_fixed(handle->solver, literal);
  if (!is_intact(handle)) return NULL;
  if (!value) return none();
  return PyBool_FromLong(value == literal);
}

static int gather_clause(void *clauses, const int32_t *literals, size_t count) {
  for (size_t i = 0; i < count; i++)
    if (!push_number(clauses, LITERAL, literals[i])) return true;
  return !push_number(clauses, INT32, 0);
}

static PyObject *split_clauses(const int32_t *literals, size_t count) {
  PyObject *clauses = PyList_New(0);
  for (size_t start = 0, end = 0; clauses && end < count; end++) {
    if (literals[end]) continue;
    PyObject *clause = list_of(literals + start, end - start);
    if (!clause || PyList_Append(clauses, clause) < 0) Py_CLEAR(clauses);
    Py_XDECREF(clause);
    start = end + 1;
  }
  return clauses;
}

static PyObject *clauses(PyObject *self, PyObject *frozen_only) {
  struct handle *handle = handle_of(self);
  if (!may_change(handle)) return NULL;
  watch_scope scope = frozen_only == Py_True ? WATCH_FROZEN_VARIABLES : WATCH_ALL_VARIABLES;
  struct numbers gathered = {0};
  watch_status status = watch_visit_clauses(handle->solver, scope, &gathered, gather_clause);
  PyObject *list = !PyErr_Occurred() && succeeded(handle, status)
                       ? split_clauses(gathered.at, gathered.size)
                       : NULL;
  free_numbers(&gathered);
  return list;
}

PyMethodDef result_methods[] = {{"answer", answer, METH_NOARGS, NULL},
                                {"model", model, METH_NOARGS, NULL},
                                {"is_true", is_true, METH_O, NULL},
                                {"integer_value", integer_value, METH_VARARGS, NULL},
                                {"flip", flip, METH_VARARGS, NULL},
                                {"shrink_model", shrink_model, METH_O, NULL},
                                {"objective", objective, METH_NOARGS, NULL},
                                {"bound", bound, METH_NOARGS, NULL},
                                {"core", core, METH_NOARGS, NULL},
                                {"temporary_failed", temporary_failed, METH_NOARGS, NULL},
                                {"fixed", fixed, METH_O, NULL},
                                {"clauses", clauses, METH_O, NULL},
                                {0}};
