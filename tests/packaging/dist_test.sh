#!/bin/sh
# The tarball. `make distcheck` goes on to build and test from it.
. tests/support/harness.sh

the_tarball_has_configure_and_no_products() {
  make dist BUILD="$scratch"
  mkdir "$scratch/unpacked"
  tar -xzf "$scratch"/libwatch-*.tar.gz -C "$scratch/unpacked"
  cd "$scratch"/unpacked/libwatch-*
  ls COPYING include/watch.h tests/run.sh
  fails ls -d build
  fails ls -d autom4te.cache
  ./configure --prefix=/opt/somewhere
  make --dry-run install | grep /opt/somewhere/lib
}

a_configured_release_gives_the_same_tarball_again() {
  cd "$scratch"/unpacked/libwatch-*
  make dist
  cmp build/libwatch-*.tar.gz "$scratch"/libwatch-*.tar.gz
}

run_test the_tarball_has_configure_and_no_products
run_test a_configured_release_gives_the_same_tarball_again
summarize
