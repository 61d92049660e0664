/* Proves the clauses that the search makes of rows.
 *
 * To derive a row from its equations takes hundreds of lemmas for each (sums.c). But a search comes
 * back to the same row with other values, and a new row is mostly the sum of a few earlier ones. So
 * the proof keeps the rows that were used last, as equations that hold for all values. A clause
 * follows from its row in one step.
 *
 * Nothing here is charged in ticks, or changes the search. */
#include "parity/system.h"

#include "util/sort.h"

/* An equation costs a derivation about as much as this many terms of an earlier row. */
enum { TERMS_PER_EQUATION = 8 };

/* ---- A new row ---- */

/* Leaves them marked. */
static void list_row_conditions(struct engine *engine, struct proved_row *row) {
  row->conditions.size = 0;
  for (size_t i = 0; i < row->summands.size; i++) {
    struct span conditions = conditions_of(parities_of(engine), row->summands.at[i]);
    for (uint32_t j = 0; j < conditions.size; j++) {
      if (!engine->marks[conditions.at[j]])
        PUSH(&engine->memory, row->conditions, conditions.at[j]);
      engine->marks[conditions.at[j]] = true;
    }
  }
}

static void list_row_terms(struct engine *engine, struct proved_row *row) {
  const struct parities *parities = parities_of(engine);
  key_vector occurrences = {0};
  row->odd = false;
  row->terms.size = 0;
  for (size_t i = 0; i < row->summands.size; i++) {
    struct span variables = variables_in(parities, row->summands.at[i]);
    for (uint32_t j = 0; j < variables.size; j++)
      PUSH(&engine->memory, occurrences, sort_key(variables.at[j], 0));
    row->odd ^= parities->equations.at[row->summands.at[i]].odd;
  }
  watch__sort(&engine->memory, &occurrences);
  for (size_t i = 0; i < occurrences.size; i++) {
    struct proof_term term = {.var = key_rank(occurrences.at[i])};
    if (row->terms.size && LAST(row->terms).var == term.var)
      row->terms.size--;
    else
      PUSH(&engine->memory, row->terms, term);
  }
  RELEASE(&engine->memory, occurrences);
}

static void flip_missing(struct row_proofs *proofs, const struct proved_row *row) {
  for (size_t i = 0; i < row->summands.size; i++) proofs->is_missing[row->summands.at[i]] ^= true;
}

/* A row is of no use if it has a condition that the new one, whose own are marked, lacks. */
static int64_t gain_of_row(const struct engine *engine, const struct proved_row *row) {
  const struct row_proofs *proofs = &parities_of(engine)->proofs;
  if (!row->last_use || row->last_use == proofs->requests) return 0;
  for (size_t i = 0; i < row->conditions.size; i++)
    if (!engine->marks[row->conditions.at[i]]) return 0;
  int64_t saved = 0;
  for (size_t i = 0; i < row->summands.size; i++)
    saved += proofs->is_missing[row->summands.at[i]] ? 1 : -1;
  return saved * TERMS_PER_EQUATION - (int64_t)row->terms.size;
}

static bool choose_earlier_row(struct engine *engine) {
  struct row_proofs *proofs = &parities_of(engine)->proofs;
  uint32_t best = 0;
  int64_t best_gain = 0;
  for (uint32_t i = 0; i < MAX_PROVED_ROWS; i++) {
    int64_t gain = gain_of_row(engine, &proofs->rows[i]);
    if (gain <= best_gain) continue;
    best = i;
    best_gain = gain;
  }
  if (!best_gain) return false;
  proofs->rows[best].last_use = proofs->requests;
  flip_missing(proofs, &proofs->rows[best]);
  PUSH(&engine->memory, proofs->earlier, best);
  return true;
}

/* They keep the row's order, in which neighbours share variables. */
static void take_missing(struct engine *engine, const struct proved_row *row) {
  struct row_proofs *proofs = &parities_of(engine)->proofs;
  for (size_t i = 0; i < row->summands.size; i++) {
    uint32_t number = row->summands.at[i];
    if (proofs->is_missing[number]) PUSH(&engine->memory, proofs->equations, number);
    proofs->is_missing[number] = false;
  }
}

static void prove_new_row(struct engine *engine, struct proved_row *row) {
  struct parities *parities = parities_of(engine);
  struct row_proofs *proofs = &parities->proofs;
  row->summands.size = proofs->earlier.size = proofs->equations.size = 0;
  watch__append(&engine->memory, &row->summands, parities->summands.at, parities->summands.size);
  list_row_terms(engine, row);
  list_row_conditions(engine, row);
  flip_missing(proofs, row);
  while (choose_earlier_row(engine)) {
  }
  set_marks(engine, span_of(&row->conditions), false);
  take_missing(engine, row);
  for (size_t i = 0; i < proofs->earlier.size; i++)
    take_missing(engine, &proofs->rows[proofs->earlier.at[i]]);
  watch__derive_row(engine, row);
}

/* The row that is the sum of `summands`. A new one replaces the one that was used least recently.
 */
static const struct proved_row *find_or_prove_row(struct engine *engine) {
  struct parities *parities = parities_of(engine);
  struct row_proofs *proofs = &parities->proofs;
  uint64_t fingerprint = 0;
  for (size_t i = 0; i < parities->summands.size; i++)
    fingerprint += fingerprint_of((step_literal)parities->summands.at[i] + 1);
  struct proved_row *row = proofs->rows;
  for (uint32_t i = 1; i < MAX_PROVED_ROWS && row->fingerprint != fingerprint; i++)
    if (proofs->rows[i].fingerprint == fingerprint || proofs->rows[i].last_use < row->last_use)
      row = &proofs->rows[i];
  row->last_use = ++proofs->requests;
  if (row->fingerprint == fingerprint) return row;
  watch__delete_row(engine, row);
  row->fingerprint = fingerprint;
  prove_new_row(engine, row);
  return row;
}

/* ---- Clauses ---- */

static uint64_t fingerprint_of_false(step_literal var, bool value) {
  return fingerprint_of(value ? -var : var);
}

/* With the clause false, the prefixes get their values one by one, and the fact is false. A row
 * with fixed variables, which the clause lacks, goes without hints. */
static void hint_row_clause(struct engine *engine, const struct proved_row *row,
                            struct span clause) {
  if (clause.size != row->terms.size + row->conditions.size) return;
  uint64_t fingerprint = 0, fact = 0;
  for (uint32_t i = 0; i < clause.size; i++)
    fingerprint += fingerprint_of(inner_step_literal(engine, clause.at[i]));
  for (size_t i = 0; i < fact_size(row); i++) fact += fingerprint_of(fact_literal(engine, row, i));
  begin_hints(&engine->proof, fingerprint);
  push_hint(&engine->proof, fact);
  set_marks(engine, clause, true);
  bool prefix = !row->odd;
  for (size_t i = row->terms.size; i-- > 1;) {
    const struct proof_term *term = &row->terms.at[i];
    bool value = !engine->marks[positive(term->var)];
    push_hint(&engine->proof, fingerprint_of_false(term->prefix, !prefix) +
                                  fingerprint_of_false(term[-1].prefix, prefix != value) +
                                  fingerprint_of_false(term->name, value));
    prefix ^= value;
  }
  set_marks(engine, clause, false);
}

void watch__prove_row_clause(struct engine *engine) {
  if (!is_proving(&engine->proof) || engine->proof.failed) return;
  struct parities *parities = parities_of(engine);
  if (!parities->proofs.requests)
    ALLOCATE_ZEROED(&engine->memory, parities->proofs.is_missing, parities->equations.size);
  const struct proved_row *row = find_or_prove_row(engine);
  struct span clause = span_of(&parities->clause);
  if (is_elaborating(&engine->proof)) hint_row_clause(engine, row, clause);
  watch__prove(engine, clause.at, clause.size);
}

void watch__forget_proved_rows(struct engine *engine) {
  struct memory *memory = &engine->memory;
  struct row_proofs *proofs = &parities_of(engine)->proofs;
  if (!proofs->requests) return;
  for (struct proved_row *row = proofs->rows; row < proofs->rows + MAX_PROVED_ROWS; row++) {
    if (is_proving(&engine->proof)) watch__delete_row(engine, row);
    RELEASE(memory, row->summands);
    RELEASE(memory, row->conditions);
    RELEASE(memory, row->terms);
  }
  RELEASE(memory, proofs->earlier);
  RELEASE(memory, proofs->equations);
  DEALLOCATE(memory, proofs->is_missing);
}

/* ---- Equations ---- */

static void copy_equation(struct engine *engine, enum proof_step step, uint32_t number) {
  const struct parities *parities = parities_of(engine);
  struct span variables = variables_in(parities, number);
  struct span conditions = conditions_of(parities, number);
  for (uint32_t pattern = 0; pattern < UINT32_C(1) << variables.size; pattern++) {
    if (has_odd_bits(pattern) == parities->equations.at[number].odd) continue;
    watch__begin_step(&engine->proof, step);
    for (uint32_t i = 0; i < variables.size; i++)
      write_literal(&engine->proof, inner_step_literal(engine, negated_if(positive(variables.at[i]),
                                                                          pattern >> i & 1)));
    for (uint32_t i = 0; i < conditions.size; i++)
      write_literal(&engine->proof, inner_step_literal(engine, conditions.at[i]));
    watch__end_step(&engine->proof);
  }
}

void watch__copy_equations(struct engine *engine, enum proof_step step) {
  const struct parities *parities = parities_of(engine);
  for (size_t i = 0; is_proving(&engine->proof) && i < parities->chains.size; i++) {
    struct span members = equations_in(parities, &parities->chains.at[i]);
    for (uint32_t j = 0; j < members.size; j++) copy_equation(engine, step, members.at[j]);
  }
}
