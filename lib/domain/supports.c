/* The candidates of a support: what they are, scanning them, and explaining that none is left. An
 * element's are never stored, so its memory is that of its index and result alone. */
#include "domain/propagators.h"

enum { MAX_ELEMENT_WIDTH = 3 };

/* Returns the slots of one candidate, which it may put in `buffer`. */
static ALWAYS_INLINE const uint32_t *candidate(const struct domains *domains,
                                               const struct support *support, uint32_t number,
                                               uint32_t buffer[MAX_ELEMENT_WIDTH]) {
  assert(support->shape != OF_LITERAL || support->width == 1);
  if (support->shape == OF_LITERAL) return &support->slot;
  if (support->shape == OF_COLUMN)
    return domains->data.at + domains->data.at[support->detail + number];
  const struct domain_constraint *constraint = &domains->constraints.at[support->constraint];
  if (support->shape == OF_TABLE)
    return domains->data.at + constraint->first + number * support->width;
  const struct integer *result = &domains->integers.at[constraint->result];
  assert(support->width == (support->shape == OF_ELEMENT ? MAX_ELEMENT_WIDTH : 2));
  if (support->shape == OF_INDEX) { /* goes through the smaller domain of the two */
    bool by_result = result->size == support->candidates;
    buffer[0] = (by_result ? result : &domains->integers.at[support->detail])->first + number;
    buffer[1] = slot_of(domains, by_result ? support->detail : constraint->result,
                        domains->values.at[buffer[0]]);
    return buffer;
  }
  bool whole = support->shape == OF_ELEMENT;
  buffer[2] = whole ? result->first + number % result->size : support->slot;
  buffer[0] = constraint->first_position + (whole ? number / result->size : number);
  buffer[1] =
      slot_of(domains, entry_at(domains, constraint, buffer[0]), domains->values.at[buffer[2]]);
  return buffer;
}

void watch_give_triggers(struct engine *engine, uint32_t number, enum role role) {
  struct support *support = &engine->domains.supports.at[number];
  support->first_trigger = (uint32_t)engine->domains.triggers.size;
  for (uint32_t i = 0; support->candidates && i < support->width; i++)
    watch_new_trigger(engine, role, number, 0);
}

/* A value that is lost needs no support, so its own literal gets no trigger. */
void watch_place_triggers(struct engine *engine, const struct support *support) {
  uint32_t buffer[MAX_ELEMENT_WIDTH];
  const uint32_t *slots = candidate(&engine->domains, support, support->last, buffer);
  for (uint32_t i = 0; i < support->width; i++) {
    bool own = support->shape == OF_COLUMN && slots[i] == support->slot;
    watch_move_trigger(&engine->domains, support->first_trigger + i,
                       own ? NO_LITERAL : literal_in(engine, slots[i]));
  }
  engine->stats.ticks += support->width;
}

void watch_lift_triggers(struct engine *engine, const struct support *support) {
  for (uint32_t i = 0; i < support->width; i++)
    watch_move_trigger(&engine->domains, support->first_trigger + i, NO_LITERAL);
}

struct search {
  const struct engine *engine;
  const struct support *support;
  uint64_t checks;
};

static ALWAYS_INLINE bool holds(struct search *search, uint32_t number) {
  uint32_t buffer[MAX_ELEMENT_WIDTH];
  const uint32_t *slots = candidate(&search->engine->domains, search->support, number, buffer);
  search->checks++;
  for (uint32_t i = 0; i < search->support->width; i++)
    if (value_in(search->engine, slots[i]) == IS_FALSE) return false;
  return true;
}

static size_t find_holding(void *context, size_t from, size_t to, bool backward) {
  for (size_t step = 0; from + step < to; step++) {
    size_t number = backward ? to - 1 - step : from + step;
    if (holds(context, (uint32_t)number)) return number;
  }
  return WATCH_SCAN_NONE;
}

static bool move_cursor(struct engine *engine, struct search *search, watch_scan_cursor *cursor) {
  uint32_t scan = engine->scanning.scan;
  const struct support *support = search->support;
  if (scan == SCAN_BY_HOST) {
    cursor->position =
        watch_scan_by_host(engine, find_holding, search, support->candidates, cursor);
    return cursor->position != WATCH_SCAN_NONE;
  }
  /* A disjunct's candidate may have been lost while it was unwatched, so is none to go back to. */
  if (scan == WATCH_SCAN_RESTORE && support->shape >= OF_ELEMENT) scan = WATCH_SCAN_CIRCULAR;
  return watch_scan_move((watch_scan_kind)scan, find_holding, search, support->candidates, cursor);
}

bool watch_find_candidate(struct engine *engine, struct support *support) {
  struct domains *domains = &engine->domains;
  struct search search = {engine, support, 0};
  watch_scan_cursor cursor = {support->last, support->backward};
  bool found = move_cursor(engine, &search, &cursor);
  engine->stats.support_checks += search.checks;
  engine->stats.ticks += 1 + search.checks / 2;
  support->backward = cursor.backward;
  if (!found) return false;
  if (support->shape < OF_ELEMENT)
    log_move(engine, &domains->support_undo, (uint32_t)(support - domains->supports.at),
             support->last);
  support->last = (uint32_t)cursor.position;
  return true;
}

bool watch_keep_or_find_candidate(struct engine *engine, struct support *support) {
  if (!support->candidates) return false;
  struct search search = {engine, support, 0};
  engine->stats.support_checks++;
  return holds(&search, support->last) || watch_find_candidate(engine, support);
}

/* Most values are lost because their integer took another, and that one literal explains them all.
 */
static literal behind(const struct engine *engine, literal lit) {
  reason why = assignment_of(&engine->trail, lit)->reason;
  return is_binary_reason(why) ? reason_literal(why) : lit;
}

/* Prefers a literal that the explanation has already, and then the earliest. */
static literal false_literal_among(const struct engine *engine, struct span slots,
                                   uint32_t before) {
  literal best = NO_LITERAL;
  for (uint32_t i = 0; i < slots.size; i++) {
    literal lit = literal_in(engine, slots.at[i]);
    if (!is_false_before(&engine->trail, lit, before)) continue;
    lit = behind(engine, lit);
    if (engine->marks[lit]) return lit;
    if (best == NO_LITERAL || assignment_of(&engine->trail, lit)->position <
                                  assignment_of(&engine->trail, best)->position)
      best = lit;
  }
  assert(best != NO_LITERAL);
  return best;
}

void watch_explain_candidates(struct engine *engine, const struct support *support,
                              uint32_t before) {
  for (uint32_t number = 0; number < support->candidates; number++) {
    uint32_t buffer[MAX_ELEMENT_WIDTH];
    struct span slots = {candidate(&engine->domains, support, number, buffer), support->width};
    literal lit = false_literal_among(engine, slots, before);
    if (!engine->marks[lit]) PUSH(&engine->memory, engine->constraints.explanations, lit);
    engine->marks[lit] = true;
  }
  engine->stats.ticks += support->candidates;
}
