/* Keeps the goals, and gives each its one finding. proof/claims.c does the part about proofs. */
#include "watchmc/core/board.h"

#include "common/console.h"
#include "common/memory.h"

#include <ipasir.h>
#include <stdlib.h>

void board_start(struct board *board, const struct inquiry *inquiry, struct solvers *solvers) {
  size_t goals = inquiry->together ? 1 : inquiry->count;
  *board = (struct board){.inquiry = inquiry,
                          .solvers = solvers,
                          .goals = allocate_zeroed(goals, sizeof *board->goals),
                          .goal_count = goals,
                          .open_goals = goals,
                          .proved = allocate_zeroed(inquiry->count, sizeof *board->proved),
                          .lock = lock_new(),
                          .proof_lock = lock_new(),
                          .proof.model = inquiry->model};
  cone_extract(&board->cone, inquiry->model, inquiry->bad, inquiry->count);
  for (size_t index = 0; index < goals; index++) {
    board->goals[index].first = index;
    board->goals[index].count = inquiry->count / goals;
  }
}

void board_finish(struct board *board, struct engine_counts *counts) {
  _Static_assert((int)COUNTS <= (int)MAX_ENGINE_COUNTS, "the counts must fit");
  for (size_t index = 0; index < COUNTS; index++) counts->values[index] += board->counts[index];
  counts->depths_cleared = SIZE_MAX;
  for (size_t index = 0; index < board->goal_count; index++) {
    struct goal *goal = &board->goals[index];
    board_report(board, goal, (struct finding){.verdict = VERDICT_UNKNOWN});
    if (goal->depths_cleared < counts->depths_cleared)
      counts->depths_cleared = goal->depths_cleared;
  }
  cone_release(&board->cone);
  proof_release(&board->proof);
  free(board->goals);
  free(board->proved);
  free(board->lemmas.items);
  lock_free(board->lock);
  lock_free(board->proof_lock);
}

void board_clear_depths(struct goal *goal, size_t depths) {
  size_t known = goal->depths_cleared;
  while (known < depths)
    if (atomic_compare_exchange_weak(&goal->depths_cleared, &known, depths)) return;
}

void board_refute(struct board *board, struct goal *goal, const struct trace *trace) {
  struct trace wide;
  cone_widen_trace(&board->cone, trace, &wide);
  struct finding finding = {.verdict = VERDICT_UNSAFE, .trace = &wide};
  if (!trace_replay(&wide, board->cone.model, board->inquiry->bad + goal->first, goal->count,
                    &finding.index))
    board_die_of_bug("the counterexample fails its replay");
  board_report(board, goal, finding);
  trace_release(&wide);
}

void board_report(struct board *board, struct goal *goal, struct finding finding) {
  finding.index += goal->first;
  finding.depths_cleared = goal->depths_cleared;
  lock_take(board->lock);
  if (!atomic_exchange(&goal->decided, true)) {
    board->open_goals--;
    console_erase_status();
    board->inquiry->found(board->inquiry->context, &finding);
  }
  lock_give_back(board->lock);
}

_Noreturn void board_die_of_bug(const char *symptom) {
  console_die("%s: this is a bug in watchmc or in %s", symptom, ipasir_signature());
}
