/*
 * What the two models do where the host breaks a rule, as docs/timing.md defines it. Mutation
 * showed that checking the finding alone leaves this logic free to change.
 */
#include "tb/suite/behaviour/graphic.h"

enum {
    PAGE = 2,
    COLUMN = 10,
    ON_THE_BUS = 0xE7
};

static const char *const WR = "wr_rw", *const RD = "rd_e";

/* Four known bytes, the address on the first, and the pins held for an access to display data. */
static void prepare(struct script *s)
{
    begin_lit(s);
    write_at(s, PAGE, COLUMN, BYTES(0x5A, 0xC3, 0x0F, 0x96));
    set_address(s, PAGE, COLUMN);
    if (s->chip != SEGCOM_AIP31520)
        hold_pin(s, "cs1_n", 0);
    hold_pin(s, "a0", 1);
    line(s, "pin d z");
}

static void expect_column_and_ram(struct script *s, int steps, uint8_t first_byte)
{
    expect_register(s, SEGCOM_REG_COLUMN, (uint8_t)(COLUMN + steps));
    line(s, "ram %d %d %02X C3 0F 96", PAGE, COLUMN, first_byte);
}

/* Clashes, and leaves only `first` low. */
static void clash(struct script *s, const char *first, const char *second)
{
    hold_pin(s, first, 0);
    expect_rule(s, SEGCOM_STROBE_CLASH);
    hold_pin(s, second, 0);
    hold_pin(s, second, 1);
}

static void write_by_pins(struct script *s)
{
    hold_pin(s, "d", ON_THE_BUS);
    hold_pin(s, WR, 0);
    hold_pin(s, WR, 1);
}

static void clash_drops_the_access(struct script *s)
{
    for (int order = 0; order < 2; order++) {
        const char *first = order ? RD : WR, *second = order ? WR : RD;
        prepare(s);
        clash(s, first, second);
        /* The strobes change over at one instant, so the bus has still not been idle. */
        line(s, "pin %s 1", first);
        hold_pin(s, second, 0);
        hold_pin(s, second, 1);
        expect_column_and_ram(s, 0, 0x5A);
        write_by_pins(s);
        expect_column_and_ram(s, 1, ON_THE_BUS);
        next_vector(s);
    }
}

static void writes_outside_land_nowhere(struct script *s)
{
    const bool is_small = s->chip == SEGCOM_AIP31520;
    begin_lit(s);
    for (int page = 0; page < page_count(s); page++) {
        set_address(s, page, 0);
        line(s, "data 00*%d", column_count(s));
    }
    for (int page = 0; page < (is_small ? page_count(s) : 16); page++) {
        for (int column = 0; column < (is_small ? 0x80 : 0x100); column++) {
            if (page <= ICON_PAGE && column < column_count(s))
                continue;
            set_address(s, page, column);
            expect_rule(s, SEGCOM_BAD_ADDRESS);
            write_data(s, BYTES(0xFF));
        }
    }
    for (int page = 0; page < page_count(s); page++)
        line(s, "ram %d 0 00*%d", page, column_count(s));
}

static void sda_may_move_as_scl_rises(struct script *s)
{
    line(s, "reset\nset tSU_DAT 0ns\nexpect tSU_DAT");
    line(s, "i2c write %02X 80 05 5A A5", SEGCOM_I2C_ADDRESS);
    line(s, "ram 0 5 5A A5");
}

static const struct behaviour behaviours[] = {
    {"bus/clash-drops-access", clash_drops_the_access, ON_8080 | MODEL_ONLY,
     CLAUSE("in the models, a clash drops the access, and the next needs an idle bus first", "G13",
            {"5.1.3", "4.1", "5", "4.1.1"})},
    {"ram/writes-outside", writes_outside_land_nowhere, ON_8080 | MODEL_ONLY | MAY_WARN,
     CLAUSE("in the models, a write to an address that does not exist changes no byte", "A6 G7",
            ON_RAM)},
    {"i2c/sda-with-scl-rise", sda_may_move_as_scl_rises, ON_I2C | MODEL_ONLY | MAY_WARN,
     CLAUSE("in the models, SDA changing as SCL rises is a bit, and no START or STOP", "E9",
            {[SEGCOM_AIP16C23] = "5.13, 5.14"})},
};

void segcom_list_edges(struct segcom_lister *list)
{
    list_behaviours(list, behaviours, COUNT_OF(behaviours));
}
