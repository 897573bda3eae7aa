// The glass side of an AiP31520: oscillator, scan, the pads of CL (OSC2) and FR, and a monitor on
// a clock that comes from outside. It attaches to the scan port of segcom_aip31520_chip.
`timescale 1ps / 1ps
`default_nettype none

module segcom_aip31520_glass #(
    parameter PRINT = 1,
    parameter STOP_ON_ERROR = 0
) (
    input  wire          scan,  // low holds the oscillator, so that no time is spent on it
    input  wire [  12:0] vdd_mv,
    input  wire          ms,
    input  wire          cls,   // 1: a master has its resistor; 0: it is clocked through CL
    input  wire          cl_in,
    input  wire          fr_in,
    output wire          cl_out,
    output wire          cl_oe,
    output wire          fr_out,  // drive FR if ms is high
    output wire [ 182:0] seg,
    output wire [  47:0] com,
    input  wire          reset,
    /* verilator lint_off UNUSEDSIGNAL */
    input  wire [ 255:0] registers,  // the scan heeds only some
    /* verilator lint_on UNUSEDSIGNAL */
    output wire [   3:0] scan_page,
    input  wire [ 639:0] scan_data,
    output wire [  31:0] errors,  // of the display clock
    input  wire [   5:0] probe_rule,
    output wire [  63:0] probe_samples,
    output wire [  63:0] probe_errors,
    output wire [  63:0] probe_worst_ps
);
    `include "segcom_limits.vh"

    localparam [31:0] HALF_2_KHZ_PS = 250_000_000;
    // The longest FR output delay at 5 V (section 3.2.2); it is twice that at 3 V (A9).
    localparam [63:0] FR_DELAY_PS = 400_000;

    wire own_clock = ms && cls;
    wire run, started, fr;

    segcom_oscillator oscillator (
        .run(scan && own_clock && run), .half_period_ps(HALF_2_KHZ_PS), .clk(cl_out));

    // OSC2 floats in power save, once the last cycle is over.
    assign cl_oe = own_clock && (run || cl_out);

    segcom_aip31520_scan core (
        .reset(reset), .ms(ms), .cl(own_clock ? cl_out : cl_in === 1'b1), .fr_in(fr_in),
        .display_on(registers[8*REG_DISPLAY_ON]), .start_line(registers[8*REG_START_LINE+:5]),
        .seg_reverse(registers[8*REG_SEG_REVERSE]), .static_drive(registers[8*REG_ALL_ON]),
        .duty_32(registers[8*REG_DUTY]), .scan_page(scan_page), .scan_data(scan_data), .run(run),
        .started(started), .fr(fr), .seg(seg), .com(com));

    segcom_slow_pad fr_pad (
        .delay_ps(FR_DELAY_PS << segcom_grade(CHIP_AIP31520, {19'd0, vdd_mv})), .level(fr),
        .pad(fr_out));

    wire [31:0] unused_warnings;
    wire [63:0] unused_probe_warnings, unused_first_ps;

    segcom_clock_monitor #(
        .CHIP(CHIP_AIP31520), .PRINT(PRINT), .STOP_ON_ERROR(STOP_ON_ERROR)
    ) monitor (
        .vdd_mv(vdd_mv), .enable(!own_clock && started && run), .cl(cl_in), .fr(ms || fr_in),
        .errors(errors), .warnings(unused_warnings), .probe_rule(probe_rule),
        .probe_samples(probe_samples), .probe_errors(probe_errors),
        .probe_warnings(unused_probe_warnings), .probe_worst_ps(probe_worst_ps),
        .probe_first_ps(unused_first_ps));
endmodule

`resetall
