// The start of a simulation. A level that is there from time 0 is no edge, so the resets are
// given one, and the buses wake only when the pins' first levels have reached them.
`timescale 1ps / 1ps
`default_nettype none

module segcom_power_on (
    output reg powered = 1'b0,  // resets may act
    output reg awake = 1'b0     // the power-on reset is over
);
    // Inlined, its delays would take the parent's timescale in Verilator 5.006.
    /* verilator no_inline_module */

    initial begin
        #1 powered = 1'b1;
        #2 awake = 1'b1;
    end
endmodule

`resetall
