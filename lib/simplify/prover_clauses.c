/* The prover's trail and clauses: taking in demands, propagation and backtracking. Few clauses are
 * visited more than a few times, so watches are chains through the clauses, which cost nothing to
 * set up or to forget. */
#include "simplify/prover.h"

static struct local_signal *touch_signal(struct prover *prover, literal lit) {
  struct local_signal *signal = local_signal_of(prover, lit);
  if (!signal->touched) prover->touched.at[prover->touched.size++] = variable_of(lit);
  signal->touched = true;
  return signal;
}

void watch__assign_locally(struct prover *prover, literal lit, uint32_t why) {
  struct local_signal *signal = touch_signal(prover, lit);
  signal->level = (uint32_t)prover->levels.size;
  signal->reason = why;
  signal->phase = sign_of(lit);
  prover->values[lit] = IS_TRUE;
  prover->values[negated(lit)] = IS_FALSE;
  prover->trail.at[prover->trail.size++] = lit;
}

void watch__backtrack_locally(struct prover *prover, uint32_t level) {
  if (level >= prover->levels.size) return;
  struct local_level lowest_undone = prover->levels.at[level];
  while (prover->trail.size > lowest_undone.start) {
    variable signal = variable_of(POP(prover->trail));
    prover->values[positive(signal)] = prover->values[negated(positive(signal))] = UNASSIGNED;
    if (prover->heap.scores[signal] >= prover->least_score && !heap_contains(&prover->heap, signal))
      watch__heap_insert(&prover->heap, signal);
  }
  prover->levels.size = level;
  prover->propagated = min32(prover->propagated, lowest_undone.start);
  prover->justified = lowest_undone.justified;
  prover->met_words = lowest_undone.met_words;
}

static void watch_locally(struct prover *prover, uint32_t offset, unsigned side) {
  struct local_clause *clause = local_clause_at(prover, offset);
  literal lit = clause->literals[side];
  uint32_t *chain = &touch_signal(prover, lit)->watchers[is_negative(lit)];
  clause->next[side] = *chain;
  *chain = offset;
}

uint32_t watch__store_locally(struct prover *prover) {
  uint32_t size = (uint32_t)prover->clause.size, offset = (uint32_t)prover->store.size;
  if (LOCAL_HEADER_WORDS + size > UINT32_MAX - offset)
    watch__reach_limit(&prover->engine->memory, "the clauses of a sweep are limited to 2^32 words");
  RESERVE(&prover->engine->memory, prover->store, LOCAL_HEADER_WORDS + (size_t)size);
  prover->store.size += LOCAL_HEADER_WORDS + size;
  struct local_clause *clause = local_clause_at(prover, offset);
  clause->size = size;
  for (uint32_t i = 0; i < size; i++) clause->literals[i] = prover->clause.at[i];
  for (unsigned side = 0; size > 1 && side < WATCHED_LITERALS; side++)
    watch_locally(prover, offset, side);
  prover->engine->stats.ticks += 1 + size / 4;
  return offset;
}

enum merging { WITHOUT_REPEATS, HAS_REPEATS, IS_TAUTOLOGY };

/* Adds the merged literals of a demand to the scratch clause. */
static enum merging merge_demand(struct prover *prover, struct span demand) {
  literal_vector *clause = &prover->clause;
  uint8_t *marks = prover->engine->marks;
  enum merging outcome = WITHOUT_REPEATS;
  for (uint32_t i = 0; i < demand.size && outcome != IS_TAUTOLOGY; i++) {
    literal lit = merged_literal(prover, demand.at[i]);
    if (lit == FALSE_LITERAL) continue;
    if (lit == TRUE_LITERAL || marks[negated(lit)]) {
      outcome = IS_TAUTOLOGY;
    } else if (marks[lit]) {
      outcome = HAS_REPEATS;
    } else {
      marks[lit] = true;
      clause->at[clause->size++] = lit;
    }
  }
  for (size_t i = 0; i < clause->size; i++) marks[clause->at[i]] = false;
  return outcome;
}

static bool has_merged_signal(const struct prover *prover, struct span demand) {
  for (uint32_t i = 0; i < demand.size; i++)
    if (next_equal(prover, demand.at[i]) != demand.at[i]) return true;
  return false;
}

/* Moves literals that are not false to the two watched places, as far as there are any. The
 * first literal, which is false, stays right behind them. */
static void bring_forward_unfalsified(struct prover *prover) {
  literal *literals = prover->clause.at;
  for (size_t i = 0, found = 0; i < prover->clause.size && found < WATCHED_LITERALS; i++) {
    literal lit = literals[i];
    if (prover->values[lit] == IS_FALSE) continue;
    literals[i] = literals[found + 1];
    literals[found + 1] = literals[found];
    literals[found++] = lit;
  }
}

/* The literal's negation goes first. It is of the current level, and so is the right one to watch
 * if fewer than two are not false. A demand that is empty after merging makes a unit clause,
 * which has no watch, and so must be the conflict. */
uint32_t watch__take_demands(struct prover *prover, literal lit, struct span demands) {
  uint32_t conflict = 0, first = (uint32_t)prover->store.size;
  bool wants_hints = is_elaborating(&prover->engine->proof);
  for (uint32_t i = 0; i < demands.size;) {
    struct span demand = ended_clause(demands.at + i);
    i += demand.size + 1;
    prover->clause.size = 0;
    RESERVE(&prover->engine->memory, prover->clause, demand.size + (size_t)1);
    prover->clause.at[prover->clause.size++] = negated(lit);
    enum merging outcome = merge_demand(prover, demand);
    spend_ticks(prover->engine, outcome == IS_TAUTOLOGY);
    if (outcome == IS_TAUTOLOGY) continue;
    bring_forward_unfalsified(prover);
    uint32_t offset = watch__store_locally(prover);
    /* The proof's clause has the repeats, and with them it would not propagate. */
    if (outcome == HAS_REPEATS) PUSH(&prover->engine->memory, prover->proof.lemmas, offset);
    if (UNLIKELY(wants_hints) && has_merged_signal(prover, demand))
      watch__note_merged_demand(prover, offset, lit, demand);
    const literal *literals = prover->clause.at;
    if (prover->values[literals[0]] == IS_FALSE)
      conflict = conflict && prover->clause.size > 1 ? conflict : offset;
    else if (prover->values[literals[0]] == UNASSIGNED && prover->values[literals[1]] == IS_FALSE)
      watch__assign_locally(prover, literals[0], offset);
  }
  uint32_t *range = local_signal_of(prover, lit)->demands[is_negative(lit)];
  range[0] = first;
  range[1] = (uint32_t)prover->store.size;
  return conflict;
}

static uint32_t visit_watchers(struct prover *prover, literal falsified) {
  const truth *values = prover->values;
  uint32_t *link = &local_signal_of(prover, falsified)->watchers[is_negative(falsified)];
  uint32_t visits = 0, conflict = 0;
  for (; *link && !conflict; visits++) {
    uint32_t offset = *link;
    struct local_clause *clause = local_clause_at(prover, offset);
    unsigned side = clause->literals[1] == falsified;
    literal other = clause->literals[!side];
    uint32_t found = values[other] == IS_TRUE ? clause->size : WATCHED_LITERALS;
    while (found < clause->size && values[clause->literals[found]] == IS_FALSE) found++;
    if (found < clause->size) {
      *link = clause->next[side];
      clause->literals[side] = clause->literals[found];
      clause->literals[found] = falsified;
      watch_locally(prover, offset, side);
      visits += found / 16;
      continue;
    }
    link = &clause->next[side];
    if (values[other] == UNASSIGNED) watch__assign_locally(prover, other, offset);
    if (values[other] == IS_FALSE) conflict = offset;
  }
  prover->engine->stats.ticks += 1 + visits / 2;
  return conflict;
}

uint32_t watch__propagate_locally(struct prover *prover, uint64_t limit) {
  uint32_t conflict = 0;
  while (!conflict && prover->propagated < prover->trail.size &&
         prover->engine->stats.ticks < limit) {
    literal lit = prover->trail.at[prover->propagated++];
    conflict = visit_watchers(prover, negated(lit));
    if (!conflict && !local_signal_of(prover, lit)->demands[is_negative(lit)][0])
      conflict = watch__take_demands(prover, lit, signal_demands(prover->circuit, lit));
  }
  return conflict;
}
