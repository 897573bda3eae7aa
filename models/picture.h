/* What the glass shows, by driver pin. */
#ifndef SEGCOM_PICTURE_H
#define SEGCOM_PICTURE_H

#include "models/core.h"

/* Flags of one dot. DEFINED and PROMISED mean what they do in struct segcom_byte. */
enum {
    SEGCOM_DOT_LIT = 1,
    SEGCOM_DOT_DEFINED = 2,
    SEGCOM_DOT_PROMISED = 4
};

/* x is the SEG pin and y the COM pin. On a 132-column chip, row SEGCOM_ICON_COM is the icon row. */
struct segcom_picture {
    int width, height;
    uint8_t dots[SEGCOM_MAX_COMS][SEGCOM_MAX_SEGS];
};

void segcom_picture_get(const struct segcom_core *core, struct segcom_picture *picture);

#endif
