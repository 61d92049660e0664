/* Asks the host for literals, clauses, decisions and its verdict on a model.
 *
 * Each call takes one step and returns to the search, so that the clauses have always propagated
 * before the host is asked again. It is asked for literals until it has none, then for clauses
 * likewise, and then all over if anything has changed. */
#include "propagator/propagator.h"
#include "search/causes.h"

static bool is_eager(const struct user_propagator *propagator) {
  return propagator->connection == IS_CONNECTED && !propagator->callbacks.lazy;
}

/* Whether a callback has asked for something that has to be done before the search goes on. */
static bool has_request(const struct user_propagator *propagator) {
  return propagator->forced_level != NO_FORCED_LEVEL || has_new_observations(propagator);
}

static void begin_question(struct engine *engine) {
  propagator_of(engine)->running = IN_QUESTION;
  engine->stats.ticks++;
}

/* A literal that conflicts or is fixed goes by its reason, which the waiting clauses then have. */
static void imply_given(struct engine *engine, int32_t given, literal observed) {
  struct user_propagator *propagator = propagator_of(engine);
  literal lit = inner_of_observed(propagator, observed);
  if (value_of(engine, lit) == IS_TRUE) {
    watch__try_patience(engine, TRUE_ANSWER, &given, 1);
    return;
  }
  engine->stats.propagator_literals++;
  propagator->owing_solve = 0;
  if (value_of(engine, lit) == IS_FALSE || !engine->trail.level) {
    watch__fetch_reason(engine, observed, engine->trail.size);
    return;
  }
  watch__put_observation_first(propagator, observed);
  imply_by(engine, lit, (struct cause){.slot = PROPAGATOR_SLOT, .constraint = observed});
}

/* Returns false if the literal has a value. */
static bool decide_given(struct engine *engine, literal observed) {
  literal lit = inner_of_observed(propagator_of(engine), observed);
  if (value_of(engine, lit) != UNASSIGNED) return false;
  watch__put_observation_first(propagator_of(engine), observed);
  engine->stats.propagator_decisions += has_decisions_left(engine);
  decide_within_budget(engine, lit);
  return true;
}

static void take_literal(struct engine *engine, int32_t given, bool is_decision) {
  struct user_propagator *propagator = propagator_of(engine);
  literal observed = watch__find_observed(propagator, given);
  if (propagator->forced_level != NO_FORCED_LEVEL) return;
  if (observed == NO_LITERAL) {
    watch__blame_propagator(engine,
                            is_decision ? "decided a literal that is not observed"
                                        : "propagated a literal that is not observed",
                            given);
  } else if (has_new_observations(propagator)) {
    propagator->held = given;
    propagator->holds_decision = is_decision;
  } else if (!is_decision) {
    imply_given(engine, given, observed);
  } else if (!decide_given(engine, observed)) {
    watch__blame_propagator(engine, "decided a literal that has a value", given);
  }
}

/* A held decision may have a value by now, which the host could not know. */
static void take_held_literal(struct engine *engine) {
  struct user_propagator *propagator = propagator_of(engine);
  int32_t given = propagator->held;
  literal observed = watch__find_observed(propagator, given);
  propagator->held = 0;
  if (propagator->holds_decision)
    decide_given(engine, observed);
  else
    imply_given(engine, given, observed);
}

static void ask_for_literal(struct engine *engine) {
  struct user_propagator *propagator = propagator_of(engine);
  begin_question(engine);
  int32_t given =
      propagator->callbacks.propagate ? propagator->callbacks.propagate(propagator->context) : 0;
  propagator->running = IN_NO_CALLBACK;
  propagator->has_news = given;
  propagator->gives_clauses = !given;
  if (given) take_literal(engine, given, false);
}

static void ask_for_clause(struct engine *engine) {
  struct user_propagator *propagator = propagator_of(engine);
  const int32_t *literals = NULL;
  bool forgettable = false;
  begin_question(engine);
  if (propagator->callbacks.next_clause)
    literals = propagator->callbacks.next_clause(propagator->context, &forgettable);
  propagator->running = IN_NO_CALLBACK;
  propagator->gives_clauses = literals;
  if (!literals || !watch__read_given_clause(engine, literals)) return;
  watch__keep_given_clause(engine, forgettable);
  watch__try_patience(engine, CLAUSE_ANSWER, literals, propagator->given.size);
  engine->stats.propagator_clauses++;
  propagator->has_news = true;
  propagator->owing_solve = 0;
}

static void go_back_as_forced(struct engine *engine) {
  struct user_propagator *propagator = propagator_of(engine);
  int32_t level = (int32_t)propagator->forced_level;
  watch__try_patience(engine, BACKTRACK_ANSWER, &level, 1);
  watch__backtrack(engine, propagator->forced_level);
  propagator->forced_level = NO_FORCED_LEVEL;
  engine->stats.forced_backtracks++;
}

/* Returns false if the host has nothing more to say about this trail. */
static bool ask_next_question(struct engine *engine) {
  struct user_propagator *propagator = propagator_of(engine);
  bool eager = is_eager(propagator);
  if (!propagator->gives_clauses && !(eager && propagator->has_news)) return false;
  if (eager) watch__update_mirror(engine);
  if (has_request(propagator) || engine->host.stopped) return true;
  (propagator->gives_clauses ? ask_for_clause : ask_for_literal)(engine);
  return true;
}

enum consultation watch__consult_propagator(struct engine *engine) {
  struct user_propagator *propagator = propagator_of(engine);
  if (has_request(propagator)) propagator->owing_solve = 0;
  if (propagator->forced_level != NO_FORCED_LEVEL) {
    go_back_as_forced(engine);
  } else if (has_new_observations(propagator)) {
    propagator->paused = true;
    return NEEDS_FORMULA;
  } else if (propagator->held) {
    take_held_literal(engine);
  } else if (propagator->waiting.size) {
    watch__add_waiting_clause(engine);
  } else if (!ask_next_question(engine)) {
    if (!propagator->owing_solve || propagator->owing_solve != engine->stats.solves)
      return IS_CONTENT;
    if (!watch__poll(engine))
      watch__blame_propagator(engine, "rejected a model and gave nothing to rule it out", 0);
  }
  return HAS_ACTED;
}

/* Preferences are binding, so they come first. */
bool watch__propagator_decides(struct engine *engine) {
  struct user_propagator *propagator = propagator_of(engine);
  if (!is_eager(propagator) || !propagator->callbacks.decide || !has_decisions_left(engine) ||
      watch__next_preferred(engine) != NO_LITERAL || engine->trail.size == engine->variables)
    return false;
  assert(propagator->mirror.position == engine->trail.size);
  begin_question(engine);
  int32_t given = propagator->callbacks.decide(propagator->context);
  propagator->running = IN_NO_CALLBACK;
  if (given) take_literal(engine, given, true);
  return given || has_request(propagator) || engine->host.stopped;
}

bool watch__propagator_accepts(struct engine *engine) {
  struct user_propagator *propagator = propagator_of(engine);
  assert(!engine->cones.optional && !searches_quickly(&engine->quick));
  if (propagator->connection != IS_CONNECTED || !propagator->callbacks.check_model) return true;
  assert(propagator->callbacks.lazy || propagator->mirror.position == engine->trail.size);
  watch__list_observed_model(engine);
  begin_question(engine);
  bool accepted = propagator->callbacks.check_model(propagator->context, propagator->mirror.told.at,
                                                    propagator->mirror.told.size);
  propagator->running = IN_NO_CALLBACK;
  if (accepted && !has_request(propagator)) {
    watch__renew_patience(engine);
    return true;
  }
  engine->stats.rejected_models++;
  propagator->has_news = true;
  propagator->gives_clauses = !accepted;
  propagator->owing_solve = engine->stats.solves;
  return false;
}
