// The glass side of an AiP16C23: oscillator and scan. It attaches to the scan port of
// segcom_aip16c23_chip.
`timescale 1ps / 1ps
`default_nettype none

module segcom_aip16c23_glass (
    input  wire         scan,  // low holds the oscillator, so that no time is spent on it
    input  wire         lqfp48,
    output wire         cl,    // these two have no pin; they mark the rows and the frames
    output wire         fr,
    output wire [167:0] seg,
    output wire [ 23:0] com,
    input  wire         reset,
    /* verilator lint_off UNUSEDSIGNAL */
    input  wire [255:0] registers,  // the scan heeds only some
    /* verilator lint_on UNUSEDSIGNAL */
    input  wire [415:0] scan_data
);
    `include "segcom_limits.vh"

    localparam [31:0] HALF_32768_HZ_PS = 15_258_789;

    wire osc;

    segcom_oscillator oscillator (
        .run(scan && registers[8*REG_OSCILLATOR]), .half_period_ps(HALF_32768_HZ_PS), .clk(osc));

    segcom_aip16c23_scan core (
        .reset(reset), .osc(osc), .lqfp48(lqfp48), .duty(registers[8*REG_DUTY]),
        .bias(registers[8*REG_BIAS]), .oscillator(registers[8*REG_OSCILLATOR]),
        .display_on(registers[8*REG_DISPLAY_ON]), .frame_rate(registers[8*REG_FRAME_RATE]),
        .blink(registers[8*REG_BLINK+:2]), .scan_data(scan_data), .cl(cl), .fr(fr), .seg(seg),
        .com(com));
endmodule

`resetall
