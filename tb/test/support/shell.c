#include "tb/test/support/shell.h"

#include "tb/test/support/test.h"

#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static char folder[256];
static pid_t owner;

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk)
{
    (void)status, (void)type, (void)walk;
    return remove(path);
}

static void remove_folder(void)
{
    if (getpid() == owner)
        nftw(folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

const char *scratch(const char *name)
{
    static char paths[8][PATH_MAX];
    static unsigned next;
    if (!*folder) {
        const char *parent = getenv("TMPDIR");
        snprintf(folder, sizeof folder, "%s/segcom-test-XXXXXX", parent ? parent : "/tmp");
        assert_non_null(mkdtemp(folder));
        owner = getpid();
        atexit(remove_folder);
    }
    char *path = paths[next++ % COUNT_OF(paths)];
    snprintf(path, PATH_MAX, "%s/%s", folder, name);
    return path;
}

void write_bytes(const char *name, const void *bytes, size_t size)
{
    FILE *file = fopen(scratch(name), "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
}

void write_file(const char *name, const char *text)
{
    write_bytes(name, text, strlen(text));
}

static const char *slurp(const char *name, char **text)
{
    FILE *file = fopen(scratch(name), "rb");
    if (!file)
        fail_msg("there is no file %s", name);
    free(*text);
    size_t size;
    FILE *copy = open_memstream(text, &size);
    char block[4096];
    for (size_t n; (n = fread(block, 1, sizeof block, file)) > 0;)
        fwrite(block, 1, n, copy);
    fclose(copy);
    fclose(file);
    return *text;
}

const char *read_file(const char *name)
{
    static char *text;
    return slurp(name, &text);
}

struct outcome shell(const char *format, ...)
{
    static const char script[] = "export TOP=\"$PWD\"\n"
                                 "PATH=\"$(dirname \"${SEGCOM:-$TOP/build/segcom}\"):$PATH\"\n"
                                 "cd \"$1\" || exit 125\n"
                                 "exec </dev/null >.stdout 2>.stderr\n"
                                 "eval \"$2\"";
    static char *out, *err;
    char *command;
    va_list arguments;
    va_start(arguments, format);
    assert_true(vasprintf(&command, format, arguments) >= 0);
    va_end(arguments);

    const char *place = scratch("");
    pid_t child = fork();
    if (child == 0) {
        execl("/bin/sh", "sh", "-c", script, "sh", place, command, (char *)NULL);
        _exit(127);
    }
    free(command);
    int status = 0;
    assert_int_equal(waitpid(child, &status, 0), child);
    return (struct outcome){WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
                            slurp(".stdout", &out), slurp(".stderr", &err)};
}

void check_status(struct outcome outcome, int wanted, const char *file, int line)
{
    if (outcome.status == wanted)
        return;
    fprintf(stderr, "exit status %d, not %d\n%s%s", outcome.status, wanted, outcome.out,
            outcome.err);
    _fail(file, line);
}

void check_contains(const char *text, const char *part, int wanted, const char *file, int line)
{
    if ((strstr(text, part) != NULL) == wanted)
        return;
    fprintf(stderr, "\"%s\" is %s:\n%s\n", part, wanted ? "missing from" : "present in", text);
    _fail(file, line);
}
