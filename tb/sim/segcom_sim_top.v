// What the co-simulation Verilates, once for each chip: the same ports for all five, with the
// bus, supply and straps chosen at run time. Inputs are the host's side of each pin.
`timescale 1ps / 1ps
`default_nettype none

module segcom_sim_top #(
    parameter integer CHIP = 1,     // a CHIP_ number of segcom_limits.vh
    parameter [0:0] SETTLED = 1'b1  // the pins change together, once an instant
) (
    // Each chip has only some of the pins.
    /* verilator lint_off UNUSEDSIGNAL */
    input  wire [  1:0] bus,
    input  wire [ 12:0] vdd_mv,
    input  wire [  2:0] duty_select,
    input  wire         lqfp48,
    input  wire         vdd,
    input  wire         res_n,
    input  wire         cs1_n,
    input  wire         cs2,
    input  wire         a0,
    input  wire         rd_e,
    input  wire         wr_rw,
    input  wire [  7:0] d_in,
    input  wire [  7:0] d_driven,
    input  wire         scl,
    input  wire         sda_host,
    input  wire [  3:0] probe_page,
    /* verilator lint_on UNUSEDSIGNAL */
    output wire [  7:0] d_out,
    output wire         d_oe,
    output wire         sda_pull,
    input  wire [  7:0] probe_column,
    output wire [  7:0] probe_ram,
    input  wire [  7:0] probe_seg,
    input  wire [  6:0] probe_com,
    output wire         probe_pixel,
    output wire [255:0] registers,
    input  wire [  5:0] probe_rule,  // see segcom_monitor
    output wire [ 63:0] probe_samples,
    output wire [ 63:0] probe_errors,
    output wire [ 63:0] probe_warnings,
    output wire [ 63:0] probe_worst_ps,
    output wire [ 63:0] probe_first_ps
);
    `include "segcom_limits.vh"

    // The scoreboard reads the monitor rule by rule, and has no use for its totals or the scan.
    /* verilator lint_off PINCONNECTEMPTY */
    generate
        if (CHIP == CHIP_AIP16C23) begin : aip16c23
            segcom_aip16c23_chip #(.PRINT(0), .SETTLED(SETTLED)) chip (
                .vdd_mv(vdd_mv), .lqfp48(lqfp48), .vdd(vdd), .scl(scl),
                .sda_in(sda_pull ? 1'b0 : sda_host), .sda_pull(sda_pull),
                .probe_column(probe_column), .probe_ram(probe_ram), .probe_seg(probe_seg),
                .probe_com(probe_com), .probe_pixel(probe_pixel), .registers(registers),
                .reset(), .scan_data(),
                .errors(), .warnings(), .probe_rule(probe_rule),
                .probe_samples(probe_samples), .probe_errors(probe_errors),
                .probe_warnings(probe_warnings), .probe_worst_ps(probe_worst_ps),
                .probe_first_ps(probe_first_ps));
            assign {d_out, d_oe} = 9'd0;
        end else if (CHIP == CHIP_AIP31520) begin : aip31520
            segcom_aip31520_chip #(.PRINT(0), .SETTLED(SETTLED)) chip (
                .vdd_mv(vdd_mv), .rests_high(bus == BUS_6800[1:0]), .res_n(res_n), .a0(a0),
                .rd_e(rd_e), .wr_rw(wr_rw), .d_in(d_in), .d_driven(d_driven), .d_out(d_out),
                .d_oe(d_oe), .probe_page(probe_page),
                .probe_column(probe_column), .probe_ram(probe_ram), .probe_seg(probe_seg),
                .probe_com(probe_com), .probe_pixel(probe_pixel), .registers(registers),
                .reset(), .scan_page(4'd0), .scan_data(),
                .errors(), .warnings(), .probe_rule(probe_rule),
                .probe_samples(probe_samples), .probe_errors(probe_errors),
                .probe_warnings(probe_warnings), .probe_worst_ps(probe_worst_ps),
                .probe_first_ps(probe_first_ps));
            assign sda_pull = 1'b0;
        end else begin : columns_132
            segcom_132_chip #(.CHIP(CHIP), .PRINT(0), .SETTLED(SETTLED)) chip (
                .vdd_mv(vdd_mv), .c86(bus == BUS_6800[1:0]), .ps(bus != BUS_SPI[1:0]),
                .sel(duty_select), .res_n(res_n), .cs1_n(cs1_n), .cs2(cs2), .a0(a0), .rd_e(rd_e),
                .wr_rw(wr_rw), .d_in(d_in), .d_driven(d_driven), .d_out(d_out), .d_oe(d_oe),
                .probe_page(probe_page),
                .probe_column(probe_column), .probe_ram(probe_ram), .probe_seg(probe_seg),
                .probe_com(probe_com), .probe_pixel(probe_pixel), .registers(registers),
                .reset(), .rows(), .scan_page(4'd0), .scan_data(),
                .errors(), .warnings(), .probe_rule(probe_rule),
                .probe_samples(probe_samples), .probe_errors(probe_errors),
                .probe_warnings(probe_warnings), .probe_worst_ps(probe_worst_ps),
                .probe_first_ps(probe_first_ps));
            assign sda_pull = 1'b0;
        end
    endgenerate
    /* verilator lint_on PINCONNECTEMPTY */
endmodule

`resetall
