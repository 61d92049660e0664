/* Conflict analysis, the learning step of CDCL: resolves back to the first unique implication point
 * (first UIP), has the clause minimised, bumps the variables involved, and backjumps. A kind of
 * constraint may derive one of its own too, which replaces the clause if it jumps as far. */
#include "search/causes.h"

/* Reason side bumping: the variables in the reasons of the learned clause's literals are bumped
 * too, but only below this many decisions per conflict, and only if the number of bumped variables
 * grows by no more than this factor. The limits and the back-off are Kissat's. */
enum { MAX_DECISIONS_FOR_REASON_BUMP = 10, MAX_REASON_BUMP_FACTOR = 10 };

/* The distinct decision levels among the clause's literals, counted no further than `enough`. */
static uint32_t count_levels(struct engine *engine, const struct clause *clause, uint32_t enough) {
  struct trail *trail = &engine->trail;
  if (UNLIKELY(!++engine->analysis.stamp)) {
    for (uint32_t level = 0; level <= trail->level; level++) trail->levels[level].stamp = 0;
    engine->analysis.stamp++;
  }
  uint32_t stamp = engine->analysis.stamp;
  uint32_t count = 0;
  for (uint32_t i = 0; i < clause->size && count < enough; i++) {
    struct level *level = &trail->levels[level_of(trail, clause->literals[i])];
    count += level->stamp != stamp;
    level->stamp = stamp;
  }
  return count;
}

/* Marks a learned clause as just used, which may spare it in the next reductions, lowers its glue
 * (LBD) if it now spans fewer levels, and counts the use towards the limits of the tiers
 * (reduce.c). */
static void note_use(struct engine *engine, struct clause *clause) {
  clause->recency = JUST_USED;
  if (clause->glue > 1)
    clause->glue = (count_levels(engine, clause, clause->glue + 1U) - 1) & MAX_GLUE;
  engine->pace.records[engine->order.stable].uses[min32(clause->glue, TRACKED_GLUES - 1)]++;
}

/* Adds a false literal to the resolvent. Returns 1 if it is new and of the conflict's level. */
static ALWAYS_INLINE uint32_t see(struct engine *engine, literal lit) {
  struct analysis *analysis = &engine->analysis;
  struct assignment *assignment = assignment_of(&engine->trail, lit);
  if (assignment->marks || !assignment->level) return 0;
  assignment->marks = SEEN;
  analysis->seen.at[analysis->seen.size++] = variable_of(lit);
  if (assignment->level == engine->trail.level) {
    open_position(analysis->open, assignment->position);
    return 1;
  }
  analysis->learned.at[analysis->learned.size++] = lit;
  if (!engine->trail.levels[assignment->level].members++)
    analysis->levels.at[analysis->levels.size++] = assignment->level;
  return 0;
}

/* The decisions imply every literal on the trail, so they can stand in for all explanations. */
static uint32_t see_decisions(struct engine *engine) {
  if (repeats_last_explanation(&engine->analysis, (struct stretch){0, UINT32_MAX})) return 0;
  uint32_t open = 0;
  for (uint32_t level = 1; level <= engine->trail.level; level++)
    open += see(engine, negated(decision_at(&engine->trail, level)));
  engine->stats.ticks += engine->trail.level;
  engine->stats.long_analyses++;
  return open;
}

static uint32_t see_explanation(struct engine *engine, literal lit) {
  struct cause cause = *cause_of(engine, lit);
  const struct kind *kind = engine->constraints.kinds[cause.slot];
  if (kind->note_use) kind->note_use(engine, cause);
  if (!may_explain(engine) && !kind->proves_explanations) return see_decisions(engine);
  struct stretch stretch = antecedents_of(engine, lit);
  if (repeats_last_explanation(&engine->analysis, stretch)) return 0;
  uint32_t open = 0;
  for (uint32_t i = stretch.start; i < stretch.end; i++)
    open += see(engine, engine->constraints.explanations.at[i]);
  engine->stats.ticks += (stretch.end - stretch.start) / 4;
  return open;
}

static ALWAYS_INLINE uint32_t see_reason(struct engine *engine, reason why, literal lit) {
  if (UNLIKELY(why == CONSTRAINT_REASON)) return see_explanation(engine, lit);
  if (!is_clause_reason(why)) return see(engine, reason_literal(why));
  struct clause *clause = clause_at(&engine->arena, why);
  if (clause->learned) note_use(engine, clause);
  uint32_t open = 0;
  for (uint32_t i = 0, size = clause->size; i < size; i++) open += see(engine, clause->literals[i]);
  engine->stats.ticks++;
  return open;
}

static void resolve_to_first_uip(struct engine *engine) {
  struct analysis *analysis = &engine->analysis;
  const struct trail *trail = &engine->trail;
  analysis->learned.size = analysis->levels.size = 0;
  RESERVE(&engine->memory, analysis->learned, trail->size);
  RESERVE(&engine->memory, analysis->seen, trail->size);
  RESERVE(&engine->memory, analysis->levels, trail->level);
  analysis->learned.size = 1;
  uint32_t open = see(engine, engine->conflict.literal);
  open += see_reason(engine, engine->conflict.reason, engine->conflict.literal);
  uint32_t position = take_latest_position(analysis->open, trail->size - 1);
  while (--open) {
    literal lit = trail->literals[position];
    open += see_reason(engine, assignment_of(trail, lit)->reason, lit);
    position = take_latest_position(analysis->open, position);
  }
  analysis->learned.at[0] = negated(trail->literals[position]);
}

void watch__see(struct engine *engine, literal lit) {
  struct assignment *assignment = assignment_of(&engine->trail, lit);
  if (assignment->marks & SEEN || !assignment->level) return;
  assignment->marks |= SEEN;
  PUSH(&engine->memory, engine->analysis.seen, variable_of(lit));
}

void watch__see_reason(struct engine *engine, reason why, literal lit) {
  if (UNLIKELY(why == CONSTRAINT_REASON)) {
    watch__see(engine, lit);
    struct stretch stretch = antecedents_of(engine, lit);
    if (repeats_last_explanation(&engine->analysis, stretch)) return;
    spend_ticks(engine, (stretch.end - stretch.start) / 4);
  }
  literal pair[2];
  struct span clause = reason_span(engine, why, lit, pair);
  for (uint32_t i = 0; i < clause.size; i++) watch__see(engine, clause.at[i]);
}

/* Adds the variables that implied the learned clause's literals, but fails once more than `limit`
 * variables are seen. */
static bool see_reason_side(struct engine *engine, size_t limit) {
  struct analysis *analysis = &engine->analysis;
  for (size_t i = 1; i < analysis->learned.size; i++) {
    literal lit = negated(analysis->learned.at[i]);
    reason why = assignment_of(&engine->trail, lit)->reason;
    if (UNLIKELY(why == CONSTRAINT_REASON) && !may_explain(engine)) return false;
    if (why != NO_REASON) watch__see_reason(engine, why, lit);
    if (analysis->seen.size > limit) return false;
  }
  return true;
}

/* Tries to add the reason side to the seen variables, and returns how many of those to bump. Each
 * failure makes the next attempt wait longer. */
static size_t widen_bump(struct engine *engine) {
  struct analysis *analysis = &engine->analysis;
  size_t narrow = analysis->seen.size;
  if (engine->pace.records[engine->order.stable].decisions.value >= MAX_DECISIONS_FOR_REASON_BUMP)
    return narrow;
  if (analysis->reason_bump_skips) {
    analysis->reason_bump_skips--;
    return narrow;
  }
  bool fits = see_reason_side(engine, MAX_REASON_BUMP_FACTOR * narrow);
  analysis->reason_bump_delay =
      fits ? analysis->reason_bump_delay / 2 : analysis->reason_bump_delay + 1;
  analysis->reason_bump_skips = analysis->reason_bump_delay;
  return fits ? analysis->seen.size : narrow;
}

static void clear_marks(struct assignment *assignments, word_vector *variables) {
  for (size_t i = 0; i < variables->size; i++) assignments[variables->at[i]].marks = 0;
  variables->size = 0;
}

void watch__forget_analysis(struct engine *engine) {
  clear_marks(engine->trail.assignments, &engine->analysis.seen);
  clear_marks(engine->trail.assignments, &engine->analysis.marked);
  engine->analysis.last_explanation = 0;
}

static void learn(struct engine *engine, uint32_t glue, enum diligence diligence) {
  const literal *literals = engine->analysis.learned.at;
  uint32_t size = (uint32_t)engine->analysis.learned.size;
  engine->stats.learned_literals += size;
  watch__prove(engine, literals, size);
  reason why = NO_REASON;
  if (size == 2) {
    watch__attach_binary(engine, literals[0], literals[1]);
    why = binary_reason(literals[1]);
  } else if (size > 2) {
    why = watch__attach_learned(engine, literals, size, glue);
    if (diligence == THOROUGH && engine->options.eager) watch__subsume_recent(engine, why);
  }
  trail_assign(&engine->trail, literals[0], why);
  watch__export(engine, literals, size);
  if (UNLIKELY(engine->sharing.wanted)) {
    if (size > 1) watch__share(engine, literals, size, glue);
    watch__share_units(engine);
  }
}

void watch__analyze(struct engine *engine, enum diligence diligence) {
  struct analysis *analysis = &engine->analysis;
  struct trail *trail = &engine->trail;
  assert(trail->level);
  if (engine->order.stable && diligence == THOROUGH)
    watch__offer_target(engine, trail->levels[trail->level].start);
  if (UNLIKELY(engine->constraints.joined)) analysis->explain_limit = long_analysis_limit(engine);
  resolve_to_first_uip(engine);
  watch__minimize(engine);
  uint32_t glue = (uint32_t)analysis->levels.size;
  for (uint32_t i = 0; i < glue; i++) trail->levels[analysis->levels.at[i]].members = 0;
  watch__note_conflict(engine, glue);
  watch__bump(engine, analysis->seen.at,
              diligence == THOROUGH ? widen_bump(engine) : analysis->seen.size);
  watch__forget_analysis(engine);
  if (UNLIKELY(is_elaborating(&engine->proof)))
    watch__hint_antecedents(engine, &analysis->learned, engine->conflict.reason,
                            engine->conflict.literal);
  uint32_t level = analysis->learned.size > 1 ? level_of(trail, analysis->learned.at[1]) : 0;
  struct derivation derived = {NULL, NO_JUMP};
  if (UNLIKELY(engine->constraints.joined)) derived = watch__derive_constraint(engine, level);
  watch__backtrack(engine, min32(level, derived.level));
  /* Beside a constraint that jumps as far the clause is left out: it would become the reason in its
   * place, and a clause is the weaker reason to derive from. */
  if (level < derived.level) learn(engine, glue, diligence);
  if (derived.kind) derived.kind->learn(engine);
}
