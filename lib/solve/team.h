/* Threads: a portfolio of solvers that share learned clauses, and whose results are repeatable.
 *
 * The handle's own problem is the leader, and stays on the caller's thread. Once a query turns out
 * to be hard, followers join it: copies of the leader with other options, each on a thread. They
 * are kept between solves and are given what the caller adds; the threads last for one solve.
 *
 * In a small team only the leader sweeps and eliminates, while the followers search on. When its
 * formula has changed much, they are replaced by new copies.
 *
 * All run in laps of the same number of ticks. During a lap no member reads what another writes.
 * Between two laps the leader waits for the others and passes on what each has learned, and the
 * first follower that has an answer gives it. So nothing depends on how fast a thread runs, or on
 * whether it exists (after Hamadi, Jabbour, Piette and Sais, "Deterministic Parallel DPLL", 2011).
 *
 * A node has the same number in all members. To keep it so, followers make no helpers, and the
 * leader recycles no node while it has followers. A helper that the leader makes for its own search
 * is, to a follower, a sleeping node that nothing mentions. */
#ifndef WATCH_SOLVE_TEAM_H
#define WATCH_SOLVE_TEAM_H

#include "solve/solve.h"
#include "util/crew.h"

struct effort {
  uint64_t ticks, conflicts;
};

/* All its blocks belong to the memory of its own engine. */
struct follower {
  struct problem problem;
  literal_vector assumptions; /* node literals */
  literal_vector model;       /* after WATCH_SAT: the true literal of each node that it knows */
  watch_result result;        /* of its last lap */
  bool has_failed;            /* to allocate, which has left it in no state but to be freed */
  struct effort before_lap;
  size_t pool_start, pool_end; /* its own clauses in the pool */
};

/* How much of the leader's waiting additions the followers have been given. */
struct briefing {
  size_t staged, sums;
};

/* The leader's counts when it was last copied for a query. */
struct copying {
  uint64_t ticks, changes;
};

typedef void follower_action(struct team *team, struct follower *follower);

/* Looks at the followers between two laps, and returns whether there is to be another. */
typedef bool lap_review(struct team *team);

struct team {
  struct problem *leader;
  VECTOR(struct follower) followers;
  clause_box pool; /* what all members have learned in the last lap */
  struct briefing briefed;
  struct copying copied;
  size_t fixed_at_start;   /* the leader's nodes that were ready for recycling at the copying */
  uint32_t cramping_limit; /* a value of memory_limit under which followers have not fitted */
  bool was_needed;         /* the last query was hard, so the next is joined at once */

  /* During a query. */
  struct span assumptions;
  uint64_t joining_time; /* in search ticks; UINT64_MAX once the followers have joined */

  /* While there are laps. */
  struct crew *crew;
  struct problem *sharer; /* of those on the caller's thread, the one that exchanges clauses */
  follower_action *run_lap;
  lap_review *review;
  void *context; /* for those two */
  bool is_in_lap;
  bool is_held;                 /* the lap may not end now */
  uint64_t first_tick, lap_end; /* by the leader's count */
};

static inline struct engine *leading_engine(const struct team *team) {
  return &team->leader->formula.engine;
}

static inline struct engine *engine_of_follower(struct follower *follower) {
  return &follower->problem.formula.engine;
}

static inline void stop_posting(struct problem *problem) {
  problem->formula.engine.sharing.to_team = NULL;
  note_receivers(&problem->formula.engine.sharing);
}

/* team.c */

/* Like watch__solve_formula, with as many threads as the option asks for. */
watch_result watch__solve_together(struct team *team, const literal_vector *assumptions);

/* The team's part of watch__exchange. */
watch_result watch__attend_to_team(struct team *team);

/* Whether work that has taken so many ticks is to get followers, which have yet to be made. */
bool watch__is_worth_threads(const struct team *team, uint64_t ticks);

/* Lists the model that a follower has just found. Unless it is to be whole, that leaves out the
 * nodes that nothing mentions, such as the leader's helpers, whose values here mean nothing. */
void watch__list_model(struct follower *follower, bool whole);

/* team_laps.c */

/* Starts the threads and the first lap, and returns true, if there are followers and no stop. The
 * later laps start from the leader's polls. In each, a follower is to run until it must stop. */
bool watch__start_laps(struct team *team, struct problem *sharer, follower_action *run_lap,
                       lap_review *review);

/* Waits for the lap under way, and passes on its clauses. */
void watch__finish_lap(struct team *team);

/* Ends the threads, if there are any. It must also follow a failed allocation. */
void watch__halt_team(struct team *team);

/* team_members.c */

/* Makes the followers as copies of `source`, unless memory_limit leaves no room for them. */
void watch__recruit_followers(struct team *team, struct problem *source);

/* Changes a follower's options, which are another member's so far, to its own. */
void watch__tune_follower(const struct team *team, struct follower *follower);

/* Frees them all. */
void watch__dismiss_followers(struct team *team);

/* `clone` is a copy with a leader of its own and room for followers, but none yet: copies those. */
void watch__clone_followers(struct team *clone, const struct team *team);

/* Runs an action that may allocate in the follower's memory, and notes if that fails. */
void watch__try_on_follower(struct team *team, struct follower *follower, follower_action *action);

/* Followers may allocate only between these two. The second dismisses them all if one has run into
 * a limit, and fails as an allocation of the leader's does if the allocator has refused. */
void watch__lend_room(struct team *team);
void watch__settle_room(struct team *team);

/* All three, for each follower in turn. */
void watch__do_for_followers(struct team *team, follower_action *action);

/* team_briefing.c: if there are followers, these go before and after whatever takes in what the
 * caller has added. The first passes that on. Both may dismiss the followers. */
void watch__brief_followers(struct team *team);
void watch__debrief_followers(struct team *team);

#endif
