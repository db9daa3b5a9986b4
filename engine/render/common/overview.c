#include "render/common/overview.h"

void overview_keep_depth(Overview *overview, const Frame *frame, const Texture *depth) {
    if (!frame->is_overview) return;
    overview->key = frame->key;
    frame_size_target(frame, &overview->inverse_depth, GL_R32F, "the overview's depth");
    use_screen_program(frame->gpu, "common/overview_depth.frag", (Features){0});
    view_set_uniforms(frame->gpu, &frame->view, depth);
    draw_screen_into(frame->gpu, &overview->inverse_depth);
}

// The two pictures share their middle and their field of view from top to bottom.
void overview_set_uniforms(const Frame *frame, const Overview *overview) {
    const Texture *small = &overview->inverse_depth;
    const float scale = (float)small->height / (float)frame->height;
    const float left = (float)small->width / 2 + scale * ((float)frame->crop.x - (float)frame->width / 2);
    set_vec3(frame->gpu, "tile_in_overview", vec3_of(left, scale * (float)frame->crop.y, scale));
    set_texture(frame->gpu, "overview_inverse_depth", small);
    frame_set_extent(frame);
}

void overview_free(Overview *overview) { texture_free(&overview->inverse_depth); }
