/* Finds a definition of any shape by truth tables.
 *
 * A clause forces its variable on the rows where its other literals are all false. Clauses whose
 * rows together cover the whole table leave the variable no choice anywhere, and so define it. */
#include "simplify/gates.h"
#include "util/sort.h"

enum { MAX_INPUTS = 8, MAX_COVER_CLAUSES = 32 };

/* A row is a bit. The first inputs choose it within a word, and the others choose the word. */
enum { INPUTS_PER_WORD = 6, TABLE_WORDS = 1 << (MAX_INPUTS - INPUTS_PER_WORD) };

struct table {
  uint64_t words[TABLE_WORDS];
};

struct cover {
  variable inputs[MAX_INPUTS];
  uint32_t input_count, clause_count;
  clause_ref refs[MAX_COVER_CLAUSES];
  struct table rows[MAX_COVER_CLAUSES];
};

/* The rows of one word in which an input is true. */
static uint64_t column(uint32_t input, uint32_t word) {
  static const uint64_t patterns[] = {0xaaaaaaaaaaaaaaaa, 0xcccccccccccccccc, 0xf0f0f0f0f0f0f0f0,
                                      0xff00ff00ff00ff00, 0xffff0000ffff0000, 0xffffffff00000000};
  if (input < INPUTS_PER_WORD) return patterns[input];
  return word >> (input - INPUTS_PER_WORD) & 1 ? UINT64_MAX : 0;
}

/* Takes the clause in, unless that makes too many inputs. */
static void add_to_cover(struct cover *cover, struct span clause, clause_ref ref, variable output) {
  struct table rows;
  for (uint32_t word = 0; word < TABLE_WORDS; word++) rows.words[word] = UINT64_MAX;
  uint32_t count = cover->input_count;
  for (uint32_t i = 0; i < clause.size; i++) {
    variable var = variable_of(clause.at[i]);
    if (var == output) continue;
    uint32_t input = 0;
    while (input < count && cover->inputs[input] != var) input++;
    if (input == MAX_INPUTS) return;
    if (input == count) cover->inputs[count++] = var;
    for (uint32_t word = 0; word < TABLE_WORDS; word++)
      rows.words[word] &= is_negative(clause.at[i]) ? column(input, word) : ~column(input, word);
  }
  cover->input_count = count;
  cover->refs[cover->clause_count] = ref;
  cover->rows[cover->clause_count++] = rows;
}

static bool covers_all(const struct cover *cover) {
  for (uint32_t word = 0; word < TABLE_WORDS; word++) {
    uint64_t covered = 0;
    for (uint32_t i = 0; i < cover->clause_count; i++) covered |= cover->rows[i].words[word];
    if (covered != UINT64_MAX) return false;
  }
  return true;
}

/* Every input of a definition occurs in it with both signs. */
static bool could_define(const struct engine *engine, struct span clause) {
  for (uint32_t i = 0; i < clause.size; i++)
    if (!engine->marks[negated(clause.at[i])]) return false;
  return true;
}

static void mark_listed_clauses(struct engine *engine, uint8_t mark) {
  for (size_t i = 0; i < engine->keys.size; i++) {
    struct span clause = clause_span(engine, key_item(engine->keys.at[i]));
    for (uint32_t j = 0; j < clause.size; j++) engine->marks[clause.at[j]] = mark;
  }
}

static void list_short_clauses(struct occurrences *occurrences, variable var) {
  struct engine *engine = occurrences->engine;
  engine->keys.size = 0;
  for (literal lit = positive(var); variable_of(lit) == var; lit++) {
    struct occurrence_list list = watch__occurrences(occurrences, lit);
    for (uint32_t i = 0; i < list.size; i++) {
      uint32_t size = clause_at(&engine->arena, list.at[i].ref)->size;
      if (size <= MAX_INPUTS) PUSH(&engine->memory, engine->keys, sort_key(size, list.at[i].ref));
    }
    engine->stats.ticks += list.size;
  }
  watch__sort(&engine->memory, &engine->keys);
}

void watch__find_table(struct occurrences *occurrences, variable var, word_vector *clauses) {
  struct engine *engine = occurrences->engine;
  struct cover cover;
  cover.input_count = cover.clause_count = 0;
  list_short_clauses(occurrences, var);
  mark_listed_clauses(engine, true);
  for (size_t i = 0; i < engine->keys.size && cover.clause_count < MAX_COVER_CLAUSES; i++) {
    clause_ref ref = key_item(engine->keys.at[i]);
    if (could_define(engine, clause_span(engine, ref)))
      add_to_cover(&cover, clause_span(engine, ref), ref, var);
  }
  mark_listed_clauses(engine, false);
  if (!covers_all(&cover)) return;
  for (uint32_t i = cover.clause_count; i--;) { /* do without as many as possible, longest first */
    struct table rows = cover.rows[i];
    cover.rows[i] = (struct table){0};
    if (covers_all(&cover)) continue;
    cover.rows[i] = rows;
    PUSH(&engine->memory, *clauses, cover.refs[i]);
  }
}
