#include "render/effects/rough_transmission.h"

#include "render/common/instances.h"
#include "render/common/material.h"
#include "render/effects/panes.h"

static const float WIDEST_BLUR = 0.125F; // its standard deviation, as a share of the picture's height

// In pixels for a roughness of 1. Facets slope by roughness^2 / sqrt(2) each way, a face turns a ray by ior - 1 times
// its slope, and the variances of the two faces add.
static float spread_of(const Pane *glass, const View *view) {
    return (glass->ior - 1) * view->projection.pixels_per_unit;
}

static bool blurs(const Pane *glass) {
    return glass->state->roughness > 0 && glass->factors.transmission > 0 && glass->ior > 1;
}

static Panes find_in_view(const Frame *frame) {
    Panes glasses = panes_in_view(frame, blurs);
    EACH (const VolumeInstance, volume, frame->world->volumes) {
        if (!volume->surface) continue;
        const Pane glass = {volume->surface,    &frame->world->states.items[volume->state],
                            &volume->transform, {.opacity = 1, .transmission = 1},
                            volume->bounds,     .ior = volume->ior};
        if (blurs(&glass)) panes_add_if_in_view(&glasses, frame, glass);
    }
    return glasses;
}

// Blurs in a row add their variances, so the order of the glasses does not matter.
static void sum_variances(RoughTransmission *rough_transmission, const Frame *frame, const Panes *glasses,
                          const Texture *depth) {
    Gpu *gpu = frame->gpu;
    const Projection *projection = &frame->view.projection;
    panes_upload(glasses, frame);
    frame_size_target(frame, &rough_transmission->variances, GL_R32F, "the blur behind rough glass");
    targets_bind(gpu, (Targets){.colors = {&rough_transmission->variances}});
    targets_clear_color(0);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    for (size_t i = 0; i < glasses->count; i++) {
        const Pane *glass = &glasses->items[i];
        Features features = {0};
        material_features(frame, &features, glass->state, glass->mesh);
        use_program(gpu, "common/mesh.vert", "effects/rough_transmission.frag", features);
        set_mat4(gpu, "projection", &projection->matrix);
        view_set_uniforms(gpu, &frame->view, depth);
        material_set_uniforms(frame, glass->state);
        set_float(gpu, "spread", spread_of(glass, &frame->view));
        set_float(gpu, "widest", WIDEST_BLUR * (float)frame->height);
        gpu_switch(GL_CULL_FACE, !(glass->state->flags & MATERIAL_DOUBLE_SIDED));
        instances_draw(frame, glass->mesh, 0, i, 1, transform_mirrors(glass->transform));
    }
    glDisable(GL_CULL_FACE);
    glDisable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ZERO);
}

float rough_transmission_widest_drawn(const Frame *frame) {
    enum { DEVIATIONS_REACHED = 5 }; // by all the rounds of `blur` together, at most
    const float widest = WIDEST_BLUR * (float)frame->height;
    return frame_is_tile(frame) ? fminf(widest, (float)frame->crop.reach / DEVIATIONS_REACHED) : widest;
}

// Three taps a pass, twice as far apart in each round. Together they reach every pixel, so no edge shows twice.
static void blur(const RoughTransmission *rough_transmission, const Frame *frame, const Panes *glasses,
                 Canvas *canvas) {
    Gpu *gpu = frame->gpu;
    Box covered = box_empty();
    float most = 0;
    EACH (const Pane, glass, *glasses) {
        covered = box_union(covered, view_extent(&frame->view, glass->bounds));
        most += glm_pow2(spread_of(glass, &frame->view) * glm_pow2(glass->state->roughness));
    }
    most = fminf(most, glm_pow2(rough_transmission_widest_drawn(frame)));
    const Texture *turns[] = {canvas_picture(canvas, frame), canvas_spare(canvas, frame)};
    use_screen_program(gpu, "effects/rough_transmission_blur.frag", (Features){0});
    set_texture(gpu, "variances", &rough_transmission->variances);
    area_confine(view_area_around(&frame->view, covered));
    float done = 0;
    for (int stride = 1; done < most; stride *= 2) {
        set_float(gpu, "variance_done", done);
        for (int axis = 0; axis < 2; axis++) {
            set_ivec2(gpu, "stride", axis ? 0 : stride, axis ? stride : 0);
            set_texture(gpu, "picture", turns[axis]);
            draw_screen_into(gpu, turns[1 - axis]);
        }
        done += glm_pow2((float)stride) / 2;
    }
    area_release();
}

const Texture *rough_transmission_draw(RoughTransmission *rough_transmission, const Frame *frame, const Look *look,
                                       const Texture *depth, Canvas *canvas) {
    if (!look->render.reflections) return NULL;
    Panes glasses = find_in_view(frame);
    const bool is_blurred = glasses.count > 0;
    if (is_blurred) {
        sum_variances(rough_transmission, frame, &glasses, depth);
        blur(rough_transmission, frame, &glasses, canvas);
        frame_pass_done(frame, "rough glass");
    }
    array_free(&glasses);
    return is_blurred ? &rough_transmission->variances : NULL;
}

void rough_transmission_free(RoughTransmission *rough_transmission) { texture_free(&rough_transmission->variances); }
