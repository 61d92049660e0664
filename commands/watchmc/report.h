/* Turns what the engines found into watchmc's answer. */
#ifndef REPORT_H
#define REPORT_H

#include "watchmc/engines.h"
#include "watchmc/witness.h"

/* What the user asked to see. */
struct report {
  const char *vcd_path, *invariant_path; /* or null */
  bool table;
};

void report_finding(const struct report *report, const struct circuit *model,
                    struct selection selection, const struct finding *finding);

void report_unknown(const struct report *report, struct selection selection, size_t depths_cleared);

#endif
