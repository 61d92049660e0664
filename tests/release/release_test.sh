#!/bin/sh
# What worked with release 0.1.0 still does. The files in its folder record that release, and are
# never changed.
. tests/support/commands.sh

released=$root/tests/release/0.1.0

# Usage: compile ARGUMENT...
compile() {
  ${CC:-cc} -std=c11 -Wall -Wextra -Werror -I"$root/include" -I"$root/ipasir" -I"$root/tests" "$@"
}

# Usage: expect_all_among RELEASED_LINES LINES
expect_all_among() {
  [ -s "$1" ]
  fails grep -vxFf "$2" "$1" || fail "these are gone"
}

# ---- The library ----

test_declarations_agree_with_the_headers_and_link_with_both_libraries() {
  echo 'int main(void) { return 0; }' >main.c
  compile -c main.c "$released/declarations.c"
  compile -o static main.o declarations.o "$build/libwatch.a" -lm
  ./static
  compile -o shared main.o declarations.o -L"$build" -lwatch
  LD_LIBRARY_PATH=$build ./shared
}

test_symbols_are_exported_under_the_same_soname() {
  nm --portability --dynamic --defined-only "$build/libwatch.so.0" | sed 's/[@ ].*//' >symbols
  expect_all_among "$released/symbols.txt" symbols
  objdump --private-headers "$build/libwatch.so.0" | grep -E 'SONAME +libwatch\.so\.0$'
}

test_options_and_statistics_are_listed() {
  compile -o names "$root/tests/release/names.c" "$build/libwatch.a" -lm
  ./names | cut -d ' ' -f 1,2 >listed
  cut -d ' ' -f 1,2 "$released/names.txt" >wanted
  expect_all_among wanted listed
}

# ---- The commands ----

test_both_commands_take_each_choice_and_both_ends_of_each_range() {
  awk '$1 == "option" {
    count = split($3, values, /[|]|[.][.]/)
    for (i = 1; i <= count; i++) print $2 "=" values[i]
  }' "$released/names.txt" >settings
  expect_match settings '^scan=middleout$'
  while read -r setting; do
    run watchsat "--$setting" "$released/pigeons.cnf"
    [ "$status" -eq 20 ] || fail "watchsat --$setting"
    run watchmc --bmc "--$setting" "$released/counter.aag"
    [ "$status" -eq 10 ] || fail "watchmc --$setting"
  done <settings
}

test_both_commands_print_each_statistic() {
  sed -n 's/^statistic //p' "$released/names.txt" >wanted
  run watchsat --stats "$released/pigeons.cnf"
  sed -n 's/^c \([a-z0-9_]*\) [0-9]*$/\1/p' stdout >printed
  expect_all_among wanted printed
  cat "$released/watchmc_statistics.txt" >>wanted
  run watchmc --ic3 --stats "$released/ring.aag"
  sed -n 's/^c \([a-z0-9_]*\) [0-9]*$/\1/p' stderr >printed
  expect_all_among wanted printed
}

# With the other tests here it uses every flag. Its inputs have one right answer each.
test_a_session_prints_and_exits_the_same() {
  cp "$released"/* .
  sed -n 's/^\$ //p' session.txt | while IFS= read -r line; do
    printf '$ %s\n' "$line"
    sh -c "$line" </dev/null 2>&1 && echo 'exit 0' || echo "exit $?"
  done | diff session.txt -
}

# ---- Files that they wrote ----
# A proof or an invariant depends on the search. So the released file and today's go to one checker,
# which can then drift from the format no more than the writer can.

test_drat_proofs_keep_their_formats() {
  run watchsat --proof=pigeons.drat "$released/pigeons.cnf"
  run watchsat --proof=pigeons.drat-text --proof_format=drat-text "$released/pigeons.cnf"
  for format in drat drat-text; do
    "$build/tests/check-proof" $format "$released/pigeons.cnf" "$released/pigeons.$format"
    "$build/tests/check-proof" $format "$released/pigeons.cnf" pigeons.$format
  done
}

test_a_log_replays_into_the_same_calls_and_answers_with_an_idrup_proof() {
  "$build/tests/check-proof" idrup "$released/calls.icnf" "$released/calls.idrup"
  run watchsat --calls=calls.icnf --proof=calls.idrup --proof_format=idrup "$released/calls.icnf"
  expect_status 20
  grep '^[piqs] ' "$released/calls.icnf" >wanted
  grep '^[piqs] ' calls.icnf | diff wanted -
  "$build/tests/check-proof" idrup calls.icnf calls.idrup
}

test_the_only_shortest_witness_is_written_the_same() {
  run watchmc --bmc "$released/counter.aag"
  expect_status 10
  diff "$released/counter.witness" stdout
}

test_invariants_keep_their_format() {
  run watchmc --ic3 --invariant=ring.invariant "$released/ring.aag"
  expect_status 20
  for invariant in "$released/ring.invariant" ring.invariant; do
    run awk -f "$root/tests/commands/explicit.awk" "$released/ring.aag" "$invariant"
    expect_output safe
  done
  grep '^c' "$released/ring.invariant" >names
  expect_all_among names ring.invariant
}

# ---- The build ----
# tests/packaging/install_test.sh looks for the files in installed.txt.

test_make_has_each_target() {
  run make -C "$root" --print-data-base --question BUILD="$PWD/build" FORCE
  sed -n 's/^\.PHONY: //p' stdout | tr ' ' '\n' >targets
  : >stdout
  expect_all_among "$released/targets.txt" targets
}

run_tests "$@"
