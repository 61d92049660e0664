/* The sparse part of elimination, in linear time. It adds up equations along their links, which
 * undoes the cutting of long equations and by itself settles a Tseitin formula of any size.
 *
 * It then drops each sum that shares at most one variable with the others, again and again. That
 * drops most gates of a circuit, and on those unit propagation finds all that elimination would. */
#include "parity/system.h"

/* The equations, or the chains, that have a variable. */
struct holders {
  uint32_t count;
  uint32_t numbers; /* their numbers, combined by exclusive or: knowing all but one gives that */
};

struct chainer {
  struct engine *engine;
  struct parities *parities;
  const bool *elsewhere;
  struct holders *holders; /* by variable */
  bool *chained;           /* by equation */
  word_vector stack;
};

static void add_holder(struct chainer *chainer, struct span variables, uint32_t number) {
  for (uint32_t i = 0; i < variables.size; i++) {
    chainer->holders[variables.at[i]].count++;
    chainer->holders[variables.at[i]].numbers ^= number;
  }
  spend_ticks(chainer->engine, 1 + variables.size / 2);
}

static void push_member(struct chainer *chainer, uint32_t equation) {
  chainer->chained[equation] = true;
  PUSH(&chainer->engine->memory, chainer->stack, equation);
}

/* Depth first, so that members that are close in the list share variables: a proof is shorter the
 * sooner those cancel. */
static void gather_members(struct chainer *chainer, uint32_t first) {
  struct parities *parities = chainer->parities;
  push_member(chainer, first);
  while (chainer->stack.size) {
    uint32_t equation = POP(chainer->stack);
    struct span variables = variables_in(parities, equation);
    PUSH(&chainer->engine->memory, parities->members, equation);
    for (uint32_t i = 0; i < variables.size; i++) {
      struct holders holders = chainer->holders[variables.at[i]];
      uint32_t other = holders.numbers ^ equation;
      if (holders.count != 2 || chainer->elsewhere[variables.at[i]] || chainer->chained[other])
        continue;
      parities->places.at[variables.at[i]] = LINK_PLACE;
      push_member(chainer, other);
    }
    spend_ticks(chainer->engine, 1 + variables.size);
  }
}

/* The first pass toggles the mark of each variable's positive literal, which leaves those marked
 * that do not cancel. The second lists them as the terms, and clears the marks. */
static void add_up_members(struct chainer *chainer, struct chain *chain) {
  struct parities *parities = chainer->parities;
  uint8_t *marks = chainer->engine->marks;
  struct span members = equations_in(parities, chain);
  size_t occurrences = 0;
  for (unsigned listing = 0; listing < 2; listing++) {
    for (uint32_t i = 0; i < members.size; i++) {
      struct span variables = variables_in(parities, members.at[i]);
      for (uint32_t j = 0; j < variables.size; j++) {
        uint8_t *mark = &marks[positive(variables.at[j])];
        if (listing && *mark) PUSH(&chainer->engine->memory, parities->terms, variables.at[j]);
        *mark = !listing && !*mark;
      }
      if (listing) continue;
      chain->odd ^= parities->equations.at[members.at[i]].odd;
      occurrences += variables.size;
    }
  }
  chain->terms = (uint32_t)(parities->terms.size - chain->first_term);
  chain->cyclic = occurrences > chain->terms + 2 * (size_t)(members.size - 1);
}

static void link_equations(struct chainer *chainer) {
  struct parities *parities = chainer->parities;
  for (uint32_t number = 0; number < parities->equations.size; number++)
    add_holder(chainer, variables_in(parities, number), number);
  for (uint32_t number = 0; number < parities->equations.size; number++) {
    if (chainer->chained[number]) continue;
    struct chain chain = {.first_member = (uint32_t)parities->members.size,
                          .first_term = parities->terms.size};
    gather_members(chainer, number);
    chain.members = (uint32_t)parities->members.size - chain.first_member;
    add_up_members(chainer, &chain);
    PUSH(&chainer->engine->memory, parities->chains, chain);
  }
}

/* `shared` counts, by chain, the terms that other chains have too. A chain that is dropped is left
 * without members. */
static void drop_if_loose(struct chainer *chainer, const uint32_t *shared, uint32_t number) {
  struct chain *chain = &chainer->parities->chains.at[number];
  if (shared[number] > 1 || chain->cyclic || !chain->members) return;
  chain->members = 0;
  PUSH(&chainer->engine->memory, chainer->stack, number);
}

static void drop_loose_chains(struct chainer *chainer, uint32_t *shared) {
  struct parities *parities = chainer->parities;
  const struct chain *chains = parities->chains.at;
  for (uint32_t number = 0; number < parities->chains.size; number++)
    add_holder(chainer, terms_of(parities, &chains[number]), number);
  for (uint32_t number = 0; number < parities->chains.size; number++) {
    struct span terms = terms_of(parities, &chains[number]);
    for (uint32_t i = 0; i < terms.size; i++)
      shared[number] += chainer->holders[terms.at[i]].count > 1;
    drop_if_loose(chainer, shared, number);
  }
  while (chainer->stack.size) {
    uint32_t number = POP(chainer->stack);
    struct span terms = terms_of(parities, &chains[number]);
    for (uint32_t i = 0; i < terms.size; i++) {
      struct holders *holders = &chainer->holders[terms.at[i]];
      holders->numbers ^= number;
      if (--holders->count != 1) continue;
      shared[holders->numbers]--;
      drop_if_loose(chainer, shared, holders->numbers);
    }
    spend_ticks(chainer->engine, 1 + terms.size);
  }
  size_t kept = 0;
  for (size_t i = 0; i < parities->chains.size; i++)
    if (chains[i].members) parities->chains.at[kept++] = chains[i];
  parities->chains.size = kept;
}

void watch__form_chains(struct engine *engine, const bool *elsewhere) {
  struct memory *memory = &engine->memory;
  struct parities *parities = parities_of(engine);
  struct chainer chainer = {.engine = engine, .parities = parities, .elsewhere = elsewhere};
  uint32_t *shared = NULL;
  RESERVE(memory, parities->terms, 1); /* all sums may be empty */
  ALLOCATE_ZEROED(memory, chainer.holders, engine->variables);
  ALLOCATE_ZEROED(memory, chainer.chained, parities->equations.size);
  link_equations(&chainer);
  ALLOCATE_ZEROED(memory, chainer.holders, engine->variables);
  ALLOCATE_ZEROED(memory, shared, parities->chains.size);
  drop_loose_chains(&chainer, shared);
  spend_ticks(engine, engine->variables / 4);
  DEALLOCATE(memory, shared);
  DEALLOCATE(memory, chainer.holders);
  DEALLOCATE(memory, chainer.chained);
  RELEASE(memory, chainer.stack);
}
