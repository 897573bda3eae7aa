localparam ACCESS_NS = 30, RELEASE_NS = 12;
