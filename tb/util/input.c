#include "tb/util/input.h"

#include <errno.h>
#include <fcntl.h>
#include <iconv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

enum {
    STAGE_SIZE = SEGCOM_INPUT_HEAD_SIZE,
    GZIP_WINDOW_BITS = MAX_WBITS + 16
};

/* Bytes that one layer has read and the next has not yet taken. */
struct stage {
    char bytes[STAGE_SIZE + 1];
    size_t begin, end;
};

/* The layers, from the bottom: source, `packed`, inflate, `encoded`, iconv, `head`. */
struct segcom_input {
    char *name;
    int fd; /* -1 for memory */
    const char *memory;
    uint64_t position, total;
    bool regular, gzipped, between_members, recoded, cut, cut_allowed;
    z_stream zlib;
    uint64_t inflated;
    iconv_t converter;
    struct stage packed, encoded, head;
};

typedef bool layer(struct segcom_input *input, char *buffer, size_t capacity, size_t *size,
                   struct segcom_error *error);

static size_t take(struct stage *stage, char *buffer, size_t capacity)
{
    size_t size = stage->end - stage->begin;
    if (size > capacity)
        size = capacity;
    memcpy(buffer, stage->bytes + stage->begin, size);
    stage->begin += size;
    return size;
}

/* Keeps what is not yet taken and adds more, up to the stage's size or the end of the stream. */
static bool fill(struct segcom_input *input, struct stage *stage, layer *below,
                 struct segcom_error *error)
{
    stage->end -= stage->begin;
    memmove(stage->bytes, stage->bytes + stage->begin, stage->end);
    stage->begin = 0;
    for (size_t size = 1; size && STAGE_SIZE - stage->end >= 4; stage->end += size)
        if (!below(input, stage->bytes + stage->end, STAGE_SIZE - stage->end, &size, error))
            return false;
    stage->bytes[stage->end] = '\0';
    return true;
}

static bool read_source(struct segcom_input *input, char *buffer, size_t capacity, size_t *size,
                        struct segcom_error *error)
{
    if (input->fd < 0) {
        uint64_t left = input->total - input->position;
        *size = left < capacity ? (size_t)left : capacity;
        if (*size)
            memcpy(buffer, input->memory + input->position, *size);
    } else {
        ssize_t got = read(input->fd, buffer, capacity);
        if (got < 0)
            return segcom_fail(error, "%s: cannot read: %s", input->name, strerror(errno));
        *size = (size_t)got;
    }
    input->position += *size;
    return true;
}

static bool check_growth(const struct segcom_input *input, struct segcom_error *error)
{
    if (input->inflated <= (uint64_t)SEGCOM_INFLATE_FREE_MIB << 20 ||
        input->inflated / SEGCOM_INFLATE_MAX_RATIO <= input->position)
        return true;
    return segcom_fail(error,
                       "%s: the gzip data inflates past %d MiB and to more than %d times its size, "
                       "which is the limit; if that is intended, unpack it first",
                       input->name, SEGCOM_INFLATE_FREE_MIB, SEGCOM_INFLATE_MAX_RATIO);
}

static bool read_gzip(struct segcom_input *input, char *buffer, size_t capacity, size_t *size,
                      struct segcom_error *error)
{
    struct stage *packed = &input->packed;
    z_stream *zlib = &input->zlib;
    for (*size = 0; !*size;) {
        if (packed->begin == packed->end && !fill(input, packed, read_source, error))
            return false;
        bool exhausted = packed->begin == packed->end;
        /* As gzip does, take zeroes after the last member for padding. */
        if (input->between_members && (exhausted || !packed->bytes[packed->begin]))
            return true;
        zlib->next_in = (Bytef *)packed->bytes + packed->begin;
        zlib->avail_in = (uInt)(packed->end - packed->begin);
        zlib->next_out = (Bytef *)buffer;
        zlib->avail_out = capacity < UINT32_MAX ? (uInt)capacity : UINT32_MAX;
        int status = inflate(zlib, Z_NO_FLUSH);
        packed->begin = packed->end - zlib->avail_in;
        *size = (size_t)((char *)zlib->next_out - buffer);
        input->between_members = status == Z_STREAM_END;
        if (status == Z_STREAM_END) {
            inflateReset(zlib);
        } else if (status == Z_BUF_ERROR && exhausted) {
            input->cut = true;
            return true;
        } else if (status != Z_OK) {
            return segcom_fail(error, "%s: damaged gzip data: %s", input->name,
                               zlib->msg ? zlib->msg : zError(status));
        }
    }
    input->inflated += *size;
    return check_growth(input, error);
}

static bool read_unpacked(struct segcom_input *input, char *buffer, size_t capacity, size_t *size,
                          struct segcom_error *error)
{
    if (input->gzipped)
        return read_gzip(input, buffer, capacity, size, error);
    *size = take(&input->packed, buffer, capacity);
    return *size || read_source(input, buffer, capacity, size, error);
}

static bool read_recoded(struct segcom_input *input, char *buffer, size_t capacity, size_t *size,
                         struct segcom_error *error)
{
    struct stage *encoded = &input->encoded;
    if (encoded->end - encoded->begin < 4 && !fill(input, encoded, read_unpacked, error))
        return false;
    char *from = encoded->bytes + encoded->begin, *to = buffer;
    size_t left = encoded->end - encoded->begin;
    bool invalid =
        iconv(input->converter, &from, &left, &to, &capacity) == (size_t)-1 && errno == EILSEQ;
    encoded->begin = encoded->end - left;
    *size = (size_t)(to - buffer);
    if (!*size && invalid)
        return segcom_fail(error, "%s: damaged UTF-16 or UTF-32 text", input->name);
    if (!*size && left)
        input->cut = true;
    return true;
}

static bool read_text(struct segcom_input *input, char *buffer, size_t capacity, size_t *size,
                      struct segcom_error *error)
{
    if (input->recoded)
        return read_recoded(input, buffer, capacity, size, error);
    *size = take(&input->encoded, buffer, capacity);
    return *size || read_unpacked(input, buffer, capacity, size, error);
}

/* Text holds no zero bytes, but in UTF-16 every ASCII character has one, always on one side. */
static const char *unmarked_encoding(const char *bytes, size_t size)
{
    size_t units = size / 2 < 512 ? size / 2 : 512, little = 0, big = 0;
    for (size_t i = 0; i < units; i++) {
        char first = bytes[2 * i], second = bytes[2 * i + 1];
        if (!first && !second)
            return NULL;
        little += !second;
        big += !first;
    }
    if (little > units / 4 && little > 8 * big)
        return "UTF-16LE";
    return big > units / 4 && big > 8 * little ? "UTF-16BE" : NULL;
}

/* Drops a byte-order mark. Returns NULL for an encoding that passes through. */
static const char *find_encoding(struct stage *stage)
{
    static const struct {
        const char *mark;
        size_t size;
        const char *encoding;
    } marks[] = {{"\xEF\xBB\xBF", 3, NULL},
                 {"\xFF\xFE\0\0", 4, "UTF-32LE"},
                 {"\0\0\xFE\xFF", 4, "UTF-32BE"},
                 {"\xFF\xFE", 2, "UTF-16LE"},
                 {"\xFE\xFF", 2, "UTF-16BE"}};
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++)
        if (stage->end >= marks[i].size &&
            memcmp(stage->bytes, marks[i].mark, marks[i].size) == 0) {
            stage->begin = marks[i].size;
            return marks[i].encoding;
        }
    return unmarked_encoding(stage->bytes, stage->end);
}

static bool stack_layers(struct segcom_input *input, struct segcom_error *error)
{
    if (!fill(input, &input->packed, read_source, error))
        return false;
    if (memcmp(input->packed.bytes, "\x1F\x8B", 2) == 0) {
        if (inflateInit2(&input->zlib, GZIP_WINDOW_BITS) != Z_OK)
            return segcom_fail(error, "%s: zlib could not start", input->name);
        input->gzipped = true;
    }
    if (!fill(input, &input->encoded, read_unpacked, error))
        return false;
    const char *encoding = find_encoding(&input->encoded);
    if (encoding) {
        input->converter = iconv_open("UTF-8", encoding);
        if ((intptr_t)input->converter == -1)
            return segcom_fail(error, "%s: this system cannot read %s", input->name, encoding);
        input->recoded = true;
    }
    return fill(input, &input->head, read_text, error);
}

static struct segcom_input *start(struct segcom_input *input, struct segcom_error *error)
{
    if (stack_layers(input, error))
        return input;
    segcom_input_close(input);
    return NULL;
}

struct segcom_input *segcom_input_open(const char *path, struct segcom_error *error)
{
    bool standard = strcmp(path, "-") == 0;
    const char *name = standard ? "<stdin>" : path;
    int fd = standard ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0) : open(path, O_RDONLY | O_CLOEXEC);
    if (fd < 0) {
        segcom_error_set(error, "%s: cannot open: %s", name, strerror(errno));
        return NULL;
    }
    return segcom_input_descriptor(name, fd, error);
}

struct segcom_input *segcom_input_descriptor(const char *name, int fd, struct segcom_error *error)
{
    struct segcom_input *input = segcom_alloc(sizeof *input);
    struct stat status;
    input->name = segcom_strdup(name);
    input->fd = fd;
    input->regular = fstat(fd, &status) == 0 && S_ISREG(status.st_mode);
    input->total = input->regular ? (uint64_t)status.st_size : 0;
    return start(input, error);
}

struct segcom_input *segcom_input_memory(const char *name, const void *bytes, size_t size,
                                         struct segcom_error *error)
{
    struct segcom_input *input = segcom_alloc(sizeof *input);
    input->name = segcom_strdup(name);
    input->fd = -1;
    input->memory = bytes;
    input->total = size;
    return start(input, error);
}

void segcom_input_close(struct segcom_input *input)
{
    if (!input)
        return;
    if (input->gzipped)
        inflateEnd(&input->zlib);
    if (input->recoded)
        iconv_close(input->converter);
    if (input->fd >= 0)
        close(input->fd);
    free(input->name);
    free(input);
}

const char *segcom_input_name(const struct segcom_input *input)
{
    return input->name;
}

const char *segcom_input_head(const struct segcom_input *input, size_t *size)
{
    *size = input->head.end;
    return input->head.bytes;
}

bool segcom_input_read(struct segcom_input *input, char *buffer, size_t capacity, size_t *size,
                       struct segcom_error *error)
{
    *size = take(&input->head, buffer, capacity);
    if (!*size && !read_text(input, buffer, capacity, size, error))
        return false;
    if (!*size && input->cut && !input->cut_allowed)
        return segcom_fail(error, "%s: the file is cut off inside %s", input->name,
                           input->gzipped ? "its gzip data" : "a character");
    return true;
}

void segcom_input_allow_cut(struct segcom_input *input)
{
    input->cut_allowed = true;
}

bool segcom_input_was_cut(const struct segcom_input *input)
{
    return input->cut;
}

uint64_t segcom_input_position(const struct segcom_input *input, uint64_t *total)
{
    *total = input->total;
    return input->position;
}

FILE *segcom_temporary_file(void)
{
    const char *folder = getenv("TMPDIR");
    int fd = folder ? open(folder, O_TMPFILE | O_RDWR | O_CLOEXEC, S_IRUSR | S_IWUSR) : -1;
    return fd >= 0 ? fdopen(fd, "w+") : tmpfile();
}

static bool copy_to(struct segcom_input *input, FILE *copy, struct segcom_error *error)
{
    char buffer[16384];
    size_t size;
    do {
        if (!segcom_input_read(input, buffer, sizeof buffer, &size, error))
            return false;
    } while (size && fwrite(buffer, 1, size, copy) == size);
    if (size || fflush(copy) != 0)
        return segcom_fail(error, "%s: cannot write a temporary copy: %s", input->name,
                           strerror(errno));
    return true;
}

int segcom_input_seekable(struct segcom_input *input, struct segcom_error *error)
{
    FILE *copy = NULL;
    bool as_it_is = input->regular && !input->gzipped && !input->recoded;
    if (!as_it_is && (copy = segcom_temporary_file()) && !copy_to(input, copy, error)) {
        fclose(copy);
        return -1;
    }
    int fd = as_it_is || copy ? fcntl(copy ? fileno(copy) : input->fd, F_DUPFD_CLOEXEC, 0) : -1;
    if (fd < 0)
        segcom_error_set(error, "%s: cannot open a temporary file: %s", input->name,
                         strerror(errno));
    else
        lseek(fd, 0, SEEK_SET);
    if (copy)
        fclose(copy);
    return fd;
}
