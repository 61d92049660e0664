#!/bin/sh
# Usage: reading.sh [SOLVER]...
#
# Prints the CPU seconds and peak memory that each solver takes on large DIMACS files. A solver is a
# command line; the default is build/watchsat. Needs GNU time, and 600 MB of temporary space.
#
# Each formula is run with two endings. A stray word ends the run when all clauses have been read
# and added. Two contradictory units end it when the solve has taken them in, before any search.
set -eu

[ $# -gt 0 ] || set -- build/watchsat
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'exit 130' INT TERM

# Usage: random_clauses COUNT
random_clauses() {
  awk -v clauses="$1" '
    function variable() { state = state * 16807 % 2147483647; return 1 + state % variables }
    BEGIN {
      state = 1
      variables = clauses / 4
      printf "p cnf %d %d\n", variables, clauses + 2
      for (i = 0; i < clauses; i++)
        printf "%d %d %d 0\n", -variable(), variable(), (i % 2 ? 1 : -1) * variable()
    }'
}

# Usage: long_clause LENGTH
long_clause() {
  awk -v size="$1" 'BEGIN {
    printf "p cnf %d 3\n", size
    for (i = 1; i <= size; i++) printf "%d ", i % 2 ? -i : i
    print 0
  }'
}

# Usage: measure SOLVER EXPECTED_STATUS
measure() {
  status=0
  # shellcheck disable=SC2086 # a solver has several words
  env time --quiet --format='%U %S %M' --output="$scratch/time" $1 "$scratch/formula" \
    >/dev/null 2>&1 || status=$?
  [ "$status" -eq "$2" ] || { echo "$1: exit status $status, not $2" >&2 && exit 1; }
  awk -v solver="$1" '{ printf "  %6.2f s %6d MB  %s\n", $1 + $2, $3 / 1024, solver }' \
    "$scratch/time"
}

for formula in 'random_clauses 1000000' 'random_clauses 10000000' 'long_clause 1000000' \
  'long_clause 10000000'; do
  $formula >"$scratch/body"
  echo "$formula, then a stray word"
  { cat "$scratch/body" && echo stray; } >"$scratch/formula"
  for solver; do measure "$solver" 1; done
  echo "$formula, then a contradiction"
  { cat "$scratch/body" && echo '1 0 -1 0'; } >"$scratch/formula"
  for solver; do measure "$solver" 20; done
done
