// A queue of four 4-bit entries with one bug, and a checker that watches it.
//
// The queue accepts a push when it is full, provided that a pop frees a slot in the same cycle.
// Its counter forgets that case: it takes "push while full" for a refused push, so it counts the
// pop alone and ends up one short. From then on the queue has room that it does not have, and the
// next push overwrites the oldest entry.
//
// To mend it, replace `push && !full` by `pushed` where `count` is updated.

module fifo (
    input            clock,
    input            push,
    input      [3:0] data_in,
    input            pop,
    output           pushed,    // the push is accepted
    output           popped,    // the pop is accepted
    output     [3:0] data_out,  // the oldest entry
    output reg [2:0] count
);
  reg [3:0] slot[0:3];
  reg [1:0] head = 0, tail = 0;
  initial count = 0;

  wire full = count == 4;
  assign popped   = pop && count != 0;
  assign pushed   = push && (!full || popped);
  assign data_out = slot[head];

  always @(posedge clock) begin
    if (pushed) begin
      slot[tail] <= data_in;
      tail <= tail + 1;
    end
    if (popped) head <= head + 1;
    count <= count + (push && !full) - popped;
  end
endmodule

// Feeds the queue 1, 2, 3, ... and expects the same numbers back. The model checker chooses when to
// push and when to pop, and what the slots hold at power-up.
module fifo_check (
    input        clock,
    input        push,
    input        pop,
    output [3:0] data_out
);
  reg [3:0] data_in = 1, expected = 1;
  wire [2:0] count;
  wire pushed, popped;

  fifo queue (.*);

  always @(posedge clock) begin
    if (pushed) data_in <= data_in + 1;
    if (popped) expected <= expected + 1;
  end

  always @* if (popped) assert (data_out == expected);
endmodule
