#!/bin/sh
# The share of the fuzzer of costs in `make check`.
. tests/support/harness.sh

each_move_by_itself_costs_what_it_touches() { "$build/cost-fuzz" --count=45 --rounds=30; }

random_patterns_cost_what_they_touch() { "$build/cost-fuzz" --seed=100 --count=30 --rounds=30; }

released_variables_of_cheap_queries_are_cleaned_away() {
  "$build/cost-fuzz" --seed=307 --count=1 --rounds=100
}

# Without quick search, every query visits every variable.
a_solver_whose_queries_grow_with_the_circuit_fails() {
  fails "$build/cost-fuzz" --off=quick --seed=1 --count=1 --rounds=10 >"$scratch/report"
  grep -q 'dearer on a larger circuit' "$scratch/report"
}

run_test each_move_by_itself_costs_what_it_touches
run_test random_patterns_cost_what_they_touch
run_test released_variables_of_cheap_queries_are_cleaned_away
run_test a_solver_whose_queries_grow_with_the_circuit_fails
summarize
