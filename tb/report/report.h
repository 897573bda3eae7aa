/* The result of a command, and its writers. docs/reports.md describes what they write. */
#ifndef SEGCOM_REPORT_H
#define SEGCOM_REPORT_H

#include "tb/report/findings.h"
#include "tb/util/error.h"

#include <stdio.h>

struct json_t;

enum segcom_test_status {
    SEGCOM_TEST_PASS,
    SEGCOM_TEST_FAIL,
    SEGCOM_TEST_SKIP
};

struct segcom_test_result {
    const char *name; /* "aip31567/8080/3.3/timing/tDS8" */
    enum segcom_test_status status;
    const char *reason; /* unless it passed */
    /* For a failure; each may be NULL. The first two are paths, the third a command. */
    const char *vector, *wave, *replay;
    bool waived; /* it fails nothing, and JUnit shows it as skipped */
    int64_t elapsed_us;
};

/* Any pointer but `command` may be NULL. */
struct segcom_report {
    const char *command;                /* "run" */
    const char *source;                 /* the vector or waveform that was judged */
    const struct segcom_config *config; /* NULL if the report covers several */
    const struct segcom_policy *policy;
    const struct segcom_findings *findings;
    const struct segcom_margin *margins; /* SEGCOM_TIMING_COUNT of them; needs `config` */
    const struct segcom_state *state;    /* for `ram` and `registers`; needs `config` */
    const struct segcom_test_result *tests;
    size_t test_count;
    struct json_t *extra; /* an object whose members are added to the JSON report; not freed */
};

/* False if a finding or a test fails the run. */
bool segcom_report_passes(const struct segcom_report *report);

struct segcom_totals {
    uint64_t errors, warnings, waived, expected; /* findings */
    size_t passed, failed, skipped, tests_waived;
};

struct segcom_totals segcom_report_totals(const struct segcom_report *report);
bool segcom_report_waives(const struct segcom_report *report, enum segcom_rule rule);

/* A rule's samples, against the limit that they are measured by. */
struct segcom_margin_row {
    enum segcom_rule rule;
    int64_t limit_ps;   /* the minimum; failing that the maximum (tR, tACC) or the advised value */
    int64_t advised_ps; /* SEGCOM_NONE if there is none */
    struct segcom_margin seen;
};

/* The rules that were measured at least once. Returns how many. */
size_t segcom_report_margins(const struct segcom_report *report,
                             struct segcom_margin_row rows[SEGCOM_TIMING_COUNT]);

/* To be freed: "init.vec:7", escaped; and "3 times; this is ...", or NULL for a single finding. */
char *segcom_report_place(const struct segcom_report *report, const struct segcom_finding *finding);
char *segcom_report_repeats(const struct segcom_folded *entry);

/* Whole or not at all. A path of "-" is standard output. */
bool segcom_report_json(const struct segcom_report *report, const char *path,
                        struct segcom_error *error);
bool segcom_report_junit(const struct segcom_report *report, const char *path,
                         struct segcom_error *error);

/* A JSON string of any bytes: what is not UTF-8 is written as \xNN. */
struct json_t *segcom_json_text(const char *text);

/* The report's `ram` member: a string a page. */
struct json_t *segcom_json_ram(enum segcom_chip chip, const struct segcom_state *state);

/* The parts of the terminal report. They use colour only where segcom_colour() does. */
void segcom_print_finding(const struct segcom_report *report, const struct segcom_folded *entry,
                          FILE *out);
void segcom_print_findings(const struct segcom_report *report, FILE *out);
void segcom_print_margins(const struct segcom_report *report, FILE *out);
/* "FAIL: 3 errors, 1 warning (AiP31567, 8080, 3.3 V, DETAIL)"; it counts tests if there are any. */
void segcom_print_verdict(const struct segcom_report *report, const char *detail, FILE *out);

#endif
