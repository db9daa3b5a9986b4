#include "world/particles.h"

#include "base/hash.h"

// How many bursts come no later than `time`, counting from the start.
static int64_t bursts_until(Schedule schedule, double time) {
    if (time < schedule.start && !schedule.endless) return 0;
    return (int64_t)floor((time - schedule.start) * schedule.rate + 1e-9) + 1;
}

Stream stream_at(const Scene *scene, size_t emitter_index, const Emission *emission, vec3s origin, double time) {
    const Emitter *emitter = &scene->data.emitters.items[emitter_index];

    const Schedule schedule = schedule_of(emitter, emission);
    const double causes[] = {schedule.start,          schedule.rate, (double)schedule.size, (double)emitter->radius,
                             (double)emitter->spread, emitter->seed, (double)emitter_index};
    return (Stream){.emitter = emitter,
                    .emitter_index = emitter_index,
                    .emission = emission,
                    .origin = origin,
                    .key = HASH(HASH(HASH(emission ? emission->serial : 0, origin), causes), emitter->velocity),
                    .first = bursts_until(schedule, time - (double)emitter->lifetime[1]) * schedule.size,
                    .end = bursts_until(schedule, time) * schedule.size};
}

static vec3s random_in_ball(uint64_t *random) {
    for (;;) {
        vec3s point;
        for (int axis = 0; axis < 3; axis++) point.raw[axis] = 2 * random_next(random) - 1;
        if (glms_vec3_norm2(point) <= 1) return point;
    }
}

Birth stream_birth(const Stream *stream, int64_t number) {
    const Emitter *emitter = stream->emitter;
    const Schedule schedule = schedule_of(emitter, stream->emission);
    const int64_t burst = number / schedule.size;
    // The emitter's place in the list counts too, so that a row of like torches does not flicker in step.
    const uint64_t source = stream->emission ? ~stream->emission->serial : stream->emitter_index;
    uint64_t random = hash_mix(hash_mix(source, (uint64_t)emitter->seed), (uint64_t)number);
    Birth birth = {.time = schedule.start + (schedule.rate > 0 ? (double)burst / schedule.rate : 0)};
    birth.position = vec3_step(stream->origin, random_in_ball(&random), emitter->radius);
    birth.velocity = vec3_step(emitter->velocity, random_in_ball(&random), emitter->spread);
    birth.life_share = random_next(&random);
    return birth;
}

Box emitter_bounds(const Scene *scene, const Emitter *emitter) {
    const size_t lamp = scene_find_lamp(scene, emitter->lamp);
    const vec3s origin =
        glms_vec3_add(emitter->position, lamp == SIZE_MAX ? vec3_all(0) : scene_lamp(scene, lamp)->position);
    const float travel = fminf(emitter->lifetime[1], emitter->drag > 0 ? 1 / emitter->drag : INFINITY);
    const float reach = emitter->radius + emitter->size.items[0].rgb.x / 2;
    const vec3s end = vec3_step(origin, emitter->velocity, travel);
    return box_union(box_around(origin, reach), box_around(end, reach + emitter->spread * travel));
}
