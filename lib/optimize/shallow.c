/* Finds shallow cores: those that unit propagation alone shows, many in one pass.
 *
 * The search places one assumption after another, and so follows long chains from the first ones.
 * Here all are assigned at once, which makes the first conflicts the ones nearest to them, and
 * their cores small. Propagation goes on past a false clause, which only makes it incomplete. A
 * violated constraint ends the pass, since constraints expect backtracking after a conflict. */
#include "optimize/cores.h"
#include "util/sort.h"

/* Tracing conflicts may cost this many ticks for each literal on the trail. */
enum { TRACING_TICKS_PER_LITERAL = 10 };

struct tracer {
  struct cores *cores;
  struct engine *engine;
  word_vector softs; /* the assumed softs, in the order of the trail */
  uint64_t traced;   /* in ticks */
};

/* Adds the core of the seen variables, with the soft `also` unless that is NO_SOFT. */
static void add_core(struct tracer *tracer, uint32_t also) {
  struct engine *engine = tracer->engine;
  const struct trail *trail = &engine->trail;
  word_vector *found = &tracer->cores->found;
  size_t start = found->size;
  PUSH(&engine->memory, *found, 0);
  if (also != NO_SOFT) PUSH(&engine->memory, *found, also);
  for (size_t i = 0; i < engine->analysis.seen.size; i++) {
    const struct assignment *assignment = &trail->assignments[engine->analysis.seen.at[i]];
    assert(assignment->reason != NO_REASON || tracer->softs.at);
    if (assignment->reason == NO_REASON)
      PUSH(&engine->memory, *found, tracer->softs.at[assignment->position - root_size(trail)]);
    else
      watch__see_reason(engine, assignment->reason, trail->literals[assignment->position]);
  }
  found->at[start] = (uint32_t)(found->size - start - 1);
  tracer->traced += engine->analysis.seen.size;
  engine->stats.ticks += engine->analysis.seen.size;
  watch__forget_analysis(engine);
}

static void assume_all(struct tracer *tracer) {
  struct engine *engine = tracer->engine;
  const word_vector *assumed = &tracer->cores->assumed;
  open_level(engine);
  for (size_t i = 0; i < assumed->size; i++) {
    literal lit = engine->assumptions.literals.at[i];
    if (value_of(engine, lit) == UNASSIGNED) {
      trail_assign(&engine->trail, lit, NO_REASON);
      PUSH(&engine->memory, tracer->softs, assumed->at[i]);
    } else if (value_of(engine, lit) == IS_FALSE) {
      watch__see(engine, lit);
      add_core(tracer, assumed->at[i]);
    }
  }
}

void watch__find_shallow_cores(struct cores *cores) {
  struct engine *engine = engine_of_cores(cores);
  struct tracer tracer = {.cores = cores, .engine = engine};
  watch__backtrack(engine, 0);
  assume_all(&tracer);
  while (propagation_waiting(engine) && !must_stop(engine) &&
         tracer.traced < TRACING_TICKS_PER_LITERAL * (uint64_t)engine->trail.size) {
    if (watch__propagate_until(engine, engine->host.next_poll)) continue;
    watch__see_reason(engine, engine->conflict.reason, engine->conflict.literal);
    add_core(&tracer, NO_SOFT);
    if (engine->conflict.reason == CONSTRAINT_REASON) break;
  }
  watch__backtrack_keeping_phases(engine, 0);
  RELEASE(&engine->memory, tracer.softs);
}
