#!/bin/sh
# CaDiCaL's and MiniSat's interfaces on libwatch, beside the real solvers and by themselves,
# and the back end for Mallob.
. tests/support/harness.sh

programs=$build/tests/bindings

# Usage: random_calls_get_the_real_answers SOLVER
random_calls_get_the_real_answers() {
  "$programs/real_$1" >"$scratch/theirs"
  "$programs/$1_session" >"$scratch/ours"
  [ -s "$scratch/theirs" ]
  diff "$scratch/theirs" "$scratch/ours"
}

# Usage: the_contract_holds SOLVER
the_contract_holds() {
  cd "$scratch"
  "$programs/$1_contract"
}

for solver in cadical minisat; do
  run_test random_calls_get_the_real_answers $solver
  run_test the_contract_holds $solver
done
run_test the_contract_holds mallob
summarize
