/* The type Handle: its life, its errors, and who may use the solver when. */
#include "native.h"

/* ---- Errors ---- */

PyObject *raise_error(const char *class_name, const char *message) {
  /* First, since the text may be the solver's. The library can cut a file's name anywhere. */
  PyObject *text = PyUnicode_DecodeUTF8(message, (Py_ssize_t)strlen(message), "replace");
  PyObject *errors = text ? PyImport_ImportModule("libwatch.errors") : NULL;
  PyObject *type = errors ? PyObject_GetAttrString(errors, class_name) : NULL;
  if (type) PyErr_SetObject(type, text);
  Py_XDECREF(type);
  Py_XDECREF(errors);
  Py_XDECREF(text);
  return NULL;
}

static const char *class_of(watch_status status) {
  switch (status) {
  case WATCH_ERROR_MEMORY:
    return "OutOfMemoryError";
  case WATCH_ERROR_LITERAL:
  case WATCH_ERROR_NAME:
  case WATCH_ERROR_VALUE:
  case WATCH_ERROR_CONSTRAINT:
    return "ArgumentError";
  case WATCH_ERROR_PROOF:
    return "ProofError";
  case WATCH_ERROR_STATE:
    return "StateError";
  default:
    return "CallbackError";
  }
}

PyObject *raise_library_error(const struct handle *handle) {
  return raise_error(class_of(watch_error(handle->solver)), watch_error_message(handle->solver));
}

bool succeeded(const struct handle *handle, watch_status status) {
  if (status != WATCH_OK) raise_library_error(handle);
  return status == WATCH_OK;
}

PyObject *none_if_ok(const struct handle *handle, watch_status status) {
  return succeeded(handle, status) ? none() : NULL;
}

bool is_intact(const struct handle *handle) {
  watch_status status = watch_error(handle->solver);
  return status == WATCH_ERROR_STATE || status == WATCH_ERROR_NAME || status == WATCH_ERROR_VALUE ||
         status == WATCH_ERROR_SCAN || succeeded(handle, status);
}

/* ---- Access ---- */

bool may_read(const struct handle *handle) {
  if (!handle->solver)
    raise_error("StateError", "the solver has been deleted");
  else if (handle->is_busy && handle->thread != PyThread_get_thread_ident())
    raise_error("BusyError", "another thread is solving with this solver");
  else
    return true;
  return false;
}

bool may_change(const struct handle *handle) {
  if (!may_read(handle)) return false;
  if (handle->is_busy) raise_error("BusyError", "a callback may not make this call on its solver");
  return !handle->is_busy;
}

/* ---- Life ---- */

static PyObject *new_handle(PyTypeObject *type, PyObject *arguments, PyObject *keywords) {
  (void)keywords;
  if (!PyArg_ParseTuple(arguments, "")) return NULL;
  PyObject *self = PyType_GenericAlloc(type, 0);
  if (!self) return NULL;
  handle_of(self)->solver = watch_new();
  if (!handle_of(self)->solver) {
    Py_DECREF(self);
    return raise_error("OutOfMemoryError", "out of memory");
  }
  connect_callbacks(handle_of(self));
  return self;
}

static void copy_state(struct handle *copy, struct handle *original) {
  for (size_t i = 0; i < CALLBACKS; i++) {
    copy->callbacks[i] = original->callbacks[i];
    Py_XINCREF(copy->callbacks[i]);
  }
  memcpy(copy->budgets, original->budgets, sizeof copy->budgets);
  copy->max_learned_length = original->max_learned_length;
  copy->max_exported_length = original->max_exported_length;
  copy->answer = original->answer;
  copy->model_size = original->model_size;
  connect_callbacks(copy);
}

static bool fill_clone(struct handle *copy, struct handle *original) {
  if (!may_change(original) || !is_intact(original)) return false;
  const int32_t *assumptions = original->assumptions.at;
  for (size_t i = 0; i < original->assumptions.size; i++)
    if (!push_number(&copy->assumptions, LITERAL, assumptions[i])) return false;
  if (!copy_backlog(copy, original)) return false;
  copy->solver = watch_clone(original->solver);
  if (copy->solver) copy_state(copy, original);
  return copy->solver || raise_library_error(copy);
}

static PyObject *clone_handle(PyObject *self, PyObject *unused) {
  (void)unused;
  PyObject *copy = PyType_GenericAlloc(Py_TYPE(self), 0);
  if (copy && !fill_clone(handle_of(copy), handle_of(self))) Py_CLEAR(copy);
  return copy;
}

static int visit_references(PyObject *self, visitproc visit, void *arg) {
  Py_VISIT(Py_TYPE(self));
  Py_VISIT(handle_of(self)->propagator);
  for (size_t i = 0; i < CALLBACKS; i++) Py_VISIT(handle_of(self)->callbacks[i]);
  return 0;
}

/* The solver goes first, since dropping a callback can run code that tries to use it. */
static int clear_handle(PyObject *self) {
  struct handle *handle = handle_of(self);
  watch_release(handle->solver);
  handle->solver = NULL;
  free_numbers(&handle->assumptions);
  free_numbers(&handle->backlog);
  free_numbers(&handle->imported);
  forget_propagator(handle);
  for (size_t i = 0; i < CALLBACKS; i++) Py_CLEAR(handle->callbacks[i]);
  return 0;
}

static void free_handle(PyObject *self) {
  PyTypeObject *type = Py_TYPE(self);
  PyObject_GC_UnTrack(self);
  clear_handle(self);
  PyObject_GC_Del(self);
  Py_DECREF(type);
}

/* Closing the files by their options, unlike releasing, reports a failure. An earlier final error
 * has been raised already. */
static PyObject *delete_solver(PyObject *self, PyObject *unused) {
  (void)unused;
  struct handle *handle = handle_of(self);
  if (!handle->solver) return none();
  if (!may_change(handle)) return NULL;
  watch_status before = watch_error(handle->solver);
  watch_status status = watch_set_option(handle->solver, "proof", "");
  if (status == WATCH_OK) status = watch_set_option(handle->solver, "calls", "");
  char message[512];
  (void)PyOS_snprintf(message, sizeof message, "%s", watch_error_message(handle->solver));
  clear_handle(self);
  if (status != WATCH_OK && status != before) return raise_error(class_of(status), message);
  return none();
}

/* ---- The type ---- */

static PyMethodDef life_methods[] = {
    {"clone", clone_handle, METH_NOARGS, NULL}, {"delete", delete_solver, METH_NOARGS, NULL}, {0}};

/* Python keeps these functions as data pointers, which ISO C does not provide for. */
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wpedantic"
static PyType_Slot slots[] = {{Py_tp_new, (void *)new_handle},
                              {Py_tp_traverse, (void *)visit_references},
                              {Py_tp_clear, (void *)clear_handle},
                              {Py_tp_dealloc, (void *)free_handle},
                              {0}};
#pragma GCC diagnostic pop

static bool add_methods(PyObject *type, PyMethodDef *methods) {
  bool ok = true;
  for (; ok && methods->ml_name; methods++) {
    PyObject *method = PyDescr_NewMethod((PyTypeObject *)type, methods);
    ok = method && PyObject_SetAttrString(type, methods->ml_name, method) == 0;
    Py_XDECREF(method);
  }
  return ok;
}

PyObject *new_handle_type(void) {
  static PyType_Spec spec = {.name = "libwatch._native.Handle",
                             .basicsize = sizeof(struct handle),
                             .flags = Py_TPFLAGS_DEFAULT | Py_TPFLAGS_HAVE_GC,
                             .slots = slots};
  PyMethodDef *tables[] = {life_methods,   callback_methods,   constraint_methods, formula_methods,
                           proof_methods,  propagator_methods, result_methods,     scan_methods,
                           search_methods, setting_methods};
  PyObject *type = PyType_FromSpec(&spec);
  for (size_t i = 0; type && i < sizeof tables / sizeof *tables; i++)
    if (!add_methods(type, tables[i])) Py_CLEAR(type);
  return type;
}
