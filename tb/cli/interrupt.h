/* Putting off Ctrl-C and SIGTERM until what has been recorded is saved. */
#ifndef SEGCOM_CLI_INTERRUPT_H
#define SEGCOM_CLI_INTERRUPT_H

#include <stdbool.h>

/* A blocked read then fails with EINTR. Another Ctrl-C, a moment later, ends the program. */
void cli_catch_interrupts(void);
bool cli_interrupted(void);

/* Dies of the signal that was caught, so that a calling shell or make stops too. */
_Noreturn void cli_exit_interrupted(void);

#endif
