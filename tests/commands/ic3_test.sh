#!/bin/sh
# What watchmc proves with IC3, and how its two engines work together.
. tests/support/commands.sh

# A token that an input moves round three latches. It is bad to have it in the first two at once.
RING='aag 14 1 3 0 10 1\n2\n4 15 1\n6 21\n8 27\n28\n'
RING=$RING'10 2 8\n12 3 4\n14 11 13\n16 2 4\n18 3 6\n20 17 19\n22 2 6\n24 3 8\n26 23 25\n28 4 6\n'

# A shift register of three latches that is bad when the last is set.
SHIFT='aag 4 1 3 0 0 1\n2\n4 2\n6 4\n8 6\n8\n'

# counter BITS: counts up from 0, and is bad when all bits are set.
counter() {
  awk -v bits="$1" 'BEGIN {
    print "aag", 4 * bits, 0, bits, 0, 3 * bits, 1, 0
    for (bit = 1; bit <= bits; bit++) print 2 * bit, 2 * bits + 6 * bit
    print 8 * bits - 4
    for (bit = carry = 1; bit <= bits; bit++) {
      both = 2 * bits + 6 * bit - 4
      print both, 2 * bit, carry
      print both + 2, 2 * bit + 1, bit == 1 ? 0 : carry + 1
      print both + 4, both + 1, both + 3
      carry = both
    }
  }'
}

random_circuit() { awk -v seed="$1" -v latches="$2" -f "$root/tests/commands/random_circuit.awk"; }
explicit_search() { awk -f "$root/tests/commands/explicit.awk" "$@"; }

# ---- Answers ----

test_safe_circuit_prints_0_and_exits_20() {
  run_on "$RING" watchmc --ic3
  expect_status 20
  expect_output 0 b0 .
  expect_empty stderr
}

test_unsafe_circuit_prints_its_witness() {
  run_on "$SHIFT" watchmc --ic3
  expect_status 10
  expect_output 1 b0 000 1 0 0 0 .
}

test_constant_properties_are_decided() {
  run_on 'aag 0 0 0 1 0\n1\n' watchmc --ic3
  expect_output 1 b0 '' '' .
  run_on 'aag 0 0 0 1 0\n0\n' watchmc --ic3
  expect_output 0 b0 .
}

test_uninitialised_latches_start_at_whatever_fails() {
  run_on 'aag 3 0 2 0 1 1\n2 2 2\n4 4 4\n6\n6 4 3\n' watchmc --ic3
  expect_output 1 b0 01 '' .
}

test_constraint_holds_up_to_the_bad_step_and_no_further() {
  run_on 'aag 3 1 2 0 0 1 1\n2\n4 1\n6 4\n6\n2\n' watchmc --ic3
  expect_output 1 b0 00 1 1 1 .
  run_on 'aag 2 1 1 0 0 1 1\n2\n4 2\n4\n5\n' watchmc --ic3
  expect_output 0 b0 .
  run_on 'aag 2 0 2 0 0 1 1\n2 1\n4 2\n2\n5\n' watchmc --ic3
  expect_output 1 b0 00 '' '' .
}

test_constraint_that_never_holds_makes_a_circuit_safe() {
  run_on 'aag 1 1 0 0 0 1 1\n2\n2\n0\n' watchmc --ic3
  expect_output 0 b0 .
}

test_safe_means_that_every_chosen_property_holds() {
  run_on 'aag 2 0 2 0 0 2\n2 2\n4 1\n2\n4\n' watchmc --ic3
  expect_output 1 b1 00 '' '' .
  run watchmc --ic3 --property=0 input
  expect_output 0 b0 .
  run_on 'aag 2 0 2 0 0 2\n2 2\n4 2\n2\n4\n' watchmc --ic3
  expect_output 0 b0b1 .
}

test_counterexample_may_have_more_steps_than_there_are_frames() {
  counter 8 >input
  run watchmc --ic3 --table --stats input
  expect_match stdout 'fails in step 255'
  [ "$(sed -n 's/^c ic3_frames //p' stderr)" -lt 255 ]
}

test_equal_opposite_and_constant_latches_are_merged() {
  run_on 'aag 7 1 4 0 2 1 0\n2\n4 2\n6 2\n8 3 1\n10 12\n14\n12 4 7\n14 10 8\n' \
    watchmc --ic3 --stats --invariant=invariant
  expect_match stderr '^c ic3_merged_latches 3$'
  [ "$(explicit_search input invariant)" = safe ]
}

# In each of 30 units a constraint keeps a source latch at 0, and two more latches copy it and its
# negation. The last latch is bad, and is set by any unit whose copies are both 1. So it has many
# predecessors, and only a source at 1 stands in the way of the shorter lemma "the copy is 0".
test_unreachable_state_in_the_way_of_a_shorter_lemma_is_blocked() {
  awk -v units=30 'BEGIN {
    bad = 8 * units + 2
    print "aag", 6 * units + 1, units, 3 * units + 1, 0, 2 * units, 1, units
    for (i = 1; i <= units; i++) print 2 * i
    for (i = 1; i <= units; i++) {
      source = 2 * units + 6 * i - 4
      print source, 2 * i "\n" source + 2, source "\n" source + 4, source + 1
    }
    print bad, bad + 4 * units + 1 "\n" bad
    for (i = 1; i <= units; i++) print 2 * i + 1
    for (i = 1; i <= units; i++) {
      print bad + 4 * i - 2, 2 * units + 6 * i - 2, 2 * units + 6 * i
      print bad + 4 * i, bad + 4 * i - 1, i == 1 ? 1 : bad + 4 * i - 4
    }
  }' >input
  run watchmc --ic3 --stats input
  expect_status 20
  expect_match stderr '^c ic3_blocked_ctgs [1-9]'
}

test_table_and_waveform_show_what_ic3_found() {
  run_on "${SHIFT}i0 go\n" watchmc --ic3 --table --vcd=run.vcd --invariant=invariant
  expect_match stdout '^  go  *1  0  0  0$'
  expect_match run.vcd ' go '
  [ ! -e invariant ]
  run_on "$RING" watchmc --ic3 --table --vcd=none.vcd
  expect_status 20
  expect_match stdout '^Safe at every depth, by an invariant of [1-9] clauses.$'
  [ ! -e none.vcd ]
}

# ---- Random circuits ----

test_random_circuits_agree_with_explicit_search() {
  for seed in $(seq 150); do
    random_circuit "$seed" $((2 + seed % 6)) >input
    run watchmc --ic3 --invariant=invariant input
    case $status in
    10) answer=unsafe && explicit_search input ;;
    20) answer=safe && explicit_search input invariant ;;
    *) fail "seed $seed: exit status $status" ;;
    esac >>answers
    [ "$(tail -n 1 answers)" = $answer ] || fail "seed $seed: $answer, but $(tail -n 1 answers)"
  done
  for answer in safe unsafe; do
    [ "$(grep -cx $answer answers)" -ge 30 ] || fail "too few circuits are $answer"
  done
}

test_larger_random_circuits_agree_with_bounded_checking() {
  for seed in $(seq 60); do
    random_circuit "$seed" $((9 + seed % 6)) >input
    run watchmc --ic3 --stats input
    cat stderr >>statistics
    case $status in
    10) bound=$(($(wc -l <stdout) - 5)) expected=10 ;;
    20) bound=20 expected=0 ;;
    *) fail "seed $seed: exit status $status" ;;
    esac
    run watchmc --bound=$bound input
    [ "$status" -eq $expected ] || fail "seed $seed: bounded checking exits with $status"
  done
  for technique in merged_latches pushes skipped_pushes; do
    expect_match statistics "^c ic3_$technique [1-9]"
  done
}

# ---- Invariants ----

test_invariant_numbers_and_names_the_latches_of_the_whole_model() {
  run_on 'aag 3 1 2 0 0 1\n2\n4 2\n6 6 1\n7\nl1 is ready\n' watchmc --invariant=invariant
  expect_status 20
  run cat invariant
  expect_output 'c 2 is ready' 'p cnf 2 1' '2 0'
  run watchsat --strict invariant
  expect_status 10
}

test_unwritable_invariant_is_an_error_after_the_answer() {
  run_on "$RING" watchmc --invariant=missing/invariant
  expect_status 1
  expect_output 0 b0 .
  expect_match stderr 'cannot write missing/invariant'
  [ -w /dev/full ] || return 0
  run watchmc --invariant=/dev/full input
  expect_status 1
  expect_match stderr 'cannot write /dev/full'
}

test_model_is_not_overwritten() {
  for flag in invariant vcd; do
    run_on "$RING" watchmc --$flag=./input
    expect_error 'is the input'
  done
}

# Links watchmc with an IC3 that calls any circuit safe, by the literals in $CLAIM.
build_with_lying_engine() {
  case $build in */checked) skip "the checked library needs its own flags to link" ;; esac
  cat >liar.c <<'END'
#include "common/memory.h"
#include "watchmc/ic3/ic3.h"
#include <stdlib.h>
void ic3_search(struct search *search, struct solvers *solvers, struct ic3_statistics *counts) {
  for (char *rest = getenv("CLAIM"); *rest;) APPEND(&search->invariant, strtoul(rest, &rest, 10));
  search->verdict = VERDICT_SAFE;
}
END
  objects=$build/objects/commands
  ${CC:-cc} -pthread -I"$root/commands" -o liar liar.c "$objects"/watchmc/*.o \
    "$objects"/watchmc/show/*.o "$objects"/watchmc/verilog/*.o \
    "$objects"/formats/*.o "$objects"/common/*.o "$build/libwatch.a" -lm
}

test_wrong_invariant_is_caught() {
  build_with_lying_engine
  write input "$RING"
  while IFS=: read -r claim reason; do
    run env CLAIM="$claim" ./liar --ic3 --invariant=invariant input
    expect_error "the invariant $reason: this is a bug"
    [ ! -e invariant ]
  done <<'END'
:allows a bad state
0:fails at reset
5 0 7 0 9 0:fails at reset
5 7 0:is not inductive
5 7 0 5 9 0:is not inductive
END
  run env CLAIM='5 7 0 5 9 0 7 9 0' ./liar --ic3 input
  expect_status 20
}

test_invariant_whose_check_is_stopped_proves_nothing() {
  build_with_lying_engine
  hard_formula | formula_to_circuit >input
  run env CLAIM= ./liar --ic3 --time-limit=0.3 --invariant=invariant input
  expect_status 0
  expect_output 2 b0 .
  [ ! -e invariant ]
}

# ---- Both engines ----

# expect_both_engines FLAG...: only IC3 can prove the ring, and only bounded checking clears every
# depth of the counter.
expect_both_engines() {
  run_on "$RING" watchmc "$@"
  expect_output 0 b0 .
  counter 13 >input
  run watchmc --stats "$@" input
  expect_status 10
  expect_match stderr '^c depths_cleared 8191$'
}

test_either_engine_can_win() {
  expect_both_engines
  expect_both_engines --bmc --ic3
}

test_engines_take_turns_on_one_thread() {
  expect_both_engines --threads=1
}

test_engines_take_turns_if_no_thread_can_be_made() {
  # A new thread asks for a stack of this size, which the address space has no room for.
  # shellcheck disable=SC3045
  ulimit -s 4000000 2>/dev/null || skip "cannot raise the stack limit"
  limit_memory_kib 2000000
  expect_both_engines
}

test_bound_means_bounded_checking_alone() {
  run_on "$RING" watchmc --bound=10 --stats
  expect_status 0
  expect_output 2 b0 .
  expect_no_match stderr ic3
}

test_flags_that_contradict_each_other_are_refused() {
  run_on "$RING" watchmc --ic3 --bound=3
  expect_error 'bounded checking alone'
  for flag in --bmc --bound=3; do
    run watchmc $flag --invariant=invariant input
    expect_error 'needs IC3'
  done
  run watchmc --threads=0 input
  expect_error 'at least 1'
}

# ---- Stopping and watching ----

test_time_limit_stops_every_engine() {
  hard_formula | formula_to_circuit >one_hard_query
  counter 40 >many_easy_queries
  for model in one_hard_query many_easy_queries; do
    for flag in --ic3 --bmc --threads=1 --threads=2; do
      run watchmc $flag --time-limit=0.1 --stats $model
      expect_status 0
      expect_output 2 b0 .
      expect_match stderr '^c depths_cleared '
    done
  done
}

test_signal_stops_ic3() {
  for flag in --ic3 --threads=1; do
    start_on_pipe watchmc $flag
    await_reading
    counter 40 >&3
    exec 3>&-
    sleep 0.2 # to reach the search; a signal that comes sooner must give the same result
    kill -s INT "$process"
    finish
    rm pipe
    expect_status 0
    expect_output 2 b0 .
  done
}

test_progress_names_the_engines_that_run() {
  counter 40 >input
  run_on_terminal 'watchmc --ic3 --time-limit=0.6 input'
  expect_match stdout ' s, frame [0-9]*: [0-9]* lemmas'
  run_on_terminal 'watchmc --time-limit=0.6 input'
  expect_match stdout ' s, depth [0-9]*, frame [0-9]*: [0-9]* lemmas'
}

test_manual_explains_every_statistic_of_ic3() {
  run_on "$RING" watchmc --ic3 --stats
  sed -n 's/^c \(ic3_[a-z_]*\) .*/\1/p' stderr >names
  expect_match names ic3_queries
  while read -r name; do expect_match "$root/doc/commands.md" "| \`$name\`"; done <names
}

# ---- Several solvers ----

# Checks each solver's proof against its log, and that no solve is missing from the logs.
expect_all_solves_certified() {
  expect_status 20
  [ -s calls.3 ] || fail "expected a log for each solver"
  for log in calls*; do
    "$build/tests/check-proof" idrup "$log" "proof${log#calls}" || fail "the checker refuses $log"
  done
  expect_match stderr "^c solves $(cat calls* | grep -c '^q')\$"
}

test_each_solver_writes_its_own_proof_and_log() {
  echo old >calls.1
  run_on "$RING" watchmc --ic3 --stats --proof=proof --proof_format=idrup --calls=calls
  expect_all_solves_certified
  rm calls* proof*
  run env WATCH_OPTIONS=proof=proof,proof_format=idrup,calls=calls watchmc --stats input
  expect_all_solves_certified
}

test_later_solver_that_cannot_write_is_an_error() {
  mkdir log.2
  run_on "$RING" watchmc --calls=log
  expect_error 'log.2'
  cp input proof.1
  run watchmc --proof=proof proof.1
  expect_error 'is the input'
}

run_tests "$@"
