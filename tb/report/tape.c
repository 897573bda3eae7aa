#include "tb/report/tape.h"

#include "tb/report/text.h"

#include <errno.h>
#include <fcntl.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const size_t header_size = offsetof(struct segcom_change, value);

const char *segcom_temporary_folder(void)
{
    const char *folder = getenv("TMPDIR");
    return folder && *folder ? folder : "/tmp";
}

static FILE *open_nameless(void)
{
    char *path = segcom_format("%s/segcom-XXXXXX", segcom_temporary_folder());
    int fd = mkostemp(path, O_CLOEXEC);
    if (fd >= 0)
        unlink(path);
    free(path);
    return fd < 0 ? NULL : fdopen(fd, "w+");
}

void segcom_tape_put(struct segcom_tape *tape, int64_t time_ps, uint32_t signal, const char *value)
{
    if (tape->failure)
        return;
    if (!tape->file)
        tape->file = open_nameless();
    if (time_ps > tape->time_ps)
        tape->time_ps = time_ps;

    struct segcom_change change;
    change.time_ps = tape->time_ps;
    change.signal = signal;
    change.length = (uint32_t)strnlen(value, sizeof change.value - 1);
    memcpy(change.value, value, change.length);
    size_t size = header_size + change.length;
    if (!tape->file || fwrite_unlocked(&change, 1, size, tape->file) != size)
        tape->failure = errno;
}

bool segcom_tape_rewind(struct segcom_tape *tape)
{
    if (!tape->failure && tape->file && fseek(tape->file, 0, SEEK_SET) != 0)
        tape->failure = errno;
    return !tape->failure;
}

bool segcom_tape_next(struct segcom_tape *tape, struct segcom_change *change)
{
    if (!tape->file || fread(change, 1, header_size, tape->file) != header_size ||
        change->length >= sizeof change->value)
        return false;
    change->value[change->length] = '\0';
    return fread(change->value, 1, change->length, tape->file) == change->length;
}

void segcom_tape_close(struct segcom_tape *tape)
{
    if (tape->file)
        fclose(tape->file);
    *tape = (struct segcom_tape){0};
}
