/* The steps that freeze, simplify and propagate, and the callback for fixed literals. */
#include "fuzz/handlers.h"

#include <stdlib.h>

/* Each costs a call to the oracle. */
enum { IMPLIED_PROVED_PER_STEP = 16 };

/* ---- Freezing ---- */

const char *run_freeze(struct judge *judge, const struct step *step) {
  for (size_t i = 0; i < step->literals.count; i++) {
    int32_t literal = step->literals.items[i];
    literals_push(&judge->frozen, abs(identity_of(&judge->identities, literal)));
    literals_push(&judge->introduced, identity_of(&judge->identities, literal));
    if (watch_freeze(judge->solver, literal)) return "freezing was refused";
  }
  return NULL;
}

static const char *melt(struct judge *judge, int32_t literal) {
  int32_t variable = abs(identity_of(&judge->identities, literal));
  size_t place = 0;
  while (place < judge->frozen.count && judge->frozen.items[place] != variable) place++;
  bool is_frozen = place < judge->frozen.count;
  if (is_frozen) literals_remove(&judge->frozen, place);
  if (watch_frozen(judge->solver, literal) != is_frozen) return "watch_frozen is wrong";
  watch_status expected = is_frozen ? WATCH_OK : WATCH_ERROR_STATE;
  return watch_melt(judge->solver, literal) == expected ? NULL : "melting has the wrong result";
}

const char *run_melt(struct judge *judge, const struct step *step) {
  const char *fault = NULL;
  for (size_t i = 0; !fault && i < step->literals.count; i++)
    fault = melt(judge, step->literals.items[i]);
  return fault;
}

/* ---- In the place of a solve ---- */

static const char *end_without_search(struct judge *judge, watch_result result) {
  judge->has_budget = true; /* WATCH_UNKNOWN needs no excuse */
  const char *fault = judge_end_solve(judge, result);
  return !fault && result == WATCH_SAT ? "a call that does not search has found a model" : fault;
}

const char *run_simplify(struct judge *judge, const struct step *step) {
  unsigned rounds = (unsigned)step->number % (MAX_ROUNDS + 1);
  const char *fault = judge_begin_solve(judge);
  return fault ? fault : end_without_search(judge, watch_simplify(judge->solver, rounds));
}

static const char *check_implied(struct judge *judge, const struct literals *implied) {
  size_t stride = 1 + implied->count / IMPLIED_PROVED_PER_STEP;
  for (size_t i = 0; i < implied->count; i++) {
    int32_t literal = implied->items[i];
    if (literals_mention(&(struct literals){.items = implied->items, .count = i}, literal))
      return "a variable is implied twice";
    if (watch_fixed(judge->solver, literal)) return "an implied literal is fixed";
    if (i % stride == 0 &&
        answer_allows(&judge->answer, LITERALS(-identity_of(&judge->identities, literal))))
      return "an implied literal does not follow from the assumptions";
  }
  return NULL;
}

static const char *check_none_missed(struct judge *judge, const struct literals *implied) {
  struct literals expected = literals_copy(&judge->answer.assumptions);
  const char *fault = NULL;
  if (!has_dropped_clauses(judge->solver) && !answer_propagate(&judge->answer, &expected))
    fault = "propagation misses a conflict";
  for (size_t i = 0; !fault && i < expected.count; i++) {
    int32_t literal = identity_name(&judge->identities, expected.items[i]);
    if (!literal || literals_contain(implied, literal)) continue;
    if (watch_fixed(judge->solver, literal) != literal)
      fault = "propagation misses a literal";
    else if (judge->listens && !literals_contain(&judge->told, expected.items[i]))
      fault = "propagation has fixed a literal without telling of it";
  }
  literals_free(&expected);
  return fault;
}

const char *run_propagate(struct judge *judge, const struct step *step) {
  (void)step;
  const char *fault = judge_begin_solve(judge);
  if (fault) return fault;
  watch_result result = watch_propagate(judge->solver);
  size_t count;
  const int32_t *items = watch_implied(judge->solver, &count);
  if (!items && !judge->has_budget && !judge->was_told_to_stop)
    return "propagation gave up without a reason";
  struct literals implied = {0};
  for (size_t i = 0; items && i < count; i++) literals_push(&implied, items[i]);
  fault = end_without_search(judge, result);
  if (!fault) fault = check_implied(judge, &implied);
  if (!fault && items && result != WATCH_UNSAT) fault = check_none_missed(judge, &implied);
  literals_free(&implied);
  return fault;
}

/* ---- Fixed literals ---- */

static void on_fixed(void *context, int32_t literal) {
  struct judge *judge = context;
  literals_push(&judge->told, identity_of(&judge->identities, literal));
}

const char *run_listen(struct judge *judge, const struct step *step) {
  judge->listens = step->number;
  judge->told.count = judge->told_checked = 0;
  watch_set_fixed_callback(judge->solver, judge, judge->listens ? on_fixed : NULL);
  return NULL;
}

static const char *check_units_told(struct judge *judge) {
  struct literals clause;
  for (size_t position = 0; formula_next(&judge->answer.formula, &position, &clause);)
    if (clause.count == 1 && identity_name(&judge->identities, clause.items[0]) &&
        !literals_contain(&judge->told, clause.items[0]))
      return "the callback has not been told of a unit";
  return NULL;
}

const char *judge_check_told(struct judge *judge) {
  for (; judge->told_checked < judge->told.count; judge->told_checked++) {
    struct literals earlier = {.items = judge->told.items, .count = judge->told_checked};
    int32_t literal = judge->told.items[judge->told_checked];
    if (literals_mention(&earlier, literal)) return "the callback is told of a variable twice";
    const char *fault = answer_check_fixed(&judge->answer, literal);
    if (fault) return fault;
  }
  return judge->listens && judge->answer.result == WATCH_SAT ? check_units_told(judge) : NULL;
}
