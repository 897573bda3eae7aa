#include "tb/report/progress.h"

#include "tb/report/text.h"

#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

enum {
    FIRST_MS = 500,
    EVERY_MS = 100,
    BAR_WIDTH = 20,
    USUAL_COLUMNS = 80
};

static int64_t now_ms(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

void segcom_progress_start(struct segcom_progress *progress)
{
    const char *terminal = getenv("TERM");
    bool dumb = terminal && !strcmp(terminal, "dumb");
    *progress = (struct segcom_progress){.enabled = !dumb && isatty(STDERR_FILENO),
                                         .due_ms = now_ms() + FIRST_MS};
}

/* A line that wrapped could not be drawn over. */
static void cut_to_terminal(char *line)
{
    struct winsize size = {0};
    ioctl(STDERR_FILENO, TIOCGWINSZ, &size);
    size_t room = (size.ws_col ? size.ws_col : USUAL_COLUMNS) - 1U;
    if (strlen(line) <= room)
        return;
    while (room > 0 && (line[room] & 0xC0) == 0x80)
        room--;
    line[room] = '\0';
}

void segcom_progress_show(struct segcom_progress *progress, uint64_t done, uint64_t total,
                          const char *format, ...)
{
    if (!progress->enabled || now_ms() < progress->due_ms)
        return;
    progress->due_ms = now_ms() + EVERY_MS;
    progress->drawn = progress->visible = true;

    char text[256] = "";
    if (total) {
        int percent = done >= total ? 100 : (int)(100.0 * (double)done / (double)total);
        snprintf(text, sizeof text, "[%-*.*s] %3d%% ", BAR_WIDTH, percent * BAR_WIDTH / 100,
                 "####################", percent);
    }
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + strlen(text), sizeof text - strlen(text), format, arguments);
    va_end(arguments);

    char *line = segcom_escape(text, false);
    cut_to_terminal(line);
    fprintf(stderr, "\r%s\033[K", line);
    free(line);
}

void segcom_progress_say(struct segcom_progress *progress, const char *text)
{
    if (progress->drawn)
        progress->due_ms = 0;
    segcom_progress_show(progress, 0, 0, "%s", text);
}

void segcom_progress_clear(struct segcom_progress *progress)
{
    if (progress->visible)
        fputs("\r\033[K", stderr);
    progress->visible = false;
}
