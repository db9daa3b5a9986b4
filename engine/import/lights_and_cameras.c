#include "import/lights_and_cameras.h"

#include "import/model_builder.h"
#include "settings/settings.h"

void rig_add_light(Model *model, ImportedLight light, uint32_t node, const mat4s *transform) {
    const float excess = fmaxf(glms_vec3_max(light.color), 1);
    Color color = color_working(glms_vec3_clamp(glms_vec3_divs(light.color, excess), 0, 1));
    color.is_srgb = light.was_encoded;
    for (int i = 0; light.was_encoded && i < 3; i++) color.rgb.raw[i] = srgb_encode(color.rgb.raw[i]);
    const float intensity = glm_clamp(light.intensity * excess, 0, 1e30F);
    const vec3s direction = vec3_direction(transform_vector(transform, light.direction), vec3_of(0, -1, 0));
    const vec3s position = transform_point(transform, light.position);
    if (!vec3_finite(light.color) || !vec3_finite(position) || (light.is_sun && model->has_sun)) return;
    const Mount mount = {node, light.position, light.direction};
    if (light.is_sun) {
        model->sun_mount = mount;
        section_reset(&SUN_SECTION, &model->sun);
        model->has_sun = true;
        model->sun.direction = direction;
        model->sun.color = color;
        model->sun.intensity = intensity;
        return;
    }
    ModelLamp named = {.mount = mount};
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

void rig_add_camera(Model *model, ImportedCamera local, uint32_t node, const mat4s *transform) {
    ModelCamera named = {.mount = {node, local.position, local.forward, local.up}};
    Camera *camera = &named.camera;
    import_name(named.name, local.name, "camera");
    section_reset(&CAMERA_SECTION, camera);
    camera->has_position = camera->has_target = true;
    camera->position = transform_point(transform, local.position);
    const vec3s forward = vec3_direction(transform_vector(transform, local.forward), vec3_of(0, 0, -1));
    camera->target = vec3_step(camera->position, forward, fmaxf(glms_vec3_norm(camera->position), 1));
    camera->up = vec3_direction(transform_vector(transform, local.up), camera->up);
    if (local.vertical_fov > 0) camera->fov = glm_clamp(glm_deg(local.vertical_fov), 0.01F, 179);
    if (vec3_finite(camera->target)) array_push(&model->cameras, named);
}
