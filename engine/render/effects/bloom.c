#include "render/effects/bloom.h"

#include "render/common/shading.h"

static void resample(Gpu *gpu, const Texture *from, const Texture *to, float spread) {
    set_texture(gpu, "source", from);
    set_vec2(gpu, "spread", spread / (float)from->width, spread / (float)from->height);
    draw_screen_into(gpu, to);
}

const Bloom *bloom_draw(Bloom *bloom, const Frame *frame, const Look *look, const Texture *picture) {
    if (look->render.bloom == 0) return NULL;
    if (frame->crop.width) return bloom; // a tile keeps that of the whole view, which was drawn before it
    Gpu *gpu = frame->gpu;
    // The chain has the same size whatever the picture's, so the glow is as wide in each. Each level is exactly half of
    // the one before.
    enum { SMALLEST_HEIGHT = 10, WIDEST = 100 };
    const float aspect = (float)frame->view.width / (float)frame->view.height;
    const int smallest_width = (int)glm_clamp(roundf(SMALLEST_HEIGHT * aspect), 1, WIDEST);
    for (int i = 0; i < BLOOM_LEVELS; i++) {
        const int halvings = BLOOM_LEVELS - 1 - i;
        texture_shape(gpu, &bloom->levels[i],
                      (TextureShape){"the bloom", GL_RGBA32F, smallest_width << halvings, SMALLEST_HEIGHT << halvings,
                                     .smooth = true});
    }
    use_screen_program(gpu, "effects/bloom_source.frag", (Features){0});
    composite_set_uniforms(frame, look);
    set_texture(gpu, "picture", picture);
    set_vec2(gpu, "footprint", (float)picture->width / (float)bloom->levels->width,
             (float)picture->height / (float)bloom->levels->height);
    draw_screen_into(gpu, bloom->levels);

    use_screen_program(gpu, "effects/bloom.frag", (Features){0});
    for (int i = 1; i < BLOOM_LEVELS; i++) resample(gpu, &bloom->levels[i - 1], &bloom->levels[i], 1);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    for (int i = BLOOM_LEVELS - 1; i > 0; i--) resample(gpu, &bloom->levels[i], &bloom->levels[i - 1], 0.5F);
    glDisable(GL_BLEND);
    frame_pass_done(frame, "bloom");
    return bloom;
}

void bloom_free(Bloom *bloom) {
    for (size_t i = 0; i < BLOOM_LEVELS; i++) texture_free(&bloom->levels[i]);
}
