#include "import/assimp/lights.h"

#include "import/assimp/camera_3ds.h"
#include "import/lights_and_cameras.h"
#include "system/file.h"

#include <assimp/camera.h>
#include <assimp/light.h>
#include <string.h>

// 3DS gives lights and cameras in the file's space, and their nodes the same position again.
static mat4s to_node_space(const Importer *importer, uint32_t node) {
    const PlacedNode *nodes = importer->nodes.items;
    if (!builder_is_format(importer->builder, "3ds") || !isnormal(glms_mat4_det(nodes[node].transform)))
        return glms_mat4_identity();
    return glms_mat4_mul(glms_mat4_inv(nodes[node].transform), nodes[0].transform);
}

static ImportedLight read_light(const Importer *importer, const struct aiLight *light, uint32_t node) {
    const mat4s to_node = to_node_space(importer, node);
    return (ImportedLight){.name = light->mName.data,
                           .position = transform_point(&to_node, import_vector(light->mPosition)),
                           .direction = transform_vector(&to_node, import_vector(light->mDirection)),
                           .color = vec3_of(light->mColorDiffuse.r, light->mColorDiffuse.g, light->mColorDiffuse.b),
                           .intensity = 1,
                           .cone = {light->mAngleInnerCone / 2, light->mAngleOuterCone / 2},
                           .is_sun = light->mType == aiLightSource_DIRECTIONAL,
                           .is_spot = light->mType == aiLightSource_SPOT};
}

// Where a file gives no angle that assimp understands, it reports one of a degree or less.
static float vertical_fov(float horizontal, float aspect) {
    if (!(horizontal > glm_rad(1.001F))) return 0;
    return 2 * atanf(tanf(horizontal / 2) / (aspect > 0 && isfinite(aspect) ? aspect : 16.0F / 9));
}

static void correct_3ds_camera(Importer *importer, uint32_t node, ImportedCamera *camera) {
    Text *file = &importer->file_3ds;
    Camera3ds stored;
    if (!file->count && file_read(importer->builder->path, SIZE_MAX / 2, file)) return;
    if (!camera_3ds_find(file->items, file->count, camera->name, &stored)) return;
    const mat4s to_node = to_node_space(importer, node);
    camera->position = transform_point(&to_node, stored.position);
    camera->forward = transform_vector(&to_node, stored.forward);
    camera->up = transform_vector(&to_node, stored.up);
    camera->vertical_fov = vertical_fov(stored.horizontal_fov, 0);
}

static ImportedCamera read_camera(Importer *importer, const struct aiCamera *source, uint32_t node) {
    const ModelBuilder *builder = importer->builder;
    const bool is_half_angle = builder_is_format(builder, "fbx") && assimp_version() >= 503;
    ImportedCamera camera = {source->mName.data, import_vector(source->mPosition), import_vector(source->mLookAt),
                             import_vector(source->mUp),
                             vertical_fov(source->mHorizontalFOV * (is_half_angle ? 2.0F : 1.0F), source->mAspect)};
    if (builder_is_format(builder, "ase")) camera.forward = vec3_of(0, 0, -1); // assimp has it look backward
    if (builder_is_format(builder, "3ds")) correct_3ds_camera(importer, node, &camera);
    return camera;
}

void import_lights_and_cameras(Importer *importer, const struct aiNode *owner, uint32_t node, const mat4s *transform) {
    const char *name = owner->mName.data;
    const struct aiScene *source = importer->source;
    Model *model = &importer->builder->model;
    for (unsigned i = 0; i < source->mNumLights; i++) {
        const struct aiLight *light = source->mLights[i];
        if (strcmp(light->mName.data, name) != 0 || light->mType == aiLightSource_AMBIENT) continue;
        rig_add_light(model, read_light(importer, light, node), node, transform);
        break;
    }
    for (unsigned i = 0; i < source->mNumCameras; i++) {
        if (strcmp(source->mCameras[i]->mName.data, name) != 0) continue;
        rig_add_camera(model, read_camera(importer, source->mCameras[i], node), node, transform);
        break;
    }
}
