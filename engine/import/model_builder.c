#include "import/model_builder.h"

#include "base/encoding.h"
#include "base/limits.h"
#include "interop/formulas.h"
#include "system/file.h"

#include <string.h>

bool builder_is_format(const ModelBuilder *builder, const char *extension) {
    return same_ignoring_case(path_extension(builder->path), extension);
}

void import_name(char name[NAME_SIZE], const char *given, const char *fallback) {
    char *utf8 = encoding_to_utf8(given && *given ? given : fallback);
    size_t length = MIN(strlen(utf8), NAME_SIZE - 3);
    while (length && (utf8[length] & 0xc0) == 0x80) length--;
    // Keys that start with "x-" are the user's, and "<<" merges; a change saved under such a name would be lost.
    const bool is_reserved = (ascii_lower(utf8[0]) == 'x' && utf8[1] == '-') || !strcmp(utf8, "<<");
    snprintf(name, NAME_SIZE, "%s%.*s", is_reserved ? "_" : "", (int)length, utf8);
    free(utf8);
}

void builder_note_file(ModelBuilder *builder, const char *path) {
    const size_t seen = builder->files_seen.count;
    if (index_intern(&builder->files_seen, hash_string(0, path), seen) != seen) return;
    channel_note_file(builder->channel, path);
}

void builder_add_part(ModelBuilder *builder, const Part *part) {
    if (builder->model.parts.count == LIMIT_INSTANCES)
        channel_give_up(builder->channel, "it is past the limit of %d meshes", LIMIT_INSTANCES);
    array_push(&builder->model.parts, *part);
}

static bool is_usable(const Mesh *mesh, const uint32_t corners[3]) {
    for (int corner = 0; corner < 3; corner++) {
        if (corners[corner] >= mesh->vertices.count) return false;
        const vec3s position = mesh->vertices.items[corners[corner]].position;
        if (!vec3_finite(position) || glms_vec3_max(glms_vec3_abs(position)) > 1e12F) return false;
    }
    return true;
}

void builder_add_triangle(ModelBuilder *builder, Mesh *mesh, const uint32_t corners[3]) {
    if (is_usable(mesh, corners))
        mesh_add_triangle(mesh, corners[0], corners[1], corners[2]);
    else
        builder->broken_triangles++;
}

void builder_check_geometry(const ModelBuilder *builder, bool may_be_a_rig) {
    const Model *model = &builder->model;
    const bool is_a_rig = may_be_a_rig && (model->lamps.count || model->cameras.count || model->has_sun);
    if (!model->parts.count && !is_a_rig)
        channel_give_up(builder->channel, builder->points_and_lines
                                              ? "it has only points and lines, which are not drawn"
                                              : "it has no triangles that can be drawn");
    if (builder->points_and_lines)
        channel_warn(builder->channel, "%s: %zu points and lines are left out", builder->path,
                     builder->points_and_lines);
    if (builder->broken_triangles)
        channel_warn(builder->channel, "%s: %zu triangles with missing or infinite corners are left out", builder->path,
                     builder->broken_triangles);
}

bool is_usable_transform(const mat4s *transform) {
    for (int i = 0; i < 16; i++)
        if (!(fabsf(transform->raw[i / 4][i % 4]) < 1e12F)) return false;
    return true;
}

// docs/models.md explains it.
void factors_from_roughness(MaterialFactors *factors, float roughness, float metal) {
    roughness = glm_clamp_zo(roughness);
    factors->full_shininess = shininess_of_roughness(roughness, INFINITY);
    factors->shininess = shininess_of_roughness(roughness, MOST_IMPORTED_SHININESS);
    factors->metal = glm_clamp_zo(metal);
    factors->reflectance = glm_lerp(dielectric_reflectance(roughness, 1), metal_reflectance(roughness), factors->metal);
}
