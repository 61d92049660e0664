/* The scans in both directions: one in Python for the solver, and those of watch_scan.h for a
 * search in Python. A cursor crosses as its two fields. */
#include "native.h"

/* ---- A scan in Python, for the solver ---- */

static size_t first_acceptable(const watch_scan_list *list) {
  watch_scan_cursor cursor = {0};
  return watch_scan_first(list, &cursor) ? cursor.position : WATCH_SCAN_NONE;
}

/* The library checks the same, but its error could not be told from that of an earlier solve. */
static const char *fault_of(const watch_scan_list *list, bool has_found, Py_ssize_t index,
                            Py_ssize_t position) {
  if (position < 0 || (size_t)position > list->size)
    return "the scan left its cursor outside the list";
  if (!has_found)
    return first_acceptable(list) == WATCH_SCAN_NONE ? NULL
                                                     : "the scan missed an acceptable element";
  if (index < 0 || (size_t)index >= list->size)
    return "the scan returned an index outside the list";
  return list->acceptable(list->context, (size_t)index)
             ? NULL
             : "the scan returned an element that is not acceptable";
}

static size_t take_result(PyObject *result, const watch_scan_list *list,
                          watch_scan_cursor *cursor) {
  int has_found = 0, backward = 0;
  Py_ssize_t index = 0, position = 0;
  if (!result || !PyArg_ParseTuple(result, "pnnp", &has_found, &index, &position, &backward))
    return WATCH_SCAN_NONE;
  const char *fault = fault_of(list, has_found, index, position);
  if (fault)
    raise_error("CallbackError", fault);
  else
    *cursor = (watch_scan_cursor){(size_t)position, backward};
  return has_found ? (size_t)index : WATCH_SCAN_NONE;
}

/* After an exception the search goes on to its next poll, and needs right results until then. */
size_t scan_in_python(void *context, const watch_scan_list *list, watch_scan_cursor *cursor) {
  struct handle *handle = context;
  if (!enter_python(handle)) return first_acceptable(list);
  handle->scanned = list;
  PyObject *result =
      PyObject_CallFunction(handle->callbacks[ON_SCAN], "OnnO", handle, (Py_ssize_t)list->size,
                            (Py_ssize_t)cursor->position, cursor->backward ? Py_True : Py_False);
  handle->scanned = NULL;
  size_t found = take_result(result, list, cursor);
  drop_result(result);
  leave_python(handle);
  return handle->has_raised ? first_acceptable(list) : found;
}

static PyObject *acceptable(PyObject *self, PyObject *argument) {
  Py_ssize_t index = PyNumber_AsSsize_t(argument, PyExc_IndexError);
  if (PyErr_Occurred() || !may_read(handle_of(self))) return NULL;
  const watch_scan_list *list = handle_of(self)->scanned;
  if (!list) return raise_error("StateError", "no scan is under way");
  if (index < 0 || (size_t)index >= list->size)
    return PyErr_Format(PyExc_IndexError, "the scanned list has no element %zd", index);
  return PyBool_FromLong(list->acceptable(list->context, (size_t)index));
}

PyMethodDef scan_methods[] = {{"acceptable", acceptable, METH_O, NULL}, {0}};

/* ---- The four scans, for Python ---- */

/* An exception counts as a find, since that ends the scan. */
static bool ask_python(void *test, size_t index) {
  return is_true_result(PyObject_CallFunction(test, "n", (Py_ssize_t)index)) || PyErr_Occurred();
}

static PyObject *scan(PyObject *module, PyObject *arguments) {
  (void)module;
  int takes = 0, kind = 0, backward = 0;
  Py_ssize_t size = 0, position = 0;
  PyObject *test = NULL;
  if (!PyArg_ParseTuple(arguments, "pinOnp", &takes, &kind, &size, &test, &position, &backward))
    return NULL;
  if (position < 0 || position > size || (!takes && position == size))
    return raise_error("ArgumentError", "the cursor is outside the list");
  watch_scan_list list = {.size = (size_t)size, .acceptable = ask_python, .context = test};
  watch_scan_tail all = {&list, 0};
  watch_scan_cursor cursor = {(size_t)position, backward};
  size_t found = WATCH_SCAN_NONE;
  if (takes)
    found =
        watch_scan_take((watch_scan_kind)kind, watch_scan_find_in_tail, &all, list.size, &cursor);
  else if (watch_scan_next((watch_scan_kind)kind, &list, &cursor))
    found = cursor.position;
  if (PyErr_Occurred()) return NULL;
  return Py_BuildValue("nnO", found == WATCH_SCAN_NONE ? -1 : (Py_ssize_t)found,
                       (Py_ssize_t)cursor.position, cursor.backward ? Py_True : Py_False);
}

PyMethodDef scan_functions[] = {{"scan", scan, METH_VARARGS, NULL}, {0}};
