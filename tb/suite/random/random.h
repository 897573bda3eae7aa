/*
 * Constrained-random traffic. Every line is legal and expects nothing: the scoreboard compares each
 * answer with the reference. The traffic keeps to what leaves a clone's state promised, unless the
 * test is the one called "open".
 */
#ifndef SEGCOM_SUITE_RANDOM_H
#define SEGCOM_SUITE_RANDOM_H

#include "tb/suite/suite.h"

/* What a test dwells on; its argument. */
enum segcom_focus {
    SEGCOM_FOCUS_MIXED,
    SEGCOM_FOCUS_ADDRESSES,
    SEGCOM_FOCUS_COMMANDS,
    SEGCOM_FOCUS_READS,
    SEGCOM_FOCUS_OPEN, /* also what the datasheets leave open, and only warn of */
    SEGCOM_FOCUS_COUNT
};

void segcom_random_graphic(struct segcom_trial *trial);
void segcom_random_segment(struct segcom_trial *trial);

/* Chooses a new style of host and new legal times for what follows. */
void segcom_random_timing(struct segcom_trial *trial);

/* From `low` to `high`, both included. */
int segcom_random_between(struct segcom_trial *trial, int low, int high);
bool segcom_random_one_in(struct segcom_trial *trial, int count);

/* `count` bytes as text, " 5A C3", leaning towards those that could be mistaken for commands. */
struct segcom_random_bytes {
    char text[3 * SEGCOM_MAX_COLUMNS + 1];
};

struct segcom_random_bytes segcom_random_bytes(struct segcom_trial *trial, int count);

/* Adds a `bits` line: 1 to 7 bits, which the chip must discard. */
void segcom_random_partial_byte(struct segcom_trial *trial);

/* One kind of step, and how often each focus takes it. */
struct segcom_random_step {
    void (*take)(void *walk);
    uint8_t weights[SEGCOM_FOCUS_COUNT];
};

void segcom_random_walk(struct segcom_trial *trial, const struct segcom_random_step *steps,
                        size_t step_count, void *walk, int length);

#endif
