/* SAT sweeping guided by simulation, also known as fraiging (Kuehlmann, ICCAD 2004; Mishchenko and
 * others, ICCAD 2006): finds the signals of the circuit that are constant or equal to each other,
 * whatever their gates look like.
 *
 * Simulation sorts the signals into classes. From the inputs up, the prover then compares each with
 * a lower one of its class. A proof merges the two at once, which keeps the proofs above them
 * short. A counterexample becomes a pattern, which tells many other signals apart too.
 *
 * Each merge extends the budget of its pass. In a miter nothing is merged until the second copy of
 * the circuit is reached, so some of the merges that the classes promise are paid in advance. */
#include "simplify/sweep.h"

enum { CLASSES_PER_ADVANCE = 4, SIGNALS_PER_PROMISING_CLASS = 30 };

/* Random patterns are simulated until a run splits off less than one signal in so many ticks. */
enum { TICKS_PER_SPLIT = 200 };

static void earn(struct sweeper *sweeper, uint64_t merges) {
  uint64_t ticks = merges * sweeper->terms.merge_ticks;
  sweeper->limit += ticks;
  sweeper->earned += ticks;
}

void watch__reward_merge(struct sweeper *sweeper) {
  if (sweeper->advanced)
    sweeper->advanced--;
  else
    earn(sweeper, 1);
}

/* Counts the classes with a member that is yet to be tried. Signals that rarely switch share a few
 * large classes, so the classes predict merges better than their members do. */
static uint64_t count_new_classes(const struct sweeper *sweeper) {
  uint64_t classes = 0;
  for (variable signal = 1; signal < signal_count(&sweeper->circuit); signal++) {
    variable highest = sweeper->simulation.previous[signal];
    classes += highest > signal && !sweeper->pass.least_efforts[highest];
  }
  return classes;
}

/* The less of the formula is a circuit, the less of the budget is used. */
static void begin_sampling(struct sweeper *sweeper) {
  enum { PERCENT_AT_STAKE = 90 };
  struct engine *engine = sweeper->engine;
  watch__start_simulation(engine, &sweeper->simulation, &sweeper->circuit);
  watch__start_prover(&sweeper->prover);
  watch__start_passes(sweeper);
  uint64_t left = saturating_subtract(sweeper->limit, engine->stats.ticks);
  uint64_t lost_percent = (uint64_t)PERCENT_AT_STAKE * sweeper->simulation.open_signals.size /
                          signal_count(&sweeper->circuit);
  sweeper->limit -= left / 100 * lost_percent;
  sweeper->stage = watch__begin_exhausting(sweeper) ? EXHAUSTING : SAMPLING;
}

/* Constraints make counterexamples costly, so they wait until little is promised without them. */
static void end_sampling_run(struct sweeper *sweeper) {
  const struct simulation *simulation = &sweeper->simulation;
  if (!simulation->keeps_cubes &&
      (uint64_t)simulation->splits * TICKS_PER_SPLIT > simulation->run_ticks)
    return;
  uint64_t classes = count_new_classes(sweeper);
  if (sweeper->terms.seeks_constraints && !sweeper->has_sought_constraints &&
      classes * SIGNALS_PER_PROMISING_CLASS < signal_count(&sweeper->circuit)) {
    sweeper->stage = CONSTRAINING;
    return;
  }
  sweeper->advanced = classes / CLASSES_PER_ADVANCE;
  earn(sweeper, sweeper->advanced);
  sweeper->stage = COMPARING;
}

/* The units of a pass often refute the formula, and then no more passes are needed. */
static void end_sweep_pass(struct sweeper *sweeper) {
  struct sweep_pass *pass = &sweeper->pass;
  watch__propagate(sweeper->engine);
  sweeper->limit -= sweeper->earned;
  sweeper->earned = sweeper->advanced = 0;
  if (pass->has_more && pass->effort < MAX_SWEEP_EFFORT) {
    pass->effort++;
    pass->has_more = false;
  } else {
    sweeper->stage = SWEPT;
  }
}

/* Returns false if the solve must stop first, or a pattern has answered the query. */
static bool run_simulation(struct sweeper *sweeper) {
  if (!watch__simulate(sweeper->engine, &sweeper->simulation, &sweeper->circuit,
                       sweeper->prover.equals, sweeper->limit))
    return false;
  if (!watch__take_model_as_phases(sweeper)) return true;
  sweeper->stage = SWEPT;
  return false;
}

static void take_sweeping_step(struct sweeper *sweeper) {
  switch (sweeper->stage) {
  case RECOVERING:
    if (!watch__recover_circuit(sweeper->engine, &sweeper->recovery, &sweeper->circuit,
                                sweeper->limit))
      break;
    begin_sampling(sweeper);
    break;
  case EXHAUSTING:
    if (run_simulation(sweeper)) watch__rule_out_patterns(sweeper);
    break;
  case SAMPLING:
    if (run_simulation(sweeper)) end_sampling_run(sweeper);
    break;
  case COMPARING:
    if (!watch__go_on_with_pass(sweeper)) end_sweep_pass(sweeper);
    break;
  case REFINING:
    if (!run_simulation(sweeper)) break;
    watch__end_refining(sweeper);
    sweeper->stage = COMPARING;
    break;
  default:
    watch__constrain_patterns(sweeper);
  }
}

static void release_sweeper(struct sweeper *sweeper) {
  struct memory *memory = &sweeper->engine->memory;
  watch__release_prover(&sweeper->prover);
  watch__release_recovery(memory, &sweeper->recovery);
  watch__release_circuit(memory, &sweeper->circuit);
  watch__release_simulation(memory, &sweeper->simulation);
  DEALLOCATE(memory, sweeper->pass.least_efforts);
  RELEASE(memory, sweeper->constraints);
  RELEASE(memory, sweeper->marked);
}

bool watch__sweep(struct formula *formula, struct progress *progress) {
  struct engine *engine = &formula->engine;
  struct sweeper *sweeper = watch__resume_work(engine, sizeof *sweeper);
  sweeper->engine = sweeper->prover.engine = engine;
  sweeper->prover.circuit = &sweeper->circuit;
  sweeper->prover.simulation = &sweeper->simulation;
  sweeper->terms = progress->sweep_terms;
  if (!sweeper->limit) sweeper->limit = engine->stats.ticks + progress->budget;
  while (!progress->abandoned && sweeper->stage != SWEPT && may_go_on(engine, sweeper->limit))
    take_sweeping_step(sweeper);
  if (is_interrupted(engine, progress)) return false;
  progress->sweep = (struct sweep_outcome){sweeper->has_sought_constraints, sweeper->stage == SWEPT,
                                           sweeper->advanced};
  release_sweeper(sweeper);
  return true;
}
