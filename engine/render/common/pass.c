#include "render/common/pass.h"

#include "system/clock.h"
#include "trace/sampling.h"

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

void frame_aim(Frame *frame, int sample) {
    const CameraPose *pose = &frame->pose;
    const Crop crop = frame->crop;
    frame->sample = sample;
    frame->view = view_create(frame->gpu, pose, frame->width, frame->height, frame->world->bounds,
                              jitter_of(sample, frame->samples));
    if (frame_is_tile(frame)) frame->view = cropped(frame->view, crop);
    frame->sample_share = 1 / sqrtf((float)frame->samples);
    frame->noise_shift = fmodf((float)(frame->samples - 1 - sample) * GOLDEN_TURN, 1);
    frame->key = KEY(frame->world->revision, frame->assets_revision,
                     KEY(pose->position, pose->target, pose->up, pose->fov, frame->view.near_plane),
                     KEY(frame->width, frame->height, frame->full_width, frame->full_height),
                     KEY(crop.x, crop.y, crop.width, crop.height, crop.reach), frame->space, sample, frame->samples,
                     frame->is_overview, frame->is_in_flight, frame->is_still, frame->precise, frame->brute_force,
                     frame->stores_curvature, frame->freshness);
}

View frame_whole_view(const Frame *frame) {
    if (!frame_is_tile(frame) && !frame->is_overview) return frame->view;
    return view_create(frame->gpu, &frame->pose, frame->full_width, frame->full_height, frame->world->bounds,
                       (vec2s){0});
}

void frame_pass_done(const Frame *frame, const char *name) {
    PassLog *log = frame->log;
    if (log->is_timed) glFinish();
    const double now = clock_seconds();
    size_t at = 0;
    while (at < log->passes.count && log->passes.items[at].name != name) at++;
    if (at == log->passes.count) array_push(&log->passes, (HrPassTime){name, 0});
    if (log->is_timed) log->passes.items[at].milliseconds += (float)(1000 * (now - log->last_done));
    log->last_done = now;
}

void frame_set_extent(const Frame *frame) {
    const Crop crop = frame->crop;
    const vec4s extent = {
        {(float)-crop.x, (float)-crop.y, (float)(frame->width - crop.x), (float)(frame->height - crop.y)}};
    set_vec4s(frame->gpu, "picture_extent", &extent, 1);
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

const Texture *frame_size_picture(const Frame *frame, Texture *texture) {
    frame_size_target(frame, texture, frame->precise ? GL_RGBA16 : GL_RGBA8, "a finished picture");
    return texture;
}
