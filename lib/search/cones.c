/* Stores the inputs and demands of each optional variable (its wiring, see cones.h), until it
 * becomes required. */
#include "search/engine.h"

static void add_inputs(struct engine *engine, variable var, const literal_vector *clauses) {
  word_vector *store = &engine->cones.store;
  size_t first = store->size;
  for (size_t i = 0; i < clauses->size; i++) {
    variable input = variable_of(clauses->at[i]);
    spend_on_item(engine, i);
    if (clauses->at[i] == NO_LITERAL || input == var || engine->marks[positive(input)]) continue;
    engine->marks[positive(input)] = true;
    engine->info[input].read = true;
    store->at[store->size++] = input;
  }
  for (size_t i = first; i < store->size; i++) engine->marks[positive(store->at[i])] = false;
  wiring_of(&engine->cones, var)->inputs = (uint32_t)(store->size - first);
}

/* Copies each clause as it goes, and keeps the copy if the clause held the negation of `lit`. */
static void add_demands(struct engine *engine, literal lit, const literal_vector *clauses) {
  struct cones *cones = &engine->cones;
  word_vector *store = &cones->store;
  size_t first = store->size;
  size_t end = first;
  bool demanded = false;
  for (size_t i = 0; i < clauses->size; i++) {
    spend_on_item(engine, i);
    if (clauses->at[i] == negated(lit))
      demanded = true;
    else
      store->at[end++] = clauses->at[i];
    if (clauses->at[i] != NO_LITERAL) continue;
    if (demanded) store->size = end;
    end = store->size;
    demanded = false;
  }
  wiring_of(cones, variable_of(lit))->demand_words[is_negative(lit)] =
      (uint32_t)(store->size - first);
}

static uint32_t wiring_words(const struct wiring *wiring) {
  return WIRING_HEADER_WORDS + wiring->inputs + wiring->demand_words[0] + wiring->demand_words[1];
}

static void tidy_store(struct engine *engine) {
  struct cones *cones = &engine->cones;
  if (!cones->optional) cones->store.size = cones->dead_words = 0;
  if (cones->dead_words <= cones->store.size / 2 + engine->variables) return;
  word_vector store = {0};
  for (variable var = 0; var < engine->variables; var++) {
    if (!is_optional(cones, var)) continue;
    uint32_t offset = (uint32_t)store.size;
    watch__append(&engine->memory, &store, cones->store.at + cones->offsets[var],
                  wiring_words(wiring_of(cones, var)));
    cones->offsets[var] = offset;
  }
  watch__move_words(&engine->memory, &cones->store, &store);
  cones->dead_words = 0;
}

void watch__enter_optional(struct engine *engine, variable var, const literal_vector *clauses) {
  struct cones *cones = &engine->cones;
  tidy_store(engine);
  /* The inputs and the two lists of demands are each no longer than the clauses. */
  size_t most_words = WIRING_HEADER_WORDS + 3 * clauses->size;
  if (most_words >= REQUIRED - cones->store.size)
    watch__reach_limit(&engine->memory, "the store of optional gates is limited to 2^32 words");
  RESERVE(&engine->memory, cones->store, most_words);
  cones->offsets[var] = (uint32_t)cones->store.size;
  cones->store.size += WIRING_HEADER_WORDS;
  add_inputs(engine, var, clauses);
  add_demands(engine, positive(var), clauses);
  add_demands(engine, negated(positive(var)), clauses);
  cones->optional++;
  if (cones->hiding) PUSH(&engine->memory, cones->visible, var);
}

void watch__enter_required(struct engine *engine, variable var, bool is_gate) {
  if (is_gate)
    watch__outdate_models(&engine->recall); /* no model was made to satisfy its definition */
  if (engine->cones.hiding) PUSH(&engine->memory, engine->cones.required, var);
}

void watch__leave_cones(struct engine *engine, variable var) {
  struct cones *cones = &engine->cones;
  cones->dead_words += wiring_words(wiring_of(cones, var));
  cones->offsets[var] = REQUIRED;
  cones->optional--;
}

void watch__require(struct engine *engine, variable var) {
  struct cones *cones = &engine->cones;
  word_vector *waiting = &cones->scratch;
  if (!cones->optional || !is_optional(cones, var)) return;
  waiting->size = 0;
  PUSH(&engine->memory, *waiting, var);
  while (waiting->size) {
    var = POP(*waiting);
    if (!is_optional(cones, var)) continue;
    const struct wiring *wiring = wiring_of(cones, var);
    bool is_gate = wiring->inputs && root_value(&engine->trail, positive(var)) == UNASSIGNED;
    if (is_gate) {
      watch__backtrack(engine, 0); /* the levels may have skipped its clauses */
      watch__append(&engine->memory, waiting, wiring->data, wiring->inputs);
    }
    if (is_hidden(&engine->trail, positive(var))) set_both_values(&engine->trail, var, UNASSIGNED);
    watch__leave_cones(engine, var);
    watch__enter_required(engine, var, is_gate);
    spend_ticks(engine, 1);
  }
}

/* Appends the clauses that make up the demands of a literal. */
static void list_demands(struct engine *engine, literal lit, literal_vector *clauses) {
  const struct wiring *wiring = wiring_of(&engine->cones, variable_of(lit));
  const literal *demands = demands_of(wiring, lit);
  for (uint32_t i = 0; i < wiring->demand_words[is_negative(lit)]; i++) {
    if (demands[i] == NO_LITERAL) PUSH(&engine->memory, *clauses, negated(lit));
    PUSH(&engine->memory, *clauses, demands[i]);
  }
}

void watch__extend_wiring(struct engine *engine, variable var, const literal_vector *clauses) {
  literal_vector *all = &engine->cones.scratch;
  all->size = 0;
  list_demands(engine, positive(var), all);
  list_demands(engine, negated(positive(var)), all);
  watch__append(&engine->memory, all, clauses->at, clauses->size);
  watch__leave_cones(engine, var);
  watch__enter_optional(engine, var, all);
  if (is_hidden(&engine->trail, positive(var))) engine->cones.visible.size--;
  spend_ticks(engine, all->size / 8);
}

void watch__renumber_cones(struct engine *engine, const literal *renumbered) {
  struct cones *cones = &engine->cones;
  assert(!cones->hiding);
  for (variable var = 1; var < engine->variables; var++) {
    variable target = variable_of(renumbered[positive(var)]);
    if (!target && is_optional(cones, var)) watch__leave_cones(engine, var);
    if (!target) continue;
    cones->offsets[target] = cones->offsets[var];
    if (!is_optional(cones, target)) continue;
    struct wiring *wiring = wiring_of(cones, target);
    for (uint32_t i = 0; i < wiring->inputs; i++)
      wiring->data[i] = variable_of(renumbered[positive(wiring->data[i])]);
    for (uint32_t i = wiring->inputs; i < wiring_words(wiring) - WIRING_HEADER_WORDS; i++)
      if (wiring->data[i] != NO_LITERAL) wiring->data[i] = renumbered[wiring->data[i]];
  }
}
