#!/bin/sh
# Runs one experiment on the scans, prints its tables, and leaves them in a folder with its plots
# and its raw rows.
#
# Usage: run.sh tree|solver SCAN_BENCH FOLDER [FILE...]
#
# Without files it generates formulas. These may be set in the environment, or on make's command line:
: "${CONFLICTS:=50000}"       # after which a formula is frozen
: "${TREE_TICKS:=5000000}"    # the size of a tree
: "${RESTART:=100}"           # leaves between returns to the root; 0 for none
: "${REPEATS:=5}"             # timed searches of a tree by each loop
: "${SEEDS:=5}"               # solves of a formula under each scan
: "${SOLVE_TICKS:=300000000}" # after which a solve gives up
set -eu
export LC_ALL=C

TREE_FORMULAS='random-3-250-1065-1 random-3-250-1065-2 random-3-250-1065-3 random-3-5000-21300-1
  random-7-100-8700-1 pigeons-12 pigeons-40 pigeons-80 colouring-300-2100-5
  colouring-150-5600-18 commute-12 commute-32'
SOLVER_FORMULAS='random-3-200-860-1 random-3-200-860-2 random-3-200-860-3 random-3-220-950-4
  random-3-220-950-5 random-5-60-1290-1 random-7-30-2700-1 pigeons-8 pigeons-9 colouring-60-400-5
  commute-7 commute-8'

case ${1-}:${3:+folder} in
tree:folder) formulas=$TREE_FORMULAS ;;
solver:folder) formulas=$SOLVER_FORMULAS ;;
*)
  echo "usage: $0 tree|solver SCAN_BENCH FOLDER [FILE...]" >&2
  exit 1
  ;;
esac
here=$(dirname "$0")
experiment=$1
bench=$2
folder=$3
shift 3
mkdir -p "$folder/formulas" "$folder/frozen"

if [ $# -eq 0 ]; then
  for name in $formulas; do
    awk -f "$here/generate.awk" "$name" >"$folder/formulas/$name.cnf"
    set -- "$@" "$folder/formulas/$name.cnf"
  done
fi

rows=$folder/$experiment.tsv
for file; do
  echo "$experiment: $file" >&2
  if [ "$experiment" = tree ]; then
    frozen=$folder/frozen/${file##*/}
    "$bench" freeze "$file" "$CONFLICTS" >"$frozen.new"
    mv "$frozen.new" "$frozen"
    "$bench" tree "$frozen" "$TREE_TICKS" "$RESTART" "$REPEATS"
  else
    "$bench" solve "$file" "$SEEDS" "$SOLVE_TICKS"
  fi
done >"$rows"

if [ ! -s "$rows" ]; then
  echo "$0: no formula gave anything to measure" >&2
  exit 1
fi
if [ "$experiment" = tree ]; then
  awk -f "$here/tree_rows.awk" -f "$here/tree_tables.awk" "$rows" >"$folder/tree.md"
  for plot in loops blocking; do
    awk -v plot=$plot -f "$here/tree_rows.awk" -f "$here/tree_plots.awk" "$rows" \
      >"$folder/scans-$plot.svg"
  done
else
  awk -f "$here/solver_table.awk" "$rows" >"$folder/solver.md"
fi
cat "$folder/$experiment.md"
