#include "import/standalone.h"

#include "base/hash.h"

static float light_at(const Model *model, vec3s position, vec3s normal) {
    const Sun *sun = &model->sun;
    float light = 0;
    if (model->has_sun)
        light = sun->intensity * glms_vec3_max(sun->color.rgb) * fmaxf(-glms_vec3_dot(normal, sun->direction), 0);
    EACH (const ModelLamp, named, model->lamps) {
        const Lamp *lamp = &named->lamp;
        const float squared = glms_vec3_distance2(lamp->position, position);
        const vec3s toward = vec3_direction(glms_vec3_sub(lamp->position, position), normal);
        if (lamp->range > 0 && squared > lamp->range * lamp->range) continue;
        if (lamp->has_cone && -glms_vec3_dot(toward, lamp->direction) < cosf(glm_rad(lamp->cone[1]))) continue;
        light += lamp->intensity * glms_vec3_max(lamp->color.rgb) * fmaxf(glms_vec3_dot(normal, toward), 0) /
                 fmaxf(squared, 0.01F);
    }
    return light;
}

typedef struct {
    vec3s point;
    vec3s normal;
    float area;
    float light;
} Sample;

static int dimmer_first(const void *a, const void *b) {
    return ORDER(((const Sample *)a)->light, ((const Sample *)b)->light);
}

static Sample sample_surface(const Model *model, uint64_t *random) {
    const Part *part = &model->parts.items[hash_mix(*random, 1) % model->parts.count];
    const Mesh *mesh = &model->meshes.items[part->mesh];
    const size_t triangles = mesh->indices.count / 3;
    const uint32_t *indices = mesh->indices.items + 3 * (hash_mix(*random, 2) % triangles);
    vec3s corners[3];
    for (int i = 0; i < 3; i++)
        corners[i] = transform_point(&part->transform, mesh->vertices.items[indices[i]].position);
    const vec3s face = glms_vec3_cross(glms_vec3_sub(corners[1], corners[0]), glms_vec3_sub(corners[2], corners[0]));
    const vec3s on_edge = glms_vec3_lerp(corners[1], corners[2], random_next(random));
    const vec3s point = glms_vec3_lerp(corners[0], on_edge, sqrtf(random_next(random)));
    const vec3s normal =
        vec3_direction(transform_mirrors(&part->transform) ? glms_vec3_negate(face) : face, vec3_all(0));
    return (Sample){point, normal, glms_vec3_norm(face) * (float)triangles};
}

// How much of the model's own light falls on its well-lit parts: more than on 90% of its lit area. 0 if none does.
static float typical_light(const Model *model) {
    ARRAY(Sample) samples = {0};
    uint64_t random = 0;
    float area = 0;
    const int count = model->lamps.count > 5000 ? 200 : 4000;
    for (int i = 0; i < count && model->parts.count; i++) {
        Sample sample = sample_surface(model, &random);
        sample.light = light_at(model, sample.point, sample.normal);
        if (!(sample.light > 0) || !isfinite(sample.light + sample.area)) continue;
        array_push(&samples, sample);
        area += sample.area;
    }
    array_sort(&samples, dimmer_first);
    float light = 0;
    float below = 0;
    for (size_t i = 0; i < samples.count && below <= 0.9F * area; i++) {
        light = samples.items[i].light;
        below += samples.items[i].area;
    }
    array_free(&samples);
    return light;
}

// A room that is open toward -Z, or a relief that faces that way, shows nothing from the usual side.
static bool faces_away(const Model *model) {
    uint64_t random = 0;
    float area = 0;
    float facing = 0;
    for (int i = 0; i < 4000 && model->parts.count && model->lamps.count < 100; i++) {
        const Sample sample = sample_surface(model, &random);
        area += sample.area;
        facing += sample.area * sample.normal.z;
    }
    return facing < -0.1F * area;
}

static void add_camera_behind(Text *text, Box bounds) {
    const vec3s eye = vec3_step(box_center(bounds), vec3_of(-0.3F, 0.2F, -2.1F), box_radius(bounds));
    text_add(text, "camera: {position: [");
    for (int axis = 0; axis < 3; axis++) {
        text_add_number(text, (double)eye.raw[axis], true);
        text_add(text, axis < 2 ? ", " : "]}\n");
    }
}

Text standalone_scene(const Model *model, const char *file_name) {
    const float light = typical_light(model);
    const bool has_own_light = light > 1e-30F;
    Text text = {0};
    text_add(&text, "version: 1\n"
                    "# Light stays near 1 and linear_shade is on, so that white surfaces show their form.\n"
                    "calibration: {lamp: 1, ambient: 0.35, sun: 1, linear_shade: 1}\n"
                    "background: {zenith: \"#39404e\", horizon: \"#69707c\", ground: \"#3b3d43\"}\n"
                    "ambient: {color: \"#f4f7ff\", ground: \"#a8a39c\"}\n");
    const bool from_behind = faces_away(model);
    if (from_behind) add_camera_behind(&text, model->bounds);
    if (!has_own_light)
        text_printf(&text, "sun: {direction: [%s], color: \"#fffaf2\", intensity: 0.72}\n",
                    from_behind ? "-0.45, -0.75, 0.7" : "0.45, -0.75, -0.7");
    text_add(&text, "objects:\n  - {name: model, model: ");
    text_add_quoted(&text, file_name);
    if (has_own_light) text_printf(&text, ", light_scale: %.3g", 0.65 / (double)light);
    text_add(&text, "}\n");
    return text;
}
