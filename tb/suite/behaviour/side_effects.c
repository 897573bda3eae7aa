/* What a command or an access to a graphic chip must leave alone. */
#include "tb/suite/behaviour/graphic.h"

enum {
    PAGE = 2,
    /* In sight on every chip. */
    COLUMN = 21
};

static void begin_in_rmw(struct script *s, int column)
{
    begin_lit(s);
    write_at(s, PAGE, column, BYTES(0x5A, 0xC3));
    set_address(s, PAGE, column);
    write_command(s, READ_MODIFY_WRITE);
}

/* The mode shows in reads that stay on their byte, and in the column that End restores. */
static void expect_rmw_to_go_on(struct script *s)
{
    dummy_read(s);
    expect_read(s, BYTES(0x5A, 0x5A));
    write_data(s, BYTES(0x11, 0x22, 0x33));
    write_command(s, END);
    expect_address(s, PAGE, COLUMN);
}

static void rmw_survives_status(struct script *s)
{
    begin_in_rmw(s, COLUMN);
    expect_status(s);
    expect_rmw_to_go_on(s);
}

static void rmw_survives_power_save(struct script *s)
{
    begin_in_rmw(s, COLUMN);
    SET(s, DISPLAY_ON, 0);
    SET(s, ALL_ON, 1);
    uncover(s);
    expect_rmw_to_go_on(s);
}

static void rmw_survives_last_column(struct script *s)
{
    begin_in_rmw(s, column_count(s) - 2);
    write_data(s, BYTES(0x00, 0x00));
    write_command(s, END);
    expect_address(s, PAGE, column_count(s) - 2);
}

static void rmw_counts_as_usual(struct script *s)
{
    const int carry = s->chip == SEGCOM_AIP31520 ? 0x40 : 0x80;
    begin_lit(s);
    for (int reverse = 0; reverse < 2; reverse++) {
        const uint8_t marker = new_marker(s);
        const struct bytes markers = BYTES(marker, (uint8_t)~marker);
        SET(s, SEG_REVERSE, reverse);
        set_address(s, PAGE, carry - 1);
        write_command(s, READ_MODIFY_WRITE);
        write_data(s, markers);
        write_command(s, END);
        expect_bytes(s, PAGE, carry - 1, markers);
    }
}

static void rmw_begins_after_reads(struct script *s)
{
    begin_lit(s);
    write_at(s, PAGE, COLUMN, BYTES(0x5A, 0xC3));
    set_address(s, PAGE, COLUMN - 1);
    dummy_read(s);
    write_command(s, READ_MODIFY_WRITE);
    expect_rmw_to_go_on(s);
}

static void software_reset_is_no_end(struct script *s)
{
    begin_in_rmw(s, COLUMN);
    write_data(s, BYTES(0x11));
    software_reset(s);
    SET(s, PAGE, 0);
    expect_address(s, 0, 0);
}

static void software_reset_keeps_saved_column(struct script *s)
{
    begin_in_rmw(s, COLUMN);
    software_reset(s);
    write_command(s, END);
    SET(s, PAGE, 0);
    expect_address(s, 0, COLUMN);
}

static void high_nibble_keeps_low(struct script *s)
{
    begin_lit(s);
    set_address(s, PAGE, 0x2C);
    line(s, "cmd %02X %02X", COLUMN_HIGH | 0x8, COLUMN_HIGH | 0x1);
    expect_address(s, PAGE, 0x1C);
}

static void expect_lower_rows(struct script *s, bool lit)
{
    for (int com = 16; com < 32; com++)
        expect_dot(s, COLUMN, com, lit);
}

static void half_duty_hides_lower_lines(struct script *s)
{
    begin_lit(s);
    for (int page = 0; page < page_count(s); page++)
        write_at(s, page, COLUMN, BYTES(page < 2 ? 0x00 : 0xFF));
    SET(s, DUTY, 0);
    expect_lower_rows(s, false);
    software_reset(s);
    expect_lower_rows(s, false);
    SET(s, DUTY, 1);
    expect_lower_rows(s, true);
}

static const struct behaviour behaviours[] = {
    {"rmw/survives-status", rmw_survives_status, ON_PARALLEL,
     CLAUSE("A status read in read-modify-write neither shows, steps nor ends it", "F3 F6", ON_RMW,
            .needs = SEGCOM_SEES_READS)},
    {"rmw/survives-power-save", rmw_survives_power_save, ON_ANY,
     CLAUSE("Read-modify-write lasts through power save", "A14 G12", ON_RMW)},
    {"rmw/survives-last-column", rmw_survives_last_column, ON_ANY,
     CLAUSE("End restores the column after a write to the last one", NULL, ON_RMW)},
    {"rmw/counts-as-usual", rmw_counts_as_usual, ON_ANY,
     CLAUSE("In read-modify-write the column counts up and carries, in either SEG direction", NULL,
            ON_RMW)},
    {"rmw/begins-after-reads", rmw_begins_after_reads, ON_PARALLEL,
     CLAUSE("E0h takes the column that a read has stepped", "F2", ON_RMW,
            .needs = SEGCOM_SEES_READS)},
    {"rmw/software-reset-clears-column", software_reset_is_no_end, ON_ANY,
     CLAUSE("E2h in read-modify-write gives column 0, not the saved column", "B8 C2 D11",
            {"5.7", "2.4", "17"})},
    {"rmw/software-reset-keeps-saved-column", software_reset_keeps_saved_column, ON_ANY,
     CLAUSE("End restores the column that was saved before E2h", "A7", {NULL, NULL, NULL, "4.2"})},
    {"column/high-nibble-keeps-low", high_nibble_keeps_low, ON_ANY,
     CLAUSE("A high nibble that leads past the last column keeps the low nibble", "G7",
            {"5.3.2", "4.3.1", "8"})},
    {"display/duty-16-hides-lines", half_duty_hides_lower_lines, ON_ANY,
     CLAUSE("At 1/16 duty, which E2h keeps, only 16 lines are shown", "A7",
            {NULL, NULL, NULL, "4.2"}, .needs = SEGCOM_SEES_PIXELS)},
};

void segcom_list_side_effects(struct segcom_lister *list)
{
    list_behaviours(list, behaviours, COUNT_OF(behaviours));
}
