/* libsegcom: the Verilog chip, in lockstep with the reference. */
#include "tb/lib/lcd.h"

bool segcom_lcd_has_rtl(void)
{
    return true;
}

struct segcom_bench *segcom_lcd_open_bench(const struct segcom_bench_setup *setup)
{
    return segcom_bench_open(setup);
}
