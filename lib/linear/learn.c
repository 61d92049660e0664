/* Turns the result of cutting planes into a learned constraint. */
#include "linear/store.h"
#include "util/sort.h"

static bool is_free_at(const struct engine *engine, literal lit, uint32_t level) {
  return value_of(engine, lit) == UNASSIGNED || level_of(&engine->trail, lit) > level;
}

/* Finds the lowest level on which the simplified cut implies a literal, which is the level to jump
 * to. Its glue (LBD) counts the levels of its false literals up to there. */
static void find_level(struct engine *engine) {
  struct cutter *cutter = &linears_of(engine)->cutter;
  const struct term *terms = cutter->cut.terms.at;
  key_vector *keys = &engine->keys;
  keys->size = 0;
  for (uint32_t i = 0; i < cutter->cut.terms.size; i++)
    if (value_of(engine, terms[i].literal) == IS_FALSE)
      PUSH(&engine->memory, *keys, sort_key(level_of(&engine->trail, terms[i].literal), i));
  watch__sort(&engine->memory, keys);
  int64_t slack = watch__total_of(&cutter->cut) - cutter->cut.degree;
  cutter->cut_level = cutter->cut_glue = 0;
  for (size_t next = 0, largest = 0; slack >= 0; cutter->cut_glue++) {
    while (!is_free_at(engine, terms[largest].literal, cutter->cut_level)) largest++;
    if (terms[largest].coefficient > slack) break;
    cutter->cut_level = key_rank(keys->at[next]);
    for (; next < keys->size && key_rank(keys->at[next]) == cutter->cut_level; next++)
      slack -= terms[key_item(keys->at[next])].coefficient;
  }
}

bool watch__has_optional_variable(const struct engine *engine, const struct inequality *cut) {
  for (size_t i = 0; i < cut->terms.size; i++)
    if (is_optional(&engine->cones, variable_of(cut->terms.at[i].literal))) return true;
  return false;
}

uint32_t watch__cut_violation(struct engine *engine) {
  struct cutter *cutter = &linears_of(engine)->cutter;
  struct inequality *cut = &cutter->cut;
  if (!watch__cut_back(engine) || watch__has_optional_variable(engine, cut)) return NO_JUMP;
  watch__simplify_inequality(&engine->memory, cut, &engine->keys);
  find_level(engine);
  engine->stats.ticks += cut->terms.size;
  return cutter->cut_level;
}

/* A conflict with a cut costs about five without. Where cuts rarely jump further back than the
 * clause, clauses do about as well, so cutting planes pause for longer and longer. */
static void judge_attempts(struct cutter *cutter) {
  enum {
    ATTEMPTS_PER_JUDGEMENT = 1000,
    WANTED_GAINS = 20,
    LEAST_REST = 1000,
    LONGEST_REST = 32000
  };
  if (++cutter->attempts < ATTEMPTS_PER_JUDGEMENT) return;
  cutter->rest = cutter->gains < WANTED_GAINS ? min32(2 * cutter->rest + LEAST_REST, LONGEST_REST)
                                              : cutter->rest / 2;
  cutter->skips = cutter->rest;
  cutter->attempts = cutter->gains = 0;
}

uint32_t watch__derive_cut(struct engine *engine, uint32_t clause_level) {
  struct cutter *cutter = &linears_of(engine)->cutter;
  bool wanted = cutter->took_part && engine->options.cutting;
  cutter->took_part = false;
  if (!wanted) return NO_JUMP;
  if (cutter->skips) {
    cutter->skips--;
    return NO_JUMP;
  }
  watch__fetch_conflict(engine);
  uint32_t level = watch__cut_violation(engine);
  if (level && level != NO_JUMP && watch__is_clause(engine, &cutter->cut)) level = NO_JUMP;
  cutter->gains += level < clause_level;
  judge_attempts(cutter);
  return level;
}

void watch__add_learned_linear(struct engine *engine, const struct inequality *inequality,
                               uint32_t glue, uint32_t uses) {
  struct linears *linears = linears_of(engine);
  uint32_t number = watch__attach_linear(engine, inequality);
  struct linear *linear = &linears->all.at[number];
  linear->learned = true;
  linear->glue = glue;
  linear->uses = uses;
  linears->learned++;
}

/* The engine's reductions come by the count of conflicts. But a cut can be as long as the
 * objective, at 30 bytes a term and more, so long cuts get reductions of their own in between. Each
 * visits all constraints and the trail, and so waits longer in a large formula. */
static void make_room_for_cut(struct engine *engine, size_t terms) {
  /* The opb suite's total of ticks stays the same. At 30,000 one instance took 18 times more. */
  enum { TERMS_PER_REDUCTION = 100000 };
  struct linears *linears = linears_of(engine);
  if (linears->fresh_terms > TERMS_PER_REDUCTION + linears->all.size + engine->variables)
    watch__reduce_linears(engine);
  linears->fresh_terms += terms;
}

void watch__learn_cut(struct engine *engine) {
  struct cutter *cutter = &linears_of(engine)->cutter;
  engine->stats.cuts++;
  make_room_for_cut(engine, cutter->cut.terms.size);
  if (watch__total_of(&cutter->cut) < cutter->cut.degree)
    watch__refute(engine);
  else
    watch__add_learned_linear(engine, &cutter->cut, cutter->cut_glue, 1);
}
