/* A few hundred clauses around one variable, copied into an engine of their own, where sweeping
 * (sweep.c) can solve them cheaply under assumptions. What they imply, the whole formula
 * implies. */
#ifndef WATCH_SIMPLIFY_NEIGHBOURHOOD_H
#define WATCH_SIMPLIFY_NEIGHBOURHOOD_H

#include "simplify/occurrences.h"

/* Literals in the calls are local ones. The caller sets the first two fields, and zeroes the
 * rest. */
struct neighbourhood {
  struct occurrences *occurrences;
  struct engine *local;
  variable *locals;      /* by outer variable: its local one, or 0 */
  word_vector variables; /* by local variable: its outer one */
  literal_vector lemmas; /* learned locally: each is its size and then its outer literals */
  size_t proved;         /* the proof has the lemmas before this offset */
};

static inline literal outer_literal(const struct neighbourhood *neighbourhood, literal lit) {
  return negated_if(positive(neighbourhood->variables.at[variable_of(lit)]), is_negative(lit));
}

void watch__enter_neighbourhood(struct neighbourhood *neighbourhood, variable centre,
                                uint32_t max_variables);
void watch__leave_neighbourhood(struct neighbourhood *neighbourhood);
void watch__release_neighbourhood(struct neighbourhood *neighbourhood);

/* Looks for a model in which the clause is false, from random phases, and leaves it on the local
 * trail. If there is none, the clause follows by propagation in the proof, and may be added. */
watch_result watch__falsify_locally(struct neighbourhood *neighbourhood, const literal *clause,
                                    uint32_t size);

#endif
