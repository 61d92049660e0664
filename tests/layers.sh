#!/bin/sh
# Usage: layers.sh LIB
#
# Fails if a file in the folder LIB includes a header of a layer that is not below its own.
set -eu
cd "$1"

# From the top down. A folder that is not named is a kind of constraint: the kinds share one layer,
# and do not include each other.
# shellcheck disable=SC2035 # no folder starts with a dash
awk -v layers='api optimize solve simplify formula KINDS search scan proof util' '
function depth_of(folder) { return folder in depth ? depth[folder] : depth["KINDS"] }
BEGIN { for (i = split(layers, names, " "); i; i--) depth[names[i]] = i }
/^# *include *"[^"]*\// {
  split(FILENAME, own, "/")
  split($0, quoted, "\"")
  split(quoted[2], other, "/")
  if (other[1] == own[1] || (other[1] != ".." && depth_of(other[1]) > depth_of(own[1]))) next
  print FILENAME ":" FNR ": " quoted[2] " is not in a layer below " own[1] "/"
  failed = 1
}
END { exit failed }' */*.[ch] >&2
