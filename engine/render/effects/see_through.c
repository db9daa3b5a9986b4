#include "render/effects/see_through.h"

// Only within `extent`, with a pixel to spare.
static void convert(const Frame *frame, Extent extent, const Texture *from, const Texture *to, bool back) {
    const float across = (float)frame->view.width / 2;
    const float up = (float)frame->view.height / 2;
    Features features = {0};
    feature(&features, "BACK", back);
    use_screen_program(frame->gpu, "effects/expand.frag", features);
    set_texture(frame->gpu, "picture", from);
    glEnable(GL_SCISSOR_TEST);
    glScissor((int)((extent.left + 1) * across) - 1, (int)((extent.bottom + 1) * up) - 1,
              (int)((extent.right - extent.left) * across) + 4, (int)((extent.top - extent.bottom) * up) + 4);
    draw_screen_into(frame->gpu, to);
    glDisable(GL_SCISSOR_TEST);
}

// A pane blends with the picture as it shows, so the expanded composite is closed again behind it.
static void draw_behind_panes(Particles *particles, const Frame *frame, ParticleInputs inputs, BlendBatch *batch,
                              Canvas *canvas) {
    const Texture *picture = canvas_picture(canvas, frame);
    if (inputs.composite != COMPOSITE_EXPANDED) {
        particles_draw(particles, frame, inputs, &batch->items, picture);
        return;
    }
    const Texture *expanded = canvas_spare(canvas, frame);
    convert(frame, batch->extent, picture, expanded, false);
    particles_draw(particles, frame, inputs, &batch->items, expanded);
    convert(frame, batch->extent, expanded, picture, true);
}

static BlendBatches plan(const Blended *blended, const Particles *particles, const Frame *frame) {
    Pieces pieces = {0};
    blended_add_pieces(blended, &frame->view, &pieces);
    if (particles) particles_add_pieces(particles, frame, (uint32_t)blended->panes.count, &pieces);
    const BlendBatches batches = blend_batches(&pieces, blended->panes.count + 1);
    array_free(&pieces);
    return batches;
}

size_t see_through_draw(Blended *blended, Particles *particles, const Frame *frame, const Look *look,
                        const AirLight *air, BlendedInputs inputs, Canvas *canvas) {
    const ParticleInputs for_particles = {look_composite(look), &inputs.surfaces->gbuffer->depth, inputs.thickness,
                                          look->render.bloom > 0, air};
    const bool has_panes = blended_prepare(blended, frame, inputs) > 0;
    const size_t alive = particles_prepare(particles, frame, look);
    BlendBatches batches = has_panes ? plan(blended, alive ? particles : NULL, frame) : (BlendBatches){0};
    Indices *in_front = NULL;
    for (size_t first = 0, end = 0; first < batches.count; first = ++end) {
        while (end < batches.count && batches.items[end].kind != PIECE_PARTICLE) end++;
        if (end > first)
            blended_draw(blended, frame, look, inputs, &batches.items[first], end - first,
                         canvas_picture(canvas, frame));
        if (end + 1 < batches.count) draw_behind_panes(particles, frame, for_particles, &batches.items[end], canvas);
        if (end + 1 == batches.count) in_front = &batches.items[end].items;
    }
    if (frame->scene->data.emitters.count && for_particles.composite == COMPOSITE_EXPANDED) {
        use_screen_program(frame->gpu, "effects/expand.frag", (Features){0});
        canvas_filter(canvas, frame);
    }
    if (alive && (in_front || !has_panes))
        particles_draw(particles, frame, for_particles, in_front, canvas_picture(canvas, frame));
    blend_batches_free(&batches);
    return alive;
}
