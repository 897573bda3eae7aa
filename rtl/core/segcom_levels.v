// The four levels in use during one frame, as rungs of the chip's bias ladder from 0 to `top`.
`timescale 1ps / 1ps
`default_nettype none

module segcom_levels #(
    parameter [0:0] THREE_LEVEL_COM = 1'b0  // AiP31567: the ladder is XV0, VSS, VM, VG, V0
) (
    input  wire [2:0] top,
    input  wire       fr,
    input  wire       blank,  // every pin goes to blank_level
    input  wire [2:0] blank_level,
    output reg  [2:0] com_selected,
    output reg  [2:0] com_other,
    output reg  [2:0] seg_lit,
    output reg  [2:0] seg_dark
);
    localparam [2:0] XV0 = 3'd0, VSS = 3'd1, VM = 3'd2, VG = 3'd3, V0 = 3'd4;

    always @*
        {com_selected, com_other, seg_lit, seg_dark} =
            blank           ? {4{blank_level}} :
            THREE_LEVEL_COM ? (fr ? {XV0, VM, VG, VSS} : {V0, VM, VSS, VG}) :
            fr              ? {3'd0, top - 3'd1, top, top - 3'd2} : {top, 3'd1, 3'd0, 3'd2};
endmodule

`resetall
