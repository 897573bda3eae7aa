#include "tb/glass/expected.h"

#include <ctype.h>
#include <errno.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

enum {
    LONGEST_SIDE = 4096,
    BLACK = 0,
    WHITE = 255,
    LEAST_LIGHT = 128
};

struct greys {
    int width, height;
    uint8_t *pixels;
};

static bool allocate(struct greys *greys, long width, long height, const char *path,
                     struct segcom_error *error)
{
    if (width < 1 || height < 1 || width > LONGEST_SIDE || height > LONGEST_SIDE)
        return segcom_fail(error, "%s: a picture's width and height must be from 1 to %d pixels",
                           path, LONGEST_SIDE);
    *greys = (struct greys){(int)width, (int)height, segcom_alloc((size_t)(width * height))};
    return true;
}

static bool read_png(FILE *file, struct greys *greys, const char *path, struct segcom_error *error)
{
    static const png_color white = {WHITE, WHITE, WHITE};
    png_image png = {.version = PNG_IMAGE_VERSION};
    if (!png_image_begin_read_from_stdio(&png, file))
        return segcom_fail(error, "%s: not a readable PNG: %s", path, png.message);
    png.format = PNG_FORMAT_GRAY;
    bool ok = allocate(greys, png.width, png.height, path, error) &&
              (png_image_finish_read(&png, &white, greys->pixels, 0, NULL) ||
               segcom_fail(error, "%s: not a readable PNG: %s", path, png.message));
    png_image_free(&png);
    return ok;
}

/* The next character that is not white space or part of a comment. */
static int next_mark(FILE *file)
{
    bool in_comment = false;
    for (;;) {
        int c = getc(file);
        in_comment = c == '#' || (in_comment && c != '\n' && c != '\r');
        if (c == EOF || !(in_comment || isspace(c)))
            return c;
    }
}

/* Also takes the one character after the number, which is where a raw PBM's pixels begin. */
static long read_side(FILE *file)
{
    long side = 0;
    int c = next_mark(file);
    for (; isdigit(c) && side <= LONGEST_SIDE; c = getc(file))
        side = side * 10 + (c - '0');
    if (c == '#')
        ungetc(c, file);
    return side;
}

static bool read_pbm(FILE *file, bool raw, struct greys *greys, const char *path,
                     struct segcom_error *error)
{
    const long width = read_side(file);
    if (!allocate(greys, width, read_side(file), path, error))
        return false;
    for (int y = 0; y < greys->height; y++) {
        int c = 0;
        for (int x = 0; x < greys->width; x++) {
            if (!raw || x % 8 == 0)
                c = raw ? getc(file) : next_mark(file);
            if (c == EOF)
                return segcom_fail(error, "%s: the picture ends in row %d of %d", path, y + 1,
                                   greys->height);
            if (!raw && c != '0' && c != '1')
                return segcom_fail(error, "%s: row %d, pixel %d: expected 0 or 1", path, y + 1,
                                   x + 1);
            bool black = raw ? c >> (7 - x % 8) & 1 : c == '1';
            greys->pixels[y * greys->width + x] = black ? BLACK : WHITE;
        }
    }
    return true;
}

static bool read_greys(FILE *file, struct greys *greys, const char *path,
                       struct segcom_error *error)
{
    enum {
        PNG_FIRST = 0x89,
        BYTE_ORDER_MARK_FIRST = 0xEF
    };
    int first = getc(file);
    if (first == PNG_FIRST && ungetc(first, file) != EOF)
        return read_png(file, greys, path, error);
    if (first == BYTE_ORDER_MARK_FIRST && getc(file) == 0xBB && getc(file) == 0xBF)
        first = getc(file);
    int kind = getc(file);
    if (first == 'P' && (kind == '1' || kind == '4'))
        return read_pbm(file, kind == '4', greys, path, error);
    if (ferror(file))
        return segcom_fail(error, "cannot read %s: %s", path, strerror(errno));
    return segcom_fail(error, "%s: %s; expected a PBM (P1 or P4) or a PNG", path,
                       first == EOF ? "the file is empty" : "not a picture that segcom reads");
}

/* Dot x is centred on pixel border + x * pitch + pitch / 2, and likewise y. */
struct grid {
    int border, pitch;
};

static struct grid grid_of(const struct greys *greys, int width, int height)
{
    const int times = greys->width / width;
    if (greys->width == width * SEGCOM_MODULE_PITCH + 2 * SEGCOM_MODULE_BORDER &&
        greys->height == height * SEGCOM_MODULE_PITCH + 2 * SEGCOM_MODULE_BORDER)
        return (struct grid){SEGCOM_MODULE_BORDER, SEGCOM_MODULE_PITCH};
    if (greys->width == width * times && greys->height == height * times)
        return (struct grid){0, times};
    return (struct grid){0, 1};
}

static bool sample(struct segcom_image *image, const struct greys *greys, int width, int height,
                   const char *path, struct segcom_error *error)
{
    const struct grid grid = grid_of(greys, width, height);
    const int first = grid.border + (grid.pitch - 1) / 2;
    *image = (struct segcom_image){.width = (greys->width - 2 * grid.border) / grid.pitch,
                                   .height = (greys->height - 2 * grid.border) / grid.pitch};
    if (image->width > SEGCOM_IMAGE_MAX_WIDTH || image->height > SEGCOM_MAX_COMS)
        return segcom_fail(error, "%s: the picture is %dx%d, but the glass is %dx%d", path,
                           image->width, image->height, width, height);
    for (int y = 0; y < image->height; y++) {
        const uint8_t *row = &greys->pixels[(first + y * grid.pitch) * greys->width + first];
        for (int x = 0; x < image->width; x++)
            image->dots[y][x] =
                SEGCOM_DOT_DEFINED | (row[x * grid.pitch] < LEAST_LIGHT ? SEGCOM_DOT_LIT : 0);
    }
    return true;
}

bool segcom_expected_read(struct segcom_image *image, const char *path, int width, int height,
                          struct segcom_error *error)
{
    FILE *file = fopen(path, "rb");
    if (!file)
        return segcom_fail(error, "cannot read %s: %s", path, strerror(errno));
    struct greys greys = {0};
    bool ok =
        read_greys(file, &greys, path, error) && sample(image, &greys, width, height, path, error);
    free(greys.pixels);
    fclose(file);
    return ok;
}
