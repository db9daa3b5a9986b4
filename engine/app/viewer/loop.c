#include "app/viewer/loop.h"

#include "app/edit/commands.h"
#include "app/panel/add_menu.h"
#include "app/panel/dialogs.h"
#include "app/panel/panel.h"
#include "app/system/clock.h"
#include "app/system/heap.h"
#include "app/viewer/actions.h"
#include "app/viewer/files.h"
#include "app/viewer/input.h"
#include "app/viewer/overlay.h"
#include "app/viewer/picture.h"

#include <stdlib.h>
#include <string.h>

static const double WATCH_SECONDS = 0.5; // between looks at the disk
static const double POLL_SECONDS = 0.12; // between looks at what is settling or refining

static void show_title(const Viewer *viewer) {
    const Document *document = &viewer->document;
    char *title = format_text("%s%s - Headroom", document_is_unsaved(document) ? "*" : "", document_name(document));
    if (strcmp(title, SDL_GetWindowTitle(viewer->context.window)) != 0)
        SDL_SetWindowTitle(viewer->context.window, title);
    free(title);
}

static void lay_out(Viewer *viewer) {
    const Point size = ui_window_size();
    const float panel_width = viewer->shows_panel ? fminf(roundf(21.5F * ui_em()), size.x - 1) : 0;
    viewer->picture = (Rect){0, 0, fmaxf(size.x - panel_width, 1), fmaxf(size.y, 1)};
}

static void catch_up(Viewer *viewer) {
    document_update(&viewer->document);
    editor_update(viewer, ui_pointer().held);
    lay_out(viewer);
    fly_update(&viewer->fly, viewer->document.scene, viewer->time, viewer->picture.width / viewer->picture.height,
               NULL);
}

static bool is_playing(const Viewer *viewer) { return viewer->is_playing && viewer->document.info.animated; }

// A hurried frame lets no time pass, so that the last picture serves again. Returns what made it new.
static Pace draw_frame(Viewer *viewer, float seconds, bool is_hurried) {
    const HrCamera before = viewer->fly.camera;
    viewer->is_drawing_ui = true;
    ui_begin_frame();
    if (viewer->action) ui_finish_typing();
    // A drag is one step, apart from the field that its press commits.
    if (!ui_pointer().held || ui_pointer().pressed || ui_has_committed()) hr_scene_begin_step(viewer->document.scene);
    if (is_playing(viewer) && !is_hurried) viewer->time += (double)seconds;
    input_fly(viewer, seconds);
    catch_up(viewer);

    viewer->editor.shown = viewer->selection;
    overlay_draw(viewer);
    if (viewer->shows_panel) panel_draw(viewer);
    add_menu_draw(viewer);
    dialog_draw(viewer);
    catch_up(viewer);
    recovery_keep(&viewer->recovery, &viewer->document); // before the picture, which may be slow or crash the driver

    const bool is_turning = viewer->input.drag == DRAG_LOOK || viewer->input.drag == DRAG_ORBIT;
    const bool has_moved =
        viewer->input.has_turned || viewer->input.is_flying ||
        (viewer->is_playing && !glms_vec3_eqv(vector_of(before.position), fly_position(&viewer->fly)));
    viewer->input.has_turned = false;
    const Pace at_rest = is_playing(viewer) ? PACE_PLAYING : PACE_STILL;
    picture_describe(
        viewer, resolution_choose(&viewer->resolution, has_moved || is_turning ? PACE_MOVING : at_rest, seconds_now()));
    picture_draw(viewer);
    overlay_draw_progress(viewer);
    ui_end_frame();
    viewer->is_drawing_ui = false;
    SDL_GL_SwapWindow(viewer->context.window);
    return has_moved ? PACE_MOVING : is_hurried ? PACE_STILL : at_rest;
}

void viewer_step(Viewer *viewer, float seconds) {
    const double started = seconds_now();
    const int width = viewer->frame.width;
    const Pace pace = draw_frame(viewer, seconds, input_is_behind());
    resolution_learn(&viewer->resolution, pace, seconds_now() - started);
    if (viewer->frame.width != width) tidy_heap();
    const Action action = viewer->action;
    viewer->action = ACTION_NONE;
    perform(viewer, action);
    document_update(&viewer->document);
    show_title(viewer);
}

static bool is_seen(const Viewer *viewer) {
    return !(SDL_GetWindowFlags(viewer->context.window) & SDL_WINDOW_MINIMIZED);
}

static bool is_refining(const Viewer *viewer) { return viewer->progress < 1 && is_seen(viewer); }

static bool is_lively(const Viewer *viewer) {
    const bool is_sharpening = viewer->resolution.level && !viewer->input.drag;
    return is_seen(viewer) && (is_playing(viewer) || viewer->input.is_flying || is_sharpening);
}

// At rest it draws nothing, but for a few frames in which tooltips, readings and messages settle, and those
// that bring better traced light.
void viewer_loop(Viewer *viewer) {
    double last_frame = seconds_now();
    double next_watch = last_frame + WATCH_SECONDS;
    double settled_at = last_frame + 1;
    int frames_owed = 2;
    while (!viewer->is_done) {
        if (!frames_owed && !is_lively(viewer)) {
            const bool expects_more = seconds_now() < settled_at || is_refining(viewer);
            SDL_WaitEventTimeout(NULL, (int)(1000 * (expects_more ? POLL_SECONDS : WATCH_SECONDS)));
            last_frame = seconds_now();
        }
        if (seconds_now() >= next_watch) {
            if (files_watch(viewer)) frames_owed = 3;
            next_watch = seconds_now() + WATCH_SECONDS;
        }
        if (input_take_events(viewer)) frames_owed = 3;
        const double now = seconds_now();
        if (frames_owed) settled_at = now + 1;
        settled_at = fmax(settled_at, viewer->document.notice.until + 0.3);
        if (!frames_owed && !is_lively(viewer) && now > settled_at &&
            !(is_refining(viewer) && picture_has_refined(viewer)))
            continue;

        viewer_step(viewer, (float)fmin(now - last_frame, 1));
        last_frame = now;
        frames_owed -= frames_owed > 0;
    }
}
