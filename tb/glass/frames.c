#include "tb/glass/frames.h"

#include <string.h>

/* About one frame of the scan, so the glass has shown the picture. */
#define PAUSE_PS (10 * SEGCOM_MS)

void segcom_frames_begin(struct segcom_frames *frames, const struct segcom_config *config)
{
    for (int chip = 0; chip < frames->chips; chip++)
        segcom_core_init(&frames->cores[chip], config, (struct segcom_listener){0});
}

/* The dots as they are drawn, whatever is promised of them. */
static uint8_t shade_of(uint8_t dot)
{
    return dot & SEGCOM_DOT_DEFINED ? dot & (SEGCOM_DOT_DEFINED | SEGCOM_DOT_LIT) : 0;
}

/* A run starts dark, which is no frame. */
static bool is_new(const struct segcom_frames *frames, const struct segcom_image *image)
{
    for (int y = 0; y < image->height; y++) {
        for (int x = 0; x < image->width; x++) {
            uint8_t before = frames->count ? frames->last.dots[y][x] : SEGCOM_DOT_DEFINED;
            if (shade_of(image->dots[y][x]) != shade_of(before))
                return true;
        }
    }
    return false;
}

static void take(struct segcom_frames *frames, bool always)
{
    if (!frames->pending && !always)
        return;
    frames->pending = false;
    memset(frames->changed, 0, sizeof frames->changed);
    struct segcom_glass glass;
    struct segcom_image image;
    segcom_glass_get(&glass, &frames->cores[0], frames->chips == 2 ? &frames->cores[1] : NULL);
    segcom_panel_image(frames->panel, &glass, &image);
    if (!always && !is_new(frames, &image))
        return;
    frames->last = image;
    frames->count++;
    frames->frame(frames->user, &image, frames->changed_ps);
}

static bool differs(struct segcom_byte a, struct segcom_byte b)
{
    return a.value != b.value || a.defined != b.defined;
}

static bool changes_a_setting(const struct segcom_state *before, const struct segcom_state *after)
{
    static const enum segcom_register settings[] = {
        SEGCOM_REG_DISPLAY_ON,  SEGCOM_REG_START_LINE, SEGCOM_REG_SEG_REVERSE,
        SEGCOM_REG_COM_REVERSE, SEGCOM_REG_INVERSE,    SEGCOM_REG_ALL_ON,
        SEGCOM_REG_ICON_ONLY,   SEGCOM_REG_DUTY,       SEGCOM_REG_OSCILLATOR};
    for (size_t i = 0; i < sizeof settings / sizeof *settings; i++) {
        if (differs(before->registers[settings[i]], after->registers[settings[i]]))
            return true;
    }
    return false;
}

/* The flag of the RAM byte that the transaction changed, or NULL. */
static bool *changed_byte(struct segcom_frames *frames, int chip, const struct segcom_state *after,
                          const struct segcom_transaction *access)
{
    const int page = access->page, column = access->column;
    if (!access->ram_access || !access->address_known || page >= SEGCOM_MAX_PAGES ||
        column >= SEGCOM_MAX_COLUMNS ||
        !differs(frames->cores[chip].state.ram[page][column], after->ram[page][column]))
        return NULL;
    return &frames->changed[chip][page][column];
}

void segcom_frames_transaction(struct segcom_frames *frames, int chip,
                               const struct segcom_core *core,
                               const struct segcom_transaction *transaction)
{
    const bool sets = changes_a_setting(&frames->cores[chip].state, &core->state);
    bool *changed = changed_byte(frames, chip, &core->state, transaction);
    if (sets || (changed && *changed) || transaction->start_ps - frames->changed_ps >= PAUSE_PS)
        take(frames, false);
    frames->cores[chip].state = core->state;
    if (!sets && !changed && !(transaction->ram_access && !transaction->address_known))
        return;
    frames->pending = true;
    frames->changed_ps = transaction->end_ps;
    if (changed)
        *changed = true;
    if (sets)
        take(frames, false);
}

void segcom_frames_end(struct segcom_frames *frames)
{
    take(frames, false);
    if (!frames->count)
        take(frames, true);
}
