#!/bin/sh
# Usage: run.sh RELEASE_BUILD CHECKED_BUILD
#
# Runs every test program and adds up their counts. As many run at a time as $TEST_JOBS says, or
# else as there are processors. Only a failure is shown in full.
set -u

RELEASE_BUILD=$(cd "$1" && pwd) || exit
CHECKED_BUILD=$(cd "$2" && pwd) || exit
cd "$(dirname "$0")/.." || exit
unset WATCH_OPTIONS MAKEFLAGS MAKELEVEL MFLAGS

RESULTS=$(mktemp -d) || exit
trap 'rm -rf "$RESULTS"' EXIT
trap 'exit 130' INT TERM
export RELEASE_BUILD CHECKED_BUILD RESULTS

on_both_builds() {
  printf 'checked %s\n' "$@"
  printf 'release %s\n' "$@"
}

# The long ones come first, so that none is left to run alone.
list_programs() {
  on_both_builds tests/fuzz/campaign_test.sh
  printf 'release %s\n' tests/costs/*_test.sh tests/python/install_test.sh
  on_both_builds tests/python/package_test.sh
  printf 'release %s\n' tests/fuzz/sabotage/*_test.sh tests/packaging/*_test.sh tests/release/*_test.sh
  printf 'checked %s\n' tests/bindings/*_test.sh
  on_both_builds tests/commands/*_test.sh tests/theorems/*_test.c tests/unit/*_test.c
}

list_programs | xargs -n 2 -P "${TEST_JOBS:-$(nproc)}" sh tests/support/run_program.sh
find "$RESULTS" -name failure -exec cat {} +

# A program that left no counts has failed too.
cat "$RESULTS"/*/counts | awk -v programs="$(list_programs | wc -l)" '
  { passed += $1; failed += $2 }
  END {
    failed += programs - NR
    printf "%d passed, %d failed\n", passed, failed
    exit (failed > 0)
  }'
