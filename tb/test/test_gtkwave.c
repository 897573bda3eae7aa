/* The views and filters, opened in the real GTKWave. The program runs itself again under Xvfb. */
#include "tb/test/support/reports.h"
#include "tb/test/support/shell.h"
#include "tb/test/support/test.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define TRACKS "segcom.transaction segcom.message segcom.finding "
#define CONTROL "segcom.pins.res_n segcom.pins.cs1_n segcom.pins.cs2 segcom.pins.a0 "
#define PARALLEL CONTROL "segcom.pins.rd_e segcom.pins.wr_rw segcom.pins.d[7:0] "
#define GRAPHIC_FAULT(rule) "reset\ncmd AE\nwait 1ms\nset " rule " 19ns\ncmd AF\n"

/* Each fault comes last, where a view is hardest to aim. */
static const struct bus {
    const char *name, *chip, *format, *rule, *vector, *pins;
} buses[] = {
    {"8080", "aip31567", "fst", "tDS8", GRAPHIC_FAULT("tDS8"), PARALLEL},
    {"6800", "a31w65132", "vcd", "tDS6", GRAPHIC_FAULT("tDS6"), PARALLEL},
    {"spi", "aip31565cr", "fst", "tCSS", GRAPHIC_FAULT("tCSS"),
     CONTROL "segcom.pins.scl segcom.pins.si "},
    {"i2c", "aip16c23", "vcd", "nack", "reset\ni2c write 1F\n",
     "segcom.pins.vdd segcom.pins.scl segcom.pins.sda "},
};

static int write_script(void **state)
{
    (void)state;
    write_file("report.tcl", "puts \"signals: [gtkwave::getDisplayedSignals].\"\n"
                             "puts \"primary: [gtkwave::getMarker]\"\n"
                             "puts \"named: [gtkwave::getNamedMarker A]\"\n"
                             "puts \"start: [gtkwave::getWindowStartTime]\"\n"
                             "puts \"end: [gtkwave::getWindowEndTime]\"\n"
                             "for {set i 0} {$i < [gtkwave::getTotalNumTraces]} {incr i} {\n"
                             "    puts \"value: [gtkwave::getTraceValueAtMarkerFromIndex $i]\"\n"
                             "}\n"
                             "gtkwave::/File/Quit\n");
    return 0;
}

#define GTKWAVE "NO_AT_BRIDGE=1 GDK_BACKEND=x11 timeout 120 gtkwave -S report.tcl "

static long long number_after(const char *text, const char *key)
{
    const char *at = strstr(text, key);
    assert_contains(text, key);
    return at ? strtoll(at + strlen(key), NULL, 10) : -1;
}

static void assert_signals(const char *text, const struct bus *bus, const char *next)
{
    char signals[512];
    snprintf(signals, sizeof signals, "signals: " TRACKS "%s%s", bus->pins, next);
    assert_contains(text, signals);
}

static void views_open_after_their_folder_has_moved(void **state)
{
    const struct bus *bus = *state;
    write_file("fault.vec", bus->vector);
    struct outcome run = shell("rm -rf old new; mkdir old; segcom run --chip %s --bus %s fault.vec "
                               "--json - --wave 'old/a \"b\" é.%s' && exit; mv old new",
                               bus->chip, bus->name, bus->format);
    long long time_ps =
        number_of(report_entry(parse_report(run.out), "findings", bus->rule), "time_ps");

    struct outcome own = shell(GTKWAVE "new/*.gtkw");
    assert_status(own, 0);
    assert_signals(own.out, bus, "segcom.registers.display_on ");
    assert_int_equal(number_after(own.out, "primary: "), time_ps);
    assert_int_equal(number_after(own.out, "named: "), time_ps);
    long long start_ps = number_after(own.out, "start: "), end_ps = number_after(own.out, "end: ");
    assert_in_range(time_ps, start_ps + 1, end_ps - 1);
    assert_true(end_ps - start_ps < time_ps / 100);
    assert_contains(own.out, bus->rule);

    struct outcome shipped =
        shell(GTKWAVE "new/*.%s \"$TOP/waves/%s.gtkw\"", bus->format, bus->name);
    assert_status(shipped, 0);
    assert_signals(shipped.out, bus, ".");
}

static void a_filter_names_commands_in_a_users_dump(void **state)
{
    (void)state;
    write_file("own.vcd", "$timescale 1ns $end $scope module tb $end\n"
                          "$var wire 1 ! rs $end $var wire 8 % db [7:0] $end\n"
                          "$upscope $end $enddefinitions $end\n"
                          "#0\n1!\nb10101111 %\n#100\n0!\n#200\n");
    write_file("own.gtkw", "*-4.0 50\n"
                           "@2022\n^1 aip31567.txt\ntb.db[7:0]\n"
                           "@2022\n^1 aip31567.txt\n#{bus} tb.rs (0)tb.db[7:0] (1)tb.db[7:0] "
                           "(2)tb.db[7:0] (3)tb.db[7:0] (4)tb.db[7:0] (5)tb.db[7:0] "
                           "(6)tb.db[7:0] (7)tb.db[7:0]\n");
    struct outcome seen = shell("cp \"$TOP/waves/aip31567.txt\" .; " GTKWAVE "own.vcd own.gtkw");
    assert_contains(seen.out, "value: AF Display ON\nvalue: Data AF\n");
}

int main(int argc, char **argv)
{
    if (argc == 1) {
        execlp("xvfb-run", "xvfb-run", "-a", "-s", "-screen 0 1600x900x24", argv[0], "on-screen",
               (char *)NULL);
        perror("xvfb-run");
        return 1;
    }
    struct CMUnitTest tests[COUNT_OF(buses) + 1] = {
        cmocka_unit_test(a_filter_names_commands_in_a_users_dump)};
    for (size_t i = 0; i < COUNT_OF(buses); i++)
        tests[i + 1] = (struct CMUnitTest){.name = buses[i].name,
                                           .test_func = views_open_after_their_folder_has_moved,
                                           .initial_state = (void *)&buses[i]};
    return cmocka_run_group_tests(tests, write_script, NULL);
}
