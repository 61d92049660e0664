/* Optimisation with threads. The followers of solve/team.h are copies of the improving worker, and
 * carry on its search, so that the caller's thread is left to the cores.
 *
 * The clauses that they exchange hold in every model that is better than the best so far. So the
 * models of a lap are accepted before any of its clauses is used. */
#include "optimize/optimizer.h"

/* What a follower knows. During a lap only its own thread touches this. */
struct improver {
  struct wide lower, upper;
  struct wide bound;    /* its formula demands a cost below this */
  uint64_t turn, pause; /* in search ticks: it asks the relaxation for a bound after each turn */
};

/* It is a block, since the threads outlast the stack if an allocation fails. */
struct improvers {
  struct optimization *optimization; /* for the caller's thread alone */
  struct sum objective;
  struct improver of[];
};

static void keep_if_better(struct follower *follower, struct improver *improver,
                           const struct sum *objective) {
  watch__new_model(&follower->problem.formula);
  struct wide cost = watch__cost_of_model(&follower->problem.formula, objective);
  if (!wide_less(cost, improver->upper)) return;
  improver->upper = cost;
  watch__list_model(follower, true);
}

static void end_turn(struct formula *formula, struct improver *improver,
                     const struct sum *objective) {
  improver->lower = wide_max(improver->lower, watch__relaxed_bound(formula, objective));
  improver->turn += improver->turn / 2;
  improver->pause = search_ticks(&formula->engine.stats) + improver->turn;
}

/* A query that the last lap has stopped is brought to a pause before its bound is replaced. */
static void improve_for_a_lap(struct team *team, struct follower *follower) {
  struct improvers *improvers = team->context;
  struct improver *improver = &improvers->of[follower - team->followers.at];
  struct problem *problem = &follower->problem;
  const struct engine *engine = &problem->formula.engine;
  while (!engine->host.stopped && wide_less(improver->lower, improver->upper)) {
    bool is_outdated = wide_less(improver->upper, improver->bound);
    if (is_outdated && problem->query.stage == ANSWERED && !engine->refuted) {
      if (watch__demand_less(&problem->formula, &improvers->objective, improver->upper))
        improver->bound = improver->upper;
      continue;
    }
    watch_result result =
        watch__solve_formula(problem, &follower->assumptions, is_outdated ? 0 : improver->pause);
    if (result == WATCH_SAT) keep_if_better(follower, improver, &improvers->objective);
    if (result == WATCH_UNSAT) improver->lower = improver->upper;
    if (result == WATCH_UNKNOWN && !engine->host.stopped && !is_outdated)
      end_turn(&problem->formula, improver, &improvers->objective);
  }
}

/* The visitor may allocate, and so dismiss the follower. The model's copy has its room already. */
static void accept_from(struct optimization *optimization, const literal_vector *model,
                        struct wide cost) {
  literal_vector *copy = &optimization->listed_model;
  copy->size = 0;
  watch__append(&leading_engine(optimization->team)->memory, copy, model->at, model->size);
  watch__accept_model(optimization, (struct model_source){NULL, copy}, cost);
}

static bool review_bounds(struct team *team) {
  struct improvers *improvers = team->context;
  struct optimization *optimization = improvers->optimization;
  size_t best = 0, count = team->followers.size;
  for (size_t i = 1; i < count; i++)
    if (wide_less(improvers->of[i].upper, improvers->of[best].upper)) best = i;
  if (wide_less(improvers->of[best].upper, optimization->upper))
    accept_from(optimization, &team->followers.at[best].model, improvers->of[best].upper);
  for (size_t i = 0; i < count; i++) {
    raise_lower_bound(optimization, improvers->of[i].lower);
    improvers->of[i].upper = optimization->upper;
  }
  if (!is_over(optimization)) return true;
  stop_solve(&leading_engine(team)->host); /* and with it the worker that is polling */
  return false;
}

void watch__start_improvers(struct optimization *optimization, struct worker *source,
                            struct worker *sharer, uint64_t turn) {
  struct team *team = optimization->team;
  struct engine *leader = leading_engine(team);
  size_t count = leader->options.threads - 1;
  watch__dismiss_followers(team);
  watch__allocate_zeroed(&leader->memory, &optimization->improvers, 1,
                         sizeof(struct improvers) + count * sizeof(struct improver));
  RESERVE(&leader->memory, optimization->listed_model, source->copy.formula.nodes.size);
  struct improvers *improvers = optimization->improvers;
  improvers->optimization = optimization;
  improvers->objective = optimization->objective;
  for (size_t i = 0; i < count; i++)
    improvers->of[i] = (struct improver){optimization->lower, optimization->upper, source->bound,
                                         turn, ticks_of(source) + turn};
  watch__recruit_followers(team, &source->copy);
  team->context = improvers;
  team->first_tick = leader->stats.ticks;
  if (watch__start_laps(team, &sharer->copy, improve_for_a_lap, review_bounds))
    leader->stats.joined_solves++;
}

void watch__end_improvers(struct optimization *optimization) {
  struct team *team = optimization->team;
  if (!optimization->improvers) return;
  if (team->is_in_lap) watch__finish_lap(team);
  watch__halt_team(team);
  team->leader->team = NULL;
  watch__dismiss_followers(team);
  DEALLOCATE(&leading_engine(team)->memory, optimization->improvers);
  RELEASE(&leading_engine(team)->memory, optimization->listed_model);
}
