#!/bin/sh
# Usage: dist.sh RELEASE FOLDER
#
# Writes FOLDER/RELEASE.tar.gz: the sources, and ./configure. The same sources give the same bytes.
# Needs autoconf and GNU tar.
set -eu

release=$1
folder=$(cd "$2" && pwd)
cd "$(dirname "$0")/.."
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
trap 'exit 130' INT TERM

if [ -e .git ]; then
  git ls-files >"$stage/names"
  changed=$(git log -1 --format=%ct)
else
  sed 's|[.]|[.]|g; s|^/|^[.]/|; s|[^/]$|&$|' .gitignore >"$stage/ignored"
  find . -type f | grep -v -f "$stage/ignored" >"$stage/names"
  changed=$(date -r Makefile +%s)
fi

mkdir "$stage/$release"
tar --create --file="$stage/sources.tar" --files-from="$stage/names"
cd "$stage/$release"
tar --extract --file=../sources.tar
chmod -R u+w .
autoconf
rm -r autom4te.cache

cd "$stage"
tar --create --file="$release.tar" --format=ustar --sort=name --owner=0 --group=0 --numeric-owner \
  --mode=u+w,go-w,a+rX --mtime="@${SOURCE_DATE_EPOCH:-$changed}" "$release"
gzip --best --no-name "$release.tar"
mv "$release.tar.gz" "$folder"
