/* Nothing is lost: outputs are whole or absent, never replace a file in use, and keep names text.
 */
#include "tb/report/findings.h"
#include "tb/report/progress.h"
#include "tb/report/text.h"
#include "tb/test/support/reports.h"
#include "tb/test/support/shell.h"
#include "tb/test/support/test.h"

#include <fcntl.h>
#include <libxml/parser.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define RUN "segcom run --chip aip31567 --bus 8080 "
#define VECTOR "reset\ncmd B0 10 00\ndata 5A*132\ncmd AF\n"

static int write_vectors(void **state)
{
    (void)state;
    write_file("a.vec", VECTOR);
    return 0;
}

static void assert_refused(struct outcome outcome, const char *cause)
{
    assert_status(outcome, 2);
    assert_contains(outcome.err, cause);
    assert_lacks(outcome.out, "PASS");
}

static void an_output_never_replaces_an_input(void **state)
{
    (void)state;
    static const char *const cases[] = {"a.vec --json a.vec",    "--junit ./a.vec a.vec",
                                        "a.vec --wave soft.vcd", "a.vec --picture hard.pbm",
                                        "a.vec --wave view.fst", "- --json a.vec <a.vec",
                                        "a.vec --json - >>a.vec"};
    assert_status(shell("ln -s a.vec soft.vcd && ln a.vec hard.pbm && ln -s a.vec view.gtkw"), 0);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_refused(shell(RUN "%s", cases[i]), "would overwrite the input");
        assert_string_equal(read_file("a.vec"), VECTOR);
    }
}

static void two_outputs_never_share_a_file(void **state)
{
    (void)state;
    assert_refused(shell(RUN "a.vec --json r --junit ./r"), "two outputs");
    assert_refused(shell(RUN "a.vec --wave w.fst --json w.gtkw"), "two outputs");
    assert_refused(shell("ln -s r link; " RUN "a.vec --json r --junit link"), "two outputs");
    assert_refused(shell(RUN "a.vec --json - --junit -"), "only one output");
    assert_status(shell(RUN "a.vec --json /dev/null --junit /dev/null"), 0);
}

static void an_unwritable_path_is_found_before_the_work(void **state)
{
    (void)state;
    static const char *const cases[] = {"--json no/r.json", "--junit a.vec/r.xml", "--json .",
                                        "--picture no/p.png", "--wave no/w.fst"};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_refused(shell(RUN "not-even-read.vec %s", cases[i]), "cannot write ");
    assert_refused(shell("TMPDIR=no " RUN "a.vec --wave w.fst"), "in the temporary folder no");
}

static void a_full_device_is_status_2(void **state)
{
    (void)state;
    static const char *const cases[] = {
        "--json /dev/full", "--junit /dev/full", "--picture full.png",  "--picture full.pbm",
        "--wave full.fst",  "--wave full.vcd",   "--json - >/dev/full", ">/dev/full"};
    assert_status(shell("for x in png pbm fst vcd; do ln -s /dev/full full.$x; done"), 0);
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_refused(shell(RUN "a.vec %s", cases[i]), "No space left on device");

    assert_status(shell(RUN "a.vec --json /dev/full --junit kept.xml"), 2);
    assert_contains(read_file("kept.xml"), "</testsuites>");
}

/* A limit on the size of files stands in for a disk that fills part of the way through. */
static void a_failed_write_leaves_the_old_file(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"--json", "r.json"}, {"--picture", "p.pbm"}, {"--wave", "w.fst"}, {"--wave", "w.vcd"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_refused(shell("rm -rf d; mkdir d; echo old >d/%s; ulimit -f 4; TMPDIR=d " RUN
                             "a.vec --quiet %s d/%s",
                             cases[i][1], cases[i][0], cases[i][1]),
                       "File too large");
        assert_string_equal(shell("cat d/*; ls -A d | wc -l").out, "old\n1\n");
    }
}

static void links_modes_and_pipes_are_respected(void **state)
{
    (void)state;
    assert_status(shell("echo old >real.json; chmod 600 real.json; ln -s real.json l.json; " RUN
                        "a.vec --json l.json && test -L l.json"),
                  0);
    assert_string_equal(shell("stat -c %%a real.json").out, "600\n");
    parse_report(read_file("real.json"));
    parse_report(shell("mkfifo pipe; cat pipe & " RUN "a.vec --json pipe >&2; wait").out);
    parse_report(shell(RUN "a.vec --json /dev/stdout").out);
}

static void names_stay_text(void **state)
{
    (void)state;
    static const char name[] = "é \"<&>' %s%n $(x)\033[2J\n\xFF.vec";
    write_file(name, "reset\nset tDS8 39ns\ncmd AE\n");
    struct outcome run = shell(RUN "é* --json n.json --junit n.xml --wave \"it's é.fst\"");
    assert_status(run, 1);
    assert_contains(run.out, "é \"<&>' %s%n $(x)\\x1B[2J\\x0A\\xFF.vec:3: error: tDS8");
    assert_contains(run.out, "gtkwave 'it'\\''s é.gtkw'\n");
    assert_contains(text_of(parse_report(read_file("n.json")), "source"), "é \"<&>' %s%n $(x)");
    xmlDocPtr document = xmlReadFile(scratch("n.xml"), NULL, XML_PARSE_NONET);
    assert_non_null(document);
    xmlFreeDoc(document);

    assert_lacks(shell(RUN "\"$(printf 'no\\033[2J')\"").err, "\033");
    assert_status(shell(RUN "a.vec --wave \"$(printf 'x\\n[size] 1 1\\n.fst')\" && "
                            "! grep -x '.size. 1 1' x*.gtkw"),
                  0);
}

static void a_quoted_word_reads_back_as_itself(void **state)
{
    (void)state;
    static const char *const words[] = {"",  "a b", "it's",       "$HOME `x` *",
                                        "~", "é\\", "\033\n'\xFF"};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        FILE *script = fopen(scratch("quoted.sh"), "w");
        fputs("printf %s ", script);
        segcom_print_quoted(script, words[i]);
        fclose(script);
        assert_lacks(read_file("quoted.sh"), "\033");
        assert_string_equal(shell("bash quoted.sh").out, words[i]);
    }
}

/* No locale with a decimal comma need be installed to see that the program stays in "C". */
static void the_locale_is_never_taken_up(void **state)
{
    (void)state;
    struct outcome symbols = shell("nm -D \"$(command -v segcom)\"");
    assert_contains(symbols.out, " getenv");
    assert_lacks(symbols.out, " setlocale");
}

/* The signal is sent once the fault is recorded, which opens the fifth temporary file. */
static void ctrl_c_leaves_a_waveform_and_no_report(void **state)
{
    (void)state;
    static const char *const readers[][2] = {{"fst", "fst2vcd"}, {"vcd", "cat"}};
    write_file("long.vec", "reset\nset tDS8 39ns\ncmd AE E3*1000000 E3*1000000 E3*1000000\n");
    for (size_t i = 0; i < COUNT_OF(readers); i++) {
        struct outcome run =
            shell("rm -rf c; mkdir c; TMPDIR=c " RUN "long.vec --wave c/w.%s --json c/r.json &\n"
                  "while [ \"$(ls -l /proc/$!/fd | grep -c /c/segcom-)\" -lt 5 ]; do\n"
                  "    kill -0 $! || exit 1\n"
                  "done\n"
                  "kill -INT $!; wait $!",
                  readers[i][0]);
        assert_status(run, 128 + SIGINT);
        assert_contains(run.err, "interrupted");
        assert_string_equal(shell("ls -A c | grep -v '^w.%s$'", readers[i][0]).out, "w.gtkw\n");
        assert_status(shell("%s c/w.%s | grep -q 'Display.*OFF'", readers[i][1], readers[i][0]), 0);
    }
}

static void a_million_findings_fold_into_one_entry(void **state)
{
    (void)state;
    static struct segcom_findings findings, merged;
    struct segcom_finding finding = {.rule = SEGCOM_tDS8, .limit_ps = 40000};
    for (int i = 1; i <= 1000000; i++) {
        finding.time_ps = i;
        finding.measured_ps = i == 777 ? -5000 : 39000;
        finding.uncertain = i != 5;
        segcom_findings_add(&findings, &finding);
    }
    segcom_findings_merge(&merged, &findings);
    segcom_findings_merge(&merged, &findings);
    assert_int_equal(merged.count, 1);
    assert_int_equal(merged.entries[0].count, 2000000);
    assert_int_equal(merged.entries[0].first.time_ps, 1);
    assert_int_equal(merged.entries[0].worst.time_ps, 777);
    assert_false(merged.entries[0].uncertain);
}

/* Returns what a progress line that is due sends to `fd` as standard error. */
static const char *progress_on(int fd, int reader)
{
    static char seen[256];
    int saved = dup(STDERR_FILENO);
    dup2(fd, STDERR_FILENO);
    struct segcom_progress progress;
    segcom_progress_start(&progress);
    segcom_progress_show(&progress, 0, 4, "too early");
    progress.due_ms = 0;
    segcom_progress_show(&progress, 1, 4, "%s", "a\033.vec");
    segcom_progress_clear(&progress);
    fputc('$', stderr);
    dup2(saved, STDERR_FILENO);
    close(saved);

    size_t length = 0;
    while (length + 1 < sizeof seen && read(reader, &seen[length], 1) == 1 && seen[length] != '$')
        length++;
    seen[length] = '\0';
    close(fd);
    close(reader);
    return seen;
}

static void only_a_terminal_gets_progress(void **state)
{
    (void)state;
    setenv("TERM", "xterm", 1);
    int terminal = posix_openpt(O_RDWR | O_NOCTTY), ends[2] = {-1, -1};
    assert_true(terminal >= 0 && unlockpt(terminal) == 0 && pipe(ends) == 0);
    assert_string_equal(progress_on(open(ptsname(terminal), O_WRONLY | O_NOCTTY), terminal),
                        "\r[#####               ]  25% a\\x1B.vec\033[K\r\033[K");
    assert_string_equal(progress_on(ends[1], ends[0]), "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_output_never_replaces_an_input),
        cmocka_unit_test(two_outputs_never_share_a_file),
        cmocka_unit_test(an_unwritable_path_is_found_before_the_work),
        cmocka_unit_test(a_full_device_is_status_2),
        cmocka_unit_test(a_failed_write_leaves_the_old_file),
        cmocka_unit_test(links_modes_and_pipes_are_respected),
        cmocka_unit_test(names_stay_text),
        cmocka_unit_test(a_quoted_word_reads_back_as_itself),
        cmocka_unit_test(the_locale_is_never_taken_up),
        cmocka_unit_test(ctrl_c_leaves_a_waveform_and_no_report),
        cmocka_unit_test(a_million_findings_fold_into_one_entry),
        cmocka_unit_test(only_a_terminal_gets_progress),
    };
    return cmocka_run_group_tests(tests, write_vectors, NULL);
}
