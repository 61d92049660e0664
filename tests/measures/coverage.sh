#!/bin/sh
# Usage: coverage.sh BUILD PERCENT
#
# Runs the unit tests and the fuzzer of a build that counts lines, and prints the share of lib/ that
# they ran. Fails below PERCENT. The lines that they missed go to BUILD/missed.txt.
set -eu

build=$(cd "$1" && pwd)
compiled_in=$PWD
here=$(cd "$(dirname "$0")" && pwd)
find "$build" -name '*.gcda' -exec rm {} +

cd "$here/../.."
for source in tests/unit/*_test.c; do
  # With a process for each test, most of the time would go into writing the counts.
  CK_FORK=no "$build/${source%.c}" >"$build/log" 2>&1 || { cat "$build/log" && exit 1; }
done
"$build/fuzz" --count=1500

cd "$compiled_in"
find "$build/objects/lib" -name '*.gcno' -exec gcov --stdout {} + 2>/dev/null |
  awk -v least="$2" -v missed="$build/missed.txt" -f "$here/coverage.awk"
