/* Proofs in memory: the tracer, cores of clauses, and interpolants.
 *
 * No Python may run while a clause is added. So a step first goes into the backlog, which reaches
 * the tracer at once inside a search, and otherwise when the next one starts. */
#include "native.h"

/* In the backlog, the literals and the antecedents follow these. */
enum { KIND, ID, LITERAL_COUNT, ANTECEDENT_COUNT, STEP_HEADER };

static bool push_all(struct numbers *numbers, const int64_t *items, size_t count) {
  bool ok = true;
  for (size_t i = 0; ok && i < count; i++) ok = push_number(numbers, INT64, items[i]);
  return ok;
}

static PyObject *list_of_wide(const int64_t *numbers, size_t count) {
  PyObject *list = PyList_New((Py_ssize_t)count);
  for (size_t i = 0; list && i < count; i++) {
    PyObject *item = PyLong_FromLongLong(numbers[i]);
    if (!item || PyList_SetItem(list, (Py_ssize_t)i, item) < 0) Py_CLEAR(list);
  }
  return list;
}

/* ---- The tracer ---- */

static void note_step(struct handle *handle, const watch_step *step) {
  const int64_t header[STEP_HEADER] = {step->kind, step->id, (int64_t)step->literal_count,
                                       (int64_t)step->antecedent_count};
  if (handle->has_lost_steps) return;
  handle->has_lost_steps = !push_all(&handle->backlog, header, STEP_HEADER) ||
                           !push_all(&handle->backlog, step->literals, step->literal_count) ||
                           !push_all(&handle->backlog, step->antecedents, step->antecedent_count);
  if (handle->has_lost_steps) PyErr_Clear();
}

static void empty_backlog(struct handle *handle) {
  const int64_t *step = handle->backlog.at;
  if (handle->has_lost_steps) PyErr_NoMemory();
  for (size_t left = handle->backlog.size; left && !PyErr_Occurred();) {
    size_t literals = (size_t)step[LITERAL_COUNT], antecedents = (size_t)step[ANTECEDENT_COUNT];
    PyObject *clause = list_of_wide(step + STEP_HEADER, literals);
    PyObject *ids = clause ? list_of_wide(step + STEP_HEADER + literals, antecedents) : NULL;
    if (ids)
      drop_result(PyObject_CallFunction(handle->callbacks[ON_STEP], "LLOO", (long long)step[KIND],
                                        (long long)step[ID], clause, ids));
    Py_XDECREF(clause);
    Py_XDECREF(ids);
    step += STEP_HEADER + literals + antecedents;
    left -= STEP_HEADER + literals + antecedents;
  }
  handle->backlog.size = 0;
  handle->has_lost_steps = false;
}

void trace_in_python(void *context, const watch_step *step) {
  struct handle *handle = context;
  if (handle->is_busy && !enter_python(handle)) return;
  if (step) note_step(handle, step);
  if (!handle->is_busy) return;
  empty_backlog(handle);
  leave_python(handle);
}

bool copy_backlog(struct handle *copy, const struct handle *original) {
  copy->has_lost_steps = original->has_lost_steps;
  return push_all(&copy->backlog, original->backlog.at, original->backlog.size);
}

/* ---- Cores and interpolants ---- */

static PyObject *keep_proof(PyObject *self, PyObject *interpolates) {
  struct handle *handle = handle_of(self);
  if (!may_change(handle)) return NULL;
  watch_proof_use use = interpolates == Py_True ? WATCH_FOR_INTERPOLANTS : WATCH_FOR_CORES;
  return none_if_ok(handle, watch_keep_proof(handle->solver, use));
}

static bool read_part(PyObject *object, uint32_t *part) {
  int64_t number = 0;
  if (!read_number(object, INT64, &number)) return false;
  *part = (uint32_t)number;
  return number == *part || raise_error("ArgumentError", "parts are numbered from 0 to 2**32 - 1");
}

static PyObject *set_part(PyObject *self, PyObject *argument) {
  struct handle *handle = handle_of(self);
  uint32_t part = 0;
  if (!read_part(argument, &part) || !may_change(handle)) return NULL;
  return none_if_ok(handle, watch_set_part(handle->solver, part));
}

/* Frees the numbers either way. */
static PyObject *finish_wide_list(struct numbers *numbers, bool is_complete) {
  PyObject *list = is_complete ? list_of_wide(numbers->at, numbers->size) : NULL;
  free_numbers(numbers);
  return list;
}

static PyObject *core_clauses(PyObject *self, PyObject *unused) {
  (void)unused;
  struct handle *handle = handle_of(self);
  if (!may_change(handle)) return NULL;
  size_t count = 0;
  const uint64_t *core = watch_core_clauses(handle->solver, &count);
  if (!core) return raise_library_error(handle);
  struct numbers copy = {0};
  return finish_wide_list(&copy, push_all(&copy, (const int64_t *)core, count));
}

/* One list: the counts of inputs and gates, and then the inputs, the gates' edges and the outputs.
 */
static PyObject *interpolants(PyObject *self, PyObject *arguments) {
  struct handle *handle = handle_of(self);
  PyObject *first_cut = NULL, *last_cut = NULL;
  uint32_t first = 0, last = 0;
  if (!PyArg_ParseTuple(arguments, "OO", &first_cut, &last_cut) || !read_part(first_cut, &first) ||
      !read_part(last_cut, &last) || !may_change(handle))
    return NULL;
  const watch_graph *graph = watch_interpolants(handle->solver, first, last);
  if (!graph) return raise_library_error(handle);
  struct numbers all = {0};
  bool ok = push_all(&all, (int64_t[]){(int64_t)graph->input_count, (int64_t)graph->gate_count}, 2);
  for (size_t i = 0; ok && i < graph->input_count; i++)
    ok = push_number(&all, INT64, graph->inputs[i]);
  for (size_t i = 0; ok && i < 2 * graph->gate_count; i++)
    ok = push_number(&all, INT64, graph->gates[i]);
  for (size_t i = 0; ok && i < graph->output_count; i++)
    ok = push_number(&all, INT64, graph->outputs[i]);
  return finish_wide_list(&all, ok);
}

PyMethodDef proof_methods[] = {{"keep_proof", keep_proof, METH_O, NULL},
                               {"set_part", set_part, METH_O, NULL},
                               {"core_clauses", core_clauses, METH_NOARGS, NULL},
                               {"interpolants", interpolants, METH_VARARGS, NULL},
                               {0}};
