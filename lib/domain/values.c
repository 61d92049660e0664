/* Fires the triggers, and so removes the values that an integer, an element or a table rules out.
 *
 * A lost value keeps its triggers where they are: whatever its candidate loses from then on comes
 * back no later than the value does. While a constraint is not active its supports go stale in the
 * same way, and activation revises them all.
 *
 * The entries of an element's array need no supports. While the index has two values they are all
 * free, and once it has one, that entry follows the result. That alone makes the element hold, so
 * a value that its index or result has taken needs no support either. */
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

static bool settle_support(struct engine *engine, uint32_t number, bool found) {
  const struct support *support = &engine->domains.supports.at[number];
  if (found) watch_place_triggers(engine, support);
  return found || imply_by(engine, negated(literal_in(engine, support->slot)),
                           domain_cause(SUPPORT_LOST, number, 0));
}

/* Of an element whose index has its value: the result and the entry there lose values together. */
static bool remove_with_partner(struct engine *engine, uint32_t element, uint32_t slot,
                                uint32_t partner) {
  return imply_by(engine, negated(literal_in(engine, slot)),
                  domain_cause(RESULT_LOST, element, partner));
}

/* The same, but in one step: one of the two has taken a value, and so must the other. */
static bool share_value(struct engine *engine, uint32_t element, uint32_t taken, uint32_t other) {
  uint32_t slot = slot_of(&engine->domains, other, engine->domains.values.at[taken]);
  return value_in(engine, slot) == IS_TRUE ||
         (imply_by(engine, literal_in(engine, slot), domain_cause(VALUE_TAKEN, element, taken)) &&
          watch_exclude_other_values(engine, other, slot));
}

static uint32_t slot_in_entry(const struct domains *domains,
                              const struct domain_constraint *element, uint32_t result_slot) {
  return slot_of(domains, element->entry, domains->values.at[result_slot]);
}

/* Once the index has its value, a value of the result has no other candidate to scan for. */
static bool follow_entry(struct engine *engine, struct support *support,
                         const struct domain_constraint *element) {
  uint32_t taken = engine->domains.integers.at[element->entry].taken;
  if (value_in(engine, taken) == IS_TRUE)
    return share_value(engine, support->constraint, taken, element->result);
  uint32_t partner = slot_in_entry(&engine->domains, element, support->slot);
  if (value_in(engine, partner) == IS_FALSE)
    return remove_with_partner(engine, support->constraint, support->slot, partner);
  watch_adopt_candidate(engine, support, element->selected - element->first_position);
  watch_place_triggers(engine, support);
  return true;
}

static bool replace_support(struct engine *engine, uint32_t number) {
  struct support *support = &engine->domains.supports.at[number];
  if (!needs_candidate(engine, support) || !is_active(engine, support->constraint)) return true;
  const struct domain_constraint *constraint = &engine->domains.constraints.at[support->constraint];
  if (support->shape == OF_RESULT && value_in(engine, constraint->selected) == IS_TRUE)
    return follow_entry(engine, support, constraint);
  return settle_support(engine, number, watch_find_candidate(engine, support));
}

static bool follow_index(struct engine *engine, uint32_t number, uint32_t slot) {
  struct domains *domains = &engine->domains;
  struct domain_constraint *element = &domains->constraints.at[number];
  if (!is_active(engine, number)) return true;
  /* If two are true a conflict is near, and the reasons given so far name the first. */
  if (value_in(engine, element->selected) != IS_TRUE) element->selected = slot;
  element->entry = entry_at(domains, element, element->selected);
  const struct integer entry = domains->integers.at[element->entry];
  const struct integer result = domains->integers.at[element->result];
  if (value_in(engine, entry.taken) == IS_TRUE)
    return share_value(engine, number, entry.taken, element->result);
  if (value_in(engine, result.taken) == IS_TRUE)
    return share_value(engine, number, result.taken, element->entry);
  const truth *values = engine->trail.values;
  const literal *literals = domains->literals.at;
  engine->stats.ticks += entry.size / 2;
  for (uint32_t own = entry.first; own < entry.first + entry.size; own++) {
    uint32_t partner = slot_among(domains, &result, domains->values.at[own]);
    bool stranded = (values[literals[own]] != IS_FALSE) & (values[literals[partner]] == IS_FALSE);
    if (stranded && !remove_with_partner(engine, number, own, partner)) return false;
  }
  return true;
}

static bool follow_result(struct engine *engine, uint32_t number, uint32_t slot) {
  const struct domain_constraint *element = &engine->domains.constraints.at[number];
  uint32_t own = slot_in_entry(&engine->domains, element, slot);
  bool stranded =
      (value_in(engine, own) != IS_FALSE) & (value_in(engine, element->selected) == IS_TRUE);
  if (!stranded || !is_active(engine, number)) return true;
  uint32_t taken = engine->domains.integers.at[element->result].taken;
  return value_in(engine, taken) == IS_TRUE ? share_value(engine, number, taken, element->entry)
                                            : remove_with_partner(engine, number, own, slot);
}

bool watch_activate(struct engine *engine, uint32_t number) {
  struct domains *domains = &engine->domains;
  const struct domain_constraint *constraint = &domains->constraints.at[number];
  for (uint32_t i = 0; i < constraint->supports; i++) {
    struct support *support = &domains->supports.at[constraint->first_support + i];
    if (value_in(engine, support->slot) != IS_FALSE &&
        !settle_support(engine, constraint->first_support + i,
                        watch_keep_or_find_candidate(engine, support)))
      return false;
  }
  for (uint32_t i = 0; i < constraint->positions; i++)
    if (value_in(engine, constraint->first_position + i) == IS_TRUE)
      return follow_index(engine, number, constraint->first_position + i);
  return true;
}

static bool fire(struct engine *engine, const struct trigger *trigger) {
  switch (trigger->role) {
  case VALUE_TAKEN:
    return watch_exclude_other_values(engine, trigger->owner, trigger->detail);
  case ACTIVATED:
    return watch_activate(engine, trigger->owner);
  case INDEX_TAKEN:
    return follow_index(engine, trigger->owner, trigger->detail);
  case RESULT_LOST:
    return follow_result(engine, trigger->owner, trigger->detail);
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

/* Goes from the back, so that no trigger that is yet to fire moves to a place that is done. One
 * that has fired may come up again, and then finds nothing new. */
bool watch_fire_triggers(struct engine *engine, literal falsified) {
  enum { BATCH = 64, SIFTED_PER_TICK = 8 };
  const struct domains *domains = &engine->domains;
  const struct watch_list *list = &domains->watches.lists[falsified];
  for (uint32_t end = list->watches; end; end = min32(end, list->watches)) {
    uint32_t unblocked[BATCH], size = min32(end, BATCH);
    end -= size;
    uint32_t count =
        sift(engine->trail.values, watches_of(&domains->watches, falsified) + end, size, unblocked);
    engine->stats.fired_triggers += size;
    engine->stats.ticks += count + size / SIFTED_PER_TICK;
    for (uint32_t i = 0; i < count; i++) {
      const struct trigger *trigger = &domains->triggers.at[unblocked[i]];
      if (trigger->literal == falsified && !fire(engine, trigger)) return false;
    }
  }
  return true;
}
