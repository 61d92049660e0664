/* Craig interpolants from the history, by McMillan's rules (CAV 2003).
 *
 * A cut divides the premises into the early ones, A, and the late ones, B. A variable is local if B
 * lacks it. Each clause C of the proof gets a partial interpolant I, such that A implies I or the
 * local literals of C, and B and I imply its other literals:
 *
 *   a premise of A    the disjunction of its literals that are not local
 *   a premise of B    true
 *   a resolvent       the disjunction of its parents' if the pivot is local, else the conjunction
 *
 * Both conditions survive adding literals to C, so a chain may prove more than its clause says. The
 * failed assumptions are unit premises, which resolve the conclusion to the empty clause. Only the
 * premises that the proof needs count as A and B, which keeps more variables local. */
#include <assert.h>

#include "proof/graph.h"
#include "util/sort.h"

struct interpolation {
  struct memory *memory;
  struct history *history;
  struct proof_database *database;

  word_vector needed;      /* a step's `scratch` is its position here, and in `partials` */
  literal_vector pivots;   /* for their chains in turn: what each antecedent but the last implies */
  key_vector failed;       /* the assumptions, as in the history */
  struct names last_parts; /* by variable plus one: the highest part that has it, if above 0 */
  literal opposite;        /* a literal whose negation the conclusion has too, or NO_LITERAL */

  uint32_t cut;
  graph_edge *partials;
  struct graph graph;
};

static struct kept_step *needed_step(const struct interpolation *work, size_t position) {
  return &work->history->steps.at[work->needed.at[position]];
}

static void mark_kept(const struct interpolation *work, const literal *literals, size_t size,
                      bool mark) {
  for (size_t i = 0; i < size; i++) work->database->marks.at[literals[i]] = mark;
}

/* ---- What all cuts share ---- */

static void note_part(struct interpolation *work, literal lit, uint32_t part) {
  if (part > find_name(&work->last_parts, variable_of(lit) + 1))
    watch__set_name(work->memory, &work->last_parts, variable_of(lit) + 1, part);
}

/* Replays the chain, with the false literals marked. */
static void find_pivots(struct interpolation *work, const struct kept_step *step) {
  const struct history *history = work->history;
  bool *is_false = work->database->marks.at;
  RESERVE(work->memory, work->pivots, step->links);
  literal *pivots = work->pivots.at + work->pivots.size;
  mark_kept(work, kept_literals(history, step), step->size, true);
  for (uint32_t i = 0; i + 1 < step->links; i++) {
    const literal *open =
        kept_literals(history, &history->steps.at[kept_antecedents(history, step)[i]]);
    while (is_false[*open]) open++;
    pivots[i] = *open;
    is_false[negated(*open)] = true;
  }
  for (uint32_t i = 0; i + 1 < step->links; i++) is_false[negated(pivots[i])] = false;
  mark_kept(work, kept_literals(history, step), step->size, false);
  work->pivots.size += step->links - 1;
}

/* A literal that was assumed in several parts counts in the first of its calls. */
static void find_failed(struct interpolation *work) {
  const struct history *history = work->history;
  const struct kept_step *conclusion = &history->steps.at[history->conclusion];
  const literal *literals = kept_literals(history, conclusion);
  bool *is_concluded = work->database->marks.at;
  RESERVE(work->memory, work->failed, conclusion->size);
  mark_kept(work, literals, conclusion->size, true);
  for (uint32_t i = 0; i < conclusion->size; i++)
    if (is_concluded[negated(literals[i])]) work->opposite = literals[i];
  for (size_t i = 0; i < history->assumed.size; i++) {
    literal lit = key_item(history->assumed.at[i]);
    if (is_concluded[negated(lit)]) work->failed.at[work->failed.size++] = history->assumed.at[i];
    is_concluded[negated(lit)] = false;
  }
  mark_kept(work, literals, conclusion->size, false);
  for (size_t i = 0; i < work->failed.size; i++)
    note_part(work, key_item(work->failed.at[i]), key_rank(work->failed.at[i]));
}

static void prepare_interpolation(struct interpolation *work) {
  watch__list_needed_steps(work->memory, work->history, &work->needed);
  watch__start_names(work->memory, &work->last_parts);
  RESIZE(work->memory, work->partials, work->needed.size);
  find_failed(work);
  for (uint32_t i = 0; i < work->needed.size; i++) {
    struct kept_step *step = needed_step(work, i);
    step->scratch = i;
    if (step->links) find_pivots(work, step);
    if (!watch__is_premise(work->history, work->database, step)) continue;
    for (uint32_t j = 0; j < step->size; j++)
      note_part(work, kept_literals(work->history, step)[j], step->part);
  }
}

/* ---- One cut ---- */

static bool is_local(const struct interpolation *work, literal lit) {
  return find_name(&work->last_parts, variable_of(lit) + 1) <= work->cut;
}

static graph_edge partial_of_premise(struct interpolation *work, const literal *literals,
                                     uint32_t size, uint32_t part) {
  if (part > work->cut) return TRUE_EDGE;
  graph_edge partial = FALSE_EDGE;
  for (uint32_t i = 0; i < size; i++) {
    if (is_local(work, literals[i]) || proof_variable_of(work->database, literals[i])->is_guard)
      continue;
    step_literal lit = step_literal_of(work->database, literals[i]);
    partial = or_edge(work->memory, &work->graph, partial,
                      watch__input_edge(work->memory, &work->graph, lit));
  }
  return partial;
}

/* The reason has the pivot, and the other parent its negation. If that is a guard, one of the two
 * is satisfied, and the other is the resolvent already. */
static graph_edge partial_of_resolvent(struct interpolation *work, literal pivot, graph_edge reason,
                                       graph_edge other) {
  truth guard = watch__guard_value(work->history, work->database, pivot);
  if (guard != UNASSIGNED) return guard == IS_TRUE ? other : reason;
  return is_local(work, pivot) ? or_edge(work->memory, &work->graph, reason, other)
                               : watch__and_edge(work->memory, &work->graph, reason, other);
}

static graph_edge partial_of_antecedent(const struct interpolation *work,
                                        const struct kept_step *step, uint32_t link) {
  const struct history *history = work->history;
  return work->partials[history->steps.at[kept_antecedents(history, step)[link]].scratch];
}

static graph_edge partial_of_chain(struct interpolation *work, const struct kept_step *step,
                                   const literal *pivots) {
  graph_edge partial = partial_of_antecedent(work, step, step->links - 1);
  for (uint32_t i = step->links - 1; i--;)
    partial = partial_of_resolvent(work, pivots[i], partial_of_antecedent(work, step, i), partial);
  return partial;
}

static graph_edge interpolant_at_cut(struct interpolation *work) {
  size_t pivots = 0;
  for (size_t i = 0; i < work->needed.size; i++) {
    const struct kept_step *step = needed_step(work, i);
    if (step->links) {
      work->partials[i] = partial_of_chain(work, step, work->pivots.at + pivots);
      pivots += step->links - 1;
    } else if (watch__is_premise(work->history, work->database, step)) {
      work->partials[i] =
          partial_of_premise(work, kept_literals(work->history, step), step->size, step->part);
    } else {
      work->partials[i] = TRUE_EDGE; /* it is satisfied, so nothing will come of this */
    }
  }
  graph_edge interpolant = work->partials[work->needed.size - 1];
  if (work->opposite != NO_LITERAL)
    interpolant = is_local(work, work->opposite) ? FALSE_EDGE : TRUE_EDGE;
  for (size_t i = 0; i < work->failed.size; i++) {
    literal lit = key_item(work->failed.at[i]);
    graph_edge unit = partial_of_premise(work, &lit, 1, key_rank(work->failed.at[i]));
    interpolant = partial_of_resolvent(work, lit, unit, interpolant);
  }
  return interpolant;
}

void watch__interpolate(struct memory *memory, struct history *history,
                        struct proof_database *database, uint32_t first_cut, uint32_t last_cut) {
  assert(history->use == WATCH_FOR_INTERPOLANTS && first_cut <= last_cut);
  struct interpolation work = {
      .memory = memory, .history = history, .database = database, .opposite = NO_LITERAL};
  prepare_interpolation(&work);
  history->outputs.size = 0;
  for (uint64_t cut = first_cut; cut <= last_cut; cut++) {
    work.cut = (uint32_t)cut;
    graph_edge interpolant = interpolant_at_cut(&work);
    PUSH(memory, history->outputs, interpolant);
  }
  watch__publish_graph(memory, &work.graph, history);
  for (size_t i = 0; i < work.needed.size; i++) needed_step(&work, i)->scratch = 0;
  RELEASE(memory, work.needed);
  RELEASE(memory, work.pivots);
  RELEASE(memory, work.failed);
  DEALLOCATE(memory, work.partials);
  DEALLOCATE(memory, work.last_parts.dense);
  DEALLOCATE(memory, work.last_parts.sparse);
}
