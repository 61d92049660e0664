#!/bin/sh
# A packager's way from a copy of the sources to a linked client. Each test builds on those before.
# The copy is compiled by clang without optimisation, to compare its results with the release's.
. tests/support/harness.sh

CC=${CC:-cc}
sources=$scratch/sources
objects=$scratch/objects
prefix=$scratch/prefix
export PKG_CONFIG_PATH="$prefix/lib/pkgconfig"
unset CFLAGS CPPFLAGS LDFLAGS DESTDIR

configure_works_out_of_tree() {
  mkdir "$sources" "$objects"
  cp -R Makefile configure.ac ./*.in include ipasir lib examples "$sources"
  (cd "$sources" && autoconf)
  cd "$objects"
  "$sources/configure" --prefix="$prefix" CC=clang CFLAGS=-O0
  make install >"$scratch/commands"
  grep -q '^clang .* -O0 ' "$scratch/commands"
  [ ! -e "$sources/build" ]
}

the_commands_and_a_folder_of_headers_are_installed() {
  "$prefix/bin/watchsat" --version
  "$prefix/bin/watchmc" --version
  [ "$(ls "$prefix/include")" = libwatch ]
  version=$(pkg-config --modversion libwatch)
  grep -qF "WATCH_VERSION \"$version\"" "$prefix/include/libwatch/watch.h"
}

# shellcheck disable=SC2046 # pkg-config prints several words
a_client_links_with_the_shared_library() {
  $CC -o "$scratch/shared" tests/packaging/client.c $(pkg-config --cflags --libs libwatch)
  objdump --private-headers "$scratch/shared" | grep 'NEEDED.*libwatch\.so\.'
  LD_LIBRARY_PATH=$prefix/lib "$scratch/shared"
}

# shellcheck disable=SC2046 # likewise
a_client_links_statically() {
  $CC -static -o "$scratch/static" tests/packaging/client.c \
    $(pkg-config --static --cflags --libs libwatch)
  "$scratch/static"
}

# shellcheck disable=SC2046 # likewise
the_headers_work_from_cpp() {
  ${CXX:-g++} -std=c++11 -Wall -Wextra -Wpedantic -Werror -o "$scratch/cpp" \
    tests/packaging/client.cpp $(pkg-config --cflags --libs libwatch)
  LD_LIBRARY_PATH=$prefix/lib "$scratch/cpp"
}

another_compiler_and_optimisation_level_give_the_same_search() {
  $CC -o "$scratch/release" -Iinclude -Iipasir tests/packaging/client.c "$BUILD/libwatch.a" -lm
  "$scratch/release" >"$scratch/expected"
  "$scratch/static" | diff "$scratch/expected" -
}

destdir_stages_the_same_files_and_uninstall_removes_them() {
  stage="$scratch/staging area"
  make -C "$objects" install DESTDIR="$stage"
  diff -r "$prefix" "$stage$prefix"
  make -C "$objects" uninstall DESTDIR="$stage"
  [ -z "$(find "$stage" ! -type d)" ]
  [ ! -e "$stage$prefix/include/libwatch" ]
}

# Usage: recompiles [MAKE_ARGUMENT]...
recompiles() {
  make -C "$sources" build/objects/ipasir/ipasir.o "$@" >"$scratch/commands" || exit
  grep -q -- ' -c ' "$scratch/commands"
}

a_bare_tree_recompiles_for_new_flags_or_headers_and_only_then() {
  recompiles
  fails recompiles
  recompiles CFLAGS=-O1
  fails recompiles CFLAGS=-O1
  touch -d tomorrow "$sources/include/watch.h"
  recompiles CFLAGS=-O1
}

run_test configure_works_out_of_tree
run_test the_commands_and_a_folder_of_headers_are_installed
run_test a_client_links_with_the_shared_library
run_test a_client_links_statically
run_test the_headers_work_from_cpp
run_test another_compiler_and_optimisation_level_give_the_same_search
run_test destdir_stages_the_same_files_and_uninstall_removes_them
run_test a_bare_tree_recompiles_for_new_flags_or_headers_and_only_then
finish
