// An I2C slave, clocked by the lines themselves. A bit is complete when SCL falls, and that is
// the edge on which the core acts. It acknowledges every byte written to its address (E5).
`timescale 1ps / 1ps
`default_nettype none

module segcom_i2c #(
    parameter [6:0] ADDRESS = 7'h3E
) (
    input  wire       reset,
    input  wire       scl,         // both lines come through the spike filter
    input  wire       sda,
    input  wire       scl_before,  // each line as it was just before this instant
    input  wire       sda_before,
    output wire       sda_pull,
    output wire       boundary,    // a START or STOP has come since SCL last fell
    output wire       write,       // at the fall of SCL: `data` is a whole byte for the core
    output wire [7:0] data,
    output wire       read,        // at the fall of SCL: the host has acknowledged a byte (E3)
    input  wire [7:0] read_data    // the byte to send next, allowing for `read`
);
    localparam [1:0] IDLE = 2'd0, ADDRESSING = 2'd1, RECEIVING = 2'd2, SENDING = 2'd3;
    localparam [3:0] LAST_BIT = 4'd7, ACK_BIT = 4'd8;

    reg [1:0] state_q;
    reg [3:0] count_q;
    reg [6:0] shift_q;
    reg       pull_q;

    // A condition is pending while its flag differs from the copy taken when SCL falls.
    reg start_q, start_seen_q, stop_q, stop_seen_q;

    always @(negedge sda or posedge reset)
        if (reset) start_q <= 1'b0;
        else if (scl && scl_before) start_q <= !start_seen_q;

    always @(posedge sda or posedge reset)
        if (reset) stop_q <= 1'b0;
        else if (scl && scl_before) stop_q <= !stop_seen_q;

    assign boundary = start_q != start_seen_q || stop_q != stop_seen_q;

    wire acknowledged = !sda_before;
    wire addressed    = data[7:1] == ADDRESS;
    wire wants_read   = shift_q[0];  // during the address byte's acknowledge

    always @(negedge scl or posedge reset)
        if (reset) begin
            {start_seen_q, stop_seen_q} <= 2'b00;
            state_q <= IDLE;
            count_q <= 4'd0;
            shift_q <= 7'd0;
            pull_q  <= 1'b0;
        end else begin
            {start_seen_q, stop_seen_q} <= {start_q, stop_q};
            pull_q <= 1'b0;
            if (boundary) begin
                // Of several conditions the last one counts, and a START leaves SDA low.
                state_q <= sda_before ? IDLE : ADDRESSING;
                count_q <= 4'd0;
            end else if (count_q == ACK_BIT) begin
                count_q <= 4'd0;
                if (read || state_q == ADDRESSING && wants_read) begin
                    state_q <= SENDING;
                    shift_q <= read_data[6:0];
                    pull_q  <= !read_data[7];
                end else begin
                    state_q <= state_q == SENDING ? IDLE : RECEIVING;
                end
            end else if (state_q != IDLE) begin
                count_q <= count_q + 4'd1;
                shift_q <= data[6:0];
                if (count_q != LAST_BIT) pull_q <= state_q == SENDING && !shift_q[6];
                else if (state_q == ADDRESSING && !addressed) {state_q, count_q} <= {IDLE, 4'd0};
                else pull_q <= state_q != SENDING;
            end
        end

    assign data     = {shift_q, sda_before};
    assign write    = !boundary && state_q == RECEIVING && count_q == LAST_BIT;
    assign read     = !boundary && state_q == SENDING && count_q == ACK_BIT && acknowledged;
    assign sda_pull = pull_q && !boundary;
endmodule

`resetall
