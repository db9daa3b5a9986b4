#include "render/light/casters.h"

#include "render/common/instances.h"
#include "render/common/material.h"

static void use_material(const Frame *frame, const MaterialState *state, const Mesh *mesh) {
    const bool cuts = state->flags & MATERIAL_CUTOUT;
    Features features = {0};
    feature(&features, FEATURE_CUTOUT, cuts);
    feature(&features, FEATURE_DIFFUSE_MAP, cuts && state->maps[MAP_DIFFUSE].image);
    feature(&features, FEATURE_VERTEX_COLORS, cuts && mesh->has_colors);
    use_program(frame->gpu, "common/mesh.vert", "light/casters.frag", features);
    if (cuts) material_set_uniforms(frame, state);
}

// The projection whose whole picture is the given texels of a map.
static mat4s cropped(const Projection *projection, const Texture *maps, Box texels) {
    mat4s crop = glms_mat4_identity();
    for (int axis = 0; axis < 2; axis++) {
        const float width = texels.max.raw[axis] - texels.min.raw[axis];
        crop.raw[axis][axis] = (float)maps->width / width;
        crop.raw[3][axis] = ((float)maps->width - texels.min.raw[axis] - texels.max.raw[axis]) / width;
    }
    return glms_mat4_mul(crop, projection->matrix);
}

void casters_draw(const Frame *frame, const Texture *maps, int layer, const Projection *projection, float reach,
                  const Box *texels) {
    const mat4s wanted = texels ? cropped(projection, maps, *texels) : projection->matrix;
    targets_bind(frame->gpu, (Targets){.depth = maps, .layer = layer});
    if (texels) area_confine((Area){(int)texels->min.x, (int)texels->min.y, (int)texels->max.x, (int)texels->max.y});
    targets_clear_depth(frame->gpu);
    // Both sides of every face cast, since a wall may be a single plane. Each is pushed back by as much as it recedes
    // across the filter's width.
    glEnable(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(-1.25F, -8);
    instances_draw_opaque(frame, (OpaqueDraw){projection, &wanted, true, reach, use_material});
    area_release();
    glDisable(GL_POLYGON_OFFSET_FILL);
}

static bool overlaps(Box a, Box b) {
    return glms_vec3_min(glms_vec3_sub(glms_vec3_minv(a.max, b.max), glms_vec3_maxv(a.min, b.min))) >= 0;
}

uint64_t casters_key(const Frame *frame, Box within) {
    const World *world = frame->world;
    uint64_t key = frame->assets_revision;
    EACH (const Region, region, world->regions) {
        if (box_holds(within, region->bounds))
            key = hash_mix(key, region->casters_key);
        else if (overlaps(within, region->bounds))
            for (const MeshInstance *instance = region_begin(world, region); instance < region_end(world, region);
                 instance++)
                if (overlaps(within, instance->bounds)) key = instance_caster_key(key, world, instance);
    }
    return key;
}
