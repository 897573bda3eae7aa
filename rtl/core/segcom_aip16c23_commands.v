// Command decoder, address pointer and setting registers of the AiP16C23 (sections 5.18 to 5.20).
`timescale 1ps / 1ps
`default_nettype none

module segcom_aip16c23_commands (
    input  wire       clk,
    input  wire       reset,
    input  wire       duty_8,    // the duty in effect, which sets the last address (E2)
    input  wire       boundary,  // a START or STOP has come since the last rise of clk
    input  wire       write,
    input  wire [7:0] data,
    input  wire       read,
    output wire       ram_write,
    output reg  [5:0] pointer,
    output wire [5:0] read_pointer,  // of the byte to send next
    output wire [7:0] pending,       // a command byte that awaits its setting, or 0
    output reg        duty,
    output reg        bias,
    output reg        oscillator,
    output reg        display_on,
    output reg        frame_rate,
    output reg  [1:0] blink,
    output reg  [5:0] iva
);
    localparam [7:0] DISPLAY_DATA = 8'h80, DRIVE_MODE = 8'h82, SYSTEM_MODE = 8'h84,
        FRAME_FREQUENCY = 8'h86, BLINKING = 8'h88, IVA = 8'h8A;
    // What the next byte of the transfer is.
    localparam [1:0] COMMAND = 2'd0, SETTING = 2'd1, DATA = 2'd2, EXTRA = 2'd3;

    reg [1:0] next_q;
    reg [7:0] command_q;

    // A pointer beyond the last address counts on modulo 64, and writes there are lost (E4).
    wire [5:0] last    = duty_8 ? 6'h33 : 6'h1B;
    wire [5:0] stepped = pointer == last ? 6'h00 : pointer + 6'd1;

    always @(posedge clk or posedge reset)
        if (reset) begin
            next_q    <= COMMAND;
            command_q <= 8'h00;
            pointer   <= 6'h00;
            {duty, bias, oscillator, display_on, frame_rate, blink} <= 7'd0;
            iva       <= 6'h30;  // E1
        end else if (boundary) begin
            next_q <= COMMAND;
        end else if (read || write && next_q == DATA) begin
            pointer <= stepped;
        end else if (write && next_q == COMMAND) begin
            command_q <= data;
            case (data)
                DISPLAY_DATA, DRIVE_MODE, SYSTEM_MODE, FRAME_FREQUENCY, BLINKING, IVA:
                next_q <= SETTING;
                default: next_q <= EXTRA;  // E5
            endcase
        end else if (write && next_q == SETTING) begin
            next_q <= command_q == DISPLAY_DATA ? DATA : EXTRA;  // E7
            case (command_q)
                DISPLAY_DATA:    pointer <= data[5:0];
                DRIVE_MODE:      {duty, bias} <= data[1:0];
                SYSTEM_MODE:     {oscillator, display_on} <= data[1:0];
                FRAME_FREQUENCY: frame_rate <= data[0];
                BLINKING:        blink <= data[1:0];
                default:         iva <= data[5:0];
            endcase
        end

    assign ram_write    = write && next_q == DATA && pointer <= last;
    assign read_pointer = read ? stepped : pointer;
    assign pending      = next_q == SETTING && !boundary ? command_q : 8'h00;
endmodule

`resetall
