/* One handler for each kind of step: it makes the calls and returns null, or what is wrong. */
#include "fuzz/judge.h"

#include "fuzz/answer.h"
#include "fuzz/certify.h"
#include "support/ledger.h"

#include <ipasir.h>

struct judge {
  const struct script *script;
  watch_solver *solver;
  struct ledger ledger;
  struct verdict *verdict;
  struct answer answer;
  struct numbering mentioned; /* unlike the answer's, also since the last solve */

  /* What the next solve will be about. */
  struct literals clauses, assumptions;
  bool has_budget;
  int32_t polls_before_stop;
  bool was_told_to_stop;

  int32_t max_learned_length;
  struct literals learned;
};

typedef const char *step_handler(struct judge *judge, const struct step *step);

/* ---- Before a solve ---- */

static const char *run_option(struct judge *judge, const struct step *step) {
  watch_status status = watch_set_option(judge->solver, step->name.text, step->value.text);
  return status == WATCH_OK ? NULL : "an option was refused";
}

static void mention(struct judge *judge, const struct literals *literals) {
  for (size_t i = 0; i < literals->count; i++)
    numbering_enter(&judge->mentioned, literals->items[i]);
}

static const char *run_add(struct judge *judge, const struct step *step) {
  mention(judge, &step->literals);
  formula_add(&judge->clauses, &step->literals);
  for (size_t i = 0; i < step->literals.count; i++)
    if (watch_add(judge->solver, step->literals.items[i])) return "a literal was refused";
  return watch_add(judge->solver, 0) ? "a clause was refused" : NULL;
}

static const char *run_clause(struct judge *judge, const struct step *step) {
  mention(judge, &step->literals);
  formula_add(&judge->clauses, &step->literals);
  watch_status status = watch_add_clause(judge->solver, step->literals.items, step->literals.count);
  return status == WATCH_OK ? NULL : "a clause was refused";
}

static const char *run_assume(struct judge *judge, const struct step *step) {
  mention(judge, &step->literals);
  literals_append(&judge->assumptions, &step->literals);
  for (size_t i = 0; i < step->literals.count; i++)
    if (watch_assume(judge->solver, step->literals.items[i])) return "an assumption was refused";
  return NULL;
}

static const char *run_conflicts(struct judge *judge, const struct step *step) {
  watch_set_conflict_budget(judge->solver, (uint64_t)step->number);
  judge->has_budget = true;
  return NULL;
}

static const char *run_ticks(struct judge *judge, const struct step *step) {
  watch_set_tick_budget(judge->solver, (uint64_t)step->number);
  judge->has_budget = true;
  return NULL;
}

/* Says stop only once: the solver has to remember it. */
static int on_poll(void *context) {
  struct judge *judge = context;
  if (judge->polls_before_stop-- != 0) return 0;
  judge->was_told_to_stop = true;
  return 1;
}

static const char *run_interrupt(struct judge *judge, const struct step *step) {
  judge->polls_before_stop = step->number;
  ipasir_set_terminate(judge->solver, judge, on_poll);
  return NULL;
}

static void on_learned(void *context, int32_t *clause) {
  struct judge *judge = context;
  do literals_push(&judge->learned, *clause);
  while (*clause++);
}

static const char *run_learn(struct judge *judge, const struct step *step) {
  judge->max_learned_length = step->number;
  ipasir_set_learn(judge->solver, judge, step->number, step->number ? on_learned : NULL);
  return NULL;
}

static const char *run_starve(struct judge *judge, const struct step *step) {
  judge->ledger.refused_request = judge->ledger.requests + (size_t)step->number + 1;
  return NULL;
}

/* ---- Solving ---- */

static const char *check_result(struct judge *judge, watch_result result) {
  judge->verdict->satisfiable += result == WATCH_SAT;
  judge->verdict->unsatisfiable += result == WATCH_UNSAT;
  judge->verdict->unknown += result == WATCH_UNKNOWN;
  if (result == WATCH_SAT || result == WATCH_UNSAT) return NULL;
  if (result != WATCH_UNKNOWN) return "a result is not 0, 10 or 20";
  return judge->has_budget || judge->was_told_to_stop ? NULL : "a solve gave up without a reason";
}

static const char *check_learned(struct judge *judge) {
  struct literals clause;
  for (size_t position = 0; formula_next(&judge->learned, &position, &clause);)
    if (clause.count > (size_t)judge->max_learned_length) return "a learned clause is too long";
  return answer_check_learned(&judge->answer, &judge->learned);
}

static void forget_last_solve(struct judge *judge) {
  judge->clauses.count = judge->assumptions.count = judge->learned.count = 0;
  judge->has_budget = judge->was_told_to_stop = false;
  ipasir_set_terminate(judge->solver, NULL, NULL);
}

static const char *run_solve(struct judge *judge, const struct step *step) {
  (void)step;
  const char *fault = answer_end(&judge->answer);
  if (fault) return fault;
  answer_begin(&judge->answer, &judge->clauses, &judge->assumptions);
  judge->answer.result = watch_solve(judge->solver);
  fault = check_result(judge, judge->answer.result);
  if (!fault) fault = check_learned(judge);
  forget_last_solve(judge);
  return fault;
}

/* ---- After a solve ---- */

static const char *read_values(struct judge *judge, const struct literals *literals) {
  const char *fault = NULL;
  for (size_t i = 0; !fault && i < literals->count; i++) {
    int32_t value = watch_value(judge->solver, literals->items[i]);
    if (judge->answer.result == WATCH_SAT)
      fault = answer_check_value(&judge->answer, literals->items[i], value);
    else if (value || watch_error(judge->solver) != WATCH_ERROR_STATE)
      fault = "reading a value without a model is no error";
  }
  return fault;
}

static const char *run_value(struct judge *judge, const struct step *step) {
  return read_values(judge, &step->literals);
}

static const char *run_model(struct judge *judge, const struct step *step) {
  struct random random = {(uint64_t)step->number};
  struct literals order = literals_copy(&judge->mentioned.variables);
  literals_shuffle(&order, &random);
  for (size_t i = 0; i < order.count; i++) order.items[i] = random_sign(&random, order.items[i]);
  const char *fault = read_values(judge, &order);
  literals_free(&order);
  return fault;
}

static const char *read_failed(struct judge *judge, int32_t literal, struct literals *core) {
  const struct literals *assumptions = &judge->answer.assumptions;
  bool is_assumed = literals_contain(assumptions, literal);
  if (watch_assumed(judge->solver, literal) != is_assumed) return "watch_assumed is wrong";
  if (watch_failed(judge->solver, literal)) literals_push(core, literal);
  int expected = watch_failed(judge->solver, is_assumed ? literal : -literal);
  return ipasir_failed(judge->solver, literal) == expected ? NULL : "ipasir_failed is wrong";
}

static const char *run_core(struct judge *judge, const struct step *step) {
  (void)step;
  if (judge->answer.result != WATCH_UNSAT) {
    bool is_error =
        !watch_failed(judge->solver, 1) && watch_error(judge->solver) == WATCH_ERROR_STATE;
    return is_error ? NULL : "reading a core without a refutation is no error";
  }
  const struct literals *variables = &judge->mentioned.variables;
  struct literals core = {0};
  const char *fault = NULL;
  for (size_t i = 0; !fault && i < variables->count; i++) {
    fault = read_failed(judge, variables->items[i], &core);
    if (!fault) fault = read_failed(judge, -variables->items[i], &core);
  }
  if (!fault) fault = answer_check_core(&judge->answer, &core);
  literals_free(&core);
  return fault;
}

static const char *run_certify(struct judge *judge, const struct step *step) {
  judge->verdict->certified++;
  return certify(judge->script, (size_t)(step - judge->script->steps), step->name.text);
}

/* ---- The run ---- */

static step_handler *const handlers[STEP_KINDS] = {
    [STEP_OPTION] = run_option,       [STEP_ADD] = run_add,
    [STEP_CLAUSE] = run_clause,       [STEP_ASSUME] = run_assume,
    [STEP_CONFLICTS] = run_conflicts, [STEP_TICKS] = run_ticks,
    [STEP_INTERRUPT] = run_interrupt, [STEP_LEARN] = run_learn,
    [STEP_STARVE] = run_starve,       [STEP_SOLVE] = run_solve,
    [STEP_VALUE] = run_value,         [STEP_MODEL] = run_model,
    [STEP_CORE] = run_core,           [STEP_CERTIFY] = run_certify,
};

static const char *check_starved(struct judge *judge) {
  if (watch_error(judge->solver) != WATCH_ERROR_MEMORY) return "a refused allocation is no error";
  return watch_solve(judge->solver) == WATCH_UNKNOWN ? NULL
                                                     : "a solve answered after a final error";
}

/* A refused allocation ends the script, and excuses the step that it hit. */
static const char *run_steps(struct judge *judge, const struct script *script) {
  for (size_t i = 0; i < script->count; i++) {
    judge->verdict->steps_begun++;
    const char *fault = handlers[script->steps[i].kind](judge, &script->steps[i]);
    if (judge->ledger.has_refused) return check_starved(judge);
    if (fault) return fault;
  }
  return answer_end(&judge->answer);
}

static void record_statistics(struct judge *judge) {
  for (size_t i = 0; i < MAX_STATISTICS && watch_statistic_name(i); i++)
    judge->verdict->statistics[i] = watch_get_statistic(judge->solver, watch_statistic_name(i));
}

void judge_script(const struct script *script, struct verdict *verdict) {
  struct judge judge = {.script = script, .verdict = verdict};
  judge.solver = watch_new_with_allocator(ledger_allocate, &judge.ledger);
  answer_init(&judge.answer);

  const char *fault = run_steps(&judge, script);
  record_statistics(&judge);
  watch_release(judge.solver);
  if (!fault && !ledger_is_settled(&judge.ledger))
    fault = "release did not free what was allocated";
  if (fault) snprintf(verdict->fault, sizeof verdict->fault, "%s", fault);

  answer_free(&judge.answer);
  numbering_free(&judge.mentioned);
  literals_free(&judge.clauses);
  literals_free(&judge.assumptions);
  literals_free(&judge.learned);
}
