/* Propagates general linear constraints, by counters or by watches.
 *
 * A constraint's margin is the slack of its watched literals, less its largest coefficient. A
 * literal counts as false in it only once it has been visited. While the margin is not negative the
 * constraint implies nothing, and a visit is one subtraction (Nieuwenhuis, Oliveras,
 * Rodriguez-Carbonell and Zhao, SAT 2024). When it is negative, all unwatched literals are false,
 * so the slack of the watched ones is the true slack.
 *
 * A visit that leaves a margin negative is called an alarm, and only then is the constraint read. A
 * counter watches every literal, and just looks for implied ones. The other methods first add
 * watches until the margin is restored, and then drop the false one. A cause's detail is the index
 * of the implied term. */
#include <string.h>

#include "linear/store.h"
#include "util/sort.h"

static void relocate_list(struct engine *engine, struct term_list *list) {
  struct linears *linears = linears_of(engine);
  size_t room = list->room ? 2 * (size_t)list->room : 2;
  if (room >= UINT32_MAX - linears->pool.size)
    watch__reach_limit(&engine->memory, "the watches of linear constraints are limited to 2^32");
  RESERVE(&engine->memory, linears->pool, room);
  memcpy(linears->pool.at + linears->pool.size, linears->pool.at + list->start,
         list->size * sizeof *linears->pool.at);
  linears->abandoned_watches += list->room;
  list->start = (uint32_t)linears->pool.size;
  list->room = (uint32_t)room;
  linears->pool.size += room;
}

/* Leaves the margin to the caller, and returns the coefficient. */
static int64_t add_watch(struct engine *engine, uint32_t number, uint32_t index) {
  struct linears *linears = linears_of(engine);
  uint32_t term = linears->all.at[number].first + index;
  struct term_list *list = &linears->lists[linears->literals.at[term]];
  int64_t coefficient = linears->coefficients.at[term];
  if (UNLIKELY(list->size == list->room)) relocate_list(engine, list);
  linears->pool.at[list->start + list->size++] = (struct term_watch){coefficient, number, index};
  linears->watched.at[term] = true;
  engine->stats.ticks++;
  return coefficient;
}

static void imply_terms(struct engine *engine, uint32_t number, int64_t slack) {
  struct linears *linears = linears_of(engine);
  struct linear *linear = &linears->all.at[number];
  const literal *literals = linears->literals.at + linear->first;
  const int64_t *coefficients = linears->coefficients.at + linear->first;
  uint32_t index = linear->implied;
  for (; index < linear->size && coefficients[index] > slack; index++)
    if (value_of(engine, literals[index]) == UNASSIGNED)
      imply_by(engine, literals[index], linear_cause(number, index));
  engine->stats.ticks += 2 + (index - linear->implied) / 8;
  linear->implied = index;
}

/* Watches the latest false literals too, until there would be a margin if none were false. */
static void add_false_watches(struct engine *engine, uint32_t number, int64_t margin) {
  const struct linear *linear = &linears_of(engine)->all.at[number];
  const literal *literals = linears_of(engine)->literals.at + linear->first;
  key_vector *keys = &engine->keys;
  keys->size = 0;
  for (uint32_t i = 0; i < linear->size; i++)
    if (is_visited_false(engine, LINEAR_SLOT, literals[i]))
      PUSH(&engine->memory, *keys, sort_key(~level_of(&engine->trail, literals[i]), i));
  watch__sort(&engine->memory, keys);
  for (size_t i = 0; i < keys->size && margin < 0; i++)
    margin += add_watch(engine, number, key_item(keys->at[i]));
}

void watch__attach_general(struct engine *engine, uint32_t number) {
  struct linears *linears = linears_of(engine);
  const struct linear *linear = &linears->all.at[number];
  bool counts = linear->method == BY_COUNTER;
  int64_t margin = -linear->degree - linear->largest;
  for (uint32_t i = 0; i < linear->size && (counts || margin < 0); i++) {
    if (!is_visited_false(engine, LINEAR_SLOT, linears->literals.at[linear->first + i]))
      margin += add_watch(engine, number, i);
    else if (counts)
      add_watch(engine, number, i);
    (void)must_stop(engine); /* only to be heard */
  }
  linears->margins.at[number] = margin;
  if (margin >= 0) return;
  if (!counts) add_false_watches(engine, number, margin);
  assert(margin + linear->largest >= 0);
  imply_terms(engine, number, margin + linear->largest);
}

static void find_watches(struct engine *engine, uint32_t number) {
  struct linears *linears = linears_of(engine);
  struct linear *linear = &linears->all.at[number];
  const literal *literals = linears->literals.at + linear->first;
  const bool *watched = linears->watched.at + linear->first;
  int64_t margin = linears->margins.at[number];
  uint32_t index = linear->position;
  for (; index < linear->size && margin < 0; index++)
    if (!watched[index] && value_of(engine, literals[index]) != IS_FALSE)
      margin += add_watch(engine, number, index);
  engine->stats.ticks += 1 + (index - linear->position) / 8;
  linear->position = index;
  linears->margins.at[number] = margin;
}

enum outcome { KEEPS_WATCH, DROPS_WATCH, IS_VIOLATED };

/* Two shortcuts of `watch-opt`. Until the engine backtracks, the terms that a search for watches
 * has passed stay useless, so the next goes on from there. And if the margin was negative before
 * this visit, such a search has failed already. */
static enum outcome answer_alarm(struct engine *engine, struct term_watch watch) {
  struct linears *linears = linears_of(engine);
  struct linear *linear = &linears->all.at[watch.constraint];
  const int64_t *margin = &linears->margins.at[watch.constraint];
  if (linear->jump != linears->jumps || linear->method == BY_WATCHES) {
    linear->jump = linears->jumps;
    linear->position = linear->implied = 0;
  }
  if (linear->method == BY_WATCHES ||
      (linear->method == BY_OPTIMIZED_WATCHES && *margin + watch.coefficient >= 0))
    find_watches(engine, watch.constraint);
  if (*margin >= 0) {
    linears->watched.at[linear->first + watch.index] = false;
    return DROPS_WATCH;
  }
  if (*margin + linear->largest < 0) return IS_VIOLATED;
  imply_terms(engine, watch.constraint, *margin + linear->largest);
  return KEEPS_WATCH;
}

/* Lists, without a branch, the places of the watches whose margin has become negative. */
static uint32_t lower_margins(struct engine *engine, const struct term_list *list) {
  struct linears *linears = linears_of(engine);
  linears->alarms.size = 0;
  RESERVE(&engine->memory, linears->alarms, list->size);
  const struct term_watch *watches = linears->pool.at + list->start;
  int64_t *margins = linears->margins.at;
  uint32_t *alarms = linears->alarms.at;
  uint32_t count = 0;
  for (uint32_t i = 0, size = list->size; i < size; i++) {
    alarms[count] = i;
    count += (margins[watches[i].constraint] -= watches[i].coefficient) < 0;
  }
  engine->stats.linear_visits += list->size;
  engine->stats.ticks += 1 + list->size / 4;
  return count;
}

/* A dropped watch is marked by a coefficient of 0. */
static void close_gaps(struct linears *linears, struct term_list *list, uint32_t first_gap) {
  struct term_watch *watches = linears->pool.at + list->start;
  uint32_t kept = first_gap;
  for (uint32_t i = first_gap; i < list->size; i++) {
    watches[kept] = watches[i];
    kept += watches[i].coefficient != 0;
  }
  list->size = kept;
}

bool watch__visit_general(struct engine *engine, literal falsified) {
  struct linears *linears = linears_of(engine);
  struct term_list *list = &linears->lists[falsified];
  if (!list->size) return true;
  uint32_t first_gap = list->size;
  enum outcome outcome = KEEPS_WATCH;
  for (uint32_t i = 0, count = lower_margins(engine, list); i < count && outcome != IS_VIOLATED;
       i++) {
    uint32_t place = linears->alarms.at[i];
    struct term_watch watch = linears->pool.at[list->start + place];
    outcome = answer_alarm(engine, watch);
    if (outcome == IS_VIOLATED)
      watch__note_violation(engine, falsified, linear_cause(watch.constraint, watch.index));
    if (outcome != DROPS_WATCH) continue;
    linears->pool.at[list->start + place].coefficient = 0;
    first_gap = min32(first_gap, place);
  }
  close_gaps(linears, list, first_gap);
  return outcome != IS_VIOLATED;
}

void watch__restore_margins(struct engine *engine, const literal *undone, uint32_t count) {
  struct linears *linears = linears_of(engine);
  int64_t *margins = linears->margins.at;
  linears->jumps++;
  for (uint32_t i = 0; i < count && linears->pool.size; i++) {
    struct term_list list = linears->lists[negated(undone[i])];
    const struct term_watch *watch = linears->pool.at + list.start;
    for (const struct term_watch *end = watch + list.size; watch != end; watch++)
      margins[watch->constraint] += watch->coefficient;
  }
}
