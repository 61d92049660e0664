/* Turns what an engine found into watchmc's answer. No engine is trusted: a counterexample is
 * replayed and an invariant is checked, both on the whole model. */
#ifndef REPORT_H
#define REPORT_H

#include "watchmc/engine.h"
#include "watchmc/solvers.h"

/* What the user asked to see. */
struct report {
  const char *vcd_path, *invariant_path; /* or null */
  bool table;
};

/* Returns the verdict that was printed. That is not the search's if its check was stopped. */
enum verdict report_search(const struct report *report, struct selection selection,
                           const struct search *search, struct solvers *solvers);

void report_unknown(const struct report *report, struct selection selection, size_t depths_cleared);

#endif
