/* What a run of watchmc works on, and the answer about all of a model's properties together. */
#ifndef REPORT_H
#define REPORT_H

#include "watchmc/design.h"
#include "watchmc/engines.h"
#include "watchmc/witness.h"

/* What the user asked to see. */
struct report {
  const char *vcd_path, *traces_path, *invariant_path, *certificate_path; /* or null */
  bool table, all_signals;
  bool each; /* a verdict for each check (verdicts.h) */
  bool sby;  /* the reader is SymbiYosys */
};

struct session {
  struct design design;
  struct lineup lineup;
  struct solvers solvers;
  struct engine_counts counts;
  struct report report;
};

/* Decides these properties together, and prints a witness or a table. */
enum verdict report_together(struct session *session, struct selection selection);

/* For a stop before the model was read. */
void report_unknown(const struct session *session, struct selection selection,
                    size_t depths_cleared);

/* Finds out whether the constraints end every run, and if so warns of it. */
struct lifetime report_vacuity(struct session *session);

/* The literal is the one that the run makes true. */
void report_print_table(struct session *session, const struct trace *trace, uint32_t literal);
void report_write_vcd(struct session *session, const struct trace *trace, const char *path);

#endif
