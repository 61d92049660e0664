/* The handle: the formula, and what the API must remember between calls. */
#ifndef WATCH_API_SOLVER_H
#define WATCH_API_SOLVER_H

#include <signal.h>

#include "domain/domain.h"
#include "formula/flips.h"
#include "solve/team.h"
#include "util/names.h"
#include "watch.h"

enum { MESSAGE_BYTES = 320, OPTION_TEXT_BYTES = 16 };

typedef VECTOR(int32_t) user_literals;

/* After an optimisation: the value that it has proved no model to be better than. */
struct objective_bound {
  bool known;
  struct wide value;
  char text[WIDE_TEXT_BYTES];
  void (*callback)(void *context);
  void *context;
};

/* A flag that other threads and signal handlers may read and assign. */
#ifdef __STDC_NO_ATOMICS__
typedef volatile sig_atomic_t shared_flag;
#else
typedef _Atomic sig_atomic_t shared_flag;
#endif

struct hint {
  literal lit; /* a node literal */
  bool given;  /* or else it is taken back */
};

/* The callback for fixed literals: see listener.c. */
struct listener {
  void (*call)(void *context, int32_t lit);
  void *context;
  bool is_new;           /* it has yet to hear of what was fixed before it was set */
  uint32_t root_told;    /* the trail before this position has been looked at */
  uint64_t renumberings; /* their count then: a later one starts the trail anew */
  word_vector waiting;   /* the caller's nodes that are aliases, but not yet of a constant */
};

struct importer {
  watch_import_callback *call;
  void *context;
};

struct watch_solver {
  struct problem problem;
  struct team team;
  struct names names;

  user_literals clause;           /* the one being built */
  user_literals assumptions;      /* for the next solve */
  literal_vector assumed;         /* the last solve's, as node literals */
  VECTOR(struct hint) hints;      /* wait for the next solve */
  watch_result answer;            /* of the last solve */
  literal next_guard, last_guard; /* of the temporary clauses of those two solves, or 0 */
  bool guards_recorded;
  bool beyond_clauses; /* it has been given a constraint that is no clause, or a propagator */
  bool solving;

  VECTOR(bool) best; /* by node: the model, if the last solve was an optimisation; else empty */
  struct wide best_value;
  struct objective_bound bound;

  uint64_t clauses_at_solve, additions_at_solve; /* the counts when the last one ended */
  struct flips flips;
  struct propagation propagation;
  user_literals implied;
  struct listener listener;
  struct importer importer;
  watch_tracer *tracer;
  void *tracer_context;

  watch_status error;
  bool broken; /* the error is final */
  char message[MESSAGE_BYTES];
  char option_text[OPTION_TEXT_BYTES];
  char objective_text[WIDE_TEXT_BYTES];

  shared_flag interrupted; /* stays last: cloning copies the bytes before it */
};

static inline struct formula *formula_of(watch_solver *solver) { return &solver->problem.formula; }
static inline struct engine *engine_of(watch_solver *solver) { return &formula_of(solver)->engine; }
static inline struct memory *memory_of(watch_solver *solver) { return &engine_of(solver)->memory; }
/* The finite domains, to add to them; this may allocate. */
static inline struct domains *domains_to_fill(watch_solver *solver) {
  return open_domains(engine_of(solver));
}

/* The same, only to read them. */
static inline const struct domains *domains_in(watch_solver *solver) {
  static const struct domains none;
  return domains_of(engine_of(solver)) ? domains_of(engine_of(solver)) : &none;
}

static inline bool is_literal(int32_t lit) { return lit && lit != INT32_MIN; }
static inline uint32_t name_of(int32_t lit) { return (uint32_t)(lit < 0 ? -lit : lit); }

/* The caller's literal for a node literal, or 0 if that is of a helper or has been released. */
static inline int32_t callers_literal(watch_solver *solver, literal lit) {
  int32_t name = node_of(formula_of(solver), lit)->name;
  return name < 0 ? 0 : is_negative(lit) ? -name : name;
}

/* handle.c */

/* Puts an error on the handle, unless it already has a final one, and returns the one it has. */
FORMATS_LIKE_PRINTF(3, 4)
watch_status watch__report(watch_solver *solver, watch_status error, const char *format, ...);

/* WATCH_OK if the solver may be changed now, else the error. */
watch_status watch__refusal(watch_solver *solver);

static inline watch_status check_changeable(watch_solver *solver) {
  return UNLIKELY(!solver || solver->broken || solver->solving) ? watch__refusal(solver) : WATCH_OK;
}

/* Runs an action that may allocate, and catches the jump of a failed allocation (util/memory.h).
 * Returns the final error, if there is one by the end. */
typedef void guarded_action(watch_solver *solver, void *argument);
watch_status watch__guarded(watch_solver *solver, guarded_action *action, void *argument);

/* variables.c */

/* Both report the final error if they find something that is no literal. */
bool watch__check_literal(watch_solver *solver, int32_t lit);
bool watch__check_literals(watch_solver *solver, const int32_t *literals, size_t count);

/* The node literal of a valid literal. Its variable gets a node if it has none. */
literal watch__import_literal(watch_solver *solver, int32_t lit);

/* The same for a call that is no use of the variable, and so does not spare it from elimination. */
literal watch__mention_literal(watch_solver *solver, int32_t lit);

/* Makes the checks of a call that changes one variable, and gives the action the literal. */
watch_status watch__act_on_literal(watch_solver *solver, guarded_action *action, int32_t lit);

void watch__recycle_nodes(watch_solver *solver);

/* Brings the formula's list of preferences in line with the nodes. */
void watch__update_preferences(watch_solver *solver);

/* hints.c */

void watch__apply_hints(watch_solver *solver);

/* listener.c */

/* Tells the callback, which must be set, of the literals that have become fixed. */
void watch__tell_fixed(watch_solver *solver);

/* flips.c */

/* Notes the formula that the answer of a solve is about. */
void watch__note_additions(watch_solver *solver);

/* clauses.c */

/* Stages a clause without repeats, unless it is a tautology. `first` is a helper's literal that
 * goes before the caller's, or NO_LITERAL. */
void watch__stage_clause(watch_solver *solver, literal first, const int32_t *literals,
                         size_t count);

/* linear.c */

struct given_terms {
  const int32_t *literals;
  const int64_t *coefficients; /* null if all are 1 */
  size_t count;
};

/* Like check_changeable, for a call that adds a constraint, which no proof or log can show. */
watch_status watch__admit_constraint(watch_solver *solver);

/* Reports WATCH_ERROR_CONSTRAINT. */
watch_status watch__refuse_constraint(watch_solver *solver, const char *message);
bool watch__check_relation(watch_solver *solver, watch_relation relation);

/* Adds the terms, or their negations, to a sum of node literals. */
void watch__import_terms(watch_solver *solver, const struct given_terms *terms, bool negate,
                         struct sum *sum);

/* Starts the inequality for one direction of a relation, and tells whether the relation has it.
 * The terms of "at most" are to be negated. */
static inline bool start_direction(struct sum *sum, watch_relation relation, int64_t bound,
                                   bool at_most) {
  start_sum(sum, at_most ? wide_negate(wide_of(bound)) : wide_of(bound));
  return relation != (at_most ? WATCH_AT_LEAST : WATCH_AT_MOST);
}

/* integers.c */

/* Reports the final error unless all of them exist. */
bool watch__check_integers(watch_solver *solver, const watch_integer *integers, size_t count);

/* A new slot, for a node literal or for a new helper. */
uint32_t watch__slot_for(watch_solver *solver, literal lit, int32_t value);
uint32_t watch__new_helper_slot(watch_solver *solver, int32_t value);

literal watch__literal_of_value(watch_solver *solver, watch_integer integer, int32_t value);

/* solve.c */

/* A call that takes the place of a solve is these two, with any checks of its own between them.
 * Both return false after an error. The action starts with watch__run_next_query. */
bool watch__begin_solve(watch_solver *solver);
bool watch__finish_solve(watch_solver *solver, guarded_action *action, void *argument);

/* Solves under the assumptions and budgets that the caller has set. */
watch_result watch__run_next_query(watch_solver *solver);

/* The same, with another way to answer in the place of the search. */
typedef watch_result query_method(watch_solver *solver, const literal_vector *assumed,
                                  void *argument);
watch_result watch__answer_next_query(watch_solver *solver, query_method *method, void *argument);

struct model_callback {
  watch_model_callback *call;
  void *context;
};

/* Lets the callback read the model, and returns whether to go on. */
bool watch__show_model(watch_solver *solver, struct model_callback callback);

/* Like watch__guarded, for an action that solves, and so may call back. */
watch_status watch__solve_guarded(watch_solver *solver, guarded_action *action, void *argument);

/* Solves under node literals, records that, and marks those in the core as failed. */
watch_result watch__run_query(watch_solver *solver, const literal_vector *assumed);

/* propagator.c */

/* Whether one of its callbacks is running, on a handle that has no final error. */
bool watch__is_in_propagator(watch_solver *solver);

bool watch__is_observed(watch_solver *solver, int32_t lit);
bool watch__has_nodes_to_observe(watch_solver *solver);

/* Takes from a new clone the propagator of its original. */
void watch__orphan_clone(watch_solver *clone);

/* Both report the error if they return false. */
bool watch__check_not_orphaned(watch_solver *solver);
bool watch__check_never_propagated(watch_solver *solver);

/* After a solve that ended with this status: returns that, or the error of a faulty propagator. */
watch_status watch__report_propagator_fault(watch_solver *solver, watch_status status);

/* options.c */

void watch__default_options(struct options *options);

/* record.c: tells the proof and the log of calls what the caller asked and was told. */

/* Settles the format of the proof, which the first record does too. */
struct proof *watch__started_proof(watch_solver *solver);

void watch__record_clause(watch_solver *solver, literal first, const int32_t *literals,
                          size_t count);
void watch__record_query(watch_solver *solver, const literal_vector *assumed);
void watch__record_answer(watch_solver *solver, const literal_vector *assumed, watch_result answer);

/* Before an answer WATCH_UNSAT is recorded: writes a proof that has waited for the refutation.
 * Returns false if the host stops that. */
bool watch__complete_proof(watch_solver *solver);

/* The name that a variable goes by once the caller has released it. */
int32_t watch__released_name(watch_solver *solver, uint32_t name);

/* Reports a failure of either file, or a number that they have given two meanings. */
void watch__check_files(watch_solver *solver);

/* Ends one of the two, if it is open. */
void watch__close_file(watch_solver *solver, struct output *output);

/* results.c */

/* Whether a call that only reads may be given this literal. If not, reports the error. */
bool watch__is_askable(watch_solver *solver, int32_t lit);

/* The node literal that a valid literal stands for. That of an unknown variable is a constant. */
literal watch__find_literal(const watch_solver *solver, int32_t lit);

/* Both report the error if there is none. */
bool watch__check_model(watch_solver *solver);
bool watch__check_core(watch_solver *solver);

/* The value in the model of a node literal, and of the variable with an entry. May allocate. */
bool watch__model_has(watch_solver *solver, literal lit);
bool watch__entry_holds(watch_solver *solver, uint32_t entry);

#endif
