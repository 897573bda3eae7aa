/* The driver core of any of the five chips: whole bytes in, registers and RAM out. No pins. */
#ifndef SEGCOM_CORE_H
#define SEGCOM_CORE_H

#include "models/events.h"

struct segcom_core {
    struct segcom_config config;
    struct segcom_listener listener;
    struct segcom_state state;
};

/* A chip whose past is unknown. Findings go to `listener`; the core emits no transactions. */
void segcom_core_init(struct segcom_core *core, const struct segcom_config *config,
                      struct segcom_listener listener);

/*
 * Carries out one transaction of any kind. The bus decoder fills in the kind, the times, `byte`,
 * `byte_known`, `too_short`, `ignored` and `acknowledged`; this fills in the rest. An `ignored` one
 * changes nothing that is defined.
 */
void segcom_core_apply(struct segcom_core *core, struct segcom_transaction *transaction);

/* The byte that the AiP16C23 sends next in a read. */
struct segcom_byte segcom_core_i2c_peek(const struct segcom_core *core);

/* Whether the AiP16C23, once addressed, must acknowledge this written byte (E5, E7). */
bool segcom_core_i2c_ack_promised(const struct segcom_core *core, uint8_t byte);

/* Raises what only the end of a run shows, such as dark-display. */
void segcom_core_finish(struct segcom_core *core, int64_t time_ps);

#endif
