// The drop-in chips' pads in a four-state simulator, for test_chips.c, which also chooses the
// timescale: NS is the number of its units in a nanosecond.
`timescale `UNIT / `PRECISION

module pads_tb;
    integer failures = 0;

    task check(input [8*40-1:0] what, input [7:0] got, input [7:0] wanted);
        if (got !== wanted) begin
            $display("FAIL %0s: %b, not %b", what, got, wanted);
            failures = failures + 1;
        end
    endtask

    // An AiP31565CR on the 8080 bus at 3.3 V: no setup or hold for A0, and no hold for D.
    reg res_n = 1'b1, a0 = 1'b0, rd_n = 1'b1, wr_n = 1'b1;
    reg [7:0] host_d = 8'hzz;
    wire [7:0] d = host_d;
    wire [31:0] errors;

    segcom_aip31565cr lcd (
        .c86(1'b0), .ps(1'b1), .sel(3'd0), .res_n(res_n), .cs1_n(1'b0), .cs2(1'b1), .a0(a0),
        .rd_e(rd_n), .wr_rw(wr_n), .d(d), .cls(1'b1), .errors(errors));

    // A0 comes after the strobe falls, and both inputs go before it rises, all within the instant.
    task write(input is_data, input [7:0] value);
        begin
            wr_n = 1'b0;
            #0 {a0, host_d} = {is_data, value};
            #(80 * `NS) {a0, host_d} = ~{is_data, value};
            #0 #0 wr_n = 1'b1;
            #(80 * `NS) wr_n = 1'b0;  // a pulse of no width is no access
            #0 wr_n = 1'b1;
            #(80 * `NS) host_d = 8'hzz;
        end
    endtask

    task read(input [7:0] wanted);
        begin
            #(10 * `NS) check("before a read", d, 8'hzz);
            rd_n = 1'b0;
            #0 a0 = 1'b1;
            #(69 * `NS) check("1 ns before tACC", d, 8'hxx);
            #(1 * `NS) check("at tACC", d, wanted);
            #(70 * `NS) {a0, rd_n} = 2'b01;
            #(5 * `NS) check("at tOH min", d, wanted);
            #(1 * `NS) check("1 ns after tOH min", d, 8'hxx);
            #(43 * `NS) check("1 ns before tOH max", d, 8'hxx);
            #(1 * `NS) check("at tOH max", d, 8'hzz);
            #(90 * `NS);
        end
    endtask

    // An AiP16C23 at 400 kHz.
    reg scl = 1'b1, host_sda = 1'b1;
    tri1 sda = host_sda ? 1'bz : 1'b0;
    wire [31:0] i2c_errors;

    segcom_aip16c23 segments (.vdd(1'b1), .scl(scl), .sda(sda), .errors(i2c_errors));

    // SDA moves just before SCL falls, within the instant; each bit has the longest spike there is.
    task send_address;
        integer n;
        begin
            host_sda = 1'b0;
            for (n = 7; n >= 0; n = n - 1) begin
                #(600 * `NS) host_sda = 8'h7C >> n;
                #0 scl = 1'b0;
                #(1300 * `NS) scl = 1'b1;
                #(300 * `NS) host_sda = !host_sda;
                #(50 * `NS) host_sda = !host_sda;
                #(250 * `NS);
            end
            #(600 * `NS) {scl, host_sda} = 2'b01;
            #(899 * `NS) check("1 ns before tAA", sda, 1'b1);
            #(1 * `NS) check("at tAA", sda, 1'b0);
        end
    endtask

    initial begin
        #(100 * `NS) res_n = 1'b0;
        #(1000 * `NS) res_n = 1'b1;
        #(1000 * `NS) write(1'b1, 8'h5A);
        write(1'b1, 8'hC3);
        write(1'b0, 8'h00);
        read(8'h00);
        read(8'h5A);
        read(8'hC3);
        read(8'hxx);  // never written
        send_address;
        check("errors", errors + i2c_errors, 0);
        if (failures == 0) $display("PASS");
        $finish;
    end
endmodule
