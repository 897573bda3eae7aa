// Page register, column counter, read-modify-write and bus holder of the four graphic chips.
// Each control input is a decoded command or access, and acts on the rise of `clk`.
`timescale 1ps / 1ps
`default_nettype none

module segcom_address #(
    parameter [3:0] PAGES = 4'd9,
    parameter [7:0] COLUMNS = 8'd132,
    parameter [7:0] STOP_COLUMN = 8'h83,  // the counter does not step from here or above
    parameter [0:0] RMW_LOCKS_COLUMN = 1'b0  // column commands are ignored in the mode (F4)
) (
    input  wire       clk,
    input  wire       reset,
    input  wire       write,       // of a command or of data
    input  wire       write_data,
    input  wire       read_data,
    input  wire [7:0] data,
    input  wire       set_page,
    input  wire [3:0] new_page,
    input  wire       set_column,
    input  wire [7:0] new_column,
    input  wire       enter_rmw,
    input  wire       leave_rmw,
    input  wire       home,        // page 0, column 0; it overrides the return from leave_rmw
    input  wire [7:0] ram_data,    // at page and column
    output wire       ram_write,
    output reg  [3:0] page,
    output reg  [7:0] column,
    output reg        rmw,
    output reg  [7:0] holder
);
    reg [7:0] rmw_column_q;

    wire exists = page < PAGES && column < COLUMNS;
    wire steps  = (write_data || read_data && !rmw) && column < STOP_COLUMN;

    always @(posedge clk or posedge reset)
        if (reset) begin
            page   <= 4'd0;
            column <= 8'd0;
            rmw    <= 1'b0;
        end else begin
            if (home) page <= 4'd0;
            else if (set_page) page <= new_page;

            if (home) column <= 8'd0;
            else if (set_column && !(RMW_LOCKS_COLUMN && rmw)) column <= new_column;
            else if (leave_rmw && rmw) column <= rmw_column_q;
            else if (steps) column <= column + 8'd1;

            if (enter_rmw) rmw <= 1'b1;
            else if (leave_rmw) rmw <= 1'b0;
        end

    always @(posedge clk) begin
        if (enter_rmw) rmw_column_q <= column;

        // Every write passes through the holder, and a read refills it afterwards (F1, F2).
        if (write) holder <= data;
        else if (read_data) holder <= ram_data;
    end

    assign ram_write = write_data && exists;
endmodule

`resetall
