/* Removes the values that an integer, an element or a table rules out.
 *
 * A lost value keeps its triggers where they are: whatever its candidate loses from then on comes
 * back no later than the value does. While a constraint is not active its supports go stale in the
 * same way, and activation revises them all.
 *
 * The entries of an element's array need no supports. While the index has two values they are all
 * free, and once it has one, that entry follows the result. */
#include "domain/propagators.h"

/* The reasons are binary clauses that are stored nowhere. */
bool watch_exclude_other_values(struct engine *engine, uint32_t number, uint32_t slot) {
  struct integer integer = engine->domains.integers.at[number];
  literal taken = literal_in(engine, slot);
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

bool watch_replace_support(struct engine *engine, uint32_t number) {
  struct support *support = &engine->domains.supports.at[number];
  if (value_in(engine, support->slot) == IS_FALSE || !is_active(engine, support->constraint))
    return true;
  return settle_support(engine, number, watch_find_candidate(engine, support));
}

static bool remove_from_entry(struct engine *engine, uint32_t element, uint32_t entry_slot,
                              uint32_t result_slot) {
  return imply_by(engine, negated(literal_in(engine, entry_slot)),
                  domain_cause(RESULT_LOST, element, result_slot));
}

bool watch_follow_index(struct engine *engine, uint32_t number, uint32_t slot) {
  struct domains *domains = &engine->domains;
  struct domain_constraint *element = &domains->constraints.at[number];
  if (!is_active(engine, number)) return true;
  /* If two are true a conflict is near, and the reasons given so far name the first. */
  if (value_in(engine, element->selected) != IS_TRUE) element->selected = slot;
  struct integer entry = domains->integers.at[entry_at(domains, element, element->selected)];
  engine->stats.ticks += entry.size / 2;
  for (uint32_t own = entry.first; own < entry.first + entry.size; own++) {
    uint32_t shared = slot_of(domains, element->result, domains->values.at[own]);
    if (value_in(engine, shared) == IS_FALSE && !remove_from_entry(engine, number, own, shared))
      return false;
  }
  return true;
}

bool watch_follow_result(struct engine *engine, uint32_t number, uint32_t slot) {
  const struct domains *domains = &engine->domains;
  const struct domain_constraint *element = &domains->constraints.at[number];
  if (value_in(engine, element->selected) != IS_TRUE || !is_active(engine, number)) return true;
  uint32_t own =
      slot_of(domains, entry_at(domains, element, element->selected), domains->values.at[slot]);
  return remove_from_entry(engine, number, own, slot);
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
      return watch_follow_index(engine, number, constraint->first_position + i);
  return true;
}
