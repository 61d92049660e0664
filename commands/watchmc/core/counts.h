/* The engines' own statistics. doc/engines.md says what each one counts. */
#ifndef COUNTS_H
#define COUNTS_H

/* Each has its name in C, its name in print, and when engines_print_counts prints it. */
#define ENGINE_COUNTS(COUNT)                                                                       \
  COUNT(BMC_TICKS, "bmc_ticks", lineup->bmc)                                                       \
  COUNT(MERGE_TICKS, "merge_ticks", provers)                                                       \
  COUNT(MERGED_GATES, "merged_gates", provers)                                                     \
  COUNT(MERGED_LATCHES, "ic3_merged_latches", provers)                                             \
  COUNT(IC3_TICKS, "ic3_ticks", lineup->ic3)                                                       \
  COUNT(IC3_FRAMES, "ic3_frames", lineup->ic3)                                                     \
  COUNT(IC3_QUERIES, "ic3_queries", lineup->ic3)                                                   \
  COUNT(IC3_OBLIGATIONS, "ic3_obligations", lineup->ic3)                                           \
  COUNT(IC3_LEMMAS, "ic3_lemmas", lineup->ic3)                                                     \
  COUNT(IC3_BLOCKED_CTGS, "ic3_blocked_ctgs", lineup->ic3)                                         \
  COUNT(IC3_PUSHES, "ic3_pushes", lineup->ic3)                                                     \
  COUNT(IC3_SKIPPED_PUSHES, "ic3_skipped_pushes", lineup->ic3)                                     \
  COUNT(IC3_REFINEMENTS, "ic3_refinements", lineup->ic3)                                           \
  COUNT(IC3_SHARED_LEMMAS, "ic3_shared_lemmas", lineup->ic3)                                       \
  COUNT(INDUCTION_TICKS, "induction_ticks", lineup->induction)                                     \
  COUNT(INDUCTION_DEPTH, "induction_depth", lineup->induction)                                     \
  COUNT(INDUCTION_PATHS, "induction_paths", lineup->induction)                                     \
  COUNT(SIMULATION_TICKS, "simulation_ticks", lineup->simulation)                                  \
  COUNT(SIMULATION_STEPS, "simulation_steps", lineup->simulation)                                  \
  COUNT(SIMULATION_STATES, "simulation_states", lineup->simulation)

enum count {
#define DECLARE_COUNT(name, text, condition) COUNT_##name,
  ENGINE_COUNTS(DECLARE_COUNT)
#undef DECLARE_COUNT
      COUNTS
};

#endif
