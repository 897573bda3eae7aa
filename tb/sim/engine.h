/* Moves a design through time: under the SystemC kernel, or stepped directly. */
#ifndef SEGCOM_ENGINE_H
#define SEGCOM_ENGINE_H

#include "tb/sim/dut.h"

enum segcom_engine {
    SEGCOM_ENGINE_DIRECT,
    SEGCOM_ENGINE_SYSTEMC
};

struct segcom_sim {
    struct segcom_dut *dut;
    enum segcom_engine engine;
    /* Called when the design's own delays or clock change `dut->out`. */
    void (*outputs_changed)(void *user, int64_t time_ps);
    void *user;

    int64_t now_ps; /* -1 before the first step */
    struct segcom_dut_inputs inputs;
};

/*
 * Runs the design's own events up to and including `time_ps`, which is later than `now_ps`, and
 * then applies `inputs` unless that is NULL.
 */
void segcom_sim_step(struct segcom_sim *sim, int64_t time_ps,
                     const struct segcom_dut_inputs *inputs);

/* For the engines: evaluates the design at its `next_event_ps`. */
void segcom_sim_run_event(struct segcom_sim *sim);

/*
 * The step under SystemC. A process has one kernel, which its simulations share, so call this from
 * one thread only, and not from a program that elaborates SystemC modules of its own.
 */
void segcom_systemc_step(struct segcom_sim *sim, int64_t time_ps,
                         const struct segcom_dut_inputs *inputs);

#endif
