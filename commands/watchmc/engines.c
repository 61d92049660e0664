/* Chooses the engines, and sets them to work on a board.
 *
 * The folder core/ needs only IPASIR, and has bounded checking. The other engines, and the checking
 * of their proofs, have a folder each. */
#include "watchmc/engines.h"

#include "common/console.h"
#include "watchmc/core/race.h"

#include <inttypes.h>

static const struct entry BMC_ENTRY = {&BMC_ENGINE, .early_share = 0.24, .late_share = 0.12};

#ifdef IPASIR_ONLY

static void choose_engines(struct lineup *lineup, const char *named) {
  if (named) console_die("%s needs libwatch, and this build has IPASIR only", named);
  lineup->bmc = true;
}

static void run_engines(struct race *race, const struct lineup *lineup) {
  (void)lineup;
  race_enter(race, &BMC_ENTRY);
  race_run(race);
}

void proof_write_certificate(const struct proof *proof, const char *path) {
  (void)proof;
  console_die("cannot write %s: this build has IPASIR only", path);
}

#else

#include "watchmc/proof/claims.h"

/* The shares were set on the competitions' models, of which IC3 decides most of the hard ones. The
 * delays give bounded checking a head start, since its counterexamples are the shortest. */
static const struct entry MERGE_ENTRY = {&MERGE_ENGINE, .keeps_own_cone = true, .early_share = 0.03,
                                         .late_share = 0.01, .first_turn = 10000000};
static const struct entry INDUCTION_ENTRY = {&INDUCTION_ENGINE, .early_share = 0.04,
                                             .late_share = 0.03};
static const struct entry QUICK_IC3_ENTRY = {&QUICK_IC3_ENGINE, .for_each_goal = true,
                                             .early_share = 0.56, .late_share = 0.11, .delay = 5e5};
static const struct entry THOROUGH_IC3_ENTRY = {&THOROUGH_IC3_ENGINE, .for_each_goal = true,
                                                .early_share = 0.04, .late_share = 0.7,
                                                .delay = 1e7};
static const struct entry SIMULATION_ENTRY = {&SIMULATION_ENGINE, .early_share = 0.05,
                                              .late_share = 0.01, .delay = 2e6};
static const struct entry EXPLORATION_ENTRY = {&EXPLORATION_ENGINE, .early_share = 0.04,
                                               .late_share = 0.02, .delay = 4e6};

static void choose_engines(struct lineup *lineup, const char *named) {
  if (!named && !lineup->bmc) {
    lineup->bmc = lineup->ic3 = lineup->simulation = true;
    lineup->induction = !lineup->wants_invariant;
  }
  if (lineup->induction && lineup->wants_invariant)
    console_die("--induction finds no invariant of clauses, so write its proof with --certificate");
  /* Bounded checking supplies the base case. IC3 stands in where the step would need simple paths
   * of a kind that no witness circuit can show (induction/paths.c). */
  lineup->bmc |= lineup->induction;
  lineup->ic3 |= lineup->induction && lineup->wants_certificate;
}

static void run_engines(struct race *race, const struct lineup *lineup) {
  if (lineup->ic3 || lineup->induction) race_enter(race, &MERGE_ENTRY);
  if (lineup->bmc) race_enter(race, &BMC_ENTRY);
  if (lineup->induction) race_enter(race, &INDUCTION_ENTRY);
  if (lineup->ic3) race_enter(race, &QUICK_IC3_ENTRY);
  if (lineup->ic3) race_enter(race, &THOROUGH_IC3_ENTRY);
  if (lineup->simulation) race_enter(race, &SIMULATION_ENTRY);
  if (lineup->simulation) race_enter(race, &EXPLORATION_ENTRY);
  for (race_run(race); race->board->has_offer; race_run(race)) {
    race_leave_cone(race);
    board_accept_offer(race->board);
  }
}

#endif

/* The flag of one engine other than bounded checking that was asked for, or null. */
static const char *named_engine(const struct lineup *lineup) {
  if (lineup->ic3) return "--ic3";
  if (lineup->induction) return "--induction";
  return lineup->simulation ? "--simulation" : NULL;
}

void lineup_complete(struct lineup *lineup) {
  const char *named = named_engine(lineup);
  /* One engine gives the same answer every time, even if it has several tasks. */
  int engines = lineup->bmc + lineup->ic3 + lineup->induction + lineup->simulation;
  if (engines == 1 && lineup->threads == FLAG_UNSET) lineup->threads = 1;
  if (lineup->bound != FLAG_UNSET) {
    if (named) console_die("--bound means bounded checking alone, so %s cannot join it", named);
    lineup->bmc = true;
  }
  choose_engines(lineup, named);
  if (lineup->wants_invariant && !lineup->ic3)
    console_die("--invariant needs IC3, since bounded checking proves nothing");
  if (lineup->wants_certificate && !lineup->ic3)
    console_die("--certificate needs IC3 or induction, since bounded checking proves nothing");
  if (lineup->threads == 0) console_die("--threads must be at least 1");
}

void engines_decide(const struct inquiry *inquiry, struct solvers *solvers,
                    struct engine_counts *counts) {
  struct board board;
  struct race race;
  board_start(&board, inquiry, solvers);
  race_start(&race, &board);
  run_engines(&race, &inquiry->lineup);
  race_release(&race);
  board_finish(&board, counts);
}

void engines_print_counts(const struct engine_counts *counts, const struct lineup *lineup,
                          FILE *stream) {
  bool provers = lineup->ic3 || lineup->induction;
#define DESCRIBE_COUNT(name, text, engines) {text, engines},
  const struct {
    const char *name;
    bool printed;
  } rows[] = {ENGINE_COUNTS(DESCRIBE_COUNT)};
#undef DESCRIBE_COUNT
  fprintf(stream, "c depths_cleared %zu\n", counts->depths_cleared);
  for (size_t index = 0; index < COUNTS; index++)
    if (rows[index].printed)
      fprintf(stream, "c %s %" PRIu64 "\n", rows[index].name, counts->values[index]);
}
