/* Asks the host for the reasons of its literals, and checks them: analysis would go astray on a
 * reason that was not false before its literal. Each also becomes a clause, so that the host need
 * not work it out again. */
#include "propagator/propagator.h"

static bool is_proper_reason(struct engine *engine, literal observed, uint32_t before) {
  const struct user_propagator *propagator = propagator_of(engine);
  bool has_literal = false;
  for (size_t i = 0; i < propagator->given.size; i++) {
    literal other = propagator->given.at[i];
    has_literal |= other == observed;
    if (other == observed ||
        (has_entered(propagator, other) &&
         is_false_before(&engine->trail, inner_of_observed(propagator, other), before)))
      continue;
    watch__blame_propagator(engine,
                            "gave a reason with a literal that was not false before the one that "
                            "it explains",
                            name_of_observed(propagator, other));
    return false;
  }
  if (!has_literal)
    watch__blame_propagator(engine, "gave a reason that lacks the literal that it explains",
                            name_of_observed(propagator, observed));
  return has_literal;
}

bool watch__fetch_reason(struct engine *engine, literal observed, uint32_t before) {
  struct user_propagator *propagator = propagator_of(engine);
  int32_t lit = name_of_observed(propagator, observed);
  bool forgettable = false;
  watch__update_mirror(engine);
  propagator->running = IN_NOTICE_OR_REASON;
  const int32_t *literals = propagator->callbacks.explain(propagator->context, lit, &forgettable);
  propagator->running = IN_NO_CALLBACK;
  engine->stats.propagator_reasons++;
  if (!literals) watch__blame_propagator(engine, "gave no reason for a literal", lit);
  if (!literals || !watch__read_given_clause(engine, literals) ||
      !is_proper_reason(engine, observed, before))
    return false;
  watch__keep_given_clause(engine, forgettable);
  return true;
}

/* Analysis cannot stop halfway. If the host's reason is of no use, the decisions stand in. */
static void explain_by_decisions(struct engine *engine, literal lit) {
  for (uint32_t level = level_of(&engine->trail, lit); level; level--)
    PUSH(&engine->memory, engine->constraints.explanations,
         negated(decision_at(&engine->trail, level)));
}

void watch__explain_by_host(struct engine *engine, struct cause cause, literal lit,
                            uint32_t before) {
  struct user_propagator *propagator = propagator_of(engine);
  if (propagator->fault || propagator->changed ||
      !watch__fetch_reason(engine, cause.constraint, before)) {
    explain_by_decisions(engine, lit);
    return;
  }
  literal_vector *explanations = &engine->constraints.explanations;
  RESERVE(&engine->memory, *explanations, propagator->given.size);
  struct span added = {explanations->at + explanations->size, 0};
  for (size_t i = 0; i < propagator->given.size; i++) {
    literal other = inner_of_observed(propagator, propagator->given.at[i]);
    if (other == lit || engine->marks[other]) continue;
    engine->marks[other] = true;
    explanations->at[explanations->size + added.size++] = other;
  }
  explanations->size += added.size;
  set_marks(engine, added, false);
}
