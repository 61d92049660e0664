/* The extension module libwatch._native: a handle that no Python program can crash. The package
 * around it gives the calls their names and defaults; _native.pyi has their types.
 *
 * Reading an argument or making a list can run any Python code, which may delete the solver or let
 * another thread start a solve on it. So every method goes in this order: read the arguments, ask
 * may_read or may_change, call the library with no Python in between, and build the result. */
#ifndef WATCH_PYTHON_NATIVE_H
#define WATCH_PYTHON_NATIVE_H

#define PY_SSIZE_T_CLEAN
#include <Python.h>
#include <stdatomic.h>
#include <watch_proof.h>

/* Py_RETURN_NONE of Python 3.12 takes no reference, which is wrong where an older one loads this.
 */
static inline PyObject *none(void) {
  Py_INCREF(Py_None);
  return Py_None;
}

/* ---- numbers.c: between Python's integers and C's ---- */

typedef enum number_kind { LITERAL, INT32, INT64 } number_kind;

/* A growing array, empty when zeroed. It has int64_t for INT64, and else int32_t. */
struct numbers {
  void *at;
  size_t size, room;
};

/* Here and below, false and null mean that an exception is set. */
bool read_number(PyObject *object, number_kind kind, int64_t *number);
bool read_literal(PyObject *object, int32_t *literal);
bool push_number(struct numbers *numbers, number_kind kind, int64_t number);

/* Appends the items of an iterable. */
bool read_numbers(PyObject *iterable, number_kind kind, struct numbers *numbers);

/* Appends the clauses of an iterable, each with a closing 0. */
bool read_clauses(PyObject *iterable, struct numbers *clauses);

/* The terms of a sum. Without weights, `weights.at` stays null. */
struct terms {
  struct numbers literals, weights;
};

bool read_terms(PyObject *literals, PyObject *weights_or_none, struct terms *terms);

PyObject *list_of(const int32_t *numbers, size_t count);

/* Makes a list of the numbers if `is_complete`, and frees them either way. */
PyObject *finish_list(struct numbers *numbers, bool is_complete);

void free_numbers(struct numbers *numbers);
void free_terms(struct terms *terms);

/* ---- handle.c: life, errors, and who may use the solver when ---- */

/* The package counts in the same order. */
enum { ON_TERMINATE, ON_LEARN, ON_FIXED, ON_SCAN, ON_STEP, ON_EXPORT, ON_IMPORT, CALLBACKS };
enum { CONFLICTS, DECISIONS, PROPAGATIONS, TICKS, BUDGETS };

/* Which of a propagator's callbacks is running. Giving a reason counts as a notice. */
typedef enum propagator_call { NO_CALL, NOTICE, QUESTION } propagator_call;

/* What a propagator has been told, or would have been but for an exception. */
struct mirror {
  struct numbers trail; /* above level 0; a 0 opens each level */
  size_t level;
  bool has_gaps; /* memory ran out */
  bool is_ahead; /* of the propagator, which must then be replaced */
  propagator_call call;
  struct numbers clause; /* the last one for the library */
};

struct handle {
  PyObject base;
  watch_solver *solver; /* null once it is deleted */
  PyObject *callbacks[CALLBACKS];
  int max_learned_length, max_exported_length;
  struct numbers imported; /* the last clause for the library */
  struct numbers backlog;  /* steps that the tracer has yet to get */
  bool has_lost_steps;     /* memory for those ran out */
  PyObject *propagator;
  struct mirror mirror;
  uint64_t budgets[BUDGETS]; /* for the next limited search; 0 is none */
  atomic_bool interrupted;

  /* Of the last search. */
  watch_result answer;
  struct numbers assumptions;
  int32_t model_size;

  /* Of the search under way. The first two change only under the interpreter's lock, and the
   * others belong to the thread that searches. */
  bool is_busy;
  unsigned long thread;
  PyThreadState *parked; /* while that thread is without the lock */
  bool has_raised;       /* the exception stays set in that thread, and no more Python runs */
  bool is_stoppable;     /* by an interrupt or the terminate callback */
  int64_t signals_seen_ms;
  PyObject *on_model, *on_bound;  /* borrowed, or null */
  const watch_scan_list *scanned; /* while a scan in Python runs */
};

static inline struct handle *handle_of(PyObject *self) { return (struct handle *)self; }

/* Raises a class of libwatch.errors, and returns null. */
PyObject *raise_error(const char *class_name, const char *message);

/* Raises the error that is on the handle, and returns null. */
PyObject *raise_library_error(const struct handle *handle);

/* Both raise that error unless the status is WATCH_OK. */
bool succeeded(const struct handle *handle, watch_status status);
PyObject *none_if_ok(const struct handle *handle, watch_status status);

/* For calls that return no status. The handle keeps its last error, so only a final one is news. */
bool is_intact(const struct handle *handle);

/* A callback may read its solver but not change it. Other threads may do neither. */
bool may_read(const struct handle *handle);
bool may_change(const struct handle *handle);

PyObject *new_handle_type(void);

/* ---- callbacks.c ---- */

/* Takes the interpreter's lock inside a search, unless an exception is on its way out. */
bool enter_python(struct handle *handle);
void leave_python(struct handle *handle);

/* Both consume the result of a call, which may be null. */
bool is_true_result(PyObject *result);
void drop_result(PyObject *result);

/* Points the library's callbacks at this handle. */
void connect_callbacks(struct handle *handle);

void start_signal_clock(struct handle *handle);
int show_model(void *context);

/* ---- proofs.c ---- */

/* Without a step, it only passes on the backlog. */
watch_tracer trace_in_python;

bool copy_backlog(struct handle *copy, const struct handle *original);

/* ---- propagator.c ---- */

void forget_propagator(struct handle *handle);

/* Like may_change, for a call that is also open to a propagator's callbacks from `least` on. */
bool may_steer(const struct handle *handle, propagator_call least);

/* ---- scans.c ---- */

watch_scan_function scan_in_python;

/* ---- Each file's methods of the handle, and functions of the module ---- */

extern PyMethodDef callback_methods[], constraint_methods[], formula_methods[], proof_methods[],
    propagator_methods[], result_methods[], scan_methods[], search_methods[], setting_methods[];
extern PyMethodDef scan_functions[], setting_functions[];

#endif
