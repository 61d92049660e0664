/* Between Python's integers and C's. A number that does not fit is an exception, never cut short,
 * and so the library never sees a bad literal, which would be a final error. */
#include "native.h"

static bool fits(number_kind kind, long long number) {
  if (kind == LITERAL) return number != 0 && number >= -INT32_MAX && number <= INT32_MAX;
  return kind == INT64 || (number >= INT32_MIN && number <= INT32_MAX);
}

static void refuse_number(number_kind kind, long long number, bool has_overflowed) {
  static const char *const complaints[] = {
      [LITERAL] = "is not a literal, which is from 1 to 2147483647 or the negation of that",
      [INT32] = "does not fit 32 bits",
      [INT64] = "does not fit 64 bits"};
  char message[128];
  if (has_overflowed)
    (void)PyOS_snprintf(message, sizeof message, "a huge number %s", complaints[kind]);
  else
    (void)PyOS_snprintf(message, sizeof message, "%lld %s", number, complaints[kind]);
  raise_error("ArgumentError", message);
}

bool read_number(PyObject *object, number_kind kind, int64_t *number) {
  PyObject *integer = PyNumber_Index(object);
  if (!integer) return false;
  int overflow = 0;
  long long value = PyLong_AsLongLongAndOverflow(integer, &overflow);
  Py_DECREF(integer);
  if (overflow || !fits(kind, value)) {
    refuse_number(kind, value, overflow);
    return false;
  }
  *number = value;
  return true;
}

bool read_literal(PyObject *object, int32_t *literal) {
  int64_t number = 0;
  if (!read_number(object, LITERAL, &number)) return false;
  *literal = (int32_t)number;
  return true;
}

static bool grow(struct numbers *numbers, size_t item_bytes) {
  size_t room = numbers->room ? 2 * numbers->room : 16;
  void *larger =
      room <= SIZE_MAX / item_bytes ? PyMem_Realloc(numbers->at, room * item_bytes) : NULL;
  if (!larger) {
    PyErr_NoMemory();
    return false;
  }
  numbers->at = larger;
  numbers->room = room;
  return true;
}

bool push_number(struct numbers *numbers, number_kind kind, int64_t number) {
  if (numbers->size == numbers->room &&
      !grow(numbers, kind == INT64 ? sizeof(int64_t) : sizeof(int32_t)))
    return false;
  if (kind == INT64)
    ((int64_t *)numbers->at)[numbers->size++] = number;
  else
    ((int32_t *)numbers->at)[numbers->size++] = (int32_t)number;
  return true;
}

bool read_numbers(PyObject *iterable, number_kind kind, struct numbers *numbers) {
  PyObject *iterator = PyObject_GetIter(iterable);
  if (!iterator) return false;
  bool ok = true;
  for (PyObject *item = NULL; ok && (item = PyIter_Next(iterator));) {
    int64_t number = 0;
    ok = read_number(item, kind, &number) && push_number(numbers, kind, number);
    Py_DECREF(item);
  }
  Py_DECREF(iterator);
  return ok && !PyErr_Occurred();
}

bool read_clauses(PyObject *iterable, struct numbers *clauses) {
  PyObject *iterator = PyObject_GetIter(iterable);
  if (!iterator) return false;
  bool ok = true;
  for (PyObject *clause = NULL; ok && (clause = PyIter_Next(iterator));) {
    ok = read_numbers(clause, LITERAL, clauses) && push_number(clauses, INT32, 0);
    Py_DECREF(clause);
  }
  Py_DECREF(iterator);
  return ok && !PyErr_Occurred();
}

bool read_terms(PyObject *literals, PyObject *weights_or_none, struct terms *terms) {
  if (!read_numbers(literals, LITERAL, &terms->literals)) return false;
  if (weights_or_none == Py_None) return true;
  if (!read_numbers(weights_or_none, INT64, &terms->weights)) return false;
  if (terms->weights.size == terms->literals.size) return true;
  raise_error("ArgumentError", "there must be one weight for each literal");
  return false;
}

PyObject *list_of(const int32_t *numbers, size_t count) {
  PyObject *list = PyList_New((Py_ssize_t)count);
  for (size_t i = 0; list && i < count; i++) {
    PyObject *item = PyLong_FromLong(numbers[i]);
    if (!item || PyList_SetItem(list, (Py_ssize_t)i, item) < 0) Py_CLEAR(list);
  }
  return list;
}

PyObject *finish_list(struct numbers *numbers, bool is_complete) {
  PyObject *list = is_complete ? list_of(numbers->at, numbers->size) : NULL;
  free_numbers(numbers);
  return list;
}

void free_numbers(struct numbers *numbers) {
  PyMem_Free(numbers->at);
  *numbers = (struct numbers){0};
}

void free_terms(struct terms *terms) {
  free_numbers(&terms->literals);
  free_numbers(&terms->weights);
}
