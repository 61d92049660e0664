#!/bin/sh
# CryptoMiniSat's XOR lines in DIMACS.
. tests/support/commands.sh

test_an_odd_number_of_the_literals_is_true() {
  for line in 'x1 2 -3 0' 'x 1 2 -3 0' 'x-1 2 3 0' 'X1\n2 -3 0c'; do
    run_on "p cnf 3 3\\n1 0\\n$line\\n-2 0\\n" watchsat --strict
    expect_output 's SATISFIABLE' 'v 1 -2 3 0'
  done
}

test_empty_xor_and_a_literal_twice_are_false() {
  for line in 'x 0' 'x1 1 0'; do
    run_on "p cnf 1 1\\n$line\\n" watchsat --strict
    expect_output 's UNSATISFIABLE'
  done
}

test_models_are_those_of_brute_force() {
  for seed in 1 2 3 4 5 6 7 8 9 10 11 12; do
    awk -v seed=$seed -v format=xor -f "$root/tests/commands/random_clauses.awk" >input
    run watchsat --strict --all input
    expect_match stdout "^c $(sed -n 's/^c models //p' input) model"
    sed -n 's/^c cost \([01]*\) 0$/\1/p' input | sort >expected
    sed -n '/^v/ { s/ 0$//; s/ [0-9]/1/g; s/ -[0-9]/0/g; s/v//p; }' stdout | sort | cmp - expected
  done
}

test_helpers_take_no_number_that_comes_later_and_are_not_shown() {
  run_on 'x1 2 3 4 5 0\n-1 0\n-2 0\n-3 0\n-4 0\n6 0\n7 0\n' watchsat
  expect_output 's SATISFIABLE' 'v -1 -2 -3 -4 5 6 7 0'
}

test_helpers_find_room_when_the_largest_variable_is_used() {
  write input 'p cnf 2147483647 1\nx1 3 5 6 7 8 9 2147483647 0\n'
  run watchsat input
  [ "$(tr -d - <stdout | tail -n 1)" = 'v 1 3 5 6 7 8 9 2147483647 0' ]
  run watchsat --project=1-9,2147483647 --no-model input
  expect_output 'c 512 models' 's SATISFIABLE'
  run_on 'p cnf 4 1\nx5 6 7 8 9 2147483647 0\n' watchsat --all --no-model
  expect_output 'c 512 models' 's SATISFIABLE'
}

test_helpers_take_no_number_of_the_projection() {
  run_on 'p cnf 5 1\nx1 2 3 4 5 0\nc ind 1 2 3 6 0\n' watchsat --all --no-model
  expect_output 'c 16 models' 's SATISFIABLE'
}

test_long_xor_takes_little_memory() {
  awk 'BEGIN {
    printf "p cnf 20000 20000\nx"
    for (i = 1; i <= 20000; i++) printf "%d ", i
    print 0
    for (i = 1; i < 20000; i++) print i, 0
  }' >input
  limit_memory_kib 100000
  run watchsat --strict input
  expect_match stdout ' -20000'
}

test_proof_and_log_of_calls_are_refused() {
  for option in proof calls; do
    run_on 'p cnf 2 1\nx1 2 0\n' watchsat --$option=file
    expect_error "--$option .*XOR lines"
  done
}

test_xor_lines_may_come_between_queries() {
  run_on 'p inccnf\nx1 2 3 4 5 0\na 1 -2 -3 -4 0\nx5 6 0\na 1 -2 -3 -4 -6 0\n' watchsat
  expect_output 's SATISFIABLE' 'v 1 -2 -3 -4 -5 0' 's UNSATISFIABLE'
}

test_xor_that_is_cut_off_is_refused() {
  run_on 'p cnf 1 2\n1 0\nx' watchsat
  expect_error 'input:3: .*cut off'
}

run_tests "$@"
