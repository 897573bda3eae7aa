// The part of segcom_monitor that judges the 8080 and 6800 buses. It writes to its siblings
// `ledger` and `reset_check`.

`timescale 1ps / 1ps
`default_nettype none

// A module above this one may use the same names; Verilator calls that hiding.
/* verilator lint_off VARHIDDEN */
// The tasks are a sequential program, not logic, and each reads only some of the pins.
/* verilator lint_off BLKSEQ */
/* verilator lint_off UNUSEDSIGNAL */
module segcom_check_parallel #(
    parameter CHIP = 1,
    parameter D_IS_HOST = 0
) ();
    `define SEGCOM_NUMBERS_ONLY
    `include "segcom_check.vh"

    // The strobes that are active while the chip is selected: {RD, WR}, or {0, E}.
    localparam [1:0] NO_STROBE = 2'b00, RD_ONLY = 2'b10, CLASH = 2'b11;

    reg is_6800;
    integer address_setup, address_hold, cycle, data_setup, data_hold, access_time;
    integer write_pulse, write_gap, read_pulse, read_gap;
    reg signed [63:0] release_ps;  // tOH max

    // The access that is open, or the last one.
    reg open, reading, status_read, met_reset, start_unknown, contended;
    reg signed [63:0] start_ps, end_ps, cycle_ps;
    reg signed [63:0] first_inside_ps;  // the first address change inside it

    reg [1:0] active;  // the strobes
    reg clashed;  // and the strobes have not been idle since
    reg signed [63:0] address_ps, data_ps;  // the last changes
    reg signed [63:0] address_hold_ps, data_hold_ps;  // the edges that hold times run from
    reg signed [63:0] chip_drives_until_ps;

    task forget(input on_6800);
        begin
            is_6800 = on_6800;
            address_setup = is_6800 ? RULE_tAW6 : RULE_tAW8;
            address_hold = is_6800 ? RULE_tAH6 : RULE_tAH8;
            cycle = is_6800 ? RULE_tCYC6 : RULE_tCYC8;
            data_setup = is_6800 ? RULE_tDS6 : RULE_tDS8;
            data_hold = is_6800 ? RULE_tDH6 : RULE_tDH8;
            access_time = is_6800 ? RULE_tACC6 : RULE_tACC8;
            write_pulse = is_6800 ? RULE_tEWHW : CHIP == CHIP_AIP31520 ? RULE_tCC : RULE_tCCLW;
            read_pulse = is_6800 ? RULE_tEWHR : CHIP == CHIP_AIP31520 ? RULE_tCC : RULE_tCCLR;
            write_gap = is_6800 ? RULE_tEWLW : RULE_tCCHW;
            read_gap = is_6800 ? RULE_tEWLR : RULE_tCCHR;
            release_ps = ledger.max_ps[is_6800 ? RULE_tOH6 : RULE_tOH8];
            {open, reading, contended, clashed} = 4'b0000;
            end_ps = UNSEEN;
            cycle_ps = UNSEEN;
            address_ps = UNSEEN;
            data_ps = UNSEEN;
            address_hold_ps = UNSEEN;
            data_hold_ps = UNSEEN;
            chip_drives_until_ps = UNSEEN;
        end
    endtask

    function [1:0] strobes(input [PINS-1:0] pins);
        if (pins[PIN_CS1_N] !== 1'b0 || pins[PIN_CS2] !== 1'b1) strobes = NO_STROBE;
        else if (is_6800) strobes = {1'b0, pins[PIN_RD_E] === 1'b1};
        else strobes = {pins[PIN_RD_E] === 1'b0, pins[PIN_WR_RW] === 1'b0};
    endfunction

    // These levels were there before the monitor looked, and start nothing.
    task assume_levels(input [PINS-1:0] pins);
        active = strobes(pins);
    endtask

    task judge_cycle(input signed [63:0] now_ps);
        begin
            ledger.judge(cycle, cycle_ps, now_ps);
            cycle_ps = now_ps;
        end
    endtask

    task start_access(input signed [63:0] now_ps, input [PINS-1:0] pins, input is_read);
        begin
            ledger.judge(address_setup, address_ps, now_ps);
            ledger.judge(reading ? read_gap : write_gap, end_ps, now_ps);
            if (CHIP != CHIP_AIP31520 || !is_6800) judge_cycle(now_ps);  // ruling A10
            open = 1'b1;
            reading = is_read;
            status_read = is_read && pins[PIN_A0] === 1'b0;
            start_unknown = is_read && !segcom_known(pins[PIN_A0])
                || is_6800 && !segcom_known(pins[PIN_WR_RW]);
            met_reset = 1'b0;
            start_ps = now_ps;
            first_inside_ps = UNSEEN;
            address_hold_ps = UNSEEN;
            if (is_read) begin
                data_hold_ps = UNSEEN;
                contended = 1'b0;
            end
            if (!status_read) reset_check.chip_used(now_ps);
        end
    endtask

    // Of the changes nearer the start, the last is the worst; of those nearer the end, the first.
    task judge_changes_inside(input signed [63:0] now_ps);
        reg first_is_early, last_is_early;
        begin
            first_is_early = first_inside_ps - start_ps <= now_ps - first_inside_ps;
            last_is_early = address_ps - start_ps <= now_ps - address_ps;
            if (first_is_early)
                ledger.judge(address_setup, last_is_early ? address_ps : first_inside_ps, start_ps);
            if (!last_is_early)
                ledger.judge(address_hold, now_ps, first_is_early ? address_ps : first_inside_ps);
        end
    endtask

    task end_access(input signed [63:0] now_ps, input [PINS-1:0] was);
        reg unknown;
        begin
            if (first_inside_ps != UNSEEN) judge_changes_inside(now_ps);
            if (CHIP == CHIP_AIP31520 && is_6800) judge_cycle(now_ps);
            unknown = start_unknown;
            if (reading) begin
                ledger.judge(read_pulse, start_ps, now_ps);
                ledger.judge(access_time, start_ps, now_ps);
                chip_drives_until_ps = now_ps + release_ps;
            end else begin
                ledger.judge(write_pulse, start_ps, now_ps);
                ledger.judge(data_setup, data_ps, now_ps);
                data_hold_ps = now_ps;
                if (was[PIN_DRIVEN+:8] !== 8'hFF || !segcom_known(^{was[PIN_A0], was[PIN_D+:8]}))
                    unknown = 1'b1;
            end
            if (met_reset && !status_read) ledger.flag(RULE_ACCESS_IN_RESET, now_ps);
            else if (unknown) ledger.flag(RULE_UNKNOWN_LEVEL, now_ps);
            open = 1'b0;
            end_ps = now_ps;
            address_hold_ps = now_ps;
        end
    endtask

    task clash(input signed [63:0] now_ps);
        begin
            if (!clashed) ledger.flag(RULE_STROBE_CLASH, now_ps);
            if (open) begin
                open = 1'b0;
                end_ps = UNSEEN;
                cycle_ps = UNSEEN;
            end
        end
    endtask

    task address_changed(input signed [63:0] now_ps);
        begin
            ledger.judge(address_hold, address_hold_ps, now_ps);
            address_hold_ps = UNSEEN;
            address_ps = now_ps;
            if (open && first_inside_ps == UNSEEN) first_inside_ps = now_ps;
        end
    endtask

    task data_changed(input signed [63:0] now_ps);
        begin
            ledger.judge(data_hold, data_hold_ps, now_ps);
            data_hold_ps = UNSEEN;
            data_ps = now_ps;
        end
    endtask

    // One instant. An access ends before the address and data change, and starts after they do.
    task step(input signed [63:0] now_ps, input [PINS-1:0] was, input [PINS-1:0] pins,
              input in_reset);
        reg moved;
        begin
            moved = 1'b0;
            if (pins[PIN_CS2:PIN_WR_RW] !== was[PIN_CS2:PIN_WR_RW]) begin
                moved = strobes(pins) != active;
                active = strobes(pins);
            end
            if (active == CLASH) begin
                if (moved || open) clash(now_ps);
            end else if (moved && open) end_access(now_ps, was);

            if (pins[PIN_A0] !== was[PIN_A0] || is_6800 && pins[PIN_WR_RW] !== was[PIN_WR_RW])
                address_changed(now_ps);
            if (pins[PIN_D+:16] !== was[PIN_D+:16]) data_changed(now_ps);

            if (active == NO_STROBE) clashed = 1'b0;
            else if (active == CLASH) clashed = 1'b1;
            else if (moved && !clashed)
                start_access(now_ps, pins, is_6800 ? pins[PIN_WR_RW] === 1'b1 : active == RD_ONLY);
            if (in_reset) met_reset = 1'b1;

            if (D_IS_HOST != 0 && (open && reading || now_ps < chip_drives_until_ps))
                if (!contended && pins[PIN_DRIVEN+:8] != 0) begin
                    ledger.flag(RULE_CONTENTION, now_ps);
                    contended = 1'b1;
                end
        end
    endtask
endmodule
/* verilator lint_on UNUSEDSIGNAL */
/* verilator lint_on BLKSEQ */
/* verilator lint_on VARHIDDEN */

`resetall
