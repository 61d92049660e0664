/* Two scribes, whose solvers are clones of each other. */
#include "fuzz/lockstep.h"

#include "fuzz/transcript.h"

static void replace_by_clone(struct scribe *scribe, watch_solver *original) {
  watch_release(scribe->solver);
  scribe->solver = watch_clone(original);
  scribe_set_callbacks(scribe);
}

const char *check_lockstep(const struct script *script) {
  struct transcript transcripts[2] = {0};
  struct scribe scribes[2];
  for (size_t side = 0; side < 2; side++)
    scribe_init(&scribes[side], watch_new(), &transcripts[side]);
  size_t replaced = 0;
  for (const struct step *step = script->steps; step < script->steps + script->count; step++) {
    for (size_t side = 0; side < 2; side++) scribe_run_step(&scribes[side], step);
    if (step->kind != STEP_CLONE) continue;
    replace_by_clone(&scribes[replaced], scribes[!replaced].solver);
    replaced = !replaced;
  }
  for (size_t side = 0; side < 2; side++) {
    scribe_finish(&scribes[side]);
    watch_release(scribes[side].solver);
  }
  bool agree = literals_equal(&transcripts[0].replies, &transcripts[1].replies);
  for (size_t side = 0; side < 2; side++) literals_free(&transcripts[side].replies);
  return agree ? NULL : "a clone replies or counts otherwise than its original";
}
