/* --expect: compares the glass with a picture, and explains a difference. */
#include "tb/cli/glass.h"
#include "tb/glass/difference.h"
#include "tb/glass/expected.h"
#include "tb/report/text.h"

#include <jansson.h>
#include <stdlib.h>
#include <string.h>

/* An explanation must account for nine wrong dots in ten. */
enum {
    UNEXPLAINED_SHARE = 10
};

/* Without --panel, the glass is all of the chips' pins. */
static struct segcom_panel panel_of(const struct cli_session *session)
{
    const struct cli_glass_state *state = session->glass;
    const struct segcom_window pins = segcom_picture_window(session->config.chip);
    if (cli_glass_panel(state))
        return state->panel;
    return (struct segcom_panel){.width = pins.width * state->chips, .height = pins.height};
}

static bool has_size_of(const struct segcom_image *image, const struct segcom_panel *panel)
{
    return image->width == panel->width && image->height == panel->height;
}

static struct segcom_panel panel_for(const struct segcom_image *image)
{
    return (struct segcom_panel){.width = image->width, .height = image->height};
}

void cli_expect_load(struct cli_session *session)
{
    struct cli_glass_state *state = session->glass;
    const struct segcom_panel panel = panel_of(session);
    struct segcom_error error;
    if (!segcom_expected_read(&state->expected, state->expect_path, panel.width, panel.height,
                              &error))
        cli_session_abort(session, &error);
    /* With no --panel, a smaller picture is refused after the run, which can then suggest one. */
    struct segcom_panel smaller = panel_for(&state->expected);
    if (has_size_of(&state->expected, &panel) ||
        (!cli_glass_panel(state) &&
         segcom_panel_fit(&smaller, &session->config, state->chips, &error)))
        return;
    segcom_error_set(&error, "%s: the picture is %dx%d, but the glass is %dx%d", state->expect_path,
                     state->expected.width, state->expected.height, panel.width, panel.height);
    cli_session_abort(session, &error);
}

static _Noreturn void ask_for_panel(struct cli_session *session, const struct segcom_glass *glass)
{
    const struct cli_glass_state *state = session->glass;
    const struct segcom_panel whole = panel_of(session);
    struct segcom_panel panel = panel_for(&state->expected);
    struct segcom_explanation found;
    struct segcom_error error;
    bool matches = segcom_explanation_find(&found, &panel, glass, &state->expected, 0) &&
                   !found.inverted && found.panel.column >= 0 &&
                   segcom_panel_fit(&found.panel, &session->config, state->chips, &error);
    segcom_error_set(&error, "%s: the picture is %dx%d, but the pins make %dx%d; %s --panel %s",
                     state->expect_path, panel.width, panel.height, whole.width, whole.height,
                     matches ? "it matches with" : "say how the glass is wired, as in",
                     segcom_panel_text(matches ? &found.panel : &panel).text);
    cli_session_abort(session, &error);
}

/* "golden/boot.pbm" gives "boot.diff.png". To be freed. */
static char *default_diff_path(const char *expect_path)
{
    const char *slash = strrchr(expect_path, '/');
    const char *name = slash ? slash + 1 : expect_path;
    const char *dot = strrchr(name, '.');
    return segcom_format("%.*s.diff.png", (int)(dot ? (size_t)(dot - name) : strlen(name)), name);
}

static void write_difference(struct cli_session *session, const struct segcom_image *shown,
                             json_t *summary)
{
    const struct cli_glass_state *state = session->glass;
    char *path =
        state->diff_path ? segcom_strdup(state->diff_path) : default_diff_path(state->expect_path);
    struct segcom_error error;
    if (!state->diff_path)
        cli_claim_output(path);
    if (segcom_difference_write(shown, &state->expected, path, &error)) {
        json_object_set_new(summary, "difference", segcom_json_text(path));
        cli_note("%s shows the difference: red dots are extra, blue dots are missing", path);
    } else if (state->diff_path) {
        cli_session_abort(session, &error);
    } else {
        cli_note("%s; --diff puts the difference elsewhere", error.text);
    }
    free(path);
}

static void explain(const struct cli_session *session, const struct segcom_glass *glass,
                    struct segcom_difference difference, char *text, size_t size)
{
    const struct cli_glass_state *state = session->glass;
    const struct segcom_panel panel = panel_of(session);
    const struct segcom_core *core = &session->ref->core;
    const struct segcom_byte *registers = core->state.registers;
    struct segcom_explanation found;
    if (!registers[SEGCOM_REG_DISPLAY_ON].value)
        snprintf(text, size, "the display is off");
    else if (registers[SEGCOM_REG_ALL_ON].value)
        snprintf(text, size, "all pixels are forced on (A5h)");
    else if (segcom_explanation_find(&found, &panel, glass, &state->expected,
                                     difference.wrong / UNEXPLAINED_SHARE))
        segcom_explanation_text(&found, &panel, core, glass->rows, text, size);
    else
        snprintf(
            text, size,
            "the first is at x = %d, y = %d, and no shift, roll, mirror or inversion explains it",
            difference.x, difference.y);
}

void cli_expect_judge(struct cli_session *session, int64_t end_ps)
{
    struct cli_glass_state *state = session->glass;
    struct segcom_glass glass;
    struct segcom_image shown;
    segcom_glass_get(&glass, &session->ref->core, state->slave);
    segcom_panel_image(cli_glass_panel(state), &glass, &shown);
    if (shown.width != state->expected.width || shown.height != state->expected.height)
        ask_for_panel(session, &glass);

    const struct segcom_difference difference = segcom_difference_get(&shown, &state->expected);
    json_t *summary =
        json_pack("{si si}", "compared", difference.compared, "wrong", difference.wrong);
    json_object_set_new(session->extra, "picture", summary);
    if (difference.compared && !difference.wrong) {
        state->dots_matched = difference.compared;
        return;
    }
    struct segcom_finding finding = {.rule = SEGCOM_WRONG_PICTURE,
                                     .severity = SEGCOM_ERROR,
                                     .from_ps = end_ps,
                                     .time_ps = end_ps,
                                     .measured_ps = SEGCOM_NONE,
                                     .limit_ps = SEGCOM_NONE,
                                     .message =
                                         "no dot on the glass is known, so none was compared"};
    if (difference.wrong) {
        size_t used = (size_t)snprintf(finding.message, sizeof finding.message,
                                       "%d dot%s: ", difference.wrong,
                                       difference.wrong == 1 ? " differs" : "s differ");
        explain(session, &glass, difference, finding.message + used, sizeof finding.message - used);
        write_difference(session, &shown, summary);
    }
    cli_session_finding(session, &finding);
}
