/* LRAT. Its first ids belong to the formula and its helpers need unused numbers, and neither is
 * known while the caller may add more. So the steps wait in a spool until the clauses are refuted.
 *
 * That also lets us trim the proof, as lrat-trim would. A pass from the end finds the steps that
 * the empty clause needs, and the last use of each. A pass from the start writes those, and deletes
 * each after that use. Steps refer to each other by slot, so both passes need memory only for the
 * clauses that were alive at one time. */
#include <string.h>

#include "proof/proof.h"

enum { BLOCK_WORDS = 1 << 18, DELETIONS_PER_LINE = 256 };

/* A flag in a chain, beside RESOLVED_WITH. */
#define LAST_USE (UINT32_C(1) << 30)
#define SLOT_BITS (LAST_USE - 1)

enum spooled_kind { SPOOLED_INPUT, SPOOLED_GUARDED, SPOOLED_LEMMA, SPOOLED_NEEDLESS };

/* It is followed by its length in words. */
struct spooled_step {
  uint32_t kind, slot;
  uint32_t size, links;
  uint32_t words[]; /* the literals and then the chain; for an input, the halves of its id */
};

enum { SPOOLED_HEADER_WORDS = sizeof(struct spooled_step) / sizeof(uint32_t) };

static size_t spooled_words(const struct spooled_step *step) {
  return SPOOLED_HEADER_WORDS + (size_t)step->size + step->links + 1;
}

void watch__spool_step(struct proof *proof, watch_step_kind kind, uint32_t slot,
                       const literal_vector *clause) {
  struct spool *spool = &proof->spool;
  const word_vector *chain = &proof->elaboration.database.chain;
  if (spool->is_written) return;
  uint32_t id[2];
  struct spooled_step step = {SPOOLED_LEMMA, slot, (uint32_t)clause->size, (uint32_t)chain->size};
  if (kind == WATCH_STEP_ADDED)
    step.kind = proof->step == STEP_INPUT ? SPOOLED_INPUT : SPOOLED_GUARDED;
  if (step.kind == SPOOLED_INPUT) {
    spool->inputs++;
    memcpy(id, &spool->inputs, sizeof id);
    step.size = 2;
  }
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
      step->kind = SPOOLED_NEEDLESS;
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

static void trim_spool(struct proof *proof) {
  struct spool *spool = &proof->spool;
  bool *is_needed = NULL;
  ALLOCATE_ZEROED(proof->memory, is_needed, proof->elaboration.database.slots.size);
  is_needed[proof->elaboration.refutation] = true;
  trim_block(&spool->block, is_needed);
  uint64_t earlier_blocks = spool->blocks;
  if (earlier_blocks) {
    watch__spill_block(proof->memory, spool, &proof->steps);
    watch__load_previous_block(proof->memory, spool, &proof->steps);
  }
  while (earlier_blocks--) {
    watch__load_previous_block(proof->memory, spool, &proof->steps);
    trim_block(&spool->block, is_needed);
    watch__replace_block(spool, &proof->steps);
  }
  DEALLOCATE(proof->memory, is_needed);
}

/* ---- From the start ---- */

struct lrat_variable {
  int32_t number;     /* in the file, or 0 if it has not come up */
  int64_t false_unit; /* the id of a guard's */
};

struct lrat_writer {
  struct proof *proof;
  int64_t *ids; /* by slot */
  struct lrat_variable *variables;
  int64_t last_id;
  uint32_t last_helper;
  VECTOR(int64_t) unused; /* ids that wait for a line of deletions */
};

static void put_lrat_number(const struct lrat_writer *writer, int64_t number) {
  if (writer->proof->format == FORMAT_LRAT)
    watch__put_binary(&writer->proof->steps, number);
  else
    watch__put_number(&writer->proof->steps, number);
}

static void end_lrat_line(const struct lrat_writer *writer) {
  if (writer->proof->format == FORMAT_LRAT)
    watch__put_binary(&writer->proof->steps, 0);
  else
    watch__put_text(&writer->proof->steps, "0\n");
}

static int64_t begin_lrat_lemma(struct lrat_writer *writer) {
  if (writer->proof->format == FORMAT_LRAT) watch__put_byte(&writer->proof->steps, 'a');
  put_lrat_number(writer, ++writer->last_id);
  return writer->last_id;
}

static void write_deletions(struct lrat_writer *writer) {
  if (!writer->unused.size) return;
  bool is_text = writer->proof->format == FORMAT_LRAT_TEXT;
  if (is_text) put_lrat_number(writer, writer->last_id);
  watch__put_text(&writer->proof->steps, is_text ? "d " : "d");
  while (writer->unused.size) put_lrat_number(writer, POP(writer->unused));
  end_lrat_line(writer);
}

/* A helper gets the next number that the caller has not used. A guard is defined to be false, from
 * which all its clauses follow. */
static void introduce_variable(struct lrat_writer *writer, literal lit) {
  const struct proof_database *database = &writer->proof->elaboration.database;
  const struct proof_variable *var = proof_variable_of(database, lit);
  struct lrat_variable *written = &writer->variables[variable_of(lit)];
  if (!is_helper_literal(var->name)) {
    written->number = (int32_t)var->name;
    return;
  }
  writer->last_helper = watch__unused_number(&database->callers, writer->last_helper);
  written->number = (int32_t)writer->last_helper;
  if (!var->is_guard) return;
  written->false_unit = begin_lrat_lemma(writer);
  put_lrat_number(writer, -written->number);
  put_lrat_number(writer, 0);
  end_lrat_line(writer);
}

/* A checker looks at every clause with the pivot of a definition, so the dead ones go first. */
static bool may_be_definition(const struct spooled_step *step) {
  return !step->links || step->words[step->size] & RESOLVED_WITH;
}

static void write_lrat_lemma(struct lrat_writer *writer, const struct spooled_step *step) {
  if (writer->unused.size >= DELETIONS_PER_LINE || may_be_definition(step)) write_deletions(writer);
  for (uint32_t i = 0; i < step->size; i++)
    if (!writer->variables[variable_of(step->words[i])].number)
      introduce_variable(writer, step->words[i]);
  writer->ids[step->slot] = begin_lrat_lemma(writer);
  for (uint32_t i = 0; i < step->size; i++) {
    int32_t number = writer->variables[variable_of(step->words[i])].number;
    put_lrat_number(writer, is_negative(step->words[i]) ? -number : number);
  }
  put_lrat_number(writer, 0);
  if (step->kind == SPOOLED_GUARDED)
    put_lrat_number(writer, writer->variables[variable_of(step->words[0])].false_unit);
  for (uint32_t i = 0; i < step->links; i++) {
    uint32_t link = step->words[step->size + i];
    int64_t id = writer->ids[link & SLOT_BITS];
    put_lrat_number(writer, link & RESOLVED_WITH ? -id : id);
    if (link & LAST_USE) PUSH(writer->proof->memory, writer->unused, id);
  }
  end_lrat_line(writer);
}

static void write_lrat_block(struct lrat_writer *writer, const word_vector *block) {
  for (size_t start = 0; start < block->size;) {
    const struct spooled_step *step = (const struct spooled_step *)(block->at + start);
    if (step->kind == SPOOLED_INPUT)
      memcpy(&writer->ids[step->slot], step->words, sizeof *writer->ids);
    else if (step->kind != SPOOLED_NEEDLESS)
      write_lrat_lemma(writer, step);
    start += spooled_words(step);
  }
}

void watch__write_lrat(struct proof *proof) {
  struct spool *spool = &proof->spool;
  const struct proof_database *database = &proof->elaboration.database;
  if (spool->is_written) return;
  spool->is_written = true;
  trim_spool(proof);
  struct lrat_writer writer = {
      .proof = proof, .last_id = (int64_t)spool->inputs, .last_helper = proof->highest_name};
  ALLOCATE_ZEROED(proof->memory, writer.ids, database->slots.size);
  ALLOCATE_ZEROED(proof->memory, writer.variables, database->variables.size);
  if (!spool->blocks) write_lrat_block(&writer, &spool->block);
  for (uint64_t i = 0; i < spool->blocks; i++) {
    watch__load_next_block(proof->memory, spool, &proof->steps);
    write_lrat_block(&writer, &spool->block);
  }
  DEALLOCATE(proof->memory, writer.ids);
  DEALLOCATE(proof->memory, writer.variables);
  RELEASE(proof->memory, writer.unused);
  watch__close_spool(proof->memory, spool);
}
