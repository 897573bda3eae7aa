/* The glass side of `run` and `check`: what the files behind `cli_glass` share. */
#ifndef SEGCOM_CLI_GLASS_H
#define SEGCOM_CLI_GLASS_H

#include "tb/cli/session.h"
#include "tb/glass/frames.h"
#include "tb/suite/bench.h"

struct cli_glass_state {
    /* Options */
    struct segcom_panel panel; /* its width is 0 without --panel */
    const char *frames_path, *expect_path, *diff_path;
    int external_ratio_milli;

    int chips;
    const struct segcom_core *slave; /* NULL unless there are two chips */
    struct segcom_image expected;
    int dots_matched;
    struct segcom_frames frames;
    struct json_t *frame_list;
};

static inline const struct segcom_panel *cli_glass_panel(const struct cli_glass_state *glass)
{
    return glass->panel.width ? &glass->panel : NULL;
}

/*
 * Checks the options against the chips, or exits. `run` calls it once its vector has shown how many
 * there are; for any other command the session does.
 */
void cli_glass_prepare(struct cli_session *session, int chips);

/* glass_cascade.c. Plays the vector on a master, set up as given, and a slave; ends the session. */
int cli_run_cascade(struct cli_session *session, const struct segcom_bench_setup *setup,
                    const struct segcom_vector *vector);

/* glass_expect.c */
void cli_expect_load(struct cli_session *session);
void cli_expect_judge(struct cli_session *session, int64_t end_ps);

/* glass_frames.c */
void cli_frames_begin(struct cli_session *session);

/* glass_power.c */
void cli_power_json(struct cli_session *session);
void cli_power_print(const struct cli_session *session, FILE *out);

#endif
