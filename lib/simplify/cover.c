/* Finds a cover by refuting the clauses less their variable: by unit propagation for an and-gate,
 * and else by a small backtracking search (DPLL) on words of bits. */
#include "simplify/cover.h"

enum { MAX_COVER_BITS = 64, MAX_COVER_STEPS = 400, PURITY_ROUNDS = 3 };

/* A bit for each input that a clause holds, by sign. */
struct bit_clause {
  uint64_t by_sign[2];
  literal forced; /* its literal of the variable */
};

struct bit_formula {
  struct bit_clause clauses[MAX_COVER_BITS];
  uint32_t size, steps;
};

/* A bit for each clause that a refutation used, and for each of their inputs. */
struct bit_core {
  uint64_t clauses, inputs;
};

static void mark_clauses(struct engine *engine, const named_clauses *clauses, uint8_t mark) {
  for (size_t i = 0; i < clauses->size; i++) set_marks(engine, clauses->at[i].literals, mark);
}

static bool has_all_negations_marked(const struct engine *engine, struct span clause,
                                     variable var) {
  for (uint32_t i = 0; i < clause.size; i++)
    if (variable_of(clause.at[i]) != var && !engine->marks[negated(clause.at[i])]) return false;
  return true;
}

/* What `output` implies by a clause that is binary and holds its negation; else the constant. */
static literal implied_input(struct span clause, literal output) {
  if (clause.size != 2) return TRUE_LITERAL;
  if (clause.at[0] == negated(output)) return clause.at[1];
  return clause.at[1] == negated(output) ? clause.at[0] : TRUE_LITERAL;
}

static void mark_implied_inputs(struct engine *engine, literal output, const named_clauses *clauses,
                                uint8_t mark) {
  for (size_t i = 0; i < clauses->size; i++)
    engine->marks[implied_input(clauses->at[i].literals, output)] = mark;
}

/* Keeps the long clause of an and-gate, and one binary clause for each input. */
static void keep_and_gate(struct engine *engine, literal output, named_clauses *clauses,
                          struct named_clause base) {
  size_t kept = 0;
  set_marks(engine, base.literals, true);
  for (size_t i = 0; i < clauses->size; i++) {
    literal opposite = negated(implied_input(clauses->at[i].literals, output));
    if (engine->marks[opposite]) clauses->at[kept++] = clauses->at[i];
    engine->marks[opposite] = false;
  }
  set_marks(engine, base.literals, false);
  clauses->at[kept] = base;
  clauses->size = kept + 1;
}

static bool find_and_cover(struct engine *engine, literal output, named_clauses *clauses) {
  mark_implied_inputs(engine, output, clauses, true);
  engine->marks[negated(output)] = true;
  size_t base = 0;
  while (base < clauses->size &&
         !has_all_negations_marked(engine, clauses->at[base].literals, NO_VARIABLE))
    base++;
  engine->marks[negated(output)] = false;
  mark_implied_inputs(engine, output, clauses, false);
  if (base == clauses->size) return false;
  keep_and_gate(engine, output, clauses, clauses->at[base]);
  return true;
}

/* Every input of a least cover occurs in it with both signs. Returns whether any clause went. */
static bool drop_pure_clauses(struct engine *engine, variable var, named_clauses *clauses) {
  size_t kept = 0, size = clauses->size;
  mark_clauses(engine, clauses, true);
  for (size_t i = 0; i < size; i++) {
    struct named_clause clause = clauses->at[i];
    if (!has_all_negations_marked(engine, clause.literals, var)) continue;
    clauses->at[i] = clauses->at[kept];
    clauses->at[kept++] = clause;
  }
  mark_clauses(engine, clauses, false);
  clauses->size = kept;
  engine->stats.ticks += size / 4;
  return kept < size;
}

/* Keeps the first clauses, as far as their number and that of their inputs allow. */
static void turn_into_bits(struct engine *engine, variable var, named_clauses *clauses,
                           struct bit_formula *formula) {
  variable inputs[MAX_COVER_BITS];
  uint8_t count = 0;
  formula->size = formula->steps = 0;
  for (size_t i = 0; i < clauses->size && formula->size < MAX_COVER_BITS; i++) {
    struct span clause = clauses->at[i].literals;
    if (count + clause.size - 1 > MAX_COVER_BITS) continue;
    struct bit_clause bits = {0};
    for (uint32_t j = 0; j < clause.size; j++) {
      variable input = variable_of(clause.at[j]);
      if (input == var) {
        bits.forced = clause.at[j];
        continue;
      }
      uint8_t *number = &engine->marks[positive(input)];
      if (!*number) {
        inputs[count] = input;
        *number = ++count;
      }
      bits.by_sign[is_negative(clause.at[j])] |= UINT64_C(1) << (*number - 1);
    }
    clauses->at[formula->size] = clauses->at[i];
    formula->clauses[formula->size++] = bits;
  }
  while (count) engine->marks[positive(inputs[--count])] = 0;
}

/* The first unsatisfied clause among those with the fewest free inputs, counted up to two. */
static uint32_t tightest_clause(const struct bit_formula *formula, struct bit_clause assigned) {
  uint32_t best = formula->size;
  unsigned fewest = 3;
  for (uint32_t i = 0; i < formula->size && fewest; i++) {
    const uint64_t *bits = formula->clauses[i].by_sign;
    if (bits[0] & assigned.by_sign[0] || bits[1] & assigned.by_sign[1]) continue;
    uint64_t open = (bits[0] | bits[1]) & ~(assigned.by_sign[0] | assigned.by_sign[1]);
    unsigned count = (unsigned)(open != 0) + ((open & (open - 1)) != 0);
    if (count >= fewest) continue;
    fewest = count;
    best = i;
  }
  return best;
}

/* The core is empty if the true literals in `assigned` extend to a model, or the steps run out. */
/* NOLINTNEXTLINE(misc-no-recursion): no deeper than a word has bits */
static struct bit_core refute_bits(struct bit_formula *formula, struct bit_clause assigned) {
  struct bit_core core = {0, 0};
  uint32_t index = tightest_clause(formula, assigned);
  if (index == formula->size || ++formula->steps > MAX_COVER_STEPS) return core;
  const uint64_t *bits = formula->clauses[index].by_sign;
  uint64_t open = (bits[0] | bits[1]) & ~(assigned.by_sign[0] | assigned.by_sign[1]);
  if (!open) return (struct bit_core){UINT64_C(1) << index, bits[0] | bits[1]};
  uint64_t input = open & (0 - open);
  for (unsigned sign = 0; sign < 2; sign++) {
    struct bit_clause more = assigned;
    more.by_sign[sign] |= input;
    struct bit_core part = refute_bits(formula, more);
    if (!(part.inputs & input)) return part;
    core.clauses |= part.clauses;
    core.inputs |= part.inputs;
  }
  return core;
}

/* Whether the two clauses force the same value, or never apply together. */
static bool are_consistent(struct bit_clause a, struct bit_clause b) {
  return a.forced == b.forced || a.by_sign[0] & b.by_sign[1] || a.by_sign[1] & b.by_sign[0];
}

/* Keeps the clauses of the core, and tells whether they are a cover. */
static bool keep_core(struct bit_formula *formula, uint64_t core, named_clauses *clauses) {
  bool exact = true;
  clauses->size = 0;
  for (uint32_t i = 0; i < formula->size; i++) {
    if (!(core >> i & 1)) continue;
    for (size_t j = 0; exact && j < clauses->size; j++)
      exact = are_consistent(formula->clauses[i], formula->clauses[j]);
    formula->clauses[clauses->size] = formula->clauses[i];
    clauses->at[clauses->size++] = clauses->at[i];
  }
  return core && exact;
}

bool watch__find_cover(struct engine *engine, variable var, named_clauses *clauses) {
  engine->stats.ticks += 1 + clauses->size / 4;
  if (find_and_cover(engine, positive(var), clauses) ||
      find_and_cover(engine, negated(positive(var)), clauses))
    return true;
  for (unsigned round = 0; round < PURITY_ROUNDS; round++)
    if (!drop_pure_clauses(engine, var, clauses)) break;
  struct bit_formula formula;
  turn_into_bits(engine, var, clauses, &formula);
  uint64_t core = refute_bits(&formula, (struct bit_clause){0}).clauses;
  engine->stats.ticks += formula.steps * (8 + formula.size) / 16;
  return keep_core(&formula, core, clauses);
}
