/* Cardinality constraints: at least `degree` literals are true. The first degree + 1 are watched,
 * and the chosen scan replaces a false one as it does in a clause. If it fails, the other watched
 * ones are implied, with the false one as their cause's detail. */
#include "linear/store.h"
#include "util/sort.h"

/* Puts the literals that are not false first, and the false ones after them, latest first. */
static void order_for_watching(struct engine *engine, literal *literals, uint32_t size) {
  const struct trail *trail = &engine->trail;
  key_vector *keys = &engine->keys;
  keys->size = 0;
  for (uint32_t i = 0; i < size; i++) {
    bool is_false = value_of(engine, literals[i]) == IS_FALSE;
    uint32_t age = is_false ? trail->size - assignment_of(trail, literals[i])->position : 0;
    PUSH(&engine->memory, *keys, sort_key(age, literals[i]));
  }
  watch__sort(&engine->memory, keys);
  for (uint32_t i = 0; i < size; i++) literals[i] = key_item(keys->at[i]);
}

static bool imply_others(struct engine *engine, uint32_t number, literal falsified) {
  const struct linear *linear = &linears_of(engine)->all.at[number];
  const literal *literals = linears_of(engine)->literals.at + linear->first;
  engine->stats.ticks += (uint64_t)linear->degree / 8;
  for (int64_t i = 0; i <= linear->degree; i++)
    if (literals[i] != falsified && !imply_by(engine, literals[i], linear_cause(number, falsified)))
      return false;
  return true;
}

void watch__attach_cardinality(struct engine *engine, uint32_t number) {
  struct linears *linears = linears_of(engine);
  const struct linear *linear = &linears->all.at[number];
  literal *literals = linears->literals.at + linear->first;
  if (engine->trail.level) order_for_watching(engine, literals, linear->size);
  for (uint32_t i = 0; i <= linear->degree; i++)
    push_watch(&engine->memory, &linears->cardinalities, literals[i], (struct watch){i, number});
  if (is_visited_false(engine, LINEAR_SLOT, literals[linear->degree]))
    imply_others(engine, number, literals[linear->degree]);
}

/* Returns whether the watch has moved. */
static bool replace_watch(struct engine *engine, struct watch watch) {
  struct linears *linears = linears_of(engine);
  struct linear *linear = &linears->all.at[watch.ref];
  uint32_t watches = (uint32_t)linear->degree + 1;
  literal *literals = linears->literals.at + linear->first;
  struct scanner scanner = {engine, engine->trail.values, literals + watches, 0};
  watch_scan_cursor cursor = {linear->position, linear->backward};
  size_t found =
      take_by_strategy(engine, find_not_false, &scanner, linear->size - watches, &cursor);
  engine->stats.scan_checks += scanner.checks;
  engine->stats.ticks += 2 + scanner.checks / 16;
  linear->backward = cursor.backward;
  if (found == WATCH_SCAN_NONE) return false;
  log_move(engine, &linears->undo, watch.ref, linear->position);
  linear->position = (uint32_t)cursor.position;
  literal replacement = literals[watches + found];
  literals[watches + found] = literals[watch.blocker];
  literals[watch.blocker] = replacement;
  push_watch(&engine->memory, &linears->cardinalities, replacement, watch);
  return true;
}

/* Goes by index, since moving a watch may move the pool. */
bool watch__visit_cardinalities(struct engine *engine, literal falsified) {
  struct watches *watches = &linears_of(engine)->cardinalities;
  struct watch_list *list = &watches->lists[falsified];
  bool consistent = true;
  uint32_t kept = 0;
  engine->stats.cardinality_visits += list->watches;
  for (uint32_t i = 0; i < list->watches; i++) {
    struct watch watch = watches->pool.at[list->start + i];
    if (consistent && replace_watch(engine, watch)) continue;
    watches->pool.at[list->start + kept++] = watch;
    consistent = consistent && imply_others(engine, watch.ref, falsified);
  }
  list->watches = kept;
  return consistent;
}

struct span watch__next_all_but_one(const struct engine *engine, uint32_t *next) {
  const struct linears *linears = linears_of(engine);
  while (linears && *next < linears->all.size) {
    const struct linear *linear = &linears->all.at[(*next)++];
    if (linear->largest == 1 && linear->excess == 1)
      return (struct span){linears->literals.at + linear->first, linear->size};
  }
  return (struct span){NULL, 0};
}
