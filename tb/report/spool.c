#include "tb/report/spool.h"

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

void segcom_spool_put(struct segcom_spool *spool, int64_t time_ps, uint32_t signal,
                      const char *value)
{
    if (spool->failure)
        return;
    if (!spool->file)
        spool->file = open_nameless();
    if (time_ps > spool->time_ps)
        spool->time_ps = time_ps;

    struct segcom_change change;
    change.time_ps = spool->time_ps;
    change.signal = signal;
    change.length = (uint32_t)strnlen(value, sizeof change.value - 1);
    memcpy(change.value, value, change.length);
    size_t size = header_size + change.length;
    if (!spool->file || fwrite_unlocked(&change, 1, size, spool->file) != size)
        spool->failure = errno;
}

bool segcom_spool_rewind(struct segcom_spool *spool)
{
    if (!spool->failure && spool->file && fseek(spool->file, 0, SEEK_SET) != 0)
        spool->failure = errno;
    return !spool->failure;
}

bool segcom_spool_next(struct segcom_spool *spool, struct segcom_change *change)
{
    if (!spool->file || fread(change, 1, header_size, spool->file) != header_size ||
        change->length >= sizeof change->value)
        return false;
    change->value[change->length] = '\0';
    return fread(change->value, 1, change->length, spool->file) == change->length;
}

void segcom_spool_close(struct segcom_spool *spool)
{
    if (spool->file)
        fclose(spool->file);
    *spool = (struct segcom_spool){0};
}
