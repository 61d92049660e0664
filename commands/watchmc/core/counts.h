/* The engines' own statistics. doc/engines.md says what each one counts. */
#ifndef COUNTS_H
#define COUNTS_H

/* Each has its name in C, its name in print, and the engines with which it is printed. */
#define ENGINE_COUNTS(COUNT)                                                                       \
  COUNT(BMC_TICKS, "bmc_ticks", BMC)                                                               \
  COUNT(MERGE_TICKS, "merge_ticks", PROVERS)                                                       \
  COUNT(MERGED_GATES, "merged_gates", PROVERS)                                                     \
  COUNT(MERGED_LATCHES, "ic3_merged_latches", PROVERS)                                             \
  COUNT(IC3_TICKS, "ic3_ticks", IC3)                                                               \
  COUNT(IC3_FRAMES, "ic3_frames", IC3)                                                             \
  COUNT(IC3_QUERIES, "ic3_queries", IC3)                                                           \
  COUNT(IC3_OBLIGATIONS, "ic3_obligations", IC3)                                                   \
  COUNT(IC3_LEMMAS, "ic3_lemmas", IC3)                                                             \
  COUNT(IC3_BLOCKED_CTGS, "ic3_blocked_ctgs", IC3)                                                 \
  COUNT(IC3_PUSHES, "ic3_pushes", IC3)                                                             \
  COUNT(IC3_SKIPPED_PUSHES, "ic3_skipped_pushes", IC3)                                             \
  COUNT(IC3_REFINEMENTS, "ic3_refinements", IC3)                                                   \
  COUNT(IC3_SHARED_LEMMAS, "ic3_shared_lemmas", IC3)                                               \
  COUNT(INDUCTION_TICKS, "induction_ticks", INDUCTION)                                             \
  COUNT(INDUCTION_DEPTH, "induction_depth", INDUCTION)                                             \
  COUNT(INDUCTION_PATHS, "induction_paths", INDUCTION)                                             \
  COUNT(SIMULATION_TICKS, "simulation_ticks", SIMULATION)                                          \
  COUNT(SIMULATION_STEPS, "simulation_steps", SIMULATION)                                          \
  COUNT(SIMULATION_STATES, "simulation_states", SIMULATION)

enum count {
#define DECLARE_COUNT(name, text, condition) COUNT_##name,
  ENGINE_COUNTS(DECLARE_COUNT)
#undef DECLARE_COUNT
      COUNTS
};

#endif
