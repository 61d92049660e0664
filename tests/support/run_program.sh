#!/bin/sh
# Usage: run_program.sh release|checked SOURCE
#
# Runs one test program for run.sh, and leaves its counts in a new folder under $RESULTS. A program
# starts in the source tree, finds its build in $BUILD, and ends with the line "N passed, M failed".
set -u

if [ "$1" = checked ]; then export BUILD="$CHECKED_BUILD"; else export BUILD="$RELEASE_BUILD"; fi
folder=$(mktemp -d "$RESULTS/XXXXXX") || exit
log=$folder/log

case $2 in
*.c) "$BUILD/${2%.c}" ;;
*) sh "$2" ;;
esac >"$log" 2>&1 </dev/null
status=$?

counts=$(sed -n 's/^\([0-9][0-9]*\) passed, \([0-9][0-9]*\) failed.*/\1 \2/p' "$log" | tail -n 1)
passed=${counts% *}
failed=${counts#* }
# A crash, or a program that ran no test, is a failure whatever it counted.
if [ "${failed:=0}" -eq 0 ] && { [ "$status" -ne 0 ] || [ "${passed:=0}" -eq 0 ]; }; then
  failed=1
fi
echo "${passed:-0} $failed" >"$folder/counts"

if [ "$failed" -eq 0 ]; then
  echo "ok      $1: $2 ($passed)"
  sed -n 's/^SKIP /        skipped /p' "$log"
else
  echo "FAILED  $1: $2" | tee "$folder/failure"
  cat "$log" >>"$folder/failure"
fi
