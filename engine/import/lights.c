// The lights and cameras that hang from one node.
#include "import/importer.h"

#include "settings/settings.h"

#include <assimp/camera.h>
#include <assimp/light.h>
#include <string.h>

typedef struct {
    const char *name;
    vec3s position;
    vec3s direction;
    vec3s color; // may include the intensity
    float intensity;
    float range;
    float cone[2]; // half angles, in radians
    bool is_sun;
    bool is_spot;
} Light;

static void add_light(Model *model, Light light, const mat4s *transform) {
    const float excess = fmaxf(glms_vec3_max(light.color), 1);
    const Color color = color_working(glms_vec3_clamp(glms_vec3_divs(light.color, excess), 0, 1));
    const float intensity = glm_clamp(light.intensity * excess, 0, 1e30F);
    const vec3s direction = vec3_direction(transform_vector(transform, light.direction), vec3_of(0, -1, 0));
    const vec3s position = transform_point(transform, light.position);
    if (!vec3_finite(light.color) || !vec3_finite(position) || (light.is_sun && model->has_sun)) return;
    if (light.is_sun) {
        section_reset(&SUN_SECTION, &model->sun);
        model->has_sun = true;
        model->sun.direction = direction;
        model->sun.color = color;
        model->sun.intensity = intensity;
        return;
    }
    ModelLamp named = {0};
    Lamp *lamp = &named.lamp;
    import_name(named.name, light.name, "lamp");
    section_reset(&LAMP_SECTION, lamp);
    lamp->position = position;
    lamp->direction = direction;
    lamp->color = color;
    lamp->intensity = intensity;
    lamp->range = light.range >= 1e-6F ? fminf(light.range, 1e9F) : 0;
    lamp->falloff = FALLOFF_INVERSE_SQUARE;
    lamp->has_direction = lamp->has_cone = light.is_spot;
    lamp->cone[1] = light.is_spot ? fminf(fmaxf(glm_deg(light.cone[1]), 0), 180) : 45;
    lamp->cone[0] = light.is_spot ? fminf(fmaxf(glm_deg(light.cone[0]), 0), lamp->cone[1]) : 30;
    array_push(&model->lamps, named);
}

static void add_camera(Model *model, const char *name, const struct aiCamera *local, float vertical_fov,
                       const mat4s *transform) {
    ModelCamera named = {0};
    Camera *camera = &named.camera;
    import_name(named.name, name, "camera");
    section_reset(&CAMERA_SECTION, camera);
    camera->has_position = camera->has_target = true;
    camera->position = transform_point(transform, import_vector(local->mPosition));
    const vec3s forward = vec3_direction(transform_vector(transform, import_vector(local->mLookAt)), vec3_of(0, 0, -1));
    camera->target = vec3_step(camera->position, forward, fmaxf(glms_vec3_norm(camera->position), 1));
    camera->up = vec3_direction(transform_vector(transform, import_vector(local->mUp)), camera->up);
    if (vertical_fov > 0) camera->fov = glm_clamp(glm_deg(vertical_fov), 0.01F, 179);
    if (vec3_finite(camera->target)) array_push(&model->cameras, named);
}

static const char *name_of(const json_t *node, const json_t *attached) {
    const char *name = json_string_value(json_object_get(node, "name"));
    return name ? name : json_string_value(json_object_get(attached, "name"));
}

static void from_gltf(Importer *importer, const json_t *node, const mat4s *transform) {
    const json_t *lights = json_object_get(gltf_extension(importer->gltf, "KHR_lights_punctual"), "lights");
    const json_t *json = gltf_item(lights, json_object_get(gltf_extension(node, "KHR_lights_punctual"), "light"));
    if (json) {
        const json_t *spot = json_object_get(json, "spot");
        Light light = {.name = name_of(node, json),
                       .direction = vec3_of(0, 0, -1),
                       .color = vec3_all(1),
                       .intensity = gltf_number(json, "intensity", 1),
                       .range = gltf_number(json, "range", 0),
                       .cone = {gltf_number(spot, "innerConeAngle", 0), gltf_number(spot, "outerConeAngle", GLM_PI_4f)},
                       .is_sun = gltf_says(json, "type", "directional"),
                       .is_spot = gltf_says(json, "type", "spot")};
        gltf_numbers(json, "color", 3, light.color.raw);
        add_light(&importer->model, light, transform);
    }
    json = gltf_item(json_object_get(importer->gltf, "cameras"), json_object_get(node, "camera"));
    if (json)
        add_camera(&importer->model, name_of(node, json), &(struct aiCamera){.mLookAt = {0, 0, -1}, .mUp = {0, 1, 0}},
                   gltf_number(json_object_get(json, "perspective"), "yfov", 0), transform);
}

static void from_assimp(Importer *importer, const char *name, const mat4s *transform) {
    const struct aiScene *source = importer->source;
    for (unsigned i = 0; i < source->mNumLights; i++) {
        const struct aiLight *light = source->mLights[i];
        if (strcmp(light->mName.data, name) != 0 || light->mType == aiLightSource_AMBIENT) continue;
        add_light(&importer->model,
                  (Light){.name = name,
                          .position = import_vector(light->mPosition),
                          .direction = import_vector(light->mDirection),
                          .color = vec3_of(light->mColorDiffuse.r, light->mColorDiffuse.g, light->mColorDiffuse.b),
                          .intensity = 1,
                          .cone = {light->mAngleInnerCone / 2, light->mAngleOuterCone / 2},
                          .is_sun = light->mType == aiLightSource_DIRECTIONAL,
                          .is_spot = light->mType == aiLightSource_SPOT},
                  transform);
        break;
    }
    for (unsigned i = 0; i < source->mNumCameras; i++) {
        const struct aiCamera *camera = source->mCameras[i];
        if (strcmp(camera->mName.data, name) != 0) continue;
        const float aspect = camera->mAspect > 0 ? camera->mAspect : 16.0F / 9;
        add_camera(&importer->model, name, camera, 2 * atanf(tanf(camera->mHorizontalFOV / 2) / aspect), transform);
        break;
    }
}

void import_lights_and_cameras(Importer *importer, const struct aiNode *node, const mat4s *transform) {
    if (importer->gltf)
        from_gltf(importer, gltf_item_named(importer, "nodes", &node->mName), transform);
    else
        from_assimp(importer, node->mName.data, transform);
}
