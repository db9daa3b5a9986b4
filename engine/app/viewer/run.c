// Opens the window and the first scene.
#include "app/viewer/run.h"

#include "app/files/memory.h"
#include "app/looks.h"
#include "app/panel/dialogs.h"
#include "app/panel/panel.h"
#include "app/system/clock.h"
#include "app/system/paths.h"
#include "app/viewer/files.h"
#include "app/viewer/keyboard.h"
#include "app/viewer/loop.h"

#include <stdlib.h>

// The renderer is in the middle of a frame, so the bar is drawn in a context of its own.
static void draw_progress_aside(Viewer *viewer, float fraction) {
    const Context *context = &viewer->context;
    if (!viewer->spare_gl) {
        SDL_GL_SetAttribute(SDL_GL_SHARE_WITH_CURRENT_CONTEXT, 1);
        viewer->spare_gl = SDL_GL_CreateContext(context->window);
    }
    if (viewer->spare_gl && !SDL_GL_MakeCurrent(context->window, viewer->spare_gl)) {
        ui_begin_frame();
        progress_draw("Finishing the picture. Esc cancels.", fraction);
        ui_end_frame();
        SDL_GL_SwapWindow(context->window);
    }
    SDL_GL_MakeCurrent(context->window, context->gl);
}

static bool show_picture_progress(Viewer *viewer, float fraction) {
    char title[96];
    snprintf(title, sizeof title, "Finishing the picture, %.0f%% (Esc cancels) - Headroom", 100 * (double)fraction);
    SDL_SetWindowTitle(viewer->context.window, title);
    if (seconds_now() - viewer->loading_since > 0.3) draw_progress_aside(viewer, fraction);
    SDL_Event presses[64];
    const int count = SDL_PeepEvents(presses, COUNT_OF(presses), SDL_PEEKEVENT, SDL_KEYDOWN, SDL_KEYDOWN);
    for (int i = 0; i < count; i++)
        if (presses[i].key.keysym.sym == SDLK_ESCAPE) return false;
    return !SDL_HasEvent(SDL_QUIT);
}

static bool show_progress(void *user, const char *activity, float fraction) {
    Viewer *viewer = user;
    SDL_PumpEvents();
    if (viewer->is_taking_screenshot) return show_picture_progress(viewer, fraction);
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

static Exit take_look_options(Viewer *viewer, const Options *options) {
    Comparison *comparison = &viewer->comparison;
    if (options->look) {
        document_switch_look(&viewer->document, options->look);
        comparison_rival_look(comparison, "");
    }
    if (options->compare) {
        *comparison = (Comparison){SHOW_WIPE, .rival = find_mode(options->compare)};
        if (comparison->rival < 0) comparison_rival_look(comparison, options->compare);
    }
    return check_look_options(viewer->document.scene, options);
}

static Exit open_first_scene(Viewer *viewer, const Options *options) {
    HrError error;
    char *showcase = options->scene ? NULL : find_showcase();
    const bool opened = files_open(viewer, showcase ? showcase : options->scene, &error);
    free(showcase);
    if (!opened) return error.status == HR_CANCELLED ? EXIT_DONE : exit_for(&error);
    fly_follow(&viewer->fly, options->camera);
    if (!fly_update(&viewer->fly, viewer->document.scene, viewer->time, 1, &error)) return tell_error(&error);
    const Exit checked = take_look_options(viewer, options);
    if (checked) return checked;
    if (!viewer->document.warning_count)
        notify(&viewer->document,
               "Fly with %s and the right mouse button. %s compares with clamped lighting. F1 lists the keys.",
               flying_keys().text, keys_for(ACTION_WIPE).text);
    viewer->document.notice.until += 6;
    if (!options->camera) recall_view(&viewer->fly, &viewer->document);
    if (!options->look) recall_look(&viewer->document);
    files_greet(viewer);
    viewer_loop(viewer);
    files_leave(viewer);
    return EXIT_DONE;
}

Exit run_viewer(const Options *options) {
    Viewer viewer = {.document = {.options = options, .show_progress = show_progress, .user = &viewer},
                     .fly.pace = 1,
                     .resolution = resolution_start(),
                     .comparison.rival = MODE_LINEAR,
                     .view = options->view,
                     .range = options->range,
                     .time = options->time,
                     .loading_since = seconds_now(),
                     .is_playing = !options->has_time,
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
    if (viewer.spare_gl) SDL_GL_DeleteContext(viewer.spare_gl);
    context_close(&viewer.context);
    return status;
}
