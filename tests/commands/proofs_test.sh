#!/bin/sh
# Proofs and logs of calls from the commands, held to the checker in tests/proof.
. tests/support/commands.sh

# pigeons HOLES: one pigeon more than holes, in DIMACS.
pigeons() {
  awk -v holes="$1" 'BEGIN {
    print "p cnf", (holes + 1) * holes, (holes + 1) * (1 + holes * holes / 2)
    for (pigeon = 0; pigeon <= holes; pigeon++) {
      for (hole = 1; hole <= holes; hole++) printf "%d ", pigeon * holes + hole
      print 0
      for (other = 0; other < pigeon; other++)
        for (hole = 1; hole <= holes; hole++)
          print -(pigeon * holes + hole), -(other * holes + hole), 0
    }
  }'
}

# Repeated, opposite and unknown assumptions, a tautology, a repeated literal, and queries after
# the clauses are refuted.
write_queries() {
  write queries 'p inccnf\n1 2 2 0\n3 -3 0\na -1 -1 0\na 4 -4 0\na -1 9 -2 0\n1 -2 0\n'
  printf '%s 0\n' 'a 5' '-1 5 6' '-1 5 -6' '-5 7' '-5 -7' 'a 6' 'a' '' 'a 1' >>queries
}

expect_accepted() {
  "$build/tests/check-proof" "$@" || fail "the checker refuses: $*"
}

test_drat_refutes_a_dimacs_formula() {
  pigeons 6 >formula
  run watchsat --proof=binary formula
  expect_status 20
  expect_accepted drat formula binary
  run watchsat --proof=text --proof_format=drat-text formula
  expect_status 20
  expect_accepted drat-text formula text
}

test_lrat_refutes_a_dimacs_formula_and_leaves_no_other_file() {
  mkdir folder
  pigeons 8 >formula
  for format in lrat lrat-text; do
    run watchsat --factor=0 --proof=folder/proof --proof_format=$format formula
    expect_status 20
    expect_accepted $format formula folder/proof
    [ "$(ls folder)" = proof ] || fail "a scratch file is left"
  done
}

test_lidrup_justifies_odd_queries() {
  write_queries
  run watchsat --proof=proof --proof_format=lidrup --calls=calls queries
  expect_status 20
  expect_accepted lidrup calls proof
}

test_second_operand_is_the_proof_and_replaces_an_earlier_one() {
  pigeons 5 >formula
  for format in drat drat-text idrup drat; do
    run watchsat --proof_format=$format formula proof
    expect_status 20
    [ $format = idrup ] || expect_accepted $format formula proof
  done
}

test_second_operand_does_not_overwrite_a_formula() {
  pigeons 2 >formula
  cp formula plain
  gzip <formula >packed
  sed 1d formula >headerless.cnf
  for file in formula plain packed headerless.cnf; do
    cp $file original
    run watchsat formula $file
    expect_error "'$file' does not look like a proof"
    cmp original $file
  done
  run watchsat --proof=one formula two
  expect_error 'named twice'
  run watchsat formula one two
  expect_error "'two' follows 'one'"
}

test_dash_sends_a_textual_proof_to_standard_output_before_the_answer() {
  pigeons 6 >formula
  echo 'c earlier' >appended
  watchsat --proof=- formula >>appended || [ $? -eq 20 ]
  watchsat formula - | cat >piped
  { echo 'c earlier' && cat piped; } | cmp - appended
  [ "$(tail -n 1 piped)" = 's UNSATISFIABLE' ]
  sed '$d' piped >proof
  expect_accepted drat-text formula proof
  [ ! -e ./- ]
}

test_dash_keeps_a_chosen_format_and_is_not_shared() {
  write formula 'p cnf 1 1\n1 0\n'
  run watchsat --proof_format=idrup --proof=- formula
  expect_match stdout '^p idrup'
  run watchsat --calls=- formula
  expect_match stdout '^i 1 0'
  for flags in '--proof=- --calls=-' '--proof=- --all'; do
    # shellcheck disable=SC2086 # two flags
    run watchsat $flags formula
    expect_error 'standard output'
  done
}

test_damaged_proofs_of_real_runs_are_refused() {
  pigeons 6 >formula
  run watchsat --proof=whole --proof_format=drat-text formula
  sed '$d' whole >without_end
  grep -v '^d' whole | tail -n 5 >without_start
  sed 2d formula >satisfiable
  for files in 'formula without_end' 'formula without_start' 'satisfiable whole'; do
    # shellcheck disable=SC2086 # two files
    run "$build/tests/check-proof" drat-text $files
    expect_error 'does not follow\|empty clause is missing'
  done
}

test_idrup_justifies_the_answer_to_a_dimacs_formula() {
  pigeons 5 >unsatisfiable
  sed 2d unsatisfiable >satisfiable
  for formula in unsatisfiable satisfiable; do
    run watchsat --proof=proof --proof_format=idrup --calls=calls $formula
    expect_match proof "^s $(echo $formula | tr '[:lower:]' '[:upper:]')"
    expect_accepted idrup calls proof
  done
}

test_idrup_justifies_each_answer_to_icnf() {
  write_queries
  run watchsat --no-model --proof=proof --proof_format=idrup --calls=calls queries
  expect_status 20
  grep '^s' proof | cmp -s - stdout || fail "the proof has other answers"
  expect_accepted idrup calls proof
}

test_drat_refutes_all_clauses_of_icnf() {
  write_queries
  run watchsat --proof=proof queries
  expect_status 20
  grep -v '^[pa ]' queries >formula
  expect_accepted drat formula proof
}

test_log_alone_replays_with_the_same_answers_and_the_same_log() {
  write_queries
  run watchsat --core --stats --calls=first queries
  mv stdout original
  run watchsat --strict --core --stats --calls=second first
  expect_status 20
  cmp original stdout
  cmp first second
}

test_log_that_ends_in_a_query_replays() {
  run_on 'p icnf\ni 1 2 0\nq -1 0\ns UNKNOWN\nq -1 -2 0\n' watchsat --strict --no-model
  expect_output 's SATISFIABLE' 's UNSATISFIABLE'
}

test_ipasir_client_is_certified_through_the_environment() {
  run env WATCH_OPTIONS=proof=proof,proof_format=idrup,calls=calls \
    watchmc --bmc "$root/examples/demo/fifo.aag"
  expect_status 10
  expect_match proof '^l '
  expect_accepted idrup calls proof
  run watchsat --strict --no-model calls
  grep '^s' calls | cmp -s - stdout || fail "the replay has other answers"
}

test_proof_on_a_full_disk_is_an_error() {
  [ -w /dev/full ] || skip "there is no /dev/full"
  pigeons 3 >formula
  for format in drat drat-text idrup; do
    run watchsat --proof=/dev/full --proof_format=$format formula
    expect_error "cannot write '/dev/full'"
  done
  run env WATCH_OPTIONS=proof=/dev/full watchsat formula
  expect_error "cannot write '/dev/full'"
}

test_proof_that_outgrows_the_file_size_limit_is_an_error() {
  pigeons 7 >formula
  for format in drat drat-text idrup; do
    run sh -c "ulimit -f 8 && exec watchsat --proof=proof --proof_format=$format formula"
    expect_error "cannot write 'proof'"
    [ -s proof ] || fail "the limit was not met midway"
  done
}

test_input_is_not_overwritten_by_a_proof_or_log() {
  write_queries
  cp queries original
  for option in proof calls; do
    run watchsat --$option=./queries queries
    expect_error 'is the input'
    run sh -c "watchsat --$option=queries <queries"
    expect_error 'is the input'
  done
  cmp original queries
}

# A copy of a command that runs as an unprivileged user, whoever starts it.
make_set_uid() {
  cp "$(command -v "$1")" "$2"
  chown nobody "$2" 2>/dev/null || skip "only root can make a program for another user"
  chmod 4755 "$2"
}

test_set_uid_host_ignores_the_environment() {
  make_set_uid id probe
  [ "$(./probe -u)" != "$(id -u)" ] || skip "the set-uid bit has no effect here"
  case $build in */checked) skip "the leak checker cannot run in a set-uid program" ;; esac
  make_set_uid watchsat host
  chmod 777 .
  write formula 'p cnf 1 1\n1 0\n'
  run ./host --calls=asked <formula
  [ -s asked ] || fail "the host cannot write here, so the test would show nothing"

  export WATCH_OPTIONS=calls=calls,colour=red
  run ./host <formula
  expect_status 10
  expect_empty stderr
  [ ! -e calls ] || fail "the host wrote a file that the environment named"
  chmod u-s host
  run ./host <formula
  expect_match calls '^i 1 0'
}

run_tests "$@"
