// The input pads of a graphic chip. Selects, strobes and RES at X or Z are inactive, and a clock
// there keeps its level (docs/timing.md).
`timescale 1ps / 1ps
`default_nettype none

module segcom_input_pads #(
    parameter [0:0] SETTLED = 1'b0,    // the pins change together, once an instant
    parameter [0:0] EDGE_RESET = 1'b0  // AiP31520: any edge of RES resets; its level is `c86`
) (
    input  wire       c86_pin,
    input  wire       res_n_pin,
    input  wire       cs1_n_pin,
    input  wire       cs2_pin,
    input  wire       rd_e_pin,
    input  wire       wr_rw_pin,
    input  wire       a0_pin,
    input  wire [7:0] d_pin,
    output wire       enable,
    output reg        reset,
    output reg        c86,
    output reg        cs1_n,
    output reg        cs2,
    output reg        rd_e,
    output reg        wr_rw,
    output reg        scl,
    output reg        a0,
    output reg        a0_before,  // these follow their pins once the instant's clocks have acted
    output reg  [7:0] d_before
);
    wire powered;

    segcom_power_on power_on (.powered(powered), .awake(enable));

    wire [13:0] pins = {res_n_pin, cs1_n_pin, cs2_pin, rd_e_pin, wr_rw_pin, a0_pin, d_pin};
    wire [13:0] levels;

    generate
        if (SETTLED) begin : direct
            assign levels = pins;
        end else begin : deferred
            segcom_settle #(.WIDTH(14), .IDLE({6'b110110, 8'hFF})) settle (
                .powered(powered), .pins(pins), .settled(levels));
        end
    endgenerate

    function known_or(input level, input fallback);
        known_or = level === 1'b0 || level === 1'b1 ? level : fallback;
    endfunction

    reg c86_before = 1'b0, scl_before = 1'b1;  // high, so that the first known level is no rise
    reg [7:0] d;

    // One block, so that the logic sees all of an instant's changes at once.
    always @* begin
        c86   = EDGE_RESET ? known_or(levels[13], c86_before) : c86_pin;
        reset = powered && (!enable || (EDGE_RESET ? c86 != c86_before : levels[13] === 1'b0));
        cs1_n = known_or(levels[12], 1'b1);
        cs2   = known_or(levels[11], 1'b0);
        rd_e  = known_or(levels[10], !c86);
        wr_rw = known_or(levels[9], !c86);
        a0    = levels[8];
        d     = levels[7:0] & 8'hFF;  // Z becomes X, which matches no command
        scl   = known_or(levels[6], scl_before);
    end

    wire [10:0] present = {a0, d, scl, c86};
    always @(present) {a0_before, d_before, scl_before, c86_before} <= present;
endmodule

`resetall
