/* The laps of a team, and what its members pass to each other between them: see team.h. */
#include "solve/team.h"

/* An answer waits for the end of its lap, so laps are a small part of the solve so far. The longest
 * bounds the delay of a stop too. */
enum { SHORTEST_LAP_TICKS = 50000, LONGEST_LAP_TICKS = 500000, LAPS_PER_SOLVE = 16 };

/* With an allocator of the host's, the leader makes the followers' allocations so often. */
enum { SERVING_TICKS = 10000 };

/* Two threads did as well on the bmc suite when they shared everything as with a glue of up to 6,
 * and a tenth worse with 3. More threads share less, as each would drown in the others' clauses. */
enum { GLUE_TIMES_THREADS = 24, ALWAYS_SHARED_GLUE = 2, MAX_SHARED_SIZE = 100 };

static uint32_t max_shared_glue(const struct engine *engine) {
  return max32(GLUE_TIMES_THREADS / engine->options.threads, ALWAYS_SHARED_GLUE);
}

/* The engine is the first member of its problem. */
static void post_clause(struct engine *engine, const literal *literals, uint32_t size,
                        uint32_t glue) {
  struct problem *problem = (struct problem *)engine;
  clause_box *outbox = &problem->exchange.outbox;
  if (glue > max_shared_glue(engine) || size > MAX_SHARED_SIZE) return;
  RESERVE(&engine->memory, *outbox, size + 2);
  uint32_t *entry = outbox->at + outbox->size;
  entry[0] = glue;
  variable highest = 0;
  for (uint32_t i = 0; i < size; i++) {
    entry[1 + i] = owner_of(&problem->formula, literals[i]);
    highest = max32(highest, variable_of(entry[1 + i]));
  }
  entry[1 + size] = NO_LITERAL;
  variable first_own = problem->exchange.first_own_node;
  if (!first_own || highest < first_own) outbox->size += size + 2;
}

static void start_posting(struct engine *engine) {
  engine->sharing.to_team = post_clause;
  note_receivers(&engine->sharing);
}

static void deliver(struct problem *problem, const clause_box *pool, size_t start, size_t end) {
  if (start == end) return;
  watch__append(&problem->formula.engine.memory, &problem->exchange.inbox, pool->at + start,
                end - start);
  problem->formula.engine.sharing.next_exchange = 0;
}

static void receive_and_run(struct team *team, struct follower *follower) {
  struct problem *problem = &follower->problem;
  deliver(problem, &team->pool, 0, follower->pool_start);
  deliver(problem, &team->pool, follower->pool_end, team->pool.size);
  team->run_lap(team, follower);
}

static void run_lap_on_thread(void *context, size_t index) {
  struct team *team = context;
  watch__try_on_follower(team, &team->followers.at[index], receive_and_run);
}

/* A follower gets no more than the leader has left of its budgets, so that both stop together. */
static void set_lap_budgets(struct engine *engine, const struct engine *leader, uint64_t ticks) {
  const struct host *limits = &leader->host;
  engine->host.tick_budget =
      min64(ticks, saturating_subtract(limits->tick_limit, leader->stats.ticks));
  engine->host.conflict_budget =
      saturating_subtract(limits->conflict_limit, leader->stats.conflicts);
  engine->host.decision_budget =
      saturating_subtract(limits->decision_limit, leader->stats.decisions);
  engine->host.propagation_budget =
      saturating_subtract(limits->propagation_limit, leader->stats.propagations);
  watch__begin_budgets(engine);
}

static bool has_host_allocator(const struct engine *engine) {
  return engine->memory.allocator != watch__system_allocator;
}

static void plan_meeting(struct team *team) {
  struct engine *leader = leading_engine(team);
  uint64_t soon = leader->stats.ticks + SERVING_TICKS;
  uint64_t end = team->is_held ? max64(team->lap_end, soon) : team->lap_end;
  if (has_host_allocator(leader)) end = min64(end, soon);
  leader->host.next_meeting = team->is_in_lap ? end : UINT64_MAX;
}

static void begin_lap(struct team *team) {
  const struct engine *leader = leading_engine(team);
  uint64_t ticks = (leader->stats.ticks - team->first_tick) / LAPS_PER_SOLVE;
  ticks = max64(ticks, exchange_ticks(leader, SHORTEST_LAP_TICKS));
  ticks = min64(ticks, exchange_ticks(leader, LONGEST_LAP_TICKS));
  team->is_in_lap = true;
  team->lap_end = leader->stats.ticks + ticks;
  for (size_t i = 0; i < team->followers.size; i++) {
    struct follower *follower = &team->followers.at[i];
    set_lap_budgets(engine_of_follower(follower), leader, ticks);
    follower->before_lap = (struct effort){engine_of_follower(follower)->stats.ticks,
                                           engine_of_follower(follower)->stats.conflicts};
  }
  watch__lend_room(team);
  watch__begin_tasks(team->crew);
}

static void count_lap(struct team *team) {
  struct statistics *stats = &leading_engine(team)->stats;
  stats->laps++;
  for (size_t i = 0; i < team->followers.size; i++) {
    struct follower *follower = &team->followers.at[i];
    const struct statistics *own = &engine_of_follower(follower)->stats;
    stats->follower_ticks += own->ticks - follower->before_lap.ticks;
    stats->follower_conflicts += own->conflicts - follower->before_lap.conflicts;
  }
}

static void pour_into_pool(struct team *team, struct problem *member) {
  clause_box *outbox = &member->exchange.outbox;
  watch__append(&leading_engine(team)->memory, &team->pool, outbox->at, outbox->size);
  outbox->size = 0;
}

/* An allocation of the leader's may dismiss the followers, so it comes before they are read. */
static void pass_on_clauses(struct team *team) {
  struct problem *sharer = team->sharer;
  size_t own = sharer->exchange.outbox.size, others = 0;
  for (size_t i = 0; i < team->followers.size; i++)
    others += team->followers.at[i].problem.exchange.outbox.size;
  team->pool.size = 0;
  RESERVE(&leading_engine(team)->memory, team->pool, own + others);
  RESERVE(&sharer->formula.engine.memory, sharer->exchange.inbox, others);
  if (!team->followers.size) return;
  pour_into_pool(team, sharer);
  for (size_t i = 0; i < team->followers.size; i++) {
    struct follower *follower = &team->followers.at[i];
    follower->pool_start = team->pool.size;
    pour_into_pool(team, &follower->problem);
    follower->pool_end = team->pool.size;
  }
  deliver(sharer, &team->pool, own, team->pool.size);
}

void watch__finish_lap(struct team *team) {
  team->is_in_lap = false;
  watch__finish_tasks(team->crew);
  count_lap(team);
  watch__settle_room(team);
  pass_on_clauses(team);
}

/* The leader may be in the midst of anything, so what it is given waits for its next pause. */
static void meet_followers(struct engine *engine) {
  struct team *team = ((struct problem *)engine)->team;
  if (engine->stats.ticks < team->lap_end || team->is_held) {
    watch__serve_crew(team->crew);
  } else {
    watch__finish_lap(team);
    if (team->followers.size && team->review(team) && team->followers.size)
      begin_lap(team);
    else
      engine->sharing.next_exchange = 0;
  }
  plan_meeting(team);
}

bool watch__start_laps(struct team *team, struct problem *sharer, follower_action *run_lap,
                       lap_review *review) {
  struct engine *leader = leading_engine(team);
  if (!team->followers.size || leader->host.stopped) return false;
  team->leader->team = team;
  team->sharer = sharer;
  team->run_lap = run_lap;
  team->review = review;
  watch__start_crew(&leader->memory, &team->crew, team->followers.size, run_lap_on_thread, team);
  if (!team->followers.size) return false;
  for (size_t i = 0; i < team->followers.size; i++) {
    struct engine *engine = engine_of_follower(&team->followers.at[i]);
    start_posting(engine);
    if (!has_host_allocator(leader)) continue;
    engine->memory.allocator = watch__crew_allocator;
    engine->memory.context = team->crew;
  }
  start_posting(&sharer->formula.engine);
  leader->host.meet = meet_followers;
  begin_lap(team);
  plan_meeting(team);
  leader->host.next_poll = min64(leader->host.next_poll, leader->host.next_meeting);
  return true;
}

void watch__halt_team(struct team *team) {
  if (!team->crew) return;
  struct engine *engine = leading_engine(team);
  watch__finish_tasks(team->crew);
  for (size_t i = 0; i < team->followers.size; i++) {
    struct memory *memory = &engine_of_follower(&team->followers.at[i])->memory;
    memory->allocator = engine->memory.allocator;
    memory->context = engine->memory.context;
  }
  watch__end_crew(&engine->memory, &team->crew);
  engine->host.next_meeting = UINT64_MAX;
  stop_posting(team->sharer);
  team->sharer = NULL;
  team->is_in_lap = false;
}
