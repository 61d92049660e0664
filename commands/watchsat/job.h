/* What watchsat was asked to do, and its one entry for each kind of input. */
#ifndef JOB_H
#define JOB_H

#include "formats/dimacs.h"

#include <watch.h>

struct job {
  bool strict, no_model, core, all;
  const char *format;     /* the value of --format, or null */
  const char *projection; /* the list of --project, or null */
  watch_solver *solver;
  uint64_t query;  /* the number of the one being answered, or 0 */
  uint64_t models; /* how many --all has found for it */
  double last_flush_seconds;
};

/* Dies if a proof or a log of calls is being written, since those cannot show `what`. */
void job_refuse_proofs(const struct job *job, const char *what);

/* Each reads the input, prints the answers and returns the last. If the input fails or is stopped,
 * they print nothing more. */
watch_result clauses_answer(struct job *job, struct dimacs_reader *reader);
watch_result maxsat_answer(struct job *job, struct dimacs_reader *reader);
watch_result linear_answer(struct job *job, struct input *input);

#endif
