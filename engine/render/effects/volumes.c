#include "render/effects/volumes.h"

void volumes_draw(Canvas *canvas, const Frame *frame, const Texture *depth, const Thickness *thickness) {
    if (!thickness->count) return;
    Features features = {0};
    feature(&features, "REFRACTION", thickness->refracts);
    feature(&features, "LIT_FOG", thickness->fog_colors);
    use_screen_program(frame->gpu, "effects/volumes.frag", features);
    view_set_uniforms(frame->gpu, &frame->view, depth);
    haze_set_uniforms(frame->gpu, thickness);
    canvas_filter(canvas, frame);
    frame_pass_done(frame, "volumes");
}
