#include "render/request.h"

#include "base/limits.h"
#include "render/common/material.h"
#include "render/display/outline.h"
#include "render/display/views.h"
#include "render/light/sun_shadows.h"
#include "scene/link.h"

static bool check_options(const Gpu *gpu, const HrFrame *options, Report *report) {
    const int side = MAX(options->width, options->height);
    if (options->width < 1 || options->height < 1)
        return fail(report, HR_BAD_CALL, "a picture cannot be %dx%d", options->width, options->height);
    if (side > MIN(LIMIT_PICTURE, gpu->largest_texture))
        return fail(report, HR_BAD_INPUT, "a picture of %dx%d is past %s limit of %d pixels a side", options->width,
                    options->height, side > LIMIT_PICTURE ? "the" : "this OpenGL driver's",
                    MIN(LIMIT_PICTURE, gpu->largest_texture));
    if (!(fabs(options->time) <= LIMIT_SECONDS))
        return fail(report, HR_BAD_CALL, "the time must be within the limit of %d seconds of 0", LIMIT_SECONDS);
    if (options->samples < 1 || options->samples > 1024)
        return fail(report, HR_BAD_CALL, "the number of samples must be from 1 to 1024");
    if ((unsigned)options->view > HR_VIEW_BOUNCE)
        return fail(report, HR_BAD_CALL, "there is no view %d", options->view);
    return (options->range >= 0 && isfinite(options->range + options->wipe)) ||
           fail(report, HR_BAD_CALL, "the range and the wipe must be finite, and the range not negative");
}

static bool resolve_camera(Frame *frame, const Scene *scene, const HrFrame *options, Report *report) {
    const HrCamera *camera = options->camera;
    if (!camera)
        return camera_pose(scene, frame->world, NULL, (float)options->width / (float)options->height, &frame->pose,
                           report);
    CameraPose *pose = &frame->pose;
    *pose = (CameraPose){vec3_from(camera->position), vec3_from(camera->target), vec3_from(camera->up),
                         camera->fov == 0 ? 60 : camera->fov};
    return (vec3_finite(pose->position) && vec3_finite(pose->target) && pose->fov > 0 && pose->fov < 180) ||
           fail(report, HR_BAD_CALL, "the camera must be finite, with a field of view between 0 and 180 degrees");
}

static bool read_look(Look *look, const Scene *scene, const char *yaml, const HrFrame *options, Report *report) {
    if (!look_read(look, scene, yaml, report)) return false;
    look->muted_lamps = options->muted_lamps;
    look->muted_terms = options->muted_terms;
    look->mutes_sun = options->flags & HR_FRAME_MUTE_SUN;
    look->selected_lamp = (size_t)options->selected_lamp - 1;
    return true;
}

static void describe_frame(Request *request, const Scene *scene) {
    const HrFrame *options = &request->options;
    const bool is_draft = request_has(request, HR_FRAME_DRAFT);
    const bool wants_still = request_has(request, HR_FRAME_STILL) || (options->samples > 1 && !is_draft);
    Frame *frame = &request->frame;
    frame->has_two_looks = request->look_count > 1;
    frame->assets_revision = scene->assets.revision;
    frame->width = frame->full_width = options->width;
    frame->height = frame->full_height = options->height;
    frame->space = request->looks[0].render.space;
    frame->samples = view_replaces_lighting(options->view) ? 1 : options->samples;
    frame->is_in_flight = is_draft && !request_has(request, HR_FRAME_STILL);
    frame->is_still = wants_still && materials_sharpen_in_stills(frame);
    frame->brute_force = request_has(request, HR_FRAME_BRUTE_FORCE);
    frame->stores_curvature =
        frame->world->has_normal_maps || sun_casts_shadows(frame->world) || scene_shadowed_lamps(scene);
}

bool request_open(Request *request, Frame frame, const Scene *scene, const HrFrame *given, Report *report) {
    *request = (Request){*given, frame, .look_count = given->compare ? 2 : 1};
    HrFrame *options = &request->options;
    if (!options->width) options->width = 1280;
    if (!options->height) options->height = 720;
    if (!options->samples) options->samples = 1;
    if (!check_options(frame.gpu, options, report) || !resolve_camera(&request->frame, scene, options, report) ||
        !read_look(&request->looks[0], scene, options->look, options, report) ||
        (options->compare && !read_look(&request->looks[1], scene, options->compare, options, report)))
        return false;
    describe_frame(request, scene);
    return true;
}

void request_close(Request *request) {
    look_free(&request->looks[0]);
    look_free(&request->looks[1]);
}

uint64_t request_key(const Request *request) {
    const HrFrame *options = &request->options;
    const uint64_t right = request->look_count > 1 ? look_key(&request->looks[1]) : 0;
    return KEY(&request->frame, options->time, options->samples, look_key(&request->looks[0]), right, options->wipe,
               request_has(request, HR_FRAME_DIFFERENCE), options->view, options->range,
               outlined_items(request->looks[0].scene, options->outlined).key);
}
