/* Exclusive ors, and linear and finite-domain constraints. Integers and descriptions come as the
 * library's numbers, which the package has checked. */
#include "native.h"

static PyObject *number_or_error(const struct handle *handle, uint32_t number) {
  return number ? PyLong_FromUnsignedLong(number) : raise_library_error(handle);
}

/* Two converters for PyArg_ParseTuple. */
static int as_int64(PyObject *object, void *number) { return read_number(object, INT64, number); }

static int as_int32(PyObject *object, void *number) {
  int64_t wide = 0;
  if (!read_number(object, INT32, &wide)) return false;
  *(int32_t *)number = (int32_t)wide;
  return true;
}

static PyObject *add_xor(PyObject *self, PyObject *arguments) {
  struct handle *handle = handle_of(self);
  PyObject *some_literals = NULL, *result = NULL;
  int odd = 0;
  struct numbers literals = {0};
  if (PyArg_ParseTuple(arguments, "Op", &some_literals, &odd) &&
      read_numbers(some_literals, LITERAL, &literals) && may_change(handle)) {
    if (!odd && literals.size) *(int32_t *)literals.at *= -1;
    result = odd || literals.size
                 ? none_if_ok(handle, watch_add_xor(handle->solver, literals.at, literals.size))
                 : none();
  }
  free_numbers(&literals);
  return result;
}

static PyObject *add_linear(PyObject *self, PyObject *arguments) {
  struct handle *handle = handle_of(self);
  PyObject *literals = NULL, *weights = NULL, *guard_or_none = NULL, *result = NULL;
  int relation = 0;
  int64_t bound = 0;
  int32_t guard = 0;
  struct terms terms = {0};
  if (PyArg_ParseTuple(arguments, "OOiO&O", &literals, &weights, &relation, as_int64, &bound,
                       &guard_or_none) &&
      (guard_or_none == Py_None || read_literal(guard_or_none, &guard)) &&
      read_terms(literals, weights, &terms) && may_change(handle)) {
    watch_status status =
        guard ? watch_add_guarded_linear(handle->solver, guard, terms.literals.at, terms.weights.at,
                                         terms.literals.size, (watch_relation)relation, bound)
              : watch_add_linear(handle->solver, terms.literals.at, terms.weights.at,
                                 terms.literals.size, (watch_relation)relation, bound);
    result = none_if_ok(handle, status);
  }
  free_terms(&terms);
  return result;
}

static PyObject *new_range(PyObject *self, PyObject *arguments) {
  struct handle *handle = handle_of(self);
  int32_t low = 0, high = 0;
  if (!PyArg_ParseTuple(arguments, "O&O&", as_int32, &low, as_int32, &high) || !may_change(handle))
    return NULL;
  return number_or_error(handle, watch_new_range(handle->solver, low, high));
}

static PyObject *new_set(PyObject *self, PyObject *iterable) {
  struct handle *handle = handle_of(self);
  struct numbers values = {0};
  PyObject *result = NULL;
  if (read_numbers(iterable, INT32, &values) && may_change(handle))
    result = number_or_error(handle, watch_new_set(handle->solver, values.at, values.size));
  free_numbers(&values);
  return result;
}

static PyObject *name_value(PyObject *self, PyObject *arguments) {
  struct handle *handle = handle_of(self);
  PyObject *name = NULL;
  int32_t literal = 0, value = 0;
  unsigned integer = 0;
  if (!PyArg_ParseTuple(arguments, "OIO&", &name, &integer, as_int32, &value) ||
      !read_literal(name, &literal) || !may_change(handle))
    return NULL;
  return none_if_ok(handle, watch_name_value(handle->solver, literal, integer, value));
}

static PyObject *new_element(PyObject *self, PyObject *arguments) {
  struct handle *handle = handle_of(self);
  PyObject *entries = NULL, *result = NULL;
  unsigned index = 0, entry = 0;
  struct numbers array = {0};
  if (PyArg_ParseTuple(arguments, "OII", &entries, &index, &entry) &&
      read_numbers(entries, INT32, &array) && may_change(handle))
    result = number_or_error(handle,
                             watch_new_element(handle->solver, array.at, array.size, index, entry));
  free_numbers(&array);
  return result;
}

static bool read_row(PyObject *row, size_t arity, struct numbers *values) {
  size_t before = values->size;
  if (!read_numbers(row, INT32, values)) return false;
  return values->size - before == arity ||
         raise_error("ArgumentError", "there must be one value for each integer");
}

static bool read_rows(PyObject *iterable, size_t arity, struct numbers *values, size_t *rows) {
  PyObject *iterator = PyObject_GetIter(iterable);
  if (!iterator) return false;
  bool ok = true;
  for (PyObject *row = NULL; ok && (row = PyIter_Next(iterator)); ++*rows) {
    ok = read_row(row, arity, values);
    Py_DECREF(row);
  }
  Py_DECREF(iterator);
  return ok && !PyErr_Occurred();
}

static PyObject *new_table(PyObject *self, PyObject *arguments) {
  struct handle *handle = handle_of(self);
  PyObject *columns = NULL, *table = NULL, *result = NULL;
  struct numbers integers = {0}, values = {0};
  size_t rows = 0;
  if (PyArg_ParseTuple(arguments, "OO", &columns, &table) &&
      read_numbers(columns, INT32, &integers) && read_rows(table, integers.size, &values, &rows) &&
      may_change(handle))
    result = number_or_error(
        handle, watch_new_table(handle->solver, integers.at, integers.size, values.at, rows));
  free_numbers(&integers);
  free_numbers(&values);
  return result;
}

static PyObject *new_count(PyObject *self, PyObject *arguments) {
  struct handle *handle = handle_of(self);
  PyObject *columns = NULL, *row = NULL, *result = NULL;
  int relation = 0;
  int64_t bound = 0;
  struct numbers integers = {0}, values = {0};
  if (PyArg_ParseTuple(arguments, "OOiO&", &columns, &row, &relation, as_int64, &bound) &&
      read_numbers(columns, INT32, &integers) && read_row(row, integers.size, &values) &&
      may_change(handle))
    result =
        number_or_error(handle, watch_new_count(handle->solver, integers.at, values.at,
                                                integers.size, (watch_relation)relation, bound));
  free_numbers(&integers);
  free_numbers(&values);
  return result;
}

static PyObject *add_constraint(PyObject *self, PyObject *arguments) {
  struct handle *handle = handle_of(self);
  unsigned constraint = 0;
  if (!PyArg_ParseTuple(arguments, "I", &constraint) || !may_change(handle)) return NULL;
  return none_if_ok(handle, watch_add_constraint(handle->solver, constraint));
}

static PyObject *add_or(PyObject *self, PyObject *arguments) {
  struct handle *handle = handle_of(self);
  PyObject *some_literals = NULL, *some_constraints = NULL, *result = NULL;
  struct numbers literals = {0}, constraints = {0};
  if (PyArg_ParseTuple(arguments, "OO", &some_literals, &some_constraints) &&
      read_numbers(some_literals, LITERAL, &literals) &&
      read_numbers(some_constraints, INT32, &constraints) && may_change(handle))
    result = none_if_ok(handle, watch_add_or(handle->solver, literals.at, literals.size,
                                             constraints.at, constraints.size));
  free_numbers(&literals);
  free_numbers(&constraints);
  return result;
}

PyMethodDef constraint_methods[] = {{"add_xor", add_xor, METH_VARARGS, NULL},
                                    {"add_linear", add_linear, METH_VARARGS, NULL},
                                    {"new_range", new_range, METH_VARARGS, NULL},
                                    {"new_set", new_set, METH_O, NULL},
                                    {"name_value", name_value, METH_VARARGS, NULL},
                                    {"new_element", new_element, METH_VARARGS, NULL},
                                    {"new_table", new_table, METH_VARARGS, NULL},
                                    {"new_count", new_count, METH_VARARGS, NULL},
                                    {"add_constraint", add_constraint, METH_VARARGS, NULL},
                                    {"add_or", add_or, METH_VARARGS, NULL},
                                    {0}};
