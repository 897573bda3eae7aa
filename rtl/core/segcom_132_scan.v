// The scan of the three 132-column chips, as docs/scan.md defines it.
`timescale 1ps / 1ps
`default_nettype none

module segcom_132_scan #(
    parameter integer CHIP = 1  // 0: AiP31565CR, 1: AiP31567, 2: A31W65132
) (
    input  wire          reset,
    input  wire          osc,
    input  wire          ms,   // 1: master
    input  wire          cls,  // 0: CL brings an external clock, which stands for the oscillator
    input  wire          cl_in,
    input  wire          fr_in,
    input  wire          dof_n_in,
    input  wire [   6:0] rows,  // besides the icon row
    input  wire          display_on,
    input  wire [   5:0] start_line,
    input  wire          seg_reverse,
    input  wire          com_reverse,
    input  wire          inverse,
    input  wire          all_on,
    input  wire          icon_only,
    input  wire          static_icon,
    input  wire [   1:0] static_icon_mode,
    output wire [   3:0] scan_page,
    input  wire [1055:0] scan_data,
    output wire          run,  // low in sleep and in reset, which stop the oscillator
    output wire          started,
    output wire          cl,
    output wire          fr,
    output wire          dof_n,
    output wire          frs,
    output wire [ 395:0] seg,
    output wire [ 194:0] com   // COM64 is the icon row
);
    localparam [0:0] AIP31567 = CHIP == 1, A31W65132 = CHIP == 2;
    localparam [6:0] ICON_COM = 7'd64;

    // Only the A31W65132 has a slave mode, icon commands and standby, and only it goes on driving
    // with the display off. The AiP31567 has no clock input.
    wire slave      = A31W65132 && !ms;
    wire external   = !AIP31567 && !cls;
    wire icon_on    = A31W65132 && static_icon;
    wire power_save = !display_on && all_on;
    wire awake      = !power_save || icon_on;
    wire blanking   = A31W65132 ? power_save : !display_on;

    assign run   = !reset && awake;
    assign dof_n = !blanking;

    // A slave to a master with an oscillator is given one clock a row. See B14 for the divider.
    wire       clk        = slave || external ? cl_in : osc;
    wire [6:0] last_phase = slave && !external ? 7'd0 : rows == 7'd64 ? 7'd3 : 7'd7;
    wire [6:0] row, next_row;
    wire resynced, new_row;

    segcom_scan_timing timing (
        .clk(clk), .reset(reset), .run(awake), .last_phase(last_phase),
        .last_row(rows), .slave(slave), .fr_in(fr_in), .row(row), .started(started),
        .resynced(resynced), .new_row(new_row), .next_row(next_row), .cl(cl), .fr(fr));

    wire [131:0] dots;

    segcom_line_latch #(.COLUMNS(132), .SEGS(132), .LAST_LINE(6'd63)) latch (
        .clk(clk), .reset(reset), .resynced(resynced), .new_row(new_row), .next_row(next_row[5:0]),
        .next_is_icon(next_row == rows), .start_line(start_line), .seg_reverse(seg_reverse),
        .scan_page(scan_page), .scan_data(scan_data), .dots(dots));

    segcom_static_icon icon (
        .clk(clk), .reset(reset), .new_frame(new_row && next_row == 7'd0), .on(icon_on),
        .mode(static_icon_mode), .fr(fr), .frs(frs));

    wire         icon_row = row == rows;
    wire [  6:0] scanned  = icon_row ? ICON_COM : com_reverse ? rows - 7'd1 - row : row;
    wire         inverted = inverse && !(A31W65132 && icon_row);  // D12
    wire         dark     = !display_on || A31W65132 && icon_only && !icon_row;
    wire [131:0] lit      = dark ? 132'd0 : all_on ? ~132'd0 : inverted ? ~dots : dots;

    wire [2:0] com_selected, com_other, seg_lit, seg_dark;

    segcom_levels #(.THREE_LEVEL_COM(AIP31567)) levels (
        .top(3'd5), .fr(fr), .blank(blanking || !started || slave && !dof_n_in),
        .blank_level(AIP31567 ? 3'd1 : 3'd0), .com_selected(com_selected),
        .com_other(com_other), .seg_lit(seg_lit), .seg_dark(seg_dark));

    segcom_drivers #(.PINS(132)) segments (
        .selected(lit), .selected_level(seg_lit), .other_level(seg_dark), .levels(seg));

    segcom_drivers #(.PINS(65)) commons (
        .selected(65'd1 << scanned), .selected_level(com_selected), .other_level(com_other),
        .levels(com));
endmodule

`resetall
