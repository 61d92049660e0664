#!/bin/sh
# Devriendt's comparison: each method of propagation, with and without the tiers. Prints a table, and
# leaves it in a folder with its raw rows. The linear relaxation is off, since it does not propagate.
#
# Usage: run.sh WATCHSAT FOLDER [FILE...]
#
# Without files it generates problems. This may be set in the environment, or on make's command line:
: "${LINEAR_SECONDS:=2}" # after which a run gives up
set -eu
export LC_ALL=C

PROBLEMS='knapsack-20-5-1 knapsack-24-3-2 cover-120-60-1 cover-200-60-2 rota-10-9-1 rota-15-20-2
  ones-130-480-1 ones-160-640-2'

if [ $# -lt 2 ]; then
  echo "usage: $0 WATCHSAT FOLDER [FILE...]" >&2
  exit 1
fi
here=$(dirname "$0")
watchsat=$1
folder=$2
shift 2
mkdir -p "$folder/formulas"

if [ $# -eq 0 ]; then
  for name in $PROBLEMS; do
    awk -f "$here/generate.awk" "$name" >"$folder/formulas/$name.opb"
    set -- "$@" "$folder/formulas/$name.opb"
  done
fi

# Prints the answer or "none", the propagations and the CPU seconds. The last line of `times` has
# those of the subshell's children, as in 0m1.25s 0m0.01s.
measure() {
  (
    "$watchsat" --no-model --stats --relax=0 --time-limit="$LINEAR_SECONDS" "$@" || echo "exit $?"
    times
  ) | awk -v OFS='\t' '
    $1 == "o" { cost = $2 }
    $1 == "exit" { status = $2 }
    $2 == "propagations" { propagations = $3 }
    { last = $0 }
    END {
      if (propagations == "") exit 1
      split(last, part, /[ms] */)
      answer = status == 30 ? cost : status == 20 ? "unsat" : status == 10 && cost == "" ? "sat" : "none"
      print answer, propagations, 60 * (part[1] + part[3]) + part[2] + part[4]
    }'
}

for file; do
  echo "linear: $file" >&2
  for tiers in 0 1; do
    for method in counter watch watch-opt auto; do
      printf '%s\t%s\t%s\t' "${file##*/}" $method $tiers
      measure --linear=$method --tiers=$tiers "$file"
    done
  done
done >"$folder/linear.tsv"

awk -f "$here/table.awk" "$folder/linear.tsv" >"$folder/linear.md"
cat "$folder/linear.md"
