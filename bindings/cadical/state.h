/* What a CCaDiCaL holds beside its handle. This header is not installed.
 *
 * CaDiCaL lets a host take back assumptions and replace the constraint, and copies neither, so the
 * query waits here and reaches the handle only when a solve starts. */
#ifndef WATCH_CADICAL_STATE_H
#define WATCH_CADICAL_STATE_H

#include "watch_cadical.h"

struct literal_list {
  int32_t *literals;
  size_t count, capacity;
};

enum constraint_state { NO_CONSTRAINT, OPEN_CONSTRAINT, CLOSED_CONSTRAINT };

enum { OPTION_NAME_BYTES = 32 };

struct setting {
  char name[OPTION_NAME_BYTES];
  int value;
};

struct CCaDiCaL {
  watch_solver *handle;
  int highest_variable;
  bool is_refuted;

  struct literal_list assumptions, constraint;
  enum constraint_state constraint_state;
  uint64_t conflict_limit, decision_limit, tick_limit;

  struct setting *settings; /* the options that the host has set */
  size_t setting_count;

  watch_status error;  /* not yet taken */
  const char *message; /* of that error, or null if the handle has it */

  /* A final error that the handle does not know of. */
  watch_status failure;
  const char *failure_message;
};

/* Notes an error of the binding's own that leaves the solver as it was. */
static inline void refuse(CCaDiCaL *solver, watch_status error, const char *message) {
  solver->error = error;
  solver->message = message;
}

/* Notes what a call on the handle returned. */
static inline void note(CCaDiCaL *solver, watch_status status) {
  if (solver && status) refuse(solver, status, NULL);
}

#endif
