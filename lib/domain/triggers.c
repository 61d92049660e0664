/* The lists of triggers, one for each literal. */
#include "domain/propagators.h"

uint32_t watch__new_trigger(struct engine *engine, struct trigger trigger) {
  struct domains *domains = domains_of(engine);
  if (domains->triggers.size >= UINT32_MAX)
    watch__reach_limit(&engine->memory,
                       "the watches of finite-domain constraints are limited to 2^32");
  trigger.literal = NO_LITERAL;
  PUSH(&engine->memory, domains->triggers, trigger);
  return (uint32_t)domains->triggers.size - 1;
}

static void link_trigger(struct engine *engine, uint32_t number, literal lit) {
  struct domains *domains = domains_of(engine);
  struct trigger *trigger = &domains->triggers.at[number];
  trigger->literal = lit;
  if (lit == NO_LITERAL) return;
  trigger->place = domains->watches.lists[lit].watches;
  push_watch(&engine->memory, &domains->watches, lit, (struct watch){trigger->blocker, number});
}

static void unlink_trigger(struct domains *domains, const struct trigger *trigger) {
  struct watch *list = watches_of(&domains->watches, trigger->literal);
  struct watch last = list[--domains->watches.lists[trigger->literal].watches];
  list[trigger->place] = last;
  domains->triggers.at[last.ref].place = trigger->place;
}

void watch__move_trigger(struct engine *engine, uint32_t number, literal lit) {
  const struct trigger *trigger = &domains_of(engine)->triggers.at[number];
  if (trigger->literal == lit) return;
  if (trigger->literal != NO_LITERAL) unlink_trigger(domains_of(engine), trigger);
  link_trigger(engine, number, lit);
}

void watch__add_lasting_trigger(struct engine *engine, literal lit, enum role role, uint32_t owner,
                                uint32_t detail) {
  struct trigger trigger = {
      .blocker = FALSE_LITERAL, .owner = owner, .detail = detail, .role = role};
  watch__move_trigger(engine, watch__new_trigger(engine, trigger), lit);
  spend_ticks(engine, 1);
}

static void empty_lists(struct engine *engine, uint32_t literals) {
  ALLOCATE_ZEROED(&engine->memory, domains_of(engine)->watches.lists, literals);
  watch__lay_out_empty_lists(&engine->memory, &domains_of(engine)->watches, 0);
}

void watch__enlarge_triggers(struct engine *engine, uint32_t old_capacity) {
  if (!old_capacity)
    empty_lists(engine, 2 * engine->capacity);
  else
    EXTEND_ZEROED(&engine->memory, domains_of(engine)->watches.lists, 2 * (size_t)old_capacity,
                  2 * (size_t)engine->capacity);
}

/* A trigger on a literal that has become a constant never fires again. */
void watch__renumber_triggers(struct engine *engine, const literal *renumbered) {
  struct domains *domains = domains_of(engine);
  empty_lists(engine, 2 * engine->capacity);
  for (uint32_t number = 0; number < domains->triggers.size; number++) {
    struct trigger *trigger = &domains->triggers.at[number];
    trigger->blocker = renumbered[trigger->blocker];
    if (trigger->literal != NO_LITERAL) link_trigger(engine, number, renumbered[trigger->literal]);
  }
  spend_ticks(engine, domains->triggers.size);
}
