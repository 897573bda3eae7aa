// An AiP16C23 on an I2C bus with its pull-up. The test drives the two registers.
`timescale 1ns / 1ps

module lcd_board;
    reg scl = 1'b1, host_sda = 1'b1;
    tri1 sda = host_sda ? 1'bz : 1'b0;
    wire [31:0] errors;

    segcom_aip16c23 #(.VDD_MV(3300)) lcd (
        .vdd(1'b1), .scl(scl), .sda(sda), .seg(), .com(), .errors(errors), .warnings()
    );
endmodule
