/* Shrinks a model by justification, as IC3 does when it lifts a state.
 *
 * A needed node keeps its value. The assumptions are needed, and so are the variables of
 * constraints. A clause is secured by making one of its true literals needed. The clauses to secure
 * are those over required variables, and the definitions of nodes that cannot just be computed
 * afresh: the needed ones, and the given ones, which must be free to take any value. Every other
 * definition is satisfied by some value of its own node, whatever its inputs are.
 *
 * So the cost follows the required variables and the cones of the assumptions, as a solve's
 * does. */
#include "formula/flips.h"
#include "formula/listing.h"

/* The bits of a representative in the formula's `signs`. */
enum { IS_GIVEN = 1, IS_NEEDED = 2, IS_LISTED_AS_GIVEN = 4 };

struct needs {
  struct formula *formula;
  const struct flips *flips;
  word_vector opened;     /* the nodes that are given or needed */
  size_t secured;         /* the definitions of those before this index are dealt with */
  literal_vector choices; /* the true literals of clauses that have several, ended by NO_LITERAL */
  literal_vector clauses; /* scratch space */
};

static uint8_t *marks_of(const struct needs *needs, literal lit) {
  return &needs->formula->signs.at[variable_of(lit)];
}

static void open_node(struct needs *needs, literal lit, uint8_t mark) {
  lit = representative(needs->formula, lit);
  if (!(*marks_of(needs, lit) & (IS_GIVEN | IS_NEEDED)))
    PUSH(&needs->formula->engine.memory, needs->opened, variable_of(lit));
  *marks_of(needs, lit) |= mark;
}

/* A clause with several true literals waits, since one of them may yet be needed anyway. */
static void secure_clause(struct needs *needs, struct span clause) {
  struct formula *formula = needs->formula;
  literal_vector *choices = &needs->choices;
  size_t start = choices->size;
  for (uint32_t i = 0; i < clause.size; i++) {
    literal lit = representative(formula, clause.at[i]);
    if (!watch__holds(formula, needs->flips, lit)) continue;
    if (*marks_of(needs, lit) & IS_NEEDED) {
      choices->size = start;
      return;
    }
    PUSH(&formula->engine.memory, *choices, lit);
  }
  assert(choices->size > start);
  if (choices->size == start + 1)
    open_node(needs, POP(*choices), IS_NEEDED);
  else
    PUSH(&formula->engine.memory, *choices, NO_LITERAL);
}

static void list_wiring(struct needs *needs, const struct wiring *wiring, literal inner) {
  struct memory *memory = &needs->formula->engine.memory;
  const literal *demands = demands_of(wiring, inner);
  for (uint32_t i = 0; i < wiring->demand_words[is_negative(inner)]; i++) {
    bool ends = demands[i] == NO_LITERAL;
    PUSH(memory, needs->clauses, owner_of(needs->formula, ends ? negated(inner) : demands[i]));
    if (ends) PUSH(memory, needs->clauses, NO_LITERAL);
  }
}

static void secure_definitions(struct needs *needs) {
  literal_vector *clauses = &needs->clauses;
  for (; needs->secured < needs->opened.size; needs->secured++) {
    variable number = needs->opened.at[needs->secured];
    const struct node *node = &needs->formula->nodes.at[number];
    const struct wiring *wiring = definition_in_engine(&needs->formula->engine, node);
    clauses->size = 0;
    watch__list_definition(needs->formula, number, clauses);
    for (unsigned sign = 0; wiring && sign < 2; sign++)
      list_wiring(needs, wiring, negated_if(positive(node->inner), sign));
    for (size_t i = 0; i < clauses->size; i += ended_clause(clauses->at + i).size + 1)
      secure_clause(needs, ended_clause(clauses->at + i));
  }
}

/* A clause with an optional variable is part of a definition, or follows from the rest. */
static void secure_if_required(struct needs *needs, struct span clause) {
  struct formula *formula = needs->formula;
  needs->clauses.size = 0;
  for (uint32_t i = 0; i < clause.size; i++) {
    if (is_optional(&formula->engine.cones, variable_of(clause.at[i]))) return;
    PUSH(&formula->engine.memory, needs->clauses, owner_of(formula, clause.at[i]));
  }
  secure_clause(needs, (struct span){needs->clauses.at, clause.size});
}

static void secure_watched(struct needs *needs, literal lit) {
  const struct engine *engine = &needs->formula->engine;
  const struct watch_list *list = &engine->watches.lists[lit];
  for (uint32_t i = 0; i < list->binaries; i++) {
    const literal pair[] = {lit, binaries_of(&engine->watches, lit)[i]};
    secure_if_required(needs, (struct span){pair, 2});
  }
  for (uint32_t i = 0; i < list->watches; i++) {
    clause_ref ref = watches_of(&engine->watches, lit)[i].ref;
    if (!clause_at(&engine->arena, ref)->learned)
      secure_if_required(needs, clause_span(engine, ref));
  }
}

/* A clause that only fixed variables watch is satisfied for good. */
static void secure_required(struct needs *needs) {
  const struct engine *engine = &needs->formula->engine;
  const struct cones *cones = &engine->cones;
  for (size_t i = 0; i < (cones->hiding ? cones->required.size : engine->variables); i++) {
    variable var = cones->hiding ? cones->required.at[i] : (variable)i;
    if (is_optional(cones, var) || is_retired(&engine->trail, positive(var))) continue;
    if (is_frozen(engine, var))
      open_node(needs, owner_of(needs->formula, positive(var)), IS_NEEDED);
    secure_watched(needs, positive(var));
    secure_watched(needs, negated(positive(var)));
  }
}

/* What needing a literal may cost in given nodes: none, one, or a whole cone of them. */
static unsigned price_of_need(const struct needs *needs, literal lit) {
  const struct node *node = node_of(needs->formula, lit);
  if (*marks_of(needs, lit) & IS_NEEDED) return 0;
  if (*marks_of(needs, lit) & IS_GIVEN) return 2;
  return node->definition != NO_DEFINITION || definition_in_engine(&needs->formula->engine, node)
             ? 3
             : 1;
}

static void make_choices(struct needs *needs) {
  for (size_t next = 0; next < needs->choices.size; next++) {
    literal best = needs->choices.at[next];
    while (needs->choices.at[++next] != NO_LITERAL)
      if (price_of_need(needs, needs->choices.at[next]) < price_of_need(needs, best))
        best = needs->choices.at[next];
    open_node(needs, best, IS_NEEDED);
    secure_definitions(needs);
  }
}

/* Two given nodes with one representative cannot take values freely. */
static void open_given(struct needs *needs, const literal_vector *given) {
  for (size_t i = 0; i < given->size; i++) {
    if (*marks_of(needs, given->at[i]) & IS_LISTED_AS_GIVEN) continue;
    *marks_of(needs, given->at[i]) |= IS_LISTED_AS_GIVEN;
    literal lit = representative(needs->formula, given->at[i]);
    open_node(needs, lit, *marks_of(needs, lit) & IS_GIVEN ? IS_NEEDED : IS_GIVEN);
  }
  for (size_t i = 0; i < given->size; i++) *marks_of(needs, given->at[i]) &= IS_GIVEN | IS_NEEDED;
}

void watch__keep_needed(struct formula *formula, const struct flips *flips,
                        const literal_vector *assumptions, literal_vector *given) {
  struct memory *memory = &formula->engine.memory;
  struct needs needs = {.formula = formula, .flips = flips};
  open_node(&needs, TRUE_LITERAL, IS_NEEDED);
  open_given(&needs, given);
  for (size_t i = 0; i < assumptions->size; i++) open_node(&needs, assumptions->at[i], IS_NEEDED);
  secure_required(&needs);
  secure_definitions(&needs);
  make_choices(&needs);
  for (size_t i = 0; i < given->size; i++)
    if (!(*marks_of(&needs, representative(formula, given->at[i])) & IS_NEEDED))
      given->at[i] = NO_LITERAL;
  for (size_t i = 0; i < needs.opened.size; i++) formula->signs.at[needs.opened.at[i]] = 0;
  RELEASE(memory, needs.opened);
  RELEASE(memory, needs.choices);
  RELEASE(memory, needs.clauses);
}
