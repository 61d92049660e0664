/* Decides whether clauses define a variable, whatever function of their other variables that is.
 *
 * A clause forces the variable where its other literals are all false. Clauses that together force
 * it under every assignment, and never to both values, are a cover. They make it a gate. */
#ifndef WATCH_SIMPLIFY_COVER_H
#define WATCH_SIMPLIFY_COVER_H

#include "search/engine.h"

/* A clause that holds the variable in question, and the caller's name for it. */
struct named_clause {
  struct span literals;
  uint32_t name;
};

typedef VECTOR(struct named_clause) named_clauses;

/* Looks for a cover among the clauses, and tells whether it has left one there. It finds and-gates
 * of any width, and other functions of up to 64 clauses. */
bool watch__find_cover(struct engine *engine, variable var, named_clauses *clauses);

#endif
