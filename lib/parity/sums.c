/* Derives in DRAT that a row is the sum of some equations and earlier rows, much as Philipp and
 * Rebola-Pardo do (JELIA 2016).
 *
 * A sum over variables, in rising order, has a helper for each of its prefixes. Two sums are added
 * in one walk along both, with a lemma at each step: the prefixes of the two and of the result add
 * up to zero. A further helper, the premise, is defined to say that the row's fact is false. Adding
 * all, in a balanced tree, and then the row itself takes n log n steps for n occurrences, and ends
 * in 0 = 1.
 *
 * A row keeps the helpers of its own prefixes. The next derivation uses the others again, since a
 * RAT step takes drat-trim time in the number of variables. That checker never deletes a clause
 * that has propagated at the root, so their clauses also have the negation of the premise, which is
 * always new. */
#include "parity/system.h"

/* A stretch of the terms. The proof has its fact: the premise implies that the sum is `odd`. */
struct proof_sum {
  size_t first, size;
  bool odd;
  bool is_row;     /* its prefixes and its fact outlast this derivation */
  unsigned height; /* in the tree */
};

struct parity_prover {
  struct engine *engine;
  step_literal premise;
  size_t prefixes; /* that have taken a scratch helper */
  proof_terms terms;
  VECTOR(struct proof_sum) sums; /* a stack, like their terms */
};

/* The clauses of a short equation, each with the same further literal unless that is 0. */
struct lemma {
  step_literal variables[3];
  uint32_t size;
  bool odd;
  step_literal unless;
};

static step_literal new_proof_helper(struct engine *engine) {
  engine->proof.helpers_recorded = true;
  int32_t name = take_helper_name(&engine->proof, engine->options.proof_helpers);
  return named_literal(&engine->proof, name, false);
}

static step_literal new_prefix(struct parity_prover *prover) {
  struct engine *engine = prover->engine;
  word_vector *helpers = &engine->proof.scratch_helpers;
  if (prover->prefixes == helpers->size)
    PUSH(&engine->memory, *helpers, (uint32_t)new_proof_helper(engine));
  return helpers->at[prover->prefixes++];
}

static void write_signed(struct proof *proof, const step_literal *variables, uint32_t size,
                         uint32_t pattern) {
  for (uint32_t i = 0; i < size; i++)
    write_literal(proof, pattern >> i & 1 ? -variables[i] : variables[i]);
}

/* Writes each clause of the lemma `count` times, with another choice of signs for the `size`
 * variables in `cases`. The first variable of the lemma comes first, as RAT needs. */
static void write_lemma(struct proof *proof, enum proof_step step, struct lemma lemma,
                        const step_literal *cases, uint32_t size, uint32_t count) {
  for (uint32_t pattern = 0; pattern < UINT32_C(1) << lemma.size; pattern++) {
    for (uint32_t signs = 0; has_odd_bits(pattern) != lemma.odd && signs < count; signs++) {
      watch__begin_step(proof, step);
      write_signed(proof, lemma.variables, lemma.size, pattern);
      if (lemma.unless) write_literal(proof, lemma.unless);
      write_signed(proof, cases, size, signs);
      watch__end_step(proof);
    }
  }
}

static void write_plainly(struct proof *proof, enum proof_step step, struct lemma lemma) {
  write_lemma(proof, step, lemma, NULL, 0, 1);
}

/* Proves a lemma that follows by propagation once the variables in `cases` have values. For the
 * last of them one value is enough, since the clause for that case then propagates the other. */
static void prove_by_cases(struct proof *proof, struct lemma lemma, const step_literal *cases,
                           uint32_t size) {
  static const enum proof_step steps[] = {STEP_ADD, STEP_DELETE};
  for (unsigned i = 0; i < 2; i++) {
    for (uint32_t depth = size; depth; depth--)
      write_lemma(proof, steps[i], lemma, cases, depth, UINT32_C(1) << (depth - (depth == size)));
    if (steps[i] == STEP_ADD) write_plainly(proof, STEP_ADD, lemma);
  }
}

/* The lemma that under the premise the three variables add up to zero. Two that are the same
 * cancel. */
static struct lemma zero_sum(const struct parity_prover *prover, step_literal a, step_literal b,
                             step_literal c) {
  struct lemma lemma = {.unless = -prover->premise};
  if (a && a != b && a != c) lemma.variables[lemma.size++] = a;
  if (b && b != a && b != c) lemma.variables[lemma.size++] = b;
  if (c && c != a && c != b) lemma.variables[lemma.size++] = c;
  return lemma;
}

static step_literal prefix_of(const struct parity_prover *prover, struct proof_sum sum,
                              size_t size) {
  return size ? prover->terms.at[sum.first + size - 1].prefix : 0;
}

static struct lemma fact_of(const struct parity_prover *prover, struct proof_sum sum) {
  return (struct lemma){
      {prefix_of(prover, sum, sum.size)}, sum.size > 0, sum.odd, -prover->premise};
}

/* Defines the prefix that ends at `index`. The first prefix needs no definition, as it is just its
 * variable. */
static struct lemma prefix_definition(const struct parity_prover *prover, struct proof_sum sum,
                                      size_t index) {
  const struct proof_term *term = &prover->terms.at[sum.first + index];
  return zero_sum(prover, term->prefix, term[-1].prefix, term->name);
}

/* For a sum at the end of the terms. */
static void append_term(struct parity_prover *prover, struct proof_sum *sum, variable var) {
  struct engine *engine = prover->engine;
  step_literal name = inner_step_literal(engine, positive(var));
  struct proof_term term = {var, name, sum->size ? new_prefix(prover) : name};
  PUSH(&engine->memory, prover->terms, term);
  if (!sum->size++) return;
  watch__begin_definition(&engine->proof);
  write_plainly(&engine->proof, STEP_ADD, prefix_definition(prover, *sum, sum->size - 1));
  watch__end_definition(&engine->proof);
}

static void forget_sum(struct parity_prover *prover, struct proof_sum sum) {
  struct proof *proof = &prover->engine->proof;
  if (sum.is_row) return;
  write_plainly(proof, STEP_DELETE, fact_of(prover, sum));
  for (size_t i = 1; i < sum.size; i++)
    write_plainly(proof, STEP_DELETE, prefix_definition(prover, sum, i));
}

static void push_equation(struct parity_prover *prover, uint32_t number) {
  struct engine *engine = prover->engine;
  struct span variables = variables_in(parities_of(engine), number);
  struct proof_sum sum = {.first = prover->terms.size,
                          .odd = parities_of(engine)->equations.at[number].odd};
  step_literal cases[MAX_PARITY_ARITY];
  for (uint32_t i = 0; i < variables.size; i++) {
    cases[i] = inner_step_literal(engine, positive(variables.at[i]));
    append_term(prover, &sum, variables.at[i]);
  }
  prove_by_cases(&engine->proof, fact_of(prover, sum), cases,
                 sum.size ? (uint32_t)sum.size - 1 : 0);
  PUSH(&engine->memory, prover->sums, sum);
}

static void push_row(struct parity_prover *prover, const struct proved_row *row, bool odd) {
  struct memory *memory = &prover->engine->memory;
  struct proof_sum sum = {prover->terms.size, row->terms.size, odd, .is_row = true};
  for (size_t i = 0; i < row->terms.size; i++) PUSH(memory, prover->terms, row->terms.at[i]);
  PUSH(memory, prover->sums, sum);
}

static variable variable_at(const struct parity_prover *prover, struct proof_sum sum,
                            size_t index) {
  return index < sum.size ? prover->terms.at[sum.first + index].var : NO_VARIABLE;
}

static bool lemma_has(struct lemma lemma, step_literal name) {
  return lemma.variables[0] == name || lemma.variables[1] == name || lemma.variables[2] == name;
}

/* Replaces the two sums on top of the stack by theirs. */
static void add_top_sums(struct parity_prover *prover) {
  struct proof *proof = &prover->engine->proof;
  struct proof_sum b = POP(prover->sums), a = POP(prover->sums);
  struct proof_sum sum = {prover->terms.size, 0, a.odd != b.odd, .height = a.height + 1};
  struct lemma last = {0};
  for (size_t i = 0, j = 0; i < a.size || j < b.size;) {
    variable in_a = variable_at(prover, a, i), in_b = variable_at(prover, b, j);
    variable var = min32(in_a, in_b);
    i += in_a == var;
    j += in_b == var;
    if (in_a != in_b) append_term(prover, &sum, var);
    struct lemma next = zero_sum(prover, prefix_of(prover, a, i), prefix_of(prover, b, j),
                                 prefix_of(prover, sum, sum.size));
    step_literal name = inner_step_literal(prover->engine, positive(var));
    prove_by_cases(proof, next, &name, !lemma_has(next, name));
    write_plainly(proof, STEP_DELETE, last);
    last = next;
  }
  write_plainly(proof, STEP_ADD, fact_of(prover, sum));
  write_plainly(proof, STEP_DELETE, last);
  forget_sum(prover, a);
  forget_sum(prover, b);
  for (size_t i = 0; i < sum.size; i++)
    prover->terms.at[a.first + i] = prover->terms.at[sum.first + i];
  sum.first = a.first;
  prover->terms.size = sum.first + sum.size;
  PUSH(&prover->engine->memory, prover->sums, sum);
}

static void add_level_sums(struct parity_prover *prover) {
  while (prover->sums.size > 1 &&
         LAST(prover->sums).height == prover->sums.at[prover->sums.size - 2].height)
    add_top_sums(prover);
}

static void add_all_sums(struct parity_prover *prover) {
  while (prover->sums.size > 1) add_top_sums(prover);
}

/* ---- Rows ---- */

/* Adds or deletes the definition of the prefix that ends at `index`, which needs no premise. */
static void write_row_prefix(struct proof *proof, enum proof_step step,
                             const struct proved_row *row, size_t index) {
  const struct proof_term *term = &row->terms.at[index];
  write_plainly(proof, step,
                (struct lemma){{term->prefix, term[-1].prefix, term->name}, .size = 3});
}

static void define_row_prefixes(struct engine *engine, struct proved_row *row) {
  for (size_t i = 0; i < row->terms.size; i++) {
    struct proof_term *term = &row->terms.at[i];
    term->name = inner_step_literal(engine, positive(term->var));
    term->prefix = i ? new_proof_helper(engine) : term->name;
    if (!i) continue;
    watch__begin_definition(&engine->proof);
    write_row_prefix(&engine->proof, STEP_ADD, row, i);
    watch__end_definition(&engine->proof);
  }
}

/* The row's fact, after the literal `first` unless that is 0. */
static void write_row_fact(struct engine *engine, enum proof_step step,
                           const struct proved_row *row, step_literal first) {
  watch__begin_step(&engine->proof, step);
  if (first) write_literal(&engine->proof, first);
  for (size_t i = 0; i < fact_size(row); i++)
    write_literal(&engine->proof, fact_literal(engine, row, i));
  watch__end_step(&engine->proof);
}

static void write_premise(struct parity_prover *prover, enum proof_step step,
                          const struct proved_row *row) {
  struct engine *engine = prover->engine;
  for (size_t i = 0; i < fact_size(row); i++)
    write_plainly(&engine->proof, step,
                  (struct lemma){{-prover->premise}, 1, true, -fact_literal(engine, row, i)});
  write_row_fact(engine, step, row, prover->premise);
}

void watch__derive_row(struct engine *engine, struct proved_row *row) {
  const struct row_proofs *proofs = &parities_of(engine)->proofs;
  define_row_prefixes(engine, row);
  struct parity_prover prover = {.engine = engine, .premise = new_proof_helper(engine)};
  watch__begin_definition(&engine->proof);
  write_premise(&prover, STEP_ADD, row);
  watch__end_definition(&engine->proof);
  for (size_t i = 0; i < proofs->equations.size; i++) {
    push_equation(&prover, proofs->equations.at[i]);
    add_level_sums(&prover);
  }
  add_all_sums(&prover);
  for (size_t i = 0; i < proofs->earlier.size; i++) {
    const struct proved_row *earlier = &proofs->rows[proofs->earlier.at[i]];
    push_row(&prover, earlier, earlier->odd);
    add_level_sums(&prover);
  }
  add_all_sums(&prover);
  push_row(&prover, row, !row->odd);
  add_all_sums(&prover);
  assert(!LAST(prover.sums).size && LAST(prover.sums).odd);
  write_row_fact(engine, STEP_ADD, row, 0);
  if (fact_size(row)) write_premise(&prover, STEP_DELETE, row);
  RELEASE(&engine->memory, prover.terms);
  RELEASE(&engine->memory, prover.sums);
}

/* Deleting a unit would mean nothing to a checker. */
void watch__delete_row(struct engine *engine, const struct proved_row *row) {
  if (fact_size(row) > 1) write_row_fact(engine, STEP_DELETE, row, 0);
  for (size_t i = 1; i < row->terms.size; i++)
    write_row_prefix(&engine->proof, STEP_DELETE, row, i);
}
