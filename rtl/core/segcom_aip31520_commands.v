// Command decoder and setting registers of the AiP31520. Commands that move the address leave as
// strobes for segcom_address.
`timescale 1ps / 1ps
`default_nettype none

module segcom_aip31520_commands (
    input  wire       clk,
    input  wire       reset,
    input  wire       write,  // at the rise of clk: `data` was written with A0 = 0
    input  wire [7:0] data,
    output wire       set_page,
    output wire       set_column,
    output wire       enter_rmw,
    output wire       end_rmw,
    output wire       soft_reset,
    output reg        display_on,
    output reg  [4:0] start_line,
    output reg        seg_reverse,
    output reg        static_drive,
    output reg        duty_32
);
    localparam [5:0] PAGE = 6'b1011_10;
    localparam [7:0] ADC = 8'b1010_000?, STATIC_DRIVE = 8'b1010_010?, DUTY = 8'b1010_100?,
        DISPLAY = 8'b1010_111?, START_LINE = 8'b110?_????, RMW = 8'hE0, RESET = 8'hE2, END = 8'hEE;

    assign set_page   = write && data[7:2] == PAGE;
    assign set_column = write && !data[7];
    assign enter_rmw  = write && data == RMW;
    assign end_rmw    = write && data == END;
    assign soft_reset = write && data == RESET;

    always @(posedge clk or posedge reset)
        if (reset) begin
            display_on   <= 1'b0;
            start_line   <= 5'd0;
            seg_reverse  <= 1'b0;
            static_drive <= 1'b0;
            duty_32      <= 1'b1;
        end else if (write) begin
            casez (data)
                ADC:          seg_reverse <= data[0];
                STATIC_DRIVE: static_drive <= data[0];
                DUTY:         duty_32 <= data[0];
                DISPLAY:      display_on <= data[0];
                START_LINE:   start_line <= data[4:0];
                RESET:        start_line <= 5'd0;
                default:      ;
            endcase
        end
endmodule

`resetall
