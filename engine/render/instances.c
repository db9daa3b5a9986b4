#include "render/renderer.h"

#include <string.h>

Instance instance_at(const mat4s *transform, vec3s origin) {
    Instance instance = {0};
    for (int row = 0; row < 3; row++) {
        for (int column = 0; column < 4; column++) instance.rows[row].raw[column] = transform->raw[column][row];
        instance.rows[row].w -= origin.raw[row];
    }
    return instance;
}

Instance instance_of_paint(const mat4s *transform, vec3s origin, const Paint *paint, Space space) {
    Instance instance = instance_at(transform, origin);
    instance.values[0] = glms_vec4(color_in(paint->diffuse, space), paint->opacity);
    instance.values[1] =
        glms_vec4(glms_vec3_clamp(color_in(paint->emissive, space), 0, 6e4F), fminf(paint->emissive_intensity, 1e12F));
    instance.values[2] = (vec4s){{paint->reflectance, paint->shininess, paint->metal, paint->transmission}};
    return instance;
}

void instances_upload(Instances *instances) {
    if (!instances->buffer) glGenBuffers(1, &instances->buffer);
    glBindBuffer(GL_ARRAY_BUFFER, instances->buffer);
    glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)(instances->list.count * sizeof(Instance)), instances->list.items,
                 GL_STREAM_DRAW);
}

void instances_bind(const Frame *frame, const Mesh *mesh, size_t first, bool mirrored) {
    resources_bind_mesh(frame->resources, mesh);
    // OpenGL 3.3 has no base instance, so the attributes are pointed at the first one.
    glBindBuffer(GL_ARRAY_BUFFER, frame->renderer->instances.buffer);
    for (GLuint i = 0; i < INSTANCE_ATTRIBUTES; i++)
        glVertexAttribPointer(ATTRIBUTE_INSTANCE + i, 4, GL_FLOAT, GL_FALSE, sizeof(Instance),
                              buffer_offset(first * sizeof(Instance) + i * sizeof(vec4s)));
    glFrontFace(mirrored ? GL_CW : GL_CCW);
    set_float(frame->gpu, "handedness", mirrored ? -1 : 1);
}

void instances_draw(const Frame *frame, const Mesh *mesh, int detail, size_t first, size_t count, bool mirrored) {
    instances_bind(frame, mesh, first, mirrored);
    glDrawElementsInstanced(GL_TRIANGLES, (GLsizei)mesh->details[detail].count, GL_UNSIGNED_INT,
                            buffer_offset(mesh->details[detail].first * sizeof(uint32_t)), (GLsizei)count);
}

int piece_detail(const Piece *piece, const Mesh *mesh, const Projection *projection, float tolerance) {
    if (mesh->detail_count == 1) return 0;
    // Only round shapes have details, and those are round about Y.
    const float scale = fmaxf(glms_vec4_norm(piece->transform.col[0]), glms_vec4_norm(piece->transform.col[2]));
    const float distance =
        projection->has_perspective ? sqrtf(box_distance_squared(piece->bounds, projection->origin)) : 1;
    int detail = mesh->detail_count - 1;
    while (detail && mesh->details[detail].error * scale * projection->pixels_per_unit > tolerance * distance) detail--;
    return detail;
}

static int sighting_order(const void *a, const void *b) {
    const Sighting *first = a;
    const Sighting *second = b;
    return first->order != second->order ? ORDER(first->order, second->order) : ORDER(first->piece, second->piece);
}

// Positive floats sort as their bits do.
static uint32_t float_bits(float value) {
    uint32_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

// Sorts by a batch's nearest piece, then by batch, then near to far within it. That keeps each batch together while
// the depth test still spares most hidden pixels their shading.
static void find_sightings(const Frame *frame, const OpaqueDraw *draw, Instances *instances) {
    const Stage *stage = frame->stage;
    const Projection *projection = draw->projection;
    uint32_t *nearest = allocate(stage->batches.count, sizeof *nearest); // inverted, so that 0 means none yet
    instances->sightings.count = 0;
    EACH (const Piece, piece, stage->opaque) {
        const float distance = sqrtf(box_distance_squared(piece->bounds, projection->origin));
        if ((draw->for_shadows && !piece->casts_shadow) || distance > draw->reach) continue;
        if (!box_in_view(piece->bounds, draw->wanted, projection->origin)) continue;
        const Mesh *mesh = stage->batches.items[piece->batch].mesh;
        const int detail = piece_detail(piece, mesh, projection, draw->for_shadows ? 0.5F : 0.2F);
        const uint32_t rank = float_bits(distance) >> 15;
        nearest[piece->batch] = MAX(nearest[piece->batch], ~rank);
        array_push(&instances->sightings,
                   (Sighting){(uint64_t)piece->batch << 18 | (uint64_t)detail << 16 | rank, piece, detail});
    }
    EACH (Sighting, sighting, instances->sightings) sighting->order |= (uint64_t)~nearest[sighting->piece->batch] << 48;
    array_sort(&instances->sightings, sighting_order);
    free(nearest);
}

typedef struct {
    float distance;
    size_t first;
} SeenCluster;

static int nearer_cluster_first(const void *a, const void *b) {
    const SeenCluster *first = a;
    const SeenCluster *second = b;
    return first->distance != second->distance ? ORDER(first->distance, second->distance)
                                               : ORDER(first->first, second->first);
}

// Draws the clusters of one piece that are in view, near to far. Returns the number of triangles.
static size_t draw_clusters(const Piece *piece, const Mesh *mesh, const OpaqueDraw *draw) {
    const Projection *projection = draw->projection;
    ARRAY(SeenCluster) seen = {0};
    for (size_t i = 0; i < mesh->clusters.count; i++) {
        const Box bounds = box_transformed(mesh->clusters.items[i], &piece->transform);
        const float distance = sqrtf(box_distance_squared(bounds, projection->origin));
        if (distance <= draw->reach && box_in_view(bounds, draw->wanted, projection->origin))
            array_push(&seen, (SeenCluster){distance, i * CLUSTER_INDICES});
    }
    array_sort(&seen, nearer_cluster_first);
    GLsizei *counts = allocate(seen.count, sizeof *counts);
    const void **starts = allocate(seen.count, sizeof *starts);
    size_t triangles = 0;
    for (size_t i = 0; i < seen.count; i++) {
        counts[i] = (GLsizei)MIN(mesh->indices.count - seen.items[i].first, CLUSTER_INDICES);
        starts[i] = buffer_offset(seen.items[i].first * sizeof(uint32_t));
        triangles += (size_t)counts[i] / 3;
    }
    glMultiDrawElements(GL_TRIANGLES, counts, GL_UNSIGNED_INT, starts, (GLsizei)seen.count);
    free(starts);
    free(counts);
    array_free(&seen);
    return triangles;
}

size_t instances_draw_opaque(const Frame *frame, OpaqueDraw draw) {
    Instances *instances = &frame->renderer->instances;
    const Stage *stage = frame->stage;
    find_sightings(frame, &draw, instances);
    instances->list.count = 0;
    EACH (const Sighting, sighting, instances->sightings) {
        const Piece *piece = sighting->piece;
        array_push(&instances->list, draw.for_shadows
                                         ? instance_at(&piece->transform, draw.projection->origin)
                                         : instance_of_paint(&piece->transform, draw.projection->origin,
                                                             &stage->paints.items[piece->paint], frame->space));
    }
    instances_upload(instances);

    const Sighting *sightings = instances->sightings.items;
    size_t triangles = 0;
    glEnable(GL_DEPTH_TEST);
    for (size_t first = 0, end = 0; first < instances->sightings.count; first = end) {
        while (end < instances->sightings.count && sightings[end].order >> 16 == sightings[first].order >> 16) end++;
        const Batch *batch = &stage->batches.items[sightings[first].piece->batch];
        draw.use_skin(frame, &stage->skins.items[batch->skin], batch->mesh);
        set_mat4(frame->gpu, "projection", &draw.projection->matrix);
        if (batch->mesh->clusters.count && end - first == 1) {
            instances_bind(frame, batch->mesh, first, batch->mirrored);
            triangles += draw_clusters(sightings[first].piece, batch->mesh, &draw);
        } else {
            instances_draw(frame, batch->mesh, sightings[first].detail, first, end - first, batch->mirrored);
            triangles += (end - first) * batch->mesh->details[sightings[first].detail].count / 3;
        }
    }
    glDisable(GL_DEPTH_TEST);
    glDisable(GL_CULL_FACE);
    return triangles;
}

void instances_free(Instances *instances) {
    glDeleteBuffers(1, &instances->buffer);
    array_free(&instances->list);
    array_free(&instances->sightings);
}
