/* Finite-domain constraints with watched literals, after Gent, Jefferson and Miguel, "Watched
 * Literals for Constraint Propagation in Minion", CP 2006.
 *
 * An integer has a literal for each of its values (the direct encoding). The constraints are
 * elements, which say that array[index] = result, tables of allowed rows, counts, and disjunctions
 * of those and of literals.
 *
 * Propagation keeps generalised arc consistency (GAC). A value stays possible for as long as it
 * has a support: one of a list of candidates, such as the rows that hold it, none of whose
 * literals is false. Only the literals of that one candidate have triggers, which are watches that
 * fire when their literal becomes false. Triggers do not move on backtracking, except under the
 * scan `restore`.
 *
 * A constraint is enforced, or active, only while its selector, a literal, is true. Literals are
 * named by slots, which are indexes into `sources` and `literals`. So a constraint can be
 * described when the caller gives it, and enter the engine in the next solve, when its literals
 * have woken. */
#ifndef WATCH_DOMAIN_DOMAIN_H
#define WATCH_DOMAIN_DOMAIN_H

#include "search/engine.h"

enum { DOMAIN_SLOT = 2 };

#define NO_CONSTRAINT UINT32_MAX

/* The slot of every value that is outside its integer's domain. */
enum { FALSE_SLOT = 0 };

/* Consecutive slots of one integer. */
struct slot_range {
  uint32_t first, end;
};

/* Its values have consecutive slots, in rising order. */
struct integer {
  uint32_t first, size;
  struct slot_range possible; /* all outside it are false; see watch__narrow_integer */
  uint32_t taken; /* the slot that was last seen true; backtracking leaves it, so test it first */
  /* The heads of two lists: the entered elements whose index it is, and those whose result. */
  uint32_t first_by_index, first_by_result;
  int32_t low;   /* its least value */
  bool has_gaps; /* then a value's slot has to be searched for */
};

/* A count is a linear constraint that the selector guards, and has nothing else here. */
enum form { ELEMENT, TABLE, COUNT };

struct domain_constraint {
  enum form form;
  uint32_t selector;      /* a slot */
  uint32_t first, size;   /* in `data`: an element's integers, or a table's rows of slots */
  uint32_t arity;         /* of a table */
  uint32_t index, result; /* integers of an element */
  uint32_t next_by_index, next_by_result; /* in those integers' lists, or NO_CONSTRAINT */
  uint32_t first_position, positions;     /* the slots of the index that point into the array */
  uint32_t selected;                      /* the slot of the index that was last seen true */
  uint32_t entry;                         /* the integer that it points to */
  uint32_t first_support, supports;
};

/* What is supported, and so what the candidates are. The last three are disjuncts of an or. */
enum support_shape {
  OF_INDEX,   /* a value of the index: each value that its array entry may share with the result */
  OF_RESULT,  /* a value of the result: each position whose entry may have it */
  OF_COLUMN,  /* a value in a table: each row that has it */
  OF_ELEMENT, /* a whole element: each position with each value of the result */
  OF_TABLE,   /* a whole table: each row */
  OF_LITERAL  /* just itself */
};

static inline bool is_disjunct(enum support_shape shape) { return shape >= OF_ELEMENT; }

struct support {
  uint32_t slot; /* the value; for a disjunct, what is implied when no other is left */
  uint32_t constraint;
  uint32_t detail; /* OF_INDEX: the array's entry; OF_COLUMN: its rows' offsets, in `data` */
  uint32_t candidates, last; /* how many there are, and the number of the one last found to hold */
  uint32_t first_trigger, width; /* a trigger for each literal of a candidate */
  uint32_t disjunction;          /* for a disjunct, the one that it belongs to */
  uint8_t shape;                 /* a support_shape */
  bool postponed;                /* it waits for a scan */
  bool backward;                 /* Middle-Out's direction */
};

/* Its disjuncts are supports, listed in `data`. The first two are watched; the candidates of the
 * others have no triggers. */
struct disjunction {
  uint32_t first, size;
  uint32_t satisfier; /* the slot of a member that was last seen true; test it first */
  uint32_t position;  /* with `backward`, the cursor of the scan among the unwatched ones */
  bool backward;
};

/* What a trigger's literal becoming false means, and what its owner and detail are. */
enum role {
  VALUE_TAKEN,   /* an integer, and the slot that is true */
  ACTIVATED,     /* a constraint whose selector is true */
  RESULT_LOST,   /* an integer that is a result, and the slot that is false */
  SUPPORT_LOST,  /* a support of a value */
  DISJUNCT_LOST, /* a support of a disjunct */
  MEMBER_TRUE,   /* a disjunction, and the slot of a member that is true */
};

/* A trigger records its place in its literal's list, so that it moves in constant time. */
struct trigger {
  literal literal; /* NO_LITERAL while it is on no list */
  uint32_t place;
  literal blocker; /* its first blocker in any list: while that is true, it does not fire */
  uint32_t owner, detail;
  enum role role;
};

/* What `possible` was before it was narrowed on `level`. */
struct saved_range {
  uint32_t integer, level;
  struct slot_range range;
};

/* How many of each have entered the engine. */
struct domain_progress {
  size_t integers, constraints, disjunctions;
};

struct domains {
  literal_vector sources;  /* by slot: the formula's literal */
  literal_vector literals; /* by slot, once it has entered: the inner one */
  VECTOR(int32_t) values;  /* by slot */
  VECTOR(struct integer) integers;
  VECTOR(struct domain_constraint) constraints;
  VECTOR(struct support) supports;
  VECTOR(struct disjunction) disjunctions;
  word_vector data;
  struct domain_progress entered;

  VECTOR(struct trigger) triggers;
  struct watches watches;   /* in place of a clause, each has the number of a trigger */
  word_vector postponed;    /* supports that lost their candidates on the current level */
  position_log activations; /* the constraints whose selectors are true above the root */
  VECTOR(struct saved_range) range_undo;
  position_log support_undo, disjunction_undo;
};

/* Null until the state has been opened, which describing anything needs. */
static inline struct domains *domains_of(const struct engine *engine) {
  return engine->constraints.states[DOMAIN_SLOT];
}

static inline struct domains *open_domains(struct engine *engine) {
  watch__open_kind(engine, DOMAIN_SLOT, sizeof(struct domains));
  return domains_of(engine);
}

static inline bool has_new_descriptions(const struct domains *domains) {
  return domains->entered.integers < domains->integers.size ||
         domains->entered.constraints < domains->constraints.size ||
         domains->entered.disjunctions < domains->disjunctions.size;
}

/* The slot of a value among `size` slots from `first`, or FALSE_SLOT. */
uint32_t watch__search_slot(const struct domains *domains, uint32_t first, uint32_t size,
                            int32_t value);

static inline uint32_t slot_among(const struct domains *domains, const struct integer *integer,
                                  int32_t value) {
  if (UNLIKELY(integer->has_gaps))
    return watch__search_slot(domains, integer->first, integer->size, value);
  uint32_t offset = (uint32_t)value - (uint32_t)integer->low;
  return offset < integer->size ? integer->first + offset : FALSE_SLOT;
}

static inline uint32_t slot_of(const struct domains *domains, uint32_t number, int32_t value) {
  return slot_among(domains, &domains->integers.at[number], value);
}

/* The entry of an element's array that a slot of its index points to. */
static inline uint32_t entry_at(const struct domains *domains,
                                const struct domain_constraint *element, uint32_t slot) {
  return domains->data.at[element->first + (uint32_t)domains->values.at[slot]];
}

/* describe.c. These return the number of what they make. */

uint32_t watch__new_slot(struct memory *memory, struct domains *domains, literal source,
                         int32_t value);

/* Of the last `size` slots, which rise. */
uint32_t watch__describe_integer(struct memory *memory, struct domains *domains, uint32_t size);

/* Integers are given by their numbers. A table keeps only the rows that fit its integers. */
uint32_t watch__describe_element(struct memory *memory, struct domains *domains, uint32_t selector,
                                 const word_vector *array, uint32_t index, uint32_t result);
uint32_t watch__describe_table(struct memory *memory, struct domains *domains, uint32_t selector,
                               const word_vector *integers, const int32_t *values, size_t rows);
uint32_t watch__describe_count(struct memory *memory, struct domains *domains, uint32_t selector);

/* Takes slots and constraints, two or more in all. */
void watch__describe_or(struct memory *memory, struct domains *domains, const word_vector *slots,
                        const word_vector *constraints);

/* values.c */

/* Takes the false values at both ends out of an integer's `possible`, until the current level is
 * undone. Giving it a value then takes time only in the size of that range. */
void watch__narrow_integer(struct engine *engine, uint32_t number);

/* kind.c */

/* At the root, once all slots have their inner literals: enters the next integer, constraint or
 * disjunction that has been described. Returns false if there was none. */
bool watch__enter_next_description(struct engine *engine);

#endif
