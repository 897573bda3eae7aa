#include "tb/report/image.h"

#include "tb/report/output.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>

enum shade {
    DARK, /* not lit */
    LIT,
    UNKNOWN,
    GLASS, /* between and around the dots */
    SHADE_COUNT
};

static const uint8_t plain_colours[SHADE_COUNT][3] = {
    [DARK] = {255, 255, 255}, [LIT] = {0, 0, 0}, [UNKNOWN] = {192, 192, 192}};
static const uint8_t module_colours[SHADE_COUNT][3] = {[DARK] = {166, 190, 112},
                                                       [LIT] = {26, 36, 32},
                                                       [UNKNOWN] = {204, 140, 110},
                                                       [GLASS] = {176, 200, 120}};

void segcom_image_from_picture(struct segcom_image *image, const struct segcom_picture *picture)
{
    *image = (struct segcom_image){.width = picture->width, .height = picture->height};
    for (int y = 0; y < picture->height; y++)
        memcpy(image->dots[y], picture->dots[y], (size_t)picture->width);
}

static enum shade shade_of(const struct segcom_image *image, int x, int y)
{
    if (x < 0 || y < 0 || x >= image->width || y >= image->height)
        return GLASS;
    if (!(image->dots[y][x] & SEGCOM_DOT_DEFINED))
        return UNKNOWN;
    return image->dots[y][x] & SEGCOM_DOT_LIT ? LIT : DARK;
}

static bool write_pbm(const struct segcom_image *image, const char *path,
                      struct segcom_error *error)
{
    struct segcom_output output;
    if (!segcom_output_open(&output, path, error))
        return false;
    fprintf(output.file, "P1\n%d %d\n", image->width, image->height);
    for (int y = 0; y < image->height; y++) {
        for (int x = 0; x < image->width; x++)
            fputc(shade_of(image, x, y) == LIT ? '1' : '0', output.file);
        fputc('\n', output.file);
    }
    return segcom_output_commit(&output, error);
}

bool segcom_png_write(const uint8_t *rgb, int width, int height, const char *path,
                      struct segcom_error *error)
{
    struct segcom_output output;
    if (!segcom_output_open(&output, path, error))
        return false;
    png_image png = {.version = PNG_IMAGE_VERSION,
                     .width = (png_uint_32)width,
                     .height = (png_uint_32)height,
                     .format = PNG_FORMAT_RGB};
    /* After a failed write, the commit gives the system's reason. */
    if (png_image_write_to_stdio(&png, output.file, 0, rgb, 0, NULL) || ferror(output.file))
        return segcom_output_commit(&output, error);
    segcom_output_discard(&output);
    return segcom_fail(error, "cannot write %s: %s", path, png.message);
}

/* The dot under a pixel of a module's picture, along one axis; -1 in a gap or in the border. */
static int module_dot(int pixel)
{
    pixel -= SEGCOM_MODULE_BORDER;
    return pixel < 0 || pixel % SEGCOM_MODULE_PITCH == SEGCOM_MODULE_PITCH - 1
               ? -1
               : pixel / SEGCOM_MODULE_PITCH;
}

static bool write_png(const struct segcom_image *image, const char *path,
                      struct segcom_error *error)
{
    bool module = image->as_module;
    int width =
        module ? image->width * SEGCOM_MODULE_PITCH + 2 * SEGCOM_MODULE_BORDER : image->width;
    int height =
        module ? image->height * SEGCOM_MODULE_PITCH + 2 * SEGCOM_MODULE_BORDER : image->height;
    uint8_t *rgb = segcom_alloc((size_t)width * (size_t)height * 3);
    uint8_t *next = rgb;
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            const uint8_t *colour =
                module ? module_colours[shade_of(image, module_dot(x), module_dot(y))]
                       : plain_colours[shade_of(image, x, y)];
            next = mempcpy(next, colour, 3);
        }
    }
    bool ok = segcom_png_write(rgb, width, height, path, error);
    free(rgb);
    return ok;
}

bool segcom_image_write(const struct segcom_image *image, const char *path,
                        struct segcom_error *error)
{
    if (segcom_path_has_extension(path, ".png"))
        return write_png(image, path, error);
    return write_pbm(image, path, error);
}
