// The display timing generator: divides the clock into rows and frames, and turns FR over at each
// frame. It acts on the fall of `clk`. After a reset it rests just before the first row.
`timescale 1ps / 1ps
`default_nettype none

module segcom_scan_timing (
    input  wire       clk,
    input  wire       reset,
    input  wire       run,
    input  wire [6:0] last_phase,  // clocks in a row, less 1
    input  wire [6:0] last_row,
    input  wire       slave,       // take FR from fr_in, and begin a frame when it changes
    input  wire       fr_in,
    output reg  [6:0] row,
    output wire       started,     // a row has begun since the reset
    output wire       resynced,    // at the fall of clk: a slave has found itself out of step
    output wire       new_row,     // at the fall of clk: next_row begins
    output wire [6:0] next_row,
    output reg        cl,          // falls as a row begins, if a row has several clocks
    output wire       fr
);
    localparam [6:0] RESTING = 7'h7F;

    reg [6:0] phase_q;
    reg fr_q, fr_seen_q, restart_q;

    // FR moves near a fall of the clock (tDFR), so a slave looks at it on the rise.
    always @(posedge clk or posedge reset)
        if (reset) {fr_seen_q, restart_q} <= 2'b10;
        else {fr_seen_q, restart_q} <= {fr_in, slave && fr_in != fr_seen_q};

    // CL rises once in each row and falls as it ends, even if last_phase changes meanwhile.
    wire [6:0] this_phase = restart_q ? 7'd0 : phase_q;
    wire [6:0] this_row   = restart_q ? 7'd0 : row;
    wire       row_ends   = last_phase == 7'd0 || cl && this_phase >= last_phase;
    wire [6:0] next_phase = row_ends ? 7'd0 : this_phase + 7'd1;

    assign new_row  = run && row_ends;
    assign next_row = !row_ends ? this_row : this_row >= last_row ? 7'd0 : this_row + 7'd1;

    always @(negedge clk or posedge reset)
        if (reset) begin
            phase_q <= RESTING;
            row     <= RESTING;
            cl      <= 1'b1;
            fr_q    <= 1'b1;
        end else if (run) begin
            phase_q <= next_phase;
            row     <= next_row;
            cl      <= !row_ends && (cl || next_phase > last_phase >> 1);
            if (row_ends && next_row == 7'd0) fr_q <= !fr_q;
        end

    assign started  = row != RESTING;
    assign resynced = restart_q && row != 7'd0;
    assign fr       = slave ? fr_in : fr_q;
endmodule

`resetall
