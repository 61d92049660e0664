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
 * first. A variable whose number does not vouch for it must at first look like a gate: each input
 * occurs with both signs. */
#include "formula/peel.h"

#include <string.h>

#include "util/sort.h"

enum { MAX_RESOLVENTS = 4096, PEELING_TICKS_PER_LITERAL = 40 };

/* A variable with no tautology among its resolvents is costly to test, and outside circuits nearly
 * always fails. Such variables are given up after so many failures in a row. */
enum { PATIENCE = 10000 };

/* How far ahead to prefetch: the clauses of a large formula may name variables in any order. */
enum { CANDIDATES_AHEAD = 2, LITERALS_AHEAD = 16 };

static void rank_by_name(struct formula *formula) {
  struct engine *engine = &formula->engine;
  engine->keys.size = 0;
  for (size_t i = 0; i < formula->fresh.size; i++) {
    variable node = formula->fresh.at[i];
    int32_t name = formula->nodes.at[node].name;
    PUSH(&engine->memory, engine->keys, sort_key(name < 0 ? UINT32_MAX : (uint32_t)name, node));
    spend_on_item(engine, i);
  }
  watch__sort(&engine->memory, &engine->keys);
  for (uint32_t rank = 0; rank < formula->fresh.size; rank++) {
    formula->fresh.at[rank] = key_item(engine->keys.at[rank]);
    formula->nodes.at[formula->fresh.at[rank]].rank = rank;
    spend_on_item(engine, rank);
  }
}

/* A literal leads to its node, and that to its range, so the node is prefetched twice as early. */
static ALWAYS_INLINE void prefetch_range(const struct peeler *peeler, size_t offset) {
  if (offset + 2 * LITERALS_AHEAD >= peeler->words) return;
  literal far = peeler->staged[offset + 2 * LITERALS_AHEAD];
  literal near = peeler->staged[offset + LITERALS_AHEAD];
  if (far != NO_LITERAL) PREFETCH(node_of(peeler->formula, far));
  if (near != NO_LITERAL && is_candidate(peeler, near)) PREFETCH(range_of(peeler, near));
}

#define FILL_WITH_ZEROS(memory, vector, count)                                                     \
  ((vector).size = 0, RESERVE(memory, vector, (size_t)(count) + 1),                                \
   memset((vector).at, 0, (count) * sizeof *(vector).at))

static void begin_batch(struct peeler *peeler) {
  struct formula *formula = peeler->formula;
  struct memory *memory = &formula->engine.memory;
  if (formula->staged.size >= UINT32_MAX)
    watch__reach_limit(memory, "the clauses added between two solves are limited to 2^32 words");
  peeler->words = (uint32_t)formula->staged.size;
  peeler->candidates = (uint32_t)formula->fresh.size;
  peeler->next = 0;
  peeler->failures = peeler->retries.size = 0;
  peeler->stage = COUNTING_CLAUSES;
  rank_by_name(formula);
  FILL_WITH_ZEROS(memory, peeler->ranges, 2 * (size_t)peeler->candidates);
  FILL_WITH_ZEROS(memory, peeler->taken, peeler->words / 32 + 1);
  RESERVE(memory, peeler->waiting, peeler->candidates);
}

/* Counts the occurrences of candidates or, once there is room for them, lists them. */
static ALWAYS_INLINE bool visit_occurrences(struct peeler *peeler, bool listing) {
  struct engine *engine = &peeler->formula->engine;
  const literal *staged = peeler->staged;
  for (uint32_t start = peeler->next, end = start; start < peeler->words; start = ++end) {
    peeler->next = start;
    if (must_stop(engine)) return false;
    while (staged[end] != NO_LITERAL) end++;
    for (uint32_t i = start; end - start > 1 && i < end; i++) {
      prefetch_range(peeler, i);
      if (!is_candidate(peeler, staged[i])) continue;
      struct occurrence_range *range = range_of(peeler, staged[i]);
      if (listing)
        peeler->occurrences.at[range->start + range->size++] = start;
      else
        range->remaining++;
    }
    engine->stats.ticks += 1 + (end - start) / 8;
  }
  return true;
}

static void make_room_for_occurrences(struct peeler *peeler) {
  uint32_t total = 0;
  for (size_t i = 0; i < 2 * (size_t)peeler->candidates; i++) {
    peeler->ranges.at[i].start = total;
    total += peeler->ranges.at[i].remaining;
  }
  RESERVE(&peeler->formula->engine.memory, peeler->occurrences, total + (size_t)1);
}

/* Appends the clause to the definition being gathered, and has its variables tried again. */
static void take_clause(struct peeler *peeler, uint32_t clause) {
  struct formula *formula = peeler->formula;
  struct memory *memory = &formula->engine.memory;
  assert(!is_taken(peeler, clause));
  peeler->taken.at[clause / 32] |= UINT32_C(1) << clause % 32;
  for (const literal *lit = peeler->staged + clause; *lit != NO_LITERAL; lit++) {
    spend_on_item(&formula->engine, formula->clause.size);
    PUSH(memory, formula->clause, *lit);
    if (!is_candidate(peeler, *lit)) continue;
    range_of(peeler, *lit)->remaining--;
    uint32_t rank = node_of(formula, *lit)->rank;
    if (peeler->waiting.at[rank]) continue;
    peeler->waiting.at[rank] = true;
    PUSH(memory, peeler->retries, rank);
  }
  spend_on_item(&formula->engine, formula->clause.size);
  PUSH(memory, formula->clause, NO_LITERAL);
}

static void define_by(struct peeler *peeler, variable node, const struct span by_sign[2]) {
  struct formula *formula = peeler->formula;
  formula->nodes.at[node].state = NODE_ASLEEP;
  formula->clause.size = 0;
  for (unsigned sign = 0; sign < 2; sign++)
    for (uint32_t i = 0; i < by_sign[sign].size; i++) take_clause(peeler, by_sign[sign].at[i]);
  watch__define(formula, node, formula->clause.at, formula->clause.size);
  watch__count_uses(formula, node, true);
  formula->engine.stats.peeled_variables++;
}

/* A gate has about a clause of the other sign for each literal of its longest. A clause far longer
 * than that is a requirement on many variables, and testing each of them would take quadratic
 * time. */
static bool has_overlong_clause(const struct peeler *peeler, struct span clauses,
                                uint32_t opposed) {
  enum { SLACK = 16, LITERALS_PER_OPPOSED = 4 };
  for (uint32_t i = 0; i < clauses.size; i++) {
    const literal *clause = peeler->staged + clauses.at[i];
    for (uint32_t size = 0; clause[size] != NO_LITERAL; size++)
      if (size > SLACK + LITERALS_PER_OPPOSED * opposed) return true;
  }
  return false;
}

/* Where gates are numbered from the outputs down, as ABC does, an input is the highest variable of
 * the last gate that reads it. It then comes up as a retry, so the first descent trusts only the
 * number of the variable whose turn it is. Nor is any trusted with just one clause of each sign,
 * which is what an and-gate gives its input. */
static bool is_vouched_for_by_number(struct peeler *peeler, uint32_t rank,
                                     const struct span by_sign[2]) {
  if (by_sign[0].size == 1 && by_sign[1].size == 1) return false;
  return (peeler->stage != PEELING_GATES || rank == peeler->next) &&
         watch__is_highest(peeler, rank, by_sign);
}

static bool may_define(struct peeler *peeler, variable node, const struct span by_sign[2],
                       bool gates_only) {
  uint32_t rank = peeler->formula->nodes.at[node].rank;
  if (!by_sign[0].size || !by_sign[1].size)
    return !gates_only || is_vouched_for_by_number(peeler, rank, by_sign);
  if (has_overlong_clause(peeler, by_sign[0], by_sign[1].size) ||
      has_overlong_clause(peeler, by_sign[1], by_sign[0].size))
    return false;
  bool unlikely = !watch__signs_clash(peeler, node, by_sign);
  if (unlikely && ++peeler->failures > PATIENCE) return false;
  if (gates_only && !is_vouched_for_by_number(peeler, rank, by_sign) &&
      !watch__looks_like_gate(peeler, by_sign))
    return false;
  if (!watch__resolvents_vanish(peeler, node, by_sign)) return false;
  if (unlikely) peeler->failures = 0;
  return true;
}

static void try_peeling(struct peeler *peeler, uint32_t rank, bool gates_only) {
  variable node = peeler->formula->fresh.at[rank];
  literal lit = positive(node);
  peeler->waiting.at[rank] = false;
  peeler->formula->engine.stats.ticks++;
  if (!is_candidate(peeler, lit)) return;
  uint64_t positives = range_of(peeler, lit)->remaining;
  uint64_t negatives = range_of(peeler, negated(lit))->remaining;
  if (!(positives + negatives) || positives * negatives > MAX_RESOLVENTS) return;
  const struct span by_sign[] = {remaining_clauses(peeler, lit),
                                 remaining_clauses(peeler, negated(lit))};
  if (may_define(peeler, node, by_sign, gates_only)) define_by(peeler, node, by_sign);
}

static ALWAYS_INLINE void prefetch_candidate(const struct peeler *peeler, uint32_t rank) {
  enum { MAX_PREFETCHED_CLAUSES = 16 };
  PREFETCH(node_of(peeler->formula, positive(peeler->formula->fresh.at[rank])));
  for (literal lit = positive(rank); variable_of(lit) == rank; lit++) {
    const struct occurrence_range *range = &peeler->ranges.at[lit];
    for (uint32_t i = 0; i < min32(range->size, MAX_PREFETCHED_CLAUSES); i++)
      PREFETCH(peeler->staged + peeler->occurrences.at[range->start + i]);
  }
}

/* Goes down the candidates, and after each success retries as gates those that it has freed. */
static bool peel_downwards(struct peeler *peeler) {
  struct engine *engine = &peeler->formula->engine;
  while ((peeler->next || peeler->retries.size) && engine->stats.ticks < peeler->limit) {
    if (must_stop(engine)) return false;
    if (peeler->retries.size) {
      try_peeling(peeler, POP(peeler->retries), true);
      continue;
    }
    uint32_t rank = --peeler->next;
    if (rank >= CANDIDATES_AHEAD) prefetch_candidate(peeler, rank - CANDIDATES_AHEAD);
    try_peeling(peeler, rank, peeler->stage == PEELING_GATES);
  }
  return true;
}

/* In the first descent all are waiting for their turn anyway, and need no retry before it. */
static void begin_descent(struct peeler *peeler, enum peeling_stage stage) {
  peeler->stage = stage;
  peeler->next = peeler->candidates;
  memset(peeler->waiting.at, stage == PEELING_GATES, peeler->candidates);
}

static bool find_definitions(struct peeler *peeler) {
  if (peeler->stage == COUNTING_CLAUSES) {
    if (!visit_occurrences(peeler, false)) return false;
    make_room_for_occurrences(peeler);
    peeler->stage = LISTING_CLAUSES;
    peeler->next = 0;
  }
  if (peeler->stage == LISTING_CLAUSES) {
    if (!visit_occurrences(peeler, true)) return false;
    peeler->limit =
        peeler->formula->engine.stats.ticks + PEELING_TICKS_PER_LITERAL * (uint64_t)peeler->words;
    begin_descent(peeler, PEELING_GATES);
  }
  if (peeler->stage == PEELING_GATES) {
    if (!peel_downwards(peeler)) return false;
    begin_descent(peeler, PEELING_ANY);
  }
  return peel_downwards(peeler);
}

/* The batch's buffer becomes that of the pending clauses, and what came later stays staged. */
static void end_batch(struct formula *formula, size_t words, size_t candidates, bool any_taken) {
  struct memory *memory = &formula->engine.memory;
  literal_vector *pending = &formula->pending;
  watch__swap_words(memory, pending, &formula->staged);
  if (pending->size > words)
    watch__append(memory, &formula->staged, pending->at + words, pending->size - words);
  pending->size = any_taken ? 0 : words;
  for (size_t start = 0, end = 0; any_taken && start < words; start = ++end) {
    while (pending->at[end] != NO_LITERAL) end++;
    if (is_taken(&formula->peeler, (uint32_t)start)) continue;
    for (size_t i = start; i <= end; i++) pending->at[pending->size++] = pending->at[i];
  }
  if (pending->room > MAX_KEPT_WORDS) {
    pending->room = pending->size;
    RESIZE(memory, pending->at, pending->room);
  }
  word_vector *fresh = &formula->fresh;
  for (size_t i = 0; i < candidates; i++) formula->nodes.at[fresh->at[i]].state = NODE_ASLEEP;
  for (size_t i = candidates; i < fresh->size; i++) fresh->at[i - candidates] = fresh->at[i];
  fresh->size -= candidates;
}

static void release_large_buffers(struct peeler *peeler) {
  struct memory *memory = &peeler->formula->engine.memory;
  if (peeler->words <= MAX_KEPT_WORDS) return;
  RELEASE(memory, peeler->ranges);
  RELEASE(memory, peeler->occurrences);
  RELEASE(memory, peeler->taken);
  RELEASE(memory, peeler->waiting);
  RELEASE(memory, peeler->retries);
  RELEASE(memory, peeler->formula->engine.keys);
  RELEASE(memory, peeler->formula->clause);
  if (!peeler->formula->fresh.size) RELEASE(memory, peeler->formula->fresh);
}

bool watch__peel(struct formula *formula) {
  struct peeler *peeler = &formula->peeler;
  assert(!formula->pending.size);
  peeler->formula = formula;
  if (peeler->stage == NOT_PEELING) {
    watch__reopen_definitions(formula);
    if (!formula->engine.options.peel || !formula->fresh.size) {
      end_batch(formula, formula->staged.size, formula->fresh.size, false);
      return true;
    }
    begin_batch(peeler);
  }
  peeler->staged = formula->staged.at;
  peeler->signs = formula->signs.at;
  if (!find_definitions(peeler)) return false;
  end_batch(formula, peeler->words, peeler->candidates, true);
  release_large_buffers(peeler);
  peeler->stage = NOT_PEELING;
  return true;
}
