/* The steps that optimise and enumerate. Each model is checked whole, inside the callback. What the
 * models so far rule out hangs on a guard in the oracle, which then must find no other model. */
#include "fuzz/handlers.h"

#include <string.h>

struct search {
  struct judge *judge;
  const struct step *step;
  struct terms terms; /* the objective, or the variables and values of the projection */
  int32_t guard;
  int32_t models;
  exact best, bound;
  bool has_bound;
  bool was_stopped; /* by this callback */
  const char *fault;
};

static const char *begin_search(struct search *search) {
  struct judge *judge = search->judge;
  search->terms = judge_terms(judge, search->step);
  search->guard = identity_without_name(&judge->identities);
  const char *fault = judge_begin_solve(judge);
  judge->answer.preferred.count = 0;
  return fault;
}

static void end_search(struct search *search) {
  oracle_add_formula(search->judge->answer.oracle, LITERALS(-search->guard, 0));
  literals_free(&search->terms.literals);
}

static const char *read_next_model(struct search *search) {
  struct judge *judge = search->judge;
  if (search->was_stopped) return "a model came after the callback said stop";
  judge->answer.result = WATCH_SAT;
  const char *fault = answer_expect_model(&judge->answer, &judge->released);
  if (!fault) fault = judge_read_model(judge, (uint64_t)search->models);
  return fault ? fault : answer_end(&judge->answer);
}

static int count_model(struct search *search, const char *fault) {
  if (!search->fault) search->fault = fault;
  search->was_stopped = ++search->models == search->step->number;
  search->judge->was_told_to_stop |= search->was_stopped;
  return search->fault || search->was_stopped;
}

static bool has_other_model(struct search *search) {
  struct judge *judge = search->judge;
  oracle_add_formula(judge->answer.oracle, &judge->encoding.clauses);
  judge->encoding.clauses.count = 0;
  return answer_allows(&judge->answer, LITERALS(search->guard));
}

/* ---- Optimising ---- */

static bool is_decimal_of(const char *text, exact number) {
  char digits[48] = {0}, *first = digits + sizeof digits - 1;
  for (exact rest = number; rest || !*first; rest /= 10)
    *--first = (char)('0' + (number < 0 ? -(rest % 10) : rest % 10));
  if (number < 0) *--first = '-';
  return text && !strcmp(text, first);
}

static const char *check_objective(watch_solver *solver, exact expected) {
  if (!is_decimal_of(watch_objective_text(solver), expected))
    return "the objective's text is not its value in the model";
  int64_t value = 0;
  bool was_given = watch_objective_value(solver, &value);
  if (expected >= INT64_MIN && expected <= INT64_MAX)
    return was_given && value == expected ? NULL : "the objective's value is not the model's";
  bool is_error = !was_given && watch_error(solver) == WATCH_ERROR_VALUE;
  return is_error ? NULL : "an objective's value beyond 64 bits is no error";
}

static bool is_better(const struct search *search, exact value, exact other) {
  return search->step->kind == STEP_LEAST ? value < other : value > other;
}

static exact bound_of(watch_solver *solver) {
  const char *text = watch_objective_bound_text(solver);
  exact bound = 0;
  for (const char *digit = text + (*text == '-'); *digit; digit++)
    bound = 10 * bound + (*digit - '0');
  return *text == '-' ? -bound : bound;
}

/* Each bound is stronger than the last, so only the last has to be held against the oracle. */
static void on_bound(void *context) {
  struct search *search = context;
  exact bound = bound_of(search->judge->solver);
  if (search->has_bound && !is_better(search, search->bound, bound) && !search->fault)
    search->fault = "a bound is no stronger than the one before";
  search->bound = bound;
  search->has_bound = true;
}

static const char *check_better_model(struct search *search) {
  const char *fault = read_next_model(search);
  if (fault) return fault;
  exact value = 0;
  for (size_t i = 0; i < search->terms.literals.count; i++)
    if (answer_has(&search->judge->answer, search->terms.literals.items[i]))
      value += coefficient_at(&search->terms, i);
  if (search->models && !is_better(search, value, search->best))
    return "a model is no better than the one before";
  search->best = value;
  return check_objective(search->judge->solver, value);
}

static int on_better_model(void *context) {
  return count_model(context, check_better_model(context));
}

static bool has_better_model(struct search *search, exact value) {
  bool minimizes = search->step->kind == STEP_LEAST;
  encode_linear(&search->judge->encoding, search->guard, &search->terms,
                minimizes ? WATCH_AT_MOST : WATCH_AT_LEAST, value + (minimizes ? -1 : 1));
  return has_other_model(search);
}

static const char *check_bound(struct search *search, bool is_optimal) {
  if (is_optimal && has_better_model(search, search->best))
    return "a model that is called optimal is not";
  if (!search->has_bound || search->bound != bound_of(search->judge->solver))
    return "the last bound was not reported";
  if (is_optimal) return search->bound == search->best ? NULL : "the bound is not the optimum";
  return has_better_model(search, search->bound) ? "a bound has passed the optimum" : NULL;
}

/* Later reads are held to the values of the last model that was read here. */
static const char *check_optimization(struct search *search, watch_result result) {
  struct judge *judge = search->judge;
  bool has_model = result == WATCH_SAT || result == WATCH_OPTIMAL;
  if (result == WATCH_SAT && !judge->has_budget && !judge->was_told_to_stop)
    return "optimising gave up without a reason";
  if (search->step->number && has_model != (search->models > 0))
    return "the result of optimising belies its callbacks";
  const char *fault = judge_end_solve(judge, has_model ? WATCH_SAT : result);
  if (fault || !has_model) return fault;
  fault =
      search->models ? check_objective(judge->solver, search->best) : check_better_model(search);
  return fault ? fault : check_bound(search, result == WATCH_OPTIMAL);
}

/* ---- Enumerating ---- */

static const char *check_new_model(struct search *search) {
  struct answer *answer = &search->judge->answer;
  const char *fault = read_next_model(search);
  if (fault) return fault;
  struct literals cube = literals_copy(LITERALS(search->guard));
  for (size_t i = 0; i < search->terms.literals.count; i++) {
    int32_t literal = search->terms.literals.items[i];
    literals_push(&cube, answer_has(answer, literal) ? literal : -literal);
  }
  size_t projected = cube.count;
  literals_append(&cube, &answer->true_literals);
  if (!answer_allows(answer, &cube)) fault = "a model was enumerated twice";
  cube.count = projected;
  for (size_t i = 0; i < projected; i++) cube.items[i] *= -1;
  literals_push(&cube, 0);
  oracle_add_formula(answer->oracle, &cube);
  literals_free(&cube);
  return fault;
}

static int on_new_model(void *context) { return count_model(context, check_new_model(context)); }

static const char *check_enumeration(struct search *search, watch_result result) {
  if (result != WATCH_UNKNOWN && (result == WATCH_SAT) != (search->models > 0))
    return "the result of enumerating belies its callbacks";
  const char *fault = judge_end_solve(search->judge, result);
  if (fault || result != WATCH_SAT) return fault;
  search->judge->answer.result = WATCH_UNKNOWN; /* it leaves no model */
  return has_other_model(search) ? "a model was not enumerated" : NULL;
}

/* ---- Steps ---- */

static const char *run_search(struct judge *judge, const struct step *step,
                              watch_model_callback *callback,
                              const char *(*check)(struct search *search, watch_result result)) {
  if (!step_applies(&judge->labels, step)) return NULL;
  struct search search = {.judge = judge, .step = step};
  search.fault = begin_search(&search);
  for (size_t i = 0; i < step->labels.count; i++)
    literals_append(&search.terms.literals,
                    &judge->domains.items[label_number(&judge->labels, step, i) - 1].literals);
  watch_set_bound_callback(judge->solver, &search, on_bound);
  watch_result result = call_search(judge->solver, &judge->labels, step, &search, callback);
  watch_set_bound_callback(judge->solver, NULL, NULL);
  const char *fault = search.fault ? search.fault : check(&search, result);
  end_search(&search);
  return fault;
}

const char *run_optimize(struct judge *judge, const struct step *step) {
  if (!judge->theory.was_connected)
    return run_search(judge, step, on_better_model, check_optimization);
  bool is_refused = !call_search(judge->solver, &judge->labels, step, NULL, NULL) &&
                    watch_error(judge->solver) == WATCH_ERROR_STATE;
  return is_refused ? NULL : "optimising after a propagator is no error";
}

const char *run_enumerate(struct judge *judge, const struct step *step) {
  return run_search(judge, step, on_new_model, check_enumeration);
}
