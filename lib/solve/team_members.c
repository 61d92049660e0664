/* Makes, clones and frees the followers, and keeps their memory within the handle's limit.
 *
 * Each follower has a memory of its own, so threads share no list and no count. Before followers
 * may allocate, each is lent an equal part of the room that the limit leaves, so whether one runs
 * out does not depend on timing. If any member does, the followers go and the leader carries on. */
#include "solve/team.h"

static struct memory *memory_of_follower(struct follower *follower) {
  return &engine_of_follower(follower)->memory;
}

void watch__dismiss_followers(struct team *team) {
  if (team->crew) watch__finish_tasks(team->crew);
  for (size_t i = 0; i < team->followers.size; i++)
    watch__free_all(memory_of_follower(&team->followers.at[i]));
  team->followers.size = team->pool.size = 0;
  leading_engine(team)->memory.lent_bytes = 0;
  struct problem *sharer = team->sharer ? team->sharer : team->leader;
  sharer->exchange.inbox.size = sharer->exchange.outbox.size = 0;
  stop_posting(sharer);
}

static void give_up_followers(void *context) {
  struct team *team = context;
  team->cramping_limit = leading_engine(team)->options.memory_limit;
  watch__dismiss_followers(team);
}

void watch__try_on_follower(struct team *team, struct follower *follower, follower_action *action) {
  jmp_buf escape;
  memory_of_follower(follower)->escape = &escape;
  if (setjmp(escape))
    follower->has_failed = true;
  else
    action(team, follower);
  memory_of_follower(follower)->escape = NULL;
}

static size_t bytes_of_followers(struct team *team) {
  size_t bytes = 0;
  for (size_t i = 0; i < team->followers.size; i++)
    bytes += memory_of_follower(&team->followers.at[i])->used_bytes;
  return bytes;
}

void watch__lend_room(struct team *team) {
  struct memory *memory = &leading_engine(team)->memory;
  size_t used = memory->used_bytes + bytes_of_followers(team);
  size_t part =
      memory->max_bytes > used ? (memory->max_bytes - used) / (team->followers.size + 1) : 0;
  memory->lent_bytes = 0;
  memory->take_back = give_up_followers;
  memory->lending_context = team;
  for (size_t i = 0; i < team->followers.size; i++) {
    struct memory *own = memory_of_follower(&team->followers.at[i]);
    own->max_bytes = memory->max_bytes ? (size_t)max64(own->used_bytes + part, 1) : 0;
    memory->lent_bytes += own->max_bytes;
  }
}

void watch__settle_room(struct team *team) {
  struct memory *memory = &leading_engine(team)->memory;
  bool is_cramped = false;
  for (size_t i = 0; i < team->followers.size; i++) {
    struct follower *follower = &team->followers.at[i];
    if (follower->has_failed && !memory_of_follower(follower)->limit)
      watch__reach_limit(memory, NULL);
    is_cramped |= follower->has_failed;
  }
  memory->lent_bytes = bytes_of_followers(team);
  if (is_cramped) give_up_followers(team);
}

void watch__do_for_followers(struct team *team, follower_action *action) {
  watch__lend_room(team);
  for (size_t i = 0; i < team->followers.size; i++)
    watch__try_on_follower(team, &team->followers.at[i], action);
  watch__settle_room(team);
}

static void start_own_memory(struct follower *follower, const struct memory *leader) {
  *memory_of_follower(follower) =
      (struct memory){.allocator = leader->allocator, .context = leader->context};
}

/* The leader may use these nodes for helpers, of which a follower is not told. */
static void clear_spare_nodes(struct formula *formula) {
  for (size_t i = 0; i < formula->spare_nodes.size; i++)
    formula->nodes.at[formula->spare_nodes.at[i]] =
        (struct node){.definition = NO_DEFINITION, .state = NODE_ASLEEP};
}

void watch__tune_follower(const struct team *team, struct follower *follower) {
  struct options *options = &engine_of_follower(follower)->options;
  options->factor = false;
  watch__tune_options(options, 1 + (uint32_t)(follower - team->followers.at));
}

static void copy_source(struct team *team, struct follower *follower) {
  const struct problem *source = team->context;
  struct engine *engine = engine_of_follower(follower);
  struct memory own = engine->memory;
  follower->problem = *source;
  engine->memory = own;
  watch__copy_with_engine(engine, &follower->problem, &source->formula.engine, source,
                          sizeof *source);
  watch__isolate_copy(&follower->problem);
  watch__forget_host(&engine->host);
  watch__tune_follower(team, follower);
  engine->proof.calls.file = NULL;
  engine->random.state += 1 + (uint64_t)(follower - team->followers.at);
  follower->problem.formula.lists_aliases = false;
  clear_spare_nodes(&follower->problem.formula);
}

void watch__recruit_followers(struct team *team, struct problem *source) {
  struct engine *leader = leading_engine(team);
  struct memory *memory = &leader->memory;
  size_t count = leader->options.threads - 1;
  if (memory->max_bytes &&
      memory->used_bytes + count * sizeof(struct follower) > memory->max_bytes / 2) {
    give_up_followers(team);
    return;
  }
  RESERVE(memory, team->followers, count);
  for (size_t i = 0; i < count; i++) {
    team->followers.at[i] = (struct follower){0};
    start_own_memory(&team->followers.at[i], memory);
  }
  team->followers.size = count;
  team->fixed_at_start = source->formula.fixed.size;
  team->context = source;
  watch__lend_room(team);
  for (size_t i = 0; i < team->followers.size; i++) {
    watch__try_on_follower(team, &team->followers.at[i], copy_source);
    leader->stats.simplify_ticks += pass_ticks(leader);
    spend_ticks(leader, pass_ticks(leader));
  }
  watch__settle_room(team);
  leader->stats.formula_copies += team->followers.size;
}

void watch__clone_followers(struct team *clone, const struct team *team) {
  struct memory *memory = &leading_engine(clone)->memory;
  memory->lending_context = clone;
  for (size_t i = 0; i < team->followers.size; i++) {
    struct follower *follower = &clone->followers.at[clone->followers.size++];
    struct follower *original = &team->followers.at[i];
    start_own_memory(follower, memory);
    memory_of_follower(follower)->escape = memory->escape;
    watch__copy_with_engine(engine_of_follower(follower), follower, engine_of_follower(original),
                            original, sizeof *follower);
  }
  memory->lent_bytes = bytes_of_followers(clone);
}
