/* One call of each function that takes a handle, with valid arguments, to be tried in any state. */
#ifndef SUPPORT_API_CALLS_H
#define SUPPORT_API_CALLS_H

#include <watch.h>

/* What a call has to find. */
enum need {
  NEEDS_NOTHING,
  NEEDS_NO_CALLBACK, /* it only reads, but not in the middle of a solve */
  NEEDS_MODEL,
  NEEDS_OBJECTIVE,
  NEEDS_BOUND,
  NEEDS_CORE,
  NEEDS_PROPAGATION,
  NEEDS_TO_CHANGE,
  NEEDS_TO_CHANGE_MODEL, /* that of a plain solve */
  NEEDS_TO_COPY_CLAUSES, /* with no other constraint beside them */
  NEEDS_TO_SOLVE,
  NEEDS_TO_CHANGE_CORE,
};

struct api_call {
  const char *name;
  enum need need;
  bool (*succeeds)(watch_solver *solver); /* by what it returns, where it returns anything */
};

/* For all to succeed, the handle must have an integer 1 without the value 0, a constraint 1, and
 * the unit API_TRUE. Its last solve must have had API_ASSUMED, and a core needs that and a
 * temporary clause. */
enum { API_TRUE = 200000001, API_ASSUMED, API_SPARE };

/* They are numbered from 0; past the last this returns null. watch_release is not among them. */
const struct api_call *api_call(size_t index);

#endif
