// Display data RAM, laid out as on the die: a word is a whole page, which the scan reads at once.
// It has no reset. Addresses must exist; its users see to that.
`timescale 1ps / 1ps
`default_nettype none

// The address ports fit the largest chip, and a smaller one ignores their top bits.
/* verilator lint_off WIDTH */
/* verilator lint_off UNUSEDSIGNAL */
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
    reg [8*COLUMNS-1:0] pages_q[0:PAGES-1];

    always @(posedge clk) if (write) pages_q[page][{column, 3'd0}+:8] <= write_data;

    assign read_data  = pages_q[page][{read_column, 3'd0}+:8];
    assign probe_data = pages_q[probe_page][{probe_column, 3'd0}+:8];
    assign dot_data   = pages_q[dot_page][{dot_column, 3'd0}+:8];
    assign scan_data  = pages_q[scan_page];
endmodule
/* verilator lint_on UNUSEDSIGNAL */
/* verilator lint_on WIDTH */

`resetall
