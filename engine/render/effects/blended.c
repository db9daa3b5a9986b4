#include "render/effects/blended.h"

#include "render/common/material.h"
#include "render/common/shading.h"
#include "render/effects/blend_order.h"

enum { MOST_SORTED_TRIANGLES = 200000 }; // in a frame; meshes past this keep their own order
enum { LONGEST_PLAIN_LIST = 32768 };     // a pane cannot gather its lamps in slices, as the G-buffer does

static const MaterialState GLASS_STATE = {.flags = MATERIAL_BLENDED};

// A clear pane with only glare, as strong as Fresnel's formula makes it for this index.
static MaterialFactors glass_factors(float ior) {
    const float head_on = (ior - 1) * (ior - 1) / ((ior + 1) * (ior + 1));
    return (MaterialFactors){.diffuse = color_working(vec3_all(1)),
                             .reflectance = fminf(40 * head_on, 4),
                             .shininess = 300,
                             .opacity = 1,
                             .transmission = 1};
}

static void add_if_in_view(Panes *panes, const Projection *projection, Pane pane) {
    if (box_in_view(pane.bounds, &projection->matrix, projection->origin)) array_push(panes, pane);
}

static Panes find_panes(const Frame *frame) {
    const World *world = frame->world;
    const Projection *projection = &frame->view.projection;
    Panes panes = {0};
    EACH (const MeshInstance, instance, world->blended) {
        const Batch *batch = &world->batches.items[instance->batch];
        add_if_in_view(&panes, projection,
                       (Pane){batch->mesh, &world->states.items[batch->state], &instance->transform,
                              world->factors.items[instance->factors], instance->bounds,
                              .detail = instance_detail(instance, batch->mesh, projection, 0.2F)});
    }
    EACH (const VolumeInstance, volume, world->volumes)
        if (volume->ior > 1)
            add_if_in_view(&panes, projection,
                           (Pane){volume->mesh, &GLASS_STATE, &volume->transform, glass_factors(volume->ior),
                                  .bounds = volume->bounds});
    order_panes(&panes, &frame->view);
    return panes;
}

static void use_material(const Blended *blended, const Frame *frame, const Look *look, BlendedInputs inputs,
                         const Pane *pane) {
    Features features = {.names = {"EMISSIVE", "METAL_OR_OCCLUSION"}, .count = 2};
    material_features(&features, pane->state, pane->mesh);
    look_features(look, &features);
    sun_features(frame, inputs.lights, &features);
    lamp_lists_features(&blended->lists, &features);
    feature(&features, "LONG_LISTS", blended->lists.culled.longest > LONGEST_PLAIN_LIST);
    haze_features(inputs.thickness, &features);
    gradient_features(frame, &features);
    use_program(frame->gpu, "common/mesh.vert", "effects/blended.frag", features);
    set_mat4(frame->gpu, "projection", &frame->view.projection.matrix);
    material_set_uniforms(frame, pane->state);
    look_set_uniforms(frame, look);
    lights_set_uniforms(frame, inputs.lights);
    gradient_set_uniforms(frame);
    lamp_lists_set_uniforms(frame, &blended->lists);
    haze_set_uniforms(frame->gpu, inputs.thickness);
    gpu_switch(GL_CULL_FACE, !(pane->state->flags & MATERIAL_DOUBLE_SIDED));
}

static void draw_sorted(Blended *blended, const Frame *frame, const Pane *pane, size_t instance, Indices *indices) {
    if (!blended->sorted_indices) glGenBuffers(1, &blended->sorted_indices);
    order_triangles(pane, frame->view.projection.origin, indices);
    instances_bind(frame, pane->mesh, instance, transform_mirrors(pane->transform));
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, blended->sorted_indices);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, (GLsizeiptr)(indices->count * sizeof(uint32_t)), indices->items,
                 GL_STREAM_DRAW);
    glDrawElementsInstanced(GL_TRIANGLES, (GLsizei)indices->count, GL_UNSIGNED_INT, NULL, 1);
}

static void draw_panes(Blended *blended, const Frame *frame, const Look *look, BlendedInputs inputs,
                       const Panes *panes) {
    Indices indices = {0};
    size_t sorted = 0;
    for (size_t i = 0; i < panes->count; i++) {
        const Pane *pane = &panes->items[i];
        if (!i || pane[-1].state != pane->state || pane[-1].mesh != pane->mesh)
            use_material(blended, frame, look, inputs, pane);
        const size_t triangles = pane->mesh->details[pane->detail].count / 3;
        // Glare only adds, so glass needs no order within itself.
        if (triangles > 2 && sorted + triangles <= MOST_SORTED_TRIANGLES && pane->state != &GLASS_STATE) {
            draw_sorted(blended, frame, pane, i, &indices);
            sorted += triangles;
        } else {
            instances_draw(frame, pane->mesh, pane->detail, i, 1, transform_mirrors(pane->transform));
        }
    }
    array_free(&indices);
}

void blended_draw(Blended *blended, const Frame *frame, const Look *look, BlendedInputs inputs,
                  const Texture *picture) {
    Panes panes = find_panes(frame);
    if (!panes.count) return;
    const Lamps *lamps = inputs.lights->lamps;
    lamp_lists_build(&blended->lists, frame, &lamps->all, lamps->key, inputs.surfaces->blended_depths);
    frame->instances->list.count = 0;
    EACH (const Pane, pane, panes)
        array_push(&frame->instances->list, attributes_of_material(pane->transform, frame->view.projection.origin,
                                                                   &pane->factors, frame->space));
    instances_upload(frame->instances);

    targets_bind(frame->gpu, (Targets){.colors = {picture}, .depth = &inputs.surfaces->gbuffer->depth});
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_SRC1_COLOR); // a second output lets a pane tint what lies behind it
    glEnable(GL_DEPTH_TEST);
    glDepthMask(GL_FALSE);
    glEnable(GL_POLYGON_OFFSET_FILL); // a decal that lies right on a wall wins
    glPolygonOffset(0.1F, 16);
    draw_panes(blended, frame, look, inputs, &panes);
    glDisable(GL_POLYGON_OFFSET_FILL);
    glDepthMask(GL_TRUE);
    glDisable(GL_DEPTH_TEST);
    glDisable(GL_CULL_FACE);
    glDisable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ZERO);
    array_free(&panes);
    frame_pass_done(frame, "see-through");
}

void blended_free(Blended *blended) {
    lamp_lists_free(&blended->lists);
    glDeleteBuffers(1, &blended->sorted_indices);
}
