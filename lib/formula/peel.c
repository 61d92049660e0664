/* Peeling: gate recognition in newly added clauses, by a form of blocked clause elimination
 * (Jarvisalo, Biere and Heule, TACAS 2010). A clause is blocked on a literal if all its resolvents
 * on that literal are tautologies. Here all clauses of a variable go together, and are kept as its
 * definition.
 *
 * A fresh variable can be peeled if all resolvents on it are tautologies or subsumed: some value of
 * it then always satisfies its clauses, and taking them away may let its inputs be peeled in turn.
 * That covers Tseitin encodings of any gate, Plaisted-Greenbaum encodings (one direction of a gate
 * only) and guards. Unit clauses take no part, so that a circuit whose output is asserted is still
 * found.
 *
 * An input that one gate alone reads can be peeled too, which would take that gate's clauses as the
 * input's definition. Most encoders number a gate after its inputs, so the highest number goes
 * first. A variable that is not the highest in its clauses must at first look like a gate: each
 * input occurs with both signs. */
#include "formula/formula.h"
#include "util/sort.h"

enum { MAX_RESOLVENTS = 4096, MAX_SUBSUMER_CANDIDATES = 128, TICKS_PER_LITERAL = 40 };

/* A variable with no tautology among its resolvents is costly to test, and outside circuits nearly
 * always fails. Such variables are given up after so many failures in a row. */
enum { PATIENCE = 10000 };

/* How far ahead to prefetch: the clauses of a large formula may name variables in any order. */
enum { CANDIDATES_AHEAD = 2, LITERALS_AHEAD = 16 };

/* A clause is named by its offset among the staged literals. */
struct occurrence_range {
  uint32_t start, size; /* in `occurrences`; may include clauses that are taken */
  uint32_t remaining;
};

/* Candidates are the fresh nodes, ranked by name; each one holds its `rank`. */
struct peeler {
  struct formula *formula;
  const literal *staged;
  struct occurrence_range *ranges; /* by candidate literal */
  uint32_t *occurrences;
  uint8_t *taken;   /* by clause */
  uint8_t *signs;   /* by node: scratch space, with a bit for each sign */
  uint8_t *waiting; /* by candidate: is due to be tried */
  word_vector retries;
  uint64_t failures; /* of those that PATIENCE is for */
  uint64_t limit;    /* in ticks: keeps peeling linear, whatever the clauses */
};

static bool is_candidate(const struct peeler *peeler, literal lit) {
  return node_of(peeler->formula, lit)->state == NODE_FRESH;
}

static struct occurrence_range *range_of(const struct peeler *peeler, literal lit) {
  uint32_t rank = node_of(peeler->formula, lit)->rank;
  return &peeler->ranges[negated_if(positive(rank), is_negative(lit))];
}

static void rank_by_name(struct formula *formula) {
  struct engine *engine = &formula->engine;
  engine->keys.size = 0;
  for (size_t i = 0; i < formula->fresh.size; i++) {
    variable node = formula->fresh.at[i];
    int32_t name = formula->nodes.at[node].name;
    PUSH(&engine->memory, engine->keys, sort_key(name < 0 ? UINT32_MAX : (uint32_t)name, node));
  }
  watch__sort(&engine->memory, &engine->keys);
  for (uint32_t rank = 0; rank < formula->fresh.size; rank++) {
    formula->fresh.at[rank] = key_item(engine->keys.at[rank]);
    formula->nodes.at[formula->fresh.at[rank]].rank = rank;
  }
}

/* A literal leads to its node, and that to its range, so the node is prefetched twice as early. */
static ALWAYS_INLINE void prefetch_range(const struct peeler *peeler, size_t offset) {
  if (offset + 2 * LITERALS_AHEAD >= peeler->formula->staged.size) return;
  literal far = peeler->staged[offset + 2 * LITERALS_AHEAD];
  literal near = peeler->staged[offset + LITERALS_AHEAD];
  if (far != NO_LITERAL) PREFETCH(node_of(peeler->formula, far));
  if (near != NO_LITERAL && is_candidate(peeler, near)) PREFETCH(range_of(peeler, near));
}

/* Counts the occurrences of candidates or, once there is room for them, lists them. */
static void visit_occurrences(struct peeler *peeler) {
  struct engine *engine = &peeler->formula->engine;
  const literal *staged = peeler->staged;
  for (uint32_t start = 0, end = 0; start < peeler->formula->staged.size && !engine->host.stopped;
       start = ++end) {
    while (staged[end] != NO_LITERAL) end++;
    for (uint32_t i = start; end - start > 1 && i < end; i++) {
      prefetch_range(peeler, i);
      if (!is_candidate(peeler, staged[i])) continue;
      struct occurrence_range *range = range_of(peeler, staged[i]);
      if (peeler->occurrences)
        peeler->occurrences[range->start + range->size++] = start;
      else
        range->remaining++;
    }
    spend_ticks(engine, 1);
  }
}

static void list_occurrences(struct peeler *peeler) {
  struct memory *memory = &peeler->formula->engine.memory;
  size_t literals = 2 * peeler->formula->fresh.size;
  ALLOCATE_ZEROED(memory, peeler->ranges, literals);
  visit_occurrences(peeler);
  uint32_t total = 0;
  for (size_t i = 0; i < literals; i++) {
    peeler->ranges[i].start = total;
    total += peeler->ranges[i].remaining;
  }
  RESIZE(memory, peeler->occurrences, total + 1);
  visit_occurrences(peeler);
}

/* The clauses of a candidate literal that are not taken. */
static struct span remaining_clauses(struct peeler *peeler, literal lit) {
  struct occurrence_range *range = range_of(peeler, lit);
  uint32_t *clauses = peeler->occurrences + range->start;
  if (range->size > range->remaining) {
    range->size = 0;
    for (uint32_t i = 0; range->size < range->remaining; i++)
      if (!peeler->taken[clauses[i]]) clauses[range->size++] = clauses[i];
  }
  return (struct span){clauses, range->size};
}

static void charge_literals(struct peeler *peeler, uint32_t clause, const literal *end) {
  peeler->formula->engine.stats.ticks += (uint64_t)(end - (peeler->staged + clause)) / 16;
}

static void mark_clause(struct peeler *peeler, uint32_t clause) {
  const literal *lit = peeler->staged + clause;
  for (; *lit != NO_LITERAL; lit++) peeler->signs[variable_of(*lit)] |= (uint8_t)sign_set(*lit);
  charge_literals(peeler, clause, lit);
}

static void unmark_clause(struct peeler *peeler, uint32_t clause) {
  for (const literal *lit = peeler->staged + clause; *lit != NO_LITERAL; lit++)
    peeler->signs[variable_of(*lit)] = 0;
}

static bool clashes_with_marks(struct peeler *peeler, uint32_t clause, variable pivot) {
  const literal *lit = peeler->staged + clause;
  while (*lit != NO_LITERAL && (variable_of(*lit) == pivot ||
                                !(peeler->signs[variable_of(*lit)] & sign_set(negated(*lit)))))
    lit++;
  charge_literals(peeler, clause, lit);
  return *lit != NO_LITERAL;
}

static bool lies_in_marks(struct peeler *peeler, uint32_t clause, variable pivot) {
  const literal *lit = peeler->staged + clause;
  while (*lit != NO_LITERAL && variable_of(*lit) != pivot &&
         peeler->signs[variable_of(*lit)] & sign_set(*lit))
    lit++;
  charge_literals(peeler, clause, lit);
  return *lit == NO_LITERAL;
}

/* Looks for a clause whose literals are all marked, among the occurrences of those literals of
 * `clause` whose number of clauses is in the given range. */
static bool has_subset_through(struct peeler *peeler, uint32_t clause, variable pivot,
                               uint32_t fewest, uint32_t most) {
  for (const literal *lit = peeler->staged + clause; *lit != NO_LITERAL; lit++) {
    if (!is_candidate(peeler, *lit) || variable_of(*lit) == pivot) continue;
    uint32_t count = range_of(peeler, *lit)->remaining;
    if (count < fewest || count > most) continue;
    if (!may_go_on(&peeler->formula->engine, peeler->limit)) return false;
    struct span others = remaining_clauses(peeler, *lit);
    peeler->formula->engine.stats.ticks += 1 + others.size / 2;
    for (uint32_t i = 0; i < others.size; i++)
      if (others.at[i] != clause && lies_in_marks(peeler, others.at[i], pivot)) return true;
  }
  return false;
}

/* Whether a remaining clause subsumes the resolvent of two clauses, the first of which is marked.
 * Such resolvents are what variable elimination leaves between gates that shared an input. Rare
 * literals are tried first. */
static bool resolvent_is_subsumed(struct peeler *peeler, uint32_t marked, uint32_t other,
                                  variable pivot) {
  mark_clause(peeler, other);
  bool subsumed = false;
  for (uint32_t fewest = 1, most = 8; !subsumed && most <= MAX_SUBSUMER_CANDIDATES;
       fewest = most + 1, most *= 4)
    subsumed = has_subset_through(peeler, marked, pivot, fewest, most) ||
               has_subset_through(peeler, other, pivot, fewest, most);
  unmark_clause(peeler, other);
  mark_clause(peeler, marked);
  return subsumed;
}

/* Whether some resolvent is a tautology, as in any gate. This is far cheaper to ask than whether
 * one is subsumed, and most variables outside circuits fail it. */
static bool signs_clash(struct peeler *peeler, variable node, const struct span by_sign[2]) {
  for (uint32_t i = 0; i < by_sign[0].size; i++) mark_clause(peeler, by_sign[0].at[i]);
  bool clash = false;
  for (uint32_t i = 0; !clash && i < by_sign[1].size; i++)
    clash = clashes_with_marks(peeler, by_sign[1].at[i], node);
  for (uint32_t i = 0; i < by_sign[0].size; i++) unmark_clause(peeler, by_sign[0].at[i]);
  return clash;
}

static bool resolvents_vanish(struct peeler *peeler, variable node, const struct span by_sign[2]) {
  bool swap = by_sign[0].size > by_sign[1].size;
  struct span outer = by_sign[swap];
  struct span inner = by_sign[!swap];
  bool vanish = true;
  for (uint32_t i = 0; vanish && i < outer.size; i++) {
    mark_clause(peeler, outer.at[i]);
    for (uint32_t j = 0; vanish && j < inner.size; j++)
      vanish = clashes_with_marks(peeler, inner.at[j], node) ||
               resolvent_is_subsumed(peeler, outer.at[i], inner.at[j], node);
    unmark_clause(peeler, outer.at[i]);
    peeler->formula->engine.stats.ticks += 1 + inner.size / 4;
  }
  return vanish;
}

static bool is_highest(struct peeler *peeler, uint32_t rank, const struct span by_sign[2]) {
  for (unsigned sign = 0; sign < 2; sign++) {
    for (uint32_t i = 0; i < by_sign[sign].size; i++) {
      const literal *lit = peeler->staged + by_sign[sign].at[i];
      while (*lit != NO_LITERAL &&
             !(is_candidate(peeler, *lit) && node_of(peeler->formula, *lit)->rank > rank))
        lit++;
      charge_literals(peeler, by_sign[sign].at[i], lit);
      if (*lit != NO_LITERAL) return false;
    }
  }
  return true;
}

static bool looks_like_gate(struct peeler *peeler, const struct span by_sign[2]) {
  for (unsigned sign = 0; sign < 2; sign++)
    for (uint32_t i = 0; i < by_sign[sign].size; i++) mark_clause(peeler, by_sign[sign].at[i]);
  bool gate = true;
  for (unsigned sign = 0; sign < 2; sign++) {
    for (uint32_t i = 0; i < by_sign[sign].size; i++) {
      for (const literal *lit = peeler->staged + by_sign[sign].at[i]; *lit != NO_LITERAL; lit++) {
        uint8_t *signs = &peeler->signs[variable_of(*lit)];
        gate &= !*signs || *signs == BOTH_SIGNS;
        *signs = 0;
      }
    }
  }
  return gate;
}

/* Appends the clause to the definition being gathered, and has its variables tried again. */
static void take_clause(struct peeler *peeler, uint32_t clause) {
  assert(!peeler->taken[clause]);
  struct formula *formula = peeler->formula;
  struct memory *memory = &formula->engine.memory;
  peeler->taken[clause] = true;
  for (const literal *lit = peeler->staged + clause; *lit != NO_LITERAL; lit++) {
    PUSH(memory, formula->clause, *lit);
    if (!is_candidate(peeler, *lit)) continue;
    range_of(peeler, *lit)->remaining--;
    uint32_t rank = node_of(formula, *lit)->rank;
    if (peeler->waiting[rank]) continue;
    peeler->waiting[rank] = true;
    PUSH(memory, peeler->retries, rank);
  }
  PUSH(memory, formula->clause, NO_LITERAL);
}

static void try_peeling(struct peeler *peeler, uint32_t rank, bool gates_only) {
  struct formula *formula = peeler->formula;
  variable node = formula->fresh.at[rank];
  literal lit = positive(node);
  peeler->waiting[rank] = false;
  formula->engine.stats.ticks++;
  if (!is_candidate(peeler, lit)) return;
  uint64_t positives = range_of(peeler, lit)->remaining;
  uint64_t negatives = range_of(peeler, negated(lit))->remaining;
  if (!(positives + negatives) || positives * negatives > MAX_RESOLVENTS) return;
  const struct span by_sign[] = {remaining_clauses(peeler, lit),
                                 remaining_clauses(peeler, negated(lit))};
  bool both_signs = positives && negatives;
  bool unlikely = both_signs && !signs_clash(peeler, node, by_sign);
  if (unlikely && ++peeler->failures > PATIENCE) return;
  if (gates_only && !(both_signs && looks_like_gate(peeler, by_sign)) &&
      !is_highest(peeler, rank, by_sign))
    return;
  if (!resolvents_vanish(peeler, node, by_sign)) return;
  if (unlikely) peeler->failures = 0;
  formula->nodes.at[node].state = NODE_ASLEEP;
  formula->clause.size = 0;
  for (unsigned sign = 0; sign < 2; sign++)
    for (uint32_t i = 0; i < by_sign[sign].size; i++) take_clause(peeler, by_sign[sign].at[i]);
  watch__define(formula, node, formula->clause.at, formula->clause.size);
  watch__count_uses(formula, node, true);
  formula->engine.stats.peeled_variables++;
}

static ALWAYS_INLINE void prefetch_candidate(const struct peeler *peeler, uint32_t rank) {
  enum { MAX_PREFETCHED_CLAUSES = 16 };
  PREFETCH(node_of(peeler->formula, positive(peeler->formula->fresh.at[rank])));
  for (literal lit = positive(rank); variable_of(lit) == rank; lit++) {
    const struct occurrence_range *range = &peeler->ranges[lit];
    for (uint32_t i = 0; i < min32(range->size, MAX_PREFETCHED_CLAUSES); i++)
      PREFETCH(peeler->staged + peeler->occurrences[range->start + i]);
  }
}

/* Goes down the candidates, and after each success retries as gates those that it has freed. */
static void peel_downwards(struct peeler *peeler, bool gates_only) {
  struct engine *engine = &peeler->formula->engine;
  uint32_t candidates = (uint32_t)peeler->formula->fresh.size;
  for (uint32_t rank = 0; rank < candidates; rank++) peeler->waiting[rank] = gates_only;
  for (uint32_t rank = candidates; rank-- && may_go_on(engine, peeler->limit);) {
    if (rank >= CANDIDATES_AHEAD) prefetch_candidate(peeler, rank - CANDIDATES_AHEAD);
    try_peeling(peeler, rank, gates_only);
    while (peeler->retries.size && may_go_on(engine, peeler->limit))
      try_peeling(peeler, POP(peeler->retries), true);
  }
}

static void keep_requirements(struct peeler *peeler) {
  struct formula *formula = peeler->formula;
  for (size_t start = 0, end = 0; start < formula->staged.size; start = ++end) {
    while (peeler->staged[end] != NO_LITERAL) end++;
    if (!peeler->taken || !peeler->taken[start])
      watch__append(&formula->engine.memory, &formula->pending, peeler->staged + start,
                    end + 1 - start);
  }
}

static void find_definitions(struct peeler *peeler) {
  struct formula *formula = peeler->formula;
  struct memory *memory = &formula->engine.memory;
  if (formula->staged.size >= UINT32_MAX) watch__out_of_memory(memory);
  rank_by_name(formula);
  list_occurrences(peeler);
  ALLOCATE_ZEROED(memory, peeler->taken, formula->staged.size);
  ALLOCATE_ZEROED(memory, peeler->waiting, formula->fresh.size);
  peeler->limit = formula->engine.stats.ticks + TICKS_PER_LITERAL * (uint64_t)formula->staged.size;
  peel_downwards(peeler, true);
  peel_downwards(peeler, false);
  DEALLOCATE(memory, peeler->ranges);
  DEALLOCATE(memory, peeler->occurrences);
  DEALLOCATE(memory, peeler->waiting);
  RELEASE(memory, peeler->retries);
}

void watch__peel(struct formula *formula) {
  struct peeler peeler = {
      .formula = formula, .staged = formula->staged.at, .signs = formula->signs.at};
  if (formula->engine.options.peel && formula->fresh.size) find_definitions(&peeler);
  keep_requirements(&peeler);
  DEALLOCATE(&formula->engine.memory, peeler.taken);
  for (size_t i = 0; i < formula->fresh.size; i++)
    formula->nodes.at[formula->fresh.at[i]].state = NODE_ASLEEP;
  formula->fresh.size = formula->staged.size = 0;
}
