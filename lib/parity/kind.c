/* Starts and drops the blocks, and is their table of functions for the engine.
 *
 * They only take note of the trail while it propagates, and act when the ordinary search consults
 * them. So whatever they imply is explained, and thereby proved, before a learned clause rests on
 * it. */
#include "parity/system.h"

/* A variable that is added after the blocks were built is in none, so nothing has to grow. */
static void ignore_enlargement(struct engine *engine, uint32_t old_capacity) {
  (void)engine, (void)old_capacity;
}

static uint32_t place_of_variable(const struct parities *parities, variable var) {
  return var < parities->places.size ? parities->places.at[var] : NO_COLUMN;
}

static bool is_column(uint32_t place) { return place != NO_COLUMN && place != LINK_PLACE; }

static bool assign_column(struct engine *engine, literal falsified) {
  struct parities *parities = parities_of(engine);
  uint32_t place = place_of_variable(parities, variable_of(falsified));
  charge_parity(engine, 1);
  if (!is_column(place)) return true;
  parities->assigned.at[place / WORD_BITS] |= bit_in_word(place);
  if (is_negative(falsified)) parities->ones.at[place / WORD_BITS] |= bit_in_word(place);
  enlist_block(engine, parities->word_blocks.at[place / WORD_BITS]);
  return true;
}

static void unassign_columns(struct engine *engine, const literal *undone, uint32_t count) {
  struct parities *parities = parities_of(engine);
  for (uint32_t i = 0; i < count; i++) {
    uint32_t place = place_of_variable(parities, variable_of(undone[i]));
    if (!is_column(place)) continue;
    parities->assigned.at[place / WORD_BITS] &= ~bit_in_word(place);
    parities->ones.at[place / WORD_BITS] &= ~bit_in_word(place);
  }
  while (parities->settled.size && LAST(parities->settled).level > engine->trail.level) {
    uint32_t block = POP(parities->settled).block;
    parities->blocks.at[block].open++;
    enlist_block(engine, block);
  }
  parities->next_choice = 0;
}

static void explain_by_row(struct engine *engine, struct cause cause, literal lit,
                           uint32_t before) {
  (void)before;
  const literal_vector *clause = &parities_of(engine)->clause;
  watch__clause_of_row(engine, cause, lit);
  watch__prove_row_clause(engine);
  watch__append(&engine->memory, &engine->constraints.explanations, clause->at + 1,
                clause->size - 1);
}

static void note_row_use(struct engine *engine, struct cause cause) {
  (void)cause;
  struct parities *parities = parities_of(engine);
  parities->account.analyses += parities->last_analysis != engine->stats.conflicts;
  parities->last_analysis = engine->stats.conflicts;
}

static enum consultation consult_blocks(struct engine *engine) {
  const struct parities *parities = parities_of(engine);
  if (parities->account.ticks >= parities->account.limit) return NEEDS_FORMULA;
  if (!parities->waiting.size || engine->assumptions.next < parities->assumed) return IS_CONTENT;
  watch__reduce_block(engine);
  return HAS_ACTED;
}

/* Links are no columns, so the blocks would not see a decision on one, although it restricts their
 * variables. Where the search would decide a link, this decides another variable instead. */
static bool decide_before_links(struct engine *engine) {
  struct parities *parities = parities_of(engine);
  if (watch__next_preferred(engine) != NO_LITERAL ||
      place_of_variable(parities, watch__next_variable(engine)) != LINK_PLACE)
    return false;
  const word_vector *choices = &parities->choices;
  size_t first = parities->next_choice, *next = &parities->next_choice;
  while (*next < choices->size && value_of(engine, positive(choices->at[*next])) != UNASSIGNED)
    ++*next;
  charge_parity(engine, (*next - first) / 8);
  if (*next == choices->size) return false;
  decide_within_budget(engine, watch__pick_phase(engine, choices->at[*next]));
  return true;
}

/* Also unmarks the links of the chains that are in no block. */
static void list_choices(struct engine *engine) {
  struct parities *parities = parities_of(engine);
  for (size_t number = 0; number < parities->chains.size; number++) {
    struct span members = equations_in(parities, &parities->chains.at[number]);
    for (uint32_t i = 0; i < members.size; i++) {
      struct span variables = variables_in(parities, members.at[i]);
      for (uint32_t j = 0; j < variables.size; j++) engine->marks[positive(variables.at[j])] = true;
      spend_ticks(engine, 1);
    }
  }
  for (variable var = 1; var < engine->variables; var++) {
    if (!engine->marks[positive(var)])
      parities->places.at[var] = NO_COLUMN;
    else if (parities->places.at[var] != LINK_PLACE)
      PUSH(&engine->memory, parities->choices, var);
    engine->marks[positive(var)] = false;
    spend_on_item(engine, var);
  }
}

static void release_parities(struct engine *engine) {
  struct memory *memory = &engine->memory;
  struct parities *parities = parities_of(engine);
  RELEASE(memory, parities->equations);
  RELEASE(memory, parities->words);
  RELEASE(memory, parities->chains);
  RELEASE(memory, parities->members);
  RELEASE(memory, parities->terms);
  RELEASE(memory, parities->blocks);
  RELEASE(memory, parities->rows);
  RELEASE(memory, parities->bits);
  RELEASE(memory, parities->columns);
  RELEASE(memory, parities->word_blocks);
  RELEASE(memory, parities->assigned);
  RELEASE(memory, parities->ones);
  RELEASE(memory, parities->places);
  RELEASE(memory, parities->waiting);
  RELEASE(memory, parities->settled);
  RELEASE(memory, parities->choices);
  RELEASE(memory, parities->clause);
  RELEASE(memory, parities->summands);
  watch__close_kind(engine, PARITY_SLOT);
}

static void find_blocks(struct engine *engine, uint64_t allowance) {
  struct parities *parities = parities_of(engine);
  bool *elsewhere = NULL;
  ALLOCATE_ZEROED(&engine->memory, elsewhere, engine->variables);
  watch__recover_equations(engine, elsewhere);
  if (parities->equations.size) {
    ALLOCATE_ZEROED(&engine->memory, parities->places.at, engine->variables);
    parities->places.size = parities->places.room = engine->variables;
    watch__form_chains(engine, elsewhere);
  }
  if (parities->chains.size) watch__build_blocks(engine, elsewhere, allowance);
  DEALLOCATE(&engine->memory, elsewhere);
}

void watch__start_parity(struct engine *engine, uint32_t assumed, uint64_t allowance) {
  static const struct kind kind = {.enlarge = ignore_enlargement,
                                   .visit = assign_column,
                                   .backtrack = unassign_columns,
                                   .explain = explain_by_row,
                                   .consult = consult_blocks,
                                   .decide = decide_before_links,
                                   .note_use = note_row_use,
                                   .proves_explanations = true};
  assert(!has_parity(engine) && !propagation_waiting(engine));
  watch__open_kind(engine, PARITY_SLOT, sizeof(struct parities));
  struct parities *parities = parities_of(engine);
  parities->assumed = assumed;
  find_blocks(engine, allowance);
  if (!parities->blocks.size) {
    release_parities(engine);
    return;
  }
  list_choices(engine);
  for (size_t i = 0; i < parities->chains.size; i++)
    engine->stats.parity_equations += parities->chains.at[i].members;
  parities->account.first_conflict = engine->stats.conflicts;
  watch__copy_equations(engine, STEP_ADD);
  watch__backtrack(engine, 0);
  watch__join_kind(engine, PARITY_SLOT, &kind);
}

struct parity_account *watch__parity_account(const struct engine *engine) {
  return &parities_of(engine)->account;
}

void watch__drop_parity(struct engine *engine) {
  watch__backtrack(engine, 0);
  watch__forget_proved_rows(engine);
  watch__copy_equations(engine, STEP_DELETE);
  release_parities(engine);
}
