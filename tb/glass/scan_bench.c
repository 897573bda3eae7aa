#include "tb/glass/scan_bench.h"

#include "tb/glass/exposure.h"
#include "tb/glass/panel.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum {
    AIP31520_COMS = 16,
    ROW_TOLERANCE = 10000, /* one part in this, for oscillator periods in whole picoseconds */
    PATIENCE_ROWS = 3
};

static bool is_sound(const struct segcom_scan_bench *bench)
{
    return !*bench->failure.text;
}

__attribute__((format(printf, 2, 3))) static void fail(struct segcom_scan_bench *bench,
                                                       const char *format, ...)
{
    if (!is_sound(bench))
        return;
    char cause[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    segcom_error_set(&bench->failure, "%s (at %s, row %d of frame %" PRIu32 ")", cause,
                     segcom_instant(bench->now_ps).text, bench->scans[0].row,
                     bench->scans[0].frames);
}

static void evaluate(struct segcom_scan_bench *bench, int64_t time_ps)
{
    const struct segcom_glass_outputs was = bench->outputs;
    bench->now_ps = time_ps;
    bench->outputs = segcom_glass_top_eval(bench->top, time_ps, &bench->inputs);
    if (was.cl && !bench->outputs.cl)
        bench->edge_ps = time_ps;
    if (was.fr != bench->outputs.fr && !bench->outputs.cl &&
        time_ps - bench->edge_ps > bench->fr_delay_ps)
        bench->fr_delay_ps = time_ps - bench->edge_ps;
}

static void pass_time(struct segcom_scan_bench *bench, int64_t until_ps)
{
    while (bench->outputs.next_event_ps <= until_ps)
        evaluate(bench, bench->outputs.next_event_ps);
    bench->now_ps = until_ps;
}

static void idle(void *user, int64_t until_ps)
{
    struct segcom_scan_bench *bench = user;
    if (until_ps + bench->host_lag_ps > bench->now_ps)
        pass_time(bench, until_ps + bench->host_lag_ps);
}

static void drive(void *user, int64_t time_ps, struct segcom_pins pins)
{
    struct segcom_scan_bench *bench = user;
    idle(bench, time_ps);
    bench->inputs.levels = pins.level | (pins.floating & SEGCOM_PIN_SDA);
    evaluate(bench, bench->now_ps);
}

static void tell_cores(struct segcom_scan_bench *bench, unsigned chips,
                       enum segcom_transaction_kind kind, uint8_t byte)
{
    for (int chip = 0; chip < bench->setup.chips; chip++) {
        struct segcom_transaction transaction = {.kind = kind,
                                                 .start_ps = bench->now_ps,
                                                 .end_ps = bench->now_ps,
                                                 .byte = byte,
                                                 .byte_known = 0xFF};
        if (chips >> chip & 1)
            segcom_core_apply(&bench->cores[chip], &transaction);
    }
}

static void reset_models(struct segcom_scan_bench *bench)
{
    tell_cores(bench, ~0U, SEGCOM_RESET_ASSERTED, 0);
    tell_cores(bench, ~0U, SEGCOM_RESET_RELEASED, 0);
    segcom_scan_reset(&bench->scans[0], &bench->cores[0], NULL);
    segcom_scan_reset(&bench->scans[1], &bench->cores[1], &bench->scans[0]);
}

struct segcom_scan_bench *segcom_scan_bench_open(const struct segcom_scan_setup *setup)
{
    struct segcom_scan_bench *bench = segcom_alloc(sizeof *bench);
    bench->setup = *setup;
    bench->fr_delay_ps = bench->fall_ps = SEGCOM_NONE;
    for (int chip = 0; chip < setup->chips; chip++)
        segcom_core_init(&bench->cores[chip], &setup->config, (struct segcom_listener){0});
    bench->top = segcom_glass_top_open(&setup->config, setup->clock_low_ps != 0, setup->seed);
    bench->inputs = (struct segcom_glass_inputs){.external_cl = true, .target = 1};
    bench->outputs.next_event_ps = SEGCOM_NEVER;
    segcom_host_init(&bench->host, &setup->config, (struct segcom_port){bench, drive, idle},
                     SEGCOM_US);
    reset_models(bench);
    return bench;
}

void segcom_scan_bench_close(struct segcom_scan_bench *bench)
{
    segcom_glass_top_close(bench->top);
    free(bench);
}

static void write_byte(struct segcom_scan_bench *bench, enum segcom_op_kind kind, uint8_t byte,
                       bool last)
{
    if (kind == SEGCOM_OP_I2C_WRITE) {
        segcom_host_i2c_write(&bench->host, byte, false);
        tell_cores(bench, 1, SEGCOM_I2C_WRITE, byte);
        return;
    }
    segcom_host_write(&bench->host, kind == SEGCOM_OP_DATA, byte, last);
    tell_cores(bench, bench->inputs.target,
               kind == SEGCOM_OP_DATA ? SEGCOM_DATA_WRITE : SEGCOM_COMMAND_WRITE, byte);
}

static void write_bytes(struct segcom_scan_bench *bench, const struct segcom_op *op,
                        const struct segcom_bytes *bytes)
{
    if (op->kind == SEGCOM_OP_I2C_WRITE) {
        segcom_host_i2c_start(&bench->host);
        segcom_host_i2c_write(&bench->host, SEGCOM_I2C_ADDRESS << 1, false);
        tell_cores(bench, 1, SEGCOM_I2C_START, 0);
    }
    for (uint32_t i = 0; i < op->count; i++) {
        for (uint32_t left = bytes[op->first + i].repeat; left > 0; left--)
            write_byte(bench, op->kind, bytes[op->first + i].value,
                       i + 1 == op->count && left == 1);
    }
    if (op->kind == SEGCOM_OP_I2C_WRITE)
        segcom_host_i2c_stop(&bench->host);
}

bool segcom_scan_bench_play(struct segcom_scan_bench *bench, const struct segcom_vector *vector)
{
    bench->fall_ps = SEGCOM_NONE;
    for (const struct segcom_op *op = vector->ops; op < vector->ops + vector->op_count; op++) {
        if (op->kind == SEGCOM_OP_CHIP) {
            bench->inputs.target = op->value;
            evaluate(bench, bench->now_ps);
            continue;
        }
        segcom_host_begin(&bench->host);
        if (op->kind == SEGCOM_OP_RESET) {
            segcom_host_reset(&bench->host);
            reset_models(bench);
        } else {
            write_bytes(bench, op, vector->bytes);
        }
        segcom_host_end(&bench->host);
        segcom_host_rest(&bench->host, SEGCOM_US);
    }
    return is_sound(bench);
}

/* False if CL has not reached `level` by `deadline_ps`. */
static bool await_clock(struct segcom_scan_bench *bench, bool level, int64_t deadline_ps)
{
    while (bench->outputs.cl != level && bench->outputs.next_event_ps <= deadline_ps)
        evaluate(bench, bench->outputs.next_event_ps);
    if (bench->outputs.cl != level)
        bench->now_ps = deadline_ps;
    return bench->outputs.cl == level;
}

static void check_row_time(struct segcom_scan_bench *bench, int64_t nominal_ps)
{
    const int64_t row_ps =
        bench->fall_ps == SEGCOM_NONE ? nominal_ps : bench->now_ps - bench->fall_ps;
    if (llabs(row_ps - nominal_ps) > nominal_ps / ROW_TOLERANCE)
        fail(bench, "a row of the RTL takes %s, not %s", segcom_duration(row_ps).text,
             segcom_duration(nominal_ps).text);
    bench->fall_ps = bench->now_ps;
}

static void oscillate(struct segcom_scan_bench *bench)
{
    const int64_t row_ps = segcom_scan_row_ps(&bench->cores[0]);
    const int64_t deadline_ps = bench->now_ps + PATIENCE_ROWS * row_ps;
    /* CL is low here only if the oscillator has yet to start, or has stopped. */
    const bool fell =
        await_clock(bench, true, deadline_ps) && await_clock(bench, false, deadline_ps);
    if (!segcom_scan_runs(&bench->cores[0])) {
        if (fell && await_clock(bench, true, deadline_ps)) /* a floating OSC2 reads low */
            fail(bench, "the RTL's CL runs on in power save");
        return;
    }
    if (fell)
        check_row_time(bench, row_ps);
    if (!fell || !await_clock(bench, true, deadline_ps))
        fail(bench, "the RTL's CL has stopped");
}

static void clock_externally(struct segcom_scan_bench *bench)
{
    for (int edge = 0; edge < 2 * segcom_scan_clocks(&bench->cores[0]); edge++) {
        const bool high = bench->inputs.external_cl;
        pass_time(bench,
                  bench->now_ps + (high ? bench->setup.clock_high_ps : bench->setup.clock_low_ps));
        bench->inputs.external_cl = !high;
        evaluate(bench, bench->now_ps);
    }
}

/* Runs to the moment at which the next row is sampled. */
static void next_row(struct segcom_scan_bench *bench)
{
    const int64_t start_ps = bench->now_ps;
    if (!bench->inputs.scan) {
        bench->inputs.scan = true;
        evaluate(bench, bench->now_ps);
    }
    if (bench->setup.clock_low_ps)
        clock_externally(bench);
    else
        oscillate(bench);
    bench->host_lag_ps += bench->now_ps - start_ps;
    for (int chip = 0; chip < bench->setup.chips; chip++) {
        segcom_scan_next_row(&bench->scans[chip]);
        segcom_glass_top_pins(bench->top, chip, &bench->pins[chip]);
        if (bench->setup.tamper)
            bench->setup.tamper(&bench->pins[chip]);
    }
}

static void compare_levels(struct segcom_scan_bench *bench, int chip, const char *name,
                           const uint8_t *got, const uint8_t *wanted, int count)
{
    for (int pin = 0; pin < count; pin++) {
        if (got[pin] != wanted[pin] && wanted[pin] != SEGCOM_LEVEL_UNKNOWN)
            fail(bench, "%s%s%d of the RTL is at level %d, and of the reference at %d",
                 chip ? "the slave's " : "", name, pin, got[pin], wanted[pin]);
    }
}

static void compare_flag(struct segcom_scan_bench *bench, const char *name, bool got, bool wanted)
{
    if (got != wanted)
        fail(bench, "%s of the RTL is %d, and of the reference %d", name, got, wanted);
}

static void compare_pins(struct segcom_scan_bench *bench, int chip)
{
    const enum segcom_chip kind = bench->setup.config.chip;
    const struct segcom_glass_pins *got = &bench->pins[chip];
    struct segcom_glass_pins wanted;
    segcom_scan_pins(&bench->scans[chip], &wanted);
    compare_flag(bench, "FR", got->fr, wanted.fr);
    if (kind == SEGCOM_A31W65132 && wanted.frs != SEGCOM_LEVEL_UNKNOWN)
        compare_flag(bench, chip ? "the slave's FRS" : "FRS", got->frs, wanted.frs);
    if (chip == 0 && (kind == SEGCOM_A31W65132 || kind == SEGCOM_AIP31565CR))
        compare_flag(bench, "DOF", got->dof_n, wanted.dof_n);
    compare_levels(bench, chip, "COM", got->com, wanted.com, SEGCOM_MAX_COMS);
    compare_levels(bench, chip, "SEG", got->seg, wanted.seg, SEGCOM_MAX_SEGS);
}

bool segcom_scan_bench_rows(struct segcom_scan_bench *bench, int count)
{
    for (int chip = 0; chip < bench->setup.chips && !bench->scans[0].begun; chip++) {
        segcom_glass_top_pins(bench->top, chip, &bench->pins[chip]);
        compare_pins(bench, chip); /* as the reset left them (S6) */
    }
    for (int row = 0; row < count && is_sound(bench); row++) {
        next_row(bench);
        for (int chip = 0; chip < bench->setup.chips && !bench->setup.frames_only; chip++)
            compare_pins(bench, chip);
    }
    return is_sound(bench);
}

/* The commons as a module wires them: the master's, and an AiP31520 slave's below them (S14). */
static void wire_commons(const struct segcom_scan_bench *bench, uint8_t com[SEGCOM_MAX_COMS])
{
    memcpy(com, bench->pins[0].com, SEGCOM_MAX_COMS);
    if (bench->setup.config.chip != SEGCOM_AIP31520 || bench->setup.chips == 1 ||
        segcom_scan_rows(&bench->cores[0]) == AIP31520_COMS)
        return;
    for (int pin = 0; pin < AIP31520_COMS; pin++)
        com[2 * AIP31520_COMS - 1 - pin] = bench->pins[1].com[pin];
}

static void judge_exposure(struct segcom_scan_bench *bench, int chip,
                           const struct segcom_exposure *exposure,
                           const struct segcom_picture *picture, const uint8_t com[SEGCOM_MAX_COMS])
{
    const char *whose = chip ? " of the slave" : "";
    for (int y = 0; y < picture->height; y++) {
        for (int x = 0; x < picture->width && com[y] != SEGCOM_LEVEL_ABSENT; x++) {
            const uint8_t dot = picture->dots[y][x];
            const bool lit = segcom_exposure_lit(exposure, x, y);
            if (exposure->sums[y][x])
                fail(bench, "the drive of the dot at SEG%d%s, COM%d does not average to zero", x,
                     whose, y);
            if (dot & SEGCOM_DOT_DEFINED && lit != (dot & SEGCOM_DOT_LIT))
                fail(bench, "the RTL's pins leave the dot at SEG%d%s, COM%d %s, unlike the picture",
                     x, whose, y, lit ? "lit" : "dark");
        }
    }
}

/* A new start line waits for the next frame (S3), and so does a slave that has slept. */
static bool has_settled(const struct segcom_scan_bench *bench)
{
    for (int chip = 0; chip < bench->setup.chips; chip++) {
        const struct segcom_scan *scan = &bench->scans[chip];
        if (scan->adrift ||
            scan->start_line != scan->core->state.registers[SEGCOM_REG_START_LINE].value)
            return false;
    }
    return true;
}

bool segcom_scan_bench_frame(struct segcom_scan_bench *bench)
{
    const int chips = bench->setup.chips;
    const int period = 2 * segcom_scan_rows(&bench->cores[0]);
    struct segcom_exposure *exposures = segcom_alloc((size_t)chips * sizeof *exposures);
    uint8_t com[SEGCOM_MAX_COMS] = {0};
    for (int chip = 0; chip < chips; chip++)
        exposures[chip].ladder = segcom_ladder_get(&bench->cores[0]);
    for (int row = 0; row < period && !has_settled(bench); row++)
        segcom_scan_bench_rows(bench, 1);
    for (int row = 0; row < period && is_sound(bench); row++) {
        segcom_scan_bench_rows(bench, 1);
        wire_commons(bench, com);
        for (int chip = 0; chip < chips; chip++)
            segcom_exposure_add(&exposures[chip], com, bench->pins[chip].seg);
    }
    struct segcom_glass glass;
    segcom_glass_get(&glass, &bench->cores[0], chips == 2 ? &bench->cores[1] : NULL);
    for (int chip = 0; chip < chips && is_sound(bench); chip++)
        judge_exposure(bench, chip, &exposures[chip], &glass.pictures[chip], com);
    free(exposures);
    return is_sound(bench);
}
