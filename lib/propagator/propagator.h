/* A user propagator (IPASIR-UP; Fazekas and others, SAT 2023): the kind of constraint whose
 * reasoning is the host's.
 *
 * The host is called only from the ordinary search: at fixed points of propagation, and for the
 * reasons of its own literals. What it knows of the trail, its mirror, is brought up to date just
 * before. So the levels that a probe opens and closes in between never reach it.
 *
 * A callback never changes the engine. What it asks for is noted here, and done after it returns.
 *
 * The host's clauses need not follow from the others, and may be dropped again. That would break
 * what cones and recalled models rely on: that any value which was derived for a gate is also the
 * one that its inputs give it. So once this kind has joined, all awake variables are required, and
 * there is no quick search. */
#ifndef WATCH_PROPAGATOR_PROPAGATOR_H
#define WATCH_PROPAGATOR_PROPAGATOR_H

#include "search/engine.h"
#include "util/names.h"

/* The last, so that the host never accepts a model that another kind then rejects. */
enum { PROPAGATOR_SLOT = KIND_SLOTS - 1 };

#define NO_OBSERVATION UINT32_MAX
#define NO_FORCED_LEVEL UINT32_MAX

/* One of the caller's variables, from when it is observed. Several may share an inner variable, if
 * they were found equal before. An observed literal is coded like an inner one, with the index of
 * its observation for the variable. */
struct observation {
  int32_t name;    /* 0 once it is observed no more */
  literal literal; /* for the positive name: a node literal until it has entered, then inner */
  uint32_t next;   /* with the same inner variable */
  bool told_fixed; /* the host has been told its value at the root */
};

struct observed {
  VECTOR(struct observation) all;
  uint32_t entered;   /* those before this index have inner literals */
  struct names names; /* one more than the index, by name */
  uint32_t *first;    /* by inner variable; the first is the one that was decided or propagated */
  key_vector sorted;  /* the indexes by rising name, or empty if that is yet to be worked out */
};

struct mirror {
  uint32_t level;       /* the host's */
  uint32_t kept_level;  /* its levels up to this one are still the trail's */
  uint32_t position;    /* the trail before this has been told */
  word_vector fixed;    /* observations with a root value that the trail may not show any more */
  VECTOR(int32_t) told; /* what a callback is handed */
};

/* See patience.c. */
struct patience {
  uint64_t conflicts, answers, sample;
  uint32_t longest_trail, repeats;
};

/* A clone is orphaned: it has what was observed, but must not call the original's host. */
enum connection { IS_DISCONNECTED, IS_CONNECTED, IS_ORPHANED };

/* The search can go back after a question, but not amid notices or conflict analysis. */
enum running_callback { IN_NO_CALLBACK, IN_NOTICE_OR_REASON, IN_QUESTION };

struct user_propagator {
  watch_propagator callbacks;
  void *context;
  enum connection connection;
  enum running_callback running;
  struct observed observed;
  struct mirror mirror;
  struct patience patience;

  bool changed;          /* by a call between solves, so the trail must not be used again */
  bool paused;           /* the search has returned, for new observations to be taken in */
  bool has_news;         /* since the host last had no literal to give */
  bool gives_clauses;    /* it is asked for clauses until it has none */
  uint64_t owing_solve;  /* the count of solves, while a rejected model has had no consequence */
  uint32_t forced_level; /* to go back to */
  int32_t held;          /* a literal that waits for new observations to enter, or 0 */
  bool holds_decision;

  word_vector waiting; /* clauses: each is its size, whether it is forgettable, and its literals */
  size_t next_waiting;
  literal_vector given, clause; /* scratch space, of observed and of inner literals */

  const char *fault;     /* how the host has broken its contract, or null */
  int32_t fault_literal; /* which that is about, or 0 */
};

/* Null until the first one is connected. */
static inline struct user_propagator *propagator_of(const struct engine *engine) {
  return engine->constraints.states[PROPAGATOR_SLOT];
}

static inline bool has_new_observations(const struct user_propagator *propagator) {
  return propagator->observed.entered < propagator->observed.all.size;
}

static inline bool is_paused_to_observe(const struct engine *engine) {
  return UNLIKELY(propagator_of(engine) != NULL) && propagator_of(engine)->paused;
}

static inline struct observation *observation_of(const struct user_propagator *propagator,
                                                 literal observed) {
  return &propagator->observed.all.at[variable_of(observed)];
}

static inline bool has_entered(const struct user_propagator *propagator, literal observed) {
  return variable_of(observed) < propagator->observed.entered;
}

static inline literal inner_of_observed(const struct user_propagator *propagator,
                                        literal observed) {
  assert(has_entered(propagator, observed));
  return negated_if(observation_of(propagator, observed)->literal, is_negative(observed));
}

static inline int32_t name_of_observed(const struct user_propagator *propagator, literal observed) {
  int32_t name = observation_of(propagator, observed)->name;
  return is_negative(observed) ? -name : name;
}

/* The caller's literal that is true, of an observation that has a value. */
static inline int32_t true_name(const struct engine *engine,
                                const struct observation *observation) {
  return value_of(engine, observation->literal) == IS_TRUE ? observation->name : -observation->name;
}

/* kind.c */

/* Lets the kind join, if it has not yet, for a host that knows nothing of the trail. */
void watch__connect_propagator(struct engine *engine, void *context, watch_propagator callbacks);

/* Goes back to the root for a query that does not resume the last. */
void watch__restart_propagator(struct engine *engine);

/* Ends the solve, and notes the first fault for the API to report. */
void watch__blame_propagator(struct engine *engine, const char *fault, int32_t lit);

/* observed.c */

/* The observed literal for any number, or NO_LITERAL. */
literal watch__find_observed(const struct user_propagator *propagator, int32_t lit);

/* For a name that is not observed. The formula layer then has to wake the node. */
void watch__add_observation(struct engine *engine, int32_t name, literal node_literal);
void watch__end_observation(struct engine *engine, literal observed);

/* Gives the next new observation its inner literal, and undoes a value that could not be told. */
void watch__enter_observation(struct engine *engine, literal inner);

/* Makes this the first observation of its inner variable, which has no value yet. */
void watch__put_observation_first(struct user_propagator *propagator, literal observed);
bool watch__is_observed_decision(const struct engine *engine, literal observed);

/* Both are for the root. The second drops ended observations, if they are many. */
void watch__renumber_observations(struct engine *engine, const literal *renumbered);
void watch__tidy_observations(struct engine *engine);

/* Puts the values of all observed variables, by rising name, among the mirror's `told`. */
void watch__list_observed_model(struct engine *engine);

/* mirror.c */

/* Has the next update tell all that is true at the root, to a host on level 0. */
void watch__reset_mirror(struct engine *engine);

/* Tells the host all that has changed on the trail. */
void watch__update_mirror(struct engine *engine);

/* questions.c: the kind's hooks of the same names. */

enum consultation watch__consult_propagator(struct engine *engine);
bool watch__propagator_decides(struct engine *engine);
bool watch__propagator_accepts(struct engine *engine);

/* given.c */

/* Reads a clause of the host's into `given`. Returns false after a fault. */
bool watch__read_given_clause(struct engine *engine, const int32_t *literals);

/* Puts `given` among the waiting clauses. */
void watch__keep_given_clause(struct engine *engine, bool forgettable);

/* At a fixed point of propagation: adds the first waiting clause, and draws its consequences. */
void watch__add_waiting_clause(struct engine *engine);

/* reasons.c */

/* Asks for the reason of a literal that was given at this trail position, and keeps it as a waiting
 * clause. It is also left in `given`. Returns false after a fault. */
bool watch__fetch_reason(struct engine *engine, literal observed, uint32_t before);

/* The kind's hook. A cause's `constraint` is the observed literal. */
void watch__explain_by_host(struct engine *engine, struct cause cause, literal lit,
                            uint32_t before);

/* patience.c */

enum answer_sort { TRUE_ANSWER, CLAUSE_ANSWER, BACKTRACK_ANSWER, OBSERVING_ANSWER };

/* The search has come nearer to its end. */
void watch__renew_patience(struct engine *engine);

/* Notes an answer that may be of no use, and blames a host that keeps giving it. */
void watch__try_patience(struct engine *engine, enum answer_sort sort, const int32_t *numbers,
                         size_t count);

#endif
