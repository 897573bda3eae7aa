// The part of segcom_monitor that judges the 4-wire serial bus. It writes to its siblings `ledger`
// and `reset_check`.

`timescale 1ps / 1ps
`default_nettype none

// A module above this one may use the same names; Verilator calls that hiding.
/* verilator lint_off VARHIDDEN */
// The tasks are a sequential program, not logic, and each reads only some of the pins.
/* verilator lint_off BLKSEQ */
/* verilator lint_off UNUSEDSIGNAL */
module segcom_check_spi;
    `define SEGCOM_NUMBERS_ONLY
    `include "segcom_check.vh"

    localparam integer SCL = 6, SI = 7;  // bits of D

    reg clock_known, clock;
    reg [2:0] bits, bits_in_reset;
    reg byte_unknown;
    reg signed [63:0] rise_ps, fall_ps;
    reg signed [63:0] address_ps, data_ps;  // the last changes
    reg signed [63:0] select_ps;  // until the first rise
    reg signed [63:0] address_hold_ps, data_hold_ps;  // the rises they run from

    task clear_shifter;
        begin
            bits = 0;
            byte_unknown = 1'b0;
            rise_ps = UNSEEN;
            fall_ps = UNSEEN;
        end
    endtask

    task forget;
        begin
            clear_shifter;
            clock_known = 1'b0;
            bits_in_reset = 0;
            address_ps = UNSEEN;
            data_ps = UNSEEN;
            select_ps = UNSEEN;
            address_hold_ps = UNSEEN;
            data_hold_ps = UNSEEN;
        end
    endtask

    function selected(input [PINS-1:0] pins);
        selected = pins[PIN_CS1_N] === 1'b0 && pins[PIN_CS2] === 1'b1;
    endfunction

    function has_level(input [PINS-1:0] pins, input integer line);
        has_level = pins[PIN_DRIVEN+line] && segcom_known(pins[PIN_D+line]);
    endfunction

    task clock_rose(input signed [63:0] now_ps, input [PINS-1:0] was);
        begin
            reset_check.chip_used(now_ps);
            ledger.judge(RULE_tCSS, select_ps, now_ps);
            ledger.judge(RULE_tSCYC, rise_ps, now_ps);
            ledger.judge(RULE_tSLW, fall_ps, now_ps);
            ledger.judge(RULE_tSDS, data_ps, now_ps);
            select_ps = UNSEEN;
            rise_ps = now_ps;
            data_hold_ps = now_ps;
            if (!has_level(was, SI)) byte_unknown = 1'b1;
            bits = bits + 1;
            if (bits == 0) begin  // only the eighth rise samples A0 (ruling D14)
                ledger.judge(RULE_tSAS, address_ps, now_ps);
                address_hold_ps = now_ps;
                if (byte_unknown || !segcom_known(was[PIN_A0]))
                    ledger.flag(RULE_UNKNOWN_LEVEL, now_ps);
                byte_unknown = 1'b0;
            end
        end
    endtask

    task clock_moved(input signed [63:0] now_ps, input [PINS-1:0] was, input held_in_reset);
        if (held_in_reset) begin
            if (clock) begin
                bits_in_reset = bits_in_reset + 1;
                if (bits_in_reset == 0) ledger.flag(RULE_ACCESS_IN_RESET, now_ps);
            end
        end else if (clock) clock_rose(now_ps, was);
        else begin
            ledger.judge(RULE_tSHW, rise_ps, now_ps);
            fall_ps = now_ps;
        end
    endtask

    // One instant. Selection and the release of reset come before the clock; all else after it.
    task step(input signed [63:0] now_ps, input [PINS-1:0] was, input [PINS-1:0] pins,
              input was_in_reset, input in_reset);
        reg was_selected, is_selected;
        begin
            was_selected = selected(was);
            is_selected = selected(pins);
            if (is_selected && !was_selected) select_ps = now_ps;

            if (has_level(pins, SCL) && (!clock_known || pins[PIN_D+SCL] != clock)) begin
                clock = pins[PIN_D+SCL];
                if (clock_known && (was_selected || is_selected))
                    clock_moved(now_ps, was, was_in_reset && in_reset);
                clock_known = 1'b1;
            end

            if (pins[PIN_D+SI] !== was[PIN_D+SI] || pins[PIN_DRIVEN+SI] != was[PIN_DRIVEN+SI]) begin
                ledger.judge(RULE_tSDH, data_hold_ps, now_ps);
                data_hold_ps = UNSEEN;
                data_ps = now_ps;
            end
            if (pins[PIN_A0] !== was[PIN_A0]) begin
                ledger.judge(RULE_tSAH, address_hold_ps, now_ps);
                address_hold_ps = UNSEEN;
                address_ps = now_ps;
            end

            if (was_selected && !is_selected) ledger.judge(RULE_tCSH, rise_ps, now_ps);
            if (in_reset || !is_selected) clear_shifter;
            if (!in_reset || !is_selected) bits_in_reset = 0;
        end
    endtask
endmodule
/* verilator lint_on UNUSEDSIGNAL */
/* verilator lint_on BLKSEQ */
/* verilator lint_on VARHIDDEN */

`resetall
