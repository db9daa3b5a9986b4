#include "render/common/live_particles.h"

#include "render/common/rank.h"
#include "world/motion.h"

typedef struct {
    Rank rank;
    Stream stream;
} Ranked;

Streams living_streams(const Frame *frame, const Look *look) {
    const Scene *scene = look->scene;
    const size_t emitters = scene->data.emitters.count;
    ARRAY(Ranked) ranked = {0};
    for (size_t i = 0; i < emitters + scene->emissions.count; i++) {
        const Emission *emission = i < emitters ? NULL : &scene->emissions.items[i - emitters];
        const vec3s origin =
            emission ? emission->position : emitter_origin(frame->world, scene, &scene->data.emitters.items[i]);
        const Stream stream = stream_at(scene, emission ? emission->emitter : i, emission, origin, frame->world->time);
        const float distance = glms_vec3_distance2(stream.origin, frame->pose.position);
        if (stream.end > stream.first) array_push(&ranked, (Ranked){{distance, i}, stream});
    }
    array_sort(&ranked, farther_first);
    Streams streams = {0};
    EACH (const Ranked, next, ranked) array_push(&streams, next->stream);
    array_free(&ranked);
    return streams;
}

vec3s curve_at(const Curve *curve, float lived, Space space) {
    const float along = lived * (float)(curve->count - 1);
    const size_t key = (size_t)along;
    return glms_vec3_lerp(color_in(curve->items[key], space),
                          color_in(curve->items[MIN(key + 1, curve->count - 1)], space), along - (float)key);
}

float emitter_gain(const Frame *frame, const Look *look, const Emitter *emitter) {
    if (!emitter->lamp) return 1;
    const size_t index = scene_find_lamp(look->scene, emitter->lamp);
    if (index == SIZE_MAX || look_mutes_term(look, HR_TERM_LAMP) || look_mutes_lamp(look, index)) return 0;
    const Lamp *lamp = scene_lamp(look->scene, index);
    const float gain =
        look->calibration.lamp * look_group_gain(look, lamp->group) * lamp_flicker(lamp, index, frame->world->time);
    return lamp->enabled ? fminf(gain * lamp->intensity / emitter->lamp_intensity, 1e9F) : 0;
}

ParticlePlace particle_place(const Frame *frame, const Stream *stream, int64_t number) {
    const Emitter *emitter = stream->emitter;
    const Birth birth = stream_birth(stream, number);
    const double age = fmax(frame->world->time - birth.time, 0);
    const double u = (double)emitter->drag * age;
    const double coasting = u > 1e-5 ? -expm1(-u) / u : 1;
    const double falling = u > 1e-5 ? (1 - coasting) / u : 0.5;
    vec3s center = glms_vec3_sub(birth.position, frame->view.projection.origin);
    center = vec3_step(center, birth.velocity, (float)(age * coasting));
    center = vec3_step(center, emitter->acceleration, (float)(age * age * falling));
    const float lived = (float)age / glm_lerp(emitter->lifetime[0], emitter->lifetime[1], birth.life_share);
    const bool may_live = lived < 1.01F; // the shader has the last word, from a rounded lifetime
    return (ParticlePlace){center, may_live ? curve_at(&emitter->size, fminf(lived, 1), frame->space).x / 2 : 0, lived};
}
