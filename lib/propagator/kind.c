/* The propagator's table for the engine, and the beginning of its part in a query. */
#include "propagator/propagator.h"

static void enlarge_observed(struct engine *engine, uint32_t old_capacity) {
  struct observed *observed = &propagator_of(engine)->observed;
  RESIZE(&engine->memory, observed->first, engine->capacity);
  for (variable var = old_capacity; var < engine->capacity; var++)
    observed->first[var] = NO_OBSERVATION;
}

/* The mirror has its own place on the trail, so one visit does for all the literals that wait. */
static bool note_assignments(struct engine *engine, literal falsified) {
  (void)falsified;
  engine->constraints.propagated[PROPAGATOR_SLOT] = engine->trail.size;
  propagator_of(engine)->has_news = true;
  return true;
}

static void note_backtrack(struct engine *engine, const literal *undone, uint32_t count) {
  (void)undone, (void)count;
  struct user_propagator *propagator = propagator_of(engine);
  struct mirror *mirror = &propagator->mirror;
  mirror->kept_level = min32(mirror->kept_level, engine->trail.level);
  mirror->position = min32(mirror->position, engine->trail.size);
  propagator->has_news = true;
  propagator->held = 0;
}

static const struct kind propagator_kind = {.enlarge = enlarge_observed,
                                            .visit = note_assignments,
                                            .backtrack = note_backtrack,
                                            .explain = watch__explain_by_host,
                                            .renumber = watch__renumber_observations,
                                            .consult = watch__consult_propagator,
                                            .decide = watch__propagator_decides,
                                            .accept = watch__propagator_accepts};

void watch__connect_propagator(struct engine *engine, void *context, watch_propagator callbacks) {
  if (!propagator_of(engine)) {
    watch__open_kind(engine, PROPAGATOR_SLOT, sizeof(struct user_propagator));
    watch__start_names(&engine->memory, &propagator_of(engine)->observed.names);
    watch__join_kind(engine, PROPAGATOR_SLOT, &propagator_kind);
  }
  struct user_propagator *propagator = propagator_of(engine);
  propagator->callbacks = callbacks;
  propagator->context = context;
  propagator->connection = IS_CONNECTED;
  propagator->changed = true;
  propagator->held = 0;
  watch__reset_mirror(engine);
}

void watch__restart_propagator(struct engine *engine) {
  struct user_propagator *propagator = propagator_of(engine);
  watch__backtrack(engine, 0);
  propagator->changed = propagator->gives_clauses = false;
  propagator->has_news = true;
  propagator->forced_level = NO_FORCED_LEVEL;
  if (propagator->holds_decision) propagator->held = 0; /* the assumptions come first */
  watch__renew_patience(engine);
  watch__tidy_observations(engine);
}

void watch__blame_propagator(struct engine *engine, const char *fault, int32_t lit) {
  struct user_propagator *propagator = propagator_of(engine);
  stop_solve(&engine->host);
  if (propagator->fault) return;
  propagator->fault = fault;
  propagator->fault_literal = lit;
}
