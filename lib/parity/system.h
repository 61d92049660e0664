/* The state that the files of parity.h share. Each stage is built from the one before: clauses give
 * equations, equations are added up into chains, and each chain starts as one row of a block.
 *
 * For example, a + b + t = 1 and t + c + d = 0 (mod 2) are two equations. If nothing else has t, it
 * is a link, and they form a chain whose sum is a + b + c + d = 1. */
#ifndef WATCH_PARITY_SYSTEM_H
#define WATCH_PARITY_SYSTEM_H

#include "parity/parity.h"
#include "parity/prove.h"

/* An equation of this arity has 32,768 clauses. */
enum { MAX_PARITY_ARITY = 16 };

/* An exclusive or as the clauses have it. Its words are its variables, in rising order, and then
 * its conditions: negated assumptions, one of which is true wherever the equation does not hold. */
struct equation {
  size_t first; /* in `words` */
  uint32_t size, conditions;
  bool odd; /* it demands an odd number of true variables, and else an even one */
};

/* Equations that are joined by links, and their sum. A link is a variable that two equations have
 * and no other clause, as when a long equation is cut into pieces. The links of a chain form a
 * tree, so the clauses propagate them once all its other variables have values. */
struct chain {
  uint32_t first_member, members; /* its equations */
  size_t first_term;              /* the variables of the sum */
  uint32_t terms;
  bool odd;
  bool cyclic; /* a variable that is no link has cancelled out */
};

/* A row says that an even number of its columns is true. Column 0 is the constant, so it is always
 * assigned, and also stands for "none". No other row of the block has the pivot, unless that is 0.
 *
 * A row is settled once all its columns have values, and is open until then. Only unassigned
 * columns are eliminated, so a settled row does not change, and explains its literal later. */
struct parity_row {
  uint32_t number; /* in its block: says where its bits are */
  uint32_t pivot;
  uint32_t watch; /* a second unassigned column, when it was last looked at */
};

/* A matrix. A row has a bit for each column, and then one for each chain of the block, which is set
 * if the row is a sum with that chain in it. Explanations and proofs need the latter. */
struct parity_block {
  uint32_t first_row, rows; /* its part of `rows`, and of `chains` */
  uint32_t open;            /* so many come first; the settled rows follow, the latest first */
  uint32_t first_word;      /* among the columns of all blocks, where each begins a new word */
  uint32_t column_words, row_words;
  size_t first_bits;
  bool waiting; /* it is in the list of those to look at */
};

/* Backtracking below this level opens the block's latest settled row again. */
struct settled_row {
  uint32_t block, level;
};

/* What `places` has for a variable that is no column: the second for a link, else the first. */
#define NO_COLUMN 0
#define LINK_PLACE UINT32_MAX

enum { WORD_BITS = 64 };

struct parities {
  VECTOR(struct equation) equations;
  word_vector words;
  VECTOR(struct chain) chains; /* once there are blocks, just theirs, in the order of their rows */
  word_vector members, terms;  /* of the chains: numbers of equations, and variables */

  VECTOR(struct parity_block) blocks;
  VECTOR(struct parity_row) rows;
  key_vector bits;
  word_vector columns;       /* their variables */
  word_vector word_blocks;   /* by word of columns: its block */
  key_vector assigned, ones; /* by column: whether it has a value, and whether that is true */
  word_vector places;        /* by variable: its column among those of all blocks */

  word_vector waiting; /* the blocks that the trail has changed since they were reduced */
  VECTOR(struct settled_row) settled;
  word_vector choices; /* the variables of the blocks' equations that are no links */
  size_t next_choice;  /* those before this index are assigned */
  uint32_t assumed;    /* the equations hold once so many assumptions are placed */

  literal_vector clause; /* the last one that was made of a row */
  word_vector summands;  /* the equations that its row is the sum of */
  struct row_proofs proofs;

  struct parity_account account;
  uint64_t last_analysis; /* the number of the last conflict whose analysis used a row */
};

static inline struct parities *parities_of(const struct engine *engine) {
  return engine->constraints.states[PARITY_SLOT];
}

static inline struct span variables_in(const struct parities *parities, uint32_t number) {
  const struct equation *equation = &parities->equations.at[number];
  return (struct span){parities->words.at + equation->first, equation->size};
}

static inline struct span conditions_of(const struct parities *parities, uint32_t number) {
  const struct equation *equation = &parities->equations.at[number];
  return (struct span){parities->words.at + equation->first + equation->size, equation->conditions};
}

static inline struct span equations_in(const struct parities *parities, const struct chain *chain) {
  return (struct span){parities->members.at + chain->first_member, chain->members};
}

static inline struct span terms_of(const struct parities *parities, const struct chain *chain) {
  return (struct span){parities->terms.at + chain->first_term, chain->terms};
}

static inline uint64_t *bits_of_row(const struct parities *parities,
                                    const struct parity_block *block, uint32_t number) {
  return parities->bits.at + block->first_bits + (size_t)number * block->row_words;
}

static inline uint64_t bit_in_word(uint32_t index) { return UINT64_C(1) << index % WORD_BITS; }

static inline bool has_bit(const uint64_t *bits, uint32_t index) {
  return bits[index / WORD_BITS] & bit_in_word(index);
}

static inline void charge_parity(struct engine *engine, uint64_t ticks) {
  engine->stats.ticks += ticks;
  parities_of(engine)->account.ticks += ticks;
}

static inline void enlist_block(struct engine *engine, uint32_t number) {
  struct parities *parities = parities_of(engine);
  if (parities->blocks.at[number].waiting) return;
  parities->blocks.at[number].waiting = true;
  PUSH(&engine->memory, parities->waiting, number);
}

/* recover.c: fills in the equations. By variable, `elsewhere` gets whether anything else has it. */
void watch__recover_equations(struct engine *engine, bool *elsewhere);

/* chains.c: makes the chains that elimination can gain from, and marks links in `places`. */
void watch__form_chains(struct engine *engine, const bool *elsewhere);

/* blocks.c: makes the blocks that fit the allowance of ticks, and drops the other chains. */
void watch__build_blocks(struct engine *engine, const bool *elsewhere, uint64_t allowance);

/* gauss.c */

/* Brings the last block in the waiting list nearer to its fixed point. */
void watch__reduce_block(struct engine *engine);

/* Fills in `clause`: first `lit`, unless that is NO_LITERAL, then the false literals of the row's
 * other columns and of its conditions, but for fixed ones. Also fills in `summands`. */
void watch__clause_of_row(struct engine *engine, struct cause cause, literal lit);

/* prove.c: all do nothing without a proof. */

/* Adds or deletes copies of the clauses of the chains' equations, so that the proof has them
 * whatever the search does to its own. */
void watch__copy_equations(struct engine *engine, enum proof_step step);

/* Derives `clause` from `summands`. */
void watch__prove_row_clause(struct engine *engine);

/* Deletes the rows that the proof has kept for that. */
void watch__forget_proved_rows(struct engine *engine);

#endif
