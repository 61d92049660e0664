#!/bin/sh
# The fuzzer's share of `make check`. The release build is faster, so it gets more seeds.
. tests/support/harness.sh

case $build in
*/checked) first=1 count=1500 exhausted=15 ;;
*) first=1000001 count=4000 exhausted=60 ;;
esac

random_scripts_get_right_answers_and_move_every_statistic() {
  "$build/fuzz" --seed=$first --count=$count --require-stats
}

# Usage: exhaust allocations|polls [FLAG]...
exhaust() {
  "$build/fuzz" --seed=$first --count=$exhausted --exhaust "$@" >"$scratch/report" ||
    { cat "$scratch/report" && false; }
  [ "$(sed -n 's/^# \(.*\) disturbed runs$/\1/p' "$scratch/report")" -gt 100 ]
}

each_allocation_can_fail_without_a_crash_leak_or_wrong_answer() { exhaust allocations; }

after_a_stop_at_each_poll_the_answers_are_still_right() { exhaust polls; }

# Usage: branch_and_bound_can_be_disturbed_anywhere allocations|polls SEEDS TICKS
# These scripts are longer than others, and best reach the linear relaxation.
branch_and_bound_can_be_disturbed_anywhere() {
  exhaust "$1" --workload=knapsacks --count="$2" --tick-limit="$3"
}

# Usage: a_propagator_can_be_disturbed_anywhere allocations|polls
a_propagator_can_be_disturbed_anywhere() { exhaust "$1" --workload=theory --count=45; }

# Usage: gaussian_elimination_can_be_disturbed_anywhere allocations|polls
gaussian_elimination_can_be_disturbed_anywhere() {
  exhaust "$1" --workload=parity --count=20 --tick-limit=8000
}

# Usage: threads_give_right_answers [FLAG]...
threads_give_right_answers() {
  "$build/fuzz" --seed=$first --count=$((count / 20)) --set=threads=2 --set=exchange_interval=2 \
    --no-proofs --stats "$@" >"$scratch/report" || { cat "$scratch/report" && false; }
  grep -Eq '^# imported_clauses +[1-9]' "$scratch/report"
}

a_script_that_once_failed_passes() { "$build/fuzz" --replay="$1"; }

for script in tests/fuzz/findings/*.script; do
  run_test a_script_that_once_failed_passes "$script"
done
run_test random_scripts_get_right_answers_and_move_every_statistic
run_test threads_give_right_answers
run_test threads_give_right_answers --workload=knapsacks
run_test each_allocation_can_fail_without_a_crash_leak_or_wrong_answer
run_test after_a_stop_at_each_poll_the_answers_are_still_right
run_test a_propagator_can_be_disturbed_anywhere allocations
run_test a_propagator_can_be_disturbed_anywhere polls
case $build in
*/checked) ;;
*)
  run_test gaussian_elimination_can_be_disturbed_anywhere allocations
  run_test gaussian_elimination_can_be_disturbed_anywhere polls
  run_test branch_and_bound_can_be_disturbed_anywhere allocations 20 60000
  run_test branch_and_bound_can_be_disturbed_anywhere polls 60 6000
  ;;
esac
summarize
