/* Brings linear and finite-domain constraints into the engine. Like clauses they wait for the next
 * solve, and then wake the nodes that they mention. */
#include "domain/domain.h"
#include "formula/formula.h"
#include "linear/linear.h"

void watch__stage_unit(struct formula *formula, literal lit) {
  PUSH(&formula->engine.memory, formula->staged, lit);
  PUSH(&formula->engine.memory, formula->staged, NO_LITERAL);
}

static bool is_clause(const struct sum *sum) {
  for (size_t i = 0; i < sum->terms.size; i++)
    if (wide_less(sum->terms.at[i].coefficient, sum->degree)) return false;
  return true;
}

static void normalize(struct engine *engine, struct sum *sum) {
  watch__merge_terms(&engine->memory, sum, &engine->keys);
  watch__saturate_sum(sum);
}

/* A sum that amounts to a clause is staged as one, so that it can be part of a definition. */
void watch__stage_sum(struct formula *formula, literal guard) {
  struct engine *engine = &formula->engine;
  struct sum *sum = &formula->sum;
  normalize(engine, sum);
  if (guard != TRUE_LITERAL) {
    watch__add_to_sum(&engine->memory, sum, sum->degree, negated(guard));
    normalize(engine, sum);
  }
  if (wide_is_zero(sum->degree)) return;
  if (engine->options.tiers && is_clause(sum)) {
    for (size_t i = 0; i < sum->terms.size; i++)
      PUSH(&engine->memory, formula->staged, sum->terms.at[i].literal);
    PUSH(&engine->memory, formula->staged, NO_LITERAL);
    return;
  }
  for (size_t i = 0; i < sum->terms.size; i++)
    PUSH(&engine->memory, formula->sums, sum->terms.at[i]);
  PUSH(&engine->memory, formula->sums, ((struct wide_term){sum->degree, NO_LITERAL}));
}

/* Returns false if it must stop. */
static bool import_next_sum(struct formula *formula) {
  struct engine *engine = &formula->engine;
  const struct wide_term *term = formula->sums.at + formula->next_sum;
  start_sum(&formula->sum, wide_of(0));
  for (; term->literal != NO_LITERAL; term++) {
    literal inner = watch__wake_required(formula, term->literal);
    if (inner == NO_LITERAL) return false;
    watch__add_to_sum(&engine->memory, &formula->sum, term->coefficient, inner);
    engine->stats.ticks++;
  }
  formula->sum.degree = wide_add(formula->sum.degree, term->coefficient);
  if (!engine->refuted) watch__add_sum_and_rounding(engine, &formula->sum);
  formula->next_sum = (size_t)(term + 1 - formula->sums.at);
  return !must_stop(engine);
}

static bool import_domains(struct formula *formula) {
  struct engine *engine = &formula->engine;
  struct domains *domains = domains_of(engine);
  while (domains->literals.size < domains->sources.size) {
    literal inner = watch__wake_required(formula, domains->sources.at[domains->literals.size]);
    if (inner == NO_LITERAL) return false;
    engine->info[variable_of(inner)].constrained = true;
    PUSH(&engine->memory, domains->literals, inner);
  }
  while (!engine->refuted && watch__enter_next_description(engine))
    if (must_stop(engine)) return false;
  return true;
}

bool watch__take_in_constraints(struct formula *formula) {
  struct engine *engine = &formula->engine;
  bool described = domains_of(engine) && has_new_descriptions(domains_of(engine));
  if (!formula->sums.size && !described) return true;
  watch__backtrack(engine, 0);
  watch__outdate_models(&engine->recall);
  watch__outdate_relaxation(engine);
  while (formula->next_sum < formula->sums.size && !engine->refuted)
    if (!import_next_sum(formula)) return false;
  formula->next_sum = 0;
  RELEASE(&engine->memory, formula->sums);
  return !described || import_domains(formula);
}
