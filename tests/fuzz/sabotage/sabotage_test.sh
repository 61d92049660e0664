#!/bin/sh
# Tests the fuzzer itself, on a library that is made to misbehave.
. tests/support/harness.sh

# The verdicts on a solver that has lost models. Which comes first depends on the scripts drawn.
LOST_MODEL='there is a model|refute|follow|called optimal|not enumerated'

# Usage: expect_found FAULT VERDICT MAX_STEPS [FLAG]
expect_found() {
  export SABOTAGE="$1"
  script=$scratch/$1.script
  fails "$build/tests/sabotaged-fuzz" --workload=oddities --count=3000 ${4:+"$4"} >"$script"
  cat "$script"
  grep -Eq "^# step .*($2)" "$script"
  [ "$(grep -vc '^#' "$script")" -le "$3" ]
  fails "$build/tests/sabotaged-fuzz" --replay="$script"
  "$build/fuzz" --replay="$script"
}

# Without proofs, which would expose some of these faults before the check that is under test.
a_fault_is_found_shrunk_and_replayed() {
  expect_found "$@" --no-proofs
}

a_fault_in_a_proof_is_found_shrunk_and_replayed() {
  expect_found "$@"
}

a_fault_in_a_workload_is_found_shrunk_and_replayed() {
  expect_found "$2" "$3" "$4" --workload="$1"
}

a_printed_script_replays() {
  "$build/fuzz" --seed=5 --print >"$scratch/printed"
  grep -q '^solve$' "$scratch/printed"
  "$build/fuzz" --replay=- <"$scratch/printed"
}

a_bad_script_is_refused_with_its_line() {
  printf 'add 1 2\nsolve now\n' >"$scratch/bad"
  fails "$build/fuzz" --replay="$scratch/bad" 2>"$scratch/message"
  grep -q 'bad:2:' "$scratch/message"
}

a_statistic_that_stays_zero_fails_the_run() {
  fails "$build/fuzz" --count=20 --set=mode=focused --require-stats >"$scratch/report"
  grep -q 'mode_switches stayed zero' "$scratch/report"
}

run_test a_fault_is_found_shrunk_and_replayed lose_clause 'falsifies a clause|no model has|follows the preferences badly' 20
run_test a_fault_is_found_shrunk_and_replayed lose_literal "$LOST_MODEL" 20
run_test a_fault_is_found_shrunk_and_replayed flip_value 'value|model|true' 20
run_test a_fault_is_found_shrunk_and_replayed thin_core 'do not refute the core' 20
run_test a_fault_is_found_shrunk_and_replayed cut_learned 'does not follow' 30
run_test a_fault_is_found_shrunk_and_replayed keep_temporary "$LOST_MODEL" 20
run_test a_fault_is_found_shrunk_and_replayed keep_released "$LOST_MODEL|true" 20
run_test a_fault_is_found_shrunk_and_replayed forget_preferences 'follows the preferences badly' 20
run_test a_fault_is_found_shrunk_and_replayed fix_model 'a fixed value does not follow' 10
run_test a_fault_in_a_workload_is_found_shrunk_and_replayed ic3 fix_nothing 'is not fixed' 10
run_test a_fault_is_found_shrunk_and_replayed invert_hint 'the hints are a model' 20
run_test a_fault_is_found_shrunk_and_replayed overspend 'more decisions' 20
run_test a_fault_is_found_shrunk_and_replayed lose_implied 'misses a literal' 20
run_test a_fault_is_found_shrunk_and_replayed tell_nothing 'not been told|without telling' 20
run_test a_fault_is_found_shrunk_and_replayed narrow_visit 'those that were visited' 20
run_test a_fault_is_found_shrunk_and_replayed feign_flip 'a value changed|disagree|flip' 20
run_test a_fault_is_found_shrunk_and_replayed overshrink 'lacks a literal' 20
run_test a_fault_is_found_shrunk_and_replayed feign_minimal 'called minimal is not' 20
run_test a_fault_is_found_shrunk_and_replayed alter_clone 'a clone replies or counts otherwise' 20
run_test a_fault_is_found_shrunk_and_replayed give_up 'gave up without a reason' 5
run_test a_fault_is_found_shrunk_and_replayed crash 'the process died' 1
run_test a_fault_is_found_shrunk_and_replayed leak 'release did not free' 1
run_test a_fault_in_a_proof_is_found_shrunk_and_replayed lose_proof 'empty clause|header is missing' 10
run_test a_fault_in_a_proof_is_found_shrunk_and_replayed lose_log 'the log differs' 1
run_test a_fault_in_a_proof_is_found_shrunk_and_replayed swap_format 'a step starts with neither' 10
run_test a_fault_in_a_proof_is_found_shrunk_and_replayed disturb 'writing files changes' 20
run_test a_fault_in_a_workload_is_found_shrunk_and_replayed linear round_bound 'model|core|follow' 30
run_test a_fault_in_a_workload_is_found_shrunk_and_replayed linear feign_optimal 'called optimal|not the optimum' 20
run_test a_fault_in_a_workload_is_found_shrunk_and_replayed domains lose_row 'model|core|follow' 30
run_test a_fault_in_a_workload_is_found_shrunk_and_replayed domains lose_models 'not enumerated' 20
run_test a_fault_in_a_workload_is_found_shrunk_and_replayed domains repeat_models 'twice' 10
run_test a_printed_script_replays
run_test a_bad_script_is_refused_with_its_line
run_test a_statistic_that_stays_zero_fails_the_run
summarize
