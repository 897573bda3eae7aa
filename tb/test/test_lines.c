/* The input layer: packing, encodings and line endings. */
#include "tb/test/support/shell.h"
#include "tb/test/support/test.h"
#include "tb/util/lines.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

static struct segcom_error error;

/* Each line and then a bar; or the error. */
static const char *join(struct segcom_input *input, size_t max_length)
{
    static char text[256];
    struct segcom_lines lines;
    size_t used = 0;
    text[0] = '\0';
    if (!segcom_lines_start(&lines, input, max_length))
        return error.text;
    while (segcom_lines_next(&lines, &error) && used < sizeof text)
        used += (size_t)snprintf(text + used, sizeof text - used, "%s|", lines.text);
    segcom_lines_close(&lines);
    return lines.failed ? error.text : text;
}

#define lines_of(literal) join(segcom_input_memory("f", literal, sizeof(literal) - 1, &error), 8)

static const char *lines_of_file(const char *name)
{
    return join(segcom_input_open(scratch(name), &error), 8);
}

static void any_line_ending_will_do(void **state)
{
    (void)state;
    assert_string_equal(lines_of("a\nb\r\nc\rd"), "a|b|c|d|");
    assert_string_equal(lines_of("\n\r\n\r\ra\r\n"), "||||a|");
    assert_string_equal(lines_of(""), "");
}

static void a_crlf_may_straddle_two_blocks(void **state)
{
    (void)state;
    enum {
        COUNT = 200000
    };
    char *text = segcom_alloc(3 * COUNT + 1);
    for (char *at = text; at < text + 3 * COUNT;)
        at = stpcpy(at, "a\r\n");
    struct segcom_lines lines;
    assert_true(segcom_lines_start(&lines, segcom_input_memory("f", text, 3 * COUNT, &error), 8));
    while (segcom_lines_next(&lines, &error))
        assert_string_equal(lines.text, "a");
    assert_int_equal(lines.number, COUNT);
    segcom_lines_close(&lines);
    free(text);
}

static void wide_encodings_become_utf8(void **state)
{
    (void)state;
    assert_string_equal(lines_of("\xEF\xBB\xBFx\n\xEF\xBB\xBFy"), "x|y|");
    assert_string_equal(lines_of("\xFF\xFE\xB5\0s\0\r\0\n\0"), "\xC2\xB5s|");
    assert_string_equal(lines_of("\xFE\xFF\0\xB5\0s"), "\xC2\xB5s|");
    assert_string_equal(lines_of("x\0\n\0y\0"), "x|y|");
    assert_string_equal(lines_of("\0x\0\n\0y"), "x|y|");
    assert_string_equal(lines_of("\xFF\xFE\0\0x\0\0\0"), "x|");
    assert_string_equal(lines_of("\xB5s"), "\xB5s|");
}

static void bad_text_is_refused_with_its_place(void **state)
{
    (void)state;
    assert_string_equal(lines_of("12345678\n123456789\n"),
                        "f:2: the line is over the limit of 8 bytes");
    assert_string_equal(lines_of("abc\ndefgh\0ij\n"), "f:2: a zero byte: this is not a text file");
    assert_string_equal(lines_of("\xFF\xFEx\0\0\xDCy\0"), "f: damaged UTF-16 or UTF-32 text");
    assert_string_equal(lines_of("\xFF\xFEx\0y"), "f: the file is cut off inside a character");
    assert_contains(lines_of_file("absent"), "absent: cannot open: No such file");
    assert_contains(lines_of_file("."), "cannot read: Is a directory");
}

static void gzip_is_inflated_and_checked(void **state)
{
    (void)state;
    assert_status(shell("echo one | gzip >a; echo two | gzip | cat a - >both; "
                        "head -c 20 a >short; printf 'XXXXXXXX' | cat short - >wrong"),
                  0);
    assert_string_equal(lines_of_file("both"), "one|two|");
    assert_contains(lines_of_file("short"), "cut off inside its gzip data");
    assert_contains(lines_of_file("wrong"), "damaged gzip data");
}

static void a_gzip_bomb_is_refused(void **state)
{
    (void)state;
    enum {
        MIB = 1 << 20,
        MEMBERS = SEGCOM_INFLATE_FREE_MIB + 2
    };
    char *block = memset(segcom_alloc(MIB), ' ', MIB);
    gzFile member = gzopen(scratch("member"), "wb");
    assert_int_equal(gzwrite(member, block, MIB), MIB);
    gzclose(member);
    assert_status(shell("yes member | head -n %d | xargs cat >bomb", MEMBERS), 0);
    struct segcom_input *input = segcom_input_open(scratch("bomb"), &error);
    size_t size = 1;
    bool ok = true;
    while (ok && size)
        ok = segcom_input_read(input, block, MIB, &size, &error);
    assert_false(ok);
    assert_contains(error.text, "inflates past 256 MiB");
    segcom_input_close(input);
    free(block);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_line_ending_will_do),
        cmocka_unit_test(a_crlf_may_straddle_two_blocks),
        cmocka_unit_test(wide_encodings_become_utf8),
        cmocka_unit_test(bad_text_is_refused_with_its_place),
        cmocka_unit_test(gzip_is_inflated_and_checked),
        cmocka_unit_test(a_gzip_bomb_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
