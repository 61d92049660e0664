# shellcheck shell=sh
# For test scripts, which run in the source tree. A test is a function whose name states the
# behaviour; it fails at the first command that does. $scratch is a folder that goes at the end.

BUILD=$(cd "${BUILD:-build}" && pwd) || exit
scratch=$(mktemp -d) || exit
trap 'rm -rf "$scratch"' EXIT
trap 'exit 130' INT TERM
passed=0
failed=0

# Usage: run_test FUNCTION [ARGUMENT]...
run_test() {
  # Not inside the `if`, where the shell would ignore -e.
  (
    set -ex
    "$@"
  ) >"$scratch/test.log" 2>&1
  status=$?
  if [ "$status" -eq 0 ]; then
    passed=$((passed + 1))
  else
    failed=$((failed + 1))
    echo "FAILED: $*"
    cat "$scratch/test.log"
  fi
}

# Unlike `!`, this counts under -e.
fails() {
  if "$@"; then return 1; fi
}

finish() {
  echo "$passed passed, $failed failed"
  [ "$failed" -eq 0 ]
}
