#!/bin/sh
# Usage: deps.sh [PACKAGE]...
#
# Installs these Debian packages, or else those that the tests and linters need. Does nothing if all
# are there.
set -eu

packages='autoconf binutils bzip2 check clang clang-format clang-tidy cmake g++ gcc libarchive-dev
  libc6-dev libcadical-dev libclang-rt-dev make mandoc meson minisat mypy original-awk picosat
  pkg-config python3 shellcheck xz-utils yosys zlib1g-dev zstd'
# Node.js from elsewhere brings its own npm, and conflicts with Debian's.
command -v npm >/dev/null || packages="$packages npm"
[ $# -eq 0 ] || packages=$*

if ! command -v dpkg-query >/dev/null; then
  echo "This is not Debian. Please install your system's counterparts of: $packages" >&2
  exit 1
fi

is_installed() {
  dpkg-query --show --showformat='${db:Status-Status}\n' "$1" 2>/dev/null | grep -qx installed
}

apt_get() {
  set -- env DEBIAN_FRONTEND=noninteractive apt-get --quiet --yes "$@"
  if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi
}

set --
for package in $packages; do
  is_installed "$package" || set -- "$@" "$package"
done
[ $# -gt 0 ] || exit 0

apt_get update
apt_get install --no-install-recommends "$@"
