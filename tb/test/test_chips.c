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

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(pads_keep_their_times_in_any_timescale),
        cmocka_unit_test(a_slave_falls_into_step_with_its_master),
        cmocka_unit_test(a_fast_display_clock_is_reported),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
