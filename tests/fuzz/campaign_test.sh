#!/bin/sh
# The fuzzer's share of `make check`. The release build is faster, so it gets more seeds.
. tests/support/harness.sh

case $BUILD in
*/checked) first=1 count=1500 exhausted=10 ;;
*) first=1000001 count=4000 exhausted=60 ;;
esac

random_scripts_get_right_answers_and_move_every_statistic() {
  "$BUILD/fuzz" --seed=$first --count=$count --require-stats
}

# Usage: exhaust allocations|polls
exhaust() {
  "$BUILD/fuzz" --seed=$first --count=$exhausted --exhaust="$1" >"$scratch/report" ||
    { cat "$scratch/report" && false; }
  [ "$(sed -n 's/^# \(.*\) disturbed runs$/\1/p' "$scratch/report")" -gt $((20 * exhausted)) ]
}

each_allocation_can_fail_without_a_crash_leak_or_wrong_answer() { exhaust allocations; }

after_a_stop_at_each_poll_the_answers_are_still_right() { exhaust polls; }

run_test random_scripts_get_right_answers_and_move_every_statistic
run_test each_allocation_can_fail_without_a_crash_leak_or_wrong_answer
run_test after_a_stop_at_each_poll_the_answers_are_still_right
finish
