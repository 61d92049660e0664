/* --all and --project: every model, in memory that does not grow with their number. */
#ifndef ENUMERATE_H
#define ENUMERATE_H

#include "formats/opb_names.h"
#include "watchsat/job.h"

/* Prints a model for each way to give values to these variables, then their count and the "s" line.
 * Returns the result that it printed. `names` is null for DIMACS. */
watch_result enumerate_models(struct job *job, const struct literal_list *variables,
                              const struct opb_names *names);

/* Dies because the header declares too many unmentioned variables: each doubles the models. */
_Noreturn void enumerate_refuse_header(void);

/* The variables that --project can choose from. */
struct projection_range {
  const struct opb_names *names; /* null for DIMACS, where the next two apply */
  int32_t largest;
  size_t most; /* how many a range may hold */
};

/* Turns a list such as "1,4,7-9" or "x1-x5,done" into sorted variables, or dies. */
struct literal_list enumerate_parse_projection(const char *list, struct projection_range range);

#endif
