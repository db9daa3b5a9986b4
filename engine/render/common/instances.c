#include "render/common/instances.h"

#include <string.h>

InstanceAttributes attributes_at(const mat4s *transform, vec3s origin) {
    InstanceAttributes attributes = {0};
    for (int row = 0; row < 3; row++) {
        for (int column = 0; column < 4; column++) attributes.rows[row].raw[column] = transform->raw[column][row];
        attributes.rows[row].w -= origin.raw[row];
    }
    return attributes;
}

InstanceAttributes attributes_of_material(const mat4s *transform, vec3s origin, const MaterialFactors *factors,
                                          Space space) {
    InstanceAttributes attributes = attributes_at(transform, origin);
    attributes.values[0] = glms_vec4(color_in(factors->diffuse, space), factors->opacity);
    attributes.values[1] = glms_vec4(glms_vec3_clamp(color_in(factors->emissive, space), 0, 6e4F),
                                     fminf(factors->emissive_intensity, 1e12F));
    attributes.values[2] = (vec4s){{factors->reflectance, factors->shininess, factors->metal, factors->transmission}};
    return attributes;
}

void instances_upload(InstanceBuffer *instances) {
    if (!instances->buffer) glGenBuffers(1, &instances->buffer);
    glBindBuffer(GL_ARRAY_BUFFER, instances->buffer);
    glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)(instances->list.count * sizeof(InstanceAttributes)),
                 instances->list.items, GL_STREAM_DRAW);
}

void instances_bind(const Frame *frame, const Mesh *mesh, size_t first, bool mirrored) {
    resources_bind_mesh(frame->resources, mesh);
    // OpenGL 3.3 has no base instance, so the attributes are pointed at the first one.
    glBindBuffer(GL_ARRAY_BUFFER, frame->instances->buffer);
    for (GLuint i = 0; i < sizeof(InstanceAttributes) / sizeof(vec4s); i++)
        glVertexAttribPointer(ATTRIBUTE_INSTANCE_ROWS + i, 4, GL_FLOAT, GL_FALSE, sizeof(InstanceAttributes),
                              buffer_offset(first * sizeof(InstanceAttributes) + i * sizeof(vec4s)));
    glFrontFace(mirrored ? GL_CW : GL_CCW);
    set_float(frame->gpu, "handedness", mirrored ? -1 : 1);
}

static void draw_run(Detail run, size_t copies) {
    glDrawElementsInstanced(GL_TRIANGLES, (GLsizei)run.count, GL_UNSIGNED_INT,
                            buffer_offset(run.first * sizeof(uint32_t)), (GLsizei)copies);
}

void instances_draw(const Frame *frame, const Mesh *mesh, int detail, size_t first, size_t count, bool mirrored) {
    instances_bind(frame, mesh, first, mirrored);
    draw_run(mesh->details[detail], count);
}

int instance_detail(const MeshInstance *instance, const Mesh *mesh, const Projection *projection, float tolerance) {
    if (mesh->detail_count == 1) return 0;
    // Only round shapes have details, and those are round about Y.
    const float scale = fmaxf(glms_vec4_norm(instance->transform.col[0]), glms_vec4_norm(instance->transform.col[2]));
    const float distance =
        projection->has_perspective ? sqrtf(box_distance_squared(instance->bounds, projection->origin)) : 1;
    int detail = mesh->detail_count - 1;
    while (detail && mesh->details[detail].error * scale * projection->pixels_per_unit > tolerance * distance) detail--;
    return detail;
}

static int draw_order(const void *a, const void *b) {
    const DrawItem *first = a;
    const DrawItem *second = b;
    if (first->order != second->order) return ORDER(first->order, second->order);
    return first->instance != second->instance ? ORDER(first->instance, second->instance)
                                               : ORDER(first->run.first, second->run.first);
}

// Sorts into bands of distance, three to each doubling, so that the depth test spares most hidden pixels their
// shading. Within a band, what one call can draw stays together, and goes near to far.
static uint64_t order_of(const MeshInstance *instance, int detail, float distance) {
    uint32_t bits = 0; // positive floats sort as their bits do
    memcpy(&bits, &distance, sizeof bits);
    return (uint64_t)(bits / ((1U << 23) / 3)) << 50 | (uint64_t)instance->batch << 18 | (uint64_t)detail << 16 |
           bits >> 15;
}

static bool is_wanted(const OpaqueDraw *draw, Box bounds) {
    return box_distance_squared(bounds, draw->projection->origin) <= draw->reach * draw->reach &&
           box_in_view(bounds, draw->wanted, draw->projection->origin);
}

// By its middle: the nearest point of a floor says little about what it hides.
static float distance_to(const OpaqueDraw *draw, Box bounds) {
    return draw->for_shadows ? 0 : glms_vec3_distance(box_center(bounds), draw->projection->origin);
}

static void add_items(InstanceBuffer *instances, const OpaqueDraw *draw, const MeshInstance *instance,
                      const Mesh *mesh) {
    const Projection *projection = draw->projection;
    // Clusters pay only for an instance that is large in the picture; small ones are better off instanced.
    const float radius = box_radius(instance->bounds);
    if (!mesh->clusters.count || 4 * radius * radius < box_distance_squared(instance->bounds, projection->origin)) {
        const int detail = instance_detail(instance, mesh, projection, draw->for_shadows ? 0.5F : 0.2F);
        array_push(&instances->items, (DrawItem){order_of(instance, detail, distance_to(draw, instance->bounds)),
                                                 instance, mesh->details[detail], false});
        return;
    }
    for (uint32_t i = 0; i < mesh->clusters.count; i++) {
        const Box bounds = box_transformed(mesh->clusters.items[i], &instance->transform);
        const Detail run = {i * CLUSTER_INDICES,
                            MIN((uint32_t)mesh->indices.count - i * CLUSTER_INDICES, CLUSTER_INDICES), 0};
        const uint64_t order = order_of(instance, 1, distance_to(draw, bounds)) >> 16 << 16;
        if (is_wanted(draw, bounds)) array_push(&instances->items, (DrawItem){order, instance, run, true});
    }
}

static void find_items(const Frame *frame, const OpaqueDraw *draw, InstanceBuffer *instances) {
    const World *world = frame->world;
    instances->items.count = instances->list.count = 0;
    EACH (const Region, region, world->regions) {
        if (!is_wanted(draw, region->bounds)) continue;
        for (const MeshInstance *instance = region_begin(world, region); instance < region_end(world, region);
             instance++)
            if ((!draw->for_shadows || instance->casts_shadow) && is_wanted(draw, instance->bounds))
                add_items(instances, draw, instance, world->batches.items[instance->batch].mesh);
    }
    array_sort(&instances->items, draw_order);
    const vec3s origin = draw->projection->origin;
    EACH (const DrawItem, item, instances->items) {
        const MeshInstance *instance = item->instance;
        array_push(&instances->list,
                   draw->for_shadows ? attributes_at(&instance->transform, origin)
                                     : attributes_of_material(&instance->transform, origin,
                                                              &world->factors.items[instance->factors], frame->space));
        array_last(&instances->list)->values[2].w = instance->decal_rank;
    }
    instances_upload(instances);
}

// Draws the items that one call can take: like instances together, or an instance's adjoining clusters as one run.
// Returns how many those were.
static size_t draw_next(const DrawItem *first, size_t left, size_t *triangles) {
    Detail run = first->run;
    size_t count = 1;
    for (; count < left && first[count].order >> 16 == first->order >> 16; count++) {
        if (!first->is_cluster) continue;
        if (first[count].instance != first->instance || first[count].run.first != run.first + run.count) break;
        run.count += first[count].run.count;
    }
    const size_t copies = first->is_cluster ? 1 : count;
    draw_run(run, copies);
    *triangles += copies * run.count / 3;
    return count;
}

size_t instances_draw_opaque(const Frame *frame, OpaqueDraw draw) {
    InstanceBuffer *instances = frame->instances;
    const World *world = frame->world;
    find_items(frame, &draw, instances);
    const DrawItem *items = instances->items.items;
    size_t triangles = 0;
    glEnable(GL_DEPTH_TEST);
    for (size_t at = 0; at < instances->items.count;) {
        const MeshInstance *instance = items[at].instance;
        const Batch *batch = &world->batches.items[instance->batch];
        if (!at || items[at - 1].instance->batch != instance->batch) {
            draw.use_material(frame, &world->states.items[batch->state], batch->mesh);
            set_mat4(frame->gpu, "projection", &draw.projection->matrix);
        }
        if (!at || items[at - 1].instance != instance) instances_bind(frame, batch->mesh, at, batch->mirrored);
        at += draw_next(&items[at], instances->items.count - at, &triangles);
    }
    glDisable(GL_DEPTH_TEST);
    glDisable(GL_CULL_FACE);
    return triangles;
}

void instances_free(InstanceBuffer *instances) {
    glDeleteBuffers(1, &instances->buffer);
    array_free(&instances->list);
    array_free(&instances->items);
}
