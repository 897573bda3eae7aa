// Display data RAM: one port for the host, a page-wide read port for the scan, and two for the
// probes. It has no reset. Addresses must exist; its users see to that. In silicon it would be a
// macro, and synthesis and mutation treat it as one.
`timescale 1ps / 1ps
`default_nettype none

module segcom_ram #(
    parameter integer PAGES = 9,
    parameter integer COLUMNS = 132
) (
    input  wire                 clk,
    input  wire                 write,
    input  wire [          3:0] page,
    input  wire [          7:0] column,
    input  wire [          7:0] write_data,
    input  wire [          7:0] read_column,
    output wire [          7:0] read_data,
    input  wire [          3:0] probe_page,
    input  wire [          7:0] probe_column,
    output wire [          7:0] probe_data,
    input  wire [          3:0] dot_page,
    input  wire [          7:0] dot_column,
    output wire [          7:0] dot_data,
    input  wire [          3:0] scan_page,
    output wire [8*COLUMNS-1:0] scan_data
);
    reg [7:0] bytes_q[0:PAGES*COLUMNS-1];

    // The address ports fit the largest chip, and the sums are wider than a smaller one needs.
    /* verilator lint_off WIDTH */
    always @(posedge clk) if (write) bytes_q[page*COLUMNS+column] <= write_data;

    assign read_data  = bytes_q[page*COLUMNS+read_column];
    assign probe_data = bytes_q[probe_page*COLUMNS+probe_column];
    assign dot_data   = bytes_q[dot_page*COLUMNS+dot_column];

    genvar n;
    generate
        for (n = 0; n < COLUMNS; n = n + 1) begin : scan_port
            assign scan_data[8*n+:8] = bytes_q[scan_page*COLUMNS+n];
        end
    endgenerate
    /* verilator lint_on WIDTH */
endmodule

`resetall
