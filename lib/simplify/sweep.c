/* SAT sweeping (Biere, Fazekas, Fleury and Froleyks, FMCAD 2024): finds the variables of a small
 * neighbourhood that are constant or equal to each other, whatever their gates look like.
 *
 * Literals that all local models so far agree on share a class. The class of the constant holds the
 * candidates for units. Each local solve either proves two of a class equal, or splits it. */
#include "simplify/neighbourhood.h"
#include "simplify/techniques.h"
#include "util/sort.h"

/* A neighbourhood grows to about so many variables. The nearest of them, one in
 * NEIGHBOURS_PER_CENTRE, would have much the same neighbourhood, and are not used as centres in
 * this cycle. */
enum { MAX_NEIGHBOURS = 96, NEIGHBOURS_PER_CENTRE = 8 };

struct sweeper {
  uint64_t limit; /* in ticks; 0 until the first centre */
  variable centre;
  struct engine *engine;
  struct occurrences occurrences;
  struct neighbourhood neighbourhood;
  key_vector members; /* a class's number and a local literal that the first model has, by class */
  key_vector split;
  literal_vector found; /* pairs of equal outer literals */
};

/* Puts all the literals of the local model, the constant first, into class 0. */
static void form_first_class(struct sweeper *sweeper) {
  const struct engine *local = sweeper->neighbourhood.local;
  for (variable var = 0; var < local->variables; var++) {
    literal lit = literal_with_phase(var, value_of(local, positive(var)));
    PUSH(&sweeper->engine->memory, sweeper->members, sort_key(0, lit));
  }
}

/* Splits each class by the local model, and drops the classes of one. */
static void refine(struct sweeper *sweeper) {
  const struct engine *local = sweeper->neighbourhood.local;
  const uint64_t *members = sweeper->members.at;
  key_vector *split = &sweeper->split;
  split->size = 0;
  RESERVE(&sweeper->engine->memory, *split, sweeper->members.size);
  for (size_t start = 0, end = 0; start < sweeper->members.size; start = end) {
    while (end < sweeper->members.size && key_rank(members[end]) == key_rank(members[start])) end++;
    for (unsigned sign = 0; sign < 2; sign++) {
      truth value = sign ? IS_TRUE : IS_FALSE;
      size_t first = split->size;
      for (size_t i = start; i < end; i++)
        if (value_of(local, key_item(members[i])) == value)
          split->at[split->size++] = sort_key((uint32_t)first, key_item(members[i]));
      if (split->size == first + 1) split->size--;
    }
  }
  for (size_t i = 0; i < split->size; i++) sweeper->members.at[i] = split->at[i];
  sweeper->members.size = split->size;
}

/* Looks for a local model with `from` true and `to` false. WATCH_UNSAT means that the implication
 * holds, and the proof then has it. */
static watch_result falsify_implication(struct sweeper *sweeper, literal from, literal to) {
  if (to == TRUE_LITERAL) return WATCH_UNSAT;
  const literal local[] = {to, negated(from)};
  uint32_t size = from == TRUE_LITERAL ? 1 : 2;
  watch_result result = watch__falsify_locally(&sweeper->neighbourhood, local, size);
  if (result != WATCH_UNSAT) return result;
  const literal outer[] = {outer_literal(&sweeper->neighbourhood, local[0]),
                           outer_literal(&sweeper->neighbourhood, local[1])};
  watch__prove(sweeper->engine, outer, size);
  return result;
}

/* Settles whether the last literal equals the first of its class. */
static void test_last_pair(struct sweeper *sweeper) {
  key_vector *members = &sweeper->members;
  size_t first = members->size - 1;
  while (first && key_rank(members->at[first - 1]) == key_rank(LAST(*members))) first--;
  literal leader = key_item(members->at[first]);
  literal other = key_item(LAST(*members));
  watch_result result = falsify_implication(sweeper, leader, other);
  if (result == WATCH_UNSAT) result = falsify_implication(sweeper, other, leader);
  if (result == WATCH_SAT) {
    refine(sweeper);
    return;
  }
  if (result == WATCH_UNSAT) {
    PUSH(&sweeper->engine->memory, sweeper->found, outer_literal(&sweeper->neighbourhood, leader));
    PUSH(&sweeper->engine->memory, sweeper->found, outer_literal(&sweeper->neighbourhood, other));
  }
  members->size--;
  if (members->size == first + 1) members->size--; /* a class of one is dropped */
}

static void add_equivalence(struct sweeper *sweeper, literal leader, literal other) {
  struct engine *engine = sweeper->engine;
  engine->stats.swept_variables++;
  if (leader == TRUE_LITERAL) {
    watch__derive_unit(engine, other);
    return;
  }
  const literal clauses[2][2] = {{negated(leader), other}, {leader, negated(other)}};
  for (unsigned i = 0; i < 2; i++) watch__add_occurring(&sweeper->occurrences, clauses[i], 2);
}

static void sweep_around(struct sweeper *sweeper, variable centre) {
  struct engine *engine = sweeper->engine;
  struct neighbourhood *neighbourhood = &sweeper->neighbourhood;
  const struct engine *local = neighbourhood->local;
  watch__enter_neighbourhood(neighbourhood, centre, MAX_NEIGHBOURS);
  watch_result result = watch__falsify_locally(neighbourhood, NULL, 0);
  if (result == WATCH_UNSAT) watch__refute(engine);
  sweeper->members.size = sweeper->found.size = 0;
  if (result == WATCH_SAT) form_first_class(sweeper);
  while (sweeper->members.size && engine->stats.ticks < sweeper->limit && !engine->refuted &&
         !stop_is_overdue(engine))
    test_last_pair(sweeper);
  for (size_t i = 0; i < sweeper->found.size; i += 2)
    add_equivalence(sweeper, sweeper->found.at[i], sweeper->found.at[i + 1]);
  for (variable var = 1; var < local->variables / NEIGHBOURS_PER_CENTRE; var++)
    engine->info[neighbourhood->variables.at[var]].swept = true;
  engine->info[centre].swept = true;
  watch__leave_neighbourhood(neighbourhood);
}

static void sweep_centres(struct sweeper *sweeper, uint64_t budget) {
  struct engine *engine = sweeper->engine;
  if (!sweeper->limit) sweeper->limit = engine->stats.ticks + budget;
  RESIZE(&engine->memory, sweeper->neighbourhood.local, 1);
  for (;;) {
    watch__apply_units(&sweeper->occurrences);
    if (sweeper->centre + 1 == engine->variables || !may_go_on(engine, sweeper->limit)) break;
    variable var = ++sweeper->centre;
    if (!engine->info[var].swept && value_of(engine, positive(var)) == UNASSIGNED)
      sweep_around(sweeper, var);
  }
  DEALLOCATE(&engine->memory, sweeper->neighbourhood.local);
}

bool watch__sweep(struct formula *formula, struct progress *progress) {
  struct engine *engine = &formula->engine;
  struct sweeper *sweeper = watch__resume_work(engine, sizeof *sweeper);
  sweeper->engine = sweeper->occurrences.engine = engine;
  sweeper->neighbourhood.occurrences = &sweeper->occurrences;
  if (!progress->abandoned && watch__open_occurrences(&sweeper->occurrences, engine))
    sweep_centres(sweeper, progress->budget);
  if (is_interrupted(engine, progress)) return false;
  if (sweeper->centre + 1 == engine->variables) /* all have had their turn */
    for (variable var = 0; var < engine->variables; var++) engine->info[var].swept = false;
  watch__release_neighbourhood(&sweeper->neighbourhood);
  RELEASE(&engine->memory, sweeper->members);
  RELEASE(&engine->memory, sweeper->split);
  RELEASE(&engine->memory, sweeper->found);
  watch__close_occurrences(&sweeper->occurrences, engine);
  return true;
}
