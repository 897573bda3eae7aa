// Whether one dot of a 132-column chip is lit: the output mapping, without the scan.
`timescale 1ps / 1ps
`default_nettype none

module segcom_132_dot #(
    parameter [0:0] INVERTS_ICONS = 1'b1  // D12, G14
) (
    input  wire [7:0] seg,
    input  wire [6:0] com,   // 64 is the icon row
    input  wire [6:0] rows,  // that the duty drives, besides the icon row
    input  wire       display_on,
    input  wire [5:0] start_line,
    input  wire       seg_reverse,
    input  wire       com_reverse,
    input  wire       inverse,
    input  wire       all_on,
    input  wire       icon_only,
    output wire [3:0] ram_page,
    output wire [7:0] ram_column,
    input  wire [7:0] ram_data,
    output wire       lit
);
    localparam [7:0] LAST_SEG = 8'd131;
    localparam [6:0] ICON_COM = 7'd64;

    wire       icon   = com == ICON_COM;
    wire       driven = seg <= LAST_SEG && (icon || com < rows);
    wire [5:0] row    = com_reverse ? rows[5:0] - 6'd1 - com[5:0] : com[5:0];
    wire [6:0] line   = icon ? ICON_COM : {1'b0, start_line + row};  // icons do not scroll (G8)
    wire       shown  = ram_data[line[2:0]] ^ (inverse && (INVERTS_ICONS || !icon));

    assign ram_page   = line[6:3];
    assign ram_column = seg_reverse ? LAST_SEG - seg : seg;
    assign lit        = display_on && driven && (icon || !icon_only) && (all_on || shown);
endmodule

`resetall
