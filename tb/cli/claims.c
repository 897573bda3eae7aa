/* The files that the command reads and writes, so that no output destroys another file in use. */
#include "tb/cli/cli.h"

#include "tb/report/output.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

struct claim {
    char *path, *resolved;
    bool output, exists;
    struct stat status;
};

static struct claim *claims;
static size_t claim_count, claim_capacity;

static bool is_stdout(const struct claim *claim)
{
    return claim->output && segcom_path_is_stdout(claim->path);
}

/* Any number of outputs may go to a device such as /dev/null. */
static bool same_file(const struct claim *a, const struct claim *b)
{
    if (!a->exists || !b->exists)
        return !strcmp(a->resolved, b->resolved);
    return S_ISREG(a->status.st_mode) && a->status.st_dev == b->status.st_dev &&
           a->status.st_ino == b->status.st_ino;
}

static void refuse_clash(const struct claim *output, const struct claim *other)
{
    if (is_stdout(output) && is_stdout(other))
        cli_usage_error("only one output can go to standard output");
    if (!same_file(output, other))
        return;
    if (other->output)
        cli_die("two outputs would both be written to %s", output->path);
    cli_die("the output %s would overwrite the input %s", output->path, other->path);
}

static void add_claim(const char *path, bool output)
{
    claims = segcom_grow(claims, &claim_capacity, claim_count + 1, sizeof *claims);
    struct claim *claim = &claims[claim_count++];
    *claim = (struct claim){
        .path = segcom_strdup(path), .resolved = segcom_path_resolve(path), .output = output};
    if (!strcmp(path, "-"))
        claim->exists = fstat(output ? STDOUT_FILENO : STDIN_FILENO, &claim->status) == 0;
    else
        claim->exists = stat(path, &claim->status) == 0;

    for (const struct claim *other = claims; other < claim; other++) {
        if (output)
            refuse_clash(claim, other);
        else if (other->output)
            refuse_clash(other, claim);
    }
}

void cli_claim_input(const char *path)
{
    add_claim(path, false);
}

void cli_claim_output(const char *path)
{
    add_claim(path, true);
}

void cli_check_outputs(void)
{
    struct segcom_error error;
    for (size_t i = 0; i < claim_count; i++) {
        if (claims[i].output && !segcom_output_check(claims[i].path, &error))
            cli_die("%s", error.text);
    }
}

bool cli_stdout_claimed(void)
{
    for (size_t i = 0; i < claim_count; i++) {
        if (is_stdout(&claims[i]))
            return true;
    }
    return false;
}
