// A virtual platform's processor that sets up an A31W65132 through a TLM-2.0 socket.
#include <segcom/tlm.hpp>
#include <tlm_utils/simple_initiator_socket.h>
#include <vector>

using namespace sc_core;

struct Processor : sc_module {
    enum Port {
        COMMAND,
        DATA
    };

    tlm_utils::simple_initiator_socket<Processor> socket{"socket"};
    segcom::TlmTarget &lcd;
    std::vector<uint8_t> read_back;

    SC_HAS_PROCESS(Processor);
    Processor(const sc_module_name &name, segcom::TlmTarget &target) : sc_module(name), lcd(target)
    {
        SC_THREAD(run);
    }

    std::vector<uint8_t> access(tlm::tlm_command command, Port port, std::vector<uint8_t> bytes)
    {
        tlm::tlm_generic_payload payload;
        payload.set_command(command);
        payload.set_address(port);
        payload.set_data_ptr(bytes.data());
        payload.set_data_length(static_cast<unsigned>(bytes.size()));
        sc_time delay;
        socket->b_transport(payload, delay);
        if (payload.is_response_error())
            SC_REPORT_ERROR("processor", payload.get_response_string().c_str());
        wait(delay);
        return bytes;
    }

    void run()
    {
        sc_time delay;
        lcd.reset(delay);
        wait(delay);
        access(tlm::TLM_WRITE_COMMAND, COMMAND, {0xAF, 0xB3, 0x10, 0x08});
        access(tlm::TLM_WRITE_COMMAND, DATA, {0x5A, 0xC3});
        wait(1, SC_MS);
        access(tlm::TLM_WRITE_COMMAND, COMMAND, {0x10, 0x08});
        read_back = access(tlm::TLM_READ_COMMAND, DATA, {0, 0, 0}); // the first is the dummy
    }
};

int sc_main(int /*argc*/, char * /*argv*/[])
{
    segcom::TlmTarget lcd("lcd", "a31w65132", "6800", 3.3);
    Processor processor("processor", lcd);
    processor.socket.bind(lcd.socket);
    sc_start();

    int errors = lcd.finish();
    const std::vector<uint8_t> &bytes = processor.read_back;
    std::printf("read back %02X %02X at %.2f us, %d errors\n", bytes[1], bytes[2],
                sc_time_stamp() / sc_time(1, SC_US), errors);
    return errors != 0 || bytes[1] != 0x5A || bytes[2] != 0xC3;
}
