#include "tb/suite/timing/timing.h"

void segcom_list_timing(struct segcom_lister *list)
{
    /* Sweeps break the host's rules, and a clone's pads need not be as slow as segcom's. */
    if (list->clone)
        return;
    struct segcom_limits limits;
    segcom_limits_get(&list->config, &limits);
    for (enum segcom_rule rule = 0; rule < SEGCOM_TIMING_COUNT; rule++) {
        const struct segcom_rule_info *info = segcom_rule_info(rule);
        if (!segcom_limit_exists(&limits.of[rule]) || info->scope == SEGCOM_ON_GLASS ||
            info->binds == SEGCOM_BINDS_ANALOGUE)
            continue;
        const struct segcom_test_spec *spec = &segcom_sweep_spec;
        if (info->binds == SEGCOM_BINDS_CHIP)
            spec = rule == SEGCOM_tSP ? &segcom_spike_spec : &segcom_pad_spec;
        segcom_add_test(list, spec, (int)rule, "timing/%s", info->name);
    }
}
