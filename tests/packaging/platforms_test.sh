#!/bin/sh
# What the Makefile would run for other platforms. `make portability` runs it for some of them.
. tests/support/harness.sh

# Usage: plan TARGET_TRIPLE
plan() {
  make --dry-run install BUILD="$scratch/build" CC="clang --target=$1" CFLAGS=-O2 prefix=/opt/w \
    libdir=/opt/w/lib bindir=/opt/w/bin LIBARCHIVE=yes ENABLE_SHARED=yes >"$scratch/plan"
}

macos_gets_a_dylib_without_options_of_the_gnu_linker() {
  plan arm64-apple-macos11
  grep -q -- '-dynamiclib -install_name "/opt/w/lib/libwatch\.[0-9]*\.dylib"' "$scratch/plan"
  grep -q '^ln -sf .*"/opt/w/lib/libwatch\.dylib"' "$scratch/plan"
  fails grep -E -- '-Wl,|-ldl|libwatch\.so' "$scratch/plan"
}

the_bsds_get_a_soname_and_no_other_linker_option() {
  plan x86_64-unknown-openbsd
  [ "$(grep -o -- '-Wl,[^,]*' "$scratch/plan" | sort -u)" = -Wl,-soname ]
  fails grep -e -ldl "$scratch/plan"
}

windows_gets_a_dll_beside_the_programs_and_an_import_library() {
  plan x86_64-w64-mingw32
  grep -q 'libwatch-[0-9]*\.dll "/opt/w/bin/' "$scratch/plan"
  grep -q 'libwatch\.dll\.a "/opt/w/lib/' "$scratch/plan"
  fails grep -E -- '-soname|^ln ' "$scratch/plan"
}

only_32_bit_x86_is_kept_off_the_x87() {
  plan i686-linux-gnu
  grep -q -- -mfpmath=sse "$scratch/plan"
  plan aarch64-linux-gnu
  fails grep -e -msse2 "$scratch/plan"
}

run_test macos_gets_a_dylib_without_options_of_the_gnu_linker
run_test the_bsds_get_a_soname_and_no_other_linker_option
run_test windows_gets_a_dll_beside_the_programs_and_an_import_library
run_test only_32_bit_x86_is_kept_off_the_x87
summarize
