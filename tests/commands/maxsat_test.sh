#!/bin/sh
# How watchsat recognises, reads and answers WCNF.
. tests/support/commands.sh

MAX=9223372036854775807
# As WCNF its optimum is 1. As DIMACS it is satisfiable.
ONLY_SOFT='1 1 0\n2 -1 0\n'

# expect_optimum COST BITS
expect_optimum() {
  expect_status 30
  expect_empty stderr
  tail -n 3 stdout >last && mv last stdout
  expect_output "o $1" 's OPTIMUM FOUND' "v $2"
}

# expect_refusal TEXT LINE PATTERN
expect_refusal() {
  run_on "$1" watchsat --format=wcnf
  expect_error "^watchsat: input:$2: error: .*$3"
}

# ---- Answers ----

test_old_and_new_format_give_the_cost_and_a_bit_for_each_variable() {
  run_on 'p wcnf 4 4 9\n9 1 2 0\n10 -1 -2 0\n3 1 0\n4 2 3 0\n' watchsat --strict --no-model
  expect_match stdout '^o 0$'
  expect_no_match stdout '^v'
  run_on 'p wcnf 4 4 9\n9 1 2 0\n10 -3 0\n3 -1 0\n4 -2 3 0\n' watchsat
  expect_optimum 3 1000
  run_on 'h 1 2 0\nh -3 0\n3 -1 0\n4 -2 3 0\n' watchsat
  expect_optimum 3 100
}

test_old_format_without_a_top_has_only_soft_clauses() {
  run_on 'p wcnf 1 2\n100 1 0\n99 -1 0\n' watchsat
  expect_optimum 99 1
}

test_contradictory_hard_clauses_exit_20() {
  for text in 'h 1 0\nh -1 0\n1 1 0\n' 'h 0\n' 'p wcnf 1 2 5\n5 1 0\n5 -1 0\n'; do
    run_on "$text" watchsat --strict
    expect_status 20
    expect_output 's UNSATISFIABLE'
  done
}

test_soft_clause_may_be_empty_free_repeated_or_always_true() {
  run_on 'h 1 0\n5 0\n0 -1 -2 0\n2 -1 0\n2 -1 -1 0\n7 2 -2 0\n1 2 0\n' watchsat
  expect_optimum 9 11
  run_on 'h -1 0\n' watchsat
  expect_optimum 0 0
  run_on 'p wcnf 0 0 1\n' watchsat
  expect_optimum 0 ''
}

test_cost_may_pass_64_bits_and_the_top_63() {
  run_on "h 1 0\\n$MAX -1 0\\n$MAX -1 -1 0\\n$MAX 0\\n" watchsat
  expect_optimum 27670116110564327421 1
  run_on "p wcnf 1 2 18446744073709551615\\n18446744073709551615 1 0\\n$MAX -1 0\\n" watchsat
  expect_optimum $MAX 1
}

test_optima_and_models_are_those_of_brute_force() {
  for seed in 1 2 3 4 5 6 7 8; do
    for format in old new; do
      awk -v seed=$seed -v format=$format -f "$root/tests/commands/random_clauses.awk" >input
      run watchsat --strict input
      expect_status 30
      best=$(sed -n 's/^c cost .* //p' input | sort -n | head -n 1)
      [ "$(grep '^o' stdout | tail -n 1)" = "o $best" ] || fail "seed $seed has the optimum $best"
      expect_match input "^c cost $(sed -n 's/^v //p' stdout) $best\$"
      run watchsat --all --no-model input
      expect_match stdout "^c $(sed -n 's/^c models //p' input) model"
    done
  done
}

test_stopped_run_gives_the_true_cost_of_its_model() {
  hard_formula | sed '1s/cnf/wcnf/; 1!s/^/3 /' >input
  for signal in TERM XCPU; do
    start_on_pipe watchsat
    cat input >&3
    exec 3>&-
    await stdout '^o '
    kill -s $signal "$process"
    finish
    expect_status 10
    expect_match stdout '^s SATISFIABLE$'
    cost=$(awk 'NR == FNR { if ($1 == "v") bits = $2; next }
      FNR > 1 {
        for (i = 2; i < NF; i++) if (substr(bits, $i < 0 ? -$i : $i, 1) + 0 == ($i > 0)) next
        cost += $1
      }
      END { print cost }' stdout input)
    [ "$(grep '^o' stdout | tail -n 1)" = "o $cost" ] || fail "the model costs $cost"
    rm pipe stdout
  done
}

test_relaxation_takes_no_number_that_comes_later() {
  run_on '1 1 2 0\nh -1 0\nh -2 0\nh -3 0\nh -4 0\n' watchsat
  expect_optimum 1 0000
}

test_huge_header_neither_lengthens_the_model_nor_shows_a_helper() {
  limit_memory_kib 100000
  run_on 'p wcnf 2147483647 3 9\n1 2 3 0\n9 -2 0\n9 -3 0\n' watchsat
  expect_optimum 1 000
}

test_all_lists_the_models_of_the_hard_clauses() {
  run_on 'c ind 1 0\nh 1 0\n5 -1 2 0\n' watchsat --all
  expect_output 'c the soft clauses are ignored' 'v 1 0' 'c 1 model' 's SATISFIABLE'
}

# ---- Telling it from DIMACS ----

test_hard_clause_after_many_buffers_of_soft_ones_is_found() {
  awk 'BEGIN { for (i = 0; i < 40000; i++) print "2 -1 0 c h"; print "h 1 0" }' >input
  run watchsat input
  expect_optimum 80000 1
}

test_header_after_many_buffers_of_comments_is_found() {
  awk 'BEGIN { for (i = 0; i < 40000; i++) print "c note"; print "p wcnf 1 1\n2 -1 0" }' >input
  run watchsat input
  expect_optimum 0 0
}

test_only_soft_clauses_are_dimacs_with_a_word_on_wcnf() {
  run_on "$ONLY_SOFT" watchsat
  expect_status 10
  expect_match stderr 'warning: .*--format=wcnf'
}

test_flag_or_ending_decides_where_the_content_cannot() {
  run_on "$ONLY_SOFT" watchsat --format=wcnf
  expect_optimum 1 0
  for name in a.wcnf a.cnf.WCNF a.wcnf.xz; do
    cp input $name
    run watchsat $name
    expect_optimum 1 0
  done
  run watchsat --format=cnf a.wcnf
  expect_status 10
  cp input a.wcnf.cnf
  run watchsat a.wcnf.cnf
  expect_status 10
}

test_dimacs_header_outranks_the_ending_and_with_the_flag_means_unit_weights() {
  write a.wcnf 'p cnf 1 3\n1 0\n-1 0\n1 0\n'
  run watchsat a.wcnf
  expect_status 20
  run watchsat --format=wcnf a.wcnf
  expect_optimum 1 1
}

test_flag_that_contradicts_the_header_or_names_no_format_is_refused() {
  run_on 'p wcnf 1 1\n1 1 0\n' watchsat --format=cnf
  expect_error 'this is WCNF'
  expect_refusal 'p inccnf\n1 0\n' 1 'this is iCNF'
  run watchsat --format=lp input
  expect_error "--format takes .*not 'lp'"
}

# ---- Refusals ----

test_weight_that_is_negative_fractional_or_too_large_is_refused() {
  for weight in -1 0.5 1e3 hard; do
    expect_refusal "h 1 0\\n$weight 1 0\\n" 2 "weight.*'$weight'"
  done
  expect_refusal '9223372036854775808 1 0\n' 1 'too large'
  expect_refusal 'p wcnf 1 1 18446744073709551616\n' 1 'too large'
  expect_refusal 'p wcnf 1 1 0\n1 1 0\n' 1 'must be positive'
}

test_empty_or_cut_off_file_is_refused() {
  expect_refusal 'c note\n' 2 'the input is empty'
  expect_refusal 'p wcnf 2 2 9\n' 1 'no clause follows'
  expect_refusal 'p wcnf 2\n1 1 0\n' 1 'header is not'
  expect_refusal 'h 1 0\nh' 2 'cut off'
  expect_refusal 'h 1 0\n12' 2 'cut off'
  expect_refusal 'h 1 0\np wcnf 1 1\n' 2 'before all clauses'
}

test_wrong_count_is_a_warning() {
  run_on 'p wcnf 1 2 9\n1 1 0\n' watchsat
  expect_status 30
  expect_match stderr 'warning: .*count is 2, but the file has 1'
}

test_proof_is_refused() {
  run_on 'h 1 0\n' watchsat --proof=file
  expect_error '--proof .*WCNF'
}

run_tests "$@"
