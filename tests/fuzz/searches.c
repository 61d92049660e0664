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
  exact best;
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

static const char *check_better_model(struct search *search) {
  const char *fault = read_next_model(search);
  if (fault) return fault;
  exact value = 0;
  for (size_t i = 0; i < search->terms.literals.count; i++)
    if (answer_has(&search->judge->answer, search->terms.literals.items[i]))
      value += coefficient_at(&search->terms, i);
  bool is_better = search->step->kind == STEP_LEAST ? value < search->best : value > search->best;
  if (search->models && !is_better) return "a model is no better than the one before";
  search->best = value;
  return check_objective(search->judge->solver, value);
}

static int on_better_model(void *context) {
  return count_model(context, check_better_model(context));
}

static const char *check_optimal(struct search *search) {
  bool minimizes = search->step->kind == STEP_LEAST;
  encode_linear(&search->judge->encoding, search->guard, &search->terms,
                minimizes ? WATCH_AT_MOST : WATCH_AT_LEAST, search->best + (minimizes ? -1 : 1));
  return has_other_model(search) ? "a model that is called optimal is not" : NULL;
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
  return fault || result != WATCH_OPTIMAL ? fault : check_optimal(search);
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
  watch_result result = call_search(judge->solver, &judge->labels, step, &search, callback);
  const char *fault = search.fault ? search.fault : check(&search, result);
  end_search(&search);
  return fault;
}

const char *run_optimize(struct judge *judge, const struct step *step) {
  return run_search(judge, step, on_better_model, check_optimization);
}

const char *run_enumerate(struct judge *judge, const struct step *step) {
  return run_search(judge, step, on_new_model, check_enumeration);
}
