#!/bin/sh
# How watchsat reads DIMACS: what it accepts, what it warns about and what it refuses.
. tests/support/commands.sh

# Each text given to this holds the clauses (1 2), (-1) and (-2 -3), which have one model.
expect_clean_reading() {
  run_on "$1" watchsat --strict
  expect_status 10
  expect_output 's SATISFIABLE' 'v -1 2 -3 0'
  expect_empty stderr
}

# expect_flaw TEXT LINE PATTERN: a warning and the same model, but an error with --strict.
expect_flaw() {
  run_on "$1" watchsat
  expect_status 10
  expect_output 's SATISFIABLE' 'v -1 2 -3 0'
  expect_match stderr "^watchsat: input:$2: warning: .*$3"
  [ "$(wc -l <stderr)" -eq 1 ] || fail "expected one warning"
  run_on "$1" watchsat --strict
  expect_error "^watchsat: input:$2: error: .*$3"
}

# expect_refusal TEXT LINE PATTERN
expect_refusal() {
  run_on "$1" watchsat
  expect_error "^watchsat: input:$2: error: .*$3"
}

test_lines_may_end_in_lf_crlf_cr_or_nothing() {
  expect_clean_reading 'c note\np cnf 3 3\n1 2 0\n-1 0\n-2 -3 0\n'
  expect_clean_reading 'c note\r\np cnf 3 3\r\n1 2 0\r\n-1 0\r\n-2 -3 0\r\n'
  expect_clean_reading 'c note\rp cnf 3 3\r1 2 0\r-1 0\r-2 -3 0\r'
  expect_clean_reading 'p cnf 3 3\n1 2 0\n-1 0\n-2 -3 0'
}

test_byte_order_mark_is_dropped() {
  expect_clean_reading '\357\273\277p cnf 3 3\n1 2 0\n-1 0\n-2 -3 0\n'
}

test_tabs_blanks_and_empty_lines_are_space() {
  expect_clean_reading '\n \tp\tcnf  3 3 \n\n\t1\t2   0\t\n -1 0\n\n-2 -3 0 \n\n'
}

test_header_and_comments_may_be_upper_case() {
  expect_clean_reading 'C note\nP CNF 3 3\n1 2 0\n-1 0\n-2 -3 0\n'
}

test_clauses_may_share_and_span_lines() {
  expect_clean_reading 'p cnf 3 3\n1\n2\n0 -1 0 -2\n-3 0\n'
}

test_comments_may_stand_anywhere_in_any_encoding() {
  expect_clean_reading 'c\377\000\np cnf 3 3 c 9\n1 c 0\nc---- 0\n2 0 c 1 0\n-1 0\n-2 -3 0\nc'
}

test_numbers_may_have_a_plus_or_leading_zeros() {
  expect_clean_reading 'p cnf 3 3\n+1 +2 0\n-01 00\n-000000000000000000000002 -3 0\n'
}

test_satlib_trailer_is_not_an_empty_clause() {
  expect_clean_reading 'p cnf 3 3\n1 2 0\n-1 0\n-2 -3 0\n%%\n0\n\n'
}

test_clause_after_the_trailer_is_not_dropped_silently() {
  expect_refusal 'p cnf 1 2\n1 0\n%%\n-1 0\n' 4 "'-1' after the '%'"
}

test_numbers_that_straddle_buffers_are_read_whole() {
  awk 'BEGIN {
    print "p cnf 100000 100000"
    for (i = 1; i <= 100000; i++) printf "%d 0\r\n", i % 3 ? i : -i
  }' >input
  run watchsat --strict input
  expect_status 10
  sed -n 's/^v //p' stdout | tr ' ' '\n' | sed '$d' >model
  sed '1d; s/ .*//' input | cmp - model
  echo oops >>input
  run watchsat input
  expect_error 'input:100002: '
}

test_missing_header_is_a_warning() {
  expect_flaw 'c note\n1 2 0\n-1 0\n-2 -3 0\n' 2 'header.* is missing'
}

test_comment_that_looks_like_opb_leaves_the_file_dimacs() {
  expect_clean_reading 'c x1 + x2 >= 1;\nc* min: ~x3\np cnf 3 3\n1 2 0\n-1 0\n-2 -3 0\n'
  expect_flaw '1 c x1 + x2 >= 1;\n2 0\n-1 0\n-2 -3 0\n' 1 "header ('p cnf"
}

test_comment_may_follow_a_clause_without_a_blank_or_look_like_code() {
  expect_clean_reading 'p cnf 3 3 comment\n1 2 0c 1 0\n-1 0 comment 1 0\n-2 -3 0C\n'
  expect_clean_reading 'c// int n = 2;\ncount = 3;\np cnf 3 3\n1 2 0\n-1 0\n-2 -3 0\n'
  expect_flaw 'c// int n = 2;\n1 2 0\n-1 0\n-2 -3 0\n' 2 "header ('p cnf"
  run_on 'p inccnf\n1 0comment\na -1 0c\n0c\na 0 comment\n' watchsat --strict
  expect_output 's UNSATISFIABLE' 's UNSATISFIABLE'
}

test_what_a_failed_export_leaves_is_refused() {
  expect_refusal '' 1 'the input is empty'
  expect_refusal 'c written by a tool\n\n' 3 'the input is empty'
  expect_refusal 'c written by a tool\np cnf 3 3\nc clauses\n' 2 'no clause follows the header'
  expect_refusal 'p cnf 3 3\n%%\n0\n' 1 'no clause follows the header'
  run_on 'p cnf 3' watchsat
  expect_status 1
  expect_empty stdout
}

test_header_that_promises_no_clause_is_satisfiable() {
  for header in 'cnf 0 0' inccnf; do
    run_on "p $header\\n" watchsat --strict
    expect_output 's SATISFIABLE' 'v 0'
  done
}

test_header_without_usable_counts_is_a_warning() {
  expect_flaw 'p cnf 3\n1 2 0\n-1 0\n-2 -3 0\n' 1 'header is not'
  expect_flaw 'p cnf -5 3\n1 2 0\n-1 0\n-2 -3 0\n' 1 'header is not'
}

test_wrong_clause_count_is_a_warning() {
  expect_flaw 'p cnf 3 2\n1 2 0\n-1 0\n-2 -3 0\n' 1 'count is 2, but the file has 3'
  expect_flaw 'c\np cnf 3 4\n1 2 0\n-1 0\n-2 -3 0\n' 2 'count is 4, but the file has 3'
}

test_variables_beyond_the_header_get_one_warning() {
  expect_flaw 'p cnf 1 3\n-1 0\n1 2 0\n-2 -3 0\n' 3 'variable 2 is beyond'
}

test_missing_last_zero_is_a_warning() {
  expect_flaw 'p cnf 3 3\n1 2 0\n-1 0\n-2 -3\n\n' 4 'closing 0 is missing'
  expect_flaw 'p cnf 3 3\n1 2 0\n-1 0\n-2 -3\n%%\n0\n' 4 'closing 0 is missing'
}

test_huge_header_allocates_nothing() {
  limit_memory_kib 100000
  run_on 'p cnf 2147483647 4000000000000\n-5 0\n' watchsat
  expect_output 's SATISFIABLE' 'v -5 0'
}

test_stray_word_is_refused_with_its_line() {
  expect_refusal 'p cnf 2 2\r\n1 0\r\n\r\noops 2 0\r\n' 4 "'oops'"
  for word in cat 2x 1-2 --2 - -0 1.5 1,2; do
    expect_refusal "p cnf 2 1\n1 $word 0\n" 2 "found '$word'"
  done
  expect_refusal 'p cnf two 1\n' 1 "'two'"
}

test_odd_bytes_and_long_words_are_tamed_in_messages() {
  expect_refusal 'p cnf 1 1\n1\033\000 0\n' 2 "'1\\\\x1b\\\\x00'"
  expect_refusal "p cnf 1 1\nz%0500d 0\n" 2 "'z0\{30,50\}\.\.\.'\$"
}

test_overflowing_number_is_refused() {
  for number in 2147483648 -2147483648 4294967297 18446744073709551617; do
    expect_refusal "p cnf 1 1\n$number 0\n" 2 "$number is too large"
  done
  expect_refusal 'p cnf 99999999999999999999 1\n1 0\n' 1 'too large'
}

test_misplaced_or_overlong_header_is_refused() {
  expect_refusal 'p cnf 1 1\np cnf 1 1\n' 2 'second header'
  expect_refusal 'p cnf 1 1 1 0\n' 1 "'1' after the header"
  expect_refusal 'p\n' 1 'names no format'
  run_on '1 0\np cnf 1 1\n' watchsat
  expect_status 1
  expect_match stderr 'input:2: error: .*before all clauses'
}

test_other_formats_are_refused_by_name() {
  expect_refusal 'p cnf 2 1\nh 1 2 0\n' 2 WCNF
  expect_refusal 'p cnf 2 1\na 1 0\ne 2 0\n1 2 0\n' 2 QDIMACS
  expect_refusal 'e 1 2 0\n1 2 0\n' 1 QDIMACS
  expect_refusal 'p edge 2 1\n' 1 "format 'edge'"
  expect_refusal 'aag 0 0 0 0 0\n' 1 'use watchmc'
  expect_refusal 'p cnf 1 1\nmin: +1 x1;\n' 2 OPB
}

run_tests "$@"
