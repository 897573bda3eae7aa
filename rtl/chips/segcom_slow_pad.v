// An output that follows its input after a delay.
`timescale 1ps / 1ps
`default_nettype none

module segcom_slow_pad (
    input  wire [63:0] delay_ps,
    input  wire        level,
    output reg         pad = 1'b1
);
    // Inlined, its delays would take the parent's timescale in Verilator 5.006.
    /* verilator no_inline_module */

    always @(level) pad <= #(delay_ps) level;
endmodule

`resetall
