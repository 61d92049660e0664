#!/bin/sh
# How watchmc reads AIGER: what it accepts and what it refuses.
. tests/support/commands.sh

# Each text given to this holds one circuit: a latch takes "first input and not second", and is bad.
expect_clean_reading() {
  run_on "$1" watchmc --bound=3
  expect_status 10
  expect_output 1 b0 0 10 00 .
  expect_empty stderr
}

# expect_refusal TEXT LINE PATTERN
expect_refusal() {
  run_on "$1" watchmc --bound=3
  expect_error "^watchmc: input:$2: error: .*$3"
}

test_ascii_and_binary_give_the_same_witness() {
  expect_clean_reading 'aag 4 2 1 0 1 1\n2\n4\n6 8\n6\n8 5 2\n'
  expect_clean_reading 'aig 4 2 1 0 1 1\n8\n6\n\003\003'
}

test_ascii_may_be_saved_in_any_usual_way() {
  expect_clean_reading 'aag 4 2 1 0 1 1\r\n2\r\n4\r\n6 8\r\n6\r\n8 5 2\r\ni0 a\r\nc\r\nnote\r\n'
  expect_clean_reading '\357\273\277AAG 4 2 1 0 1 1\n2\n4\n6 8\n6\n8 5 2'
  expect_clean_reading '\naag\t4  2 1 0 1 1 \n 2\n\n4\t\n6\t8\n6\n8 5 2\n\n'
  expect_clean_reading 'c note\naag 4 2 1 0 1 1\n2 c a\n4\nc \377\n6 8\n6\n8 5 2\n'
}

test_ascii_variables_may_be_sparse_and_gates_in_any_order() {
  expect_clean_reading 'aag 2147483647 2 1 0 2 1\n90\n4\n8 20\n8\n20 4294967294 1\n4294967294 5 90\n'
}

test_binary_gates_may_look_like_line_ends_and_span_bytes() {
  # The distances are 13 (CR), 10 (LF), 200 (two bytes) and 0.
  run_on 'aig 103 101 0 1 2\n204\n\015\012\310\001\000o0 out\n' watchmc --table
  expect_status 10
  expect_match stdout '^  out  *1$'
  run_on 'aig 102 101 0 1 1\n204\n\310\001\002' watchmc
  expect_output 1 b0 '' "$(printf '11%099d' 0)" .
}

test_long_chain_in_reverse_order_needs_little_stack() {
  awk 'BEGIN {
    print "aag 200001 1 0 1 200000\n2\n400002"
    for (gate = 400002; gate > 2; gate -= 2) print gate, gate - 2, gate - 2
  }' >input
  run sh -c 'ulimit -s 256 && exec watchmc input'
  expect_output 1 b0 '' 1 .
}

test_header_claims_allocate_nothing() {
  limit_memory_kib 100000
  expect_refusal 'aag 2000000000 1000000000 0 1 1000000000\n2\n' 3 'cut off'
  expect_refusal 'aig 2000000000 0 0 1 2000000000\n2\n' 3 'cut off'
  run_on 'aig 2000000001 2000000000 0 1 1\n4000000002\n\001\001i1999999999 last\n' watchmc
  expect_output 0 b0 .
}

test_late_binary_input_keeps_its_place_and_name() {
  run_on 'aig 70000 70000 0 1 0\n139998\ni69998 late\n' watchmc --vcd=run.vcd
  expect_output 1 b0 '' "$(printf '%069998d10' 0)" .
  expect_match run.vcd ' late '
}

test_every_cut_of_a_binary_circuit_is_refused() {
  write whole 'aig 4 2 1 0 1 1\n8\n6\n\003\003'
  for bytes in 3 8 15 16 17 18 19 20 21; do
    dd if=whole of=input bs=1 count=$bytes 2>/dev/null
    run watchmc input
    expect_error 'cut off'
  done
}

test_cut_off_ascii_circuit_names_what_is_missing() {
  expect_refusal '' 1 'empty'
  expect_refusal 'aag 3 2 0 1 1\n2\n4\n' 4 'cut off.*output'
  expect_refusal 'aag 3 2 0 1 1\n2\n4\n6\n6 2' 5 'cut off.*AND gate'
}

test_cycle_is_refused() {
  expect_refusal 'aag 3 1 0 1 2\n2\n2\n4 6 2\n6 2 5\n' 5 'cyclic.* 6 '
  expect_refusal 'aag 1 0 0 1 1\n2\n2 2 1\n' 3 cyclic
  expect_refusal 'aig 1 0 0 1 1\n2\n\000\000' 3 cyclic
}

test_each_variable_needs_exactly_one_definition() {
  expect_refusal 'aag 3 1 0 1 1\n2\n4\n4 2 7\n' 4 '7 is used but never defined'
  expect_refusal 'aag 2 1 0 1 1\n2\n2\n2 1 1\n' 4 '2 is defined twice'
  expect_refusal 'aag 1 1 0 1 0\n3\n2\n' 2 negated
  expect_refusal 'aag 1 1 0 1 0\n0\n0\n' 2 constant
}

test_number_out_of_range_is_refused() {
  expect_refusal 'aag 1 1 0 1 0\n2\n4\n' 3 '4 is beyond'
  expect_refusal 'aag 1 1 0 1 0\n2\n4294967298\n' 3 'too large'
  expect_refusal 'aag 2147483648 0 0 1 0\n0\n' 1 'too large'
  expect_refusal 'aig 1 0 0 1 1\n2\n\003\000' 3 'out of range'
  expect_refusal 'aig 1 0 0 1 1\n2\n\201\200\200\200\200\000\000' 3 'out of range'
}

test_inconsistent_header_is_refused() {
  expect_refusal 'aag 1 2 0 1 0\n' 1 'add up to 2'
  expect_refusal 'aig 3 2 0 1 0\n2\n' 1 'add up to 2'
  expect_refusal 'aag 1 1 0 1\n2\n2\n' 1 'needs 5 numbers'
  expect_refusal 'aag 2 1 0 1 0\n2\n2\n4 2 2\n' 4 'more lines than its header'
  expect_refusal 'p cnf 1 1\n1 0\n' 1 'use watchsat'
}

test_stray_word_is_refused_with_its_line() {
  expect_refusal 'aag 1 1 0 1 0\n2\ntwo\n' 3 "'two'"
  expect_refusal 'aag 1 1 0 1 0\n2\n-2\n' 3 "'-2'"
  expect_refusal 'aag 1 1 0 1 0\n2 2\n2\n' 2 "'2' after the input"
  expect_refusal 'aag 1 1 0 1 0\n2\n2\nname\n' 4 "'name'"
  expect_refusal 'aag 1 1 0 1 0\n2\n2\ninput a\n' 4 "symbol such as 'i0 name'"
  expect_refusal 'aag 1 1 0 1 0\n2\n2\ni1 a\n' 4 'i1 names nothing'
}

test_reset_to_another_signal_is_refused() {
  expect_refusal 'aag 2 1 1 1 0\n2\n4 4 2\n4\n' 3 'reset value'
}

test_binary_file_copied_as_text_is_refused() {
  expect_refusal 'aig 4 2 1 0 1 1\r\n8\r\n6\r\n\003\003' 1 'carriage return'
}

test_reset_function_is_refused_by_name() {
  expect_refusal 'aag 2 0 2 0 0 1\n2 2 2\n4 4 2\n4\n' 3 'reset functions are not supported'
}

run_tests "$@"
