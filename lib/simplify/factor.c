/* Bounded variable addition (BVA; Manthey, Heule and Biere, HVC 2012). Suppose that there is a
 * clause (factor or rest) for every pair from a set of literals, the factors, and a set of partial
 * clauses, the rests. A helper variable h replaces all those by (h or factor) for each factor, and
 * (not h or rest) for each rest. The name "factor" and the limit on the size of clauses are
 * Kissat's.
 *
 * So (a x) (a y) (a z) (b x) (b y) (b z) become (h a) (h b) (-h x) (-h y) (-h z). */
#include "simplify/occurrences.h"
#include "simplify/techniques.h"
#include "util/sort.h"

enum { MAX_FACTORED_SIZE = 5 };

/* A helper that saves only a few clauses mostly obscures the gates of a circuit. So it must save
 * more than this number divided by the option factor_effort. By default that is 8, which was
 * measured on the cnf suite. */
enum { SAVING_TIMES_EFFORT = 400 };

/* A clause that has the rest of one row, and this literal in place of the first factor. */
struct match {
  uint32_t row;
  literal factor;
  clause_ref ref;
};

/* Each rest is a row, and is stored as the clause that it forms with the first factor. */
struct factorer {
  struct formula *formula;
  uint32_t growth_bound; /* of elimination */
  struct occurrences occurrences;
  struct heap candidates; /* literals, by their number of clauses */
  uint32_t *votes;        /* by literal: the rows that it matches */
  uint32_t *last_row;     /* by literal: the last of them, plus one */
  literal_vector factors;
  word_vector rows;             /* clause references; NO_CLAUSE once a row has dropped out */
  VECTOR(struct match) matches; /* those of the factors chosen, then those of the candidates */
  uint32_t live_rows, capacity;
  variable first_helper; /* 0 until the candidates are listed */
  uint64_t limit;        /* in ticks */
};

/* And-gates that share two inputs could be factored, but sweeping could then not recover them. */
static bool may_be_factored(const struct engine *engine, struct span clause) {
  if (clause.size > MAX_FACTORED_SIZE || holds_optional(engine, clause)) return false;
  literal newest = 0;
  for (uint32_t i = 0; i < clause.size; i++) newest = max32(newest, clause.at[i]);
  return !engine->info[variable_of(newest)].is_and_gate;
}

static void schedule_literal(struct factorer *factorer, literal lit) {
  uint32_t count = factorer->occurrences.counts[lit];
  watch__heap_set_score(&factorer->candidates, lit, count);
  if (count > 2 && !heap_contains(&factorer->candidates, lit))
    watch__heap_insert(&factorer->candidates, lit);
}

/* The one literal of `other` that is not marked, or NO_LITERAL. */
static literal sole_unmarked(const struct engine *engine, struct span other) {
  literal found = NO_LITERAL;
  for (uint32_t i = 0; i < other.size; i++) {
    if (engine->marks[other.at[i]]) continue;
    if (found != NO_LITERAL) return NO_LITERAL;
    found = other.at[i];
  }
  return found;
}

static bool is_factor(const struct factorer *factorer, variable var) {
  for (size_t i = 0; i < factorer->factors.size; i++)
    if (variable_of(factorer->factors.at[i]) == var) return true;
  return false;
}

static void match_row(struct factorer *factorer, uint32_t row) {
  struct engine *engine = &factorer->formula->engine;
  const uint32_t *counts = factorer->occurrences.counts;
  struct span clause = clause_span(engine, factorer->rows.at[row]);
  literal rarest = NO_LITERAL;
  uint32_t signature = 0;
  for (uint32_t i = 0; i < clause.size; i++) {
    if (clause.at[i] == factorer->factors.at[0]) continue;
    engine->marks[clause.at[i]] = true;
    signature |= signature_of((struct span){clause.at + i, 1});
    if (rarest == NO_LITERAL || counts[clause.at[i]] < counts[rarest]) rarest = clause.at[i];
  }
  struct occurrence_list list = watch__occurrences(&factorer->occurrences, rarest);
  engine->stats.ticks += 1 + list.size / 8;
  for (uint32_t i = 0; i < list.size; i++) {
    if (signature & ~list.at[i].blocker) continue;
    engine->stats.ticks++;
    struct span other = clause_span(engine, list.at[i].ref);
    literal factor = other.size == clause.size ? sole_unmarked(engine, other) : NO_LITERAL;
    if (factor == NO_LITERAL || height_of(engine, factor) || factorer->last_row[factor] == row + 1)
      continue;
    factorer->last_row[factor] = row + 1;
    factorer->votes[factor]++;
    PUSH(&engine->memory, factorer->matches, ((struct match){row, factor, list.at[i].ref}));
  }
  set_marks(engine, clause, false);
}

static int64_t saving(size_t factors, uint32_t rows) {
  return (int64_t)factors * rows - (int64_t)factors - rows;
}

/* The candidate with the most votes, which this clears. The nearest one wins a tie: encoders number
 * related variables together, and factors that keep to that structure make better helpers. */
static literal elect(struct factorer *factorer, size_t first_match, uint32_t *votes) {
  literal first = factorer->factors.at[0];
  literal best = NO_LITERAL;
  uint64_t best_merit = 0;
  for (size_t i = first_match; i < factorer->matches.size; i++) {
    literal lit = factorer->matches.at[i].factor;
    uint32_t distance = max32(lit, first) - min32(lit, first);
    uint64_t merit = sort_key(factorer->votes[lit], UINT32_MAX - distance);
    factorer->votes[lit] = factorer->last_row[lit] = 0;
    if (merit <= best_merit || is_factor(factorer, variable_of(lit))) continue;
    best = lit;
    best_merit = merit;
  }
  *votes = key_rank(best_merit);
  return best;
}

/* Adds the factor that keeps the most rows, if that saves more clauses. */
static bool add_factor(struct factorer *factorer) {
  struct engine *engine = &factorer->formula->engine;
  size_t kept = factorer->matches.size;
  for (uint32_t row = 0; row < factorer->rows.size && !stop_is_overdue(engine); row++)
    if (factorer->rows.at[row] != NO_CLAUSE) match_row(factorer, row);
  uint32_t votes;
  literal best = elect(factorer, kept, &votes);
  size_t end = factorer->matches.size;
  factorer->matches.size = kept;
  if (saving(factorer->factors.size + 1, votes) <=
      saving(factorer->factors.size, factorer->live_rows))
    return false;
  uint32_t row = 0;
  for (size_t i = kept; i < end; i++) {
    struct match match = factorer->matches.at[i];
    if (match.factor != best) continue;
    while (row < match.row) factorer->rows.at[row++] = NO_CLAUSE;
    row++;
    factorer->matches.at[factorer->matches.size++] = match;
  }
  factorer->rows.size = row;
  factorer->live_rows = votes;
  PUSH(&engine->memory, factorer->factors, best);
  return true;
}

static void enlarge_factorer(struct factorer *factorer) {
  struct engine *engine = &factorer->formula->engine;
  uint32_t old = factorer->capacity;
  factorer->capacity = 2 * engine->capacity;
  if (factorer->capacity == old) return;
  watch__heap_resize(&engine->memory, &factorer->candidates, factorer->capacity);
  ALLOCATE_ZEROED(&engine->memory, factorer->votes, factorer->capacity);
  ALLOCATE_ZEROED(&engine->memory, factorer->last_row, factorer->capacity);
  RESIZE(&engine->memory, factorer->occurrences.counts, factorer->capacity);
  for (literal lit = old; lit < factorer->capacity; lit++) {
    heap_introduce(&factorer->candidates, lit, 0);
    if (old) factorer->occurrences.counts[lit] = 0;
    spend_on_item(engine, lit);
  }
}

static literal new_helper(struct factorer *factorer) {
  struct formula *formula = factorer->formula;
  variable var = watch__give_variable(formula, watch__new_helper(formula));
  formula->engine.proof.helpers_recorded |= is_proving(&formula->engine.proof);
  formula->engine.stats.added_variables++;
  enlarge_factorer(factorer);
  return positive(var);
}

static void delete_once(struct factorer *factorer, clause_ref ref) {
  if (!clause_at(&factorer->formula->engine.arena, ref)->garbage)
    watch__delete_occurring(&factorer->occurrences, ref);
}

/* The helper comes first in each new clause, where a DRAT checker looks for the pivot. */
static void apply(struct factorer *factorer) {
  struct occurrences *occurrences = &factorer->occurrences;
  literal helper = new_helper(factorer);
  watch__begin_definition(&occurrences->engine->proof);
  for (size_t i = 0; i < factorer->factors.size; i++) {
    const literal pair[] = {helper, factorer->factors.at[i]};
    watch__add_occurring(occurrences, pair, 2);
  }
  for (size_t row = 0; row < factorer->rows.size; row++) {
    if (factorer->rows.at[row] == NO_CLAUSE) continue;
    struct span clause = clause_span(occurrences->engine, factorer->rows.at[row]);
    literal literals[MAX_FACTORED_SIZE] = {negated(helper)};
    for (uint32_t i = 0, size = 1; i < clause.size; i++)
      if (clause.at[i] != factorer->factors.at[0]) literals[size++] = clause.at[i];
    watch__add_occurring(occurrences, literals, clause.size);
  }
  watch__end_definition(&occurrences->engine->proof);
  for (size_t i = 0; i < factorer->matches.size; i++) {
    struct match match = factorer->matches.at[i];
    if (match.row >= factorer->rows.size || factorer->rows.at[match.row] == NO_CLAUSE) continue;
    delete_once(factorer, match.ref);
    delete_once(factorer, factorer->rows.at[match.row]);
  }
  PUSH(&occurrences->engine->memory, occurrences->thinned, variable_of(helper));
  while (occurrences->thinned.size) {
    literal lit = positive(POP(occurrences->thinned));
    schedule_literal(factorer, lit);
    schedule_literal(factorer, negated(lit));
  }
}

static void try_first_factor(struct factorer *factorer, literal first) {
  struct engine *engine = &factorer->formula->engine;
  struct occurrence_list list = watch__occurrences(&factorer->occurrences, first);
  factorer->factors.size = factorer->rows.size = factorer->matches.size = 0;
  PUSH(&engine->memory, factorer->factors, first);
  for (uint32_t i = 0; i < list.size; i++)
    if (may_be_factored(engine, clause_span(engine, list.at[i].ref)))
      PUSH(&engine->memory, factorer->rows, list.at[i].ref);
  engine->stats.ticks += list.size;
  factorer->live_rows = (uint32_t)factorer->rows.size;
  while (engine->stats.ticks < factorer->limit && !stop_is_overdue(engine) &&
         add_factor(factorer)) {
  }
  uint32_t too_little = factorer->growth_bound + /* elimination would undo that */
                        SAVING_TIMES_EFFORT / engine->options.factor_effort;
  if (saving(factorer->factors.size, factorer->live_rows) > too_little) apply(factorer);
}

static void factor_candidates(struct factorer *factorer, uint64_t budget) {
  struct engine *engine = &factorer->formula->engine;
  if (!factorer->first_helper) {
    enlarge_factorer(factorer);
    factorer->first_helper = engine->variables;
    for (literal lit = 0; lit < literal_count(engine); lit++) schedule_literal(factorer, lit);
    factorer->limit = engine->stats.ticks + budget;
  }
  while (factorer->candidates.size &&
         next_helper_number(&engine->proof, engine->options.proof_helpers) <= INT32_MAX &&
         may_go_on(engine, factorer->limit))
    try_first_factor(factorer, watch__heap_pop(&factorer->candidates));
}

bool watch__factor(struct formula *formula, struct progress *progress) {
  struct engine *engine = &formula->engine;
  struct factorer *factorer = watch__resume_work(engine, sizeof *factorer);
  factorer->formula = formula;
  factorer->growth_bound = progress->growth_bound;
  if (!progress->abandoned && watch__open_occurrences(&factorer->occurrences, engine))
    factor_candidates(factorer, progress->budget);
  if (is_interrupted(engine, progress)) return false;
  /* Deciding the helpers first slows colouring and counting. */
  if (factorer->first_helper && factorer->first_helper < engine->variables)
    watch__demote_from(engine, factorer->first_helper);
  watch__heap_resize(&engine->memory, &factorer->candidates, 0);
  DEALLOCATE(&engine->memory, factorer->votes);
  DEALLOCATE(&engine->memory, factorer->last_row);
  RELEASE(&engine->memory, factorer->factors);
  RELEASE(&engine->memory, factorer->rows);
  RELEASE(&engine->memory, factorer->matches);
  watch__close_occurrences(&factorer->occurrences, engine);
  return true;
}
