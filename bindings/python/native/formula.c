/* Adds clauses, and says what is wanted of single variables. A bad argument is found before the
 * library sees any part of its clause or list. */
#include "native.h"

/* ---- Clauses ---- */

static bool add_from(struct handle *handle, PyObject *clause, struct numbers *buffer) {
  buffer->size = 0;
  return read_numbers(clause, LITERAL, buffer) && may_change(handle) &&
         succeeded(handle, watch_add_clause(handle->solver, buffer->at, buffer->size));
}

static PyObject *add_clause(PyObject *self, PyObject *clause) {
  struct numbers buffer = {0};
  bool ok = add_from(handle_of(self), clause, &buffer);
  free_numbers(&buffer);
  return ok ? none() : NULL;
}

/* Among its clauses, a formula of PySAT's may have [literals, bound] and [literals, bound,
 * weights]. */
static bool is_at_most(PyObject *item) {
  if (!PyList_Check(item) || PyList_Size(item) < 2) return false;
  PyObject *first = PyList_GetItem(item, 0);
  return !PyLong_CheckExact(first) && PySequence_Check(first);
}

static PyObject *add_formula(PyObject *self, PyObject *arguments) {
  PyObject *formula = NULL;
  PyObject *add_at_most = NULL;
  if (!PyArg_ParseTuple(arguments, "OO", &formula, &add_at_most) || !may_change(handle_of(self)))
    return NULL;
  PyObject *iterator = PyObject_GetIter(formula);
  if (!iterator) return NULL;
  struct numbers buffer = {0};
  for (PyObject *item = NULL;
       !PyErr_Occurred() && !PyErr_CheckSignals() && (item = PyIter_Next(iterator));) {
    if (is_at_most(item))
      drop_result(PyObject_CallFunctionObjArgs(add_at_most, item, NULL));
    else
      add_from(handle_of(self), item, &buffer);
    Py_DECREF(item);
  }
  free_numbers(&buffer);
  Py_DECREF(iterator);
  return PyErr_Occurred() ? NULL : none();
}

/* ---- Single variables ---- */

typedef watch_status literal_call(watch_solver *solver, int32_t literal);

static PyObject *call_with_each(PyObject *self, PyObject *iterable, literal_call *call) {
  struct handle *handle = handle_of(self);
  struct numbers literals = {0};
  bool is_hint = call == watch_set_phase || call == watch_clear_phase;
  bool ok = read_numbers(iterable, LITERAL, &literals) &&
            (is_hint ? may_steer(handle, NOTICE) : may_change(handle));
  for (size_t i = 0; ok && i < literals.size; i++)
    ok = succeeded(handle, call(handle->solver, ((int32_t *)literals.at)[i]));
  free_numbers(&literals);
  return ok ? none() : NULL;
}

static PyObject *set_phases(PyObject *self, PyObject *literals) {
  return call_with_each(self, literals, watch_set_phase);
}

static PyObject *clear_phases(PyObject *self, PyObject *variables) {
  return call_with_each(self, variables, watch_clear_phase);
}

static PyObject *prefer(PyObject *self, PyObject *literals) {
  return call_with_each(self, literals, watch_prefer);
}

static PyObject *release(PyObject *self, PyObject *literals) {
  return call_with_each(self, literals, watch_release_variable);
}

static PyObject *freeze(PyObject *self, PyObject *variables) {
  return call_with_each(self, variables, watch_freeze);
}

static PyObject *melt(PyObject *self, PyObject *variables) {
  return call_with_each(self, variables, watch_melt);
}

static PyObject *clear_preferences(PyObject *self, PyObject *unused) {
  (void)unused;
  struct handle *handle = handle_of(self);
  if (!may_change(handle)) return NULL;
  return none_if_ok(handle, watch_clear_preferences(handle->solver));
}

PyMethodDef formula_methods[] = {{"add_clause", add_clause, METH_O, NULL},
                                 {"add_formula", add_formula, METH_VARARGS, NULL},
                                 {"set_phases", set_phases, METH_O, NULL},
                                 {"clear_phases", clear_phases, METH_O, NULL},
                                 {"prefer", prefer, METH_O, NULL},
                                 {"clear_preferences", clear_preferences, METH_NOARGS, NULL},
                                 {"release", release, METH_O, NULL},
                                 {"freeze", freeze, METH_O, NULL},
                                 {"melt", melt, METH_O, NULL},
                                 {0}};
