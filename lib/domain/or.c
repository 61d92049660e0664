/* Watched or, after Jefferson, Moore, Nightingale and Petrie, "Implementing Logical Connectives in
 * Constraint Programming", AIJ 174, 2010.
 *
 * It is a clause whose literals are disjuncts, each possible while one of its candidates holds. Two
 * are watched. When only one is left, its selector is implied, and so its constraint activated.
 *
 * While a member's literal or selector is true the or is satisfied, and looks for no candidates.
 * That is what makes a constraint cheap while it is switched off. */
#include "domain/propagators.h"

static uint32_t *members_of(const struct engine *engine, const struct disjunction *disjunction) {
  return domains_of(engine)->data.at + disjunction->first;
}

struct members {
  struct engine *engine;
  const uint32_t *supports;
};

static bool is_possible(struct engine *engine, struct support *disjunct) {
  return disjunct->candidates &&
         (watch__last_holds(engine, disjunct) || watch__find_candidate(engine, disjunct));
}

static size_t find_possible(void *context, size_t from, size_t to, bool backward) {
  const struct members *members = context;
  struct support *supports = domains_of(members->engine)->supports.at;
  for (size_t step = 0; from + step < to; step++) {
    size_t index = backward ? to - 1 - step : from + step;
    if (is_possible(members->engine, &supports[members->supports[index]])) return index;
  }
  return WATCH_SCAN_NONE;
}

static bool imply_disjunct(struct engine *engine, uint32_t number) {
  return imply_by(engine, literal_in(engine, domains_of(engine)->supports.at[number].slot),
                  domain_cause(LAST_DISJUNCT, number, 0));
}

static void swap_members(uint32_t *a, uint32_t *b) {
  uint32_t first = *a;
  *a = *b;
  *b = first;
}

/* Keeps the earliest, which is the last to be undone. */
void watch__note_true_member(struct engine *engine, uint32_t number, uint32_t slot) {
  struct disjunction *disjunction = &domains_of(engine)->disjunctions.at[number];
  if (value_in(engine, disjunction->satisfier) != IS_TRUE) disjunction->satisfier = slot;
}

static void enter_member(struct engine *engine, uint32_t number, uint32_t member) {
  uint32_t slot = domains_of(engine)->supports.at[member].slot;
  watch__give_triggers(engine, member, DISJUNCT_LOST);
  watch__add_lasting_trigger(engine, negated(literal_in(engine, slot)), MEMBER_TRUE, number, slot);
  if (value_in(engine, slot) == IS_TRUE) watch__note_true_member(engine, number, slot);
}

void watch__start_disjunction(struct engine *engine, uint32_t number) {
  const struct disjunction *disjunction = &domains_of(engine)->disjunctions.at[number];
  struct members all = {engine, members_of(engine, disjunction)};
  uint32_t *members = members_of(engine, disjunction);
  for (uint32_t i = 0; i < disjunction->size; i++) enter_member(engine, number, members[i]);
  for (uint32_t i = 0; i < WATCHED_LITERALS; i++) {
    size_t found = find_possible(&all, i, disjunction->size, false);
    if (found == WATCH_SCAN_NONE) {
      if (i) imply_disjunct(engine, members[0]);
      if (!i) watch__refute(engine);
      return;
    }
    swap_members(&members[i], &members[found]);
  }
  for (uint32_t i = 0; i < WATCHED_LITERALS; i++)
    watch__place_triggers(engine, &domains_of(engine)->supports.at[members[i]]);
}

bool watch__replace_disjunct(struct engine *engine, uint32_t number) {
  struct domains *domains = domains_of(engine);
  struct support *support = &domains->supports.at[number];
  if (watch__find_candidate(engine, support)) {
    watch__place_triggers(engine, support);
    return true;
  }
  struct disjunction *disjunction = &domains->disjunctions.at[support->disjunction];
  uint32_t *members = members_of(engine, disjunction);
  uint32_t lost = members[1] == number;
  struct members unwatched = {engine, members + WATCHED_LITERALS};
  watch_scan_cursor cursor = {disjunction->position, disjunction->backward};
  size_t found = take_by_strategy(engine, find_possible, &unwatched,
                                  disjunction->size - WATCHED_LITERALS, &cursor);
  disjunction->backward = cursor.backward;
  if (found == WATCH_SCAN_NONE) return imply_disjunct(engine, members[!lost]);
  log_move(engine, &domains->disjunction_undo, support->disjunction, disjunction->position);
  disjunction->position = (uint32_t)cursor.position;
  swap_members(&members[lost], &members[WATCHED_LITERALS + found]);
  watch__lift_triggers(engine, support);
  watch__place_triggers(engine, &domains->supports.at[members[lost]]);
  return true;
}

void watch__explain_disjunct(struct engine *engine, uint32_t number, uint32_t before) {
  const struct domains *domains = domains_of(engine);
  const struct disjunction *disjunction =
      &domains->disjunctions.at[domains->supports.at[number].disjunction];
  const uint32_t *members = members_of(engine, disjunction);
  for (uint32_t i = 0; i < disjunction->size; i++)
    if (members[i] != number)
      watch__explain_candidates(engine, &domains->supports.at[members[i]], before);
}
