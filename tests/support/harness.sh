# shellcheck shell=sh
# The harness of every test script. A script starts in the source tree, $root, and tests the build in
# $build, which the environment's BUILD names. $scratch is a folder that goes at the end.
#
# A test is a function whose name states the behaviour. It runs in a subshell, and fails at the first
# command that does. A script either ends with `run_tests "$@"`, or, if its tests take arguments or
# build on each other, calls run_test for each and ends with summarize.

root=$PWD
# shellcheck disable=SC2034 # for the scripts
build=$(cd "${BUILD:-$root/build}" && pwd) || exit
scratch=$(mktemp -d) || exit
trap 'rm -rf "$scratch"' EXIT
trap 'exit 130' INT TERM
unset WATCH_OPTIONS
export LC_ALL=C
passed=0
failed=0

# ---- In a test ----

# Unlike `!`, this counts under -e.
fails() {
  if "$@"; then return 1; fi
}

# Usage: skip REASON
skip() {
  echo "$1" >"$scratch/skipped"
  exit 1
}

# ---- Running tests ----

# Usage: run_test FUNCTION [ARGUMENT]...
# A failure is shown with a trace of the test's commands.
run_test() {
  # Not inside the `if`, where the shell would ignore -e.
  (
    set -ex
    "$@"
  ) >"$scratch/test.log" 2>&1 </dev/null
  count_result $? "$*"
}

# Usage: run_tests [FUNCTION]...
# Runs these, or else all of the script's functions named test_*, each in an empty folder. They are
# not traced, since they look at what goes to standard error.
run_tests() {
  names=${*:-$(sed -n 's/^\(test_[a-z0-9_]*\)().*/\1/p' "$0")}
  for name in $names; do
    (
      set -e
      mkdir "$scratch/$name"
      cd "$scratch/$name"
      "$name"
    ) >"$scratch/test.log" 2>&1 </dev/null
    count_result $? "$name"
  done
  summarize
}

# Usage: count_result STATUS NAME
count_result() {
  if [ -e "$scratch/skipped" ]; then
    echo "SKIP $2: $(cat "$scratch/skipped")"
    rm "$scratch/skipped"
  elif [ "$1" -eq 0 ]; then
    passed=$((passed + 1))
  else
    failed=$((failed + 1))
    echo "FAIL $2"
    sed 's/^/  /' "$scratch/test.log"
  fi
}

summarize() {
  echo "$passed passed, $failed failed"
  [ "$failed" -eq 0 ]
}
