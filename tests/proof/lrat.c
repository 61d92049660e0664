/* LRAT: the clauses of the formula have the ids from 1 on, and those of the lemmas rise from there.
 */
#include "proof/checker.h"
#include "proof/linked.h"
#include "proof/reader.h"

struct lrat_checker {
  struct linked *clauses;
  int32_t last_id;
  bool refutes;
};

static const char *load_formula(struct lrat_checker *checker, FILE *file) {
  struct reader formula = {.file = file};
  while (reader_next(&formula))
    if (formula.kind == LINE_BARE || formula.kind == LINE_INPUT)
      linked_add(checker->clauses, ++checker->last_id, &formula.literals);
  reader_free(&formula);
  return formula.fault ? "the formula is malformed" : NULL;
}

static const char *check_step(struct lrat_checker *checker, const struct reader *proof) {
  if (proof->kind == LINE_DELETION) return linked_delete(checker->clauses, &proof->ids);
  if (proof->id <= checker->last_id) return "an id does not rise";
  checker->last_id = proof->id;
  const char *fault = linked_check(checker->clauses, &proof->literals, &proof->ids, true);
  if (fault) return fault;
  if (!proof->literals.count) checker->refutes = true;
  return linked_add(checker->clauses, proof->id, &proof->literals);
}

struct finding check_lrat(FILE *formula, FILE *proof, bool is_binary) {
  struct lrat_checker checker = {.clauses = linked_new()};
  struct reader reader = {.file = proof, .is_binary = is_binary, .ids_as = IDS_AS_IN_LRAT};
  const char *fault = load_formula(&checker, formula);
  while (!fault && reader_next(&reader)) fault = check_step(&checker, &reader);
  struct finding finding = {reader.fault ? reader.fault : fault, reader.number, checker.refutes};
  reader_free(&reader);
  linked_free(checker.clauses);
  return finding;
}
