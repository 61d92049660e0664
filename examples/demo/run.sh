#!/bin/sh
# Finds the bug in fifo.v and shows the failing run. Usage: sh run.sh [BUILD_DIR]
set -u

demo=$(dirname "$0")
build=${1:-build}

printf '%s\n' \
  "$demo/fifo.v is a queue of four entries. A checker feeds it 1, 2, 3, ..." \
  "and asserts that each pop returns the next of those numbers. Can that fail?" \
  "" \
  "\$ $build/watchmc --bound=20 --table --vcd=$build/fifo.vcd $demo/fifo.aag"

"$build/watchmc" --bound=20 --table --vcd="$build/fifo.vcd" "$demo/fifo.aag"
status=$?
if [ "$status" -ne 10 ]; then
  echo "watchmc should have found a counterexample, but its exit status was $status." >&2
  exit 1
fi

printf '%s\n' \
  "" \
  "It can, and no run is shorter. Steps 0 to 3 fill the queue. Step 4 pushes and pops at once," \
  "which leaves it full, yet count drops to 3. So step 5 may push again, over the oldest entry," \
  "and step 6 pops a 6 where 2 was expected." \
  "" \
  "$build/fifo.vcd has this run for a waveform viewer. The top of fifo.v says how to mend the bug."
