#!/bin/sh
# Runs the walk of doc/verilog.md, with the files and commands that the page itself gives.
. tests/support/commands.sh

# Saves each block that follows a line "`NAME`:" as NAME, and all console blocks as "transcript".
extract_page() {
  command -v yosys >/dev/null || skip "needs Yosys"
  awk '/^`[a-z.]*`:$/ { name = substr($0, 2, length($0) - 3) }
    /^```/ { inside = !inside; file = /console/ ? "transcript" : name; next }
    inside { print >file }' "$root/doc/verilog.md"
}

test_walk_prints_what_the_page_shows() {
  extract_page
  sed -n 's/^\$ //p' transcript >commands
  grep -v '^\$ ' transcript >expected
  run sh commands
  expect_empty stderr
  diff expected stdout
  expect_match stdout '^20$'
  expect_match arbiter.cnf '^p cnf 4 '
  expect_match arbiter.vcd ' grant\[1\] '
}

test_script_handles_resets_memories_and_several_assertions() {
  extract_page
  cat >arbiter.v <<'END'
module arbiter (input clock, input reset, input enable, input [1:0] address);
  reg [2:0] count = 0;
  reg memory[0:3];
  wire undriven;
  always @(posedge clock or posedge reset)
    if (reset) count <= 0;
    else if (enable) count <= count == 5 ? 0 : count + 1;
  always @(posedge clock) if (enable) memory[address] <= 0;
  always @* begin
    assert (count < 6);
    assert (!memory[address]);
    assert (!undriven);
  end
endmodule
END
  yosys -q arbiter.ys 2>warnings
  for property in 0 1 2; do
    run watchmc --property=$property arbiter.aig
    echo "$status" >>statuses
  done
  run sort statuses
  expect_output 10 10 20
}

run_tests "$@"
