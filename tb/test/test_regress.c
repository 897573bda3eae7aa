/* `segcom regress` as a user runs it. The Makefile runs the whole suite. */
#include "tb/test/support/reports.h"
#include "tb/test/support/shell.h"
#include "tb/test/support/test.h"

#define SMALL "--chip aip31567 --bus spi --vdd 3.3"

/* Starts a run of the whole suite as $pid, and waits until it has two workers. */
#define START_LONG_RUN                                                                             \
    "env --default-signal=INT segcom regress --jobs 2 %s >log 2>&1 & pid=$!; "                     \
    "until [ \"$(pgrep -c -P $pid)\" = 2 ]; do kill -0 $pid || exit 9; sleep 0.02; done; "         \
    "workers=$(pgrep -d, -P $pid); "

static void list_names_each_test_once_in_30_configurations(void **state)
{
    (void)state;
    assert_status(shell("segcom regress --list | sort >all"), 0);
    assert_string_equal(shell("uniq -d all").out, "");
    assert_string_equal(shell("cut -d/ -f1-3 all | uniq | wc -l").out, "30\n");
    assert_contains(read_file("all"), "\naip31567/8080/3.3/timing/tDS8\n");
}

static void shards_cover_each_test_once(void **state)
{
    (void)state;
    assert_status(shell("segcom regress --list | sort >all && for i in 1 2 3; do "
                        "segcom regress --list --shard $i/3 >shard$i; done && "
                        "sort shard1 shard2 shard3 | cmp - all"),
                  0);
    /* A filter moves no test to another shard. */
    assert_status(shell("segcom regress --list --shard 2/3 --filter '*/spi/*' >some && "
                        "grep /spi/ shard2 | cmp - some"),
                  0);
}

static void filters_take_whole_or_short_names(void **state)
{
    (void)state;
    assert_string_equal(shell("segcom regress " SMALL " --list --filter command/nop "
                              "--filter 'aip31567/*/ram/march'")
                            .out,
                        "aip31567/spi/3.3/ram/march\naip31567/spi/3.3/command/nop\n");
}

static void nothing_to_run_is_never_a_pass(void **state)
{
    (void)state;
    static const char *const refusals[][2] = {
        {"--filter march", "no test matches --filter 'march'"},
        {SMALL " --filter command/nop --shard 1/100000", "none falls in shard"},
        {"--shard 0/2", "--shard"},
        {"--shard 3/2", "--shard"},
        {"--shard 1", "--shard"},
        {"--jobs 0", "--jobs"},
        {"--jobs 4294967297", "--jobs"},
        {"--timeout soon", "--timeout"},
        {"timing", "--filter"},
        {SMALL " --out /dev/null/evidence", "--out"},
    };
    for (size_t i = 0; i < COUNT_OF(refusals); i++) {
        struct outcome run = shell("segcom regress %s", refusals[i][0]);
        assert_status(run, 2);
        assert_contains(run.err, refusals[i][1]);
    }
}

static void a_pass_writes_its_reports_and_no_evidence(void **state)
{
    (void)state;
    struct outcome run =
        shell("segcom regress " SMALL " --filter 'spi/*' --seed 7 --json - --junit report.xml");
    assert_status(run, 0);
    assert_contains(run.err, "PASS");
    json_t *report = parse_report(run.out);
    json_t *first = json_array_get(json_object_get(report, "tests"), 0);
    assert_string_equal(text_of(report, "verdict"), "pass");
    assert_int_equal(number_of(report, "seed"), 7);
    assert_string_equal(text_of(first, "name"), "aip31567/spi/3.3/spi/modes-0-and-3");
    assert_string_equal(text_of(first, "status"), "pass");
    assert_contains(read_file("report.xml"), "modes-0-and-3");
    assert_status(shell("test ! -e segcom-out"), 0);
}

static void other_straps_pass(void **state)
{
    (void)state;
    assert_status(shell("segcom regress " SMALL " --duty 1/33 --filter 'display/*' "
                        "--filter 'icon/*' --filter 'reset/*'"),
                  0);
    assert_status(shell("segcom regress --chip aip16c23 --vdd 5 --package lqfp48 "
                        "--filter 'command/*' --filter 'po*' --filter 'ram/*'"),
                  0);
}

static void a_killed_worker_fails_one_test(void **state)
{
    (void)state;
    struct outcome run = shell(START_LONG_RUN "kill -KILL ${workers%%,*}; wait $pid",
                               "--filter 'aip31567/*/ram/march' --json r.json --out 'a b'");
    assert_status(run, 1);
    assert_contains(read_file("log"), "8 tests passed, 1 failed");
    assert_contains(read_file("log"), "the simulation crashed");
    assert_contains(read_file("r.json"), "\"fail\"");
    assert_status(shell("sed -n 's/^ *replay: //p' log | sh"), 0);
}

static void an_interrupt_leaves_no_worker(void **state)
{
    (void)state;
    struct outcome run = shell(START_LONG_RUN "kill -INT $pid; wait $pid; echo $?; "
                                              "ps -o pid= -p $workers; test ! -e cut.json",
                               "--json cut.json");
    assert_status(run, 0);
    assert_string_equal(run.out, "130\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(list_names_each_test_once_in_30_configurations),
        cmocka_unit_test(shards_cover_each_test_once),
        cmocka_unit_test(filters_take_whole_or_short_names),
        cmocka_unit_test(nothing_to_run_is_never_a_pass),
        cmocka_unit_test(a_pass_writes_its_reports_and_no_evidence),
        cmocka_unit_test(other_straps_pass),
        cmocka_unit_test(a_killed_worker_fails_one_test),
        cmocka_unit_test(an_interrupt_leaves_no_worker),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
