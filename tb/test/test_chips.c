/* The drop-in chips' own pins under Icarus: pad windows, order within an instant, and cascades. */
#include "tb/test/support/shell.h"
#include "tb/test/support/test.h"

static const char *simulate(const char *bench, const char *options)
{
    struct outcome outcome = shell("here=$PWD && cd \"$TOP\" && iverilog -g2005 -s %s %s "
                                   "-o \"$here/sim\" -c rtl/segcom.f tb/test/verilog/%s.v && "
                                   "vvp -n \"$here/sim\"",
                                   bench, options, bench);
    assert_status(outcome, 0);
    return outcome.out;
}

static void pads_keep_their_times_in_any_timescale(void **state)
{
    (void)state;
    assert_string_equal(simulate("pads_tb", "-DUNIT=1ns -DPRECISION=1ns -DNS=1"), "PASS\n");
    assert_string_equal(simulate("pads_tb", "-DUNIT=1us -DPRECISION=1ps -DNS=0.001"), "PASS\n");
    assert_string_equal(simulate("pads_tb", "-DUNIT=1ps -DPRECISION=1fs -DNS=1000"), "PASS\n");
}

static void a_slave_falls_into_step_with_its_master(void **state)
{
    (void)state;
    assert_string_equal(simulate("cascade_tb", ""), "IN STEP\nNO ERRORS\n");
}

static void a_fast_display_clock_is_reported(void **state)
{
    (void)state;
    const char *output = simulate("cascade_tb", "-Pcascade_tb.FAST_CL=1");
    assert_contains(output, "error: tWLCL");
    assert_contains(output, "error: tWHCL");
    assert_lacks(output, "tDFR");
    assert_lacks(output, "NO ERRORS");
    assert_contains(output, "IN STEP");
}

/* Two of a chip are inlined differently from one, which can break the monitor's upward names. */
static void two_of_a_chip_elaborate_under_verilator(void **state)
{
    (void)state;
    assert_status(shell("cd \"$TOP\" && verilator --lint-only --timing -Wno-lint -f rtl/segcom.f "
                        "--top-module cascade_tb tb/test/verilog/cascade_tb.v"),
                  0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(pads_keep_their_times_in_any_timescale),
        cmocka_unit_test(a_slave_falls_into_step_with_its_master),
        cmocka_unit_test(a_fast_display_clock_is_reported),
        cmocka_unit_test(two_of_a_chip_elaborate_under_verilator),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
