/* Reads no more of a model than the script does, unless told to: the solver works values out on
 * demand, and they must not depend on whether a log has asked for them all. */
#include "fuzz/transcript.h"

#include "support/numbering.h"

#include <inttypes.h>

struct scribe {
  watch_solver *solver;
  struct transcript *transcript;
  struct numbering mentioned;
  struct literals assumptions, last_assumptions;
  int32_t polls_before_stop;
};

static void note(struct scribe *scribe, int32_t reply) {
  literals_push(&scribe->transcript->replies, reply);
}

static void write_line(struct scribe *scribe, char kind, const struct literals *literals) {
  FILE *calls = scribe->transcript->calls;
  if (!calls) return;
  fputc(kind, calls);
  for (size_t i = 0; i < literals->count; i++) fprintf(calls, " %" PRId32, literals->items[i]);
  fputs(" 0\n", calls);
}

static void write_request(struct scribe *scribe, char kind, const struct literals *literals) {
  for (size_t i = 0; i < literals->count; i++)
    numbering_enter(&scribe->mentioned, literals->items[i]);
  write_line(scribe, kind, literals);
}

/* ---- Solving ---- */

static void read_model(struct scribe *scribe, const struct literals *asked, struct literals *into) {
  for (size_t i = 0; i < asked->count; i++)
    literals_push(into, watch_value(scribe->solver, asked->items[i]));
}

static void read_core(struct scribe *scribe, struct literals *into) {
  const struct literals *assumptions = &scribe->last_assumptions;
  for (size_t i = 0; i < assumptions->count; i++)
    if (watch_failed(scribe->solver, assumptions->items[i]))
      literals_push(into, assumptions->items[i]);
}

static void write_answer(struct scribe *scribe, watch_result result) {
  FILE *calls = scribe->transcript->calls;
  struct literals evidence = {0};
  if (result == WATCH_SAT) {
    fputs("s SATISFIABLE\n", calls);
    read_model(scribe, &scribe->mentioned.variables, &evidence);
    write_line(scribe, 'm', &evidence);
  } else if (result == WATCH_UNSAT) {
    fputs("s UNSATISFIABLE\n", calls);
    read_core(scribe, &evidence);
    write_line(scribe, 'u', &evidence);
  } else {
    fputs("s UNKNOWN\n", calls);
  }
  literals_free(&evidence);
}

static void solve(struct scribe *scribe) {
  literals_free(&scribe->last_assumptions);
  scribe->last_assumptions = scribe->assumptions;
  scribe->assumptions = (struct literals){0};
  write_request(scribe, 'q', &scribe->last_assumptions);
  watch_result result = watch_solve(scribe->solver);
  watch_set_terminate(scribe->solver, NULL, NULL);
  note(scribe, (int32_t)result);
  if (result == WATCH_UNSAT && !scribe->last_assumptions.count)
    scribe->transcript->is_refuted = true;
  if (scribe->transcript->reads_all) write_answer(scribe, result);
}

/* ---- Steps ---- */

static int on_poll(void *context) {
  struct scribe *scribe = context;
  return scribe->polls_before_stop-- == 0;
}

static void on_learned(void *context, int32_t *clause) {
  do note(context, *clause);
  while (*clause++);
}

static void run_step(struct scribe *scribe, const struct step *step) {
  watch_solver *solver = scribe->solver;
  const struct literals *literals = &step->literals;
  struct literals *replies = &scribe->transcript->replies;
  switch (step->kind) {
  case STEP_OPTION:
    watch_set_option(solver, step->name.text, step->value.text);
    break;
  case STEP_ADD:
    write_request(scribe, 'i', literals);
    for (size_t i = 0; i < literals->count; i++) watch_add(solver, literals->items[i]);
    watch_add(solver, 0);
    break;
  case STEP_CLAUSE:
    write_request(scribe, 'i', literals);
    watch_add_clause(solver, literals->items, literals->count);
    break;
  case STEP_ASSUME:
    literals_append(&scribe->assumptions, literals);
    for (size_t i = 0; i < literals->count; i++) watch_assume(solver, literals->items[i]);
    break;
  case STEP_CONFLICTS:
    watch_set_conflict_budget(solver, (uint64_t)step->number);
    break;
  case STEP_TICKS:
    watch_set_tick_budget(solver, (uint64_t)step->number);
    break;
  case STEP_INTERRUPT:
    scribe->polls_before_stop = step->number;
    watch_set_terminate(solver, scribe, on_poll);
    break;
  case STEP_LEARN:
    watch_set_learn(solver, scribe, step->number, on_learned);
    break;
  case STEP_SOLVE:
    solve(scribe);
    break;
  case STEP_VALUE:
    read_model(scribe, literals, replies);
    break;
  case STEP_MODEL:
    read_model(scribe, &scribe->mentioned.variables, replies);
    break;
  case STEP_CORE:
    read_core(scribe, replies);
    break;
  default:
    break;
  }
}

void transcribe(const struct script *script, watch_solver *solver, struct transcript *transcript) {
  struct scribe scribe = {.solver = solver, .transcript = transcript};
  if (transcript->calls) fputs("p icnf\n", transcript->calls);
  for (size_t i = 0; i < script->count; i++) run_step(&scribe, &script->steps[i]);
  numbering_free(&scribe.mentioned);
  literals_free(&scribe.assumptions);
  literals_free(&scribe.last_assumptions);
}
