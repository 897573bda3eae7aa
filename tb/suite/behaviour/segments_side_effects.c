/* What a transfer to the AiP16C23 must leave alone. */
#include "tb/suite/behaviour/segments.h"

enum {
    POINTER = 5
};

static void begin_at_pointer(struct script *s)
{
    begin_with_duty(s, EIGHTH_DUTY);
    write_ram(s, 0, BYTES(0x00, 0x00, 0x00, 0x00, 0x00, 0x5A, 0xC3, 0x00));
    write_ram(s, POINTER, (struct bytes){0});
}

/* Then sets it again, since the read has moved it. */
static void expect_pointer_kept(struct script *s)
{
    line(s, "i2c read 3E 5A C3");
    write_ram(s, POINTER, (struct bytes){0});
}

static void lone_command_keeps_pointer(struct script *s)
{
    begin_at_pointer(s);
    line(s, "i2c write 3E %02X", DISPLAY_DATA);
    expect_pointer_kept(s);
}

static void undefined_commands_keep_pointer(struct script *s)
{
    /* Each is one bit away from 80h, or next after the last command. */
    static const uint8_t opcodes[] = {0x00, 0x81, 0x8C, 0x8E, 0x90, 0xA0, 0xC0};
    begin_at_pointer(s);
    for (size_t i = 0; i < sizeof opcodes; i++) {
        expect_rule(s, SEGCOM_UNKNOWN_COMMAND);
        line(s, "i2c write 3E %02X 01", opcodes[i]);
        expect_pointer_kept(s);
    }
}

static void partial_byte_keeps_pointer(struct script *s)
{
    begin_at_pointer(s);
    line(s, "i2c write 3E %02X %02X nostop", DISPLAY_DATA, POINTER);
    expect_rule(s, SEGCOM_PARTIAL_BYTE);
    line(s, "bits 101");
    expect_pointer_kept(s);
}

/* Two equal bytes let either reading of the ruling pass. */
static void nack_steps_once_at_most(struct script *s)
{
    begin_with_duty(s, EIGHTH_DUTY);
    write_ram(s, 0, BYTES(0x00, 0x00, 0x00, 0x00, 0x11, 0x5A, 0x5A, 0xA5));
    write_ram(s, POINTER - 1, (struct bytes){0});
    line(s, "i2c read 3E 11 5A");
    line(s, "i2c read 3E 5A");
}

static void spare_address_bits(struct script *s)
{
    begin_with_duty(s, QUARTER_DUTY);
    for (int spare = 1; spare < 4; spare++) {
        const uint8_t marker = new_marker(s);
        write_ram(s, spare << 6 | POINTER, BYTES(marker, (uint8_t)~marker));
        expect_ram(s, POINTER, BYTES(marker, (uint8_t)~marker));
    }
}

/* Each bit of a setting at both levels, with the duty that a stray bit would undo and the other. */
static void setting_bits_are_separate(struct script *s)
{
    static const uint8_t settings[][2] = {{FRAME_FREQUENCY, 0xFF},    {FRAME_FREQUENCY, 0x00},
                                          {BLINKING, 0xFF},           {BLINKING, 0xFC},
                                          {VOLTAGE_ADJUSTMENT, 0xFF}, {VOLTAGE_ADJUSTMENT, 0x00}};
    for (int mode = QUARTER_DUTY; mode <= EIGHTH_DUTY; mode += EIGHTH_DUTY) {
        begin_with_duty(s, mode);
        for (size_t i = 0; i < COUNT_OF(settings); i++) {
            send_setting(s, settings[i][0], settings[i][1]);
            expect_modes(s);
        }
        next_vector(s);
    }
}

static const struct behaviour behaviours[] = {
    {"pointer/survives-lone-command", lone_command_keeps_pointer, ON_I2C | MAY_WARN,
     CLAUSE("80h with no address after it keeps the pointer", "E7", IN_SECTION("5.20"),
            .needs = SEGCOM_SEES_READS)},
    {"pointer/survives-undefined", undefined_commands_keep_pointer, ON_I2C,
     CLAUSE("An undefined command keeps the pointer", "E5", IN_SECTION("5.20"),
            .needs = SEGCOM_SEES_READS)},
    {"pointer/survives-partial-byte", partial_byte_keeps_pointer, ON_I2C,
     CLAUSE("A data byte cut short by a STOP does not step the pointer", NULL, IN_SECTION("5.18.2"),
            .needs = SEGCOM_SEES_READS)},
    {"pointer/after-nack", nack_steps_once_at_most, ON_I2C,
     CLAUSE("After a read the pointer is on its last byte or the next", "E3", IN_SECTION("5.19"),
            .needs = SEGCOM_SEES_READS)},
    {"pointer/spare-bits/duty-4", spare_address_bits, ON_I2C | MAY_WARN,
     CLAUSE("Bits 7 and 6 of the address do not matter at 1/4 duty either", "E4",
            IN_SECTION("5.20"))},
    {"command/setting-bits-are-separate", setting_bits_are_separate, ON_I2C,
     CLAUSE("No bit of 86h, 88h or 8Ah changes the duty or turns the display off", NULL,
            IN_SECTION("5.20"))},
};

void segcom_list_segments_side_effects(struct segcom_lister *list)
{
    list_behaviours(list, behaviours, COUNT_OF(behaviours));
}
