#!/bin/sh
# The experiments, at a size that shows only that they work.
. tests/support/commands.sh

scans=$root/tests/bench/scans
export CONFLICTS=300 TREE_TICKS=40000 REPEATS=1 SEEDS=2

generate() {
  for name; do awk -f "$scans/generate.awk" "$name" >"$name.cnf"; done
}

# The rows of tree.tsv with this loop.
rows_of() {
  awk -v loop="$1" '$2 == loop' out/tree.tsv
}

test_every_loop_searches_the_same_tree() {
  generate random-3-150-640-1 pigeons-12 commute-8
  run sh "$scans/run.sh" tree scan-bench out ./*.cnf
  expect_status 0
  for loop in nostate restore circular middleout minisat opened linked one-by-one \
    ternary short-first small-header across ahead; do
    [ "$(rows_of $loop | awk '$4 > 0 && $6 > 0 && $7 > 0 && $8 > 0' | wc -l)" -eq 3 ] ||
      fail "$loop did not meet conflicts and count visits in all three trees"
    expect_match stdout "^| .$loop. | "
  done
  [ "$(cut -f 1,3,4 out/tree.tsv | sort -u | wc -l)" -eq 3 ] || fail "the trees differ"
  [ "$(grep -c '<circle' out/scans-blocking.svg)" -eq 3 ] || fail "expected a dot for each formula"
}

test_every_finder_counts_the_checks_of_circular_on_long_clauses() {
  generate pigeons-30
  run sh "$scans/run.sh" tree scan-bench out pigeons-30.cnf
  expect_status 0
  [ "$(grep -e circular -e one-by-one -e avx -e small-header -e ahead out/tree.tsv | cut -f 6- | uniq | wc -l)" -eq 1 ] ||
    fail "the counts differ"
  [ "$(rows_of nostate | cut -f 6)" -ne "$(rows_of circular | cut -f 6)" ] ||
    fail "the clauses are too short to tell the scans apart"
}

test_a_tree_goes_on_past_models_and_past_its_last_branch() {
  write small.cnf 'p cnf 3 3\n1 2 3 0\n1 2 -3 0\n-1 -2 3 0\n'
  run scan-bench tree small.cnf 1000 0 1
  expect_status 0
  [ "$(cut -f 3 stdout | uniq)" -gt 14 ] || fail "expected more decisions than one tree has"
}

test_a_formula_that_is_not_frozen_is_refused() {
  for clause in '1 0' '1 2 -1 0'; do
    write bad.cnf "p cnf 2 1\n$clause\n"
    run scan-bench tree bad.cnf 1000 0 1
    expect_error 'not frozen'
  done
}

test_a_formula_that_needs_no_search_gives_no_table() {
  write easy.cnf 'p cnf 2 1\n1 2 0\n'
  run sh "$scans/run.sh" tree scan-bench out easy.cnf
  expect_status 1
  expect_match stderr 'leaves nothing to search'
}

test_the_whole_solver_runs_under_every_scan_and_seed() {
  generate commute-3
  run sh "$scans/run.sh" solver scan-bench out commute-3.cnf
  expect_status 0
  [ "$(cut -f 2-4 out/solver.tsv | sort -u | grep -c unsat)" -eq 8 ] || fail "expected 8 refutations"
}

# Of the 32 choices of signs for five equal differences, two are as far from zero as the real one.
test_the_significance_test_finds_the_exact_p_of_a_known_case() {
  for formula in a b c d e; do
    printf '%s\t%s\t0\tsat\t%s\t9\n' $formula nostate 2 $formula circular 1
  done >rows
  run awk -f "$scans/solver_table.awk" rows
  expect_match stdout 'nostate. | 2.00 | 0.06[1-4] | 1.00 | 1.000 |'
}

test_every_method_of_linear_propagation_finds_the_same_optima() {
  for name in knapsack-12-3-1 cover-45-6-1 rota-9-5-1 ones-30-100-1; do
    awk -f "$root/tests/bench/linear/generate.awk" $name >$name.opb
  done
  run env LINEAR_SECONDS=100 sh "$root/tests/bench/linear/run.sh" watchsat out ./*.opb
  expect_status 0
  [ "$(grep -c '| 4 |$' stdout)" -eq 8 ] || fail "expected eight settings that solve all four"
}

test_methods_that_disagree_give_no_table() {
  printf 'a.opb\t%s\t1\t%s\t9\t1\n' counter 9007199254740992 watch 9007199254740993 >rows
  run awk -f "$root/tests/bench/linear/table.awk" rows
  expect_status 1
  expect_match stderr 'one run answers'
}

test_both_encodings_of_memory_reads_find_the_same_signatures() {
  for encoding in element clauses; do
    run reads-bench $encoding 2 4
    expect_status 0
    expect_match stdout "^| 4 | $encoding | .* | [1-3] of 4 |$"
  done
}

run_tests "$@"
