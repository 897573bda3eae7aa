// The scan of the AiP31520, as docs/scan.md defines it. A row lasts one period of CL.
`timescale 1ps / 1ps
`default_nettype none

module segcom_aip31520_scan (
    input  wire         reset,
    input  wire         ms,  // 1: master
    input  wire         cl,
    input  wire         fr_in,
    input  wire         display_on,
    input  wire [  4:0] start_line,
    input  wire         seg_reverse,
    input  wire         static_drive,
    input  wire         duty_32,
    output wire [  3:0] scan_page,
    input  wire [639:0] scan_data,
    output wire         run,  // low in power save, which stops the oscillator (A14)
    output wire         started,
    output wire         fr,
    output wire [182:0] seg,
    output wire [ 47:0] com   // by pin: a slave's pin n drives row 31 - n
);
    localparam [2:0] VDD = 3'd5;

    wire [6:0] row, next_row;
    wire resynced, new_row, unused_cl;
    wire [60:0] dots;

    assign run = display_on || !static_drive;

    segcom_scan_timing timing (
        .clk(cl), .reset(reset), .run(run), .last_phase(7'd0),
        .last_row(duty_32 ? 7'd31 : 7'd15), .slave(!ms), .fr_in(fr_in), .row(row),
        .started(started), .resynced(resynced), .new_row(new_row), .next_row(next_row),
        .cl(unused_cl), .fr(fr));

    wire unused_next_row = next_row[6];

    segcom_line_latch #(.COLUMNS(80), .SEGS(61), .LAST_LINE(6'd31)) latch (
        .clk(cl), .reset(reset), .resynced(resynced), .new_row(new_row), .next_row(next_row[5:0]),
        .next_is_icon(1'b0), .start_line({1'b0, start_line}), .seg_reverse(seg_reverse),
        .scan_page(scan_page), .scan_data(scan_data), .dots(dots));

    wire [2:0] com_selected, com_other, seg_lit, seg_dark;

    segcom_levels levels (
        .top(VDD), .fr(fr), .blank(!run || !started), .blank_level(VDD),
        .com_selected(com_selected), .com_other(com_other), .seg_lit(seg_lit),
        .seg_dark(seg_dark));

    // Static drive lights every segment and selects every common at once.
    segcom_drivers #(.PINS(61)) segments (
        .selected(static_drive ? ~61'd0 : display_on ? dots : 61'd0), .selected_level(seg_lit),
        .other_level(seg_dark), .levels(seg));

    segcom_drivers #(.PINS(16)) commons (
        .selected(static_drive ? 16'hFFFF : 16'd1 << (ms ? row : 7'd31 - row)),
        .selected_level(com_selected), .other_level(com_other), .levels(com));
endmodule

`resetall
