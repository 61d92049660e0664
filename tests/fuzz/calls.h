/* Makes the call that a step from STEP_LINEAR on stands for, for the judge and the scribe alike. */
#ifndef FUZZ_CALLS_H
#define FUZZ_CALLS_H

#include "fuzz/script.h"

/* The label of what the solver has numbered n is at index n - 1. Empty when zeroed. */
struct labels {
  struct literals integers, constraints;
};

void labels_free(struct labels *labels);

/* The solver's number for the step's label at this index, or 0. */
uint32_t label_number(const struct labels *labels, const struct step *step, size_t index);

/* False for a step that is to do nothing. The functions below take only the others. */
bool step_applies(const struct labels *labels, const struct step *step);

/* The literals after the guard, as a read-only view, and their coefficients or null. */
struct literals step_terms(const struct step *step);
const int64_t *step_coefficients(const struct step *step);

/* Of a table. */
size_t step_rows(const struct step *step);

/* Returns whether the solver took it, and gave it the next number if it needs one. */
bool call_constraint(watch_solver *solver, struct labels *labels, const struct step *step);

/* Optimises or enumerates. */
watch_result call_search(watch_solver *solver, const struct labels *labels, const struct step *step,
                         void *context, watch_model_callback *callback);

#endif
