/* Fires the triggers, and so removes the values that an integer, an element or a table rules out.
 *
 * A lost value keeps its triggers where they are: whatever its candidate loses from then on comes
 * back no later than the value does. While a constraint is not active its supports go stale in the
 * same way, and activation revises them all. */
#include "domain/propagators.h"

/* The reasons are binary clauses that are stored nowhere. */
bool watch_exclude_other_values(struct engine *engine, uint32_t number, uint32_t slot) {
  struct integer integer = engine->domains.integers.at[number];
  literal taken = literal_in(engine, slot);
  engine->domains.integers.at[number].taken = slot;
  engine->stats.ticks += integer.size / 2;
  for (uint32_t other = integer.first; other < integer.first + integer.size; other++) {
    literal lit = negated(literal_in(engine, other));
    if (other == slot || value_of(engine, lit) == IS_TRUE) continue;
    if (value_of(engine, lit) == IS_FALSE) {
      engine->conflict = (struct conflict){binary_reason(lit), negated(taken)};
      if (!engine->trail.level) watch_refute(engine);
      return false;
    }
    trail_assign(&engine->trail, lit,
                 engine->trail.level ? binary_reason(negated(taken)) : NO_REASON);
  }
  return true;
}

static bool take_value(struct engine *engine, uint32_t integer, uint32_t slot) {
  const struct domains *domains = &engine->domains;
  if (!watch_exclude_other_values(engine, integer, slot)) return false;
  for (uint32_t element = domains->integers.at[integer].first_indexed; element != NO_CONSTRAINT;
       element = domains->constraints.at[element].next_indexed) {
    engine->stats.ticks++;
    if (!watch_follow_index(engine, element, slot)) return false;
  }
  return true;
}

static bool remove_value(struct engine *engine, uint32_t number) {
  return imply_by(engine, negated(literal_in(engine, engine->domains.supports.at[number].slot)),
                  domain_cause(NO_CANDIDATE, number, 0));
}

bool watch_scan_for_support(struct engine *engine, uint32_t number) {
  struct support *support = &engine->domains.supports.at[number];
  if (!watch_find_candidate(engine, support)) return remove_value(engine, number);
  watch_place_triggers(engine, support);
  return true;
}

static bool replace_support(struct engine *engine, uint32_t number) {
  const struct support *support = &engine->domains.supports.at[number];
  if (!needs_candidate(engine, support) || !is_active(engine, support->constraint)) return true;
  if (support->shape == OF_RESULT) return watch_support_result(engine, number);
  if (support->shape == OF_INDEX) return watch_support_index(engine, number);
  return watch_scan_for_support(engine, number);
}

static bool revise_support(struct engine *engine, uint32_t number) {
  const struct support *support = &engine->domains.supports.at[number];
  if (!support->candidates) return remove_value(engine, number);
  if (!needs_candidate(engine, support)) return true;
  if (!watch_last_holds(engine, support)) return replace_support(engine, number);
  watch_place_triggers(engine, support);
  return true;
}

bool watch_activate(struct engine *engine, uint32_t number) {
  const struct domains *domains = &engine->domains;
  const struct domain_constraint *constraint = &domains->constraints.at[number];
  for (uint32_t i = 0; i < constraint->supports; i++)
    if (!revise_support(engine, constraint->first_support + i)) return false;
  if (constraint->form != ELEMENT) return true;
  uint32_t taken = domains->integers.at[constraint->index].taken;
  return value_in(engine, taken) != IS_TRUE || watch_follow_index(engine, number, taken);
}

static bool fire(struct engine *engine, const struct trigger *trigger) {
  switch (trigger->role) {
  case VALUE_TAKEN:
    return take_value(engine, trigger->owner, trigger->detail);
  case ACTIVATED:
    return watch_activate(engine, trigger->owner);
  case RESULT_LOST:
    return watch_follow_result(engine, trigger->owner, trigger->detail);
  case SUPPORT_LOST:
    return replace_support(engine, trigger->owner);
  default:
    return watch_replace_disjunct(engine, trigger->owner);
  }
}

/* Most triggers are blocked, and which is hard to predict. So a batch of them is sifted without a
 * branch. Returns how many are left in `unblocked`. */
static uint32_t sift(const truth *values, const struct watch *watches, uint32_t count,
                     uint32_t *unblocked) {
  uint32_t kept = 0;
  for (uint32_t i = 0; i < count; i++) {
    unblocked[kept] = watches[i].ref;
    kept += values[watches[i].blocker] != IS_TRUE;
  }
  return kept;
}

static void prefetch_supports(const struct domains *domains, const uint32_t *triggers,
                              uint32_t count) {
  for (uint32_t i = 0; i < count; i++) {
    const struct trigger *trigger = &domains->triggers.at[triggers[i]];
    if (trigger->role == SUPPORT_LOST) PREFETCH(&domains->supports.at[trigger->owner]);
  }
}

/* Goes from the back, so that no trigger that is yet to fire moves to a place that is done. One
 * that has fired may come up again, and then finds nothing new. */
bool watch_fire_triggers(struct engine *engine, literal falsified) {
  enum { BATCH = 64, MIN_PREFETCHED = 7, SIFTED_PER_TICK = 8 };
  const struct domains *domains = &engine->domains;
  const struct watch_list *list = &domains->watches.lists[falsified];
  for (uint32_t end = list->watches; end; end = min32(end, list->watches)) {
    uint32_t unblocked[BATCH], size = min32(end, BATCH);
    end -= size;
    uint32_t count =
        sift(engine->trail.values, watches_of(&domains->watches, falsified) + end, size, unblocked);
    engine->stats.fired_triggers += size;
    engine->stats.ticks += count + size / SIFTED_PER_TICK;
    if (count >= MIN_PREFETCHED) prefetch_supports(domains, unblocked, count);
    for (uint32_t i = 0; i < count; i++) {
      const struct trigger *trigger = &domains->triggers.at[unblocked[i]];
      if (trigger->literal == falsified && !fire(engine, trigger)) return false;
    }
  }
  return true;
}
