#!/bin/sh
# A packager's way from a copy of the sources to a linked client. Each test builds on those before.
# The copy is compiled by clang without optimisation, to compare its results with the release's.
. tests/packaging/copy.sh

objects=$scratch/objects
prefix=$scratch/prefix
export PKG_CONFIG_PATH="$prefix/lib/pkgconfig"

configure_works_out_of_tree() {
  mkdir "$objects"
  cd "$objects"
  "$sources/configure" --prefix="$prefix" CC=clang CFLAGS=-O0
  make install >"$scratch/commands"
  grep -q '^clang .* -O0 ' "$scratch/commands"
  [ ! -e "$sources/build" ]
}

the_commands_their_pages_and_a_folder_of_headers_are_installed() {
  "$prefix/bin/watchsat" --version
  "$prefix/bin/watchmc" --version
  ls "$prefix"/share/man/man1/watchsat.1 "$prefix"/share/man/man3/libwatch.3
  [ "$(ls "$prefix/include")" = libwatch ]
  version=$(pkg-config --modversion libwatch)
  grep -qF "WATCH_VERSION \"$version\"" "$prefix/include/libwatch/watch.h"
}

every_file_that_a_release_installed_is_there() {
  cat tests/release/*/installed.txt >"$scratch/released"
  while read -r file; do [ -e "$prefix/$file" ]; done <"$scratch/released"
}

# shellcheck disable=SC2046 # pkg-config prints several words
a_client_links_with_the_shared_library() {
  $CC -o "$scratch/shared" examples/downstream/client.c $(pkg-config --cflags --libs libwatch)
  needs_libwatch "$scratch/shared"
  LD_LIBRARY_PATH=$prefix/lib "$scratch/shared"
}

# shellcheck disable=SC2046 # likewise
a_client_with_a_run_path_needs_no_environment() {
  $CC -o "$scratch/with_path" examples/downstream/client.c $(pkg-config --cflags --libs libwatch) \
    -Wl,-rpath,"$(pkg-config --variable=libdir libwatch)"
  ldd "$scratch/with_path" | grep -F "$prefix/lib/libwatch.so"
  "$scratch/with_path"
}

# shellcheck disable=SC2046 # likewise
a_client_links_statically() {
  $CC -static -o "$scratch/static" examples/downstream/client.c \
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
  $CC -o "$scratch/workload" -Iinclude tests/packaging/workload.c -L"$build" -lwatch
  LD_LIBRARY_PATH=$build "$scratch/workload" 1 >"$scratch/expected"
  LD_LIBRARY_PATH=$prefix/lib "$scratch/workload" 1 | cmp "$scratch/expected" -
}

a_project_finds_it_with_make() {
  cp -R examples/downstream "$scratch/make"
  make -C "$scratch/make"
  LD_LIBRARY_PATH=$prefix/lib "$scratch/make/client"
}

a_project_finds_it_with_meson() {
  meson setup "$scratch/meson" examples/downstream
  meson compile -C "$scratch/meson"
  LD_LIBRARY_PATH=$prefix/lib "$scratch/meson/client"
}

a_project_finds_it_with_cmake_even_after_a_move() {
  mv "$prefix" "$scratch/moved"
  trap 'mv "$scratch/moved" "$prefix"' EXIT
  cmake -S examples/downstream -B "$scratch/cmake" -DCMAKE_PREFIX_PATH="$scratch/moved"
  cmake --build "$scratch/cmake"
  "$scratch/cmake/client"
  "$scratch/cmake/static_client"
  fails needs_libwatch "$scratch/cmake/static_client"
}

# shellcheck disable=SC2046 # likewise
a_host_of_another_solver_changes_one_name_for_pkg_config() {
  export LD_LIBRARY_PATH="$prefix/lib"
  $CC -o "$scratch/host" examples/hosts/cadical_host.c $(pkg-config --cflags --libs libwatch-cadical)
  "$scratch/host" | grep '^libwatch'
  ${CXX:-g++} -o "$scratch/host" examples/hosts/minisat_host.cpp \
    $(pkg-config --cflags --libs libwatch-minisat)
  needs_libwatch "$scratch/host"
  "$scratch/host"
}

a_host_of_another_solver_changes_one_target_for_cmake() {
  cmake -S examples/hosts -B "$scratch/hosts" -DCMAKE_PREFIX_PATH="$prefix"
  cmake --build "$scratch/hosts"
  "$scratch/hosts/cadical_host" | grep '^libwatch'
  needs_libwatch "$scratch/hosts/minisat_host"
  "$scratch/hosts/minisat_host"
}

a_host_of_another_solver_changes_one_path_for_a_stand_in() {
  cadical=$prefix/lib/libwatch/cadical
  minisat=$prefix/lib/libwatch/minisat
  $CC -o "$scratch/host" -I"$cadical/include" examples/hosts/cadical_host.c \
    "$cadical/build/libcadical.a" -lm
  "$scratch/host" | grep '^libwatch'
  ${CXX:-g++} -fsyntax-only -x c++ "$cadical/src/cadical.hpp"
  ${CXX:-g++} -o "$scratch/host" -I"$minisat" examples/hosts/minisat_host.cpp \
    "$minisat/build/release/lib/libminisat.a"
  "$scratch/host"
  [ -e "$minisat/build/dynamic/lib/libminisat.so" ]
}

the_back_end_for_mallob_is_one_target_for_cmake() {
  cp -R tests/bindings/mallob "$scratch/mallob"
  cd "$scratch/mallob"
  printf '%s\n' '#include <watch_mallob.hpp>' \
    'int main() { return libwatch::MallobSolver({}).solve(0, nullptr) != SAT; }' >host.cpp
  printf '%s\n' 'cmake_minimum_required(VERSION 3.19)' 'project(host CXX)' \
    'set(CMAKE_CXX_STANDARD 17)' 'find_package(libwatch REQUIRED)' 'include_directories(.)' \
    'add_executable(host host.cpp)' 'target_link_libraries(host libwatch::mallob)' >CMakeLists.txt
  cmake -B build -DCMAKE_PREFIX_PATH="$prefix"
  cmake --build build
  build/host
}

a_bundle_that_cmake_installs_has_the_library_under_its_soname() {
  cp -R examples/downstream "$scratch/bundle"
  cd "$scratch/bundle"
  printf '%s\n' 'install(TARGETS client)' \
    'install(IMPORTED_RUNTIME_ARTIFACTS libwatch::libwatch DESTINATION lib)' >>CMakeLists.txt
  cmake -B build -DCMAKE_PREFIX_PATH="$prefix"
  cmake --build build
  cmake --install build --prefix installed
  LD_LIBRARY_PATH=installed/lib ldd installed/bin/client | grep installed/lib/libwatch
  LD_LIBRARY_PATH=installed/lib installed/bin/client
}

cmake_refuses_an_unknown_component_unless_it_is_optional() {
  cmake_finds "$prefix" 'COMPONENTS shared static OPTIONAL_COMPONENTS other'
  fails cmake_finds "$prefix" 'COMPONENTS shared other' 2>"$scratch/message"
  grep 'no component other' "$scratch/message"
}

cmake_refuses_another_size_of_pointer() {
  bytes=$(($(getconf LONG_BIT) / 8))
  cmake_finds "$prefix" '' -DCMAKE_SIZEOF_VOID_P=$bytes
  fails cmake_finds "$prefix" '' -DCMAKE_SIZEOF_VOID_P=$((bytes / 2)) 2>"$scratch/message"
  grep "pointers of $bytes bytes" "$scratch/message"
}

cmake_accepts_only_the_versions_that_were_asked_for() {
  version=$(pkg-config --modversion libwatch)
  cmake_finds "$prefix" "$version EXACT"
  cmake_finds "$prefix" "0.0.1...$version"
  fails cmake_finds "$prefix" "0.0.1...<$version"
  fails cmake_finds "$prefix" 0.0.1...0.0.2
  fails cmake_finds "$prefix" 999
}

destdir_stages_the_same_files_and_uninstall_removes_them() {
  stage="$scratch/staging area"
  make -C "$objects" install DESTDIR="$stage"
  diff -r "$prefix" "$stage$prefix"
  make -C "$objects" install DESTDIR="$stage" AWK=original-awk
  diff -r "$prefix" "$stage$prefix"
  make -C "$objects" uninstall DESTDIR="$stage"
  [ -z "$(find "$stage" ! -type d)" ]
  [ -z "$(find "$stage" -name '*watch*' -path "$stage$prefix/*")" ]
}

distclean_leaves_nothing_of_configure_and_make() {
  make -C "$objects" distclean
  [ -z "$(ls -A "$objects")" ]
  make -C "$sources" distclean
  [ -f "$sources/Makefile" ]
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
run_test the_commands_their_pages_and_a_folder_of_headers_are_installed
run_test every_file_that_a_release_installed_is_there
run_test a_client_links_with_the_shared_library
run_test a_client_with_a_run_path_needs_no_environment
run_test a_client_links_statically
run_test the_headers_work_from_cpp
run_test another_compiler_and_optimisation_level_give_the_same_search
run_test a_project_finds_it_with_make
run_test a_project_finds_it_with_meson
run_test a_project_finds_it_with_cmake_even_after_a_move
run_test a_host_of_another_solver_changes_one_name_for_pkg_config
run_test a_host_of_another_solver_changes_one_target_for_cmake
run_test a_host_of_another_solver_changes_one_path_for_a_stand_in
run_test the_back_end_for_mallob_is_one_target_for_cmake
run_test a_bundle_that_cmake_installs_has_the_library_under_its_soname
run_test cmake_refuses_an_unknown_component_unless_it_is_optional
run_test cmake_refuses_another_size_of_pointer
run_test cmake_accepts_only_the_versions_that_were_asked_for
run_test destdir_stages_the_same_files_and_uninstall_removes_them
run_test distclean_leaves_nothing_of_configure_and_make
run_test a_bare_tree_recompiles_for_new_flags_or_headers_and_only_then
summarize
