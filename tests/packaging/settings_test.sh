#!/bin/sh
# The settings of make and ./configure that packagers use. The tests share one tree, so that the
# library is compiled once.
. tests/packaging/copy.sh

prefix=$scratch/prefix
export PKG_CONFIG_PATH="$prefix/lib/pkgconfig"

# With every character that make or the shell could lose on the way.
HARDENING='-O0 -g -fstack-protector-all -DNOTE="\"a#b, '"'c'"'\""'
# shellcheck disable=SC2016 # for make and the loader
RUN_PATH='-Wl,-rpath,\$$ORIGIN/../lib'

# Usage: build [MAKE_ARGUMENT]...
build() { CPPFLAGS=-DFROM_THE_ENVIRONMENT make -C "$sources" CFLAGS="$HARDENING" "$@"; }

# Usage: configure_and_install [FLAG]...
configure_and_install() {
  (cd "$sources" && ./configure --prefix="$prefix" CPPFLAGS=-DFROM_THE_ENVIRONMENT "$@")
  rm -rf "$prefix"
  build install
}

list_build() { find "$sources/build" -printf '%p %T@\n' | sort; }

# Usage: link_client [--static]
# pkg-config escapes its words for a shell to read again.
link_client() {
  eval "set -- $* $(pkg-config "$@" --cflags --libs libwatch)"
  $CC -o client "$root/examples/downstream/client.c" "$@"
}

# Usage: cmake_builds_client TARGET
cmake_builds_client() {
  printf '%s\n' 'cmake_minimum_required(VERSION 3.13)' 'project(client C)' \
    'find_package(libwatch REQUIRED)' "add_executable(client $root/examples/downstream/client.c)" \
    "target_link_libraries(client $1)" >CMakeLists.txt
  cmake -S . -B cmake -DCMAKE_PREFIX_PATH="$prefix"
  cmake --build cmake
  cmake/client
}

# ---- make ----

test_install_leaves_the_build_alone() {
  build LDFLAGS="$RUN_PATH"
  list_build >before
  # As under sudo, which has another environment; here pkg-config finds nothing.
  PKG_CONFIG_LIBDIR=/nonexistent make -C "$sources" install prefix="$prefix"
  make -C "$sources" install-strip prefix="$PWD/other"
  list_build | diff before -
  cmp "$sources/build/watchsat" "$prefix/bin/watchsat"
}

test_install_compiles_a_changed_source_with_the_flags_of_the_build() {
  build LDFLAGS="$RUN_PATH"
  touch "$sources/ipasir/ipasir.c"
  make -C "$sources" install prefix="$prefix" >commands
  [ "$(grep -c -e ' -c ' commands)" -eq 1 ]
  grep -e ' -c ' commands | grep -F -e "$HARDENING" | grep -e -DFROM_THE_ENVIRONMENT
  objdump --private-headers "$prefix/bin/watchsat" | grep 'PATH *[$]ORIGIN/../lib$'
}

test_install_strip_leaves_what_runs_and_links() {
  build install-strip prefix="$prefix"
  objdump --section-headers "$sources/build/libwatch.a" | grep -q debug_info
  objdump --section-headers "$prefix"/bin/* "$prefix"/lib/libwatch.* >sections
  fails grep debug_info sections
  "$prefix/bin/watchsat" --version
  link_client --static
  ./client
  link_client
  LD_LIBRARY_PATH=$prefix/lib ./client
}

test_static_in_ldflags_gives_static_commands_and_still_a_shared_library() {
  build install prefix="$prefix" LDFLAGS=-static
  objdump --private-headers "$prefix"/bin/* >headers
  fails grep NEEDED headers
  "$prefix/bin/watchsat" "$root/tests/release/0.1.0/pigeons.cnf" | grep -x 's UNSATISFIABLE'
  link_client
  needs_libwatch client
  LD_LIBRARY_PATH=$prefix/lib ./client
}

test_a_prefix_may_have_characters_that_sed_or_a_shell_would_take() {
  prefix="$PWD/R&D tools #1/it's|here"
  build install prefix="$prefix"
  PKG_CONFIG_PATH=$prefix/lib/pkgconfig
  pkg-config --validate libwatch
  grep -x 'libdir=[$]{prefix}/lib' "$PKG_CONFIG_PATH/libwatch.pc"
  link_client
  LD_LIBRARY_PATH=$prefix/lib ./client
  build uninstall prefix="$prefix"
  [ -z "$(find "$prefix" ! -type d)" ]
}

test_cmake_links_from_a_prefix_with_a_blank_and_an_ampersand() {
  prefix="$PWD/R&D tools"
  build install prefix="$prefix"
  cmake_builds_client libwatch::libwatch
}

# ---- configure ----

test_disable_shared_installs_an_archive_that_clients_link_as_usual() {
  configure_and_install --disable-shared
  [ -z "$(find "$prefix" -name 'libwatch.so*')" ]
  link_client
  ./client
  cmake_builds_client libwatch::libwatch
  cmake_finds "$prefix" 'COMPONENTS static'
  fails cmake_finds "$prefix" 'COMPONENTS shared'
}

test_disable_static_installs_no_archive() {
  configure_and_install --disable-static
  [ ! -e "$prefix/lib/libwatch.a" ]
  "$prefix/bin/watchmc" --version
  cmake_builds_client libwatch::libwatch
  needs_libwatch cmake/client
  cmake_finds "$prefix" 'COMPONENTS shared'
  fails cmake_finds "$prefix" 'COMPONENTS static'
}

test_disabling_both_libraries_is_refused() {
  (cd "$sources" && fails ./configure --disable-shared --disable-static) 2>message
  grep 'leave no library' message
  fails build ENABLE_SHARED=no ENABLE_STATIC=no 2>message
  grep 'must be yes' message
}

test_a_program_prefix_and_suffix_rename_the_commands_and_their_pages() {
  configure_and_install --program-prefix=lw- --program-suffix=-0
  build install-strip
  [ "$(cd "$prefix/bin" && echo *)" = 'lw-watchmc-0 lw-watchsat-0' ]
  [ "$(cd "$prefix/share/man/man1" && echo *)" = 'lw-watchmc-0.1 lw-watchsat-0.1' ]
  "$prefix/bin/lw-watchsat-0" --version
  build uninstall
  [ -z "$(find "$prefix" ! -type d)" ]
}

test_configure_records_the_path_of_pkg_config() {
  mkdir 'other modules'
  for module in libarchive zlib; do
    printf '%s\n' "Name: $module" 'Description: a stand-in' 'Version: 1' "Cflags: -DOTHER_$module" \
      >"other modules/$module.pc"
  done
  PKG_CONFIG_PATH="$PWD/other modules"
  cd "$sources"
  ./configure --with-libarchive
  unset PKG_CONFIG_PATH
  make --dry-run | grep -e -DOTHER_libarchive
}

test_configuring_again_outranks_the_flags_of_the_last_build() {
  build build/compile.flags
  (cd "$sources" && ./configure CFLAGS=-DCONFIGURED)
  make -C "$sources" --dry-run install | grep -e '-DCONFIGURED.* -c '
}

# ---- make check ----

# Usage: check [MAKE_ARGUMENT]...
# In a folder of its own, with a runner that only prints, and tools that only log.
check() {
  echo 'echo results' >"$sources/tests/run.sh"
  make --no-print-directory -f "$sources/Makefile" CC="sh $PWD/tool" AR=true "$@" >printed
}

# shellcheck disable=SC2016 # for the tool
write_tool() { echo 'echo "$*" >>"$0.log"' >tool; }

test_check_prints_little_besides_its_results_unless_asked() {
  write_tool
  check check
  printf '%s\n' 'Building the tests' results | diff - printed
  check check V=1
  grep -q -e ' -c ' printed
}

test_check_tests_the_build_as_it_was_made() {
  write_tool
  check build/objects/ipasir/ipasir.o CFLAGS=-DHARDENED
  rm tool.log
  check check
  grep -e '-DHARDENED.* -o build/objects/ipasir/ipasir.o' tool.log
}

test_deps_installs_only_what_the_other_goals_need() {
  mkdir tools
  printf '#!/bin/sh\n' >tools/dpkg-query
  printf '#!/bin/sh\nexec "$@"\n' >tools/sudo
  printf '#!/bin/sh\necho "$@" >>"%s/installed"\n' "$PWD" >tools/apt-get
  chmod +x tools/*
  PATH=$PWD/tools:$PATH
  write_tool
  check deps check
  grep -w picosat installed
  fails grep -E 'clang-tidy|shellcheck|libclang-rt' installed
  check deps
  grep -w picosat installed | grep clang-tidy | grep libclang-rt
}

run_tests "$@"
