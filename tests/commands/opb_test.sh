#!/bin/sh
# How watchsat reads OPB and WBO, and how it answers.
. tests/support/commands.sh

MAX=9223372036854775807
MIN=-9223372036854775808

# expect_model TEXT VALUES: the text, which has no header, has exactly this model.
expect_model() {
  run_on "$1" watchsat --all
  expect_output "v $2" 'c 1 model' 's SATISFIABLE'
}

# expect_optimum TEXT OBJECTIVE VALUES
expect_optimum() {
  run_on "$1" watchsat
  expect_status 30
  tail -n 3 stdout >last && mv last stdout
  expect_output "o $2" 's OPTIMUM FOUND' "$3"
}

# expect_refusal STATEMENTS LINE PATTERN: the line counts the header that is put in front.
expect_refusal() {
  run_on "* #variable= 2 #constraint= 1\\n$1" watchsat
  expect_error "^watchsat: input:$2: error: .*$3"
}

# expect_unsupported STATEMENTS LINE PATTERN
expect_unsupported() {
  run_on "* #variable= 2 #constraint= 1\\n$1" watchsat
  expect_status 1
  expect_output 's UNSUPPORTED'
  expect_match stderr "^watchsat: input:$2: error: .*$3"
}

# expect_flaw TEXT PATTERN VALUES: one warning and the model, but an error with --strict.
expect_flaw() {
  run_on "$1" watchsat
  expect_output 's SATISFIABLE' "v $3"
  expect_match stderr "warning: .*$2"
  [ "$(wc -l <stderr)" -eq 1 ] || fail "expected one warning"
  run_on "$1" watchsat --strict
  expect_error "error: .*$2"
}

# The fewest false clauses of a random formula: a model comes at once, and the optimum never.
hard_objective() {
  hard_formula | awk 'NR == 1 {
      printf "min:"
      for (i = 1; i <= $4; i++) printf " +1 miss%d", i
      print ";"
      next
    }
    { for (i = 1; i < NF; i++) printf "+1 %sx%d ", $i < 0 ? "~" : "", $i < 0 ? -$i : $i
      print "+1 miss" NR - 1, ">= 1;" }'
}

expect_best_model_so_far() {
  expect_status 10
  expect_match stdout '^s SATISFIABLE$'
  misses=$(grep '^v' stdout | tr ' ' '\n' | grep -c '^miss')
  [ "$(grep '^o' stdout | tail -n 1)" = "o $misses" ] || fail "the model has $misses misses"
}

# ---- Answers ----

test_decision_problem_exits_10_or_20() {
  run_on '* #variable= 2 #constraint= 1\n+2 x1 -1 x2 >= 2 ;\n' watchsat --strict
  expect_status 10
  expect_output 's SATISFIABLE' 'v x1 -x2'
  run_on '* #variable= 2 #constraint= 1\nmin: +1 x1 ;\n+2 x1 +2 x2 = 3 ;\n' watchsat --strict
  expect_status 20
  expect_output 's UNSATISFIABLE'
}

test_objective_is_printed_in_the_sense_of_the_file() {
  expect_optimum 'min: +2 x1 -3 x2 +4 ~x3;\n+1 x1 -1 x2 >= 0;\n' -1 'v x1 x2 x3'
  expect_optimum 'max: +2 x1 -3 x2 +4 ~x3;\n-1 x1 +1 x2 >= 0;\n' 4 'v -x1 -x2 -x3'
}

test_objective_may_be_empty_late_or_spelled_otherwise() {
  expect_optimum 'min: ;\n+1 x1 >= 1;\n' 0 'v x1'
  expect_optimum 'min:;' 0 v
  expect_optimum '+1 x1 +1 x2 >= 1;\nMINIMIZE :x1+2 x2;' 1 'v x1 -x2'
}

test_objective_may_pass_64_bits() {
  expect_optimum "min: $MIN x1 $MIN x2;" -18446744073709551616 'v x1 x2'
}

test_no_model_leaves_out_the_values() {
  run_on 'min: +1 x1;\n+1 x1 >= 1;\n' watchsat --no-model
  expect_output 'o 1' 's OPTIMUM FOUND'
}

test_time_limit_leaves_the_best_model() {
  hard_objective >input
  run watchsat --time-limit=1 input
  [ "$(cat stdout)" != 's UNKNOWN' ] || skip "too slow to find a model"
  expect_best_model_so_far
}

test_bounds_rise_in_comments_and_stay_below_the_models() {
  hard_objective >input
  run watchsat --time-limit=1 input
  [ "$(cat stdout)" != 's UNKNOWN' ] || skip "too slow to find a model"
  awk '/^c lower bound / { if (seen++ && $4 <= bound) fell = 1; bound = $4 }
       /^o / { best = $2 }
       END { exit !(seen && !fell && bound < best) }' stdout
}

test_objective_is_flushed_and_a_signal_leaves_the_best_model() {
  for signal in INT TERM; do
    start_on_pipe watchsat
    hard_objective >&3
    exec 3>&-
    await stdout '^o '
    kill -s $signal "$process"
    finish
    rm pipe
    expect_best_model_so_far
    rm stdout
  done
}

test_proof_and_log_of_calls_are_refused() {
  for option in proof calls; do
    run_on '+1 x1 +1 x2 +1 x3 >= 2;\n' watchsat --$option=file
    expect_error "--$option .*linear constraints"
  done
}

# expect_brute_force SOFT_CONSTRAINTS: random statements with products, against an enumeration in awk.
expect_brute_force() {
  for seed in 1 2 3 4 5 6 7 8 9 10 11 12; do
    awk -v seed=$seed -v soft="$1" -f "$root/tests/commands/random_opb.awk" >input
    run watchsat --strict --all --no-model input
    expect_match stdout "^c $(sed -n 's/^\* models //p' input) model"
    run watchsat input
    [ "$(grep '^o' stdout | tail -n 1)" = "$(sed -n 's/^\* optimum/o/p' input)" ] ||
      fail "another optimum with seed $seed"
  done
}

test_counts_and_optima_are_those_of_brute_force() {
  expect_brute_force 0
}

# ---- WBO ----

test_counts_and_optima_of_wbo_are_those_of_brute_force() {
  expect_brute_force 10
}

test_cost_must_stay_below_the_top() {
  constraints='[2] +1 x1 >= 1;\n[ 3 ] +1 ~x1 >= 1;\n'
  for top in '' 3 99999999999999999999; do
    expect_optimum "soft: $top;\\n$constraints" 2 'v -x1'
  done
  run_on "soft: 2;\\n$constraints" watchsat
  expect_output 's UNSATISFIABLE'
}

test_soft_constraint_may_have_a_label_no_weight_or_the_widest_numbers() {
  expect_optimum 'soft:;\n[0] R1: +1 x1 >= 2;\n@a [4] +1 x1 = 1;\n' 0 'v x1'
  expect_optimum "soft:;\\n[$MAX] $MAX x1 = $MAX;\\n[$MAX] $MIN x1 > $MIN;\\n[1] x1 >= 1;" $MAX 'v x1'
}

test_stopped_wbo_run_gives_the_true_cost_of_its_model() {
  hard_objective | sed '1s/.*/soft:;/; s/^\(.*\) +1 miss[0-9]*/[1] \1/' >input
  start_on_pipe watchsat
  cat input >&3
  exec 3>&-
  await stdout '^o '
  kill "$process"
  finish
  expect_status 10
  cost=$(awk 'NR == FNR { if ($1 == "v") for (i = 2; i <= NF; i++) holds[$i] = 1; next }
    FNR > 1 { gsub(/~/, "-"); cost += !(holds[$3] || holds[$5] || holds[$7]) }
    END { print cost }' stdout input)
  [ "$(grep '^o' stdout | tail -n 1)" = "o $cost" ] || fail "the model costs $cost"
}

test_mistake_in_wbo_is_named() {
  expect_refusal 'soft: 6;\nmin: +1 x1;' 3 'both an objective and soft'
  expect_refusal 'min: +1 x1;\n[1] +1 x1 >= 1;' 3 'both an objective and soft'
  expect_refusal 'soft: 6;\nsoft: 7;' 3 "second 'soft:'"
  expect_refusal 'soft: -6;' 2 'a top cost'
  for weight in '' -1 1.5; do
    expect_refusal "soft:;\\n[$weight] +1 x1 >= 1;" 3 'a weight'
  done
  run_on '* #variable= 1 #constraint= 1\n[2] +1 x1 >= 1;' watchsat
  expect_status 30
  expect_match stderr "warning: .*'soft: TOP ;' is missing"
}

# ---- Spellings ----

test_terms_may_be_spelled_in_many_ways() {
  for sum in '+2 x1 -1 x2' '2 x1 +1 ~x2 -1 x1 +1 x1 -1 ~x2 -1 x2' '+2*x1 -1*x2' '+ 2 x1 - 1 x2' \
    '2 * x1 + -1 * x2' 'x1 + x1 - x2' '2x1-x2' '+0 x1 +002 x1 -1 x2' '\t+2\tx1\r\n-1\n x2\n'; do
    expect_model "$sum >= 2;" 'x1 -x2'
  done
}

test_every_relation_has_its_meaning() {
  for rest in '>=2;' '> 1 ;' '= +2;' '== 2;' '\342\211\245 2;' '\n>=\n2\n;'; do
    expect_model "+2 x1 -1 x2$rest" 'x1 -x2'
  done
  for rest in '<=-1;' '< 0;' '\342\211\244 - 1;'; do
    expect_model "+2 x1 -1 x2 $rest" '-x1 x2'
  done
}

test_unequal_excludes_one_value() {
  expect_model "+1 x1 +2 x2 != 0; +1 x1 +2 x2!=1; +1 x1 +2 x2 \\342\\211\\240 3;" '-x1 x2'
  expect_model "$MAX x1 != $MAX; $MIN x2 != $MIN; != $MAX;" '-x1 -x2'
}

test_labels_are_skipped() {
  for label in R1: 'c1 :' 50L9: 'row[1,2]:' 'a-b:\n' '@cover ' '@1\t'; do
    expect_model "$label+2 x1 -1 x2 >= 2;\\n${label}x1 >= 1;" 'x1 -x2'
  done
  expect_model 'q[1:0] >= 1;' 'q[1:0]'
}

test_many_buffers_of_labels_that_start_with_c_are_not_comments() {
  awk 'BEGIN { for (i = 0; i < 9000; i++) print "c" i ": +1 x1 >= 1;" }' >input
  run watchsat input
  expect_output 's SATISFIABLE' 'v x1'
}

test_quoted_name_may_hold_anything_but_a_quote() {
  expect_model '1 "a 1 2 ;*" 1 ~"-" "gr\303\274n" >= 2;' \
    "\"a 1 2 ;*\" -\"-\" \"$(printf 'gr\303\274n')\""
  expect_refusal '+1 "a >= 1;\n+1 "b" >= 1;' 2 'closing quote'
  expect_flaw '* #variable= 2 #constraint= 1\n+1 "a" +1 ~a >= 2;' 'without quotes' '"a" -a'
}

test_dash_after_an_underscore_is_part_of_the_name() {
  run_on '* #variable= 3 #constraint= 1\n+1 v_-1 +1 ~v_1 + v_-a-2 >= 3;' watchsat --strict
  expect_output 's SATISFIABLE' 'v v_-1 -v_1 v_-a-2'
}

test_dash_that_could_be_either_is_read_with_a_warning() {
  header='* #variable= 2 #constraint= 1\n'
  for sum in x1-x2 'x1-1 x2' 'x1-1*x2' x1-1x2; do
    expect_flaw "$header$sum >= 1;" 'read here as a minus' 'x1 -x2'
  done
  expect_flaw "${header}a-1\\n b >= 1;" 'read here as a minus' 'a -b'
  expect_flaw "$header+1 room-a +1 ~room-b-2 >= 2;" 'as part of a name' 'room-a -room-b-2'
  expect_flaw "${header}room-1 + x1-2b >= 2;" 'as part of a name' 'room-1 x1-2b'
}

test_statements_may_share_lines_or_be_empty() {
  expect_model '+1 x1 >= 1;+1 ~x2 >= 1;;\n>= 0;' 'x1 -x2'
}

test_comments_may_stand_anywhere_in_any_encoding() {
  expect_model '*\377\000;\n+1 x1\n  * +9 x3\n+1 ~x2 >= * a\n2 * b\n; * >= 1;\n*' 'x1 -x2'
}

test_numbers_may_reach_the_limits_of_64_bits() {
  expect_model "$MAX x1 $MIN x2 >= $MAX;" 'x1 -x2'
  expect_model "$MAX x1 - ${MIN#-} x2 <= $MIN;" '-x1 x2'
  expect_model "$MAX x1 +1 x2 > $MAX;" 'x1 x2'
  expect_model "$MIN x1 -1 x2 < $MIN;" 'x1 x2'
}

test_products_are_linearised_and_never_shown() {
  for product in 'x1 ~x2' '~x2*x1' 'x1\n~x2 x1'; do
    expect_model "+1 $product >= 1;" 'x1 -x2'
  done
  expect_model '2 * x1 * x2 -1 x2 x1 +5 x1 ~x1 = 1;' 'x1 x2'
  expect_optimum 'min: -3 x1 x2 +1 x1 +1 x2;' -1 'v x1 x2'
}

test_indexed_names_come_in_order_and_others_as_they_came() {
  expect_model '+1 x_1[2] +1 x999999999 +1 ~at(1,-2) +1 x0 +1 ~x99999999999 +1 x07 +1 ~x7 >= 7;' \
    'x0 -x7 x999999999 x_1[2] -at(1,-2) -x99999999999 x07'
}

test_many_names_and_a_very_long_one_are_kept_apart() {
  awk 'BEGIN { for (i = 0; i < 20000; i++) print "+1", (i % 3 ? "" : "~") "n" i, ">= 1;" }' >input
  printf '+1 n%070000d >= 1;\n' 0 >>input
  run watchsat input
  sed -n 's/^v //p' stdout | tr ' ' '\n' >model
  cut -d ' ' -f 2 input | tr '~' - | cmp - model
}

test_names_that_dimacs_has_a_use_for_are_still_opb() {
  expect_model 'cost + p >= 2;' 'cost p'
  expect_model 'c + p >= 2;' 'c p'
  expect_model 'p + c >= 2;' 'p c'
  expect_model '1 c 1 min >= 2;\nmin >= 1;' 'c min'
}

test_first_statement_may_be_longer_than_a_buffer() {
  awk 'BEGIN { for (i = 1; i <= 20000; i++) printf "1 x%d ", i; print ">= 20000;" }' >input
  run watchsat input
  [ "$(tr ' ' '\n' <stdout | grep -c '^x')" -eq 20000 ]
  expect_no_match stdout '.\{79\}'
}

# ---- The header ----

test_header_declares_variables_that_no_statement_mentions() {
  run_on '* a title\n*#variable=4 #constraint= 1 #product= 1 sizeproduct= 2\n+1 x2 x3 >= 1;' \
    watchsat --strict
  expect_output 's SATISFIABLE' 'v -x1 x2 x3 -x4'
}

test_header_may_count_other_names() {
  run_on '* #variable= 2 #constraint= 1\n+1 x0 +1 x1 >= 2;' watchsat --strict
  expect_output 's SATISFIABLE' 'v x0 x1'
}

test_missing_or_wrong_header_and_missing_last_semicolon_are_warnings() {
  expect_flaw '+1 x2 >= 1;' 'header.* is missing' x2
  expect_flaw '* #variable= 1 #constraint= 1\n+1 x1 +1 x3 >= 2;' 'variable count is 1' 'x1 x3'
  expect_flaw '* #variable= 1 #constraint= 2\n+1 x1 >= 1;' 'constraint count is 2' x1
  expect_flaw '* #variable= 1 #constraint= 1\n+1 x1 >= 1\n' "';' is missing" x1
}

test_huge_header_allocates_nothing() {
  limit_memory_kib 100000
  run_on "* #variable= $MAX #constraint= $MAX\\n+1 x999999999 >= 1;" watchsat
  expect_output 's SATISFIABLE' 'v x999999999'
}

# ---- Refusals ----

test_number_beyond_64_bits_is_refused_by_name() {
  for number in 9223372036854775808 -9223372036854775809 18446744073709551617; do
    expect_unsupported "$number x1 >= 1;" 2 "$number does not fit 64 bits"
    expect_unsupported "+1 x1 >=\\n$number;" 3 "$number does not fit 64 bits"
    expect_unsupported "min: $number x1;" 2 "$number does not fit 64 bits"
  done
}

test_fraction_is_refused() {
  for number in 1.5 1e5 1,000; do
    expect_refusal "+$number x1 >= 1;" 2 "integer, found '$number'"
  done
}

test_stray_word_is_refused() {
  expect_refusal 'title\n+1 x1 >= 1;' 2 "stray word, 'title'"
  expect_refusal 'c note\nx1 >= 1;' 2 'stray word'
  expect_refusal '+1 x1 >= 1 oops;' 2 "'oops;'"
  expect_refusal '+1 x1 >= 1\n+1 x2 >= 1;' 3 "expected ';'"
  expect_refusal '+1 x1, +1 x2 >= 1;' 2 "found ','"
  expect_refusal '+1 x1 >= x2;' 2 'expected a number'
  expect_refusal '+1 x1 +3 >= 1;' 2 'expected a variable'
  expect_refusal '+1 x[1 >= 1;' 2 'closing bracket'
  expect_refusal '\342\210\2221 x1 >= 1;' 2 'found .\\xe2'
}

test_spelling_with_two_meanings_is_refused() {
  expect_refusal '+1 x1 * x2 >= 1;' 2 'multiply here or start a comment'
  expect_refusal '+1 * note\nx1 >= 1;' 2 'multiply here or start a comment'
  expect_refusal 'a-b >= 1;' 2 'join them or subtract'
  expect_refusal 'min: 1 -x2;' 2 'expected a variable'
}

test_cut_off_statement_is_refused() {
  for text in '+1 x1' '+1 x1 +' '+1 x1 >=' 'min: +1 x1'; do
    expect_refusal "$text" 2 'cut off'
  done
}

test_what_is_not_solved_is_refused_by_name() {
  expect_unsupported 'soft:;\n[9223372036854775808] +1 x1 >= 1;' 3 'does not fit 64 bits'
  expect_unsupported "soft: ${MIN#-};\\n[$MAX] x1 >= 1;[1] x2 >= 1;" 2 'top cost does not fit'
  for line in 'models: count;' 'project: x1;' 'preserved: x1;'; do
    expect_unsupported "$line" 2 "'${line%% *}'.* not supported"
  done
  expect_refusal 'min: +1 x1;\nmin: +1 x2;' 3 'second objective'
}

test_what_a_failed_export_leaves_is_refused() {
  for text in '' 'min: +1 x1;\n' 'soft: 3;\n'; do
    expect_refusal "$text" 1 'no constraint follows the header'
  done
  run_on '* written by a tool\n' watchsat
  expect_error 'the input is empty'
  run_on '' watchsat --format=opb
  expect_error 'the input is empty'
  run_on '* #variable= 1 #constraint= 0\n' watchsat --strict
  expect_output 's SATISFIABLE' 'v -x1'
}

run_tests "$@"
