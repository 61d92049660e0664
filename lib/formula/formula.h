/* The formula: everything the caller has added, of which the engine holds only the part in use.
 *
 * Each of the caller's variables is a node, and nodes are never renumbered. A node is awake while
 * it has a variable in the engine. A sleeping node may have a definition: clauses, kept here, that
 * some value of the node satisfies under every model of the rest. Gates that no clause or
 * assumption has needed yet sleep that way, and so do eliminated variables. An awake node has none
 * here: if it is optional, its definition is its wiring in the engine (search/cones.h).
 *
 * A definition mentions only nodes that were still in the formula when its own node was taken out,
 * so definitions form no cycle. Waking a node wakes what its definition mentions, and nothing else.
 * Reading a sleeping node's value evaluates just those definitions.
 *
 * Node literals are coded like inner ones, and node 0 is the constant. The proof keeps every clause
 * of a definition and both clauses of an alias, so each step of waking follows by propagation. */
#ifndef WATCH_FORMULA_FORMULA_H
#define WATCH_FORMULA_FORMULA_H

#include "formula/hash.h"
#include "formula/peeler.h"
#include "linear/sum.h"
#include "search/engine.h"

enum node_state {
  NODE_FRESH,  /* first mentioned since the last solve */
  NODE_ASLEEP, /* restricted by its definition alone, if it has one */
  NODE_AWAKE,  /* has a variable in the engine */
  NODE_ALIAS,  /* equals another node's literal, perhaps a constant */
};

#define NO_DEFINITION UINT32_MAX

struct node {
  int32_t name;     /* as in variable_info */
  union {           /* one for each state */
    uint32_t rank;  /* fresh, while peel.c runs: its place among the candidates */
    uint32_t shape; /* asleep and planned: its size if it is inlined, as inline.c packs it */
    variable inner; /* awake: its variable */
    literal equal;  /* an alias: the node literal that it equals */
  };
  uint32_t definition; /* an offset into the store, or NO_DEFINITION */
  uint32_t evaluation; /* twice the number of the model last read for it, plus its value there */
  uint16_t users;      /* definitions that mention it and have yet to wake; sticks at the maximum */
  unsigned state : 2;
  unsigned hashed : 1;     /* its definition has been through structural hashing */
  unsigned planned : 1;    /* it is a two-input and-gate, and has a `shape` */
  unsigned folds : 2;      /* the inputs that its plan inlines, a bit for each */
  unsigned inlined : 1;    /* another gate has inlined it */
  unsigned counted : 1;    /* its definition counts among the users of the nodes it mentions */
  unsigned referenced : 1; /* another node's definition or alias has mentioned it */
  unsigned lasting : 1; /* the caller came back to it after a solve, as to a latch between frames */
  unsigned assumed : 2; /* in the last solve: one bit for each sign */
  unsigned failed : 2;  /* in the last core: likewise */
  unsigned preferred : 2; /* the bit of the preferred sign, if there is one */
  unsigned listed : 1;    /* is in the formula's list of preferences */
  unsigned hint : 2;      /* the bit of the sign that is to be tried first, if there is one */
  unsigned told : 1;      /* the host has been told that it is fixed: see api/listener.c */
  unsigned followed : 1;  /* an alias of it waits to be told of in turn */
};

#define MAX_DEFINITION_SIZE ((UINT32_C(1) << 31) - 1)

/* An and-gate is its output and then its inputs. Any other definition is its clauses, each ended by
 * NO_LITERAL. */
struct definition {
  unsigned size : 31;
  unsigned is_and : 1;
  literal literals[];
};

/* A node on the stack of a walk down the definitions, and how far along its own the walk is. */
struct visit {
  variable node;
  uint32_t next;
};

/* A node that may turn out to be a guard, and where the arena ended when it woke. */
struct guard {
  variable node; /* 0 if there is none */
  clause_ref birth;
  uint64_t collections; /* their count then: a later one makes `birth` meaningless */
};

enum { YOUNG_GUARDS = 4 };

/* Big buffers that have served their purpose are given back; small ones would only be regrown. */
enum { MAX_KEPT_WORDS = 1 << 16 };

enum purpose { FOR_ASSUMPTION, FOR_REQUIREMENT };

/* A walk down the definitions, to hash or to wake them. A stop leaves its stack for the next
 * solve. */
struct descent {
  VECTOR(struct visit) stack;
  bool waking;
  enum purpose purpose;
  literal_vector wiring; /* the clauses that have entered the engine, of the node that is waking */
};

/* What inlining has hidden from the engine: see inline.c. */
struct inlining {
  VECTOR(struct hashed_gate) readers; /* the gates that an input was inlined into, as they were */
  word_vector places; /* by inlined node: the index of its reader. It is built when it is needed. */
  size_t placed;      /* the readers before this index are in `places` */
  word_vector unlinked; /* inlined nodes that have woken, and are not yet tied to their reader */
};

/* What fixed.c has found out. */
struct fixings {
  word_vector findings; /* by node: four times the epoch of its last visit, plus its true sign */
  word_vector region;   /* scratch space */
  uint32_t epoch;
  uint64_t solves; /* their count in this epoch */
};

/* Clauses on their way into the definition of an awake node: see extend.c. */
struct extension {
  literal owner; /* the inner literal that they all hold */
  literal_vector clauses;
};

struct formula {
  struct engine engine;
  VECTOR(struct node) nodes;
  VECTOR(uint8_t) signs; /* by node: scratch space, zero whenever it is not in use */
  word_vector owners;    /* by inner variable: its node */
  word_vector store;     /* the definitions */
  size_t tidy_words;     /* the size of the store when it was last tidied */

  uint32_t retired; /* inner variables that have left the search since the last renumbering */
  uint64_t entered; /* variables that have ever entered it */

  word_vector fresh;      /* the nodes in that state */
  literal_vector staged;  /* clauses added since the last solve, each ended by NO_LITERAL */
  literal_vector pending; /* the same, less those of definitions, and waiting to enter the engine */
  size_t next_pending;
  word_vector revisited; /* older nodes that are the highest in a staged clause */
  struct peeler peeler;
  struct descent descent;
  struct extension extension;
  uint64_t *small_cores; /* see lemmas.c */
  struct inlining inlining;
  struct fixings fixings;
  size_t held_constants; /* fixed nodes that something may still refer to: see reclaim.c */
  bool has_empty_clause; /* then nothing else needs to enter */
  wide_terms sums;       /* linear constraints that wait, each ended by its degree at NO_LITERAL */
  size_t next_sum;
  literal_vector preferred; /* node literals that models are to have, most wanted first */

  word_vector freezes;     /* by node, as far as it goes: how often it is frozen */
  bool lists_aliases;      /* someone wants to know of them */
  word_vector new_aliases; /* nodes, those of constants included */

  struct guard guards[YOUNG_GUARDS];
  uint32_t next_guard;
  word_vector spare_variables, spare_nodes; /* free to be used again */
  word_vector fixed; /* nodes that are constants and that nothing but their name refers to */

  struct gate_table gates;
  uint32_t model; /* the number of the current one: raising it outdates every node's evaluation */
  VECTOR(struct visit) visits;
  literal_vector clause, clauses; /* scratch space */
  struct sum sum;                 /* likewise */
};

/* A set of signs has one bit for each. */
enum { BOTH_SIGNS = 3 };
static inline unsigned sign_set(literal lit) { return 1U << is_negative(lit); }

static inline struct node *node_of(const struct formula *formula, literal lit) {
  return &formula->nodes.at[variable_of(lit)];
}

static inline truth hint_of(const struct node *node) {
  return (truth)((node->hint == sign_set(TRUE_LITERAL)) - (node->hint == sign_set(FALSE_LITERAL)));
}

static inline bool is_frozen_node(const struct formula *formula, variable node) {
  return node < formula->freezes.size && formula->freezes.at[node];
}

static inline struct definition *definition_of(const struct formula *formula, variable node) {
  uint32_t offset = formula->nodes.at[node].definition;
  return offset == NO_DEFINITION ? NULL : (struct definition *)(formula->store.at + offset);
}

/* The wiring of an awake node that has a definition, or null. */
static inline const struct wiring *definition_in_engine(const struct engine *engine,
                                                        const struct node *node) {
  if (node->state != NODE_AWAKE || !is_optional(&engine->cones, node->inner)) return NULL;
  const struct wiring *wiring = wiring_of(&engine->cones, node->inner);
  return wiring->inputs ? wiring : NULL;
}

/* The node literal that owns an inner literal. */
static inline literal owner_of(const struct formula *formula, literal inner) {
  return negated_if(positive(formula->owners.at[variable_of(inner)]), is_negative(inner));
}

/* The inner literal of a node literal that is awake. */
static inline literal inner_literal(const struct formula *formula, literal lit) {
  assert(node_of(formula, lit)->state == NODE_AWAKE);
  return negated_if(positive(node_of(formula, lit)->inner), is_negative(lit));
}

/* What a node literal is known to equal: a constant, or a literal that is no alias. */
static inline literal representative(const struct formula *formula, literal lit) {
  while (node_of(formula, lit)->state == NODE_ALIAS)
    lit = negated_if(node_of(formula, lit)->equal, is_negative(lit));
  if (node_of(formula, lit)->state != NODE_AWAKE) return lit;
  truth value = root_value(&formula->engine.trail, inner_literal(formula, lit));
  return value == UNASSIGNED ? lit : negated_if(TRUE_LITERAL, value == IS_FALSE);
}

/* nodes.c */

/* Sets up a zeroed formula whose engine has its memory and options. */
void watch__start_formula(struct formula *formula);

/* Both return a node that is asleep and has no definition. A helper is a variable of the library's
 * own. */
variable watch__new_node(struct formula *formula, int32_t name);
variable watch__new_helper(struct formula *formula);

/* Lets the next solve look for a definition of a new node, and returns that node. */
variable watch__make_fresh(struct formula *formula, variable node);

/* Gives a node that is not awake a variable in the engine. */
variable watch__give_variable(struct formula *formula, variable node);

/* Gives a node literal's representative the hint that makes this literal true, or no hint. */
void watch__hint(struct formula *formula, literal lit, bool hinted);

/* Gives a node the definition in `literals`, as clauses, in place of any that it had. */
void watch__define(struct formula *formula, variable node, const literal *literals, size_t size);
void watch__undefine(struct formula *formula, variable node);

/* Drops the definitions that nothing will read again, if the store has grown enough for that. */
void watch__tidy_definitions(struct formula *formula);

/* Counts the node's definition among the users of what it mentions, or stops counting it. */
void watch__count_uses(struct formula *formula, variable node, bool counted);

/* Adds a node literal to the step of the proof that is under way. */
void watch__write_node(struct formula *formula, literal lit);

/* Like watch__prove, for a clause of node literals. */
void watch__prove_nodes(struct formula *formula, const literal *literals, size_t size);

/* Proves that a node literal equals another, and makes it an alias. */
void watch__alias(struct formula *formula, literal lit, literal equal);

/* Makes a node literal, which the proof has as a unit, an alias of TRUE_LITERAL. */
void watch__fix_node(struct formula *formula, literal unit);

/* Takes an inner variable that no clause holds any more out of the search. Its node must have been
 * made an alias, or put to sleep. */
void watch__retire_variable(struct formula *formula, variable var);

/* peel.c */

/* Moves a batch of staged clauses into definitions of fresh nodes, and what is left to `pending`,
 * which must be empty. Returns false if it must stop first; the next call then goes on. */
bool watch__peel(struct formula *formula);

/* extend.c */

/* Stages again the definitions of sleeping nodes that the staged clauses may complete. */
void watch__reopen_definitions(struct formula *formula);

/* The literal of a pending clause whose definition it may be able to join, or NO_LITERAL. */
literal watch__extensible_literal(struct formula *formula, struct span clause);

/* Takes in a clause of awake nodes as part of that definition, if it still can, and tells
 * whether. */
bool watch__extend_definition(struct formula *formula, struct span clause, literal owner);

/* Must come before anything else looks at the wiring of such a definition. */
void watch__finish_extension(struct formula *formula);

/* lemmas.c */

/* After a refutation under these node literals: remembers the clause that its core proves. */
void watch__remember_core(struct formula *formula, const literal_vector *assumptions);
bool watch__is_known_lemma(const struct formula *formula, struct span clause);

/* hash.c */

/* Merges equal and-gates and folds constants among the sleeping nodes below this one. */
void watch__hash_cone(struct formula *formula, variable node);

/* Goes on with a descent that a stop has interrupted. */
void watch__go_on_hashing(struct formula *formula);

/* Leaves no entry of the table with a node that is a constant. */
void watch__drop_constant_gates(struct formula *formula);

/* inline.c */

/* Decides which inputs of a sleeping gate to fold into it. They have been planned before it. */
void watch__plan_inlining(struct formula *formula, variable node);

/* Gives a node that is about to wake the definition that its plan calls for. */
void watch__inline(struct formula *formula, variable node);

/* readers.c */

/* The gate that a node has been inlined into, as it was before. */
struct hashed_gate watch__reader_of(struct formula *formula, variable node);

/* Ties the inlined nodes that have woken to their readers. Returns false if it must stop first. */
bool watch__link_readers(struct formula *formula);

/* guards.c */

/* Remembers a possible guard: a defined node, about to wake, that no other mentions. */
void watch__note_guard(struct formula *formula, variable node);

/* Takes in a unit clause if it retires a guard, and tells whether it did. */
bool watch__retire_guard(struct formula *formula, literal unit);

/* wake.c */

/* The inner literal of a node literal, which is woken if need be; NO_LITERAL if it must stop. */
literal watch__wake(struct formula *formula, literal lit, enum purpose purpose);

/* The same for a requirement, which also makes the variable required. */
literal watch__wake_required(struct formula *formula, literal lit);

/* Finishes a descent that a stop has interrupted. Returns false if it must stop again. */
bool watch__finish_descent(struct formula *formula);

/* import.c */

/* Why a clause of awake nodes enters the engine. */
enum clause_role {
  AS_REQUIREMENT,
  AS_LEMMA,      /* the caller's, but it follows from the rest */
  AS_EXTENSION,  /* the caller's, and part of a definition */
  AS_DEFINITION, /* a copy: the proof keeps the original for good */
};

/* Returns whether it has been attached, and then leaves its inner form in the scratch clause. If
 * not, it was satisfied, a unit or empty. */
bool watch__import_clause(struct formula *formula, struct span clause, enum clause_role role);

/* Adds, as a learned clause, one of node literals that follows from the formula. It wakes nothing,
 * and returns false if the search lacks one of the nodes, or has no need of the clause. */
bool watch__import_learned(struct formula *formula, struct span clause, uint32_t glue);

/* intake.c */

/* Brings all that was added into the engine. Returns false if it must stop first. */
bool watch__take_in(struct formula *formula);

/* A count that rises with whatever the caller adds between two solves. */
uint64_t watch__additions(const struct formula *formula);

/* constraints.c */

/* Adds a node literal as a clause, of which no proof or log is told. */
void watch__stage_unit(struct formula *formula, literal lit);

/* Adds the inequality of node literals in `sum`, which is to hold where `guard` is true. */
void watch__stage_sum(struct formula *formula, literal guard);

/* The part of watch__take_in that comes after the clauses. */
bool watch__take_in_constraints(struct formula *formula);

/* observed.c */

/* Wakes what a propagator newly observes. Returns false if it must stop, or has refuted. */
bool watch__take_in_observed(struct formula *formula);

/* model.c */

/* Makes the engine's current assignment the model. */
void watch__new_model(struct formula *formula);

/* A node literal's value in the model. */
truth watch__evaluate(struct formula *formula, literal lit);

/* The same without allocating, or UNASSIGNED if its definition would have to be evaluated. */
truth watch__known_value(const struct formula *formula, literal lit);

/* fixed.c */

/* The value that unit propagation at the root gives a node literal, or UNASSIGNED. */
truth watch__fixed_value(struct formula *formula, literal lit);

/* reclaim.c */

/* While nothing is waiting to be taken in: if many fixed nodes are held, lets go of them. */
void watch__reclaim_nodes(struct formula *formula);

/* check.c: asserts the invariants of nodes in a checked build, and is empty otherwise. */
void watch__check_formula(struct formula *formula);

#endif
