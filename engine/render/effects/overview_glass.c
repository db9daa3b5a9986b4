#include "render/effects/overview_glass.h"

#include "render/effects/rough_transmission.h"

// Mixes in as much of the program's first output as its second says, unless there is nothing yet to mix it with.
static void mix_into(const Frame *frame, const Texture *picture, bool is_blank) {
    gpu_switch(GL_BLEND, !is_blank);
    glBlendFunc(GL_SRC1_COLOR, GL_ONE_MINUS_SRC1_COLOR);
    draw_screen_into(frame->gpu, picture);
    glDisable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ZERO);
    frame_pass_done(frame, "far glass");
}

// The mean of the samples so far. With `optical depth`, as the picture shows through that.
static void keep(Texture *kept, const Frame *frame, GLenum format, const Texture *picture, const Thickness *media) {
    texture_shape(frame->gpu, kept,
                  (TextureShape){"the overview's glass", format, picture->width, picture->height, .smooth = true});
    Features features = {0};
    if (media) optical_depth_features(media, &features);
    use_screen_program(frame->gpu, "effects/overview_glass_keep.frag", features);
    if (media) optical_depth_set_uniforms(frame->gpu, media);
    set_texture(frame->gpu, "picture", picture);
    set_float(frame->gpu, "share", 1 / (float)(frame->sample + 1));
    mix_into(frame, kept, frame->sample == 0);
}

void overview_glass_keep(OverviewGlass *glass, const Frame *frame, const Thickness *thickness, const Texture *picture) {
    if (!frame->is_overview || !thickness->refracts) return;
    keep(&glass->unbent, frame, GL_RGBA16F, picture, NULL);
    keep(&glass->unbent_in_volumes, frame, GL_RGBA16F, picture, thickness);
}

void overview_glass_bend(const OverviewGlass *glass, const Frame *frame, const Overview *overview, const Texture *depth,
                         const Thickness *thickness, const Texture *picture) {
    if (!frame_is_tile(frame) || !thickness->refracts || !glass->unbent.name) return;
    Features features = {0};
    optical_depth_features(thickness, &features);
    use_screen_program(frame->gpu, "effects/overview_glass_bend.frag", features);
    view_set_uniforms(frame->gpu, &frame->view, depth);
    optical_depth_set_uniforms(frame->gpu, thickness);
    overview_set_uniforms(frame, overview);
    set_texture(frame->gpu, "unbent", &glass->unbent);
    set_texture(frame->gpu, "unbent_in_volumes", &glass->unbent_in_volumes);
    set_float(frame->gpu, "reach", (float)frame->crop.reach);
    mix_into(frame, picture, false);
}

void overview_glass_blur(OverviewGlass *glass, const Frame *frame, const Overview *overview, const Texture *variances,
                         const Texture *picture) {
    if (variances && frame->is_overview) {
        keep(&glass->blurred, frame, GL_RGBA16F, picture, NULL);
        keep(&glass->variances, frame, GL_R32F, variances, NULL);
    }
    if (!variances || !frame_is_tile(frame) || !glass->blurred.name) return;
    use_screen_program(frame->gpu, "effects/overview_glass_blur.frag", (Features){0});
    overview_set_uniforms(frame, overview);
    set_texture(frame->gpu, "variances", variances);
    set_texture(frame->gpu, "blurred", &glass->blurred);
    set_texture(frame->gpu, "blurred_variances", &glass->variances);
    set_float(frame->gpu, "widest", rough_transmission_widest_drawn(frame));
    mix_into(frame, picture, false);
}

void overview_glass_free(OverviewGlass *glass) {
    texture_free(&glass->unbent);
    texture_free(&glass->unbent_in_volumes);
    texture_free(&glass->blurred);
    texture_free(&glass->variances);
}
