/* Propagates and explains linear constraints whose sums need 128 bits. */
#include "linear/store.h"

static struct cause wide_cause(uint32_t number, uint32_t term) {
  return (struct cause){.slot = WIDE_SLOT, .constraint = number, .detail = term};
}

static void enlarge_wides(struct engine *engine, uint32_t old_capacity) {
  EXTEND_ZEROED(&engine->memory, wides_of(engine)->watches.lists, 2 * (size_t)old_capacity,
                2 * (size_t)engine->capacity);
}

static void imply_wide_terms(struct engine *engine, uint32_t number) {
  const struct wide_linear *wide = &wides_of(engine)->all.at[number];
  const struct wide_term *terms = wides_of(engine)->terms.at;
  if (!wide_less(wide->slack, wide->largest)) return;
  for (uint32_t i = wide->first; i < wide->first + wide->size; i++)
    if (value_of(engine, terms[i].literal) == UNASSIGNED &&
        wide_less(wide->slack, terms[i].coefficient))
      imply_by(engine, terms[i].literal, wide_cause(number, i));
  engine->stats.ticks += wide->size / 2;
}

/* Goes through the whole list even after a conflict, since backtracking will. */
static bool visit_wides(struct engine *engine, literal falsified) {
  struct wide_linears *wides = wides_of(engine);
  bool consistent = true;
  for (uint32_t i = 0; i < wides->watches.lists[falsified].watches; i++) {
    struct watch watch = watches_of(&wides->watches, falsified)[i];
    struct wide_linear *wide = &wides->all.at[watch.ref];
    wide->slack = wide_subtract(wide->slack, wides->terms.at[watch.blocker].coefficient);
    engine->stats.wide_visits++;
    engine->stats.ticks += 2;
    if (!consistent) continue;
    consistent = !wide_is_negative(wide->slack);
    if (consistent)
      imply_wide_terms(engine, watch.ref);
    else
      watch__note_violation(engine, falsified, wide_cause(watch.ref, watch.blocker));
  }
  return consistent;
}

static void backtrack_wides(struct engine *engine, const literal *undone, uint32_t count) {
  struct wide_linears *wides = wides_of(engine);
  for (const literal *lit = undone; lit < undone + count; lit++) {
    for (uint32_t i = 0; i < wides->watches.lists[negated(*lit)].watches; i++) {
      struct watch watch = watches_of(&wides->watches, negated(*lit))[i];
      struct wide *slack = &wides->all.at[watch.ref].slack;
      *slack = wide_add(*slack, wides->terms.at[watch.blocker].coefficient);
    }
  }
}

static void explain_wide(struct engine *engine, struct cause cause, literal lit, uint32_t before) {
  const struct wide_linear *wide = &wides_of(engine)->all.at[cause.constraint];
  const struct wide_term *terms = wides_of(engine)->terms.at;
  struct wide slack = wide_subtract(wide->excess, terms[cause.detail].coefficient);
  for (uint32_t i = wide->first; !wide_is_negative(slack); i++) {
    assert(i < wide->first + wide->size);
    engine->stats.ticks++;
    if (terms[i].literal == lit || !is_false_before(&engine->trail, terms[i].literal, before))
      continue;
    slack = wide_subtract(slack, terms[i].coefficient);
    PUSH(&engine->memory, engine->constraints.explanations, terms[i].literal);
  }
}

static void renumber_wides(struct engine *engine, const literal *renumbered) {
  struct wide_linears *wides = wides_of(engine);
  for (size_t i = 0; i < wides->terms.size; i++)
    wides->terms.at[i].literal = renumbered[wides->terms.at[i].literal];
  watch__renumber_lists(&wides->watches, literal_count(engine), renumbered);
}

/* Deletes all the constraints and adds them again, in the same vectors. That is safe because none
 * grows, so writing never overtakes reading. */
static void clean_wides(struct engine *engine) {
  struct wide_linears *wides = wides_of(engine);
  size_t count = wides->all.size;
  for (size_t i = 0; i < wides->terms.size; i++)
    wides->watches.lists[wides->terms.at[i].literal].watches = 0;
  wides->all.size = wides->terms.size = 0;
  struct sum sum = {0};
  for (size_t number = 0; number < count; number++) {
    struct wide_linear old = wides->all.at[number];
    start_sum(&sum, old.degree);
    for (uint32_t i = old.first; i < old.first + old.size; i++)
      PUSH(&engine->memory, sum.terms, wides->terms.at[i]);
    linears_of(engine)->adding_bound = old.is_bound;
    watch__add_sum(engine, &sum);
    linears_of(engine)->adding_bound = false;
    spend_ticks(engine, old.size);
  }
  RELEASE(&engine->memory, sum.terms);
}

void watch__attach_wide(struct engine *engine, const struct sum *sum) {
  static const struct kind kind = {.enlarge = enlarge_wides,
                                   .visit = visit_wides,
                                   .backtrack = backtrack_wides,
                                   .explain = explain_wide,
                                   .renumber = renumber_wides,
                                   .clean = clean_wides,
                                   .check = watch__check_wides};
  struct wide_linears *wides = wides_of(engine);
  watch__join_kind(engine, WIDE_SLOT, &kind);
  if (sum->terms.size >= UINT32_MAX - wides->terms.size)
    watch__reach_limit(&engine->memory,
                       "the linear constraints with wide sums are limited to 2^32 terms");
  uint32_t number = (uint32_t)wides->all.size;
  struct wide_linear wide = {.first = (uint32_t)wides->terms.size,
                             .size = (uint32_t)sum->terms.size,
                             .degree = sum->degree,
                             .is_bound = linears_of(engine)->adding_bound};
  wide.slack = wide.excess = wide_subtract(watch__total_of_sum(sum), sum->degree);
  for (uint32_t i = 0; i < wide.size; i++) {
    struct wide_term term = sum->terms.at[i];
    wide.largest = wide_max(wide.largest, term.coefficient);
    engine->info[variable_of(term.literal)].constrained = true;
    PUSH(&engine->memory, wides->terms, term);
    push_watch(&engine->memory, &wides->watches, term.literal,
               (struct watch){wide.first + i, number});
  }
  PUSH(&engine->memory, wides->all, wide);
  imply_wide_terms(engine, number);
}

/* The bound was attached last, so its watches are the last in their lists. */
void watch__drop_wide_bound(struct wide_linears *wides) {
  if (!wides->all.size || !LAST(wides->all).is_bound) return;
  for (size_t first = POP(wides->all).first; wides->terms.size > first;)
    wides->watches.lists[POP(wides->terms).literal].watches--;
}
