#!/bin/sh
# The fuzzer's share of `make check`. The release build is faster, so it gets more seeds.
. tests/support/harness.sh

case $BUILD in
*/checked) seeds='--seed=1 --count=1500' ;;
*) seeds='--seed=1000001 --count=4000' ;;
esac

random_scripts_get_right_answers_and_move_every_statistic() {
  # shellcheck disable=SC2086 # two options
  "$BUILD/fuzz" $seeds --require-stats
}

run_test random_scripts_get_right_answers_and_move_every_statistic
finish
