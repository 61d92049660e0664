/* Hints for a proof with antecedents: the reasons from which a learned or vivified clause follows.
 * Reading them off the trail spares the proof a propagation of its own, and analysis needs no
 * bookkeeping. */
#include "search/engine.h"

struct hinting {
  struct engine *engine;
  uint32_t open; /* literals whose reasons are still to come */
  bool is_complete;
};

static uint64_t inner_fingerprint(const struct engine *engine, literal lit) {
  return fingerprint_of(inner_step_literal(engine, lit));
}

static void mark_hinted(struct engine *engine, literal lit) {
  assignment_of(&engine->trail, lit)->marks = SEEN;
  engine->analysis.marked.at[engine->analysis.marked.size++] = variable_of(lit);
}

/* Only clauses can be hints, so any other reason leaves the work to the proof. */
static void hint_reason(struct hinting *hinting, reason why, literal implied) {
  struct engine *engine = hinting->engine;
  hinting->is_complete &= why != NO_REASON && why != CONSTRAINT_REASON;
  if (!hinting->is_complete) return;
  literal pair[2];
  struct span clause = reason_span(engine, why, implied, pair);
  uint64_t fingerprint = 0;
  for (uint32_t i = 0; i < clause.size; i++) {
    fingerprint += inner_fingerprint(engine, clause.at[i]);
    const struct assignment *assignment = assignment_of(&engine->trail, clause.at[i]);
    if (assignment->marks) continue;
    mark_hinted(engine, clause.at[i]);
    if (!assignment->level) continue;
    open_position(engine->analysis.open, assignment->position);
    hinting->open++;
  }
  push_hint(&engine->proof, fingerprint);
}

static void hint_units(struct engine *engine) {
  const word_vector *marked = &engine->analysis.marked;
  for (size_t i = 0; i < marked->size; i++) {
    literal lit = positive(marked->at[i]);
    if (level_of(&engine->trail, lit)) continue;
    lit = negated_if(lit, value_of(engine, lit) == IS_FALSE);
    push_hint(&engine->proof, inner_fingerprint(engine, lit));
  }
}

void watch__hint_antecedents(struct engine *engine, const literal_vector *clause, reason conflict,
                             literal conflict_literal) {
  struct analysis *analysis = &engine->analysis;
  const struct trail *trail = &engine->trail;
  RESERVE(&engine->memory, analysis->marked, trail->size);
  uint64_t fingerprint = 0;
  for (size_t i = 0; i < clause->size; i++) {
    mark_hinted(engine, clause->at[i]);
    fingerprint += inner_fingerprint(engine, clause->at[i]);
  }
  begin_hints(&engine->proof, fingerprint);
  struct hinting hinting = {engine, 0, true};
  hint_reason(&hinting, conflict, conflict_literal);
  for (uint32_t position = trail->size - 1; hinting.open; hinting.open--) {
    position = take_latest_position(analysis->open, position);
    literal lit = trail->literals[position];
    hint_reason(&hinting, assignment_of(trail, lit)->reason, lit);
  }
  hint_units(engine);
  if (!hinting.is_complete) begin_hints(&engine->proof, fingerprint); /* and give none */
  watch__forget_analysis(engine);
}
