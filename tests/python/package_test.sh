#!/bin/sh
# Usage: package_test.sh [MODULE[.CLASS[.TEST]]]...
#
# Runs these tests, or all of tests/python/*_test.py, on the package that `make python` has built.
set -eu

build=$(cd "${BUILD:-build}" && pwd)
extension=$build/python/libwatch/_native.abi3.so
export BUILD="$build" PYTHONPATH="$build/python"

# A sanitized extension needs the sanitizer's library in a Python that was not linked with it.
# Python itself does not free everything, so leaks are left to leaks_test.py.
if nm -D "$extension" | grep -q __asan_init; then
  runtime=$(ldd "$extension" | awk '/libasan/ { print $3 }')
  [ -n "$runtime" ] || runtime=$(${CC:-cc} -print-file-name="libclang_rt.asan-$(uname -m).so")
  export LD_PRELOAD="$runtime" PYTHONMALLOC=malloc ASAN_OPTIONS=detect_leaks=0
fi
exec "${PYTHON:-python3}" -B -X dev -W error tests/python/run.py "$@"
