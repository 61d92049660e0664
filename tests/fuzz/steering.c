/* The steps that steer a solve without changing its answer: hints, the budgets of decisions and of
 * propagations, and the interrupt. */
#include "fuzz/handlers.h"

/* ---- Hints ---- */

const char *run_phase(struct judge *judge, const struct step *step) {
  judge->hints.count = 0;
  identities_append(&judge->identities, &judge->hints, &step->literals);
  literals_append(&judge->introduced, &judge->hints);
  for (size_t i = 0; i < step->literals.count; i++)
    if (watch_set_phase(judge->solver, step->literals.items[i])) return "a hint was refused";
  return NULL;
}

const char *run_unphase(struct judge *judge, const struct step *step) {
  judge->hints.count = 0;
  for (size_t i = 0; i < step->literals.count; i++)
    if (watch_clear_phase(judge->solver, step->literals.items[i])) return "clearing was refused";
  return NULL;
}

/* If every choice follows one model, propagation can only agree with it. But the library's own
 * variables have no hints, and preferences come first. */
bool judge_hints_bind(struct judge *judge) {
  if (!judge->hints.count || judge->preferred.count || judge->answer.has_encodings ||
      watch_get_statistic(judge->solver, "added_variables"))
    return false;
  const struct literals *variables = &judge->answer.mentioned.variables;
  for (size_t i = 0; i < variables->count; i++)
    if (identity_name(&judge->identities, variables->items[i]) &&
        !literals_mention(&judge->hints, variables->items[i]))
      return false;
  return answer_allows(&judge->answer, &judge->hints);
}

const char *judge_check_hints(struct judge *judge) {
  for (size_t i = 0; i < judge->hints.count; i++) {
    int32_t hint = identity_name(&judge->identities, judge->hints.items[i]);
    if (hint && watch_value(judge->solver, hint) != hint)
      return "the hints are a model, but another was found";
  }
  return NULL;
}

/* ---- Stopping ---- */

const char *run_decisions(struct judge *judge, const struct step *step) {
  watch_set_decision_budget(judge->solver, (uint64_t)step->number);
  judge->decision_limit = watch_get_statistic(judge->solver, "decisions") + (uint64_t)step->number;
  judge->has_budget = judge->has_decision_limit = true;
  return NULL;
}

const char *run_propagations(struct judge *judge, const struct step *step) {
  watch_set_propagation_budget(judge->solver, (uint64_t)step->number);
  judge->has_budget = true;
  return NULL;
}

static int interrupt_at_poll(void *context) {
  struct judge *judge = context;
  if (judge->polls_before_stop-- != 0) return 0;
  judge->was_told_to_stop = judge->verdict->was_disturbed = true;
  watch_interrupt(judge->solver);
  return 0;
}

const char *run_signal(struct judge *judge, const struct step *step) {
  judge->polls_before_stop = step->number;
  watch_set_terminate(judge->solver, judge, interrupt_at_poll);
  return NULL;
}

const char *judge_end_steering(struct judge *judge) {
  bool is_over = judge->has_decision_limit &&
                 watch_get_statistic(judge->solver, "decisions") > judge->decision_limit;
  judge->has_decision_limit = false;
  watch_clear_interrupt(judge->solver);
  return is_over ? "a solve made more decisions than its budget allows" : NULL;
}
