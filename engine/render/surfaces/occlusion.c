#include "render/surfaces/occlusion.h"

static const float RADIUS = 0.08F; // as a share of the picture's height

static void draw(Occlusion *occlusion, const Frame *frame, const GBuffer *gbuffer, const Overview *overview) {
    Gpu *gpu = frame->gpu;
    TextureShape shape = {.label = "the occlusion",
                          .format = GL_RG32F,
                          .width = (frame->view.width + 1) / 2,
                          .height = (frame->view.height + 1) / 2};
    texture_shape(gpu, &occlusion->samples, shape);
    shape.format = GL_RGBA8;
    texture_shape(gpu, &occlusion->blurred, shape);

    Features features = {0};
    feature(&features, FEATURE_IN_TILE, frame_is_tile(frame));
    use_screen_program(gpu, "surfaces/occlusion.frag", features);
    if (frame_is_tile(frame)) overview_set_uniforms(frame, overview);
    gbuffer_set_uniforms(frame, gbuffer);
    set_float(gpu, "radius", RADIUS * (float)frame->height);
    draw_screen_into(gpu, &occlusion->samples);

    use_screen_program(gpu, "surfaces/occlusion_blur.frag", (Features){0});
    set_texture(gpu, "samples", &occlusion->samples);
    draw_screen_into(gpu, &occlusion->blurred);
    frame_pass_done(frame, "occlusion");
}

const Texture *occlusion_draw(Occlusion *occlusion, const Frame *frame, const GBuffer *gbuffer,
                              const Overview *overview) {
    CACHED(draw, occlusion, frame, gbuffer, overview);
    return &occlusion->blurred;
}

void occlusion_free(Occlusion *occlusion) {
    texture_free(&occlusion->samples);
    texture_free(&occlusion->blurred);
}
