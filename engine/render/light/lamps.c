#include "render/light/lamps.h"

#include "render/common/shading.h"

static PackedLamp pack(const Frame *frame, const Look *look, size_t index) {
    const Lamp placed = world_lamp(frame->world, frame->scene, index);
    const Lamp *lamp = &placed;
    const double time = frame->request.time;
    const bool is_on = lamp->enabled && !(frame->request.muted_lamps && frame->request.muted_lamps[index]);
    const float gain = lamp->intensity * look_group_gain(look, lamp->group) * lamp_flicker(lamp, index, time);
    PackedLamp packed = {.position = lamp->position,
                         .inverse_range = 1 / lamp->range,
                         .color = is_on ? scaled_light(color_in(lamp->color, frame->space), gain) : vec3_all(0),
                         .specular = lamp->specular,
                         .cone_offset = 1,
                         .inverse_square = lamp->falloff == FALLOFF_INVERSE_SQUARE,
                         .shadow_layer = -1,
                         .cone_cosine = -2,
                         .range = lamp->range};
    if (!lamp->has_direction && !lamp->has_cone) return packed;
    packed.cone_cosine = cosf(glm_rad(lamp->cone[1]));
    const float sharpness = 1 / fmaxf(cosf(glm_rad(lamp->cone[0])) - packed.cone_cosine, 1e-6F);
    packed.cone_axis = glms_vec3_scale(vec3_direction(lamp->direction, vec3_of(0, -1, 0)), -sharpness);
    packed.cone_offset = -packed.cone_cosine * sharpness;
    return packed;
}

const Lamps *lamps_pack(Lamps *lamps, const Frame *frame, const Look *look, const LampShadows *shadows) {
    const size_t count = scene_lamp_count(frame->scene);
    const uint64_t causes[] = {frame->scene->revision.lamps, look->groups_key, shadows->slots_key, frame->space,
                               frame->freshness};
    const uint64_t key = hash_bytes(HASH(HASH(0, causes), frame->request.time), frame->request.muted_lamps,
                                    frame->request.muted_lamps ? count : 0);
    if (lamps->packed_from == key) return lamps;
    lamps->packed_from = key;
    array_resize(&lamps->all, count);
    for (size_t i = 0; i < count; i++) lamps->all.items[i] = pack(frame, look, i);
    for (int at = 0; at < LIMIT_SHADOWED_LAMPS; at++)
        if (shadows->slots[at].is_used) lamps->all.items[shadows->slots[at].lamp].shadow_layer = (float)(6 * at);
    lamps->key = hash_bytes(1, lamps->all.items, count * sizeof(PackedLamp));
    return lamps;
}

void lamps_free(Lamps *lamps) { array_free(&lamps->all); }
