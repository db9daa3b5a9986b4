#include "render/effects/rough_transmission.h"

#include "render/common/instances.h"
#include "render/common/material.h"

static const float THIN_PANE_IOR = 1.5F;
static const float WIDEST_BLUR = 0.125F; // its standard deviation, as a share of the picture's height

typedef struct {
    const Mesh *mesh;
    const MaterialState *state;
    const mat4s *transform;
    MaterialFactors factors;
    Box bounds;
    float ior;
} RoughGlass;

typedef ARRAY(RoughGlass) RoughGlasses;

// In pixels for a roughness of 1. Facets slope by roughness^2 / sqrt(2) each way, a face turns a ray by ior - 1 times
// its slope, and the variances of the two faces add.
static float spread_of(const RoughGlass *glass, const View *view) {
    return (glass->ior - 1) * view->projection.pixels_per_unit;
}

static void add_if_it_blurs(RoughGlasses *glasses, const Projection *projection, RoughGlass glass) {
    if (glass.state->roughness > 0 && glass.factors.transmission > 0 && glass.ior > 1 &&
        box_in_view(glass.bounds, &projection->matrix, projection->origin))
        array_push(glasses, glass);
}

static RoughGlasses find_in_view(const World *world, const Projection *projection) {
    RoughGlasses glasses = {0};
    EACH (const MeshInstance, instance, world->blended) {
        const Batch *batch = &world->batches.items[instance->batch];
        add_if_it_blurs(&glasses, projection,
                        (RoughGlass){batch->mesh, &world->states.items[batch->state], &instance->transform,
                                     world->factors.items[instance->factors], instance->bounds, THIN_PANE_IOR});
    }
    const MaterialFactors clear = {.opacity = 1, .transmission = 1};
    EACH (const VolumeInstance, volume, world->volumes)
        if (volume->surface)
            add_if_it_blurs(&glasses, projection,
                            (RoughGlass){volume->surface, &world->states.items[volume->state], &volume->transform,
                                         clear, volume->bounds, volume->ior});
    return glasses;
}

// Blurs in a row add their variances, so the order of the glasses does not matter.
static void sum_variances(RoughTransmission *rough_transmission, const Frame *frame, const RoughGlasses *glasses,
                          const Texture *depth) {
    Gpu *gpu = frame->gpu;
    const Projection *projection = &frame->view.projection;
    frame->instances->list.count = 0;
    EACH (const RoughGlass, glass, *glasses)
        array_push(&frame->instances->list,
                   attributes_of_material(glass->transform, projection->origin, &glass->factors, frame->space));
    instances_upload(frame->instances);
    frame_size_target(frame, &rough_transmission->variances, GL_R32F, "the blur behind rough glass");
    targets_bind(gpu, (Targets){.colors = {&rough_transmission->variances}});
    targets_clear_color(0);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    for (size_t i = 0; i < glasses->count; i++) {
        const RoughGlass *glass = &glasses->items[i];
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
static void blur(const RoughTransmission *rough_transmission, const Frame *frame, const RoughGlasses *glasses,
                 Canvas *canvas) {
    Gpu *gpu = frame->gpu;
    Box covered = box_empty();
    float most = 0;
    EACH (const RoughGlass, glass, *glasses) {
        covered = box_union(covered, view_extent(&frame->view, glass->bounds));
        most += glm_pow2(spread_of(glass, &frame->view) * glm_pow2(glass->state->roughness));
    }
    most = fminf(most, glm_pow2(rough_transmission_widest_drawn(frame)));
    const Texture *turns[] = {canvas_picture(canvas, frame), canvas_spare(canvas, frame)};
    use_screen_program(gpu, "effects/rough_transmission_blur.frag", (Features){0});
    set_texture(gpu, "variances", &rough_transmission->variances);
    glEnable(GL_SCISSOR_TEST);
    glScissor((int)covered.min.x - 1, (int)covered.min.y - 1, (int)(covered.max.x - covered.min.x) + 4,
              (int)(covered.max.y - covered.min.y) + 4);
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
    glDisable(GL_SCISSOR_TEST);
}

const Texture *rough_transmission_draw(RoughTransmission *rough_transmission, const Frame *frame, const Look *look,
                                       const Texture *depth, Canvas *canvas) {
    if (!look->render.reflections) return NULL;
    RoughGlasses glasses = find_in_view(frame->world, &frame->view.projection);
    const bool blurs = glasses.count > 0;
    if (blurs) {
        sum_variances(rough_transmission, frame, &glasses, depth);
        blur(rough_transmission, frame, &glasses, canvas);
        frame_pass_done(frame, "rough glass");
    }
    array_free(&glasses);
    return blurs ? &rough_transmission->variances : NULL;
}

void rough_transmission_free(RoughTransmission *rough_transmission) { texture_free(&rough_transmission->variances); }
