#!/bin/sh
# Usage: distcheck.sh TARBALL
#
# Does with a release what a packager would: configures it in another folder, builds, tests,
# installs and uninstalls. Fails if anything is left behind, or if the sources were written to.
set -eu

# The caller's settings reach the inner make, which must not take and then clean the caller's BUILD.
make="${MAKE:-make} BUILD=build"
release=$(basename "$1" .tar.gz)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 130' INT TERM

# Usage: expect_no_files FOLDER CULPRIT
expect_no_files() {
  if find "$1" ! -type d | grep .; then
    echo "distcheck: $2 left these files behind" >&2
    exit 1
  fi
}

mkdir "$work/pristine" "$work/objects"
tar -xzf "$1" -C "$work"
tar -xzf "$1" -C "$work/pristine"
cd "$work/objects"

"../$release/configure" --prefix=/usr
$make all
$make check
$make install DESTDIR="$work/stage"
"$work/stage/usr/bin/watchsat" --version
$make uninstall DESTDIR="$work/stage"
expect_no_files "$work/stage" uninstall
$make distclean
expect_no_files . distclean
diff -r "$work/pristine/$release" "$work/$release"
echo "$release.tar.gz is ready for distribution"
