/* Runs the steps through their handlers, and settles the accounts at the end. */
#include "fuzz/judge.h"

#include "fuzz/certify.h"
#include "fuzz/handlers.h"
#include "fuzz/lockstep.h"
#include "support/api_calls.h"

static const char *run_certify(struct judge *judge, const struct step *step) {
  judge->verdict->certified++;
  return certify(judge->script, (size_t)(step - judge->script->steps), step->name.text);
}

static step_handler *const handlers[STEP_KINDS] = {
    [STEP_OPTION] = run_option,       [STEP_ADD] = run_add,
    [STEP_CLAUSE] = run_clause,       [STEP_TEMPORARY] = run_temporary,
    [STEP_ASSUME] = run_assume,       [STEP_RELEASE] = run_release,
    [STEP_PREFER] = run_prefer,       [STEP_UNPREFER] = run_unprefer,
    [STEP_CONFLICTS] = run_conflicts, [STEP_TICKS] = run_ticks,
    [STEP_INTERRUPT] = run_interrupt, [STEP_LEARN] = run_learn,
    [STEP_STARVE] = run_starve,       [STEP_CLONE] = run_clone,
    [STEP_SOLVE] = run_solve,         [STEP_VALUE] = run_value,
    [STEP_MODEL] = run_model,         [STEP_FIXED] = run_fixed,
    [STEP_CORE] = run_core,           [STEP_MINIMIZE] = run_minimize,
    [STEP_CERTIFY] = run_certify,     [STEP_SCAN] = run_scan,
    [STEP_PHASE] = run_phase,         [STEP_UNPHASE] = run_unphase,
    [STEP_DECISIONS] = run_decisions, [STEP_PROPAGATIONS] = run_propagations,
    [STEP_SIGNAL] = run_signal,       [STEP_FREEZE] = run_freeze,
    [STEP_MELT] = run_melt,           [STEP_SIMPLIFY] = run_simplify,
    [STEP_VISIT] = run_visit,         [STEP_PROPAGATE] = run_propagate,
    [STEP_LISTEN] = run_listen,       [STEP_FLIP] = run_flip,
    [STEP_SHRINK] = run_shrink,       [STEP_LINEAR] = run_constraint,
    [STEP_GUARDED] = run_constraint,  [STEP_RANGE] = run_constraint,
    [STEP_SET] = run_constraint,      [STEP_NAME] = run_constraint,
    [STEP_ELEMENT] = run_constraint,  [STEP_TABLE] = run_constraint,
    [STEP_COUNT] = run_constraint,    [STEP_OR] = run_constraint,
    [STEP_LEAST] = run_optimize,      [STEP_GREATEST] = run_optimize,
    [STEP_ENUMERATE] = run_enumerate, [STEP_THEORY] = run_theory,
    [STEP_HIDE] = run_hide,           [STEP_XOR] = run_constraint,
};

/* A client that checks nothing goes on to make any call. */
static const char *check_starved(struct judge *judge) {
  judge->verdict->was_disturbed = true;
  if (watch_error(judge->solver) != WATCH_ERROR_MEMORY) return "a refused allocation is no error";
  const struct literals *variables = &judge->identities.names.variables;
  for (size_t i = 0; i < variables->count; i++)
    if (watch_assumed(judge->solver, variables->items[i]) ||
        watch_fixed(judge->solver, variables->items[i]))
      return "a variable can be read after a refused allocation";
  for (size_t i = 0; api_call(i); i++)
    if (api_call(i)->succeeds(judge->solver) != (api_call(i)->need == NEEDS_NOTHING))
      return "a call has the wrong result after a refused allocation";
  return watch_error(judge->solver) == WATCH_ERROR_MEMORY ? NULL : "a final error did not stay";
}

static bool is_beyond_clauses(enum step_kind kind) {
  return kind >= STEP_LINEAR || kind == STEP_THEORY || kind == STEP_HIDE;
}

/* A refused allocation ends the script, and excuses the step that it hit. */
static const char *run_steps(struct judge *judge, const struct script *script) {
  for (size_t i = 0; i < script->count; i++) {
    judge->verdict->steps_begun++;
    if (is_beyond_clauses(script->steps[i].kind)) judge->has_plain_model = false;
    const char *fault = handlers[script->steps[i].kind](judge, &script->steps[i]);
    if (judge->ledger.has_refused) return check_starved(judge);
    if (judge->theory.fault) return judge->theory.fault;
    if (fault) return fault;
  }
  const char *fault = answer_end(&judge->answer);
  return fault || !script_has(script, STEP_CLONE) ? fault : check_lockstep(script);
}

static void record_statistics(struct judge *judge) {
  for (size_t i = 0; i < MAX_STATISTICS && watch_statistic_name(i); i++)
    judge->verdict->statistics[i] = watch_get_statistic(judge->solver, watch_statistic_name(i));
}

void judge_script(const struct script *script, struct verdict *verdict) {
  struct judge judge = {.script = script, .verdict = verdict};
  judge.solver = watch_new_with_allocator(ledger_allocate, &judge.ledger);
  judge.encoding.identities = &judge.identities;
  answer_init(&judge.answer);

  const char *fault = run_steps(&judge, script);
  record_statistics(&judge);
  watch_release(judge.solver);
  if (!fault && !ledger_is_settled(&judge.ledger))
    fault = "release did not free what was allocated";
  if (fault) snprintf(verdict->fault, sizeof verdict->fault, "%s", fault);

  answer_free(&judge.answer);
  theory_free(&judge.theory);
  identities_free(&judge.identities);
  literals_free(&judge.released);
  literals_free(&judge.preferred);
  literals_free(&judge.hints);
  literals_free(&judge.introduced);
  literals_free(&judge.frozen);
  literals_free(&judge.told);
  labels_free(&judge.labels);
  domains_free(&judge.domains);
  literals_free(&judge.selectors);
  literals_free(&judge.encoding.clauses);
  literals_free(&judge.new_names);
  literals_free(&judge.clauses);
  literals_free(&judge.assumptions);
  literals_free(&judge.learned);
  literals_free(&judge.imported);
}
