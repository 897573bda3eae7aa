// The part of segcom_monitor that judges the reset pin: tRW and tR. It writes to its sibling
// `ledger`.

`timescale 1ps / 1ps
`default_nettype none

// A module above this one may use the same names; Verilator calls that hiding.
/* verilator lint_off VARHIDDEN */
// The tasks are a sequential program, not logic.
/* verilator lint_off BLKSEQ */
module segcom_check_reset;
    `define SEGCOM_NUMBERS_ONLY
    `include "segcom_check.vh"

    reg signed [63:0] asserted_ps, released_ps;

    task forget;
        begin
            asserted_ps = UNSEEN;
            released_ps = UNSEEN;
        end
    endtask

    task asserted(input signed [63:0] now_ps);
        begin
            asserted_ps = now_ps;
            released_ps = UNSEEN;
        end
    endtask

    task released(input signed [63:0] now_ps);
        begin
            ledger.judge(RULE_tRW, asserted_ps, now_ps);
            released_ps = now_ps;
        end
    endtask

    // The host does something that has to wait for tR.
    task chip_used(input signed [63:0] now_ps);
        if (released_ps != UNSEEN) begin
            ledger.judge(RULE_tR, released_ps, now_ps);
            released_ps = UNSEEN;
        end
    endtask
endmodule
/* verilator lint_on BLKSEQ */
/* verilator lint_on VARHIDDEN */

`resetall
