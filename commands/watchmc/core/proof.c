/* Describes a proof, and writes it as an invariant. */
#include "watchmc/core/proof.h"

#include "common/console.h"
#include "common/memory.h"

#include <stdlib.h>

void proof_release(struct proof *proof) {
  for (size_t index = 0; index < proof->layers.count; index++) {
    free(proof->layers.items[index].claims.items);
    free(proof->layers.items[index].distinct.items);
  }
  free(proof->layers.items);
}

/* ---- As clauses ---- */

/* The clause "`first` implies `second`", of which one may be a constant. */
static void add_implication(struct literals *clauses, uint32_t first, uint32_t second) {
  if (first == LITERAL_FALSE || second == LITERAL_TRUE) return;
  if (first != LITERAL_TRUE) APPEND(clauses, literal_not(first));
  if (second != LITERAL_FALSE) APPEND(clauses, second);
  APPEND(clauses, CLAUSE_END);
}

/* Lists the equalities and the lemmas, and returns how many clauses they make. */
static size_t list_invariant(const struct proof *proof, struct literals *clauses) {
  for (size_t index = 0; index < proof->layers.count; index++) {
    const struct layer *layer = &proof->layers.items[index];
    const uint32_t *claims = layer->claims.items;
    if (layer->kind == LAYER_LEMMAS) literals_append(clauses, claims, layer->claims.count);
    for (size_t pair = 0; layer->kind == LAYER_EQUALITIES && pair < layer->claims.count;
         pair += 2) {
      add_implication(clauses, claims[pair], claims[pair + 1]);
      add_implication(clauses, claims[pair + 1], claims[pair]);
    }
  }
  size_t count = 0;
  for (size_t index = 0; index < clauses->count; index++)
    count += clauses->items[index] == CLAUSE_END;
  return count;
}

void proof_describe(const struct proof *proof, char text[PROOF_DESCRIPTION_BYTES]) {
  const struct layer *last = &proof->layers.items[proof->layers.count - 1];
  if (last->depth > 0) {
    snprintf(text, PROOF_DESCRIPTION_BYTES, "induction over %zu step%s%s", last->depth,
             last->depth == 1 ? "" : "s", last->distinct.count > 0 ? " without a loop" : "");
    return;
  }
  struct literals clauses = {0};
  size_t count = list_invariant(proof, &clauses);
  snprintf(text, PROOF_DESCRIPTION_BYTES, "an invariant of %zu clause%s", count,
           count == 1 ? "" : "s");
  free(clauses.items);
}

/* ---- As DIMACS ---- */

static void write_names(FILE *file, const struct signals *latches) {
  for (size_t index = 0; index < latches->count; index++)
    if (latches->items[index].name)
      fprintf(file, "c %zu %s\n", index + 1, latches->items[index].name);
}

static void write_literal(FILE *file, const struct circuit *model, uint32_t literal) {
  if (literal == CLAUSE_END)
    fputs("0\n", file);
  else
    fprintf(file, "%s%zu ", literal_negated(literal) ? "-" : "",
            circuit_latch_index(model, literal) + 1);
}

void proof_write_invariant(const struct proof *proof, const char *path) {
  const struct circuit *model = proof->model;
  FILE *file = console_create_file(path);
  struct literals clauses = {0};
  write_names(file, &model->latches);
  fprintf(file, "p cnf %zu %zu\n", model->latches.count, list_invariant(proof, &clauses));
  for (size_t index = 0; index < clauses.count; index++)
    write_literal(file, model, clauses.items[index]);
  free(clauses.items);
  console_close_file(file, path);
}
