/*
 * FST. The library reports no failed write, and may exit or crash after one, so it works in a child
 * process and a private folder. Only a finished file is copied to the output.
 */
#include "tb/report/dump.h"

#include "tb/report/text.h"

#include "gtkwave/fstapi.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    BLOCK_BYTES = 4 << 20, /* left alone, the library would hold 128 MB before it wrote any */
    CHANGE_OVERHEAD = 6
};

struct fst {
    void *writer;
    fstHandle *handles; /* by id; 0 until declared */
    size_t held_bytes;
};

/* The child's exit status is an errno. */
static void exit_if_write_failed(void)
{
    if (errno == ENOSPC || errno == EDQUOT || errno == EFBIG || errno == EIO)
        _exit(errno);
}

static void enter(void *file, const char *scope)
{
    fstWriterSetScope(((struct fst *)file)->writer, FST_ST_VCD_MODULE, scope, NULL);
}

static void leave(void *file)
{
    fstWriterSetUpscope(((struct fst *)file)->writer);
}

static void declare(void *file, const struct segcom_wire *signal)
{
    static const enum fstVarType types[] = {[SEGCOM_WIRE_BITS] = FST_VT_VCD_WIRE,
                                            [SEGCOM_WIRE_TEXT] = FST_VT_GEN_STRING,
                                            [SEGCOM_WIRE_REAL] = FST_VT_VCD_REAL};
    struct fst *fst = file;
    fstHandle *handle = &fst->handles[signal->id];
    *handle = fstWriterCreateVar(fst->writer, types[signal->kind], FST_VD_IMPLICIT, signal->width,
                                 signal->name, *handle);
}

static void begin(void *file)
{
    (void)file;
    exit_if_write_failed();
}

static void put_time(void *file, int64_t time_ps)
{
    struct fst *fst = file;
    if (fst->held_bytes > BLOCK_BYTES) {
        fstWriterFlushContext(fst->writer);
        fst->held_bytes = 0;
    }
    fstWriterEmitTimeChange(fst->writer, (uint64_t)time_ps);
    exit_if_write_failed();
}

static void change(void *file, const struct segcom_wire *signal, const char *value, size_t length)
{
    struct fst *fst = file;
    fstHandle handle = fst->handles[signal->id];
    if (signal->kind == SEGCOM_WIRE_TEXT) {
        fstWriterEmitVariableLengthValueChange(fst->writer, handle, value, (uint32_t)length);
    } else if (signal->kind == SEGCOM_WIRE_REAL) {
        double real = strtod(value, NULL);
        fstWriterEmitValueChange(fst->writer, handle, &real);
    } else if (length == signal->width) {
        fstWriterEmitValueChange(fst->writer, handle, value);
    }
    fst->held_bytes += length + CHANGE_OVERHEAD;
}

_Noreturn static void write_in_child(const struct segcom_dump *dump, const char *path)
{
    static const struct segcom_dump_format format = {enter, leave,    declare,
                                                     begin, put_time, change};
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    errno = 0;
    struct fst fst = {.writer = fstWriterCreate(path, 1)};
    if (!fst.writer)
        _exit(errno ? errno : EIO);
    fst.handles = segcom_alloc(dump->signals->id_count * sizeof *fst.handles);
    fstWriterSetPackType(fst.writer, FST_WR_PT_LZ4);
    fstWriterSetTimescaleFromString(fst.writer, "1ps");
    fstWriterSetVersion(fst.writer, dump->origin);
    segcom_dump_merge(dump, &format, &fst);
    fstWriterClose(fst.writer);
    exit_if_write_failed();

    void *reader = fstReaderOpen(path);
    _exit(reader && fstReaderGetVarCount(reader) == dump->signals->count ? 0 : EIO);
}

/* These return an errno, or 0. */
static int write_privately(const struct segcom_dump *dump, const char *path)
{
    fflush(NULL);
    pid_t child = fork();
    if (child < 0)
        return errno;
    if (child == 0)
        write_in_child(dump, path);
    int status;
    while (waitpid(child, &status, 0) < 0) {
        if (errno != EINTR)
            return errno;
    }
    return WIFEXITED(status) && WEXITSTATUS(status) != UINT8_MAX ? WEXITSTATUS(status) : EIO;
}

static int copy_file(const char *path, FILE *out)
{
    FILE *in = fopen(path, "rbe");
    if (!in)
        return errno;
    char block[BUFSIZ];
    for (size_t size; !ferror(out) && (size = fread(block, 1, sizeof block, in)) > 0;)
        fwrite(block, 1, size, out);
    int failure = ferror(in) || ferror(out) ? errno : 0;
    fclose(in);
    return failure;
}

bool segcom_dump_fst(const struct segcom_dump *dump, FILE *out, struct segcom_error *error)
{
    char *folder = segcom_format("%s/segcom-XXXXXX", segcom_temporary_folder());
    int failure = mkdtemp(folder) ? 0 : errno;
    char *path = segcom_format("%s/wave.fst", folder);
    char *hierarchy = segcom_format("%s.hier", path);
    if (!failure)
        failure = write_privately(dump, path);
    if (failure) {
        segcom_error_set(error, "%s, in the temporary folder %s", strerror(failure),
                         segcom_temporary_folder());
    } else {
        failure = copy_file(path, out);
        segcom_error_set(error, "%s", strerror(failure));
    }
    unlink(hierarchy);
    unlink(path);
    rmdir(folder);
    free(hierarchy);
    free(path);
    free(folder);
    return !failure;
}
