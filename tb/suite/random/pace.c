/* Random times that are legal together. The host fills in whatever is not set here. */
#include "tb/suite/random/random.h"

#include <inttypes.h>

static int64_t longer(int64_t a_ps, int64_t b_ps)
{
    return a_ps > b_ps ? a_ps : b_ps;
}

static int64_t least_ps(const struct segcom_trial *trial, enum segcom_rule rule)
{
    const struct segcom_limit *limit = &trial->limits.of[rule];
    return longer(longer(limit->min_ps, limit->advised_ps), 0);
}

/* Sets a rule to `floor_ps` or its limit, plus up to `room_ps`. Both ends are favoured. */
static int64_t choose(struct segcom_trial *trial, enum segcom_rule rule, int64_t floor_ps,
                      int64_t room_ps)
{
    int64_t value_ps = longer(floor_ps, least_ps(trial, rule));
    uint32_t leaning = segcom_trial_random(trial, 8);
    if (leaning == 0)
        value_ps += room_ps;
    else if (leaning > 2)
        value_ps += segcom_trial_random(trial, (uint32_t)room_ps + 1);
    segcom_line(trial, "set %s %" PRId64 "ps", segcom_rule_name(rule), value_ps);
    return value_ps;
}

static void choose_parallel(struct segcom_trial *trial)
{
    static const enum segcom_rule around_the_pulse[][4] = {
        [SEGCOM_BUS_8080] = {SEGCOM_tAW8, SEGCOM_tAH8, SEGCOM_tDS8, SEGCOM_tDH8},
        [SEGCOM_BUS_6800] = {SEGCOM_tAW6, SEGCOM_tAH6, SEGCOM_tDS6, SEGCOM_tDH6},
    };
    bool is_6800 = trial->config.bus == SEGCOM_BUS_6800;
    int64_t room_ps = least_ps(trial, is_6800 ? SEGCOM_tCYC6 : SEGCOM_tCYC8);
    int64_t access_ps = trial->limits.of[is_6800 ? SEGCOM_tACC6 : SEGCOM_tACC8].max_ps;
    if (is_6800) {
        choose(trial, SEGCOM_tEWHW, 0, room_ps);
        choose(trial, SEGCOM_tEWHR, access_ps, room_ps);
    } else if (trial->config.chip == SEGCOM_AIP31520) {
        choose(trial, SEGCOM_tCC, access_ps, room_ps);
    } else {
        choose(trial, SEGCOM_tCCLW, 0, room_ps);
        choose(trial, SEGCOM_tCCLR, access_ps, room_ps);
    }
    for (size_t i = 0; i < 4; i++)
        choose(trial, around_the_pulse[trial->config.bus][i], 0, room_ps / 2);
    if (segcom_chip_info(trial->config.chip)->has_chip_select)
        segcom_line(trial, "host framing %s", segcom_random_one_in(trial, 2) ? "select" : "strobe");
}

static void choose_spi(struct segcom_trial *trial)
{
    int64_t room_ps = least_ps(trial, SEGCOM_tSCYC);
    int64_t high_ps = choose(trial, SEGCOM_tSHW, 0, room_ps);
    int64_t period_ps = high_ps + choose(trial, SEGCOM_tSLW, room_ps - high_ps, room_ps);
    int64_t spare_ps = period_ps - least_ps(trial, SEGCOM_tSDS) - least_ps(trial, SEGCOM_tSDH);
    spare_ps -= choose(trial, SEGCOM_tSDS, 0, spare_ps) - least_ps(trial, SEGCOM_tSDS);
    choose(trial, SEGCOM_tSDH, 0, spare_ps);
    choose(trial, SEGCOM_tSAS, 0, 3 * period_ps);
    choose(trial, SEGCOM_tSAH, 0, 3 * period_ps);
    choose(trial, SEGCOM_tCSS, 0, 2 * room_ps);
    choose(trial, SEGCOM_tCSH, 0, 2 * room_ps);
    segcom_line(trial, "host spi-mode %d", segcom_random_one_in(trial, 2) ? 3 : 0);
}

/* Little room, because a clone with a clock pays for every nanosecond of this slow bus. */
static void choose_i2c(struct segcom_trial *trial)
{
    int64_t period_ps = least_ps(trial, SEGCOM_tSCL);
    int64_t high_ps = choose(trial, SEGCOM_tHIGH, 0, period_ps / 4);
    int64_t low_ps = choose(trial, SEGCOM_tLOW, period_ps - high_ps, period_ps / 8);
    int64_t hold_ps = choose(trial, SEGCOM_tHD_DAT, 0, trial->limits.of[SEGCOM_tAA].max_ps);
    choose(trial, SEGCOM_tSU_DAT, 0, low_ps - hold_ps - least_ps(trial, SEGCOM_tSU_DAT));
    choose(trial, SEGCOM_tHD_STA, 0, period_ps);
    choose(trial, SEGCOM_tSU_STA, 0, period_ps);
    choose(trial, SEGCOM_tSU_STO, 0, period_ps);
    choose(trial, SEGCOM_tBUF, 0, period_ps);
}

static void restore_defaults(struct segcom_trial *trial)
{
    for (enum segcom_rule rule = 0; rule < SEGCOM_TIMING_COUNT; rule++) {
        if (segcom_limit_binds_host(&trial->limits, rule) &&
            segcom_rule_info(rule)->scope != SEGCOM_ON_RESET)
            segcom_line(trial, "set %s default", segcom_rule_name(rule));
    }
}

void segcom_random_timing(struct segcom_trial *trial)
{
    /* Whoever verifies a clone has chosen its corners. */
    if (!trial->clone)
        segcom_line(trial, "host corners %s", segcom_random_one_in(trial, 2) ? "on" : "off");
    if (segcom_random_one_in(trial, 3))
        restore_defaults(trial);
    else if (trial->config.bus == SEGCOM_BUS_I2C)
        choose_i2c(trial);
    else if (trial->config.bus == SEGCOM_BUS_SPI)
        choose_spi(trial);
    else
        choose_parallel(trial);
}
