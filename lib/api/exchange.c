/* The calls through which a host makes many solvers work on one formula: clauses go out and come
 * in, and the solvers are made to differ. */
#include "api/solver.h"

void watch_set_export(watch_solver *solver, void *context, size_t max_length,
                      watch_export_callback *callback) {
  if (!solver) return;
  struct sharing *sharing = &engine_of(solver)->sharing;
  sharing->to_host = callback;
  sharing->context = context;
  sharing->max_size = max_length;
  note_receivers(sharing);
}

/* Returns false if the clause has a variable that the solver has not been given. */
static bool box_clause(watch_solver *solver, const int32_t *clause, unsigned glue) {
  clause_box *inbox = &solver->problem.exchange.inbox;
  size_t size = 0;
  for (; clause[size]; size++) {
    if (!is_literal(clause[size])) return watch__check_literal(solver, clause[size]);
    uint32_t entry = find_name(&solver->names, name_of(clause[size]));
    if (entry == UNNAMED || is_released(entry)) return false;
  }
  RESERVE(memory_of(solver), *inbox, size + 2);
  inbox->at[inbox->size++] = glue ? glue - 1 : MAX_GLUE;
  for (size_t i = 0; i < size; i++)
    inbox->at[inbox->size++] = watch__find_literal(solver, clause[i]);
  inbox->at[inbox->size++] = NO_LITERAL;
  return true;
}

/* A proof could not show where such a clause comes from. */
static void pull_from_host(void *handle) {
  watch_solver *solver = handle;
  struct engine *engine = engine_of(solver);
  while (solver->importer.call && !must_stop(engine)) {
    unsigned glue = 0;
    const int32_t *clause = solver->importer.call(solver->importer.context, &glue);
    if (!clause) return;
    engine->stats.ticks++;
    if (is_proving(&engine->proof) || !box_clause(solver, clause, glue))
      engine->stats.dropped_imports++;
  }
}

void watch_set_import(watch_solver *solver, void *context, watch_import_callback *callback) {
  if (!solver) return;
  solver->importer = (struct importer){callback, context};
  solver->problem.exchange.pull = callback ? pull_from_host : NULL;
  if (callback) engine_of(solver)->sharing.next_exchange = 0;
}

watch_status watch_diversify(watch_solver *solver, uint32_t index) {
  watch_status refusal = check_changeable(solver);
  if (refusal || !index) return refusal;
  struct engine *engine = engine_of(solver);
  watch__tune_options(&engine->options, index);
  engine->random.state = engine->options.seed;
  return WATCH_OK;
}
