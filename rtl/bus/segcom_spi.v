// The 4-wire serial interface: write only, most significant bit first, in mode 0 or 3 (G11).
`timescale 1ps / 1ps
`default_nettype none

module segcom_spi (
    input  wire       enable,
    input  wire       reset,
    input  wire       cs1_n,
    input  wire       cs2,
    input  wire       scl,
    input  wire       si,
    output reg        clk,
    output wire       write,  // at the rise of clk: this is a byte's eighth bit
    output wire [7:0] data
);
    reg [2:0] count_q = 3'd0;
    reg [6:0] shift_q;

    // One block makes both, so that a selection at the instant of a clock edge is seen by it.
    reg clear;
    always @* begin
        clear = !enable || reset || cs1_n || !cs2;
        clk   = enable && scl;
    end

    always @(posedge clk or posedge clear)
        if (clear) {count_q, shift_q} <= 10'd0;
        else {count_q, shift_q} <= {count_q + 3'd1, data[6:0]};

    assign write = count_q == 3'd7;
    assign data  = {shift_q, si};
endmodule

`resetall
