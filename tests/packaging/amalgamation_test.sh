#!/bin/sh
# The library as one file, and the generator on sources whose private names collide.
. tests/support/harness.sh

one=$scratch/amalgamation
WARNINGS='-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wmissing-prototypes -Werror'

globals() {
  nm --portability --extern-only --defined-only "$1" | sed 's/ .*//' | sort
}

# Usage: it_compiles_without_warnings_and_exports_only_the_list COMPILER [FLAG]...
it_compiles_without_warnings_and_exports_only_the_list() {
  # shellcheck disable=SC2086 # several flags
  "$@" $WARNINGS -ffp-contract=off -c -o "$scratch/$1.o" "$one/watch.c"
  globals "$scratch/$1.o" | diff packaging/symbols.txt -
}

it_searches_as_the_library_does() {
  gcc -c -I"$one" -o "$scratch/workload.o" tests/packaging/workload.c
  gcc -o "$scratch/from_library" "$scratch/workload.o" "$build/libwatch.a" -lm
  gcc -o "$scratch/from_one_file" "$scratch/workload.o" "$scratch/gcc.o" -lm
  "$scratch/from_library" 1 >"$scratch/expected"
  "$scratch/from_one_file" 1 | cmp "$scratch/expected" -
}

it_has_no_assertions_and_keeps_huge_pages() {
  nm --undefined-only "$scratch/gcc.o" >"$scratch/imports"
  grep -w mremap "$scratch/imports"
  fails grep assert "$scratch/imports"
}

ipasir_can_be_left_to_another_solver() {
  clang -DWATCH_NO_IPASIR -I"$one" -o "$scratch/two" tests/packaging/two_solvers.c "$one/watch.c" \
    -lcadical -lstdc++ -lm
  "$scratch/two" | grep '^cadical'
}

# Usage: write_part NAME VALUE
# Declares a name of every kind, among them one that libc has, and one that is also a member's.
write_part() {
  cat >"$scratch/$1.h" <<END
struct $1_pair { int size, step; };
struct shape { char bytes[$2]; };
static inline int from_header(void) { return $2; }
extern const int $1_base;
int $1_sum(void);
END
  cat >"$scratch/$1.c" <<END
#include <stddef.h>
#include <string.h>
#include "$1.h"
#define SCALE $2 /* SCALE "stays" in a comment */
typedef int number;
enum colour { RED = $2, GREEN };
struct item { number size; int (*index)(void); };
const int $1_base = $2;
static const char text[] = "size /* \\" SCALE", size = $2;
static int index(void) { return SCALE; }
static int (*const step)(void) = index;
int $1_sum(void) {
  struct item item = {.size = size, .index = step};
  struct $1_pair pair = {.step = (enum colour)GREEN - 1};
  if (strlen(text) != 15 || offsetof(struct $1_pair, size)) return 0;
  return item.size + item.index() + pair.step + from_header() + $1_base + (int)sizeof(struct shape);
}
END
}

private_names_of_every_kind_stay_apart() {
  write_part first 1
  write_part second 10
  sh packaging/amalgamation/generate.sh "$scratch/first.c" "$scratch/second.c" >"$scratch/joined.c"
  echo 'int main(void) { return first_sum() != 6 || second_sum() != 60; }' >>"$scratch/joined.c"
  gcc -Wall -Werror -I"$one" -c -o "$scratch/joined.o" "$scratch/joined.c"
  [ "$(globals "$scratch/joined.o")" = main ]
  gcc -o "$scratch/joined" "$scratch/joined.o"
  "$scratch/joined"
}

run_test make amalgamation BUILD="$scratch"
run_test it_compiles_without_warnings_and_exports_only_the_list gcc -std=c11
run_test it_compiles_without_warnings_and_exports_only_the_list clang
run_test it_searches_as_the_library_does
run_test it_has_no_assertions_and_keeps_huge_pages
run_test ipasir_can_be_left_to_another_solver
run_test private_names_of_every_kind_stay_apart
summarize
