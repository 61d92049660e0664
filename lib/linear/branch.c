/* LP-based branch and bound, in turns with the ordinary search. During a turn each decision is on a
 * variable whose value in the LP relaxation is fractional. If the LP has no solution under the
 * trail, the priced target is violated, and cutting planes analyse it like any conflict. That is a
 * pruning.
 *
 * Turns get a share of the effort, which falls while propagation finds the conflicts first. */
#include "linear/store.h"

enum { MIN_ROOT_STEPS = 50, MAX_ROOT_STEPS = 1000, NODE_STEPS = 60 };

/* A turn is as long as this many passes over the formula, or half of all turns before it. */
enum { PASSES_PER_TURN = 20 };

/* A turn has paid if the relaxation found one in so many of its conflicts. */
enum { CONFLICTS_PER_PRUNING = 8, CONFLICTS_TO_JUDGE = 8, TICKS_TO_JUDGE = 300000, MAX_DOUBT = 5 };

/* A relaxation is tight if it leaves less than this share of the target's slack at the root. Its
 * turns then always pay, since their decisions lead to good models. */
#define TIGHT_SHARE 0.01

/* A value this near to 0 or 1 counts as that. */
#define TOLERANCE 0.05

/* Making a variable true mostly implies more than making it false, so a value above this is rounded
 * up. */
#define ROUNDS_UP 0.2

static uint64_t turn_length(const struct engine *engine) {
  uint64_t pass = pass_ticks(engine) + linears_of(engine)->literals.size / 4;
  return max64(PASSES_PER_TURN * pass, linears_of(engine)->branching.spent / 2);
}

static bool turn_is_due(const struct engine *engine) {
  const struct branching *branching = &linears_of(engine)->branching;
  uint64_t waited = search_ticks(&engine->stats) - branching->since;
  uint64_t earned = (waited * engine->options.relax_effort / 1000) >> branching->doubt;
  return earned > turn_length(engine) + branching->overrun;
}

static void begin_turn(struct engine *engine) {
  struct branching *branching = &linears_of(engine)->branching;
  branching->active = true;
  branching->root_due = !linears_of(engine)->relaxation.root_settled;
  branching->since = search_ticks(&engine->stats);
  branching->turn = (struct turn){.length = turn_length(engine),
                                  .conflicts = engine->stats.conflicts,
                                  .prunings = engine->stats.prunings};
  branching->overrun = 0;
  watch__backtrack(engine, 0);
}

/* A turn may take twice its length to get to its first conflict. On a small formula even that is
 * less than one descent, so a turn also goes on until it has had enough conflicts or ticks to be
 * judged. */
static bool turn_is_over(const struct engine *engine) {
  const struct branching *branching = &linears_of(engine)->branching;
  uint64_t conflicts = engine->stats.conflicts - branching->turn.conflicts;
  uint64_t allowed = branching->turn.length * (conflicts ? 1 : 2);
  if (conflicts < CONFLICTS_TO_JUDGE) allowed = max64(allowed, TICKS_TO_JUDGE);
  return search_ticks(&engine->stats) - branching->since > allowed + branching->overrun;
}

static void end_branching_turn(struct engine *engine) {
  struct branching *branching = &linears_of(engine)->branching;
  const struct turn *turn = &branching->turn;
  uint64_t conflicts = engine->stats.conflicts - turn->conflicts;
  uint64_t prunings = engine->stats.prunings - turn->prunings;
  bool paid = prunings * CONFLICTS_PER_PRUNING >= conflicts;
  bool tight = branching->open_share > 0 && branching->open_share < TIGHT_SHARE;
  if (tight || (conflicts >= CONFLICTS_TO_JUDGE && paid))
    branching->doubt = 0;
  else if (conflicts >= CONFLICTS_TO_JUDGE || (!conflicts && !turn->met_bound))
    branching->doubt = min32(branching->doubt + 1, MAX_DOUBT);
  uint64_t ticks = search_ticks(&engine->stats) - branching->since;
  branching->spent += saturating_subtract(ticks, branching->overrun);
  branching->overrun = saturating_subtract(ticks, turn->length);
  branching->since += ticks;
  branching->active = false;
}

/* Solving the root does not shorten the current turn, but puts off the next. */
static void solve_root(struct engine *engine) {
  struct branching *branching = &linears_of(engine)->branching;
  uint64_t start = search_ticks(&engine->stats);
  uint64_t steps =
      MIN_ROOT_STEPS + turn_length(engine) / watch__step_ticks(&linears_of(engine)->relaxation);
  watch__solve_root(engine, min64(steps, MAX_ROOT_STEPS));
  if (watch__add_cardinality_rows(engine)) watch__solve_root(engine, min64(steps, MAX_ROOT_STEPS));
  branching->overrun += search_ticks(&engine->stats) - start;
  branching->root_due = false;
}

/* Sets the phases to the rounded values of the LP. It does so only every other time, since they can
 * also lead far away from any model. */
static void suggest_phases(struct engine *engine) {
  struct linears *linears = linears_of(engine);
  linears->branching.suggested = !linears->branching.suggested;
  if (!linears->branching.suggested) return;
  for (variable var = 0; var < linears->relaxation.variables; var++)
    engine->phases.of[var].saved =
        linears->relaxation.columns[var].root_value > 0.5 ? IS_TRUE : IS_FALSE;
}

static int64_t excess_of(const struct inequality *inequality) {
  return watch__total_of(inequality) - inequality->degree;
}

/* The priced target is deleted with the bound that it was made from, or like any learned
 * constraint. */
static void learn_priced_target(struct engine *engine) {
  struct linears *linears = linears_of(engine);
  struct inequality *priced = &linears->cutter.cut;
  double scale = watch__price_target(engine, true, priced);
  if (scale == 0) return;
  linears->branching.open_share =
      (double)excess_of(priced) / scale / (double)(1 + excess_of(&linears->relaxation.target));
  watch__simplify_inequality(&engine->memory, priced, &engine->keys);
  if (excess_of(priced) < 0) {
    watch__refute(engine);
    return;
  }
  linears->adding_bound = true;
  watch__add_learned_linear(engine, priced, 0, UINT16_MAX);
  linears->adding_bound = false;
}

/* Between turns, a new bound is worth building the relaxation again only if turns pay. */
static bool root_is_due(const struct engine *engine) {
  const struct branching *branching = &linears_of(engine)->branching;
  if (branching->active)
    return branching->root_due || branching->new_bound || !is_relaxation_current(engine);
  return branching->new_bound &&
         (is_relaxation_current(engine) || (branching->spent && !branching->doubt));
}

static void update_root(struct engine *engine) {
  struct branching *branching = &linears_of(engine)->branching;
  bool current = is_relaxation_current(engine);
  (current ? watch__copy_target : watch__build_relaxation)(engine);
  if (!current || branching->root_due) solve_root(engine);
  branching->turn.met_bound |= branching->new_bound && current;
  branching->new_bound = false;
  suggest_phases(engine);
  learn_priced_target(engine);
}

static bool is_violated(const struct engine *engine, const struct inequality *inequality) {
  int64_t slack = -inequality->degree;
  for (size_t i = 0; i < inequality->terms.size; i++)
    if (value_of(engine, inequality->terms.at[i].literal) != IS_FALSE)
      slack += inequality->terms.at[i].coefficient;
  return slack < 0;
}

static bool prune(struct engine *engine) {
  struct inequality *priced = &linears_of(engine)->cutter.cut;
  if (engine->stats.conflicts >= engine->host.conflict_limit ||
      watch__price_target(engine, false, priced) == 0 || !is_violated(engine, priced))
    return false;
  uint32_t level = watch__cut_violation(engine);
  if (level == NO_JUMP) return false;
  engine->stats.conflicts++;
  engine->stats.prunings++;
  watch__backtrack(engine, level);
  watch__learn_cut(engine);
  return true;
}

static bool agrees_with_trail(struct engine *engine) {
  struct branching *branching = &linears_of(engine)->branching;
  if (branching->jump != linears_of(engine)->jumps) return false;
  for (; branching->agreed < engine->trail.size; branching->agreed++)
    if (value_in_relaxation(&linears_of(engine)->relaxation,
                            engine->trail.literals[branching->agreed]) < 1 - TOLERANCE)
      return false;
  return true;
}

/* The variable that is furthest from a whole value, weighted by its coefficients in the rows. */
static variable fractional_variable(struct engine *engine) {
  const struct relaxation *relaxation = &linears_of(engine)->relaxation;
  variable best = NO_VARIABLE;
  double best_score = 0;
  for (variable var = 0; var < relaxation->variables; var++) {
    const struct iterate *value = &relaxation->columns[var].value;
    double distance = value->projected < 0.5 ? value->projected : 1 - value->projected;
    if (value_of(engine, positive(var)) != UNASSIGNED || distance <= TOLERANCE ||
        distance / value->step <= best_score)
      continue;
    best = var;
    best_score = distance / value->step;
  }
  return best;
}

static bool branch(struct engine *engine) {
  struct branching *branching = &linears_of(engine)->branching;
  variable var = NO_VARIABLE;
  if (!agrees_with_trail(engine)) {
    watch__iterate(engine, NODE_STEPS);
    if (linears_of(engine)->relaxation.slack < 0 && prune(engine)) return true;
    branching->jump = linears_of(engine)->jumps;
    branching->agreed = engine->trail.size;
    var = fractional_variable(engine);
  }
  if (var == NO_VARIABLE) var = watch__next_variable(engine);
  if (var == NO_VARIABLE || !has_decisions_left(engine)) return false;
  engine->stats.decisions++;
  decide_literal(engine,
                 negated_if(positive(var), value_in_relaxation(&linears_of(engine)->relaxation,
                                                               positive(var)) <= ROUNDS_UP));
  return true;
}

bool watch__follow_relaxation(struct engine *engine) {
  struct branching *branching = &linears_of(engine)->branching;
  bool usable =
      engine->options.relax && !engine->assumptions.preferred.size && !engine->cones.hiding;
  if (branching->active && (!usable || turn_is_over(engine))) end_branching_turn(engine);
  if (!usable) return false;
  if (!branching->active && turn_is_due(engine)) begin_turn(engine);
  if (branching->active && !is_relaxation_current(engine)) watch__backtrack(engine, 0);
  if (!engine->trail.level && root_is_due(engine)) {
    update_root(engine);
    return true;
  }
  return branching->active && (assumptions_waiting(&engine->assumptions) || branch(engine));
}

void watch__postpone_relaxation(struct engine *engine, uint64_t start) {
  watch__open_linears(engine);
  linears_of(engine)->branching.since = max64(linears_of(engine)->branching.since, start);
}

double watch__open_share(const struct engine *engine) {
  return linears_of(engine) ? linears_of(engine)->branching.open_share : 0;
}
