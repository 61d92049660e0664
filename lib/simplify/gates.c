/* Gate extraction: matches the clauses of the Tseitin encodings of and-gates and of if-then-else
 * gates. */
#include "simplify/gates.h"

/* Pairing ternary clauses is quadratic, and a variable with very many is rarely an output. */
enum { MAX_TERNARY_OCCURRENCES = 100 };

/* Two clauses that make the output equal to `branch` while `condition` holds. */
struct conditional {
  literal condition, branch;
  clause_ref clauses[2];
};

static bool report_gate(struct gate_finder *finder, literal output) {
  struct gate gate = {output, {finder->clauses.at, (uint32_t)finder->clauses.size}};
  return finder->visit(finder->context, &gate);
}

/* What `lit` implies through a clause that holds its negation; NO_LITERAL unless it is binary. */
static literal implied_by(const struct engine *engine, clause_ref ref, literal lit) {
  struct span clause = clause_span(engine, ref);
  return clause.size == 2 ? clause.at[0] ^ clause.at[1] ^ negated(lit) : NO_LITERAL;
}

/* Marks or unmarks what `output` implies through binary clauses, and counts those. */
static uint32_t mark_implied(struct gate_finder *finder, literal output, uint8_t mark) {
  struct engine *engine = finder->occurrences->engine;
  struct occurrence_list list = watch__occurrences(finder->occurrences, negated(output));
  uint32_t count = 0;
  for (uint32_t i = 0; i < list.size; i++) {
    literal implied = implied_by(engine, list.at[i].ref, output);
    if (implied == NO_LITERAL) continue;
    engine->marks[implied] = mark;
    count++;
  }
  engine->stats.ticks += list.size / 2;
  return count;
}

/* Whether this is the long clause of an and-gate, all of whose inputs are marked as implied. */
static bool is_base_clause(const struct engine *engine, struct span clause, literal output) {
  for (uint32_t i = 0; i < clause.size; i++)
    if (clause.at[i] != output && !engine->marks[negated(clause.at[i])]) return false;
  return true;
}

static bool report_and_gate(struct gate_finder *finder, literal output, clause_ref base) {
  enum { IMPLIED = 1, WANTED = 2 };
  struct engine *engine = finder->occurrences->engine;
  struct span clause = clause_span(engine, base);
  finder->clauses.size = 0;
  PUSH(&engine->memory, finder->clauses, base);
  for (uint32_t i = 0; i < clause.size; i++)
    if (clause.at[i] != output) engine->marks[negated(clause.at[i])] = WANTED;
  struct occurrence_list list = raw_occurrences(finder->occurrences, negated(output));
  for (uint32_t i = 0; i < list.size; i++) {
    literal input = implied_by(engine, list.at[i].ref, output);
    if (input == NO_LITERAL || engine->marks[input] != WANTED) continue;
    engine->marks[input] = IMPLIED;
    PUSH(&engine->memory, finder->clauses, list.at[i].ref);
  }
  engine->stats.ticks += list.size / 2;
  return report_gate(finder, output);
}

static bool find_and_gates(struct gate_finder *finder, literal output) {
  enum { MAX_GATES_PER_OUTPUT = 8 };
  struct engine *engine = finder->occurrences->engine;
  if (!mark_implied(finder, output, true)) return true;
  struct occurrence_list list = watch__occurrences(finder->occurrences, output);
  bool more = true;
  for (uint32_t i = 0, found = 0; more && i < list.size && found < MAX_GATES_PER_OUTPUT; i++) {
    if (!is_base_clause(engine, clause_span(engine, list.at[i].ref), output)) continue;
    more = report_and_gate(finder, output, list.at[i].ref);
    found++;
  }
  engine->stats.ticks += list.size;
  mark_implied(finder, output, false);
  return more;
}

/* Finds the two literals of a ternary clause besides `lit`. False for a clause of another size. */
static bool split_ternary(const struct engine *engine, clause_ref ref, literal lit,
                          literal rest[2]) {
  struct span clause = clause_span(engine, ref);
  if (clause.size != 3) return false;
  rest[0] = clause.at[clause.at[0] == lit];
  rest[1] = clause.at[0] ^ clause.at[1] ^ clause.at[2] ^ lit ^ rest[0];
  return true;
}

static bool is_pair(const literal pair[2], literal a, literal b) {
  return (pair[0] == a && pair[1] == b) || (pair[0] == b && pair[1] == a);
}

/* Pairs (output, -c, -b) with (-output, -c, b), for a condition c and a branch b. */
static void find_conditionals(struct gate_finder *finder, literal output) {
  struct engine *engine = finder->occurrences->engine;
  struct occurrence_list setting = watch__occurrences(finder->occurrences, output);
  struct occurrence_list clearing = watch__occurrences(finder->occurrences, negated(output));
  for (uint32_t i = 0; i < setting.size; i++) {
    literal a[2];
    if (!split_ternary(engine, setting.at[i].ref, output, a)) continue;
    uint32_t signature = signature_of((struct span){a, 2});
    engine->stats.ticks += 1 + clearing.size / 8;
    for (uint32_t j = 0; j < clearing.size; j++) {
      literal b[2];
      if (signature & ~clearing.at[j].blocker ||
          !split_ternary(engine, clearing.at[j].ref, negated(output), b))
        continue;
      for (unsigned k = 0; k < 2; k++) { /* either of the two may be the shared one */
        literal shared = a[k];
        literal branch = negated(a[1 - k]);
        if (!is_pair(b, shared, branch)) continue;
        struct conditional found = {
            negated(shared), branch, {setting.at[i].ref, clearing.at[j].ref}};
        PUSH(&engine->memory, finder->conditionals, found);
      }
    }
  }
}

static bool report_ite_gate(struct gate_finder *finder, literal output,
                            const struct conditional *then, const struct conditional *otherwise) {
  struct memory *memory = &finder->occurrences->engine->memory;
  finder->clauses.size = 0;
  watch__append(memory, &finder->clauses, then->clauses, 2);
  watch__append(memory, &finder->clauses, otherwise->clauses, 2);
  return report_gate(finder, output);
}

static void find_ite_gates(struct gate_finder *finder, literal output) {
  if (variable_count(finder->occurrences, variable_of(output)) > 2 * MAX_TERNARY_OCCURRENCES)
    return;
  finder->conditionals.size = 0;
  find_conditionals(finder, output);
  const struct conditional *found = finder->conditionals.at;
  size_t count = min64(finder->conditionals.size, MAX_TERNARY_OCCURRENCES);
  for (size_t i = 0; i < count; i++) {
    for (size_t j = 0; j < i; j++) {
      if (found[i].condition != negated(found[j].condition)) continue;
      bool is_mirrored_xor = found[i].branch == negated(found[j].branch) &&
                             variable_of(found[i].condition) > variable_of(found[i].branch);
      if (!is_mirrored_xor && !report_ite_gate(finder, output, &found[i], &found[j])) return;
    }
  }
}

void watch__find_gates(struct gate_finder *finder, variable var) {
  literal lit = positive(var);
  if (find_and_gates(finder, lit) && find_and_gates(finder, negated(lit)))
    find_ite_gates(finder, lit);
}

void watch__release_gate_finder(struct gate_finder *finder) {
  struct memory *memory = &finder->occurrences->engine->memory;
  RELEASE(memory, finder->clauses);
  RELEASE(memory, finder->conditionals);
}
