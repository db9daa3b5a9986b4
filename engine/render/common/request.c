// From the caller's HrFrame to a Frame, and the small services that a Frame offers the passes.
#include "render/renderer.h"

#include "base/limits.h"
#include "system/clock.h"

static bool check_request(const Gpu *gpu, const HrFrame *request, Report *report) {
    const int side = MAX(request->width, request->height);
    if (request->width < 1 || request->height < 1)
        return fail(report, HR_BAD_CALL, "a picture cannot be %dx%d", request->width, request->height);
    if (side > MIN(LIMIT_PICTURE, gpu->largest_texture))
        return fail(report, HR_BAD_INPUT, "a picture of %dx%d is past %s limit of %d pixels a side", request->width,
                    request->height, side > LIMIT_PICTURE ? "the" : "this OpenGL driver's",
                    MIN(LIMIT_PICTURE, gpu->largest_texture));
    if (!(fabs(request->time) <= LIMIT_SECONDS))
        return fail(report, HR_BAD_CALL, "the time must be within the limit of %d seconds of 0", LIMIT_SECONDS);
    if (request->samples < 1 || request->samples > 1024)
        return fail(report, HR_BAD_CALL, "the number of samples must be from 1 to 1024");
    if ((unsigned)request->view > HR_VIEW_THERMAL)
        return fail(report, HR_BAD_CALL, "there is no view %d", request->view);
    return (request->range >= 0 && isfinite(request->range + request->wipe)) ||
           fail(report, HR_BAD_CALL, "the range and the wipe must be finite, and the range not negative");
}

static bool resolve_camera(Frame *frame, Report *report) {
    const HrFrame *request = &frame->request;
    const HrCamera *camera = request->camera;
    if (!camera)
        return camera_pose(frame->scene, frame->world, NULL, request->time,
                           (float)request->width / (float)request->height, &frame->pose, report);
    CameraPose *pose = &frame->pose;
    *pose = (CameraPose){vec3_from(camera->position), vec3_from(camera->target), vec3_from(camera->up),
                         camera->fov == 0 ? 60 : camera->fov};
    return (vec3_finite(pose->position) && vec3_finite(pose->target) && pose->fov > 0 && pose->fov < 180) ||
           fail(report, HR_BAD_CALL, "the camera must be finite, with a field of view between 0 and 180 degrees");
}

bool frame_open(Frame *frame, Renderer *renderer, const Scene *scene, const World *world, const HrFrame *request,
                Report *report) {
    *frame = (Frame){.renderer = renderer,
                     .gpu = &renderer->gpu,
                     .resources = &renderer->resources,
                     .scene = scene,
                     .world = world,
                     .request = *request};
    if (!request->width) frame->request.width = 1280;
    if (!request->height) frame->request.height = 720;
    if (!request->samples) frame->request.samples = 1;
    frame->look_count = request->compare ? 2 : 1;
    if (!check_request(frame->gpu, &frame->request, report) || !resolve_camera(frame, report) ||
        !look_read(&frame->looks[0], scene, request->look, report) ||
        (request->compare && !look_read(&frame->looks[1], scene, request->compare, report)))
        return false;

    frame->space = frame->looks[0].render.space;
    return true;
}

void frame_close(Frame *frame) {
    look_free(&frame->looks[0]);
    look_free(&frame->looks[1]);
}

void frame_pass_done(const Frame *frame, const char *name) {
    Renderer *renderer = frame->renderer;
    const bool timed = frame_has(frame, HR_FRAME_TIMED);
    if (timed) glFinish();
    const double now = clock_seconds();
    size_t at = 0;
    while (at < renderer->passes.count && renderer->passes.items[at].name != name) at++;
    if (at == renderer->passes.count) array_push(&renderer->passes, (HrPassTime){name, 0});
    if (timed) renderer->passes.items[at].milliseconds += (float)(1000 * (now - renderer->pass_started));
    renderer->pass_started = now;
}

void frame_size_target(const Frame *frame, Texture *texture, GLenum format, const char *label) {
    const bool is_picture = format == GL_RGBA8 || format == GL_RGBA16;
    texture_shape(frame->gpu, texture,
                  (TextureShape){.label = label,
                                 .format = format,
                                 .width = frame->view.width,
                                 .height = frame->view.height,
                                 .smooth = is_picture});
}

void frame_set_view(const Frame *frame) {
    view_set_uniforms(frame->gpu, &frame->view, &frame->renderer->gbuffer.depth);
}
