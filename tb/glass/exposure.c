#include "tb/glass/exposure.h"

void segcom_exposure_add(struct segcom_exposure *exposure, const uint8_t com[SEGCOM_MAX_COMS],
                         const uint8_t seg[SEGCOM_MAX_SEGS])
{
    const struct segcom_ladder *ladder = &exposure->ladder;
    exposure->samples++;
    for (int y = 0; y < SEGCOM_MAX_COMS; y++) {
        for (int x = 0; x < SEGCOM_MAX_SEGS && com[y] < ladder->count; x++) {
            const int across =
                seg[x] < ladder->count ? ladder->steps[com[y]] - ladder->steps[seg[x]] : 0;
            exposure->sums[y][x] += across;
            exposure->squares[y][x] += across * across;
        }
    }
}

bool segcom_exposure_lit(const struct segcom_exposure *exposure, int seg, int com)
{
    const int full = exposure->ladder.bias;
    return exposure->squares[com][seg] >= 2 * full * full + (exposure->samples - 2);
}
