/* Greedy delta debugging: try an edit, keep it if the fault stays, and go round until no edit is
 * kept. Every kept edit makes the script smaller, so this ends. */
#include "fuzz/shrink.h"

#include <string.h>
#include <time.h>

/* Far more than a script needs, yet short enough to make headway on an endless loop. */
enum { SECONDS_PER_TRIAL = 2 };

struct shrinker {
  struct script *best;
  const char *fault;
  time_t deadline;
};

static bool has_time(const struct shrinker *shrinker) { return time(NULL) < shrinker->deadline; }

/* Consumes the candidate. */
static bool try_candidate(struct shrinker *shrinker, struct script candidate) {
  struct verdict verdict = trial_run(&candidate, (struct trial_rules){SECONDS_PER_TRIAL, true});
  bool still_fails = !strcmp(verdict.fault, shrinker->fault);
  if (still_fails) {
    script_free(shrinker->best);
    *shrinker->best = script_without(&candidate, verdict.steps_begun, candidate.count);
  }
  script_free(&candidate);
  return still_fails;
}

/* Goes from back to front, since a late step is less likely to be needed by another. */
static bool drop_runs_of_steps(struct shrinker *shrinker, size_t length) {
  bool has_shrunk = false;
  for (size_t end = shrinker->best->count; end && has_time(shrinker);) {
    size_t begin = end > length ? end - length : 0;
    has_shrunk |= try_candidate(shrinker, script_without(shrinker->best, begin, end));
    end = begin < shrinker->best->count ? begin : shrinker->best->count;
  }
  return has_shrunk;
}

static bool drop_steps(struct shrinker *shrinker) {
  bool has_shrunk = false;
  for (size_t length = (shrinker->best->count + 1) / 2; length; length /= 2)
    has_shrunk |= drop_runs_of_steps(shrinker, length);
  return has_shrunk;
}

/* An edit makes one operand of a step smaller. It returns false if there is none at this index. */
typedef bool step_edit(struct step *step, size_t index);

static bool drop_from(struct literals *list, size_t index) {
  if (index >= list->count) return false;
  literals_remove(list, index);
  return true;
}

/* The coefficients belong to the last literals. */
static bool drop_literal(struct step *step, size_t index) {
  struct coefficients *list = &step->coefficients;
  size_t from_end = step->literals.count - index;
  if (!drop_from(&step->literals, index)) return false;
  if (from_end > list->count) return true;
  list->count--;
  for (size_t i = list->count + 1 - from_end; i < list->count; i++)
    list->items[i] = list->items[i + 1];
  return true;
}

static bool drop_label(struct step *step, size_t index) {
  if (step->kind == STEP_COUNT) drop_from(&step->values, index);
  return drop_from(&step->labels, index);
}

static bool drop_row(struct step *step, size_t index) {
  size_t width = step->kind == STEP_TABLE && step->labels.count ? step->labels.count : 1;
  if (!drop_from(&step->values, index * width)) return false;
  for (size_t i = 1; i < width; i++) drop_from(&step->values, index * width);
  return true;
}

static bool edit_steps(struct shrinker *shrinker, step_edit *edit) {
  bool has_shrunk = false;
  for (size_t step = 0, index = 0; step < shrinker->best->count && has_time(shrinker);) {
    struct script candidate = script_copy(shrinker->best);
    if (!edit(&candidate.steps[step], index)) {
      script_free(&candidate);
      step++;
      index = 0;
    } else if (try_candidate(shrinker, candidate)) {
      has_shrunk = true;
    } else {
      index++;
    }
  }
  return has_shrunk;
}

static void lower_variables(struct shrinker *shrinker) {
  struct script candidate = script_copy(shrinker->best);
  script_number_densely(&candidate);
  try_candidate(shrinker, candidate);
}

void shrink(struct script *script, const struct verdict *verdict, unsigned seconds) {
  struct shrinker shrinker = {script, verdict->fault, time(NULL) + seconds};
  try_candidate(&shrinker, script_without(script, verdict->steps_begun, script->count));
  for (bool has_shrunk = true; has_shrunk;)
    has_shrunk = drop_steps(&shrinker) || edit_steps(&shrinker, drop_literal) ||
                 edit_steps(&shrinker, drop_label) || edit_steps(&shrinker, drop_row);
  lower_variables(&shrinker);
}
