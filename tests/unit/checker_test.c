/* The tests' proof checker accepts right proofs, and names the fault in each damaged one. */
#include "proof/checker.h"
#include "proof/database.h"
#include "unit/harness.h"

#include <string.h>

static FILE *file_of(const char *bytes, size_t count) {
  FILE *file = tmpfile();
  ck_assert_ptr_nonnull(file);
  ck_assert_uint_eq(fwrite(bytes, 1, count, file), count);
  ck_assert_int_eq(fseek(file, 0, SEEK_SET), 0);
  return file;
}

static void expect_fault(struct finding finding, const char *fault) {
  ck_assert_pstr_eq(finding.fault, fault);
}

/* ---- DRAT ---- */

static struct finding drat_finding(const char *formula, const char *proof, size_t proof_bytes,
                                   bool is_binary) {
  FILE *formula_file = file_of(formula, strlen(formula));
  FILE *proof_file = file_of(proof, proof_bytes);
  struct finding finding = check_drat(formula_file, proof_file, is_binary);
  fclose(formula_file);
  fclose(proof_file);
  return finding;
}

#define SQUARE "p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n"
#define CHAIN "1 0\n-1 2 0\n-2 3 0\n-3 -4 5 0\n4 6 0\n"

static const struct {
  const char *formula, *proof, *fault;
  bool refutes;
} text_proofs[] = {
    {SQUARE, "c a comment\n1 0\nd 2 1 0\n0\n", NULL, true},
    {SQUARE, "1 0\n", NULL, false},
    {"p icnf\ni 1 0\nq -1 0\ni -1 -1 0\n", "0\n", NULL, true},
    {SQUARE, "0\n", "a lemma does not follow", false},
    {SQUARE, "d 1 2 0\n1 0\n0\n", "a lemma does not follow", false},
    {SQUARE, "1 0\nd 1 0\n0\n", "a lemma does not follow", false},
    {SQUARE "1 2 0\n", "d 1 2 0\n1 0\n0\n", NULL, true},
    {SQUARE, "d 1 0\n", "a deleted clause is not there", false},
    {SQUARE, "d 1 2 0\nd 1 2 0\n", "a deleted clause is not there", false},

    /* What a deleted clause propagated is forgotten, unless it has become a lemma. */
    {CHAIN, "d -1 2 0\n3 0\n", "a lemma does not follow", false},
    {CHAIN, "2 0\nd -1 2 0\n3 0\n", NULL, false},

    /* A new variable, 9, may be defined, but only with the pivot first, and only once. */
    {CHAIN, "9 -4 0\n9 -6 0\n-9 4 6 0\n", NULL, false},
    {CHAIN, "-4 9 0\n", "a lemma does not follow", false},
    {CHAIN, "9 -4 0\n-9 6 0\n", "a lemma does not follow", false},
    {CHAIN, "9 -4 0\nd 9 -4 0\n-9 6 0\n", NULL, false},

    {SQUARE, "1 0\n0", "the file ends inside a line", false},
    {SQUARE, "1\n0\n", "a literal or 0 is missing", false},
    {SQUARE, "1 0 0\n", "a line goes on after its 0", false},
    {SQUARE, "2147483648 0\n", "a literal is out of range", false},
    {SQUARE, "x 1 0\n", "a line is of no known kind", false},
    {SQUARE, "i 0\n0\n", "a line is out of place", false},
    {"1 2\n", "", "the formula is malformed", false},
};

START_TEST(text_drat_is_judged_rightly) {
  const char *proof = text_proofs[_i].proof;
  struct finding finding = drat_finding(text_proofs[_i].formula, proof, strlen(proof), false);
  expect_fault(finding, text_proofs[_i].fault);
  ck_assert_int_eq(finding.refutes, text_proofs[_i].refutes);
}
END_TEST

#define BYTES(text) text, sizeof(text) - 1

/* Variable 100 is \310\1, and the largest is \376\377\377\377\17. */
static const char wide_square[] =
    "100 2147483647 0\n100 -2147483647 0\n-100 2147483647 0\n-100 -2147483647 0\n";

static const struct {
  const char *proof;
  size_t bytes;
  const char *fault;
} binary_proofs[] = {
    {BYTES("a\310\1\0d\310\1\377\377\377\377\17\0a\0"), NULL},
    {BYTES("a\310\1\0d\311\1\377\377\377\377\17\0a\0"), "a lemma does not follow"},
    {BYTES("a\310\1\0d\312\1\377\377\377\377\17\0a\0"), "a deleted clause is not there"},
    {BYTES("a\0"), "a lemma does not follow"},
    {BYTES("a\310\1\0a"), "the file ends inside a line"},
    {BYTES("a\310"), "the file ends inside a line"},
    {BYTES("a\1\0"), "a literal is out of range"},
    {BYTES("a\376\377\377\377\37\0"), "a literal is out of range"},
    {BYTES("100 0\n0\n"), "a step starts with neither 'a' nor 'd'"},
};

START_TEST(binary_drat_is_judged_rightly) {
  struct finding finding =
      drat_finding(wide_square, binary_proofs[_i].proof, binary_proofs[_i].bytes, true);
  expect_fault(finding, binary_proofs[_i].fault);
  ck_assert_int_eq(finding.refutes, !finding.fault);
}
END_TEST

/* ---- IDRUP ---- */

static const char whole_proof[] = "p idrup\n"
                                  "i 1 2 0\ni 1 -2 0\n"
                                  "q 3 0\ns SATISFIABLE\nm 1 2 3 0\n"
                                  "q 4 -1 0\nl 1 0\nd 2 1 0\ns UNSATISFIABLE\nu -1 0\n"
                                  "i -1 5 6 0\ni -1 5 -6 0\ni -5 7 0\ni -5 -7 0\n"
                                  "q 0\ns UNKNOWN\n"
                                  "q 8 0\nl 5 0\ns UNSATISFIABLE\nu 0\n";

static const char whole_log[] = "p icnf\n"
                                "i 1 2 0\ni 1 -2 0\n"
                                "q 3 0\ns SATISFIABLE\nm 1 2 3 0\n"
                                "q 4 -1 0\ns UNSATISFIABLE\nu -1 0\n"
                                "i -1 5 6 0\ni -1 5 -6 0\ni -5 7 0\ni -5 -7 0\n"
                                "q 0\ns UNKNOWN\n"
                                "q 8 0\ns UNSATISFIABLE\nu 0\n";

enum victim { PROOF = 1, LOG = 2, BOTH = PROOF | LOG };

static const struct edit {
  enum victim victim;
  const char *before, *after, *fault;
} edits[] = {
    {BOTH, "", "", NULL},
    {LOG, "m 1 2 3 0", "m 3 2 1 1 0", NULL},
    {BOTH, "m 1 2 3 0", "m 1 3 0", NULL},
    {BOTH, "u -1 0", "u -1 4 0", NULL},

    {PROOF, "l 1 0", "l 2 0", "a lemma does not follow"},
    {PROOF, "l 1 0", "l 9 0", "a lemma does not follow"},        /* it has RAT */
    {PROOF, "l 1 0", "l 1 0\nl 5 0", "a lemma does not follow"}, /* its inputs come later */
    {PROOF, "l 1 0\nd 2 1 0", "d 2 1 0\nl 1 0", "a lemma does not follow"},
    {PROOF, "d 2 1 0", "d 2 -1 0", "a deleted clause is not there"},
    {PROOF, "l 5 0\n", "", "a core is not refuted"},
    {BOTH, "u -1 0", "u 4 0", "a core is not refuted"},
    {BOTH, "u -1 0", "u -1 3 0", "a core has a literal that was not assumed"},
    {BOTH, "m 1 2 3 0", "m -1 2 3 0", "a model does not satisfy an input"},
    {BOTH, "m 1 2 3 0", "m 1 2 -3 0", "a model does not satisfy an assumption"},
    {BOTH, "m 1 2 3 0", "m 1 2 -2 3 0", "a model has both values of a variable"},
    {PROOF, "q 3 0", "d 1 -2 0\ni 9 0\nq 3 0", "the proof and the log differ"},
    {PROOF, "i 1 2 0", "i 1 0", "the proof and the log differ"},
    {PROOF, "q 4 -1 0", "q 4 -1 2 0", "the proof and the log differ"},
    {LOG, "s UNKNOWN", "s UNSATISFIABLE", "the proof and the log differ"},
    {LOG, "m 1 2 3 0", "m 1 -2 3 0", "the proof and the log differ"},
    {LOG, "u -1 0", "u 0", "the proof and the log differ"},
    {BOTH, "m 1 2 3 0\n", "", "a line is out of place"},
    {BOTH, "u -1 0", "m 1 0", "a line is out of place"},
    {BOTH, "q 0\n", "q 0\ni 9 0\n", "a line is out of place"},
    {BOTH, "q 0\n", "", "a line is out of place"},
    {BOTH, "UNKNOWN", "MAYBE", "an answer is of no known kind"},
    {BOTH, "u 0\n", "", "the proof ends inside a query"},
    {LOG, "u 0\n", "u 0\ni 9 0\n", "the log goes on after the proof"},
    {PROOF, "p idrup\n", "", "a header is missing"},
    {LOG, "p icnf", "p inccnf", "a header is missing"},
};

static FILE *edited_file(const char *text, enum victim victim, const struct edit *edit) {
  if (!(edit->victim & victim)) return file_of(text, strlen(text));
  const char *place = strstr(text, edit->before);
  ck_assert_ptr_nonnull(place);
  char edited[2 * sizeof whole_proof];
  snprintf(edited, sizeof edited, "%.*s%s%s", (int)(place - text), text, edit->after,
           place + strlen(edit->before));
  return file_of(edited, strlen(edited));
}

/* Closes the files. */
static struct finding idrup_finding(FILE *calls, FILE *proof) {
  struct finding finding = check_idrup(calls, proof);
  fclose(calls);
  fclose(proof);
  return finding;
}

START_TEST(edited_idrup_is_judged_rightly) {
  FILE *calls = edited_file(whole_log, LOG, &edits[_i]);
  FILE *proof = edited_file(whole_proof, PROOF, &edits[_i]);
  expect_fault(idrup_finding(calls, proof), edits[_i].fault);
}
END_TEST

START_TEST(idrup_that_is_cut_anywhere_is_refused) {
  for (size_t bytes = 0; bytes < strlen(whole_proof); bytes++)
    ck_assert(idrup_finding(file_of(BYTES(whole_log)), file_of(whole_proof, bytes)).fault);
}
END_TEST

START_TEST(a_model_must_satisfy_deleted_inputs) {
  FILE *calls = file_of(BYTES("p icnf\ni 1 0\nq 0\ns SATISFIABLE\nm -1 0\n"));
  FILE *proof = file_of(BYTES("p idrup\ni 1 0\nd 1 0\nq 0\ns SATISFIABLE\nm -1 0\n"));
  struct finding finding = idrup_finding(calls, proof);
  expect_fault(finding, "a model does not satisfy an input");
  ck_assert_uint_eq(finding.line, 6);
}
END_TEST

/* ---- Propagation, against its definition ---- */

enum { VARIABLES = 7, SLOTS = 14, ROUNDS = 20000 };

/* Makes the one literal true that is not false, if there is just one. False if there is none. */
static bool apply_clause(const struct literals *clause, struct literals *true_literals) {
  int32_t open = 0;
  for (size_t i = 0; i < clause->count; i++) {
    if (literals_contain(true_literals, -clause->items[i])) continue;
    if (open && open != clause->items[i]) return true;
    open = clause->items[i];
  }
  if (open) literals_push(true_literals, open);
  return open != 0;
}

static bool has_rup_naively(const struct literals *slots, const struct literals *lemma) {
  struct literals true_literals = {0};
  bool is_consistent = true;
  for (size_t i = 0; i < lemma->count; i++)
    is_consistent &= apply_clause(LITERALS(-lemma->items[i]), &true_literals);
  for (int pass = 0; pass <= VARIABLES; pass++)
    for (size_t slot = 0; slot < SLOTS; slot++)
      if (slots[slot].count) is_consistent &= apply_clause(&slots[slot], &true_literals);
  literals_free(&true_literals);
  return !is_consistent;
}

static void draw_clause(struct literals *clause, struct random *random) {
  clause->count = 0;
  for (int32_t size = random_between(random, 1, 4); size; size--)
    literals_push(clause, random_sign(random, random_between(random, 1, VARIABLES)));
}

START_TEST(watched_propagation_agrees_with_naive_while_clauses_come_and_go) {
  struct random random = {1};
  struct database *database = database_new();
  struct literals slots[SLOTS] = {0}, lemma = {0};
  for (int round = 0; round < ROUNDS; round++) {
    struct literals *slot = &slots[random_between(&random, 0, SLOTS - 1)];
    if (slot->count && !database_delete(database, slot)) ck_abort_msg("round %d: lost", round);
    draw_clause(slot, &random);
    database_add(database, slot);
    draw_clause(&lemma, &random);
    if (round % 3 && database_has_rup(database, &lemma) != has_rup_naively(slots, &lemma))
      ck_abort_msg("round %d: they differ", round);
  }
  for (size_t slot = 0; slot < SLOTS; slot++) literals_free(&slots[slot]);
  literals_free(&lemma);
  database_free(database);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, text_drat_is_judged_rightly, 0, COUNT_OF(text_proofs));
  tcase_add_loop_test(tests, binary_drat_is_judged_rightly, 0, COUNT_OF(binary_proofs));
  tcase_add_loop_test(tests, edited_idrup_is_judged_rightly, 0, COUNT_OF(edits));
  tcase_add_test(tests, idrup_that_is_cut_anywhere_is_refused);
  tcase_add_test(tests, a_model_must_satisfy_deleted_inputs);
  tcase_add_test(tests, watched_propagation_agrees_with_naive_while_clauses_come_and_go);
}
