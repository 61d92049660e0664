/* The prover's search: decisions, learning at the first unique implication point, and restarts. */
#include "simplify/prover.h"

enum { LOCAL_RESTART_CONFLICTS = 50 };
#define LOCAL_DECAY 0.9
#define MAX_LOCAL_INCREMENT 1e150

void watch__start_prover(struct prover *prover) {
  struct memory *memory = &prover->engine->memory;
  uint32_t count = signal_count(prover->circuit);
  RESIZE(memory, prover->equals, count);
  ALLOCATE_ZEROED(memory, prover->values, 2 * (size_t)count);
  ALLOCATE_ZEROED(memory, prover->signals, count);
  RESERVE(memory, prover->touched, count);
  RESERVE(memory, prover->trail, count);
  PUSH(memory, prover->store, 0);
  watch__heap_resize(memory, &prover->heap, count);
  for (variable signal = 0; signal < count; signal++) {
    prover->equals[signal] = positive(signal);
    heap_introduce(&prover->heap, signal, 0);
    spend_on_item(prover->engine, signal);
  }
}

void watch__release_prover(struct prover *prover) {
  struct memory *memory = &prover->engine->memory;
  watch__release_local_proof(prover);
  DEALLOCATE(memory, prover->equals);
  DEALLOCATE(memory, prover->values);
  DEALLOCATE(memory, prover->signals);
  RELEASE(memory, prover->touched);
  RELEASE(memory, prover->store);
  RELEASE(memory, prover->trail);
  RELEASE(memory, prover->levels);
  RELEASE(memory, prover->clause);
  RELEASE(memory, prover->seen);
  watch__heap_resize(memory, &prover->heap, 0);
}

void watch__clear_prover(struct prover *prover) {
  prover->engine->stats.ticks += prover->touched.size / 2;
  while (prover->touched.size) {
    variable signal = POP(prover->touched);
    prover->signals[signal] = (struct local_signal){0};
    prover->values[positive(signal)] = prover->values[negated(positive(signal))] = UNASSIGNED;
    heap_introduce(&prover->heap, signal, 0);
  }
  watch__forget_local_lemmas(prover);
  prover->trail.size = prover->levels.size = 0;
  prover->heap.size = prover->propagated = prover->justified = prover->met_words = 0;
  prover->store.size = 1;
  prover->least_score = prover->increment = 1;
  prover->conflicts = prover->first_conflict = prover->hard_ticks = prover->easy_ticks = 0;
  prover->constrained = prover->refuted = false;
  watch__assign_locally(prover, TRUE_LITERAL, 0);
}

/* The neighbours of a hard question often need the same lemmas, but these slow the easy ones. */
static bool are_lemmas_worth_keeping(struct prover *prover) {
  enum { HARD_QUESTION_CONFLICTS = 40, MAX_KEPT_CONFLICTS = 10000, HARD_TICKS_PER_EASY = 2 };
  uint64_t ticks = prover->engine->stats.ticks - prover->first_tick;
  bool was_hard = question_conflicts(prover) >= HARD_QUESTION_CONFLICTS;
  prover->hard_ticks += was_hard ? ticks : 0;
  prover->easy_ticks = was_hard ? 0 : prover->easy_ticks + ticks;
  return !prover->constrained && prover->conflicts <= MAX_KEPT_CONFLICTS &&
         prover->easy_ticks * HARD_TICKS_PER_EASY < prover->hard_ticks;
}

void watch__begin_questions(struct prover *prover, uint64_t conflicts) {
  if (!are_lemmas_worth_keeping(prover)) watch__clear_prover(prover);
  watch__backtrack_locally(prover, 0);
  watch__heap_clear(&prover->heap);
  prover->least_score = prover->increment;
  prover->first_tick = prover->engine->stats.ticks;
  prover->first_conflict = prover->conflicts;
  prover->max_conflicts = prover->conflicts + conflicts;
}

void watch__ask_prover(struct prover *prover, const literal *literals, uint32_t count) {
  watch__backtrack_locally(prover, 0);
  for (uint32_t i = 0; i < count; i++) prover->assumptions[i] = literals[i];
  prover->assumption_count = count;
  /* What gates alone imply holds in every pattern, and needs no justifying. */
  prover->justified =
      prover->constrained || prover->circuit->has_open_demands ? 0 : (uint32_t)prover->trail.size;
  prover->met_words = 0;
  prover->pattern = random_below(&prover->engine->random, PATTERNS);
  prover->next_restart = prover->conflicts + LOCAL_RESTART_CONFLICTS;
}

/* The clauses become the demands of the constant. */
void watch__constrain_prover(struct prover *prover, struct span clauses) {
  watch__backtrack_locally(prover, 0);
  prover->justified = prover->met_words = 0;
  prover->constrained = true;
  prover->refuted |= watch__take_demands(prover, TRUE_LITERAL, clauses) != 0;
}

static void bump_signal(struct prover *prover, variable signal) {
  struct heap *heap = &prover->heap;
  watch__heap_set_score(heap, signal, heap->scores[signal] + prover->increment);
}

static void decay_scores(struct prover *prover) {
  prover->increment /= LOCAL_DECAY;
  if (prover->increment < MAX_LOCAL_INCREMENT) return;
  for (size_t i = 0; i < prover->touched.size; i++)
    prover->heap.scores[prover->touched.at[i]] /= MAX_LOCAL_INCREMENT;
  prover->increment /= MAX_LOCAL_INCREMENT;
  prover->least_score /= MAX_LOCAL_INCREMENT;
}

/* Adds a clause to the resolvent, and returns how many literals of the current level that adds. */
static uint32_t resolve_locally(struct prover *prover, uint32_t offset) {
  const struct local_clause *clause = local_clause_at(prover, offset);
  uint32_t open = 0;
  for (uint32_t i = 0; i < clause->size; i++) {
    literal lit = clause->literals[i];
    struct local_signal *signal = local_signal_of(prover, lit);
    if (signal->seen || !signal->level) continue;
    signal->seen = true;
    prover->seen.at[prover->seen.size++] = lit;
    bump_signal(prover, variable_of(lit));
    if (signal->level == prover->levels.size)
      open++;
    else
      prover->clause.at[prover->clause.size++] = lit;
  }
  prover->engine->stats.ticks += 1 + clause->size / 4;
  return open;
}

static bool follows_from_seen(const struct prover *prover, literal lit) {
  uint32_t why = local_signal_of(prover, lit)->reason;
  if (!why) return false;
  const struct local_clause *clause = local_clause_at(prover, why);
  for (uint32_t i = 0; i < clause->size; i++) {
    const struct local_signal *signal = local_signal_of(prover, clause->literals[i]);
    if (!signal->seen && signal->level) return false;
  }
  return true;
}

/* Drops the literals that others imply, puts one of the highest level second, and returns that
 * level. */
static uint32_t tidy_lemma(struct prover *prover) {
  literal *literals = prover->clause.at;
  uint32_t highest = 0;
  size_t kept = 1;
  for (size_t i = 1; i < prover->clause.size; i++) {
    literal lit = literals[i];
    if (follows_from_seen(prover, lit)) continue;
    literals[kept++] = lit;
    if (local_signal_of(prover, lit)->level <= highest) continue;
    highest = local_signal_of(prover, lit)->level;
    literals[kept - 1] = literals[1];
    literals[1] = lit;
  }
  prover->engine->stats.ticks += prover->clause.size / 2;
  prover->clause.size = kept;
  return highest;
}

static void learn_locally(struct prover *prover, uint32_t conflict) {
  struct memory *memory = &prover->engine->memory;
  prover->clause.size = 0;
  RESERVE(memory, prover->clause, prover->trail.size);
  RESERVE(memory, prover->seen, prover->trail.size);
  prover->clause.size = 1;
  const literal *point = prover->trail.at + prover->trail.size;
  for (uint32_t open = resolve_locally(prover, conflict);;) {
    while (!local_signal_of(prover, *--point)->seen) {
    }
    if (!--open) break;
    open += resolve_locally(prover, local_signal_of(prover, *point)->reason);
  }
  literal implied = prover->clause.at[0] = negated(*point);
  uint32_t level = tidy_lemma(prover);
  while (prover->seen.size) local_signal_of(prover, POP(prover->seen))->seen = false;
  uint32_t lemma = watch__store_locally(prover);
  watch__note_local_lemma(prover, lemma, conflict);
  watch__backtrack_locally(prover, level);
  watch__assign_locally(prover, implied, lemma);
  decay_scores(prover);
  prover->conflicts++;
}

/* A simulated pattern meets all demands of what it makes true, so following it avoids conflicts. */
static bool has_true_phase(const struct prover *prover, literal lit) {
  truth phase = local_signal_of(prover, lit)->phase;
  return phase ? phase == sign_of(lit)
               : is_true_in_pattern(prover->simulation, lit, prover->pattern);
}

/* A free literal to meet the demand with, or NO_LITERAL if it is met. */
static literal literal_to_meet(const struct prover *prover, const struct local_clause *demand) {
  literal chosen = NO_LITERAL;
  for (uint32_t i = 0; i < demand->size; i++) {
    literal lit = demand->literals[i];
    if (prover->values[lit] == IS_TRUE) return NO_LITERAL;
    if (prover->values[lit] == UNASSIGNED && (chosen == NO_LITERAL || has_true_phase(prover, lit)))
      chosen = lit;
  }
  assert(chosen != NO_LITERAL); /* or propagation would have met a conflict */
  return chosen;
}

/* A literal that would meet the oldest unmet demand. Reading demands costs a tick for every 32
 * words. */
static literal justifying_literal(struct prover *prover) {
  for (; prover->justified < prover->trail.size; prover->justified++) {
    literal goal = prover->trail.at[prover->justified];
    const uint32_t *range = local_signal_of(prover, goal)->demands[is_negative(goal)];
    for (uint32_t at = range[0] + prover->met_words; at < range[1];) {
      const struct local_clause *demand = local_clause_at(prover, at);
      literal lit = literal_to_meet(prover, demand);
      prover->engine->stats.ticks += (at % 32 + LOCAL_HEADER_WORDS + demand->size) / 32;
      if (lit != NO_LITERAL) return lit;
      at += LOCAL_HEADER_WORDS + demand->size;
      prover->met_words = at - range[0];
    }
    prover->engine->stats.ticks++;
    prover->met_words = 0;
  }
  return NO_LITERAL;
}

static literal next_local_decision(struct prover *prover) {
  while (prover->heap.size) {
    literal lit = positive(watch__heap_pop(&prover->heap));
    prover->engine->stats.ticks++;
    if (prover->values[lit] == UNASSIGNED) return negated_if(lit, !has_true_phase(prover, lit));
  }
  return justifying_literal(prover);
}

/* An assumption that is true already gets an empty level. */
static void decide_locally(struct prover *prover, literal lit) {
  struct local_level level = {(uint32_t)prover->trail.size, prover->justified, prover->met_words};
  PUSH(&prover->engine->memory, prover->levels, level);
  if (prover->values[lit] == UNASSIGNED) watch__assign_locally(prover, lit, 0);
}

watch_result watch__run_prover(struct prover *prover, uint64_t limit) {
  while (!prover->refuted) {
    if (has_given_up(prover) || !may_go_on(prover->engine, limit)) return WATCH_UNKNOWN;
    if (prover->propagated < prover->trail.size) {
      uint32_t conflict =
          watch__propagate_locally(prover, min64(limit, prover->engine->host.next_poll));
      prover->refuted = conflict && !prover->levels.size;
      if (conflict && !prover->refuted) learn_locally(prover, conflict);
    } else if (prover->levels.size < prover->assumption_count) {
      literal lit = prover->assumptions[prover->levels.size];
      if (prover->values[lit] == IS_FALSE) {
        watch__note_failed_assumption(prover);
        break;
      }
      decide_locally(prover, lit);
    } else if (prover->conflicts >= prover->next_restart) {
      watch__backtrack_locally(prover, prover->assumption_count);
      prover->next_restart = prover->conflicts + LOCAL_RESTART_CONFLICTS;
    } else {
      literal lit = next_local_decision(prover);
      if (lit == NO_LITERAL) return WATCH_SAT;
      decide_locally(prover, lit);
    }
  }
  return WATCH_UNSAT;
}
