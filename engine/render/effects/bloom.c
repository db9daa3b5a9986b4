#include "render/effects/bloom.h"

#include "render/common/shading.h"

static void resample(Gpu *gpu, const Texture *from, const Texture *to, float spread) {
    set_texture(gpu, "source", from);
    set_vec2(gpu, "spread", spread / (float)from->width, spread / (float)from->height);
    draw_screen_into(gpu, to);
}

const Bloom *bloom_draw(Bloom *bloom, const Frame *frame, const Look *look, const Texture *picture) {
    if (look->render.bloom == 0) return NULL;
    Gpu *gpu = frame->gpu;
    // The chain ends at the same share of the picture whatever its size, so the glow is as wide in each.
    TextureShape shape = {.label = "the bloom",
                          .format = GL_RGBA16F,
                          .width = (frame->view.width + 3) / 4,
                          .height = (frame->view.height + 3) / 4,
                          .smooth = true};
    for (bloom->count = 0; !bloom->count || (shape.height >= 10 && bloom->count < (int)COUNT_OF(bloom->levels));) {
        texture_shape(gpu, &bloom->levels[bloom->count++], shape);
        shape.width = (shape.width + 1) / 2;
        shape.height = (shape.height + 1) / 2;
    }
    use_screen_program(gpu, "effects/bloom.frag", (Features){.names = {"BRIGHT_PARTS"}, .count = 1});
    composite_set_uniforms(frame, look);
    resample(gpu, picture, &bloom->levels[0], 1);

    use_screen_program(gpu, "effects/bloom.frag", (Features){0});
    for (int i = 1; i < bloom->count; i++) resample(gpu, &bloom->levels[i - 1], &bloom->levels[i], 1);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    for (int i = bloom->count - 1; i > 0; i--) resample(gpu, &bloom->levels[i], &bloom->levels[i - 1], 0.5F);
    glDisable(GL_BLEND);
    frame_pass_done(frame, "bloom");
    return bloom;
}

void bloom_free(Bloom *bloom) {
    for (size_t i = 0; i < COUNT_OF(bloom->levels); i++) texture_free(&bloom->levels[i]);
}
