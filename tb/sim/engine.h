/* Moves a design through time: under the SystemC kernel, or stepped directly. */
#ifndef SEGCOM_ENGINE_H
#define SEGCOM_ENGINE_H

#include "tb/sim/dut.h"

enum segcom_engine {
    SEGCOM_ENGINE_DIRECT,
    SEGCOM_ENGINE_SYSTEMC
};

#endif
