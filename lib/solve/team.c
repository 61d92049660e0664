/* A query with threads: when the followers join it, and how the leader takes over an answer. */
#include "solve/team.h"

#include "propagator/propagator.h"

/* A query is hard once it has taken so many ticks. Making the followers waits for some passes too,
 * as copying the formula costs a few. */
enum { HARD_QUERY_TICKS = 250000, RECRUITING_PASSES = 5 };

/* Followers are made anew when the leader has eliminated, replaced or added one variable in so
 * many, but only once they have run for several times the wait for making them. */
enum { VARIABLES_PER_CHANGE = 32, RECRUITINGS_PER_LIFE = 4 };

/* Making followers anew loses what they have not shared, and a large team shares little. So there
 * each simplifies for itself. On three refutations, that cost 4 threads 6% more ticks, and saved 8
 * threads 13%; on two, it saved 32 threads a third. */
static bool relies_on_leader(const struct engine *engine) {
  enum { MOST_RELYING_THREADS = 4 };
  return engine->options.threads <= MOST_RELYING_THREADS;
}

/* A proof is one sequence of steps, and a propagator follows one trail. */
static bool may_have_followers(const struct team *team, const struct engine *engine) {
  return engine->options.threads > 1 && !is_proving(&engine->proof) && !propagator_of(engine) &&
         !(engine->options.memory_limit && engine->options.memory_limit == team->cramping_limit);
}

static void mark_assumed(struct follower *follower, bool assumed) {
  struct formula *formula = &follower->problem.formula;
  for (size_t i = 0; i < follower->assumptions.size; i++) {
    literal lit = follower->assumptions.at[i];
    struct node *node = node_of(formula, lit);
    node->assumed = assumed ? (node->assumed | sign_set(lit)) & BOTH_SIGNS : 0;
    if (node->state != NODE_FRESH) node_of(formula, representative(formula, lit))->lasting = true;
  }
}

static void enter_query(struct team *team, struct follower *follower) {
  struct formula *formula = &follower->problem.formula;
  struct engine *engine = &formula->engine;
  const literal_vector *preferred = &team->leader->formula.preferred;
  mark_assumed(follower, false);
  follower->assumptions.size = formula->preferred.size = 0;
  watch__append(&engine->memory, &follower->assumptions, team->assumptions.at,
                team->assumptions.size);
  watch__append(&engine->memory, &formula->preferred, preferred->at, preferred->size);
  mark_assumed(follower, true);
  engine->options = leading_engine(team)->options;
  watch__tune_follower(team, follower);
  if (relies_on_leader(engine)) engine->options.eliminate = engine->options.sweep = false;
  engine->stats.solves = leading_engine(team)->stats.solves;
}

static bool is_unmentioned(const struct node *node) {
  return node->state == NODE_ASLEEP && node->definition == NO_DEFINITION && !node->referenced;
}

void watch__list_model(struct follower *follower, bool whole) {
  struct formula *formula = &follower->problem.formula;
  follower->model.size = 0;
  for (variable number = 1; number < formula->nodes.size; number++) {
    if (!whole && is_unmentioned(&formula->nodes.at[number])) continue;
    bool is_false = watch__evaluate(formula, positive(number)) == IS_FALSE;
    PUSH(&formula->engine.memory, follower->model, negated_if(positive(number), is_false));
  }
}

static void solve_for_a_lap(struct team *team, struct follower *follower) {
  (void)team;
  follower->result = watch__solve_formula(&follower->problem, &follower->assumptions, UINT64_MAX);
  if (follower->result != WATCH_SAT) return;
  watch__new_model(&follower->problem.formula);
  watch__list_model(follower, false);
}

/* The first follower that has an answer, or null. No lap may be under way. */
static struct follower *first_winner(const struct team *team) {
  for (size_t i = 0; i < team->followers.size; i++)
    if (team->followers.at[i].result != WATCH_UNKNOWN) return &team->followers.at[i];
  return NULL;
}

static uint64_t recruiting_ticks(const struct engine *engine) {
  return exchange_ticks(engine, HARD_QUERY_TICKS + RECRUITING_PASSES * pass_ticks(engine) *
                                                       (engine->options.threads - 1));
}

static uint64_t changed_variables(const struct statistics *stats) {
  return stats->eliminated_variables + stats->substituted_variables + stats->added_variables;
}

/* Members can use each other's clauses only as far as they have the same variables. */
static bool are_followers_outdated(const struct team *team) {
  const struct engine *leader = leading_engine(team);
  uint64_t changes = changed_variables(&leader->stats) - team->copied.changes;
  return relies_on_leader(leader) && team->leader->query.stage == SEARCHING &&
         !team->leader->schedule.rounds.under_way &&
         changes * VARIABLES_PER_CHANGE > leader->variables &&
         leader->stats.ticks - team->copied.ticks > RECRUITINGS_PER_LIFE * recruiting_ticks(leader);
}

static bool is_worth_a_lap(struct team *team) {
  return !first_winner(team) && !are_followers_outdated(team);
}

/* Every second follower looks elsewhere than the leader: it has other phases, and stays with the
 * newest variables when the leader starts over from the oldest. */
static void turn_away(struct team *team, struct follower *follower) {
  if ((follower - team->followers.at) % 2) return;
  watch__invert_phases(engine_of_follower(follower));
  engine_of_follower(follower)->pace.keeps_queue = true;
}

static void copy_leader(struct team *team) {
  const struct statistics *stats = &leading_engine(team)->stats;
  watch__recruit_followers(team, team->leader);
  watch__do_for_followers(team, turn_away);
  team->copied = (struct copying){stats->ticks, changed_variables(stats)};
}

/* Returns whether they run. */
static bool start_followers(struct team *team) {
  if (!team->followers.size) copy_leader(team);
  watch__do_for_followers(team, enter_query);
  return watch__start_laps(team, team->leader, solve_for_a_lap, is_worth_a_lap);
}

static void join_query(struct team *team) {
  team->joining_time = UINT64_MAX;
  if (start_followers(team)) leading_engine(team)->stats.joined_solves++;
}

static void renew_followers(struct team *team) {
  leading_engine(team)->stats.renewals++;
  watch__dismiss_followers(team);
  start_followers(team);
}

static watch_result adopt_core(struct engine *engine, const word_vector *core) {
  engine->assumptions.core.size = 0;
  watch__append(&engine->memory, &engine->assumptions.core, core->at, core->size);
  if (!core->size) watch__refute(engine);
  return WATCH_UNSAT;
}

/* The leader decides the literals of the model before all others. That meets no conflict, since its
 * clauses follow from the same formula, and leaves it with a model like one of its own. */
static void adopt_model(struct formula *formula, const literal_vector *model) {
  struct assumptions *assumptions = &formula->engine.assumptions;
  watch__backtrack(&formula->engine, 0);
  assumptions->preferred.size = assumptions->next_preferred = 0;
  for (size_t i = 0; i < model->size; i++) {
    literal lit = representative(formula, model->at[i]);
    if (variable_of(lit) && node_of(formula, lit)->state == NODE_AWAKE)
      PUSH(&formula->engine.memory, assumptions->preferred, inner_literal(formula, lit));
  }
  formula->engine.stats.ticks += model->size;
}

static void forget_answers(struct team *team) {
  for (size_t i = 0; i < team->followers.size; i++) team->followers.at[i].result = WATCH_UNKNOWN;
}

/* An allocation of the leader's may dismiss the followers, so it comes before they are read. */
static watch_result adopt_answer(struct team *team) {
  struct formula *formula = &team->leader->formula;
  struct assumptions *assumptions = &formula->engine.assumptions;
  if (first_winner(team)->result == WATCH_SAT)
    RESERVE(&formula->engine.memory, assumptions->preferred, formula->nodes.size);
  RESERVE(&formula->engine.memory, assumptions->core, team->assumptions.size);
  struct follower *winner = first_winner(team);
  if (!winner) return WATCH_UNKNOWN;
  watch_result result = winner->result;
  forget_answers(team);
  formula->engine.stats.adopted_answers++;
  if (result == WATCH_UNSAT)
    return adopt_core(&formula->engine, &engine_of_follower(winner)->assumptions.core);
  adopt_model(formula, &winner->model);
  return WATCH_UNKNOWN;
}

static void pause_for_joining(struct team *team) {
  struct sharing *sharing = &leading_engine(team)->sharing;
  sharing->next_exchange = min64(sharing->next_exchange, team->joining_time);
}

/* While the leader follows the caller's hints, no other model may overtake it. */
static void join_if_due(struct team *team) {
  const struct engine *engine = leading_engine(team);
  if (search_ticks(&engine->stats) < team->joining_time) return;
  if (engine->stats.conflicts < engine->phases.hints_end)
    team->joining_time = search_ticks(&engine->stats) + exchange_ticks(engine, HARD_QUERY_TICKS);
  else
    join_query(team);
}

watch_result watch__attend_to_team(struct team *team) {
  join_if_due(team);
  pause_for_joining(team);
  if (team->is_in_lap) return WATCH_UNKNOWN;
  bool were_called_back = team->crew && team->followers.size;
  watch__halt_team(team);
  if (first_winner(team)) return adopt_answer(team);
  if (were_called_back) renew_followers(team);
  return WATCH_UNKNOWN;
}

bool watch__is_worth_threads(const struct team *team, uint64_t ticks) {
  const struct engine *engine = leading_engine(team);
  return may_have_followers(team, engine) && ticks >= recruiting_ticks(engine);
}

/* The effort of the stopped solves before this one counts, as it does towards widening. */
static uint64_t ticks_until_hard(const struct team *team) {
  const struct engine *engine = leading_engine(team);
  const struct query *query = &team->leader->query;
  uint64_t hard =
      team->followers.size ? exchange_ticks(engine, HARD_QUERY_TICKS) : recruiting_ticks(engine);
  return saturating_subtract(
      hard, query->stage == ANSWERED ? 0 : engine->stats.ticks - query->first_tick);
}

/* A follower may have found the answer in the lap that a stop has cut short. */
static void plan_joining(struct team *team, const literal_vector *assumptions) {
  struct engine *engine = leading_engine(team);
  if (first_winner(team) && !watch__is_resumed(team->leader, assumptions)) forget_answers(team);
  team->joining_time = search_ticks(&engine->stats) + ticks_until_hard(team);
  if (first_winner(team)) {
    team->joining_time = UINT64_MAX;
    engine->sharing.next_exchange = 0;
  } else if (team->was_needed && team->followers.size && !engine->phases.hinted) {
    join_query(team);
  }
  pause_for_joining(team);
}

watch_result watch__solve_together(struct team *team, const literal_vector *assumptions) {
  struct problem *leader = team->leader;
  struct engine *engine = &leader->formula.engine;
  if (!may_have_followers(team, engine) || engine->refuted)
    return watch__solve_formula(leader, assumptions, UINT64_MAX);
  leader->team = team;
  team->assumptions = span_of(assumptions);
  team->first_tick = engine->stats.ticks;
  plan_joining(team, assumptions);
  watch_result result = watch__solve_formula(leader, assumptions, UINT64_MAX);
  if (team->is_in_lap) watch__finish_lap(team);
  watch__halt_team(team);
  if (result != WATCH_UNKNOWN) forget_answers(team);
  leader->team = NULL;
  team->was_needed =
      engine->stats.ticks - team->first_tick >= exchange_ticks(engine, HARD_QUERY_TICKS);
  return result;
}
