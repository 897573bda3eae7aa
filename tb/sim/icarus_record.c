/* Writes the stimulus that icarus_replay.v reads. */
#include "tb/sim/icarus.h"
#include "tb/util/error.h"

#include <inttypes.h>
#include <stdlib.h>

struct recorder {
    struct segcom_dut dut;
    /* On I2C the bench goes on as it will under Icarus only if something acknowledges. */
    struct segcom_dut *twin;
    FILE *file;
    struct segcom_pins pins;
    int64_t probed_ps;
};

static void write_instant(struct recorder *recorder, int64_t time_ps, bool probe)
{
    struct segcom_pins pins = recorder->pins;
    fprintf(recorder->file, "%" PRId64 " %d ", time_ps, probe);
    for (uint32_t pin = SEGCOM_PIN_VDD; pin; pin >>= 1)
        putc(pins.unknown & pin    ? 'x'
             : pins.floating & pin ? 'z'
             : pins.level & pin    ? '1'
                                   : '0',
             recorder->file);
    putc('\n', recorder->file);
}

static void eval(struct segcom_dut *dut, int64_t time_ps, const struct segcom_dut_inputs *inputs)
{
    struct recorder *recorder = (struct recorder *)dut;
    if (time_ps == 0 || !segcom_pins_equal(inputs->pins, recorder->pins)) {
        recorder->pins = inputs->pins;
        write_instant(recorder, time_ps, false);
    } else if (time_ps != dut->next_event_ps && time_ps != recorder->probed_ps) {
        /* Neither a pin nor a delay is the cause of this call, so a probe is. */
        recorder->probed_ps = time_ps;
        write_instant(recorder, time_ps, true);
    }

    struct segcom_dut_inputs pulled_up = *inputs;
    pulled_up.pins.level |= inputs->pins.floating & SEGCOM_PIN_SDA;
    recorder->twin->ops->eval(recorder->twin, time_ps, &pulled_up);
    dut->out = recorder->twin->out;
    dut->probe_ram = recorder->twin->probe_ram;
    dut->next_event_ps = recorder->twin->next_event_ps;
}

static void close_recorder(struct segcom_dut *dut)
{
    struct recorder *recorder = (struct recorder *)dut;
    recorder->twin->ops->close(recorder->twin);
    free(recorder);
}

struct segcom_dut *segcom_icarus_recorder(const struct segcom_config *config, FILE *stimulus)
{
    static const struct segcom_dut_ops ops = {.eval = eval, .close = close_recorder};
    struct recorder *recorder = segcom_alloc(sizeof *recorder);
    *recorder = (struct recorder){.dut = {.ops = &ops,
                                          .next_event_ps = SEGCOM_NEVER,
                                          .sees = SEGCOM_SEES_RAM | SEGCOM_SEES_ICONS,
                                          .four_state = true},
                                  .twin = segcom_rtl_open(config, 0),
                                  .file = stimulus};
    const struct segcom_chip_info *chip = segcom_chip_info(config->chip);
    fprintf(stimulus, "%d %d %d %d %d %d\n", (int)config->bus, config->vdd_mv, config->duty_select,
            config->package == SEGCOM_LQFP48, chip->pages, chip->columns);
    return &recorder->dut;
}
