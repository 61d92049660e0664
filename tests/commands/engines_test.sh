#!/bin/sh
# watchmc's merging, induction and simulation, what the engines share, and their certificates.
. tests/support/commands.sh

# design NAME [BITS]: writes the file "input".
design() { awk -v design="$1" -v bits="$2" -f "$root/tests/commands/designs.awk" >input; }

random_circuit() { awk -v seed="$1" -v latches="$2" -f "$root/tests/commands/random_circuit.awk"; }

statistic() { sed -n "s/^c $1 //p" stderr; }

# certificate_status FILE: 20 if it proves the file "input" safe, and 10 if not.
certificate_status() {
  awk -f "$root/tests/commands/certificate.awk" input "$1" >conditions
  watchsat conditions >/dev/null || echo $?
}

# expect_certified HOW FLAG...
expect_certified() {
  how=$1
  shift
  run watchmc --table --stats --certificate=proof.aag "$@" input
  expect_status 20
  expect_match stdout "^Safe at every depth, by $how"
  [ "$(certificate_status proof.aag)" = 20 ] || fail "the certificate is wrong"
}

# ---- Merging ----

test_equal_gates_are_merged_before_any_engine_runs() {
  design adder 32
  run watchmc --ic3 --stats input
  expect_status 20
  expect_match stderr '^c merged_gates [1-9]'
  expect_match stderr '^c ic3_lemmas 0$'
}

test_merging_has_a_certificate() {
  design adder 8
  expect_certified 'an invariant' --ic3
  expect_match stderr '^c merged_gates [1-9]'
}

test_gates_are_not_merged_for_an_invariant() {
  design adder 2
  run watchmc --invariant=invariant --stats input
  expect_status 20
  expect_match stderr '^c merged_gates 0$'
}

# The constraint makes an input 1, which must not turn the input or the constraint into a constant.
test_merging_keeps_the_constraints_of_the_last_step() {
  run_on 'aag 4 1 2 0 1 1 1\n2\n4 2\n6 4\n8\n2\n8 6 4\n' watchmc --ic3
  expect_output 1 b0 00 1 1 1 .
}

# ---- Induction ----

test_induction_goes_as_deep_as_it_must() {
  design ring
  expect_certified 'induction over 3 steps\.' --induction
}

test_induction_skips_steps_that_change_nothing() {
  design stalling_ring
  expect_certified 'induction over 3 steps without a loop' --induction
  expect_match stderr '^c induction_paths [1-9]'
}

test_induction_forbids_longer_loops() {
  design slow_ring
  run watchmc --induction --table input
  expect_status 20
  expect_match stdout 'by induction over [0-9]* steps without a loop'
}

test_ic3_certifies_what_needs_longer_loops() {
  design slow_ring
  expect_certified 'an invariant' --induction
}

test_induction_waits_for_its_base_case() {
  # The latch keeps its value, which may be 1 from the start.
  run_on 'aag 1 0 1 0 0 1\n2 2 2\n2\n' watchmc --induction
  expect_output 1 b0 1 '' .
}

# Bounded checking ends after depth 0 here, so a deeper induction would wait for its base for ever.
test_induction_stays_at_depth_0_without_latches() {
  hard_formula | head -n 6001 | formula_to_circuit >input
  run watchmc --induction --stats input
  expect_status 10
  expect_match stderr '^c induction_ticks [1-9]'
  expect_match stderr '^c induction_depth 0$'
}

test_sum_of_counters_is_proved_by_default() {
  design ledger 16
  run watchmc input
  expect_status 20
}

test_induction_uses_the_lemmas_of_ic3() {
  design ring_ledger 7
  expect_certified induction --threads=1
  expect_match stderr '^c ic3_shared_lemmas [1-9]'
}

# ---- Simulation ----

test_simulation_fills_a_queue_and_leaves_out_needless_steps() {
  for name in queue queue_with_trap; do
    design $name 8
    run watchmc --simulation --table input
    expect_status 10
    expect_match stdout 'fails in step 255\.'
  done
}

test_simulation_takes_part_by_default() {
  design queue 11
  run watchmc --threads=1 --stats input
  expect_status 10
  [ "$(statistic depths_cleared)" -lt 2047 ]
}

test_simulation_proves_nothing() {
  design ring
  run watchmc --simulation --time-limit=0.1 input
  expect_output 2 b0 .
}

test_explicit_search_follows_a_protocol_that_random_runs_keep_restarting() {
  design lock 8
  run watchmc --simulation --threads=1 --table --stats input
  expect_match stdout 'fails in step 255\.'
  expect_match stderr '^c simulation_states 255$'
}

# ---- A verdict for each property ----

test_assertions_that_support_each_other_are_proved_beside_others_that_fail() {
  design ring_ledger_asserted 10
  run watchmc --each --induction input
  expect_status 10
  for proved in b0 b1 b2 b3; do expect_match stdout "^proved  *$proved"; done
  expect_match stdout 'b4  *in step 1023$'
  expect_match stdout 'b5  *in step 9$'
}

test_constraints_of_a_deeper_property_do_not_hide_a_failure() {
  design short_lived 4
  for flag in --bound=20 --ic3 --induction; do
    run watchmc --each $flag input
    expect_match stdout 'b1  *in step 5$'
    expect_no_match stdout 'b0  *in step'
  done
}

# The first property is a hard formula. The second is a latch that becomes 1, and the third one that
# stays 0. The limit grows so that a slow machine passes too.
test_hard_property_does_not_hold_up_the_others() {
  hard_formula | formula_to_circuit | awk '
    NR == 1 { last = $2; print "aag", last + 2, $3, 2, 3, $6; output = $3 + 2; next }
    NR == output { print 2 * last + 2, 1 "\n" 2 * last + 4, 0 "\n" $0 "\n" 2 * last + 2 "\n" 2 * last + 4; next }
    { print }' >input
  for seconds in 0.5 4 30; do
    run watchmc --each --threads=1 --time-limit=$seconds input
    if grep -q '1 proved, 1 failed, 1 unknown' stdout; then return; fi
  done
  fail "the easy properties got no verdicts"
}

# ---- Sharing time ----

test_one_thread_repeats_itself_exactly() {
  design queue 11
  run watchmc --threads=1 --stats input
  cat stdout stderr >first
  for engine in merge bmc induction ic3 simulation; do expect_match first "^c ${engine}_ticks [1-9]"; done
  run watchmc --threads=1 --stats input
  cat stdout stderr | cmp first -
}

test_more_threads_than_processors_give_the_same_verdicts() {
  design ring_ledger 7
  run watchmc --threads=1000 input
  expect_status 20
  design queue 11
  run watchmc --threads=1000 input
  expect_status 10
}

# ---- Certificates ----

test_random_circuits_agree_with_explicit_search_and_are_certified() {
  for seed in $(seq 50); do
    random_circuit "$seed" $((2 + seed % 6)) >input
    answer=$(awk -f "$root/tests/commands/explicit.awk" input)
    [ "$answer" = safe ] && expected=20 || expected=10
    for flags in --induction '--induction --certificate=proof.aag' '--ic3 --certificate=proof.aag'; do
      rm -f proof.aag
      # shellcheck disable=SC2086
      run watchmc $flags --table input
      [ "$status" -eq "$expected" ] || fail "seed $seed, $flags: exit status $status, but $answer"
      cat stdout >>proofs
      [ ! -e proof.aag ] || [ "$(certificate_status proof.aag)" = 20 ] || fail "seed $seed, $flags"
    done
  done
  expect_match proofs 'by induction over [2-9] steps'
}

test_the_check_of_certificates_can_fail() {
  design ring
  [ "$(certificate_status input)" = 10 ] || fail "the property is not inductive"
  awk 'NR == 5 { $0 = 0 } { print }' input >trivial
  [ "$(certificate_status trivial)" = 10 ] || fail "the model's property does not follow"
}

test_certificate_is_binary_unless_named_aag_and_is_safe_itself() {
  design stalling_ring
  run watchmc --certificate=proof input
  expect_status 20
  [ "$(head -c 4 proof)" = 'aig ' ]
  run watchmc --induction --stats proof
  expect_status 20
  [ "$(statistic induction_depth)" -le 1 ]
}

test_dash_prints_the_certificate_with_the_answer_as_its_comment() {
  design stalling_ring
  run watchmc --threads=1 --certificate=proof.aag input
  run watchmc --threads=1 --certificate=- input
  expect_status 20
  [ ! -e ./- ]
  { cat proof.aag && printf '%s\n' c 0 b0 .; } | cmp - stdout
  mv stdout printed
  [ "$(certificate_status printed)" = 20 ] || fail "the certificate is wrong"
  run watchmc --induction printed
  expect_status 20
  for flag in --sby --proof=- --calls=-; do
    run watchmc $flag --certificate=- input
    expect_error 'cannot share standard output'
  done
}

test_certificate_keeps_the_places_of_unused_inputs() {
  # Of 100,000 inputs only the last is used: it is constrained to 0, and feeds the bad latch.
  run_on 'aig 100001 100000 1 0 0 1 1\n200000\n200002\n200001\n' watchmc --certificate=proof.aag
  expect_status 20
  expect_match proof.aag '^aag [0-9]* 100000 1 '
  expect_match proof.aag '^200002 200000$'
}

test_certificate_is_written_only_for_a_proof() {
  design queue 2
  run watchmc --certificate=proof input
  expect_status 10
  [ ! -e proof ]
}

test_certificate_that_cannot_be_written_is_an_error() {
  design ring
  run watchmc --certificate=missing/proof input
  expect_status 1
  expect_output 0 b0 .
  expect_match stderr 'cannot write missing/proof'
  run watchmc --certificate=./input input
  expect_error 'is the input'
}

test_flags_that_cannot_be_met_are_refused() {
  design ring
  for flag in --bmc --simulation --bound=3; do
    run watchmc $flag --certificate=proof input
    expect_error 'needs IC3 or induction'
  done
  for flag in --induction --simulation; do
    run watchmc $flag --bound=3 input
    expect_error "alone, so $flag cannot"
  done
  run watchmc --certificate=proof --invariant=proof input
  expect_error 'cannot both go to'
  run watchmc --induction --invariant=invariant input
  expect_error 'with --certificate'
}

test_manual_explains_every_statistic_of_the_engines() {
  design ring
  run watchmc --stats input
  sed -n '/^c solves /q; s/^c \([a-z0-9_]*\) .*/\1/p' stderr >names
  expect_match names ic3_queries
  while read -r name; do expect_match "$root/doc/engines.md" "\`$name\`"; done <names
}

run_tests "$@"
