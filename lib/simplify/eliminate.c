/* Bounded variable elimination (BVE; Een and Biere, SAT 2005): replaces a variable's clauses by
 * their resolvents, if these are not too many, and puts its node to sleep.
 *
 * If some of the clauses form a gate, the others need not be resolved with each other, and the gate
 * alone serves as the node's definition: the others follow from it and the resolvents. */
#include "simplify/gates.h"
#include "simplify/subsume.h"
#include "simplify/techniques.h"

/* Growth is the number of clauses by which the resolvents may outnumber those that they replace.
 * The three limits are Kissat's. */
enum { MAX_OCCURRENCES = 2000, MAX_RESOLVENT_SIZE = 100, MAX_GROWTH = 16 };

/* The clauses of one literal of the variable, those of the gate first. */
struct signed_clauses {
  word_vector refs;
  size_t in_gate;
};

struct eliminator {
  struct formula *formula;
  uint32_t growth_bound;
  uint64_t subsuming_limit, limit; /* in ticks; 0 until that step begins */
  struct occurrences occurrences;
  struct gate_finder finder;
  struct heap candidates;
  uint8_t *spared;  /* by variable */
  word_vector gate; /* the clauses that define the variable in hand, if any do */
  struct signed_clauses by_sign[2];
  literal_vector resolvents; /* each is its size and then its literals */
  size_t allowance;          /* how many more resolvents there may be */
};

/* Whether the clauses define the variable from below: see rewire.h. */
static bool is_upright(const struct engine *engine, variable var, struct span refs) {
  for (uint32_t i = 0; engine->cones.optional && i < refs.size; i++)
    if (height_of(engine, highest_literal(engine, clause_span(engine, refs.at[i]))) >
        height_of(engine, positive(var)))
      return false;
  return true;
}

static bool keep_first_gate(void *context, const struct gate *gate) {
  struct eliminator *eliminator = context;
  if (!is_upright(&eliminator->formula->engine, variable_of(gate->output), gate->clauses))
    return true;
  watch__append(&eliminator->formula->engine.memory, &eliminator->gate, gate->clauses.at,
                gate->clauses.size);
  return false;
}

static void find_gate(struct eliminator *eliminator, variable var) {
  const uint32_t *counts = eliminator->occurrences.counts;
  eliminator->gate.size = 0;
  if (!counts[positive(var)] || !counts[negated(positive(var))]) return;
  watch__find_gates(&eliminator->finder, var);
  word_vector *gate = &eliminator->gate;
  if (gate->size) return;
  watch__find_table(&eliminator->occurrences, var, gate);
  if (!is_upright(&eliminator->formula->engine, var, span_of(gate))) gate->size = 0;
}

static bool is_in_gate(const struct eliminator *eliminator, clause_ref ref) {
  for (size_t i = 0; i < eliminator->gate.size; i++)
    if (eliminator->gate.at[i] == ref) return true;
  return false;
}

/* Without a gate, every clause counts as being in it. */
static void gather_clauses(struct eliminator *eliminator, literal lit) {
  struct signed_clauses *clauses = &eliminator->by_sign[is_negative(lit)];
  struct occurrence_list list = watch__occurrences(&eliminator->occurrences, lit);
  clauses->refs.size = clauses->in_gate = 0;
  for (uint32_t i = 0; i < list.size; i++) {
    PUSH(&eliminator->formula->engine.memory, clauses->refs, list.at[i].ref);
    if (eliminator->gate.size && !is_in_gate(eliminator, list.at[i].ref)) continue;
    LAST(clauses->refs) = clauses->refs.at[clauses->in_gate];
    clauses->refs.at[clauses->in_gate++] = list.at[i].ref;
  }
}

/* Resolves the marked clause with another. Returns false if that is one resolvent too many. */
static bool resolve(struct eliminator *eliminator, struct span marked, struct span other,
                    variable pivot) {
  struct engine *engine = &eliminator->formula->engine;
  literal_vector *resolvents = &eliminator->resolvents;
  engine->stats.ticks += 1 + other.size / 16;
  RESERVE(&engine->memory, *resolvents, (size_t)marked.size + other.size);
  literal *const start = resolvents->at + resolvents->size + 1;
  literal *end = start;
  for (uint32_t i = 0; i < other.size; i++) {
    literal lit = other.at[i];
    if (variable_of(lit) == pivot || engine->marks[lit]) continue;
    if (engine->marks[negated(lit)]) return true;
    *end++ = lit;
  }
  if (!eliminator->allowance-- || (size_t)(end - start) + marked.size - 1 > MAX_RESOLVENT_SIZE)
    return false;
  for (uint32_t i = 0; i < marked.size; i++)
    if (variable_of(marked.at[i]) != pivot) *end++ = marked.at[i];
  start[-1] = (uint32_t)(end - start);
  resolvents->size += start[-1] + 1;
  return true;
}

static bool resolvents_fit(struct eliminator *eliminator, variable var) {
  struct engine *engine = &eliminator->formula->engine;
  const struct signed_clauses *first = &eliminator->by_sign[0];
  const struct signed_clauses *second = &eliminator->by_sign[1];
  eliminator->resolvents.size = 0;
  eliminator->allowance = first->refs.size + second->refs.size + eliminator->growth_bound;
  bool fit = true;
  for (size_t i = 0; fit && i < first->refs.size; i++) {
    struct span clause = clause_span(engine, first->refs.at[i]);
    size_t partners = i < first->in_gate ? second->refs.size : second->in_gate;
    engine->stats.ticks += clause.size / 8;
    set_marks(engine, clause, true);
    for (size_t j = 0; fit && j < partners; j++)
      fit = resolve(eliminator, clause, clause_span(engine, second->refs.at[j]), var);
    set_marks(engine, clause, false);
  }
  return fit;
}

/* Moves the gate's clauses into the node's definition, and deletes the variable's other clauses. */
static void put_to_sleep(struct eliminator *eliminator, variable var) {
  assert(!eliminator->spared[var]);
  struct formula *formula = eliminator->formula;
  literal_vector *definition = &formula->clause;
  definition->size = 0;
  for (const struct signed_clauses *clauses = eliminator->by_sign;
       clauses < eliminator->by_sign + 2; clauses++) {
    for (size_t i = 0; i < clauses->in_gate; i++) {
      struct span clause = clause_span(&formula->engine, clauses->refs.at[i]);
      RESERVE(&formula->engine.memory, *definition, clause.size + (size_t)1);
      for (uint32_t j = 0; j < clause.size; j++)
        definition->at[definition->size++] = owner_of(formula, clause.at[j]);
      definition->at[definition->size++] = NO_LITERAL;
      watch__withdraw_occurring(&eliminator->occurrences, clauses->refs.at[i]);
    }
    for (size_t i = clauses->in_gate; i < clauses->refs.size; i++)
      watch__delete_occurring(&eliminator->occurrences, clauses->refs.at[i]);
  }
  variable node = formula->owners.at[var];
  watch__define(formula, node, definition->at, definition->size);
  formula->nodes.at[node].state = NODE_ASLEEP;
  formula->nodes.at[node].hashed = true; /* hashing could alias it to a node that depends on it */
  watch__retire_variable(formula, var);
}

/* Without a gate, the resolvents tie the readers of a variable to each other, and its definition
 * ties it to them. Their cones would merge, unless only one reader is optional. */
static bool would_join_cones(const struct eliminator *eliminator, variable var) {
  const struct engine *engine = &eliminator->formula->engine;
  literal reader = NO_LITERAL;
  for (unsigned sign = 0; engine->cones.optional && !eliminator->gate.size && sign < 2; sign++) {
    const word_vector *refs = &eliminator->by_sign[sign].refs;
    for (size_t i = 0; i < refs->size; i++) {
      literal highest = highest_literal(engine, clause_span(engine, refs->at[i]));
      if (height_of(engine, highest) <= height_of(engine, positive(var))) continue;
      if (reader != NO_LITERAL && variable_of(reader) != variable_of(highest)) return true;
      reader = highest;
    }
  }
  return false;
}

static void try_variable(struct eliminator *eliminator, variable var) {
  struct engine *engine = &eliminator->formula->engine;
  engine->info[var].touched = false;
  if (value_of(engine, positive(var)) != UNASSIGNED ||
      variable_count(&eliminator->occurrences, var) > MAX_OCCURRENCES)
    return;
  find_gate(eliminator, var);
  gather_clauses(eliminator, positive(var));
  gather_clauses(eliminator, negated(positive(var)));
  if (would_join_cones(eliminator, var) || !resolvents_fit(eliminator, var)) return;
  const literal_vector *resolvents = &eliminator->resolvents;
  for (size_t i = 0; i < resolvents->size; i += resolvents->at[i] + 1)
    watch__add_occurring(&eliminator->occurrences, resolvents->at + i + 1, resolvents->at[i]);
  put_to_sleep(eliminator, var);
  engine->stats.eliminated_variables++;
}

/* The variables whose elimination can add the fewest clauses go first, much as in Kissat. */
static void schedule_variable(struct eliminator *eliminator, variable var) {
  const struct engine *engine = &eliminator->formula->engine;
  if (eliminator->spared[var] || value_of(engine, positive(var)) != UNASSIGNED) return;
  double positives = eliminator->occurrences.counts[positive(var)];
  double negatives = eliminator->occurrences.counts[negated(positive(var))];
  watch__heap_set_score(&eliminator->candidates, var,
                        positives + negatives - positives * negatives);
  if (!heap_contains(&eliminator->candidates, var))
    watch__heap_insert(&eliminator->candidates, var);
}

static void schedule_thinned(struct eliminator *eliminator) {
  struct engine *engine = &eliminator->formula->engine;
  word_vector *thinned = &eliminator->occurrences.thinned;
  for (size_t i = 0; i < thinned->size; i++) {
    if (!engine->marks[positive(thinned->at[i])]) schedule_variable(eliminator, thinned->at[i]);
    engine->marks[positive(thinned->at[i])] = true;
  }
  engine->stats.ticks += thinned->size / 2;
  while (thinned->size) engine->marks[positive(POP(*thinned))] = false;
}

/* The variables that the caller has come back to are the state of its circuit, and the lemmas that
 * carry from one frame to the next are about them. Sparing them saves 6% on hard bounded model
 * checking. */
static void choose_spared(struct eliminator *eliminator) {
  const struct formula *formula = eliminator->formula;
  const struct engine *engine = &formula->engine;
  for (variable var = 0; var < engine->variables; var++)
    eliminator->spared[var] = node_of(formula, owner_of(formula, positive(var)))->lasting ||
                              is_frozen(engine, var) ||
                              is_frozen_node(formula, formula->owners.at[var]);
  for (size_t i = 0; i < engine->assumptions.literals.size; i++)
    eliminator->spared[variable_of(engine->assumptions.literals.at[i])] = true;
  for (size_t i = 0; i < engine->assumptions.preferred.size; i++)
    eliminator->spared[variable_of(engine->assumptions.preferred.at[i])] = true;
}

static void list_touched(struct eliminator *eliminator) {
  struct engine *engine = &eliminator->formula->engine;
  struct heap *candidates = &eliminator->candidates;
  watch__heap_resize(&engine->memory, candidates, engine->variables);
  ALLOCATE_ZEROED(&engine->memory, eliminator->spared, engine->variables);
  choose_spared(eliminator);
  eliminator->occurrences.thinned.size = 0;
  for (variable var = 0; var < engine->variables; var++) {
    heap_introduce(candidates, var, 0);
    if (engine->info[var].touched) schedule_variable(eliminator, var);
  }
}

static void eliminate_candidates(struct eliminator *eliminator) {
  struct engine *engine = &eliminator->formula->engine;
  for (;;) {
    watch__subsume_changed(&eliminator->occurrences, eliminator->limit);
    if (engine->host.stopped) return;
    schedule_thinned(eliminator);
    if (!eliminator->candidates.size || !may_go_on(engine, eliminator->limit)) return;
    try_variable(eliminator, watch__heap_pop(&eliminator->candidates));
  }
}

/* Once every candidate has been tried, all are tried again with a higher bound on growth: 0, 1, 2,
 * 4 and so on, as in Kissat. */
static void raise_bound(struct formula *formula, uint32_t *bound) {
  if (*bound == MAX_GROWTH) return;
  *bound = *bound ? 2 * *bound : 1;
  for (variable var = 0; var < formula->engine.variables; var++)
    formula->engine.info[var].touched = true;
}

static void release_eliminator(struct eliminator *eliminator) {
  struct memory *memory = &eliminator->formula->engine.memory;
  watch__heap_resize(memory, &eliminator->candidates, 0);
  DEALLOCATE(memory, eliminator->spared);
  RELEASE(memory, eliminator->gate);
  RELEASE(memory, eliminator->by_sign[0].refs);
  RELEASE(memory, eliminator->by_sign[1].refs);
  RELEASE(memory, eliminator->resolvents);
}

static void subsume_and_eliminate(struct eliminator *eliminator, struct progress *progress) {
  struct engine *engine = &eliminator->formula->engine;
  if (engine->options.subsume && !eliminator->subsuming_limit) {
    watch__list_subsumers(&eliminator->occurrences);
    eliminator->subsuming_limit = engine->stats.ticks + progress->budget / 2;
  }
  if (!eliminator->limit) {
    watch__subsume_changed(&eliminator->occurrences, eliminator->subsuming_limit);
    if (!engine->options.eliminate || engine->host.stopped) return;
    eliminator->limit = engine->stats.ticks + progress->budget;
    list_touched(eliminator);
  }
  eliminate_candidates(eliminator);
  if (!engine->host.stopped && !eliminator->candidates.size)
    raise_bound(eliminator->formula, &progress->growth_bound);
}

bool watch__eliminate(struct formula *formula, struct progress *progress) {
  struct engine *engine = &formula->engine;
  struct eliminator *eliminator = watch__resume_work(engine, sizeof *eliminator);
  eliminator->formula = formula;
  eliminator->growth_bound = progress->growth_bound;
  eliminator->finder = (struct gate_finder){
      .occurrences = &eliminator->occurrences, .visit = keep_first_gate, .context = eliminator};
  eliminator->occurrences.engine = engine;
  if (!progress->abandoned && watch__open_occurrences(&eliminator->occurrences, engine))
    subsume_and_eliminate(eliminator, progress);
  watch__release_gate_finder(&eliminator->finder);
  if (is_interrupted(engine, progress)) return false;
  release_eliminator(eliminator);
  watch__close_occurrences(&eliminator->occurrences, engine);
  return true;
}
