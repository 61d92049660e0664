/* Sorts the chains into connected sets, and makes a dense matrix of each set whose elimination fits
 * the allowance of ticks. That bounds its memory too, which grows more slowly than the time. */
#include "parity/system.h"
#include "util/sort.h"

/* The likelier a set is to pay, the less of its cost counts against the allowance. In a closed set,
 * most variables are in no other clause. A tangled one has at least TANGLED_REPEATS repeats
 * for each chain, where a repeat is an occurrence of a variable after its first. A square system of
 * arity 3 has 2, and the arithmetic circuits of the hard suite have 1 to 1.7. */
enum { CLOSED_DISCOUNT = 64, TANGLED_DISCOUNT = 8 };
#define TANGLED_REPEATS 1.75

struct block_builder {
  struct engine *engine;
  struct parities *parities;
  const bool *elsewhere;
  variable *parents;          /* by variable: a union-find forest, in which 0 marks a root */
  key_vector order;           /* the chains, by the root of their variables */
  VECTOR(struct chain) taken; /* the chains of the blocks so far */
  word_vector variables;      /* of the set in hand */
};

static variable root_of_set(variable *parents, variable var) {
  for (; parents[var]; var = parents[var])
    if (parents[parents[var]]) parents[var] = parents[parents[var]];
  return var;
}

static void sort_into_sets(struct block_builder *builder) {
  const struct parities *parities = builder->parities;
  struct engine *engine = builder->engine;
  for (size_t number = 0; number < parities->chains.size; number++) {
    struct span terms = terms_of(parities, &parities->chains.at[number]);
    for (uint32_t i = 1; i < terms.size; i++) {
      variable first = root_of_set(builder->parents, terms.at[0]);
      variable other = root_of_set(builder->parents, terms.at[i]);
      if (other != first) builder->parents[other] = first;
    }
    spend_ticks(engine, 1 + terms.size);
  }
  for (uint32_t number = 0; number < parities->chains.size; number++) {
    struct span terms = terms_of(parities, &parities->chains.at[number]);
    uint32_t set =
        terms.size ? root_of_set(builder->parents, terms.at[0]) : engine->variables + number;
    PUSH(&engine->memory, builder->order, sort_key(set, number));
  }
  watch__sort(&engine->memory, &builder->order);
}

/* A connected set of chains, as a stretch of the order. */
struct chain_set {
  const uint64_t *keys;
  uint32_t size;
};

static const struct chain *chain_in(const struct parities *parities, struct chain_set set,
                                    uint32_t index) {
  return &parities->chains.at[key_item(set.keys[index])];
}

/* Lists the constant, and then the set's variables. Returns how often those occur. */
static uint64_t list_columns(struct block_builder *builder, struct chain_set set) {
  struct engine *engine = builder->engine;
  word_vector *variables = &builder->variables;
  uint64_t occurrences = 0;
  variables->size = 0;
  PUSH(&engine->memory, *variables, variable_of(TRUE_LITERAL));
  for (uint32_t i = 0; i < set.size; i++) {
    struct span terms = terms_of(builder->parities, chain_in(builder->parities, set, i));
    for (uint32_t j = 0; j < terms.size; j++) {
      if (!engine->marks[positive(terms.at[j])]) PUSH(&engine->memory, *variables, terms.at[j]);
      engine->marks[positive(terms.at[j])] = true;
    }
    occurrences += terms.size;
  }
  for (size_t i = 0; i < variables->size; i++) engine->marks[positive(variables->at[i])] = false;
  spend_ticks(engine, 1 + occurrences / 2);
  return occurrences;
}

static uint32_t words_for_bits(size_t bits) {
  return (uint32_t)((bits + WORD_BITS - 1) / WORD_BITS);
}

/* The first column is the constant, which counts as assigned and true. */
static void add_columns(struct block_builder *builder, const struct parity_block *block) {
  struct memory *memory = &builder->engine->memory;
  struct parities *parities = builder->parities;
  for (size_t i = 0; i < (size_t)block->column_words * WORD_BITS; i++) {
    variable var = i < builder->variables.size ? builder->variables.at[i] : 0;
    if (var) parities->places.at[var] = (uint32_t)parities->columns.size;
    PUSH(memory, parities->columns, var);
  }
  for (uint32_t i = 0; i < block->column_words; i++) {
    PUSH(memory, parities->word_blocks, (uint32_t)parities->blocks.size);
    PUSH(memory, parities->assigned, !i);
    PUSH(memory, parities->ones, !i);
  }
}

static void add_parity_row(struct block_builder *builder, const struct parity_block *block,
                           uint32_t number, const struct chain *chain) {
  struct memory *memory = &builder->engine->memory;
  struct parities *parities = builder->parities;
  for (uint32_t i = 0; i < block->row_words; i++) PUSH(memory, parities->bits, 0);
  uint64_t *bits = bits_of_row(parities, block, number);
  struct span terms = terms_of(parities, chain);
  bits[0] = chain->odd;
  for (uint32_t i = 0; i < terms.size; i++) {
    uint32_t place = parities->places.at[terms.at[i]];
    bits[place / WORD_BITS - block->first_word] |= bit_in_word(place);
  }
  bits[block->column_words + number / WORD_BITS] = bit_in_word(number);
  PUSH(memory, parities->rows, ((struct parity_row){.number = number}));
  PUSH(memory, builder->taken, *chain);
  spend_ticks(builder->engine, 1 + terms.size / 2 + block->row_words / 8);
}

/* Each pivot looks at every row, and adds its own to about half of them. */
static double elimination_ticks(const struct parity_block *block) {
  return (double)block->rows * block->rows * (0.75 + block->row_words / 16.0);
}

static double discount_for(const struct block_builder *builder, uint32_t rows,
                           uint64_t occurrences) {
  size_t variables = builder->variables.size - 1, shared = 0;
  for (size_t i = 1; i <= variables; i++) shared += builder->elsewhere[builder->variables.at[i]];
  if ((double)(occurrences - variables) < TANGLED_REPEATS * rows) return 1;
  return 2 * shared < variables ? CLOSED_DISCOUNT : TANGLED_DISCOUNT;
}

static void try_block(struct block_builder *builder, struct chain_set set, double *allowance) {
  struct parities *parities = builder->parities;
  uint64_t occurrences = list_columns(builder, set);
  struct parity_block block = {.first_row = (uint32_t)parities->rows.size,
                               .rows = set.size,
                               .open = set.size,
                               .first_word = (uint32_t)parities->assigned.size,
                               .column_words = words_for_bits(builder->variables.size),
                               .first_bits = parities->bits.size};
  block.row_words = block.column_words + words_for_bits(set.size);
  double ticks = elimination_ticks(&block);
  double price = ticks / discount_for(builder, set.size, occurrences);
  if (price > *allowance || block.column_words >= LINK_PLACE / WORD_BITS - block.first_word) return;
  *allowance -= price;
  parities->account.promising |= price < ticks;
  parities->account.first_ticks += (uint64_t)ticks + 1;
  add_columns(builder, &block);
  for (uint32_t i = 0; i < set.size; i++)
    add_parity_row(builder, &block, i, chain_in(parities, set, i));
  PUSH(&builder->engine->memory, parities->blocks, block);
  enlist_block(builder->engine, (uint32_t)parities->blocks.size - 1);
}

void watch__build_blocks(struct engine *engine, const bool *elsewhere, uint64_t allowance) {
  struct memory *memory = &engine->memory;
  struct parities *parities = parities_of(engine);
  struct block_builder builder = {.engine = engine, .parities = parities, .elsewhere = elsewhere};
  ALLOCATE_ZEROED(memory, builder.parents, engine->variables);
  sort_into_sets(&builder);
  const uint64_t *keys = builder.order.at;
  double left = (double)allowance;
  for (uint32_t start = 0, end = 0; start < builder.order.size; start = end) {
    while (end < builder.order.size && key_rank(keys[end]) == key_rank(keys[start])) end++;
    try_block(&builder, (struct chain_set){keys + start, end - start}, &left);
  }
  parities->chains.size = builder.taken.size;
  for (size_t i = 0; i < builder.taken.size; i++) parities->chains.at[i] = builder.taken.at[i];
  DEALLOCATE(memory, builder.parents);
  RELEASE(memory, builder.order);
  RELEASE(memory, builder.taken);
  RELEASE(memory, builder.variables);
}
