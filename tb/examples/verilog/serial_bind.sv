// Attaches lcd_checker to serial_tb, without an edit to either.
`timescale 1ns / 1ps

`ifdef __ICARUS__
// Icarus has no `bind`. A second top module reaches into the bench just as well.
module serial_bind;
    lcd_checker lcd (
        serial_tb.res_n, serial_tb.cs_n, serial_tb.dc, serial_tb.sck, serial_tb.mosi
    );
endmodule
`else
bind serial_tb lcd_checker lcd (.*);
`endif
