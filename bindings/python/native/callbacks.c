/* Calls from a search back into Python, and the look at signals that makes Ctrl-C work.
 *
 * An exception cannot pass through the library. It stays set in the thread, no more Python runs,
 * the next poll stops the search, and the call that started the search then raises it. */
#include "native.h"

#include <time.h>

/* Taking the lock from a busy thread means a wait of 5 ms, so at most a twentieth goes to that. */
enum { SIGNAL_INTERVAL_MS = 100 };

bool enter_python(struct handle *handle) {
  if (handle->has_raised) return false;
  PyEval_RestoreThread(handle->parked);
  return true;
}

void leave_python(struct handle *handle) {
  handle->has_raised = PyErr_Occurred();
  handle->parked = PyEval_SaveThread();
}

bool is_true_result(PyObject *result) {
  bool is_true = result && PyObject_IsTrue(result) > 0;
  Py_XDECREF(result);
  return is_true;
}

void drop_result(PyObject *result) { Py_XDECREF(result); }

/* ---- Stopping ---- */

static int64_t now_ms(void) {
  struct timespec now = {0};
  (void)timespec_get(&now, TIME_UTC);
  return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

void start_signal_clock(struct handle *handle) { handle->signals_seen_ms = now_ms(); }

/* The clock may have been set back. */
static bool are_signals_due(const struct handle *handle) {
  return llabs(now_ms() - handle->signals_seen_ms) >= SIGNAL_INTERVAL_MS;
}

static int should_stop(void *context) {
  struct handle *handle = context;
  PyObject *terminate = handle->is_stoppable ? handle->callbacks[ON_TERMINATE] : NULL;
  bool stop = false;
  if ((terminate || are_signals_due(handle)) && enter_python(handle)) {
    stop =
        !PyErr_CheckSignals() && terminate && is_true_result(PyObject_CallObject(terminate, NULL));
    leave_python(handle);
    start_signal_clock(handle);
  }
  return stop || handle->has_raised || (handle->is_stoppable && atomic_load(&handle->interrupted));
}

/* ---- Reports ---- */

int show_model(void *context) {
  struct handle *handle = context;
  if (!handle->on_model || !enter_python(handle)) return handle->has_raised;
  handle->answer = WATCH_SAT;
  handle->model_size = (int32_t)watch_size(handle->solver, WATCH_HIGHEST_VARIABLE);
  bool stop = is_true_result(PyObject_CallObject(handle->on_model, NULL));
  handle->answer = WATCH_UNKNOWN;
  leave_python(handle);
  return stop || handle->has_raised;
}

static void show_bound(void *context) {
  struct handle *handle = context;
  if (!handle->on_bound || !enter_python(handle)) return;
  drop_result(PyObject_CallObject(handle->on_bound, NULL));
  leave_python(handle);
}

static void show_learned(void *context, int32_t *clause) {
  struct handle *handle = context;
  if (!enter_python(handle)) return;
  size_t count = 0;
  while (clause[count]) count++;
  drop_result(PyObject_CallFunction(handle->callbacks[ON_LEARN], "N", list_of(clause, count)));
  leave_python(handle);
}

static void show_fixed(void *context, int32_t literal) {
  struct handle *handle = context;
  if (!enter_python(handle)) return;
  drop_result(PyObject_CallFunction(handle->callbacks[ON_FIXED], "l", (long)literal));
  leave_python(handle);
}

/* ---- Exchanging clauses with other solvers ---- */

static void export_clause(void *context, const int32_t *literals, size_t count, unsigned glue) {
  struct handle *handle = context;
  if (!enter_python(handle)) return;
  drop_result(
      PyObject_CallFunction(handle->callbacks[ON_EXPORT], "NI", list_of(literals, count), glue));
  leave_python(handle);
}

static bool read_import(PyObject *pair, struct numbers *clause, unsigned *glue) {
  if (!PyTuple_Check(pair) || PyTuple_Size(pair) != 2) {
    PyErr_SetString(PyExc_TypeError, "an import must be None, or a tuple of a clause and its glue");
    return false;
  }
  int64_t given = 0;
  clause->size = 0;
  if (!read_numbers(PyTuple_GetItem(pair, 0), LITERAL, clause) ||
      !read_number(PyTuple_GetItem(pair, 1), INT32, &given))
    return false;
  *glue = given > 0 ? (unsigned)given : 0;
  return push_number(clause, INT32, 0);
}

static const int32_t *import_clause(void *context, unsigned *glue) {
  struct handle *handle = context;
  if (!enter_python(handle)) return NULL;
  PyObject *pair = PyObject_CallObject(handle->callbacks[ON_IMPORT], NULL);
  bool has_clause = pair && pair != Py_None && read_import(pair, &handle->imported, glue);
  drop_result(pair);
  leave_python(handle);
  return has_clause ? handle->imported.at : NULL;
}

/* ---- Setting them ---- */

static void connect_callback(struct handle *handle, size_t kind) {
  watch_solver *solver = handle->solver;
  bool is_set = handle->callbacks[kind];
  if (kind == ON_LEARN)
    watch_set_learn(solver, handle, handle->max_learned_length, is_set ? show_learned : NULL);
  if (kind == ON_FIXED) watch_set_fixed_callback(solver, handle, is_set ? show_fixed : NULL);
  if (kind == ON_SCAN) watch_set_scan(solver, handle, is_set ? scan_in_python : NULL);
  if (kind == ON_STEP) watch_set_tracer(solver, handle, is_set ? trace_in_python : NULL);
  if (kind == ON_EXPORT)
    watch_set_export(solver, handle, (size_t)handle->max_exported_length,
                     is_set ? export_clause : NULL);
  if (kind == ON_IMPORT) watch_set_import(solver, handle, is_set ? import_clause : NULL);
}

void connect_callbacks(struct handle *handle) {
  watch_set_terminate(handle->solver, handle, should_stop);
  watch_set_bound_callback(handle->solver, handle, show_bound);
  for (size_t kind = 0; kind < CALLBACKS; kind++) connect_callback(handle, kind);
}

static PyObject *set_callback(PyObject *self, PyObject *arguments) {
  struct handle *handle = handle_of(self);
  unsigned char kind = 0;
  PyObject *callback = NULL;
  int max_length = 0;
  if (!PyArg_ParseTuple(arguments, "bO|i", &kind, &callback, &max_length) || !may_change(handle))
    return NULL;
  if (kind >= CALLBACKS) return raise_error("ArgumentError", "there is no such callback");
  if (callback != Py_None && !PyCallable_Check(callback))
    return PyErr_Format(PyExc_TypeError, "%R is not callable", callback);
  if (kind == ON_STEP && callback != Py_None && /* it may be too late for one */
      !succeeded(handle, watch_set_tracer(handle->solver, handle, trace_in_python)))
    return NULL;
  if (kind == ON_STEP && callback == Py_None) handle->backlog.size = 0;
  PyObject *old = handle->callbacks[kind];
  handle->callbacks[kind] = callback == Py_None ? NULL : callback;
  Py_XINCREF(handle->callbacks[kind]);
  if (kind == ON_LEARN) handle->max_learned_length = max_length;
  if (kind == ON_EXPORT) handle->max_exported_length = max_length > 0 ? max_length : 0;
  connect_callback(handle, kind);
  Py_XDECREF(old);
  return none();
}

PyMethodDef callback_methods[] = {{"set_callback", set_callback, METH_VARARGS, NULL}, {0}};
