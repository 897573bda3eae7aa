/* The Verilog monitors on their own, under four-state Icarus, as a user's bench sees them. */
#include "tb/test/support/shell.h"
#include "tb/test/support/test.h"

#include <stdio.h>

#define AIP31567_8080 .parameters = ".CHIP(1)", .bus = 0
#define AIP31567_6800 .parameters = ".CHIP(1)", .bus = 1
#define AIP31567_SPI .parameters = ".CHIP(1)", .bus = 2
#define AIP16C23 .parameters = ".CHIP(4)", .bus = 3
#define CLEAN "tb.lcd: in all: errors 0, warnings 0\n"
#define ONE_ERROR "tb.lcd: in all: errors 1, warnings 0\n"

struct bench {
    const char *parameters;
    int bus;
    const char *timescale; /* NULL: 1ns/1ps */
    const char *script;    /* the pins start idle */
};

static struct outcome simulate(const char *source)
{
    write_file("tb.v", source);
    return shell("R=\"$TOP/rtl/check\"; iverilog -g2005 -I \"$R\" -y \"$R\" tb.v && vvp -n a.out");
}

static struct outcome run_bench(struct bench bench)
{
    char source[4096];
    snprintf(source, sizeof source,
             "`timescale %s\n"
             "module tb;\n"
             "reg vdd = 1, res_n = 1, cs_n = 0, a0 = 0, rd = %d, wr = 1, scl = 1, sda = 1;\n"
             "reg [7:0] d = 0;\n"
             "wire [31:0] errors;\n"
             "segcom_monitor #(%s) lcd (.bus(2'd%d), .vdd_mv(13'd3300), .vdd(vdd), .res_n(res_n),\n"
             "  .cs1_n(cs_n), .cs2(1'b1), .a0(a0), .rd_e(rd), .wr_rw(wr), .d(d), .scl(scl),\n"
             "  .sda(sda), .errors(errors));\n"
             "task write; begin #200 wr = 0; #200 wr = 1; #200; end endtask\n"
             "task read; begin #200 rd = 0; #200 rd = 1; end endtask\n"
             "task spi_bit; begin #50 d[6] = 1; #50 d[6] = 0; end endtask\n"
             "task i2c_bit(input b); begin #750 sda = b; #750 scl = 1; #1500 scl = 0; end endtask\n"
             "initial begin %s #1000 lcd.summary; $display(\"output %%0d\", errors); end\n"
             "endmodule\n",
             bench.timescale ? bench.timescale : "1ns/1ps", bench.bus != 1, bench.parameters,
             bench.bus, bench.script);
    return simulate(source);
}

static const char *output_of(struct bench bench)
{
    struct outcome outcome = run_bench(bench);
    assert_status(outcome, 0);
    return outcome.out;
}

#define OUTPUT(...) output_of((struct bench){__VA_ARGS__})

static void a_finding_reads_the_same_at_any_timescale(void **state)
{
    (void)state;
    static const struct bench benches[] = {
        {AIP31567_8080, "1ns/1ns", "#12400 wr = 0; #41 d = 1; #39 wr = 1;"},
        {AIP31567_8080, "1ps/1ps", "#12400000 wr = 0; #41000 d = 1; #39000 wr = 1;"},
        {AIP31567_8080, "1us/1fs", "#12.4 wr = 0; #0.041 d = 1; #0.039 wr = 1;"},
    };
    for (size_t i = 0; i < COUNT_OF(benches); i++) {
        const char *out = output_of(benches[i]);
        assert_contains(out, "tb.lcd: error: tDS8: data setup is 39 ns, AiP31567 at 3.3 V needs "
                             "40 ns (at 12.480 us)\n");
        assert_contains(out, ONE_ERROR "output 1\n");
    }
}

static void the_limit_passes_and_one_picosecond_less_does_not(void **state)
{
    (void)state;
    assert_contains(OUTPUT(AIP31567_8080, .script = "#9 wr = 0; #80 wr = 1;"), CLEAN);
    assert_contains(OUTPUT(AIP31567_8080, .script = "#9 wr = 0; #79.999 wr = 1;"),
                    "tCCLW: write pulse is 79.999 ns");
}

static void an_advised_value_gives_a_warning(void **state)
{
    (void)state;
    const char *out = OUTPUT(".CHIP(0)", .script = "#9 rd = 0; #139 rd = 1;");
    assert_contains(out, "warning: tCCLR: read pulse is 139 ns, AiP31565CR at 3.3 V is advised to "
                         "have 140 ns");
    assert_contains(out, "errors 0, warnings 1\noutput 0\n");
}

/* The AiP31565CR asks for no setup or hold of A0, and no hold of D. */
static void order_within_an_instant_does_not_matter(void **state)
{
    (void)state;
    static const char *const scripts[] = {
        "#9 a0 = 1; #0 wr = 0; #80 wr = 1; #0 d = 1; a0 <= 0;",
        "#9 wr = 0; a0 <= 1; #80 d = 1; #0 a0 = 0; wr <= 1;",
        "#9 wr = 0; a0 = 1; #40 wr = 1; #0 rd = 0; #0 wr = 0; rd <= 1; #40 {wr, a0, d} = 'h201;",
    };
    for (size_t i = 0; i < COUNT_OF(scripts); i++) {
        const char *out = OUTPUT(".CHIP(0)", .script = scripts[i]);
        assert_contains(out, "tAW8: errors 0, warnings 0, samples 1, shortest 0 ns");
        assert_contains(out, "tDH8: errors 0, warnings 0, samples 1, shortest 0 ns");
        assert_contains(out, CLEAN);
    }
}

static void a_first_level_is_no_edge(void **state)
{
    (void)state;
    assert_contains(OUTPUT(AIP31567_8080, .script = "wr = 0; #1 wr = 1;"), CLEAN);
    assert_contains(OUTPUT(AIP31567_8080, .script = "wr = 'bx; #1 wr = 0; #1 wr = 1;"), CLEAN);
    assert_contains(OUTPUT(AIP31567_8080, .script = "res_n = 'bx; #1 res_n = 0; #1 res_n = 1;"),
                    CLEAN);
    assert_contains(OUTPUT(AIP31567_8080, .script = "#1 wr = 'bx; #1 wr = 0; #1 wr = 1;"),
                    "tCCLW: write pulse is 1 ns");
}

static void latching_x_or_z_is_an_unknown_level(void **state)
{
    (void)state;
    static const struct bench benches[] = {
        {AIP31567_8080, .script = "#1 d[3] = 'bx; write;"},
        {AIP31567_8080, .script = "#1 d[3] = 'bz; write;"},
        {AIP31567_8080, .script = "#1 a0 = 'bx; write;"},
        {AIP31567_8080, .script = "#1 a0 = 'bz; read;"},
        {AIP31567_6800, .script = "#1 wr = 'bx; #200 rd = 1; #200 rd = 0;"},
        {AIP31567_SPI, .script = "#1 d[7] = 'bz; spi_bit; d[7] = 0; repeat (7) spi_bit;"},
        {AIP31567_SPI, .script = "#1 a0 = 'bx; repeat (8) spi_bit;"},
        {AIP16C23, .script = "#1 sda = 0; #600 scl = 0; i2c_bit('bx); repeat (8) i2c_bit(0);"},
    };
    for (size_t i = 0; i < COUNT_OF(benches); i++) {
        const char *out = output_of(benches[i]);
        assert_contains(out, "error: unknown-level: X or Z is latched");
        assert_contains(out, ONE_ERROR);
    }
}

static void x_or_z_that_is_not_latched_is_harmless(void **state)
{
    (void)state;
    static const struct bench benches[] = {
        {AIP31567_8080,
         .script = "#1 d = 'bx; #1 wr = 0; #40 d = 1; #40 wr = 1; #20 d = 'bz; read;"},
        {AIP31567_SPI, .script = "#1 a0 = 'bx; repeat (7) spi_bit; a0 = 1; spi_bit;"},
        {AIP16C23, .script = "#1 sda = 0; #600 scl = 0; repeat (9) i2c_bit('bz);"},
    };
    for (size_t i = 0; i < COUNT_OF(benches); i++)
        assert_contains(output_of(benches[i]), CLEAN);
}

static void clashing_strobes_drop_the_access(void **state)
{
    (void)state;
    const char *out =
        OUTPUT(AIP31567_8080, .script = "#1 wr = 0; #1 rd = 0; #1 wr = 1; #1 rd = 1;");
    assert_contains(out, "error: strobe-clash: RD and WR are low together (at 0.002 us)");
    assert_contains(out, ONE_ERROR);
    assert_contains(OUTPUT(AIP31567_8080, .script = "cs_n = 1; #1 wr = 0; #1 rd = 0;"), CLEAN);
}

static void only_a_status_read_may_meet_reset(void **state)
{
    (void)state;
    assert_contains(OUTPUT(AIP31567_8080, .script = "#1 res_n = 0; read;"), CLEAN);
    assert_contains(OUTPUT(AIP31567_8080, .script = "#1 res_n = 0; a0 = 1; read;"),
                    "error: access-in-reset");
    assert_contains(OUTPUT(AIP31567_SPI, .script = "#1 res_n = 0; repeat (7) spi_bit;"), CLEAN);
    assert_contains(OUTPUT(AIP31567_SPI, .script = "#1 res_n = 0; repeat (8) spi_bit;"),
                    "error: access-in-reset");
}

static void contention_needs_the_hosts_side_of_d(void **state)
{
    (void)state;
    const char *host = ".CHIP(1), .D_IS_HOST(1)";
    assert_contains(OUTPUT(host, .script = "d = 'bz; read; #49.999 d = 0;"), "error: contention");
    assert_contains(OUTPUT(host, .script = "d = 'bz; read; #50 d = 0;"), CLEAN);
    assert_contains(OUTPUT(AIP31567_8080, .script = "read;"), CLEAN);
}

static void an_i2c_spike_is_removed_up_to_tsp(void **state)
{
    (void)state;
    assert_contains(OUTPUT(AIP16C23, .script = "#1 sda = 0; #9 scl = 0; #50 scl = 1;"), CLEAN);
    assert_contains(OUTPUT(AIP16C23, .script = "#1 sda = 0; #9 scl = 0; #50.001 scl = 1;"),
                    "tHD_STA: START hold is 9 ns, AiP16C23 at 3.3 V needs 600 ns (at 0.010 us)");
}

static void repeats_are_counted_but_not_all_printed(void **state)
{
    (void)state;
    const char *out = OUTPUT(".CHIP(1), .MAX_REPEATS(2)",
                             .script = "repeat (5) begin #990 wr = 0; #10 wr = 1; end");
    assert_contains(out, "(at 2.000 us); further repeats are only counted\n");
    assert_lacks(out, "(at 3.000 us)");
    assert_contains(out, "tCCLW: errors 5, warnings 0, samples 5, shortest 10 ns\n");

    out = OUTPUT(".CHIP(1), .PRINT(0)", .script = "#1 wr = 0; #1 wr = 1;");
    assert_lacks(out, "error: ");
    assert_contains(out, "output 1\n");
}

static void the_first_error_can_stop_the_run(void **state)
{
    (void)state;
    struct bench bench = {".CHIP(1), .STOP_ON_ERROR(1)", .script = "#1 wr = 0; #1 wr = 1;"};
    struct outcome outcome = run_bench(bench);
    assert_status(outcome, 1);
    assert_contains(outcome.out, "error: tCCLW");
    assert_lacks(outcome.out, "in all");

    bench.script = "write;";
    assert_contains(output_of(bench), CLEAN);
}

static void a_monitor_that_can_judge_nothing_says_so(void **state)
{
    (void)state;
    struct outcome outcome = run_bench((struct bench){".CHIP(5)", .script = "write;"});
    assert_status(outcome, 1);
    assert_contains(outcome.out, "CHIP is 5");
    assert_contains(OUTPUT(AIP31567_8080, .script = "cs_n = 'bz; write;"), "nothing was measured");
}

/* The script is in microseconds, and starts as CL falls at 100 us. */
static const char *clock_output(int chip, const char *script)
{
    char source[1024];
    snprintf(source, sizeof source,
             "`timescale 1us/1ps\n"
             "module tb;\n"
             "reg enable = 1, cl = 1, fr = 0;\n"
             "segcom_clock_monitor #(.CHIP(%d)) lcd (.vdd_mv(13'd5000), .enable(enable), .cl(cl),\n"
             "  .fr(fr));\n"
             "initial begin #100 cl = 0; %s #1 lcd.summary; end\n"
             "endmodule\n",
             chip, script);
    struct outcome outcome = simulate(source);
    assert_status(outcome, 0);
    return outcome.out;
}

static void the_display_clock_has_its_widths(void **state)
{
    (void)state;
    assert_contains(clock_output(3, "#35 cl = 1; #35 cl = 0;"), CLEAN);
    assert_contains(clock_output(3, "#34.999 cl = 1;"),
                    "tWLCL: display clock low time is 34.999 us");
    assert_contains(clock_output(3, "#35 cl = 1; #34 cl = 0;"), "tWHCL: display clock high time");
    assert_contains(clock_output(3, "#1 enable = 0; #1 enable = 1; #1 cl = 1;"), CLEAN);
}

static void fr_stays_within_its_window(void **state)
{
    (void)state;
    const char *out = clock_output(3, "#2 fr = 1; #33 cl = 1; #33 fr = 0; #2 cl = 0;");
    assert_contains(out, "tDFR: errors 0, warnings 0, samples 2, shortest -2 us");
    assert_contains(clock_output(3, "#2.001 fr = 1; #33 cl = 1; #35 cl = 0;"),
                    "tDFR: FR delay is 2.001 us, AiP31520 at 5.0 V allows 2 us (at 102.001 us)");
    assert_contains(clock_output(3, "#35 cl = 1; #33 fr = 1; #2.001 cl = 0;"),
                    "tDFR: FR delay is -2.001 us, AiP31520 at 5.0 V needs -2 us");
    assert_contains(clock_output(2, "#0.040 fr = 1;"), CLEAN);
    assert_contains(clock_output(2, "#0.041 fr = 1;"), "A31W65132 at 5.0 V allows 40 ns");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_finding_reads_the_same_at_any_timescale),
        cmocka_unit_test(the_limit_passes_and_one_picosecond_less_does_not),
        cmocka_unit_test(an_advised_value_gives_a_warning),
        cmocka_unit_test(order_within_an_instant_does_not_matter),
        cmocka_unit_test(a_first_level_is_no_edge),
        cmocka_unit_test(latching_x_or_z_is_an_unknown_level),
        cmocka_unit_test(x_or_z_that_is_not_latched_is_harmless),
        cmocka_unit_test(clashing_strobes_drop_the_access),
        cmocka_unit_test(only_a_status_read_may_meet_reset),
        cmocka_unit_test(contention_needs_the_hosts_side_of_d),
        cmocka_unit_test(an_i2c_spike_is_removed_up_to_tsp),
        cmocka_unit_test(repeats_are_counted_but_not_all_printed),
        cmocka_unit_test(the_first_error_can_stop_the_run),
        cmocka_unit_test(a_monitor_that_can_judge_nothing_says_so),
        cmocka_unit_test(the_display_clock_has_its_widths),
        cmocka_unit_test(fr_stays_within_its_window),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
