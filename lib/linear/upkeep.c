/* Deletes linear constraints, and takes back their space. */
#include <string.h>

#include "linear/store.h"
#include "util/sort.h"

static void delete_linear(struct engine *engine, uint32_t number) {
  struct linears *linears = linears_of(engine);
  linears->all.at[number].garbage = true;
  linears->learned -= linears->all.at[number].learned;
  PUSH(&engine->memory, linears->deleted, number);
}

static void drop_garbage_watches(struct engine *engine, literal lit) {
  struct linears *linears = linears_of(engine);
  struct term_list *terms = &linears->lists[lit];
  struct watch_list *counted = &linears->cardinalities.lists[lit];
  engine->stats.ticks += 1 + (terms->size + counted->watches) / 2;
  uint32_t kept = 0;
  for (uint32_t i = terms->start; i < terms->start + terms->size; i++)
    if (!linears->all.at[linears->pool.at[i].constraint].garbage)
      linears->pool.at[terms->start + kept++] = linears->pool.at[i];
  terms->size = kept;
  struct watch *pool = linears->cardinalities.pool.at;
  kept = 0;
  for (uint32_t i = counted->start; i < counted->start + counted->watches; i++)
    if (!linears->all.at[pool[i].ref].garbage) pool[counted->start + kept++] = pool[i];
  counted->watches = kept;
}

/* Marks the literals whose lists are done on the first call, and unmarks them on the second. */
static void unwatch_deleted(struct engine *engine, bool marking) {
  struct linears *linears = linears_of(engine);
  for (size_t i = 0; i < linears->deleted.size; i++) {
    const struct linear *linear = &linears->all.at[linears->deleted.at[i]];
    for (uint32_t term = linear->first; term < linear->first + linear->size; term++) {
      literal lit = linears->literals.at[term];
      if (marking && !engine->marks[lit]) drop_garbage_watches(engine, lit);
      engine->marks[lit] = marking;
    }
    spend_ticks(engine, linear->size / 8);
  }
}

static void compact_terms(struct engine *engine) {
  struct linears *linears = linears_of(engine);
  key_vector *keys = &engine->keys;
  keys->size = 0;
  for (uint32_t number = 0; number < linears->all.size; number++)
    PUSH(&engine->memory, *keys, sort_key(linears->all.at[number].first, number));
  watch__sort(&engine->memory, keys);
  uint32_t end = 0;
  for (size_t i = 0; i < keys->size; i++) {
    struct linear *linear = &linears->all.at[key_item(keys->at[i])];
    for (uint32_t from = linear->first, to = end; to < end + linear->size; from++, to++) {
      linears->literals.at[to] = linears->literals.at[from];
      linears->coefficients.at[to] = linears->coefficients.at[from];
      linears->watched.at[to] = linears->watched.at[from];
    }
    linear->first = end;
    end += linear->size;
  }
  linears->literals.size = linears->coefficients.size = linears->watched.size = end;
  linears->dead_terms = 0;
}

static void compact_pool(struct engine *engine) {
  struct linears *linears = linears_of(engine);
  struct term_watch *old = NULL;
  watch__hand_over(&engine->memory, &old, &linears->pool.at);
  linears->pool.size = linears->pool.room = linears->abandoned_watches = 0;
  for (literal lit = 0; lit < literal_count(engine); lit++) {
    struct term_list *list = &linears->lists[lit];
    const struct term_watch *watches = old + list->start;
    list->start = (uint32_t)linears->pool.size;
    list->room = min32(list->room, 2 * list->size);
    RESERVE(&engine->memory, linears->pool, list->room + (size_t)1);
    memcpy(linears->pool.at + list->start, watches, list->size * sizeof *old);
    linears->pool.size += list->room;
  }
  DEALLOCATE(&engine->memory, old);
}

static void collect(struct engine *engine) {
  struct linears *linears = linears_of(engine);
  unwatch_deleted(engine, true);
  unwatch_deleted(engine, false);
  while (linears->deleted.size) {
    uint32_t number = POP(linears->deleted);
    linears->dead_terms += linears->all.at[number].size;
    linears->all.at[number] = (struct linear){0};
    PUSH(&engine->memory, linears->unused, number);
  }
  if (linears->dead_terms > linears->literals.size / 2) compact_terms(engine);
  if (linears->abandoned_watches > linears->pool.size / 3 + engine->variables) compact_pool(engine);
  watch__tidy_pool(&engine->memory, &linears->cardinalities, literal_count(engine));
}

static bool has_literal_with(const struct engine *engine, const struct linear *linear,
                             truth value) {
  for (uint32_t term = linear->first; term < linear->first + linear->size; term++)
    if (value_of(engine, linears_of(engine)->literals.at[term]) == value) return true;
  return false;
}

static void replace_by_free_part(struct engine *engine, uint32_t number) {
  struct linears *linears = linears_of(engine);
  struct inequality *rest = &linears->scratch;
  struct linear old = linears->all.at[number];
  watch__copy_linear(engine, number, rest);
  delete_linear(engine, number);
  if (rest->degree <= 0) return;
  if (!old.learned) {
    linears->adding_bound = old.is_bound;
    watch__add_inequality(engine, rest);
    linears->adding_bound = false;
    return;
  }
  watch__simplify_inequality(&engine->memory, rest, &engine->keys);
  watch__add_learned_linear(engine, rest, old.glue, old.uses);
}

void watch__clean_linears(struct engine *engine) {
  struct linears *linears = linears_of(engine);
  for (uint32_t number = 0; number < linears->all.size; number++) {
    const struct linear *linear = &linears->all.at[number];
    if (has_literal_with(engine, linear, IS_TRUE) || has_literal_with(engine, linear, IS_FALSE))
      replace_by_free_part(engine, number);
    spend_ticks(engine, 1 + linears->all.at[number].size / 8);
  }
  collect(engine);
}

void watch__drop_retired_linears(struct engine *engine) {
  struct linears *linears = linears_of(engine);
  watch__drop_retired_rows(engine);
  if (!linears->learned) return;
  spend_ticks(engine, linears->all.size + linears->literals.size / 8);
  for (uint32_t number = 0; number < linears->all.size; number++)
    if (linears->all.at[number].learned &&
        has_literal_with(engine, &linears->all.at[number], RETIRED))
      delete_linear(engine, number);
  collect(engine);
}

void watch__drop_bounds(struct engine *engine) {
  struct linears *linears = linears_of(engine);
  assert(!engine->trail.level);
  if (!linears) return;
  watch__drop_wide_bound(wides_of(engine));
  spend_ticks(engine, linears->all.size);
  for (uint32_t number = 0; number < linears->all.size; number++)
    if (linears->all.at[number].is_bound) delete_linear(engine, number);
  if (linears->deleted.size) collect(engine);
}

static void lock_reasons(struct engine *engine, bool locked) {
  const struct trail *trail = &engine->trail;
  for (uint32_t i = root_size(trail); i < trail->size; i++) {
    literal lit = trail->literals[i];
    if (is_linear_reason(engine, assignment_of(trail, lit)->reason, lit))
      linears_of(engine)->all.at[cause_of(engine, lit)->constraint].locked = locked;
  }
}

/* Drops the half that has been of least use lately; among equals, that of the highest glue. */
void watch__reduce_linears(struct engine *engine) {
  struct linears *linears = linears_of(engine);
  linears->fresh_terms = 0;
  if (!linears->learned) return;
  key_vector *keys = &engine->keys;
  keys->size = 0;
  lock_reasons(engine, true);
  for (uint32_t number = 0; number < linears->all.size; number++) {
    struct linear *linear = &linears->all.at[number];
    uint32_t merit =
        min32(linear->uses, UINT16_MAX) << 16 | (MAX_GLUE - min32(linear->glue, MAX_GLUE));
    if (linear->learned && !linear->locked) PUSH(&engine->memory, *keys, sort_key(merit, number));
    linear->uses /= 2;
  }
  lock_reasons(engine, false);
  spend_ticks(engine, linears->all.size + engine->trail.size / 2);
  watch__sort(&engine->memory, keys);
  for (size_t i = 0; i < keys->size / 2; i++) delete_linear(engine, key_item(keys->at[i]));
  collect(engine);
}
