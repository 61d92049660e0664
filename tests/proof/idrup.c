/* IDRUP: the proof is the log of calls with lemmas and deletions in between. A lemma may use only
 * the clauses before it, and must have RUP, since RAT would not survive later inputs. LIDRUP
 * is the same with ids and antecedents. */
#include "proof/checker.h"
#include "proof/database.h"
#include "proof/linked.h"
#include "proof/reader.h"
#include "support/numbering.h"

struct checker {
  struct reader calls, proof;
  struct database *database; /* for IDRUP, or else null */
  struct linked *linked;     /* for LIDRUP, or else null */
  struct literals inputs;    /* a model must satisfy them all, deleted or not */
  struct literals assumptions;
  enum line_kind awaited; /* the answer, model or core that is due; LINE_NONE between queries */
};

/* ---- Clauses ---- */

static const char *add_clause(struct checker *checker) {
  const struct reader *proof = &checker->proof;
  if (checker->linked) return linked_add(checker->linked, proof->id, &proof->literals);
  database_add(checker->database, &proof->literals);
  return NULL;
}

static const char *delete_clauses(struct checker *checker) {
  const struct reader *proof = &checker->proof;
  if (checker->linked) return linked_delete(checker->linked, &proof->ids);
  return database_delete(checker->database, &proof->literals) ? NULL
                                                              : "a deleted clause is not there";
}

static bool follows(struct checker *checker, const struct literals *clause) {
  if (checker->linked) return !linked_check(checker->linked, clause, &checker->proof.ids, false);
  return database_has_rup(checker->database, clause);
}

/* ---- Models and cores ---- */

/* The variables that a model makes true, and those it makes false. */
struct model {
  struct numbering by_sign[2];
};

static bool holds(const struct model *model, int32_t literal) {
  return numbering_find(&model->by_sign[literal < 0], literal) != 0;
}

static size_t count_holding(const struct model *model, const struct literals *literals) {
  size_t count = 0;
  for (size_t i = 0; i < literals->count; i++) count += holds(model, literals->items[i]);
  return count;
}

static const char *judge_model(const struct checker *checker, struct model *model) {
  const struct literals *values = &checker->proof.literals;
  for (size_t i = 0; i < values->count; i++) {
    if (holds(model, -values->items[i])) return "a model has both values of a variable";
    numbering_enter(&model->by_sign[values->items[i] < 0], values->items[i]);
  }
  if (count_holding(model, &checker->assumptions) < checker->assumptions.count)
    return "a model does not satisfy an assumption";
  struct literals clause;
  for (size_t position = 0; formula_next(&checker->inputs, &position, &clause);)
    if (!count_holding(model, &clause)) return "a model does not satisfy an input";
  return NULL;
}

static const char *check_model(const struct checker *checker) {
  struct model model = {0};
  const char *fault = judge_model(checker, &model);
  numbering_free(&model.by_sign[0]);
  numbering_free(&model.by_sign[1]);
  return fault;
}

static const char *check_core(struct checker *checker) {
  const struct literals *core = &checker->proof.literals;
  for (size_t i = 0; i < core->count; i++)
    if (!literals_contain(&checker->assumptions, core->items[i]))
      return "a core has a literal that was not assumed";
  struct literals negation = {0};
  for (size_t i = 0; i < core->count; i++) literals_push(&negation, -core->items[i]);
  bool is_refuted = follows(checker, &negation);
  literals_free(&negation);
  return is_refuted ? NULL : "a core is not refuted";
}

/* ---- Lines ---- */

static const char *take_answer(struct checker *checker) {
  const struct reader *proof = &checker->proof;
  if (reader_is_at(proof, LINE_ANSWER, "SATISFIABLE"))
    checker->awaited = LINE_MODEL;
  else if (reader_is_at(proof, LINE_ANSWER, "UNSATISFIABLE"))
    checker->awaited = LINE_CORE;
  else if (!reader_is_at(proof, LINE_ANSWER, "UNKNOWN"))
    return "an answer is of no known kind";
  return NULL;
}

static const char *check_call(struct checker *checker) {
  const struct reader *proof = &checker->proof;
  bool is_request = proof->kind == LINE_INPUT || proof->kind == LINE_QUERY;
  if (checker->awaited != (is_request ? LINE_NONE : proof->kind)) return "a line is out of place";
  checker->awaited = LINE_NONE;
  switch (proof->kind) {
  case LINE_INPUT:
    formula_add(&checker->inputs, &proof->literals);
    return add_clause(checker);
  case LINE_QUERY:
    checker->assumptions.count = 0;
    literals_append(&checker->assumptions, &proof->literals);
    checker->awaited = LINE_ANSWER;
    return NULL;
  case LINE_ANSWER:
    return take_answer(checker);
  default:
    return proof->kind == LINE_MODEL ? check_model(checker) : check_core(checker);
  }
}

static const char *check_line(struct checker *checker) {
  const struct literals *clause = &checker->proof.literals;
  switch (checker->proof.kind) {
  case LINE_LEMMA:
    return follows(checker, clause) ? add_clause(checker) : "a lemma does not follow";
  case LINE_DELETION:
    return delete_clauses(checker);
  default:
    reader_next(&checker->calls);
    if (!readers_agree(&checker->calls, &checker->proof)) return "the proof and the log differ";
    return check_call(checker);
  }
}

static bool has_header(struct reader *reader, const char *text) {
  return reader_next(reader) && reader_is_at(reader, LINE_HEADER, text);
}

static const char *check_lines(struct checker *checker) {
  if (!has_header(&checker->calls, "icnf") ||
      !has_header(&checker->proof, checker->linked ? "lidrup" : "idrup"))
    return "a header is missing";
  while (reader_next(&checker->proof)) {
    const char *fault = check_line(checker);
    if (fault) return fault;
  }
  if (checker->proof.fault) return checker->proof.fault;
  if (checker->awaited != LINE_NONE) return "the proof ends inside a query";
  return reader_next(&checker->calls) || checker->calls.fault ? "the log goes on after the proof"
                                                              : NULL;
}

static struct finding check_and_free(struct checker *checker) {
  struct finding finding = {.fault = check_lines(checker)};
  finding.line = checker->proof.number;
  reader_free(&checker->calls);
  reader_free(&checker->proof);
  if (checker->database) database_free(checker->database);
  if (checker->linked) linked_free(checker->linked);
  literals_free(&checker->inputs);
  literals_free(&checker->assumptions);
  return finding;
}

struct finding check_idrup(FILE *calls, FILE *proof) {
  return check_and_free(
      &(struct checker){.calls.file = calls, .proof.file = proof, .database = database_new()});
}

struct finding check_lidrup(FILE *calls, FILE *proof) {
  return check_and_free(&(struct checker){.calls.file = calls,
                                          .proof = {.file = proof, .ids_as = IDS_AS_IN_LIDRUP},
                                          .linked = linked_new()});
}
