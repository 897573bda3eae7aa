#include "tb/report/output.h"

#include "tb/report/text.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    MOST_LINKS = 40,
    MOST_NAMES = 1000
};

bool segcom_path_has_extension(const char *path, const char *extension)
{
    size_t length = strlen(path), wanted = strlen(extension);
    return length >= wanted && !strcasecmp(path + length - wanted, extension);
}

bool segcom_path_is_stdout(const char *path)
{
    return !strcmp(path, "-") || !strcmp(path, "/dev/stdout") || !strcmp(path, "/dev/fd/1");
}

/* The path of `name` in the folder that holds `path`. */
static char *beside(const char *path, const char *name)
{
    const char *slash = strrchr(path, '/');
    return segcom_format("%.*s%s", slash ? (int)(slash + 1 - path) : 0, path, name);
}

/* realpath() gives up on a link to a file that does not exist yet. */
static char *follow_links(const char *path)
{
    char *place = segcom_strdup(path);
    for (int i = 0; i < MOST_LINKS; i++) {
        char link[PATH_MAX] = "";
        if (readlink(place, link, sizeof link - 1) < 0)
            break;
        char *next = beside(*link == '/' ? "" : place, link);
        free(place);
        place = next;
    }
    return place;
}

char *segcom_path_resolve(const char *path)
{
    char *place = follow_links(path);
    char *folder = beside(place, ".");
    char real[PATH_MAX];
    const char *slash = strrchr(place, '/');
    char *resolved = realpath(folder, real)
                         ? segcom_format("%s/%s", real, slash ? slash + 1 : place)
                         : segcom_strdup(place);
    free(folder);
    free(place);
    return resolved;
}

static bool is_direct(const char *path)
{
    struct stat status;
    if (!strcmp(path, "/dev/stderr") || !strncmp(path, "/dev/fd/", strlen("/dev/fd/")))
        return true;
    return stat(path, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode);
}

/* Gives the open file `fd` a temporary name, or creates a file with one if `fd` is -1. */
static int name_temporary(struct segcom_output *output, int fd)
{
    char name[64], open_file[64];
    snprintf(open_file, sizeof open_file, "/proc/self/fd/%d", fd);
    for (int i = 0; i < MOST_NAMES; i++) {
        snprintf(name, sizeof name, ".segcom-%ld-%d.tmp", (long)getpid(), i);
        char *path = beside(output->target, name);
        int result = fd < 0 ? open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666)
                            : linkat(AT_FDCWD, open_file, AT_FDCWD, path, AT_SYMLINK_FOLLOW);
        if (result >= 0) {
            output->temporary = path;
            return result;
        }
        free(path);
        if (errno != EEXIST)
            break;
    }
    return -1;
}

/* A file with no name leaves nothing behind if the program is killed. Not every system has them. */
static int open_temporary(struct segcom_output *output)
{
    char *folder = beside(output->target, ".");
    int fd =
        access("/proc/self/fd", X_OK) ? -1 : open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
    free(folder);
    return fd >= 0 ? fd : name_temporary(output, -1);
}

static FILE *open_replacement(struct segcom_output *output)
{
    struct stat old;
    bool exists = stat(output->path, &old) == 0;
    if (!exists && (errno != ENOENT || !*output->path))
        return NULL;
    if (exists && S_ISDIR(old.st_mode)) {
        errno = EISDIR;
        return NULL;
    }
    if (exists && access(output->path, W_OK) != 0)
        return NULL;
    output->target = segcom_path_resolve(output->path);
    int fd = open_temporary(output);
    if (fd < 0)
        return NULL;
    if (exists)
        fchmod(fd, old.st_mode & 0777);
    return fdopen(fd, "w");
}

static bool cannot_write(const char *path, struct segcom_error *error)
{
    return segcom_fail(error, "cannot write %s: %s", strcmp(path, "-") ? path : "standard output",
                       strerror(errno ? errno : EIO));
}

static bool give_up(struct segcom_output *output, struct segcom_error *error)
{
    cannot_write(output->path, error);
    segcom_output_discard(output);
    return false;
}

bool segcom_output_open(struct segcom_output *output, const char *path, struct segcom_error *error)
{
    *output = (struct segcom_output){.path = segcom_strdup(path)};
    if (segcom_path_is_stdout(path))
        output->file = stdout;
    else
        output->file = is_direct(path) ? fopen(path, "ae") : open_replacement(output);
    return output->file || give_up(output, error);
}

bool segcom_output_commit(struct segcom_output *output, struct segcom_error *error)
{
    FILE *file = output->file;
    if (fflush(file) != 0 || ferror(file))
        return give_up(output, error);
    if (output->target && !output->temporary && name_temporary(output, fileno(file)) < 0)
        return give_up(output, error);
    output->file = NULL;
    if (file != stdout && fclose(file) != 0)
        return give_up(output, error);
    if (output->target && rename(output->temporary, output->target) != 0)
        return give_up(output, error);
    free(output->temporary);
    output->temporary = NULL;
    segcom_output_discard(output);
    return true;
}

void segcom_output_discard(struct segcom_output *output)
{
    if (output->file && output->file != stdout)
        fclose(output->file);
    if (output->temporary)
        unlink(output->temporary);
    free(output->path);
    free(output->target);
    free(output->temporary);
    *output = (struct segcom_output){0};
}

bool segcom_output_check(const char *path, struct segcom_error *error)
{
    if (segcom_path_is_stdout(path))
        return true;
    /* Opening a pipe and closing it again would end its reader's input. */
    if (is_direct(path))
        return access(path, W_OK) == 0 || cannot_write(path, error);
    struct segcom_output output;
    if (!segcom_output_open(&output, path, error))
        return false;
    segcom_output_discard(&output);
    return true;
}
