#!/bin/sh
# Usage: seeded_faults.sh FOLDER [NUMBER]...
#
# Puts the faults of faults.txt, one at a time, into a copy of the tree in FOLDER, and runs the
# tests that are to catch each. The build has no assertions, so a fault has to show in a result.
set -eu

tree=$(cd "$(dirname "$0")/../.." && pwd)
faults=$tree/tests/measures/faults.txt
mkdir -p "$1"
cd "$1"
shift
rm -rf Makefile doc include ipasir lib tests
for part in Makefile doc include ipasir lib tests; do cp -pR "$tree/$part" .; done

build() { "${MAKE:-make}" --silent --no-print-directory BUILD=build CFLAGS=-O1 WARNINGS=-w "$@"; }

# Usage: field NUMBER LINE
field() {
  grep -v '^#' "$faults" | awk -v RS= -F '\n' -v fault="$1" -v line="$2" 'NR == fault { print $line }'
}

# Usage: seed FILE OLD NEW. Fails unless OLD stands on exactly one line.
seed() {
  OLD=$2 NEW=$3 awk '
    (at = index($0, ENVIRON["OLD"])) {
      $0 = substr($0, 1, at - 1) ENVIRON["NEW"] substr($0, at + length(ENVIRON["OLD"]))
      found++
    }
    { print }
    END { exit found != 1 }' "$tree/$1" >"$1"
}

# Usage: first_failure fuzz|SUITE. Prints nothing if all is well.
first_failure() {
  if [ "$1" = fuzz ]; then
    build build/fuzz >&2
    # These are the seeds that `make check` gives it.
    build/fuzz --seed=1000001 --count=4000 --shrink-limit=0 2>&1 |
      sed -n 's/^# seed \(.*\) fails/fuzz, seed \1:/p; s/^# step [0-9]*://p' | tr -d '\n'
  else
    build "build/tests/unit/$1" >&2
    "build/tests/unit/$1" 2>&1 | sed -n "s/^[^ ]*:[FE]:tests:\([a-z_0-9]*\):.*/$1: \1/p" | head -n 1
  fi
}

# The object goes too, since a later run copies the source with its old date.
mend() {
  cp "$tree/$file" "$file"
  rm -f "build/objects/${file%.c}.o"
}

[ $# -gt 0 ] || {
  # shellcheck disable=SC2046 # a list of numbers
  set -- $(seq "$(grep -c '^lib/' "$faults")")
}
trap 'exit 130' INT TERM
for tests in $(for number; do field "$number" 4; done | cut -c4- | sort -u); do
  failure=$(first_failure "$tests")
  [ -z "$failure" ] || { echo "fails without a fault: $failure" && exit 1; }
done

missed=0
for number; do
  file=$(field "$number" 1 | cut -d: -f1)
  trap mend EXIT
  echo "$number. $(field "$number" 1)"
  if seed "$file" "$(field "$number" 2 | cut -c3-)" "$(field "$number" 3 | cut -c3-)"; then
    catcher=$(first_failure "$(field "$number" 4 | cut -c4-)")
    echo "   ${catcher:-NOT CAUGHT}"
  else
    catcher=
    echo "   DOES NOT APPLY"
  fi
  [ -n "$catcher" ] || missed=$((missed + 1))
  mend
done
echo "$(($# - missed)) caught, $missed not"
[ "$missed" -eq 0 ]
