#!/bin/sh
# watchmc on Verilog: the walk of doc/verilog.md, and what each construct means. $YOSYS names another
# Yosys to test with.
# shellcheck disable=SC2016 # dollar signs and backquotes are Verilog's
. tests/support/commands.sh

needs_yosys() {
  command -v "${YOSYS:-yosys}" >/dev/null || skip "needs Yosys"
}

# check [FLAG]...: runs watchmc on standard input, saved as top.v.
check() {
  needs_yosys
  cat >top.v
  run watchmc "$@" top.v
}

# expect_verdicts 'VERDICT NAME [STEP]'...: these are all the verdicts, in order.
expect_verdicts() {
  awk '/^[0-9]/ { exit } { print $1, $2 (/ in step / ? " " $NF : "") }' stdout >verdicts
  printf '%s\n' "$@" | cmp -s - verdicts || fail "expected the verdicts: $*"
}

# ---- The manual ----

# Another engine may be first, with another run.
drop_values() {
  sed '/^  /s/\(  [0-9]\)*$//; s/  in step [0-9]*$//' "$1"
}

test_walk_prints_what_the_page_shows() {
  needs_yosys
  # Saves each block that follows a line "`NAME`:" as NAME, and all console blocks as "transcript".
  awk '/^`[a-z.]*`:$/ { name = substr($0, 2, length($0) - 3) }
    /^```/ { inside = !inside; file = /console/ ? "transcript" : name; next }
    inside { print >file }' "$root/doc/verilog.md"
  sed -n 's/^\$ //p' transcript >commands
  drop_values transcript | grep -v '^\$ ' >expected
  run sh commands
  expect_empty stderr
  drop_values stdout | diff expected -
  expect_match stdout '^20$'
}

# ---- Verdicts and names ----

write_counter() {
  needs_yosys
  cat >top.v <<'END'
module top (input clock, input up);
  reg [2:0] n = 0;
  always @(posedge clock) if (up && n != 4) n <= n + 1;
  always @* begin
    in_range: assert (n <= 4);
    not_3: assert (n != 3);
    also_not_3: assert (n != 3);
    trivial: assert (1);
    at_4: cover (n == 4);
    at_6: cover (n == 6);
  end
endmodule
END
}

test_each_statement_has_a_verdict_even_if_it_repeats_another() {
  write_counter
  run watchmc top.v
  expect_status 10
  expect_empty stderr
  expect_output 'proved       in_range    top.v:5' \
    'failed       not_3       top.v:6   in step 3' \
    'failed       also_not_3  top.v:7   in step 3' \
    'proved       trivial     top.v:8' \
    'reached      at_4        top.v:9   in step 4' \
    'unreachable  at_6        top.v:10' \
    '4 assertions: 2 proved, 2 failed' \
    '2 covers: 1 reached, 1 unreachable'
}

test_covers_decide_the_exit_status_only_when_they_alone_are_chosen() {
  write_counter
  run watchmc --only='in_*' --only=top.v:10 top.v
  expect_verdicts 'proved in_range' 'unreachable at_6'
  expect_status 20
  run watchmc --covers top.v
  expect_verdicts 'reached at_4 4' 'unreachable at_6'
  expect_status 10
  run watchmc --only=at_4 top.v
  expect_status 20
  run watchmc --assertions --bound=2 top.v
  expect_match stdout '^unknown  not_3 .* holds up to step 2$'
  expect_no_match stdout cover
  expect_status 0
}

test_statement_without_a_label_is_named_by_its_instance_and_line() {
  check <<'END'
module lane (input [1:0] a);
  integer i;
  always @* begin
    // Old versions of Yosys say that the next assertion starts above this comment.

    for (i = 0; i < 2; i = i + 1)

      assert (a[i] ||
              i == 0);
  end
endmodule
module top (input [1:0] a);
  for (genvar i = 0; i < 2; i = i + 1) begin : lanes
    lane one (a | 2 * i);
  end
endmodule
END
  expect_verdicts 'proved lanes[0].one.assert_8' 'failed lanes[0].one.assert_8_2 0' \
    'proved lanes[1].one.assert_8' 'proved lanes[1].one.assert_8_2'
  [ "$(grep -c ' top\.v:8' stdout)" -eq 4 ]
  run watchmc --only='lanes[1].one.assert_8' top.v
  expect_verdicts 'proved lanes[1].one.assert_8'
}

test_design_without_an_assertion_is_not_called_safe_or_unsafe() {
  needs_yosys
  echo 'module top (input a, output b); assign b = a; always @* cover (a); endmodule' >top.v
  run watchmc top.v
  expect_status 0
  expect_verdicts 'reached cover_1 0'
  expect_match stderr 'warning: top has no assertion'
  run watchmc --export=top.aig top.v
  expect_error 'no assertion'
}

test_liveness_is_not_passed_over_in_silence() {
  check <<'END'
module top (input a);
  some_day: assert property (s_eventually a);
  now: assert property (a || !a);
endmodule
END
  expect_verdicts 'proved now'
  expect_match stderr 'warning: some_day (top.v:2) is about liveness'
}

test_proof_under_assumptions_that_end_every_run_is_marked() {
  check <<'END'
module top (input clock);
  reg [3:0] fuel = 3;
  always @(posedge clock) fuel <= fuel - 1;
  always @* assume (fuel != 0);
  always @* low: assert (fuel < 9);
endmodule
END
  expect_status 20
  expect_match stdout '^proved  low  top.v:5  vacuously$'
  expect_match stderr 'vacuous.* beyond step 2$'
}

test_vacuity_that_stays_open_is_reported() {
  check <<'END'
module top (input clock);
  reg [39:0] fuel = -1;
  always @(posedge clock) fuel <= fuel - 1;
  always @* assume (fuel != 0);
  always @* assert (fuel != 0);
endmodule
END
  expect_status 20
  expect_match stdout '^Vacuity is undecided: .* at least [1-9][0-9]* steps'
}

# ---- What a design means ----

test_values_that_the_source_leaves_open_are_free() {
  check <<'END'
module top (input clock, input write, input [1:0] address);
  reg stuck, twin, other_twin;
  reg [3:0] known = 4'b0110;
  reg [1:0] memory[0:2];
  wire undriven, unknown = 1'bx;
  (* anyconst *) reg constant;
  (* anyseq *) reg changing;
  reg was_constant, was_changing;
  initial memory[1] = 2;
  always @(posedge clock) begin
    {stuck, twin, other_twin, known} <= {1'b0, write, write, known};
    {was_constant, was_changing} <= {constant, changing};
    if (write) memory[address] <= 2;
  end
  always @* begin
    a: assert (!stuck);
    b: assert (twin == other_twin);
    c: assert (known == 6 && memory[1] == 2);
    d: assert (memory[0] == 2);
    e: assert (!undriven);
    f: assert (!unknown);
    g: assert (!constant);
    h: assert ($initstate || constant == was_constant);
    i: assert ($initstate || changing == was_changing);
    if (address == 3) j: assert (memory[address] == memory[2] || memory[address] == 0);
  end
endmodule
END
  expect_verdicts 'failed a 0' 'failed b 0' 'proved c' 'failed d 0' 'failed e 0' 'failed f 0' \
    'failed g 0' 'proved h' 'failed i 1' 'failed j 0'
}

test_operators_mean_what_they_do_in_verilog() {
  check <<'END'
module top (input [3:0] a, b);
  always @* begin
    sum: assert (4'(a + b) == 4'((a ^ b) + 2 * (a & b)));
    same: assert ((a ~^ b) == (a & b | ~a & ~b));
    least: assert ((a < b ? a : b) <= a);
    product: cover (8'(a) * b == 143);
  end
endmodule
END
  expect_verdicts 'proved sum' 'proved same' 'proved least' 'reached product 0'
}

test_clocked_assumption_binds_at_once_and_clocked_assertion_fails_a_step_later() {
  check <<'END'
module top (input clock, input a, input b);
  always @(posedge clock) assume (a);
  always @* bound: assert (a);
  always @(posedge clock) late: assert (b);
endmodule
END
  expect_verdicts 'proved bound' 'failed late 1'
}

test_asynchronous_reset_acts_within_its_step() {
  check <<'END'
module top (input clock, input reset_n);
  reg [1:0] n;
  always @(negedge clock or negedge reset_n) if (!reset_n) n <= 1; else n <= n + 1;
  initial assume (!reset_n);
  always @* if (!reset_n) at_once: assert (n == 1);
  always @* counts: cover (n == 3);
endmodule
END
  expect_verdicts 'proved at_once' 'reached counts 3'
}

test_loop_variable_of_two_blocks_is_no_conflict() {
  check <<'END'
module top (input clock, input [1:0] a);
  integer i;
  reg [1:0] p = 0, q = 0;
  always @(posedge clock) for (i = 0; i < 2; i = i + 1) p[i] <= a[i];
  always @(posedge clock) for (i = 0; i < 2; i = i + 1) q[i] <= a[i];
  always @* assert (p == q);
endmodule
END
  expect_status 20
  expect_empty stderr
}

test_design_that_one_step_a_cycle_would_misjudge_is_refused() {
  needs_yosys
  while IFS='|' read -r first second extra message; do
    check <<END
module top (input fast, input slow);
  reg a = 0, b = 0;
  wire gated = fast && slow;
  always @($first) a <= !a;
  always @($second) b <= !b;
  $extra
endmodule
END
    expect_error "$message.*--multiclock"
    run watchmc --multiclock top.v
    expect_status 10
  done <<'END'
posedge fast|posedge slow|always @* assert (a == b);|several clocks, such as [a-z]* and [a-z]*
posedge fast|negedge fast|always @* assert (a == b);|both edges of a clock, fast
posedge gated|posedge gated|always @* assert (!a);|comes from logic, gated
posedge fast|posedge fast|always @* assert (!(a && fast));|level of its clock, fast
posedge fast|posedge fast|always @(posedge slow) assume (!a); always @* assert (!a);|several clocks
END
}

test_circuit_without_a_meaning_is_refused() {
  needs_yosys
  while IFS='|' read -r body message; do
    echo "module top (input a, b); wire w; $body always @* assert (w); endmodule" >top.v
    run watchmc top.v
    expect_status 1
    expect_empty stdout
    expect_match stderr "$message"
  done <<'END'
assign w = a && !w;|error: w depends on itself
assign w = a && b; assign w = a ^ b;|error: w has more than one driver
assign w = $allconst;|error: .*allconst, which is not supported
missing m (w);|missing
assign w = ;|top.v:1.*syntax error
END
}

# ---- Files and flags ----

test_files_macros_and_parameters_may_have_awkward_names() {
  needs_yosys
  mkdir 'my design' 'héaders; #1' temporary
  echo 'always @* included: assert (`SUM == 5 && `FLAG);' >'héaders; #1/check.vh'
  echo 'module wrong; endmodule' >'my design/part1.sv'
  printf 'module part;\r\n`include "check.vh"\r\nendmodule\r\n' >'my design/part[1].sv'
  echo 'module top #(parameter N = 1, S = "no") (); part p ();
    always @* set: assert (N == 255 && S == "a b"); endmodule' >'my design/top.v'
  run env TMPDIR="$PWD/temporary" watchmc '-DSUM=2 + 3' --define=FLAG '-Ihéaders; #1' \
    "--parameter=N=8'hff" '--parameter=S="a b"' 'my design/top.v' 'my design/part[1].sv'
  expect_status 20
  expect_match stdout '^proved  p.included  héaders; #1/check.vh:1$'
  expect_match stdout '^proved  set  *my design/top.v:2$'
  rmdir temporary
}

test_file_with_a_byte_order_mark_is_not_taken_for_empty() {
  needs_yosys
  mkdir 'my design'
  echo '`define VALUE 0' >'my design/value.vh'
  write marked '\357\273\277`include "value.vh"\r\nmodule top;\r\n  always @* assert (`VALUE);\r\nendmodule'
  for encoding in UTF-8 UTF-16LE; do
    iconv -f UTF-8 -t $encoding marked >'my design/top.v'
    run watchmc 'my design/top.v'
    expect_match stdout '^failed  assert_3  my design/top.v:3  in step 0$'
  done
}

test_top_module_is_not_guessed() {
  check <<'END'
module good; always @* assert (1); endmodule
module bad; always @* assert (0); endmodule
END
  expect_error 'choose the top module.* bad, good$'
  cp top.v TOP.SV
  run watchmc TOP.SV
  expect_error 'choose the top module'
  run watchmc --top=bad top.v
  expect_status 10
  run watchmc --top=good --parameter=ABSENT=1 top.v
  expect_status 1
  expect_match stderr ABSENT
}

test_script_reads_the_design_in_its_own_way() {
  needs_yosys
  write top.v 'module part (input logic);\nalways @* assert (logic);\nendmodule\n'
  echo 'module top; part p (0); endmodule' >>top.v
  write 'my script.ys' 'read_verilog -formal top.v\nprep -flatten -top top\n'
  run watchmc 'my script.ys'
  expect_match stdout '^failed  p.assert_2  top.v:2  in step 0$'
}

test_export_has_the_assertions_and_the_names() {
  write_counter
  for file in top.aag top.aig; do
    run watchmc --export=$file top.v
    expect_status 0
    run watchmc --each $file
    expect_verdicts 'proved b0' 'failed b1 3' 'failed b2 3' 'proved b3'
    expect_match stdout ' b1  not_3 top.v:6 '
  done
  expect_match top.aag '^l[0-2] n\[2\]$'
  run watchmc --export=- top.v
  { cat top.aag && echo c; } | cmp - stdout
}

test_mistakes_in_the_flags_are_named() {
  write_counter
  cp top.v second.v
  while IFS='|' read -r flag message; do
    run watchmc "$flag" top.v
    expect_error "$message"
  done <<'END'
absent.v|cannot read absent.v
-Iabsent|cannot read absent
-D|no blank between
--define=a b|Verilog name
--top=top; shell|Verilog name
--parameter=N|needs a value
--parameter=N=1; shell|needs a value
--property=0|--only
--only=nothing|matches no name
--invariant=file|--export
--export=top.v|would overwrite
END
  run watchmc --vcd=second.v top.v second.v
  expect_error 'would overwrite'
  run watchmc --export=top.aig --only=not_3 top.v
  expect_error 'writes all assertions'
  run watchmc --top=top
  expect_error 'standard input'
}

# ---- Yosys's troubles ----

# run_with_yosys COMMANDS [FLAG]...: the shell commands stand in for Yosys, and $out is its netlist.
run_with_yosys() {
  printf '#!/bin/sh\nout=$(sed -n "s/^write_json //p" "$3")\n%s\n' "$1" >fake
  chmod +x fake
  shift
  mkdir temporary
  : >top.v
  run env YOSYS=./fake TMPDIR="$PWD/temporary" watchmc --top=top "$@" top.v
  rmdir temporary
}

test_missing_or_failing_yosys_is_an_error_and_leaves_no_file() {
  : >top.v
  run env YOSYS=./absent watchmc top.v
  expect_error 'cannot run ./absent.*needs Yosys'
  run_with_yosys 'exit 3'
  expect_error 'Yosys could not'
  run_with_yosys 'echo "{ \"modules\": { \"top\": { \"ports\": { \"a" >"$out"'
  expect_error 'cut off'
  run_with_yosys 'echo "{}" >"$out"'
  expect_error 'no module'
}

test_stop_ends_yosys_too() {
  run_with_yosys 'echo $$ >process; kill -TERM $PPID; exec sleep 1000'
  expect_status 0
  expect_output 'Stopped before the design was read.'
  fails kill -0 "$(cat process)"
}

# ---- Tables and waveforms ----

test_table_has_only_the_word_of_a_memory_that_was_read() {
  check --table <<'END'
module store (input clock, write, input [4:0] address, input [19:0] in, output [19:0] out);
  reg [19:0] word[0:31];
  integer i;
  initial for (i = 0; i < 32; i = i + 1) word[i] = 0;
  always @(posedge clock) if (write) word[address] <= in;
  assign out = word[address];
endmodule
module top (input clock, write, idle, input [4:0] address, input [19:0] in, output [19:0] out);
  store store (.*);
  always @* assert (address != 21 || out != 'habcde);
endmodule
END
  [ "$(awk '/^  / { print $1 }' stdout | xargs)" = \
    'address[4:0] in[19:0] write out[19:0] store.word[21][19:0]' ] || fail "other rows"
  expect_match stdout '^  out\[19:0\]  *0  *0xabcde$'
  run watchmc --all-signals top.v
  [ "$(grep -c '^  store.word' stdout)" -eq 32 ]
  expect_match stdout '^  idle '
}

test_waveform_has_buses_scopes_and_a_clock() {
  check --vcd=run.vcd <<'END'
module part (input clock, output reg [0:1] up = 0);
  always @(posedge clock) up <= up + 1;
endmodule
module top (input clock);
  wire [4:3] n;
  part inner (clock, n);
  always @* assert (n != 1);
endmodule
END
  run sed 1,2d run.vcd
  expect_output '$scope module top $end' '$var wire 1 A clock $end' '$var wire 2 B n [4:3] $end' \
    '$scope module inner $end' '$var wire 1 C clock $end' '$var wire 2 D up [0:1] $end' \
    '$upscope $end' '$upscope $end' '$enddefinitions $end' \
    '#0' '$dumpvars' 1A 'b00 B' 1C 'b00 D' '$end' '#5' 0A 0C \
    '#10' 1A 'b01 B' 1C 'b01 D' '#15' 0A 0C '#20'
}

run_tests "$@"
