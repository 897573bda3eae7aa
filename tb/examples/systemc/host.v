// An 8080 host, as an FPGA would have it: it resets the chip, writes a few bytes and reads one back.
// A bus cycle is 16 clocks, which meets an AiP31567 at 3.3 V when a clock is 16 ns or longer.
module host (
    input  wire       clk,
    output reg        res_n = 1'b1,
    output reg        cs1_n = 1'b1,
    output reg        a0 = 1'b0,
    output reg        rd_n = 1'b1,
    output reg        wr_n = 1'b1,
    output reg  [7:0] d_out = 8'h00,
    output reg        d_oe = 1'b0,
    input  wire [7:0] d_in,
    output reg  [7:0] last_read = 8'h00,
    output wire       done
);
    localparam [1:0] IDLE = 2'd0, COMMAND = 2'd1, DATA = 2'd2, READ = 2'd3;

    reg  [8:0] count_q = 9'd0;
    wire [4:0] step = count_q[8:4];
    wire [3:0] phase = count_q[3:0];
    reg  [1:0] kind;
    reg  [7:0] value;
    assign done = step == 5'd18;

    always @* begin
        case (step)
            5'd10:   {kind, value} = {COMMAND, 8'hAF};  // display on
            5'd11:   {kind, value} = {COMMAND, 8'hB1};  // page 1
            5'd12:   {kind, value} = {DATA, 8'h5A};
            5'd13:   {kind, value} = {DATA, 8'hC3};
            5'd14:   {kind, value} = {COMMAND, 8'h01};  // column 1
            5'd15:   {kind, value} = {READ, 8'h00};  // the dummy read
            5'd16:   {kind, value} = {READ, 8'h00};
            default: {kind, value} = {IDLE, 8'h00};
        endcase
    end

    always @(posedge clk) begin
        if (!done) count_q <= count_q + 9'd1;
        res_n <= step < 5'd1 || step > 5'd4;
        cs1_n <= kind == IDLE;
        a0    <= kind[1];
        rd_n  <= !(kind == READ && phase >= 4'd2 && phase < 4'd11);
        wr_n  <= !(^kind && phase >= 4'd2 && phase < 4'd8);
        d_oe  <= ^kind && phase >= 4'd2 && phase < 4'd11;
        d_out <= value;
        if (!rd_n) last_read <= d_in;
    end
endmodule
