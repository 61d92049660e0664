/* Makes the explanations of causes, and keeps them for as long as they are of use. */
#include "search/causes.h"

/* Beyond this many words, and as many per assigned literal, the explanations are all forgotten. */
enum { MAX_EXPLANATION_WORDS = 1 << 16, EXPLANATION_WORDS_PER_LITERAL = 16 };

/* A long constraint often implies many literals in one go, and a clause for each would take
 * quadratic time. So they share one, unless it has fewer literals than this, when making one for
 * each is cheap. */
enum { MIN_SHARED_LITERALS = 8 };

void watch__limit_explanations(struct engine *engine) {
  const struct trail *trail = &engine->trail;
  struct constraints *constraints = &engine->constraints;
  constraints->offered.explanation = 0;
  if (constraints->explanations.size <=
      MAX_EXPLANATION_WORDS + EXPLANATION_WORDS_PER_LITERAL * (uint64_t)trail->size)
    return;
  for (uint32_t i = root_size(trail); i < trail->size; i++)
    constraints->causes[variable_of(trail->literals[i])].explanation = 0;
  constraints->explanations.size = 0;
}

/* Lets later causes of the same constraint share the explanation that was just made. */
static void offer_explanation(struct engine *engine, struct cause cause) {
  struct constraints *constraints = &engine->constraints;
  const uint32_t *explanation = constraints->explanations.at + cause.explanation - 1;
  if (explanation[0] < MIN_SHARED_LITERALS || !constraints->kinds[cause.slot]->covers) return;
  constraints->offered = cause;
  constraints->offered_after = 0;
  for (uint32_t i = 2; i <= explanation[0]; i++)
    constraints->offered_after =
        max32(constraints->offered_after, assignment_of(&engine->trail, explanation[i])->position);
}

/* Whether the offered explanation serves a literal that the cause implied at position `before`. */
static bool suits_offer(const struct engine *engine, struct cause cause, uint32_t before) {
  const struct constraints *constraints = &engine->constraints;
  struct cause offered = constraints->offered;
  return offered.explanation && offered.slot == cause.slot &&
         offered.constraint == cause.constraint && constraints->offered_after < before &&
         constraints->kinds[cause.slot]->covers(engine, offered, cause);
}

static void make_explanation(struct engine *engine, struct cause *cause, literal lit) {
  struct constraints *constraints = &engine->constraints;
  literal_vector *explanations = &constraints->explanations;
  bool is_conflict = value_of(engine, lit) == IS_FALSE;
  uint32_t before = is_conflict ? engine->trail.size : assignment_of(&engine->trail, lit)->position;
  if (!is_conflict && suits_offer(engine, *cause, before)) {
    cause->explanation = constraints->offered.explanation;
    engine->stats.shared_explanations++;
    return;
  }
  size_t start = explanations->size;
  PUSH(&engine->memory, *explanations, 0); /* for its size */
  PUSH(&engine->memory, *explanations, lit);
  constraints->kinds[cause->slot]->explain(engine, *cause, lit, before);
  if (explanations->size >= UINT32_MAX)
    watch__reach_limit(&engine->memory,
                       "the explanations of constraints are limited to 2^32 words");
  explanations->at[start] = (uint32_t)(explanations->size - start - 1);
  cause->explanation = (uint32_t)start + 1;
  offer_explanation(engine, *cause);
  spend_ticks(engine, explanations->at[start] / 8);
}

const uint32_t *watch__explain(struct engine *engine, literal lit) {
  struct cause *cause = cause_of(engine, lit);
  if (!cause->explanation) make_explanation(engine, cause, lit);
  uint32_t *explanation = engine->constraints.explanations.at + cause->explanation - 1;
  explanation[1] = lit; /* it may be shared */
  return explanation;
}
