#!/bin/sh
# What both commands have in common: flags, options, standard input, stopping, failed writes.
. tests/support/commands.sh

# Writes an input for each command, in a file named after it.
write_easy_inputs() {
  write watchsat.in 'p cnf 1 1\n1 0\n'
  write watchmc.in 'aag 1 1 0 1 0\n2\n2\n'
}

write_hard_inputs() {
  hard_formula >watchsat.in
  formula_to_circuit <watchsat.in >watchmc.in
}

expect_unknown() {
  expect_status 0
  expect_empty stderr
  if [ "$1" = watchsat ]; then expect_output 's UNKNOWN'; else expect_output 2 b0 .; fi
}

# Prints the statistic scan_checks of a command line.
scan_checks() {
  "$@" --stats 2>&1 | grep '^c scan_checks [1-9]'
}

# expect_flag_to_override COMMAND...
expect_flag_to_override() {
  nostate=$(scan_checks "$@" --scan=nostate)
  middleout=$(scan_checks "$@" --scan=middleout)
  [ "$nostate" != "$middleout" ] || fail "--scan has no effect on $*"
  [ "$(scan_checks env WATCH_OPTIONS=scan=nostate "$@")" = "$nostate" ]
  [ "$(scan_checks env WATCH_OPTIONS=scan=nostate "$@" --scan=middleout)" = "$middleout" ]
}

test_help_fits_a_screen_and_another_flag_lists_the_solver_options() {
  for command in watchsat watchmc; do
    run $command --help
    expect_status 0
    expect_match stdout "^usage: $command "
    expect_match stdout '--time-limit=SECONDS'
    expect_empty stderr
    [ "$(wc -l <stdout)" -le 23 ] || fail "more lines than a screen has above the prompt"
    expect_no_match stdout '.\{80\}'
    run $command --options
    expect_status 0
    expect_match stdout '--scan=.*middleout'
  done
}

test_manual_mentions_every_flag() {
  for command in watchsat watchmc; do
    $command --help --options | sed -n '/^Solver options/q; s/^  \(--[a-z0-9-]*\).*/\1/p' >flags
    expect_match flags '--stats'
    while read -r flag; do expect_match "$root/doc/commands.md" "| \`$flag"; done <flags
  done
}

test_no_flag_is_listed_twice() {
  for command in watchsat watchmc; do
    $command --help --options | sed -n 's/^  \(--[a-z0-9_-]*\).*/\1/p' | sort >flags
    expect_match flags '^--scan$'
    uniq -d flags >twice
    expect_empty twice
  done
}

test_version_is_that_of_the_library() {
  version=$(sed -n 's/^#define WATCH_VERSION "\(.*\)"/\1/p' "$root/include/watch.h")
  for command in watchsat watchmc; do
    run $command --version
    expect_status 0
    expect_match stdout "^$command $version "
  done
}

test_standard_input_is_read_for_a_dash_or_no_file() {
  write_easy_inputs
  for command in watchsat watchmc; do
    run $command <$command.in
    expect_status 10
    run $command - <$command.in
    expect_status 10
    echo oops >wrong
    run $command <wrong
    expect_error '<stdin>:1: error'
  done
}

test_double_dash_ends_the_options() {
  write ./--odd 'p cnf 0 0\n'
  run watchsat -- --odd
  expect_status 10
}

test_unreadable_file_is_an_error() {
  for command in watchsat watchmc; do
    run $command missing
    expect_error 'missing: error: cannot open'
    run $command .
    expect_error 'error: cannot read'
  done
}

test_mistake_on_the_command_line_is_named() {
  while read -r argument pattern; do
    run watchmc "$argument" model </dev/null
    expect_error "$pattern"
  done <<'END'
--frobnicate unknown option '--frobnicate'
--boundary=3 unknown option
-x unknown option '-x'
--bound needs a value
--vcd= needs a value
--bound=-1 whole number
--bound=3x whole number
--bound=99999999999999999999 too large
--time-limit=soon number of seconds
--time-limit=-1 number of seconds
--time-limit=nan number of seconds
--stats=yes takes no value
--scan needs a value.*circular
--scan=sideways circular
other only one file
END
}

test_flag_overrides_watch_options() {
  awk 'BEGIN {
    print "p cnf 56 204"
    for (pigeon = 0; pigeon < 8; pigeon++) {
      for (hole = 1; hole <= 7; hole++) printf "%d ", 7 * pigeon + hole
      print 0
      for (other = 0; other < pigeon; other++)
        for (hole = 1; hole <= 7; hole++) print -7 * pigeon - hole, -7 * other - hole, 0
    }
  }' >watchsat.in
  formula_to_circuit <watchsat.in >watchmc.in
  expect_flag_to_override watchsat watchsat.in
  expect_flag_to_override watchmc --bmc watchmc.in
  expect_flag_to_override watchmc --ic3 watchmc.in
}

test_bad_watch_options_entry_does_not_turn_unknown_into_an_error() {
  write_hard_inputs
  for command in watchsat watchmc; do
    run env WATCH_OPTIONS=scan=sideways $command --time-limit=0.2 $command.in
    expect_status 0
    expect_match stderr circular
  done
}

test_statistics_follow_the_answer_of_watchsat() {
  run_on 'p cnf 1 1\n1 0\n' watchsat --stats
  for name in conflicts decisions propagations restarts ticks scan_checks; do
    expect_match stdout "^c $name [0-9][0-9]*\$"
  done
  [ "$(head -n 1 stdout)" = 's SATISFIABLE' ]
}

test_statistics_stay_out_of_the_witness() {
  run_on 'aag 1 1 0 1 0\n2\n2\n' watchmc --stats
  expect_output 1 b0 '' 1 .
  expect_match stderr '^c scan_checks [0-9][0-9]*$'
}

test_time_limit_stops_a_search() {
  write_hard_inputs
  for command in watchsat watchmc; do
    run $command --time-limit=0.4 $command.in
    expect_unknown $command
  done
}

test_time_limit_stops_a_series_of_easy_depths() {
  run_on 'aag 1 0 1 1 0\n2 2\n2\n' watchmc --bmc --time-limit=0.1
  expect_unknown watchmc
}

test_time_limit_stops_waiting_for_a_writer() {
  mkfifo pipe
  for command in watchsat watchmc; do
    run $command --time-limit=0.1 pipe
    expect_unknown $command
  done
}

# signal_after_feeding COMMAND SIGNAL FILE [close]
signal_after_feeding() {
  start_on_pipe "$1"
  await_reading
  cat "$3" >&3
  if [ $# -eq 4 ]; then
    exec 3>&-
    sleep 0.3 # to reach the search; a signal that comes sooner must give the same result
  fi
  kill -s "$2" "$process"
  finish
  rm pipe
}

test_signal_stops_a_search() {
  write_hard_inputs
  for signal in INT TERM XCPU; do
    for command in watchsat watchmc; do
      signal_after_feeding $command $signal $command.in close
      expect_unknown $command
    done
  done
}

test_signal_stops_reading_without_judging_half_an_input() {
  write watchsat.in 'p cnf 2 2\n1 0\n-1'
  write watchmc.in 'aag 1 1 0 1 0\n2\n'
  for command in watchsat watchmc; do
    signal_after_feeding $command INT $command.in
    expect_unknown $command
  done
}

# Each command then has far more to print than a pipe holds.
write_wordy_inputs() {
  write watchsat.in 'p cnf 100000 1\n1 0\n'
  write watchmc.in 'aig 1000000 1000000 0 1 0\n2\n'
}

# start_unread COMMAND...: returns once the command writes to a pipe, which is open as descriptor 4.
start_unread() {
  rm -f output
  mkfifo output
  "$@" >output 2>stderr &
  process=$!
  trap 'kill -s KILL "$process" 2>/dev/null' EXIT
  exec 4<output
  dd bs=1 count=1 <&4 >stdout 2>/dev/null
}

expect_to_give_up() {
  await stderr 'error: .*its reader has stopped reading'
  finish
  expect_status 1
}

test_signal_ends_a_command_whose_reader_has_stopped_reading() {
  write_wordy_inputs
  for command in watchsat 'watchmc --bmc'; do
    # shellcheck disable=SC2086 # a command and its flag
    start_unread $command "${command% *}.in"
    kill "$process"
    expect_to_give_up
  done
}

test_time_limit_ends_a_command_whose_reader_has_stopped_reading() {
  write input 'p cnf 100 1\n1 2 0\n'
  start_unread watchsat --all --time-limit=1 input
  expect_to_give_up
}

test_signal_ends_a_command_whose_log_is_not_read() {
  hard_formula >input
  start_unread sh -c 'exec watchsat --calls=output input 5>&1 >/dev/null'
  kill "$process"
  expect_to_give_up
}

test_slow_reader_gets_the_whole_answer_after_a_signal() {
  write_wordy_inputs
  start_unread watchsat watchsat.in
  kill "$process"
  for _ in 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16; do
    dd bs=16384 count=1 <&4 >>stdout 2>/dev/null
    sleep 0.1
  done
  cat <&4 >>stdout
  finish
  expect_status 10
  watchsat watchsat.in | cmp - stdout
}

test_progress_is_shown_on_a_terminal() {
  write_hard_inputs
  run_on_terminal 'watchsat --time-limit=1 watchsat.in'
  expect_match stdout 'solving: [0-9]* conflicts'
  run_on_terminal 'watchmc --bmc --time-limit=1 watchmc.in'
  expect_match stdout 'depth 0: [0-9]* conflicts'
}

test_failed_write_is_an_error() {
  [ -w /dev/full ] || skip "needs /dev/full"
  write_easy_inputs
  for command in watchsat watchmc; do
    for argument in $command.in --help; do
      run sh -c "$command $argument >/dev/full"
      expect_error 'cannot write standard output'
    done
  done
}

test_unwritable_log_of_calls_is_an_error() {
  write_easy_inputs
  for command in watchsat watchmc; do
    run $command --calls=missing/log $command.in
    expect_error 'missing/log'
    [ -w /dev/full ] || continue
    run $command --calls=/dev/full $command.in
    expect_status 1
    expect_match stderr 'error: .*/dev/full'
  done
}

test_log_of_calls_from_watchmc_replays_in_watchsat() {
  run_on 'aag 3 1 2 0 0 1\n2\n4 2\n6 4\n6\n' watchmc --bmc --calls=log
  run watchsat --strict --no-model log
  expect_output 's UNSATISFIABLE' 's UNSATISFIABLE' 's SATISFIABLE'
}

run_tests "$@"
