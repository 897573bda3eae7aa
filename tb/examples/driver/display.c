#include "display.h"

enum {
    HALF_PERIOD_NS = 25,
    SELECT_HOLD_NS = 40,
    RESET_NS = 1000
};

static void send(int a0, const uint8_t *bytes, size_t count)
{
    board_set_pin("a0", a0);
    board_set_pin("cs1_n", 0);
    for (size_t i = 0; i < count; i++) {
        for (int bit = 7; bit >= 0; bit--) {
            board_set_pin("si", bytes[i] >> bit & 1);
            board_delay_ns(HALF_PERIOD_NS);
            board_set_pin("scl", 1);
            board_delay_ns(HALF_PERIOD_NS);
            board_set_pin("scl", 0);
        }
    }
    /* The bug: without this wait, chip select rises 25 ns after the last clock, not 40. */
#ifndef WITH_BUG
    board_delay_ns(SELECT_HOLD_NS - HALF_PERIOD_NS);
#endif
    board_set_pin("cs1_n", 1);
    board_delay_ns(HALF_PERIOD_NS);
}

void display_init(void)
{
    /* Bias 1/9, power circuits on, ratio 5.5, contrast 20h, display on. */
    static const uint8_t commands[] = {0xA2, 0x2F, 0x25, 0x81, 0x20, 0xAF};
    board_set_pin("res_n", 0);
    board_delay_ns(RESET_NS);
    board_set_pin("res_n", 1);
    board_delay_ns(RESET_NS);
    send(0, commands, sizeof commands);
}

void display_draw(uint8_t page, uint8_t column, const uint8_t *bytes, size_t count)
{
    const uint8_t address[] = {(uint8_t)(0xB0 | page), (uint8_t)(0x10 | column >> 4),
                               (uint8_t)(column & 0x0F)};
    send(0, address, sizeof address);
    send(1, bytes, count);
}
