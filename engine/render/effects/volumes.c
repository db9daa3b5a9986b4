#include "render/effects/volumes.h"

// In pixels. The right and the top are just beyond it.
typedef struct {
    int left, bottom, right, top;
} Area;

// Holds all the volumes in view, or all that bend light. Without any, it is empty and at the corner of `outer`.
static Area area_of_volumes(const Frame *frame, Area outer, bool only_lenses) {
    enum { MARGIN = 2 };
    const Projection *projection = &frame->view.projection;
    Box seen = box_empty();
    EACH (const VolumeInstance, volume, frame->world->volumes)
        if ((!only_lenses || volume->ior > 1) && box_in_view(volume->bounds, &projection->matrix, projection->origin))
            seen = box_union(seen, view_extent(&frame->view, volume->bounds));
    if (box_is_empty(seen)) return (Area){outer.left, outer.bottom, outer.left, outer.bottom};
    return (Area){MAX((int)seen.min.x - MARGIN, outer.left), MAX((int)seen.min.y - MARGIN, outer.bottom),
                  MIN((int)seen.max.x + 1 + MARGIN, outer.right), MIN((int)seen.max.y + 1 + MARGIN, outer.top)};
}

static void draw_area(const Gpu *gpu, Area area) {
    glScissor(area.left, area.bottom, area.right - area.left, area.top - area.bottom);
    draw_screen(gpu);
}

// From the bound target to the bound texture.
static void copy_area(const Gpu *gpu, Area area) {
    (void)gpu;
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, area.left, area.bottom, area.left, area.bottom, area.right - area.left,
                        area.top - area.bottom);
}

static void fill_between(const Gpu *gpu, Area outer, Area inner, void (*fill)(const Gpu *, Area)) {
    const Area strips[] = {{outer.left, outer.bottom, outer.right, inner.bottom},
                           {outer.left, inner.bottom, inner.left, inner.top},
                           {inner.right, inner.bottom, outer.right, inner.top},
                           {outer.left, inner.top, outer.right, outer.top}};
    for (size_t i = 0; i < COUNT_OF(strips); i++)
        if (strips[i].left < strips[i].right && strips[i].bottom < strips[i].top) fill(gpu, strips[i]);
}

static void use_volume_program(const Frame *frame, const Texture *picture, const Texture *depth,
                               const Thickness *thickness, bool refracts) {
    Features features = {0};
    feature(&features, "REFRACTION", refracts);
    feature(&features, "LIT_FOG", thickness->fog_colors);
    use_screen_program(frame->gpu, "effects/volumes.frag", features);
    view_set_uniforms(frame->gpu, &frame->view, depth);
    haze_set_uniforms(frame->gpu, thickness);
    set_sampled_texture(frame->gpu, "picture", picture, frame->gpu->linear_sampler);
}

// Each part of the picture pays for what is there: a copy, fog and tint, or refraction too.
void volumes_draw(Canvas *canvas, const Frame *frame, const Texture *depth, const Thickness *thickness) {
    if (!thickness->count) return;
    const Area whole = {0, 0, frame->view.width, frame->view.height};
    const Area hazy = frame_has(frame, HR_FRAME_BRUTE_FORCE) ? whole : area_of_volumes(frame, whole, false);
    const Area bent =
        frame_has(frame, HR_FRAME_BRUTE_FORCE) && thickness->refracts ? whole : area_of_volumes(frame, hazy, true);
    canvas_swap(canvas);
    const Texture *before = canvas_spare(canvas, frame);
    const Texture *after = canvas_picture(canvas, frame);
    targets_bind(frame->gpu, (Targets){.colors = {before}});
    glBindTexture(GL_TEXTURE_2D, after->name);
    fill_between(frame->gpu, whole, hazy, copy_area);

    targets_bind(frame->gpu, (Targets){.colors = {after}});
    glEnable(GL_SCISSOR_TEST);
    use_volume_program(frame, before, depth, thickness, false);
    fill_between(frame->gpu, hazy, bent, draw_area);
    if (bent.left < bent.right) {
        use_volume_program(frame, before, depth, thickness, thickness->refracts);
        draw_area(frame->gpu, bent);
    }
    glDisable(GL_SCISSOR_TEST);
    frame_pass_done(frame, "volumes");
}
