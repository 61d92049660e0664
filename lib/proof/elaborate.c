/* Elaboration: gives each clause of the proof an id and its antecedents, and tells whoever listens.
 *
 * The antecedents are the step's hints if it has any and all are found, and otherwise come from
 * propagation (chains.c). Each literal that the clauses imply by propagation alone gets a unit
 * clause, so no chain has to derive it again. After the empty clause, nothing more is derived. */
#include <assert.h>

#include "proof/proof.h"

/* ---- Listeners ---- */

static watch_step spell_step(struct proof *proof, watch_step_kind kind, uint64_t id,
                             const literal_vector *clause) {
  struct elaboration *elaboration = &proof->elaboration;
  const struct proof_database *database = &elaboration->database;
  step_literals *literals = &elaboration->told_literals;
  step_literals *antecedents = &elaboration->told_antecedents;
  literals->size = antecedents->size = 0;
  for (size_t i = 0; i < clause->size; i++)
    PUSH(proof->memory, *literals, step_literal_of(database, clause->at[i]));
  for (size_t i = 0; i < database->chain.size; i++) {
    uint32_t link = database->chain.at[i];
    int64_t antecedent = (int64_t)database->slots.at[link & ~RESOLVED_WITH].id;
    PUSH(proof->memory, *antecedents, link & RESOLVED_WITH ? -antecedent : antecedent);
  }
  return (watch_step){kind,           (int64_t)id,     literals->at,
                      literals->size, antecedents->at, antecedents->size};
}

/* The antecedents are in the database's chain. */
static void tell_step(struct proof *proof, watch_step_kind kind, uint64_t id,
                      const literal_vector *clause) {
  struct elaboration *elaboration = &proof->elaboration;
  if (proof->history.use && kind != WATCH_STEP_DELETED)
    watch__keep_step(proof->memory, &proof->history, &elaboration->database, kind, clause);
  if (!elaboration->tracer && !writes_format(proof, FORMAT_LIDRUP)) return;
  watch_step step = spell_step(proof, kind, id, clause);
  if (writes_format(proof, FORMAT_LIDRUP)) watch__write_lidrup(proof, &step);
  if (elaboration->tracer) elaboration->tracer(elaboration->tracer_context, &step);
}

static uint32_t store_and_tell(struct proof *proof, watch_step_kind kind,
                               const literal_vector *clause) {
  struct elaboration *elaboration = &proof->elaboration;
  uint64_t id = ++elaboration->last_id;
  uint32_t slot = watch__store_clause(proof->memory, &elaboration->database, clause, id);
  if (writes_lrat(proof)) watch__spool_step(proof, kind, slot, clause);
  elaboration->has_defined |= kind == WATCH_STEP_DEFINED;
  tell_step(proof, kind, id, clause);
  if (!clause->size && kind != WATCH_STEP_ADDED) elaboration->refutation = slot;
  return slot;
}

static void drop_and_tell(struct proof *proof, uint32_t slot) {
  struct proof_database *database = &proof->elaboration.database;
  struct stored_clause *clause = stored_at(database, database->slots.at[slot].place);
  database->chain.size = 0;
  tell_step(proof, WATCH_STEP_DELETED, database->slots.at[slot].id,
            &(literal_vector){clause->literals, clause->size, 0});
  watch__drop_stored(proof->memory, database, slot);
}

/* ---- Clauses as sets ---- */

struct clause_summary {
  uint64_t fingerprint;
  bool is_tautology;
  uint32_t slot; /* of a live clause with the same literals, or NO_SLOT */
};

static void make_dense(struct proof *proof) {
  struct elaboration *elaboration = &proof->elaboration;
  elaboration->clause.size = 0;
  RESERVE(proof->memory, elaboration->clause, proof->literals.size);
  for (size_t i = 0; i < proof->literals.size; i++)
    elaboration->clause.at[elaboration->clause.size++] =
        watch__dense_literal(proof->memory, &elaboration->database, proof->literals.at[i]);
}

static bool has_marked_literals(const struct proof_database *database, uint32_t slot, size_t size) {
  const struct stored_clause *clause = stored_at(database, database->slots.at[slot].place);
  for (uint32_t i = 0; i < clause->size; i++)
    if (!database->marks.at[clause->literals[i]]) return false;
  return clause->size == size;
}

/* Drops repeated literals. Two clauses with one fingerprint would make hints ambiguous, so that
 * ends the proof; the odds are 2^-64 for each pair. */
static struct clause_summary summarize_clause(struct proof *proof, literal_vector *clause) {
  struct proof_database *database = &proof->elaboration.database;
  bool *marks = database->marks.at;
  struct clause_summary summary = {0};
  size_t kept = 0;
  for (size_t i = 0; i < clause->size; i++) {
    literal lit = clause->at[i];
    if (marks[lit]) continue;
    marks[lit] = true;
    summary.is_tautology |= marks[negated(lit)];
    summary.fingerprint += fingerprint_of(step_literal_of(database, lit));
    clause->at[kept++] = lit;
  }
  clause->size = kept;
  summary.slot = find_fingerprint(database, summary.fingerprint)->slot;
  if (summary.slot != NO_SLOT && !has_marked_literals(database, summary.slot, kept))
    proof->is_stuck = true;
  for (size_t i = 0; i < kept; i++) marks[clause->at[i]] = false;
  return summary;
}

/* For a clause that the database lacks, and whose chain it holds. */
static uint32_t enter_lemma(struct proof *proof, watch_step_kind kind, const literal_vector *clause,
                            uint64_t fingerprint) {
  uint32_t slot = store_and_tell(proof, kind, clause);
  if (clause->size)
    watch__enter_fingerprint(proof->memory, &proof->elaboration.database, fingerprint, slot);
  return slot;
}

/* ---- Antecedents ---- */

static void derive_units(struct proof *proof) {
  struct proof_database *database = &proof->elaboration.database;
  size_t known = database->trail.size;
  uint32_t conflict = watch__propagate_units(proof->memory, database);
  for (; known < database->trail.size; known++) {
    literal_vector unit = {&database->trail.at[known], 1, 0};
    struct proof_variable *var = proof_variable_of(database, unit.at[0]);
    struct clause_summary summary = summarize_clause(proof, &unit);
    var->unit = summary.slot;
    if (var->unit != NO_SLOT) continue;
    watch__chain_of_units(proof->memory, database, var->reason);
    var->unit = enter_lemma(proof, WATCH_STEP_DERIVED, &unit, summary.fingerprint);
  }
  if (conflict == NO_PLACE) return;
  watch__chain_of_units(proof->memory, database, conflict);
  store_and_tell(proof, WATCH_STEP_DERIVED, &(literal_vector){0});
}

static bool follow_hints(struct proof *proof, uint64_t fingerprint) {
  struct elaboration *elaboration = &proof->elaboration;
  struct proof_database *database = &elaboration->database;
  key_vector *hints = &elaboration->hints;
  if (!hints->size || elaboration->hinted != fingerprint) return false;
  database->chain.size = 0;
  RESERVE(proof->memory, database->chain, hints->size);
  bool are_found = true;
  while (hints->size) {
    uint32_t slot = find_fingerprint(database, POP(*hints))->slot;
    database->chain.at[database->chain.size++] = slot;
    are_found &= slot != NO_SLOT;
  }
  return are_found;
}

/* If the pivot of a definition is fixed already, the clause follows by propagation. */
static void add_by_propagation(struct proof *proof, uint64_t fingerprint) {
  struct elaboration *elaboration = &proof->elaboration;
  struct proof_database *database = &elaboration->database;
  const literal_vector *clause = &elaboration->clause;
  derive_units(proof);
  if (elaboration->refutation != NO_SLOT) return;
  if (find_fingerprint(database, fingerprint)->slot != NO_SLOT) return; /* one of those units */
  bool defines = elaboration->defining && database->values.at[clause->at[0]] == UNASSIGNED;
  if (defines
          ? watch__find_resolvent_chains(proof->memory, database, clause, elaboration->definition)
          : watch__find_chain(proof->memory, database, clause))
    enter_lemma(proof, defines ? WATCH_STEP_DEFINED : WATCH_STEP_DERIVED, clause, fingerprint);
  else
    proof->is_stuck = true;
}

/* ---- Steps ---- */

static void elaborate_lemma(struct proof *proof) {
  struct elaboration *elaboration = &proof->elaboration;
  struct clause_summary summary = summarize_clause(proof, &elaboration->clause);
  if (summary.is_tautology) return;
  if (summary.slot != NO_SLOT)
    elaboration->database.slots.at[summary.slot].copies++;
  else if (follow_hints(proof, summary.fingerprint))
    enter_lemma(proof, WATCH_STEP_DERIVED, &elaboration->clause, summary.fingerprint);
  else
    add_by_propagation(proof, summary.fingerprint);
}

static void elaborate_deletion(struct proof *proof) {
  struct elaboration *elaboration = &proof->elaboration;
  struct proof_database *database = &elaboration->database;
  assert(!elaboration->defining);
  struct clause_summary summary = summarize_clause(proof, &elaboration->clause);
  if (elaboration->clause.size < 2 || summary.is_tautology) return;
  assert(summary.slot != NO_SLOT);
  if (summary.slot == NO_SLOT || --database->slots.at[summary.slot].copies) return;
  watch__remove_fingerprint(database, summary.fingerprint);
  drop_and_tell(proof, summary.slot);
  watch__tidy_database(database);
}

/* Listeners get the clause as it was given. It goes again at once if it is of no use, or has
 * repeats, with which a checker may not see that it is unit. */
static void elaborate_input(struct proof *proof) {
  struct elaboration *elaboration = &proof->elaboration;
  struct proof_database *database = &elaboration->database;
  literal_vector *clause = &elaboration->clause;
  if (proof->step != STEP_INPUT) proof_variable_of(database, clause->at[0])->is_guard = true;
  proof->history.clauses += proof->step != STEP_RETIREMENT;
  database->chain.size = 0;
  uint32_t slot = store_and_tell(proof, WATCH_STEP_ADDED, clause);
  if (!clause->size) return;
  struct clause_summary summary = summarize_clause(proof, clause);
  if (summary.slot != NO_SLOT) {
    database->slots.at[summary.slot].copies++;
  } else if (!summary.is_tautology && clause->size == proof->literals.size) {
    watch__enter_fingerprint(proof->memory, database, summary.fingerprint, slot);
    return;
  } else if (!summary.is_tautology) {
    PUSH(proof->memory, database->chain, slot);
    enter_lemma(proof, WATCH_STEP_DERIVED, clause, summary.fingerprint);
  }
  drop_and_tell(proof, slot);
}

/* LRAT alone has no use for a conclusion. */
static void elaborate_core(struct proof *proof) {
  struct elaboration *elaboration = &proof->elaboration;
  struct proof_database *database = &elaboration->database;
  literal_vector *clause = &elaboration->clause;
  if (writes_lrat(proof) && !proves_in_memory(proof)) return;
  for (size_t i = 0; i < clause->size; i++) clause->at[i] = negated(clause->at[i]);
  bool is_tautology = summarize_clause(proof, clause).is_tautology;
  if (elaboration->refutation == NO_SLOT) derive_units(proof);
  database->chain.size = 0;
  if (elaboration->refutation != NO_SLOT && !is_tautology)
    PUSH(proof->memory, database->chain, elaboration->refutation);
  else if (!is_tautology && !watch__find_chain(proof->memory, database, clause))
    proof->is_stuck = true;
  if (!proof->is_stuck) tell_step(proof, WATCH_STEP_CONCLUDED, ++elaboration->last_id, clause);
}

void watch__elaborate(struct proof *proof) {
  bool is_derivation = proof->step == STEP_ADD || proof->step == STEP_DELETE;
  if (is_derivation && proof->elaboration.refutation != NO_SLOT) return;
  make_dense(proof);
  if (proof->step == STEP_ADD)
    elaborate_lemma(proof);
  else if (proof->step == STEP_DELETE)
    elaborate_deletion(proof);
  else if (proof->step == STEP_CORE)
    elaborate_core(proof);
  else
    elaborate_input(proof);
}
