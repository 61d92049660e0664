/* Checks a job's flags against its input. */
#include "watchsat/job.h"

static void refuse_file(const struct job *job, const char *option, const char *what) {
  const char *path = watch_get_option(job->solver, option);
  if (path && *path) console_die("--%s holds only clauses, and cannot show %s", option, what);
}

void job_refuse_proofs(const struct job *job, const char *what) {
  refuse_file(job, "proof", what);
  refuse_file(job, "calls", what);
}
