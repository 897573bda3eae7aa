// The pads of the AiP16C23: power-on reset, spike filter, and an SDA driver that acts as late as
// the datasheet allows, tAA after SCL falls at the pin (E9).
`timescale 1ps / 1ps
`default_nettype none

module segcom_i2c_pads #(
    parameter [0:0] SETTLED = 1'b0  // the pins change together, once an instant
) (
    input  wire [12:0] vdd_mv,
    input  wire        vdd_pin,
    input  wire        scl_pin,
    input  wire        sda_pin,
    output wire        sda_pull_pin,
    output wire        reset,
    output reg         scl = 1'b1,         // tSP + 1 ps behind the pins
    output reg         sda = 1'b1,
    output reg         scl_before = 1'b1,  // these follow once the instant's clocks have acted
    output reg         sda_before = 1'b1,
    input  wire        sda_pull
);
    // Inlined, its delays would take the parent's timescale in Verilator 5.006.
    /* verilator no_inline_module */
    // The delays are computed, so newer Verilators warn that one might be 0. None is.
    /* verilator lint_off ZERODLY */

    `include "segcom_limits.vh"

    // Unless SETTLED, the pins arrive 1 ps late, and SDA is made 1 ps early, so that a bench that
    // samples exactly at tAA has no race with the pad.
    localparam [63:0] EARLY_PS = SETTLED ? 0 : 2;

    wire powered, awake;
    wire [2:0] levels;

    segcom_power_on power_on (.powered(powered), .awake(awake));

    generate
        if (SETTLED) begin : direct
            assign levels = {vdd_pin, scl_pin, sda_pin};
        end else begin : deferred
            segcom_settle #(.WIDTH(3), .IDLE(3'b111)) settle (
                .powered(powered), .pins({vdd_pin, scl_pin, sda_pin}), .settled(levels));
        end
    endgenerate

    // A supply that is not connected counts as on. The reset lasts until the levels that the
    // lines have when it rises have reached the logic, so that those are no edges.
    wire supplied = awake && levels[2] !== 1'b0;
    reg filtering = 1'b0, running = 1'b0;

    assign reset = powered && !(supplied && running);

    time tSP_ps, tAA_ps, changed_ps[0:1], wake_ps = 0;
    reg [1:0] raw = 2'b11, filtered = 2'b11;
    reg level;
    integer grade, line;

    // A model of a delay, not a register: its notes must be up to date within the instant.
    /* verilator lint_off BLKSEQ */
    always @(levels or supplied or wake_ps) begin
        grade  = segcom_grade(CHIP_AIP16C23, {19'd0, vdd_mv});
        tSP_ps = segcom_max_ps(CHIP_AIP16C23, grade, RULE_tSP);
        tAA_ps = segcom_max_ps(CHIP_AIP16C23, grade, RULE_tAA);
        for (line = 0; line < 2; line = line + 1) begin
            if (raw[line] != filtered[line] && $time > changed_ps[line] + tSP_ps)
                filtered[line] = raw[line];
            // X keeps the last level, and a line that floats is pulled up.
            level = levels[line] === 1'b0 ? 1'b0 : levels[line] === 1'bx ? raw[line] : 1'b1;
            if (level != raw[line]) begin
                raw[line] = level;
                changed_ps[line] = $time;
                wake_ps <= #(tSP_ps + 1) $time + tSP_ps + 1;
            end
        end
        if (!filtering) filtered = raw;
        {scl, sda, filtering} <= {filtered, supplied};
    end
    /* verilator lint_on BLKSEQ */

    wire [2:0] present = {scl, sda, filtering};
    always @(present) {scl_before, sda_before, running} <= present;

    // Unwritten RAM leaves the line alone: an X on SDA would be blamed on the host.
    reg pull = 1'b0;
    always @(sda_pull) if (awake) pull <= #(tAA_ps - tSP_ps - 1 - EARLY_PS) sda_pull === 1'b1;

    assign sda_pull_pin = pull && !reset;
    /* verilator lint_on ZERODLY */
endmodule

`resetall
