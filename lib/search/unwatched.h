/* A state for rewriting clauses wholesale: none is watched, and binary ones are in the arena. */
#ifndef WATCH_SEARCH_UNWATCHED_H
#define WATCH_SEARCH_UNWATCHED_H

#include "search/engine.h"

void watch__unwatch_all(struct engine *engine);

/* Also drops the learned clauses of retired variables. The units found meanwhile are yet to be
 * propagated. Returns false if the solve must stop first; the next one then calls it again, which
 * also finishes a collection that was stopped. */
bool watch__rewatch_all(struct engine *engine);

/* An irredundant clause of two or more literals, which this proves. */
clause_ref watch__add_unwatched(struct engine *engine, const literal *literals, uint32_t size);

#endif
