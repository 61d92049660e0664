/* The steps that solve, and those that read what was found. */
#include "fuzz/handlers.h"

#include <ipasir.h>

/* ---- Solving ---- */

static bool may_give_up(const struct judge *judge) {
  return judge->has_budget || judge->was_told_to_stop;
}

static const char *check_result(struct judge *judge, watch_result result) {
  judge->verdict->satisfiable += result == WATCH_SAT;
  judge->verdict->unsatisfiable += result == WATCH_UNSAT;
  judge->verdict->unknown += result == WATCH_UNKNOWN;
  if (result == WATCH_SAT || result == WATCH_UNSAT) return NULL;
  if (result != WATCH_UNKNOWN) return "a result is not 0, 10 or 20";
  return may_give_up(judge) ? NULL : "a solve gave up without a reason";
}

static const char *check_learned(struct judge *judge) {
  struct literals clause;
  for (size_t position = 0; formula_next(&judge->learned, &position, &clause);)
    if (clause.count > (size_t)judge->max_learned_length) return "a learned clause is too long";
  if (judge->has_wrong_glue) return "the glue of an exported clause is out of range";
  return answer_check_learned(&judge->answer, &judge->learned);
}

static void hand_over_clauses(struct judge *judge) {
  answer_add_clauses(&judge->answer, &judge->clauses);
  answer_mention(&judge->answer, &judge->introduced);
  judge->introduced.count = 0;
  answer_add_encodings(&judge->answer, &judge->encoding.clauses);
  judge->clauses.count = judge->encoding.clauses.count = judge->new_names.count = 0;
}

static const char *forget_limits(struct judge *judge) {
  judge->learned.count = judge->hints.count = 0;
  judge->has_budget = judge->was_told_to_stop = false;
  ipasir_set_terminate(judge->solver, NULL, NULL);
  return judge_end_steering(judge);
}

const char *judge_begin_solve(struct judge *judge) {
  const char *fault = answer_end(&judge->answer);
  if (judge->answer.guard) judge_release(judge, -judge->answer.guard);
  hand_over_clauses(judge);
  answer_begin(&judge->answer, judge->next_guard, &judge->assumptions, &judge->preferred);
  judge->next_guard = 0;
  judge->has_plain_model = false;
  judge->assumptions.count = 0;
  return fault;
}

const char *judge_end_solve(struct judge *judge, watch_result result) {
  judge->answer.result = result;
  const char *fault = check_result(judge, result);
  if (!fault) fault = check_learned(judge);
  if (!fault) fault = judge_check_told(judge);
  const char *late_fault = forget_limits(judge);
  return fault ? fault : late_fault;
}

const char *run_solve(struct judge *judge, const struct step *step) {
  (void)step;
  uint64_t resumed = watch_get_statistic(judge->solver, "resumed_solves");
  const char *fault = judge_begin_solve(judge);
  if (fault) return fault;
  watch_result result = watch_solve(judge->solver);
  bool is_new_query = watch_get_statistic(judge->solver, "resumed_solves") == resumed;
  if (result == WATCH_SAT && is_new_query && judge_hints_bind(judge))
    fault = judge_check_hints(judge);
  if (!fault) fault = judge_end_solve(judge, result);
  if (judge->theory.solver && judge->answer.result == WATCH_SAT) theory_check_model(&judge->theory);
  judge->has_plain_model = result == WATCH_SAT;
  if (!fault && judge->answer.result == WATCH_SAT)
    fault = answer_expect_model(&judge->answer, &judge->released);
  return fault;
}

/* ---- Values ---- */

/* A variable whose first mention names a value has that meaning at once, ahead of the oracle. */
static bool is_new_name(struct judge *judge, int32_t literal) {
  int32_t identity = identity_of(&judge->identities, literal);
  return literals_mention(&judge->new_names, identity) &&
         !numbering_find(&judge->answer.mentioned, identity);
}

static const char *read_value(struct judge *judge, int32_t literal) {
  int32_t value = watch_value(judge->solver, literal);
  if (judge->answer.result != WATCH_SAT) {
    bool is_error = !value && watch_error(judge->solver) == WATCH_ERROR_STATE;
    return is_error ? NULL : "reading a value without a model is no error";
  }
  if (value != literal && value != -literal) return "a value is not the literal or its negation";
  if (is_new_name(judge, literal)) return NULL;
  return answer_check_value(&judge->answer, identity_of(&judge->identities, value));
}

static const char *read_fixed(struct judge *judge, int32_t literal) {
  int32_t value = watch_fixed(judge->solver, literal);
  if (!value) return answer_check_unfixed(&judge->answer, identity_of(&judge->identities, literal));
  if (value != literal && value != -literal) return "a fixed value is of another variable";
  if (is_new_name(judge, literal)) return NULL;
  return answer_check_fixed(&judge->answer, identity_of(&judge->identities, value));
}

static const char *read_each(struct judge *judge, const struct literals *literals,
                             const char *(*read)(struct judge *judge, int32_t literal)) {
  const char *fault = NULL;
  for (size_t i = 0; !fault && i < literals->count; i++) fault = read(judge, literals->items[i]);
  return fault;
}

const char *run_value(struct judge *judge, const struct step *step) {
  return read_each(judge, &step->literals, read_value);
}

static const char *read_integer(struct judge *judge, watch_integer integer) {
  int32_t value = watch_integer_value(judge->solver, integer);
  const struct domain *domain = &judge->domains.items[integer - 1];
  if (judge->answer.result != WATCH_SAT)
    return value ? "an integer has a value without a model" : NULL;
  if (!domain->values.count) return NULL;
  if (!numbering_find(&judge->answer.mentioned, domain->literals.items[0]))
    return value == domain_least(domain) ? NULL : "a new integer has not its least value";
  if (!literals_contain(&domain->values, value)) return "an integer is outside its domain";
  const char *fault = NULL;
  for (size_t i = 0; !fault && i < domain->values.count; i++) {
    int32_t literal = domain->literals.items[i];
    fault =
        answer_check_value(&judge->answer, domain->values.items[i] == value ? literal : -literal);
  }
  return fault;
}

const char *judge_read_model(struct judge *judge, uint64_t seed) {
  struct random random = {seed};
  struct literals order = literals_copy(&judge->identities.names.variables);
  literals_shuffle(&order, &random);
  for (size_t i = 0; i < order.count; i++) order.items[i] = random_sign(&random, order.items[i]);
  const char *fault = read_each(judge, &order, read_value);
  literals_free(&order);
  for (watch_integer integer = 1; !fault && integer <= judge->domains.count; integer++)
    fault = read_integer(judge, integer);
  return fault;
}

const char *run_model(struct judge *judge, const struct step *step) {
  return judge_read_model(judge, (uint64_t)step->number);
}

/* These techniques drop clauses that could propagate, where the rest only implies them. */
bool has_dropped_clauses(watch_solver *solver) {
  return watch_get_statistic(solver, "eliminated_variables") ||
         watch_get_statistic(solver, "implied_clauses");
}

const char *run_fixed(struct judge *judge, const struct step *step) {
  (void)step;
  if (!has_dropped_clauses(judge->solver)) answer_propagate_units(&judge->answer);
  return read_each(judge, &judge->identities.names.variables, read_fixed);
}

/* ---- Cores ---- */

static const char *read_failed(struct judge *judge, int32_t literal, struct literals *core) {
  int32_t identity = identity_of(&judge->identities, literal);
  bool is_assumed = literals_contain(&judge->answer.assumptions, identity);
  if (watch_assumed(judge->solver, literal) != is_assumed) return "watch_assumed is wrong";
  if (watch_failed(judge->solver, literal)) literals_push(core, identity);
  int expected = watch_failed(judge->solver, is_assumed ? literal : -literal);
  return ipasir_failed(judge->solver, literal) == expected ? NULL : "ipasir_failed is wrong";
}

static const char *read_core(struct judge *judge, struct literals *core) {
  if (watch_temporary_failed(judge->solver)) {
    if (!judge->answer.guard) return "the core needs temporary clauses, but there were none";
    literals_push(core, judge->answer.guard);
  }
  const struct literals *variables = &judge->identities.names.variables;
  const char *fault = NULL;
  for (size_t i = 0; !fault && i < variables->count; i++) {
    fault = read_failed(judge, variables->items[i], core);
    if (!fault) fault = read_failed(judge, -variables->items[i], core);
  }
  return fault;
}

static const char *check_without_core(struct judge *judge, bool reply) {
  bool is_error = !reply && watch_error(judge->solver) == WATCH_ERROR_STATE;
  return is_error ? NULL : "asking about a core without a refutation is no error";
}

const char *run_core(struct judge *judge, const struct step *step) {
  (void)step;
  if (judge->answer.result != WATCH_UNSAT)
    return check_without_core(judge, watch_failed(judge->solver, 1) ||
                                         watch_temporary_failed(judge->solver));
  struct literals core = {0};
  const char *fault = read_core(judge, &core);
  if (!fault) fault = answer_check_core(&judge->answer, &core);
  literals_free(&core);
  return fault;
}

static const char *check_minimized(struct judge *judge, bool is_minimal) {
  if (!is_minimal && !may_give_up(judge)) return "minimising gave up without a reason";
  struct literals core = {0};
  const char *fault = read_core(judge, &core);
  if (!fault) fault = answer_check_smaller_core(&judge->answer, &core);
  if (!fault && is_minimal) fault = answer_check_minimal(&judge->answer);
  literals_free(&core);
  return fault ? fault : check_learned(judge);
}

/* Its solves see the clauses that were added since the last one. */
const char *run_minimize(struct judge *judge, const struct step *step) {
  if (judge->answer.result != WATCH_UNSAT)
    return check_without_core(judge, watch_minimize_core(judge->solver));
  const char *fault = run_core(judge, step);
  if (fault) return fault;
  hand_over_clauses(judge);
  fault = check_minimized(judge, watch_minimize_core(judge->solver));
  const char *late_fault = forget_limits(judge);
  return fault ? fault : late_fault;
}
