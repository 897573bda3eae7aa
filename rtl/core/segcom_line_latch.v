// The line counter and display data latch of a graphic chip. The start line is taken once a
// frame, and a line of RAM as each row begins.
`timescale 1ps / 1ps
`default_nettype none

module segcom_line_latch #(
    parameter integer COLUMNS = 132,
    parameter integer SEGS = 132,
    parameter [5:0] LAST_LINE = 6'd63  // one less than a power of two
) (
    input  wire                 clk,  // acts on the fall
    input  wire                 reset,
    input  wire                 resynced,  // a frame began unforeseen
    input  wire                 new_row,
    input  wire [          5:0] next_row,
    input  wire                 next_is_icon,
    input  wire [          5:0] start_line,
    input  wire                 seg_reverse,
    output wire [          3:0] scan_page,
    input  wire [8*COLUMNS-1:0] scan_data,
    output reg  [     SEGS-1:0] dots
);
    localparam [6:0] ICON_LINE = 7'd64;

    reg  [5:0] start_q;
    wire [5:0] start = resynced || next_row == 6'd0 && !next_is_icon ? start_line : start_q;
    wire [6:0] line  = next_is_icon ? ICON_LINE : {1'b0, start + next_row & LAST_LINE};

    assign scan_page = line[6:3];

    function stored(input [7:0] column_byte);
        stored = column_byte[line[2:0]];
    endfunction

    integer seg;
    always @(negedge clk or posedge reset)
        if (reset) begin
            start_q <= 6'd0;
            dots    <= {SEGS{1'b0}};
        end else begin
            if (new_row || resynced) start_q <= start;
            if (new_row)
                for (seg = 0; seg < SEGS; seg = seg + 1)
                    dots[seg] <= seg_reverse ? stored(scan_data[8*(COLUMNS-1-seg)+:8])
                                             : stored(scan_data[8*seg+:8]);
        end
endmodule

`resetall
