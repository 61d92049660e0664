#!/bin/sh
# Times `watchmc --ic3` against ABC's pdr on binary AIGER models with one property each.
#
# Usage: ic3.sh FOLDER [MODEL]...
#
# Runs the named models of the folder, or else all of its *.aig, one process at a time. A time is
# wall-clock seconds, start-up included; a run without an answer counts as LIMIT. Exits 1 if the two
# disagree or watchmc fails. The environment may set WATCHMC, ABC and LIMIT.
set -u

watchmc=${WATCHMC:-$(dirname "$0")/../../build/watchmc}
abc=${ABC:-berkeley-abc}
limit=${LIMIT:-20}
export LC_ALL=C

if [ $# -eq 0 ] || [ ! -d "$1" ]; then
  echo "usage: $0 FOLDER [MODEL]..." >&2
  exit 1
fi
for program in "$watchmc" "$abc"; do
  command -v "$program" >/dev/null || { echo "$0: cannot run $program" >&2 && exit 1; }
done
folder=$1
shift
[ $# -gt 0 ] || set -- "$folder"/*.aig

ask_watchmc() {
  "$watchmc" --ic3 --time-limit="$limit" "$1" >/dev/null
  case $? in
  20) echo safe ;;
  10) echo unsafe ;;
  0) echo unknown ;;
  *) echo error ;;
  esac
}

# &read gives uninitialised latches their meaning, and fold does so for constraints.
ask_abc() {
  case $(timeout "$limit" "$abc" -c "&read \"$1\"; &put; fold; pdr" 2>&1) in
  *'Property proved'*) echo safe ;;
  *'was asserted'*) echo unsafe ;;
  *) echo unknown ;;
  esac
}

# Prints the command's answer, and when it started and ended.
timed() {
  start=$(date +%s.%N)
  answer=$("$@")
  echo "$answer $start $(date +%s.%N)"
}

for model; do
  name=${model##*/}
  echo "$(timed ask_watchmc "$folder/$name") $(timed ask_abc "$folder/$name") $name"
done | awk -v limit="$limit" '
  function seconds(answer, start, end) { return answer ~ /safe/ ? end - start : limit }
  BEGIN { printf "%17s %17s %7s  %s\n", "watchmc", "ABC", "ratio", "model" }
  {
    ours = seconds($1, $2, $3)
    theirs = seconds($4, $5, $6)
    printf "%8s %8.3f %8s %8.3f %7.3f  %s\n", $1, ours, $4, theirs, ours / theirs, $7
    fflush()
    our_logs += log(ours)
    their_logs += log(theirs)
    wrong += $1 == "error" || ($1 ~ /safe/ && $4 ~ /safe/ && $1 != $4)
  }
  END {
    printf "%17.3f %17.3f %7.3f  geometric mean of %d\n", exp(our_logs / NR), exp(their_logs / NR),
      exp((our_logs - their_logs) / NR), NR
    if (wrong) print wrong, "failed or disagreed"
    exit wrong > 0
  }'
