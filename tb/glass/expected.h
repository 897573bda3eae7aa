/* Reads the picture that a run is expected to show. */
#ifndef SEGCOM_GLASS_EXPECTED_H
#define SEGCOM_GLASS_EXPECTED_H

#include "tb/report/image.h"

/*
 * Takes PBM, plain or raw, and PNG, in which a dark pixel is a lit dot. The picture may be `width`
 * by `height` enlarged a whole number of times, or drawn as --picture draws a module; any other is
 * read at a pixel a dot, so the caller must look at its size.
 */
bool segcom_expected_read(struct segcom_image *image, const char *path, int width, int height,
                          struct segcom_error *error);

#endif
