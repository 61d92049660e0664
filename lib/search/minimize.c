/* Shortens a learned clause without adding a level to it.
 *
 * Minimisation drops a literal that the others imply (Soerensson and Biere, SAT 2009). Shrinking
 * replaces all the literals of one level by that level's unique implication point (UIP), where that
 * brings in nothing new from lower levels (Fleury and Biere, SAT 2021). */
#include "search/causes.h"
#include "util/sort.h"

/* Bounds the recursion, and so the stack, whatever the input. */
enum { MAX_DEPTH = 200 };

static void add_mark(struct engine *engine, literal lit, uint32_t mark) {
  assignment_of(&engine->trail, lit)->marks |= mark;
  PUSH(&engine->memory, engine->analysis.marked, variable_of(lit));
}

static bool reason_is_implied(struct engine *engine, literal lit, unsigned depth);

/* Whether the falsity of `lit`, of a level below the conflict's, follows from the clause. */
/* NOLINTNEXTLINE(misc-no-recursion): at most MAX_DEPTH deep */
static ALWAYS_INLINE bool is_implied(struct engine *engine, literal lit, unsigned depth) {
  const struct assignment *assignment = assignment_of(&engine->trail, lit);
  if (!assignment->level || assignment->marks & (SEEN | REMOVABLE)) return true;
  if (assignment->marks & POISONED || assignment->reason == NO_REASON || depth > MAX_DEPTH ||
      !engine->trail.levels[assignment->level].members)
    return false;
  bool implied = reason_is_implied(engine, lit, depth + 1);
  add_mark(engine, lit, implied ? REMOVABLE : POISONED);
  return implied;
}

/* Goes by offset, since a deeper explanation may move this one. */
/* NOLINTNEXTLINE(misc-no-recursion): at most MAX_DEPTH deep */
static bool explanation_is_implied(struct engine *engine, literal implied, unsigned depth) {
  if (!may_explain(engine)) return false;
  struct stretch stretch = antecedents_of(engine, implied);
  if (stretch.end == engine->analysis.implied_explanation) return true;
  uint32_t i = stretch.start;
  while (i < stretch.end && is_implied(engine, engine->constraints.explanations.at[i], depth)) i++;
  spend_ticks(engine, (i - stretch.start) / 4);
  if (i == stretch.end) engine->analysis.implied_explanation = stretch.end;
  return i == stretch.end;
}

/* NOLINTNEXTLINE(misc-no-recursion): at most MAX_DEPTH deep */
static bool reason_is_implied(struct engine *engine, literal lit, unsigned depth) {
  reason why = assignment_of(&engine->trail, lit)->reason;
  if (UNLIKELY(why == CONSTRAINT_REASON))
    return explanation_is_implied(engine, negated(lit), depth);
  if (!is_clause_reason(why)) return is_implied(engine, reason_literal(why), depth);
  struct span clause = clause_span(engine, why);
  engine->stats.ticks++;
  for (uint32_t i = 0; i < clause.size; i++)
    if (clause.at[i] != negated(lit) && !is_implied(engine, clause.at[i], depth)) return false;
  return true;
}

/* Shrinking resolves within one level, as analysis does within the conflict's. A literal is open
 * while it waits to be resolved on, and the last that is left open is the implication point. */
static void open_literal(struct engine *engine, literal lit) {
  add_mark(engine, lit, SHRINKABLE);
  open_position(engine->analysis.open, assignment_of(&engine->trail, lit)->position);
}

/* Returns false if the antecedent is of a lower level and the clause lacks it. */
static ALWAYS_INLINE bool open_antecedent(struct engine *engine, literal lit, uint32_t level,
                                          uint32_t *open) {
  const struct assignment *assignment = assignment_of(&engine->trail, lit);
  if (assignment->level < level) return is_implied(engine, lit, 0);
  if (!(assignment->marks & SHRINKABLE)) {
    open_literal(engine, lit);
    ++*open;
  }
  return true;
}

static bool open_explanation(struct engine *engine, literal lit, uint32_t *open) {
  if (!may_explain(engine)) return false;
  struct stretch stretch = antecedents_of(engine, lit);
  if (repeats_last_explanation(&engine->analysis, stretch)) return true;
  spend_ticks(engine, (stretch.end - stretch.start) / 4);
  for (uint32_t i = stretch.start, level = level_of(&engine->trail, lit); i < stretch.end; i++)
    if (!open_antecedent(engine, engine->constraints.explanations.at[i], level, open)) return false;
  return true;
}

/* Takes in the reason of a literal of the level being shrunk, and counts the literals of that level
 * that this opens. Returns false if the reason needs a lower literal that the clause lacks. */
static bool open_reason(struct engine *engine, literal lit, uint32_t *open) {
  const struct assignment *implied = assignment_of(&engine->trail, lit);
  if (UNLIKELY(implied->reason == CONSTRAINT_REASON)) return open_explanation(engine, lit, open);
  literal pair[2];
  struct span clause = reason_span(engine, implied->reason, lit, pair);
  engine->stats.ticks += is_clause_reason(implied->reason);
  for (uint32_t i = 0; i < clause.size; i++)
    if (!open_antecedent(engine, clause.at[i], implied->level, open)) return false;
  return true;
}

/* One literal that can stand for `block`, the clause's literals of one level from the latest to the
 * earliest, or NO_LITERAL. */
static literal implication_point(struct engine *engine, const uint64_t *block, uint32_t size) {
  const struct trail *trail = &engine->trail;
  for (uint32_t i = 0; i < size; i++) open_literal(engine, key_item(block[i]));
  uint32_t position = assignment_of(trail, key_item(block[0]))->position;
  bool possible = true;
  engine->analysis.last_explanation = 0;
  for (uint32_t open = size; open;) { /* after a failure, goes on only to close what is open */
    position = take_latest_position(engine->analysis.open, position);
    if (--open && possible) possible = open_reason(engine, trail->literals[position], &open);
  }
  return possible ? negated(trail->literals[position]) : NO_LITERAL;
}

/* Appends to the clause what must stay of one level's literals. */
static void shorten_block(struct engine *engine, const uint64_t *block, uint32_t size) {
  literal_vector *learned = &engine->analysis.learned;
  engine->analysis.implied_explanation = 0;
  literal point =
      size > 1 && engine->options.shrink ? implication_point(engine, block, size) : NO_LITERAL;
  if (point != NO_LITERAL) {
    watch__see(engine, point);
    learned->at[learned->size++] = point;
    engine->stats.shrunk_literals += size - 1;
    return;
  }
  for (uint32_t i = 0; i < size; i++) {
    literal lit = key_item(block[i]);
    bool earliest = i + 1 == size; /* nothing of its level comes before it to imply it */
    if (!earliest && reason_is_implied(engine, lit, 0))
      engine->stats.minimized_literals++;
    else
      learned->at[learned->size++] = lit;
  }
}

/* Going from the highest level down keeps the marks valid: a level's literals are only ever implied
 * by literals of that level and below, which are then still all in the clause. */
void watch__minimize(struct engine *engine) {
  literal_vector *learned = &engine->analysis.learned;
  const struct trail *trail = &engine->trail;
  key_vector *keys = &engine->keys;
  keys->size = 0;
  RESERVE(&engine->memory, *keys, learned->size);
  for (size_t i = 1; i < learned->size; i++) {
    literal lit = learned->at[i];
    keys->at[keys->size++] = sort_key(trail->size - assignment_of(trail, lit)->position, lit);
  }
  watch__sort(&engine->memory, keys);
  learned->size = 1;
  for (size_t i = 0; i < keys->size;) {
    uint32_t size = trail->levels[level_of(trail, key_item(keys->at[i]))].members;
    shorten_block(engine, keys->at + i, size);
    i += size;
  }
  engine->analysis.last_explanation = 0;
}
