/*
 * Shrinks a failing vector by delta debugging.
 *
 * Expected values stop being true as lines go, so they are all made ?? first and the scoreboard's
 * comparison with the reference shows the failure. At the end the reference's answers go back in.
 * A candidate counts only if it fails first for the same cause, and raises nothing new.
 */
#include "tb/suite/trial.h"

#include <stdlib.h>

enum {
    MAX_PLAYS = 3000,
    MAX_CPU_US = 2000000,
    MAX_PIECES = 1 << 18,
    WIDEST_SLIDE = 3
};

/* An operation without its bytes, or one byte of one. */
struct piece {
    const struct segcom_op *op;
    bool is_byte;
    uint8_t column; /* of a byte of a `ram` line */
    struct segcom_bytes byte;
};

struct pieces {
    struct piece *of;
    size_t count, capacity;
};

struct shrinker {
    const struct segcom_design *design;
    struct segcom_outcome *outcome; /* the best so far */
    struct segcom_observer first;   /* the play that candidates are measured against */
    struct pieces best;
    bool has_reset, joined;
    unsigned plays;
    int64_t deadline_us;
};

static bool is_written(enum segcom_op_kind kind)
{
    return kind == SEGCOM_OP_CMD || kind == SEGCOM_OP_DATA || kind == SEGCOM_OP_I2C_WRITE;
}

static bool is_i2c(enum segcom_op_kind kind)
{
    return kind == SEGCOM_OP_I2C_WRITE || kind == SEGCOM_OP_I2C_READ;
}

static void add_piece(struct pieces *pieces, struct piece piece)
{
    pieces->of = segcom_grow(pieces->of, &pieces->capacity, pieces->count + 1, sizeof piece);
    pieces->of[pieces->count++] = piece;
}

static bool take_apart(const struct segcom_vector *vector, struct pieces *pieces)
{
    for (const struct segcom_op *op = vector->ops; op < vector->ops + vector->op_count; op++) {
        if (!op->count || op->kind == SEGCOM_OP_I2C_WRITE)
            add_piece(pieces, (struct piece){.op = op});
        uint8_t column = op->x;
        for (uint32_t i = 0; i < op->count; i++) {
            struct segcom_bytes bytes = vector->bytes[op->first + i];
            struct segcom_bytes byte = {.repeat = 1};
            if (is_written(op->kind))
                byte = (struct segcom_bytes){bytes.value, 0xFF, 1};
            if (pieces->count + bytes.repeat > MAX_PIECES)
                return false;
            for (uint32_t k = 0; k < bytes.repeat; k++)
                add_piece(pieces, (struct piece){op, true, column++, byte});
        }
    }
    return true;
}

static bool shares_line(const struct piece *before, const struct piece *piece, bool joined)
{
    enum segcom_op_kind kind = piece->op->kind;
    if (!before || !piece->is_byte)
        return false;
    if (kind == SEGCOM_OP_RAM)
        return before->op == piece->op && before->column + 1 == piece->column;
    return before->op == piece->op ||
           (joined && before->op->kind == kind && segcom_op_uses_bus(kind) && !is_i2c(kind));
}

static void add_byte(struct segcom_vector *vector, struct segcom_bytes byte)
{
    struct segcom_op *op = &vector->ops[vector->op_count - 1];
    struct segcom_bytes *last = op->count ? &vector->bytes[vector->byte_count - 1] : NULL;
    if (last && last->value == byte.value && last->mask == byte.mask)
        last->repeat++;
    else
        segcom_vector_add_bytes(vector, byte);
}

static struct segcom_vector assemble(const struct pieces *pieces, bool joined)
{
    struct segcom_vector vector = {0};
    for (size_t i = 0; i < pieces->count; i++) {
        const struct piece *piece = &pieces->of[i];
        if (!shares_line(i ? piece - 1 : NULL, piece, joined)) {
            struct segcom_op op = *piece->op;
            op.line = (uint32_t)vector.op_count + 1;
            op.x = op.kind == SEGCOM_OP_RAM ? piece->column : op.x;
            segcom_vector_add(&vector, op);
        }
        if (piece->is_byte)
            add_byte(&vector, piece->byte);
    }
    return vector;
}

static bool has_reset(const struct segcom_vector *vector)
{
    for (size_t i = 0; i < vector->op_count; i++) {
        if (vector->ops[i].kind == SEGCOM_OP_RESET)
            return true;
    }
    return false;
}

/* The reader would refuse a spike that no bus operation follows. */
static bool can_be_saved(const struct segcom_vector *vector)
{
    for (size_t i = vector->op_count; i-- > 0 && !segcom_op_uses_bus(vector->ops[i].kind);) {
        if (vector->ops[i].kind == SEGCOM_OP_SPIKE)
            return false;
    }
    return vector->op_count > 0;
}

static bool fails_alike(const struct segcom_observer *first, const struct segcom_observer *seen)
{
    if (!seen->failed ||
        !segcom_same_cause(segcom_cause_of(&first->failure), segcom_cause_of(&seen->failure)))
        return false;
    for (size_t i = 0; i < seen->cause_count; i++) {
        /* One fault of the design may show by other routes as the vector changes. */
        if (!segcom_observed_cause(first, seen->causes[i]) &&
            !segcom_blames_design(seen->causes[i]))
            return false;
    }
    return true;
}

/* Proof against a clone must be a vector that a good chip passes. */
static bool is_fair(const struct segcom_design *design, const struct segcom_play *play)
{
    struct segcom_observer seen = {0};
    if (design->open)
        segcom_observe(&(struct segcom_design){0}, play, &seen);
    return !seen.failed;
}

static bool may_go_on(const struct shrinker *shrinker)
{
    return shrinker->plays < MAX_PLAYS &&
           segcom_clock_us(CLOCK_PROCESS_CPUTIME_ID) < shrinker->deadline_us;
}

static struct segcom_play play_of(const struct segcom_outcome *outcome,
                                  const struct segcom_vector *vector)
{
    return (struct segcom_play){outcome->config, outcome->seed, vector};
}

/* Takes over `candidate`, as the best if it still fails alike. */
static bool try_candidate(struct shrinker *shrinker, struct pieces candidate)
{
    struct segcom_vector vector = assemble(&candidate, shrinker->joined);
    struct segcom_play play = play_of(shrinker->outcome, &vector);
    struct segcom_observer seen = {0};
    if (can_be_saved(&vector) && has_reset(&vector) == shrinker->has_reset) {
        shrinker->plays++;
        segcom_observe(shrinker->design, &play, &seen);
    }
    bool better = fails_alike(&shrinker->first, &seen) && is_fair(shrinker->design, &play);
    if (better)
        segcom_outcome_fail(shrinker->outcome, &play, &seen.failure);
    free(better ? shrinker->best.of : candidate.of);
    if (better)
        shrinker->best = candidate;
    segcom_vector_free(&vector);
    return better;
}

static struct pieces copy_without(const struct pieces *pieces, size_t from, size_t to)
{
    struct pieces copy = {0};
    for (size_t i = 0; i < pieces->count; i++) {
        if (i < from || i >= to)
            add_piece(&copy, pieces->of[i]);
    }
    return copy;
}

static bool try_without(struct shrinker *shrinker, size_t from, size_t to)
{
    return try_candidate(shrinker, copy_without(&shrinker->best, from, to));
}

/* Where the `count` units before `end` begin. A unit is a whole line, or else a piece. */
static size_t back(const struct pieces *pieces, size_t end, size_t count, bool lines)
{
    for (; end && count; count--) {
        end--;
        while (lines && end && pieces->of[end - 1].op == pieces->of[end].op)
            end--;
    }
    return end;
}

/* From the end, so that what is left in front keeps its place. */
static bool remove_runs(struct shrinker *shrinker, size_t width, bool lines)
{
    bool removed = false;
    for (size_t end = shrinker->best.count; end && may_go_on(shrinker);) {
        size_t begin = back(&shrinker->best, end, width, lines);
        bool gone = try_without(shrinker, begin, end);
        removed |= gone;
        end = gone || width > WIDEST_SLIDE ? begin : back(&shrinker->best, end, 1, lines);
    }
    return removed;
}

static bool remove_at_every_width(struct shrinker *shrinker, bool lines)
{
    bool removed = false;
    size_t width = lines ? shrinker->outcome->vector.op_count : shrinker->best.count;
    for (width /= 2; width > WIDEST_SLIDE; width /= 2)
        removed |= remove_runs(shrinker, width, lines);
    for (width = 1; width <= WIDEST_SLIDE; width++)
        removed |= remove_runs(shrinker, width, lines);
    return removed;
}

/* Bytes that only move the column on become one repeat: "data 00*130 5A". */
static void blank_fillers(struct shrinker *shrinker)
{
    enum {
        LEAST = 6,
        KEPT_IN_FRONT = 3 /* an I2C write's address, command and pointer */
    };
    for (size_t end = shrinker->best.count; end && may_go_on(shrinker);) {
        size_t begin = back(&shrinker->best, end, 1, true);
        enum segcom_op_kind kind = shrinker->best.of[begin].op->kind;
        if ((kind == SEGCOM_OP_DATA || kind == SEGCOM_OP_I2C_WRITE) && end - begin >= LEAST) {
            struct pieces blanked = copy_without(&shrinker->best, 0, 0);
            for (size_t i = begin + (is_i2c(kind) ? KEPT_IN_FRONT : 0); i + 2 < end; i++)
                blanked.of[i].byte.value = 0;
            try_candidate(shrinker, blanked);
        }
        end = begin;
    }
}

static void minimise(struct shrinker *shrinker)
{
    uint32_t line = shrinker->first.failure.line;
    if (line && line < shrinker->outcome->vector.op_count) {
        size_t after = shrinker->outcome->vector.op_count - line;
        try_without(shrinker, back(&shrinker->best, shrinker->best.count, after, true),
                    shrinker->best.count);
    }
    remove_at_every_width(shrinker, true);
    while (remove_at_every_width(shrinker, false) && may_go_on(shrinker))
        continue;
    blank_fillers(shrinker);
    shrinker->joined = true;
    try_without(shrinker, 0, 0);
}

void segcom_shrink(const struct segcom_design *design, struct segcom_outcome *outcome)
{
    struct segcom_vector original = outcome->vector;
    struct shrinker shrinker = {
        .design = design,
        .outcome = outcome,
        .has_reset = has_reset(&original),
        .deadline_us = segcom_clock_us(CLOCK_PROCESS_CPUTIME_ID) + MAX_CPU_US,
    };
    struct segcom_vector loose = {0};
    if (take_apart(&original, &shrinker.best))
        loose = assemble(&shrinker.best, false);
    struct segcom_play play = play_of(outcome, &loose);
    if (loose.op_count)
        segcom_observe(design, &play, &shrinker.first);

    /* Otherwise the test and the reference disagree, and the whole vector is the evidence. */
    struct segcom_cause cause = segcom_cause_of(&shrinker.first.failure);
    if (shrinker.first.failed && (cause.rule != SEGCOM_MISMATCH || segcom_blames_design(cause))) {
        outcome->vector = (struct segcom_vector){0};
        segcom_outcome_fail(outcome, &play, &shrinker.first.failure);
        minimise(&shrinker);
        segcom_state_expectation(design, outcome);
        outcome->shrunk = true;
        segcom_vector_free(&original);
    }
    segcom_vector_free(&loose);
    free(shrinker.best.of);
}
