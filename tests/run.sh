#!/bin/sh
# Usage: run.sh RELEASE_BUILD CHECKED_BUILD
#
# Runs every test program and adds up their counts. A program starts in the source tree, finds its
# build in $BUILD, and ends with the line "N passed, M failed". Only a failure is shown in full.
set -u

release=$(cd "$1" && pwd) || exit
checked=$(cd "$2" && pwd) || exit
cd "$(dirname "$0")/.." || exit
unset WATCH_OPTIONS MAKEFLAGS MAKELEVEL MFLAGS

log=$(mktemp) || exit
trap 'rm -f "$log"' EXIT
trap 'exit 130' INT TERM
passed=0
failed=0

# Usage: run LABEL COMMAND...
run() {
  label=$1
  shift
  "$@" >"$log" 2>&1 </dev/null
  status=$?
  counts=$(sed -n 's/^\([0-9][0-9]*\) passed, \([0-9][0-9]*\) failed.*/\1 \2/p' "$log" | tail -n 1)
  good=${counts% *}
  bad=${counts#* }
  # A crash, or a program that ran no test, is a failure whatever it counted.
  if [ "${bad:=0}" -eq 0 ] && { [ "$status" -ne 0 ] || [ "${good:=0}" -eq 0 ]; }; then bad=1; fi
  passed=$((passed + ${good:-0}))
  failed=$((failed + bad))
  if [ "$bad" -eq 0 ]; then
    printf 'ok      %s (%s)\n' "$label" "$good"
  else
    printf 'FAILED  %s\n' "$label"
    cat "$log"
  fi
}

# Usage: run_on_build NAME FOLDER
run_on_build() {
  export BUILD="$2"
  for source in tests/unit/*_test.c tests/theorems/*_test.c; do
    run "$1: $source" "$BUILD/${source%.c}"
  done
  for script in tests/commands/*_test.sh tests/fuzz/campaign_test.sh; do
    run "$1: $script" sh "$script"
  done
}

run_on_build checked "$checked"
run_on_build release "$release"
for script in tests/fuzz/sabotage/*_test.sh tests/packaging/*_test.sh; do
  run "release: $script" sh "$script"
done

echo "$passed passed, $failed failed"
[ "$failed" -eq 0 ]
