/* The search for a best model, for OPB, WBO and WCNF alike. */
#ifndef OPTIMUM_H
#define OPTIMUM_H

#include "formats/opb.h"
#include "watchsat/job.h"

/* Prints an "o" line for each better model, comments with the bound that is proved, and then the
 * "s" line. Returns what that says. */
watch_result optimum_find(struct job *job, watch_goal goal, const struct opb_sum *objective);

#endif
