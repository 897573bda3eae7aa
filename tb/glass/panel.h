/* How a glass is wired to the SEG and COM pins of one chip, or of two side by side. */
#ifndef SEGCOM_GLASS_PANEL_H
#define SEGCOM_GLASS_PANEL_H

#include "tb/report/image.h"

/*
 * `column` and `row` count pins from the end at which the panel starts, so from the last pin when
 * it is mirrored. Rows run on from the last to the first. With two chips, each drives half the
 * width.
 */
struct segcom_panel {
    int width, height;
    int column, row;
    bool mirror_x, mirror_y;
};

/* What the chips put out, by pin. The left chip is first. */
struct segcom_glass {
    int chips;
    int rows; /* that a panel's rows run round; the row after them is the icon row */
    struct segcom_picture pictures[2];
};

/* `slave` may be NULL. It is dark while its master gives it no clock, or blanks it. */
void segcom_glass_get(struct segcom_glass *glass, const struct segcom_core *master,
                      const struct segcom_core *slave);

/* Reads "128x64,column=4,row=32,mirror-x,mirror-y". A `column` that is left out is -1. */
bool segcom_panel_parse(struct segcom_panel *panel, const char *text, struct segcom_error *error);

/* Fills in a missing `column`, and refuses a panel that needs more pins than there are. */
bool segcom_panel_fit(struct segcom_panel *panel, const struct segcom_config *config, int chips,
                      struct segcom_error *error);

/* Text that reads back to the same panel. */
struct segcom_panel_text {
    char text[96];
};

struct segcom_panel_text segcom_panel_text(const struct segcom_panel *panel);

/* The pins of one chip (0 or 1) that it is wired to. */
struct segcom_window segcom_panel_window(const struct segcom_panel *panel,
                                         const struct segcom_config *config, int chips, int chip);

enum {
    SEGCOM_DOT_BEYOND_PINS = 8 /* only on a panel that does not fit */
};

/* The flags of a dot. */
uint8_t segcom_panel_dot(const struct segcom_panel *panel, const struct segcom_glass *glass, int x,
                         int y);

/* With no `panel`, the picture by pin, and two chips' side by side. */
void segcom_panel_image(const struct segcom_panel *panel, const struct segcom_glass *glass,
                        struct segcom_image *image);

#endif
