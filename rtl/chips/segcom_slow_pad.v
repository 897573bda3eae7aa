// An output that follows a slowly changing input after a delay.
`timescale 1ps / 1ps
`default_nettype none

module segcom_slow_pad (
    input  wire [63:0] delay_ps,
    input  wire        level,
    output reg         pad = 1'b1
);
    // Inlined, its delays would take the parent's timescale in Verilator 5.006.
    /* verilator no_inline_module */
    // The delays are computed, so newer Verilators warn that one might be 0. None is.
    /* verilator lint_off ZERODLY */

    // The pad takes the level as it then is, so the order in which delays run out cannot matter.
    time wake_ps = 0;
    always @(level) wake_ps <= #(delay_ps) $time + delay_ps;
    always @(wake_ps) if (wake_ps != 0) pad <= level;
    /* verilator lint_on ZERODLY */
endmodule

`resetall
