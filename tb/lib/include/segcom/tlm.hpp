// A TLM-2.0 target that turns a virtual platform's transactions into pin-accurate bus cycles.
//
// On 8080, 6800 and SPI the address is A0: 0 writes commands and reads the status, and 1 is display
// data. Every byte of a payload goes to that one address. On I2C the address is the 7-bit device
// address, and a payload is one transfer. The time that the cycles take is added to the delay.
#ifndef SEGCOM_TLM_HPP
#define SEGCOM_TLM_HPP

#include <segcom/systemc.hpp>
#include <tlm>
#include <tlm_utils/simple_target_socket.h>

namespace segcom
{

class TlmTarget : public Module
{
public:
    tlm_utils::simple_target_socket<TlmTarget> socket{"socket"};

    // `bus` is "8080", "6800", "spi" or "i2c". A `vdd` of 0 is the chip's default.
    TlmTarget(const sc_core::sc_module_name &name, const char *chip, const char *bus,
              double vdd = 0)
        : Module(name, chip, bus, vdd), i2c_(!bus || !*bus || !strcasecmp(bus, "i2c")),
          readable_(i2c_ || strcasecmp(bus, "spi") != 0)
    {
        socket.register_b_transport(this, &TlmTarget::transport);
    }

    // Pulses the reset pin, and adds the pulse to `delay`. The next transaction waits out tR.
    void reset(sc_core::sc_time &delay)
    {
        catch_up(delay);
        segcom_lcd_reset(lcd());
        annotate(delay);
    }

private:
    void catch_up(const sc_core::sc_time &delay)
    {
        int64_t due_ps = to_ps(sc_core::sc_time_stamp() + delay);
        if (due_ps > segcom_lcd_time_ps(lcd()))
            segcom_lcd_play(
                lcd(),
                ("wait " + std::to_string(due_ps - segcom_lcd_time_ps(lcd())) + "ps").c_str());
    }

    void annotate(sc_core::sc_time &delay) const
    {
        sc_core::sc_time done = from_ps(segcom_lcd_time_ps(lcd()));
        if (done > sc_core::sc_time_stamp() + delay)
            delay = done - sc_core::sc_time_stamp();
    }

    // Returns 0, 1 if nobody answered, or -1.
    int cycles(tlm::tlm_generic_payload &payload)
    {
        auto address = static_cast<uint8_t>(payload.get_address());
        uint8_t *bytes = payload.get_data_ptr();
        size_t count = payload.get_data_length();
        if (i2c_)
            return payload.is_write() ? segcom_lcd_i2c(lcd(), address, bytes, count, nullptr, 0)
                                      : segcom_lcd_i2c(lcd(), address, nullptr, 0, bytes, count);
        if (payload.is_write())
            return segcom_lcd_write(lcd(), address, bytes, count);
        for (size_t i = 0; i < count; i++) {
            int byte = address ? segcom_lcd_read(lcd()) : segcom_lcd_status(lcd());
            if (byte < 0)
                return -1;
            bytes[i] = static_cast<uint8_t>(byte);
        }
        return 0;
    }

    tlm::tlm_response_status respond(tlm::tlm_generic_payload &payload, sc_core::sc_time &delay)
    {
        if (payload.get_address() > (i2c_ ? 0x7FU : 1U))
            return tlm::TLM_ADDRESS_ERROR_RESPONSE;
        if (payload.get_byte_enable_ptr())
            return tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE;
        if (payload.is_read() && !readable_)
            return tlm::TLM_COMMAND_ERROR_RESPONSE;
        if (payload.get_command() == tlm::TLM_IGNORE_COMMAND)
            return tlm::TLM_OK_RESPONSE;
        catch_up(delay);
        int status = cycles(payload);
        annotate(delay);
        if (status < 0)
            return tlm::TLM_GENERIC_ERROR_RESPONSE;
        return status ? tlm::TLM_ADDRESS_ERROR_RESPONSE : tlm::TLM_OK_RESPONSE;
    }

    void transport(tlm::tlm_generic_payload &payload, sc_core::sc_time &delay)
    {
        payload.set_response_status(respond(payload, delay));
    }

    bool i2c_, readable_;
};

} // namespace segcom

#endif
