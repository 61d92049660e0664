/* Linear constraints as the engine sees them, and their explanation by clauses. */
#include "search/causes.h"

static void enlarge(struct engine *engine, uint32_t old_capacity) {
  struct linears *linears = &engine->linears;
  size_t old = 2 * (size_t)old_capacity;
  size_t literals = 2 * (size_t)engine->capacity;
  EXTEND_ZEROED(&engine->memory, linears->cardinalities.lists, old, literals);
  EXTEND_ZEROED(&engine->memory, linears->lists, old, literals);
  EXTEND_ZEROED(&engine->memory, linears->cutter.coefficients, old, literals);
}

static bool visit(struct engine *engine, literal falsified) {
  return watch__visit_general(engine, falsified) && watch__visit_cardinalities(engine, falsified);
}

static void backtrack(struct engine *engine, const literal *undone, uint32_t count) {
  struct linears *linears = &engine->linears;
  watch__restore_margins(engine, undone, count);
  while (has_undo_above(&linears->undo, engine->trail.level)) {
    struct saved_position saved = POP(linears->undo);
    /* The number may have gone to another constraint, which an earlier position cannot harm. */
    struct linear *linear = &linears->all.at[saved.owner];
    linear->position = min32(linear->position, saved.position);
  }
}

/* The unwatched literals stay in place for as long as an implied one keeps its value. */
static void explain_cardinality(struct engine *engine, const struct linear *linear, literal last) {
  literal_vector *explanations = &engine->constraints.explanations;
  uint32_t watches = (uint32_t)linear->degree + 1;
  PUSH(&engine->memory, *explanations, last);
  watch__append(&engine->memory, explanations,
                engine->linears.literals.at + linear->first + watches, linear->size - watches);
}

/* Takes false literals, largest first, until the rest could not make up for the implied one. */
static void explain_general(struct engine *engine, const struct linear *linear, uint32_t implied,
                            uint32_t before) {
  const literal *literals = engine->linears.literals.at + linear->first;
  const int64_t *coefficients = engine->linears.coefficients.at + linear->first;
  int64_t slack = linear->excess - coefficients[implied];
  uint32_t index = 0;
  for (; slack >= 0; index++) {
    assert(index < linear->size);
    if (index == implied || !is_false_before(&engine->trail, literals[index], before)) continue;
    slack -= coefficients[index];
    PUSH(&engine->memory, engine->constraints.explanations, literals[index]);
  }
  engine->stats.ticks += 1 + index / 4;
}

static void explain(struct engine *engine, struct cause cause, literal lit, uint32_t before) {
  (void)lit;
  const struct linear *linear = &engine->linears.all.at[cause.constraint];
  if (linear->method == BY_CARDINALITY)
    explain_cardinality(engine, linear, cause.detail);
  else
    explain_general(engine, linear, cause.detail, before);
}

/* A general constraint's earlier terms are no smaller. */
static bool covers(const struct engine *engine, struct cause explained, struct cause other) {
  if (engine->linears.all.at[other.constraint].method == BY_CARDINALITY) return true;
  return other.detail <= explained.detail;
}

/* Variables keep their order, so a list only ever moves down, to a place that is empty by then. */
static void renumber(struct engine *engine, const literal *renumbered) {
  struct linears *linears = &engine->linears;
  for (const struct linear *linear = linears->all.at; linear < linears->all.at + linears->all.size;
       linear++)
    rewrite_literals(linears->literals.at + linear->first, linear->size, renumbered);
  discard_relaxation(&linears->relaxation);
  watch__renumber_lists(&linears->cardinalities, literal_count(engine), renumbered);
  for (literal lit = 0; lit < literal_count(engine); lit++) {
    struct term_list list = linears->lists[lit];
    linears->lists[lit] = (struct term_list){0};
    if (variable_of(renumbered[lit]))
      linears->lists[renumbered[lit]] = list;
    else
      linears->abandoned_watches += list.room;
  }
}

static void rescan(struct engine *engine) {
  for (size_t i = 0; i < engine->linears.all.size; i++) engine->linears.all.at[i].position = 0;
}

void watch__join_linears(struct engine *engine) {
  static const struct kind kind = {.enlarge = enlarge,
                                   .visit = visit,
                                   .backtrack = backtrack,
                                   .explain = explain,
                                   .renumber = renumber,
                                   .clean = watch__clean_linears,
                                   .rescan = rescan,
                                   .covers = covers};
  watch__join_kind(engine, KIND_LINEAR, &kind);
}

void watch__copy_linear(struct engine *engine, uint32_t number, struct inequality *copy) {
  const struct linears *linears = &engine->linears;
  const struct linear *linear = &linears->all.at[number];
  start_inequality(copy, linear->degree);
  RESERVE(&engine->memory, copy->terms, linear->size);
  for (uint32_t i = linear->first; i < linear->first + linear->size; i++) {
    struct term term = {linears->coefficients.at[i], linears->literals.at[i]};
    truth fixed = root_value(&engine->trail, term.literal);
    if (fixed == UNASSIGNED) copy->terms.at[copy->terms.size++] = term;
    if (fixed == IS_TRUE) copy->degree -= term.coefficient;
  }
  engine->stats.ticks += 1 + linear->size / 4;
}
