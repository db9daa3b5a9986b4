#include "render/effects/volumes.h"

static void use_volume_program(const Frame *frame, const Texture *depth, const Thickness *thickness, bool refracts) {
    Features features = {0};
    feature(&features, FEATURE_REFRACTION, refracts);
    optical_depth_features(thickness, &features);
    use_screen_program(frame->gpu, "effects/volumes.frag", features);
    view_set_uniforms(frame->gpu, &frame->view, depth);
    optical_depth_set_uniforms(frame->gpu, thickness);
    frame_set_extent(frame);
}

static void draw_around(const Gpu *gpu, Area outer, Area hole) {
    if (!area_pixels(hole)) hole = (Area){outer.left, outer.bottom, outer.left, outer.bottom};
    draw_area(gpu, (Area){outer.left, outer.bottom, outer.right, hole.bottom});
    draw_area(gpu, (Area){outer.left, hole.bottom, hole.left, hole.top});
    draw_area(gpu, (Area){hole.right, hole.bottom, outer.right, hole.top});
    draw_area(gpu, (Area){outer.left, hole.top, outer.right, outer.top});
}

// Fog and tint are blended onto the picture. Glass that bends light reads other pixels of it, and so goes first, by way
// of the spare.
void volumes_draw(Canvas *canvas, const Frame *frame, const Texture *depth, const Thickness *thickness) {
    if (!thickness->count) return;
    Gpu *gpu = frame->gpu;
    const Texture *picture = canvas_picture(canvas, frame);
    const Area bent = thickness->refracts ? thickness->bent : (Area){0};
    if (thickness->refracts) {
        targets_bind(gpu, (Targets){.colors = {canvas_spare(canvas, frame)}});
        use_volume_program(frame, depth, thickness, true);
        set_sampled_texture(gpu, "picture", picture, gpu->linear_sampler);
        draw_area(gpu, bent);
    }
    targets_bind(gpu, (Targets){.colors = {picture}});
    use_volume_program(frame, depth, thickness, false);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_SRC1_COLOR);
    draw_around(gpu, thickness->covered, bent);
    glDisable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ZERO);
    if (thickness->refracts) area_copy(gpu, canvas_spare(canvas, frame), bent, picture, bent.left, bent.bottom);
    frame_pass_done(frame, "volumes");
}
