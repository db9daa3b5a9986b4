#include "app/viewer/picture.h"

#include "app/system/clock.h"
#include "app/system/paths.h"

#include <stdlib.h>

static HrTarget window_target(const Viewer *viewer) {
    HrTarget target = {.size = sizeof target};
    SDL_GL_GetDrawableSize(viewer->context.window, &target.width, &target.height);
    target.width = (int)fmaxf(roundf((float)target.width * viewer->picture.width / ui_window_size().x), 1);
    return target;
}

// Always a draft, which never waits. A playing scene pays for sharp textures only where it has traced light to refine.
static unsigned pace_flags(const Viewer *viewer) {
    const Pace pace = viewer->resolution.pace;
    const bool is_traced =
        number_at(&viewer->document, "render.bounce") != 0 || number_at(&viewer->document, "render.reflections") != 0;
    const bool refines = pace == PACE_STILL || (pace == PACE_PLAYING && is_traced);
    return HR_FRAME_DRAFT | (refines ? HR_FRAME_STILL : 0);
}

void picture_describe(Viewer *viewer, float scale) {
    const HrTarget target = window_target(viewer);
    scale = fminf(scale, 8192 / (float)fmax(target.width, target.height));
    viewer->frame =
        (HrFrame){.size = sizeof(HrFrame),
                  .width = (int)fmaxf(roundf((float)target.width * scale), 1),
                  .height = (int)fmaxf(roundf((float)target.height * scale), 1),
                  .time = viewer->time,
                  .camera = &viewer->fly.camera,
                  .view = viewer->view,
                  .range = viewer->range,
                  .flags = viewer->panel.shows_times && viewer->panel.tab == TAB_MEASURE ? HR_FRAME_TIMED : 0};
    viewer->frame.flags |= pace_flags(viewer);
    // The line would count in the readings of the Measure tab.
    if (viewer->shows_markers && viewer->shows_panel && viewer->panel.tab != TAB_MEASURE)
        viewer->frame.outlined = selection_outlined(&viewer->selection, &viewer->outlined);
    comparison_apply(&viewer->comparison, &viewer->document, &viewer->frame);
    mixer_apply(&viewer->mixer, &viewer->frame);
}

void picture_draw(Viewer *viewer) {
    HrRenderer *renderer = viewer->context.renderer;
    HrScene *scene = viewer->document.scene;
    const HrTarget target = window_target(viewer);
    HrError error;
    const bool is_drawn = hr_draw(renderer, scene, &viewer->frame, &target, &error);
    viewer->progress = is_drawn ? hr_progress(renderer) : 1;
    if (!is_drawn) {
        notify_error(&viewer->document, &error);
        return;
    }
    const bool is_measuring = viewer->shows_panel && viewer->panel.tab == TAB_MEASURE;
    const bool is_comparing = viewer->shows_panel && viewer->panel.tab == TAB_COMPARE;
    if (is_measuring || is_comparing || viewer->comparison.showing || viewer->comparison.is_flipped)
        meter_read_stats(&viewer->meter, renderer, scene, &viewer->frame);
    if (is_measuring && viewer->resolution.pace != PACE_MOVING)
        meter_read_probe(&viewer->meter, renderer, scene, &viewer->frame);
}

// Drawing to no target takes in what the workers have made, and costs nothing while that is the same.
bool picture_has_refined(Viewer *viewer) {
    HrRenderer *renderer = viewer->context.renderer;
    picture_describe(viewer, resolution_scale(&viewer->resolution));
    if (!hr_draw(renderer, viewer->document.scene, &viewer->frame, NULL, NULL)) return true;
    return hr_progress(renderer) >= 1 || fabsf(hr_progress(renderer) - viewer->progress) > 0.03F;
}

float picture_distance_ahead(Viewer *viewer) {
    HrProbe probe = {.size = sizeof probe};
    const HrFrame *frame = &viewer->frame;
    picture_describe(viewer, resolution_scale(&viewer->resolution));
    hr_probe(viewer->context.renderer, viewer->document.scene, frame, frame->width / 2, frame->height / 2, &probe,
             NULL);
    return glms_vec3_distance(vector_of(probe.hit ? probe.position : viewer->fly.camera.target),
                              fly_position(&viewer->fly));
}

bool picture_write(Viewer *viewer, HrFrame frame, const char *path, HrError *error) {
    frame.flags &= ~(unsigned)HR_FRAME_DRAFT;
    frame.outlined = NULL;
    viewer->is_taking_screenshot = true;
    viewer->document.show_progress(viewer, "", 0); // the first sample may take long
    const bool is_saved = hr_save_picture(viewer->context.renderer, viewer->document.scene, &frame, path, error);
    viewer->is_taking_screenshot = false;
    if (is_saved) {
        char *full = path_resolve(path);
        notify(&viewer->document, "Saved %s", full ? full : path);
        tell("%s", viewer->document.notice.text);
        free(full);
    } else if (error->status == HR_CANCELLED) {
        notify(&viewer->document, "The picture was cancelled");
    }
    return is_saved;
}

void picture_save(Viewer *viewer) {
    char stamp[32];
    write_time_stamp(stamp, sizeof stamp);
    char *path = format_text("headroom-%s.png", stamp);
    for (int number = 2; path_exists(path); number++) {
        free(path);
        path = format_text("headroom-%s-%d.png", stamp, number);
    }
    HrError error;
    picture_describe(viewer, 1);
    viewer->loading_since = seconds_now();
    if (!picture_write(viewer, viewer->frame, path, &error) && error.status != HR_CANCELLED)
        notify_error(&viewer->document, &error);
    free(path);
}
