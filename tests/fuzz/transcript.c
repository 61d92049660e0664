/* Reads no more of a model than the script does, unless there is an account to match: the solver
 * works values out on demand, and they must not depend on whether a log has asked for them all. */
#include "fuzz/transcript.h"

#include "fuzz/scans.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static void note(struct scribe *scribe, int32_t reply) {
  literals_push(&scribe->transcript->replies, reply);
}

static void note_statistics(struct scribe *scribe) {
  for (size_t i = 0; watch_statistic_name(i); i++)
    note(scribe,
         (int32_t)(watch_get_statistic(scribe->solver, watch_statistic_name(i)) % INT32_MAX));
}

static void mention(struct scribe *scribe, const struct literals *literals) {
  for (size_t i = 0; i < literals->count; i++)
    numbering_enter(&scribe->mentioned, literals->items[i]);
}

/* `guard` is a literal that goes first, or 0. */
static void write_line(struct scribe *scribe, char kind, int32_t guard,
                       const struct literals *literals) {
  FILE *calls = scribe->transcript->calls;
  if (!calls) return;
  fputc(kind, calls);
  if (guard) fprintf(calls, " %" PRId32, guard);
  for (size_t i = 0; i < literals->count; i++) fprintf(calls, " %" PRId32, literals->items[i]);
  fputs(" 0\n", calls);
}

static void write_request(struct scribe *scribe, char kind, int32_t guard,
                          const struct literals *literals) {
  mention(scribe, literals);
  if (!guard || scribe->transcript->account) write_line(scribe, kind, guard, literals);
}

/* ---- Callbacks ---- */

static int on_poll(void *context) {
  struct scribe *scribe = context;
  return scribe->polls_before_stop >= 0 && scribe->polls_before_stop-- == 0;
}

static void on_learned(void *context, int32_t *clause) {
  do note(context, *clause);
  while (*clause++);
}

static void on_fixed(void *context, int32_t literal) { note(context, literal); }

void scribe_set_callbacks(struct scribe *scribe) {
  watch_set_terminate(scribe->solver, scribe, on_poll);
  watch_set_learn(scribe->solver, scribe, scribe->max_learned_length, on_learned);
  watch_set_fixed_callback(scribe->solver, scribe, scribe->listens ? on_fixed : NULL);
}

/* ---- Solving ---- */

static void note_each(struct scribe *scribe, const struct literals *asked,
                      int32_t (*read)(watch_solver *solver, int32_t literal)) {
  for (size_t i = 0; i < asked->count; i++) note(scribe, read(scribe->solver, asked->items[i]));
}

static void note_model(struct scribe *scribe) {
  note_each(scribe, &scribe->mentioned.variables, watch_value);
  for (watch_integer integer = 1; integer <= scribe->labels.integers.count; integer++)
    note(scribe, watch_integer_value(scribe->solver, integer));
}

/* A log still knows the variables that were released, and all the guards. */
static void read_logged_model(struct scribe *scribe, struct literals *into) {
  const struct literals *variables = &scribe->mentioned.variables;
  for (size_t i = 0; i < variables->count; i++)
    if (!literals_mention(&scribe->released, variables->items[i]))
      literals_push(into, watch_value(scribe->solver, variables->items[i]));
  literals_append(into, &scribe->released);
  for (int32_t i = 1; i <= scribe->guards; i++) {
    int32_t guard = scribe->transcript->highest_variable + i;
    literals_push(into, guard == scribe->last_guard ? guard : -guard);
  }
}

static void read_core(struct scribe *scribe, struct literals *into) {
  const struct literals *assumptions = &scribe->last_assumptions;
  if (watch_temporary_failed(scribe->solver)) literals_push(into, scribe->last_guard);
  for (size_t i = 0; i < assumptions->count; i++)
    if (watch_failed(scribe->solver, assumptions->items[i]))
      literals_push(into, assumptions->items[i]);
}

static void write_answer(struct scribe *scribe, watch_result result) {
  FILE *calls = scribe->transcript->calls;
  struct literals evidence = {0};
  if (result == WATCH_SAT) {
    fputs("s SATISFIABLE\n", calls);
    read_logged_model(scribe, &evidence);
    write_line(scribe, 'm', 0, &evidence);
  } else if (result == WATCH_UNSAT) {
    fputs("s UNSATISFIABLE\n", calls);
    read_core(scribe, &evidence);
    write_line(scribe, 'u', 0, &evidence);
  } else {
    fputs("s UNKNOWN\n", calls);
  }
  literals_free(&evidence);
}

static void write_query(struct scribe *scribe) {
  if (scribe->last_guard) write_request(scribe, 'i', -scribe->last_guard, NO_LITERALS);
  scribe->last_guard = scribe->next_guard;
  scribe->next_guard = 0;
  literals_free(&scribe->last_assumptions);
  scribe->last_assumptions = scribe->assumptions;
  scribe->assumptions = (struct literals){0};
  write_request(scribe, 'q', scribe->last_guard, &scribe->last_assumptions);
}

static watch_result call_solve(struct scribe *scribe, const struct step *step) {
  if (step->kind == STEP_SOLVE) return watch_solve(scribe->solver);
  if (step->kind == STEP_SIMPLIFY)
    return watch_simplify(scribe->solver, (unsigned)step->number % (MAX_ROUNDS + 1));
  watch_result result = watch_propagate(scribe->solver);
  size_t count;
  const int32_t *implied = watch_implied(scribe->solver, &count);
  for (size_t i = 0; i < count; i++) note(scribe, implied[i]);
  return result;
}

static void solve(struct scribe *scribe, const struct step *step) {
  write_query(scribe);
  watch_result result = scribe->last_result = call_solve(scribe, step);
  scribe->polls_before_stop = -1;
  note(scribe, (int32_t)result);
  if (result == WATCH_UNSAT && !scribe->last_assumptions.count && !scribe->last_guard)
    scribe->transcript->is_refuted = true;
  if (scribe->transcript->account) write_answer(scribe, result);
}

static int on_model(void *context) {
  struct scribe *scribe = context;
  note_model(scribe);
  return --scribe->models_before_stop == 0;
}

static void search(struct scribe *scribe, const struct step *step) {
  if (!step_applies(&scribe->labels, step)) return;
  mention(scribe, &step->literals);
  write_query(scribe);
  scribe->models_before_stop = step->number;
  note(scribe, (int32_t)call_search(scribe->solver, &scribe->labels, step, scribe, on_model));
  scribe->polls_before_stop = -1;
}

static void copy_queries(FILE *account, FILE *calls) {
  char *line = NULL;
  size_t capacity = 0;
  while (getline(&line, &capacity, account) >= 0)
    if (strchr("qsmu", *line)) fputs(line, calls);
  free(line);
}

/* Only the solver knows which queries it asks itself. The checker still judges their answers. */
static void minimize(struct scribe *scribe) {
  FILE *account = scribe->transcript->account;
  if (account) fseek(account, 0, SEEK_END);
  note(scribe, watch_minimize_core(scribe->solver));
  scribe->polls_before_stop = -1;
  if (account) copy_queries(account, scribe->transcript->calls);
}

/* ---- Steps ---- */

static void add_temporary(struct scribe *scribe, const struct literals *clause) {
  if (!scribe->next_guard)
    scribe->next_guard = scribe->transcript->highest_variable + ++scribe->guards;
  write_request(scribe, 'i', -scribe->next_guard, clause);
  watch_add_temporary_clause(scribe->solver, clause->items, clause->count);
}

static void release(struct scribe *scribe, int32_t literal) {
  if (watch_release_variable(scribe->solver, literal)) return;
  write_request(scribe, 'i', 0, LITERALS(literal));
  literals_push(&scribe->released, literal);
}

static int on_clause(void *context, const int32_t *literals, size_t count) {
  for (size_t i = 0; i < count; i++) note(context, literals[i]);
  note(context, 0);
  return 0;
}

static void flip_each(struct scribe *scribe, const struct literals *literals) {
  for (size_t i = 0; i < literals->count; i++) {
    bool has_flipped = watch_flip(scribe->solver, literals->items[i]);
    if (has_flipped) mention(scribe, LITERALS(literals->items[i]));
    note(scribe, has_flipped);
  }
}

static void note_shrunk(struct scribe *scribe, const struct literals *given) {
  struct literals needed = literals_copy(given);
  watch_shrink_model(scribe->solver, needed.items, &needed.count);
  literals_append(&scribe->transcript->replies, &needed);
  literals_free(&needed);
}

static void run_request(struct scribe *scribe, const struct step *step) {
  watch_solver *solver = scribe->solver;
  const struct literals *literals = &step->literals;
  switch (step->kind) {
  case STEP_OPTION:
    watch_set_option(solver, step->name.text, step->value.text);
    break;
  case STEP_ADD:
    write_request(scribe, 'i', 0, literals);
    for (size_t i = 0; i < literals->count; i++) watch_add(solver, literals->items[i]);
    watch_add(solver, 0);
    break;
  case STEP_CLAUSE:
  case STEP_HIDE: /* a scribe has no propagator */
    write_request(scribe, 'i', 0, literals);
    watch_add_clause(solver, literals->items, literals->count);
    break;
  case STEP_TEMPORARY:
    add_temporary(scribe, literals);
    break;
  case STEP_ASSUME:
    literals_append(&scribe->assumptions, literals);
    for (size_t i = 0; i < literals->count; i++) watch_assume(solver, literals->items[i]);
    break;
  case STEP_RELEASE:
    for (size_t i = 0; i < literals->count; i++) release(scribe, literals->items[i]);
    break;
  case STEP_PREFER:
    mention(scribe, literals);
    for (size_t i = 0; i < literals->count; i++) watch_prefer(solver, literals->items[i]);
    break;
  case STEP_UNPREFER:
    watch_clear_preferences(solver);
    break;
  case STEP_CONFLICTS:
    watch_set_conflict_budget(solver, (uint64_t)step->number);
    break;
  case STEP_TICKS:
    watch_set_tick_budget(solver, (uint64_t)step->number);
    break;
  case STEP_PHASE:
    mention(scribe, literals);
    for (size_t i = 0; i < literals->count; i++) watch_set_phase(solver, literals->items[i]);
    break;
  case STEP_UNPHASE:
    for (size_t i = 0; i < literals->count; i++) watch_clear_phase(solver, literals->items[i]);
    break;
  case STEP_FREEZE:
    mention(scribe, literals);
    for (size_t i = 0; i < literals->count; i++) watch_freeze(solver, literals->items[i]);
    break;
  case STEP_MELT:
    for (size_t i = 0; i < literals->count; i++) watch_melt(solver, literals->items[i]);
    break;
  case STEP_LISTEN:
    scribe->listens = step->number;
    scribe_set_callbacks(scribe);
    break;
  case STEP_DECISIONS:
    watch_set_decision_budget(solver, (uint64_t)step->number);
    break;
  case STEP_PROPAGATIONS:
    watch_set_propagation_budget(solver, (uint64_t)step->number);
    break;
  case STEP_SIGNAL:
  case STEP_INTERRUPT:
    scribe->polls_before_stop = step->number;
    break;
  case STEP_LEARN:
    scribe->max_learned_length = step->number;
    scribe_set_callbacks(scribe);
    break;
  case STEP_SCAN:
    watch_set_scan(solver, NULL, scan_number(step->number));
    break;
  default:
    if (step->kind < STEP_LINEAR || !step_applies(&scribe->labels, step)) break;
    mention(scribe, literals);
    note(scribe, call_constraint(solver, &scribe->labels, step));
  }
}

void scribe_run_step(struct scribe *scribe, const struct step *step) {
  switch (step->kind) {
  case STEP_SOLVE:
  case STEP_SIMPLIFY:
  case STEP_PROPAGATE:
    solve(scribe, step);
    break;
  case STEP_VISIT:
    watch_visit_clauses(scribe->solver,
                        step->number % 2 ? WATCH_ALL_VARIABLES : WATCH_FROZEN_VARIABLES, scribe,
                        on_clause);
    break;
  case STEP_FLIP:
    flip_each(scribe, &step->literals);
    break;
  case STEP_SHRINK:
    note_shrunk(scribe, &step->literals);
    break;
  case STEP_VALUE:
    note_each(scribe, &step->literals, watch_value);
    break;
  case STEP_LEAST:
  case STEP_GREATEST:
  case STEP_ENUMERATE:
    search(scribe, step);
    break;
  case STEP_MODEL:
    note_model(scribe);
    break;
  case STEP_FIXED:
    note_each(scribe, &scribe->mentioned.variables, watch_fixed);
    break;
  case STEP_CORE:
    read_core(scribe, &scribe->transcript->replies);
    break;
  case STEP_MINIMIZE:
    minimize(scribe);
    break;
  case STEP_CLONE: /* which must leave the original's files alone */
    note_statistics(scribe);
    watch_release(watch_clone(scribe->solver));
    scribe_set_callbacks(scribe); /* as a clone gets them, which tells of fixed literals anew */
    break;
  default:
    run_request(scribe, step);
  }
}

void scribe_init(struct scribe *scribe, watch_solver *solver, struct transcript *transcript) {
  *scribe = (struct scribe){.solver = solver, .transcript = transcript, .polls_before_stop = -1};
  scribe_set_callbacks(scribe);
  if (transcript->calls) fputs("p icnf\n", transcript->calls);
}

void scribe_finish(struct scribe *scribe) {
  note_statistics(scribe);
  numbering_free(&scribe->mentioned);
  literals_free(&scribe->assumptions);
  literals_free(&scribe->last_assumptions);
  literals_free(&scribe->released);
  labels_free(&scribe->labels);
}

void transcribe(const struct script *script, watch_solver *solver, struct transcript *transcript) {
  struct scribe scribe;
  scribe_init(&scribe, solver, transcript);
  for (size_t i = 0; i < script->count; i++) scribe_run_step(&scribe, &script->steps[i]);
  scribe_finish(&scribe);
}
