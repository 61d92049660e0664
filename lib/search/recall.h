/* Recall answers a solve with a recent model. IC3 asks the same satisfiable question again and
 * again, and putting an old trail back costs a fraction of propagating a new one.
 *
 * A valid model satisfies all clauses over required variables. What it says of optional ones is
 * only a hint, which justification checks afresh. Only recall.c changes this state: whoever
 * restricts the formula says so through the functions below. */
#ifndef WATCH_SEARCH_RECALL_H
#define WATCH_SEARCH_RECALL_H

#include "util/literal.h"

struct engine;

enum { RECALLED_MODELS = 16 };
typedef uint16_t model_set; /* a bit for each */

struct recall {
  literal_vector models[RECALLED_MODELS]; /* the trails of recent solves that found one */
  model_set *holders;                     /* by literal: the models that have it */
  model_set valid;                        /* the models that satisfy the requirements added since */
  uint32_t oldest_model;
};

void watch__remember_model(struct engine *engine);

/* Puts a recent model on the trail if one satisfies the assumptions, and tells whether it did. */
bool watch__recall_model(struct engine *engine);

/* A new clause must hold: the models that do not satisfy it are valid no more. */
void watch__hold_models_to_clause(struct recall *recall, const literal *literals, uint32_t size);

/* Something else must hold, which no model was made to satisfy: none is valid any more. */
void watch__outdate_models(struct recall *recall);

/* The same, and their literals are forgotten too, as a renumbering needs. */
void watch__forget_models(struct recall *recall);

#endif
