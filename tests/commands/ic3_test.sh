#!/bin/sh
# What watchmc proves with IC3, how it checks a proof, and how IC3 and bounded checking take turns.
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

# link_without PATTERN OUTPUT ARGUMENT...: builds watchmc with something else for some of its sources.
link_without() {
  case $build in */checked) skip "the checked library needs its own flags to link" ;; esac
  pattern=$1 output=$2
  shift 2
  set -- "$@" "$build/objects/commands/formats"/*.o "$build/objects/commands/common"/*.o
  for source in "$root"/commands/watchmc/*.c "$root"/commands/watchmc/*/*.c; do
    source=${source#"$root"/}
    # shellcheck disable=SC2254
    case $source in $pattern) ;; *) set -- "$@" "$build/objects/${source%.c}.o" ;; esac
  done
  ${CC:-cc} -pthread -I"$root/commands" -o "$output" "$@" "$build/libwatch.a" -lm
}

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

# expect_agreement_with_explicit_search COMMAND COUNT
expect_agreement_with_explicit_search() {
  for seed in $(seq "$2"); do
    random_circuit "$seed" $((2 + seed % 6)) >input
    run "$1" --ic3 --invariant=invariant input
    case $status in
    10) answer=unsafe && explicit_search input ;;
    20) answer=safe && explicit_search input invariant ;;
    *) fail "seed $seed: exit status $status" ;;
    esac >>answers
    [ "$(tail -n 1 answers)" = $answer ] || fail "seed $seed: $answer, but $(tail -n 1 answers)"
  done
  for answer in safe unsafe; do
    [ "$(grep -cx $answer answers)" -ge $(($2 / 5)) ] || fail "too few circuits are $answer"
  done
}

test_random_circuits_agree_with_explicit_search() {
  expect_agreement_with_explicit_search watchmc 150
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

# ---- The thorough IC3 ----

# On small circuits the quick IC3 is done before the thorough one starts, so this puts that in its place.
build_thorough() {
  link_without '*/engines.c' thorough -DQUICK_IC3_ENGINE=THOROUGH_IC3_ENGINE "$root/commands/watchmc/engines.c"
}

test_thorough_ic3_agrees_with_explicit_search() {
  build_thorough
  expect_agreement_with_explicit_search ./thorough 60
  counter 8 >input
  run ./thorough --ic3 --table input
  expect_match stdout 'fails in step 255'
}

# A sum takes many clauses, so some states are hard to block.
test_unreachable_state_in_the_way_of_a_shorter_lemma_is_blocked() {
  build_thorough
  awk -v design=ledger -v bits=5 -f "$root/tests/commands/designs.awk" >input
  run ./thorough --ic3 --invariant=invariant --stats input
  expect_status 20
  expect_match stderr '^c ic3_blocked_ctgs [1-9]'
}

# The bad latch copies one whose input is constrained to 0, but only in every other step. The third
# latch, which counts the steps, is in the cone but not in the invariant.
test_latches_that_the_proof_does_not_need_stay_hidden() {
  build_thorough
  run_on 'aag 5 1 3 0 1 1 1\n2\n4 2\n6 10\n8 9\n6\n3\n10 4 8\n' ./thorough --ic3 --invariant=invariant --stats
  expect_status 20
  expect_match stderr '^c ic3_refinements [1-9]'
  expect_no_match invariant '^[^p]*3 '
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

# Links watchmc with an IC3 that calls any circuit safe. It claims that the pairs of literals in
# $EQUAL are equal, that the clauses in $CLAIM hold, and that the property then follows by induction
# over $DEPTH steps, of which the pairs in $DISTINCT differ.
build_with_lying_engine() {
  cat >liar.c <<'END'
#include "common/memory.h"
#include "watchmc/proof/claims.h"
#include <stdlib.h>
static struct literals numbers(const char *name, uint32_t zero) {
  struct literals list = {0};
  for (char *rest = getenv(name); rest && *rest;) {
    uint32_t number = strtoul(rest, &rest, 10);
    APPEND(&list, number ? number : zero);
  }
  return list;
}
static void *start(struct task *task) { return task->board; }
static void release(void *state) {}
static enum turn take_turn(void *state) {
  struct board *board = state;
  struct layer equalities = {LAYER_EQUALITIES, numbers("EQUAL", 0), 1};
  APPEND(&board->proof.layers, equalities);
  struct literals lemmas = numbers("CLAIM", CLAUSE_END), steps = numbers("DISTINCT", 0);
  board_add_lemmas(board, &lemmas);
  struct step_pairs pairs = {0};
  for (size_t i = 0; i < steps.count; i += 2)
    APPEND(&pairs, ((struct step_pair){steps.items[i], steps.items[i + 1]}));
  size_t depth = getenv("DEPTH") ? atoi(getenv("DEPTH")) : 0;
  board_prove(board, &(struct literals){(uint32_t[]){0}, 1}, depth, &pairs);
  return TURN_LAST;
}
const struct engine QUICK_IC3_ENGINE = {start, take_turn, release, COUNT_IC3_TICKS};
const struct engine THOROUGH_IC3_ENGINE = {start, take_turn, release, COUNT_IC3_TICKS};
END
  link_without '*/ic3/*' liar liar.c
}

test_wrong_invariant_is_caught() {
  build_with_lying_engine
  write input "$RING"
  while IFS=: read -r claim reason; do
    run env CLAIM="$claim" ./liar --ic3 --invariant=invariant input
    expect_error "$reason: this is a bug"
    [ ! -e invariant ]
  done <<'END'
:the proof allows a bad state
0:fails at reset
5 0 7 0 9 0:fails at reset
5 7 0:is not inductive
5 7 0 5 9 0:is not inductive
END
  run env CLAIM='5 7 0 5 9 0 7 9 0' ./liar --ic3 input
  expect_status 20
}

test_wrong_merging_or_induction_is_caught() {
  build_with_lying_engine
  write input "$RING"
  while IFS=: read -r equal depth distinct reason; do
    run env EQUAL="$equal" DEPTH="$depth" DISTINCT="$distinct" ./liar --ic3 input
    expect_error "$reason: this is a bug"
  done <<'END'
6 4:0::merged signals differ at reset
28 28:0::merged signals differ at reset
8 6:0::merged signals can come to differ
28 0:0::merged signals can come to differ
:3::the proof allows a bad state
:3:0 1 1 1 2 3:the proof allows a bad state
:2:0 1 1 2:the proof allows a bad state
END
  run env DEPTH=3 DISTINCT='0 1 1 2 2 3' ./liar --ic3 input
  expect_status 20
  run_on "$SHIFT" env DEPTH=4 ./liar --ic3
  expect_error 'the induction fails in its base case'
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

# expect_both_engines FLAG...: bounded checking cannot prove the ring, and only it clears every
# depth of the counter.
expect_both_engines() {
  run_on "$RING" watchmc --bmc --ic3 "$@"
  expect_output 0 b0 .
  counter 13 >input
  run watchmc --bmc --ic3 --stats "$@" input
  expect_status 10
  expect_match stderr '^c depths_cleared 8191$'
}

test_either_engine_can_win() {
  expect_both_engines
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
    for flag in --ic3 --bmc --induction --threads=1 --threads=2; do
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
