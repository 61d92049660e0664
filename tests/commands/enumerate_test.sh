#!/bin/sh
# watchsat --all and --project.
. tests/support/commands.sh

ENDLESS='p cnf 100 1\n1 2 0\n'

# expect_listing LINE...: the output is these lines, in any order.
expect_listing() {
  printf '%s\n' "$@" | sort >expected
  sort stdout | cmp -s - expected || fail "expected the lines: $*"
}

test_all_models_are_listed_then_counted() {
  run_on 'p cnf 2 1\n1 2 0\n' watchsat --all
  expect_status 10
  expect_listing 'v 1 2 0' 'v 1 -2 0' 'v -1 2 0' 'c 3 models' 's SATISFIABLE'
  [ "$(tail -n 2 stdout | cut -c 1 | tr -d '\n')" = cs ]
}

test_formula_without_models_exits_20() {
  run_on 'p cnf 1 2\n1 0\n-1 0\n' watchsat --all
  expect_status 20
  expect_output 'c 0 models' 's UNSATISFIABLE'
}

test_declared_and_mentioned_variables_count_and_no_others() {
  run_on 'p cnf 3 1\n1 2000000000 0\n' watchsat --all --no-model
  expect_output 'c 12 models' 's SATISFIABLE'
  run_on '* #variable= 4 #constraint= 1\n+1 x1 x2 +1 x3 >= 1;\n' watchsat --all --no-model
  expect_output 'c 10 models' 's SATISFIABLE'
  run_on 'p cnf 0 0\n' watchsat --all
  expect_output 'v 0' 'c 1 model' 's SATISFIABLE'
}

test_huge_header_is_refused_unless_variables_are_chosen() {
  for text in 'p cnf 2000000000 1\n1 2 0\n' '* #variable= 2000000000 #constraint= 1\nx1+x2>=1;'; do
    run_on "$text" watchsat --all
    expect_error 'header declares.*--project'
    run_on "$text" watchsat --project=1-2 --no-model
    expect_output 'c 3 models' 's SATISFIABLE'
  done
}

test_objective_is_ignored_with_a_comment() {
  run_on 'min: +1 a +1 b;\n+1 a +1 b = 1;\n' watchsat --all
  expect_status 10
  expect_listing 'c the objective is ignored' 'v a -b' 'v -a b' 'c 2 models' 's SATISFIABLE'
}

test_each_query_is_enumerated_under_its_assumptions() {
  run_on 'p inccnf\n1 2 0\na -1 0\n2 3 0\na -2 0\na -1 -2 0\n' watchsat --all --core
  expect_status 20
  expect_output 'v -1 2 0' 'c 1 model' 's SATISFIABLE' 'v 1 -2 3 0' 'c 1 model' 's SATISFIABLE' \
    'c 0 models' 's UNSATISFIABLE' 'u -1 -2 0'
}

test_projection_lists_each_choice_once_on_its_variables_alone() {
  run_on 'p cnf 9 3\n1 0\n-7 0\n8 9 0\n' watchsat --project=8-9,1,7-8
  expect_listing 'v 1 -7 8 9 0' 'v 1 -7 8 -9 0' 'v 1 -7 -8 9 0' 'c 3 models' 's SATISFIABLE'
}

test_projection_of_opb_takes_names_and_numbers() {
  for list in 'at(1,-2),x2-x9' '2-9,at(1,-2)'; do
    run_on '+1 x2 +1 ~x5 +1 x9 >= 3;\n+1 x1 +1 at(1,-2) +1 b >= 1;\n' watchsat --project="$list"
    expect_listing 'v x2 -x5 x9 at(1,-2)' 'v x2 -x5 x9 -at(1,-2)' 'c 2 models' 's SATISFIABLE'
  done
}

test_projection_of_queries_may_name_a_variable_that_comes_later() {
  run_on 'p inccnf\n1 0\na 0\n2 0\na 0\n' watchsat --project=2 --no-model
  expect_output 'c 2 models' 's SATISFIABLE' 'c 1 model' 's SATISFIABLE'
}

test_projection_takes_names_with_dashes_and_quotes() {
  run_on '+1 v_-1 +1 "a,b-c" +1 d >= 3;\n' watchsat --project='"a,b-c",v_-1'
  expect_output 'v v_-1 "a,b-c"' 'c 1 model' 's SATISFIABLE'
}

test_comments_of_model_counters_choose_the_projection() {
  for keyword in ind 'p show'; do
    run_on "c $keyword 3 0\\np cnf 4 2\\n1\\nc $keyword 1 3 0\\n2 0\\n3 0\\nc $keyword 0" \
      watchsat --all --strict
    expect_listing 'v 1 3 0' 'v -1 3 0' 'c 2 models' 's SATISFIABLE'
    run watchsat --project=2,4 --no-model input
    expect_output 'c 4 models' 's SATISFIABLE'
  done
  run_on 'p cnf 2 1\n1 2 0\nc p show 0\n' watchsat --all
  expect_output 'v 0' 'c 1 model' 's SATISFIABLE'
}

test_other_comments_leave_all_variables() {
  run_on 'c ind is prose\nc index 1 0\ncind 1 0\nc p weight 1 2 0\np cnf 2 1\n1 2 0\n' \
    watchsat --all --no-model --strict
  expect_output 'c 3 models' 's SATISFIABLE'
}

test_mistake_in_such_a_comment_matters_only_to_all() {
  run_on 'p cnf 2 1\nc ind 1 two 0\n1 2 0\n' watchsat --strict
  expect_status 10
  run watchsat --all input
  expect_error "input:2: .*'two'"
  run_on 'p cnf 2 1\nc ind 1\n1 2 0\n' watchsat --all --no-model
  expect_output 'c 2 models' 's SATISFIABLE'
  expect_match stderr 'input:2: warning: the closing 0'
}

test_mistake_in_the_projection_is_named() {
  for list in 0 4 x1 '1,' 1,,2 -1 1-99999999999; do
    run_on 'p cnf 3 0\n' watchsat --project="$list"
    expect_error 'is not a variable'
  done
  for list in 3-1 1-2-3; do
    run_on 'p cnf 3 0\n' watchsat --project=$list
    expect_error "'$list' is not a range"
  done
  run_on 'p inccnf\na 0\n' watchsat --project=1-2000000000
  expect_error 'too many variables'
  write input '* #variable= 2 #constraint= 1\n+1 a +1 b >= 1;'
  run watchsat --project=c input
  expect_error "'c' is not a variable"
  run watchsat --project=a-b input
  expect_error 'not a range'
}

test_memory_does_not_grow_with_the_models() {
  limit_memory_kib 20000
  run_on 'p cnf 21 1\n1 2 0\n' watchsat --all --no-model
  expect_output 'c 1572864 models' 's SATISFIABLE'
}

test_time_limit_marks_the_count_as_incomplete() {
  run_on "$ENDLESS" watchsat --all --no-model --time-limit=0.3
  expect_status 10
  expect_match stdout '^c stopped after [1-9][0-9]* model'
  hard_formula >input
  run watchsat --all --time-limit=0.3 input
  expect_status 0
  [ "$(tail -n 1 stdout)" = 's UNKNOWN' ]
}

test_closed_pipe_stops_the_listing_with_an_error() {
  write input "$ENDLESS"
  { watchsat --all input 2>stderr || echo $? >exit_status; } | head -n 1 >first
  [ "$(cat exit_status)" -eq 1 ]
  expect_match stderr 'cannot write standard output: Broken pipe'
}

test_full_disk_stops_the_listing_with_an_error() {
  [ -w /dev/full ] || skip "needs /dev/full"
  write input "$ENDLESS"
  run sh -c 'watchsat --all input >/dev/full'
  expect_error 'cannot write standard output: No space'
}

run_tests "$@"
