/* A picture of the glass as text. */
#include "tb/report/image.h"

#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>

/* A way to pack a block of dots into one character. */
struct style {
    int across, down;
    void (*put)(unsigned lit, FILE *out); /* bit (y * across + x) is the dot at x, y */
    const char *unknown, *edge, *side, *corners[4];
};

static void put_ascii(unsigned lit, FILE *out)
{
    fputc(" '.:"[lit], out);
}

static void put_half_blocks(unsigned lit, FILE *out)
{
    static const char *const blocks[] = {" ", "▀", "▄", "█"};
    fputs(blocks[lit], out);
}

/* U+2800 plus a bit for each dot, in Braille's own order. */
static void put_braille(unsigned lit, FILE *out)
{
    static const unsigned bits[] = {0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80};
    unsigned code = 0;
    for (unsigned i = 0; i < 8; i++)
        code |= lit >> i & 1 ? bits[i] : 0;
    fprintf(out, "\xE2%c%c", 0xA0 | code >> 6, 0x80 | (code & 0x3F));
}

static const struct style ascii = {1, 2, put_ascii, "?", "-", "|", {"+", "+", "+", "+"}};
static const struct style blocks = {1, 2, put_half_blocks, "░", "─", "│", {"┌", "┐", "└", "┘"}};
static const struct style braille = {2, 4, put_braille, "░", "─", "│", {"┌", "┐", "└", "┘"}};

/* Containers often name no locale at all, and their terminals and logs take UTF-8. */
static bool takes_utf8(void)
{
    static const char *const names[] = {"LC_ALL", "LC_CTYPE", "LANG"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        const char *locale = getenv(names[i]);
        if (locale && *locale)
            return strcasestr(locale, "utf-8") || strcasestr(locale, "utf8");
    }
    return true;
}

static const struct style *choose_style(const struct segcom_image *image, FILE *out)
{
    struct winsize size = {0};
    ioctl(fileno(out), TIOCGWINSZ, &size);
    if (!takes_utf8())
        return &ascii;
    return size.ws_col && size.ws_col < image->width + 2 ? &braille : &blocks;
}

static void put_block(const struct segcom_image *image, const struct style *style, int left,
                      int top, FILE *out)
{
    unsigned lit = 0;
    bool unknown = false;
    for (int i = 0; i < style->across * style->down; i++) {
        int x = left + i % style->across, y = top + i / style->across;
        if (x >= image->width || y >= image->height)
            continue;
        if (!(image->dots[y][x] & SEGCOM_DOT_DEFINED))
            unknown = true;
        else if (image->dots[y][x] & SEGCOM_DOT_LIT)
            lit |= 1U << i;
    }
    if (unknown && !lit)
        fputs(style->unknown, out);
    else
        style->put(lit, out);
}

static void put_edge(const struct segcom_image *image, const struct style *style, int corner,
                     FILE *out)
{
    fputs(style->corners[corner], out);
    for (int x = 0; x < image->width; x += style->across)
        fputs(style->edge, out);
    fprintf(out, "%s\n", style->corners[corner + 1]);
}

void segcom_image_print(const struct segcom_image *image, FILE *out)
{
    const struct style *style = choose_style(image, out);
    put_edge(image, style, 0, out);
    for (int y = 0; y < image->height; y += style->down) {
        fputs(style->side, out);
        for (int x = 0; x < image->width; x += style->across)
            put_block(image, style, x, y, out);
        fprintf(out, "%s\n", style->side);
    }
    put_edge(image, style, 2, out);
}
