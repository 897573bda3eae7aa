/* Commands and transactions in words. */
#ifndef SEGCOM_DESCRIBE_H
#define SEGCOM_DESCRIBE_H

#include "models/events.h"

/* One row of a chip's command table: it matches when (byte & mask) == opcode. */
struct segcom_command {
    uint8_t opcode, mask;
    bool has_argument; /* a second byte follows */
    const char *name;
};

/* Row `index` of the chip's table, or NULL past its end. */
const struct segcom_command *segcom_command_at(enum segcom_chip chip, size_t index);

/* The row that decodes this byte, or NULL if the chip has no such command. */
const struct segcom_command *segcom_command_find(enum segcom_chip chip, uint8_t byte);

/* For a log or a waveform: "Page 3", "Data 5A to column 17", "Dummy read". */
void segcom_describe(enum segcom_chip chip, const struct segcom_transaction *transaction,
                     char *text, size_t size);

/* For a finding's context: `writing command AF "Display ON"`. */
void segcom_describe_context(enum segcom_chip chip, const struct segcom_transaction *transaction,
                             char *text, size_t size);

#endif
