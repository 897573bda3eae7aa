// A Verilated RTL host joined to an AiP31567. The argument is the host's clock period in ns.
#include "Vhost.h"

#include <cstdlib>
#include <segcom/systemc.hpp>

using namespace sc_core;

// The FPGA's tristate pad.
SC_MODULE(Pad)
{
    sc_in<bool> enable;
    sc_in<uint32_t> out;
    sc_out<uint32_t> in;
    sc_inout_rv<8> pin;

    SC_CTOR(Pad)
    {
        SC_METHOD(update);
        sensitive << enable << out << pin;
    }

    void update()
    {
        pin = enable ? sc_dt::sc_lv<8>(out.read()) : sc_dt::sc_lv<8>(sc_dt::SC_LOGIC_Z);
        in = pin.read().is_01() ? pin.read().to_uint() : 0xFF;
    }
};

int sc_main(int argc, char *argv[])
{
    sc_clock clk("clk", argc > 1 ? std::strtod(argv[1], nullptr) : 20, SC_NS);
    sc_signal<bool> res_n, cs1_n, cs2("cs2", true), a0, rd_n, wr_n, d_oe, done;
    sc_signal<uint32_t> d_out, d_in, last_read;
    sc_signal_rv<8> d;

    Vhost host("host");
    host.clk(clk), host.res_n(res_n), host.cs1_n(cs1_n), host.a0(a0), host.rd_n(rd_n);
    host.wr_n(wr_n), host.d_out(d_out), host.d_oe(d_oe), host.d_in(d_in);
    host.last_read(last_read), host.done(done);

    Pad pad("pad");
    pad.enable(d_oe), pad.out(d_out), pad.in(d_in), pad.pin(d);

    segcom::Aip31567 lcd("lcd", "8080", 3.3);
    lcd.res_n(res_n), lcd.cs1_n(cs1_n), lcd.cs2(cs2), lcd.a0(a0), lcd.rd_e(rd_n);
    lcd.wr_rw(wr_n), lcd.d(d);

    while (!done)
        sc_start(1, SC_US);
    host.final();

    int errors = lcd.finish();
    std::printf("read back %02X, %d errors\n", last_read.read(), errors);
    return errors != 0 || last_read != 0xC3;
}
