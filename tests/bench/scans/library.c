/* The library's loops. What is timed is the code in the library itself; the visits are counted by
 * another instance of the same source, on the untuned scans. The race asserts that the two make the
 * same checks. */
#include "loops.h"
#include "search/propagate.h"

void attach_clause(struct engine *engine, struct span clause) {
  if (clause.size == 2)
    watch__attach_binary(engine, clause.at[0], clause.at[1]);
  else
    watch__attach_irredundant(engine, clause.at, clause.size);
}

void load_engine(struct runner *runner, const struct clause_list *frozen) {
  struct engine *engine = runner->engine;
  struct span clause;
  for (size_t offset = 0; take_clause(frozen, &offset, &clause);) attach_clause(engine, clause);
  watch__tidy_pool(&engine->memory, &engine->watches, literal_count(engine));
}

static bool propagate_library(struct runner *runner) {
  return watch__strategy(runner->engine->scanning.scan)->propagate(runner->engine, UINT64_MAX);
}

static size_t scan_as_selected(struct scanner *scanner, struct clause *clause) {
  watch_scan_kind kind = (watch_scan_kind)((const struct engine *)scanner->context)->scanning.scan;
  return kind == WATCH_SCAN_RESTORE ? scan_with_undo_log(scanner, clause)
                                    : scan_clause(kind, scanner, clause);
}

void add_visits(struct runner *runner, uint64_t tested, uint64_t opened) {
  runner->visits.blocked += tested - opened;
  runner->visits.unblocked += opened;
  runner->visits.checks = runner->engine->stats.scan_checks;
}

bool count_library(struct runner *runner) {
  struct propagator p = start_propagator(runner->engine);
  bool consistent = run_propagator(&p, scan_as_selected, UINT64_MAX);
  add_visits(runner, p.tested, p.opened);
  return consistent;
}

const struct loop library_loops[] = {
    {"nostate", WATCH_SCAN_NOSTATE, load_engine, NULL, propagate_library, count_library, NULL},
    {"restore", WATCH_SCAN_RESTORE, load_engine, NULL, propagate_library, count_library, NULL},
    {"circular", WATCH_SCAN_CIRCULAR, load_engine, NULL, propagate_library, count_library, NULL},
    {"middleout", WATCH_SCAN_MIDDLEOUT, load_engine, NULL, propagate_library, count_library, NULL},
    {0}};
