/* The timing tests: a sweep for each limit on the host, and a measurement for each on the chip. */
#ifndef SEGCOM_SUITE_TIMING_H
#define SEGCOM_SUITE_TIMING_H

#include "tb/suite/suite.h"

/* The rule is the test's argument. */
extern const struct segcom_test_spec segcom_sweep_spec, segcom_pad_spec, segcom_spike_spec;

/* What else must give when one interval is fixed. SEGCOM_RULE_COUNT stands for nothing. */
struct segcom_forced {
    enum segcom_rule error;
    enum segcom_rule warnings[2];
};

/* Worked out from the limits alone. `read` says which kind of parallel access it is about. */
struct segcom_forced segcom_forced_by(const struct segcom_trial *trial, enum segcom_rule rule,
                                      int64_t value_ps, bool read);

#define SEGCOM_TIMING_SECTIONS                                                                     \
    {                                                                                              \
        [SEGCOM_AIP31565CR] = "3.2.2", [SEGCOM_AIP31567] = "3.2.3, 3.2.5, 3.2.6",                  \
        [SEGCOM_A31W65132] = "Timing Characteristics", [SEGCOM_AIP31520] = "3.2.2",                \
        [SEGCOM_AIP16C23] = "3.2.2, 3.2.3"                                                         \
    }

#endif
