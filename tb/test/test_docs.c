/*
 * Runs the `sh` blocks of the README and of each docs page, in a scratch copy of the tree. A line
 * must exit 0, or as its `# exit N` comment says.
 *
 * Some goals take minutes, use pip or would run this test again. They are only looked up in
 * `make help`, unless ALL_GOALS=1 is set, which leaves out just those that hold this test.
 */
#include "tb/test/support/shell.h"
#include "tb/test/support/test.h"

#include <glob.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char make_wrapper[] =
    "#!/bin/sh\n"
    "case \"${ALL_GOALS:-0} $1\" in\n"
    "?\\ test | 0\\ lint | 0\\ sanitize | 0\\ compat | 0\\ coverage* | 0\\ mutate | 0\\ fuzz* | "
    "0\\ bench | 0\\ synth | 0\\ regress | 0\\ test-* | 0\\ screenshot | ?\\ waves)\n"
    "    /usr/bin/make help | grep -q \"^  make $1 \" ;;\n"
    "*) exec /usr/bin/make \"$@\" ;;\n"
    "esac\n";

/* Stands in for `sbatch --array=1-N --wrap COMMAND`, and runs the tasks here, in turn. */
static const char sbatch_stand_in[] =
    "#!/bin/sh\n"
    "[ \"$2\" = --wrap ] && tasks=$(seq \"${1#--array=1-}\") || exit 2\n"
    "for task in $tasks; do SLURM_ARRAY_TASK_ID=$task sh -c \"$3\" || exit; done\n";

/* The copy has the finished build, and the examples as test_examples.c has left them. */
static int copy_tree(void **state)
{
    (void)state;
    shell("mkdir bin home tree");
    write_file("bin/make", make_wrapper);
    write_file("bin/sbatch", sbatch_stand_in);
    return shell("chmod +x bin/*; built=$(dirname \"$(command -v segcom)\"); "
                 "for name in Makefile README.md docs models rtl tb vectors waves local.mk; do "
                 "[ ! -e \"$TOP/$name\" ] || cp -a \"$TOP/$name\" tree; done; mkdir tree/build; "
                 "cd \"$built\" && cp -a obj verilated libkit.a segcom segcom.1 *.so.0 "
                 "\"$OLDPWD/tree/build\" && cp -a stage/share/segcom/examples \"$OLDPWD/tree/tb\"")
        .status;
}

/* One script a page, so that `cd` and variables carry from line to line. Returns its commands. */
static int write_script(const char *page)
{
    FILE *in = fopen(page, "r"), *out = fopen(scratch("page.sh"), "w");
    assert_true(in && out);
    char line[1024];
    bool in_block = false, in_here_document = false;
    int commands = 0, wanted = 0;
    for (int number = 1; fgets(line, sizeof line, in); number++) {
        if (!strncmp(line, "```", 3)) {
            in_block = !strcmp(line, "```sh\n");
            continue;
        }
        if (!in_block || (*line == '\n' && !in_here_document))
            continue;
        fputs(line, out);
        const char *comment = strstr(line, "# exit ");
        wanted = comment ? (int)strtol(comment + 7, NULL, 10) : 0;
        in_here_document =
            in_here_document ? strcmp(line, "EOF\n") != 0 : strstr(line, "<<") != NULL;
        if (in_here_document || strstr(line, "\\\n"))
            continue;
        fprintf(out, "s=$?; [ $s = %d ] || { echo \"%s:%d: exit $s, not %d\" >&2; exit 1; }\n",
                wanted, page, number, wanted);
        commands++;
    }
    fclose(in);
    assert_int_equal(fclose(out), 0);
    return commands;
}

static glob_t find_pages(void)
{
    glob_t pages;
    assert_int_equal(glob("README.md", 0, NULL, &pages), 0);
    assert_int_equal(glob("docs/*.md", GLOB_APPEND, NULL, &pages), 0);
    return pages;
}

static void every_command_shown_works(void **state)
{
    (void)state;
    glob_t pages = find_pages();
    int commands = 0;
    for (size_t i = 0; i < pages.gl_pathc; i++) {
        commands += write_script(pages.gl_pathv[i]);
        assert_status(shell("unset MAKEFLAGS MAKELEVEL; built=$(dirname \"$(command -v segcom)\"); "
                            "export HOME=$PWD/home PATH=$PWD/bin:$PATH "
                            "PKG_CONFIG_PATH=$built/stage/lib/pkgconfig; cd tree; bash ../page.sh"),
                      0);
    }
    assert_true(commands >= (int)pages.gl_pathc);
    globfree(&pages);
}

static void every_link_leads_somewhere_and_the_readme_lists_every_page(void **state)
{
    (void)state;
    glob_t pages = find_pages();
    for (size_t i = 0; i < pages.gl_pathc; i++) {
        const char *page = pages.gl_pathv[i];
        assert_string_equal(
            shell("cd \"$TOP/$(dirname %s)\"; grep -oE '\\]\\([^):#]+[)#]' \"$TOP/%s\" | "
                  "sed 's/^..//; s/.$//' | while read -r link; do "
                  "[ -e \"$link\" ] || echo \"%s: $link\"; done",
                  page, page, page)
                .out,
            "");
        if (i > 0)
            assert_contains(shell("cat \"$TOP/README.md\"").out, page);
    }
    globfree(&pages);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_command_shown_works),
        cmocka_unit_test(every_link_leads_somewhere_and_the_readme_lists_every_page),
    };
    return cmocka_run_group_tests(tests, copy_tree, NULL);
}
