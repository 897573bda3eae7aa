// A row of COM or SEG drivers. Each pin carries a three-bit level code (docs/scan.md).
`timescale 1ps / 1ps
`default_nettype none

module segcom_drivers #(
    parameter integer PINS = 1
) (
    input  wire [  PINS-1:0] selected,
    input  wire [       2:0] selected_level,
    input  wire [       2:0] other_level,
    output reg  [3*PINS-1:0] levels
);
    integer pin;
    always @*
        for (pin = 0; pin < PINS; pin = pin + 1)
            levels[3*pin+:3] = selected[pin] ? selected_level : other_level;
endmodule

`resetall
