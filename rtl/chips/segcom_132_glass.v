// The glass side of a 132-column chip: oscillator, scan, the pads of CL, FR, DOF and FRS, and a
// monitor on what a slave is given. It attaches to the scan port of segcom_132_chip.
`timescale 1ps / 1ps
`default_nettype none

module segcom_132_glass #(
    parameter integer CHIP = 1,
    parameter PRINT = 1,
    parameter STOP_ON_ERROR = 0
) (
    input  wire          scan,  // low holds the oscillator, so that no time is spent on it
    input  wire [  12:0] vdd_mv,
    input  wire          ms,
    input  wire          cls,
    input  wire          cl_in,
    input  wire          fr_in,
    input  wire          dof_n_in,
    output wire          cl_out,  // drive CL if ms and cls are high, and FR and DOF if ms is
    output wire          fr_out,
    output wire          dof_n_out,
    output wire          frs,
    output wire [ 395:0] seg,
    output wire [ 194:0] com,
    input  wire          reset,
    input  wire [   6:0] rows,
    /* verilator lint_off UNUSEDSIGNAL */
    input  wire [ 255:0] registers,  // the scan heeds only some
    /* verilator lint_on UNUSEDSIGNAL */
    output wire [   3:0] scan_page,
    input  wire [1055:0] scan_data,
    output wire [  31:0] errors,  // of the display clock
    input  wire [   5:0] probe_rule,
    output wire [  63:0] probe_samples,
    output wire [  63:0] probe_errors,
    output wire [  63:0] probe_worst_ps
);
    `include "segcom_limits.vh"

    localparam [31:0] HALF_20_KHZ_PS = 25_000_000, HALF_22_KHZ_PS = 22_727_273,
        HALF_30_KHZ_PS = 16_666_667;
    localparam [0:0] CASCADES = CHIP == CHIP_A31W65132;

    wire osc, run, started, fr, frs_early;

    segcom_oscillator oscillator (
        .run(scan && ms && cls && run),
        .half_period_ps(CASCADES ? HALF_22_KHZ_PS :
                        rows == 7'd64 || rows == 7'd32 ? HALF_20_KHZ_PS : HALF_30_KHZ_PS),
        .clk(osc));

    segcom_132_scan #(.CHIP(CHIP)) core (
        .reset(reset), .osc(osc), .ms(ms), .cls(cls), .cl_in(cl_in === 1'b1), .fr_in(fr_in),
        .dof_n_in(dof_n_in), .rows(rows), .display_on(registers[8*REG_DISPLAY_ON]),
        .start_line(registers[8*REG_START_LINE+:6]), .seg_reverse(registers[8*REG_SEG_REVERSE]),
        .com_reverse(registers[8*REG_COM_REVERSE]), .inverse(registers[8*REG_INVERSE]),
        .all_on(registers[8*REG_ALL_ON]), .icon_only(registers[8*REG_ICON_ONLY]),
        .static_icon(registers[8*REG_STATIC_ICON]),
        .static_icon_mode(registers[8*REG_STATIC_ICON_MODE+:2]), .scan_page(scan_page),
        .scan_data(scan_data), .run(run), .started(started), .cl(cl_out), .fr(fr), .dof_n(dof_n_out),
        .frs(frs_early), .seg(seg), .com(com));

    generate
        if (CASCADES) begin : cascade
            wire [63:0] tDFR_ps =
                segcom_max_ps(CHIP, segcom_grade(CHIP, {19'd0, vdd_mv}), RULE_tDFR);
            wire frs_late;
            wire [31:0] unused_warnings;
            wire [63:0] unused_probe_warnings, unused_first_ps;

            segcom_slow_pad fr_pad (.delay_ps(tDFR_ps), .level(fr), .pad(fr_out));
            segcom_slow_pad frs_pad (.delay_ps(tDFR_ps), .level(frs_early), .pad(frs_late));

            // The icon's two electrodes keep step, and a slave's FR has already had its delay.
            assign frs = ms ? frs_late : frs_early;

            segcom_clock_monitor #(
                .CHIP(CHIP), .PRINT(PRINT), .STOP_ON_ERROR(STOP_ON_ERROR)
            ) monitor (
                .vdd_mv(vdd_mv), .enable(!ms && started), .cl(cl_in), .fr(fr_in), .errors(errors),
                .warnings(unused_warnings), .probe_rule(probe_rule), .probe_samples(probe_samples),
                .probe_errors(probe_errors), .probe_warnings(unused_probe_warnings),
                .probe_worst_ps(probe_worst_ps), .probe_first_ps(unused_first_ps));
        end else begin : alone
            wire unused = &{vdd_mv, started, probe_rule, PRINT != 0, STOP_ON_ERROR != 0};

            assign {fr_out, frs} = {fr, frs_early};
            assign {errors, probe_samples, probe_errors, probe_worst_ps} = {160'd0, NO_LIMIT};
        end
    endgenerate
endmodule

`resetall
