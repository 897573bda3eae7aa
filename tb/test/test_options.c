/* The command line: help, usage errors, choosing a configuration, and `segcom chips`. */
#include "tb/report/version.h"
#include "tb/test/support/reports.h"
#include "tb/test/support/shell.h"
#include "tb/test/support/test.h"

#include <stdbool.h>

static int write_vectors(void **state)
{
    (void)state;
    write_file("a.vec", "reset\ncmd AE\n");
    write_file("--a.vec", "reset\ncmd AE\n");
    write_file("i2c.vec", "reset\ni2c write 3E 82 02\n");
    return 0;
}

static void version_is_printed(void **state)
{
    (void)state;
    assert_string_equal(shell("segcom --version").out, "segcom " SEGCOM_VERSION "\n");
}

static void every_command_has_help_with_examples(void **state)
{
    (void)state;
    static const char *const commands[] = {"",        "chips", "run",   "check",
                                           "regress", "init",  "verify"};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        struct outcome help = shell("segcom %s --help", commands[i]);
        assert_status(help, 0);
        assert_contains(help.out, "Usage: segcom ");
        assert_contains(help.out, "Examples:\n  segcom ");
    }
    assert_contains(shell("segcom help run").out, "--set RULE=TIME");
    assert_contains(shell("segcom run --nonsense -h").out, "--set RULE=TIME");
}

static void options_stand_anywhere_and_in_either_form(void **state)
{
    (void)state;
    assert_status(shell("segcom run a.vec --chip aip31567 --bus spi"), 0);
    assert_status(shell("segcom run --chip=AIP31567 a.vec --bus=SPI --set=tSDS=20ns"), 0);
    assert_status(shell("segcom run --chip aip31567 --bus spi -- --a.vec"), 0);
    assert_status(shell("segcom run --chip aip31567 --bus spi - <a.vec"), 0);
    assert_status(shell("segcom run --chip aip16c23 i2c.vec"), 0);
}

static void usage_errors_name_the_cause(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"", "Usage: segcom COMMAND"},
        {"rnu", "did you mean run?"},
        {"--chip aip31567 run", "the command comes first"},
        {"run --chip aip31567 --bus spi", "a vector file is needed"},
        {"run --chip aip31567 --bus spi a.vec i2c.vec", "only one file"},
        {"run --chip aip31567 --bus spi missing.vec", "missing.vec"},
        {"run a.vec", "--chip is needed"},
        {"run --chip aip31567 a.vec", "--bus is needed: the AiP31567 has 8080, 6800, spi"},
        {"run --chip st7565 a.vec", "did you mean st7565r?"},
        {"run --chip aip31520 --bus spi a.vec", "has no spi bus; it has 8080, 6800"},
        {"run --bus uart", "expected 8080, 6800, spi or i2c"},
        {"run --jsno x", "unknown option --jsno; did you mean --json?"},
        {"run --json", "--json needs a value"},
        {"run --json --strict", "--json needs a value"},
        {"run --json=", "the value is empty"},
        {"run --strict=yes", "--strict takes no value"},
        {"run --engine icarus", "expected systemc or direct"},
        {"run --waive no-rest", "did you mean no-reset?"},
        {"run --wave a.txt", ".fst or .vcd"},
        {"run --picture a.jpg", ".png or .pbm"},
        {"run --vdd 3,3", "decimals with a point"},
        {"run --vdd nan", "expected a voltage"},
        {"run --vdd -3.3", "expected a voltage"},
        {"run --vdd 99999999999", "expected a voltage"},
        {"run --chip aip31567 --bus spi --vdd 3.301 a.vec", "operating range, 1.7 V to 3.3 V"},
        {"run --chip aip31567 --bus spi --vdd 1.699 a.vec", "operating range, 1.7 V to 3.3 V"},
        {"run --chip aip31567 --bus spi --duty 1/53 a.vec", "it has 1/65, 1/49, 1/33, 1/55"},
        {"run --chip aip31520 --bus 8080 --duty 1/16 a.vec", "a command sets its duty"},
        {"run --chip aip31567 --bus spi --package lqfp48 a.vec", "is for the AiP16C23"},
        {"run --chip aip31567 --bus spi --set tDS8=39ns a.vec", "tDS8"},
        {"chips aip3157", "did you mean aip31567?"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct outcome refused = shell("segcom %s", cases[i][0]);
        assert_status(refused, 2);
        assert_contains(refused.err, cases[i][1]);
        assert_string_equal(refused.out, "");
    }
}

static void an_alias_says_whose_datasheet_applies(void **state)
{
    (void)state;
    struct outcome run = shell("segcom run --chip ST7567 --bus spi a.vec --json -");
    assert_contains(run.err, "st7567 selects its clone, the AiP31567");
    assert_string_equal(text_of(parse_report(run.out), "chip"), "aip31567");
    assert_string_equal(shell("segcom run --chip aip31567 --bus spi a.vec").err, "");
}

static void between_two_tables_the_lower_applies(void **state)
{
    (void)state;
    static const struct {
        const char *vdd;
        double volts;
        json_int_t tSCYC_ps;
        bool warns;
    } cases[] = {{"3V3", 3.3, 50000, false},     {"3.299", 3.299, 100000, false},
                 {"2800mV", 2.8, 100000, false}, {"2.79V", 2.79, 200000, false},
                 {"1.8", 1.8, 200000, false},    {"1.79", 1.79, 200000, true}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct outcome run =
            shell("segcom run --chip aip31567 --bus spi --vdd %s a.vec --json -", cases[i].vdd);
        assert_status(run, 0);
        json_t *report = parse_report(run.out);
        assert_true(json_real_value(json_object_get(report, "vdd")) == cases[i].volts);
        assert_int_equal(number_of(report_entry(report, "margins", "tSCYC"), "limit_ps"),
                         cases[i].tSCYC_ps);
        assert_int_equal(report_entry(report, "findings", "supply-range") != NULL, cases[i].warns);
    }
}

static void chips_lists_all_five(void **state)
{
    (void)state;
    struct outcome list = shell("segcom chips | tr -s ' '");
    assert_contains(list.out, "aip31565cr st7565r 8080, 6800, spi");
    assert_contains(list.out, "aip31567 st7567 8080, 6800, spi 1.7 V to 3.3 V 3.3 V 3.3, 2.8, 1.8");
    assert_contains(list.out, "a31w65132 sed1565 8080, 6800, spi");
    assert_contains(list.out, "aip31520 sed1520 8080, 6800 2.4 V");
    assert_contains(list.out, "aip16c23 ht16c23 i2c");
    assert_lacks(shell("segcom chips --bus spi").out, "aip31520");
}

static void chips_shows_limits_and_commands(void **state)
{
    (void)state;
    struct outcome all = shell("segcom chips aip31567 | tr -s ' '");
    assert_contains(all.out, "tDS8 data setup min 40 ns 40 ns 80 ns\n");
    assert_contains(all.out, "tACC8 read access time max 70 ns 140 ns 240 ns binds the chip\n");
    assert_contains(all.out, "AF Display ON\n");
    assert_contains(all.out, "40-7F Start line\n");

    struct outcome one = shell("segcom chips aip31567 --bus spi --vdd 3.0 | tr -s ' '");
    assert_contains(one.out, "tSCYC clock period min 100 ns\n");
    assert_lacks(one.out, "tDS8");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(version_is_printed),
        cmocka_unit_test(every_command_has_help_with_examples),
        cmocka_unit_test(options_stand_anywhere_and_in_either_form),
        cmocka_unit_test(usage_errors_name_the_cause),
        cmocka_unit_test(an_alias_says_whose_datasheet_applies),
        cmocka_unit_test(between_two_tables_the_lower_applies),
        cmocka_unit_test(chips_lists_all_five),
        cmocka_unit_test(chips_shows_limits_and_commands),
    };
    return cmocka_run_group_tests(tests, write_vectors, NULL);
}
