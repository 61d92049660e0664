/* Builds the board's proof, and has it checked when a verdict depends on it. */
#include "watchmc/proof/claims.h"

#include "common/console.h"
#include "common/memory.h"
#include "common/stop.h"
#include "watchmc/proof/certify.h"

#include <ipasir.h>
#include <stdlib.h>

/* ---- Lemmas and equalities ---- */

void board_add_lemmas(struct board *board, const struct literals *clauses) {
  if (clauses->count == 0) return;
  struct layer layer = {.kind = LAYER_LEMMAS, .depth = 1};
  literals_copy(&layer.claims, clauses);
  cone_widen_clauses(&board->cone, &layer.claims);
  /* The layer comes first, so that it lies below any that is proved with its help. */
  lock_take(board->proof_lock);
  APPEND(&board->proof.layers, layer);
  lock_give_back(board->proof_lock);
  lock_take(board->lock);
  literals_append(&board->lemmas, clauses->items, clauses->count);
  lock_give_back(board->lock);
}

void board_read_lemmas(struct board *board, size_t *read, struct literals *clauses) {
  lock_take(board->lock);
  if (*read < board->lemmas.count)
    literals_append(clauses, board->lemmas.items + *read, board->lemmas.count - *read);
  *read = board->lemmas.count;
  lock_give_back(board->lock);
}

void board_accept_offer(struct board *board) {
  struct layer layer = {.kind = LAYER_EQUALITIES, .claims = board->offer.equalities, .depth = 1};
  APPEND(&board->proof.layers, layer);
  board_count(board, COUNT_MERGED_LATCHES, board->offer.latches);
  board_count(board, COUNT_MERGED_GATES, board->offer.gates);
  cone_release(&board->cone);
  board->cone = board->offer.cone;
  board->lemmas.count = 0;
  board->has_offer = false;
}

/* ---- Checking ---- */

struct check {
  struct board *board;
  void *solver;
};

static int should_stop_checking(void *context) {
  const struct check *check = context;
  lock_take(check->board->lock);
  if (console_status_due()) solver_show_status(check->solver, "checking the proof");
  lock_give_back(check->board->lock);
  return check->board->open_goals == 0 || stop_requested();
}

/* False if the check was stopped; dies if it fails. */
static bool check_case(struct board *board, const struct scope *scope, enum induction_case which) {
  static const char *const SYMPTOMS[][2] = {
      [LAYER_EQUALITIES] = {"merged signals differ at reset", "merged signals can come to differ"},
      [LAYER_LEMMAS] = {"the invariant fails at reset", "the invariant is not inductive"},
      [LAYER_PROPERTIES] = {"the induction fails in its base case",
                            "the proof allows a bad state"}};
  struct check check = {board, solvers_take(board->solvers)};
  ipasir_set_terminate(check.solver, &check, should_stop_checking);
  int result = certify(scope, which, check.solver);
  solvers_give_back(board->solvers, check.solver);
  if (result == SATISFIABLE) board_die_of_bug(SYMPTOMS[scope->layer->kind][which]);
  return result == UNSATISFIABLE;
}

static bool check_layers(struct board *board) {
  for (; board->checked_layers < board->proof.layers.count; board->checked_layers++) {
    struct scope scope;
    scope_start(&scope, &board->proof, board->checked_layers);
    bool checked = (scope.layer->depth == 0 || check_case(board, &scope, BASE_CASE)) &&
                   check_case(board, &scope, STEP_CASE);
    scope_release(&scope);
    if (!checked) return false;
  }
  return true;
}

/* ---- Properties ---- */

static bool is_proved(const struct board *board, const struct goal *goal) {
  for (size_t index = 0; index < goal->count; index++)
    if (!board->proved[goal->first + index]) return false;
  return true;
}

static void report_proved_goals(struct board *board) {
  for (size_t index = 0; index < board->goal_count; index++) {
    struct goal *goal = &board->goals[index];
    if (goal->decided || !is_proved(board, goal)) continue;
    if (!check_layers(board)) return;
    board_report(board, goal, (struct finding){.verdict = VERDICT_SAFE, .proof = &board->proof});
  }
}

void board_prove(struct board *board, const struct literals *properties, size_t depth,
                 const struct step_pairs *distinct) {
  struct layer layer = {.kind = LAYER_PROPERTIES, .depth = depth};
  for (size_t index = 0; index < properties->count; index++) {
    APPEND(&layer.claims, literal_not(board->inquiry->bad[properties->items[index]]));
    APPEND(&layer.claims, CLAUSE_END);
  }
  for (size_t index = 0; index < distinct->count; index++)
    APPEND(&layer.distinct, distinct->items[index]);

  lock_take(board->proof_lock);
  APPEND(&board->proof.layers, layer);
  for (size_t index = 0; index < properties->count; index++)
    board->proved[properties->items[index]] = true;
  report_proved_goals(board);
  lock_give_back(board->proof_lock);
}
