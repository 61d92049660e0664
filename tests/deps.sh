#!/bin/sh
# Usage: deps.sh [--tests | --linters | --all | PACKAGE]...
#
# Installs these Debian packages and groups of them, by default all groups. Does nothing if all are
# there, and shows what apt says only if it fails.
set -eu

COMPILING='binutils check gcc libarchive-dev libc6-dev make picosat pkg-config zlib1g-dev'
TESTS='autoconf bzip2 clang cmake g++ libcadical-dev lz4 mandoc meson minisat original-awk
  python3 xz-utils yosys zstd'
PYTHON_TESTS='ccache git mypy python3-build python3-dev python3-pip python3-setuptools
  python3-setuptools-whl python3-venv python3-wheel python3-wheel-whl'
LINTERS='clang clang-format clang-tidy mypy python3-dev shellcheck'
LIBFUZZER='clang libclang-rt-dev'

packages_of() {
  case $1 in
  --tests) echo "$COMPILING $TESTS $PYTHON_TESTS" ;;
  --linters) echo "$COMPILING $LINTERS" ;;
  --all) echo "$COMPILING $TESTS $PYTHON_TESTS $LINTERS $LIBFUZZER" ;;
  *) echo "$1" ;;
  esac
}

is_installed() {
  dpkg-query --show --showformat='${db:Status-Status}\n' "$1" 2>/dev/null | grep -qx installed
}

apt_get() {
  set -- env DEBIAN_FRONTEND=noninteractive apt-get --quiet --yes "$@"
  [ "$(id -u)" -eq 0 ] || set -- sudo "$@"
  said=$("$@" 2>&1) || { printf '%s\n' "$said" >&2 && exit 1; }
}

[ $# -gt 0 ] || set -- --all
packages=$(for wanted in "$@"; do packages_of "$wanted"; done | xargs -n 1 | sort -u | xargs)

if ! command -v dpkg-query >/dev/null; then
  echo "This is not Debian. Please install your system's counterparts of: $packages" >&2
  exit 1
fi

set --
for package in $packages; do
  is_installed "$package" || set -- "$@" "$package"
done
[ $# -gt 0 ] || exit 0

echo "Installing $*"
apt_get update
apt_get install --no-install-recommends "$@"
