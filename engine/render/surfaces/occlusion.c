#include "render/surfaces/occlusion.h"

const Texture *occlusion_draw(Occlusion *occlusion, const Frame *frame, const GBuffer *gbuffer) {

    if (occlusion->key == frame->view_key) return &occlusion->blurred;
    occlusion->key = frame->view_key;
    Gpu *gpu = frame->gpu;
    TextureShape shape = {.label = "the occlusion",
                          .format = GL_RG32F,
                          .width = (frame->view.width + 1) / 2,
                          .height = (frame->view.height + 1) / 2};
    texture_shape(gpu, &occlusion->samples, shape);
    shape.format = GL_RGBA8;
    texture_shape(gpu, &occlusion->blurred, shape);

    use_screen_program(gpu, "surfaces/occlusion.frag", (Features){0});
    gbuffer_set_uniforms(frame, gbuffer);
    set_float(gpu, "radius", OCCLUSION_RADIUS * (float)frame->request.height);
    draw_screen_into(gpu, &occlusion->samples);

    use_screen_program(gpu, "surfaces/occlusion_blur.frag", (Features){0});
    set_texture(gpu, "samples", &occlusion->samples);
    draw_screen_into(gpu, &occlusion->blurred);
    frame_pass_done(frame, "occlusion");
    return &occlusion->blurred;
}

void occlusion_free(Occlusion *occlusion) {
    texture_free(&occlusion->samples);
    texture_free(&occlusion->blurred);
}
