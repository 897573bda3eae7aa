// The scan and blinker of the AiP16C23, as docs/scan.md defines them.
`timescale 1ps / 1ps
`default_nettype none

module segcom_aip16c23_scan (
    input  wire         reset,
    input  wire         osc,  // 32768 Hz, and only while S is set
    input  wire         lqfp48,
    input  wire         duty,
    input  wire         bias,
    input  wire         oscillator,
    input  wire         display_on,
    input  wire         frame_rate,
    input  wire [  1:0] blink,
    input  wire [415:0] scan_data,
    output wire         cl,
    output wire         fr,
    output wire [167:0] seg,
    output wire [ 23:0] com
);
    wire duty_8 = duty || lqfp48;  // E2

    // 416 clocks make a frame of 78.8 Hz, and 208 one of 157.5 Hz.
    wire [6:0] last_phase = duty_8 && frame_rate ? 7'd25 : duty_8 || frame_rate ? 7'd51 : 7'd103;
    wire [6:0] row, next_row;
    wire started, new_row, unused_resynced;

    segcom_scan_timing timing (
        .clk(osc), .reset(reset), .run(oscillator), .last_phase(last_phase),
        .last_row(duty_8 ? 7'd7 : 7'd3), .slave(1'b0), .fr_in(1'b0), .row(row),
        .started(started), .resynced(unused_resynced), .new_row(new_row), .next_row(next_row),
        .cl(cl), .fr(fr));

    // The next row by the two RAM maps of section 5.2: a nibble a segment, or a byte from SEG4 on.
    wire [55:0] row_of_4;
    wire [51:0] row_of_8;

    genvar n;
    generate
        for (n = 0; n < 52; n = n + 1) begin : address
            wire [7:0] stored = scan_data[8*n+:8];

            assign row_of_8[n] = stored[next_row[2:0]];
            if (n < 28) begin : nibbles
                assign row_of_4[2*n]   = stored[{1'b0, next_row[1:0]}];
                assign row_of_4[2*n+1] = stored[{1'b1, next_row[1:0]}];
            end
        end
    endgenerate

    // The blinker divides by 16384, 32768 or 65536 (section 5.6). It is heeded once in two frames,
    // so that each dot's drive still averages to zero.
    reg [15:0] blinker_q;
    reg        hidden_q;
    reg [55:0] dots_q;
    wire [3:0] hides = {blinker_q[15:13], 1'b0};

    always @(negedge osc or posedge reset)
        if (reset) begin
            blinker_q <= 16'd0;
            hidden_q  <= 1'b0;
            dots_q    <= 56'd0;
        end else begin
            blinker_q <= blinker_q + 16'd1;
            if (new_row && next_row == 7'd0 && fr) hidden_q <= hides[blink];
            if (new_row) dots_q <= duty_8 ? {row_of_8, 4'd0} : row_of_4;
        end

    wire [2:0] com_selected, com_other, seg_lit, seg_dark;
    wire [167:0] seg_levels;
    wire [23:0] com_levels;

    segcom_levels levels (
        .top(bias ? 3'd4 : 3'd3), .fr(fr), .blank(!oscillator || !display_on || !started),
        .blank_level(3'd0), .com_selected(com_selected), .com_other(com_other),
        .seg_lit(seg_lit), .seg_dark(seg_dark));

    segcom_drivers #(.PINS(56)) segments (
        .selected(hidden_q ? 56'd0 : dots_q), .selected_level(seg_lit), .other_level(seg_dark),
        .levels(seg_levels));

    segcom_drivers #(.PINS(8)) commons (
        .selected(8'd1 << row), .selected_level(com_selected), .other_level(com_other),
        .levels(com_levels));

    // Code 7 marks a pin that this duty or package does not have.
    assign seg = seg_levels | {{17 * 3{lqfp48}}, {35 * 3{1'b0}}, {4 * 3{duty_8}}};
    assign com = com_levels | {{4 * 3{!duty_8}}, {4 * 3{1'b0}}};
endmodule

`resetall
