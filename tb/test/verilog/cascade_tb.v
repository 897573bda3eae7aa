// Drop-in masters and slaves joined by their inout pins, for test_chips.c. Each slave is reset late,
// and must fall into step. With FAST_CL, the AiP31520s get an external clock that is too fast.
`timescale 1ns / 1ps

module cascade_tb #(
    parameter FAST_CL = 0
);
    reg master_res = 1'b0, slave_res = 1'b0, wr_n = 1'b1, external_cl = 1'b0;
    reg [7:0] host_d = 8'hAF;  // Display ON, to every chip
    wire [7:0] d = host_d;

    wire cl_a, fr_a, dof_n, cl_b, fr_b;
    wire [194:0] com_a[0:1];
    wire [47:0] com_b[0:1];
    wire [31:0] errors_a[0:1], errors_b[0:1];

    always #34_999 external_cl = !external_cl;
    assign cl_b = FAST_CL ? external_cl : 1'bz;

    genvar n;
    generate
        for (n = 0; n < 2; n = n + 1) begin : pair
            wire res = n == 0 ? master_res : slave_res;

            segcom_a31w65132 #(.SCAN(1)) a (
                .c86(1'b0), .ps(1'b1), .res_n(!res), .cs1_n(1'b0), .cs2(1'b1), .a0(1'b0),
                .rd_e(1'b1), .wr_rw(wr_n), .d(d), .ms(n == 0), .cls(1'b1), .cl(cl_a), .fr(fr_a),
                .dof_n(dof_n), .com(com_a[n]), .errors(errors_a[n]));

            segcom_aip31520 #(.SCAN(1), .OSCILLATOR(!FAST_CL)) b (
                .res_n(res), .a0(1'b0), .rd_e(1'b1), .wr_rw(wr_n), .d(d), .ms(n == 0), .cl(cl_b),
                .fr(fr_b), .com(com_b[n]), .errors(errors_b[n]));
        end
    endgenerate

    integer row, failures = 0;

    task check_selected(input [2:0] level, input fr);
        if (level !== (fr ? 3'd0 : 3'd5)) begin
            $display("FAIL row %0d has level %0d while FR is %b", row, level, fr);
            failures = failures + 1;
        end
    endtask

    initial begin
        #100 {master_res, slave_res} = 2'b11;
        #2000 master_res = 1'b0;
        #3_300_000 slave_res = 1'b0;
        #1_000_000 wr_n = 1'b0;
        #500 wr_n = 1'b1;

        repeat (2) @(fr_a);
        for (row = 0; row < 65; row = row + 1) begin
            @(posedge cl_a) check_selected(com_a[0][3*row+:3], fr_a);
            check_selected(com_a[1][3*row+:3], fr_a);
        end

        @(fr_b);
        for (row = 0; row < 32; row = row + 1)
            @(posedge cl_b) check_selected(row < 16 ? com_b[0][3*row+:3] : com_b[1][3*(31-row)+:3], fr_b);

        if (failures == 0) $display("IN STEP");
        if (errors_a[0] + errors_a[1] + errors_b[0] + errors_b[1] == 0) $display("NO ERRORS");
        $finish;
    end
endmodule
