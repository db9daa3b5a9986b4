// Opens the window and the first scene.
#include "app/viewer/run.h"

#include "app/panel/dialogs.h"
#include "app/panel/panel.h"
#include "app/system/clock.h"
#include "app/system/paths.h"
#include "app/viewer/loop.h"

#include <stdlib.h>
#include <string.h>

// The renderer is in the middle of a frame, so nothing else may draw.
static bool show_progress_in_title(const Viewer *viewer, float fraction) {
    char title[96];
    snprintf(title, sizeof title, "Finishing the screenshot, %.0f%% (Esc cancels) - Headroom", 100 * (double)fraction);
    SDL_SetWindowTitle(viewer->context.window, title);
    SDL_Event presses[64];
    const int count = SDL_PeepEvents(presses, COUNT_OF(presses), SDL_PEEKEVENT, SDL_KEYDOWN, SDL_KEYDOWN);
    for (int i = 0; i < count; i++)
        if (presses[i].key.keysym.sym == SDLK_ESCAPE) return false;
    return !SDL_HasEvent(SDL_QUIT);
}

static bool show_progress(void *user, const char *activity, float fraction) {
    Viewer *viewer = user;
    SDL_PumpEvents();
    if (viewer->is_taking_screenshot) return show_progress_in_title(viewer, fraction);
    if (seconds_now() - viewer->loading_since > 0.3 && !viewer->is_drawing_ui) {
        print_progress(activity, (double)fraction);
        ui_begin_frame();
        progress_draw(activity, fraction);
        ui_end_frame();
        SDL_GL_SwapWindow(viewer->context.window);
    }
    return !SDL_HasEvent(SDL_QUIT);
}

// In a build tree the scenes are beside the command; installed, they are with the data.
static char *find_showcase(void) {
    char *folder = SDL_GetBasePath();
    char *path = format_text("%sscenes/showcase.yaml", folder ? folder : "");
    if (!path_exists(path)) {
        free(path);
        path = format_text("%s" INSTALLED_SCENES "/showcase.yaml", folder ? folder : "");
    }
    SDL_free(folder);
    char *plain = path_resolve(path);
    if (!plain) return path;
    free(path);
    return plain;
}

static Exit open_first_scene(Viewer *viewer, const Options *options) {
    HrError error;
    char *showcase = options->scene ? NULL : find_showcase();
    const bool opened = document_open(&viewer->document, showcase ? showcase : options->scene, &error);
    free(showcase);
    if (!opened) return error.status == HR_CANCELLED ? EXIT_DONE : exit_for(&error);
    fly_follow(&viewer->fly, options->camera);
    if (!fly_update(&viewer->fly, viewer->document.scene, viewer->time, 1, &error)) return tell_error(&error);
    for (int mode = 0; options->compare && mode < MODE_COUNT; mode++)
        if (!strcmp(options->compare, MODE_NAMES[mode])) viewer->comparison = (Comparison){SHOW_WIPE, .rival = mode};
    if (!viewer->document.warning_count)
        notify(&viewer->document,
               "Fly with W A S D and the right mouse button. C compares with clamped lighting. F1 lists the keys.");
    viewer->document.notice.until += 6;
    viewer_loop(viewer);
    return EXIT_DONE;
}

Exit run_viewer(const Options *options) {
    Viewer viewer = {.document = {.options = options, .show_progress = show_progress, .user = &viewer},
                     .fly.pace = 1,
                     .comparison.rival = MODE_LINEAR,
                     .view = options->view,
                     .range = options->range,
                     .time = options->time,
                     .loading_since = seconds_now(),
                     .is_playing = options->time == 0,
                     .shows_panel = true,
                     .shows_markers = true};
    Exit status = context_open_window(&viewer.context, options->width ? options->width : 1280,
                                      options->height ? options->height : 720);
    if (!status) {
        ui_open(viewer.context.window, viewer.context.gl);
        panel_open(&viewer.panel);
        status = open_first_scene(&viewer, options);
        panel_close(&viewer.panel);
        ui_close();
    }
    comparison_free(&viewer.comparison);
    catalog_free(&viewer.editor.catalog);
    mixer_free(&viewer.mixer);
    document_close(&viewer.document);
    context_close(&viewer.context);
    return status;
}
