/* The lists of triggers, one for each literal. */
#include "domain/propagators.h"

uint32_t watch_new_trigger(struct engine *engine, enum role role, uint32_t owner, uint32_t detail) {
  struct domains *domains = &engine->domains;
  if (domains->triggers.size >= NO_TRIGGER) watch_out_of_memory(&engine->memory);
  struct trigger trigger = {.literal = NO_LITERAL, .owner = owner, .detail = detail, .role = role};
  PUSH(&engine->memory, domains->triggers, trigger);
  return (uint32_t)domains->triggers.size - 1;
}

static void link_trigger(struct domains *domains, uint32_t number, literal lit) {
  struct trigger *trigger = &domains->triggers.at[number];
  trigger->literal = lit;
  if (lit == NO_LITERAL) return;
  trigger->previous = NO_TRIGGER;
  trigger->next = domains->heads[lit];
  if (trigger->next != NO_TRIGGER) domains->triggers.at[trigger->next].previous = number;
  domains->heads[lit] = number;
}

void watch_move_trigger(struct domains *domains, uint32_t number, literal lit) {
  struct trigger *triggers = domains->triggers.at;
  struct trigger old = triggers[number];
  if (old.literal == lit) return;
  if (old.literal != NO_LITERAL) {
    *(old.previous == NO_TRIGGER ? &domains->heads[old.literal] : &triggers[old.previous].next) =
        old.next;
    if (old.next != NO_TRIGGER) triggers[old.next].previous = old.previous;
    if (domains->next_trigger == number) domains->next_trigger = old.next;
  }
  link_trigger(domains, number, lit);
}

void watch_enlarge_triggers(struct engine *engine, uint32_t old_capacity) {
  RESIZE(&engine->memory, engine->domains.heads, 2 * (size_t)engine->capacity);
  for (literal lit = 2 * old_capacity; lit < 2 * engine->capacity; lit++)
    engine->domains.heads[lit] = NO_TRIGGER;
}

/* A trigger on a literal that has become a constant never fires again. */
void watch_renumber_triggers(struct engine *engine, const literal *renumbered) {
  struct domains *domains = &engine->domains;
  for (literal lit = 0; lit < literal_count(engine); lit++) domains->heads[lit] = NO_TRIGGER;
  for (uint32_t number = 0; number < domains->triggers.size; number++) {
    literal lit = domains->triggers.at[number].literal;
    if (lit != NO_LITERAL) link_trigger(domains, number, renumbered[lit]);
  }
  spend_ticks(engine, domains->triggers.size);
}
