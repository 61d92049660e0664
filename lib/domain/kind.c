/* Finite-domain constraints as the engine sees them, and their way into it. */
#include "domain/propagators.h"

/* Only RestoreState has any positions to put back. */
static void backtrack(struct engine *engine, const literal *undone, uint32_t count) {
  (void)undone;
  (void)count;
  struct domains *domains = &engine->domains;
  while (domains->postponed.size) domains->supports.at[POP(domains->postponed)].postponed = false;
  while (has_undo_above(&domains->support_undo, engine->trail.level)) {
    struct saved_position saved = POP(domains->support_undo);
    domains->supports.at[saved.owner].last = saved.position;
    watch__place_triggers(engine, &domains->supports.at[saved.owner]);
  }
  while (has_undo_above(&domains->disjunction_undo, engine->trail.level)) {
    struct saved_position saved = POP(domains->disjunction_undo);
    domains->disjunctions.at[saved.owner].position = saved.position;
  }
  watch__tidy_pool(&engine->memory, &domains->watches, literal_count(engine));
}

static void blame_selector(struct engine *engine, uint32_t constraint) {
  blame(engine, negated(literal_in(engine, engine->domains.constraints.at[constraint].selector)));
}

static void explain_support(struct engine *engine, struct cause cause, uint32_t before) {
  const struct support *support = &engine->domains.supports.at[cause.constraint];
  blame_selector(engine, support->constraint);
  if (cause.rule == NO_CANDIDATE) {
    watch__explain_candidates(engine, support, before);
  } else {
    blame(engine, negated(literal_in(engine, cause.detail)));
    blame(engine, literal_in(engine, watch__partner_at(&engine->domains, support, cause.detail)));
  }
}

static void explain_partner(struct engine *engine, struct cause cause) {
  blame_selector(engine, cause.constraint);
  blame(engine,
        negated(literal_in(engine, engine->domains.constraints.at[cause.constraint].selected)));
  blame(engine, negated_if(literal_in(engine, cause.detail), cause.rule == PARTNER_TAKEN));
}

static void explain(struct engine *engine, struct cause cause, literal lit, uint32_t before) {
  const literal_vector *explanations = &engine->constraints.explanations;
  size_t start = explanations->size;
  engine->marks[lit] = true;
  if (cause.rule == LAST_DISJUNCT)
    watch__explain_disjunct(engine, cause.constraint, before);
  else if (cause.rule == NO_CANDIDATE || cause.rule == NO_PARTNER)
    explain_support(engine, cause, before);
  else
    explain_partner(engine, cause);
  engine->marks[lit] = false;
  set_marks(engine, (struct span){explanations->at + start, (uint32_t)(explanations->size - start)},
            false);
}

static void renumber(struct engine *engine, const literal *renumbered) {
  rewrite_literals(engine->domains.literals.at, engine->domains.literals.size, renumbered);
  watch__renumber_triggers(engine, renumbered);
}

static void activate_if_selected(struct engine *engine, uint32_t number) {
  if (!engine->refuted && is_active(engine, number)) watch__activate(engine, number);
}

/* RestoreState takes all before a position to be lost, which no other scan maintains. */
static void rescan(struct engine *engine) {
  struct domains *domains = &engine->domains;
  for (size_t i = 0; i < domains->disjunctions.size; i++) domains->disjunctions.at[i].position = 0;
  for (uint32_t number = 0; number < domains->entered.constraints; number++) {
    const struct domain_constraint *constraint = &domains->constraints.at[number];
    for (uint32_t i = 0; i < constraint->supports; i++) {
      struct support *support = &domains->supports.at[constraint->first_support + i];
      support->last = 0;
      if (support->candidates) watch__place_triggers(engine, support);
    }
    activate_if_selected(engine, number);
  }
}

static void add_lasting_trigger(struct engine *engine, literal lit, enum role role, uint32_t owner,
                                uint32_t detail) {
  struct trigger trigger = {
      .blocker = FALSE_LITERAL, .owner = owner, .detail = detail, .role = role};
  watch__move_trigger(engine, watch__new_trigger(engine, trigger), lit);
  engine->stats.ticks++;
}

/* Models are found soonest by giving integers values, rather than taking values away. */
static void enter_integer(struct engine *engine, uint32_t number) {
  struct integer integer = engine->domains.integers.at[number];
  for (uint32_t slot = integer.first; slot < integer.first + integer.size && !engine->refuted;
       slot++) {
    literal lit = literal_in(engine, slot);
    engine->phases.of[variable_of(lit)].saved = sign_of(lit);
    add_lasting_trigger(engine, negated(lit), VALUE_TAKEN, number, slot);
    if (value_of(engine, lit) == IS_TRUE) watch__exclude_other_values(engine, number, slot);
  }
}

static void link_element(struct engine *engine, uint32_t number) {
  struct domain_constraint *element = &engine->domains.constraints.at[number];
  struct integer *index = &engine->domains.integers.at[element->index];
  struct integer *result = &engine->domains.integers.at[element->result];
  if (result->first_by_result == NO_CONSTRAINT)
    for (uint32_t slot = result->first; slot < result->first + result->size; slot++)
      add_lasting_trigger(engine, literal_in(engine, slot), RESULT_LOST, element->result, slot);
  element->next_by_index = index->first_by_index;
  element->next_by_result = result->first_by_result;
  index->first_by_index = result->first_by_result = number;
}

static void enter_constraint(struct engine *engine, uint32_t number) {
  const struct domain_constraint *constraint = &engine->domains.constraints.at[number];
  if (constraint->form == COUNT) return;
  add_lasting_trigger(engine, negated(literal_in(engine, constraint->selector)), ACTIVATED, number,
                      0);
  if (constraint->form == ELEMENT) link_element(engine, number);
  for (uint32_t i = 0; i < constraint->supports; i++)
    watch__give_triggers(engine, constraint->first_support + i, SUPPORT_LOST);
  engine->stats.ticks += constraint->supports;
  activate_if_selected(engine, number);
}

bool watch__enter_next_description(struct engine *engine) {
  static const struct kind kind = {.enlarge = watch__enlarge_triggers,
                                   .visit = watch__fire_triggers,
                                   .backtrack = backtrack,
                                   .explain = explain,
                                   .renumber = renumber,
                                   .rescan = rescan};
  struct domains *domains = &engine->domains;
  struct domain_progress *entered = &domains->entered;
  watch__join_kind(engine, KIND_DOMAIN, &kind);
  if (entered->integers < domains->integers.size)
    enter_integer(engine, (uint32_t)entered->integers++);
  else if (entered->constraints < domains->constraints.size)
    enter_constraint(engine, (uint32_t)entered->constraints++);
  else if (entered->disjunctions < domains->disjunctions.size)
    watch__start_disjunction(engine, (uint32_t)entered->disjunctions++);
  else
    return false;
  return true;
}
