#!/bin/sh
# Usage: portability.sh FOLDER [PLATFORM]...
#
# Builds in FOLDER with other compilers and for other machines, with warnings as errors, and checks
# that each gives the very models and counts that gcc's build for this machine does. It installs the
# Debian packages that it needs, and expects to run on x86-64.
set -u

mkdir -p "$1" || exit
BUILD=$(cd "$1" && pwd) || exit
shift
cd "$(dirname "$0")/../.." || exit
. tests/support/harness.sh

ROUNDS=16
WARNINGS='-Wall -Wextra -Wpedantic -Werror'
MINGW=x86_64-w64-mingw32
unset CPPFLAGS LDFLAGS
export WINEPREFIX="$build/wine" WINEDEBUG=-all

# Usage: build NAME COMPILER [MAKE_ARGUMENT]...
# Leaves the workload, linked with the shared library, in $folder.
build() {
  folder=$build/$1
  compiler=$2
  shift 2
  ${MAKE:-make} --silent BUILD="$folder" CC="$compiler" WARNINGS="$WARNINGS" LIBARCHIVE=no all "$@"
  $compiler -Iinclude -o "$folder/workload" tests/packaging/workload.c -L"$folder" -lwatch
}

# Usage: searches_alike [EMULATOR]...
searches_alike() {
  export LD_LIBRARY_PATH="$folder"
  "$@" "$folder/workload" $ROUNDS >"$folder/workload.txt"
  "$@" "$folder/watchmc" --ic3 --stats examples/demo/fifo.aag >"$folder/ic3.txt" 2>&1 ||
    [ $? -eq 10 ]
  cmp "$build/gcc/workload.txt" "$folder/workload.txt"
  cmp "$build/gcc/ic3.txt" "$folder/ic3.txt"
}

on_gcc() {
  sh tests/deps.sh gcc libc6-dev
  build gcc gcc
  searches_alike
}

on_clang() {
  sh tests/deps.sh clang
  build clang clang
  searches_alike
}

# Emulated, since some kernels run no 32-bit programs.
on_i386() {
  sh tests/deps.sh gcc-multilib qemu-user
  build i386 'gcc -m32'
  searches_alike qemu-i386
}

# By clang, since Debian's cross gcc cannot be installed together with gcc-multilib.
on_aarch64() {
  sh tests/deps.sh clang binutils-aarch64-linux-gnu libc6-dev-arm64-cross \
    libgcc-12-dev-arm64-cross qemu-user
  build aarch64 'clang --target=aarch64-linux-gnu' AR=aarch64-linux-gnu-ar
  searches_alike qemu-aarch64 -L /usr/aarch64-linux-gnu
}

# Optimised, the one file gets inlining and warnings that the separate files do not.
on_amalgamation() {
  folder=$build/amalgamation
  ${MAKE:-make} --silent BUILD="$build" amalgamation
  # shellcheck disable=SC2086 # several flags
  gcc -std=c11 -O2 $WARNINGS -I"$folder" -o "$folder/workload" tests/packaging/workload.c \
    "$folder/watch.c" -lm
  "$folder/workload" $ROUNDS | cmp "$build/gcc/workload.txt" -
}

wine() { /usr/lib/wine/wine64 "$@"; }

the_dll_exports_the_list_and_needs_only_the_system() {
  $MINGW-objdump --private-headers "$folder"/libwatch-*.dll >"$scratch/headers"
  sed -n '/^\[Ordinal.Name Pointer\]/,/^$/s/^\t\[.*\] //p' "$scratch/headers" |
    diff packaging/symbols.txt -
  grep 'DLL Name' "$scratch/headers" >"$scratch/needed"
  fails grep -Eiv 'kernel32|msvcrt|api-ms-win-crt' "$scratch/needed"
}

cmake_links_the_installed_dll() {
  cmake -S examples/downstream -B "$scratch/cmake" -DCMAKE_SYSTEM_NAME=Windows \
    -DCMAKE_C_COMPILER=$MINGW-gcc -DCMAKE_PREFIX_PATH="$scratch/prefix"
  cmake --build "$scratch/cmake"
  wine "$scratch/cmake/static_client.exe"
  WINEPATH=$scratch/prefix/bin wine "$scratch/cmake/client.exe"
}

a_second_log_gets_a_number() {
  for _ in 1 2; do WATCH_OPTIONS=calls=$scratch/log wine "$folder/examples/ipasir_basics.exe"; done
  cmp "$scratch/log" "$scratch/log.1"
}

on_windows() {
  sh tests/deps.sh cmake gcc-mingw-w64-x86-64-win32 wine64
  trap '/usr/lib/wine/wineserver64 --wait' EXIT
  build windows $MINGW-gcc AR=$MINGW-ar install prefix="$scratch/prefix"
  the_dll_exports_the_list_and_needs_only_the_system
  wine "$folder/workload.exe" $ROUNDS >"$folder/workload.txt"
  tr -d '\r' <"$folder/workload.txt" | cmp "$build/gcc/workload.txt" -
  cmake_links_the_installed_dll
  a_second_log_gets_a_number
  ${MAKE:-make} CC=$MINGW-gcc uninstall prefix="$scratch/prefix"
  [ -z "$(find "$scratch/prefix" ! -type d)" ]
}

[ $# -gt 0 ] || set -- clang i386 aarch64 windows amalgamation
for platform in gcc "$@"; do
  echo "$platform"
  run_test "on_$platform"
done
summarize
