/* What an element, array[index] = result, knows without a scan once its index, its result or an
 * entry of its array has a value.
 *
 * The entries of the array need no supports. They are all free while the index can still take two
 * values, and once it has taken one, that entry and the result follow each other. That alone makes
 * the element hold, so a value that the index or the result has taken needs no support either.
 *
 * Two slots with the same value, one of an entry and one of the result, are partners. */
#include "domain/propagators.h"

static uint32_t partner_in(const struct domains *domains, uint32_t integer, uint32_t slot) {
  return slot_of(domains, integer, domains->values.at[slot]);
}

static bool remove_with_partner(struct engine *engine, uint32_t element, uint32_t slot,
                                uint32_t partner) {
  return imply_by(engine, negated(literal_in(engine, slot)),
                  domain_cause(PARTNER_LOST, element, partner));
}

static ALWAYS_INLINE bool share_value(struct engine *engine, uint32_t element, uint32_t taken,
                                      uint32_t other) {
  uint32_t slot = partner_in(domains_of(engine), other, taken);
  return value_in(engine, slot) == IS_TRUE ||
         (imply_by(engine, literal_in(engine, slot), domain_cause(PARTNER_TAKEN, element, taken)) &&
          watch__exclude_other_values(engine, other, slot));
}

static ALWAYS_INLINE bool follow_index(struct engine *engine, uint32_t number, uint32_t slot) {
  struct domains *domains = domains_of(engine);
  struct domain_constraint *element = &domains->constraints.at[number];
  if (slot - element->first_position >= element->positions || !is_active(engine, number))
    return true;
  /* If two values of the index are true, a conflict is about to be found. The reasons given so far
   * name the first, so that stays. */
  if (value_in(engine, element->selected) != IS_TRUE) element->selected = slot;
  element->entry = entry_at(domains, element, element->selected);
  const struct integer entry = domains->integers.at[element->entry];
  const struct integer result = domains->integers.at[element->result];
  if (value_in(engine, entry.taken) == IS_TRUE)
    return share_value(engine, number, entry.taken, element->result);
  if (value_in(engine, result.taken) == IS_TRUE)
    return share_value(engine, number, result.taken, element->entry);
  engine->stats.ticks += entry.size / 2;
  for (uint32_t own = entry.first; own < entry.first + entry.size; own++) {
    uint32_t partner = slot_among(domains, &result, domains->values.at[own]);
    if (value_in(engine, partner) == IS_FALSE && !remove_with_partner(engine, number, own, partner))
      return false;
  }
  return true;
}

bool watch__follow_index(struct engine *engine, uint32_t number, uint32_t slot) {
  return follow_index(engine, number, slot);
}

static bool has_entry(const struct engine *engine, uint32_t element) {
  return value_in(engine, domains_of(engine)->constraints.at[element].selected) == IS_TRUE &&
         is_active(engine, element);
}

bool watch__take_value(struct engine *engine, uint32_t integer, uint32_t slot) {
  const struct integer *taker = &domains_of(engine)->integers.at[integer];
  const struct domain_constraint *elements = domains_of(engine)->constraints.at;
  if (!watch__exclude_other_values(engine, integer, slot)) return false;
  for (uint32_t i = taker->first_by_index; i != NO_CONSTRAINT; i = elements[i].next_by_index) {
    engine->stats.ticks++;
    if (!follow_index(engine, i, slot)) return false;
  }
  for (uint32_t i = taker->first_by_result; i != NO_CONSTRAINT; i = elements[i].next_by_result) {
    engine->stats.ticks++;
    if (has_entry(engine, i) && !share_value(engine, i, slot, elements[i].entry)) return false;
  }
  return true;
}

bool watch__follow_result(struct engine *engine, uint32_t integer, uint32_t slot) {
  const struct domains *domains = domains_of(engine);
  const struct integer *result = &domains->integers.at[integer];
  const struct domain_constraint *elements = domains->constraints.at;
  for (uint32_t i = result->first_by_result; i != NO_CONSTRAINT; i = elements[i].next_by_result) {
    engine->stats.ticks++;
    if (has_entry(engine, i) &&
        !remove_with_partner(engine, i, partner_in(domains, elements[i].entry, slot), slot))
      return false;
  }
  return true;
}

static enum repair repaired_if(bool consistent) { return consistent ? REPAIRED : CONFLICT; }

static enum repair jump_to_candidate(struct engine *engine, struct support *support,
                                     uint32_t number) {
  watch__adopt_candidate(engine, support, number);
  watch__place_triggers(engine, support);
  return REPAIRED;
}

/* Once the index has its value, that position is the only candidate. */
static enum repair repair_result(struct engine *engine, uint32_t number) {
  const struct domains *domains = domains_of(engine);
  struct support *support = &domains->supports.at[number];
  const struct domain_constraint *element = &domains->constraints.at[support->constraint];
  if (value_in(engine, element->selected) != IS_TRUE) return NEEDS_SCAN;
  uint32_t taken = domains->integers.at[element->entry].taken;
  if (value_in(engine, taken) == IS_TRUE)
    return repaired_if(share_value(engine, support->constraint, taken, element->result));
  uint32_t partner = partner_in(domains, element->entry, support->slot);
  if (value_in(engine, partner) == IS_FALSE)
    return repaired_if(remove_with_partner(engine, support->constraint, support->slot, partner));
  return jump_to_candidate(engine, support, element->selected - element->first_position);
}

static bool has_slot(const struct integer *integer, uint32_t slot) {
  return slot - integer->first < integer->size;
}

uint32_t watch__partner_at(const struct domains *domains, const struct support *position,
                           uint32_t slot) {
  uint32_t result = domains->constraints.at[position->constraint].result;
  bool is_results = has_slot(&domains->integers.at[result], slot);
  return partner_in(domains, is_results ? position->detail : result, slot);
}

/* Once the result or the entry has its value, that value is the only candidate. If both have it, it
 * stays true until the lost candidate comes back, so the triggers need not move. */
static enum repair repair_index(struct engine *engine, uint32_t number) {
  const struct domains *domains = domains_of(engine);
  struct support *support = &domains->supports.at[number];
  const struct integer *entry = &domains->integers.at[support->detail];
  const struct integer *result =
      &domains->integers.at[domains->constraints.at[support->constraint].result];
  uint32_t taken = value_in(engine, result->taken) == IS_TRUE ? result->taken : entry->taken;
  if (value_in(engine, taken) != IS_TRUE) return NEEDS_SCAN;
  uint32_t partner = watch__partner_at(domains, support, taken);
  if (value_in(engine, partner) == IS_TRUE) return REPAIRED;
  if (value_in(engine, partner) == IS_FALSE)
    return repaired_if(imply_by(engine, negated(literal_in(engine, support->slot)),
                                domain_cause(NO_PARTNER, number, taken)));
  const struct integer *scanned = result->size == support->candidates ? result : entry;
  return jump_to_candidate(engine, support,
                           (has_slot(scanned, taken) ? taken : partner) - scanned->first);
}

enum repair watch__repair_support(struct engine *engine, uint32_t number) {
  const struct support *support = &domains_of(engine)->supports.at[number];
  if (!is_active(engine, support->constraint)) return REPAIRED;
  if (support->shape == OF_COLUMN) return NEEDS_SCAN;
  return support->shape == OF_RESULT ? repair_result(engine, number) : repair_index(engine, number);
}
