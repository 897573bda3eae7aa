// The probes of a drop-in chip. They are no pins: a bench reaches them by hierarchical name, sets
// an address, lets some time pass, and reads the answer.

/* verilator lint_off UNUSEDSIGNAL */
reg  [  3:0] probe_page = 4'd0;
reg  [  7:0] probe_column = 8'd0;
wire [  7:0] probe_ram;    // the byte there
reg  [  7:0] probe_seg = 8'd0;
reg  [  6:0] probe_com = 7'd0;
wire         probe_pixel;  // 1 if that dot is lit; COM 64 is the icon row
wire [255:0] registers;    // a byte each, at the REG_ numbers of segcom_limits.vh
/* verilator lint_on UNUSEDSIGNAL */
