#include "render/effects/see_through.h"

enum { MOST_MEASURED_PARTICLES = 20000 }; // more are taken to cover the whole picture

static Area area_of_extent(const View *view, Extent extent) {
    const float across = (float)view->width / 2;
    const float up = (float)view->height / 2;
    return view_area_around(view, (Box){vec3_of((extent.left + 1) * across, (extent.bottom + 1) * up, 0),
                                        vec3_of((extent.right + 1) * across, (extent.top + 1) * up, 0)});
}

// `particles` is NULL if none is alive.
static void sort_pieces(BlendOrder *order, const Frame *frame, const Blended *blended, const Particles *particles) {
    blend_batches_free(&order->batches);
    const size_t panes = blended->panes.count;
    if (!panes) return;
    Pieces pieces = {0};
    blended_add_pieces(blended, &frame->view, &pieces);
    if (particles) particles_add_pieces(particles, frame, (uint32_t)panes, &pieces);
    order->batches = blend_batches(&pieces, panes + 1);
    array_free(&pieces);
}

// `items` is NULL for all of them.
static Coverage coverage_of(const Particles *particles, const Frame *frame, size_t alive, const Indices *items) {
    Coverage coverage = {0};
    if (alive > MOST_MEASURED_PARTICLES || particles_are_near(particles)) {
        coverage_add(&coverage, &frame->view, view_area(&frame->view));
        return coverage;
    }
    Pieces pieces = {0};
    particles_add_pieces(particles, frame, 0, &pieces);
    bool *is_listed = allocate(alive, sizeof *is_listed);
    for (size_t i = 0; items && i < items->count; i++) is_listed[items->items[i]] = true;
    EACH (const Piece, piece, pieces)
        if (!items || is_listed[piece->item])
            coverage_add(&coverage, &frame->view, area_of_extent(&frame->view, piece->extent));
    free(is_listed);
    array_free(&pieces);
    return coverage;
}

// Unless the overlays would then hold more than two pictures.
static void add_overlay(SeeThrough *pass, const Frame *frame, ParticleInputs inputs, size_t alive, Indices *items,
                        const Texture *scratch) {
    const Coverage coverage = coverage_of(&pass->particles, frame, alive, items);
    size_t pixels = area_pixels(coverage.area);
    for (size_t i = 0; i < pass->overlay_count; i++) pixels += area_pixels(pass->overlays[i].coverage.area);
    if (pixels > 2 * area_pixels(view_area(&frame->view))) return;
    pass->overlaid[pass->overlay_count] = items;
    Overlay *overlay = &pass->overlays[pass->overlay_count++];
    overlay->coverage = coverage;
    for (Backing backing = 0; area_pixels(coverage.area) && backing < BACKING_COUNT; backing++) {
        overlay_begin(overlay, frame, backing, scratch);
        particles_draw(&pass->particles, frame, inputs, items, scratch);
        overlay_keep(overlay, frame, backing, scratch);
    }
}

// They cost more than drawing once, so they are made only for particles that are the same as in the frame before.
static void update_overlays(SeeThrough *pass, const Frame *frame, ParticleInputs inputs, size_t alive, Canvas *canvas) {
    const bool follows_the_light = pass->particles.table.has_lit || inputs.thickness->fog_colors;
    const uint64_t key =
        alive && !follows_the_light ? KEY(&pass->order, inputs.thickness, inputs.composite, inputs.blooms) : 0;
    const bool rests = frame->camera_rests && key == pass->last_key;
    pass->last_key = key;
    if (key && key == pass->overlays_key) return;
    pass->overlay_count = 0;
    pass->overlays_key = rests ? key : 0;
    if (!pass->overlays_key) return;
    const Texture *scratch = canvas_spare(canvas, frame);
    if (!pass->blended.panes.count) add_overlay(pass, frame, inputs, alive, NULL, scratch);
    EACH (BlendBatch, batch, pass->order.batches)
        if (batch->kind == PIECE_PARTICLE && batch->items.count * MOST_OVERLAYS >= alive)
            add_overlay(pass, frame, inputs, alive, &batch->items, scratch);
}

static void draw_particles(SeeThrough *pass, const Frame *frame, ParticleInputs inputs, Indices *items,
                           const Texture *picture) {
    size_t kept = 0;
    while (kept < pass->overlay_count && pass->overlaid[kept] != items) kept++;
    if (kept == pass->overlay_count) {
        particles_draw(&pass->particles, frame, inputs, items, picture);
        return;
    }
    overlay_apply(&pass->overlays[kept], frame, picture);
    frame_pass_done(frame, "kept particles");
}

static void convert(const Frame *frame, Extent extent, const Texture *from, const Texture *to, bool back) {
    use_screen_program(frame->gpu, "effects/expand.frag", (Features){0});
    set_int(frame->gpu, "goes_back", back);
    set_texture(frame->gpu, "picture", from);
    targets_bind(frame->gpu, (Targets){.colors = {to}});
    draw_area(frame->gpu, area_of_extent(&frame->view, extent));
}

// A pane blends with the picture as it shows, so the expanded composite is closed again behind it.
static void draw_behind_panes(SeeThrough *pass, const Frame *frame, ParticleInputs inputs, BlendBatch *batch,
                              Canvas *canvas) {
    const Texture *picture = canvas_picture(canvas, frame);
    if (inputs.composite != COMPOSITE_EXPANDED) {
        draw_particles(pass, frame, inputs, &batch->items, picture);
        return;
    }
    const Texture *expanded = canvas_spare(canvas, frame);
    convert(frame, batch->extent, picture, expanded, false);
    draw_particles(pass, frame, inputs, &batch->items, expanded);
    convert(frame, batch->extent, expanded, picture, true);
}

size_t see_through_draw(SeeThrough *pass, const Frame *frame, const Look *look, const AirLight *air,
                        BlendedInputs inputs, Canvas *canvas) {
    const ParticleInputs for_particles = {look_composite(look), &inputs.surfaces->gbuffer->depth, inputs.thickness,
                                          look->render.bloom > 0, air};
    const bool has_panes = blended_prepare(&pass->blended, frame, inputs) > 0;
    const size_t alive = particles_prepare(&pass->particles, frame, look);
    CACHED(sort_pieces, &pass->order, frame, &pass->blended, alive ? &pass->particles : NULL);
    update_overlays(pass, frame, for_particles, alive, canvas);

    BlendBatch *batches = pass->order.batches.items;
    const size_t count = pass->order.batches.count;
    Indices *in_front = NULL;
    for (size_t first = 0, end = 0; first < count; first = ++end) {
        while (end < count && batches[end].kind != PIECE_PARTICLE) end++;
        if (end > first)
            blended_draw(&pass->blended, frame, look, inputs, &batches[first], end - first,
                         canvas_picture(canvas, frame));
        if (end + 1 < count) draw_behind_panes(pass, frame, for_particles, &batches[end], canvas);
        if (end + 1 == count) in_front = &batches[end].items;
    }
    if (look->scene->data.emitters.count && for_particles.composite == COMPOSITE_EXPANDED) {
        use_screen_program(frame->gpu, "effects/expand.frag", (Features){0});
        set_int(frame->gpu, "goes_back", false);
        canvas_filter(canvas, frame);
    }
    if (alive && (in_front || !has_panes))
        draw_particles(pass, frame, for_particles, in_front, canvas_picture(canvas, frame));
    return alive;
}

void see_through_free(SeeThrough *pass) {
    blended_free(&pass->blended);
    particles_free(&pass->particles);
    blend_batches_free(&pass->order.batches);
    for (size_t i = 0; i < MOST_OVERLAYS; i++) matte_free(&pass->overlays[i].matte);
}
