// Puts one of segcom's own chips through `segcom verify`, as if it were a clone. Choose it with
// -DAIP31565CR, -DAIP31567, -DA31W65132, -DAIP31520 or -DAIP16C23. The pads are as slow as the
// supply allows, so any --vdd but the default needs its +vdd_mv=2700 too; likewise +lqfp48, and
// +sel=N for the duty straps.
`timescale 1ps / 1ps

module segcom_dut (
    input  wire       clk,
    input  wire       por_n,
    input  wire       c86, ps,
    input  wire       res_n, cs1_n, cs2, a0, rd_e, wr_rw,
    input  wire [7:0] d_in,
    output wire [7:0] d_out,
    output wire       d_oe,
    input  wire       scl, sda_in,
    output wire       sda_pull,
    input  wire [3:0] probe_page,
    input  wire [7:0] probe_column,
    output wire [7:0] probe_ram,
    input  wire [7:0] probe_seg,
    input  wire [6:0] probe_com,
    output wire       probe_pixel
);
`ifdef AIP31520
    localparam [12:0] DEFAULT_MV = 5000;
`else
    localparam [12:0] DEFAULT_MV = 3300;
`endif

    function [12:0] supply_mv(input [12:0] usual);
        if (!$value$plusargs("vdd_mv=%d", supply_mv)) supply_mv = usual;
    endfunction

    function [2:0] duty_straps(input [2:0] usual);
        if (!$value$plusargs("sel=%d", duty_straps)) duty_straps = usual;
    endfunction

    reg [12:0] vdd_mv = supply_mv(DEFAULT_MV);
    reg [2:0] sel = duty_straps(0);
    reg lqfp48 = $test$plusargs("lqfp48") != 0;

    // The monitor's counts, the registers and the scan are not for the adapter to show.
    // verilator lint_off PINMISSING
`ifdef AIP16C23
    segcom_aip16c23_chip #(.PRINT(0)) chip (
        .vdd_mv(vdd_mv), .lqfp48(lqfp48), .vdd(por_n), .scl(scl), .sda_in(sda_in),
        .sda_pull(sda_pull), .probe_column(probe_column), .probe_ram(probe_ram),
        .probe_seg(probe_seg), .probe_com(probe_com), .probe_pixel(probe_pixel), .probe_rule(6'd0));
    assign {d_out, d_oe} = 0;
`elsif AIP31520
    segcom_aip31520_chip #(.PRINT(0)) chip (
        .vdd_mv(vdd_mv), .rests_high(c86), .res_n(res_n), .a0(a0), .rd_e(rd_e), .wr_rw(wr_rw),
        .d_in(d_in), .d_driven(8'hFF), .d_out(d_out), .d_oe(d_oe), .probe_page(probe_page),
        .probe_column(probe_column), .probe_ram(probe_ram), .probe_seg(probe_seg),
        .probe_com(probe_com), .probe_pixel(probe_pixel), .scan_page(4'd0), .probe_rule(6'd0));
    assign sda_pull = 0;
`else
`ifdef AIP31565CR
    localparam CHIP = 0;
`elsif A31W65132
    localparam CHIP = 2;
`else
    localparam CHIP = 1;
`endif
    segcom_132_chip #(.CHIP(CHIP), .PRINT(0)) chip (
        .vdd_mv(vdd_mv), .c86(c86), .ps(ps), .sel(sel), .res_n(res_n), .cs1_n(cs1_n), .cs2(cs2),
        .a0(a0), .rd_e(rd_e), .wr_rw(wr_rw), .d_in(d_in), .d_driven(8'hFF), .d_out(d_out),
        .d_oe(d_oe), .probe_page(probe_page), .probe_column(probe_column), .probe_ram(probe_ram),
        .probe_seg(probe_seg), .probe_com(probe_com), .probe_pixel(probe_pixel), .scan_page(4'd0),
        .probe_rule(6'd0));
    assign sda_pull = 0;
`endif
    // verilator lint_on PINMISSING

    wire unused = &{clk, por_n, c86, ps, res_n, cs1_n, cs2, a0, rd_e, wr_rw, d_in, scl, sda_in,
                    probe_page, sel, lqfp48};
endmodule
