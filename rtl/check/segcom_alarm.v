// Wakes a monitor once an instant is over: `alarm` changes `lag_ps` after each change of `watched`.
// It also changes at time 0, so that levels which never move are seen.

`timescale 1ps / 1ps
`default_nettype none

module segcom_alarm #(
    parameter WIDTH = 1
) (
    input  wire [WIDTH-1:0] watched,
    input  wire [63:0]      lag_ps,
    output reg  [63:0]      alarm
);
    // Inlined into a bench, the delay would take the bench's time unit in Verilator 5.006.
    /* verilator no_inline_module */

`ifndef VERILATOR
    initial alarm <= 0;  // under Verilator, every process wakes at time 0 anyway
`endif

    always @(watched) alarm <= #(lag_ps) $time + 1;
endmodule

`resetall
