/* What watchsat was asked to do, and its one entry for each kind of input. */
#ifndef JOB_H
#define JOB_H

#include "formats/input.h"

#include <watch.h>

struct job {
  bool strict, no_model, core, all;
  const char *projection; /* the list of --project, or null */
  watch_solver *solver;
  uint64_t query;  /* the number of the one being answered, or 0 */
  uint64_t models; /* how many --all has found for it */
  double last_flush_seconds;
};

/* Both read the input, print the answers and return the last. If the input fails or is stopped,
 * they print nothing more. */
watch_result clauses_answer(struct job *job, struct input *input);
watch_result linear_answer(struct job *job, struct input *input);

#endif
