/* --panel, --expect, --frames, cascades and the power report, through the program. */
#include "tb/test/support/reports.h"
#include "tb/test/support/shell.h"
#include "tb/test/support/test.h"

#include <stdio.h>
#include <string.h>

#define RUN "segcom run --engine direct --chip aip31567 --bus 8080 --quiet "
#define RUN_TWO "segcom run --engine direct --chip aip31520 --bus 8080 --quiet "
#define PANEL "--panel 8x8,column=4,mirror-x "

/* A letter F, which no mirror or shift leaves as it is, and the bytes that draw it. */
#define LETTER_BYTES "00 7F 09 09 09 01 00 00"
static const char letter[] = "P1\n8 8\n01111100\n01000000\n01000000\n01111000\n"
                             "01000000\n01000000\n01000000\n00000000\n";

/* A driver that clears the RAM, and draws the letter at `column` after `settings`. */
static void write_driver(const char *settings, int column)
{
    char text[512];
    int used = snprintf(text, sizeof text, "reset\ncmd 2F 24 AF %s\n", settings);
    for (int page = 0; page < 8; page++)
        used +=
            snprintf(text + used, sizeof text - (size_t)used, "cmd B%d 10 00\ndata 00*132\n", page);
    snprintf(text + used, sizeof text - (size_t)used, "cmd B0 10 0%X\ndata " LETTER_BYTES "\n",
             column);
    write_file("d.vec", text);
    write_file("f.pbm", letter);
}

static void a_panel_undoes_its_wiring(void **state)
{
    (void)state;
    static const struct {
        const char *settings, *panel;
    } wirings[] = {{"A0", "8x8,column=4"},
                   {"A1", "8X8, Mirror-X, column=4"},
                   {"C8 60", "8x8,column=4,row=32,mirror-y"},
                   {"44", "8x8,column=4,row=60"}};
    for (size_t i = 0; i < COUNT_OF(wirings); i++) {
        write_driver(wirings[i].settings, 4);
        assert_status(shell(RUN "d.vec --strict --panel '%s' --picture out.pbm", wirings[i].panel),
                      0);
        assert_string_equal(read_file("out.pbm"), letter);
    }
    write_file("i.vec", "reset\ncmd AF B8\ndata 01 00\n");
    assert_status(shell(RUN "i.vec --duty 1/33 --panel 2x33 --picture out.pbm"), 0);
    assert_contains(shell("tail -n 2 out.pbm").out, "00\n10\n");
    write_file("s.vec",
               "reset\ni2c write 3E 82 02\ni2c write 3E 84 03\ni2c write 3E 80 00 " LETTER_BYTES);
    assert_status(shell("segcom run --chip aip16c23 s.vec --panel 8x8 --expect f.pbm --strict"), 0);
}

static void a_difference_is_explained(void **state)
{
    (void)state;
    static const struct {
        const char *settings;
        int column;
        const char *words;
    } faults[] = {
        {"A1", 8,
         "moved 4 columns left; this panel starts at column 4, and the picture's first column is "
         "8"},
        {"A1", 3, "moved 1 column right"},
        {"A1 42", 4, "rolled 2 rows down; the start line is 2, and this panel needs 0"},
        {"A0", 4, "mirrored left to right; the SEG direction is A0h, and this panel needs A1h"},
        {"A1 C8", 4, "mirrored top to bottom; the COM direction is C8h, and this panel needs C0h"},
        {"A1 A7", 4, "when inverted; inverse display is on"},
        {"A0 7F", 6, "mirrored left to right and moved 2 columns left and rolled 1 row up"},
        {"A1 AE", 4, "the display is off"},
        {"A1 A5", 4, "all pixels are forced on"}};
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        write_driver(faults[i].settings, faults[i].column);
        struct outcome outcome = shell(RUN "d.vec " PANEL "--expect f.pbm");
        assert_status(outcome, 1);
        assert_contains(outcome.out, faults[i].words);
    }
    assert_status(shell("test -s f.diff.png"), 0);
}

static void the_aip31520s_direction_also_shifts(void **state)
{
    (void)state;
    write_file("a.vec", "reset\ncmd AF B8\ndata 00*30 " LETTER_BYTES " 00*42\n");
    assert_status(shell(RUN_TWO "a.vec --panel 61x8 --picture a.pbm"), 0);
    assert_contains(shell("sed 's/AF/A1 AF/' a.vec | " RUN_TWO "- --panel 61x8 --expect a.pbm").out,
                    "19 columns right; the SEG direction is A1h, and this panel needs A0h (at");
    assert_contains(shell(RUN_TWO "a.vec --panel 61x8,mirror-x --expect a.pbm").out,
                    "needs A1h; under A1h its first column is 19");
}

static void a_stray_dot_is_located_and_not_explained_away(void **state)
{
    (void)state;
    write_driver("A1", 4);
    assert_status(shell("printf 'cmd 0B\\ndata 20\\n' >>d.vec"), 0);
    struct outcome outcome = shell(RUN "d.vec " PANEL "--expect f.pbm --diff x.png --json -");
    assert_status(outcome, 1);
    json_t *report = parse_report(outcome.out);
    assert_contains(text_of(report_entry(report, "findings", "wrong-picture"), "message"),
                    "1 dot differs: the first is at x = 7, y = 5, and no shift");
    assert_int_equal(number_of(json_object_get(report, "picture"), "compared"), 64);
    assert_string_equal(text_of(json_object_get(report, "picture"), "difference"), "x.png");
    assert_contains(shell(RUN "d.vec --panel 8x8,column=2,mirror-x --expect f.pbm").out,
                    "matches, but for 1 dot, when moved 2 columns left");
}

static void comparing_nothing_is_no_pass(void **state)
{
    (void)state;
    write_file("d.vec", "reset\ncmd AF\n");
    write_file("blank.pbm", "P1 2 1 0 0");
    struct outcome outcome = shell(RUN "d.vec --panel 2x1 --expect blank.pbm");
    assert_status(outcome, 1);
    assert_contains(outcome.out, "none was compared");
}

static void pictures_as_people_save_them(void **state)
{
    (void)state;
    write_driver("A1", 4);
    write_bytes("raw.pbm", "P4 # raw\n8 8\n\x7C\x40\x40\x78\x40\x40\x40\x00", 21);
    assert_status(shell(RUN "d.vec " PANEL "--picture module.png"), 0);
    assert_status(
        shell("(printf '\\357\\273\\277'; sed '2i# note' f.pbm | sed 's/$/\\r/') >dos.pbm && "
              "(echo P1 16 16; sed '1,2d; s/./& & /g; p' f.pbm) >twice.pbm"),
        0);
    static const char *const names[] = {"raw.pbm", "module.png", "dos.pbm", "twice.pbm"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        assert_status(shell(RUN "d.vec " PANEL "--expect %s", names[i]), 0);
        assert_status(shell(RUN "d.vec --panel 8x8,column=5,mirror-x --expect %s", names[i]), 1);
    }
    assert_status(shell(RUN "d.vec --picture pins.png --wave w.vcd && segcom check --chip aip31567 "
                            "--bus 8080 w.vcd --expect pins.png"),
                  0);
}

static void bad_input_is_refused(void **state)
{
    (void)state;
    static const struct {
        const char *options, *words;
    } cases[] = {{"--panel 128", "expected WIDTHxHEIGHT"},
                 {"--panel 0x8", "expected WIDTHxHEIGHT"},
                 {"--panel 8x8,flip", "expected WIDTHxHEIGHT"},
                 {"--panel 8x99999999999", "expected WIDTHxHEIGHT"},
                 {"--panel 128x64,column=5", "132 SEG pins"},
                 {"--panel 128x64 --duty 1/33", "rows 0 to 31"},
                 {"--expect f.pbm", "it matches with --panel 8x8,column=4,mirror-x"},
                 {"--panel 9x8 --expect f.pbm", "the picture is 8x8, but the glass is 9x8"},
                 {"--expect none.pbm", "cannot read none.pbm"},
                 {"--expect .", "Is a directory"},
                 {"--expect d.vec", "expected a PBM"},
                 {"--expect empty.pbm", "is empty"},
                 {"--expect cut.pbm", "ends in row 2 of 8"},
                 {"--expect grey.pbm", "row 1, pixel 2"},
                 {"--expect huge.pbm", "4096"},
                 {"--expect cut.png", "not a readable PNG"},
                 {"--expect f.pbm --picture f.pbm", "overwrite"},
                 {"--diff x.png", "needs --expect"},
                 {"--frames d.vec", "d.vec/frame-0001.png"},
                 {"--frames -", "several files"},
                 {"--external-ratio 4,7", "such as 4.71"},
                 {"--external-ratio 4.7", "no IRS pin"}};
    write_driver("A1", 4);
    write_file("empty.pbm", "");
    write_file("cut.pbm", "P1 8 8 01010101 01");
    write_file("grey.pbm", "P1 8 8 0 2");
    write_file("huge.pbm", "P4 99999999999999999999 8 ");
    assert_status(shell(RUN "d.vec --picture whole.png && head -c 70 whole.png >cut.png"), 0);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct outcome outcome = shell(RUN "d.vec %s", cases[i].options);
        assert_status(outcome, 2);
        assert_contains(outcome.err, cases[i].words);
    }
}

static void each_redraw_is_a_frame(void **state)
{
    (void)state;
    write_file("a.vec", "reset\ndata 01 00\ncmd AF 00\ndata 00 01\ncmd 00\ndata 01\nwait 10ms\n"
                        "data 00\ncmd A7 A7 B1 40\ndata 55\n");
    struct outcome outcome = shell(RUN "a.vec --panel 2x1 --frames a.pbm --json -");
    assert_status(outcome, 0);
    json_t *frames = json_object_get(parse_report(outcome.out), "frames");
    assert_int_equal(json_array_size(frames), 5);
    assert_true(number_of(json_array_get(frames, 2), "time_ps") < 1000000000);
    assert_true(number_of(json_array_get(frames, 3), "time_ps") > 10000000000);
    assert_string_equal(shell("tail -q -n 1 a-000?.pbm").out, "10\n01\n11\n10\n01\n");
    write_file("dark.vec", "reset\n");
    assert_string_equal(shell(RUN "dark.vec --frames out >/dev/null; ls out").out,
                        "frame-0001.png\n");
}

static void two_chips_make_one_picture(void **state)
{
    (void)state;
    write_file("f.pbm", letter);
    write_file("two.vec", "reset\nchip both\ncmd AF B8\nchip 1\ndata 00 7F 09 09\n"
                          "chip 2\ndata 09 01 00 00\n");
    assert_status(shell(RUN_TWO "two.vec --panel 8x8 --expect f.pbm --strict --frames two"), 0);
    struct outcome outcome = shell(RUN_TWO "two.vec --picture out.pbm --json -");
    assert_memory_equal(
        json_string_value(json_array_get(json_object_get(parse_report(outcome.out), "ram2"), 0)),
        "09010000??", 10);
    assert_contains(read_file("out.pbm"), "P1\n122 32\n0111000");

    outcome = shell("printf 'set tDS8 79ns\\ndata 00\\n' | cat two.vec - | " RUN_TWO "-");
    assert_status(outcome, 1);
    assert_contains(outcome.out, ":9: error: tDS8: chip 2: data setup is 79 ns");
    assert_status(shell("printf 'chip 1\\ncmd AE A5\\n' | cat two.vec - | " RUN_TWO
                        "- --picture out.pbm && ! tail -n +3 out.pbm | grep 1"),
                  0);
    assert_contains(shell(RUN "two.vec").err, "two.vec:2: the AiP31567 cannot be cascaded");
    assert_contains(shell("echo reset | " RUN_TWO "- --panel 122x32").err, "`chip 2` lines");
}

static void the_power_circuit_is_reported(void **state)
{
    (void)state;
    write_file("p.vec", "reset\ncmd 2F 81 20\n");
    const char *run =
        "segcom run --chip aip31565cr --bus spi --vdd 3.0 p.vec --external-ratio 4.71";
    assert_contains(shell("%s", run).out, "V0 = 8.00 V, from ratio 4.71, contrast 32");
    json_t *power = json_object_get(parse_report(shell("%s --json -", run).out), "power");
    assert_int_equal(number_of(power, "lcd_mv"), 7998);
    assert_int_equal(number_of(json_object_get(power, "levels_mv"), "V4"), 889);
    assert_int_equal(number_of(power, "headroom_mv"), 4 * 3000 - 7998);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_panel_undoes_its_wiring),
        cmocka_unit_test(a_difference_is_explained),
        cmocka_unit_test(the_aip31520s_direction_also_shifts),
        cmocka_unit_test(a_stray_dot_is_located_and_not_explained_away),
        cmocka_unit_test(comparing_nothing_is_no_pass),
        cmocka_unit_test(pictures_as_people_save_them),
        cmocka_unit_test(bad_input_is_refused),
        cmocka_unit_test(each_redraw_is_a_frame),
        cmocka_unit_test(two_chips_make_one_picture),
        cmocka_unit_test(the_power_circuit_is_reported),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
