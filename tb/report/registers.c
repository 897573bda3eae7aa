#include "tb/report/registers.h"

#define R(id) (UINT64_C(1) << SEGCOM_REG_##id)
#define GRAPHIC                                                                                    \
    (R(DISPLAY_ON) | R(START_LINE) | R(PAGE) | R(COLUMN) | R(SEG_REVERSE) | R(ALL_ON) | R(RMW) |   \
     R(HOLDER))
#define COLUMNS_132                                                                                \
    (GRAPHIC | R(COM_REVERSE) | R(INVERSE) | R(BIAS) | R(POWER) | R(RATIO) | R(VOLUME) | R(PENDING))

bool segcom_register_shown(enum segcom_chip chip, enum segcom_register reg)
{
    static const uint64_t shown[SEGCOM_CHIP_COUNT] = {
        [SEGCOM_AIP31565CR] = COLUMNS_132 | R(BOOSTER) | R(TEST_MODE) | R(SAVE_MODE),
        [SEGCOM_AIP31567] = COLUMNS_132 | R(BOOSTER) | R(TEST_MODE),
        [SEGCOM_A31W65132] = COLUMNS_132 | R(STATIC_ICON) | R(STATIC_ICON_MODE) | R(ICON_ONLY) |
                             R(BOOST_CLOCK) | R(TEMPERATURE),
        [SEGCOM_AIP31520] = GRAPHIC | R(DUTY),
        [SEGCOM_AIP16C23] = R(DISPLAY_ON) | R(COLUMN) | R(BIAS) | R(PENDING) | R(DUTY) |
                            R(OSCILLATOR) | R(FRAME_RATE) | R(BLINK) | R(IVA)};
    return shown[chip] >> reg & 1;
}
