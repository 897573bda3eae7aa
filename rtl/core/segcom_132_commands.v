// Command decoder and setting registers of the three 132-column chips. Commands that move the
// address leave as strobes for segcom_address. The parameters are the chips' differences.
`timescale 1ps / 1ps
`default_nettype none

module segcom_132_commands #(
    parameter [1:0] BOOSTER_BITS = 2'b11,  // of F8h's second byte; 00 if there is no such command
    parameter [7:0] TEST_MASK = 8'hF0,     // a test command has all these bits; 00 if none exists
    parameter [0:0] HAS_SAVE_MODE = 1'b1,  // ACh and ADh are Power Save Mode Set (B3)
    parameter [0:0] HAS_ICON_COMMANDS = 1'b0  // static icon, icon only, temperature (D1, D2, D7)
) (
    input  wire       clk,
    input  wire       reset,
    input  wire       write,  // at the rise of clk: `data` was written with A0 = 0
    input  wire [7:0] data,
    output wire       set_page,
    output wire       set_column_high,
    output wire       set_column_low,
    output wire       enter_rmw,
    output wire       end_rmw,
    output wire       soft_reset,
    output reg        display_on,
    output reg  [5:0] start_line,
    output reg        seg_reverse,
    output reg        com_reverse,
    output reg        inverse,
    output reg        all_on,
    output reg        bias,
    output reg  [2:0] power,
    output reg  [2:0] ratio,
    output reg  [5:0] volume,
    output reg  [1:0] booster,
    output reg  [7:0] pending,  // a first byte that awaits its second, or 0
    output reg        test_mode,
    output reg        save_mode,
    output reg        static_icon,
    output reg  [1:0] static_icon_mode,
    output reg        icon_only,
    output reg  [1:0] boost_clock,
    output reg  [1:0] temperature
);
    localparam [3:0] COLUMN_LOW = 4'h0, COLUMN_HIGH = 4'h1, PAGE = 4'hB;
    localparam [7:0] RATIO = 8'b0010_0???, POWER = 8'b0010_1???, START_LINE = 8'b01??_????,
        VOLUME = 8'h81, SEG_DIRECTION = 8'b1010_000?, BIAS = 8'b1010_001?, ALL_ON = 8'b1010_010?,
        INVERSE = 8'b1010_011?, MODE_OFF = 8'hAC, MODE_ON = 8'hAD, DISPLAY = 8'b1010_111?,
        COM_DIRECTION = 8'b1100_????, ICON_ONLY = 8'b1101_1???, RMW = 8'hE0, RESET = 8'hE2,
        NOP = 8'hE3, TEMPERATURE = 8'b1110_01??, END = 8'hEE, BOOSTER = 8'hF8;

    wire opcode   = write && pending == 8'h00;
    wire argument = write && pending != 8'h00;

    assign set_page        = opcode && data[7:4] == PAGE;
    assign set_column_high = opcode && data[7:4] == COLUMN_HIGH;
    assign set_column_low  = opcode && data[7:4] == COLUMN_LOW;
    assign enter_rmw       = opcode && data == RMW;
    assign end_rmw         = opcode && data == END;
    assign soft_reset      = opcode && data == RESET;

    // What both resets do (B8, C2, D11).
    task reset_common;
        begin
            start_line       <= 6'd0;
            com_reverse      <= 1'b0;
            ratio            <= 3'b100;
            volume           <= 6'h20;
            test_mode        <= 1'b0;
            static_icon      <= 1'b0;
            static_icon_mode <= 2'b00;
        end
    endtask

    always @(posedge clk or posedge reset)
        if (reset) begin
            reset_common;
            display_on  <= 1'b0;
            seg_reverse <= 1'b0;
            inverse     <= 1'b0;
            all_on      <= 1'b0;
            bias        <= 1'b0;
            power       <= 3'b000;
            booster     <= 2'b00;
            pending     <= 8'h00;
            save_mode   <= 1'b0;
            icon_only   <= 1'b0;
            boost_clock <= HAS_ICON_COMMANDS ? 2'b10 : 2'b00;
            temperature <= 2'b00;
        end else if (argument) begin
            pending <= 8'h00;
            if (pending == VOLUME) volume <= data[5:0];
            if (pending == BOOSTER) booster <= data[1:0] & BOOSTER_BITS;
            if (pending == MODE_ON && HAS_ICON_COMMANDS) static_icon_mode <= data[1:0];
        end else if (opcode) begin
            casez (data)
                RATIO:         ratio <= data[2:0];
                POWER:         power <= data[2:0];
                START_LINE:    start_line <= data[5:0];
                VOLUME:        pending <= data;
                SEG_DIRECTION: seg_reverse <= data[0];
                BIAS:          bias <= data[0];
                ALL_ON:        all_on <= data[0];
                INVERSE:       inverse <= data[0];
                DISPLAY:       display_on <= data[0];
                COM_DIRECTION: com_reverse <= data[3];
                ICON_ONLY:     if (HAS_ICON_COMMANDS) {icon_only, boost_clock} <= data[2:0];
                TEMPERATURE:   if (HAS_ICON_COMMANDS) temperature <= data[1:0];
                BOOSTER:       if (BOOSTER_BITS != 2'b00) pending <= data;
                RESET:         reset_common;
                NOP:           test_mode <= 1'b0;
                MODE_OFF, MODE_ON: begin
                    if (HAS_SAVE_MODE) save_mode <= data[0];
                    if (HAS_ICON_COMMANDS) static_icon <= data[0];
                    if (HAS_SAVE_MODE || HAS_ICON_COMMANDS && data[0]) pending <= data;
                end
                default: if (TEST_MASK != 8'h00 && &(data | ~TEST_MASK)) test_mode <= 1'b1;
            endcase
        end
endmodule

`resetall
