/* Runs display.c, unchanged, against the chip. */
#include "display.h"

#include <segcom.h>
#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

static struct segcom_lcd *lcd;

void board_set_pin(const char *pin, int level)
{
    segcom_lcd_set_pin(lcd, pin, level);
}

void board_delay_ns(unsigned ns)
{
    segcom_lcd_delay_ns(lcd, ns);
}

static int draw_an_arrow(void **state)
{
    static const uint8_t arrow[] = {0x7F, 0x3E, 0x1C, 0x08};
    (void)state;
    lcd = segcom_lcd_open("aip31567", "spi", 3.3);
    display_init();
    display_draw(2, 20, arrow, sizeof arrow);
    segcom_lcd_finish(lcd);
    return 0;
}

static int close_chip(void **state)
{
    (void)state;
    segcom_lcd_close(lcd);
    return 0;
}

static void the_arrow_is_on_the_glass(void **state)
{
    (void)state;
    assert_int_equal(segcom_lcd_ram(lcd, 2, 21), 0x3E);
    assert_int_equal(segcom_lcd_pixel(lcd, 23, 19), 1); /* its tip: page 2, bit 3 */
    assert_int_equal(segcom_lcd_pixel(lcd, 23, 18), 0);
}

static void the_bus_meets_the_datasheet(void **state)
{
    (void)state;
    if (segcom_lcd_errors(lcd))
        segcom_lcd_print(lcd, stderr);
    assert_int_equal(segcom_lcd_errors(lcd), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_arrow_is_on_the_glass),
        cmocka_unit_test(the_bus_meets_the_datasheet),
    };
    return cmocka_run_group_tests(tests, draw_an_arrow, close_chip);
}
