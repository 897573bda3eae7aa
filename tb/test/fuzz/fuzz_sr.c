/*
 * sigrok sessions. Random changes to a zip only break its checksums, so the input is its members:
 * "%%NAME", a line feed and the content, for each. After "%%!" come pairs of a place and a byte,
 * to be written over the finished zip.
 */
#include "tb/test/fuzz/fuzz.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zip.h>

enum {
    MAX_ZIP_SIZE = 1 << 16
};

static const char *next_mark(const char *at, const char *end)
{
    const char *mark = memmem(at, (size_t)(end - at), "%%", 2);
    return mark ? mark : end;
}

/* Returns where the members end. */
static const char *add_members(zip_t *zip, const char *at, const char *end)
{
    while (end - (at = next_mark(at, end)) > 2 && at[2] != '!') {
        const char *content = memchr(at, '\n', (size_t)(end - at));
        char name[32];
        if (!content)
            return end;
        content++;
        snprintf(name, sizeof name, "%.*s", (int)(content - at - 3), at + 2);
        at = next_mark(content, end);
        zip_source_t *source = zip_source_buffer(zip, content, (zip_uint64_t)(at - content), 0);
        zip_int64_t index = zip_file_add(zip, name, source, ZIP_FL_ENC_RAW);
        if (index < 0)
            zip_source_free(source);
        else if (index != 2)
            zip_set_file_compression(zip, (zip_uint64_t)index, ZIP_CM_STORE, 0);
    }
    return at;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    static char packed[MAX_ZIP_SIZE];
    const char *end = (const char *)bytes + size;
    zip_source_t *archive = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_source_keep(archive);
    zip_t *zip = zip_open_from_source(archive, ZIP_TRUNCATE, NULL);
    const char *damage = add_members(zip, (const char *)bytes, end);
    zip_int64_t length = 0;
    if (zip_close(zip) != 0)
        zip_discard(zip);
    else if (zip_source_open(archive) == 0)
        length = zip_source_read(archive, packed, sizeof packed);
    zip_source_free(archive);
    if (length <= 4)
        return -1;
    for (ptrdiff_t i = 3; i + 2 < end - damage; i += 3)
        packed[4 + ((uint8_t)damage[i] << 8 | (uint8_t)damage[i + 1]) % (length - 4)] =
            damage[i + 2];
    fuzz_check(packed, (size_t)length, NULL, size);
    return 0;
}
