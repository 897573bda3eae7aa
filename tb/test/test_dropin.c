/* The Verilog examples, built against the installed copy, under Icarus and under Verilator. */
#include "tb/test/support/shell.h"
#include "tb/test/support/test.h"

/* Verilator's run-time library is taken from the kit's build, which halves the compile time. */
static struct outcome run_example(const char *simulator, const char *bench, const char *arguments)
{
    return shell("unset MAKEFLAGS MAKELEVEL; build=$(dirname \"$(command -v segcom)\"); "
                 "export PKG_CONFIG_PATH=\"$build/stage/lib/pkgconfig\"; "
                 "[ -d verilog ] || { cp -r \"$build/stage/share/segcom/examples/verilog\" . && "
                 "cp \"$build\"/verilated/verilated*.o verilog; }; "
                 "make -s -C verilog %s-%s ARGS=%s VERILATOR_FLAGS=\"-MAKEFLAGS "
                 "'OPT_FAST=-O0 VM_GLOBAL_FAST=' -LDFLAGS '../../verilated*.o'\"",
                 simulator, bench, arguments);
}

static const char *const simulators[] = {"icarus", "verilator"};

static void a_chip_by_instance_passes_a_legal_host(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(simulators); i++) {
        struct outcome outcome = run_example(simulators[i], "instance", "");
        assert_status(outcome, 0);
        assert_contains(outcome.out, "tDH8: errors 0, warnings 0, samples 8, shortest 20 ns\n");
        assert_contains(outcome.out, "in all: errors 0, warnings 0\n");
    }
}

static void a_chip_by_instance_fails_a_fast_host(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(simulators); i++) {
        struct outcome outcome = run_example(simulators[i], "instance", "+fast");
        assert_status(outcome, 2);
        assert_contains(outcome.out, "error: tDH8: data hold is 16 ns, AiP31567 at 3.3 V needs "
                                     "20 ns (at 2.296 us)\n");
        assert_contains(outcome.out, "tCCLR: errors 2, warnings 0, samples 2, shortest 128 ns\n");
        assert_contains(outcome.out, "in all: errors 10, warnings 0\n");
    }
}

static void a_bound_monitor_stops_the_run_at_a_fault(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(simulators); i++) {
        struct outcome outcome = run_example(simulators[i], "serial", "");
        assert_status(outcome, 0);
        assert_contains(outcome.out, "sent\n");

        outcome = run_example(simulators[i], "serial", "+fast");
        assert_status(outcome, 2);
        assert_contains(outcome.out, "lcd.monitor: error: tCSH: chip select hold is 39 ns, "
                                     "AiP31565CR at 3.3 V needs 40 ns (at 3.414 us)\n");
        assert_lacks(outcome.out, "sent\n");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_chip_by_instance_passes_a_legal_host),
        cmocka_unit_test(a_chip_by_instance_fails_a_fast_host),
        cmocka_unit_test(a_bound_monitor_stops_the_run_at_a_fault),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
