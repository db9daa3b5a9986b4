#include "render/display/present.h"

void antialias_draw(const Frame *frame, const Texture *jagged, const Texture *target) {
    use_screen_program(frame->gpu, "display/antialias.frag", (Features){0});
    set_sampled_texture(frame->gpu, "picture", jagged, frame->gpu->nearest_sampler);
    draw_screen_into(frame->gpu, target);
    frame_pass_done(frame, "anti-aliasing");
}

const Texture *compare_draw(Texture *joined, const Frame *frame, const HrFrame *options, const Texture *left,
                            const Texture *right) {
    use_screen_program(frame->gpu, "display/compare.frag", (Features){0});
    set_texture(frame->gpu, "left", left);
    set_texture(frame->gpu, "right", right);
    set_float(frame->gpu, "divider", (options->wipe + 1) / 2 * (float)frame->width - (float)frame->crop.x);
    set_int(frame->gpu, "shows_difference", (options->flags & HR_FRAME_DIFFERENCE) != 0);
    draw_screen_into(frame->gpu, frame_size_picture(frame, joined));
    frame_pass_done(frame, "compare");
    return joined;
}

void present(const Frame *frame, const Texture *picture, const Texture *depth, const HrTarget *target) {
    const bool with_depth = target->near_plane > 0;
    Features features = {0};
    feature(&features, FEATURE_DEPTH, with_depth);
    use_screen_program(frame->gpu, "display/present.frag", features);
    view_set_uniforms(frame->gpu, &frame->view, depth);
    set_texture(frame->gpu, "picture", picture);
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
