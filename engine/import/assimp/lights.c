#include "import/assimp/lights.h"

#include "import/assimp/gltf_file.h"
#include "import/rig.h"

#include <assimp/camera.h>
#include <assimp/light.h>
#include <string.h>

static const char *name_of(const json_t *node, const json_t *attached) {
    const char *name = json_string_value(json_object_get(node, "name"));
    return name ? name : json_string_value(json_object_get(attached, "name"));
}

static void from_gltf(Importer *importer, const json_t *node, uint32_t index, const mat4s *transform) {
    const json_t *lights = json_object_get(gltf_extension(importer->gltf, "KHR_lights_punctual"), "lights");
    const json_t *json = gltf_item(lights, json_object_get(gltf_extension(node, "KHR_lights_punctual"), "light"));
    if (json) {
        const json_t *spot = json_object_get(json, "spot");
        ImportedLight light = {
            .name = name_of(node, json),
            .direction = vec3_of(0, 0, -1),
            .color = vec3_all(1),
            .intensity = gltf_number(json, "intensity", 1),
            .range = gltf_number(json, "range", 0),
            .cone = {gltf_number(spot, "innerConeAngle", 0), gltf_number(spot, "outerConeAngle", GLM_PI_4f)},
            .is_sun = gltf_says(json, "type", "directional"),
            .is_spot = gltf_says(json, "type", "spot")};
        gltf_numbers(json, "color", 3, light.color.raw);
        rig_add_light(&importer->draft->model, light, index, transform);
    }
    json = gltf_item(json_object_get(importer->gltf, "cameras"), json_object_get(node, "camera"));
    if (json)
        rig_add_camera(&importer->draft->model,
                       (ImportedCamera){.name = name_of(node, json),
                                        .forward = vec3_of(0, 0, -1),
                                        .up = vec3_of(0, 1, 0),
                                        .vertical_fov = gltf_number(json_object_get(json, "perspective"), "yfov", 0)},
                       index, transform);
}

static void from_assimp(Importer *importer, const char *name, uint32_t index, const mat4s *transform) {
    const struct aiScene *source = importer->source;
    for (unsigned i = 0; i < source->mNumLights; i++) {
        const struct aiLight *light = source->mLights[i];
        if (strcmp(light->mName.data, name) != 0 || light->mType == aiLightSource_AMBIENT) continue;
        rig_add_light(
            &importer->draft->model,
            (ImportedLight){.name = name,
                            .position = import_vector(light->mPosition),
                            .direction = import_vector(light->mDirection),
                            .color = vec3_of(light->mColorDiffuse.r, light->mColorDiffuse.g, light->mColorDiffuse.b),
                            .intensity = 1,
                            .cone = {light->mAngleInnerCone / 2, light->mAngleOuterCone / 2},
                            .is_sun = light->mType == aiLightSource_DIRECTIONAL,
                            .is_spot = light->mType == aiLightSource_SPOT},
            index, transform);
        break;
    }
    for (unsigned i = 0; i < source->mNumCameras; i++) {
        const struct aiCamera *camera = source->mCameras[i];
        if (strcmp(camera->mName.data, name) != 0) continue;
        const float aspect = camera->mAspect > 0 ? camera->mAspect : 16.0F / 9;
        rig_add_camera(&importer->draft->model,
                       (ImportedCamera){name, import_vector(camera->mPosition), import_vector(camera->mLookAt),
                                        import_vector(camera->mUp),
                                        2 * atanf(tanf(camera->mHorizontalFOV / 2) / aspect)},
                       index, transform);
        break;
    }
}

void import_lights_and_cameras(Importer *importer, const struct aiNode *node, uint32_t index, const mat4s *transform) {
    if (importer->gltf)
        from_gltf(importer, gltf_item_named(importer, "nodes", &node->mName), index, transform);
    else
        from_assimp(importer, node->mName.data, index, transform);
}
