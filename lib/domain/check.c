/* The invariants of finite-domain constraints, asserted in a checked build at a propagation fixed
 * point. */
#include "domain/propagators.h"

#ifdef WATCH_CHECKED

static void check_integer(const struct engine *engine, struct integer integer) {
  uint32_t taken = 0, possible = 0;
  for (uint32_t slot = integer.first; slot < integer.first + integer.size; slot++) {
    assert(!is_left_out(value_in(engine, slot)));
    assert(value_in(engine, slot) == IS_FALSE ||
           (integer.possible.first <= slot && slot < integer.possible.end));
    taken += value_in(engine, slot) == IS_TRUE;
    possible += value_in(engine, slot) != IS_FALSE;
  }
  assert(taken ? possible == 1 : possible > 1);
}

static bool is_lost(const struct engine *engine, const struct support *support) {
  for (uint32_t i = 0; support->candidates && i < support->width; i++) {
    literal lit = domains_of(engine)->triggers.at[support->first_trigger + i].literal;
    if (lit != NO_LITERAL && value_of(engine, lit) == IS_FALSE) return true;
  }
  return !support->candidates;
}

/* Whether the result and the entry at a position have taken the same value. */
static bool is_settled(const struct engine *engine, const struct support *support) {
  const struct domains *domains = domains_of(engine);
  if (support->shape != OF_INDEX || !support->candidates) return false;
  uint32_t taken = domains->integers.at[support->detail].taken;
  return value_in(engine, taken) == IS_TRUE &&
         value_in(engine, watch__partner_at(domains, support, taken)) == IS_TRUE;
}

static void check_active(const struct engine *engine, const struct domain_constraint *constraint) {
  const struct domains *domains = domains_of(engine);
  for (uint32_t i = 0; i < constraint->supports; i++) {
    const struct support *support = &domains->supports.at[constraint->first_support + i];
    assert(!needs_candidate(engine, support) || !is_lost(engine, support) ||
           is_settled(engine, support));
  }
  for (uint32_t i = 0; i < constraint->positions; i++) {
    uint32_t slot = constraint->first_position + i;
    if (value_in(engine, slot) != IS_TRUE) continue;
    struct integer entry = domains->integers.at[entry_at(domains, constraint, slot)];
    for (uint32_t own = entry.first; own < entry.first + entry.size; own++)
      assert(value_in(engine, own) == IS_FALSE ||
             value_in(engine, slot_of(domains, constraint->result, domains->values.at[own])) !=
                 IS_FALSE);
  }
}

static void check_disjunction(const struct engine *engine, const struct disjunction *disjunction) {
  const struct domains *domains = domains_of(engine);
  if (value_in(engine, disjunction->satisfier) == IS_TRUE) return;
  const struct support *first = &domains->supports.at[domains->data.at[disjunction->first]];
  const struct support *second = &domains->supports.at[domains->data.at[disjunction->first + 1]];
  assert(!is_lost(engine, first) && !is_lost(engine, second));
}

void watch__check_domains(const struct engine *engine) {
  const struct domains *domains = domains_of(engine);
  assert(!domains->postponed.size);
  for (size_t i = 0; i < domains->entered.integers; i++)
    check_integer(engine, domains->integers.at[i]);
  for (uint32_t number = 0; number < domains->entered.constraints; number++)
    if (is_active(engine, number)) check_active(engine, &domains->constraints.at[number]);
  for (size_t i = 0; i < domains->entered.disjunctions; i++)
    check_disjunction(engine, &domains->disjunctions.at[i]);
}

#else

void watch__check_domains(const struct engine *engine) { (void)engine; }

#endif
