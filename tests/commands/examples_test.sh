#!/bin/sh
# The demo and the teaching programs do what their text says.
. tests/support/commands.sh

test_demo_shows_the_run_that_its_story_tells() {
  ln -s "$build/watchmc" watchmc
  run sh "$root/examples/demo/run.sh" .
  expect_status 0
  expect_match stdout 'fails in step 6'
  expect_match stdout '^  queue.count\[2:0\]  *0  *1  *2  *3  *4  *3  *4$'
  expect_match stdout '^  data_out\[3:0\] .* 6$'
  expect_match stdout '^  expected\[3:0\] .* 2$'
  expect_match fifo.vcd ' push '
}

test_demo_fails_when_no_bug_is_found() {
  write watchmc '#!/bin/sh\nexit 0\n'
  chmod +x watchmc
  run sh "$root/examples/demo/run.sh" .
  expect_status 1
}

test_demo_verilog_has_the_bug_and_its_stated_fix_mends_it() {
  command -v yosys >/dev/null || skip "needs Yosys"
  cp "$root/examples/demo/fifo.v" "$root/examples/demo/fifo.ys" .
  yosys -q fifo.ys
  run watchmc --table --bound=10 fifo.aag
  expect_match stdout 'fails in step 6'
  sed '/count <=/s/push && !full/pushed/' "$root/examples/demo/fifo.v" >fifo.v
  yosys -q fifo.ys
  run watchmc --bound=10 fifo.aag
  expect_output 2 b0 .
  run watchmc --ic3 fifo.aag
  expect_output 0 b0 .
}

test_ipasir_basics_gives_a_model_and_two_cores() {
  run "$build/examples/ipasir_basics"
  expect_status 0
  expect_match stdout ' possible: \[no rain\] \[no sprinkler\] \[no wet grass\] \[mowing\]'
  expect_match stdout 'because of \[mowing\] \[rain\]$'
  expect_match stdout 'because of \[Sunday\] \[mowing\]$'
}

test_colouring_finds_that_36_queens_need_7_colours() {
  run "$build/examples/colouring"
  expect_status 0
  expect_match stdout '^7 colours are enough, and 6 are not'
  expect_match stdout '^A B C D E F$'
}

test_fewest_faults_needs_two_and_finds_the_likeliest() {
  run "$build/examples/fewest_faults"
  expect_status 0
  expect_match stdout '^no single fault'
  expect_match stdout 'rarity 10: \[sensor B\] \[supply A\] \[supply B\]$'
}

test_difference_logic_finds_the_shortest_schedule() {
  run "$build/examples/difference_logic"
  expect_status 0
  expect_match stdout '^the shortest schedule takes 15 hours$'
  expect_match stdout '^job 3 is on machine 1 from hour'
}

test_budgets_refutes_the_pigeons_in_several_slices() {
  run "$build/examples/budgets"
  expect_status 0
  expect_match stdout '^restore .* conflicts so far'
  expect_match stdout '^8 pigeons do not fit 7 holes'
}

test_temporary_clauses_finds_the_inductive_one_and_keeps_neither() {
  run "$build/examples/temporary_clauses"
  expect_status 0
  expect_output 'a token in the first 2 places: not inductive' \
    'a token in the first 3 places: inductive' 'a state without a token is possible again'
}

test_release_variable_counts_afresh_with_one_guard() {
  run "$build/examples/release_variable"
  expect_status 0
  expect_output '3 orders with tea' '4 orders with coffee' '2 orders with milk'
}

test_preferences_finds_the_extreme_numbers() {
  run "$build/examples/preferences"
  expect_status 0
  expect_output 'largest: 10101010' 'smallest: 00100100' 'largest odd: 10101001'
}

test_hints_keep_the_rota_but_for_one_shift() {
  run "$build/examples/hints"
  expect_status 0
  expect_output CABCBACB BABCBACB
}

test_interrupt_stops_in_three_ways() {
  run "$build/examples/interrupt"
  expect_status 0
  expect_output 'stopped after 100 decisions' 'out of propagations' 'interrupted'
}

test_propagation_shows_what_a_choice_entails_and_what_clashes() {
  run "$build/examples/propagation"
  expect_status 0
  expect_output 'always: +belts' 'entails: +towing +diesel -electric -charger' \
    'clash: +towing +charger'
}

test_preprocess_copies_the_four_clauses_of_an_exclusive_or() {
  run "$build/examples/preprocess"
  expect_status 0
  expect_output '9 clauses added' '4 clauses copied' '1 toggles to 0'
}

test_lifting_keeps_two_latches_and_flips_a_third() {
  run "$build/examples/lifting"
  expect_status 0
  expect_output 'needs armed=1' 'needs door=1' 'flipped to window=1'
}

test_fixed_values_come_from_a_clause_and_not_from_an_assumption() {
  run "$build/examples/fixed_values"
  expect_status 0
  expect_output 'grant assumed: reset=? request=? grant=? busy=?' \
    'grant added: reset=0 request=1 grant=1 busy=?'
}

test_minimal_core_does_without_the_train() {
  run "$build/examples/minimal_core"
  expect_status 0
  expect_output 'first core: train piano snow' 'minimal core: piano snow'
}

test_scan_bounds_counts_the_checks_of_each_scan() {
  for n in 1 2 10 1000; do
    run "$build/examples/scan_bounds" "$n"
    expect_status 0
    expect_output "nostate $(((n * n + 3 * n - 2) / 2))" "restore $((n - 1))" \
      "circular $((2 * n - 2))" "middleout $((2 * n - 2))"
  done
}

test_scan_bounds_refuses_anything_but_one_size() {
  for size in '' 0 -1 +1 ' 1' 1.5 10x --help 100001 99999999999999999999999; do
    run "$build/examples/scan_bounds" "$size"
    expect_error '^usage: scan_bounds N, .* from 1 to 100000$'
  done
  run "$build/examples/scan_bounds"
  expect_error '^usage: '
  run "$build/examples/scan_bounds" 1 2
  expect_error '^usage: '
}

test_scan_fixed_direction_is_quadratic_where_middle_out_is_linear() {
  run "$build/examples/scan_fixed_direction"
  expect_status 0
  expect_match stdout '^direction kept: [0-9]\{3\} checks$'
  expect_match stdout '^direction fixed: [0-9]\{5\} checks$'
}

test_scan_two_pointers_finds_the_unit_in_every_order() {
  run "$build/examples/scan_two_pointers"
  expect_status 0
  expect_output 'the unit was found on 720 of 720 branches'
}

test_scan_head_tail_checks_each_inner_literal_once_a_branch() {
  run "$build/examples/scan_head_tail"
  expect_status 0
  expect_output '720 of 720 branches found the unit with 4 checks'
}

test_scan_three_watches_reports_each_pair_once() {
  run "$build/examples/scan_three_watches"
  expect_status 0
  expect_output 'binary: 4 5' 'binary: 3 5' 'binary: 3 4' 'binary: 2 5' 'binary: 2 4' \
    'binary: 2 3' 'binary: 1 5' 'binary: 1 4' 'binary: 1 3' 'binary: 1 2'
}

test_clone_finds_the_four_places_of_the_first_queen() {
  run "$build/examples/clone"
  expect_status 0
  expect_output 'a queen can stand on b1' 'a queen can stand on c1' 'a queen can stand on d1' \
    'a queen can stand on e1'
}

test_semigroups_counts_the_associative_tables() {
  n=0
  for count in 1 8 113 3492; do
    run "$build/examples/semigroups" $((n += 1))
    expect_status 0
    expect_output "$count"
  done
}

test_semigroups_counts_them_up_to_symmetry() {
  n=0
  for count in 1 4 18 126 1160; do
    run "$build/examples/semigroups" --unique $((n += 1))
    expect_status 0
    expect_output "$count"
  done
}

test_semigroups_refuses_anything_but_one_order() {
  for order in '' 0 -1 10 2x --unique; do
    run "$build/examples/semigroups" "$order"
    expect_error '^usage: semigroups .* from 1 to 9$'
  done
  run "$build/examples/semigroups" 2 3
  expect_error '^usage: '
}

test_interpolation_agrees_with_watchmc_on_random_circuits() {
  for seed in $(seq 40); do
    awk -v seed="$seed" -v latches=$((2 + seed % 5)) -f "$root/tests/commands/random_circuit.awk" \
      >circuit.aag
    run watchmc --ic3 --property=0 circuit.aag
    if [ "$(head -n 1 stdout)" = 0 ]; then verdict=safe; else verdict=unsafe; fi
    run "$build/examples/interpolation" circuit.aag
    expect_output $verdict
    echo $verdict >>verdicts
  done
  [ "$(sort -u verdicts | wc -l)" -eq 2 ] || fail "all circuits have the same verdict"
}

test_interpolation_reads_binary_aiger_and_refuses_a_cut_file() {
  printf 'aig 3 1 1 0 1 1\n6\n4\n\002\002' >stuck.aig
  run "$build/examples/interpolation" stuck.aig
  expect_status 20
  printf 'aig 3 1 1 0 1 1\n6\n4\n\002' >cut.aig
  run "$build/examples/interpolation" cut.aig
  expect_error 'no AIGER file'
}

run_tests "$@"
