/* DRAT: all clauses of the formula are there from the start, and lemmas and deletions follow. */
#include "proof/checker.h"
#include "proof/database.h"
#include "proof/reader.h"

static const char *load_formula(struct database *database, FILE *file) {
  struct reader formula = {.file = file};
  while (reader_next(&formula))
    if (formula.kind == LINE_BARE || formula.kind == LINE_INPUT)
      database_add(database, &formula.literals);
  reader_free(&formula);
  return formula.fault ? "the formula is malformed" : NULL;
}

static const char *check_step(struct database *database, const struct reader *proof,
                              bool *refutes) {
  if (proof->kind == LINE_DELETION)
    return database_delete(database, &proof->literals) ? NULL : "a deleted clause is not there";
  if (proof->kind != LINE_BARE) return "a line is out of place";
  if (!database_has_rat(database, &proof->literals)) return "a lemma does not follow";
  database_add(database, &proof->literals);
  if (!proof->literals.count) *refutes = true;
  return NULL;
}

struct finding check_drat(FILE *formula, FILE *proof, bool is_binary) {
  struct database *database = database_new();
  struct reader reader = {.file = proof, .is_binary = is_binary};
  struct finding finding = {.fault = load_formula(database, formula)};
  while (!finding.fault && reader_next(&reader))
    finding.fault = check_step(database, &reader, &finding.refutes);
  if (reader.fault) finding.fault = reader.fault;
  finding.line = reader.number;
  reader_free(&reader);
  database_free(database);
  return finding;
}
