/* Latch correspondence, after van Eijk. Simulation suggests classes of equal latches. A round then
 * merges each class and asks whether two of its latches can differ one step later; a state in which
 * they do splits the classes further. A round without one is a proof by induction. */
#include "watchmc/ic3/simplify.h"

#include "common/memory.h"
#include "watchmc/ic3/classes.h"
#include "watchmc/ic3/encode.h"
#include "watchmc/ic3/rebuild.h"

#include <stdlib.h>

/* A simulation ends after so many steps without a split. */
enum { IDLE_STEPS_FROM_RESET = 32, IDLE_STEPS_FROM_MODEL = 2 };

/* Beyond any of these, no latch is merged: an unfinished induction proves nothing. */
enum { MAX_ROUNDS = 64, MAX_CONFLICTS = 20000, MAX_SIMULATED_GATES = 200000000 };

struct prover {
  struct simplification *result;
  const struct search *search;
  struct solvers *solvers;
  struct classes classes;
  watch_solver *solver; /* of the round, once it needs one */
  uint64_t conflicts_left, steps_left;
};

/* ---- Simulation ---- */

static bool should_give_up(const struct prover *prover) {
  return prover->steps_left == 0 || prover->search->should_stop(prover->search->context);
}

static void simulate_until_idle(struct prover *prover, unsigned idle_steps) {
  struct classes *classes = &prover->classes;
  for (unsigned idle = 0; idle < idle_steps && classes->members.count > 0; idle++) {
    if (should_give_up(prover)) return;
    prover->steps_left--;
    classes_draw_inputs(classes);
    if (classes_step(classes)) idle = 0;
  }
}

/* All runs start in the model's state, and the first has its inputs too. */
static void simulate_model(struct prover *prover) {
  struct classes *classes = &prover->classes;
  const struct circuit *circuit = classes->circuit;
  classes_draw_inputs(classes);
  for (size_t node = CIRCUIT_FIRST_INPUT; node < circuit_first_latch(circuit); node++)
    classes->values[node] =
        classes->values[node] << 1 | holds_in_model(prover->solver, literal_of(node));
  for (size_t index = 0; index < circuit->latches.count; index++)
    classes->values[circuit_first_latch(circuit) + index] =
        holds_in_model(prover->solver, prover->result->replacements[index]) ? UINT64_MAX : 0;
  classes_step(classes);
  simulate_until_idle(prover, IDLE_STEPS_FROM_MODEL);
}

/* ---- Induction ---- */

/* The constraints stay out, since simulation ignores them too. */
static void load_solver(struct prover *prover) {
  prover->solver = solvers_take(prover->solvers);
  watch_set_terminate(prover->solver, prover->search->context, prover->search->should_stop);
  struct netlist netlist;
  netlist_build(&netlist, &prover->result->merged, LITERAL_FALSE);
  encode_cells(prover->solver, &netlist);
  netlist_release(&netlist);
}

static watch_result find_both_true(struct prover *prover, uint32_t first, uint32_t second) {
  if (first == LITERAL_FALSE || second == LITERAL_FALSE || first == literal_not(second))
    return WATCH_UNSAT;
  if (!prover->solver) load_solver(prover);
  uint64_t before = watch_get_statistic(prover->solver, "conflicts");
  watch_set_conflict_budget(prover->solver, prover->conflicts_left);
  watch_assume(prover->solver, encoded(first));
  watch_assume(prover->solver, encoded(second));
  watch_result result = watch_solve(prover->solver);
  uint64_t spent = watch_get_statistic(prover->solver, "conflicts") - before;
  prover->conflicts_left -= spent < prover->conflicts_left ? spent : prover->conflicts_left;
  return result;
}

/* After merging, most members have the same next-state gate as their leader, and need no solver. */
static watch_result find_difference(struct prover *prover, struct member member) {
  const struct circuit *merged = &prover->result->merged;
  uint32_t own = circuit_next(merged, member.literal);
  uint32_t leaders =
      member.leader == LITERAL_FALSE ? LITERAL_FALSE : circuit_next(merged, member.leader);
  watch_result result = find_both_true(prover, own, literal_not(leaders));
  return result == WATCH_UNSAT ? find_both_true(prover, literal_not(own), leaders) : result;
}

/* WATCH_UNSAT if no member can differ from its leader. A split reorders the members, so some may be
 * skipped; that is safe, because after a split there is always another round. */
static watch_result check_members(struct prover *prover) {
  watch_result outcome = WATCH_UNSAT;
  for (size_t index = 0; index < prover->classes.members.count; index++) {
    watch_result result = find_difference(prover, prover->classes.members.items[index]);
    if (result == WATCH_UNKNOWN || should_give_up(prover)) return WATCH_UNKNOWN;
    if (result == WATCH_UNSAT) continue;
    simulate_model(prover);
    outcome = WATCH_SAT;
  }
  return outcome;
}

static void merge_classes(struct prover *prover) {
  struct simplification *result = prover->result;
  classes_list_replacements(&prover->classes, result->replacements);
  result->merged_latches = prover->classes.members.count;
  circuit_release(&result->merged);
  rebuild(&result->merged, prover->search->cone, result->replacements);
}

static bool prove_classes(struct prover *prover) {
  watch_result outcome = WATCH_SAT;
  for (unsigned round = 0; round < MAX_ROUNDS && outcome == WATCH_SAT; round++) {
    merge_classes(prover);
    outcome = check_members(prover);
    if (prover->solver) solvers_give_back(prover->solvers, prover->solver);
    prover->solver = NULL;
  }
  return outcome == WATCH_UNSAT;
}

/* ---- The interface ---- */

void simplify(struct simplification *simplification, const struct search *search,
              struct solvers *solvers) {
  const struct circuit *circuit = &search->cone->circuit;
  *simplification = (struct simplification){
      .replacements = allocate_zeroed(circuit->latches.count, sizeof(uint32_t))};
  struct prover prover = {.result = simplification,
                          .search = search,
                          .solvers = solvers,
                          .conflicts_left = MAX_CONFLICTS,
                          .steps_left = MAX_SIMULATED_GATES / circuit_nodes(circuit)};
  classes_start(&prover.classes, circuit);
  simulate_until_idle(&prover, IDLE_STEPS_FROM_RESET);
  if (!prove_classes(&prover)) {
    prover.classes.members.count = 0;
    merge_classes(&prover);
  }
  classes_release(&prover.classes);
  cone_extract(&simplification->cone, &simplification->merged,
               &simplification->merged.bad_states.items[0].literal, 1);
}

/* The clause "`first` implies `second`", of which one may be a constant. */
static void add_implication(struct invariant *invariant, uint32_t first, uint32_t second) {
  if (first == LITERAL_FALSE || second == LITERAL_TRUE) return;
  if (first != LITERAL_TRUE) APPEND(invariant, literal_not(first));
  if (second != LITERAL_FALSE) APPEND(invariant, second);
  APPEND(invariant, CLAUSE_END);
}

void restore_invariant(const struct simplification *simplification, const struct invariant *narrow,
                       struct invariant *wide) {
  const struct signals *latches = &simplification->merged.latches;
  for (size_t index = 0; index < latches->count; index++) {
    uint32_t latch = latches->items[index].literal;
    uint32_t replacement = simplification->replacements[index];
    if (replacement == latch) continue;
    add_implication(wide, latch, replacement);
    add_implication(wide, replacement, latch);
  }
  cone_widen_invariant(&simplification->cone, narrow, wide);
}

void simplification_release(struct simplification *simplification) {
  cone_release(&simplification->cone);
  circuit_release(&simplification->merged);
  free(simplification->replacements);
}
