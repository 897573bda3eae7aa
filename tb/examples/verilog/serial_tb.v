// Stands for a bench that you already have, and that knows nothing of segcom. It sends one command
// over SPI. With +fast, chip select rises too soon after the last clock.
`timescale 1us / 100fs

module serial_tb;
    localparam [7:0] DISPLAY_ON = 8'hAF;

    // Nothing in the bench itself listens to these.
    /* verilator lint_off UNUSEDSIGNAL */
    reg res_n = 1'b1, cs_n = 1'b1, dc = 1'b0, sck = 1'b0, mosi = 1'b0;
    /* verilator lint_on UNUSEDSIGNAL */
    integer n;

    initial begin
        #1 res_n = 1'b0;
        #1 res_n = 1'b1;
        #1 cs_n = 1'b0;
        for (n = 7; n >= 0; n = n - 1) begin
            mosi = DISPLAY_ON[n];
            #0.025 sck = 1'b1;
            #0.025 sck = 1'b0;
        end
        if ($test$plusargs("fast")) #0.014 cs_n = 1'b1;
        else #0.015 cs_n = 1'b1;
        #1 $display("sent");
        $finish;
    end
endmodule
