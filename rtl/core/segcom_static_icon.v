// The A31W65132's static icon, which lies between FR and FRS: lit while the two are opposite.
`timescale 1ps / 1ps
`default_nettype none

module segcom_static_icon (
    input  wire       clk,  // acts on the fall
    input  wire       reset,
    input  wire       new_frame,
    input  wire       on,
    input  wire [1:0] mode,
    input  wire       fr,
    output wire       frs
);
    localparam [1:0] SLOW = 2'b01, FAST = 2'b10, STEADY = 2'b11;
    // 22 frames are 0.26 s. The count is even so that the icon's drive averages to zero.
    localparam [4:0] LAST_FRAME = 5'd21;

    reg [4:0] frame_q;
    reg [1:0] quarter_q;

    always @(negedge clk or posedge reset)
        if (reset) begin
            {quarter_q, frame_q} <= {2'd3, LAST_FRAME};
        end else if (new_frame) begin
            if (frame_q == LAST_FRAME) {quarter_q, frame_q} <= {quarter_q + 2'd1, 5'd0};
            else frame_q <= frame_q + 5'd1;
        end

    wire lit = mode == STEADY || mode == SLOW && !quarter_q[1] || mode == FAST && !quarter_q[0];

    assign frs = fr ^ (on && lit);
endmodule

`resetall
