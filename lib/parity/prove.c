/* Derives in DRAT the clause of a row from the equations that the row is the sum of, much as
 * Philipp and Rebola-Pardo do (JELIA 2016).
 *
 * A helper, the premise, is defined to say that the clause is false. That gives its variables
 * values, and each variable that is left is in an even number of the equations. A sum over such
 * variables, in rising order, has a helper for each of its prefixes. Two sums are added in one walk
 * along both, with a lemma at each step: the prefixes of the two and of the result add up to zero.
 * Adding all in a balanced tree takes n log n steps for n occurrences, and ends in 0 = 1.
 *
 * The next derivation uses the same helpers for its prefixes, since a RAT step takes drat-trim time
 * in the number of variables. That checker never deletes a clause that has propagated at the root,
 * so all clauses with a prefix also have the negation of the premise, which is always new.
 *
 * Nothing here is charged in ticks, or changes the search. */
#include "parity/system.h"

/* A term of a sum. Literals here have the numbers that the proof shows, and 0 means false. */
struct proof_term {
  variable var;
  step_literal name, prefix; /* the latter is the sum of the terms up to this one */
};

/* A stretch of the terms. The proof has its fact: the premise implies that the sum is `odd`. */
struct proof_sum {
  size_t first, size;
  bool odd;
  unsigned height; /* in the tree */
};

struct parity_prover {
  struct engine *engine;
  step_literal premise;
  size_t prefixes; /* that have taken a scratch helper */
  VECTOR(struct proof_term) terms;
  VECTOR(struct proof_sum) sums; /* a stack, like their terms */
};

/* The clauses of a short equation, each with the same further literal. */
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
      write_literal(proof, lemma.unless);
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
  write_plainly(proof, STEP_DELETE, fact_of(prover, sum));
  for (size_t i = 1; i < sum.size; i++)
    write_plainly(proof, STEP_DELETE, prefix_definition(prover, sum, i));
}

/* The literals of the clause are marked. */
static void push_equation(struct parity_prover *prover, uint32_t number) {
  struct engine *engine = prover->engine;
  struct span variables = variables_in(parities_of(engine), number);
  struct proof_sum sum = {.first = prover->terms.size,
                          .odd = parities_of(engine)->equations.at[number].odd};
  step_literal cases[MAX_PARITY_ARITY];
  for (uint32_t i = 0; i < variables.size; i++) {
    literal lit = positive(variables.at[i]);
    truth fixed = root_value(&engine->trail, lit);
    sum.odd ^= fixed == IS_TRUE || engine->marks[negated(lit)];
    if (fixed != UNASSIGNED || engine->marks[lit] || engine->marks[negated(lit)]) continue;
    cases[sum.size] = inner_step_literal(engine, lit);
    append_term(prover, &sum, variables.at[i]);
  }
  prove_by_cases(&engine->proof, fact_of(prover, sum), cases,
                 sum.size ? (uint32_t)sum.size - 1 : 0);
  PUSH(&engine->memory, prover->sums, sum);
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
  struct proof_sum sum = {prover->terms.size, 0, a.odd != b.odd, a.height + 1};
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

static void write_premise(struct parity_prover *prover, enum proof_step step, struct span clause) {
  struct engine *engine = prover->engine;
  for (uint32_t i = 0; i < clause.size; i++)
    write_plainly(
        &engine->proof, step,
        (struct lemma){{-prover->premise}, 1, true, -inner_step_literal(engine, clause.at[i])});
  watch__begin_step(&engine->proof, step);
  write_literal(&engine->proof, prover->premise);
  for (uint32_t i = 0; i < clause.size; i++)
    write_literal(&engine->proof, inner_step_literal(engine, clause.at[i]));
  watch__end_step(&engine->proof);
}

static bool top_sums_are_level(const struct parity_prover *prover) {
  return prover->sums.size > 1 &&
         LAST(prover->sums).height == prover->sums.at[prover->sums.size - 2].height;
}

void watch__prove_row_clause(struct engine *engine) {
  if (!is_proving(&engine->proof) || engine->proof.failed) return;
  const struct parities *parities = parities_of(engine);
  struct span clause = {parities->clause.at, (uint32_t)parities->clause.size};
  struct parity_prover prover = {.engine = engine, .premise = new_proof_helper(engine)};
  watch__begin_definition(&engine->proof);
  write_premise(&prover, STEP_ADD, clause);
  watch__end_definition(&engine->proof);
  set_marks(engine, clause, true);
  for (size_t i = 0; i < parities->summands.size; i++) {
    push_equation(&prover, parities->summands.at[i]);
    while (top_sums_are_level(&prover)) add_top_sums(&prover);
  }
  while (prover.sums.size > 1) add_top_sums(&prover);
  assert(prover.sums.size == 1 && !LAST(prover.sums).size && LAST(prover.sums).odd);
  set_marks(engine, clause, false);
  watch__prove(engine, clause.at, clause.size);
  if (clause.size) write_premise(&prover, STEP_DELETE, clause);
  RELEASE(&engine->memory, prover.terms);
  RELEASE(&engine->memory, prover.sums);
}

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
