/* Work in a child process, so that a crash, a failed assertion, a sanitizer's report or an endless
 * loop is a result like any other. */
#ifndef FUZZ_CHILD_H
#define FUZZ_CHILD_H

#include <stdbool.h>
#include <stddef.h>

/* Runs the task on a copy of `state`, and copies back as much as the task got done. Returns the
 * child's wait status. A quiet child's standard error is dropped. */
int child_run(void (*task)(void *state), void *state, size_t state_bytes, bool is_quiet);

/* Ends the calling process with SIGPROF after this much more processor time. The clock on the wall
 * would turn a busy machine into a finding. */
void child_limit_time(unsigned seconds);

#endif
