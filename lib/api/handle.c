/* Makes and releases handles, and keeps their errors. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "api/solver.h"

static const char no_memory[] = "out of memory";

const char *watch_version(void) { return WATCH_VERSION; }

static bool is_final(watch_status error) {
  return error != WATCH_ERROR_STATE && error != WATCH_ERROR_NAME && error != WATCH_ERROR_VALUE &&
         error != WATCH_ERROR_SCAN;
}

watch_status watch__report(watch_solver *solver, watch_status error, const char *format, ...) {
  if (solver->broken) return solver->error;
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(solver->message, sizeof solver->message, format, arguments);
  va_end(arguments);
  solver->error = error;
  solver->broken = is_final(error);
  if (solver->broken) stop_solve(&engine_of(solver)->host);
  if (engine_of(solver)->options.log) (void)fprintf(stderr, "libwatch: %s\n", solver->message);
  return error;
}

watch_status watch__refusal(watch_solver *solver) {
  if (!solver) return WATCH_ERROR_MEMORY;
  if (solver->solving)
    return watch__report(solver, WATCH_ERROR_CALLBACK, "a callback may not change its solver");
  return solver->broken ? solver->error : WATCH_OK;
}

/* A callback that reads a model nests a second call of this, so the outer jump buffer is restored
 * afterwards. */
watch_status watch__guarded(watch_solver *solver, guarded_action *action, void *argument) {
  jmp_buf escape;
  jmp_buf *volatile outer = memory_of(solver)->escape;
  memory_of(solver)->escape = &escape;
  if (setjmp(escape)) {
    solver->answer = WATCH_UNKNOWN;
    const char *limit = memory_of(solver)->limit;
    watch__report(solver, WATCH_ERROR_MEMORY, "%s%s%s", no_memory, limit ? ": " : "",
                  limit ? limit : "");
  } else {
    action(solver, argument);
  }
  memory_of(solver)->escape = outer;
  return solver->broken ? solver->error : WATCH_OK;
}

watch_status watch_error(const watch_solver *solver) {
  return solver ? solver->error : WATCH_ERROR_MEMORY;
}

const char *watch_error_message(const watch_solver *solver) {
  return solver ? solver->message : no_memory;
}

static bool attend_to_poll(void *handle) {
  watch_solver *solver = handle;
  if (solver->listener.call && solver->solving) watch__tell_fixed(solver);
  return solver->interrupted;
}

static void start(watch_solver *solver, void *unused) {
  (void)unused;
  watch__default_options(&engine_of(solver)->options);
  watch__start_formula(formula_of(solver));
  engine_of(solver)->host.attend = attend_to_poll;
  engine_of(solver)->host.handle = solver;
  watch__start_names(memory_of(solver), &solver->names);
}

watch_solver *watch_new_with_allocator(watch_allocator *allocator, void *context) {
  if (!allocator) allocator = watch__system_allocator;
  watch_solver *solver = allocator(context, NULL, 0, sizeof *solver);
  if (!solver) return NULL;
  memset(solver, 0, sizeof *solver);
  solver->team.leader = &solver->problem;
  memory_of(solver)->allocator = allocator;
  memory_of(solver)->context = context;
  memory_of(solver)->used_bytes = sizeof *solver;
  if (watch__guarded(solver, start, NULL) == WATCH_OK) return solver;
  watch_release(solver);
  return NULL;
}

watch_solver *watch_new(void) { return watch_new_with_allocator(NULL, NULL); }

static void copy_blocks(watch_solver *clone, void *original) {
  watch__copy_with_engine(engine_of(clone), clone, engine_of(original), original, sizeof *clone);
  watch__clone_followers(&clone->team, &((watch_solver *)original)->team);
  watch__orphan_clone(clone);
  struct proof *proof = &engine_of(clone)->proof;
  watch__close_output(memory_of(clone), &proof->steps);
  watch__close_output(memory_of(clone), &proof->calls);
  watch__end_lrat(memory_of(clone), &proof->lrat);
}

watch_solver *watch_clone(watch_solver *solver) {
  if (check_changeable(solver)) return NULL;
  const struct memory *memory = memory_of(solver);
  watch_solver *clone = memory->allocator(memory->context, NULL, 0, sizeof *clone);
  if (!clone) return NULL;
  _Static_assert(sizeof *clone - offsetof(watch_solver, interrupted) <= _Alignof(watch_solver),
                 "another thread may be writing this flag, so it lies beyond the copied bytes");
  memcpy(clone, solver, offsetof(watch_solver, interrupted));
  clone->interrupted = solver->interrupted;
  engine_of(clone)->host.handle = clone;
  memory_of(clone)->used_bytes = sizeof *clone;
  memory_of(clone)->lent_bytes = clone->team.followers.size = 0;
  clone->team.leader = &clone->problem;
  struct proof *proof = &engine_of(clone)->proof;
  enum proof_format format = (enum proof_format)engine_of(clone)->options.proof_format;
  proof->lacks_definitions |= proof->steps.file && is_incremental_format(format);
  proof->elaboration.tracer_context = clone;
  watch__detach_proof(memory_of(clone), proof);
  if (watch__guarded(clone, copy_blocks, solver) == WATCH_OK) return clone;
  watch_release(clone);
  return NULL;
}

void watch_release(watch_solver *solver) {
  if (!solver) return;
  if (solver->solving) {
    watch__refusal(solver);
    return;
  }
  struct memory *memory = memory_of(solver);
  watch__close_file(solver, &engine_of(solver)->proof.steps);
  watch__close_file(solver, &engine_of(solver)->proof.calls);
  watch__dismiss_followers(&solver->team);
  watch__free_all(memory);
  memory->allocator(memory->context, solver, sizeof *solver, 0);
}
