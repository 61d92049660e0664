/* The steps that flip variables in a model, and shrink it. */
#include "fuzz/handlers.h"

enum { COMPLETIONS = 6 };

static bool has_current_model(const struct judge *judge) {
  return judge->has_plain_model && !judge->clauses.count;
}

static bool is_in_model(struct judge *judge, int32_t literal) {
  return numbering_find(&judge->answer.mentioned, identity_of(&judge->identities, literal));
}

static const char *check_without_model(struct judge *judge) {
  bool is_error = watch_shrink_model(judge->solver, NULL, &(size_t){0}) == WATCH_ERROR_STATE;
  return is_error || judge->answer.result == WATCH_SAT ? NULL : "changing no model is no error";
}

static const char *flip(struct judge *judge, int32_t literal) {
  bool is_flippable = watch_flippable(judge->solver, literal);
  if (!is_in_model(judge, literal)) return is_flippable ? NULL : "a new variable is not flippable";
  if (watch_flip(judge->solver, literal) != is_flippable) return "flippable and flip disagree";
  int32_t identity = identity_of(&judge->identities, literal);
  bool is_model = answer_flip(&judge->answer, identity);
  if (is_flippable) return is_model ? NULL : "a flip spoils the model";
  answer_flip(&judge->answer, identity);
  bool is_exact =
      script_is_clausal(judge->script) && !watch_get_statistic(judge->solver, "added_variables");
  return is_model && is_exact ? "a flip is refused that leaves a model" : NULL;
}

const char *run_flip(struct judge *judge, const struct step *step) {
  if (!has_current_model(judge)) return check_without_model(judge);
  const char *fault = judge_read_model(judge, 0);
  for (size_t i = 0; !fault && i < step->literals.count; i++)
    fault = flip(judge, step->literals.items[i]);
  return fault ? fault : judge_read_model(judge, 0);
}

/* The first completion gives each free variable the value that the model has not. */
static const char *check_completions(struct judge *judge, const struct literals *given,
                                     const struct literals *needed, struct random *random) {
  bool is_allowed = true;
  for (int completion = 0; is_allowed && completion < COMPLETIONS; completion++) {
    struct literals values = {0};
    identities_append(&judge->identities, &values, needed);
    for (size_t i = 0; i < given->count; i++) {
      int32_t value = identity_of(&judge->identities, watch_value(judge->solver, given->items[i]));
      if (!literals_mention(&values, value))
        literals_push(&values, completion ? random_sign(random, value) : -value);
    }
    is_allowed = answer_allows(&judge->answer, &values);
    literals_free(&values);
  }
  return is_allowed ? NULL : "a shrunk model lacks a literal that is needed";
}

const char *run_shrink(struct judge *judge, const struct step *step) {
  if (!has_current_model(judge)) return check_without_model(judge);
  struct literals needed = literals_copy(&step->literals);
  const char *fault = NULL;
  if (watch_shrink_model(judge->solver, needed.items, &needed.count))
    fault = "shrinking was refused";
  for (size_t i = 0; !fault && i < needed.count; i++)
    if (!literals_mention(&step->literals, needed.items[i]) ||
        watch_value(judge->solver, needed.items[i]) != needed.items[i])
      fault = "a shrunk model has a literal that was not given, or is false";
  if (!fault)
    fault = check_completions(judge, &step->literals, &needed,
                              &(struct random){(uint64_t)step->number});
  literals_free(&needed);
  return fault;
}
