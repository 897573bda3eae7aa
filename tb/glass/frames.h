/* Picks the moments at which the picture is worth recording, from a run's transactions. */
#ifndef SEGCOM_GLASS_FRAMES_H
#define SEGCOM_GLASS_FRAMES_H

#include "tb/glass/panel.h"

/*
 * A frame is the picture just before it would be lost: before a changed RAM byte changes again, on
 * either side of a change to a display setting, before a pause, and at the end.
 */
struct segcom_frames {
    const struct segcom_panel *panel; /* may be NULL */
    int chips;
    void *user;
    void (*frame)(void *user, const struct segcom_image *image, int64_t time_ps);

    struct segcom_core cores[2]; /* as they were before the latest transaction */
    bool changed[2][SEGCOM_MAX_PAGES][SEGCOM_MAX_COLUMNS];
    bool pending; /* something has changed since the last frame, most recently at `changed_ps` */
    int64_t changed_ps;
    uint64_t count;
    struct segcom_image last;
};

/* Set the first four fields, and zero the rest, before this. */
void segcom_frames_begin(struct segcom_frames *frames, const struct segcom_config *config);

/* `core` is that of chip 0 or 1, after the transaction. */
void segcom_frames_transaction(struct segcom_frames *frames, int chip,
                               const struct segcom_core *core,
                               const struct segcom_transaction *transaction);

/* Gives the last frame. There is always at least one. */
void segcom_frames_end(struct segcom_frames *frames);

#endif
