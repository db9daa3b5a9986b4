#include "render/display/finish.h"

#include "render/common/shading.h"

// With a look, closes its composite and adds its bloom, if there is one.
static void use_finish_program(const Frame *frame, const Look *look, const Texture *picture, const Bloom *bloom,
                               bool for_display) {
    Features features = {0};
    feature(&features, FEATURE_BLOOM, bloom);
    feature(&features, FEATURE_FOR_DISPLAY, for_display);
    use_screen_program(frame->gpu, "display/finish.frag", features);
    composite_set_uniforms(frame, look);
    set_texture(frame->gpu, "picture", picture);
    if (!look || !bloom) return;
    set_texture(frame->gpu, "bloom", &bloom->levels[0]);
    const float width = (float)frame->width;
    const float height = (float)frame->height;
    set_vec2(frame->gpu, "bloom_corner", (float)frame->crop.x / width, (float)frame->crop.y / height);
    set_vec2(frame->gpu, "bloom_share", (float)frame->view.width / width, (float)frame->view.height / height);
    set_float(frame->gpu, "bloom_strength", look->render.bloom / BLOOM_LEVELS);
}

void finish_draw(Finish *finish, const Frame *frame, const Look *look, const Texture *picture, const Bloom *bloom,
                 const Texture *target) {
    const int samples = frame->samples;
    use_finish_program(frame, look, picture, bloom, samples == 1);
    if (samples > 1) {
        Texture *sum = &finish->sum;
        frame_size_target(frame, sum, GL_RGBA32F, "the sum of samples");
        set_float(frame->gpu, "weight", 1 / (float)samples);
        gpu_switch(GL_BLEND, frame->sample > 0);
        glBlendFunc(GL_ONE, GL_ONE);
        draw_screen_into(frame->gpu, sum);
        glDisable(GL_BLEND);
        use_finish_program(frame, NULL, sum, NULL, true);
    }
    encode_set_uniforms(frame, look);
    if (frame->sample == samples - 1) draw_screen_into(frame->gpu, target);
    frame_pass_done(frame, "finish");
}

void finish_free(Finish *finish) { texture_free(&finish->sum); }
