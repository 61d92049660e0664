/* The points are not counted first: a run that ends before it gets to its point was the last. */
#include "fuzz/exhaust.h"

#include "fuzz/certify.h"

#include <string.h>

static bool is_own_disturbance(const struct step *step) {
  return step->kind == STEP_STARVE || step->kind == STEP_INTERRUPT || step->kind == STEP_SIGNAL ||
         !strcmp(step->name.text, "poll_ticks");
}

void exhaust_prepare(struct script *script, enum disturbance disturbance) {
  struct script calm = {0};
  if (disturbance == DISTURB_POLLS) script_push_option(&calm, "poll_ticks", "1");
  for (size_t i = 0; i < script->count; i++)
    if (!is_own_disturbance(&script->steps[i])) script_push(&calm, &script->steps[i]);
  if (disturbance == DISTURB_ALLOCATIONS) write_certificate_unchecked(&calm);
  script_free(script);
  *script = calm;
}

/* Appends what the query at this step has used up. */
static void repeat_requests(struct script *disturbed, const struct script *script, size_t query) {
  size_t first = query;
  while (first && !step_solves(script->steps[first - 1].kind)) first--;
  for (const struct step *step = script->steps + first; step < script->steps + query; step++)
    if (step->kind == STEP_ASSUME || step->kind == STEP_TEMPORARY) script_push(disturbed, step);
}

struct script disturbed_script(const struct script *script, struct point point) {
  struct script disturbed = script_without(script, point.step, script->count);
  if (point.disturbance == DISTURB_ALLOCATIONS)
    script_push_number(&disturbed, STEP_STARVE, point.number);
  if (point.disturbance == DISTURB_POLLS) {
    script_push_number(&disturbed, STEP_INTERRUPT, point.number);
    script_push(&disturbed, &script->steps[point.step]);
    if (step_solves(script->steps[point.step].kind))
      repeat_requests(&disturbed, script, point.step);
  }
  for (size_t i = point.step; i < script->count; i++) script_push(&disturbed, &script->steps[i]);
  return disturbed;
}

static bool exhaust_from_step(const struct script *script, struct point *point, uint64_t *runs) {
  for (point->number = 0;; point->number++, ++*runs) {
    struct script disturbed = disturbed_script(script, *point);
    struct verdict verdict = {0};
    judge_script(&disturbed, &verdict);
    script_free(&disturbed);
    if (*verdict.fault || !verdict.was_disturbed) return !*verdict.fault;
  }
}

bool exhaust(const struct script *script, enum disturbance disturbance, struct point *point,
             uint64_t *runs) {
  *point = (struct point){.disturbance = disturbance};
  if (disturbance == DISTURB_ALLOCATIONS) return exhaust_from_step(script, point, runs);
  for (; point->step < script->count; point->step++) {
    enum step_kind kind = script->steps[point->step].kind;
    if ((step_solves(kind) || kind == STEP_MINIMIZE) && !exhaust_from_step(script, point, runs))
      return false;
  }
  return true;
}
