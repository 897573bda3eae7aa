// The part of segcom_monitor that judges the I2C bus and the supply. It writes to its sibling
// `ledger`.
//
// An edge waits in the spike filter until it has lasted longer than tSP, and is then judged at the
// time when it happened.

`timescale 1ps / 1ps
`default_nettype none

// A module above this one may use the same names; Verilator calls that hiding.
/* verilator lint_off VARHIDDEN */
// The tasks are a sequential program, not logic, and each reads only some of the pins.
/* verilator lint_off BLKSEQ */
/* verilator lint_off UNUSEDSIGNAL */
module segcom_check_i2c;
    `define SEGCOM_NUMBERS_ONLY
    `include "segcom_check.vh"

    reg signed [63:0] spike_ps;
    reg supply_known, powered;
    reg signed [63:0] supply_rise_ps, supply_fall_ps;

    reg scl_known, sda_known;
    reg scl, sda;  // after the filter
    reg signed [63:0] scl_edge_ps, sda_edge_ps;  // the edges that wait in it
    reg sda_unknown_at_edge;

    reg busy;  // between a START and its STOP
    reg bit_unknown, byte_unknown, addressed, host_reads;
    reg [3:0] bits;
    reg signed [63:0] rise_ps, fall_ps, stop_ps;
    reg signed [63:0] start_ps, data_hold_ps, data_ps;  // each until its interval is judged

    task end_transfer;
        begin
            busy = 1'b0;
            rise_ps = UNSEEN;
            fall_ps = UNSEEN;
            start_ps = UNSEEN;
            data_hold_ps = UNSEEN;
            data_ps = UNSEEN;
        end
    endtask

    task forget_bus;
        begin
            end_transfer;
            stop_ps = UNSEEN;
        end
    endtask

    task forget;
        begin
            forget_bus;
            {scl_known, sda_known} = 2'b00;
            scl_edge_ps = UNSEEN;
            sda_edge_ps = UNSEEN;
            spike_ps = ledger.max_ps[RULE_tSP];
            supply_known = 1'b0;
            powered = 1'b1;
            supply_rise_ps = UNSEEN;
            supply_fall_ps = UNSEEN;
        end
    endtask

    task scl_rose(input signed [63:0] at_ps);
        begin
            ledger.judge(RULE_tSCL, rise_ps, at_ps);
            ledger.judge(RULE_tLOW, fall_ps, at_ps);
            ledger.judge(RULE_tSU_DAT, data_ps, at_ps);
            rise_ps = at_ps;
            data_ps = UNSEEN;
            bit_unknown = sda_unknown_at_edge;
        end
    endtask

    // A chip that is read may answer X from RAM that was never written, so only the bytes that the
    // host sends must be known.
    task bit_complete(input signed [63:0] at_ps);
        begin
            bits = bits + 1;
            if (bits == 9) begin
                bits = 0;
                byte_unknown = 1'b0;
            end else if (bit_unknown) byte_unknown = 1'b1;
            if (bits == 8) begin
                if (byte_unknown && !host_reads) ledger.flag(RULE_UNKNOWN_LEVEL, at_ps);
                if (!addressed) host_reads = sda;
                addressed = 1'b1;
            end
        end
    endtask

    task scl_fell(input signed [63:0] at_ps);
        begin
            ledger.judge(RULE_tHIGH, rise_ps, at_ps);
            ledger.judge(RULE_tHD_STA, start_ps, at_ps);
            if (start_ps == UNSEEN) bit_complete(at_ps);
            start_ps = UNSEEN;
            fall_ps = at_ps;
            data_hold_ps = at_ps;
        end
    endtask

    task start_condition(input signed [63:0] at_ps);
        begin
            if (busy) ledger.judge(RULE_tSU_STA, rise_ps, at_ps);
            else ledger.judge(RULE_tBUF, stop_ps, at_ps);
            ledger.judge(RULE_tPOR, supply_rise_ps, at_ps);
            supply_rise_ps = UNSEEN;
            busy = 1'b1;
            start_ps = at_ps;
            bits = 0;
            {byte_unknown, addressed, host_reads} = 3'b000;
        end
    endtask

    task pass_sda_edge;
        begin
            sda = !sda;
            if (scl_known && scl) begin
                if (!sda) start_condition(sda_edge_ps);
                else begin
                    ledger.judge(RULE_tSU_STO, rise_ps, sda_edge_ps);
                    end_transfer;
                    stop_ps = sda_edge_ps;
                end
            end else if (busy) begin
                ledger.judge(RULE_tHD_DAT, data_hold_ps, sda_edge_ps);
                data_hold_ps = UNSEEN;
                data_ps = sda_edge_ps;
            end
            sda_edge_ps = UNSEEN;
        end
    endtask

    task pass_scl_edge;
        begin
            scl = !scl;
            if (busy && scl) scl_rose(scl_edge_ps);
            else if (busy) scl_fell(scl_edge_ps);
            scl_edge_ps = UNSEEN;
        end
    endtask

    // Lets out of the filter the edges that lasted, given every instant before `now_ps`. At one
    // instant, SDA moves while SCL is low.
    task advance(input signed [63:0] now_ps);
        reg scl_due, sda_due;
        begin
            scl_due = scl_edge_ps != UNSEEN && now_ps - scl_edge_ps > spike_ps;
            sda_due = sda_edge_ps != UNSEEN && now_ps - sda_edge_ps > spike_ps;
            while (scl_due || sda_due)
                if (!sda_due || scl_due && (scl_edge_ps < sda_edge_ps
                                            || scl_edge_ps == sda_edge_ps && scl)) begin
                    pass_scl_edge;
                    scl_due = 1'b0;
                end else begin
                    pass_sda_edge;
                    sda_due = 1'b0;
                end
        end
    endtask

    // When the edge that now waits on a line happened.
    function signed [63:0] waiting(input differs, input signed [63:0] edge_ps, now_ps);
        waiting = !differs ? UNSEEN : edge_ps == UNSEEN ? now_ps : edge_ps;
    endfunction

    // A line at X keeps its last level. The two lines cannot share a task with inout arguments:
    // a register that only an inout reads loses its value between evaluations in Verilator 5.048.
    task filter(input signed [63:0] now_ps, input scl_level, sda_level);
        begin
            if (segcom_known(scl_level)) begin
                if (!scl_known) scl = scl_level;
                scl_known = 1'b1;
                scl_edge_ps = waiting(scl_level != scl, scl_edge_ps, now_ps);
            end
            if (segcom_known(sda_level)) begin
                if (!sda_known) sda = sda_level;
                sda_known = 1'b1;
                sda_edge_ps = waiting(sda_level != sda, sda_edge_ps, now_ps);
            end
        end
    endtask

    // A supply at X or Z keeps its last level, and one that has never had a level is on.
    task watch_supply(input signed [63:0] now_ps, input level);
        if (segcom_known(level)) begin
            if (level != powered) begin
                powered = !powered;
                forget_bus;
                if (powered) begin
                    ledger.judge(RULE_tOFF, supply_fall_ps, now_ps);
                    supply_rise_ps = now_ps;
                end else if (supply_known) supply_fall_ps = now_ps;
            end
            supply_known = 1'b1;
        end
    endtask

    // Without a supply, and as it rises, the lines move but make no edges.
    task empty_filter;
        begin
            if (scl_edge_ps != UNSEEN) scl = !scl;
            if (sda_edge_ps != UNSEEN) sda = !sda;
            scl_edge_ps = UNSEEN;
            sda_edge_ps = UNSEEN;
        end
    endtask

    task step(input signed [63:0] now_ps, input [PINS-1:0] pins);
        reg was_powered;
        begin
            advance(now_ps);
            was_powered = powered;
            watch_supply(now_ps, pins[PIN_VDD]);
            filter(now_ps, pins[PIN_SCL], pins[PIN_SDA]);
            if (!was_powered || !powered) empty_filter;
            if (scl_edge_ps == now_ps) sda_unknown_at_edge = !segcom_known(pins[PIN_SDA]);
        end
    endtask
endmodule
/* verilator lint_on UNUSEDSIGNAL */
/* verilator lint_on BLKSEQ */
/* verilator lint_on VARHIDDEN */

`resetall
