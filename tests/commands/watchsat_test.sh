#!/bin/sh
# The answers of watchsat, to one formula and to a series of queries.
. tests/support/commands.sh

test_unsatisfiable_formula_exits_20() {
  run_on 'p cnf 2 4\n1 2 0\n-1 2 0\n1 -2 0\n-1 -2 0\n' watchsat
  expect_status 20
  expect_output 's UNSATISFIABLE'
}

test_empty_clause_is_unsatisfiable() {
  run_on 'p cnf 1 2\n1 0\n0\n' watchsat --strict
  expect_status 20
}

test_every_scan_gives_a_model_of_all_clauses_on_short_lines() {
  hard_formula | sed '1s/10000/6000/; 6001q' >input
  for scan in nostate restore circular middleout; do
    run watchsat --strict --scan=$scan input
    expect_status 10
    expect_no_match stdout '.\{79\}'
    awk 'NR == FNR { for (i = 2; i <= NF; i++) holds[$i] = 1; next }
      FNR > 1 && !(holds[$1] || holds[$2] || holds[$3]) { exit 1 }' stdout input ||
      fail "the model of $scan falsifies a clause"
  done
}

test_model_lists_declared_variables_that_no_clause_mentions() {
  run_on 'p cnf 4 1\n2 0\n' watchsat
  expect_output 's SATISFIABLE' 'v -1 2 -3 -4 0'
}

test_model_of_sparse_variables_lists_only_those_mentioned() {
  run_on 'p cnf 2147483647 4\n2147483647 0\n-100000000 0\n7 0\n2147483647 0\n' watchsat --strict
  expect_output 's SATISFIABLE' 'v 7 -100000000 2147483647 0'
}

test_many_large_variables_are_listed_once_and_in_order() {
  awk 'BEGIN { for (i = 5999; i >= 0; i--) print 2000000000 + i % 3000, 0 }' >input
  run watchsat input
  sed -n 's/^v //p' stdout | tr ' ' '\n' | sed '$d' >model
  sed 's/ .*//' input | sort -u | cmp - model
}

test_no_model_leaves_only_the_answer() {
  run_on 'p cnf 1 1\n1 0\n' watchsat --no-model
  expect_status 10
  expect_output 's SATISFIABLE'
}

test_each_query_sees_the_clauses_before_it_and_its_own_assumptions() {
  run_on 'p inccnf\n1 2 0\na -1 0\na -1 -2 0\na -2 0\n-1 0\na -2 0\n' watchsat --strict
  expect_output 's SATISFIABLE' 'v -1 2 0' 's UNSATISFIABLE' 's SATISFIABLE' 'v 1 -2 0' \
    's UNSATISFIABLE'
}

test_exit_status_is_that_of_the_last_query() {
  run_on 'p inccnf\n1 0\na 1 0\na -1 0\n' watchsat
  expect_status 20
  run_on 'p inccnf\n1 0\na -1 0\na 0\n-1 0\n' watchsat
  expect_status 10
}

test_incremental_file_without_queries_is_solved_once() {
  run_on 'p inccnf\n1 0\n-1 0\n' watchsat
  expect_output 's UNSATISFIABLE'
}

test_model_includes_a_variable_that_is_only_assumed() {
  run_on 'p inccnf\n1 0\na 2147483647 0\n' watchsat
  expect_output 's SATISFIABLE' 'v 1 2147483647 0'
}

test_core_lists_the_refuted_assumptions() {
  run_on 'p inccnf\n-1 2 0\na 3 1 -2 0\n0\na 1 0\n' watchsat --core
  expect_output 's UNSATISFIABLE' 'u 1 -2 0' 's UNSATISFIABLE' 'u 0'
}

test_log_of_calls_is_solved_afresh_whatever_it_recorded() {
  write input 'p icnf\ni 1 2 0\nq -1 0\ns UNSATISFIABLE\nu -1 0\nf -1 0\n'
  printf 'i -2 0\nq -1 0\ns SATISFIABLE\nm 1 2 0\nv 1 0\n' >>input
  run watchsat --strict input
  expect_output 's SATISFIABLE' 'v -1 2 0' 's UNSATISFIABLE'
}

test_log_without_a_header_is_answered_with_a_warning() {
  run_on 'i 1 0\nq -1 0\n' watchsat
  expect_output 's UNSATISFIABLE'
  expect_match stderr 'warning: .*header'
}

test_query_under_a_plain_header_is_refused() {
  run_on 'p cnf 1 1\n1 0\na 1 0\n' watchsat
  expect_error "input:3: .*'p inccnf'"
}

test_error_after_an_answer_exits_1_and_leaves_the_broken_query_unanswered() {
  run_on 'p inccnf\n1 0\na -1 0\na 1 oops 0\n' watchsat
  expect_status 1
  expect_output 's UNSATISFIABLE'
  expect_match stderr "input:4: error: .*'oops'"
}

test_query_on_a_pipe_is_answered_before_more_is_written() {
  start_on_pipe watchsat
  printf 'p inccnf\n1 0\na -1 0\n' >&3
  await stdout '^s UNSATISFIABLE'
  printf 'a 1 0\n' >&3
  await stdout '^v 1 0'
  exec 3>&-
  finish
  expect_status 10
}

test_time_limit_ends_the_queries_at_the_first_unknown() {
  {
    hard_formula | sed '1s/.*/p inccnf/'
    printf 'a 0\na 1 -1 0\n'
  } >input
  run watchsat --time-limit=0.2 input
  expect_status 0
  expect_output 's UNKNOWN'
}

test_running_out_of_memory_is_an_error_not_unknown() {
  awk 'BEGIN { print "p inccnf"; for (i = 1; i < 1500000; i += 3) print i, i + 1, i + 2, 0 }' >input
  limit_memory_kib 30000
  run watchsat input
  expect_error 'error: .*memory'
}

run_tests "$@"
