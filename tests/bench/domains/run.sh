#!/bin/sh
# Usage: run.sh BUILD
#
# Prints the tables of doc/domains.md: semigroups against Gecode, and reads from a memory against
# clauses. Needs GNU time and Debian's minizinc. REPEATS and QUERIES change the size.
set -eu

build=$1
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'exit 130' INT TERM

# Usage: measure NAME COMMAND...
# Only user time counts, so that Gecode is not charged for writing its solutions to a file.
measure() {
  name=$1
  shift
  env time --format=%U --append --output="$scratch/$name.times" "$@" >"$scratch/$name.out"
}

# Usage: report NAME LABEL COUNT EXPECTED
report() {
  [ "$3" -eq "$4" ] || { echo "$2 counts $3, not $4" >&2 && exit 1; }
  echo "| $2 | $(sort -n "$scratch/$1.times" | head -n 1) |"
}

solutions_in() {
  grep -c '^----------$' "$scratch/$1.out"
}

minizinc --compile --solver gecode -D n=5 "$(dirname "$0")/semigroups.mzn" \
  --fzn "$scratch/model.fzn" --ozn "$scratch/model.ozn"
# Without an output variable, Gecode marks each solution and spends no time on printing it.
sed 's/:: *output_array([^)]*)//' "$scratch/model.fzn" >"$scratch/silent.fzn"
for _ in $(seq "${REPEATS:-3}"); do
  measure printing fzn-gecode -a "$scratch/model.fzn"
  measure silent fzn-gecode -a "$scratch/silent.fzn"
  measure all "$build/examples/semigroups" 5
  measure unique "$build/examples/semigroups" --unique 6
done
printf '%s\n' '| Run | Seconds |' '|---|---|'
report printing 'Gecode, N = 5, printing the tables' "$(solutions_in printing)" 183732
report silent 'Gecode, N = 5, printing only a mark for each' "$(solutions_in silent)" 183732
report all "\`semigroups 5\`" "$(cat "$scratch/all.out")" 183732
report unique "\`semigroups --unique 6\`" "$(cat "$scratch/unique.out")" 15973

printf '%s\n' '' \
  '| Values of a digit | Reads as | Seconds to the first answer | Seconds in all | Peak MiB | Satisfiable |' \
  '|---|---|---|---|---|---|'
for bits in 8 4 1; do
  for encoding in element clauses; do "$build/reads-bench" $encoding $bits "${QUERIES:-100}"; done
done
