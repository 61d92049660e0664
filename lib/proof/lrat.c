/* LRAT. Its first ids belong to the formula and its helpers need unused numbers, and neither is
 * known while the caller may add more. So the steps wait in a spool until the clauses are refuted.
 *
 * That also lets us trim the proof, as lrat-trim would. A pass from the end finds the steps that
 * the empty clause needs, and the last use of each. A pass from the start writes those, and deletes
 * each after that use. Steps refer to each other by slot, so both passes need memory only for the
 * clauses that were alive at one time.
 *
 * The host may stop either pass between two blocks. If it then adds a clause, the ids that have
 * been written are wrong, and the second pass starts again; so in a pipe that pass cannot be
 * stopped. */
#include <assert.h>
#include <string.h>

#include "proof/proof.h"
#include "util/numbers.h"

enum { BLOCK_WORDS = 1 << 18, DELETIONS_PER_LINE = 256 };

/* A flag in a chain, beside RESOLVED_WITH. */
#define LAST_USE (UINT32_C(1) << 30)
#define SLOT_BITS (LAST_USE - 1)

enum spooled_kind { SPOOLED_INPUT, SPOOLED_GUARDED, SPOOLED_LEMMA, SPOOLED_FIRST_OF_DEFINITION };

/* It is followed by its length in words. */
struct spooled_step {
  uint32_t kind, slot; /* the slot becomes NO_SLOT if the step is not needed */
  uint32_t size, links;
  uint32_t words[]; /* the literals and then the chain; for an input, the halves of its id */
};

enum { SPOOLED_HEADER_WORDS = sizeof(struct spooled_step) / sizeof(uint32_t) };

static size_t spooled_words(const struct spooled_step *step) {
  return SPOOLED_HEADER_WORDS + (size_t)step->size + step->links + 1;
}

void watch__spool_step(struct proof *proof, watch_step_kind kind, uint32_t slot,
                       const literal_vector *clause) {
  struct spool *spool = &proof->lrat.spool;
  const word_vector *chain = &proof->elaboration.database.chain;
  uint32_t id[2];
  struct spooled_step step = {SPOOLED_LEMMA, slot, (uint32_t)clause->size, (uint32_t)chain->size};
  if (kind == WATCH_STEP_DEFINED && !proof->elaboration.has_defined)
    step.kind = SPOOLED_FIRST_OF_DEFINITION;
  if (kind == WATCH_STEP_ADDED)
    step.kind = proof->step == STEP_INPUT ? SPOOLED_INPUT : SPOOLED_GUARDED;
  if (step.kind == SPOOLED_INPUT) {
    proof->lrat.inputs++;
    memcpy(id, &proof->lrat.inputs, sizeof id);
    step.size = 2;
  }
  if (proof->lrat.stage != LRAT_GATHERING) return;
  if (spool->block.size + spooled_words(&step) > BLOCK_WORDS)
    watch__spill_block(proof->memory, spool, &proof->steps);
  const uint32_t header[SPOOLED_HEADER_WORDS] = {step.kind, step.slot, step.size, step.links};
  watch__append(proof->memory, &spool->block, header, SPOOLED_HEADER_WORDS);
  watch__append(proof->memory, &spool->block, step.kind == SPOOLED_INPUT ? id : clause->at,
                step.size);
  watch__append(proof->memory, &spool->block, chain->at, chain->size);
  PUSH(proof->memory, spool->block, (uint32_t)spooled_words(&step));
}

/* ---- From the end ---- */

static void trim_block(word_vector *block, bool *is_needed) {
  for (size_t end = block->size; end;) {
    end -= block->at[end - 1];
    struct spooled_step *step = (struct spooled_step *)(block->at + end);
    if (!is_needed[step->slot]) {
      step->slot = NO_SLOT;
      continue;
    }
    is_needed[step->slot] = false; /* before this, the slot held another clause */
    uint32_t *chain = step->words + step->size;
    for (uint32_t i = 0; i < step->links; i++) {
      bool *is_used_later = &is_needed[chain[i] & SLOT_BITS];
      chain[i] |= *is_used_later ? 0 : LAST_USE;
      *is_used_later = true;
    }
  }
}

/* Trims the block that is still in memory. */
static void begin_trimming(struct proof *proof) {
  struct lrat *lrat = &proof->lrat;
  assert(proof->elaboration.refutation != NO_SLOT);
  lrat->stage = LRAT_TRIMMING;
  ALLOCATE_ZEROED(proof->memory, lrat->is_needed, proof->elaboration.database.slots.size);
  lrat->is_needed[proof->elaboration.refutation] = true;
  trim_block(&lrat->spool.block, lrat->is_needed);
  lrat->blocks_left = lrat->spool.blocks;
  if (!lrat->blocks_left) return;
  watch__spill_block(proof->memory, &lrat->spool, &proof->steps);
  watch__load_previous_block(proof->memory, &lrat->spool, &proof->steps);
}

static void trim_previous_block(struct proof *proof) {
  struct lrat *lrat = &proof->lrat;
  watch__load_previous_block(proof->memory, &lrat->spool, &proof->steps);
  trim_block(&lrat->spool.block, lrat->is_needed);
  watch__replace_block(&lrat->spool, &proof->steps);
  lrat->blocks_left--;
}

/* ---- From the start ---- */

static void put_lrat_number(struct proof *proof, int64_t number) {
  if (proof->format == FORMAT_LRAT)
    watch__put_binary(&proof->steps, number);
  else
    watch__put_number(&proof->steps, number);
}

static void end_lrat_line(struct proof *proof) {
  if (proof->format == FORMAT_LRAT)
    watch__put_binary(&proof->steps, 0);
  else
    watch__put_text(&proof->steps, "0\n");
}

static int64_t begin_lrat_lemma(struct proof *proof) {
  if (proof->format == FORMAT_LRAT) watch__put_byte(&proof->steps, 'a');
  put_lrat_number(proof, ++proof->lrat.last_id);
  return proof->lrat.last_id;
}

static void write_deletions(struct proof *proof) {
  bool is_text = proof->format == FORMAT_LRAT_TEXT;
  if (is_text) put_lrat_number(proof, proof->lrat.last_id);
  watch__put_text(&proof->steps, is_text ? "d " : "d");
  while (proof->lrat.unused.size) put_lrat_number(proof, POP(proof->lrat.unused));
  end_lrat_line(proof);
}

/* A helper gets the next number that the caller has not used. A guard is defined to be false, from
 * which all its clauses follow. */
static void introduce_variable(struct proof *proof, literal lit) {
  const struct proof_database *database = &proof->elaboration.database;
  const struct proof_variable *var = proof_variable_of(database, lit);
  struct lrat_variable *written = &proof->lrat.variables[variable_of(lit)];
  if (!is_helper_literal(var->name)) {
    written->number = (int32_t)var->name;
    return;
  }
  proof->lrat.last_helper = watch__unused_number(&database->callers, proof->lrat.last_helper);
  written->number = (int32_t)proof->lrat.last_helper;
  if (!var->is_guard) return;
  written->false_unit = begin_lrat_lemma(proof);
  put_lrat_number(proof, -written->number);
  put_lrat_number(proof, 0);
  end_lrat_line(proof);
}

/* A checker looks at every clause with the pivot of a definition, so the dead ones go first. */
static bool may_be_definition(const struct spooled_step *step) {
  return !step->links || step->words[step->size] & RESOLVED_WITH;
}

static void write_lrat_lemma(struct proof *proof, const struct spooled_step *step) {
  size_t waiting = proof->lrat.unused.size;
  if (waiting >= DELETIONS_PER_LINE || (waiting && may_be_definition(step))) write_deletions(proof);
  for (uint32_t i = 0; i < step->size; i++)
    if (!proof->lrat.variables[variable_of(step->words[i])].number)
      introduce_variable(proof, step->words[i]);
  proof->lrat.ids[step->slot] = begin_lrat_lemma(proof);
  for (uint32_t i = 0; i < step->size; i++) {
    int32_t number = proof->lrat.variables[variable_of(step->words[i])].number;
    put_lrat_number(proof, is_negative(step->words[i]) ? -number : number);
  }
  put_lrat_number(proof, 0);
  if (step->kind == SPOOLED_GUARDED)
    put_lrat_number(proof, proof->lrat.variables[variable_of(step->words[0])].false_unit);
  for (uint32_t i = 0; i < step->links; i++) {
    uint32_t link = step->words[step->size + i];
    int64_t id = proof->lrat.ids[link & SLOT_BITS];
    put_lrat_number(proof, link & RESOLVED_WITH ? -id : id);
    if (link & LAST_USE) PUSH(proof->memory, proof->lrat.unused, id);
  }
  end_lrat_line(proof);
}

/* A helper that is defined anew gets a new number. For a definition, cake_lpr looks at all clauses
 * from the first that ever had its pivot. */
static void write_lrat_block(struct proof *proof, const word_vector *block) {
  for (size_t start = 0; start < block->size;) {
    const struct spooled_step *step = (const struct spooled_step *)(block->at + start);
    if (step->kind == SPOOLED_FIRST_OF_DEFINITION)
      proof->lrat.variables[variable_of(step->words[0])].number = 0;
    if (step->kind == SPOOLED_INPUT)
      memcpy(&proof->lrat.ids[step->slot], step->words, sizeof *proof->lrat.ids);
    else if (step->slot != NO_SLOT)
      write_lrat_lemma(proof, step);
    start += spooled_words(step);
  }
}

static void begin_writing(struct proof *proof) {
  struct lrat *lrat = &proof->lrat;
  const struct proof_database *database = &proof->elaboration.database;
  if (lrat->stage == LRAT_WRITING) {
    lrat->stale_bytes = max64(lrat->stale_bytes, proof->steps.flushed_bytes);
    watch__rewind_output(&proof->steps);
  }
  lrat->stage = LRAT_WRITING;
  ALLOCATE_ZEROED(proof->memory, lrat->ids, database->slots.size);
  ALLOCATE_ZEROED(proof->memory, lrat->variables, database->variables.size);
  lrat->last_id = lrat->last_input = lrat->inputs;
  lrat->last_helper = proof->highest_name;
  lrat->unused.size = 0;
  lrat->blocks_left = lrat->spool.blocks;
  watch__rewind_spool(&lrat->spool, &proof->steps);
  if (!lrat->blocks_left) write_lrat_block(proof, &lrat->spool.block);
}

static void write_next_block(struct proof *proof) {
  struct lrat *lrat = &proof->lrat;
  watch__load_next_block(proof->memory, &lrat->spool, &proof->steps);
  write_lrat_block(proof, &lrat->spool.block);
  lrat->blocks_left--;
}

/* An earlier attempt can have been longer, if its helpers had higher numbers. Lines that delete
 * nothing cover the rest of it. */
static void cover_stale_bytes(struct proof *proof) {
  while (proof->steps.flushed_bytes + proof->steps.used < proof->lrat.stale_bytes)
    write_deletions(proof);
}

/* ---- Both passes ---- */

bool watch__write_lrat(struct proof *proof, bool (*stops)(void *context), void *context) {
  struct lrat *lrat = &proof->lrat;
  if (lrat->stage == LRAT_WRITTEN) return true;
  if (lrat->stage == LRAT_GATHERING) begin_trimming(proof);
  while (lrat->stage == LRAT_TRIMMING && lrat->blocks_left) {
    trim_previous_block(proof);
    if (stops(context)) return false;
  }
  if (lrat->stage == LRAT_TRIMMING || lrat->last_input != lrat->inputs) begin_writing(proof);
  while (lrat->blocks_left) {
    write_next_block(proof);
    if (lrat->blocks_left && watch__can_rewind(&proof->steps) && stops(context)) return false;
  }
  cover_stale_bytes(proof);
  lrat->stage = LRAT_WRITTEN;
  watch__end_lrat(proof->memory, lrat);
  return true;
}

void watch__end_lrat(struct memory *memory, struct lrat *lrat) {
  DEALLOCATE(memory, lrat->is_needed);
  DEALLOCATE(memory, lrat->ids);
  DEALLOCATE(memory, lrat->variables);
  RELEASE(memory, lrat->unused);
  watch__close_spool(memory, &lrat->spool);
}
