// A monitor's limits, and its account of every interval measured against them. The monitor's one
// process calls these tasks: `load` first, then `judge` and `flag`, and `publish` after an instant.

`timescale 1ps / 1ps
`default_nettype none

// A module above this one may use the same names; Verilator calls that hiding.
/* verilator lint_off VARHIDDEN */
// The tasks are a sequential program, not logic; a rule is an integer, of which six bits count.
/* verilator lint_off BLKSEQ */
/* verilator lint_off UNUSEDSIGNAL */
module segcom_ledger #(
    parameter CHIP = 1,
    parameter PRINT = 1,
    parameter STOP_ON_ERROR = 0,
    parameter MAX_REPEATS = 10
) (
    output wire [31:0] errors,
    output wire [31:0] warnings,
    input  wire [5:0]  probe_rule,
    output wire [63:0] probe_samples,
    output wire [63:0] probe_errors,
    output wire [63:0] probe_warnings,
    output wire [63:0] probe_worst_ps,
    output wire [63:0] probe_first_ps
);
    `include "segcom_check.vh"

    localparam signed [63:0] FOREVER = 64'sh7FFF_FFFF_FFFF_FFFF;
    localparam integer SLOTS = 64;

    // By rule. NO_LIMIT is the most negative number, so no interval is below it.
    reg signed [63:0] min_ps[0:SLOTS-1];
    reg signed [63:0] max_ps[0:SLOTS-1];
    reg signed [63:0] advised_ps[0:SLOTS-1];
    reg signed [63:0] notable_ps[0:SLOTS-1];  // a shorter interval is a finding or a new worst
    reg signed [63:0] worst_ps[0:SLOTS-1];
    reg signed [63:0] first_ps[0:SLOTS-1];
    reg [63:0] samples[0:SLOTS-1];
    reg [63:0] rule_errors[0:SLOTS-1];
    reg [63:0] rule_warnings[0:SLOTS-1];
    reg [SLOTS-1:0] limited = 0;  // the chip has a limit for this rule

    reg loaded = 1'b0;
    reg unpublished = 1'b0;  // there are new findings
    reg [31:0] error_total = 0;
    reg [31:0] warning_total = 0;

    wire counted = loaded && limited[probe_rule];

    assign errors = error_total;
    assign warnings = warning_total;
    assign probe_samples = counted ? samples[probe_rule] : 64'd0;
    assign probe_errors = loaded ? rule_errors[probe_rule] : 64'd0;
    assign probe_warnings = loaded ? rule_warnings[probe_rule] : 64'd0;
    assign probe_worst_ps = probe_samples != 0 ? worst_ps[probe_rule] : NO_LIMIT;
    assign probe_first_ps = loaded ? first_ps[probe_rule] : NO_LIMIT;

    segcom_printer #(.CHIP(CHIP)) printer ();

    // Looks up the limits for a supply. What has been counted so far stays.
    task load(input [12:0] at_mv);
        integer rule, grade;
        begin
            grade = segcom_grade(CHIP, {19'd0, at_mv});
            if (PRINT != 0) printer.set_supply(at_mv);
            rule = SLOTS;
            while (rule != 0) begin
                rule = rule - 1;
                if (!loaded) begin
                    samples[rule] = 0;
                    rule_errors[rule] = 0;
                    rule_warnings[rule] = 0;
                    worst_ps[rule] = FOREVER;
                    first_ps[rule] = NO_LIMIT;
                end
                min_ps[rule] = segcom_min_ps(CHIP, grade, rule);
                max_ps[rule] = segcom_max_ps(CHIP, grade, rule);
                // The chip's longest access time is the host's advised shortest read.
                advised_ps[rule] = rule == RULE_tACC8 || rule == RULE_tACC6
                    ? max_ps[rule] : segcom_advised_ps(CHIP, grade, rule);
                notable_ps[rule] = FOREVER;
                limited[rule] = min_ps[rule] != NO_LIMIT || max_ps[rule] != NO_LIMIT
                    || advised_ps[rule] != NO_LIMIT;
            end
            loaded = 1'b1;
        end
    endtask

    task record(input [5:0] rule, input is_error, input signed [63:0] time_ps,
                input signed [63:0] measured_ps, input signed [63:0] limit_ps);
        reg [63:0] count;
        begin
            unpublished = 1'b1;
            if (first_ps[rule] == NO_LIMIT) first_ps[rule] = time_ps;
            if (is_error) begin
                count = rule_errors[rule] + 1;
                rule_errors[rule] = count;
                if (~&error_total) error_total = error_total + 1;
            end else begin
                count = rule_warnings[rule] + 1;
                rule_warnings[rule] = count;
                if (~&warning_total) warning_total = warning_total + 1;
            end
            if (PRINT != 0)
                if (MAX_REPEATS == 0 || count <= 64'd1 * MAX_REPEATS)
                    printer.add(rule, is_error, count == 64'd1 * MAX_REPEATS, time_ps, measured_ps,
                                limit_ps);
        end
    endtask

    // One sample of the interval between two edges. It is negative if they come in the wrong order.
    task judge(input integer rule, input signed [63:0] from_ps, input signed [63:0] to_ps);
        reg [5:0] slot;
        reg signed [63:0] measured_ps;
        reg is_error;
        if (from_ps != UNSEEN) begin
            slot = rule[5:0];
            measured_ps = to_ps - from_ps;
            samples[slot] = samples[slot] + 1;
            if (measured_ps < notable_ps[slot]) begin
                if (measured_ps < worst_ps[slot]) worst_ps[slot] = measured_ps;
                is_error = measured_ps < min_ps[slot];
                if (is_error || measured_ps < advised_ps[slot])
                    record(slot, is_error, measured_ps < 0 ? from_ps : to_ps, measured_ps,
                           is_error ? min_ps[slot] : advised_ps[slot]);
                else notable_ps[slot] = measured_ps;
            end
        end
    endtask

    // The same for a rule that has a maximum too.
    task judge_window(input integer rule, input signed [63:0] from_ps, input signed [63:0] to_ps);
        begin
            judge(rule, from_ps, to_ps);
            if (from_ps != UNSEEN && max_ps[rule] != NO_LIMIT && to_ps - from_ps > max_ps[rule])
                record(rule[5:0], 1'b1, to_ps, to_ps - from_ps, max_ps[rule]);
        end
    endtask

    // An error of a rule that has no limit.
    task flag(input integer rule, input signed [63:0] time_ps);
        record(rule[5:0], 1'b1, time_ps, NO_LIMIT, NO_LIMIT);
    endtask

    // Plain Verilog has no task that fails a run; each of these exits with a status other than 0.
    task fail_run;
`ifdef VERILATOR
        $stop;
`else
        $fatal(1, "stopped by segcom");
`endif
    endtask

    task publish;
        begin
            unpublished = 1'b0;
            if (PRINT != 0) printer.print_findings;
            if (STOP_ON_ERROR != 0 && error_total != 0) fail_run;
        end
    endtask

    // A monitor without limits would pass anything.
    initial
        if (segcom_chip_name(CHIP) == "?") begin
            $display("%m: error: CHIP is %0d, which is no CHIP_ number of segcom_limits.vh", CHIP);
            fail_run;
        end

    // Prints a line for each rule that was measured or broken, and the totals.
    task summary;
        integer rule;
        reg measured;
        begin
            rule = 0;
            measured = 1'b0;
            while (loaded && rule < SLOTS) begin
                if (limited[rule] ? samples[rule] != 0 : rule_errors[rule] != 0) begin
                    printer.print_rule(rule[5:0], samples[rule], rule_errors[rule],
                                       rule_warnings[rule], worst_ps[rule]);
                    measured = 1'b1;
                end
                rule = rule + 1;
            end
            if (!measured) printer.print_nothing_measured;
            printer.print_totals(error_total, warning_total);
        end
    endtask
endmodule
/* verilator lint_on UNUSEDSIGNAL */
/* verilator lint_on BLKSEQ */
/* verilator lint_on VARHIDDEN */

`resetall
