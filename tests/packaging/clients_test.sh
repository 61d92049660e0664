#!/bin/sh
# libwatch beside other solvers in one program, and the examples of doc/porting.md and
# doc/domains.md.
. tests/support/harness.sh

CC=${CC:-cc}
export LD_LIBRARY_PATH="$build"

# Usage: ipasir_comes_from SOLVER LINKER_ARGUMENT...
ipasir_comes_from() {
  solver=$1
  shift
  $CC -Iinclude -Iipasir -o "$scratch/two" tests/packaging/two_solvers.c "$@" -lstdc++ -lm
  "$scratch/two" >"$scratch/signature"
  grep -q "^$solver" "$scratch/signature"
}

the_archive_links_beside_another_solver() {
  ipasir_comes_from cadical -lcadical "$build/libwatch.a"
  ipasir_comes_from libwatch "$build/libwatch.a" -lcadical
}

the_archive_links_after_the_whole_of_another_solver() {
  ipasir_comes_from cadical -Wl,--whole-archive -lcadical -Wl,--no-whole-archive "$build/libwatch.a"
}

the_shared_library_links_beside_another_solver() {
  ipasir_comes_from cadical -lcadical -L"$build" -lwatch
  ipasir_comes_from libwatch -L"$build" -lwatch -lcadical
}

# Usage: a_ported_session_prints_the_same SOLVER
a_ported_session_prints_the_same() {
  ${CXX:-g++} -std=c++11 -Wall -Wextra -Werror -Iinclude -o "$scratch/port" \
    "examples/porting/from_$1.cpp" "$build/libwatch.a" "-l$1"
  "$scratch/port" >"$scratch/both"
  sed '/^--$/,$d' "$scratch/both" >"$scratch/theirs"
  grep -q 'core: 1' "$scratch/theirs"
  sed '1,/^--$/d' "$scratch/both" | diff "$scratch/theirs" -
}

# Usage: a_program_of_the_manual_prints_the_block_after_it PAGE NUMBER
a_program_of_the_manual_prints_the_block_after_it() {
  awk -v wanted="$2" -v program="$scratch/page.c" -v output="$scratch/shown" '
    /^```c$/ && ++programs == wanted { fences = 0; found = 1 }
    /^```/ { fences++; next }
    found && fences == 1 { print >program }
    found && fences == 3 { print >output }
    END { exit !found }' "$1"
  $CC -std=c11 -Wall -Wextra -Werror -Iinclude -o "$scratch/page" "$scratch/page.c" \
    "$build/libwatch.a" -lm
  "$scratch/page" | diff "$scratch/shown" -
}

run_test the_archive_links_beside_another_solver
run_test the_archive_links_after_the_whole_of_another_solver
run_test the_shared_library_links_beside_another_solver
run_test a_ported_session_prints_the_same minisat
run_test a_ported_session_prints_the_same cadical
run_test a_program_of_the_manual_prints_the_block_after_it doc/domains.md 1
run_test a_program_of_the_manual_prints_the_block_after_it doc/domains.md 2
summarize
