/* Gauss-Jordan elimination that follows the trail, after Han and Jiang (CAV 2012). When the pivot
 * of a row gets a value, an unassigned column takes its place and is eliminated from the other
 * rows. Once every open row has an unassigned pivot and a second unassigned column, the block
 * implies nothing more. Any sum of rows is as true as they are, so backtracking undoes no
 * elimination. */
#include "parity/system.h"
#include "search/causes.h"

/* A block, with its own parts of the arrays that all share. */
struct matrix {
  struct engine *engine;
  struct parities *parities;
  uint32_t number;
  struct parity_block *block;
  struct parity_row *rows;
  const uint64_t *assigned, *ones;
  const variable *columns;
};

static struct matrix matrix_of(struct engine *engine, uint32_t number) {
  struct parities *parities = parities_of(engine);
  struct parity_block *block = &parities->blocks.at[number];
  return (struct matrix){engine,
                         parities,
                         number,
                         block,
                         parities->rows.at + block->first_row,
                         parities->assigned.at + block->first_word,
                         parities->ones.at + block->first_word,
                         parities->columns.at + (size_t)block->first_word * WORD_BITS};
}

static uint64_t *bits_at(const struct matrix *matrix, uint32_t index) {
  return bits_of_row(matrix->parities, matrix->block, matrix->rows[index].number);
}

/* An unassigned column of the row other than its pivot, or 0. */
static uint32_t spare_column(const struct matrix *matrix, uint32_t index) {
  const uint64_t *bits = bits_at(matrix, index);
  uint32_t pivot = matrix->rows[index].pivot, column = 0, word = 0;
  for (; !column && word < matrix->block->column_words; word++) {
    uint64_t spare = bits[word] & ~matrix->assigned[word];
    if (word == pivot / WORD_BITS) spare &= ~bit_in_word(pivot);
    if (spare) column = word * WORD_BITS + highest_bit(spare);
  }
  charge_parity(matrix->engine, 1 + word / 8);
  return column;
}

static bool has_odd_ones(const struct matrix *matrix, uint32_t index) {
  const uint64_t *bits = bits_at(matrix, index);
  uint64_t ones = 0;
  for (uint32_t word = 0; word < matrix->block->column_words; word++)
    ones ^= bits[word] & matrix->ones[word];
  return has_odd_bits(ones);
}

static void add_bits(uint64_t *restrict sum, const uint64_t *restrict bits, size_t words) {
  for (size_t word = 0; word < words; word++) sum[word] ^= bits[word];
}

/* Makes the column the row's pivot, and eliminates it from the other open rows. */
static void change_pivot(const struct matrix *matrix, uint32_t index, uint32_t column) {
  const uint64_t *bits = bits_at(matrix, index);
  uint32_t open = matrix->block->open, words = matrix->block->row_words;
  uint64_t additions = 0;
  matrix->rows[index].pivot = column;
  matrix->rows[index].watch = 0;
  for (uint32_t other = 0; other < open; other++) {
    if (other == index || !has_bit(bits_at(matrix, other), column)) continue;
    add_bits(bits_at(matrix, other), bits, words);
    additions++;
  }
  charge_parity(matrix->engine, 1 + open / 4 + additions * (8 + words) / 8);
  matrix->engine->stats.parity_pivots++;
}

/* Moves the last open row to `index`, so loops that settle rows run downwards. */
static void settle_row(const struct matrix *matrix, uint32_t index) {
  struct parity_row row = matrix->rows[index];
  matrix->rows[index] = matrix->rows[--matrix->block->open];
  matrix->rows[matrix->block->open] = row;
  struct settled_row settled = {matrix->number, matrix->engine->trail.level};
  PUSH(&matrix->engine->memory, matrix->parities->settled, settled);
}

static struct cause cause_at(const struct matrix *matrix, uint32_t index) {
  return (struct cause){
      .slot = PARITY_SLOT, .constraint = matrix->number, .detail = matrix->rows[index].number};
}

/* Starts the analysis of a violated row. That may have been false since a lower level, where the
 * blocks were not yet consulted, so this first goes back to the level of its latest literal. */
static void fail_at_row(const struct matrix *matrix, uint32_t index) {
  struct engine *engine = matrix->engine;
  const literal_vector *clause = &matrix->parities->clause;
  struct cause cause = cause_at(matrix, index);
  engine->stats.parity_conflicts++;
  matrix->parities->account.inferences++;
  watch__clause_of_row(engine, cause, NO_LITERAL);
  if (!clause->size) {
    watch__prove_row_clause(engine);
    watch__backtrack(engine, 0);
    watch__refute(engine);
    return;
  }
  literal latest = clause->at[0];
  for (size_t i = 1; i < clause->size; i++)
    if (level_of(&engine->trail, clause->at[i]) > level_of(&engine->trail, latest))
      latest = clause->at[i];
  watch__backtrack(engine, level_of(&engine->trail, latest));
  watch__note_violation(engine, latest, cause);
  watch__resolve_conflict(engine, THOROUGH);
}

/* Returns false after a conflict, or if it has to pause. */
static bool replace_assigned_pivots(const struct matrix *matrix) {
  const struct parity_account *account = &matrix->parities->account;
  for (uint32_t index = matrix->block->open; index--;) {
    if (!has_bit(matrix->assigned, matrix->rows[index].pivot)) continue;
    if (account->ticks >= account->limit || must_stop(matrix->engine)) return false;
    uint32_t column = spare_column(matrix, index);
    if (column) {
      change_pivot(matrix, index, column);
    } else if (has_odd_ones(matrix, index)) {
      fail_at_row(matrix, index);
      return false;
    } else {
      settle_row(matrix, index);
    }
  }
  return true;
}

/* Assigns the pivot, which is the row's last unassigned column. No other row has it, so no other
 * row needs a second look. */
static void imply_pivot(const struct matrix *matrix, uint32_t index) {
  struct engine *engine = matrix->engine;
  variable var = matrix->columns[matrix->rows[index].pivot];
  literal lit = negated_if(positive(var), !has_odd_ones(matrix, index));
  struct cause cause = cause_at(matrix, index);
  assert(value_of(engine, lit) == UNASSIGNED);
  if (!engine->trail.level) {
    watch__clause_of_row(engine, cause, lit);
    watch__prove_row_clause(engine);
  }
  imply_by(engine, lit, cause);
  settle_row(matrix, index);
  engine->stats.parity_literals++;
  matrix->parities->account.inferences++;
}

/* At the root it returns false after one literal: the clauses may find the others from that, with a
 * far shorter proof. */
static bool imply_lone_pivots(const struct matrix *matrix) {
  charge_parity(matrix->engine, 1 + matrix->block->open / 4);
  for (uint32_t index = matrix->block->open; index--;) {
    struct parity_row *row = &matrix->rows[index];
    if (!has_bit(matrix->assigned, row->watch) && has_bit(bits_at(matrix, index), row->watch))
      continue;
    row->watch = spare_column(matrix, index);
    if (row->watch) continue;
    imply_pivot(matrix, index);
    if (!matrix->engine->trail.level) return false;
  }
  return true;
}

void watch__reduce_block(struct engine *engine) {
  struct matrix matrix = matrix_of(engine, LAST(parities_of(engine)->waiting));
  if (!replace_assigned_pivots(&matrix) || !imply_lone_pivots(&matrix)) return;
  matrix.block->waiting = false;
  matrix.parities->waiting.size--;
}

/* Returns the index of the highest bit, which it takes out of the word. */
static uint32_t take_bit(uint64_t *word) {
  uint32_t index = highest_bit(*word);
  *word ^= bit_in_word(index);
  return index;
}

static void add_false_literal(const struct matrix *matrix, literal lit) {
  struct engine *engine = matrix->engine;
  assert(value_of(engine, lit) == IS_FALSE);
  if (engine->marks[lit] || !level_of(&engine->trail, lit)) return;
  engine->marks[lit] = true;
  PUSH(&engine->memory, matrix->parities->clause, lit);
}

static void add_summands(const struct matrix *matrix, uint32_t number) {
  struct parities *parities = matrix->parities;
  struct span members =
      equations_in(parities, &parities->chains.at[matrix->block->first_row + number]);
  watch__append(&matrix->engine->memory, &parities->summands, members.at, members.size);
  for (uint32_t i = 0; parities->assumed && i < members.size; i++) {
    struct span conditions = conditions_of(parities, members.at[i]);
    for (uint32_t j = 0; j < conditions.size; j++) add_false_literal(matrix, conditions.at[j]);
  }
}

void watch__clause_of_row(struct engine *engine, struct cause cause, literal lit) {
  struct matrix matrix = matrix_of(engine, cause.constraint);
  struct parities *parities = matrix.parities;
  const uint64_t *bits = bits_of_row(parities, matrix.block, cause.detail);
  uint32_t column_words = matrix.block->column_words;
  parities->clause.size = parities->summands.size = 0;
  if (lit != NO_LITERAL) {
    engine->marks[lit] = true;
    PUSH(&engine->memory, parities->clause, lit);
  }
  for (uint32_t word = 0; word < column_words; word++) {
    for (uint64_t left = bits[word]; left;) {
      literal other = positive(matrix.columns[word * WORD_BITS + take_bit(&left)]);
      if (variable_of(other) != variable_of(lit))
        add_false_literal(&matrix, negated_if(other, value_of(engine, other) == IS_TRUE));
    }
  }
  for (uint32_t word = column_words; word < matrix.block->row_words; word++)
    for (uint64_t left = bits[word]; left;)
      add_summands(&matrix, (word - column_words) * WORD_BITS + take_bit(&left));
  set_marks(engine, span_of(&parities->clause), false);
  charge_parity(engine, 1 + (matrix.block->row_words + parities->summands.size) / 8 +
                            parities->clause.size / 4);
}
