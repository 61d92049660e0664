#!/bin/sh
# watch_scan.h serves C and C++ with no other header of ours, and with no library at all.
. tests/support/harness.sh

cp include/watch_scan.h tests/packaging/toolkit_client.c "$scratch"
cd "$scratch" || exit

# Usage: works_with COMPILER [FLAG]...
works_with() {
  "$@" -Wall -Wextra -Wpedantic -Werror -fno-stack-protector -c toolkit_client.c
  [ -z "$(nm --undefined-only toolkit_client.o)" ]
  "$1" -o client toolkit_client.o
  ./client
}

the_toolkit_stands_alone_in_c() {
  works_with gcc -std=c99
  works_with clang -std=c11 -O2
}

the_toolkit_stands_alone_in_cpp() {
  works_with g++ -x c++ -std=c++11
  works_with clang++ -x c++ -std=c++17 -O2
}

run_test the_toolkit_stands_alone_in_c
run_test the_toolkit_stands_alone_in_cpp
summarize
