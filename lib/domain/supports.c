/* The candidates of a support: what they are, scanning them, and explaining that none is left. An
 * element's are never stored, so its memory is that of its index and result alone. */
#include "domain/propagators.h"

/* The slot in one place of a candidate. The shape is the support's, given apart so that it can be a
 * constant. The places are:
 *   OF_COLUMN, OF_TABLE  the columns of a row
 *   OF_INDEX             a value in the smaller of the entry and the result, and its partner
 *   OF_RESULT            a position of the index, and the supported value in the entry there
 *   OF_ELEMENT           the same two, and then the value in the result */
static ALWAYS_INLINE uint32_t slot_in(const struct domains *domains, const struct support *support,
                                      enum support_shape shape, uint32_t number, uint32_t place) {
  if (shape == OF_LITERAL) return support->slot;
  if (shape == OF_COLUMN)
    return domains->data.at[domains->data.at[support->detail + number] + place];
  const struct domain_constraint *constraint = &domains->constraints.at[support->constraint];
  if (shape == OF_TABLE)
    return domains->data.at[constraint->first + number * support->width + place];
  const struct integer *result = &domains->integers.at[constraint->result];
  if (shape == OF_INDEX) { /* goes through the smaller domain of the two */
    bool by_result = result->size == support->candidates;
    uint32_t own = (by_result ? result : &domains->integers.at[support->detail])->first + number;
    return place ? slot_of(domains, by_result ? support->detail : constraint->result,
                           domains->values.at[own])
                 : own;
  }
  bool whole = shape == OF_ELEMENT;
  uint32_t position = constraint->first_position + (whole ? number / result->size : number);
  uint32_t value = whole ? result->first + number % result->size : support->slot;
  if (place == 1)
    return slot_of(domains, entry_at(domains, constraint, position), domains->values.at[value]);
  return place ? value : position;
}

static ALWAYS_INLINE uint32_t width_of(const struct support *support, enum support_shape shape) {
  return shape == OF_INDEX || shape == OF_RESULT ? 2 : support->width;
}

/* A value that is lost needs no support, so its negation blocks the triggers. */
void watch__give_triggers(struct engine *engine, uint32_t number, enum role role) {
  struct support *support = &domains_of(engine)->supports.at[number];
  struct trigger trigger = {.blocker = FALSE_LITERAL, .owner = number, .role = role};
  if (role == SUPPORT_LOST) trigger.blocker = negated(literal_in(engine, support->slot));
  support->first_trigger = (uint32_t)domains_of(engine)->triggers.size;
  for (uint32_t i = 0; support->candidates && i < support->width; i++)
    watch__new_trigger(engine, trigger);
}

/* A value's own literal would always be blocked, and so gets no trigger. */
void watch__place_triggers(struct engine *engine, const struct support *support) {
  for (uint32_t i = 0; i < support->width; i++) {
    uint32_t slot = slot_in(domains_of(engine), support, support->shape, support->last, i);
    bool own = support->shape == OF_COLUMN && slot == support->slot;
    watch__move_trigger(engine, support->first_trigger + i,
                        own ? NO_LITERAL : literal_in(engine, slot));
  }
  engine->stats.ticks += support->width;
}

void watch__lift_triggers(struct engine *engine, const struct support *support) {
  for (uint32_t i = 0; i < support->width; i++)
    watch__move_trigger(engine, support->first_trigger + i, NO_LITERAL);
}

struct search {
  const struct engine *engine;
  const struct support *support;
  enum support_shape shape;
  uint64_t checks;
};

static ALWAYS_INLINE bool holds(struct search *search, uint32_t number) {
  const struct engine *engine = search->engine;
  search->checks++;
  for (uint32_t i = 0; i < width_of(search->support, search->shape); i++)
    if (value_in(engine, slot_in(domains_of(engine), search->support, search->shape, number, i)) ==
        IS_FALSE)
      return false;
  return true;
}

static ALWAYS_INLINE size_t find_holding(void *context, size_t from, size_t to, bool backward) {
  for (size_t step = 0; from + step < to; step++) {
    size_t number = backward ? to - 1 - step : from + step;
    if (holds(context, (uint32_t)number)) return number;
  }
  return WATCH_SCAN_NONE;
}

static void count_checks(struct engine *engine, uint64_t checks) {
  engine->stats.support_checks += checks;
  spend_ticks(engine, 1 + checks / 2);
}

static bool scan_by_host(struct engine *engine, const struct support *support,
                         watch_scan_cursor *cursor) {
  struct search search = {engine, support, support->shape, 0};
  cursor->position =
      watch__scan_by_host(engine, find_holding, &search, support->candidates, cursor);
  count_checks(engine, search.checks);
  return cursor->position != WATCH_SCAN_NONE;
}

static ALWAYS_INLINE bool scan_shape(struct engine *engine, const struct support *support,
                                     enum support_shape shape, watch_scan_cursor *cursor) {
  watch_scan_kind scan = (watch_scan_kind)engine->scanning.scan;
  /* A disjunct's earlier candidates may have come back while it was unwatched, so it scans them
   * all. */
  if (scan == WATCH_SCAN_RESTORE && is_disjunct(shape)) scan = WATCH_SCAN_CIRCULAR;
  struct search search = {engine, support, shape, 0};
  bool found = watch_scan_move(scan, find_holding, &search, support->candidates, cursor);
  count_checks(engine, search.checks);
  return found;
}

/* Each common shape gets a loop of its own. */
static bool move_cursor(struct engine *engine, const struct support *support,
                        watch_scan_cursor *cursor) {
  if (UNLIKELY(engine->scanning.scan == SCAN_BY_HOST)) return scan_by_host(engine, support, cursor);
  if (support->shape == OF_RESULT) return scan_shape(engine, support, OF_RESULT, cursor);
  if (support->shape == OF_INDEX) return scan_shape(engine, support, OF_INDEX, cursor);
  if (support->shape == OF_COLUMN) return scan_shape(engine, support, OF_COLUMN, cursor);
  return scan_shape(engine, support, support->shape, cursor);
}

void watch__adopt_candidate(struct engine *engine, struct support *support, uint32_t number) {
  struct domains *domains = domains_of(engine);
  if (!is_disjunct(support->shape))
    log_move(engine, &domains->support_undo, (uint32_t)(support - domains->supports.at),
             support->last);
  support->last = number;
}

bool watch__find_candidate(struct engine *engine, struct support *support) {
  watch_scan_cursor cursor = {support->last, support->backward};
  bool found = move_cursor(engine, support, &cursor);
  support->backward = cursor.backward;
  if (found) watch__adopt_candidate(engine, support, (uint32_t)cursor.position);
  return found;
}

bool watch__last_holds(struct engine *engine, const struct support *support) {
  struct search search = {engine, support, support->shape, 0};
  engine->stats.support_checks++;
  return holds(&search, support->last);
}

/* The false literal that made this one false through a binary reason, or else this one. Most values
 * are lost because their integer took another, and that one literal explains them all. */
static literal binary_antecedent(const struct engine *engine, literal lit) {
  reason why = assignment_of(&engine->trail, lit)->reason;
  return is_binary_reason(why) ? reason_literal(why) : lit;
}

/* Prefers a literal that the explanation has already, and then the earliest. */
static literal false_literal_among(const struct engine *engine, const struct support *support,
                                   uint32_t number, uint32_t before) {
  literal best = NO_LITERAL;
  for (uint32_t i = 0; i < support->width; i++) {
    literal lit =
        literal_in(engine, slot_in(domains_of(engine), support, support->shape, number, i));
    if (!is_false_before(&engine->trail, lit, before)) continue;
    lit = binary_antecedent(engine, lit);
    if (engine->marks[lit]) return lit;
    if (best == NO_LITERAL || assignment_of(&engine->trail, lit)->position <
                                  assignment_of(&engine->trail, best)->position)
      best = lit;
  }
  assert(best != NO_LITERAL);
  return best;
}

void watch__explain_candidates(struct engine *engine, const struct support *support,
                               uint32_t before) {
  for (uint32_t number = 0; number < support->candidates; number++)
    blame(engine, false_literal_among(engine, support, number, before));
  engine->stats.ticks += support->candidates;
}
