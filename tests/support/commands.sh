# shellcheck shell=sh
# For tests of the commands: ways to run one, expectations about what it did, and inputs.
. tests/support/harness.sh

PATH=$build:$PATH

# ---- Running a command ----

# Leaves the output in the files stdout and stderr, and the exit status in $status.
run() {
  status=0
  "$@" >stdout 2>stderr || status=$?
}

# run_on TEXT COMMAND...: runs the command on the file "input". TEXT is a printf format.
run_on() {
  write input "$1"
  shift
  run "$@" input
}

write() {
  # shellcheck disable=SC2059
  printf -- "$2" >"$1"
}

# Like run, in the background, with standard input on a pipe that is written through descriptor 3.
start_on_pipe() {
  mkfifo pipe
  "$@" >stdout 2>stderr <pipe &
  process=$!
  trap 'kill "$process" 2>/dev/null' EXIT
  exec 3>pipe
}

finish() {
  status=0
  wait "$process" || status=$?
  trap - EXIT
}

# Waits until a line of the file matches. The limit only keeps a broken command from hanging the run.
await() {
  tries=0
  until grep -q -e "$2" "$1"; do
    tries=$((tries + 1))
    [ "$tries" -le 600 ] || fail "'$2' never appeared in $1"
    sleep 0.1
  done
}

# Writes more than a pipe holds, so it returns only once the command has started to read.
await_reading() {
  awk 'BEGIN { for (i = 0; i < 30000; i++) print "c padding" }' >&3
}

# Runs a command line with a terminal for its output, which lands in the file stdout.
run_on_terminal() {
  script -qec true /dev/null </dev/null >/dev/null 2>&1 || skip "needs util-linux's script"
  run script -qec "$1" /dev/null </dev/null
}

# Limits the address space for the rest of the test. A sanitized build cannot start under a limit.
limit_memory_kib() {
  sh -c "ulimit -v $1 && watchsat --version; exit" >/dev/null 2>&1 || skip "cannot limit memory"
  # shellcheck disable=SC3045
  ulimit -v "$1"
}

# ---- Expectations ----

fail() {
  echo "$1"
  for file in stdout stderr; do
    [ ! -s "$file" ] || head -n 20 "$file" | cut -c 1-200 | sed "s/^/$file: /"
  done
  exit 1
}

expect_status() {
  [ "$status" -eq "$1" ] || fail "exit status $status, expected $1"
}

# expect_output LINE...: standard output is exactly these lines.
expect_output() {
  printf '%s\n' "$@" | cmp -s - stdout || fail "expected the output: $*"
}

# expect_match FILE PATTERN
expect_match() {
  grep -q -e "$2" "$1" || fail "nothing in $1 matches '$2'"
}

expect_no_match() {
  ! grep -q -e "$2" "$1" || fail "something in $1 matches '$2'"
}

expect_empty() {
  [ ! -s "$1" ] || fail "expected nothing in $1"
}

# expect_error PATTERN: status 1, no answer, and one line on stderr, which matches.
expect_error() {
  expect_status 1
  expect_empty stdout
  expect_match stderr "$1"
  [ "$(wc -l <stderr)" -eq 1 ] || fail "expected one line on stderr"
}

# ---- Inputs ----

# A random formula that is far too hard to finish, for tests of stopping.
hard_formula() {
  awk 'function random(limit) { state = state * 16807 % 2147483647; return state % limit }
    BEGIN {
      state = 1
      print "p cnf 2000 10000"
      for (clause = 0; clause < 10000; clause++) {
        for (i = 0; i < 3; i++) printf "%d ", (1 + random(2000)) * (random(2) ? 1 : -1)
        print 0
      }
    }'
}

# Turns DIMACS with one clause a line into a circuit whose output says that all clauses hold.
formula_to_circuit() {
  awk 'function add_gate(left, right) {
      count++
      gates[count] = 2 * (inputs + count) " " left " " right
      return 2 * (inputs + count)
    }
    /^p/ { inputs = $3; all = 1; next }
    {
      none = 1
      for (i = 1; i < NF; i++) none = add_gate(none, $i < 0 ? -2 * $i : 2 * $i + 1)
      all = add_gate(all, none + 1)
    }
    END {
      print "aag", inputs + count, inputs, 0, 1, count
      for (i = 1; i <= inputs; i++) print 2 * i
      print all
      for (i = 1; i <= count; i++) print gates[i]
    }'
}
