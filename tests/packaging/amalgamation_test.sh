#!/bin/sh
# The library as one file. It compiles only while the private names of lib/ are unique.
. tests/support/harness.sh

one=$scratch/amalgamation
WARNINGS='-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wmissing-prototypes -Werror'

globals() {
  nm --portability --extern-only --defined-only "$1" | sed 's/ .*//' | sort
}

# Usage: it_compiles_without_warnings_and_exports_only_the_list COMPILER [FLAG]...
it_compiles_without_warnings_and_exports_only_the_list() {
  # shellcheck disable=SC2086 # several flags
  "$@" $WARNINGS -ffp-contract=off -c -o "$scratch/$1.o" "$one/watch.c"
  globals "$scratch/$1.o" | diff packaging/symbols.txt -
}

it_searches_as_the_library_does() {
  gcc -c -I"$one" -o "$scratch/workload.o" tests/packaging/workload.c
  gcc -o "$scratch/from_library" "$scratch/workload.o" "$build/libwatch.a" -lm
  gcc -o "$scratch/from_one_file" "$scratch/workload.o" "$scratch/gcc.o" -lm
  "$scratch/from_library" 1 >"$scratch/expected"
  "$scratch/from_one_file" 1 | cmp "$scratch/expected" -
}

it_has_no_assertions_and_keeps_huge_pages() {
  nm --undefined-only "$scratch/gcc.o" >"$scratch/imports"
  grep -w mremap "$scratch/imports"
  fails grep assert "$scratch/imports"
}

ipasir_can_be_left_to_another_solver() {
  clang -DWATCH_NO_IPASIR -I"$one" -o "$scratch/two" tests/packaging/two_solvers.c "$one/watch.c" \
    -lcadical -lstdc++ -lm
  "$scratch/two" | grep '^cadical'
}

run_test make amalgamation BUILD="$scratch"
run_test it_compiles_without_warnings_and_exports_only_the_list gcc -std=c11
run_test it_compiles_without_warnings_and_exports_only_the_list clang
run_test it_searches_as_the_library_does
run_test it_has_no_assertions_and_keeps_huge_pages
run_test ipasir_can_be_left_to_another_solver
summarize
