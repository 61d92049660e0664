/* Finds exclusive ors among the irredundant clauses. One over k variables is the 2^(k-1) clauses
 * over just those whose numbers of negations are all even, or all odd.
 *
 * Clauses are read as they are under the root and the assumptions. So an equation whose clauses all
 * have a guard is found while the guard is assumed, and has that as a condition.
 *
 * Few clauses belong to an equation as a rule, so a first pass only counts them by a hash of their
 * variables, and a second gathers those whose count is high enough. Simplification may have
 * shortened or dropped some clauses of an equation. If more than half are there, propagation is
 * asked whether the others follow. */
#include "parity/system.h"
#include "util/sort.h"

/* The passes that propagation may spend in all on showing that missing clauses follow. */
enum { COMPLETION_PASSES = 4 };

struct xor_recovery {
  struct engine *engine;
  bool *elsewhere;
  truth *values;    /* by literal: under the root and the assumptions, and true if it is hidden */
  uint8_t *tallies; /* by hash, as far as a byte counts */
  uint32_t tally_mask;
  key_vector candidates;     /* the hashes and references of clauses */
  key_vector patterns;       /* of the group in hand: a bit for each choice of signs that it has */
  literal_vector conditions; /* of the group in hand */
  uint64_t completion_ticks; /* what is left of COMPLETION_PASSES */
};

/* A clause without its false literals. */
struct residue {
  literal literals[MAX_PARITY_ARITY];
  uint32_t size; /* 0 if the clause is satisfied; if it is above the maximum, nothing else is set */
  uint32_t hash; /* of the variables, in any order, and of whether the negations are odd */
};

static void note_values(struct xor_recovery *recovery) {
  struct engine *engine = recovery->engine;
  const struct trail *trail = &engine->trail;
  RESIZE(&engine->memory, recovery->values, literal_count(engine));
  for (literal lit = 0; lit < literal_count(engine); lit++) {
    recovery->values[lit] = (truth)(is_hidden(trail, lit) ? IS_TRUE : root_value(trail, lit));
    spend_on_item(engine, lit);
  }
  for (uint32_t i = 0; i < parities_of(engine)->assumed; i++) {
    literal lit = engine->assumptions.literals.at[i];
    if (recovery->values[lit] != UNASSIGNED) continue;
    recovery->values[lit] = IS_TRUE;
    recovery->values[negated(lit)] = IS_FALSE;
  }
}

static void read_residue(const struct xor_recovery *recovery, clause_ref ref,
                         struct residue *residue) {
  struct span clause = clause_span(recovery->engine, ref);
  uint32_t size = 0, hash = 0;
  residue->size = 0;
  spend_ticks(recovery->engine, 2 + clause.size / 8);
  for (uint32_t i = 0; i < clause.size; i++) {
    truth value = recovery->values[clause.at[i]];
    if (value == IS_TRUE) return;
    if (value == IS_FALSE) continue;
    if (size < MAX_PARITY_ARITY) residue->literals[size] = clause.at[i];
    size++;
    uint64_t linear = hash64(variable_of(clause.at[i])); /* sums of these would often be equal */
    hash = (hash + 2 * hash64(linear * linear)) ^ is_negative(clause.at[i]);
  }
  residue->size = size;
  residue->hash = hash;
}

static bool has_parity_arity(const struct residue *residue) {
  return 2 <= residue->size && residue->size <= MAX_PARITY_ARITY;
}

/* More than half of an equation's clauses. */
static uint32_t quorum(uint32_t arity) { return (UINT32_C(1) << arity) / 4 + 1; }

static void note_elsewhere(struct xor_recovery *recovery, clause_ref ref) {
  struct span clause = clause_span(recovery->engine, ref);
  for (uint32_t i = 0; i < clause.size; i++) recovery->elsewhere[variable_of(clause.at[i])] = true;
}

static void gather_candidates(struct xor_recovery *recovery) {
  struct engine *engine = recovery->engine;
  struct residue residue;
  recovery->tally_mask = (UINT32_C(4) << highest_bit(engine->clauses.irredundant | 1)) - 1;
  ALLOCATE_ZEROED(&engine->memory, recovery->tallies, recovery->tally_mask + (size_t)1);
  for (unsigned gathering = 0; gathering < 2; gathering++) {
    FOR_CLAUSES_FROM(ref, &engine->arena, 0) {
      if (clause_at(&engine->arena, ref)->learned) continue;
      read_residue(recovery, ref, &residue);
      uint8_t *tally = has_parity_arity(&residue)
                           ? &recovery->tallies[residue.hash & recovery->tally_mask]
                           : NULL;
      if (!gathering) {
        if (tally && *tally < UINT8_MAX) ++*tally;
      } else if (tally && *tally >= min32(quorum(residue.size), UINT8_MAX)) {
        PUSH(&engine->memory, recovery->candidates, sort_key(residue.hash, ref));
      } else if (residue.size) {
        note_elsewhere(recovery, ref);
      }
    }
    spend_ticks(engine, engine->clauses.learned);
  }
  DEALLOCATE(&engine->memory, recovery->tallies);
  watch__sort(&engine->memory, &recovery->candidates);
}

static void read_sorted(const struct xor_recovery *recovery, clause_ref ref,
                        struct residue *residue) {
  read_residue(recovery, ref, residue);
  literal *literals = residue->literals;
  for (uint32_t i = 1; i < residue->size; i++) {
    literal lit = literals[i];
    uint32_t place = i;
    for (; place && literals[place - 1] > lit; place--) literals[place] = literals[place - 1];
    literals[place] = lit;
  }
}

static bool have_same_variables(const struct residue *a, const struct residue *b) {
  for (uint32_t i = 0; a->size == b->size && i < a->size; i++)
    if (variable_of(a->literals[i]) != variable_of(b->literals[i])) return false;
  return a->size == b->size;
}

/* A bit for each negative literal. */
static uint32_t pattern_of(const struct residue *residue) {
  uint32_t pattern = 0;
  for (uint32_t i = 0; i < residue->size; i++)
    pattern |= (uint32_t)is_negative(residue->literals[i]) << i;
  return pattern;
}

/* Returns whether the pattern is new. */
static bool add_pattern(struct xor_recovery *recovery, uint32_t pattern, clause_ref ref) {
  struct engine *engine = recovery->engine;
  if (has_bit(recovery->patterns.at, pattern)) return false;
  recovery->patterns.at[pattern / WORD_BITS] |= bit_in_word(pattern);
  struct span clause = clause_span(engine, ref);
  for (uint32_t i = 0; i < clause.size; i++) {
    if (recovery->values[clause.at[i]] != IS_FALSE || engine->marks[clause.at[i]] ||
        root_value(&engine->trail, clause.at[i]) == IS_FALSE)
      continue;
    engine->marks[clause.at[i]] = true;
    PUSH(&engine->memory, recovery->conditions, clause.at[i]);
  }
  return true;
}

/* Makes the literal false, and tells whether that fails. */
static bool cannot_falsify(struct engine *engine, literal lit) {
  if (value_of(engine, lit) != UNASSIGNED) return value_of(engine, lit) == IS_TRUE;
  decide_literal(engine, negated(lit));
  return !watch__propagate(engine);
}

static bool pattern_follows(struct xor_recovery *recovery, const struct residue *like,
                            uint32_t pattern) {
  struct engine *engine = recovery->engine;
  if (!recovery->completion_ticks) return false;
  uint64_t start = engine->stats.ticks++;
  bool follows = false;
  watch__backtrack(engine, 0);
  for (size_t i = 0; !follows && i < recovery->conditions.size; i++)
    follows = cannot_falsify(engine, recovery->conditions.at[i]);
  for (uint32_t i = 0; !follows && i < like->size; i++)
    follows = cannot_falsify(
        engine, negated_if(positive(variable_of(like->literals[i])), pattern >> i & 1));
  watch__backtrack_keeping_phases(engine, 0);
  recovery->completion_ticks -= min64(recovery->completion_ticks, engine->stats.ticks - start);
  return follows;
}

static bool missing_patterns_follow(struct xor_recovery *recovery, const struct residue *like) {
  bool odd = has_odd_bits(pattern_of(like));
  for (uint32_t pattern = 0; pattern < UINT32_C(1) << like->size; pattern++)
    if (has_odd_bits(pattern) == odd && !has_bit(recovery->patterns.at, pattern) &&
        !pattern_follows(recovery, like, pattern))
      return false;
  return true;
}

/* Adds the equation that this is a clause of. A clause rules out the values at which just its
 * negated variables are true. */
static void add_equation(struct xor_recovery *recovery, const struct residue *like) {
  struct memory *memory = &recovery->engine->memory;
  struct parities *parities = parities_of(recovery->engine);
  struct equation equation = {parities->words.size, like->size, (uint32_t)recovery->conditions.size,
                              !has_odd_bits(pattern_of(like))};
  PUSH(memory, parities->equations, equation);
  for (uint32_t i = 0; i < like->size; i++)
    PUSH(memory, parities->words, variable_of(like->literals[i]));
  watch__append(memory, &parities->words, recovery->conditions.at, recovery->conditions.size);
}

/* Takes candidates that have one hash. Moves those over the variables of the first to the front,
 * makes an equation of them if it can, and returns their number. */
static size_t try_group(struct xor_recovery *recovery, uint64_t *group, size_t count) {
  struct engine *engine = recovery->engine;
  struct residue first, other;
  read_sorted(recovery, key_item(group[0]), &first);
  size_t size = 0;
  uint32_t distinct = 0;
  recovery->patterns.size = recovery->conditions.size = 0;
  if (count >= quorum(first.size)) {
    while (recovery->patterns.size * WORD_BITS < UINT32_C(1) << first.size)
      PUSH(&engine->memory, recovery->patterns, 0);
    for (size_t i = 0; i < count; i++) {
      uint64_t key = group[i];
      read_sorted(recovery, key_item(key), &other);
      if (!have_same_variables(&first, &other)) continue;
      distinct += add_pattern(recovery, pattern_of(&other), key_item(key));
      group[i] = group[size];
      group[size++] = key;
    }
  }
  set_marks(engine, span_of(&recovery->conditions), false);
  size = max64(size, 1);
  if (distinct >= quorum(first.size) && missing_patterns_follow(recovery, &first))
    add_equation(recovery, &first);
  else
    for (size_t i = 0; i < size; i++) note_elsewhere(recovery, key_item(group[i]));
  return size;
}

static void try_groups(struct xor_recovery *recovery) {
  uint64_t *keys = recovery->candidates.at;
  for (size_t start = 0, end = 0; start < recovery->candidates.size;) {
    while (end < recovery->candidates.size && key_rank(keys[end]) == key_rank(keys[start])) end++;
    start += try_group(recovery, keys + start, end - start);
  }
}

enum binary_mark { IN_BINARY = 1, IN_EQUIVALENCE };

static struct span binary_partners(const struct engine *engine, literal lit) {
  return (struct span){binaries_of(&engine->watches, lit), engine->watches.lists[lit].binaries};
}

/* Adds the variable's equivalences, but for those that have been found from their other end. */
static void follow_equivalences(struct xor_recovery *recovery, variable var, const bool *followed) {
  struct engine *engine = recovery->engine;
  struct span with = binary_partners(engine, positive(var));
  struct span against = binary_partners(engine, negated(positive(var)));
  spend_ticks(engine, 2 + (with.size + against.size) / 2);
  set_marks(engine, with, IN_BINARY);
  for (uint32_t i = 0; i < against.size; i++) {
    literal other = negated(against.at[i]);
    if (recovery->values[other] != UNASSIGNED || engine->marks[other] == IN_EQUIVALENCE) continue;
    recovery->elsewhere[var] |= !engine->marks[other];
    if (!engine->marks[other]) continue;
    engine->marks[other] = IN_EQUIVALENCE;
    struct residue pair = {{min32(positive(var), other), max32(positive(var), other)}, 2, 0};
    if (!followed[variable_of(other)]) add_equation(recovery, &pair);
  }
  for (uint32_t i = 0; i < with.size; i++)
    recovery->elsewhere[var] |=
        engine->marks[with.at[i]] == IN_BINARY && recovery->values[with.at[i]] == UNASSIGNED;
  set_marks(engine, with, false);
}

/* Equations of two variables matter only where they are connected with longer ones. */
static void add_equivalences(struct xor_recovery *recovery) {
  struct engine *engine = recovery->engine;
  const struct parities *parities = parities_of(engine);
  bool *followed = NULL;
  ALLOCATE_ZEROED(&engine->memory, followed, engine->variables);
  recovery->conditions.size = 0;
  for (uint32_t number = 0; number < parities->equations.size; number++) {
    for (uint32_t i = 0; i < parities->equations.at[number].size; i++) {
      variable var = variables_in(parities, number).at[i];
      if (followed[var]) continue;
      followed[var] = true;
      recovery->elsewhere[var] |= is_frozen(engine, var);
      follow_equivalences(recovery, var, followed);
    }
  }
  DEALLOCATE(&engine->memory, followed);
}

void watch__recover_equations(struct engine *engine, bool *elsewhere) {
  const struct assumptions *assumptions = &engine->assumptions;
  struct xor_recovery recovery = {.engine = engine,
                                  .elsewhere = elsewhere,
                                  .completion_ticks = COMPLETION_PASSES * pass_ticks(engine)};
  note_values(&recovery);
  for (size_t i = 0; i < assumptions->preferred.size; i++)
    elsewhere[variable_of(assumptions->preferred.at[i])] = true;
  gather_candidates(&recovery);
  try_groups(&recovery);
  add_equivalences(&recovery);
  DEALLOCATE(&engine->memory, recovery.values);
  RELEASE(&engine->memory, recovery.candidates);
  RELEASE(&engine->memory, recovery.patterns);
  RELEASE(&engine->memory, recovery.conditions);
}
