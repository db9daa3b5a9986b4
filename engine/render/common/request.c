#include "render/common/request.h"

#include "base/limits.h"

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
    if ((unsigned)request->view > HR_VIEW_BOUNCE)
        return fail(report, HR_BAD_CALL, "there is no view %d", request->view);
    return (request->range >= 0 && isfinite(request->range + request->wipe)) ||
           fail(report, HR_BAD_CALL, "the range and the wipe must be finite, and the range not negative");
}

static bool resolve_camera(Frame *frame, Report *report) {
    const HrFrame *request = &frame->request;
    const HrCamera *camera = request->camera;
    if (!camera)
        return camera_pose(frame->scene, frame->world, NULL, (float)request->width / (float)request->height,
                           &frame->pose, report);
    CameraPose *pose = &frame->pose;
    *pose = (CameraPose){vec3_from(camera->position), vec3_from(camera->target), vec3_from(camera->up),
                         camera->fov == 0 ? 60 : camera->fov};
    return (vec3_finite(pose->position) && vec3_finite(pose->target) && pose->fov > 0 && pose->fov < 180) ||
           fail(report, HR_BAD_CALL, "the camera must be finite, with a field of view between 0 and 180 degrees");
}

bool request_resolve(Frame *frame, const HrFrame *request, Report *report) {
    frame->request = *request;
    if (!request->width) frame->request.width = 1280;
    if (!request->height) frame->request.height = 720;
    if (!request->samples) frame->request.samples = 1;
    frame->look_count = request->compare ? 2 : 1;
    if (!check_request(frame->gpu, &frame->request, report) || !resolve_camera(frame, report) ||
        !look_read(&frame->looks[0], frame->scene, request->look, report) ||
        (request->compare && !look_read(&frame->looks[1], frame->scene, request->compare, report)))
        return false;

    frame->space = frame->looks[0].render.space;
    return true;
}

// The R2 sequence, run backward so that the last sample, which the caches keep, is the pixel's centre.
static vec2s jitter_of(int sample, int samples) {
    const float n = (float)(samples - 1 - sample);
    return (vec2s){{fmodf(0.5F + n * 0.7548777F, 1) - 0.5F, fmodf(0.5F + n * 0.5698403F, 1) - 0.5F}};
}

// Off centre, with the same rays through the same pixels.
static View cropped(View view, Crop crop) {
    const vec2s scale = {{(float)view.width / (float)crop.width, (float)view.height / (float)crop.height}};
    const vec2s shift = {{(float)(view.width - 2 * crop.x - crop.width) / (float)crop.width,
                          (float)(view.height - 2 * crop.y - crop.height) / (float)crop.height}};
    for (int i = 0; i < 3; i++) {
        vec4s *column = &view.projection.matrix.col[i];
        column->x = scale.x * column->x + shift.x * column->w;
        column->y = scale.y * column->y + shift.y * column->w;
    }
    view.ray_at_origin = view_ray(&view, (float)crop.x, (float)crop.y);
    view.width = crop.width;
    view.height = crop.height;
    return view;
}

View request_whole_view(const Frame *frame) {
    if (!frame_is_tile(frame) && !frame_is_overview(frame)) return frame->view;
    const HrFrame *request = &frame_at_full_size(frame)->request;
    return view_create(frame->gpu, &frame->pose, request->width, request->height, frame->world->bounds, (vec2s){0});
}

float request_scale(const Frame *frame) {
    return (float)frame->request.height / (float)frame_at_full_size(frame)->request.height;
}

void request_aim(Frame *frame, int sample, int samples) {
    const vec2s jitter = jitter_of(sample, samples);
    const HrFrame *request = &frame->request;
    frame->view = view_create(frame->gpu, &frame->pose, request->width, request->height, frame->world->bounds, jitter);
    const int numbers[] = {request->width, request->height, (int)frame->space, frame->looks[0].render.occlusion};
    uint64_t key = HASH(HASH(HASH(frame->world->revision, frame->pose), jitter), numbers);
    if (frame_is_overview(frame)) {
        const HrFrame *full = &frame->full_size->request;
        key = hash_mix(hash_mix(key, (uint64_t)full->width), (uint64_t)full->height);
    }
    if (frame_is_tile(frame)) {
        frame->view = cropped(frame->view, frame->crop);
        key = HASH(key, frame->crop);
    }
    frame->sample = sample;
    frame->noise_shift = fmodf((float)(samples - 1 - sample) * 0.618034F, 1);
    key = HASH(hash_mix(key, frame->is_still), frame->sample_share);
    // Shadow maps and lamp lists are fitted to lit air too, and a draft lights it more coarsely.
    const bool has_lit_smoke = scene_has_lit_smoke(frame->scene);
    if (has_lit_smoke || world_has_lit_fog(frame->world))
        key = hash_mix(hash_mix(key, has_lit_smoke), frame_is_in_flight(frame));
    frame->view_key = hash_mix(HASH(key, frame->view.near_plane), frame->freshness);
}

uint64_t request_outline_key(uint64_t seed, const HrFrame *request) {
    for (const char *const *path = request->outlined; path && *path; path++) seed = hash_string(seed, *path);
    return seed;
}

uint64_t request_key(const Frame *frame) {
    const HrFrame *request = &frame->request;
    // The first two change no pixel, and what the others change is in the view's key.
    const unsigned flags =
        request->flags & ~(unsigned)(HR_FRAME_FRESH | HR_FRAME_TIMED | HR_FRAME_DRAFT | HR_FRAME_STILL);
    const double numbers[] = {request->time, (double)request->wipe, (double)request->range,
                              request->view, request->samples,      request->muted_terms,
                              flags,         frame->precise};
    const size_t mutes = request->muted_lamps ? scene_lamp_count(frame->scene) : 0;
    const uint64_t key = hash_bytes(hash_mix(request_outline_key(frame->view_key, request), frame->scene->revision.any),
                                    request->muted_lamps, mutes);
    return HASH(look_key(look_key(key, &frame->looks[0]), frame->look_count > 1 ? &frame->looks[1] : NULL), numbers);
}
