/* Equivalent literal substitution (ELS): replaces equivalent literals by one of them. They are the
 * strongly connected components of the graph of binary implications, found by Tarjan's algorithm
 * without recursion. */
#include "search/unwatched.h"
#include "simplify/techniques.h"
#include "util/sort.h"

#define FINISHED UINT32_MAX

struct step {
  literal literal;
  uint32_t next_edge, number;
};

struct components {
  struct engine *engine;
  literal *representatives; /* by literal: the one that replaces it: see seniority */
  uint32_t *reach;          /* by literal: the lowest number it leads to; 0 before its visit */
  VECTOR(struct step) path;
  literal_vector open; /* visited, and in no component yet */
  uint32_t visits, merged;
  literal next_root;
};

/* Drops repeats among the binary clauses of a literal, and sees if two of them make it a unit. A
 * repeat is dropped only from this literal's list, so this must be called for every literal. */
static void deduplicate(struct engine *engine, literal lit) {
  const struct watch_list *list = &engine->watches.lists[lit];
  literal *others = binaries_of(&engine->watches, lit);
  bool unit = false;
  uint32_t kept = 0;
  for (uint32_t i = 0; i < list->binaries; i++) {
    literal other = others[i];
    unit |= engine->marks[negated(other)];
    if (!engine->marks[other])
      others[kept++] = other;
    else if (lit < other)
      watch__forget_binary(engine, lit, other);
    engine->marks[other] = true;
  }
  watch__truncate_binaries(&engine->watches, lit, kept);
  set_marks(engine, (struct span){others, list->binaries}, false);
  spend_ticks(engine, 1 + list->binaries / 8);
  if (unit) watch__derive_unit(engine, lit);
}

static void enter(struct components *components, literal lit) {
  struct memory *memory = &components->engine->memory;
  components->reach[lit] = ++components->visits;
  PUSH(memory, components->path, ((struct step){lit, 0, components->visits}));
  PUSH(memory, components->open, lit);
}

/* A frozen variable represents itself, and if possible the rest of its component too. */
static uint64_t seniority(const struct engine *engine, literal lit) {
  return sort_key(is_frozen(engine, variable_of(lit)) ? 0 : 1 + height_of(engine, lit), lit);
}

static void close_component(struct components *components, literal root) {
  const struct engine *engine = components->engine;
  literal_vector *open = &components->open;
  size_t start = open->size - 1;
  uint64_t best = seniority(engine, root);
  while (open->at[start] != root) best = min64(best, seniority(engine, open->at[start--]));
  literal oldest = key_item(best);
  while (open->size > start) {
    literal lit = POP(*open);
    components->reach[lit] = FINISHED;
    components->representatives[lit] = is_frozen(engine, variable_of(lit)) ? lit : oldest;
    components->merged += components->representatives[lit] != lit;
    if (lit != negated(oldest)) continue;
    watch__derive_unit(components->engine, oldest);
    watch__derive_unit(components->engine, lit);
  }
}

static void explore(struct components *components) {
  struct engine *engine = components->engine;
  uint32_t *reach = components->reach;
  while (components->path.size && !engine->host.stopped) {
    struct step *step = &LAST(components->path);
    literal lit = step->literal;
    if (step->next_edge == engine->watches.lists[negated(lit)].binaries) {
      spend_ticks(engine, 1 + step->next_edge / 2);
      if (reach[lit] == POP(components->path).number) close_component(components, lit);
      continue;
    }
    literal implied = binaries_of(&engine->watches, negated(lit))[step->next_edge];
    if (reach[implied]) {
      reach[lit] = min32(reach[lit], reach[implied]);
      step->next_edge++;
    } else {
      enter(components, implied);
    }
  }
}

/* Returns false, with `rewritten` unfinished, if the clause has become a tautology. */
static bool map_clause(struct engine *engine, const literal *representatives, struct span clause,
                       literal_vector *rewritten) {
  bool needed = true;
  rewritten->size = 0;
  for (uint32_t i = 0; needed && i < clause.size; i++) {
    literal lit = representatives[clause.at[i]];
    needed = !engine->marks[negated(lit)];
    if (!engine->marks[lit]) PUSH(&engine->memory, *rewritten, lit);
    engine->marks[lit] = true;
  }
  set_marks(engine, span_of(rewritten), false);
  return needed;
}

static void rewrite_clause(struct formula *formula, const literal *representatives,
                           clause_ref ref) {
  struct engine *engine = &formula->engine;
  struct span clause = clause_span(engine, ref);
  uint32_t same = 0;
  while (same < clause.size && representatives[clause.at[same]] == clause.at[same]) same++;
  if (same == clause.size) return;
  literal_vector *rewritten = &formula->clause;
  bool needed = map_clause(engine, representatives, clause, rewritten);
  if (needed && rewritten->size > 1) {
    watch__strengthen_clause(engine, ref, rewritten->at, (uint32_t)rewritten->size);
    watch__touch(engine, rewritten->at, (uint32_t)rewritten->size);
    return;
  }
  if (needed) watch__derive_unit(engine, rewritten->at[0]);
  watch__delete_clause(engine, ref);
}

static void replace_variables(struct formula *formula, const literal *representatives) {
  struct engine *engine = &formula->engine;
  for (variable var = 0; var < engine->variables; var++) {
    literal lit = positive(var);
    if (representatives[lit] == lit) continue;
    watch__share_equivalence(engine, lit, representatives[lit]);
    watch__alias(formula, owner_of(formula, lit), owner_of(formula, representatives[lit]));
    watch__retire_variable(formula, var);
    engine->stats.substituted_variables++;
  }
  watch__rewrite_assumptions(&engine->assumptions, representatives);
  watch__unwatch_all(engine);
  FOR_CLAUSES_FROM(ref, &engine->arena, 0) {
    rewrite_clause(formula, representatives, ref);
    spend_ticks(engine, 1);
  }
  watch__rewatch_all(engine);
}

bool watch__deduplicate(struct formula *formula, struct progress *progress) {
  (void)progress;
  for (literal lit = 0; lit < literal_count(&formula->engine); lit++)
    deduplicate(&formula->engine, lit);
  return true;
}

static void find_components(struct components *components) {
  struct engine *engine = components->engine;
  if (!components->reach) {
    ALLOCATE_ZEROED(&engine->memory, components->reach, literal_count(engine));
    RESIZE(&engine->memory, components->representatives, literal_count(engine));
  }
  explore(components);
  for (literal *root = &components->next_root;
       *root < literal_count(engine) && !engine->host.stopped; ++*root) {
    if (components->reach[*root]) continue;
    enter(components, *root);
    explore(components);
  }
}

bool watch__substitute(struct formula *formula, struct progress *progress) {
  struct engine *engine = &formula->engine;
  struct components *components = watch__resume_work(engine, sizeof *components);
  components->engine = engine;
  if (!progress->abandoned) find_components(components);
  if (is_interrupted(engine, progress)) return false;
  DEALLOCATE(&engine->memory, components->reach);
  RELEASE(&engine->memory, components->path);
  RELEASE(&engine->memory, components->open);
  if (components->merged && !engine->refuted && !progress->abandoned)
    replace_variables(formula, components->representatives);
  DEALLOCATE(&engine->memory, components->representatives);
  return true;
}
