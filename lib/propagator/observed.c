/* The observed variables: from the caller's numbers to inner literals, and back.
 *
 * An observation that has entered is on the list of its inner variable, unless it was fixed when
 * the lists were made. One that has ended keeps its place for a while, as a waiting clause may hold
 * it. */
#include "propagator/propagator.h"
#include "util/sort.h"

literal watch__find_observed(const struct user_propagator *propagator, int32_t lit) {
  uint32_t name = lit < 0 ? 0 - (uint32_t)lit : (uint32_t)lit;
  uint32_t entry = find_name(&propagator->observed.names, name);
  return entry == UNNAMED ? NO_LITERAL : negated_if(positive(entry - 1), lit < 0);
}

void watch__add_observation(struct engine *engine, int32_t name, literal node_literal) {
  struct observed *observed = &propagator_of(engine)->observed;
  if (observed->all.size == MAX_VARIABLES)
    watch__reach_limit(&engine->memory, "the observed variables are limited to 2^30 - 2");
  PUSH(&engine->memory, observed->all,
       ((struct observation){name, node_literal, NO_OBSERVATION, false}));
  watch__set_name(&engine->memory, &observed->names, (uint32_t)name, (uint32_t)observed->all.size);
  observed->sorted.size = 0;
}

/* A literal that stayed on the trail could be part of a reason that is yet to be asked for. */
void watch__end_observation(struct engine *engine, literal observed) {
  struct user_propagator *propagator = propagator_of(engine);
  struct observation *observation = observation_of(propagator, observed);
  watch__forget_name(&propagator->observed.names, (uint32_t)observation->name);
  observation->name = 0;
  propagator->observed.sorted.size = 0;
  propagator->held = 0;
  if (!has_entered(propagator, observed) || !is_assigned(&engine->trail, observation->literal))
    return;
  uint32_t level = level_of(&engine->trail, observation->literal);
  if (level) propagator->forced_level = min32(propagator->forced_level, level - 1);
}

static void link_observation(struct engine *engine, uint32_t index) {
  struct user_propagator *propagator = propagator_of(engine);
  struct observation *observation = &propagator->observed.all.at[index];
  uint32_t *first = &propagator->observed.first[variable_of(observation->literal)];
  if (!observation->name || observation->told_fixed) return;
  if (root_value(&engine->trail, observation->literal) != UNASSIGNED) {
    PUSH(&engine->memory, propagator->mirror.fixed, index);
    return;
  }
  observation->next = *first;
  *first = index;
}

void watch__enter_observation(struct engine *engine, literal inner) {
  struct user_propagator *propagator = propagator_of(engine);
  struct observed *observed = &propagator->observed;
  if (is_assigned(&engine->trail, inner) && !propagator->callbacks.lazy)
    watch__backtrack(engine, max32(level_of(&engine->trail, inner), 1) - 1);
  engine->info[variable_of(inner)].constrained = true;
  observed->all.at[observed->entered].literal = inner;
  link_observation(engine, observed->entered++);
  propagator->has_news = true;
  engine->stats.ticks++;
}

void watch__put_observation_first(struct user_propagator *propagator, literal observed) {
  struct observation *observation = observation_of(propagator, observed);
  uint32_t *first = &propagator->observed.first[variable_of(observation->literal)];
  uint32_t *link = first;
  while (*link != variable_of(observed)) link = &propagator->observed.all.at[*link].next;
  *link = observation->next;
  observation->next = *first;
  *first = variable_of(observed);
}

bool watch__is_observed_decision(const struct engine *engine, literal observed) {
  const struct user_propagator *propagator = propagator_of(engine);
  if (!has_entered(propagator, observed)) return false;
  literal lit = inner_of_observed(propagator, observed);
  const struct assignment *assignment = assignment_of(&engine->trail, lit);
  if (!is_assigned(&engine->trail, lit) || !assignment->level || assignment->reason != NO_REASON)
    return false;
  const struct observation *all = propagator->observed.all.at;
  uint32_t index = propagator->observed.first[variable_of(lit)];
  while (!all[index].name) index = all[index].next;
  return index == variable_of(observed);
}

static void unlink_observations(struct user_propagator *propagator) {
  struct observed *observed = &propagator->observed;
  for (uint32_t i = 0; i < observed->entered; i++)
    observed->first[variable_of(observed->all.at[i].literal)] = NO_OBSERVATION;
  propagator->mirror.fixed.size = 0;
}

void watch__renumber_observations(struct engine *engine, const literal *renumbered) {
  struct user_propagator *propagator = propagator_of(engine);
  struct observed *observed = &propagator->observed;
  unlink_observations(propagator);
  for (uint32_t i = 0; i < observed->entered; i++) {
    observed->all.at[i].literal = renumbered[observed->all.at[i].literal];
    link_observation(engine, i);
  }
  propagator->mirror.position = engine->trail.size;
  propagator->has_news = true;
}

void watch__tidy_observations(struct engine *engine) {
  struct user_propagator *propagator = propagator_of(engine);
  struct observed *observed = &propagator->observed;
  if (propagator->waiting.size || observed->all.size <= 2 * (size_t)observed->names.count) return;
  unlink_observations(propagator);
  uint32_t kept = 0, entered = 0;
  for (uint32_t i = 0; i < observed->all.size; i++) {
    struct observation observation = observed->all.at[i];
    if (!observation.name) continue;
    observed->all.at[kept++] = observation;
    watch__set_name(&engine->memory, &observed->names, (uint32_t)observation.name, kept);
    if (i < observed->entered) link_observation(engine, entered++);
  }
  observed->all.size = kept;
  observed->entered = entered;
  observed->sorted.size = 0;
}

static void sort_observations(struct engine *engine) {
  struct observed *observed = &propagator_of(engine)->observed;
  for (uint32_t i = 0; i < observed->all.size; i++)
    if (observed->all.at[i].name)
      PUSH(&engine->memory, observed->sorted, sort_key((uint32_t)observed->all.at[i].name, i));
  watch__sort(&engine->memory, &observed->sorted);
}

void watch__list_observed_model(struct engine *engine) {
  const struct observed *observed = &propagator_of(engine)->observed;
  struct mirror *mirror = &propagator_of(engine)->mirror;
  if (!observed->sorted.size) sort_observations(engine);
  mirror->told.size = 0;
  RESERVE(&engine->memory, mirror->told, observed->sorted.size + 1); /* never a null pointer */
  for (size_t i = 0; i < observed->sorted.size; i++) {
    const struct observation *observation = &observed->all.at[key_item(observed->sorted.at[i])];
    assert(is_assigned(&engine->trail, observation->literal));
    mirror->told.at[mirror->told.size++] = true_name(engine, observation);
  }
  engine->stats.ticks += observed->sorted.size / 4;
}
