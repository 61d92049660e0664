/* Makes variables, and keeps every array that is indexed by them large enough. */
#include "search/engine.h"

enum { FIRST_CAPACITY = 16 };

static void enlarge(struct engine *engine) {
  struct memory *memory = &engine->memory;
  if (engine->capacity == MAX_VARIABLES)
    watch__reach_limit(memory, "the variables in the search are limited to 2^30 - 2");
  uint32_t capacity = min32(max32(2 * engine->capacity, FIRST_CAPACITY), MAX_VARIABLES);
  size_t literals = 2 * (size_t)capacity;
  RESIZE(memory, engine->trail.values, literals);
  RESIZE(memory, engine->trail.assignments, capacity);
  RESIZE(memory, engine->trail.literals, capacity);
  RESIZE(memory, engine->trail.levels, capacity + 1);
  RESIZE(memory, engine->watches.lists, literals);
  ALLOCATE_ZEROED(memory, engine->analysis.open, capacity / 64 + 1);
  RESIZE(memory, engine->info, capacity);
  RESIZE(memory, engine->marks, literals);
  RESIZE(memory, engine->cones.offsets, capacity);
  RESIZE(memory, engine->quick.is_goal, capacity);
  RESIZE(memory, engine->recall.holders, literals);
  RESIZE(memory, engine->phases.of, capacity);
  RESIZE(memory, engine->order.queue.links, capacity);
  watch__heap_resize(memory, &engine->order.heap, capacity);
  uint32_t old_capacity = engine->capacity;
  engine->capacity = capacity;
  if (engine->constraints.joined) watch__enlarge_constraints(engine, old_capacity);
}

/* A seed other than 0 flips a few of the initial phases, which is enough to send the search another
 * way. */
static truth first_phase(struct engine *engine) {
  enum { ONE_IN = 16 };
  bool flip = engine->options.seed && !random_below(&engine->random, ONE_IN);
  return (truth)(flip ? -INITIAL_PHASE : INITIAL_PHASE);
}

variable watch__new_variable(struct engine *engine, int32_t name) {
  if (engine->variables == engine->capacity) enlarge(engine);
  variable var = engine->variables++;
  for (literal lit = positive(var); variable_of(lit) == var; lit++) {
    engine->trail.values[lit] = UNASSIGNED;
    engine->watches.lists[lit] = (struct watch_list){0};
    engine->marks[lit] = 0;
    engine->recall.holders[lit] = 0;
  }
  engine->trail.assignments[var] = (struct assignment){0};
  engine->info[var] = (struct variable_info){.name = name, .touched = true};
  engine->phases.of[var] = (struct phase){.saved = first_phase(engine)};
  engine->cones.offsets[var] = REQUIRED;
  engine->quick.is_goal[var] = false;
  watch__order_introduce(engine, var);
  return var;
}

void watch__reuse_variable(struct engine *engine, variable var, int32_t name) {
  const literal lit = positive(var);
  assert(is_retired(&engine->trail, lit));
  set_both_values(&engine->trail, var, UNASSIGNED);
  engine->info[var] = (struct variable_info){.name = name, .touched = true};
  watch__order_return(engine, &lit, 1);
}
