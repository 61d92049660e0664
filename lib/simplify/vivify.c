/* Vivification (Luo, Li, Xiao, Manya and Lu, IJCAI 2017): makes a clause's literals false one by
 * one, and keeps only those that it took to reach a conflict or to make another of them true.
 *
 * Frequent literals go first, and clauses are sorted by them, so that consecutive clauses share
 * decisions. That order, and the split of the budget among the tiers, follow Kissat. */
#include "simplify/techniques.h"
#include "util/sort.h"

/* The tiers of learned clauses (search/reduce.c), and then the rest. */
enum tier { TIER1, TIER2, TIER3, IRREDUNDANT, TIERS };
enum { MAX_VIVIFIED_SIZE = 1000 };

struct vivifier {
  enum tier tier;
  bool listed; /* the candidates are those of this tier */
  size_t next;
  uint64_t limit; /* in ticks */
  struct engine *engine;
  uint32_t *counts; /* by literal: its occurrences in the candidates */
  key_vector candidates;
  literal_vector sorted; /* the literals of the clause under test, most frequent first */
  literal_vector needed; /* those that analysis found to matter */
  bool is_fragile;       /* analysis used a learned clause, a constraint or an optional variable */
};

static enum tier tier_of(const struct engine *engine, const struct clause *clause) {
  if (!clause->learned) return IRREDUNDANT;
  if (clause->glue <= max32(engine->pace.tier1_glue, 1)) return TIER1;
  return clause->glue <= engine->pace.tier2_glue ? TIER2 : TIER3;
}

/* Lower for more frequent literals, and nearly always distinct. */
static uint32_t rank_of(const struct vivifier *vivifier, literal lit) {
  return (UINT16_MAX - min32(vivifier->counts[lit], UINT16_MAX)) << 16 | (lit & UINT16_MAX);
}

/* Sorts the candidates by the rank of their most frequent literal, or of the one after. */
static void sort_candidates(struct vivifier *vivifier, bool by_second) {
  struct engine *engine = vivifier->engine;
  for (size_t i = 0; i < vivifier->candidates.size; i++) {
    clause_ref ref = key_item(vivifier->candidates.at[i]);
    struct span clause = clause_span(engine, ref);
    uint32_t first = UINT32_MAX;
    uint32_t second = UINT32_MAX;
    for (uint32_t j = 0; j < clause.size; j++) {
      uint32_t rank = rank_of(vivifier, clause.at[j]);
      second = min32(second, max32(first, rank));
      first = min32(first, rank);
    }
    vivifier->candidates.at[i] = sort_key(by_second ? second : first, ref);
    spend_ticks(engine, 1);
  }
  watch__sort(&engine->memory, &vivifier->candidates);
}

/* Lists the tier's clauses that have not had their turn. Once all have, they all get another. */
static void list_candidates(struct vivifier *vivifier, enum tier tier, size_t most) {
  struct engine *engine = vivifier->engine;
  clause_ref start = tier == IRREDUNDANT ? 0 : engine->arena.first_learned;
  vivifier->candidates.size = 0;
  for (unsigned attempt = 0; attempt < 2 && !vivifier->candidates.size; attempt++) {
    FOR_CLAUSES_FROM(ref, &engine->arena, start) {
      struct clause *clause = clause_at(&engine->arena, ref);
      if (tier_of(engine, clause) != tier || clause->size > MAX_VIVIFIED_SIZE) continue;
      if (attempt) clause->vivified = false;
      if (!clause->vivified && vivifier->candidates.size < most)
        PUSH(&engine->memory, vivifier->candidates, ref);
    }
  }
  ALLOCATE_ZEROED(&engine->memory, vivifier->counts, literal_count(engine));
  for (size_t i = 0; i < vivifier->candidates.size; i++) {
    struct span clause = clause_span(engine, key_item(vivifier->candidates.at[i]));
    for (uint32_t j = 0; j < clause.size; j++) vivifier->counts[clause.at[j]]++;
  }
  sort_candidates(vivifier, true);
  sort_candidates(vivifier, false);
}

/* Sorts the clause's literals, and undoes any level at which it is a reason. Returns false if it is
 * satisfied at the root. */
static bool prepare_clause(struct vivifier *vivifier, clause_ref ref) {
  struct engine *engine = vivifier->engine;
  struct span clause = clause_span(engine, ref);
  engine->keys.size = vivifier->sorted.size = 0;
  for (uint32_t i = 0; i < clause.size; i++) {
    literal lit = clause.at[i];
    truth fixed = root_value(&engine->trail, lit);
    if (fixed == IS_TRUE) return false;
    if (fixed == UNASSIGNED)
      PUSH(&engine->memory, engine->keys, sort_key(rank_of(vivifier, lit), lit));
    if (value_of(engine, lit) == IS_TRUE && assignment_of(&engine->trail, lit)->reason == ref)
      watch__backtrack_keeping_phases(engine, level_of(&engine->trail, lit) - 1);
  }
  watch__sort(&engine->memory, &engine->keys);
  for (size_t i = 0; i < engine->keys.size; i++)
    PUSH(&engine->memory, vivifier->sorted, key_item(engine->keys.at[i]));
  return true;
}

enum falsification { ALL_FALSE, CONFLICTING, IMPLIED };

/* Decides the negations of the sorted literals, reusing the levels that already begin so. */
static enum falsification falsify(struct vivifier *vivifier, literal *implied) {
  struct engine *engine = vivifier->engine;
  const struct trail *trail = &engine->trail;
  uint32_t level = 0;
  for (size_t i = 0; i < vivifier->sorted.size; i++) {
    literal lit = vivifier->sorted.at[i];
    if (level < trail->level && decision_at(trail, level + 1) == negated(lit)) {
      level++;
      continue;
    }
    if (value_of(engine, lit) == UNASSIGNED || level_of(trail, lit) > level) {
      watch__backtrack_keeping_phases(engine, level++);
      decide_literal(engine, negated(lit));
      if (!watch__propagate(engine)) return CONFLICTING;
    } else if (value_of(engine, lit) == IS_TRUE) {
      *implied = lit;
      return IMPLIED;
    }
  }
  watch__backtrack_keeping_phases(engine, level);
  return ALL_FALSE;
}

static void see_clause(struct vivifier *vivifier, reason why, literal lit) {
  struct engine *engine = vivifier->engine;
  vivifier->is_fragile |=
      is_clause_reason(why) ? clause_at(&engine->arena, why)->learned : why == CONSTRAINT_REASON;
  engine->stats.ticks += is_clause_reason(why);
  watch__see_reason(engine, why, lit);
}

/* Adds to `needed` the negations of the decisions that the seen variables depend on. */
static void trace_to_decisions(struct vivifier *vivifier) {
  struct engine *engine = vivifier->engine;
  for (size_t i = 0; i < engine->analysis.seen.size; i++) {
    const struct assignment *assignment = &engine->trail.assignments[engine->analysis.seen.at[i]];
    literal lit = engine->trail.literals[assignment->position];
    vivifier->is_fragile |= is_optional(&engine->cones, variable_of(lit));
    if (assignment->reason == NO_REASON)
      PUSH(&engine->memory, vivifier->needed, negated(lit));
    else
      see_clause(vivifier, assignment->reason, lit);
  }
  watch__forget_analysis(engine);
}

/* All literals are decided false without a conflict. If making the last one true instead leads to a
 * conflict, the clause holds without it. */
static void try_last_literal_true(struct vivifier *vivifier) {
  struct engine *engine = vivifier->engine;
  literal last = negated(decision_at(&engine->trail, engine->trail.level));
  watch__backtrack_keeping_phases(engine, engine->trail.level - 1);
  decide_literal(engine, last);
  bool fails = !watch__propagate(engine);
  watch__backtrack_keeping_phases(engine, engine->trail.level - 1);
  if (!fails) return;
  literal_vector *needed = &vivifier->needed;
  size_t kept = 0;
  for (size_t i = 0; i < needed->size; i++)
    if (needed->at[i] != last) needed->at[kept++] = needed->at[i];
  needed->size = kept;
}

static void shorten(struct engine *engine, clause_ref ref, const literal_vector *literals) {
  const struct clause *clause = clause_at(&engine->arena, ref);
  assert(literals->size && literals->size < clause->size);
  uint32_t size = (uint32_t)literals->size;
  watch__backtrack_keeping_phases(engine, 0);
  watch__detach(engine, ref);
  engine->stats.vivified_clauses++;
  if (size > 1) watch__share(engine, literals->at, size, clause->learned ? clause->glue : size);
  if (size > 2) {
    watch__strengthen_clause(engine, ref, literals->at, size);
    watch__reattach(engine, ref);
    return;
  }
  if (size == 2) {
    watch__prove(engine, literals->at, size);
    watch__attach_binary(engine, literals->at[0], literals->at[1]);
  } else {
    watch__derive_unit(engine, literals->at[0]);
  }
  watch__delete_clause(engine, ref);
  watch__propagate(engine);
}

/* While the trail still shows why the needed literals suffice. */
static void hint_needed(struct vivifier *vivifier, clause_ref ref, enum falsification outcome,
                        literal implied) {
  struct engine *engine = vivifier->engine;
  struct conflict conflict = engine->conflict;
  if (outcome == ALL_FALSE) conflict = (struct conflict){.reason = ref, .literal = NO_LITERAL};
  if (outcome == IMPLIED)
    conflict = (struct conflict){.reason = assignment_of(&engine->trail, implied)->reason,
                                 .literal = implied};
  watch__hint_antecedents(engine, &vivifier->needed, conflict.reason, conflict.literal);
}

/* Falsifies the clause without letting it propagate, and finds the literals that this needed. */
static enum falsification find_needed(struct vivifier *vivifier, clause_ref ref) {
  struct engine *engine = vivifier->engine;
  vivifier->needed.size = 0;
  vivifier->is_fragile = false;
  engine->scanning.ignored = ref;
  literal implied = NO_LITERAL;
  enum falsification outcome = falsify(vivifier, &implied);
  if (outcome == CONFLICTING)
    see_clause(vivifier, engine->conflict.reason, engine->conflict.literal);
  if (outcome == ALL_FALSE) see_clause(vivifier, ref, NO_LITERAL);
  if (outcome == IMPLIED) {
    PUSH(&engine->memory, vivifier->needed, implied);
    watch__see(engine, implied);
  }
  trace_to_decisions(vivifier);
  if (UNLIKELY(is_elaborating(&engine->proof)) &&
      vivifier->needed.size < clause_span(engine, ref).size)
    hint_needed(vivifier, ref, outcome, implied);
  if (outcome == CONFLICTING) watch__backtrack_keeping_phases(engine, engine->trail.level - 1);
  if (outcome == ALL_FALSE && vivifier->needed.size == clause_span(engine, ref).size)
    try_last_literal_true(vivifier);
  engine->scanning.ignored = NO_CLAUSE;
  return outcome;
}

/* An irredundant clause may go only if it follows without learned ones, which may be dropped,
 * and without optional variables, which may be hidden. */
static void vivify_clause(struct vivifier *vivifier, clause_ref ref) {
  struct engine *engine = vivifier->engine;
  struct clause *clause = clause_at(&engine->arena, ref);
  clause->vivified = true;
  if (!prepare_clause(vivifier, ref)) return;
  enum falsification outcome = find_needed(vivifier, ref);
  bool dispensable = clause->learned ? outcome == IMPLIED
                                     : outcome != ALL_FALSE && !vivifier->is_fragile &&
                                           !holds_optional(engine, clause_span(engine, ref));
  if (vivifier->needed.size < clause->size && !(clause->learned && outcome == IMPLIED)) {
    shorten(engine, ref, &vivifier->needed);
  } else if (dispensable) {
    watch__detach(engine, ref);
    watch__delete_clause(engine, ref);
    engine->stats.implied_clauses++;
  }
}

static void vivify_tiers(struct vivifier *vivifier, uint64_t budget) {
  static const uint8_t tenths[TIERS] = {3, 3, 1, 3}; /* of the budget, as in Kissat */
  enum { MIN_TICKS_PER_CLAUSE = 50 };
  struct engine *engine = vivifier->engine;
  if (!vivifier->limit) vivifier->limit = engine->stats.ticks;
  for (; vivifier->tier < TIERS && may_go_on(engine, UINT64_MAX); vivifier->tier++) {
    if (!vivifier->listed) {
      vivifier->limit +=
          budget * tenths[vivifier->tier] / 10; /* what one tier leaves goes to the next */
      list_candidates(vivifier, vivifier->tier,
                      (size_t)min64(1 + budget / MIN_TICKS_PER_CLAUSE, UINT32_MAX));
      vivifier->listed = true;
      vivifier->next = 0;
    }
    while (vivifier->next < vivifier->candidates.size && may_go_on(engine, vivifier->limit))
      vivify_clause(vivifier, key_item(vivifier->candidates.at[vivifier->next++]));
    if (engine->host.stopped) return;
    watch__backtrack_keeping_phases(engine, 0);
    vivifier->listed = false;
  }
}

bool watch__vivify(struct formula *formula, struct progress *progress) {
  struct engine *engine = &formula->engine;
  struct vivifier *vivifier = watch__resume_work(engine, sizeof *vivifier);
  vivifier->engine = engine;
  if (!progress->abandoned) vivify_tiers(vivifier, progress->budget);
  if (is_interrupted(engine, progress)) return false;
  watch__backtrack_keeping_phases(engine, 0);
  DEALLOCATE(&engine->memory, vivifier->counts);
  RELEASE(&engine->memory, vivifier->candidates);
  RELEASE(&engine->memory, vivifier->sorted);
  RELEASE(&engine->memory, vivifier->needed);
  return true;
}
