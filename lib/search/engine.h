/* The engine: conflict-driven clause learning (CDCL) over inner variables, made of the parts that
 * this includes.
 *
 * It knows nothing of the caller's numbering beyond a name for each variable, which proofs and
 * exported clauses use. Variable 0 is the constant: TRUE_LITERAL is always first on the trail.
 *
 * Words that all the parts use:
 *   root         decision level 0; a literal that is assigned there is "fixed"
 *   tick         the unit of effort, an estimated cache miss (statistics.h)
 *   pass         the ticks that one visit to every clause and variable takes (pass_ticks)
 *   glue         the number of decision levels in a learned clause, less one (LBD); low is good
 *   irredundant  of a clause that is part of the formula, where a learned one may be dropped
 *   helper       a variable of the library's own, for which the caller has no number
 *   guard        an activation literal, assumed in order to switch clauses on (formula/guards.c)
 *   host         the program that the library is linked into
 *   requirement, optional, required: see cones.h; hidden, retired: see util/literal.h;
 *   goal: see quick.h; kind, cause: see constraints.h */
#ifndef WATCH_SEARCH_ENGINE_H
#define WATCH_SEARCH_ENGINE_H

#include <assert.h>

#include "proof/proof.h"
#include "search/analysis.h"
#include "search/assumptions.h"
#include "search/clauses.h"
#include "search/cones.h"
#include "search/constraints.h"
#include "search/host.h"
#include "search/options.h"
#include "search/order.h"
#include "search/pace.h"
#include "search/phases.h"
#include "search/quick.h"
#include "search/recall.h"
#include "search/sharing.h"
#include "search/statistics.h"
#include "search/strategies.h"
#include "search/trail.h"
#include "search/watches.h"
#include "util/numbers.h"
#include "util/random.h"

enum { MAX_SWEEP_EFFORT = 3 };

struct variable_info {
  int32_t name; /* the caller's number; for a helper variable, minus its number in proofs */
  unsigned sweep_effort : 2; /* the least that is worth trying: see simplify/sweep_pass.c */
  bool touched : 1; /* an irredundant clause with it came or went since elimination last tried it */
  bool is_and_gate : 1; /* it woke as one */
  bool constrained : 1; /* has been in a constraint, other than a learned one */
  bool read : 1;        /* the wiring of another variable has had it as an input */
  bool projected : 1;   /* the enumeration under way tells models apart by it */
  truth hint;           /* the phase that the caller wants tried first, or UNASSIGNED */
};

/* A clause or constraint that propagation found false, as the reason that would have implied
 * `literal`, which is false. A binary clause is that literal and the one in the reason. */
struct conflict {
  reason reason;
  literal literal;
  bool postponed; /* the budget allowed no more conflicts, so it waits for the next solve */
};

struct engine {
  struct trail trail;
  struct watches watches;
  struct arena arena;
  struct scanning scanning;
  struct conflict conflict;
  struct statistics stats;
  struct options options;

  uint32_t variables, capacity;
  struct variable_info *info; /* by variable */
  uint8_t *marks;             /* by literal: scratch space, zero whenever it is not in use */
  key_vector keys;            /* scratch space for sorting */
  struct clause_counts clauses;
  struct constraints constraints;
  bool refuted; /* the clauses are unsatisfiable */

  struct analysis analysis;
  struct assumptions assumptions;
  struct cones cones;
  struct quick quick;
  struct recall recall;
  struct order order;
  struct phases phases;
  struct pace pace;
  struct random random;
  struct host host;
  struct sharing sharing;
  struct proof proof;
  struct memory memory;

  void *work; /* the state of a long piece of work, such as a technique, while that is unfinished */
  size_t work_bytes;
};

static inline uint32_t literal_count(const struct engine *engine) { return 2 * engine->variables; }

static inline step_literal inner_step_literal(const struct engine *engine, literal lit) {
  return named_literal(&engine->proof, engine->info[variable_of(lit)].name, is_negative(lit));
}

static inline truth value_of(const struct engine *engine, literal lit) {
  return engine->trail.values[lit];
}

/* Whether simplification must leave the variable in the search, neither eliminated nor replaced. */
static inline bool is_frozen(const struct engine *engine, variable var) {
  return engine->info[var].constrained || engine->info[var].projected;
}

static inline uint32_t wanted_scan(const struct engine *engine) {
  return engine->host.scan.function ? SCAN_BY_HOST : engine->options.scan;
}

static inline bool is_scan_selected(const struct engine *engine) {
  return engine->scanning.scan == wanted_scan(engine);
}

static inline bool propagation_waiting(const struct engine *engine) {
  return engine->trail.propagated < engine->trail.size ||
         (UNLIKELY(engine->constraints.joined) && watch__constraints_waiting(engine));
}

/* What one pass over the formula costs, roughly. */
static inline uint64_t pass_ticks(const struct engine *engine) {
  return (uint64_t)engine->clauses.binary + engine->clauses.irredundant + engine->variables;
}

/* Whether the host or a budget wants the solve to end. Cheap enough for any loop. */
static inline bool must_stop(struct engine *engine) {
  return UNLIKELY(engine->stats.ticks >= engine->host.next_poll) && watch__poll(engine);
}

/* For a step whose work would be lost if it stopped halfway: it may go on for a little. */
static inline bool stop_is_overdue(struct engine *engine) {
  return must_stop(engine) &&
         engine->stats.ticks - engine->host.stopped_at >= 2 * (uint64_t)engine->options.poll_ticks;
}

/* For work that has a budget: `limit` is the count of ticks at which that ends. */
static inline bool may_go_on(struct engine *engine, uint64_t limit) {
  return !engine->refuted && engine->stats.ticks < limit && !must_stop(engine);
}

/* Charges for work that cannot stop halfway. The host is still polled on time, but a request to
 * stop takes effect only at the next must_stop. */
static inline void spend_ticks(struct engine *engine, uint64_t ticks) {
  engine->stats.ticks += ticks;
  (void)must_stop(engine);
}

/* The same for a loop over very many small items, which calls this with the index of each. */
static inline void spend_on_item(struct engine *engine, size_t index) {
  enum { ITEMS_PER_CHARGE = 1024, ITEMS_PER_TICK = 4 };
  if (UNLIKELY(index % ITEMS_PER_CHARGE == ITEMS_PER_CHARGE - 1))
    spend_ticks(engine, ITEMS_PER_CHARGE / ITEMS_PER_TICK);
}

static inline void open_level(struct engine *engine) {
  struct trail *trail = &engine->trail;
  trail->levels[++trail->level] = (struct level){.start = trail->size,
                                                 .assumption = engine->assumptions.next,
                                                 .preferred = engine->assumptions.next_preferred,
                                                 .goals = (uint32_t)engine->quick.goals.size,
                                                 .goals_met = engine->quick.met,
                                                 .demands_met = engine->quick.demands_met,
                                                 .required_assigned = engine->quick.assigned};
}

static inline void decide_literal(struct engine *engine, literal lit) {
  assert(value_of(engine, lit) == UNASSIGNED);
  open_level(engine);
  trail_assign(&engine->trail, lit, NO_REASON);
}

static inline bool has_decisions_left(const struct engine *engine) {
  return engine->stats.decisions < engine->host.decision_limit;
}

/* A decision of the search. If its budget allows no more, this stops the solve instead. */
static inline void decide_within_budget(struct engine *engine, literal lit) {
  if (UNLIKELY(!has_decisions_left(engine))) {
    stop_solve(&engine->host);
    return;
  }
  engine->stats.decisions++;
  decide_literal(engine, lit);
}

/* The literal to decide: the caller's hint while hints count, and else the one with this phase. */
static inline literal hinted_literal(const struct engine *engine, variable var, truth phase) {
  if (UNLIKELY(engine->stats.conflicts < engine->phases.hints_end) && engine->info[var].hint)
    phase = engine->info[var].hint;
  return literal_with_phase(var, phase);
}

/* The literals of a clause, wherever it lives. */
struct span {
  const literal *at;
  uint32_t size;
};

static inline struct span span_of(const literal_vector *literals) {
  return (struct span){literals->at, (uint32_t)literals->size};
}

static inline struct span clause_span(const struct engine *engine, clause_ref ref) {
  const struct clause *clause = clause_at(&engine->arena, ref);
  return (struct span){clause->literals, clause->size};
}

/* The clause that starts here and is ended by NO_LITERAL. */
static inline struct span ended_clause(const literal *literals) {
  uint32_t size = 0;
  while (literals[size] != NO_LITERAL) size++;
  return (struct span){literals, size};
}

static inline void set_marks(struct engine *engine, struct span literals, uint8_t mark) {
  for (uint32_t i = 0; i < literals.size; i++) engine->marks[literals.at[i]] = mark;
}

/* The clause that implied `lit`, which is among its literals. A binary one is put in `pair`, and
 * a constraint's lasts until the next is asked for. */
static inline struct span reason_span(struct engine *engine, reason why, literal lit,
                                      literal pair[2]) {
  assert(why != NO_REASON);
  if (is_clause_reason(why)) return clause_span(engine, why);
  if (UNLIKELY(why == CONSTRAINT_REASON)) {
    const uint32_t *explanation = watch__explain(engine, lit);
    return (struct span){explanation + 1, explanation[0]};
  }
  pair[0] = lit;
  pair[1] = reason_literal(why);
  return (struct span){pair, 2};
}

/* variables.c */

variable watch__new_variable(struct engine *engine, int32_t name);

/* Gives a new name and a fresh start to a retired variable. */
void watch__reuse_variable(struct engine *engine, variable var, int32_t name);

/* engine.c */

/* Sets up a zeroed engine whose memory and options are in place. */
void watch__start_engine(struct engine *engine);

/* `copy` is a bytewise copy of the `bytes` at `original`, with `engine` where that has `source`.
 * Gives it blocks of its own. */
void watch__copy_with_engine(struct engine *engine, void *copy, const struct engine *source,
                             const void *original, size_t bytes);

/* Long work keeps its state in the engine, so that the next solve can go on after a stop. This
 * returns that state, all zero if the work is new. It may own blocks, but after cloning any other
 * pointer in it is stale. One piece of work ends before the next begins. */
void *watch__resume_work(struct engine *engine, size_t bytes);
void watch__end_work(struct engine *engine);

/* propagate.c */

/* Propagates to a fixed point. On a conflict, returns false and sets `conflict`; at the root it
 * then also refutes the engine. */
bool watch__propagate(struct engine *engine);

/* The same, but it may leave literals waiting once the ticks have reached `tick_limit`. */
bool watch__propagate_until(struct engine *engine, uint64_t tick_limit);

/* backtrack.c */

/* Undoes the levels above `level`, if there are any, and saves their values as phases. */
void watch__backtrack(struct engine *engine, uint32_t level);

/* The same, but the undone values do not become the saved phases. It is for levels that were only
 * a probe, and say nothing about where a model lies. */
void watch__backtrack_keeping_phases(struct engine *engine, uint32_t level);

/* search.c */

/* Analyses the conflict, or stops the solve if its budget allows no more. */
void watch__resolve_conflict(struct engine *engine, enum diligence diligence);

/* Gives up whatever a stop has interrupted, since the next query is another. */
void watch__abandon_search(struct engine *engine);

/* Searches under the assumptions. Returns WATCH_UNKNOWN when it must stop, when the search ticks
 * have reached `pause` or the next exchange, or when a kind needs the formula; it can then be
 * called again. */
watch_result watch__search(struct engine *engine, uint64_t pause);

/* check.c: asserts the invariants of the watches in a checked build, and is empty otherwise. */
void watch__check_watches(const struct engine *engine);

#endif
