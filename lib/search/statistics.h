/* The table of statistics, from which come the API's lookup by name, --stats and the manual.
 * Each counts up over the life of a handle. A released name is never taken away.
 *
 * Ticks stand in for time, as in Kissat, so that every schedule and budget runs the same on every
 * machine. Code charges about one for each cache line that it is likely to miss: `ticks += 1 + size
 * / 8` is one for reaching a list, and one for every eight entries. Other charges would alter the
 * search. */
#ifndef WATCH_SEARCH_STATISTICS_H
#define WATCH_SEARCH_STATISTICS_H

#include <stdint.h>

/* clang-format off */
#define WATCH_STATISTICS(STATISTIC) \
  STATISTIC(solves, "calls to solve") \
  STATISTIC(variables, "distinct variables mentioned") \
  STATISTIC(clauses, "clauses added") \
  STATISTIC(ticks, "all effort, in estimated cache misses") \
  STATISTIC(conflicts, "conflicts met by the search") \
  STATISTIC(decisions, "decisions, not counting assumptions") \
  STATISTIC(propagations, "assigned literals whose watches were visited") \
  STATISTIC(scan_checks, "literals that scans looked at") \
  STATISTIC(learned_literals, "literals in learned clauses") \
  STATISTIC(minimized_literals, "literals that minimisation took out of learned clauses") \
  STATISTIC(shrunk_literals, "literals that shrinking took out of learned clauses") \
  STATISTIC(eagerly_subsumed, "learned clauses that one of the next few subsumed") \
  STATISTIC(restarts, "restarts") \
  STATISTIC(mode_switches, "changes between focused and stable mode") \
  STATISTIC(rephases, "resets of the saved phases") \
  STATISTIC(reductions, "rounds of dropping learned clauses") \
  STATISTIC(collections, "compactions of the clause arena") \
  STATISTIC(simplify_ticks, "the ticks that were spent outside the search") \
  STATISTIC(peeled_variables, "variables whose added clauses were found to define them") \
  STATISTIC(woken_variables, "peeled or eliminated variables that the search came to need") \
  STATISTIC(hashed_gates, "and-gates found equal to another gate, an input or a constant") \
  STATISTIC(congruent_variables, "always 0; see swept_variables") \
  STATISTIC(substituted_variables, "variables replaced by an equivalent literal") \
  STATISTIC(failed_literals, "literals found false because they propagate to a conflict") \
  STATISTIC(backbone_literals, "literals found true because both values of a variable imply them") \
  STATISTIC(vivified_clauses, "clauses that vivification shortened") \
  STATISTIC(implied_clauses, "clauses that vivification found to follow from others") \
  STATISTIC(subsumed_clauses, "clauses deleted because a subset was there") \
  STATISTIC(strengthened_clauses, "literals removed by self-subsuming resolution") \
  STATISTIC(eliminated_variables, "variables eliminated by resolution") \
  STATISTIC(renumberings, "compactions of the inner variables") \
  STATISTIC(walks, "rounds of local search") \
  STATISTIC(flips, "steps of local search") \
  STATISTIC(retired_guards, "guards whose clauses were dropped and whose variable was reused") \
  STATISTIC(quick_solves, "solves that began with quick search") \
  STATISTIC(kept_levels, "levels of assumptions that a solve took over from the one before") \
  STATISTIC(recalled_models, "solves answered by a recent model") \
  STATISTIC(inlined_gates, "and-gates folded into the one gate that reads them") \
  STATISTIC(swept_variables, "variables that sweeping found constant or equal to another") \
  STATISTIC(swept_under_constraints, "those of them for which it needed the constraints on the circuit") \
  STATISTIC(simulations, "times that sweeping simulated the circuit on a vector of patterns") \
  STATISTIC(simulated_models, "models that it found among them") \
  STATISTIC(exhausted_circuits, "queries that it refuted by simulating all patterns") \
  STATISTIC(added_variables, "helper variables added to save clauses") \
  STATISTIC(lucky_models, "always 0") \
  STATISTIC(forgettings, "times that quick search forgot its saved phases") \
  STATISTIC(resumed_solves, "solves that went on with the query of a stopped one") \
  STATISTIC(rewired_gates, "optional gates that got a new definition after simplification") \
  STATISTIC(extended_definitions, "added clauses that joined the definition of a variable in the search") \
  STATISTIC(reopened_definitions, "definitions that were peeled again with clauses added later") \
  STATISTIC(known_lemmas, "added clauses that an earlier core had shown to be implied") \
  STATISTIC(reclaimed_nodes, "fixed variables whose memory was freed although gates had read them") \
  STATISTIC(parity_equations, "exclusive ors that entered Gaussian elimination, each time anew") \
  STATISTIC(parity_pivots, "variables that it eliminated from all rows but one") \
  STATISTIC(parity_literals, "literals that it implied") \
  STATISTIC(parity_conflicts, "conflicts that it found") \
  STATISTIC(joined_solves, "solves that other threads joined") \
  STATISTIC(adopted_answers, "those that one of them answered first") \
  STATISTIC(renewals, "times that they were given new copies, as the formula had become simpler") \
  STATISTIC(laps, "times that the threads met to exchange clauses") \
  STATISTIC(follower_ticks, "ticks of the other threads, which the statistic ticks leaves out") \
  STATISTIC(follower_conflicts, "the same for conflicts") \
  STATISTIC(imported_clauses, "clauses from other threads or from the host that joined the search") \
  STATISTIC(dropped_imports, "those that it could not use, or did not need") \
  STATISTIC(cardinality_visits, "watches of cardinality constraints whose literal became false") \
  STATISTIC(linear_visits, "the same for general linear constraints") \
  STATISTIC(wide_visits, "the same for those whose sum needs more than 61 bits") \
  STATISTIC(shared_explanations, "literals that a linear constraint explained by the clause of another") \
  STATISTIC(long_analyses, "conflicts that were blamed on the decisions, as explaining took too long") \
  STATISTIC(cuts, "linear constraints learned by cutting planes") \
  STATISTIC(shrunk_cuts, "steps of cutting planes that had to round in order to fit 64 bits") \
  STATISTIC(fired_triggers, "watches of finite-domain constraints whose literal became false") \
  STATISTIC(support_checks, "rows and pairs of values that were tested as supports") \
  STATISTIC(propagator_literals, "literals that a user propagator implied, or found false") \
  STATISTIC(propagator_reasons, "reasons that it was asked for") \
  STATISTIC(propagator_clauses, "other clauses that it gave") \
  STATISTIC(propagator_decisions, "decisions that it made") \
  STATISTIC(forced_backtracks, "times that it sent the search back") \
  STATISTIC(late_observations, "variables that it began to observe during a solve") \
  STATISTIC(rejected_models, "models that it did not accept") \
  STATISTIC(enumerated_models, "models that enumeration reported") \
  STATISTIC(halved_ranges, "times that it split the range of an integer") \
  STATISTIC(better_models, "models that optimisation reported") \
  STATISTIC(queries_in_place, "solves that optimisation ran without a copy of the formula") \
  STATISTIC(formula_copies, "copies of the formula that optimisation or threads made") \
  STATISTIC(exclusive_terms, "terms of objectives that were grouped since at most one can be true") \
  STATISTIC(relaxed_cores, "cores that raised the lower bound of an objective") \
  STATISTIC(relaxations, "times that the linear relaxation was solved") \
  STATISTIC(cardinality_rows, "implied cardinality constraints that were added to it") \
  STATISTIC(prunings, "conflicts that the linear relaxation found")
/* clang-format on */

struct statistics {
#define DECLARE_STATISTIC(name, help) uint64_t name;
  WATCH_STATISTICS(DECLARE_STATISTIC)
#undef DECLARE_STATISTIC
};

/* The clock that schedules go by: it leaves out the ticks of simplification. */
static inline uint64_t search_ticks(const struct statistics *statistics) {
  return statistics->ticks - statistics->simplify_ticks;
}

#endif
