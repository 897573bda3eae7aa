// Passes on the levels that the pins end each instant on, all together and 1 ps later, so that
// the order of a bench's assignments within an instant cannot matter.
`timescale 1ps / 1ps
`default_nettype none

module segcom_settle #(
    parameter integer WIDTH = 1,
    parameter [WIDTH-1:0] IDLE = 0  // the output until the first levels arrive
) (
    input  wire             powered,  // its rise samples pins that never change
    input  wire [WIDTH-1:0] pins,
    output reg  [WIDTH-1:0] settled = IDLE
);
    // Inlined, its delays would take the parent's timescale in Verilator 5.006.
    /* verilator no_inline_module */

    reg [WIDTH-1:0] latest = IDLE;
    time changed_ps = 0, wake_ps = 0;
    reg waiting = 1'b0;

    // A model of a delay, not a register: its notes must be up to date within the instant.
    /* verilator lint_off BLKSEQ */
    always @(pins or powered or wake_ps) begin
        if (waiting && $time != changed_ps) begin
            settled <= latest;
            waiting = 1'b0;
        end
        if (pins !== latest) begin
            if (!waiting) wake_ps <= #1 $time + 1;
            latest     = pins;
            changed_ps = $time;
            waiting    = 1'b1;
        end
    end
    /* verilator lint_on BLKSEQ */
endmodule

`resetall
