// The 8080 and 6800 interfaces, clocked by their strobes. An access lasts while chip select and
// the strobe are both active (G1), and the core acts on the rise of `clk` at its end.
`timescale 1ps / 1ps
`default_nettype none

module segcom_parallel (
    input  wire       enable,     // low: the pins are ignored, and an open access is dropped
    input  wire       c86,        // 1: 6800, 0: 8080. A change drops an open access
    input  wire       reset,      // an access that meets it has no effect on the core
    input  wire       cs1_n,
    input  wire       cs2,
    input  wire       rd_e,
    input  wire       wr_rw,
    input  wire       a0,
    input  wire [7:0] holder,
    input  wire [7:0] status,
    output reg        reading,    // drive D
    output reg  [7:0] read_data,  // 0 unless reading
    output wire       clk,
    output wire       write,      // at the rise of clk: a write has ended
    output wire       read        // at the rise of clk: a read of display data has ended
);
    // Each flag says that the present pulse of its strobe began cleanly. RD and WR clear each
    // other's flag, which drops an access in a clash (G13) and parts two that touch.
    reg rd_ok_q = 1'b0, wr_ok_q = 1'b0, e_ok_q = 1'b0;
    reg clashed_q = 1'b0, met_reset_q = 1'b0;
    reg read_began_q = 1'b0, read_ended_q = 1'b0, read_a0_q = 1'b0;

    // One block decodes all the clocks, so that pins that change together make no glitch.
    reg rd, wr, e, rd_drop, wr_drop, e_drop, clash, idle, open;
    always @* begin
        rd      = !cs1_n && cs2 && !rd_e;
        wr      = !cs1_n && cs2 && !wr_rw;
        e       = !cs1_n && cs2 && rd_e;
        rd_drop = !enable || c86 || wr;
        wr_drop = !enable || c86 || rd;
        e_drop  = !enable || !c86;
        clash   = rd && wr;
        idle    = !rd && !wr;
        open    = rd && rd_ok_q || wr && wr_ok_q || e && e_ok_q;
    end

    always @(posedge clash or posedge idle)
        if (idle) clashed_q <= 1'b0;
        else clashed_q <= 1'b1;

    always @(posedge rd or posedge rd_drop)
        if (rd_drop) rd_ok_q <= 1'b0;
        else rd_ok_q <= !clashed_q;

    always @(posedge wr or posedge wr_drop)
        if (wr_drop) wr_ok_q <= 1'b0;
        else wr_ok_q <= !clashed_q;

    always @(posedge e or posedge e_drop)
        if (e_drop) e_ok_q <= 1'b0;
        else e_ok_q <= 1'b1;

    always @(posedge open or posedge reset)
        if (reset) met_reset_q <= 1'b1;
        else met_reset_q <= 1'b0;

    // On both buses, a high level on WR (R/W) at the start makes the access a read.
    always @(posedge open) begin
        read_began_q <= read_ended_q ^ wr_rw;
        read_a0_q    <= a0;
    end

    always @(negedge open) read_ended_q <= read_began_q;

    wire is_read  = read_began_q != read_ended_q;
    wire accepted = (rd_ok_q || wr_ok_q || e_ok_q) && !met_reset_q;

    // One block again: the holder changes as a read ends, and the pads must not see that first.
    always @* begin
        reading   = read_began_q != read_ended_q;
        read_data = !reading ? 8'h00 : read_a0_q ? holder : status;
    end

    assign clk   = !open;
    assign write = accepted && !is_read;
    assign read  = accepted && is_read && read_a0_q;
endmodule

`resetall
