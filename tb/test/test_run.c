/* `segcom run` and what it reports: terminal, JSON, JUnit, pictures and exit statuses. */
#include "tb/report/report.h"
#include "tb/test/support/reports.h"
#include "tb/test/support/shell.h"
#include "tb/test/support/test.h"

#include <libxml/parser.h>
#include <libxml/xpath.h>
#include <png.h>
#include <string.h>

#define RUN "segcom run --chip aip31567 --bus 8080 "

static int write_vectors(void **state)
{
    (void)state;
    write_file("clean.vec", "reset\ncmd AE\n");
    write_file("warning.vec", "reset\ncmd 81 AA\n");
    write_file("fault.vec", "reset\nset tDS8 39ns\ncmd AF\nset tDS8 30ns\ncmd AE\n"
                            "set tDS8 35ns\ncmd A6\n");
    /* Column 1 of page 0 and of the icon row; nothing else is written. */
    write_file("dots.vec", "reset\ncmd B0 10 00\ndata 00 05\ncmd B8 10 00\ndata FE FF\ncmd AF\n");
    return 0;
}

static void a_finding_reads_like_a_compilers(void **state)
{
    (void)state;
    write_file("init.vec", "reset\n\nset tDS8 39ns\ncmd AE\n");
    struct outcome run = shell(RUN "init.vec");
    assert_status(run, 1);
    assert_contains(run.out, "\ninit.vec:4: error: tDS8: data setup is 39 ns, AiP31567 at 3.3 V "
                             "needs 40 ns (at ");
    assert_contains(run.out, " us, writing command AE \"Display OFF\")\n");
    assert_contains(run.out, "\nFAIL: 1 error, 0 warnings (AiP31567, 8080, 3.3 V, ");
    assert_contains(shell(RUN "init.vec | tr -s ' '").out, "tDS8 data setup 40 ns 39 ns -1 ns 1\n");
    assert_lacks(shell(RUN "init.vec --quiet").out, "Worst margins");
}

static void repeats_fold_into_the_first_time_and_the_worst_value(void **state)
{
    (void)state;
    struct outcome run = shell(RUN "fault.vec --json -");
    assert_status(run, 1);
    assert_contains(run.err, "fault.vec:5: error: tDS8: data setup is 30 ns");
    assert_contains(run.err, "3 times; this is the worst, and the first is 39 ns at ");

    json_t *report = parse_report(run.out);
    assert_int_equal(number_of(report, "format"), 1);
    assert_string_equal(text_of(report, "verdict"), "fail");
    assert_string_equal(text_of(report, "bus"), "8080");
    assert_int_equal(json_array_size(json_object_get(report, "findings")), 1);
    json_t *finding = report_entry(report, "findings", "tDS8");
    assert_string_equal(text_of(finding, "severity"), "error");
    assert_int_equal(number_of(finding, "count"), 3);
    assert_int_equal(number_of(finding, "measured_ps"), 30000);
    assert_int_equal(number_of(finding, "limit_ps"), 40000);
    assert_int_equal(number_of(finding, "line"), 3);
    assert_true(number_of(finding, "time_ps") < number_of(finding, "worst_time_ps"));
    assert_true(json_is_false(json_object_get(finding, "uncertain")));

    json_t *margin = report_entry(report, "margins", "tDS8");
    assert_int_equal(number_of(margin, "worst_ps"), 30000);
    assert_int_equal(number_of(margin, "samples"), 3);
    assert_null(report_entry(report, "margins", "tCCLR"));
}

static void waive_and_strict_decide_the_status(void **state)
{
    (void)state;
    assert_status(shell(RUN "clean.vec --strict"), 0);
    assert_status(shell(RUN "warning.vec"), 0);
    assert_status(shell(RUN "warning.vec --strict"), 1);
    assert_status(shell(RUN "warning.vec --strict --waive tDS8,argument-range"), 0);
    assert_status(shell(RUN "fault.vec --waive tDH8"), 1);

    struct outcome run = shell(RUN "fault.vec --waive tDH8 --waive tds8 --json -");
    assert_status(run, 0);
    assert_contains(run.err, "[waived]");
    json_t *report = parse_report(run.out);
    assert_string_equal(text_of(report, "verdict"), "pass");
    assert_true(json_is_true(json_object_get(report_entry(report, "findings", "tDS8"), "waived")));
}

static void an_expected_finding_fails_nothing(void **state)
{
    (void)state;
    write_file("expect.vec", "reset\nset tDS8 39ns\nexpect tDS8\ncmd AE\n");
    struct outcome run = shell(RUN "expect.vec --strict --json -");
    assert_status(run, 0);
    json_t *report = parse_report(run.out);
    assert_null(report_entry(report, "findings", "tDS8"));
    assert_int_equal(number_of(report_entry(report, "expected", "tDS8"), "count"), 1);
    assert_status(shell("(cat expect.vec; echo cmd AE) | " RUN "-"), 1);
}

static void checking_nothing_is_no_pass(void **state)
{
    (void)state;
    struct outcome run = shell("echo wait 1ms | " RUN "- --json none.json");
    assert_status(run, 2);
    assert_contains(run.err, "no bus operation");

    write_file("bad.vec", "reset\ncmd AG\n");
    run = shell(RUN "bad.vec --json none.json --wave none.fst");
    assert_status(run, 2);
    assert_contains(run.err, "bad.vec:2");
    assert_lacks(shell("ls -A").out, "none.");
}

static const char *page(json_t *report, size_t number)
{
    return json_string_value(json_array_get(json_object_get(report, "ram"), number));
}

static void ram_shows_what_is_known(void **state)
{
    (void)state;
    json_t *report = parse_report(shell(RUN "dots.vec --json -").out);
    assert_int_equal(json_array_size(json_object_get(report, "ram")), 9);
    assert_int_equal(strlen(page(report, 0)), 2 * 132);
    assert_memory_equal(page(report, 0), "0005??", 6);
    assert_memory_equal(page(report, 8), "0001??", 6);
    assert_int_equal(strspn(page(report, 1), "?"), 2 * 132);
    assert_int_equal(number_of(json_object_get(report, "registers"), "column"), 2);

    report = parse_report(
        shell("printf 'reset\\ni2c write 3E 80 01 C3\\n' | segcom run --chip aip16c23 - --json -")
            .out);
    assert_int_equal(json_array_size(json_object_get(report, "ram")), 1);
    assert_int_equal(strlen(page(report, 0)), 2 * 52);
    assert_memory_equal(page(report, 0), "??C3??", 6);
}

static void both_engines_give_one_report(void **state)
{
    (void)state;
    assert_status(shell(RUN "fault.vec --engine systemc --json 1.json --wave 1.vcd; " RUN
                            "fault.vec --engine direct --json 2.json --wave 2.vcd; "
                            "cmp 1.json 2.json && cmp 1.vcd 2.vcd"),
                  0);
}

static void assert_xml(const char *text, const char *claim)
{
    xmlDocPtr document = xmlReadDoc(BAD_CAST text, NULL, NULL, XML_PARSE_NONET);
    assert_non_null(document);
    xmlXPathContextPtr context = xmlXPathNewContext(document);
    xmlXPathObjectPtr result = xmlXPathEval(BAD_CAST claim, context);
    bool holds = result && xmlXPathCastToBoolean(result);
    xmlXPathFreeObject(result);
    xmlXPathFreeContext(context);
    xmlFreeDoc(document);
    if (!holds)
        fail_msg("%s is false of:\n%s", claim, text);
}

static void junit_has_a_case_for_each_rule(void **state)
{
    (void)state;
    const char *xml = shell(RUN "fault.vec --junit -").out;
    assert_xml(xml, "/testsuites/testsuite[@failures = 1][@tests = count(testcase)]");
    assert_xml(xml, "//testcase[@classname = 'aip31567.8080.3_3'][@name = 'fault.vec: tDS8']"
                    "/failure[contains(@message, '30 ns')][contains(., 'fault.vec:5')]");
    assert_xml(xml, "//testcase[@name = 'fault.vec: tDH8'][not(*)]");
    assert_xml(shell(RUN "fault.vec --waive tDS8 --junit -").out,
               "//testsuite[@failures = 0][@skipped = 1]");
    assert_xml(shell(RUN "warning.vec --junit -").out, "not(//failure) and //system-out");
    assert_xml(shell(RUN "warning.vec --strict --junit -").out,
               "//failure[@type = 'argument-range']");
}

static void tests_are_reported_with_their_evidence(void **state)
{
    (void)state;
    static const struct segcom_test_result tests[] = {
        {.name = "a/b/1.8/good", .status = SEGCOM_TEST_PASS, .elapsed_us = 1250000},
        {.name = "a/b/1.8/bad", .status = SEGCOM_TEST_FAIL, .reason = "<&\1>", .vector = "x.vec"},
        {.name = "a/b/1.8/unseen", .status = SEGCOM_TEST_SKIP, .reason = "no probe"},
        {.name = "a/b/1.8/left-out", .status = SEGCOM_TEST_FAIL, .reason = "r", .waived = true}};
    struct segcom_report report = {.command = "regress", .tests = tests, .test_count = 4};
    struct segcom_error error;
    assert_true(segcom_report_json(&report, scratch("t.json"), &error));
    assert_true(segcom_report_junit(&report, scratch("t.xml"), &error));

    json_t *json = parse_report(read_file("t.json"));
    assert_string_equal(text_of(json, "verdict"), "fail");
    json_t *bad = json_array_get(json_object_get(json, "tests"), 1);
    assert_string_equal(text_of(bad, "status"), "fail");
    assert_string_equal(text_of(bad, "reason"), "<&\1>");
    assert_string_equal(text_of(bad, "vector"), "x.vec");

    const char *xml = read_file("t.xml");
    assert_xml(xml, "//testsuite[@tests = 4][@failures = 1][@skipped = 2][@time = '1.250']");
    assert_xml(xml, "//testcase[@classname = 'a.b.1_8']/failure[@message = '<&\\x01>']"
                    "[contains(., 'vector: x.vec')]");

    report.tests = &tests[2];
    report.test_count = 2;
    assert_true(segcom_report_passes(&report));
}

static void a_pbm_has_one_pixel_a_dot(void **state)
{
    (void)state;
    assert_status(shell(RUN "dots.vec --picture a.pbm"), 0);
    const char *pbm = read_file("a.pbm");
    static const char header[] = "P1\n132 65\n";
    assert_memory_equal(pbm, header, strlen(header));
    assert_int_equal(strlen(pbm), strlen(header) + 65 * 133);
    for (int y = 0; y < 65; y++) {
        for (int x = 0; x < 132; x++)
            assert_int_equal(pbm[strlen(header) + (size_t)(y * 133 + x)],
                             x == 1 && (y == 0 || y == 2 || y == 64) ? '1' : '0');
    }
}

static void a_png_shows_lit_dark_and_unknown_dots(void **state)
{
    (void)state;
    static uint8_t grey[65][132];
    assert_status(shell(RUN "dots.vec --picture a.PNG"), 0);
    png_image png = {.version = PNG_IMAGE_VERSION};
    assert_true(png_image_begin_read_from_file(&png, scratch("a.PNG")));
    assert_int_equal(png.width, 132);
    assert_int_equal(png.height, 65);
    png.format = PNG_FORMAT_GRAY;
    assert_true(png_image_finish_read(&png, NULL, grey, 0, NULL));
    assert_int_equal(grey[2][1], 0);
    assert_int_equal(grey[1][1], 255);
    assert_in_range(grey[1][2], 128, 254);
}

/* script(1) gives the command a terminal. */
static const char *on_terminal(const char *settings, const char *arguments)
{
    return shell("unset NO_COLOR; TERM=xterm LC_ALL=C.UTF-8 script -qc '%s " RUN "%s' /dev/null",
                 settings, arguments)
        .out;
}

static void show_draws_the_glass_as_the_terminal_allows(void **state)
{
    (void)state;
    assert_contains(shell("LC_ALL=C.UTF-8 " RUN "dots.vec --show").out, "\n│ ▀░░");
    assert_contains(shell("LC_ALL=C " RUN "dots.vec --show").out, "\n| '??");
    assert_contains(on_terminal("stty cols 80;", "dots.vec --show"), "\n│⠨░░");
}

static void only_a_terminal_gets_colour(void **state)
{
    (void)state;
    assert_contains(on_terminal("", "fault.vec"), "\033[1;31merror:");
    const char *plain = on_terminal("NO_COLOR=1", "fault.vec");
    assert_contains(plain, "FAIL");
    assert_lacks(plain, "\033[1");
    assert_lacks(shell("TERM=xterm " RUN "fault.vec").out, "\033");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_finding_reads_like_a_compilers),
        cmocka_unit_test(repeats_fold_into_the_first_time_and_the_worst_value),
        cmocka_unit_test(waive_and_strict_decide_the_status),
        cmocka_unit_test(an_expected_finding_fails_nothing),
        cmocka_unit_test(checking_nothing_is_no_pass),
        cmocka_unit_test(ram_shows_what_is_known),
        cmocka_unit_test(both_engines_give_one_report),
        cmocka_unit_test(junit_has_a_case_for_each_rule),
        cmocka_unit_test(tests_are_reported_with_their_evidence),
        cmocka_unit_test(a_pbm_has_one_pixel_a_dot),
        cmocka_unit_test(a_png_shows_lit_dark_and_unknown_dots),
        cmocka_unit_test(show_draws_the_glass_as_the_terminal_allows),
        cmocka_unit_test(only_a_terminal_gets_colour),
    };
    return cmocka_run_group_tests(tests, write_vectors, NULL);
}
