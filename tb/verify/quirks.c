/*
 * Corrections to the C++ that Verilator writes. Each looks for one exact shape, and leaves any
 * other text alone.
 */
#include "tb/verify/steps.h"

#include <stdlib.h>
#include <string.h>

/*
 * In Verilator 5.006 `assign #d` schedules its value again whenever any delay ends, its own
 * included, so such a design never rests. The statements are
 *
 *     co_await vlSelf->__VdlySched.delay(...);
 *     vlSelf->__VassignWtmp_q__0 = __Vintraval_h1234__0;
 *
 * and a test before them drops a value that is already on its way.
 */
static void guard_delayed_assign(FILE *out, const char *await)
{
    const char *end = strstr(await, ");\n");
    if (!end)
        return;
    const char *target = end + 3 + strspn(end + 3, " ");
    size_t target_length = strcspn(target, " [\n");
    const char *value = memmem(target, strcspn(target, ";"), "__Vintraval_", 12);
    if (!value || !memmem(target, target_length, "__VassignWtmp", 13))
        return;
    int value_length = (int)strcspn(value, ";[");
    fprintf(out, "if (segcom_shim_is_scheduled(&%.*s, &%.*s, sizeof %.*s)) co_return;\n",
            (int)target_length, target, value_length, value, value_length, value);
}

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

static bool is_unwanted(const char *statement)
{
    static const char *const starts[] = {
        /* $dumpvars would have every test write the same file. */
        "vlSymsp->_traceDumpOpen();",
        /* Only a model with threads has messages to pass on, but each evaluation pays to look. */
        "Verilated::mtaskId(0);", "Verilated::endOfThreadMTask(", "Verilated::endOfEval("};
    for (size_t i = 0; i < sizeof starts / sizeof *starts; i++) {
        if (starts_with(statement, starts[i]))
            return true;
    }
    return false;
}

char *segcom_mend_model(const char *text)
{
    char *mended = NULL;
    size_t size;
    FILE *out = open_memstream(&mended, &size);
    if (!out)
        return segcom_strdup(text);
    while (*text) {
        size_t length = strcspn(text, "\n");
        const char *statement = text + strspn(text, " ");
        if (starts_with(statement, "co_await "))
            guard_delayed_assign(out, statement);
        if (!is_unwanted(statement))
            fwrite(text, 1, length, out);
        fputc('\n', out);
        text += length + (text[length] == '\n');
    }
    fclose(out);
    return mended;
}
