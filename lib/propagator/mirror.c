/* Keeps up the host's copy of the trail. However often the search has gone back since the last
 * update, the host gets one notice of that, and then the new levels in order. */
#include "propagator/propagator.h"

void watch__reset_mirror(struct engine *engine) {
  struct observed *observed = &propagator_of(engine)->observed;
  struct mirror *mirror = &propagator_of(engine)->mirror;
  mirror->level = mirror->kept_level = 0;
  mirror->position = root_size(&engine->trail);
  mirror->fixed.size = 0;
  for (uint32_t i = 0; i < observed->entered; i++) {
    observed->all.at[i].told_fixed = false;
    if (root_value(&engine->trail, observed->all.at[i].literal) != UNASSIGNED)
      PUSH(&engine->memory, mirror->fixed, i);
  }
}

static void gather_observation(struct engine *engine, struct observation *observation) {
  struct mirror *mirror = &propagator_of(engine)->mirror;
  if (!observation->name || observation->told_fixed) return;
  PUSH(&engine->memory, mirror->told, true_name(engine, observation));
  observation->told_fixed = !mirror->level;
}

/* Tells what is new on the host's level. */
static void tell_assignments(struct engine *engine) {
  const struct trail *trail = &engine->trail;
  struct user_propagator *propagator = propagator_of(engine);
  struct observation *all = propagator->observed.all.at;
  struct mirror *mirror = &propagator->mirror;
  uint32_t end =
      mirror->level < trail->level ? trail->levels[mirror->level + 1].start : trail->size;
  assert(mirror->position <= end && (!mirror->level || !mirror->fixed.size));
  engine->stats.ticks += (end - mirror->position) / 4;
  mirror->told.size = 0;
  for (size_t i = 0; i < mirror->fixed.size; i++)
    gather_observation(engine, &all[mirror->fixed.at[i]]);
  mirror->fixed.size = 0;
  while (mirror->position < end) {
    uint32_t index = propagator->observed.first[variable_of(trail->literals[mirror->position++])];
    for (; index != NO_OBSERVATION; index = all[index].next)
      gather_observation(engine, &all[index]);
  }
  if (mirror->told.size && propagator->callbacks.assigned)
    propagator->callbacks.assigned(propagator->context, mirror->told.at, mirror->told.size);
}

void watch__update_mirror(struct engine *engine) {
  struct user_propagator *propagator = propagator_of(engine);
  const watch_propagator *callbacks = &propagator->callbacks;
  struct mirror *mirror = &propagator->mirror;
  assert(propagator->connection == IS_CONNECTED && !callbacks->lazy);
  propagator->running = IN_NOTICE_OR_REASON;
  if (mirror->kept_level < mirror->level) {
    mirror->level = mirror->kept_level;
    if (callbacks->backtracked) callbacks->backtracked(propagator->context, mirror->level);
  }
  tell_assignments(engine);
  while (mirror->level < engine->trail.level) {
    mirror->kept_level = ++mirror->level;
    if (callbacks->new_level) callbacks->new_level(propagator->context);
    tell_assignments(engine);
  }
  propagator->running = IN_NO_CALLBACK;
}
