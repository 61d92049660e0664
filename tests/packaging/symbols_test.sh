#!/bin/sh
# What the libraries offer to a host's linker, and what they ask of it.
. tests/support/harness.sh

declared_functions() {
  cat include/*.h ipasir/ipasir.h | grep -E '^(WATCH|IPASIR)_API ' |
    sed 's/(.*//; s/.*[ *]//' | sort
}

# Usage: symbols NM_ARGUMENT...
symbols() {
  nm --portability "$@" | sed '/:$/d; s/[@ ].*//' | sort -u
}

the_headers_declare_the_listed_symbols() {
  [ "$(grep -c '^ipasir_' packaging/symbols.txt)" -eq 10 ]
  declared_functions | diff packaging/symbols.txt -
}

the_shared_library_exports_the_listed_symbols_and_nothing_else() {
  symbols --dynamic --defined-only "$build/libwatch.so" | diff packaging/symbols.txt -
}

the_shared_library_has_a_soname_and_needs_only_libc_and_libm() {
  objdump --private-headers "$build/libwatch.so" >"$scratch/headers"
  grep -Eq 'SONAME +libwatch\.so\.[0-9]+$' "$scratch/headers"
  grep NEEDED "$scratch/headers" >"$scratch/needed"
  fails grep -Ev ' lib[cm]\.so' "$scratch/needed"
}

every_global_symbol_of_the_archive_has_a_prefix() {
  symbols --extern-only --defined-only "$build/libwatch.a" >"$scratch/globals"
  grep -qx watch_solve "$scratch/globals"
  fails grep -Ev '^(watch|ipasir)_' "$scratch/globals"
}

# Constants that hold addresses are in .data.rel.ro, which only the loader writes.
the_library_has_no_writable_globals() {
  objdump --syms "$build/libwatch.a" >"$scratch/table"
  grep -q watch_solve "$scratch/table"
  grep -Fv .data.rel.ro "$scratch/table" >"$scratch/writable"
  fails grep -E '[[:space:]](\.t?(data|bss)[^[:space:]]*|\*COM\*)[[:space:]]+0*[1-9a-f]' \
    "$scratch/writable"
}

the_library_cannot_exit_catch_signals_or_read_a_clock() {
  symbols --undefined-only "$build/libwatch.a" >"$scratch/imports"
  grep -qx free "$scratch/imports"
  fails grep -Ex '_?exit|abort|__assert_fail|signal|sigaction|raise|stdout|printf|puts' \
    "$scratch/imports"
  fails grep -Ex 'time|clock|clock_gettime|gettimeofday|getrusage|s?rand(om)?' "$scratch/imports"
}

run_test the_headers_declare_the_listed_symbols
run_test the_shared_library_exports_the_listed_symbols_and_nothing_else
run_test the_shared_library_has_a_soname_and_needs_only_libc_and_libm
run_test every_global_symbol_of_the_archive_has_a_prefix
run_test the_library_has_no_writable_globals
run_test the_library_cannot_exit_catch_signals_or_read_a_clock
summarize
