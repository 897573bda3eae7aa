// The SystemC engine. The kernel owns time: a host module writes the pins to a channel, and the
// design is a module that wakes on that channel and on its own delays. The C side stays on its own
// stack and runs the kernel one step at a time, which is what lets a test be plain blocking code.
extern "C" {
#include "tb/sim/engine.h"
}

#include <cstdlib>
#include <systemc>

// sc_buffer needs these two. It notifies on every write, so nothing is ever compared or printed.
static bool operator==(const segcom_dut_inputs &a, const segcom_dut_inputs &b)
{
    return segcom_pins_equal(a.pins, b.pins);
}

static std::ostream &operator<<(std::ostream &stream, const segcom_dut_inputs &inputs)
{
    return stream << inputs.pins.level;
}

// The library refers to sc_main although this engine never calls it. A user's own takes its place.
extern "C" __attribute__((weak)) int sc_main(int /*argc*/, char * /*argv*/[])
{
    return EXIT_FAILURE;
}

namespace
{

using sc_core::sc_time;

sc_time picoseconds(int64_t ps)
{
    return sc_time::from_value(static_cast<sc_time::value_type>(ps));
}

struct Host : sc_core::sc_module {
    sc_core::sc_port<sc_core::sc_signal_inout_if<segcom_dut_inputs>> pins;
    sc_core::sc_event due;
    segcom_dut_inputs next{};

    SC_CTOR(Host)
    {
        SC_METHOD(drive);
        sensitive << due;
        dont_initialize();
    }

    void drive()
    {
        pins->write(next);
    }
};

struct Design : sc_core::sc_module {
    sc_core::sc_port<sc_core::sc_signal_in_if<segcom_dut_inputs>> pins;
    sc_core::sc_event delay_ends;
    segcom_sim *sim = nullptr;
    sc_time::value_type origin = 0; // the kernel's time at this simulation's time 0
    int64_t until_ps = 0;           // the end of the step

    SC_CTOR(Design)
    {
        SC_METHOD(on_pins);
        sensitive << pins;
        dont_initialize();
        SC_METHOD(on_delay);
        sensitive << delay_ends;
        dont_initialize();
    }

    int64_t now_ps() const
    {
        return static_cast<int64_t>(sc_core::sc_time_stamp().value() - origin);
    }

    void on_pins()
    {
        if (sim->dut->fault)
            return;
        sim->inputs = pins->read();
        sim->dut->ops->eval(sim->dut, now_ps(), &sim->inputs);
    }

    // This runs a delta before on_pins() at the same instant, so it still sees the old inputs.
    void on_delay()
    {
        while (sim->dut->next_event_ps <= now_ps() && !sim->dut->fault)
            segcom_sim_run_event(sim);
        schedule();
    }

    // Nothing is left scheduled past the step, since the next one may be another simulation's.
    void schedule()
    {
        int64_t next_ps = sim->dut->next_event_ps;
        if (next_ps <= until_ps && !sim->dut->fault)
            delay_ends.notify(picoseconds(std::max<int64_t>(next_ps - now_ps(), 0)));
    }
};

struct Board {
    sc_core::sc_buffer<segcom_dut_inputs> pins{"pins"};
    Host host{"host"};
    Design design{"design"};

    Board()
    {
        host.pins(pins);
        design.pins(pins);
        sc_core::sc_start(sc_core::SC_ZERO_TIME);
    }
};

// A kernel elaborates once a process, so every simulation takes its turn on the one board.
Board &the_board()
{
    static Board *const board = [] {
        setenv("SYSTEMC_DISABLE_COPYRIGHT_MESSAGE", "1", 0);
        return new Board;
    }();
    return *board;
}

} // namespace

void segcom_systemc_step(segcom_sim *sim, int64_t time_ps, const segcom_dut_inputs *inputs)
{
    // Between steps the kernel stands 1 ps past the last instant, all of whose deltas have run.
    Board &board = the_board();
    int64_t from_ps = sim->now_ps + 1;
    board.design.sim = sim;
    board.design.origin =
        sc_core::sc_time_stamp().value() - static_cast<sc_time::value_type>(from_ps);
    board.design.until_ps = time_ps;
    if (sim->now_ps >= 0)
        board.design.schedule();
    if (inputs) {
        board.host.next = *inputs;
        board.host.due.notify(picoseconds(time_ps - from_ps));
    }
    sc_core::sc_start(picoseconds(time_ps + 1 - from_ps));
}
