/* Races the loops on one tree. Each search starts from freshly loaded clauses. The loops take
 * turns, so that a busy moment of the machine falls on all, and each keeps its least time. */
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "api/solver.h"
#include "common/console.h"
#include "common/memory.h"
#include "experiments.h"
#include "tree.h"

struct heat {
  const struct clause_list *frozen;
  const struct loop *loop;
  propagation *propagate;
  struct tree_plan plan;

  struct tree tree;
  struct visits visits;
  uint64_t ticks, checks; /* by the engine's statistics, which only the library's loops keep */
  double seconds;
};

struct entrant {
  struct heat counted;
  double seconds;
};

struct entrants {
  struct entrant *items;
  size_t count, capacity;
};

static void search_in(watch_solver *solver, void *argument) {
  struct heat *heat = argument;
  struct engine *engine = engine_of(solver);
  struct runner runner = {.engine = engine};
  while (engine->variables <= heat->frozen->variables) watch__new_variable(engine, 0);
  engine->scanning.scan = heat->loop->scan;
  heat->loop->load(&runner, heat->frozen);
  double start = cpu_seconds();
  heat->tree = search_tree(&runner, heat->propagate, heat->plan);
  heat->seconds = cpu_seconds() - start;
  heat->visits = runner.visits;
  heat->ticks = engine->stats.ticks;
  heat->checks = engine->stats.scan_checks;
  if (heat->loop->unload) heat->loop->unload(&runner);
}

static struct heat run_heat(struct heat heat, const struct loop *loop, propagation *propagate) {
  watch_solver *solver = watch_new();
  insist_on_health(solver);
  heat.loop = loop;
  heat.propagate = propagate;
  watch__guarded(solver, search_in, &heat);
  insist_on_health(solver);
  watch_release(solver);
  return heat;
}

static void insist_on_same_tree(const struct heat *heat, const struct heat *pilot) {
  if (!memcmp(&heat->tree, &pilot->tree, sizeof heat->tree)) return;
  console_die("%s searched another tree than %s: %" PRIu64 " decisions and %" PRIu64
              " conflicts, against %" PRIu64 " and %" PRIu64,
              heat->loop->name, pilot->loop->name, heat->tree.decisions, heat->tree.conflicts,
              pilot->tree.decisions, pilot->tree.conflicts);
}

/* The engine takes its clauses on trust. */
static void insist_on_frozen(const struct clause_list *frozen, const char *name) {
  size_t *last_seen = allocate_zeroed((size_t)frozen->variables + 1, sizeof *last_seen);
  struct span clause;
  bool proper = true;
  for (size_t offset = 0; take_clause(frozen, &offset, &clause);) {
    proper &= clause.size >= WATCHED_LITERALS;
    for (uint32_t i = 0; i < clause.size; i++) {
      proper &= last_seen[variable_of(clause.at[i])] != offset;
      last_seen[variable_of(clause.at[i])] = offset;
    }
  }
  free(last_seen);
  if (!proper) console_die("%s is not frozen: a clause is short or repeats a variable", name);
}

/* Settles the size of the tree in leaves, which unlike ticks mean the same to every loop. */
static struct heat run_pilot(const struct clause_list *frozen, const struct race *race) {
  const struct loop *circular = &library_loops[WATCH_SCAN_CIRCULAR];
  struct heat pilot = {.frozen = frozen, .plan = {UINT64_MAX, race->ticks, race->restart}};
  pilot = run_heat(pilot, circular, circular->timed);
  pilot.plan.leaves = pilot.tree.conflicts + pilot.tree.models;
  pilot.plan.ticks = UINT64_MAX;
  return pilot;
}

static void enter(struct entrants *entrants, const struct loop *loop, const struct heat *pilot) {
  for (; loop->name; loop++) {
    if (loop->is_available && !loop->is_available()) continue;
    struct entrant entrant = {run_heat(*pilot, loop, loop->counted), INFINITY};
    insist_on_same_tree(&entrant.counted, pilot);
    APPEND(entrants, entrant);
  }
}

static void time_entrant(struct entrant *entrant, const struct heat *pilot) {
  const struct heat *counted = &entrant->counted;
  struct heat timed = run_heat(*pilot, counted->loop, counted->loop->timed);
  insist_on_same_tree(&timed, pilot);
  if (timed.ticks != counted->ticks || timed.checks != counted->checks)
    console_die("%s did other work when it was timed than when it was counted", timed.loop->name);
  entrant->seconds = fmin(entrant->seconds, timed.seconds);
}

static void print_row(const char *name, const struct entrant *entrant) {
  const struct heat *heat = &entrant->counted;
  printf("%s\t%s\t%" PRIu64 "\t%" PRIu64 "\t%.6f\t%" PRIu64 "\t%" PRIu64 "\t%" PRIu64 "\n", name,
         heat->loop->name, heat->tree.decisions, heat->tree.conflicts, entrant->seconds,
         heat->visits.checks, heat->visits.blocked, heat->visits.unblocked);
}

void race_loops(const struct clause_list *frozen, const struct race *race) {
  if (!frozen->count) {
    console_say("%s leaves nothing to search", race->name);
    return;
  }
  insist_on_frozen(frozen, race->name);
  struct heat pilot = run_pilot(frozen, race);
  struct entrants entrants = {0};
  enter(&entrants, library_loops, &pilot);
  enter(&entrants, plain_loops, &pilot);
  enter(&entrants, finder_loops, &pilot);
  enter(&entrants, ternary_loops, &pilot);
  enter(&entrants, header_loops, &pilot);
  enter(&entrants, across_loops, &pilot);
  for (uint64_t repeat = 0; repeat < race->repeats; repeat++)
    for (size_t i = 0; i < entrants.count; i++)
      time_entrant(&entrants.items[repeat % 2 ? entrants.count - 1 - i : i], &pilot);
  for (size_t i = 0; i < entrants.count; i++) print_row(race->name, &entrants.items[i]);
  free(entrants.items);
}
