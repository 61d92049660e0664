/* Local search for phases, in the manner of ProbSAT (Balint and Schoening, SAT 2012).
 *
 * From the saved phases it flips, again and again, a literal of a false clause, favouring those
 * that make few other clauses false. The best assignment met becomes the saved phases. Only the
 * irredundant clauses count, and assumptions keep their value. */
#include "search/engine.h"

/* A flip breaks the clauses that it makes false. Copying the clauses costs a few passes over them,
 * and a smaller budget is saved up for later. */
enum { MAX_COUNTED_BREAKS = 31, SET_UP_PASSES = 8 };

struct walk_clause {
  uint32_t true_literals;
  uint32_t place; /* in `broken`, while it is false */
};

struct walker {
  struct engine *engine;
  truth *values;           /* by literal */
  uint8_t *pinned;         /* by variable: may not be flipped */
  literal_vector literals; /* the unpinned ones of the clauses that no pinned one satisfies */
  word_vector starts;      /* by clause, and one more: where its literals begin */
  struct walk_clause *clauses;
  uint32_t *first_occurrences; /* by literal, and one more */
  uint32_t *occurrences;       /* the clauses of each literal, back to back */
  word_vector broken;          /* the clauses that are false */
  literal_vector flips;        /* since the best assignment */
  VECTOR(double) chances;
  literal next_literal; /* where copying goes on, among the binary clauses */
  clause_ref next_ref;  /* and in the arena */
  uint32_t connected;   /* the clauses before this one are in `occurrences` */
  size_t fewest;        /* false clauses so far */
  uint64_t limit;       /* in ticks */
  double weights[MAX_COUNTED_BREAKS + 1];
};

static void set_true(struct walker *walker, literal lit) {
  walker->values[lit] = IS_TRUE;
  walker->values[negated(lit)] = IS_FALSE;
}

static void start_from_phases(struct walker *walker) {
  const struct engine *engine = walker->engine;
  for (variable var = 0; var < engine->variables; var++) {
    truth value = value_of(engine, positive(var));
    walker->pinned[var] = value != UNASSIGNED;
    if (value == UNASSIGNED) value = engine->phases.of[var].saved;
    set_true(walker, literal_with_phase(var, value));
    if (is_left_out(value)) walker->values[negated(positive(var))] = IS_TRUE;
  }
  for (size_t i = 0; i < engine->assumptions.literals.size; i++) {
    literal lit = engine->assumptions.literals.at[i];
    if (!walker->pinned[variable_of(lit)]) set_true(walker, lit);
    walker->pinned[variable_of(lit)] = true;
  }
}

static void copy_for_walk(struct walker *walker, struct span clause) {
  struct memory *memory = &walker->engine->memory;
  literal_vector *literals = &walker->literals;
  RESERVE(memory, *literals, clause.size);
  size_t end = literals->size;
  spend_ticks(walker->engine, 1);
  for (uint32_t i = 0; i < clause.size; i++) {
    if (!walker->pinned[variable_of(clause.at[i])])
      literals->at[end++] = clause.at[i];
    else if (walker->values[clause.at[i]] == IS_TRUE)
      return;
  }
  if (end == literals->size) return;
  if (end >= UINT32_MAX)
    watch__reach_limit(memory, "local search is limited to 2^32 literals of clauses");
  literals->size = end;
  PUSH(memory, walker->starts, (uint32_t)end);
}

/* This and the next return false if the solve must stop first. */
static bool copy_clauses(struct walker *walker) {
  struct engine *engine = walker->engine;
  for (; walker->next_literal < literal_count(engine); walker->next_literal++) {
    literal lit = walker->next_literal;
    if (engine->host.stopped) return false;
    for (uint32_t i = 0; i < engine->watches.lists[lit].binaries; i++) {
      const literal pair[] = {lit, binaries_of(&engine->watches, lit)[i]};
      if (lit < pair[1]) copy_for_walk(walker, (struct span){pair, 2});
    }
  }
  FOR_CLAUSES_FROM(ref, &engine->arena, walker->next_ref) {
    walker->next_ref = ref;
    if (engine->host.stopped) return false;
    if (!clause_at(&engine->arena, ref)->learned) copy_for_walk(walker, clause_span(engine, ref));
  }
  walker->next_ref = arena_end(&engine->arena);
  return true;
}

static void break_clause(struct walker *walker, uint32_t clause) {
  walker->clauses[clause].place = (uint32_t)walker->broken.size;
  PUSH(&walker->engine->memory, walker->broken, clause);
}

static void mend_clause(struct walker *walker, uint32_t clause) {
  uint32_t last = POP(walker->broken);
  walker->broken.at[walker->clauses[clause].place] = last;
  walker->clauses[last].place = walker->clauses[clause].place;
}

static void lay_out_occurrences(struct walker *walker) {
  struct engine *engine = walker->engine;
  ALLOCATE_ZEROED(&engine->memory, walker->first_occurrences, literal_count(engine) + (size_t)1);
  ALLOCATE_ZEROED(&engine->memory, walker->clauses, walker->starts.size);
  RESIZE(&engine->memory, walker->occurrences, walker->literals.size + 1);
  uint32_t *firsts = walker->first_occurrences;
  for (size_t i = 0; i < walker->literals.size; i++) firsts[walker->literals.at[i]]++;
  for (literal lit = 0; lit < literal_count(engine); lit++) firsts[lit + 1] += firsts[lit];
}

static bool connect_clauses(struct walker *walker) {
  struct engine *engine = walker->engine;
  if (!walker->occurrences) lay_out_occurrences(walker);
  for (; walker->connected + 1 < walker->starts.size; walker->connected++) {
    uint32_t clause = walker->connected;
    if (engine->host.stopped) return false;
    for (uint32_t i = walker->starts.at[clause]; i < walker->starts.at[clause + 1]; i++) {
      walker->occurrences[--walker->first_occurrences[walker->literals.at[i]]] = clause;
      walker->clauses[clause].true_literals += walker->values[walker->literals.at[i]] == IS_TRUE;
    }
    if (!walker->clauses[clause].true_literals) break_clause(walker, clause);
    walker->fewest = walker->broken.size;
    spend_ticks(engine, 2);
  }
  return true;
}

/* Each broken clause divides a flip's weight by a base. Every other walk takes one that grows with
 * the length of the clauses, roughly as the paper found best for random formulas. Alternating that
 * with a base of 2 follows Kissat. */
static void choose_weights(struct walker *walker) {
  double length = (double)walker->literals.size / (double)walker->starts.size;
  double base = walker->engine->stats.walks % 2 ? 2 : 2 + length * length / 18;
  walker->weights[0] = 1;
  for (unsigned i = 1; i <= MAX_COUNTED_BREAKS; i++)
    walker->weights[i] = walker->weights[i - 1] / base;
}

static struct span occurrences_of(struct walker *walker, literal lit) {
  const uint32_t *firsts = walker->first_occurrences;
  struct span clauses = {walker->occurrences + firsts[lit], firsts[lit + 1] - firsts[lit]};
  walker->engine->stats.ticks += 1 + clauses.size / 2;
  return clauses;
}

static double weight_of_flip(struct walker *walker, literal lit) {
  struct span clauses = occurrences_of(walker, negated(lit));
  uint32_t breaks = 0;
  for (uint32_t i = 0; i < clauses.size; i++)
    breaks += walker->clauses[clauses.at[i]].true_literals == 1;
  return walker->weights[min32(breaks, MAX_COUNTED_BREAKS)];
}

static literal pick_flip(struct walker *walker) {
  struct engine *engine = walker->engine;
  uint32_t clause = walker->broken.at[random_below(&engine->random, (uint32_t)walker->broken.size)];
  const literal *literals = walker->literals.at + walker->starts.at[clause];
  uint32_t size = walker->starts.at[clause + 1] - walker->starts.at[clause];
  RESERVE(&engine->memory, walker->chances, size);
  double total = 0;
  for (uint32_t i = 0; i < size; i++) {
    total += weight_of_flip(walker, literals[i]);
    walker->chances.at[i] = total;
  }
  double drawn = total * random_fraction(&engine->random);
  uint32_t i = 0;
  while (i + 1 < size && walker->chances.at[i] <= drawn) i++;
  return literals[i];
}

static void flip(struct walker *walker, literal lit) {
  struct span gaining = occurrences_of(walker, lit);
  struct span losing = occurrences_of(walker, negated(lit));
  for (uint32_t i = 0; i < gaining.size; i++)
    if (!walker->clauses[gaining.at[i]].true_literals++) mend_clause(walker, gaining.at[i]);
  for (uint32_t i = 0; i < losing.size; i++)
    if (!--walker->clauses[losing.at[i]].true_literals) break_clause(walker, losing.at[i]);
  PUSH(&walker->engine->memory, walker->flips, lit);
  walker->engine->stats.flips++;
}

static void walk(struct walker *walker) {
  struct engine *engine = walker->engine;
  choose_weights(walker);
  while (walker->fewest && engine->stats.ticks < walker->limit && !must_stop(engine)) {
    flip(walker, pick_flip(walker));
    if (walker->broken.size >= walker->fewest) continue;
    walker->fewest = walker->broken.size;
    for (size_t i = 0; i < walker->flips.size; i++)
      engine->phases.of[variable_of(walker->flips.at[i])].saved = sign_of(walker->flips.at[i]);
    walker->flips.size = 0;
  }
}

void watch__end_walk(struct engine *engine) {
  struct walker *walker = watch__resume_work(engine, sizeof *walker);
  struct memory *memory = &engine->memory;
  DEALLOCATE(memory, walker->values);
  DEALLOCATE(memory, walker->pinned);
  DEALLOCATE(memory, walker->clauses);
  DEALLOCATE(memory, walker->first_occurrences);
  DEALLOCATE(memory, walker->occurrences);
  RELEASE(memory, walker->literals);
  RELEASE(memory, walker->starts);
  RELEASE(memory, walker->broken);
  RELEASE(memory, walker->flips);
  RELEASE(memory, walker->chances);
  watch__end_work(engine);
  engine->phases.walking = false;
}

static void begin_walk_if_due(struct engine *engine) {
  uint64_t searched = search_ticks(&engine->stats) - engine->phases.last_walk;
  uint64_t budget = searched / 1000 * engine->options.walk_effort;
  if (budget < SET_UP_PASSES * (engine->clauses.binary + engine->clauses.irredundant)) return;
  engine->phases.last_walk += searched;
  engine->phases.walking = true;
  engine->stats.walks++;
  struct walker *walker = watch__resume_work(engine, sizeof *walker);
  *walker = (struct walker){.engine = engine, .limit = engine->stats.ticks + budget};
  RESIZE(&engine->memory, walker->values, literal_count(engine));
  RESIZE(&engine->memory, walker->pinned, engine->variables);
  PUSH(&engine->memory, walker->starts, 0);
  start_from_phases(walker);
}

void watch__walk(struct engine *engine) {
  if (!engine->phases.walking) begin_walk_if_due(engine);
  if (!engine->phases.walking) return;
  uint64_t start = engine->stats.ticks;
  struct walker *walker = watch__resume_work(engine, sizeof *walker);
  walker->engine = engine;
  if (copy_clauses(walker) && connect_clauses(walker)) walk(walker);
  if (!engine->host.stopped) watch__end_walk(engine);
  engine->stats.simplify_ticks += engine->stats.ticks - start;
}
