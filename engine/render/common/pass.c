#include "render/common/pass.h"

#include "system/clock.h"

void frame_pass_done(const Frame *frame, const char *name) {
    PassLog *log = frame->log;
    const bool timed = frame_has(frame, HR_FRAME_TIMED);
    if (timed) glFinish();
    const double now = clock_seconds();
    size_t at = 0;
    while (at < log->passes.count && log->passes.items[at].name != name) at++;
    if (at == log->passes.count) array_push(&log->passes, (HrPassTime){name, 0});
    if (timed) log->passes.items[at].milliseconds += (float)(1000 * (now - log->last_done));
    log->last_done = now;
}

void frame_set_extent(const Frame *frame) {
    const Crop crop = frame->crop;
    const vec4s extent = {{(float)-crop.x, (float)-crop.y, (float)(frame->request.width - crop.x),
                           (float)(frame->request.height - crop.y)}};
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
