// Stands for your RTL: an 8080 host. It holds each strobe for eight clocks.
`timescale 1ns / 1ns

module parallel_host (
    input  wire       clk,
    input  wire       start,
    input  wire       read,
    input  wire       is_data,
    input  wire [7:0] write_byte,
    output reg  [7:0] read_byte,
    output wire       busy,
    output reg        cs_n = 1'b1,
    output reg        a0 = 1'b0,
    output reg        rd_n = 1'b1,
    output reg        wr_n = 1'b1,
    inout  wire [7:0] d
);
    reg [3:0] phase = 0;
    reg driving = 1'b0;

    assign busy = phase != 0;
    assign d = driving ? write_byte : 8'hzz;

    always @(posedge clk) begin
        if (start || busy) phase <= phase + 1;
        case (phase)
            1: {cs_n, a0, driving} <= {1'b0, is_data, !read};
            2: {rd_n, wr_n} <= {!read, read};
            10: {rd_n, wr_n, read_byte} <= {2'b11, d};
            11: {cs_n, driving} <= 2'b10;
            default: ;
        endcase
    end
endmodule
