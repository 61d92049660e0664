/* The table of functions through which the engine runs finite-domain constraints, and how they
 * enter it. */
#include "domain/propagators.h"

/* A selector that is decided true enforces a constraint that nothing has asked for, such as one
 * that the caller has just switched off. So a selector does not keep its phase. */
static void reset_selector_phases(struct engine *engine) {
  struct domains *domains = domains_of(engine);
  while (has_undo_above(&domains->activations, engine->trail.level)) {
    uint32_t number = POP(domains->activations).owner;
    literal selector = literal_in(engine, domains->constraints.at[number].selector);
    truth off = sign_of(negated(selector));
    engine->phases.of[variable_of(selector)] = (struct phase){off, off, off};
  }
}

/* Supports and ors have positions to put back only under the scan `restore`. */
static void backtrack_domains(struct engine *engine, const literal *undone, uint32_t count) {
  (void)undone;
  (void)count;
  struct domains *domains = domains_of(engine);
  reset_selector_phases(engine);
  while (domains->postponed.size) domains->supports.at[POP(domains->postponed)].postponed = false;
  while (domains->range_undo.size && LAST(domains->range_undo).level > engine->trail.level) {
    struct saved_range saved = POP(domains->range_undo);
    domains->integers.at[saved.integer].possible = saved.range;
  }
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
  blame(engine,
        negated(literal_in(engine, domains_of(engine)->constraints.at[constraint].selector)));
}

static void explain_support(struct engine *engine, struct cause cause, uint32_t before) {
  const struct support *support = &domains_of(engine)->supports.at[cause.constraint];
  blame_selector(engine, support->constraint);
  if (cause.rule == NO_CANDIDATE) {
    watch__explain_candidates(engine, support, before);
  } else {
    blame(engine, negated(literal_in(engine, cause.detail)));
    blame(engine, literal_in(engine, watch__partner_at(domains_of(engine), support, cause.detail)));
  }
}

static void explain_partner(struct engine *engine, struct cause cause) {
  blame_selector(engine, cause.constraint);
  blame(engine,
        negated(literal_in(engine, domains_of(engine)->constraints.at[cause.constraint].selected)));
  blame(engine, negated_if(literal_in(engine, cause.detail), cause.rule == PARTNER_TAKEN));
}

static void explain_domain(struct engine *engine, struct cause cause, literal lit,
                           uint32_t before) {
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

static void renumber_domains(struct engine *engine, const literal *renumbered) {
  rewrite_literals(domains_of(engine)->literals.at, domains_of(engine)->literals.size, renumbered);
  watch__renumber_triggers(engine, renumbered);
}

static void activate_if_selected(struct engine *engine, uint32_t number) {
  if (!engine->refuted && is_active(engine, number)) watch__activate(engine, number);
}

/* The scan `restore` assumes that all candidates before a position are lost. No other scan keeps
 * that true, so the positions start again. */
static void rescan_domains(struct engine *engine) {
  struct domains *domains = domains_of(engine);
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

/* The phase of each value is true: giving an integer a value finds a model sooner than taking
 * values away. */
static void enter_integer(struct engine *engine, uint32_t number) {
  struct integer integer = domains_of(engine)->integers.at[number];
  for (uint32_t slot = integer.first; slot < integer.first + integer.size && !engine->refuted;
       slot++) {
    literal lit = literal_in(engine, slot);
    engine->phases.of[variable_of(lit)].saved = sign_of(lit);
    watch__add_lasting_trigger(engine, negated(lit), VALUE_TAKEN, number, slot);
    if (value_of(engine, lit) == IS_TRUE) watch__exclude_other_values(engine, number, slot);
  }
}

static void link_element(struct engine *engine, uint32_t number) {
  struct domain_constraint *element = &domains_of(engine)->constraints.at[number];
  struct integer *index = &domains_of(engine)->integers.at[element->index];
  struct integer *result = &domains_of(engine)->integers.at[element->result];
  if (result->first_by_result == NO_CONSTRAINT)
    for (uint32_t slot = result->first; slot < result->first + result->size; slot++)
      watch__add_lasting_trigger(engine, literal_in(engine, slot), RESULT_LOST, element->result,
                                 slot);
  element->next_by_index = index->first_by_index;
  element->next_by_result = result->first_by_result;
  index->first_by_index = result->first_by_result = number;
}

static void enter_constraint(struct engine *engine, uint32_t number) {
  const struct domain_constraint *constraint = &domains_of(engine)->constraints.at[number];
  watch__add_lasting_trigger(engine, negated(literal_in(engine, constraint->selector)), ACTIVATED,
                             number, 0);
  if (constraint->form == ELEMENT) link_element(engine, number);
  for (uint32_t i = 0; i < constraint->supports; i++)
    watch__give_triggers(engine, constraint->first_support + i, SUPPORT_LOST);
  engine->stats.ticks += constraint->supports;
  activate_if_selected(engine, number);
}

static size_t count_triggers(const struct engine *engine) {
  return domains_of(engine)->triggers.size;
}

bool watch__enter_next_description(struct engine *engine) {
  static const struct kind kind = {.enlarge = watch__enlarge_triggers,
                                   .visit = watch__fire_triggers,
                                   .backtrack = backtrack_domains,
                                   .explain = explain_domain,
                                   .renumber = renumber_domains,
                                   .rescan = rescan_domains,
                                   .words = count_triggers,
                                   .check = watch__check_domains};
  struct domains *domains = domains_of(engine);
  struct domain_progress *entered = &domains->entered;
  watch__join_kind(engine, DOMAIN_SLOT, &kind);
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
