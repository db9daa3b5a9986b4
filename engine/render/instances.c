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

static void draw_run(Detail run, size_t copies) {
    glDrawElementsInstanced(GL_TRIANGLES, (GLsizei)run.count, GL_UNSIGNED_INT,
                            buffer_offset(run.first * sizeof(uint32_t)), (GLsizei)copies);
}

void instances_draw(const Frame *frame, const Mesh *mesh, int detail, size_t first, size_t count, bool mirrored) {
    instances_bind(frame, mesh, first, mirrored);
    draw_run(mesh->details[detail], count);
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
    if (first->order != second->order) return ORDER(first->order, second->order);
    return first->piece != second->piece ? ORDER(first->piece, second->piece)
                                         : ORDER(first->run.first, second->run.first);
}

// Sorts into bands of distance, three to each doubling, so that the depth test spares most hidden pixels their
// shading. Within a band, what one call can draw stays together, and goes near to far.
static uint64_t order_of(const Piece *piece, int detail, float distance) {
    uint32_t bits = 0; // positive floats sort as their bits do
    memcpy(&bits, &distance, sizeof bits);
    return (uint64_t)(bits / ((1U << 23) / 3)) << 50 | (uint64_t)piece->batch << 18 | (uint64_t)detail << 16 |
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

static void add_sightings(Instances *instances, const OpaqueDraw *draw, const Piece *piece, const Mesh *mesh) {
    const Projection *projection = draw->projection;
    // Clusters pay only for a piece that is large in the picture; small ones are better off instanced.
    const float radius = box_radius(piece->bounds);
    if (!mesh->clusters.count || 4 * radius * radius < box_distance_squared(piece->bounds, projection->origin)) {
        const int detail = piece_detail(piece, mesh, projection, draw->for_shadows ? 0.5F : 0.2F);
        array_push(&instances->sightings, (Sighting){order_of(piece, detail, distance_to(draw, piece->bounds)), piece,
                                                     mesh->details[detail], false});
        return;
    }
    for (uint32_t i = 0; i < mesh->clusters.count; i++) {
        const Box bounds = box_transformed(mesh->clusters.items[i], &piece->transform);
        const Detail run = {i * CLUSTER_INDICES,
                            MIN((uint32_t)mesh->indices.count - i * CLUSTER_INDICES, CLUSTER_INDICES), 0};
        const uint64_t order = order_of(piece, 1, distance_to(draw, bounds)) >> 16 << 16;
        if (is_wanted(draw, bounds)) array_push(&instances->sightings, (Sighting){order, piece, run, true});
    }
}

static void find_sightings(const Frame *frame, const OpaqueDraw *draw, Instances *instances) {
    const Stage *stage = frame->stage;
    instances->sightings.count = instances->list.count = 0;
    EACH (const Piece, piece, stage->opaque)
        if ((!draw->for_shadows || piece->casts_shadow) && is_wanted(draw, piece->bounds))
            add_sightings(instances, draw, piece, stage->batches.items[piece->batch].mesh);
    array_sort(&instances->sightings, sighting_order);
    const vec3s origin = draw->projection->origin;
    EACH (const Sighting, sighting, instances->sightings) {
        const Piece *piece = sighting->piece;
        array_push(&instances->list, draw->for_shadows
                                         ? instance_at(&piece->transform, origin)
                                         : instance_of_paint(&piece->transform, origin,
                                                             &stage->paints.items[piece->paint], frame->space));
    }
    instances_upload(instances);
}

// Draws the sightings that one call can take: like pieces as instances, or a piece's adjoining clusters as one run.
// Returns how many those were.
static size_t draw_next(const Sighting *first, size_t left, size_t *triangles) {
    Detail run = first->run;
    size_t count = 1;
    for (; count < left && first[count].order >> 16 == first->order >> 16; count++) {
        if (!first->is_cluster) continue;
        if (first[count].piece != first->piece || first[count].run.first != run.first + run.count) break;
        run.count += first[count].run.count;
    }
    const size_t copies = first->is_cluster ? 1 : count;
    draw_run(run, copies);
    *triangles += copies * run.count / 3;
    return count;
}

size_t instances_draw_opaque(const Frame *frame, OpaqueDraw draw) {
    Instances *instances = &frame->renderer->instances;
    const Stage *stage = frame->stage;
    find_sightings(frame, &draw, instances);
    const Sighting *sightings = instances->sightings.items;
    size_t triangles = 0;
    glEnable(GL_DEPTH_TEST);
    for (size_t at = 0; at < instances->sightings.count;) {
        const Piece *piece = sightings[at].piece;
        const Batch *batch = &stage->batches.items[piece->batch];
        if (!at || sightings[at - 1].piece->batch != piece->batch) {
            draw.use_skin(frame, &stage->skins.items[batch->skin], batch->mesh);
            set_mat4(frame->gpu, "projection", &draw.projection->matrix);
        }
        if (!at || sightings[at - 1].piece != piece) instances_bind(frame, batch->mesh, at, batch->mirrored);
        at += draw_next(&sightings[at], instances->sightings.count - at, &triangles);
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
