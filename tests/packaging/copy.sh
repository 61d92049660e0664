# shellcheck shell=sh
# For tests that build a copy of the sources, with no settings from the build that runs them.
. tests/support/harness.sh

CC=${CC:-cc}
sources=$scratch/sources
unset CFLAGS CPPFLAGS LDFLAGS LDLIBS DESTDIR ENABLE_SHARED ENABLE_STATIC LIBARCHIVE V

mkdir "$sources"
cp -R Makefile configure.ac ./*.in include ipasir lib commands examples packaging doc tests \
  bindings "$sources"
(cd "$sources" && autoconf) || exit

# Usage: cmake_finds PREFIX FIND_PACKAGE_ARGUMENTS [CMAKE_FLAG]...
cmake_finds() {
  project=$(mktemp -d "$scratch/project.XXXXXX")
  printf '%s\n' 'cmake_minimum_required(VERSION 3.19)' 'project(probe NONE)' \
    "find_package(libwatch $2 REQUIRED NO_DEFAULT_PATH PATHS \"$1\")" >"$project/CMakeLists.txt"
  shift 2
  cmake -S "$project" -B "$project" "$@"
}

# Usage: needs_libwatch PROGRAM
needs_libwatch() {
  objdump --private-headers "$1" >"$scratch/headers" || exit
  grep 'NEEDED.*libwatch\.so\.' "$scratch/headers"
}
