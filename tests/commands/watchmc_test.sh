#!/bin/sh
# What bounded checking finds, and how watchmc shows it.
. tests/support/commands.sh

# A shift register of three latches that is bad when the last is set: at depth 3 at the earliest.
SHIFT='aag 4 1 3 0 0 1\n2\n4 2\n6 4\n8 6\n8\n'

# Property 0 is never true, 1 is true from depth 2, and 2 from depth 1.
THREE_PROPERTIES='aag 2 0 2 0 0 3\n2 1\n4 2\n0\n4\n2\n'

test_counterexample_is_a_shortest_one() {
  run_on "$SHIFT" watchmc --bmc
  expect_status 10
  expect_output 1 b0 000 1 0 0 0 .
  expect_empty stderr
}

test_bound_is_the_last_depth_checked() {
  run_on "$SHIFT" watchmc --bound=3
  expect_status 10
  run_on "$SHIFT" watchmc --bound=2
  expect_status 0
  expect_output 2 b0 .
}

test_bound_0_checks_the_reset_state() {
  run_on 'aag 0 0 0 1 0\n1\n' watchmc --bound=0
  expect_output 1 b0 '' '' .
}

test_circuit_without_latches_needs_no_bound() {
  run_on 'aag 2 1 0 1 1\n2\n4\n4 2 3\n' watchmc --bmc --stats --time-limit=20
  expect_output 2 b0 .
  expect_match stderr '^c depths_cleared 1$'
}

test_outputs_are_properties_only_without_bad_states() {
  run_on 'aag 1 1 0 1 0\n2\n3\n' watchmc --bmc
  expect_output 1 b0 '' 0 .
  run_on 'aag 1 1 0 1 0 1\n2\n3\n2\n' watchmc --bmc
  expect_output 1 b0 '' 1 .
}

test_latch_starts_at_its_reset_value() {
  run_on 'aag 1 0 1 0 0 1\n2 2 1\n2\n' watchmc --bound=5
  expect_output 1 b0 1 '' .
  run_on 'aag 1 0 1 0 0 1\n2 2 1\n3\n' watchmc --bound=5
  expect_output 2 b0 .
  run_on 'aag 1 0 1 0 0 1\n2 2 0\n2\n' watchmc --bound=5
  expect_output 2 b0 .
}

test_uninitialised_latches_start_at_whatever_fails() {
  run_on 'aag 3 0 2 0 1 1\n2 2 2\n4 4 4\n6\n6 4 3\n' watchmc --bound=5
  expect_output 1 b0 01 '' .
  run_on 'aig 3 0 2 0 1 1\n2 2\n4 4\n6\n\001\003' watchmc --bound=5
  expect_output 1 b0 10 '' .
}

test_signals_outside_the_cone_keep_their_places_and_reset_values() {
  run_on 'aag 4 2 2 0 0 1\n2\n4\n6 2 1\n8 4\n8\n' watchmc --bmc
  expect_output 1 b0 10 01 00 .
}

test_constraint_holds_in_every_step_even_outside_the_cone() {
  run_on 'aag 3 1 2 0 0 1 1\n2\n4 1\n6 4\n6\n2\n' watchmc --bmc
  expect_output 1 b0 00 1 1 1 .
}

test_constraint_must_hold_in_the_bad_step() {
  run_on 'aag 2 1 1 0 0 1 1\n2\n4 2\n4\n5\n' watchmc --bound=5
  expect_output 2 b0 .
}

test_constraint_need_not_hold_after_the_bad_step() {
  run_on 'aag 2 0 2 0 0 1 1\n2 1\n4 2\n2\n5\n' watchmc --bound=5
  expect_output 1 b0 00 '' '' .
}

test_all_properties_are_checked_unless_one_is_chosen() {
  run_on "$THREE_PROPERTIES" watchmc --bound=5
  expect_output 1 b2 00 '' '' .
  run_on "$THREE_PROPERTIES" watchmc --bound=0
  expect_output 2 b0b1b2 .
  run_on "$THREE_PROPERTIES" watchmc --bound=5 --property=1
  expect_output 1 b1 00 '' '' '' .
  run_on "$THREE_PROPERTIES" watchmc --bound=1 --property=1
  expect_output 2 b1 .
}

test_missing_property_is_refused() {
  run_on "$THREE_PROPERTIES" watchmc --property=3
  expect_error 'no property 3: .* 0 to 2'
  run_on 'aag 1 1 0 0 0\n2\n' watchmc --bmc
  expect_error 'no bad state or output'
}

test_liveness_is_refused() {
  run_on 'aag 1 1 0 1 0 0 0 1 1\n2\n2\n2\n2\n3\n3\nj0 live\nf0 fair\n' watchmc --bmc
  expect_error 'input:1: error: liveness'
}

test_bad_state_beside_liveness_is_checked_only_when_chosen() {
  run_on 'aag 1 1 0 0 0 1 0 1\n2\n2\n1\n3\n' watchmc --bmc
  expect_error 'liveness.*--property'
  run watchmc --property=0 input
  expect_output 1 b0 '' 1 .
}

test_deep_counterexample_needs_little_stack() {
  awk 'BEGIN {
    print "aag 2001 1 2000 0 0 1\n2"
    for (latch = 4; latch <= 4002; latch += 2) print latch, latch - 2
    print 4002
  }' >input
  run sh -c 'ulimit -s 256 && exec watchmc --bmc --stats input'
  expect_status 10
  expect_match stderr '^c depths_cleared 2000$'
}

# shellcheck disable=SC2016
test_vcd_has_the_names_and_the_changes_of_the_run() {
  run_on 'aag 2 1 1 0 0 1\n2\n4 2\n4\ni0 go\nl0 top.state[3] \r\n' watchmc --bmc --vcd=run.vcd
  expect_output 1 b0 0 1 0 .
  run sed 1,2d run.vcd
  expect_output '$scope module inputs $end' '$var wire 1 A go $end' '$upscope $end' \
    '$scope module latches $end' '$var wire 1 B top.state[3] $end' '$upscope $end' \
    '$scope module bad $end' '$var wire 1 C b0 $end' '$upscope $end' '$enddefinitions $end' \
    '#0' '$dumpvars' 1A 0B 0C '$end' '#1' 0A 1B 1C '#2'
}

# shellcheck disable=SC2016
test_signal_names_cannot_break_the_vcd() {
  run_on 'aag 3 3 0 1 0\n2\n4\n6\n2\ni0 a $end\tb\ni1 [1]x[\\\ni2 \303\251\000\033\no0 \n' \
    watchmc --vcd=run.vcd
  run sed -n 's/^$var wire 1 [A-D] \(.*\) $end$/\1/p' run.vcd
  expect_output a__end_b _1_x__ '__?_' o0
}

# shellcheck disable=SC2016
test_signal_with_several_names_is_shown_by_the_first() {
  circuit='aag 4 2 2 0 0 1\n2\n4\n6 2\n8 6\n8\ni0 go start\ni1 u.stop halt\nl0 q[0] n[0]\nl1 q[1] n[1]\n'
  run_on "$circuit" watchmc --bmc --table --vcd=run.vcd
  expect_match stdout '^  q\[1:0\]  *0  1  [23]$'
  run sed -n 's/^$var wire 1 [A-D] \(.*\) $end$/\1/p' run.vcd
  expect_output go_start u.stop 'q[0]' 'q[1]'
  run_on "${circuit}c\\nGenerated by Yosys 0.23\\n" watchmc --bmc --table
  expect_match stdout '^  go  *1'
}

test_vcd_gives_each_of_many_signals_its_own_code() {
  run_on 'aig 999 999 0 1 0\n2\n' watchmc --bmc --vcd=run.vcd
  [ "$(awk '/var wire/ { print $4 }' run.vcd | sort -u | wc -l)" -eq 1000 ]
}

test_no_vcd_is_written_without_a_counterexample() {
  run_on "$SHIFT" watchmc --bound=1 --vcd=run.vcd
  expect_status 0
  [ ! -e run.vcd ]
}

test_unwritable_vcd_is_an_error_after_the_witness() {
  run_on "$SHIFT" watchmc --bmc --vcd=missing/run.vcd
  expect_status 1
  expect_match stdout '^b0$'
  expect_match stderr 'cannot write missing/run.vcd'
  [ -w /dev/full ] || return 0
  run watchmc --vcd=/dev/full input
  expect_status 1
  expect_match stderr 'cannot write /dev/full'
}

test_table_joins_bits_into_buses() {
  run_on "${SHIFT}i0 in\033\nl0 r[0]\nl1 r[1]\nl2 s[2]\nb0 full\n" watchmc --bmc --table
  expect_status 10
  expect_output 'Property 0 fails in step 3.' '' \
    'step      0  1  2  3' inputs \
    '  in_     1  0  0  0' latches \
    '  r[1:0]  0  1  2  0' \
    '  s[2]    0  0  0  1' bad \
    '  full    0  0  0  1'
}

test_table_of_a_long_run_continues_in_blocks() {
  awk 'BEGIN {
    print "aag 40 0 40 0 0 1\n2 1"
    for (latch = 4; latch <= 80; latch += 2) print latch, latch - 2
    print 80
  }' >input
  run watchmc --bmc --table input
  expect_no_match stdout '.\{101\}'
  [ "$(awk '/^step/ { steps += NF - 1 } END { print steps }' stdout)" -eq 41 ]
}

test_table_without_a_counterexample_gives_the_depth() {
  run_on "$SHIFT" watchmc --table --bound=2
  expect_status 0
  expect_output 'No counterexample up to depth 2.'
}

# build_with SOLVER...: the manual's command for another IPASIR solver.
build_with() {
  ${CC:-cc} -DIPASIR_ONLY -I"$root/include" -I"$root/ipasir" -I"$root/commands" -o other \
    "$root"/commands/watchmc/*.c "$root"/commands/watchmc/core/*.c "$root"/commands/watchmc/show/*.c \
    "$root"/commands/watchmc/verilog/*.c "$root"/commands/formats/*.c "$root"/commands/common/*.c "$@"
}

test_links_and_works_with_cadical() {
  echo 'int main(void) { return 0; }' >probe.c
  ${CC:-cc} probe.c -lcadical -lstdc++ 2>/dev/null || skip "needs libcadical"
  build_with -lcadical -lstdc++ -lm
  run ./other --stats "$root/examples/demo/fifo.aag"
  expect_status 10
  expect_match stderr '^c depths_cleared 6$'
  run ./other --ic3 "$root/examples/demo/fifo.aag"
  expect_error 'needs libwatch'
  # This build also lacks libarchive.
  gzip <"$root/examples/demo/fifo.aag" >packed
  run ./other packed
  expect_error 'compressed with gzip.*built without libarchive'
}

test_wrong_model_from_the_solver_is_caught_by_the_replay() {
  cat >liar.c <<'END'
#include <ipasir.h>
const char *ipasir_signature(void) { return "liar"; }
void *ipasir_init(void) { return "handle"; }
void ipasir_release(void *solver) {}
void ipasir_add(void *solver, int32_t literal) {}
void ipasir_assume(void *solver, int32_t literal) {}
int ipasir_solve(void *solver) { return 10; }
int32_t ipasir_val(void *solver, int32_t literal) { return 0; }
void ipasir_set_terminate(void *solver, void *data, int (*terminate)(void *)) {}
END
  build_with liar.c -lm
  run_on 'aag 1 1 0 0 0 1\n2\n2\n' ./other
  expect_error 'fails its replay.*liar'
  run_on 'aag 1 1 0 0 0 1 1\n2\n1\n2\n' ./other
  expect_error 'fails its replay'
  run_on 'aag 1 1 0 0 0 1\n2\n3\n' ./other
  expect_output 1 b0 '' 0 .
}

run_tests "$@"
