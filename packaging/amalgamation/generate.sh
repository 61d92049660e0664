#!/bin/sh
# Usage: generate.sh SOURCE...
#
# Prints the library's sources, which are named from the top of the tree, as one C file.
set -eu
cd "$(dirname "$0")/../.."
here=packaging/amalgamation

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

/* Some functions serve only the checked build, and each part now sees the headers of the others. */
#ifdef __GNUC__
#pragma GCC diagnostic ignored "-Wunused-function"
#pragma GCC diagnostic ignored "-Wshadow"
#endif

#include "watch.h"
END

LC_ALL=C "${AWK:-awk}" -v exports=packaging/symbols.txt \
  -f $here/tokens.awk -f $here/names.awk -f $here/join.awk "$@"
