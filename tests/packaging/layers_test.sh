#!/bin/sh
# The linter of includes lets calls go down the layers of lib/, and no other way.
. tests/support/harness.sh

# Usage: includes FOLDER HEADER
includes() {
  rm -rf "$scratch/layers"
  mkdir -p "$scratch/layers/$1"
  echo "#include \"$2\"" >"$scratch/layers/$1/part.c"
  sh tests/layers.sh "$scratch/layers"
}

run_test includes search scan/scan.h
run_test includes linear linear/sum.h
run_test includes new_kind search/causes.h
run_test fails includes scan search/engine.h
run_test fails includes search linear/linear.h
run_test fails includes domain linear/linear.h
run_test fails includes util ../api/solver.h
summarize
