#include "render/effects/blended.h"

#include "interop/formulas.h"
#include "render/common/background.h"
#include "render/common/material.h"
#include "render/common/shading.h"
#include "render/light/soft_shadows.h"

enum { MOST_SORTED_TRIANGLES = 200000 }; // in a frame; meshes past this keep their own order
enum { LONGEST_PLAIN_LIST = 32768 };     // a pane cannot gather its lamps in slices, as the G-buffer does

static const MaterialState GLASS_STATE = {.flags = MATERIAL_BLENDED};

// A clear pane with only glare, as strong as Fresnel's formula makes it for this index.
static MaterialFactors glass_factors(float ior) {
    const float head_on = (ior - 1) * (ior - 1) / ((ior + 1) * (ior + 1));
    return (MaterialFactors){.diffuse = color_working(vec3_all(1)),
                             .reflectance = fminf(GLASS_REFLECTANCE_PER_F0 * head_on, 4),
                             .shininess = 300,
                             .opacity = 1,
                             .transmission = 1};
}

// Without reflections, all glass is polished.
static Pane glass_surface_of(const World *world, const VolumeInstance *volume, bool reflects) {
    if (volume->is_partly_opaque)
        return (Pane){volume->surface,    &world->states.items[volume->whole_state],
                      &volume->transform, world->factors.items[volume->factors],
                      volume->bounds,     .is_on_volume = true};
    Pane pane = {volume->mesh,       &GLASS_STATE,
                 &volume->transform, glass_factors(volume->ior),
                 volume->bounds,     .is_glass_surface = true};
    if (!reflects) return pane;
    const GlassSurface surface = world_glass_surface(world, volume);
    pane.mesh = surface.mesh;
    if (surface.has_map) pane.state = &world->states.items[volume->state];
    pane.factors.shininess = fminf(pane.factors.shininess, surface.shininess);
    pane.factors.reflectance *= glm_pow2(1 - surface.roughness);
    return pane;
}

static int farther_pane_first(const void *a, const void *b) {
    const Pane *first = a;
    const Pane *second = b;
    return first->distance != second->distance ? ORDER(second->distance, first->distance)
                                               : ORDER(first->transform, second->transform);
}

static Panes find_panes(const Frame *frame, bool reflects) {
    const World *world = frame->world;
    Panes panes = panes_in_view(frame, NULL);
    EACH (const VolumeInstance, volume, world->volumes)
        if (volume->ior > 1) panes_add_if_in_view(&panes, frame, glass_surface_of(world, volume, reflects));
    array_sort(&panes, farther_pane_first);
    return panes;
}

size_t blended_prepare(Blended *blended, const Frame *frame, BlendedInputs inputs) {
    array_free(&blended->panes);
    blended->panes = find_panes(frame, inputs.lights->reflected != NULL);
    blended->key = KEY(frame, inputs.lights->reflected != NULL);
    if (!blended->panes.count) return 0;
    const PackedLamps *lamps = inputs.lights->lamps;
    lamp_lists_build(&blended->lists, frame, lamps, inputs.surfaces->blended_depths);
    panes_upload(&blended->panes, frame);
    return blended->panes.count;
}

static void add_triangles(const Pane *pane, uint32_t source, const View *view, Pieces *pieces) {
    const Mesh *mesh = pane->mesh;
    const Detail detail = mesh->details[pane->detail];
    const float handedness = transform_mirrors(pane->transform) ? -1 : 1;
    mat4s from_eye = *pane->transform;
    from_eye.col[3] = glms_vec4_sub(from_eye.col[3], glms_vec4(view->projection.origin, 0));
    for (uint32_t first = detail.first; first < detail.first + detail.count; first += 3) {
        Piece piece = {.kind = PIECE_TRIANGLE, .source = source, .item = first};
        vec3s *corners = piece.corners;
        for (uint32_t i = 0; i < 3; i++)
            corners[i] = transform_point(&from_eye, mesh->vertices.items[mesh->indices.items[first + i]].position);
        const vec3s normal =
            glms_vec3_cross(glms_vec3_sub(corners[1], corners[0]), glms_vec3_sub(corners[2], corners[0]));
        if (pane->state->flags & MATERIAL_DOUBLE_SIDED || handedness * glms_vec3_dot(normal, corners[0]) <= 0)
            pieces_add(pieces, view, piece);
    }
}

static Piece whole_mesh(const Pane *pane, uint32_t source, const View *view) {
    const Box seen = view_extent(view, pane->bounds);
    const float across = 2 / (float)view->width;
    const float up = 2 / (float)view->height;
    return (Piece){
        .extent = {seen.min.x * across - 1, seen.min.y * up - 1, seen.max.x * across - 1, seen.max.y * up - 1},
        .depth = glms_vec3_dot(glms_vec3_sub(box_center(pane->bounds), view->projection.origin), view->forward),
        .kind = PIECE_WHOLE_MESH,
        .source = source};
}

void blended_add_pieces(const Blended *blended, const View *view, Pieces *pieces) {
    size_t sorted = 0;
    for (uint32_t source = (uint32_t)blended->panes.count; source--;) { // the nearest have first call on the limit
        const Pane *pane = &blended->panes.items[source];
        const size_t triangles = pane->mesh->details[pane->detail].count / 3;
        if (sorted + triangles > MOST_SORTED_TRIANGLES) {
            array_push(pieces, whole_mesh(pane, source, view));
            continue;
        }
        add_triangles(pane, source, view, pieces);
        sorted += triangles;
    }
}

static void use_material(const Blended *blended, const Frame *frame, const Look *look, BlendedInputs inputs,
                         const Pane *pane) {
    const DirectLight direct = with_traced_shadows(inputs.lights->direct, NULL); // the mask is of opaque surfaces
    Features features = {{[FEATURE_EMISSIVE] = true, [FEATURE_METAL_OR_OCCLUSION] = true}};
    material_features(frame, &features, pane->state, pane->mesh);
    feature(&features, FEATURE_GLASS_SURFACE, pane->is_glass_surface);
    look_features(look, &features);
    ambient_features(look, inputs.lights, true, &features);
    sun_features(&direct, &features);
    shadow_features(&direct, &features);
    lamp_lists_features(&blended->lists, &features);
    feature(&features, FEATURE_LONG_LISTS, blended->lists.culled.longest > LONGEST_PLAIN_LIST);
    optical_depth_features(inputs.thickness, &features);
    gradient_features(look, &features);
    use_program(frame->gpu, "common/mesh.vert", "effects/blended.frag", features);
    set_mat4(frame->gpu, "projection", &frame->view.projection.matrix);
    material_set_uniforms(frame, pane->state);
    set_int(frame->gpu, "is_on_volume", pane->is_on_volume);
    look_set_uniforms(frame, look);
    ambient_set_uniforms(frame, look, inputs.lights, true);
    direct_light_set_uniforms(frame, &direct);
    if (inputs.is_interacting) soft_shadows_set_uniforms(frame, direct.sun_shadows, direct.lamp_shadows, true);
    gradient_set_uniforms(frame, look);
    lamp_lists_set_uniforms(frame, &blended->lists);
    optical_depth_set_uniforms(frame->gpu, inputs.thickness);
    gpu_switch(GL_CULL_FACE, !(pane->state->flags & MATERIAL_DOUBLE_SIDED));
}

static void draw_batch(Blended *blended, const Frame *frame, const BlendBatch *batch) {
    const Pane *pane = &blended->panes.items[batch->source];
    const bool mirrored = transform_mirrors(pane->transform);
    if (batch->kind == PIECE_WHOLE_MESH) {
        instances_draw(frame, pane->mesh, pane->detail, batch->source, 1, mirrored);
        return;
    }
    Indices indices = {0};
    EACH (const uint32_t, first, batch->items)
        for (uint32_t i = 0; i < 3; i++) array_push(&indices, pane->mesh->indices.items[*first + i]);
    if (!blended->sorted_indices) glGenBuffers(1, &blended->sorted_indices);
    instances_bind(frame, pane->mesh, batch->source, mirrored);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, blended->sorted_indices);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, (GLsizeiptr)(indices.count * sizeof(uint32_t)), indices.items,
                 GL_STREAM_DRAW);
    glDrawElementsInstanced(GL_TRIANGLES, (GLsizei)indices.count, GL_UNSIGNED_INT, NULL, 1);
    array_free(&indices);
}

void blended_draw(Blended *blended, const Frame *frame, const Look *look, BlendedInputs inputs,
                  const BlendBatch *batches, size_t count, const Texture *picture) {
    targets_bind(frame->gpu, (Targets){.colors = {picture}, .depth = &inputs.surfaces->gbuffer->depth});
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_SRC1_COLOR); // a second output lets a pane tint what lies behind it
    glEnable(GL_DEPTH_TEST);
    glDepthMask(GL_FALSE);
    glEnable(GL_POLYGON_OFFSET_FILL); // a decal that lies right on a wall wins
    glPolygonOffset(0.1F, 16);
    const Pane *last = NULL;
    for (size_t i = 0; i < count; i++) {
        const Pane *pane = &blended->panes.items[batches[i].source];
        if (!last || last->state != pane->state || last->mesh != pane->mesh || last->is_on_volume != pane->is_on_volume)
            use_material(blended, frame, look, inputs, pane);
        draw_batch(blended, frame, &batches[i]);
        last = pane;
    }
    glDisable(GL_POLYGON_OFFSET_FILL);
    glDepthMask(GL_TRUE);
    glDisable(GL_DEPTH_TEST);
    glDisable(GL_CULL_FACE);
    glDisable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ZERO);
    frame_pass_done(frame, "see-through");
}

void blended_free(Blended *blended) {
    array_free(&blended->panes);
    lamp_lists_free(&blended->lists);
    glDeleteBuffers(1, &blended->sorted_indices);
}
