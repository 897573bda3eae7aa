// Made by `make generate` from the tables in models/; do not edit.
// Include it inside a module. Limits are in picoseconds.

// A module uses only some of these.
/* verilator lint_off UNUSEDPARAM */
localparam integer CHIP_AIP31565CR = 0;
localparam integer CHIP_AIP31567 = 1;
localparam integer CHIP_A31W65132 = 2;
localparam integer CHIP_AIP31520 = 3;
localparam integer CHIP_AIP16C23 = 4;
localparam integer BUS_8080 = 0;
localparam integer BUS_6800 = 1;
localparam integer BUS_SPI = 2;
localparam integer BUS_I2C = 3;
localparam integer REG_DISPLAY_ON = 0;
localparam integer REG_START_LINE = 1;
localparam integer REG_PAGE = 2;
localparam integer REG_COLUMN = 3;
localparam integer REG_SEG_REVERSE = 4;
localparam integer REG_COM_REVERSE = 5;
localparam integer REG_INVERSE = 6;
localparam integer REG_ALL_ON = 7;
localparam integer REG_BIAS = 8;
localparam integer REG_POWER = 9;
localparam integer REG_RATIO = 10;
localparam integer REG_VOLUME = 11;
localparam integer REG_BOOSTER = 12;
localparam integer REG_RMW = 13;
localparam integer REG_HOLDER = 14;
localparam integer REG_PENDING = 15;
localparam integer REG_TEST_MODE = 16;
localparam integer REG_SAVE_MODE = 17;
localparam integer REG_STATIC_ICON = 18;
localparam integer REG_STATIC_ICON_MODE = 19;
localparam integer REG_ICON_ONLY = 20;
localparam integer REG_BOOST_CLOCK = 21;
localparam integer REG_TEMPERATURE = 22;
localparam integer REG_DUTY = 23;
localparam integer REG_OSCILLATOR = 24;
localparam integer REG_FRAME_RATE = 25;
localparam integer REG_BLINK = 26;
localparam integer REG_IVA = 27;
localparam integer RULE_tAW8 = 0;
localparam integer RULE_tAH8 = 1;
localparam integer RULE_tCYC8 = 2;
localparam integer RULE_tCC = 3;
localparam integer RULE_tCCLW = 4;
localparam integer RULE_tCCHW = 5;
localparam integer RULE_tCCLR = 6;
localparam integer RULE_tCCHR = 7;
localparam integer RULE_tDS8 = 8;
localparam integer RULE_tDH8 = 9;
localparam integer RULE_tACC8 = 10;
localparam integer RULE_tOH8 = 11;
localparam integer RULE_tAW6 = 12;
localparam integer RULE_tAH6 = 13;
localparam integer RULE_tCYC6 = 14;
localparam integer RULE_tEWHW = 15;
localparam integer RULE_tEWLW = 16;
localparam integer RULE_tEWHR = 17;
localparam integer RULE_tEWLR = 18;
localparam integer RULE_tDS6 = 19;
localparam integer RULE_tDH6 = 20;
localparam integer RULE_tACC6 = 21;
localparam integer RULE_tOH6 = 22;
localparam integer RULE_tSCYC = 23;
localparam integer RULE_tSHW = 24;
localparam integer RULE_tSLW = 25;
localparam integer RULE_tSAS = 26;
localparam integer RULE_tSAH = 27;
localparam integer RULE_tSDS = 28;
localparam integer RULE_tSDH = 29;
localparam integer RULE_tCSS = 30;
localparam integer RULE_tCSH = 31;
localparam integer RULE_tSCL = 32;
localparam integer RULE_tBUF = 33;
localparam integer RULE_tHD_STA = 34;
localparam integer RULE_tLOW = 35;
localparam integer RULE_tHIGH = 36;
localparam integer RULE_tSU_STA = 37;
localparam integer RULE_tHD_DAT = 38;
localparam integer RULE_tSU_DAT = 39;
localparam integer RULE_tSU_STO = 40;
localparam integer RULE_tRISE = 41;
localparam integer RULE_tFALL = 42;
localparam integer RULE_tAA = 43;
localparam integer RULE_tSP = 44;
localparam integer RULE_tRW = 45;
localparam integer RULE_tR = 46;
localparam integer RULE_tPOR = 47;
localparam integer RULE_tOFF = 48;
localparam integer RULE_tWLCL = 49;
localparam integer RULE_tWHCL = 50;
localparam integer RULE_tDFR = 51;
localparam integer RULE_COUNT = 52;
localparam signed [63:0] NO_LIMIT = 64'sh8000_0000_0000_0000;
/* verilator lint_on UNUSEDPARAM */

// A module that needs no function loads sooner without them.
`ifndef SEGCOM_NUMBERS_ONLY

function [8*10-1:0] segcom_chip_name(input integer of_chip);
    case (of_chip)
        0: segcom_chip_name = "AiP31565CR";
        1: segcom_chip_name = "AiP31567";
        2: segcom_chip_name = "A31W65132";
        3: segcom_chip_name = "AiP31520";
        4: segcom_chip_name = "AiP16C23";
        default: segcom_chip_name = "?";
    endcase
endfunction

// The timing table that applies at a supply; 0 is the fastest.
function integer segcom_grade(input integer of_chip, input integer at_mv);
    case (of_chip)
        0: segcom_grade = at_mv >= 3300 ? 0 : 1;
        1: segcom_grade = at_mv >= 3300 ? 0 : at_mv >= 2800 ? 1 : 2;
        2: segcom_grade = at_mv >= 4501 ? 0 : at_mv >= 2701 ? 1 : 2;
        3: segcom_grade = at_mv >= 4500 ? 0 : 1;
        4: segcom_grade = at_mv >= 3000 ? 0 : 1;
        default: segcom_grade = 0;
    endcase
endfunction

function [8*8-1:0] segcom_rule_name(input integer of_rule);
    case (of_rule)
        RULE_tAW8: segcom_rule_name = "tAW8";
        RULE_tAH8: segcom_rule_name = "tAH8";
        RULE_tCYC8: segcom_rule_name = "tCYC8";
        RULE_tCC: segcom_rule_name = "tCC";
        RULE_tCCLW: segcom_rule_name = "tCCLW";
        RULE_tCCHW: segcom_rule_name = "tCCHW";
        RULE_tCCLR: segcom_rule_name = "tCCLR";
        RULE_tCCHR: segcom_rule_name = "tCCHR";
        RULE_tDS8: segcom_rule_name = "tDS8";
        RULE_tDH8: segcom_rule_name = "tDH8";
        RULE_tACC8: segcom_rule_name = "tACC8";
        RULE_tOH8: segcom_rule_name = "tOH8";
        RULE_tAW6: segcom_rule_name = "tAW6";
        RULE_tAH6: segcom_rule_name = "tAH6";
        RULE_tCYC6: segcom_rule_name = "tCYC6";
        RULE_tEWHW: segcom_rule_name = "tEWHW";
        RULE_tEWLW: segcom_rule_name = "tEWLW";
        RULE_tEWHR: segcom_rule_name = "tEWHR";
        RULE_tEWLR: segcom_rule_name = "tEWLR";
        RULE_tDS6: segcom_rule_name = "tDS6";
        RULE_tDH6: segcom_rule_name = "tDH6";
        RULE_tACC6: segcom_rule_name = "tACC6";
        RULE_tOH6: segcom_rule_name = "tOH6";
        RULE_tSCYC: segcom_rule_name = "tSCYC";
        RULE_tSHW: segcom_rule_name = "tSHW";
        RULE_tSLW: segcom_rule_name = "tSLW";
        RULE_tSAS: segcom_rule_name = "tSAS";
        RULE_tSAH: segcom_rule_name = "tSAH";
        RULE_tSDS: segcom_rule_name = "tSDS";
        RULE_tSDH: segcom_rule_name = "tSDH";
        RULE_tCSS: segcom_rule_name = "tCSS";
        RULE_tCSH: segcom_rule_name = "tCSH";
        RULE_tSCL: segcom_rule_name = "tSCL";
        RULE_tBUF: segcom_rule_name = "tBUF";
        RULE_tHD_STA: segcom_rule_name = "tHD_STA";
        RULE_tLOW: segcom_rule_name = "tLOW";
        RULE_tHIGH: segcom_rule_name = "tHIGH";
        RULE_tSU_STA: segcom_rule_name = "tSU_STA";
        RULE_tHD_DAT: segcom_rule_name = "tHD_DAT";
        RULE_tSU_DAT: segcom_rule_name = "tSU_DAT";
        RULE_tSU_STO: segcom_rule_name = "tSU_STO";
        RULE_tRISE: segcom_rule_name = "tRISE";
        RULE_tFALL: segcom_rule_name = "tFALL";
        RULE_tAA: segcom_rule_name = "tAA";
        RULE_tSP: segcom_rule_name = "tSP";
        RULE_tRW: segcom_rule_name = "tRW";
        RULE_tR: segcom_rule_name = "tR";
        RULE_tPOR: segcom_rule_name = "tPOR";
        RULE_tOFF: segcom_rule_name = "tOFF";
        RULE_tWLCL: segcom_rule_name = "tWLCL";
        RULE_tWHCL: segcom_rule_name = "tWHCL";
        RULE_tDFR: segcom_rule_name = "tDFR";
        default: segcom_rule_name = "?";
    endcase
endfunction

function [8*24-1:0] segcom_rule_words(input integer of_rule);
    case (of_rule)
        RULE_tAW8: segcom_rule_words = "address setup";
        RULE_tAH8: segcom_rule_words = "address hold";
        RULE_tCYC8: segcom_rule_words = "cycle time";
        RULE_tCC: segcom_rule_words = "strobe pulse";
        RULE_tCCLW: segcom_rule_words = "write pulse";
        RULE_tCCHW: segcom_rule_words = "gap after a write";
        RULE_tCCLR: segcom_rule_words = "read pulse";
        RULE_tCCHR: segcom_rule_words = "gap after a read";
        RULE_tDS8: segcom_rule_words = "data setup";
        RULE_tDH8: segcom_rule_words = "data hold";
        RULE_tACC8: segcom_rule_words = "read access time";
        RULE_tOH8: segcom_rule_words = "output hold";
        RULE_tAW6: segcom_rule_words = "address setup";
        RULE_tAH6: segcom_rule_words = "address hold";
        RULE_tCYC6: segcom_rule_words = "cycle time";
        RULE_tEWHW: segcom_rule_words = "write pulse";
        RULE_tEWLW: segcom_rule_words = "gap after a write";
        RULE_tEWHR: segcom_rule_words = "read pulse";
        RULE_tEWLR: segcom_rule_words = "gap after a read";
        RULE_tDS6: segcom_rule_words = "data setup";
        RULE_tDH6: segcom_rule_words = "data hold";
        RULE_tACC6: segcom_rule_words = "read access time";
        RULE_tOH6: segcom_rule_words = "output hold";
        RULE_tSCYC: segcom_rule_words = "clock period";
        RULE_tSHW: segcom_rule_words = "clock high time";
        RULE_tSLW: segcom_rule_words = "clock low time";
        RULE_tSAS: segcom_rule_words = "address setup";
        RULE_tSAH: segcom_rule_words = "address hold";
        RULE_tSDS: segcom_rule_words = "data setup";
        RULE_tSDH: segcom_rule_words = "data hold";
        RULE_tCSS: segcom_rule_words = "chip select setup";
        RULE_tCSH: segcom_rule_words = "chip select hold";
        RULE_tSCL: segcom_rule_words = "clock period";
        RULE_tBUF: segcom_rule_words = "bus free time";
        RULE_tHD_STA: segcom_rule_words = "START hold";
        RULE_tLOW: segcom_rule_words = "clock low time";
        RULE_tHIGH: segcom_rule_words = "clock high time";
        RULE_tSU_STA: segcom_rule_words = "repeated START setup";
        RULE_tHD_DAT: segcom_rule_words = "data hold";
        RULE_tSU_DAT: segcom_rule_words = "data setup";
        RULE_tSU_STO: segcom_rule_words = "STOP setup";
        RULE_tRISE: segcom_rule_words = "rise time";
        RULE_tFALL: segcom_rule_words = "fall time";
        RULE_tAA: segcom_rule_words = "clock to data out";
        RULE_tSP: segcom_rule_words = "spike filtered out";
        RULE_tRW: segcom_rule_words = "reset pulse";
        RULE_tR: segcom_rule_words = "wait after reset";
        RULE_tPOR: segcom_rule_words = "wait after power-on";
        RULE_tOFF: segcom_rule_words = "supply off time";
        RULE_tWLCL: segcom_rule_words = "display clock low time";
        RULE_tWHCL: segcom_rule_words = "display clock high time";
        RULE_tDFR: segcom_rule_words = "FR delay";
        default: segcom_rule_words = "?";
    endcase
endfunction

function signed [63:0] segcom_min_ps(input integer of_chip, input integer at_grade,
        input integer of_rule);
    case (of_chip * 100 + of_rule)
        0 + RULE_tAW8: segcom_min_ps = at_grade == 0 ? 64'sd0 : 64'sd0;
        0 + RULE_tAH8: segcom_min_ps = at_grade == 0 ? 64'sd0 : 64'sd0;
        0 + RULE_tCYC8: segcom_min_ps = at_grade == 0 ? 64'sd240000 : 64'sd400000;
        0 + RULE_tCCLW: segcom_min_ps = at_grade == 0 ? 64'sd80000 : 64'sd220000;
        0 + RULE_tCCHW: segcom_min_ps = at_grade == 0 ? 64'sd80000 : 64'sd180000;
        0 + RULE_tCCLR: segcom_min_ps = at_grade == 0 ? 64'sd80000 : 64'sd220000;
        0 + RULE_tCCHR: segcom_min_ps = at_grade == 0 ? 64'sd140000 : 64'sd180000;
        0 + RULE_tDS8: segcom_min_ps = at_grade == 0 ? 64'sd40000 : 64'sd40000;
        0 + RULE_tDH8: segcom_min_ps = at_grade == 0 ? 64'sd0 : 64'sd0;
        0 + RULE_tOH8: segcom_min_ps = at_grade == 0 ? 64'sd5000 : 64'sd10000;
        0 + RULE_tAW6: segcom_min_ps = at_grade == 0 ? 64'sd0 : 64'sd0;
        0 + RULE_tAH6: segcom_min_ps = at_grade == 0 ? 64'sd0 : 64'sd0;
        0 + RULE_tCYC6: segcom_min_ps = at_grade == 0 ? 64'sd240000 : 64'sd400000;
        0 + RULE_tEWHW: segcom_min_ps = at_grade == 0 ? 64'sd80000 : 64'sd180000;
        0 + RULE_tEWLW: segcom_min_ps = at_grade == 0 ? 64'sd80000 : 64'sd220000;
        0 + RULE_tEWHR: segcom_min_ps = at_grade == 0 ? 64'sd140000 : 64'sd180000;
        0 + RULE_tEWLR: segcom_min_ps = at_grade == 0 ? 64'sd80000 : 64'sd220000;
        0 + RULE_tDS6: segcom_min_ps = at_grade == 0 ? 64'sd40000 : 64'sd40000;
        0 + RULE_tDH6: segcom_min_ps = at_grade == 0 ? 64'sd0 : 64'sd0;
        0 + RULE_tOH6: segcom_min_ps = at_grade == 0 ? 64'sd5000 : 64'sd10000;
        0 + RULE_tSCYC: segcom_min_ps = at_grade == 0 ? 64'sd50000 : 64'sd100000;
        0 + RULE_tSHW: segcom_min_ps = at_grade == 0 ? 64'sd25000 : 64'sd50000;
        0 + RULE_tSLW: segcom_min_ps = at_grade == 0 ? 64'sd25000 : 64'sd50000;
        0 + RULE_tSAS: segcom_min_ps = at_grade == 0 ? 64'sd20000 : 64'sd30000;
        0 + RULE_tSAH: segcom_min_ps = at_grade == 0 ? 64'sd10000 : 64'sd20000;
        0 + RULE_tSDS: segcom_min_ps = at_grade == 0 ? 64'sd20000 : 64'sd30000;
        0 + RULE_tSDH: segcom_min_ps = at_grade == 0 ? 64'sd10000 : 64'sd20000;
        0 + RULE_tCSS: segcom_min_ps = at_grade == 0 ? 64'sd20000 : 64'sd30000;
        0 + RULE_tCSH: segcom_min_ps = at_grade == 0 ? 64'sd40000 : 64'sd60000;
        0 + RULE_tRW: segcom_min_ps = at_grade == 0 ? 64'sd1000000 : 64'sd2000000;
        0 + RULE_tR: segcom_min_ps = at_grade == 0 ? 64'sd1000000 : 64'sd2000000;
        100 + RULE_tAW8: segcom_min_ps = at_grade == 0 ? 64'sd0 : at_grade == 1 ? 64'sd0 : 64'sd0;
        100 + RULE_tAH8: segcom_min_ps = at_grade == 0 ? 64'sd10000 : at_grade == 1 ? 64'sd0 : 64'sd0;
        100 + RULE_tCYC8: segcom_min_ps = at_grade == 0 ? 64'sd240000 : at_grade == 1 ? 64'sd400000 : 64'sd640000;
        100 + RULE_tCCLW: segcom_min_ps = at_grade == 0 ? 64'sd80000 : at_grade == 1 ? 64'sd220000 : 64'sd360000;
        100 + RULE_tCCHW: segcom_min_ps = at_grade == 0 ? 64'sd80000 : at_grade == 1 ? 64'sd180000 : 64'sd280000;
        100 + RULE_tCCLR: segcom_min_ps = at_grade == 0 ? 64'sd140000 : at_grade == 1 ? 64'sd220000 : 64'sd360000;
        100 + RULE_tCCHR: segcom_min_ps = at_grade == 0 ? 64'sd80000 : at_grade == 1 ? 64'sd180000 : 64'sd280000;
        100 + RULE_tDS8: segcom_min_ps = at_grade == 0 ? 64'sd40000 : at_grade == 1 ? 64'sd40000 : 64'sd80000;
        100 + RULE_tDH8: segcom_min_ps = at_grade == 0 ? 64'sd20000 : at_grade == 1 ? 64'sd20000 : 64'sd20000;
        100 + RULE_tOH8: segcom_min_ps = at_grade == 0 ? 64'sd5000 : at_grade == 1 ? 64'sd10000 : 64'sd10000;
        100 + RULE_tAW6: segcom_min_ps = at_grade == 0 ? 64'sd0 : at_grade == 1 ? 64'sd0 : 64'sd0;
        100 + RULE_tAH6: segcom_min_ps = at_grade == 0 ? 64'sd10000 : at_grade == 1 ? 64'sd0 : 64'sd0;
        100 + RULE_tCYC6: segcom_min_ps = at_grade == 0 ? 64'sd240000 : at_grade == 1 ? 64'sd400000 : 64'sd640000;
        100 + RULE_tEWHW: segcom_min_ps = at_grade == 0 ? 64'sd80000 : at_grade == 1 ? 64'sd180000 : 64'sd280000;
        100 + RULE_tEWLW: segcom_min_ps = at_grade == 0 ? 64'sd80000 : at_grade == 1 ? 64'sd220000 : 64'sd360000;
        100 + RULE_tEWHR: segcom_min_ps = at_grade == 0 ? 64'sd140000 : at_grade == 1 ? 64'sd180000 : 64'sd280000;
        100 + RULE_tEWLR: segcom_min_ps = at_grade == 0 ? 64'sd80000 : at_grade == 1 ? 64'sd220000 : 64'sd360000;
        100 + RULE_tDS6: segcom_min_ps = at_grade == 0 ? 64'sd40000 : at_grade == 1 ? 64'sd40000 : 64'sd80000;
        100 + RULE_tDH6: segcom_min_ps = at_grade == 0 ? 64'sd10000 : at_grade == 1 ? 64'sd20000 : 64'sd20000;
        100 + RULE_tOH6: segcom_min_ps = at_grade == 0 ? 64'sd5000 : at_grade == 1 ? 64'sd10000 : 64'sd10000;
        100 + RULE_tSCYC: segcom_min_ps = at_grade == 0 ? 64'sd50000 : at_grade == 1 ? 64'sd100000 : 64'sd200000;
        100 + RULE_tSHW: segcom_min_ps = at_grade == 0 ? 64'sd25000 : at_grade == 1 ? 64'sd50000 : 64'sd80000;
        100 + RULE_tSLW: segcom_min_ps = at_grade == 0 ? 64'sd25000 : at_grade == 1 ? 64'sd50000 : 64'sd80000;
        100 + RULE_tSAS: segcom_min_ps = at_grade == 0 ? 64'sd20000 : at_grade == 1 ? 64'sd30000 : 64'sd60000;
        100 + RULE_tSAH: segcom_min_ps = at_grade == 0 ? 64'sd10000 : at_grade == 1 ? 64'sd20000 : 64'sd30000;
        100 + RULE_tSDS: segcom_min_ps = at_grade == 0 ? 64'sd20000 : at_grade == 1 ? 64'sd30000 : 64'sd60000;
        100 + RULE_tSDH: segcom_min_ps = at_grade == 0 ? 64'sd10000 : at_grade == 1 ? 64'sd20000 : 64'sd30000;
        100 + RULE_tCSS: segcom_min_ps = at_grade == 0 ? 64'sd20000 : at_grade == 1 ? 64'sd30000 : 64'sd40000;
        100 + RULE_tCSH: segcom_min_ps = at_grade == 0 ? 64'sd40000 : at_grade == 1 ? 64'sd60000 : 64'sd100000;
        100 + RULE_tRW: segcom_min_ps = at_grade == 0 ? 64'sd1000000 : at_grade == 1 ? 64'sd2000000 : 64'sd3000000;
        100 + RULE_tR: segcom_min_ps = at_grade == 0 ? 64'sd1000000 : at_grade == 1 ? 64'sd2000000 : 64'sd3000000;
        200 + RULE_tAW8: segcom_min_ps = at_grade == 0 ? 64'sd0 : at_grade == 1 ? 64'sd0 : 64'sd0;
        200 + RULE_tAH8: segcom_min_ps = at_grade == 0 ? 64'sd0 : at_grade == 1 ? 64'sd0 : 64'sd0;
        200 + RULE_tCYC8: segcom_min_ps = at_grade == 0 ? 64'sd166000 : at_grade == 1 ? 64'sd300000 : 64'sd1000000;
        200 + RULE_tCCLW: segcom_min_ps = at_grade == 0 ? 64'sd30000 : at_grade == 1 ? 64'sd60000 : 64'sd120000;
        200 + RULE_tCCHW: segcom_min_ps = at_grade == 0 ? 64'sd30000 : at_grade == 1 ? 64'sd60000 : 64'sd120000;
        200 + RULE_tCCLR: segcom_min_ps = at_grade == 0 ? 64'sd70000 : at_grade == 1 ? 64'sd120000 : 64'sd240000;
        200 + RULE_tCCHR: segcom_min_ps = at_grade == 0 ? 64'sd30000 : at_grade == 1 ? 64'sd60000 : 64'sd120000;
        200 + RULE_tDS8: segcom_min_ps = at_grade == 0 ? 64'sd30000 : at_grade == 1 ? 64'sd40000 : 64'sd80000;
        200 + RULE_tDH8: segcom_min_ps = at_grade == 0 ? 64'sd10000 : at_grade == 1 ? 64'sd15000 : 64'sd30000;
        200 + RULE_tOH8: segcom_min_ps = at_grade == 0 ? 64'sd5000 : at_grade == 1 ? 64'sd10000 : 64'sd10000;
        200 + RULE_tAW6: segcom_min_ps = at_grade == 0 ? 64'sd0 : at_grade == 1 ? 64'sd0 : 64'sd0;
        200 + RULE_tAH6: segcom_min_ps = at_grade == 0 ? 64'sd0 : at_grade == 1 ? 64'sd0 : 64'sd0;
        200 + RULE_tCYC6: segcom_min_ps = at_grade == 0 ? 64'sd166000 : at_grade == 1 ? 64'sd300000 : 64'sd1000000;
        200 + RULE_tEWHW: segcom_min_ps = at_grade == 0 ? 64'sd30000 : at_grade == 1 ? 64'sd60000 : 64'sd120000;
        200 + RULE_tEWLW: segcom_min_ps = at_grade == 0 ? 64'sd30000 : at_grade == 1 ? 64'sd60000 : 64'sd120000;
        200 + RULE_tEWHR: segcom_min_ps = at_grade == 0 ? 64'sd70000 : at_grade == 1 ? 64'sd120000 : 64'sd240000;
        200 + RULE_tEWLR: segcom_min_ps = at_grade == 0 ? 64'sd30000 : at_grade == 1 ? 64'sd60000 : 64'sd120000;
        200 + RULE_tDS6: segcom_min_ps = at_grade == 0 ? 64'sd30000 : at_grade == 1 ? 64'sd40000 : 64'sd80000;
        200 + RULE_tDH6: segcom_min_ps = at_grade == 0 ? 64'sd10000 : at_grade == 1 ? 64'sd15000 : 64'sd30000;
        200 + RULE_tOH6: segcom_min_ps = at_grade == 0 ? 64'sd10000 : at_grade == 1 ? 64'sd10000 : 64'sd10000;
        200 + RULE_tSCYC: segcom_min_ps = at_grade == 0 ? 64'sd200000 : at_grade == 1 ? 64'sd250000 : 64'sd400000;
        200 + RULE_tSHW: segcom_min_ps = at_grade == 0 ? 64'sd75000 : at_grade == 1 ? 64'sd100000 : 64'sd150000;
        200 + RULE_tSLW: segcom_min_ps = at_grade == 0 ? 64'sd75000 : at_grade == 1 ? 64'sd100000 : 64'sd150000;
        200 + RULE_tSAS: segcom_min_ps = at_grade == 0 ? 64'sd50000 : at_grade == 1 ? 64'sd150000 : 64'sd250000;
        200 + RULE_tSAH: segcom_min_ps = at_grade == 0 ? 64'sd100000 : at_grade == 1 ? 64'sd150000 : 64'sd250000;
        200 + RULE_tSDS: segcom_min_ps = at_grade == 0 ? 64'sd50000 : at_grade == 1 ? 64'sd100000 : 64'sd150000;
        200 + RULE_tSDH: segcom_min_ps = at_grade == 0 ? 64'sd50000 : at_grade == 1 ? 64'sd100000 : 64'sd150000;
        200 + RULE_tCSS: segcom_min_ps = at_grade == 0 ? 64'sd100000 : at_grade == 1 ? 64'sd150000 : 64'sd250000;
        200 + RULE_tCSH: segcom_min_ps = at_grade == 0 ? 64'sd100000 : at_grade == 1 ? 64'sd150000 : 64'sd250000;
        200 + RULE_tRW: segcom_min_ps = at_grade == 0 ? 64'sd500000 : at_grade == 1 ? 64'sd1000000 : 64'sd1500000;
        200 + RULE_tR: segcom_min_ps = at_grade == 0 ? 64'sd500000 : at_grade == 1 ? 64'sd1000000 : 64'sd1500000;
        300 + RULE_tAW8: segcom_min_ps = at_grade == 0 ? 64'sd20000 : 64'sd40000;
        300 + RULE_tAH8: segcom_min_ps = at_grade == 0 ? 64'sd10000 : 64'sd20000;
        300 + RULE_tCYC8: segcom_min_ps = at_grade == 0 ? 64'sd1000000 : 64'sd2000000;
        300 + RULE_tCC: segcom_min_ps = at_grade == 0 ? 64'sd200000 : 64'sd400000;
        300 + RULE_tDS8: segcom_min_ps = at_grade == 0 ? 64'sd80000 : 64'sd160000;
        300 + RULE_tDH8: segcom_min_ps = at_grade == 0 ? 64'sd10000 : 64'sd20000;
        300 + RULE_tOH8: segcom_min_ps = at_grade == 0 ? 64'sd10000 : 64'sd20000;
        300 + RULE_tAW6: segcom_min_ps = at_grade == 0 ? 64'sd20000 : 64'sd40000;
        300 + RULE_tAH6: segcom_min_ps = at_grade == 0 ? 64'sd10000 : 64'sd20000;
        300 + RULE_tCYC6: segcom_min_ps = at_grade == 0 ? 64'sd1000000 : 64'sd2000000;
        300 + RULE_tEWHW: segcom_min_ps = at_grade == 0 ? 64'sd80000 : 64'sd160000;
        300 + RULE_tEWHR: segcom_min_ps = at_grade == 0 ? 64'sd100000 : 64'sd200000;
        300 + RULE_tDS6: segcom_min_ps = at_grade == 0 ? 64'sd80000 : 64'sd160000;
        300 + RULE_tDH6: segcom_min_ps = at_grade == 0 ? 64'sd10000 : 64'sd20000;
        300 + RULE_tOH6: segcom_min_ps = at_grade == 0 ? 64'sd10000 : 64'sd20000;
        300 + RULE_tR: segcom_min_ps = at_grade == 0 ? 64'sd1000000 : 64'sd1000000;
        300 + RULE_tWLCL: segcom_min_ps = at_grade == 0 ? 64'sd35000000 : 64'sd70000000;
        300 + RULE_tWHCL: segcom_min_ps = at_grade == 0 ? 64'sd35000000 : 64'sd70000000;
        300 + RULE_tDFR: segcom_min_ps = at_grade == 0 ? -64'sd2000000 : -64'sd4000000;
        400 + RULE_tSCL: segcom_min_ps = at_grade == 0 ? 64'sd2500000 : 64'sd10000000;
        400 + RULE_tBUF: segcom_min_ps = at_grade == 0 ? 64'sd1300000 : 64'sd4700000;
        400 + RULE_tHD_STA: segcom_min_ps = at_grade == 0 ? 64'sd600000 : 64'sd4000000;
        400 + RULE_tLOW: segcom_min_ps = at_grade == 0 ? 64'sd1300000 : 64'sd4700000;
        400 + RULE_tHIGH: segcom_min_ps = at_grade == 0 ? 64'sd600000 : 64'sd4000000;
        400 + RULE_tSU_STA: segcom_min_ps = at_grade == 0 ? 64'sd600000 : 64'sd4700000;
        400 + RULE_tHD_DAT: segcom_min_ps = at_grade == 0 ? 64'sd0 : 64'sd0;
        400 + RULE_tSU_DAT: segcom_min_ps = at_grade == 0 ? 64'sd100000 : 64'sd250000;
        400 + RULE_tSU_STO: segcom_min_ps = at_grade == 0 ? 64'sd600000 : 64'sd4000000;
        400 + RULE_tPOR: segcom_min_ps = at_grade == 0 ? 64'sd1000000000 : 64'sd1000000000;
        400 + RULE_tOFF: segcom_min_ps = at_grade == 0 ? 64'sd20000000000 : 64'sd20000000000;
        default: segcom_min_ps = NO_LIMIT;
    endcase
endfunction

function signed [63:0] segcom_max_ps(input integer of_chip, input integer at_grade,
        input integer of_rule);
    case (of_chip * 100 + of_rule)
        0 + RULE_tACC8: segcom_max_ps = at_grade == 0 ? 64'sd70000 : 64'sd140000;
        0 + RULE_tOH8: segcom_max_ps = at_grade == 0 ? 64'sd50000 : 64'sd100000;
        0 + RULE_tACC6: segcom_max_ps = at_grade == 0 ? 64'sd70000 : 64'sd140000;
        0 + RULE_tOH6: segcom_max_ps = at_grade == 0 ? 64'sd50000 : 64'sd100000;
        100 + RULE_tACC8: segcom_max_ps = at_grade == 0 ? 64'sd70000 : at_grade == 1 ? 64'sd140000 : 64'sd240000;
        100 + RULE_tOH8: segcom_max_ps = at_grade == 0 ? 64'sd50000 : at_grade == 1 ? 64'sd100000 : 64'sd200000;
        100 + RULE_tACC6: segcom_max_ps = at_grade == 0 ? 64'sd70000 : at_grade == 1 ? 64'sd140000 : 64'sd240000;
        100 + RULE_tOH6: segcom_max_ps = at_grade == 0 ? 64'sd50000 : at_grade == 1 ? 64'sd100000 : 64'sd200000;
        200 + RULE_tACC8: segcom_max_ps = at_grade == 0 ? 64'sd70000 : at_grade == 1 ? 64'sd140000 : 64'sd280000;
        200 + RULE_tOH8: segcom_max_ps = at_grade == 0 ? 64'sd50000 : at_grade == 1 ? 64'sd100000 : 64'sd200000;
        200 + RULE_tACC6: segcom_max_ps = at_grade == 0 ? 64'sd70000 : at_grade == 1 ? 64'sd140000 : 64'sd280000;
        200 + RULE_tOH6: segcom_max_ps = at_grade == 0 ? 64'sd50000 : at_grade == 1 ? 64'sd100000 : 64'sd280000;
        200 + RULE_tDFR: segcom_max_ps = at_grade == 0 ? 64'sd40000 : at_grade == 1 ? 64'sd80000 : 64'sd200000;
        300 + RULE_tACC8: segcom_max_ps = at_grade == 0 ? 64'sd90000 : 64'sd180000;
        300 + RULE_tOH8: segcom_max_ps = at_grade == 0 ? 64'sd60000 : 64'sd120000;
        300 + RULE_tACC6: segcom_max_ps = at_grade == 0 ? 64'sd90000 : 64'sd180000;
        300 + RULE_tOH6: segcom_max_ps = at_grade == 0 ? 64'sd60000 : 64'sd120000;
        300 + RULE_tDFR: segcom_max_ps = at_grade == 0 ? 64'sd2000000 : 64'sd4000000;
        400 + RULE_tRISE: segcom_max_ps = at_grade == 0 ? 64'sd300000 : 64'sd1000000;
        400 + RULE_tFALL: segcom_max_ps = at_grade == 0 ? 64'sd300000 : 64'sd300000;
        400 + RULE_tAA: segcom_max_ps = at_grade == 0 ? 64'sd900000 : 64'sd3500000;
        400 + RULE_tSP: segcom_max_ps = at_grade == 0 ? 64'sd50000 : 64'sd100000;
        default: segcom_max_ps = NO_LIMIT;
    endcase
endfunction

function signed [63:0] segcom_advised_ps(input integer of_chip, input integer at_grade,
        input integer of_rule);
    case (of_chip * 100 + of_rule)
        0 + RULE_tCCLR: segcom_advised_ps = at_grade == 0 ? 64'sd140000 : NO_LIMIT;
        0 + RULE_tEWHW: segcom_advised_ps = at_grade == 0 ? NO_LIMIT : 64'sd220000;
        0 + RULE_tEWHR: segcom_advised_ps = at_grade == 0 ? NO_LIMIT : 64'sd220000;
        100 + RULE_tEWHW: segcom_advised_ps = at_grade == 0 ? NO_LIMIT : at_grade == 1 ? 64'sd220000 : 64'sd360000;
        100 + RULE_tEWHR: segcom_advised_ps = at_grade == 0 ? NO_LIMIT : at_grade == 1 ? 64'sd220000 : 64'sd360000;
        300 + RULE_tRW: segcom_advised_ps = at_grade == 0 ? 64'sd1000000 : 64'sd1000000;
        300 + RULE_tR: segcom_advised_ps = at_grade == 0 ? 64'sd1000000000 : 64'sd1000000000;
        default: segcom_advised_ps = NO_LIMIT;
    endcase
endfunction
`endif
