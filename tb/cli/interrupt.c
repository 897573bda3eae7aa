#include "tb/cli/interrupt.h"

#include <signal.h>
#include <stdio.h>
#include <unistd.h>

enum {
    GRACE_S = 1 /* timeout(1) and CI runners send one request twice: to the process and its group */
};

static volatile sig_atomic_t caught, impatient;

static void on_alarm(int number)
{
    (void)number;
    impatient = 1;
}

static void on_interrupt(int number)
{
    if (impatient) {
        signal(number, SIG_DFL);
        raise(number);
    }
    if (!caught)
        alarm(GRACE_S);
    caught = number;
}

void cli_catch_interrupts(void)
{
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = on_alarm, .sa_flags = SA_RESTART}, NULL);
    sigaction(SIGINT, &(struct sigaction){.sa_handler = on_interrupt}, NULL);
    sigaction(SIGTERM, &(struct sigaction){.sa_handler = on_interrupt}, NULL);
}

bool cli_interrupted(void)
{
    return caught != 0;
}

void cli_exit_interrupted(void)
{
    fflush(NULL);
    signal(caught, SIG_DFL);
    raise(caught);
    _exit(128 + caught);
}
