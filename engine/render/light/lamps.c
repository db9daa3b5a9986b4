#include "render/light/lamps.h"

#include "render/common/shading.h"

// What a look does to the lamps, without the rest of it, so that another fader packs none anew.
typedef struct {
    const Look *look;
    uint64_t key;
} LampGains;

static PackedLamp pack(const SceneLamps *lamps, size_t index, const Look *look, Space space) {
    const Lamp placed = placed_lamp(lamps, index);
    const Lamp *lamp = &placed;
    const bool is_on = lamp->enabled && !look_mutes_lamp(look, index);
    const float gain =
        lamp->intensity * look_group_gain(look, lamp->group) * lamp_flicker(lamp, index, lamps->world->time);
    PackedLamp packed = {.position = lamp->position,
                         .inverse_range = 1 / lamp->range,
                         .color = is_on ? scaled_light(color_in(lamp->color, space), gain) : vec3_all(0),
                         .specular = lamp->specular,
                         .cone_offset = 1,
                         .inverse_square = lamp->falloff == FALLOFF_INVERSE_SQUARE,
                         .shadow_layer = -1,
                         .cone_cosine = -2};
    if (!lamp->has_direction && !lamp->has_cone) return packed;
    packed.cone_cosine = cosf(glm_rad(lamp->cone[1]));
    const float sharpness = 1 / fmaxf(cosf(glm_rad(lamp->cone[0])) - packed.cone_cosine, 1e-6F);
    packed.cone_axis = glms_vec3_scale(vec3_direction(lamp->direction, vec3_of(0, -1, 0)), -sharpness);
    packed.cone_offset = -packed.cone_cosine * sharpness;
    return packed;
}

void packed_lamps_rekey(PackedLamps *lamps) {
    lamps->key = key_of_vec4s((const vec4s *)lamps->items, lamps->count * LAMP_TEXELS);
}

static void pack_all(Lamps *packed, const SceneLamps *lamps, const LampGains *gains, const ShadowSlots *slots,
                     const ShadowMask *mask, Space space) {
    array_resize(&packed->all, lamps->count);
    for (size_t i = 0; i < lamps->count; i++) packed->all.items[i] = pack(lamps, i, gains->look, space);
    for (int at = 0; at < SHADOW_MAP_SLOTS; at++)
        if (slots->items[at].is_used)
            packed->all.items[slots->items[at].lamp].shadow_layer = (float)(LAYERS_PER_SLOT * at);
    for (size_t i = 0; mask && i < MIN(lamps->count, mask->lights.count); i++)
        packed->all.items[i].mask_light = (float)mask->lights.items[i];
    packed_lamps_rekey(&packed->all);
}

const PackedLamps *lamps_pack(Lamps *packed, const Frame *frame, const Look *look, const LampShadows *shadows,
                              const TracedShadows *traced) {
    SceneLamps lamps = scene_lamps(look->scene, frame->world);
    lamps.key = KEY(&lamps, frame->freshness);
    const LampGains gains = {look, look_gains_key(look)};
    CACHED(pack_all, packed, &lamps, &gains, &shadows->slots, traced ? traced->mask : NULL, frame->space);
    return &packed->all;
}

void lamps_free(Lamps *lamps) { array_free(&lamps->all); }
