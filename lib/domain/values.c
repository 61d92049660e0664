/* Fires the triggers, and so removes the values that an integer, an element or a table rules
 * out.
 *
 * A removed value keeps its triggers where they are, and ignores them. That is safe because
 * backtracking restores whatever its candidate loses from then on no later than it restores the
 * value. The supports of an inactive constraint are ignored too, and activation revises them
 * all. */
#include "domain/propagators.h"

void watch__narrow_integer(struct engine *engine, uint32_t number) {
  struct domains *domains = domains_of(engine);
  struct slot_range *range = &domains->integers.at[number].possible;
  struct saved_range saved = {number, engine->trail.level, *range};
  while (range->first < range->end && value_in(engine, range->first) == IS_FALSE) range->first++;
  while (range->first < range->end && value_in(engine, range->end - 1) == IS_FALSE) range->end--;
  if (saved.level) PUSH(&engine->memory, domains->range_undo, saved);
  engine->stats.ticks += 1 + (range->first - saved.range.first + saved.range.end - range->end) / 2;
}

/* The reason of each is the binary clause of the two values, which is stored nowhere. */
bool watch__exclude_other_values(struct engine *engine, uint32_t number, uint32_t slot) {
  struct integer integer = domains_of(engine)->integers.at[number];
  literal taken = literal_in(engine, slot);
  domains_of(engine)->integers.at[number].taken = slot;
  engine->stats.ticks += (integer.possible.end - integer.possible.first) / 2;
  for (uint32_t other = integer.possible.first; other < integer.possible.end; other++) {
    literal lit = negated(literal_in(engine, other));
    if (other == slot || value_of(engine, lit) == IS_TRUE) continue;
    if (value_of(engine, lit) == IS_FALSE) {
      engine->conflict = (struct conflict){binary_reason(lit), negated(taken), false};
      if (!engine->trail.level) watch__refute(engine);
      return false;
    }
    trail_assign(&engine->trail, lit,
                 engine->trail.level ? binary_reason(negated(taken)) : NO_REASON);
  }
  return true;
}

static bool remove_value(struct engine *engine, uint32_t number) {
  return imply_by(engine, negated(literal_in(engine, domains_of(engine)->supports.at[number].slot)),
                  domain_cause(NO_CANDIDATE, number, 0));
}

static bool replace_candidate(struct engine *engine, uint32_t number) {
  enum repair repair = watch__repair_support(engine, number);
  if (repair != NEEDS_SCAN) return repair == REPAIRED;
  struct support *support = &domains_of(engine)->supports.at[number];
  if (!watch__find_candidate(engine, support)) return remove_value(engine, number);
  watch__place_triggers(engine, support);
  return true;
}

/* Scans wait until nothing else propagates, by when most of them are no longer needed. */
static bool repair_or_postpone(struct engine *engine, uint32_t number) {
  enum repair repair = watch__repair_support(engine, number);
  struct support *support = &domains_of(engine)->supports.at[number];
  if (repair == NEEDS_SCAN && !support->postponed) {
    PUSH(&engine->memory, domains_of(engine)->postponed, number);
    support->postponed = true;
  }
  return repair != CONFLICT;
}

/* Stops once a scan has implied a literal. The visit of that literal calls this again. */
static bool scan_postponed(struct engine *engine) {
  struct domains *domains = domains_of(engine);
  while (domains->postponed.size &&
         engine->constraints.propagated[DOMAIN_SLOT] == engine->trail.size) {
    uint32_t number = POP(domains->postponed);
    struct support *support = &domains->supports.at[number];
    bool is_due = support->postponed && needs_candidate(engine, support);
    support->postponed = false;
    if (is_due && !replace_candidate(engine, number)) return false;
  }
  return true;
}

/* Cancels any postponed scan, which would assume that the candidate found here is lost. */
static bool revise_support(struct engine *engine, uint32_t number) {
  struct support *support = &domains_of(engine)->supports.at[number];
  support->postponed = false;
  if (!support->candidates) return remove_value(engine, number);
  if (!needs_candidate(engine, support)) return true;
  if (!watch__last_holds(engine, support)) return replace_candidate(engine, number);
  watch__place_triggers(engine, support);
  return true;
}

bool watch__activate(struct engine *engine, uint32_t number) {
  struct domains *domains = domains_of(engine);
  const struct domain_constraint *constraint = &domains->constraints.at[number];
  log_position(&engine->memory, &domains->activations,
               (struct saved_position){.owner = number, .level = engine->trail.level});
  spend_ticks(engine, constraint->supports);
  for (uint32_t i = 0; i < constraint->supports; i++)
    if (!revise_support(engine, constraint->first_support + i)) return false;
  if (constraint->form != ELEMENT) return true;
  uint32_t taken = domains->integers.at[constraint->index].taken;
  return value_in(engine, taken) != IS_TRUE || watch__follow_index(engine, number, taken);
}

/* A trigger that had nothing to do because a literal was true gets that literal as its blocker, as
 * a clause's watch does. Returns true: there is no conflict. */
static bool block(struct domains *domains, const struct trigger *trigger, literal blocker) {
  watches_of(&domains->watches, trigger->literal)[trigger->place].blocker = blocker;
  return true;
}

static bool lose_support(struct engine *engine, const struct trigger *trigger) {
  const struct support *support = &domains_of(engine)->supports.at[trigger->owner];
  literal selector =
      literal_in(engine, domains_of(engine)->constraints.at[support->constraint].selector);
  if (value_of(engine, selector) == IS_FALSE)
    return block(domains_of(engine), trigger, negated(selector));
  if (needs_candidate(engine, support)) return repair_or_postpone(engine, trigger->owner);
  literal own = literal_in(engine, support->slot);
  return block(domains_of(engine), trigger, negated_if(own, value_of(engine, own) == IS_FALSE));
}

/* If the result has taken another value, watch__take_value does all that is needed. */
static bool lose_result(struct engine *engine, const struct trigger *trigger) {
  literal taken = literal_in(engine, domains_of(engine)->integers.at[trigger->owner].taken);
  return value_of(engine, taken) == IS_TRUE
             ? block(domains_of(engine), trigger, taken)
             : watch__follow_result(engine, trigger->owner, trigger->detail);
}

static bool lose_disjunct(struct engine *engine, const struct trigger *trigger) {
  struct domains *domains = domains_of(engine);
  uint32_t number = domains->supports.at[trigger->owner].disjunction;
  literal satisfier = literal_in(engine, domains->disjunctions.at[number].satisfier);
  return value_of(engine, satisfier) == IS_TRUE ? block(domains, trigger, satisfier)
                                                : watch__replace_disjunct(engine, trigger->owner);
}

static bool fire(struct engine *engine, const struct trigger *trigger) {
  switch (trigger->role) {
  case VALUE_TAKEN:
    return watch__take_value(engine, trigger->owner, trigger->detail);
  case ACTIVATED:
    return watch__activate(engine, trigger->owner);
  case RESULT_LOST:
    return lose_result(engine, trigger);
  case SUPPORT_LOST:
    return lose_support(engine, trigger);
  case DISJUNCT_LOST:
    return lose_disjunct(engine, trigger);
  default:
    watch__note_true_member(engine, trigger->owner, trigger->detail);
    return true;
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
    assert(kept <= i + 1);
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

/* Goes through the list from its end, because a trigger that leaves is replaced by the last one. So
 * none is skipped. One that has fired may come up again, and then finds nothing new. */
bool watch__fire_triggers(struct engine *engine, literal falsified) {
  enum { BATCH = 64, MIN_PREFETCHED = 7, SIFTED_PER_TICK = 8 };
  const struct domains *domains = domains_of(engine);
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
  return scan_postponed(engine);
}
