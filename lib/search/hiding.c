/* Hides and shows optional variables (cones.h). A solve needs only the cone of influence of its
 * assumptions; a visible variable outside that cone is surplus.
 *
 * Finding the cone afresh takes a walk over it, and gives up the levels kept from the last solve.
 * Leaving surplus variables visible costs propagation. So a solve only adds to what is visible,
 * unless recent walks suggest that a new one would hide enough to pay, or many solves have gone by
 * without one. */
#include "search/engine.h"

enum { MAX_SOLVES_PER_WALK = 32, SURPLUS_WINDOW = 8 };

/* The cost of walking over one visible variable, and of assigning one kept literal again, in units
 * of what one surplus variable costs a solve. */
#define WALK_COST 0.2
#define KEPT_WORTH 2.0

static void show(struct engine *engine, variable var) {
  if (is_hidden(&engine->trail, positive(var))) set_both_values(&engine->trail, var, UNASSIGNED);
}

void watch__show_all(struct engine *engine) {
  struct cones *cones = &engine->cones;
  if (!cones->hiding) return;
  watch__backtrack(engine, 0);
  cones->hiding = false;
  for (variable var = 0; var < engine->variables; var++)
    if (is_optional(cones, var)) show(engine, var);
  watch__refill_order(engine);
}

static void start_hiding(struct engine *engine) {
  struct cones *cones = &engine->cones;
  cones->hiding = true;
  cones->visible.size = cones->required.size = 0;
  for (variable var = 0; var < engine->variables; var++) {
    if (value_of(engine, positive(var)) != UNASSIGNED) continue;
    word_vector *list = is_optional(cones, var) ? &cones->visible : &cones->required;
    PUSH(&engine->memory, *list, var);
  }
}

static void hide_visible(struct engine *engine) {
  struct cones *cones = &engine->cones;
  struct trail trail = engine->trail;
  const uint32_t *offsets = cones->offsets;
  const variable *visible = cones->visible.at;
  for (size_t i = 0, count = cones->visible.size; i < count; i++)
    if (offsets[visible[i]] != REQUIRED && trail.values[positive(visible[i])] == UNASSIGNED)
      set_both_values(&trail, visible[i], HIDDEN);
  cones->visible.size = cones->expanded = 0;
}

static void show_roots(struct engine *engine, const literal_vector *roots) {
  word_vector *visible = &engine->cones.visible;
  for (size_t i = 0; i < roots->size; i++) {
    if (!is_hidden(&engine->trail, roots->at[i])) continue;
    visible->at[visible->size++] = variable_of(roots->at[i]);
    show(engine, variable_of(roots->at[i]));
  }
}

/* Shows the inputs of all that is visible. Whether an input is hidden is hard to predict, so the
 * loop does without that branch: it always stores, to a dummy if there is no need. */
static void show_inputs(struct engine *engine) {
  struct cones *cones = &engine->cones;
  truth *values = engine->trail.values;
  const uint32_t *offsets = cones->offsets;
  const uint32_t *store = cones->store.at;
  variable *visible = cones->visible.at;
  size_t count = cones->visible.size;
  truth unused[2];
  for (size_t i = cones->expanded; i < count; i++) {
    if (offsets[visible[i]] == REQUIRED) continue;
    const struct wiring *wiring = (const struct wiring *)(store + offsets[visible[i]]);
    for (uint32_t j = 0, inputs = wiring->inputs; j < inputs; j++) {
      variable input = wiring->data[j];
      bool hidden = values[positive(input)] == HIDDEN;
      truth *pair = hidden ? values + positive(input) : unused;
      pair[0] = pair[1] = UNASSIGNED;
      visible[count] = input;
      count += hidden;
    }
  }
  spend_ticks(engine, (count - cones->expanded) / 2);
  cones->expanded = cones->visible.size = count;
}

static void show_cone(struct engine *engine) {
  RESERVE(&engine->memory, engine->cones.visible, engine->cones.optional + (size_t)1);
  show_roots(engine, &engine->assumptions.literals);
  show_roots(engine, &engine->assumptions.preferred);
  show_inputs(engine);
}

/* Whether a gate is among the visible variables from index `first` on. If so the trail cannot be
 * kept, since its levels skipped that gate's clauses while it was hidden. */
static bool shows_gate(const struct cones *cones, size_t first) {
  for (size_t i = first; i < cones->visible.size; i++)
    if (wiring_of(cones, cones->visible.at[i])->inputs) return true;
  return false;
}

static bool fresh_walk_pays(const struct engine *engine) {
  const struct cones *cones = &engine->cones;
  double visible = (double)cones->visible.size;
  double kept = engine->trail.size - root_size(&engine->trail);
  return cones->solves_since_walk >= MAX_SOLVES_PER_WALK ||
         cones->surplus.value * visible > WALK_COST * visible + KEPT_WORTH * kept;
}

void watch__hide_outside_cone(struct engine *engine) {
  struct cones *cones = &engine->cones;
  size_t before = cones->visible.size;
  cones->solves_since_walk++;
  if (cones->hiding && !fresh_walk_pays(engine)) {
    show_cone(engine);
    if (engine->trail.level && shows_gate(cones, before)) watch__backtrack(engine, 0);
    return;
  }
  watch__backtrack(engine, 0);
  if (!cones->hiding) start_hiding(engine);
  hide_visible(engine);
  show_cone(engine);
  double surplus =
      before > cones->visible.size ? 1 - (double)cones->visible.size / (double)before : 0;
  average_add(&cones->surplus, surplus, SURPLUS_WINDOW);
  cones->solves_since_walk = 0;
}

static void show_neighbour(struct engine *engine, literal lit) {
  if (!is_hidden(&engine->trail, lit)) return;
  show(engine, variable_of(lit));
  PUSH(&engine->memory, engine->cones.scratch, variable_of(lit));
}

void watch__show_neighbours(struct engine *engine, literal lit) {
  const struct watch_list *list = &engine->watches.lists[lit];
  for (uint32_t i = 0; i < list->binaries; i++)
    show_neighbour(engine, binaries_of(&engine->watches, lit)[i]);
  for (uint32_t i = 0; i < list->watches; i++) {
    struct watch watch = watches_of(&engine->watches, lit)[i];
    if (value_of(engine, watch.blocker) == IS_TRUE) continue;
    struct span clause = clause_span(engine, watch.ref);
    for (uint32_t j = 0; j < clause.size; j++) show_neighbour(engine, clause.at[j]);
  }
}
