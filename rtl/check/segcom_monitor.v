// Judges a host against every limit of one chip, as docs/timing.md defines them. It only listens,
// so it can stand beside any model of the chip, or none.
//
// Only the levels that the pins end an instant on count, so an instant is judged 1 ps after it
// (I2C: tSP later still). Findings carry the true times.

`timescale 1ps / 1ps
`default_nettype none

// A module above this one may use the same names; Verilator calls that hiding.
/* verilator lint_off VARHIDDEN */
// The monitor is a sequential program, not logic.
/* verilator lint_off BLKSEQ */
module segcom_monitor #(
    parameter CHIP = 1,           // a CHIP_ number of segcom_limits.vh
    parameter PRINT = 1,          // print findings as well as counting them
    parameter STOP_ON_ERROR = 0,  // end the simulation, as a failure, at the first error
    parameter MAX_REPEATS = 10,   // findings printed for one rule; 0 prints them all
    parameter D_IS_HOST = 0,      // `d` is the host's side alone, so contention can be seen
    parameter SETTLED = 0         // a promise that the inputs change together, once an instant
) (
    input  wire [1:0]  bus,       // a BUS_ number
    input  wire [12:0] vdd_mv,    // chooses the timing table
    input  wire        vdd,       // the supply as a level; only the AiP16C23 heeds it
    input  wire        res_n,
    input  wire        cs1_n,     // the AiP31520 is always selected
    input  wire        cs2,
    input  wire        a0,
    input  wire        rd_e,
    input  wire        wr_rw,
    input  wire [7:0]  d,         // SPI: bit 7 is SI, bit 6 is SCL
    input  wire [7:0]  d_driven,  // a 0 stands for Z on that bit of `d`
    input  wire        scl,       // I2C
    input  wire        sda,       // the resolved line

    output wire [31:0] errors,
    output wire [31:0] warnings,

    // The account of one RULE_ number. A time that does not exist reads as NO_LIMIT.
    input  wire [5:0]  probe_rule,
    output wire [63:0] probe_samples,
    output wire [63:0] probe_errors,
    output wire [63:0] probe_warnings,
    output wire [63:0] probe_worst_ps,
    output wire [63:0] probe_first_ps
);
    `include "segcom_check.vh"

    localparam HAS_I2C = CHIP == CHIP_AIP16C23;
    localparam HAS_SELECT = CHIP != CHIP_AIP31520;
    localparam HAS_SPI = HAS_SELECT && !HAS_I2C;

    segcom_ledger #(
        .CHIP(CHIP), .PRINT(PRINT), .STOP_ON_ERROR(STOP_ON_ERROR), .MAX_REPEATS(MAX_REPEATS)
    ) ledger (
        .errors(errors), .warnings(warnings), .probe_rule(probe_rule),
        .probe_samples(probe_samples), .probe_errors(probe_errors),
        .probe_warnings(probe_warnings), .probe_worst_ps(probe_worst_ps),
        .probe_first_ps(probe_first_ps)
    );
    segcom_check_reset reset_check ();
    segcom_check_parallel #(.CHIP(CHIP), .D_IS_HOST(D_IS_HOST)) parallel ();
    segcom_check_spi spi ();
    segcom_check_i2c i2c ();

`ifdef VERILATOR
    wire [7:0] driven = d_driven;
    wire [1:0] pulled_up = {sda, scl};
`else
    wire [7:0] driven;
    wire [1:0] pulled_up = {sda === 1'bz ? 1'b1 : sda, scl === 1'bz ? 1'b1 : scl};
    genvar line;
    for (line = 0; line < 8; line = line + 1) begin : g_driven
        assign driven[line] = d_driven[line] !== 1'b0 && d[line] !== 1'bz;
    end
`endif

    localparam integer SETUP = 15;
    wire [SETUP+PINS-1:0] inputs = HAS_I2C ? {bus, vdd_mv, vdd, pulled_up, 22'd0}
        : {bus, vdd_mv, 3'd0, res_n, HAS_SELECT ? {cs2, cs1_n} : 2'b10, rd_e, wr_rw, a0, driven,
           d & driven};

    reg started = 1'b0;
    reg [SETUP-1:0] setup;
    reg on_spi, reset_level;
    reg [PINS-1:0] was;

    // Prints the account of every rule so far. A bench calls it before it finishes.
    task summary;
        ledger.summary;
    endtask

    task start(input [SETUP-1:0] new_setup, input [PINS-1:0] pins);
        begin
            started = 1'b1;
            setup = new_setup;
            on_spi = setup[14:13] == BUS_SPI[1:0];
            // The AiP31520 rests with RES low on the 8080 bus (ruling A3).
            reset_level = CHIP == CHIP_AIP31520 && setup[14:13] == BUS_8080[1:0];
            was = pins;
            ledger.load(setup[12:0]);
            reset_check.forget;
            parallel.forget(setup[14:13] == BUS_6800[1:0]);
            parallel.assume_levels(pins);
            spi.forget;
            i2c.forget;
        end
    endtask

`ifndef VERILATOR
    reg [PINS-1:0] awaited = {PINS{1'b1}};  // the pins that have yet to show a level

    // A pin's first level is no edge: it counts as having been there all along. On the lines that
    // are latched, Z is a level.
    task backdate_first_levels(input [PINS-1:0] pins);
        integer pin;
        reg strobe_wr, latched;
        begin
            strobe_wr = setup[14:13] == BUS_8080[1:0];
            for (pin = 0; pin < PINS; pin = pin + 1) begin
                latched = pin <= PIN_A0 || pin == PIN_WR_RW && !strobe_wr;
                if (awaited[pin] && (latched ? pins[pin] !== 1'bx : segcom_known(pins[pin]))) begin
                    awaited[pin] = 1'b0;
                    was[pin] = pins[pin];
                    if (pin < PIN_DRIVEN) was[PIN_DRIVEN+pin] = pins[PIN_DRIVEN+pin];
                    if (pin == PIN_CS1_N || pin == PIN_CS2) begin  // nor does it start an access
                        was[PIN_CS2:PIN_RD_E] = pins[PIN_CS2:PIN_RD_E];
                        if (strobe_wr) was[PIN_WR_RW] = pins[PIN_WR_RW];
                    end
                end
            end
            parallel.assume_levels(was);
        end
    endtask
`endif

    task step_graphic(input signed [63:0] now_ps, input [PINS-1:0] pins);
        reg was_in_reset, in_reset;
        begin
`ifndef VERILATOR
            if (awaited != 0) backdate_first_levels(pins);
`endif
            was_in_reset = was[PIN_RES_N] === reset_level;
            in_reset = pins[PIN_RES_N] === reset_level;
            if (was_in_reset && !in_reset) reset_check.released(now_ps);
            if (HAS_SPI && on_spi) spi.step(now_ps, was, pins, was_in_reset, in_reset);
            if (in_reset && !was_in_reset) reset_check.asserted(now_ps);
            if (!HAS_SPI || !on_spi) parallel.step(now_ps, was, pins, in_reset);
            was = pins;
        end
    endtask

    // One instant, with the levels that the inputs ended it on. A new bus or supply starts afresh.
    task step(input signed [63:0] now_ps, input [SETUP+PINS-1:0] levels);
        begin
            if (!started || levels[PINS+:SETUP] !== setup) begin
                started = 1'b0;
                if (segcom_known(^levels[PINS+:SETUP])) start(levels[PINS+:SETUP], levels[PINS-1:0]);
            end
            if (started) begin
                if (HAS_I2C) i2c.step(now_ps, levels[PINS-1:0]);
                else step_graphic(now_ps, levels[PINS-1:0]);
            end
        end
    endtask

    generate
        // The chip's own pull moves SDA apart from the host's pins, so I2C is never settled.
        if (SETTLED != 0 && !HAS_I2C) begin : g_settled
            always @(inputs) begin
                step($time, inputs);
                if (ledger.unpublished) ledger.publish;
            end
        end else begin : g_deferred
            wire [63:0] lag_ps = !HAS_I2C || !segcom_known(^vdd_mv) ? 64'd1
                : segcom_max_ps(CHIP, segcom_grade(CHIP, {19'd0, vdd_mv}), RULE_tSP) + 64'd1;
            wire [63:0] alarm;
            reg signed [63:0] held_ps = UNSEEN;
            reg [SETUP+PINS-1:0] held;

            segcom_alarm #(.WIDTH(SETUP + PINS)) timer (
                .watched(inputs), .lag_ps(lag_ps), .alarm(alarm)
            );

            always @(inputs or alarm) begin
                if (held_ps != UNSEEN && held_ps != $time) begin
                    step(held_ps, held);
                    held_ps = UNSEEN;
                end
                if (HAS_I2C && started) i2c.advance($time);
                if (ledger.unpublished) ledger.publish;
                if (!started || inputs !== held) begin
                    held_ps = $time;
                    held = inputs;
                end
            end
        end
    endgenerate
endmodule
/* verilator lint_on BLKSEQ */
/* verilator lint_on VARHIDDEN */

`resetall
