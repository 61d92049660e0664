/* Gives the followers what the caller has added since the last solve. It is only staged there, as
 * in the leader, and a follower takes it in when it next joins a query. */
#include "domain/domain.h"
#include "propagator/propagator.h"
#include "solve/team.h"

/* Followers that have this much to catch up with are never dismissed for it. */
enum { FREE_BACKLOG_WORDS = 4096 };

/* The leader's next new node gets the same number in the follower. Returns 0 if there is none. */
static variable next_new_node(struct formula *own, const struct formula *leader) {
  if (own->nodes.size == leader->nodes.size && own->spare_nodes.size == leader->spare_nodes.size)
    return 0;
  variable node = watch__new_node(own, 0);
  own->nodes.at[node].name = leader->nodes.at[node].name;
  return node;
}

static void follow_nodes(struct formula *own, const struct formula *leader) {
  for (variable node; (node = next_new_node(own, leader));) {
    const struct node *original = &leader->nodes.at[node];
    if (original->state == NODE_FRESH) watch__make_fresh(own, node);
    if (original->state == NODE_ALIAS) watch__alias(own, positive(node), original->equal);
  }
}

static void follow_clauses(struct formula *own, const literal *literals, size_t size) {
  for (size_t i = 0; i < size; i++)
    if (literals[i] != NO_LITERAL && node_of(own, literals[i])->state != NODE_FRESH)
      node_of(own, representative(own, literals[i]))->lasting = true;
  watch__append(&own->engine.memory, &own->staged, literals, size);
}

#define FOLLOW_VECTOR(memory, own, leader)                                                         \
  while ((own).size < (leader).size) PUSH(memory, own, (leader).at[(own).size])

/* Descriptions are only ever appended, and the new ones have entered no engine yet. */
static void follow_domains(struct formula *formula, const struct domains *leader) {
  struct domains *own = open_domains(&formula->engine);
  struct memory *memory = &formula->engine.memory;
  for (size_t i = own->sources.size; i < leader->sources.size; i++)
    node_of(formula, leader->sources.at[i])->referenced = true;
  FOLLOW_VECTOR(memory, own->sources, leader->sources);
  FOLLOW_VECTOR(memory, own->values, leader->values);
  FOLLOW_VECTOR(memory, own->integers, leader->integers);
  FOLLOW_VECTOR(memory, own->constraints, leader->constraints);
  FOLLOW_VECTOR(memory, own->supports, leader->supports);
  FOLLOW_VECTOR(memory, own->disjunctions, leader->disjunctions);
  FOLLOW_VECTOR(memory, own->data, leader->data);
}

static void follow_additions(struct team *team, struct follower *follower) {
  const struct formula *leader = &team->leader->formula;
  struct formula *own = &follower->problem.formula;
  follow_nodes(own, leader);
  if (leader->staged.size > team->briefed.staged)
    follow_clauses(own, leader->staged.at + team->briefed.staged,
                   leader->staged.size - team->briefed.staged);
  own->has_empty_clause |= leader->has_empty_clause;
  for (size_t i = team->briefed.sums; i < leader->sums.size; i++)
    PUSH(&own->engine.memory, own->sums, leader->sums.at[i]);
  if (domains_of(&leader->engine)) follow_domains(own, domains_of(&leader->engine));
}

void watch__brief_followers(struct team *team) {
  const struct engine *leader = leading_engine(team);
  if (leader->options.threads != team->followers.size + 1 || propagator_of(leader) ||
      leader->refuted)
    watch__dismiss_followers(team);
  watch__do_for_followers(team, follow_additions);
}

static void skip_helpers(struct team *team, struct follower *follower) {
  while (next_new_node(&follower->problem.formula, &team->leader->formula)) continue;
}

/* After a long run of easy solves, a new copy is cheaper than catching up. Dismissing also lets the
 * leader recycle its nodes. */
static bool are_followers_stale(struct team *team) {
  const struct formula *leader = &team->leader->formula;
  const struct formula *own = &team->followers.at[0].problem.formula;
  return own->staged.size + own->sums.size >
             FREE_BACKLOG_WORDS + leader->nodes.size + pass_ticks(&leader->engine) ||
         leader->fixed.size > team->fixed_at_start + FREE_BACKLOG_WORDS + leader->nodes.size / 2;
}

void watch__debrief_followers(struct team *team) {
  const struct formula *leader = &team->leader->formula;
  team->briefed = (struct briefing){leader->staged.size, leader->sums.size};
  if (are_followers_stale(team)) watch__dismiss_followers(team);
  watch__do_for_followers(team, skip_helpers);
}
