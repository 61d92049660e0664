/* The two decision heuristics of order.h: the VMTF queue and the VSIDS scores. The scores decay at
 * Kissat's rate. */
#include "search/engine.h"
#include "util/sort.h"

#define SCORE_DECAY 0.95
#define MAX_INCREMENT 1e150

static void unlink_variable(struct queue *queue, variable var) {
  struct link link = queue->links[var];
  if (link.older != NO_VARIABLE) queue->links[link.older].newer = link.newer;
  *(link.newer != NO_VARIABLE ? &queue->links[link.newer].older : &queue->front) = link.older;
  if (queue->cursor == var) queue->cursor = link.older != NO_VARIABLE ? link.older : link.newer;
}

static void restart_clock(struct queue *queue) {
  queue->clock = 0;
  for (variable var = queue->front; var != NO_VARIABLE; var = queue->links[var].older)
    queue->clock++;
  uint32_t stamp = queue->clock;
  for (variable var = queue->front; var != NO_VARIABLE; var = queue->links[var].older)
    queue->links[var].stamp = stamp--;
}

static void push_front(struct queue *queue, variable var) {
  if (UNLIKELY(queue->clock == UINT32_MAX)) restart_clock(queue);
  queue->links[var] = (struct link){queue->front, NO_VARIABLE, ++queue->clock};
  if (queue->front != NO_VARIABLE) queue->links[queue->front].newer = var;
  queue->front = var;
}

void watch__start_order(struct order *order) {
  order->queue.front = order->queue.cursor = NO_VARIABLE;
  order->increment = 1;
}

void watch__order_introduce(struct engine *engine, variable var) {
  struct order *order = &engine->order;
  push_front(&order->queue, var);
  order->queue.cursor = var;
  /* The score is less than one bump adds, and rises with the index, so that the heap, like the
   * queue, offers the newest variable first. */
  heap_introduce(&order->heap, var, 1 - 1.0 / (var + 1));
  if (order->stable && !engine->order.only_recent) watch__heap_insert(&order->heap, var);
}

/* They go right after the constant, which is never bumped and so is the oldest of all. */
void watch__demote_from(struct engine *engine, variable first) {
  struct queue *queue = &engine->order.queue;
  for (variable var = first; var < engine->variables; var++) {
    unlink_variable(queue, var);
    variable newer = queue->links[0].newer;
    queue->links[var] = (struct link){0, newer, 0};
    *(newer != NO_VARIABLE ? &queue->links[newer].older : &queue->front) = var;
    queue->links[0].newer = var;
    watch__heap_set_score(&engine->order.heap, var, 0);
  }
  queue->cursor = queue->front;
  restart_clock(queue);
}

void watch__queue_oldest_first(struct engine *engine) {
  struct queue *queue = &engine->order.queue;
  queue->front = NO_VARIABLE;
  queue->clock = 0;
  push_front(queue, variable_of(TRUE_LITERAL));
  for (variable var = engine->variables - 1; var; var--) push_front(queue, var);
  queue->cursor = queue->front;
}

static void return_to_queue(struct queue *queue, const literal *literals, uint32_t count) {
  uint64_t newest = sort_key(queue->links[queue->cursor].stamp, queue->cursor);
  for (uint32_t i = 0; i < count; i++) {
    variable var = variable_of(literals[i]);
    newest = max64(newest, sort_key(queue->links[var].stamp, var));
  }
  queue->cursor = key_item(newest);
}

void watch__order_return(struct engine *engine, const literal *literals, uint32_t count) {
  struct order *order = &engine->order;
  if (!order->stable && !engine->order.only_recent) {
    return_to_queue(&order->queue, literals, count);
    return;
  }
  double least = engine->order.only_recent ? order->recent_threshold : 0;
  if (least >= order->increment) return; /* nothing has been bumped lately */
  for (uint32_t i = 0; i < count; i++) {
    variable var = variable_of(literals[i]);
    if (!heap_contains(&order->heap, var) && order->heap.scores[var] >= least)
      watch__heap_insert(&order->heap, var);
  }
}

void watch__refill_order(struct engine *engine) {
  struct order *order = &engine->order;
  order->queue.cursor = order->queue.front;
  if (!order->stable || engine->order.only_recent) return;
  for (variable var = 0; var < engine->variables; var++)
    if (!heap_contains(&order->heap, var) && value_of(engine, positive(var)) == UNASSIGNED)
      watch__heap_insert(&order->heap, var);
}

void watch__order_only_recent(struct engine *engine) {
  struct order *order = &engine->order;
  watch__heap_clear(&order->heap);
  order->recent_threshold = order->increment;
  order->only_recent = true;
}

void watch__order_all(struct engine *engine) {
  engine->order.only_recent = false;
  watch__refill_order(engine);
}

void watch__renumber_order(struct engine *engine, const literal *renumbered) {
  struct order *order = &engine->order;
  struct queue *queue = &order->queue;
  word_vector newest_first = {0};
  for (variable var = queue->front; var != NO_VARIABLE; var = queue->links[var].older) {
    variable target = variable_of(renumbered[positive(var)]);
    if (target || !var) PUSH(&engine->memory, newest_first, target);
  }
  queue->front = NO_VARIABLE;
  queue->clock = 0;
  while (newest_first.size) push_front(queue, POP(newest_first));
  RELEASE(&engine->memory, newest_first);
  watch__heap_clear(&order->heap);
  for (variable var = 0; var < engine->variables; var++) {
    variable target = variable_of(renumbered[positive(var)]);
    if (target) heap_introduce(&order->heap, target, order->heap.scores[var]);
  }
}

/* Oldest first, so that the bumped variables keep their order among themselves. */
static void bump_in_queue(struct engine *engine, const variable *variables, size_t count) {
  struct queue *queue = &engine->order.queue;
  key_vector *keys = &engine->keys;
  keys->size = 0;
  RESERVE(&engine->memory, *keys, count);
  for (size_t i = 0; i < count; i++)
    keys->at[i] = sort_key(queue->links[variables[i]].stamp, variables[i]);
  keys->size = count;
  watch__sort(&engine->memory, keys);
  for (size_t i = 0; i < count; i++) {
    unlink_variable(queue, key_item(keys->at[i]));
    push_front(queue, key_item(keys->at[i]));
  }
}

static void bump_scores(struct engine *engine, const variable *variables, size_t count) {
  struct order *order = &engine->order;
  struct heap *heap = &order->heap;
  for (size_t i = 0; i < count; i++)
    watch__heap_set_score(heap, variables[i], heap->scores[variables[i]] + order->increment);
  order->increment /= SCORE_DECAY;
  if (order->increment < MAX_INCREMENT) return;
  for (variable var = 0; var < engine->variables; var++) heap->scores[var] /= MAX_INCREMENT;
  order->increment /= MAX_INCREMENT;
  order->recent_threshold /= MAX_INCREMENT;
}

void watch__bump(struct engine *engine, const variable *variables, size_t count) {
  if (engine->order.stable || engine->order.only_recent)
    bump_scores(engine, variables, count);
  else
    bump_in_queue(engine, variables, count);
}

static variable next_in_queue(struct queue *queue, const truth *values) {
  variable var = queue->cursor;
  while (values[positive(var)] != UNASSIGNED && queue->links[var].older != NO_VARIABLE)
    var = queue->links[var].older;
  queue->cursor = var;
  return values[positive(var)] == UNASSIGNED ? var : NO_VARIABLE;
}

static variable next_in_heap(struct heap *heap, const truth *values) {
  while (heap->size && values[positive(heap->items[0])] != UNASSIGNED) watch__heap_pop(heap);
  return heap->size ? heap->items[0] : NO_VARIABLE;
}

variable watch__next_variable(struct engine *engine) {
  struct order *order = &engine->order;
  return order->stable ? next_in_heap(&order->heap, engine->trail.values)
                       : next_in_queue(&order->queue, engine->trail.values);
}

bool watch__comes_before(const struct order *order, variable a, variable b) {
  return order->stable ? order->heap.scores[a] > order->heap.scores[b]
                       : order->queue.links[a].stamp > order->queue.links[b].stamp;
}
