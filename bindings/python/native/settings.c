/* Options, statistics, budgets and the interrupt. */
#include "native.h"

static PyObject *set_option(PyObject *self, PyObject *arguments) {
  struct handle *handle = handle_of(self);
  const char *name = NULL;
  const char *value = NULL;
  if (!PyArg_ParseTuple(arguments, "sy", &name, &value) || !may_change(handle)) return NULL;
  return none_if_ok(handle, watch_set_option(handle->solver, name, value));
}

static PyObject *get_option(PyObject *self, PyObject *arguments) {
  struct handle *handle = handle_of(self);
  const char *name = NULL;
  if (!PyArg_ParseTuple(arguments, "s", &name) || !may_read(handle)) return NULL;
  const char *value = watch_get_option(handle->solver, name);
  return value ? PyBytes_FromString(value) : raise_library_error(handle);
}

static PyObject *diversify(PyObject *self, PyObject *argument) {
  struct handle *handle = handle_of(self);
  int64_t index = 0;
  if (!read_number(argument, INT64, &index) || !may_change(handle)) return NULL;
  if (index < 0 || index > UINT32_MAX)
    return raise_error("ArgumentError", "the index of a solver is from 0 to 4294967295");
  return none_if_ok(handle, watch_diversify(handle->solver, (uint32_t)index));
}

static PyObject *get_statistic(PyObject *self, PyObject *arguments) {
  struct handle *handle = handle_of(self);
  const char *name = NULL;
  if (!PyArg_ParseTuple(arguments, "s", &name) || !may_read(handle)) return NULL;
  return PyLong_FromUnsignedLongLong(watch_get_statistic(handle->solver, name));
}

static PyObject *highest_variable(PyObject *self, PyObject *unused) {
  (void)unused;
  struct handle *handle = handle_of(self);
  if (!may_read(handle)) return NULL;
  return PyLong_FromUnsignedLongLong(watch_size(handle->solver, WATCH_HIGHEST_VARIABLE));
}

static PyObject *set_budget(PyObject *self, PyObject *arguments) {
  struct handle *handle = handle_of(self);
  unsigned char kind = 0;
  PyObject *amount = NULL;
  int64_t budget = 0;
  if (!PyArg_ParseTuple(arguments, "bO", &kind, &amount) || !read_number(amount, INT64, &budget) ||
      !may_change(handle))
    return NULL;
  if (kind >= BUDGETS) return raise_error("ArgumentError", "there is no such budget");
  handle->budgets[kind] = budget > 0 ? (uint64_t)budget : 0;
  return none();
}

/* The flag is ours and not the library's, since PySAT's interrupt stops no mere propagation. Any
 * thread may set it at any time, also a timer that fires after the solver is deleted. */
static PyObject *set_interrupted(PyObject *self, PyObject *flag) {
  atomic_store(&handle_of(self)->interrupted, flag == Py_True);
  return none();
}

PyMethodDef setting_methods[] = {{"set_option", set_option, METH_VARARGS, NULL},
                                 {"get_option", get_option, METH_VARARGS, NULL},
                                 {"diversify", diversify, METH_O, NULL},
                                 {"get_statistic", get_statistic, METH_VARARGS, NULL},
                                 {"highest_variable", highest_variable, METH_NOARGS, NULL},
                                 {"set_budget", set_budget, METH_VARARGS, NULL},
                                 {"set_interrupted", set_interrupted, METH_O, NULL},
                                 {0}};

static PyObject *list_names(const char *(*name_of)(size_t index)) {
  PyObject *names = PyList_New(0);
  for (size_t i = 0; names && name_of(i); i++) {
    PyObject *name = PyUnicode_FromString(name_of(i));
    if (!name || PyList_Append(names, name) < 0) Py_CLEAR(names);
    Py_XDECREF(name);
  }
  return names;
}

static PyObject *option_names(PyObject *module, PyObject *unused) {
  (void)module, (void)unused;
  return list_names(watch_option_name);
}

static PyObject *statistic_names(PyObject *module, PyObject *unused) {
  (void)module, (void)unused;
  return list_names(watch_statistic_name);
}

PyMethodDef setting_functions[] = {{"option_names", option_names, METH_NOARGS, NULL},
                                   {"statistic_names", statistic_names, METH_NOARGS, NULL},
                                   {0}};
