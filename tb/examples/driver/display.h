/* A small bit-banged SPI driver for an AiP31567, as it would stand in firmware. */
#ifndef DISPLAY_H
#define DISPLAY_H

#include <stddef.h>
#include <stdint.h>

/* The board supplies these two. The test supplies them from libsegcom. */
void board_set_pin(const char *pin, int level);
void board_delay_ns(unsigned ns);

void display_init(void);
void display_draw(uint8_t page, uint8_t column, const uint8_t *bytes, size_t count);

#endif
