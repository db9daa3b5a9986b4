#include "render/renderer.h"

#include "render/common/shading.h"
#include "render/display/views.h"

const Texture *picture_in_progress(const Frame *frame) {
    Texture *picture = &frame->renderer->pictures.working[0];
    // Half floats would round at every one of the many particles that blend into a pixel.
    texture_shape(
        frame->gpu, picture,
        (TextureShape){"the picture in progress", GL_RGBA32F, frame->view.width, frame->view.height, .smooth = true});
    return picture;
}

void picture_filter(const Frame *frame) {
    Texture *working = frame->renderer->pictures.working;
    const Texture source = working[0];
    working[0] = working[1];
    working[1] = source;
    set_texture(frame->gpu, "picture", &source);
    draw_screen_into(frame->gpu, picture_in_progress(frame));
}

static bool is_antialiased(const Frame *frame, int side) {
    return frame->looks[side].render.antialias &&
           (view_replaces_lighting(frame) ? view_shows_light(frame) : frame->request.samples == 1);
}

const Texture *picture_finished(const Frame *frame, Texture *texture) {
    frame_size_target(frame, texture, frame->precise ? GL_RGBA16 : GL_RGBA8, "a finished picture");
    return texture;
}

const Texture *picture_for_display(const Frame *frame, int side) {
    Pictures *pictures = &frame->renderer->pictures;
    return picture_finished(frame, is_antialiased(frame, side) ? &pictures->jagged : &pictures->sides[side]);
}

// With a look, closes its composite and adds its bloom.
static void use_finish_program(const Frame *frame, const Look *look, const Texture *picture, bool for_display) {
    const Bloom *bloom = &frame->renderer->bloom;
    const bool blooms = look && look->render.bloom > 0;
    Features features = {0};
    feature(&features, "BLOOM", blooms);
    feature(&features, "FOR_DISPLAY", for_display);
    use_screen_program(frame->gpu, "display/finish.frag", features);
    composite_set_uniforms(frame, look);
    set_texture(frame->gpu, "picture", picture);
    set_texture(frame->gpu, "bloom", &bloom->levels[0]);
    if (blooms) set_float(frame->gpu, "bloom_strength", look->render.bloom / (float)bloom->count);
}

void finish_draw(const Frame *frame, const Look *look, int side, int sample) {
    const int samples = frame->request.samples;
    use_finish_program(frame, look, picture_in_progress(frame), samples == 1);
    if (samples > 1) {
        Texture *sum = &frame->renderer->pictures.sums[side];
        frame_size_target(frame, sum, GL_RGBA32F, "the sum of samples");
        set_float(frame->gpu, "weight", 1 / (float)samples);
        gpu_switch(GL_BLEND, sample > 0);
        glBlendFunc(GL_ONE, GL_ONE);
        draw_screen_into(frame->gpu, sum);
        glDisable(GL_BLEND);
        use_finish_program(frame, NULL, sum, true);
    }
    encode_set_uniforms(frame, look);
    if (sample == samples - 1) draw_screen_into(frame->gpu, picture_for_display(frame, side));
    frame_pass_done(frame, "finish");
}

void antialias_draw(const Frame *frame, int side) {
    Pictures *pictures = &frame->renderer->pictures;
    if (!is_antialiased(frame, side)) return;
    use_screen_program(frame->gpu, "display/antialias.frag", (Features){0});
    set_texture(frame->gpu, "picture", &pictures->jagged);
    draw_screen_into(frame->gpu, picture_finished(frame, &pictures->sides[side]));
    frame_pass_done(frame, "anti-aliasing");
}

const Texture *compare_draw(const Frame *frame) {
    Pictures *pictures = &frame->renderer->pictures;
    if (frame->look_count == 1) return &pictures->sides[0];
    use_screen_program(frame->gpu, "display/compare.frag", (Features){0});
    set_texture(frame->gpu, "left", &pictures->sides[0]);
    set_texture(frame->gpu, "right", &pictures->sides[1]);
    set_float(frame->gpu, "divider", (frame->request.wipe + 1) / 2 * (float)frame->view.width);
    set_int(frame->gpu, "shows_difference", frame_has(frame, HR_FRAME_DIFFERENCE));
    draw_screen_into(frame->gpu, picture_finished(frame, &pictures->joined));
    frame_pass_done(frame, "compare");
    return &pictures->joined;
}

void present(const Frame *frame, const HrTarget *target) {
    const bool with_depth = target->near_plane > 0;
    Features features = {0};
    feature(&features, "DEPTH", with_depth);
    use_screen_program(frame->gpu, "display/present.frag", features);
    frame_set_view(frame);
    set_texture(frame->gpu, "picture", frame->renderer->shown);
    set_vec2(frame->gpu, "planes", target->near_plane, target->far_plane);
    glBindFramebuffer(GL_FRAMEBUFFER, target->framebuffer);
    glViewport(target->x, target->y, target->width ? target->width : frame->view.width,
               target->height ? target->height : frame->view.height);
    gpu_switch(GL_DEPTH_TEST, with_depth);
    glDepthFunc(GL_ALWAYS);
    draw_screen(frame->gpu);
    glDepthFunc(GL_GREATER);
    glDisable(GL_DEPTH_TEST);
}

void pictures_free(Pictures *pictures) {
    for (int i = 0; i < 2; i++) {
        texture_free(&pictures->working[i]);
        texture_free(&pictures->sums[i]);
        texture_free(&pictures->sides[i]);
    }
    texture_free(&pictures->jagged);
    texture_free(&pictures->joined);
    texture_free(&pictures->marked);
}
