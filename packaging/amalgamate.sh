#!/bin/sh
# Usage: amalgamate.sh SOURCE...
#
# Prints the library's sources, which are named from the top of the tree, as one C file. Private
# names are unique across the library, so this only joins the files, each after the headers that it
# includes, and makes the internal functions static.
set -eu
cd "$(dirname "$0")/.."

cat <<'END'
/* libwatch as one file, made by `make amalgamation`. It is under the MIT licence; see COPYING.
 *
 * Compile it as C11, with the headers beside it, and link with libm. To get the very search that
 * other builds have, pass -ffp-contract=off, and on 32-bit x86 also -msse2 -mfpmath=sse.
 * -DWATCH_NO_IPASIR leaves out the IPASIR functions, for a program that has another solver's. */

/* The C library reads this at the first include. The BSDs and macOS hide nothing without it. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif

#if !defined(WATCH_CHECKED) && !defined(NDEBUG)
#define NDEBUG
#endif

/* Some functions serve only the checked build, and each part now sees the names of the others. */
#ifdef __GNUC__
#pragma GCC diagnostic ignored "-Wunused-function"
#pragma GCC diagnostic ignored "-Wshadow"
#endif

#include "watch.h"
END

LC_ALL=C "${AWK:-awk}" '
function join(path,    line, parts) {
  if (path in joined) return
  joined[path] = 1
  print "\n/* ---- " path " ---- */"
  while ((getline line < path) > 0) {
    split(line, parts, "\"")
    if (line ~ /^#include "[a-z]*\//) join("lib/" parts[2])
    else if (line ~ /^#include "environment/) join("ipasir/" parts[2])
    else if (line ~ /^[A-Za-z_].*watch__[a-z_]*\(/ && line !~ /^static/) print "static " line
    else if (line !~ /^#define _GNU_SOURCE/) print line
  }
  close(path)
}
BEGIN {
  for (i = 1; i < ARGC; i++) {
    if (ARGV[i] ~ /^ipasir\//) print "\n#ifndef WATCH_NO_IPASIR"
    join(ARGV[i])
    if (ARGV[i] ~ /^ipasir\//) print "#endif"
  }
}' "$@"
