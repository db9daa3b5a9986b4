#include "opening/illuminance.h"

#include "base/hash.h"

Lights lights_of_model(const Model *model, const mat4s *transform) {
    Lights lights = {.nearest = 0.1F};
    if (model->has_sun) lights.sun = model->sun;
    lights.sun.direction = vec3_direction(transform_vector(transform, lights.sun.direction), lights.sun.direction);
    EACH (const ModelLamp, named, model->lamps) {
        Lamp lamp = named->lamp;
        lamp.position = transform_point(transform, lamp.position);
        lamp.direction = vec3_direction(transform_vector(transform, lamp.direction), lamp.direction);
        array_push(&lights.lamps, lamp);
    }
    return lights;
}

void lights_free(Lights *lights) { array_free(&lights->lamps); }

static float from_lamp(const Lamp *lamp, float nearest, vec3s position, vec3s normal) {
    const vec3s way = glms_vec3_sub(lamp->position, position);
    const float distance = glms_vec3_norm(way);
    const float facing = glms_vec3_dot(normal, way) / distance;
    const float along = lamp->range > 0 ? distance / lamp->range : 0;
    if (!(facing > 0) || along >= 1) return 0;
    if (lamp->has_cone && -glms_vec3_dot(way, lamp->direction) < distance * cosf(glm_rad(lamp->cone[1]))) return 0;
    const float far = MAX(distance, nearest);
    const float falloff =
        lamp->falloff == FALLOFF_LINEAR ? 1 - along : (1 - along * along * along * along) / (far * far);
    return lamp->intensity * glms_vec3_max(lamp->color.rgb) * facing * falloff;
}

float illuminance_at(const Lights *lights, const Tracer *tracer, vec3s position, vec3s normal) {
    enum { MOST_SHADOW_RAYS = 32 };
    const Sun *sun = &lights->sun;
    const vec3s sunward = vec3_direction(glms_vec3_negate(sun->direction), vec3_of(0, 1, 0));
    float light = sun->intensity * glms_vec3_max(sun->color.rgb) * fmaxf(glms_vec3_dot(normal, sunward), 0);
    if (light > 0 && tracer && trace_is_blocked(tracer, (Ray){position, sunward, INFINITY})) light = 0;
    const bool lamps_cast = tracer && lights->lamps.count <= MOST_SHADOW_RAYS;
    EACH (const Lamp, lamp, lights->lamps) {
        const float more = from_lamp(lamp, lights->nearest, position, normal);
        if (more > 0 && !(lamps_cast && trace_is_between(tracer, position, lamp->position))) light += more;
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

static Sample sample_surface(const Model *model, const mat4s *placement, uint64_t *random) {
    const Part *part = &model->parts.items[hash_mix(*random, 1) % model->parts.count];
    const Mesh *mesh = &model->meshes.items[part->mesh];
    const size_t triangles = mesh->indices.count / 3;
    const uint32_t *indices = mesh->indices.items + 3 * (hash_mix(*random, 2) % triangles);
    const mat4s transform = glms_mat4_mul(*placement, part->transform);
    vec3s corners[3];
    for (int i = 0; i < 3; i++) corners[i] = transform_point(&transform, mesh->vertices.items[indices[i]].position);
    const vec3s face = glms_vec3_cross(glms_vec3_sub(corners[1], corners[0]), glms_vec3_sub(corners[2], corners[0]));
    const vec3s on_edge = glms_vec3_lerp(corners[1], corners[2], random_next(random));
    const vec3s point = glms_vec3_lerp(corners[0], on_edge, sqrtf(random_next(random)));
    const vec3s normal = vec3_direction(transform_mirrors(&transform) ? glms_vec3_negate(face) : face, vec3_all(0));
    return (Sample){point, normal, glms_vec3_norm(face) * (float)triangles};
}

float illuminance_of_model(const Lights *lights, const Model *model, const mat4s *transform) {
    ARRAY(Sample) samples = {0};
    uint64_t random = 0;
    float area = 0;
    const int count = lights->lamps.count > 500 ? 200 : 4000;
    for (int i = 0; i < count && model->parts.count; i++) {
        Sample sample = sample_surface(model, transform, &random);
        sample.light = illuminance_at(lights, NULL, sample.point, sample.normal);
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
