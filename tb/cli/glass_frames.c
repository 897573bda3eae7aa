/* --frames: a numbered picture file for each frame. */
#include "tb/cli/glass.h"
#include "tb/report/output.h"
#include "tb/report/text.h"

#include <errno.h>
#include <jansson.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum {
    MOST_FRAMES = 9999
};

static bool names_a_file(const char *path)
{
    return segcom_path_has_extension(path, ".png") || segcom_path_has_extension(path, ".pbm");
}

/* "boot.png" gives "boot-0007.png", and the folder "out" gives "out/frame-0007.png". */
static char *frame_path(const char *path, unsigned number)
{
    if (!names_a_file(path))
        return segcom_format("%s/frame-%04u.png", path, number);
    const char *extension = strrchr(path, '.');
    return segcom_format("%.*s-%04u%s", (int)(extension - path), path, number, extension);
}

static void write_frame(void *user, const struct segcom_image *image, int64_t time_ps)
{
    struct cli_session *session = user;
    const struct cli_glass_state *glass = session->glass;
    if (glass->frames.count == MOST_FRAMES + 1)
        cli_note("--frames keeps the first %d frames only", MOST_FRAMES);
    if (glass->frames.count > MOST_FRAMES)
        return;
    char *path = frame_path(glass->frames_path, (unsigned)glass->frames.count);
    struct segcom_error error;
    cli_claim_output(path);
    bool ok = segcom_image_write(image, path, &error);
    json_array_append_new(glass->frame_list, json_pack("{so sI}", "file", segcom_json_text(path),
                                                       "time_ps", (json_int_t)time_ps));
    free(path);
    if (!ok)
        cli_session_abort(session, &error);
}

static bool can_write(const char *path, struct segcom_error *error)
{
    if (segcom_path_is_stdout(path))
        return segcom_fail(error, "--frames writes several files, so it needs a folder or a name");
    if (!names_a_file(path) && mkdir(path, 0777) != 0 && errno != EEXIST)
        return segcom_fail(error, "cannot make the folder %s: %s", path, strerror(errno));
    char *first = frame_path(path, 1);
    bool ok = segcom_output_check(first, error);
    free(first);
    return ok;
}

void cli_frames_begin(struct cli_session *session)
{
    struct cli_glass_state *glass = session->glass;
    struct segcom_error error;
    if (!can_write(glass->frames_path, &error))
        cli_session_abort(session, &error);
    glass->frame_list = json_array();
    json_object_set_new(session->extra, "frames", glass->frame_list);
    glass->frames.panel = cli_glass_panel(glass);
    glass->frames.chips = glass->chips;
    glass->frames.user = session;
    glass->frames.frame = write_frame;
    segcom_frames_begin(&glass->frames, &session->config);
}
