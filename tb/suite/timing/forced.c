/*
 * A cycle is a pulse and a gap, and at some supplies their limits add up to the whole of it (G5).
 * This says what then follows from fixing one interval, without asking the host.
 */
#include "tb/suite/timing/timing.h"

static int64_t least_ps(const struct segcom_trial *trial, enum segcom_rule rule)
{
    int64_t min_ps = trial->limits.of[rule].min_ps;
    return min_ps == SEGCOM_NONE ? 0 : min_ps;
}

static enum segcom_rule pulse_rule(const struct segcom_trial *trial, bool read)
{
    if (trial->config.bus == SEGCOM_BUS_6800)
        return read ? SEGCOM_tEWHR : SEGCOM_tEWHW;
    if (trial->config.chip == SEGCOM_AIP31520)
        return SEGCOM_tCC;
    return read ? SEGCOM_tCCLR : SEGCOM_tCCLW;
}

static enum segcom_rule gap_rule(const struct segcom_trial *trial, bool read)
{
    if (trial->config.bus == SEGCOM_BUS_6800)
        return read ? SEGCOM_tEWLR : SEGCOM_tEWLW;
    return read ? SEGCOM_tCCHR : SEGCOM_tCCHW;
}

struct segcom_forced segcom_forced_by(const struct segcom_trial *trial, enum segcom_rule rule,
                                      int64_t value_ps, bool read)
{
    struct segcom_forced forced = {SEGCOM_RULE_COUNT, {SEGCOM_RULE_COUNT, SEGCOM_RULE_COUNT}};
    /* Where either phase could give, the host keeps the active one. */
    if (rule == SEGCOM_tSCYC &&
        value_ps < least_ps(trial, SEGCOM_tSHW) + least_ps(trial, SEGCOM_tSLW))
        forced.error = SEGCOM_tSLW;
    if (!segcom_bus_is_parallel(trial->config.bus))
        return forced;

    enum segcom_rule pulse = pulse_rule(trial, read);
    enum segcom_rule gap = gap_rule(trial, read);
    int64_t longest_pulse_ps = rule == pulse ? value_ps : SEGCOM_NEVER;
    if (rule == SEGCOM_tCYC8 || rule == SEGCOM_tCYC6) {
        longest_pulse_ps = value_ps - least_ps(trial, gap);
        if (longest_pulse_ps < least_ps(trial, pulse))
            forced.error = gap;
        if (longest_pulse_ps < trial->limits.of[pulse].advised_ps)
            forced.warnings[0] = pulse;
    }
    enum segcom_rule access = trial->config.bus == SEGCOM_BUS_6800 ? SEGCOM_tACC6 : SEGCOM_tACC8;
    if (read && longest_pulse_ps < trial->limits.of[access].max_ps)
        forced.warnings[1] = access; /* D6 */
    return forced;
}
