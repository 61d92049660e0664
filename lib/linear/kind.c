/* The table of functions through which the engine runs linear constraints, and their explanations
 * by clauses. */
#include "linear/store.h"

static void enlarge_linears(struct engine *engine, uint32_t old_capacity) {
  struct linears *linears = linears_of(engine);
  size_t old = 2 * (size_t)old_capacity;
  size_t literals = 2 * (size_t)engine->capacity;
  EXTEND_ZEROED(&engine->memory, linears->cardinalities.lists, old, literals);
  EXTEND_ZEROED(&engine->memory, linears->lists, old, literals);
  EXTEND_ZEROED(&engine->memory, linears->cutter.coefficients, old, literals);
}

static bool visit_linears(struct engine *engine, literal falsified) {
  return watch__visit_general(engine, falsified) && watch__visit_cardinalities(engine, falsified);
}

static void backtrack_linears(struct engine *engine, const literal *undone, uint32_t count) {
  struct linears *linears = linears_of(engine);
  watch__restore_margins(engine, undone, count);
  while (has_undo_above(&linears->undo, engine->trail.level)) {
    struct saved_position saved = POP(linears->undo);
    /* The number may belong to another constraint by now. Moving its position back is harmless. */
    struct linear *linear = &linears->all.at[saved.owner];
    linear->position = min32(linear->position, saved.position);
  }
}

/* The reason is the last watched literal to become false, and all unwatched ones. Those do not move
 * while an implied literal keeps its value. */
static void explain_cardinality(struct engine *engine, const struct linear *linear, literal last) {
  literal_vector *explanations = &engine->constraints.explanations;
  uint32_t watches = (uint32_t)linear->degree + 1;
  PUSH(&engine->memory, *explanations, last);
  watch__append(&engine->memory, explanations,
                linears_of(engine)->literals.at + linear->first + watches, linear->size - watches);
}

/* Takes false literals, largest first, until the others cannot reach the degree without the implied
 * one. */
static void explain_general(struct engine *engine, const struct linear *linear, uint32_t implied,
                            uint32_t before) {
  const literal *literals = linears_of(engine)->literals.at + linear->first;
  const int64_t *coefficients = linears_of(engine)->coefficients.at + linear->first;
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

static void explain_linear(struct engine *engine, struct cause cause, literal lit,
                           uint32_t before) {
  (void)lit;
  const struct linear *linear = &linears_of(engine)->all.at[cause.constraint];
  if (linear->method == BY_CARDINALITY)
    explain_cardinality(engine, linear, cause.detail);
  else
    explain_general(engine, linear, cause.detail, before);
}

/* An explanation of one term also serves all with a coefficient at least as large, which come
 * before it. */
static bool covers(const struct engine *engine, struct cause explained, struct cause other) {
  if (linears_of(engine)->all.at[other.constraint].method == BY_CARDINALITY) return true;
  return other.detail <= explained.detail;
}

/* Variables keep their order, so a list only ever moves down, to a place that is empty by then. */
static void renumber_linears(struct engine *engine, const literal *renumbered) {
  struct linears *linears = linears_of(engine);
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

static void rescan_linears(struct engine *engine) {
  for (size_t i = 0; i < linears_of(engine)->all.size; i++)
    linears_of(engine)->all.at[i].position = 0;
}

static bool is_steering(const struct engine *engine) {
  return linears_of(engine)->branching.active;
}

static void note_linear_use(struct engine *engine, struct cause cause) {
  linears_of(engine)->all.at[cause.constraint].uses++;
  linears_of(engine)->cutter.took_part = true;
}

static size_t count_terms(const struct engine *engine) { return linears_of(engine)->literals.size; }

void watch__open_linears(struct engine *engine) {
  watch__open_kind(engine, LINEAR_SLOT, sizeof(struct linears));
  watch__open_kind(engine, WIDE_SLOT, sizeof(struct wide_linears));
}

void watch__join_linears(struct engine *engine) {
  static const struct kind kind = {.enlarge = enlarge_linears,
                                   .visit = visit_linears,
                                   .backtrack = backtrack_linears,
                                   .explain = explain_linear,
                                   .renumber = renumber_linears,
                                   .clean = watch__clean_linears,
                                   .rescan = rescan_linears,
                                   .covers = covers,
                                   .decide = watch__follow_relaxation,
                                   .is_steering = is_steering,
                                   .note_use = note_linear_use,
                                   .derive = watch__derive_cut,
                                   .learn = watch__learn_cut,
                                   .reduce = watch__reduce_linears,
                                   .drop_retired = watch__drop_retired_linears,
                                   .words = count_terms,
                                   .check = watch__check_linears};
  watch__join_kind(engine, LINEAR_SLOT, &kind);
}

void watch__copy_linear(struct engine *engine, uint32_t number, struct inequality *copy) {
  const struct linears *linears = linears_of(engine);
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
