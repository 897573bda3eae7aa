// segcom's own five chips, Verilated from segcom_sim_top.v, behind struct segcom_dut.
extern "C" {
#include "tb/sim/dut.h"
}

#include "Va31w65132.h"
#include "Vaip16c23.h"
#include "Vaip31520.h"
#include "Vaip31565cr.h"
#include "Vaip31567.h"
#include "tb/sim/verilated_chip.hpp"

segcom_dut *segcom_rtl_open(const segcom_config *config, uint64_t seed)
{
    switch (config->chip) {
    case SEGCOM_AIP31565CR:
        return new segcom::VerilatedChip<Vaip31565cr>(*config, seed);
    case SEGCOM_AIP31567:
        return new segcom::VerilatedChip<Vaip31567>(*config, seed);
    case SEGCOM_A31W65132:
        return new segcom::VerilatedChip<Va31w65132>(*config, seed);
    case SEGCOM_AIP31520:
        return new segcom::VerilatedChip<Vaip31520>(*config, seed);
    default:
        return new segcom::VerilatedChip<Vaip16c23>(*config, seed);
    }
}
