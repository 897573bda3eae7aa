/* VCD, with GTKWave's extension for text. */
#include "tb/report/dump.h"

#include <inttypes.h>

enum {
    FIRST_CODE = '%', /* past '#' and '$', which careless readers take for a time or a keyword */
    CODE_COUNT = '~' - FIRST_CODE + 1
};

static void put_id(uint32_t id, FILE *out)
{
    do {
        fputc_unlocked((int)(FIRST_CODE + id % CODE_COUNT), out);
        id /= CODE_COUNT;
    } while (id);
}

static void enter(void *out, const char *scope)
{
    fprintf(out, "$scope module %s $end\n", scope);
}

static void leave(void *out)
{
    fputs("$upscope $end\n", out);
}

static void declare(void *out, const struct segcom_wire *signal)
{
    static const char *const types[] = {
        [SEGCOM_WIRE_BITS] = "wire", [SEGCOM_WIRE_TEXT] = "string", [SEGCOM_WIRE_REAL] = "real"};
    fprintf(out, "$var %s %" PRIu32 " ", types[signal->kind], signal->width ? signal->width : 1);
    put_id(signal->id, out);
    fprintf(out, " %s $end\n", signal->name);
}

static void begin(void *out)
{
    fputs("$enddefinitions $end\n", out);
}

static void put_time(void *out, int64_t time_ps)
{
    fprintf(out, "#%" PRId64 "\n", time_ps);
}

static void put_text(const char *text, size_t length, FILE *out)
{
    for (size_t i = 0; i < length; i++) {
        unsigned c = (unsigned char)text[i];
        if (c > ' ' && c <= '~' && c != '\\') {
            fputc_unlocked((int)c, out);
            continue;
        }
        fputc_unlocked('\\', out);
        for (int shift = 6; shift >= 0; shift -= 3)
            fputc_unlocked((int)('0' + (c >> shift & 7)), out);
    }
}

static void change(void *out, const struct segcom_wire *signal, const char *value, size_t length)
{
    static const char prefixes[] = {
        [SEGCOM_WIRE_BITS] = 'b', [SEGCOM_WIRE_TEXT] = 's', [SEGCOM_WIRE_REAL] = 'r'};
    bool scalar = signal->kind == SEGCOM_WIRE_BITS && signal->width == 1;
    if (!scalar)
        fputc_unlocked(prefixes[signal->kind], out);
    put_text(value, length, out);
    if (!scalar)
        fputc_unlocked(' ', out);
    put_id(signal->id, out);
    fputc_unlocked('\n', out);
}

void segcom_dump_vcd(const struct segcom_dump *dump, FILE *out)
{
    static const struct segcom_dump_format vcd = {enter, leave, declare, begin, put_time, change};
    fprintf(out, "$version %s $end\n$timescale 1ps $end\n", dump->origin);
    segcom_dump_merge(dump, &vcd, out);
}
