// A scoreboard that gives random bytes to a design and to the C reference, and compares their RAM.
// With +bug the design forgets that the column stays when the page changes.
module bench;
    import segcom_pkg::*;

    // The design: the write path of a 132-column controller.
    logic [7:0] ram[8][132];
    logic [2:0] page = 0;
    logic [7:0] column = 0;

    function automatic void design_write(bit a0, logic [7:0] value);
        if (a0) begin
            ram[page][column] = value;
            column += 1;
        end else if (value[7:4] == 4'h0) column[3:0] = value[3:0];
        else if (value[7:4] == 4'h1) column[7:4] = value[3:0];
        else if (value[7:4] == 4'hB) begin
            page = value[2:0];
            if ($test$plusargs("bug")) column = 0;
        end
    endfunction

    chandle lcd;

    function automatic void write(bit a0, logic [7:0] value);
        design_write(a0, value);
        if (a0) void'(segcom_lcd_data(lcd, value));
        else void'(segcom_lcd_command(lcd, value));
    endfunction

    initial begin
        int compared = 0, wrong = 0;
        lcd = segcom_lcd_open("aip31567", "spi", 3.3);
        void'(segcom_lcd_reset(lcd));
        write(0, 8'hAF);
        repeat (200) begin
            write(0, 8'h10 | 8'($urandom_range(6)));
            write(0, 8'($urandom_range(15)));
            write(0, 8'hB0 | 8'($urandom_range(7)));
            for (int i = $urandom_range(8, 1); i > 0; i--) write(1, 8'($urandom));
        end

        for (int p = 0; p < 8; p++)
            for (int c = 0; c < 132; c++) begin
                int expected = segcom_lcd_ram(lcd, p, c);
                if (expected == SEGCOM_LEVEL_X) continue;
                compared++;
                if (ram[p][c] != 8'(expected)) wrong++;
            end
        wrong += segcom_lcd_finish(lcd);
        segcom_lcd_print(lcd, null);
        segcom_lcd_close(lcd);
        $display("%0d bytes compared, %0d wrong", compared, wrong);
        if (wrong != 0 || compared == 0) $fatal(1, "the design and the reference differ");
        $finish;
    end
endmodule
