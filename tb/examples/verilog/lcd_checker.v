// A monitor alone, on the pins of an SPI display. It stops the run at the first error.
`timescale 1ns / 1ps

module lcd_checker (
    input wire res_n, cs_n, dc, sck, mosi
);
    `include "segcom_limits.vh"

    // The run stops by itself, so nothing reads the counts.
    /* verilator lint_off PINCONNECTEMPTY */
    segcom_monitor #(.CHIP(CHIP_AIP31565CR), .STOP_ON_ERROR(1)) monitor (
        .bus(BUS_SPI[1:0]), .vdd_mv(13'd3300), .vdd(1'b1), .res_n(res_n), .cs1_n(cs_n), .cs2(1'b1),
        .a0(dc), .rd_e(1'b1), .wr_rw(1'b1), .d({mosi, sck, 6'h3F}), .d_driven(8'hFF), .scl(1'b1),
        .sda(1'b1), .errors(), .warnings(), .probe_rule(6'd0), .probe_samples(), .probe_errors(),
        .probe_warnings(), .probe_worst_ps(), .probe_first_ps()
    );
    /* verilator lint_on PINCONNECTEMPTY */
endmodule
